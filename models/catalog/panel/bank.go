package panel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/study"
	"bankrisk/models/history"
)

// bank is one bank's rows that count: those with equity, accounts and a rate.
type bank struct {
	*fitting                  // of the present window
	byFiles, byInput *fitting // with the files' rates, and with the input's throughout
	input            float64  // the rate that is entered, or NaN
	lacksRate        []bool   // for each row: no file has its rate
	hasRates         bool     // some file has one for some day
	hasAccounts      bool
	rows             []dataset.Row
	days             []int
	points           []float64 // the default points, which may be zero
	clock            calendar.Clock
	lost             []calc.Skip
	findings         []finding.Finding
}

// fitting is a bank's books under one source of rates, with the default point as the liabilities.
type fitting struct {
	history.Books
	rolling *history.Rolling
}

// has reports whether a value is not missing.
func has(x float64) bool { return !math.IsNaN(x) }

func defaultPoint(in calc.Values) func(*dataset.Values) float64 {
	haircut := in.Float("haircut")
	switch in.Text("default_point") {
	case "kmv":
		return func(v *dataset.Values) float64 { return v[shortDebt] + v[longDebt]/2 }
	case "cri":
		return func(v *dataset.Values) float64 { return v[shortDebt] + v[longDebt]/2 + haircut*v[otherDebt] }
	}
	return func(v *dataset.Values) float64 { return v[liabilities] }
}

// rulesOf returns those under which a bank's accounts, rates and quotes hold.
func rulesOf(in calc.Values, c *common) dataset.Rules {
	point, scale := defaultPoint(in), in.Text("steps") == "scale"
	suffices := func(v *dataset.Values) bool { return has(point(v)) && (!scale || v.Has(totalAssets)) }
	return dataset.Rules{Lag: in.Int("lag"), Suffices: suffices, Rates: c.rates, Market: c.market, Quotes: c.Quotes}
}

// bankOf keeps the days of a bank on which all that a fit needs was known.
func bankOf(in calc.Values, c *common, found dataset.Bank) *bank {
	point, rules := defaultPoint(in), rulesOf(in, c)
	known, suffices := found.History(rules), rules.Suffices
	n, hasAccounts := len(known.Rows), found.Has(vocabulary.Item.IsBalance)
	b := &bank{
		fitting: &fitting{Books: history.Books{
			Series: history.Series{Maturity: in.Float("maturity"), Rows: make([]history.Observation, 0, n)}, TotalAssets: make([]float64, 0, n),
		}},
		input: in.Or("rate", math.NaN()), hasRates: c.Has[rate], hasAccounts: hasAccounts, lacksRate: make([]bool, 0, n),
		rows: known.Rows[:0], days: make([]int, 0, n), points: make([]float64, 0, n),
		clock: calendar.Clock{Dates: c.Days, PerYear: in.Or("periods_per_year", 0)}, findings: known.Findings,
	}
	b.byFiles = b.fitting
	allowed := in.Calculator().Input("rate").Range
	lost := []calc.Skip{
		{Reason: "without a price"}, {Reason: "of banks without accounts"}, {Reason: "before the first accounts were public"},
		{Reason: fmt.Sprintf("with no accounts of the last %d months that give what is needed", dataset.ShelfLife)}, {Reason: "without a number of shares"}, {Reason: "without a rate"},
	}
	for i := range known.Rows {
		r := &known.Rows[i]
		lacksRate := !r.Has(rate)
		if lacksRate {
			r.Values[rate] = b.input
		}
		switch v := &r.Values; {
		case !(v[equity] > 0) && !(v[price] > 0):
			lost[0].Count++
		case !suffices(v) && !hasAccounts:
			lost[1].Count++
		case !suffices(v) && r.Day < known.FirstPublic:
			lost[2].Count++
		case !suffices(v):
			lost[3].Count++
		case !v.Has(equity):
			lost[4].Count++
		case !allowed.Contains(v[rate]):
			lost[5].Count++
		default:
			b.keep(r, point(v))
			b.lacksRate = append(b.lacksRate, lacksRate)
		}
	}
	b.lost = calc.AddSkips(nil, lost...)
	b.check(in, &found)
	return b
}

func (b *bank) keep(r *dataset.Row, point float64) {
	v := r.Values
	b.rows, b.days, b.points, b.TotalAssets = append(b.rows, *r), append(b.days, r.Day), append(b.points, point), append(b.TotalAssets, v[totalAssets])
	// Without debt the assets are the equity, as they are at any debt that is lost in its rounding.
	b.Rows = append(b.Rows, history.Observation{Equity: v[equity], Liabilities: max(point, 1e-18*b.rows[0].Values[equity]), Rate: v[rate]})
}

// enter makes the books those of a window. A window never mixes the files' rates with the input, since the fit would
// read the jump as a return; it reports whether the input has replaced them. Its times depend on the window alone.
func (b *bank) enter(w window) (timing calendar.Timing, byInput bool) {
	b.fitting, byInput = b.byFiles, b.hasRates && slices.Contains(b.lacksRate[w.start:w.end], true)
	if byInput {
		b.fitting = b.withInputRate()
	}
	if b.rolling == nil {
		b.rolling = b.Rolling()
	}
	timing = b.clock.Time(b.days[w.start:w.end])
	for i, time := range timing.Times {
		b.Rows[w.start+i].Time = time
	}
	return timing, byInput
}

func (b *bank) withInputRate() *fitting {
	if b.byInput == nil {
		b.byInput = &fitting{Books: b.byFiles.Books}
		b.byInput.Rows = slices.Clone(b.byInput.Rows)
		for i := range b.byInput.Rows {
			b.byInput.Rows[i].Rate = b.input
		}
	}
	return b.byInput
}

// lackOf returns the main reason for which the bank would have no result. It follows a number of banks.
func (b *bank) lackOf(part *study.Part) string {
	byCount := func(x, y calc.Skip) int { return cmp.Compare(x.Count, y.Count) }
	switch {
	case part.Unfitted != nil:
		return slices.MaxFunc(part.Unfitted, byCount).Reason
	case !b.hasAccounts:
		return "without accounts"
	case b.lost != nil:
		return "whose rows are mostly " + slices.MaxFunc(b.lost, byCount).Reason
	}
	return "without a row"
}
