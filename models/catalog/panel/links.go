package panel

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/prices"
)

// links open the window that ends on a day in the calculators that fit one bank.
func links(in calc.Values, shared *calc.Upload, g dataset.Bank, day int) (all []calc.Link) {
	c, err := commonOf(shared)
	if err != nil {
		return nil
	}
	b := bankOf(in, c, g)
	windows := b.windows(in)
	i := slices.IndexFunc(windows, func(w window) bool { return b.rows[w.end-1].Day == day })
	if i < 0 || windows[i].end-windows[i].start < in.Int("min_rows") {
		return nil
	}
	w := windows[i]
	b.enter(w)
	timing := b.setTimes(w)
	books, last := b.Slice(w.start, w.end), b.rows[w.end-1].Values
	// That calculator knows no other banks, which tell a holiday from a missing day. So an uneven window goes with its times.
	gaps, clock := !timing.Even, "date"
	if gaps {
		clock = "time"
	}
	text := csvout.AppendRow(nil, []string{clock, "equity", "liabilities", "rate", "total_assets"})
	for k, r := range books.Rows {
		line := []string{calendar.Format(b.rows[w.start+k].Day), number.Exact(r.Equity), number.Exact(r.Liabilities), number.Exact(r.Rate), ""}
		if gaps {
			line[0] = number.Exact(number.Round(r.Time, 13))
		}
		if has(books.TotalAssets[k]) {
			line[4] = number.Exact(books.TotalAssets[k])
		}
		text = csvout.AppendRow(text, line)
	}
	all = append(all, calc.Link{Label: "Open this fit", Calculator: "price-history", Table: string(text), Query: calc.JoinQuery([]calc.Pair{
		{Key: calc.KeyFile, Value: g.Name + " to " + calendar.Format(day)}, {Key: calc.KeyColumns, Value: "equity=2,liabilities=3"}, {Key: calc.KeyUnits, Value: "rate=decimal"},
		{Key: "method", Value: in.Text("method")}, {Key: "steps", Value: prices.StepsName(prices.Steps(in, books, true))},
		{Key: "maturity", Value: in.Written("maturity")}, {Key: "periods_per_year", Value: number.Exact(timing.PerYear)},
	})})
	if last[liabilities] > 0 {
		observed := "equity=" + number.Exact(last[equity]) + "&equity_vol=" + number.Exact(books.EquityVol()) + "&liabilities=" + number.Exact(last[liabilities])
		all = append(all,
			calc.Link{Label: "Open its cohort fit", Calculator: "cohort-fit", Query: observed + "&rate=" + number.Exact(b.Rows[w.end-1].Rate) + "&raise_vol=true", Outputs: []string{"cohort_pd", "cohort_merton_pd"}},
			calc.Link{Label: "Open its deposit insurance", Calculator: "deposit-insurance", Query: observed, Outputs: []string{"premium"}})
	}
	return all
}
