package catalog

import (
	"slices"

	"bankrisk/internal/calc"
)

func init() { register("bond-market", declareBondMarket) }

func declareBondMarket() *calc.Calculator {
	return &calc.Calculator{
		Title: "Bond market quotes", Authors: paperKR, Group: groupBonds, Order: 4,
		Question: "How does the market price Tier 2, senior non-preferred and senior bonds, and what risk do its spreads imply?",
		Inputs:   bondMarketInputs(),
		Outputs:  bondMarketOutputs(),
		Presets: []calc.Preset{
			{Name: "4–5 years, Graphs 1 and 3"},
			{Name: "Reconstructed thesis model", Query: "convention=thesis"},
			{Name: "Short bonds", Query: "min_duration=2&max_duration=3&maturity=3"},
		},
		Figures: bondMarketFigures,
		Own:     []string{"file"},
		Explore: calc.Exploration{Output: "snp_implied_vol", X: "equity"},
		About:   bondMarketAbout,
		Eval:    evalBondMarket,
	}
}

func bondMarketInputs() []calc.Input {
	duration := func(key, label, value string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: "Of the quotes in the daily means, which compare bonds of like length.",
			Unit: calc.Years, Default: value, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 10, Step: 0.25},
		}
	}
	regress := calc.Input{Key: "regress", Label: "Class to regress", Help: "Its quotes of all durations enter the regression.", Kind: calc.Choice, Default: "snp"}
	for _, layer := range bailInLayers {
		regress.Options = append(regress.Options, calc.Option{Value: layer.key, Label: layer.label})
	}
	bank := bailInInputs()
	for i := range bank {
		in := &bank[i]
		if in.Rare = !slices.Contains([]string{"vol", "equity", "convention"}, in.Key); in.Key == "maturity" {
			in.Help, in.Range.Max = "Of the model's bonds; keep it near the durations compared.", 15
		}
	}
	return slices.Concat(
		bondMarketSource.Inputs("Quotes", "One row a quote: date, class, duration in years, and spread.", "class=Rank,spread=4"),
		[]calc.Input{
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

func bondMarketOutputs() []calc.Output {
	return slices.Concat(
		bailInEach(calc.Output{Key: "_spread", Label: " mean spread", Help: "The mean of the daily means within the band of durations.", Unit: calc.BP, Headline: true}),
		[]calc.Output{{Key: "snp_senior_ratio", Label: "SNP/senior ratio", Help: "The mean of the daily ratios.", Headline: true}},
		bailInEach(calc.Output{Key: "_latest", Label: " latest spread", Help: "The mean on the class's last day with a quote in the band.", Unit: calc.BP}),
		bailInEach(calc.Output{Key: "_model_spread", Label: " model spread", Help: "Of the bail-in model, with quarterly audits.", Unit: calc.BP}),
		bailInEach(calc.Output{Key: "_implied_vol", Label: " implied volatility", Help: "The asset volatility at which the model gives the mean spread.", Unit: calc.Percent, Slow: true}),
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

var bondMarketAbout = calc.About{
	Summary: "Quotes of like duration are averaged day by day for each class of bonds, and set beside the bail-in model. " +
		"A regression shows how much spread each further year of duration earns.",
	Assumptions: []string{
		"Each quote within the band of durations has the same weight in its day's mean, and each day the same weight in the overall mean.",
		"The model is the bail-in calculator's, with quarterly audits. Its par spreads are compared with your spreads as they stand.",
		"The regression takes one class's quotes at all durations, pooled over the days.",
	},
	Formulas: []calc.Formula{
		{Caption: "Daily mean of a class, over its n quotes in the band", TeX: `\bar s_t = \frac{1}{n_t}\sum_i s_{i,t}`},
		{Caption: "Implied asset volatility", TeX: `s_{\text{model}}(\hat\sigma) = \bar s`},
		{Caption: "Regression of spread on duration", TeX: `s_i = a + b\,D_i + \varepsilon_i, \qquad \mathrm{se}(b) = \frac{\hat\sigma_\varepsilon}{\sqrt{\sum_i (D_i - \bar D)^2}}, \qquad F = \frac{b^2}{\mathrm{se}(b)^2}`},
	},
	Limits: []string{
		"The thesis's quotes are proprietary. The example here is simulated, and says nothing about any real market.",
		"The standard errors and F assume independent quotes, as in the thesis. A bond's quotes on nearby days are almost the same, so the true errors are much larger.",
		"Market spreads also pay for jumps, illiquidity and calls. That is why the classes imply different volatilities.",
	},
	Sources: []string{sourceKR + ", sections 8.1, 8.4 and 8.5"},
}
