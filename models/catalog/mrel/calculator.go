// Package mrel declares the calculator mrel: “MREL and subordination”.
package mrel

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/mrel"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("mrel", declare)

func declare() *calc.Calculator {
	ratio := func(key, label, symbol, help, value string, top float64) calc.Input {
		return calc.Input{
			Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Percent, Default: value,
			Range: calc.Closed(0, 1), Slider: calc.Slider{Max: top, Step: 0.001},
		}
	}
	return &calc.Calculator{
		Title: "MREL and subordination", Authors: cite.KallandOlsenReiersen,
		Question: "How much of its MREL can a bank be required to subordinate, and how much senior non-preferred debt would it need?",
		Words:    "TLAC BRRD subordination resolution SNP", Next: []string{"bail-in", "irb"},
		Sources: []calc.Work{cite.Directive2014, cite.KallandOlsenReiersen2021},
		Inputs: []calc.Input{
			{
				Key: "amounts", Label: "Amount", Help: "Book value of each class of assets.", Kind: calc.List, Row: "Asset class", MaxLen: 50,
				Unit: calc.Money, Default: "15,10,40,10,25", Range: calc.Closed(0, 1e18), Slider: calc.Slider{Max: 100, Step: 1},
			},
			{
				Key: "weights", Label: "Risk weight", Help: "Of each class of assets.", Kind: calc.List, Row: "Asset class", MaxLen: 50,
				Unit: calc.Percent, Default: "0,0,0.25,0.7,1", Range: calc.Closed(0, 12.5), Slider: calc.Slider{Max: 1.5, Step: 0.05},
			},
			ratio("pillar1", "Pillar 1", "P_1", "The minimum for every bank, as a share of risk-weighted assets.", "0.08", 0.12),
			ratio("pillar2", "Pillar 2", "P_2", "The supervisor's add-on, as a share of risk-weighted assets.", "0.01", 0.05),
			ratio("buffers", "Combined buffers", "C", "Share of risk-weighted assets, the countercyclical buffer included.", "0.04", 0.12),
			ratio("countercyclical", "Countercyclical buffer", "C_c", "The part of the buffers that never counts twice.", "0.01", 0.025),
			ratio("own_funds", "Own funds", "", "Equity and Tier 2, as a share of risk-weighted assets: the total capital ratio.", "0.15", 0.35),
			{
				Key: "issued", Label: "SNP already issued", Help: "Senior non-preferred debt with more than a year left.",
				Unit: calc.Money, Default: "0", Range: calc.Closed(0, 1e18), Slider: calc.Slider{Max: 10, Step: 0.1},
			},
		},
		Outputs: []calc.Output{
			{Key: "rwa", Label: "Risk-weighted assets", Help: "The sum of amounts times weights.", Unit: calc.Money, Headline: true},
			{Key: "low_limit", Label: "Cap by the formula, buffers counted once", Help: "As a share of risk-weighted assets. If 8 % of total assets is more, that amount is the cap instead. The thesis calls this share the low limit.", Unit: calc.Percent, Headline: true},
			{Key: "high_limit", Label: "Cap by the formula, buffers counted twice", Help: "As a share of risk-weighted assets. The countercyclical buffer still counts once. The thesis calls this share the high limit.", Unit: calc.Percent, Headline: true},
			{Key: "snp_to_issue", Label: "SNP to issue, with buffers counted once", Help: "The new senior non-preferred debt that is needed if the authority requires the full cap, with buffers counted once.", Unit: calc.Money, Headline: true},
			{Key: "requirement", Label: "Cap on subordination, as an amount", Help: "The largest amount that the authority can require to be subordinated. It is the formula's amount with buffers counted once, or 8 % of total assets if that is more.", Unit: calc.Money},
			{Key: "floor", Label: "8 % of total assets", Help: "The cap is never below this amount. The directive speaks of total liabilities and own funds.", Unit: calc.Money},
			{Key: "floor_binds", Label: "8 % of total assets sets the cap", Help: "Whether 8 % of total assets is more than the formula's amount with buffers counted once.", Kind: calc.Switch},
			{Key: "high_requirement", Label: "Cap as an amount, with buffers counted twice", Help: "The formula's amount with buffers counted twice, or 8 % of total assets if that is more.", Unit: calc.Money},
			{Key: "high_snp_to_issue", Label: "SNP to issue, with buffers counted twice", Help: "The new senior non-preferred debt that is needed if the authority requires the full cap, with buffers counted twice.", Unit: calc.Money},
			{Key: "total_assets", Label: "Total assets", Help: "The sum of the amounts.", Unit: calc.Money},
			{Key: "risk_weight", Label: "Average risk weight", Help: "Risk-weighted assets divided by total assets.", Unit: calc.Percent},
			{Key: "weighted", Label: "Risk-weighted amount", Help: "Of one class of assets.", Unit: calc.Money, Each: "amounts"},
		},
		Presets: []calc.Preset{
			{Name: "A hypothetical bank (Table 7)"},
			{Name: "A mortgage bank: 8 % sets the cap", Query: "amounts=10,85,5&weights=0,0.2,1&own_funds=0.2"},
			{Name: "Large buffers", Query: "pillar2=0.02&buffers=0.1&own_funds=0.22"},
		},
		Figures: []calc.Figure{
			{
				ID: "stack", Title: "The cap and its parts", Draw: drawStack,
				Exempt:  "the parts of the cap",
				Caption: "Both pillars count twice: once to absorb losses, once to recapitalise. One bar counts the buffers once. The other counts them twice, except for the countercyclical buffer.",
				After:   cite.After(cite.KallandOlsenReiersen, "", "The figure has no numbers. Ours add up to the 22 % of the thesis's example.", "Figure 6"),
			},
			{
				ID: "assets", Title: "From assets to risk-weighted assets", Draw: drawAssets,
				Exempt:  "the amounts beside their weighted values",
				Caption: "A bank with safe assets has few risk-weighted assets, and 8 % of its total assets is then its cap.",
				After:   cite.After(cite.KallandOlsenReiersen, "", "Its rows add up to 42, not to the 43 that it prints.", "Table 7"),
			},
		},
		Own:       []string{"amounts", "weights", "pillar2", "buffers", "countercyclical", "own_funds"},
		Explore:   calc.Exploration{Output: "snp_to_issue", X: "own_funds", Y: "pillar2"},
		Published: published(),
		Eval:      eval,
	}
}

func bank(in calc.Values) (mrel.Bank, error) {
	b := mrel.Bank{
		Pillar1: in.Float("pillar1"), Pillar2: in.Float("pillar2"), Buffers: in.Float("buffers"),
		Countercyclical: in.Float("countercyclical"), OwnFunds: in.Float("own_funds"), Issued: in.Float("issued"),
	}
	weights := in.List("weights")
	for i, amount := range in.List("amounts") {
		b.Exposures = append(b.Exposures, mrel.Exposure{Amount: amount, Weight: weights[i]})
	}
	if total, _ := b.Assets(); total == 0 {
		return b, calc.Refuse("amounts", "must have an entry above 0: the bank has no assets")
	}
	if b.Countercyclical > b.Buffers {
		return b, in.RefuseAgainst("countercyclical", calc.BeAtMost, "buffers", ": the combined buffers include the countercyclical one")
	}
	return b, nil
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bank(in)
	if err != nil {
		return err
	}
	total, rwa := b.Assets()
	low, high := b.LowLimit(), b.HighLimit()
	out.Set("rwa", rwa)
	out.Set("total_assets", total)
	out.Set("risk_weight", rwa/total)
	out.Set("low_limit", low)
	out.Set("high_limit", high)
	out.Set("floor", mrel.FloorShare*total)
	out.Flag("floor_binds", b.FloorBinds(low))
	out.Set("requirement", b.Requirement(low))
	out.Set("high_requirement", b.Requirement(high))
	out.Set("snp_to_issue", b.Shortfall(low))
	out.Set("high_snp_to_issue", b.Shortfall(high))
	for i, e := range b.Exposures {
		out.Set(calc.Nth("weighted", i), e.Amount*e.Weight)
	}
	if tie.Above(b.Requirement(low), total) {
		out.Warnf("The cap is more than the whole balance sheet. Check that the risk weights are as you meant: 1 is 100 %%.")
	}
	if low < 1 {
		out.Links = append(out.Links, calc.Link{
			Label: "Price a typical bank's bonds at this MREL", Calculator: "bail-in", Query: "mrel=" + number.Exact(number.Round(low, 12)),
		})
	}
	return nil
}
