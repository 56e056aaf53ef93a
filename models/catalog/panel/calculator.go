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
			{Name: "All liabilities, iterative method"},
			{Name: "KMV's default point", Query: "default_point=kmv&steps=keep"},
			{Name: "As NUS-CRI fits banks", Query: "default_point=cri&method=mle"},
		},
		Figures: []calc.Figure{
			{ID: "sector", Title: "The sector", View: calc.Bands, Caption: "Half of the banks lie within the dark band, and 80 % within the light band."},
			{ID: "map", Title: "Banks by date", View: calc.Map, Caption: "Each row is a bank, in the order of the ranking. The colour scale ends near the 2nd and 98th percentiles."},
			{
				ID: "models", Title: "Cohort model against Merton's", View: calc.Versus, Outputs: [2]string{"cohort_merton_pd", "cohort_pd"},
				Caption: "Both models are fitted to the same equity and equity volatility, and have a horizon of five years. Where the cohort model gives the higher probability, Merton's model understates the risk. " +
					"Nagel and Purnanandam's main finding is that this happens in good times.",
			},
			{ID: "bank", Title: "One bank", View: calc.History, Caption: "Each point is a fit to the window that ends on its date."},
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
	{Key: "equity", Label: "Equity", Symbol: "E", Help: "The market value on the window's last day.", Unit: calc.Money},
	{Key: "default_point", Label: "Default point", Symbol: "L", Help: "The debt in Merton's formula, on the window's last day.", Unit: calc.Money},
	{Key: "rate", Label: "Riskless rate", Symbol: "r", Help: "The rate on the window's last day.", Unit: calc.Percent},
	{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "The standard deviation of the equity's returns in the window, per year.", Unit: calc.Percent},
	{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "The volatility per year that is fitted to the window.", Unit: calc.Percent, Headline: true},
	{Key: "assets", Label: "Assets", Symbol: "V", Help: "The market value of the assets that the fit implies, on the window's last day.", Unit: calc.Money},
	{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "The risk-neutral distance in Merton's model.", Headline: true},
	{Key: "pd", Label: "Default probability", Help: "The probability in Merton's model that the bank defaults at the debt's maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
	{Key: "real_distance", Label: "Real-world distance", Help: "The distance to default with the assets' growth in the window. That growth is a very noisy estimate."},
	{Key: "cri_distance", Label: "Distance without drift", Help: "The distance to default without any growth of the assets, as NUS-CRI publishes it."},
	{Key: "linear_distance", Label: "Linear distance", Help: "The assets less the default point, in standard deviations of the assets."},
	{Key: "naive_distance", Label: "Naive distance", Help: "Bharath and Shumway's distance to default. For a bank, it depends mostly on their rule for the debt's volatility."},
	{Key: "cohort_pd", Label: "Cohort default probability, 5 years", Help: "The default probability in Nagel and Purnanandam's model.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true, Headline: true},
	{Key: "cohort_merton_pd", Label: "Merton's default probability, 5 years", Help: "Merton's model, fitted to the same equity and equity volatility as the cohort model.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true},
	{Key: "premium", Label: "Fair deposit premium", Help: "Ronn and Verma's premium for one year, as a share of the insured deposits.", Unit: calc.BP},
	{Key: "beta", Label: "Beta", Symbol: "β", Help: "The slope of the equity's log returns on the market's log returns, in the window."},
	{Key: "srisk", Label: "SRISK", Help: "The capital that the bank would lack after a fall of the market. A negative amount is a surplus.", Unit: calc.Money},
	{Key: "leverage", Label: "Leverage", Help: "Liabilities divided by liabilities plus the market value of equity. A model should predict better than this simple measure.", Unit: calc.Percent, Appended: true},
}
