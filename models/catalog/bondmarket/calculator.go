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

// The preset of the second example.
const (
	secondExample      = "Six banks, with calls and floaters"
	secondExampleQuery = "example=banks&banks_only=true&controls=callable,issuer"
)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Bond market quotes", Authors: cite.KallandOlsenReiersen,
		Question: "How does the market price Tier 2, senior non-preferred and senior bonds, and what risk do its spreads imply?",
		Words:    "quotes SNP senior implied volatility issuer callable floating regression", Next: []string{"bail-in", "z-spread", "callable"},
		Sources: []calc.Work{cite.KallandOlsenReiersen2021},
		Inputs:  inputs(),
		Outputs: outputs(),
		Presets: []calc.Preset{
			{Name: "Bonds of 4–5 years (Graphs 1, 3)"},
			{Name: "Reconstructed thesis model", Query: "convention=thesis"},
			{Name: "Short bonds", Query: "min_duration=2&max_duration=3&maturity=3"},
			{Name: secondExample, Query: secondExampleQuery},
		},
		Figures: figures,
		Own:     []string{"file"},
		Explore: calc.Exploration{Output: "snp_implied_vol", X: "equity"},
		Eval:    eval,
	}
}

func outputs() []calc.Output {
	return slices.Concat(
		layers.Each(calc.Output{Key: "_spread", Label: " mean spread", Help: "The mean of the daily means within the band of durations.", Unit: calc.BP, Headline: true}),
		[]calc.Output{{Key: "snp_senior_ratio", Label: "SNP/senior ratio", Help: "The mean of the daily ratios.", Headline: true}},
		layers.Each(calc.Output{Key: "_latest", Label: " latest spread", Help: "The mean on the class's last day with a quote in the band.", Unit: calc.BP}),
		layers.Each(calc.Output{Key: "_model_spread", Label: " model spread", Help: "The spread that the bail-in model gives, with quarterly audits.", Unit: calc.BP}),
		layers.Each(calc.Output{Key: "_implied_vol", Label: " implied volatility", Help: "The asset volatility at which the model gives the mean spread.", Unit: calc.Percent, Slow: true}),
		[]calc.Output{
			{Key: "slope", Label: "Spread per year of duration", Symbol: "b", Help: "The slope of the regression.", Unit: calc.BP},
			{Key: "slope_se", Label: "Standard error of the slope", Help: "It assumes that the quotes are independent.", Unit: calc.BP},
			{Key: "intercept", Label: "Intercept of the regression", Symbol: "a", Help: "The fitted spread at a duration of 0, with any controls at their base.", Unit: calc.BP},
			{Key: "intercept_se", Label: "Standard error of the intercept", Help: "It assumes that the quotes are independent.", Unit: calc.BP},
			{Key: "r_squared", Label: "R²", Help: "The share of the spreads' variance that duration and any controls explain."},
			{Key: "adjusted_r_squared", Label: "Adjusted R²", Help: "Corrected for the degrees of freedom."},
			{Key: "residual_se", Label: "Residual standard error", Help: "The scatter of spreads around the line.", Unit: calc.BP},
			{Key: "f_statistic", Label: "F statistic", Help: "It tests all variables except the intercept. Without controls, it has 1 and n − 2 degrees of freedom."},
			{Key: "observations", Label: "Quotes in the regression", Symbol: "n", Help: "Of the chosen class, at all durations.", Unit: calc.Count},
		},
		furtherOutputs(),
	)
}

// furtherOutputs are those that need to know more of a bond than the first example says.
func furtherOutputs() []calc.Output {
	const allowing = "It allows for the correlation between quotes of the same bond."
	all := []calc.Output{
		{Key: "bonds", Label: "Bonds in the regression", Symbol: "G", Help: "The number of different bonds, if a column identifies them.", Unit: calc.Count},
		{Key: "slope_clustered_se", Label: "Standard error of the slope, clustered by bond", Help: allowing, Unit: calc.BP},
		{Key: "intercept_clustered_se", Label: "Standard error of the intercept, clustered by bond", Help: allowing, Unit: calc.BP},
		{Key: "callable_premium", Label: "Callable minus bullet spread", Help: "The mean of the daily differences, for the chosen class within the band of durations.", Unit: calc.BP},
		{Key: "call_value", Label: "Break-even extra spread", Help: "The extra spread at which a callable bond costs the bank as much as a bullet, without discounting.", Unit: calc.BP},
	}
	for i := range all {
		all[i].When, all[i].Appended = describesBonds, true
	}
	return all
}
