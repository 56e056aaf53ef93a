// Package panel declares the calculator panel: “Many banks through time”.
package panel

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/cite"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("panel", declare)

// The File inputs.
const (
	pricesKey   = "prices"
	accountsKey = study.KeyAccounts
	ratesKey    = study.KeyRates
)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Many banks through time", Authors: "Vassalou and Xing (2004); Nagel and Purnanandam (2019)",
		Question: "How far from default was each bank, month by month, given its share price and its accounts?",
		Words:    "KMV distance to default DD SRISK CRSP Compustat WRDS thesis rolling naive", Next: []string{"backtest", "price-history", "cohort-fit"},
		Sources: []calc.Work{
			cite.Merton1974, cite.VassalouXing2004, cite.Duan1994, cite.DuanSunWang2012, cite.BharathShumway2008,
			cite.NagelPurnanandam2019, cite.RonnVerma1986, cite.BrownleesEngle2017,
		},
		Inputs: inputs(), Outputs: outputs,
		Presets: []calc.Preset{
			{Name: "All liabilities, iterated"},
			{Name: "KMV's default point", Query: "default_point=kmv&steps=keep"},
			{Name: "As NUS-CRI fits banks", Query: "default_point=cri&method=mle"},
		},
		Figures: []calc.Figure{
			{ID: "sector", Title: "The sector", View: calc.Bands, Caption: "Half of the banks lie in the dark band, and four in five in the light one."},
			{ID: "map", Title: "Banks by date", View: calc.Map, Caption: "Each row is a bank, in the ranking's order. The colours end near the 2nd and 98th percentiles."},
			{
				ID: "models", Title: "Cohort model against Merton's", View: calc.Versus, Outputs: [2]string{"cohort_merton_pd", "cohort_pd"},
				Caption: "Both are fitted to the same equity and volatility, over five years. Where the cohort model has the higher probability, Merton's sees too little risk, " +
					"as it does in good times. That is Nagel and Purnanandam's point.",
			},
			{ID: "bank", Title: "One bank", View: calc.History, Caption: "Each point is a fit to the window that ends there."},
		},
		Own:     []string{pricesKey},
		Explore: calc.Exploration{Output: "distance", X: "window"},
		Tabular: &calc.Tabular{
			Group: "bank", Main: pricesKey, Names: "names", JudgedBy: "backtest",
			Summarised: []string{"leverage", "equity_vol", "vol", "distance", "pd", "cohort_pd", "premium"},
			Model:      &study.Model{Example: example, Prepare: prepare, Rows: rows, Links: links, Sketch: sketch},
		},
		Eval: eval,
	}
}

var outputs = []calc.Output{
	{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value at the last row.", Unit: calc.Money},
	{Key: "default_point", Label: "Default point", Symbol: "L", Help: "At the last row.", Unit: calc.Money},
	{Key: "rate", Label: "Riskless rate", Symbol: "r", Help: "At the last row.", Unit: calc.Percent},
	{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the window's returns, per year.", Unit: calc.Percent},
	{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Fitted to the window, per year.", Unit: calc.Percent, Headline: true},
	{Key: "assets", Label: "Assets", Symbol: "V", Help: "Implied market value at the last row.", Unit: calc.Money},
	{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "Merton's, risk-neutral.", Headline: true},
	{Key: "pd", Label: "Default probability", Help: "Merton's, over the maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
	{Key: "real_distance", Label: "Real-world distance", Help: "With the window's own growth, which is very noisy."},
	{Key: "cri_distance", Label: "Distance without drift", Help: "As NUS-CRI publishes it."},
	{Key: "linear_distance", Label: "Linear distance", Help: "Assets less the default point, in standard deviations."},
	{Key: "naive_distance", Label: "Naive distance", Help: "Bharath and Shumway's. For a bank its rule for the debt's volatility swamps all else."},
	{Key: "cohort_pd", Label: "Cohort default probability, 5 years", Help: "Nagel and Purnanandam's model.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true, Headline: true},
	{Key: "cohort_merton_pd", Label: "Merton's default probability, 5 years", Help: "From the same equity and volatility.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true},
	{Key: "premium", Label: "Fair deposit premium", Help: "Ronn and Verma's, per unit insured for a year.", Unit: calc.BP},
	{Key: "beta", Label: "Beta", Symbol: "β", Help: "Of the window's log returns on the market's."},
	{Key: "srisk", Label: "SRISK", Help: "The capital lacking after a fall of the market; below zero a surplus.", Unit: calc.Money},
	{Key: "leverage", Label: "Leverage", Help: "All liabilities over their sum with the equity: the plain measure that a model has to beat.", Unit: calc.Percent, Appended: true},
}
