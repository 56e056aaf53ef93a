package pricehistory

import (
	"maps"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/catalog/internal/source"
	mertoncalc "bankrisk/models/catalog/merton"
	"bankrisk/models/merton"
)

func eval(in calc.Values, out *calc.Result) error {
	fit, err := fitOf(in)
	if err != nil {
		return err
	}
	returns := len(fit.books.Rows) - 1
	last := fit.books.Rows[returns]
	firm := fit.books.Firm(fit.Estimate, returns)
	equityVol := fit.books.EquityVol()
	out.Estimate("vol", fit.Vol, fit.VolSE)
	out.Estimate("drift", fit.Drift, fit.DriftSE)
	out.Set("assets", firm.Assets)
	out.Set("distance", firm.Distance())
	out.Tail("pd", firm.DefaultProbability(), true)
	out.Tail("real_pd", firm.RealDefaultProbability(fit.Drift), true)
	if spread := firm.Spread(); math.IsInf(spread, 0) {
		out.Omit("the debt is worthless, so its yield has no limit", "spread")
	} else {
		out.Tail("spread", spread, true)
	}
	out.Set("equity", last.Equity)
	out.Set("equity_vol", equityVol)
	out.Set("returns", float64(returns))

	source.Note(in, fit.Table, out)
	out.Notef("The fit uses %d returns from %s to %s%s.", returns, fit.When(fit.first), fit.When(fit.first+returns), fit.window.Spacing())
	out.Notes = slices.Concat(out.Notes, fit.Notes, fit.window.Notes())
	out.Override(fit.Overridden...)
	if source.IsExample(in) {
		out.Notef("Unless you enter others, the example has 50 million shares, liabilities of 20 billion and a rate of 3 %%.")
	}
	shares := fit.books.Shares(fit.Estimate)
	fit.noteSteps(out, shares)
	plausible.Leverage(out, last.Equity, last.Liabilities, fit.Table.MayLackDeposits() || slices.Contains(out.Partial, "liabilities"))
	if in.Has("rate") && in.Float("rate") == last.Rate { // typed, and no column overrides it
		plausible.Rate(out, last.Rate)
	}
	const fewReturns = 30
	if returns < fewReturns {
		// The relative standard error of a volatility from n normal returns is 1/√(2n).
		out.Warnf("With so few returns the volatility is uncertain by about %.0f %% of itself.", 100/math.Sqrt(2*float64(returns)))
	}
	fit.weighLargestReturn(out, shares)
	if !out.Draft {
		linkToMerton(out, firm)
	}
	return fit.setCohortOutputs(in, out, equityVol)
}

// linkToMerton offers the firm to the calculator merton, unless it lies outside that calculator's ranges.
func linkToMerton(out *calc.Result, firm merton.Firm) {
	target := mertoncalc.Calculator.Get()
	query := queryOf(map[string]float64{
		"assets": firm.Assets, "face": firm.Face, "vol": firm.Vol, "rate": firm.Rate, "maturity": firm.Maturity,
	})
	if _, err := target.Parse(query); err == nil {
		out.Links = append(out.Links, calc.Link{Label: "Open the last row as Merton's firm", Calculator: target.ID, Query: query})
	}
}

// queryOf writes the inputs of another calculator at full precision.
func queryOf(inputs map[string]float64) string {
	var pairs []calc.Pair
	for _, key := range slices.Sorted(maps.Keys(inputs)) {
		pairs = append(pairs, calc.Pair{Key: key, Value: number.Exact(inputs[key])})
	}
	return calc.JoinQuery(pairs)
}
