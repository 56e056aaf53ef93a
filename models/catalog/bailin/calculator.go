// Package bailin declares the calculator bail-in: “Bail-in bonds”.
package bailin

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/onebank"
)

var (
	spreads   = layers.Keys("", "_spread")
	marginals = layers.Keys("", "_marginal")
	simulated = layers.Keys("simulated_", "_spread")
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("bail-in", declare)

func declare() *calc.Calculator {
	return onebank.BailIn.Join(&calc.Calculator{
		Title: "Bail-in bonds", Authors: cite.KallandOlsenReiersen,
		Question: "What spreads should a bank's Tier 2, senior non-preferred and senior bonds pay?",
		Words:    "SNP Tier 2 TLAC resolution subordinated", Next: []string{"bond-market", "coco", "mrel"},
		Sources: []calc.Work{cite.KallandOlsenReiersen2021},
		Inputs: append(layers.Inputs(),
			calc.Input{
				Key: "audits_per_year", Label: "Audits per year", Help: "How often solvency is tested and a coupon is paid.",
				Unit: calc.Count, Default: "4", Range: calc.Closed(1, 365), Slider: calc.Slider{Min: 1, Max: 12, Step: 1}, Rare: true, When: layers.Resolves,
			},
			calc.Input{
				Key: "paths", Label: "Simulated paths", Help: "Affects only the simulated results. The other results are exact.", Unit: calc.Count, Default: "100000",
				Range: calc.Closed(100, 1e6), Slider: calc.Slider{Min: 10000, Max: 200000, Step: 10000}, Rare: true,
			},
			calc.Input{
				Key: "seed", Label: "Seed", Help: "A different seed gives different random paths.",
				Unit: calc.Count, Default: "1", Range: calc.Closed(0, 1e9), Slider: calc.Slider{Min: 1, Max: 20, Step: 1}, Rare: true,
			},
		),
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "An average bank (Table 13)"},
			{Name: "DNB in 2020 (Table 13)", Query: "equity=0.109&tier2=0.015&snp=0&senior=0.363"},
			{Name: "A trigger of 10 % (Table 12)", Query: "trigger=0.1"},
			{Name: "The thesis's method (Tables 15–16)", Query: "convention=thesis"},
			{Name: "An MREL of 40 % (Table 14)", Query: "mrel=0.4"},
		},
		Figures:   figures,
		Own:       []string{"vol", "equity", "tier2", "snp|mrel", "senior"},
		Explore:   calc.Exploration{Output: "snp_spread", X: "vol", Y: "equity"},
		Published: published(),
		Eval:      eval,
	})
}

func declareOutputs() []calc.Output {
	outputs := []calc.Output{{
		Key: "pd", Label: "Resolution probability", Help: "The chance that the bank is resolved by maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true,
	}}
	each := func(o calc.Output) { outputs = append(outputs, layers.Each(o)...) }
	each(calc.Output{Key: "_spread", Label: " spread", Help: "The yield less that of a riskless bond.", Unit: calc.BP, Headline: true})
	outputs = append(outputs, calc.Output{Key: "snp_senior_ratio", Label: "SNP/senior ratio", Help: "The SNP spread divided by the senior spread."})
	each(calc.Output{Key: "_yield", Label: " yield", Help: "The yearly coupon at which the bond sells at par.", Unit: calc.Percent})
	each(calc.Output{Key: "_loss_chance", Label: " write-down probability", Help: "The chance that any principal is written down.", Unit: calc.Percent, Probability: true, RiskNeutral: true})
	each(calc.Output{Key: "_lgd", Label: " loss given default", Help: "The mean share of principal and coupon that is lost if the bank is resolved. The thesis's convention counts only principal.", Unit: calc.Percent})
	each(calc.Output{Key: "_marginal", Label: " spread added by the last year", Help: "The spread minus the spread of a bond that is one year shorter.", Unit: calc.BP})
	outputs = append(outputs,
		calc.Output{Key: "snp_share", Label: "SNP share of assets", Help: "If you enter an MREL, it sets this share.", Unit: calc.Percent},
		calc.Output{Key: "senior_share", Label: "Senior share of assets", Help: "If you enter an MREL, it changes this share.", Unit: calc.Percent},
		calc.Output{Key: "deposits", Label: "Deposits", Help: "The rest of the balance sheet, as a share of assets.", Unit: calc.Percent},
		calc.Output{Key: "simulated_pd", Label: "Simulated resolution probability", Help: "By plain Monte Carlo, as a check.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true},
	)
	for l, layer := range layers.All {
		outputs = append(outputs, calc.Output{
			Key: simulated[l], Label: "Simulated " + layer.Noun + " spread", Help: "By plain Monte Carlo, as a check.", Unit: calc.BP, Slow: true,
		})
	}
	return outputs
}
