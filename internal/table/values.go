package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// parse gives the columns their Values.
func (t *Table) parse(options Options) error {
	units, err := t.settings(calc.KeyUnits, options.Units)
	if err != nil {
		return err
	}
	chosen, ok := map[string]mark{"": 0, "auto": 0, "point": point, "comma": comma}[strings.ToLower(options.Decimal)]
	if !ok {
		return &calc.FieldError{Key: calc.KeyDecimal, Value: options.Decimal, Problem: "must be one of auto, point, comma"}
	}
	order := strings.ToLower(options.DateOrder)
	if order != "" && order != "auto" && order != "dmy" && order != "mdy" {
		return &calc.FieldError{Key: calc.KeyDateOrder, Value: options.DateOrder, Problem: "must be one of auto, dmy, mdy"}
	}
	if t.fileMark = chosen; chosen == 0 {
		for i := range t.Header {
			t.fileMark |= t.marksShown(i, min(t.Len(), sampleRows))
		}
	}
	for _, c := range t.Columns() {
		if c.power, err = t.columnPower(c, units[c.Key]); err != nil {
			return err
		}
		switch c.mark = chosen; c.Kind {
		case Number:
			err = t.parseNumbers(c)
		case Date:
			err = t.parseDates(c, order)
		case Text:
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// columnPower returns the power of ten of a column's bare numbers: from the
// option, or from a heading such as "Rate (%)", or from a row of units.
func (t *Table) columnPower(c *Column, unit string) (int, error) {
	suits := c.Kind != Date && takesPercent(c.Unit)
	switch power := unitPowers[strings.ToLower(unit)]; {
	case strings.EqualFold(unit, "decimal"):
		return 0, nil
	case unit != "" && power == 0:
		return 0, calc.Refuse(calc.KeyUnits, "gives %s the unit %s, but it must be %%, bp or decimal", c.Key, calc.Quote(unit))
	case unit != "" && !suits:
		return 0, calc.Refuse(calc.KeyUnits, "gives a unit to %s, which is not a rate or a ratio", c.Key)
	case unit != "" || !suits:
		return power, nil
	}
	heading := t.Header[c.Index]
	if c.Index < len(t.units) {
		heading += " " + t.units[c.Index]
	}
	heading = strings.ReplaceAll(strings.ToLower(strings.Map(fold, heading)), "%", " pct ")
	for word := range strings.FieldsFuncSeq(heading, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if power := unitPowers[word]; power != 0 {
			return power, nil
		}
	}
	return 0, nil
}

// marksShown returns the decimal marks that the first rows of a column prove.
func (t *Table) marksShown(index, rows int) (shown mark) {
	if slices.ContainsFunc(t.Columns(), func(c *Column) bool { return c.Index == index && c.Kind == Text }) {
		return 0 // a list such as 1,5 proves nothing
	}
	for row := range rows {
		if f, ok := scanFigure(t.Cell(row, index)); ok && f.marks != either && !t.typed(row, index) {
			shown |= f.marks
		}
	}
	return shown
}

func (t *Table) parseNumbers(c *Column) error {
	c.Values = make([]float64, t.Len())
	for row := range c.Values {
		f, ok := scanFigure(t.Cell(row, c.Index))
		if ok && c.settled == 0 && c.mark == 0 && f.ambiguous() && !t.typed(row, c.Index) {
			if c.settled = t.settleMark(c); c.settled == 0 {
				c.Values = nil
				return t.refuseMark(row, c, f)
			}
		}
		x, valid := t.value(f, row, c)
		if !ok || !valid || c.Positive && x <= 0 {
			x = math.NaN()
		}
		c.Values[row] = x
	}
	return nil
}

// settleMark returns the decimal mark that the column shows, or else the file, or 0.
func (t *Table) settleMark(c *Column) mark {
	shown := t.marksShown(c.Index, t.Len())
	if shown == 0 {
		shown = t.fileMark
	}
	if shown == 0 && t.separator == ',' && t.sheet == "" {
		// Between commas a point is a decimal point, unless the column has commas too.
		shown = point
		for row := range t.Len() {
			if cell := t.Cell(row, c.Index); strings.Contains(cell, ",") && isNumber(cell) {
				return 0
			}
		}
	}
	if shown == either {
		return 0
	}
	return shown
}

func (t *Table) refuseMark(row int, c *Column, f figure) error {
	withPoint, _ := f.value(point, 0)
	withComma, _ := f.value(comma, 0)
	return calc.Refuse(calc.KeyDecimal, "must be point or comma for this file: %s is %s with a decimal point and %s with a decimal comma",
		t.place(row, c), number.Exact(withPoint), number.Exact(withComma))
}

// place names a cell for a message.
func (t *Table) place(row int, c *Column) string {
	return calc.Quote(t.Cell(row, c.Index)) + " (" + calc.Quote(t.Header[c.Index]) + ", line " + strconv.Itoa(t.Line(row)) + ")"
}

func (t *Table) number(row int, c *Column) (float64, bool) {
	if f, ok := scanFigure(t.Cell(row, c.Index)); ok {
		return t.value(f, row, c)
	}
	return 0, false
}

func (t *Table) value(f figure, row int, c *Column) (float64, bool) {
	power, suits := f.power(c.Unit, c.power)
	x, ok := f.value(t.allowedMarks(f, row, c), power)
	return x, ok && suits
}

func (t *Table) allowedMarks(f figure, row int, c *Column) mark {
	switch {
	case t.typed(row, c.Index):
		return point
	case c.mark != 0:
		return c.mark
	case f.ambiguous():
		return c.settled
	}
	return either
}

// Plain returns a cell for export beside numbers that have a decimal point. A
// number loses its currency and separators, but stays in the unit in which it
// is written; any other cell is returned as it is.
func (t *Table) Plain(row int, c *Column) string {
	cell := t.Cell(row, c.Index)
	if c.Kind != Number || math.IsNaN(c.Values[row]) {
		return cell
	}
	f, _ := scanFigure(cell)
	if unitPowers[f.unit] != 0 {
		return number.Exact(number.Shift(c.Values[row], 2)) + "%"
	}
	x := c.Values[row]
	if c.power != 0 {
		x = number.Shift(x, -c.power)
	}
	return number.Exact(x)
}

// List reads a cell of a Text column as numbers: with semicolons or spaces
// between them, or with commas unless the comma may be the file's decimal mark.
func (t *Table) List(row int, c *Column) ([]float64, bool) {
	cell := strings.Trim(t.Cell(row, c.Index), "[]")
	separators, marks := "; ", either
	switch {
	case t.fileMark == comma && !t.typed(row, c.Index):
		marks = comma
	case !strings.Contains(cell, ";") && (t.fileMark == point || t.separator == ',' || !isNumber(cell) || t.typed(row, c.Index)):
		separators, marks = ", ", point
	case t.fileMark == point || t.separator == ',' && !strings.Contains(cell, ","):
		marks = point
	}
	var list []float64
	cell = strings.NewReplacer(" %", "%", " bp", "bp").Replace(cell)
	for entry := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		f, ok := scanFigure(entry)
		power, suits := f.power(c.Unit, c.power)
		x, valid := f.value(marks, power)
		if !ok || !suits || !valid || marks == either && f.ambiguous() {
			return nil, false
		}
		list = append(list, x)
	}
	return list, len(list) > 0
}

func (t *Table) parseDates(c *Column, order string) error {
	dayFirst, monthFirst := make([]float64, t.Len()), make([]float64, t.Len())
	// The first rows that prove each order, and the first that depends on it.
	provesDay, provesMonth, depends := -1, -1, -1
	for row := t.Len() - 1; row >= 0; row-- {
		d, ok := scanDate(t.Cell(row, c.Index))
		if !ok {
			d, ok = numericDate(t.Cell(row, c.Index))
		}
		switch {
		case !ok:
			d.dayFirst, d.monthFirst = math.NaN(), math.NaN()
		case math.IsNaN(d.monthFirst):
			provesDay = row
		case math.IsNaN(d.dayFirst):
			provesMonth = row
		case d.dayFirst != d.monthFirst:
			depends = row
		}
		dayFirst[row], monthFirst[row] = d.dayFirst, d.monthFirst
	}
	switch {
	case provesDay >= 0 && provesMonth >= 0:
		return calc.Refuse(calc.KeyFile, "mixes two orders of dates: %s has the day first, and %s the month", t.place(provesDay, c), t.place(provesMonth, c))
	case order == "dmy" && provesMonth >= 0:
		return calc.Refuse(calc.KeyDateOrder, "does not fit %s, which has the month first", t.place(provesMonth, c))
	case order == "mdy" && provesDay >= 0:
		return calc.Refuse(calc.KeyDateOrder, "does not fit %s, which has the day first", t.place(provesDay, c))
	case order == "mdy" || provesMonth >= 0:
		c.Values = monthFirst
	case order == "dmy" || provesDay >= 0 || depends < 0 || isDotted(t.Cell(depends, c.Index)):
		c.Values = dayFirst
	default:
		return calc.Refuse(calc.KeyDateOrder, "must be dmy or mdy for this file: %s is %s with the day first and %s with the month first",
			t.place(depends, c), FormatDate(dayFirst[depends]), FormatDate(monthFirst[depends]))
	}
	return nil
}

// isDotted reports whether a date is written as 03.04.2021, which has the day first wherever it is used.
func isDotted(cell string) bool { return strings.Count(withoutTime(cell), ".") >= 2 }
