package backtest

import (
	"errors"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/data/vocabulary"
)

// preview shows how the scores are read, and which of their numbers could be judged.
func preview(in calc.Values) calc.Preview {
	f, asked, err := readMeasures(in)
	if f == nil {
		return calc.Preview{}
	}
	l := &f.read.Layout
	p := calc.Preview{
		Name: f.name, Format: l.Format, Header: l.Preview.Headings, Rows: l.Preview.Rows[l.Preview.Above:], Read: f.read.Rows, Skipped: f.read.Skipped,
		Uses: map[int]string{}, Numbers: l.Numbers,
	}
	p.Rows = p.Rows[:min(len(p.Rows), 8)]
	p.Refusal, _ = errors.AsType[*calc.FieldError](err)

	dates := calc.Assignment{Key: "date", Label: "Date", Column: l.Date.Column}
	for _, row := range p.Rows {
		dates.Values = append(dates.Values, dateIn(row, l))
	}
	p.Roles = []calc.Assignment{{Key: "bank", Label: "Bank", Required: true, Column: l.Bank.Column}, dates}
	for _, id := range l.IDs {
		p.Uses[id.Index] = "id of the bank"
	}
	for _, c := range l.Columns {
		p.Uses[c.Index] = "measure"
		if c.Item == vocabulary.Flag {
			p.Uses[c.Index] = "marks failing rows"
		}
	}

	if f.hasOneKind() {
		p.Numbers = nil
	}
	isAbsent := func(m scores.Measure) bool {
		return f.Table == nil || f.Column(m.Label, false) == nil || !varies(f.Column(m.Label, false).Values, nil)
	}
	if !namesMeasures(in) {
		asked = slices.DeleteFunc(asked, isAbsent)
	}
	p.Measures = scores.WriteMeasures(asked)
	return p
}

// dateIn returns the date of a row as it is understood, or "".
func dateIn(row []string, l *layout.Layout) string {
	if l.Date.Column == 0 || l.Date.Column > len(row) || l.DateParts.Quarter >= 0 || l.DateParts.Month >= 0 {
		return ""
	}
	day, isDate := layout.DayOf(row[l.Date.Column-1], l.ReadOrder, l.Dialect)
	switch {
	case !isDate:
		return ""
	case l.MonthEnds:
		day = calendar.MonthEnd(day)
	}
	return calendar.Format(day)
}
