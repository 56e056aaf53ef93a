package checkup

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/runs"
)

func report(in calc.Values, bank onebank.Bank) *calc.Report {
	r := &calc.Report{Heading: cmp.Or(bank.Heading(), "Each model's verdict"), Sources: sources(in), Limits: []string{
		"This report is not a rating or a forecast. The models know nothing of the loans' quality, the management, hedges, taxes or state support.",
	}}
	if preset, isReal := in.RealPreset(); isReal && in.Origin("rate") == calc.FromPreset {
		r.Sources, r.Assumptions = append(r.Sources, preset.Filed), []string{preset.Assumed}
	} else if isReal {
		r.Sources = append(r.Sources, preset.Filed+" This report uses a different rate.")
	}
	if hasMarket(bank) {
		r.Limits = append(r.Limits, "The models of the share price know only what the stock market knew. Only the two five-year probabilities can be compared with each other.")
	}
	if run, err := bank.Run(); err == nil && isValid(bank) {
		r.Finding, r.Table = runs.Finding(run), runs.Assumptions(run)
		r.Assumptions = append(r.Assumptions, runAssumptions(bank)...)
		r.Limits = append(r.Limits, "The run test asks whether the bank is solvent after a run. It does not say how likely a run is, or whether the bank could raise the cash in time. "+
			"Silicon Valley Bank passes it on its filed loss if assets sell at no discount, and it failed within two days.")
	}
	r.Assumptions = append(r.Assumptions, "Each model's main assumption stands beside its verdict. Its other settings are the defaults of its own calculator.")
	r.Sources = append(r.Sources, "The models are those of Merton (1974); Nagel and Purnanandam (2019); Merton (1977) and Ronn and Verma (1986); "+
		"Jiang, Matvos, Piskorski and Seru (2023); and Kalland-Olsen and Reiersen (2021).")
	return r
}

// isValid reports whether the run's calculator accepts the bank.
func isValid(bank onebank.Bank) bool {
	i := slices.IndexFunc(parts, func(p part) bool { return p.adapter == &onebank.BankRun })
	_, err := parts[i].evaluate(bank, calc.Request{})
	return err == nil
}

func sources(in calc.Values) (sentences []string) {
	has := func(origin calc.Origin) bool {
		return slices.ContainsFunc(onebank.Facts, func(key string) bool { return key != "name" && in.Has(key) && in.Origin(key) == origin })
	}
	switch {
	case in.Has(onebank.KeySource) && (has(calc.FromFile) || has(calc.FromPreset) && in.Origin(onebank.KeySource) == calc.FromPreset):
		sentences = append(sentences, in.Text(onebank.KeySource))
	case has(calc.FromFile):
		sentences = append(sentences, "The figures that are marked as filed come from files that this link does not name. The link also leaves out any warnings on those files.")
	}
	if has(calc.Entered) {
		sentences = append(sentences, "The figures that are marked as entered come from the author of this report.")
	}
	if _, isReal := in.RealPreset(); !isReal && (has(calc.FromDefault) || has(calc.FromPreset)) {
		sentences = append(sentences, "Numbers that are marked “example” are not your bank's. They come from one of this site's examples.")
	}
	return sentences
}

func runAssumptions(bank onebank.Bank) []string {
	all := []string{"A deposit that stays costs the bank less than its face value, by the franchise. Once the cash is gone, assets are sold at the fire-sale discount."}
	switch {
	case bank.Shift.Value == 0:
		all = append(all, "The assets are worth their book value, less the loss not in the books. No other loss is counted.")
	case bank.Positions.Rows == nil:
		all = append(all, "Under the shift, all assets other than cash are valued as one payment at their duration. The liabilities gain nothing beyond the franchise.")
	default:
		all = append(all, "Under the shift, each group of assets is valued as one payment at its term. The liabilities gain nothing beyond the franchise.")
	}
	return all
}
