package panel

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/history"
)

// links open the window that ends on a day in the calculators that fit one bank.
func links(in calc.Values, shared *calc.Upload, found dataset.Bank, day int) []calc.Link {
	c, err := commonOf(shared)
	if err != nil {
		return nil
	}
	b := bankOf(in, c, found)
	windows := b.windows(in)
	i := slices.IndexFunc(windows, func(w window) bool { return b.days[w.end-1] == day })
	if i < 0 || windows[i].end-windows[i].start < in.Int("min_rows") {
		return nil
	}
	w := windows[i]
	b.enter(w)
	timing := b.setTimes(w)
	books := b.Slice(w.start, w.end)

	query := calc.JoinQuery([]calc.Pair{
		{Key: calc.KeyFile, Value: found.Name + " to " + calendar.Format(day)},
		{Key: calc.KeyColumns, Value: "equity=2,liabilities=3"},
		{Key: calc.KeyUnits, Value: "rate=decimal"},
		{Key: "method", Value: in.Text("method")},
		{Key: "steps", Value: prices.StepsName(prices.Steps(in, books, true))},
		{Key: "maturity", Value: in.Written("maturity")},
		{Key: "periods_per_year", Value: number.Exact(timing.PerYear)},
	})
	all := []calc.Link{{Label: "Open this fit", Calculator: "price-history", Query: query, Table: windowCSV(books, b.days[w.start:w.end], timing.Even)}}

	last := &b.rows[w.end-1].Values
	if last[liabilities] > 0 {
		observed := "equity=" + number.Exact(last[equity]) + "&equity_vol=" + number.Exact(books.EquityVol()) + "&liabilities=" + number.Exact(last[liabilities])
		ofCohorts := observed + "&rate=" + number.Exact(b.Rows[w.end-1].Rate) + "&raise_vol=true"
		all = append(all,
			calc.Link{Label: "Open its cohort fit", Calculator: "cohort-fit", Query: ofCohorts, Outputs: slices.Clone(cohortOutputs)},
			calc.Link{Label: "Open its deposit insurance", Calculator: "deposit-insurance", Query: observed, Outputs: []string{"premium"}})
	}
	return all
}

// windowCSV returns a window's rows as price-history reads them. That calculator knows no other banks,
// whose dates tell a holiday from a missing day. So an uneven window has times in place of dates.
func windowCSV(books history.Books, days []int, isEven bool) string {
	const timeDigits = 13
	clock := "time"
	if isEven {
		clock = "date"
	}
	text := csvout.AppendRow(nil, []string{clock, "equity", "liabilities", "rate", "total_assets"})
	for i, row := range books.Rows {
		when := calendar.Format(days[i])
		if !isEven {
			when = number.Exact(number.Round(row.Time, timeDigits))
		}
		bookValue := ""
		if has(books.TotalAssets[i]) {
			bookValue = number.Exact(books.TotalAssets[i])
		}
		text = csvout.AppendRow(text, []string{when, number.Exact(row.Equity), number.Exact(row.Liabilities), number.Exact(row.Rate), bookValue})
	}
	return string(text)
}
