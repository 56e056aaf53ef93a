// Package bondmarket declares the calculator bond-market: “Bond market quotes”.
package bondmarket

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("bond-market", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Bond market quotes", Authors: cite.KallandOlsenReiersen,
		Question: "How does the market price Tier 2, senior non-preferred and senior bonds, and what risk do its spreads imply?",
		Words:    "quotes SNP senior implied volatility", Next: []string{"bail-in", "z-spread"},
		Sources: []calc.Work{cite.KallandOlsenReiersen2021},
		Inputs:  inputs(),
		Outputs: outputs(),
		Presets: []calc.Preset{
			{Name: "Bonds of 4–5 years (Graphs 1, 3)"},
			{Name: "Reconstructed thesis model", Query: "convention=thesis"},
			{Name: "Short bonds", Query: "min_duration=2&max_duration=3&maturity=3"},
		},
		Figures: figures,
		Own:     []string{"file"},
		Explore: calc.Exploration{Output: "snp_implied_vol", X: "equity"},
		Eval:    eval,
	}
}

func inputs() []calc.Input {
	duration := func(key, label, value string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: "Of the quotes in the daily means, which compare bonds of like length.",
			Unit: calc.Years, Default: value, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 10, Step: 0.25},
		}
	}
	regress := calc.Input{Key: "regress", Label: "Class to regress", Help: "Its quotes of all durations enter the regression.", Kind: calc.Choice, Default: "snp"}
	for _, layer := range layers.All {
		regress.Options = append(regress.Options, calc.Option{Value: layer.Key, Label: layer.Label})
	}
	class := calc.Input{
		Key: "class", Label: "Class of all bonds", Help: "For a file that does not say how they rank.", Kind: calc.Choice, Default: "column", Rare: true, When: calc.Given(calc.KeyFile),
		Options: append([]calc.Option{{Value: "column", Label: "As a column says"}}, regress.Options...),
	}
	file := quoteFile.Inputs("Quotes", "One row a quote: date and class, with duration and spread or with price, coupon and maturity.", "class=Rank,spread=4")
	file[0].Preview = func(in calc.Values) calc.Preview {
		read, _ := fileOf(in)
		return read.Preview(in)
	}
	bank := layers.Inputs()
	for i := range bank {
		in := &bank[i]
		if in.Rare = !slices.Contains([]string{"vol", "equity", "convention"}, in.Key); in.Key == "maturity" {
			in.Help, in.Range.Max = "Of the model's bonds; keep it near the durations compared.", 15
		}
		if in.Key == "senior" || in.Key == "rate" { // the thesis's spreads depend on neither
			in.When = layers.Resolves
		}
	}
	return slices.Concat(
		file, priceInputs(),
		[]calc.Input{
			class,
			{
				Key: "classes", Label: "Names of classes", Kind: calc.Text, Unset: "the usual names", Rare: true,
				Help: "What your file's other names mean, as in Junior=tier2,HoldCo=snp,Covered=none.",
			},
			{Key: "from", Label: "First date", Help: "As 2021-03-31, 2021-03 or 2021.", Kind: calc.Text, Unset: "the first quote", Rare: true},
			{Key: "until", Label: "Last date", Help: "As 2021-03-31, 2021-03 or 2021: to the end of that day, month or year.", Kind: calc.Text, Unset: "the last quote", Rare: true},
			duration("min_duration", "Shortest duration", "4"), duration("max_duration", "Longest duration", "5"), regress,
		},
		bank,
	)
}

func outputs() []calc.Output {
	return slices.Concat(
		layers.Each(calc.Output{Key: "_spread", Label: " mean spread", Help: "The mean of the daily means within the band of durations.", Unit: calc.BP, Headline: true}),
		[]calc.Output{{Key: "snp_senior_ratio", Label: "SNP/senior ratio", Help: "The mean of the daily ratios.", Headline: true}},
		layers.Each(calc.Output{Key: "_latest", Label: " latest spread", Help: "The mean on the class's last day with a quote in the band.", Unit: calc.BP}),
		layers.Each(calc.Output{Key: "_model_spread", Label: " model spread", Help: "Of the bail-in model, with quarterly audits.", Unit: calc.BP}),
		layers.Each(calc.Output{Key: "_implied_vol", Label: " implied volatility", Help: "The asset volatility at which the model gives the mean spread.", Unit: calc.Percent, Slow: true}),
		[]calc.Output{
			{Key: "slope", Label: "Spread per year of duration", Symbol: "b", Help: "The slope of the regression.", Unit: calc.BP},
			{Key: "slope_se", Label: "Standard error of the slope", Help: "If quotes were independent.", Unit: calc.BP},
			{Key: "intercept", Label: "Intercept", Symbol: "a", Help: "The fitted spread at a duration of 0.", Unit: calc.BP},
			{Key: "intercept_se", Label: "Standard error of the intercept", Help: "If quotes were independent.", Unit: calc.BP},
			{Key: "r_squared", Label: "R²", Help: "The share of the spreads' variance that duration explains."},
			{Key: "adjusted_r_squared", Label: "Adjusted R²", Help: "Corrected for the degrees of freedom."},
			{Key: "residual_se", Label: "Residual standard error", Help: "The scatter of spreads around the line.", Unit: calc.BP},
			{Key: "f_statistic", Label: "F statistic", Help: "On 1 and n − 2 degrees of freedom."},
			{Key: "observations", Label: "Quotes in the regression", Symbol: "n", Help: "Of the chosen class, at all durations.", Unit: calc.Count},
		},
	)
}
