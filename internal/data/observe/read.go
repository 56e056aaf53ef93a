package observe

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// Start guesses the layout of a table from its start, which ends with a whole row, and reads that start.
func Start(text []byte, r layout.Request) (Table, error) {
	l, grid, err := layout.Guess(text, r)
	if err != nil || l.LeftOut() {
		return Table{Layout: l}, err
	}
	return Table{l, read(&l, grid, l.First)}, nil
}

// Piece reads some whole rows that follow the start of a table. Their lines count from 1.
func Piece(text []byte, l *layout.Layout) (Content, error) {
	decoded, err := cells.DecodePiece(text, l.Encoding)
	if err != nil {
		return Content{}, err
	}
	grid, err := cells.SplitPiece(decoded.Content, l.Dialect)
	if err != nil {
		return Content{}, err
	}
	content := read(l, &grid, 0)
	content.Garbled = decoded.Garbled
	return content, nil
}

// The reasons for which rows are skipped.
const (
	cutInTwo    = "with more cells than the header, in which a number or a name may have been cut in two,"
	withoutDate = "without a date"
	withoutBank = "without a bank"
)

// reader reads the rows of one grid.
type reader struct {
	*layout.Layout
	Content
	grid *cells.Grid

	columns    []column
	dates      dateReader
	hasLabels  bool // rowsSayMore
	firmColumn int  // the place among the IDs of the strong one that tells apart the firms of one name, or 0
	labels     labelReader
	tallies    map[layout.Reading]int

	banks     map[[2]string]*bankWriter
	bankOrder []*bankWriter
	lastBank  *bankWriter
	common    bankWriter

	section    string // the bank of the present one
	sectionRow int    // of its headings

	priced map[int]bool
}

// column is a column of numbers.
type column struct {
	layout.Column
	tally int         // unless the rows say what the numbers are
	bank  *bankWriter // if the banks run across the top
}

// bankWriter gathers a bank's observations.
type bankWriter struct {
	Bank
	packers []packer
	places  map[int]int // in packers, by tally; only if there are many
	lastIDs []string    // in each column of ids
	nextDay bool
}

func read(l *layout.Layout, grid *cells.Grid, firstLine int) Content {
	r := &reader{Layout: l, grid: grid, tallies: map[layout.Reading]int{}, banks: map[[2]string]*bankWriter{}, priced: map[int]bool{}}
	r.Lines, r.hasLabels, r.firmColumn = grid.Lines, r.rowsSayMore(), r.findFirmColumn()
	r.prepareColumns()
	for row := range grid.Len() {
		switch {
		case l.Sections != layout.NoSections && r.startSection(row):
		case grid.Line(row) < firstLine:
		case l.Link != nil:
			r.readLink(row)
		case r.isCutInTwo(row):
			r.skip(cutInTwo, row)
		case l.Date.Row > 0 && r.takeNewDates(row):
		default:
			r.readRow(row)
		}
	}
	return r.finish()
}

func (r *reader) prepareColumns() {
	r.columns = make([]column, len(r.Columns))
	for i, c := range r.Columns {
		r.columns[i].Column = c
		if !r.rowsSayMore() {
			r.columns[i].tally = r.tallyOf(c.Reading, &c)
		}
		if c.Bank != nil && !c.Item.IsCommon() {
			r.columns[i].bank = r.bankCalled(c.Bank[0].Value, "")
			for _, id := range c.Bank {
				r.columns[i].bank.addID(id)
			}
		}
	}
}

func (r *reader) skip(reason string, row int) {
	r.Skipped = calc.AddSkips(r.Skipped, calc.Skip{Reason: reason, Count: 1, Line: r.grid.Line(row), Data: true})
}

// isCutInTwo reports whether a row has more cells than it should, and they may not stand in their columns.
func (r *reader) isCutInTwo(row int) bool {
	width := r.grid.Width(row)
	if width <= r.Width {
		return false
	}
	for i := range width {
		cell := r.grid.Cell(row, i)
		isNumbers := i < len(r.Numeric) && r.Numeric[i]
		isRead := slices.ContainsFunc(r.Columns, func(c layout.Column) bool { return c.Index >= i })
		switch {
		case !isRead:
			return false
		case isNumbers && !numeral.IsNumber(cell) && !cells.IsBlank(cell):
			return true
		case isNumbers && r.Dialect.Separator == ',' && layout.MayBeHalves(cell, r.grid.Cell(row, i+1), true):
			return true
		}
	}
	return false
}

func (r *reader) readRow(row int) {
	var label *rowLabel
	if r.hasLabels {
		if label = r.labelOf(row); label == nil {
			r.bankOf(row, nil) // its name may hold for the rows below
			return
		}
	}
	var bank *bankWriter
	lacksDate := false
	for i := range r.columns {
		c := &r.columns[i]
		cell := r.grid.Cell(row, c.Index)
		day, isDated := r.dayOf(row, c)
		if !isDated {
			lacksDate = lacksDate || c.Dates >= 0 && numeral.IsNumber(cell)
			continue
		}
		if bank == nil && c.bank == nil {
			bank = r.bankOf(row, label)
		}
		tally := c.tally
		if label != nil {
			tally = r.tallyUnder(label, i)
		}
		if cell != "" && (!numeral.IsDigit(cell[0]) || !numeral.IsDigit(cell[len(cell)-1])) {
			tally = r.tallyInCurrency(tally, cell, &c.Column)
		}
		var x float64
		var ok bool
		if t := &r.Tallies[tally]; t.Item.IsScore() {
			x, ok = r.score(cell, row, c, t)
		} else {
			x, ok = r.value(cell, row, c, t)
		}
		if ok {
			r.record(r.ownerOf(c, bank, tally), tally, day, x)
		}
	}
	if lacksDate {
		r.skip(withoutDate, row)
	}
}

func (r *reader) record(b *bankWriter, tally int, when stamp, x float64) {
	day, isPrice := when.day, r.Tallies[tally].Item.IsPrice()
	if isPrice {
		b.countLate(when)
	}
	if when.late && b.nextDay {
		day, when.priced = day+1, nil
	}
	if isPrice && x > 0 && (when.priced == nil || !*when.priced) {
		r.priced[day] = true
		if when.priced != nil {
			*when.priced = true
		}
	}
	b.packerOf(tally).add(Observation{day, x})
}

func (r *reader) finish() Content {
	// A bank of a column stays without numbers, so that the user hears that it has no result.
	keepsEmpty := r.IDs != nil && slices.ContainsFunc(r.Columns, func(c layout.Column) bool { return c.Item.IsPrice() }) && r.Labels.Column < 0
	for _, b := range r.bankOrder {
		if b.packers != nil || keepsEmpty && b.Name != "" {
			r.Rows += b.takeSeries()
			r.Banks = append(r.Banks, b.Bank)
		}
	}
	rows := r.common.takeSeries()
	if r.Banks == nil {
		r.Rows += rows
	}
	r.Common = r.common.Series
	for day := range r.priced {
		r.Days = append(r.Days, day)
	}
	return r.Content
}

// mustBePositive reports whether a zero of an item stands for no value.
func mustBePositive(item vocabulary.Item) bool {
	return item.IsPrice() || item == vocabulary.Shares || item == vocabulary.TotalAssets || item == vocabulary.Market || item == vocabulary.Splits
}
