package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// parse gives the columns their Values.
func (t *Table) parse(options Options) error {
	units, err := t.settings(calc.KeyUnits, options.Units)
	if err != nil {
		return err
	}
	var chosen numeral.Mark
	switch strings.ToLower(options.Decimal) {
	case "", "auto":
	case "point":
		chosen = numeral.Point
	case "comma":
		chosen = numeral.Comma
	default:
		return &calc.FieldError{Key: calc.KeyDecimal, Value: options.Decimal, Problem: "must be one of auto, point, comma", Kind: calc.NotAllowed}
	}
	order := strings.ToLower(options.DateOrder)
	if order != "" && !slices.ContainsFunc(calc.DateOrders, func(o calc.Option) bool { return o.Value == order }) {
		return &calc.FieldError{Key: calc.KeyDateOrder, Value: options.DateOrder, Problem: "must be one of auto, dmy, mdy, ymd, excel, stata", Kind: calc.NotAllowed}
	}
	t.fileMark = chosen
	if chosen == 0 {
		for i := range t.Header {
			t.fileMark |= t.marksShown(i, min(t.Len(), sampleRows))
		}
	}
	if err := t.setScales(units); err != nil {
		return err
	}
	if err := t.parseDateColumns(order); err != nil {
		return err
	}
	for _, c := range t.Columns() {
		c.mark = chosen
		switch c.Kind {
		case Number:
			err = t.parseNumbers(c)
		case Date:
		case Text:
			err = t.checkLists(c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// marksShown returns the decimal marks that the first rows of a column prove.
func (t *Table) marksShown(index, rows int) (shown numeral.Mark) {
	if slices.ContainsFunc(t.Columns(), func(c *Column) bool { return c.Index == index && c.Kind == Text }) {
		return 0 // a list such as 1,5 proves nothing
	}
	for row := range rows {
		if f, ok := numeral.Scan(t.Cell(row, index)); ok && f.Marks != numeral.Either && !t.Typed(row, index) {
			shown |= f.Marks
		}
	}
	return shown
}

// parseNumbers gives a column of numbers its Values, and checks their unit.
func (t *Table) parseNumbers(c *Column) error {
	c.Values = make([]float64, t.Len())
	usable := bareCells{bare: make([]int, 0, t.Len())}
	for row := range c.Values {
		cell := t.Cell(row, c.Index)
		if x, ok := numeral.PlainValue(cell, c.power, cmp.Or(c.mark, c.settled)); ok && x > 0 {
			c.Values[row] = x / c.Scale.Period.PerYear()
			usable.bare = append(usable.bare, row)
			continue
		}
		f, isNumber := c.scan(cell)
		isMarkOpen := c.settled == 0 && c.mark == 0
		if isNumber && isMarkOpen && f.Ambiguous() && !t.Typed(row, c.Index) {
			c.settled = t.settleMark(c)
			if c.settled == 0 {
				c.Values = nil
				return t.refuseMark(row, c, f.Numeral)
			}
		}
		x, valid := t.value(f, row, c)
		if !isNumber && c.Quantity == "frequency" { // a word such as "Semi-annual"
			x = float64(vocabulary.CouponsPerYear(cell))
			isNumber = x > 0
			valid = true
		}
		if isNumber && x < 0 && c.heading.Trait == vocabulary.Signed {
			x = -x
			c.Unsigned++
		}
		switch {
		case !isNumber || !valid || c.Positive && x <= 0:
			x = math.NaN()
		case f.Unit != "" || f.ownPeriod:
			usable.marked = append(usable.marked, row)
		case x != 0:
			usable.bare = append(usable.bare, row)
		}
		c.Values[row] = x
	}
	if c.Unsigned > 0 {
		t.Notef("In %s a negative %s is the mean of bid and ask, on a day without a trade. The minus sign is dropped in %s.", c.heading.Vendor, t.Heading(c), calc.CountRows(c.Unsigned))
	}
	return t.checkUnit(c, usable)
}

// settleMark returns the decimal mark that the column shows, or else the file, or 0.
func (t *Table) settleMark(c *Column) numeral.Mark {
	shown := t.marksShown(c.Index, t.Len())
	if shown == 0 {
		shown = t.fileMark
	}
	if shown == 0 && t.Separator == ',' && t.Sheet == "" {
		// Between commas a point is a decimal point, unless the column has commas too.
		shown = numeral.Point
		for row := range t.Len() {
			if cell := t.Cell(row, c.Index); strings.Contains(cell, ",") && numeral.IsNumber(cell) {
				return 0
			}
		}
	}
	if shown == numeral.Either {
		return 0
	}
	return shown
}

func (t *Table) refuseMark(row int, c *Column, f numeral.Numeral) error {
	withPoint, _ := f.Value(numeral.Point, 0)
	withComma, _ := f.Value(numeral.Comma, 0)
	return calc.Refuse(calc.KeyDecimal, "must be %s or %s for this file: %s is %s with a decimal point and %s with a decimal comma",
		calc.InputValue(calc.KeyDecimal, "point"), calc.InputValue(calc.KeyDecimal, "comma"), t.Place(row, c), number.Exact(withPoint), number.Exact(withComma))
}

// Place names a cell for a message.
func (t *Table) Place(row int, c *Column) string {
	return calc.Quote(t.Cell(row, c.Index)) + " (" + calc.Quote(t.Header[c.Index]) + ", line " + strconv.Itoa(t.Line(row)) + ")"
}

// Number returns the number in a cell, also if the column cannot use it.
func (t *Table) Number(row int, c *Column) (float64, bool) {
	if f, ok := c.scan(t.Cell(row, c.Index)); ok {
		return t.value(f, row, c)
	}
	return 0, false
}

func (t *Table) value(f figure, row int, c *Column) (float64, bool) {
	return c.valueOf(f, t.allowedMarks(f.Numeral, row, c))
}

// valueOf returns a figure in the unit of the column's role, and whether its own unit suits that.
func (c *Column) valueOf(f figure, marks numeral.Mark) (float64, bool) {
	unit := c.Unit
	if c.Magnitude > 0 {
		unit = calc.Money
	}
	power, suits := f.Power(unit, c.power)
	if f.Unit != "" {
		power -= c.Magnitude
	}
	x, ok := f.Value(marks, power)
	return x / f.period.PerYear(), ok && suits
}

func (t *Table) allowedMarks(f numeral.Numeral, row int, c *Column) numeral.Mark {
	switch {
	case t.Typed(row, c.Index):
		return numeral.Point
	case c.mark != 0:
		return c.mark
	case f.Ambiguous():
		return c.settled
	}
	return numeral.Either
}

// Plain returns a cell for export beside numbers that have a decimal point. A
// number loses its currency and separators, but stays in the unit in which it
// is written; any other cell is returned as it is.
func (t *Table) Plain(row int, c *Column) string {
	cell := t.Cell(row, c.Index)
	if c.Kind != Number || math.IsNaN(c.Values[row]) {
		return cell
	}
	if c.Scale.Period != vocabulary.Year {
		const digits = 15 // so that the conversion to years and back leaves no trace
		return number.Exact(number.Round(c.Values[row]*c.Scale.Period.PerYear(), digits))
	}
	if text, ok := alreadyPlain(cell, c.Values[row]); ok && c.power == 0 {
		return text
	}
	f, _ := numeral.Scan(cell)
	if numeral.RatePowers[f.Unit] != 0 {
		return number.Exact(number.Shift(c.Values[row], 2+c.Magnitude)) + "%"
	}
	x := c.Values[row]
	if c.power != 0 {
		x = number.Shift(x, -c.power)
	}
	return number.Exact(x)
}

// alreadyPlain returns what number.Exact would write for x, if the cell has just that, perhaps with more
// zeros at its end. Most cells do, and writing a number is slow.
func alreadyPlain(cell string, x float64) (text string, ok bool) {
	read, isPlain := numeral.PlainValue(cell, 0, numeral.Point)
	whole, _, hasPoint := strings.Cut(cell, ".")
	hasLeadingZero := len(whole) > 1 && whole[0] == '0'
	if !isPlain || read != x || x < 1e-6 || whole == "" || hasLeadingZero {
		return "", false
	}
	if hasPoint {
		cell = strings.TrimSuffix(strings.TrimRight(cell, "0"), ".")
	}
	return cell, len(whole) < 15
}

// List reads a cell of a Text column as numbers: with semicolons or spaces
// between them, or with commas unless the comma may be the file's decimal mark.
func (t *Table) List(row int, c *Column) ([]float64, bool) {
	list, _ := t.listWithFigures(row, c)
	return list, len(list) > 0
}

// listWithFigures returns a List, and how each entry is written; or nil.
func (t *Table) listWithFigures(row int, c *Column) (list []float64, figures []figure) {
	cell := strings.Trim(t.Cell(row, c.Index), "[]")
	separators, marks := "; ", numeral.Either
	switch {
	case t.fileMark == numeral.Comma && !t.Typed(row, c.Index):
		marks = numeral.Comma
	case !strings.Contains(cell, ";") && (t.fileMark == numeral.Point || t.Separator == ',' || !numeral.IsNumber(cell) || t.Typed(row, c.Index)):
		separators, marks = ", ", numeral.Point
	case t.fileMark == numeral.Point || t.Separator == ',' && !strings.Contains(cell, ","):
		marks = numeral.Point
	}
	for _, entry := range splitList(cell, separators) {
		f, ok := c.scan(entry)
		x, valid := c.valueOf(f, marks)
		if !ok || !valid || marks == numeral.Either && f.Ambiguous() {
			return nil, nil
		}
		list = append(list, x)
		figures = append(figures, f)
	}
	return list, figures
}

// splitList returns the entries of a list. A unit after a space, as in "6 months" and "45 bp", belongs to its number.
func splitList(cell, separators string) []string {
	var entries []string
	for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		_, isPeriod := vocabulary.PeriodOf(word)
		isUnit := isPeriod || strings.EqualFold(word, "m") || numeral.RatePowers[word] != 0
		if last := len(entries) - 1; isUnit && last >= 0 {
			entries[last] += word
		} else {
			entries = append(entries, word)
		}
	}
	return entries
}
