package panel

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/series"
)

// check adds the findings that depend on the rows that count, and puts all in order.
func (b *bank) check(in calc.Values, found *dataset.Bank) {
	if f, isOdd := b.oddShares(); isOdd {
		b.findings = append(b.findings, found.Policy.Warn(f))
	}
	if in.Text("default_point") == "kmv" {
		if f, isLittle := b.littleDebt(); isLittle {
			b.findings = append(b.findings, found.Policy.Warn(f))
		}
	}
	b.findings = append(b.findings, found.Policy.Idle(b.findings, false)...)
	for i := range b.findings {
		b.findings[i].Bank = found.Label
	}
	slices.SortStableFunc(b.findings, finding.ByDay)
}

// oddShares finds a count that cannot be the shares outstanding, which the file's longest series may not have shown.
func (b *bank) oddShares() (f finding.Finding, found bool) {
	var column series.Column
	for i := range b.rows {
		if r := &b.rows[i]; has(r.Values[price] * r.Values[shares]) {
			column.Days = append(column.Days, float64(r.Day))
			column.Values = append(column.Values, r.Values[shares])
		}
	}
	column.When = func(i int) string { return calendar.Format(int(column.Days[i])) }
	why := column.AsShares().Why
	return repair.Throughout(finding.Finding{Kind: finding.OddShares, Detail: why}), why != ""
}

// littleDebt finds the rows on which short and long debt are under half of the liabilities.
func (b *bank) littleDebt() (f finding.Finding, found bool) {
	f = repair.Nowhere(finding.Finding{Kind: finding.LittleDebt})
	for i := range b.rows {
		v := &b.rows[i].Values
		all := v[liabilities]
		if !has(all) {
			all = v[totalAssets]
		}
		if v[shortDebt]+v[longDebt] < all/2 {
			f.From = min(f.From, b.days[i])
			f.Until = b.days[i]
			found = true
		}
	}
	return f, found
}

// flag gives the present row the findings that touch its window, or the year whose return the naive distance takes.
func (f *fitter) flag(w window) {
	const most = 5
	count, start := 0, min(w.start, w.yearStart)
	for i := range f.findings {
		if !f.findings[i].Touches(f.days[start], f.days[w.end-1]) {
			continue
		}
		count++
		if count <= most {
			f.addUsual(usualNote{kind: findingNote, place: i}, f.findings[i].RowNote)
		}
	}
	if count > most {
		f.add(calc.NewWarning("Further findings in this window: %d.", count-most))
	}
}

// sketch draws the series that a finding is about.
func sketch(in calc.Values, shared *calc.Upload, b dataset.Bank, f finding.Finding) (*calc.Sketch, error) {
	c, err := commonOf(shared)
	if err != nil {
		return nil, err
	}
	return b.Sketch(rulesOf(in, c), f), nil
}
