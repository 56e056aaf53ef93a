package observe

import (
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
)

// ownerOf returns the bank to which a number belongs. A rate or an index belongs to the bank of its row, if that has one.
func (r *reader) ownerOf(c *column, ofRow *bankWriter, tally int) *bankWriter {
	switch {
	case r.Tallies[tally].Item.IsCommon() && (r.IDs == nil || ofRow == nil || ofRow.Name == ""):
		return &r.common
	case c.bank != nil:
		return c.bank
	}
	return ofRow
}

func (b *bankWriter) packerOf(tally int) *packer {
	const few = 16
	for i := range b.packers[:min(len(b.packers), few)] {
		if b.packers[i].Tally == tally {
			return &b.packers[i]
		}
	}
	if i, known := b.places[tally]; known {
		return &b.packers[i]
	}
	if len(b.packers) == few {
		b.places = map[int]int{}
	}
	if b.places != nil {
		b.places[tally] = len(b.packers)
	}
	b.packers = append(b.packers, packer{Series: Series{Tally: tally}})
	return &b.packers[len(b.packers)-1]
}

// bankOf returns the bank of a row. It has no name if the row has none.
func (r *reader) bankOf(row int, label *rowLabel) *bankWriter {
	name := ""
	switch {
	case r.IDs != nil:
		name = r.grid.Cell(row, r.IDs[0].Index)
	case r.Sections != layout.NoSections:
		name = r.section
	case label != nil:
		name = label.bank
	}
	firm := ""
	if r.firmColumn > 0 && name != "" {
		firm = FirmOf(r.IDs[r.firmColumn].Kind, r.grid.Cell(row, r.IDs[r.firmColumn].Index))
	}
	if r.lastBank == nil || (name != r.lastBank.Name || firm != r.lastBank.Firm) && (name != "" || !r.FillDown) {
		r.lastBank = r.bankCalled(name, firm)
	}
	b := r.lastBank
	for i, column := range r.IDs {
		if cell := r.grid.Cell(row, column.Index); cell != b.lastIDs[i] && name != "" && (i == 0 || !cells.IsBlank(cell)) {
			b.lastIDs[i] = cell
			b.addID(layout.ID{Kind: column.Kind, Value: strings.Clone(cell)})
		}
	}
	return b
}

// findFirmColumn returns the place among the IDs of the strongest one, if a weak id names the banks of a table of prices or scores. Otherwise it returns 0.
func (r *reader) findFirmColumn() int {
	isPerFirm := slices.ContainsFunc(r.Columns, func(c layout.Column) bool { return c.Item.IsPrice() || c.Item.IsScore() })
	if len(r.IDs) < 2 || slices.Contains(layout.StrongKinds, r.IDs[0].Kind) || !isPerFirm {
		return 0
	}
	for _, kind := range layout.StrongKinds {
		if i := slices.IndexFunc(r.IDs, func(id layout.IDColumn) bool { return id.Kind == kind }); i > 0 {
			return i
		}
	}
	return 0
}

// IssuerLength is the number of characters at the start of a CUSIP that name the issuer.
const IssuerLength = 6

// FirmOf returns the part of a strong id that names the issuer.
func FirmOf(kind, cell string) string {
	switch {
	case cells.IsBlank(cell):
		return ""
	case kind == "cusip":
		return cell[:min(len(cell), IssuerLength)]
	}
	return cell
}

func (r *reader) bankCalled(name, firm string) *bankWriter {
	b := r.banks[[2]string{name, firm}]
	if b == nil {
		b = &bankWriter{Bank: Bank{Name: strings.Clone(name), Firm: strings.Clone(firm)}, lastIDs: make([]string, len(r.IDs)), nextDay: slices.Contains(r.NextDay, name)}
		r.banks[b.key()], r.bankOrder = b, append(r.bankOrder, b)
	}
	return b
}

// takeSeries gives the bank what has been packed, and returns the length of its longest series.
func (b *bankWriter) takeSeries() (rows int) {
	for _, p := range b.packers {
		p.Packed = slices.Clone(p.Packed) // without the room to grow
		b.Series, rows = append(b.Series, p.Series), max(rows, p.Count)
	}
	return rows
}

// startSection takes the bank, and any dates, of a row that heads a bank's section. It reports whether the row is one.
func (r *reader) startSection(row int) bool {
	line := r.grid.Line(row)
	if line == r.SectionLine {
		r.sectionRow = row
	}
	if line < r.SectionLine || !r.HeadsSection(r.grid, row, r.sectionRow) {
		return false
	}
	r.section, r.sectionRow, r.labels.known = r.SectionName(r.grid, row), row, nil
	for i := range r.columns {
		c := &r.columns[i]
		if !r.rowsSayMore() {
			c.tally = r.tallyOf(r.InSection(c.Reading, r.grid, row), &c.Column)
		}
		if r.Date.Row > 0 {
			date, _, _ := layout.DateInHeading(r.grid.Cell(row, c.Index), r.Dialect)
			c.Day, c.HasDay = r.DayAcross(date)
		}
	}
	return true
}
