// Package layers declares a bank with Tier 2, SNP and senior bonds, for the calculators that price those.
package layers

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/field"
)

// All names the layers, in the order of bailin.Layer.
var All = [...]struct{ Key, Label, Noun string }{{"tier2", "Tier 2", "Tier 2"}, {"snp", "SNP", "SNP"}, {"senior", "Senior", "senior"}}

// Keys returns one key for each layer, such as "snp_spread".
func Keys(prefix, suffix string) []string {
	keys := make([]string, len(All))
	for l, layer := range All {
		keys[l] = prefix + layer.Key + suffix
	}
	return keys
}

// Resolves holds where there is a resolution, and so its cost and trigger.
var Resolves = calc.When("convention", "resolution")

// Inputs declares the bank, which bond-market shares.
func Inputs() []calc.Input {
	share := func(key, label, help, value string, lo, hi float64) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: help, Unit: calc.Percent, Default: value,
			Range: calc.Below(0, 1), Slider: calc.Slider{Min: lo, Max: hi, Step: 0.001},
		}
	}
	vol := field.Vol("Asset volatility", "The yearly volatility of the bank's assets, not of its shares.", "0.035")
	vol.Range, vol.Slider = calc.Closed(0, 1), calc.Slider{Max: 0.08, Step: 0.001}
	rate := field.Rate("0.005")
	rate.Range, rate.Rare = calc.Closed(-0.05, 0.5), true
	maturity := field.Maturity("All three classes of bonds have this maturity.", "5")
	maturity.Range, maturity.Slider.Max = calc.Closed(0.01, 50), 10
	mrel := share("mrel", "MREL", "As a share of risk-weighted assets. It sets SNP bonds to 0.14 × MREL. The sum of SNP and senior bonds stays the same.", "", 0.1, 0.4)
	mrel.Unset = "the SNP share as entered"
	cost := share("resolution_cost", "Resolution cost", "Share of the assets lost in resolution.", "0.02", 0, 0.1)
	cost.Symbol = "Z"
	cost.Range = calc.Closed(0, 1)
	cost.When = Resolves
	trigger := share("trigger", "Trigger", "Resolution starts below this ratio of equity to assets. At 0, it starts when equity is used up.", "0", 0, 0.1)
	trigger.Symbol, trigger.When = "κ", Resolves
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

// Each returns an output for each layer, whose key and label go before those of o.
func Each(o calc.Output) []calc.Output {
	outputs := make([]calc.Output, len(All))
	for l, layer := range All {
		outputs[l] = o
		outputs[l].Key, outputs[l].Label = layer.Key+o.Key, layer.Label+o.Label
	}
	return outputs
}
