package observe

import (
	"cmp"
	"math"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// largest is the size from which a number counts as none, so that sums and products stay finite.
const largest = 1e150

// tallyOf returns the place of a reading's tally.
func (r *reader) tallyOf(reading layout.Reading, c *layout.Column) int {
	at, known := r.tallies[reading]
	if !known {
		at, r.tallies[reading] = len(r.Tallies), len(r.Tallies)
		t := Tally{Reading: reading, Mark: c.Mark, MarkGiven: c.MarkGiven}
		if !t.MarkGiven {
			t.Mark = cmp.Or(r.LearnedMarks[reading.Label], c.Mark)
		}
		r.Tallies = append(r.Tallies, t)
	}
	return at
}

// tallyInCurrency returns the place of the tally for a cell that may name its own currency, as "USD 12.30" does.
func (r *reader) tallyInCurrency(tally int, cell string, c *layout.Column) int {
	if !numeral.IsNumber(cell) {
		return tally
	}
	currency := vocabulary.CurrencyIn(cell)
	if currency.Code == "" {
		return tally
	}
	currency.Hundredths = strings.Clone(currency.Hundredths)
	return r.tallyOf(r.WithCurrency(r.Tallies[tally].Reading, currency, layout.InCell), c)
}

// value reads a cell, and counts it. A negative price is returned too, for the check of whole series.
func (r *reader) value(cell string, row int, c *column, t *Tally) (x float64, ok bool) {
	if cell == "" {
		r.countEmpty(t, row, c)
		return 0, false
	}
	mark, typed := t.Mark, r.grid.Typed(row, c.Index)
	if typed {
		mark = numeral.Point
	}
	x, isPlain := numeral.PlainValue(cell, t.Unit.Power, mark)
	if isPlain && x > 0 && (typed || !t.mayLearnFrom(cell)) {
		r.count(&t.Bare, x, row, c)
		return x, true
	}
	n, ok := numeral.Scan(cell)
	if !ok {
		if t.Item == vocabulary.Splits {
			x, ok = vocabulary.SplitRatio(cell)
			if ok {
				return r.admit(x, false, row, c, t)
			}
		}
		if cells.IsBlank(cell) {
			r.countEmpty(t, row, c)
		} else {
			r.countBad(t, "is not a number", row, c)
		}
		return 0, false
	}
	if !typed {
		mark = r.noteMarks(n, row, c, t)
	}
	power, suits := n.Power(unitOfCell(t.Item, n), t.Unit.Power)
	if x, ok = n.Value(mark, power); !ok || !suits || math.Abs(x) > largest {
		r.countBad(t, "is not a number", row, c)
		return 0, false
	}
	return r.admit(x, n.Unit != "", row, c, t)
}

// mayLearnFrom reports whether a cell of digits and a point can tell the tally something new about decimal marks.
func (t *Tally) mayLearnFrom(cell string) bool {
	if t.Shown&numeral.Point == 0 {
		return strings.IndexByte(cell, '.') >= 0
	}
	point := len(cell) - len(".234")
	return t.Ambiguous.Text == "" && point > 0 && point <= 3 && cell[point] == '.' && cell[0] != '0'
}

// noteMarks notes what a number shows of its column's decimal mark, and returns the marks under which it may be read.
func (r *reader) noteMarks(n numeral.Numeral, row int, c *column, t *Tally) numeral.Mark {
	isAmbiguous := n.Ambiguous()
	if isAmbiguous && t.prefersAmbiguous(r.grid.Cell(row, c.Index)) {
		t.Ambiguous = r.cellAt(row, c)
	}
	if n.Marks != numeral.Either {
		t.Shown |= n.Marks
	}
	if isAmbiguous || t.MarkGiven {
		return t.Mark
	}
	return numeral.Either
}

// admit counts a number, and reports whether it is an observation.
func (r *reader) admit(x float64, namesUnit bool, row int, c *column, t *Tally) (float64, bool) {
	if x < 0 && t.Item != vocabulary.Rate && t.Item != vocabulary.BookEquity && t.Item != vocabulary.Score {
		r.count(&t.Negative, x, row, c)
		if !t.Signed {
			r.countBad(t, "is negative", row, c)
			return x, t.Item.IsPrice()
		}
		x = -x
	}
	switch {
	case x == 0 && mustBePositive(t.Item):
		r.countEmpty(t, row, c)
		return 0, false
	case namesUnit:
		r.count(&t.Marked, x, row, c)
	default:
		r.count(&t.Bare, x, row, c)
	}
	return x, true
}

// UnitOf returns the kind of unit that the cells of an item may name.
func UnitOf(item vocabulary.Item) calc.Unit {
	if item == vocabulary.Rate {
		return calc.Percent
	}
	return calc.Money
}

func (r *reader) count(s *Sample, x float64, row int, c *column) {
	if s.Size == 0 && (x != 0 || s.Count == 0) {
		s.First = r.cellAt(row, c)
	}
	s.Count++
	s.Size += math.Abs(x)
}

func (r *reader) countEmpty(t *Tally, row int, c *column) {
	if t.Item.IsPrice() {
		r.count(&t.Empty, 0, row, c)
	}
}

func (r *reader) countBad(t *Tally, fault string, row int, c *column) {
	t.Fault = cmp.Or(t.Fault, fault)
	r.count(&t.Bad, 0, row, c)
}

func (r *reader) cellAt(row int, c *column) finding.Cell {
	heading := c.Heading
	if r.Labels.Column >= 0 {
		heading = strings.Clone(r.grid.Cell(row, r.Labels.Column))
	}
	return finding.Cell{Text: strings.Clone(r.grid.Cell(row, c.Index)), Heading: heading, Line: r.grid.Line(row), Column: c.Index + 1}
}
