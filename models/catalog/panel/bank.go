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
	*fitting          // of the present window
	byFiles  *fitting // with the files' rates
	byInput  *fitting // with the input's rate throughout; nil until a window needs it

	// For each row:
	rows      []dataset.Row
	days      []int
	points    []float64 // the default point, which may be zero
	lacksRate []bool    // no file has its rate

	inputRate     float64 // that the user has entered, or NaN
	hasRates      bool    // some file has a rate for some day
	lacksSomeRate bool
	hasAccounts   bool

	clock    calendar.Clock
	timings  *timings // of all banks; nil if this one has a day that the calendar lacks
	lost     []calc.Skip
	findings []finding.Finding
}

// fitting is a bank's books under one source of rates, with the default point as the liabilities.
type fitting struct {
	history.Books
	rolling *history.Rolling
}

// has reports whether a value is not missing.
func has(x float64) bool { return !math.IsNaN(x) }

// defaultPoint returns the function that gives the default point of a balance sheet.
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

// rulesOf returns the rules under which a bank's accounts, rates and quotes hold.
func rulesOf(in calc.Values, c *common) dataset.Rules {
	point, scale := defaultPoint(in), in.Text("steps") == "scale"
	suffices := func(v *dataset.Values) bool { return has(point(v)) && (!scale || v.Has(totalAssets)) }
	return dataset.Rules{Lag: in.Int("lag"), Suffices: suffices, Rates: c.rates, Market: c.market, Quotes: c.Quotes}
}

// bankOf keeps the days of a bank on which all that a fit needs was known.
func bankOf(in calc.Values, c *common, found dataset.Bank) *bank {
	rules := rulesOf(in, c)
	known := found.History(rules)
	b := &bank{
		inputRate:   in.Or("rate", math.NaN()),
		hasRates:    c.Has[rate],
		hasAccounts: found.Has(vocabulary.Item.IsBalance),
		clock:       calendar.Clock{Dates: c.Days, PerYear: in.Or("periods_per_year", 0)},
		findings:    known.Findings,
	}
	b.keepRows(&known, rules, in.Calculator().Input("rate").Range)
	b.setBooks(defaultPoint(in), in.Float("maturity"))
	if isSubset(b.days, c.Days) {
		b.timings = &c.timings
	}
	b.check(in, &found)
	return b
}

// The reasons for which a row does not count, by their place in the list of lost rows.
const (
	lacksPrice = iota
	lacksAccounts
	precedesAccounts
	lacksRecentAccounts
	lacksShares
	lacksAnyRate
)

// keepRows keeps those rows of a history that count, and counts the others by their reason. It changes the history's rows.
func (b *bank) keepRows(known *dataset.History, rules dataset.Rules, allowedRates calc.Range) {
	lost := []calc.Skip{
		lacksPrice:          {Reason: "without a price"},
		lacksAccounts:       {Reason: "of banks without accounts"},
		precedesAccounts:    {Reason: "before the first accounts were public"},
		lacksRecentAccounts: {Reason: fmt.Sprintf("without usable accounts from the last %d months", dataset.ShelfLife)},
		lacksShares:         {Reason: "without a number of shares"},
		lacksAnyRate:        {Reason: "without a rate"},
	}
	rows, lacksRate := known.Rows, make([]bool, len(known.Rows))
	first, end := 0, 0 // of the rows that are kept
	for i := range rows {
		v := &rows[i].Values
		needsInput := !v.Has(rate)
		if needsInput {
			v[rate] = b.inputRate
		}
		suffices := rules.Suffices(v)
		switch {
		case !(v[equity] > 0) && !(v[price] > 0):
			lost[lacksPrice].Count++
		case !suffices && !b.hasAccounts:
			lost[lacksAccounts].Count++
		case !suffices && rows[i].Day < known.FirstPublic:
			lost[precedesAccounts].Count++
		case !suffices:
			lost[lacksRecentAccounts].Count++
		case !v.Has(equity):
			lost[lacksShares].Count++
		case !allowedRates.Contains(v[rate]):
			lost[lacksAnyRate].Count++
		default:
			if first == end { // Most banks lose only their first rows, and then no row need move.
				first, end = i, i
			}
			if end != i {
				rows[end] = rows[i]
			}
			if needsInput {
				lacksRate[end] = true
				b.lacksSomeRate = true
			}
			end++
		}
	}
	b.rows, b.lacksRate = rows[first:end], lacksRate[first:end]
	b.lost = calc.AddSkips(nil, lost...)
}

// setBooks takes the days, the default points and the books from the rows.
func (b *bank) setBooks(pointOf func(*dataset.Values) float64, maturity float64) {
	n := len(b.rows)
	days, points := make([]int, n), make([]float64, n)
	observations, bookValues := make([]history.Observation, n), make([]float64, n)
	for i := range b.rows {
		v := &b.rows[i].Values
		days[i] = b.rows[i].Day
		points[i] = pointOf(v)
		bookValues[i] = v[totalAssets]

		// Without debt the assets are the equity, as they are at any debt that is lost in its rounding.
		const negligibleDebt = 1e-18
		debt := points[i]
		if least := negligibleDebt * b.rows[0].Values[equity]; debt < least {
			debt = least
		}
		observations[i] = history.Observation{Equity: v[equity], Liabilities: debt, Rate: v[rate]}
	}
	b.days, b.points = days, points
	series := history.Series{Rows: observations, Maturity: maturity}
	b.byFiles = &fitting{Books: history.Books{Series: series, TotalAssets: bookValues}}
	b.fitting = b.byFiles
}

// enter makes the books those of a window, and returns its timing. If that is even, the rows have no times until setTimes.
// A window never mixes the files' rates with the input, since the fit would read the jump as a return.
// So enter also reports whether the input has replaced the files' rates.
func (b *bank) enter(w window) (timing calendar.Timing, byInput bool) {
	byInput = b.hasRates && b.lacksSomeRate && slices.Contains(b.lacksRate[w.start:w.end], true)
	b.fitting = b.byFiles
	if byInput {
		b.fitting = b.withInputRate()
	}
	if b.rolling == nil {
		b.rolling = b.Rolling()
	}
	if b.timings != nil {
		timing = b.timings.of(&b.clock, b.days[w.start:w.end])
	}
	if !timing.Even {
		timing = b.setTimes(w)
	}
	return timing, byInput
}

// setTimes gives the rows of the present window their times, which depend on the window alone.
func (b *bank) setTimes(w window) calendar.Timing {
	timing := b.clock.Time(b.days[w.start:w.end])
	rows := b.Rows[w.start:w.end]
	for i, time := range timing.Times {
		rows[i].Time = time
	}
	return timing
}

// equityVol returns the volatility of the equity in the present window.
func (b *bank) equityVol(w window, timing calendar.Timing) float64 {
	if timing.Even {
		return b.rolling.EvenEquityVol(w.start, w.end, timing.PerYear)
	}
	return b.rolling.EquityVol(w.start, w.end)
}

// fit fits Merton's model to the present window, by iteration or by maximum likelihood.
func (b *bank) fit(w window, timing calendar.Timing, steps history.Steps, likelihood bool) (history.Window, error) {
	if timing.Even {
		if !likelihood {
			if fit, found := b.rolling.FitEven(w.start, w.end, steps, timing.PerYear); found {
				return fit, nil
			}
		}
		b.setTimes(w)
	}
	return b.rolling.Fit(w.start, w.end, steps, likelihood)
}

func (b *bank) withInputRate() *fitting {
	if b.byInput == nil {
		b.byInput = &fitting{Books: b.byFiles.Books}
		b.byInput.Rows = slices.Clone(b.byInput.Rows)
		for i := range b.byInput.Rows {
			b.byInput.Rows[i].Rate = b.inputRate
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
