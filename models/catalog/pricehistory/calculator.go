// Package pricehistory declares the calculator price-history: “Fit to a price history”.
package pricehistory

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/history"
	"bankrisk/models/merton"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("price-history", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Fit to a price history", Authors: "Vassalou and Xing (2004); Duan (1994)",
		Question: "What does a bank's share price, day by day, say about its assets and its risk of default?",
		Words:    "KMV distance to default iterative maximum likelihood Yahoo time series", Next: []string{"panel", "merton-fit", "checkup"},
		Sources: []calc.Work{cite.Merton1974, cite.VassalouXing2004, cite.Duan1994, cite.DuanSunWang2012},
		Inputs: slices.Concat(
			priceFile.Inputs("Price file", "Dates and closing prices, or equity; liabilities, total assets and the rate too if they change.", "close=Adj Close,date=1"),
			declareInputs(), cohortInputs(),
		),
		Outputs: slices.Concat(outputs, cohortOutputs),
		Presets: []calc.Preset{
			{Name: "Iterative fit"},
			{Name: "Maximum likelihood", Query: "method=mle"},
			{Name: "Rolling quarter", Query: "window=63"},
		},
		Figures: figures,
		Own:     []string{"file"},
		Explore: calc.Exploration{Output: "pd", X: "liabilities", Y: "maturity"},
		Eval:    eval,
	}
}

const maxWindow = 10_000

var priceFile = prices.File{Example: sync.OnceValue(example)}

// exampleInputs complete the example, and never a user's file.
var exampleInputs = map[string]float64{"shares": 5e7, "liabilities": 2e10, "rate": 0.03}

// example simulates a year of share prices of a bank whose assets have a volatility of 4 %.
func example() *calc.Upload {
	const (
		vol         = 0.04
		tradingDays = 252
		dt          = 1.0 / tradingDays
	)
	random := rand.New(rand.NewPCG(1974, 4))
	bank := merton.Firm{Assets: 2.16e10, Face: exampleInputs["liabilities"], Vol: vol, Rate: exampleInputs["rate"], Maturity: 1}
	text := []byte("Date,Close\n")
	monday, _ := cells.ParseDate("2024-01-08")
	for i := range tradingDays + 1 {
		week, weekday := i/5, i%5
		date := cells.FormatDate(monday + float64(7*week+weekday))
		price := bank.Equity() / exampleInputs["shares"]
		text = fmt.Appendf(text, "%s,%.2f\n", date, price)
		bank.Assets *= math.Exp(vol * math.Sqrt(dt) * random.NormFloat64())
	}
	return &calc.Upload{Name: "Simulated example", Bytes: text}
}

func declareInputs() []calc.Input {
	const fromFile = "the file's column, or the example's"
	liabilities := field.Amount("liabilities", "Liabilities", "B", "All of them, deposits included, in the unit of price times shares.", "", 4e10)
	rate := field.Rate("")
	liabilities.Unset, rate.Unset = fromFile, fromFile
	return []calc.Input{
		{
			Key: "shares", Label: "Shares outstanding", Help: "The equity is this number times the share price.", Unset: fromFile,
			Range: calc.Closed(1e-9, 1e15), Slider: calc.Slider{Min: 1e7, Max: 2e8, Step: 1e6},
		},
		liabilities,
		rate,
		prices.MethodInput(), field.When(calc.Given(calc.KeyFile), prices.StepsInput()),
		field.Maturity("From each day until the debt is due: the horizon of the default probability.", "1"),
		{Key: "bank", Label: "Bank", Help: "Its name or number, in a file of several.", Kind: calc.Text, Unset: "the file's only one", Rare: true},
		{Key: "from", Label: "From", Help: "The first date to use, such as 2023-01-31; or a time in years.", Kind: calc.Text, Unset: "the first row"},
		{Key: "until", Label: "Until", Help: "The last date to use, such as 2023-03-08; or a time in years.", Kind: calc.Text, Unset: "the last row"},
		{
			Key: "window", Label: "Rolling window", Help: "Fit each date on only this many returns before it.", Unit: calc.Count,
			Unset: "one fit to all rows", Range: calc.Closed(history.MinRows-1, maxWindow), Slider: calc.Slider{Min: 20, Max: 250, Step: 1},
		},
		{
			Key: "periods_per_year", Label: "Rows per year", Help: "How many rows make one year. If you give this, the file needs no dates.", Rare: true,
			Unset: "from the dates: 252 if daily, 52 if weekly, 12 if monthly", Range: calc.Closed(0.1, 366),
		},
	}
}

var outputs = []calc.Output{
	{Key: "pd", Label: "Default probability", Help: "From Merton's model, at the last row.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
	{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Per year.", Unit: calc.Percent, Headline: true},
	{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "Risk-neutral, at the last row.", Headline: true},
	{Key: "assets", Label: "Assets", Symbol: "V", Help: "Implied market value at the last row.", Unit: calc.Money, Headline: true},
	{Key: "drift", Label: "Expected asset return", Symbol: "μ", Help: "Per year. A few years of prices say little about it.", Unit: calc.Percent},
	{Key: "real_pd", Label: "Real-world default probability", Help: "It uses the estimated asset return, so it is just as uncertain.", Unit: calc.Percent, Probability: true},
	{Key: "spread", Label: "Credit spread", Help: "From Merton's model, per year, at the last row.", Unit: calc.BP},
	{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value at the last row.", Unit: calc.Money},
	{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the equity's own returns, per year.", Unit: calc.Percent},
	{Key: "returns", Label: "Returns used", Help: "One fewer than the rows in the fit.", Unit: calc.Count},
	{Key: "largest_share", Label: "Weight of the largest return", Help: "The share of the assets' estimated variance that comes from this one return.", Unit: calc.Percent, Probability: true},
}
