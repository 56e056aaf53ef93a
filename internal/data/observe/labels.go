package observe

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// SeriesMark stands between the cells that make up the name of a rate's or an index's series.
const SeriesMark = " | "

// rowLabel is what the cells of text in a row say of its numbers.
type rowLabel struct {
	reading              layout.Reading // if the items stand in a column
	bank                 string
	unit, series         string
	tenor                float64
	ofPrices, ofAccounts vocabulary.Currency
	lesser               bool
	tallies              []int // for each column; -1 until it is needed
}

// labelReader remembers the labels that it has read.
type labelReader struct {
	known map[string]*rowLabel
	key   []byte
}

// rowsSayMore reports whether a row's cells of text say something of its numbers.
func (r *reader) rowsSayMore() bool {
	return r.Labels.Column >= 0 || r.Labels.Series != nil || slices.Max(r.Labels.Qualifiers()) >= 0
}

func (r *reader) optionalCell(row, column int) string {
	if column < 0 {
		return ""
	}
	return r.grid.Cell(row, column)
}

// labelOf returns the label of a row, or nil if the row has no item that is needed.
func (r *reader) labelOf(row int) *rowLabel {
	key := r.labels.key[:0]
	for _, columns := range [][]int{{r.Labels.Column}, r.Labels.Qualifiers(), r.Labels.Series} {
		for _, column := range columns {
			key = append(append(key, r.optionalCell(row, column)...), 0)
		}
	}
	r.labels.key = key
	label, known := r.labels.known[string(key)]
	if !known {
		if r.labels.known == nil {
			r.labels.known = map[string]*rowLabel{}
		}
		label = r.readLabel(row)
		r.labels.known[string(key)] = label
	}
	return label
}

func (r *reader) readLabel(row int) *rowLabel {
	label := &rowLabel{unit: r.optionalCell(row, r.Labels.Unit), lesser: layout.IsLesser(r.optionalCell(row, r.Labels.Statement))}
	label.ofPrices = vocabulary.CellCurrency(strings.Clone(r.optionalCell(row, r.Labels.PriceCurrency)))
	label.ofAccounts = vocabulary.CellCurrency(strings.Clone(r.optionalCell(row, r.Labels.AccountsCurrency)))
	if r.Labels.Column >= 0 {
		reading, bank := r.ReadLabel(strings.Clone(r.grid.Cell(row, r.Labels.Column)))
		if reading.Item == vocabulary.NoItem {
			return nil
		}
		label.reading = reading
		if r.Labels.Shared {
			label.bank = bank
		}
	}
	var series []string
	for _, column := range r.Labels.Series {
		cell := r.grid.Cell(row, column)
		series = append(series, cell)
		if n, isNumber := numeral.Scan(cell); column == r.Labels.Tenor && isNumber && n.Unit == "" {
			cell = strings.Replace(cell, ",", ".", 1) + r.Labels.TenorUnit
		}
		label.tenor = cmp.Or(label.tenor, vocabulary.Tenor(cell))
	}
	label.series = strings.Clone(strings.Join(series, SeriesMark))
	return label
}

// tallyUnder returns the place of the tally of a column's numbers in the rows with a label.
func (r *reader) tallyUnder(label *rowLabel, column int) int {
	for len(label.tallies) <= column {
		label.tallies = append(label.tallies, -1)
	}
	if label.tallies[column] >= 0 {
		return label.tallies[column]
	}
	c := &r.columns[column].Column
	reading := c.Reading
	if r.Labels.Column >= 0 {
		reading = r.WithCurrency(r.WithUnitCell(label.reading, c.Heading), c.Currency, layout.InLabel)
	}
	if r.Sections != layout.NoSections {
		reading = r.InSection(reading, r.grid, r.sectionRow)
	}
	if label.unit != "" {
		reading = r.WithUnitCell(reading, label.unit)
	}
	if reading.Item.IsPrice() {
		reading = r.WithCurrency(reading, label.ofPrices, layout.InLabel)
	} else {
		reading = r.WithCurrency(reading, label.ofAccounts, layout.InLabel)
	}
	reading.Lesser = (label.lesser || c.Lesser) && reading.Item.IsAccounts()
	reading.Series = label.series
	if reading.Item == vocabulary.Rate {
		reading.Tenor = cmp.Or(reading.Tenor, label.tenor)
	}
	label.tallies[column] = r.tallyOf(reading, c)
	return label.tallies[column]
}
