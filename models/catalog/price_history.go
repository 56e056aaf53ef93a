package catalog

import (
	"errors"
	"maps"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/history"
)

func init() { register("price-history", declarePriceHistory) }

func declarePriceHistory() *calc.Calculator {
	return &calc.Calculator{
		Title: "Fit to a price history", Authors: "Vassalou and Xing (2004); Duan (1994)", Group: groupMarket, Order: 3,
		Question: "What does a bank's share price, day by day, say about its assets and its risk of default?",
		Inputs: slices.Concat(
			historySource.inputs("Price file", "Dates and closing prices, or equity; liabilities and the rate too if they change.", "close=Adj Close,date=1"),
			historyInputs(), historyCohortInputs(),
		),
		Outputs: slices.Concat(historyOutputs, historyCohortOutputs),
		Presets: []calc.Preset{
			{Name: "Iterative fit"},
			{Name: "Maximum likelihood", Query: "method=mle"},
			{Name: "Rolling quarter", Query: "window=63"},
		},
		Figures: historyFigures,
		Explore: calc.Exploration{Output: "pd", X: "liabilities", Y: "maturity"},
		About:   historyAbout,
		Eval:    evalHistory,
	}
}

func historyInputs() []calc.Input {
	const fromFile = "the file's column, or the example's"
	liabilities := amountInput("liabilities", "Liabilities", "B", "All of them, deposits included, in the unit of price times shares.", "", 4e10)
	rate := rateInput("")
	liabilities.Unset, rate.Unset = fromFile, fromFile
	return []calc.Input{
		{
			Key: "shares", Label: "Shares outstanding", Help: "Times the price, they give the equity.", Unset: fromFile,
			Range: calc.Closed(1e-9, 1e15), Slider: calc.Slider{Min: 1e7, Max: 2e8, Step: 1e6},
		},
		liabilities,
		rate,
		{
			Key: "method", Label: "Method", Help: "How the volatility of the assets is estimated.", Kind: calc.Choice, Default: "iterative",
			Options: []calc.Option{{Value: "iterative", Label: "Iterative"}, {Value: "mle", Label: "Maximum likelihood"}},
		},
		maturityInput("From each day until the debt is due: the horizon of the default probability.", "1"),
		{Key: "from", Label: "From", Help: "The first date to use, such as 2023-01-31; or a time in years.", Kind: calc.Text, Unset: "the first row"},
		{Key: "until", Label: "Until", Help: "The last date to use, such as 2023-03-08; or a time in years.", Kind: calc.Text, Unset: "the last row"},
		{
			Key: "window", Label: "Rolling window", Help: "Fit each date on only this many returns before it.", Unit: calc.Count,
			Unset: "one fit to all rows", Range: calc.Closed(history.MinRows-1, historyMaxWindow), Slider: calc.Slider{Min: 20, Max: 250, Step: 1},
		},
		{
			Key: "periods_per_year", Label: "Rows per year", Help: "With dates, each row is one such part of a year.", Rare: true,
			Unset: "from the dates: 252 if daily, 52 if weekly, 12 if monthly", Range: calc.Closed(0.1, 366),
		},
	}
}

var historyOutputs = []calc.Output{
	{Key: "pd", Label: "Default probability", Help: "Merton's, risk-neutral, at the last row.", Unit: calc.Percent, Probability: true, Headline: true},
	{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Per year.", Unit: calc.Percent, Headline: true},
	{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "Risk-neutral, at the last row.", Headline: true},
	{Key: "assets", Label: "Assets", Symbol: "V", Help: "Implied market value at the last row.", Unit: calc.Money, Headline: true},
	{Key: "drift", Label: "Expected asset return", Symbol: "μ", Help: "Per year. A few years of prices say little about it.", Unit: calc.Percent},
	{Key: "real_pd", Label: "Real-world default probability", Help: "With the estimated return, and as uncertain as that.", Unit: calc.Percent, Probability: true},
	{Key: "spread", Label: "Credit spread", Help: "Merton's, per year, at the last row.", Unit: calc.BP},
	{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value at the last row.", Unit: calc.Money},
	{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the equity's own returns, per year.", Unit: calc.Percent},
	{Key: "returns", Label: "Returns used", Help: "One fewer than the rows in the fit.", Unit: calc.Count},
	{Key: "largest_share", Label: "Weight of the largest return", Help: "Its share of the assets' estimated variance.", Unit: calc.Percent, Probability: true},
}

// historyFit is the fit to the chosen rows, or to the last window of them.
type historyFit struct {
	*historyData
	first  int            // the row of the data at which the fit starts
	fitted history.Series // from there
	history.Estimate
}

// fitHistory returns the fit, which the results and all figures share.
func fitHistory(in calc.Values) (*historyFit, error) {
	if _, err := historySource.read(in); err != nil {
		return nil, err
	}
	return calc.Remember(historySource.upload(in), "fit", in.Query(), func() (*historyFit, error) {
		data, err := readHistory(in)
		if err != nil {
			return nil, err
		}
		fit, rows := &historyFit{historyData: data}, len(data.series.Rows)
		if in.Has("window") {
			if fit.first = rows - 1 - in.Int("window"); fit.first < 0 {
				return nil, calc.Refuse("window", "must be at most %d, the number of returns in the dates chosen", rows-1)
			}
		}
		fit.fitted = data.series.Slice(fit.first, rows)
		if fit.Estimate, err = estimateHistory(in, fit.fitted); errors.Is(err, history.ErrNoFit) {
			if fit.fitted.EquityVol() < 1e-9 {
				return nil, calc.Refuse(calc.KeyFile, "has prices that never move from their trend in the rows chosen, so there is no volatility to fit")
			}
			return nil, calc.Refuse("method", "finds no volatility of the assets that fits these rows; check the liabilities and the maturity, or try the other method")
		}
		return fit, err
	})
}

func estimateHistory(in calc.Values, s history.Series) (history.Estimate, error) {
	if in.Text("method") == "mle" {
		return s.MaximumLikelihood()
	}
	return s.Iterative()
}

func evalHistory(in calc.Values, out *calc.Result) error {
	fit, err := fitHistory(in)
	if err != nil {
		return err
	}
	returns := len(fit.fitted.Rows) - 1
	last, firm, equityVol := fit.fitted.Rows[returns], fit.fitted.Firm(fit.Estimate, returns), fit.fitted.EquityVol()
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

	historySource.note(in, fit.table, out)
	out.Notef("The fit uses %d returns from %s to %s%s.", returns, fit.when(fit.first), fit.when(fit.first+returns), fit.spacing)
	out.Notes = append(out.Notes, fit.notes...)
	warnImplausibleBank(out, last.Equity, last.Liabilities, 0)
	if in.Has("rate") && in.Float("rate") == last.Rate { // typed, and no column overrides it
		warnImplausibleRate(out, last.Rate)
	}
	if returns < 30 {
		out.Warnf("With so few returns the volatility is uncertain by about %.0f %% of itself.", 100/math.Sqrt(2*float64(returns)))
	}
	fit.weighLargestReturn(out)
	if target, err := Lookup("merton"); err == nil && !out.Draft {
		// A firm outside that calculator's ranges only goes without a link.
		query := historyQuery(map[string]float64{
			"assets": firm.Assets, "face": firm.Face, "vol": firm.Vol, "rate": firm.Rate, "maturity": firm.Maturity,
		})
		if _, err := target.Parse(query); err == nil {
			out.Links = append(out.Links, calc.Link{Label: "Open the last row as Merton's firm", Calculator: target.ID, Query: query})
		}
	}
	return fit.setCohortOutputs(in, out, equityVol)
}

// historyQuery writes the inputs of another calculator at full precision.
func historyQuery(inputs map[string]float64) string {
	var pairs []calc.Pair
	for _, key := range slices.Sorted(maps.Keys(inputs)) {
		pairs = append(pairs, calc.Pair{Key: key, Value: number.Exact(inputs[key])})
	}
	return calc.JoinQuery(pairs)
}

// weighLargestReturn warns of a return that makes a quarter of the variance
// and lies four standard deviations of the other returns from their mean.
func (fit *historyFit) weighLargestReturn(out *calc.Result) {
	row, share := fit.fitted.LargestReturn(fit.Estimate)
	out.Set("largest_share", share)
	rows := fit.fitted.Rows
	if others := float64(len(rows) - 2); share < 0.25 || share*others < 16*(1-share) {
		return
	}
	advice := "set “Until” to " + fit.when(fit.first+row-1)
	if 2*row < len(rows) {
		advice = "set “From” to " + fit.when(fit.first+row)
	}
	out.Warnf("One return dominates the fit. Equity moved by %s %% on %s. That makes %.0f %% of the assets' variance. "+
		"The model reads such a jump as lasting volatility. Check the file for a share split or a wrong price. To leave the jump out, %s.",
		number.Display(100*(rows[row].Equity/rows[row-1].Equity-1), 3), fit.when(fit.first+row), 100*share, advice)
}
