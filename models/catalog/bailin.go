package catalog

import "bankrisk/internal/calc"

// bailInLayers names the layers, in the order of bailin.Layer.
var bailInLayers = [...]struct{ key, label, noun string }{{"tier2", "Tier 2", "Tier 2"}, {"snp", "SNP", "SNP"}, {"senior", "Senior", "senior"}}

// bailInKeys returns one key for each layer, such as "snp_spread".
func bailInKeys(prefix, suffix string) []string {
	keys := make([]string, len(bailInLayers))
	for l, layer := range bailInLayers {
		keys[l] = prefix + layer.key + suffix
	}
	return keys
}

var (
	bailInSpreads   = bailInKeys("", "_spread")
	bailInMarginals = bailInKeys("", "_marginal")
	bailInSimulated = bailInKeys("simulated_", "_spread")
	bailInResolves  = calc.When("convention", "resolution")
)

func init() { register("bail-in", declareBailIn) }

func declareBailIn() *calc.Calculator {
	return &calc.Calculator{
		Title: "Bail-in bonds", Authors: paperKR, Group: groupBonds, Order: 1,
		Question: "What spreads should a bank's Tier 2, senior non-preferred and senior bonds pay?",
		Inputs: append(bailInInputs(),
			calc.Input{
				Key: "audits_per_year", Label: "Audits per year", Help: "How often solvency is tested and a coupon is paid.",
				Unit: calc.Count, Default: "4", Range: calc.Closed(1, 365), Slider: calc.Slider{Min: 1, Max: 12, Step: 1}, Rare: true, When: bailInResolves,
			},
			calc.Input{
				Key: "paths", Label: "Simulated paths", Help: "For the simulated results only; the others are exact.", Unit: calc.Count, Default: "100000",
				Range: calc.Closed(100, 1e6), Slider: calc.Slider{Min: 10000, Max: 200000, Step: 10000}, Rare: true, When: bailInResolves,
			},
			calc.Input{
				Key: "seed", Label: "Seed", Help: "Another seed draws other paths.",
				Unit: calc.Count, Default: "1", Range: calc.Closed(0, 1e9), Slider: calc.Slider{Min: 1, Max: 20, Step: 1}, Rare: true,
			},
		),
		Outputs: bailInOutputs(),
		Presets: []calc.Preset{
			{Name: "Average bank, Table 13"},
			{Name: "DNB in 2020, Table 13", Query: "equity=0.109&tier2=0.015&snp=0&senior=0.363"},
			{Name: "Trigger of 10 %, Table 12", Query: "trigger=0.1"},
			{Name: "Reconstructed Tables 15–16", Query: "convention=thesis"},
			{Name: "MREL of 40 %, Table 14", Query: "mrel=0.4"},
		},
		Figures:   bailInFigures,
		Own:       []string{"vol", "equity", "tier2", "snp|mrel", "senior"},
		Explore:   calc.Exploration{Output: "snp_spread", X: "vol", Y: "equity"},
		About:     bailInAbout,
		Published: bailInPublished(),
		Eval:      evalBailIn,
	}
}

// bailInInputs declares the bank, which bond-market shares.
func bailInInputs() []calc.Input {
	share := func(key, label, help, value string, lo, hi float64) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: help, Unit: calc.Percent, Default: value,
			Range: calc.Below(0, 1), Slider: calc.Slider{Min: lo, Max: hi, Step: 0.001},
		}
	}
	vol := volInput("Asset volatility", "Of the bank's assets, not of its shares; per year.", "0.035")
	vol.Range, vol.Slider = calc.Closed(0, 1), calc.Slider{Max: 0.08, Step: 0.001}
	rate := rateInput("0.005")
	rate.Range, rate.Rare = calc.Closed(-0.05, 0.5), true
	maturity := maturityInput("Of all three bonds.", "5")
	maturity.Range, maturity.Slider.Max = calc.Closed(0.01, 50), 10
	mrel := share("mrel", "MREL", "Share of risk-weighted assets. Sets SNP to 0.14 × MREL; senior bonds take the difference.", "", 0.1, 0.4)
	mrel.Unset = "the SNP share as entered"
	cost := share("resolution_cost", "Resolution cost", "Share of the assets lost in resolution.", "0.02", 0, 0.1)
	cost.Symbol, cost.Range, cost.When = "Z", calc.Closed(0, 1), bailInResolves
	trigger := share("trigger", "Trigger", "Resolution starts below this ratio of equity to assets; at 0, when equity is used up.", "0", 0, 0.1)
	trigger.Symbol, trigger.When = "κ", bailInResolves
	return []calc.Input{
		vol, maturity,
		share("equity", "Equity", "Share of assets, additional Tier 1 included.", "0.1", 0.02, 0.2),
		share("tier2", "Tier 2 bonds", "Share of assets. The first bonds to take losses.", "0.02", 0, 0.06),
		share("snp", "SNP bonds", "Senior non-preferred, as a share of assets. They take losses after Tier 2.", "0.03", 0, 0.1),
		share("senior", "Senior bonds", "Share of assets. Deposits finance the rest, and rank first.", "0.35", 0, 0.6),
		mrel, cost, trigger,
		{
			Key: "convention", Label: "Convention", Help: "The model that the thesis describes, or our reconstruction of its tables.",
			Kind: calc.Choice, Default: "resolution",
			Options: []calc.Option{{Value: "resolution", Label: "Resolution at an audit"}, {Value: "thesis", Label: "Thesis tables (reconstruction)"}},
		},
		rate,
	}
}

// bailInEach returns an output for each layer, whose key and label go before those of o.
func bailInEach(o calc.Output) []calc.Output {
	outputs := make([]calc.Output, len(bailInLayers))
	for l, layer := range bailInLayers {
		outputs[l] = o
		outputs[l].Key, outputs[l].Label = layer.key+o.Key, layer.label+o.Label
	}
	return outputs
}

func bailInOutputs() []calc.Output {
	outputs := []calc.Output{{
		Key: "pd", Label: "Resolution probability", Help: "Risk-neutral, by maturity.", Unit: calc.Percent, Probability: true, Headline: true,
	}}
	each := func(o calc.Output) { outputs = append(outputs, bailInEach(o)...) }
	each(calc.Output{Key: "_spread", Label: " spread", Help: "The yield less that of a riskless bond.", Unit: calc.BP, Headline: true})
	outputs = append(outputs, calc.Output{Key: "snp_senior_ratio", Label: "SNP/senior ratio", Help: "The SNP spread divided by the senior spread."})
	each(calc.Output{Key: "_yield", Label: " yield", Help: "The yearly coupon at which the bond sells at par.", Unit: calc.Percent})
	each(calc.Output{Key: "_loss_chance", Label: " chance of loss", Help: "That any principal is written down; risk-neutral.", Unit: calc.Percent, Probability: true})
	each(calc.Output{Key: "_lgd", Label: " loss given default", Help: "Mean share of principal and coupon lost if the bank is resolved (thesis: of principal).", Unit: calc.Percent})
	each(calc.Output{Key: "_marginal", Label: " marginal year", Help: "The spread less that of a bond one year shorter.", Unit: calc.BP})
	outputs = append(outputs,
		calc.Output{Key: "snp_share", Label: "SNP share", Help: "Of assets, after MREL if that is given.", Unit: calc.Percent},
		calc.Output{Key: "senior_share", Label: "Senior share", Help: "Of assets, after MREL if that is given.", Unit: calc.Percent},
		calc.Output{Key: "deposits", Label: "Deposits", Help: "The rest of the balance sheet, as a share of assets.", Unit: calc.Percent},
		calc.Output{Key: "simulated_pd", Label: "Simulated resolution probability", Help: "By plain Monte Carlo, as a check.", Unit: calc.Percent, Probability: true, Slow: true},
	)
	for l, layer := range bailInLayers {
		outputs = append(outputs, calc.Output{
			Key: bailInSimulated[l], Label: "Simulated " + layer.noun + " spread", Help: "By plain Monte Carlo, as a check.", Unit: calc.BP, Slow: true,
		})
	}
	return outputs
}
