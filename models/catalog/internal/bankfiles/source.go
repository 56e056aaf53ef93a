package bankfiles

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/fill"
)

// maker says who has laid out a table of accounts.
type maker int

const (
	byUser maker = iota
	byFDIC
	byCallReport
)

// unit is that of some amounts.
type unit struct {
	power    int // of ten
	isStated bool
	currency string // its code, if it is known
}

// source is the accounts of one table, with a row for each bank and date.
type source struct {
	name     string
	maker    maker
	unit     unit
	columns  [][]float64 // by field; nil if the table lacks it, and NaN where a cell has no number
	headings []string    // by field
	entries  []entry
	notes    []calc.Note

	unused    string // the headings of the other columns, in a table of the user's own
	hasMarket bool   // it has share prices or market values too
}

// entry says whose a row is, and of which day.
type entry struct {
	identity
	day int // observe.Always if the table has no dates
	row int
}

// identity is all that a row says of its bank.
type identity struct{ idKind, id, name, city, state string }

// sourceOf reads a table that has a row for each bank and date, and the bank's deposits or a regulator's headings.
// It returns nil for any other table. Those go the way of a study's tables, which knows every layout but no deposits.
func sourceOf(t fill.Table, options table.Options) (*source, error) {
	if t.Text == nil {
		return nil, nil
	}
	return calc.Remember(t.Text, "accounts", fmt.Sprint(t.Name(), options), func() (*source, error) {
		start, _ := table.Read(startOf(t.Text.Bytes), roles(), options) // only its headings count here
		if !holdsAccounts(start) {
			return nil, nil
		}
		t.Text.Report(0.1)
		whole, err := table.Read(t.Text.Bytes, roles(), options)
		if err == nil {
			err = whole.CheckWhole()
		}
		if err != nil {
			return nil, ofTable(t.Name(), err)
		}
		t.Text.Report(0.8)
		return newSource(t.Name(), whole), nil
	})
}

// startOf returns the first lines of a text.
func startOf(text []byte) []byte {
	const length = 64 << 10
	end := bytes.LastIndexByte(text[:min(len(text), length)], '\n') + 1
	if len(text) <= length || end == 0 {
		return text
	}
	if cells.IsUTF16(text) {
		end += end % 2
	}
	return text[:end]
}

func columnOf(t *table.Table, f field) *table.Column { return t.Column(f.naming().key) }

func isHeaded(t *table.Table, c *table.Column, ending string) bool {
	return c != nil && strings.TrimPrefix(vocabulary.Normal(t.Header[c.Index]), "data") == ending
}

func makerOf(t *table.Table) maker {
	total := columnOf(t, assets)
	switch {
	case total != nil && strings.HasSuffix(t.Header[total.Index], namings[assets].item):
		return byCallReport
	case t.Column(certKey) == nil && !isHeaded(t, t.Column(dateKey), "repdte"):
		return byUser
	case total == nil || isHeaded(t, total, "asset"):
		return byFDIC
	}
	return byUser
}

func holdsAccounts(t *table.Table) bool {
	has := func(f field) bool { return columnOf(t, f) != nil }
	if t.Header == nil {
		return false
	}
	if makerOf(t) != byUser {
		return has(assets) || t.Headed("close") == nil // a price file may have the certificate number
	}
	return (has(assets) || has(liabilities)) && (has(deposits) || has(insured) || has(uninsured) || t.Column(certKey) != nil)
}

func newSource(name string, t *table.Table) *source {
	s := &source{name: name, maker: makerOf(t), columns: make([][]float64, fieldCount()), headings: make([]string, fieldCount())}
	s.unit.power, s.unit.isStated = vocabulary.AmountPower(t.AmountScale())
	if s.maker != byUser && !s.unit.isStated {
		s.unit.power, s.unit.isStated = 3, true
	}
	for f := range field(fieldCount()) {
		if c := columnOf(t, f); c != nil {
			s.columns[f], s.headings[f] = c.Values, t.Header[c.Index]
			s.unit.currency = cmp.Or(s.unit.currency, vocabulary.HeadingCurrency(s.headings[f]).Code)
		}
	}
	if s.maker != byUser {
		s.unit.currency = cmp.Or(s.unit.currency, "USD")
	}
	s.hasMarket = slices.ContainsFunc(t.Others(), func(index int) bool {
		item := vocabulary.Mean(t.Header[index], nil).Item
		return s.maker == byUser && (item.IsPrice() || item == vocabulary.Shares)
	})
	if s.maker == byUser && !s.hasMarket {
		s.unused = t.UnusedHeadings()
	}
	s.notes = slices.DeleteFunc(t.Notes(), func(n calc.Note) bool { return !n.Warning })
	s.addEntries(t)
	s.warnOfBadCells(t)
	return s
}

func (s *source) addEntries(t *table.Table) {
	texts := map[string]string{} // so that no entry keeps the table's whole text
	cell := func(row int, c *table.Column) string {
		if c == nil {
			return ""
		}
		text := t.Cell(row, c.Index)
		if _, known := texts[text]; !known {
			own := strings.Clone(text)
			texts[own] = own
		}
		return texts[text]
	}
	idKind, ids := "certificate", t.Column(certKey)
	if ids == nil {
		idKind, ids = "id", t.Column(idKey)
	}
	names := t.Column(nameKey)
	cities := t.Column(cityKey)
	states := t.Column(stateKey)
	dates := t.Column(dateKey)
	var skipped, undated []int
	for row := range t.Len() {
		e := entry{identity{idKind, plainID(cell(row, ids)), cell(row, names), cell(row, cities), cell(row, states)}, observe.Always, row}
		isNobodys := e.id == "" && (ids != nil || names != nil && e.name == "")
		if t.Overflows(row) || isNobodys {
			skipped = append(skipped, row)
			continue
		}
		if dates != nil {
			var isDated bool
			e.day, isDated = dayOf(dates.Values[row], t.Cell(row, dates.Index))
			if !isDated {
				undated = append(undated, row)
				continue
			}
		}
		s.entries = append(s.entries, e)
	}
	if skipped != nil {
		s.notes = append(s.notes, calc.NewWarning("Rows without a bank, or with more cells than the header, are left out: %d, first on line %d.", len(skipped), t.Line(skipped[0])))
	}
	if undated != nil {
		s.notes = append(s.notes, calc.NewWarning("Rows without a date such as 20221231 or 2022-12-31 are left out: %d. The first has %s.", len(undated), t.Place(undated[0], dates)))
	}
}

// dayOf returns the day of some accounts. Those that are dated by a month or a year are of its end.
func dayOf(read float64, cell string) (day int, ok bool) {
	if year := strings.TrimSpace(strings.TrimPrefix(cell, "FY")); math.IsNaN(read) && len(year) == len("2022") && cells.IsDigits(year) {
		yearEnd, isDate := cells.ParseDate(year + "-12-31")
		return int(yearEnd), isDate
	}
	if math.IsNaN(read) {
		return 0, false
	}
	day = int(read)
	if calendar.MonthEnd(day) != day && cells.LacksDay(cell) {
		return calendar.MonthEnd(day), true
	}
	return day, true
}

// plainID returns a number without what a spreadsheet has added to it: 24735 for "24,735" and "24735.0".
func plainID(cell string) string {
	if cells.IsDigits(cell) {
		return strings.TrimLeft(cell, "0")
	}
	digits := strings.Map(func(r rune) rune {
		if strings.ContainsRune(",.' \u00a0\u202f", r) {
			return -1
		}
		return r
	}, strings.TrimSuffix(strings.TrimSuffix(cell, ".0"), ",0"))
	if cells.IsDigits(digits) {
		return strings.TrimLeft(digits, "0")
	}
	return cell
}

func (s *source) warnOfBadCells(t *table.Table) {
	count, first := 0, ""
	for _, c := range t.Columns() {
		for row, x := range c.Values {
			if c.Kind == table.Number && math.IsNaN(x) && t.Unusable(row, c) {
				count++
				first = cmp.Or(first, t.Place(row, c))
			}
		}
	}
	if count > 0 {
		s.notes = append(s.notes, calc.NewWarning("Cells that are not numbers count as empty: %d. The first is %s.", count, first))
	}
}

// describe says how the table was read.
func (s *source) describe() calc.Note {
	var read []string
	buckets := 0
	for f, heading := range s.headings {
		if heading != "" && field(f) < firstBucket {
			read = append(read, calc.Quote(heading))
		} else if heading != "" {
			buckets++
		}
	}
	if buckets > 0 {
		read = append(read, fmt.Sprintf("%d repricing buckets", buckets))
	}
	if read == nil {
		return calc.NewNote("Read %s. They have no accounts, and give only the banks' names.", calc.CountRows(len(s.entries)))
	}
	return calc.NewNote("Read %s of accounts%s: %s.", calc.CountRows(len(s.entries)), s.unit.phrase(), calc.Enumerate(read, "and"))
}

// phrase returns ", in thousands of dollars" or the like, and "" if the unit is not known.
func (u unit) phrase() string {
	money := strings.Replace(u.currency, "USD", "dollars", 1)
	switch {
	case !u.isStated || u.power == 0 && money == "":
		return ""
	case u.power == 0:
		return ", in " + money
	case money == "":
		return ", in " + vocabulary.ScaleName(u.power)
	}
	return ", in " + vocabulary.ScaleName(u.power) + " of " + money
}
