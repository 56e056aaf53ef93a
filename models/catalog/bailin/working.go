package bailin

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/bailin"
	"bankrisk/models/catalog/internal/layers"
)

// Working gives the outline of the method, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "layers", Title: "How a bond's rank affects its spread", Query: "paths=10000",
		Vary: []string{"vol=3%:5%:0.2%", "equity=6%:10.5%:0.5%", "rate=0.5%,1%"}, Ask: []string{"pd", "tier2_spread", "snp_spread"},
		Text: "A bank's assets have a volatility of {vol} a year. As shares of its assets, it has equity of {equity}, Tier 2 bonds of {tier2}, " +
			"senior non-preferred (SNP) bonds of {snp} and senior bonds of {senior}. All bonds mature in {maturity}. " +
			"The bank is resolved at the first quarterly audit at which its equity is gone, at a cost of {resolution_cost} of its assets. Use the calculator “Bail-in bonds”.",
	}},
}

// leastVol is the lowest volatility by which the steps divide.
const leastVol = 1e-6

// subscript returns that of a layer's symbols.
func subscript(layer int) string { return [...]string{"_T2", "_SNP", "_S"}[layer] }

// attachment returns the name of the payout below which a layer loses principal.
func attachment(layer int) string {
	return [...]string{"liabilities", "snp_attachment", "senior_attachment"}[layer]
}

func write(s *steps.Sheet) {
	b, err := bank(s.Outline())
	if err != nil {
		s.Say("The model refuses these inputs.")
		return
	}
	s.Symbol("equity", "k")
	for l, layer := range layers.All {
		s.Symbol(layer.Key, "B"+subscript(l))
		s.Symbol(layer.Key+"_lost", "ℓ"+subscript(l))
	}
	writeBalanceSheet(s)
	if s.In.Holds(layers.Resolves) {
		writeResolution(s)
		writeParCoupons(s)
	} else {
		writeThesis(s, b)
	}
	s.Derived("snp_senior_ratio", "R", "Compare the SNP spread with the senior spread.", "snp_spread/senior_spread")
	s.Heading("A check by simulation")
	s.FromModel("simulated_pd", "PD_MC", "Simulate paths of the assets, and count the share on which the bank is resolved. That is usually within about two standard errors of the probability above.")
}

func writeBalanceSheet(s *steps.Sheet) {
	s.Heading("The balance sheet")
	s.Step("liabilities", "L", calc.Percent, "The bank's assets are 1 today, and its liabilities are the assets less the equity. Tier 2 bonds lose principal if less than this is paid out.", "1 - equity")
	snp, senior := "snp", "senior"
	if s.In.Has("mrel") {
		s.Symbol("mrel", "M")
		s.Result("snp_share", "B′_SNP", "MREL sets the SNP bonds, by the ratio of the thesis's Table 14.", "0.14*mrel")
		s.Result("senior_share", "B′_S", "Senior bonds change so that the sum of senior and SNP bonds stays the same.", "senior + snp - snp_share")
		snp, senior = "snp_share", "senior_share"
	} else {
		s.Gives("snp_share", snp)
		s.Gives("senior_share", senior)
	}
	s.Step("snp_attachment", "A_SNP", calc.Percent, "SNP bonds lose principal once Tier 2 is used up, which is below this payout.", "liabilities - tier2")
	s.Step("senior_attachment", "A_S", calc.Percent, "Senior bonds lose principal below this payout.", "snp_attachment - "+snp)
	s.Result("deposits", "D", "The rest is deposits, which rank first.", "senior_attachment - "+senior)
}

func writeResolution(s *steps.Sheet) {
	s.Neutral("trigger", 0)
	s.Symbol("resolution", "τ")
	s.Heading("The chance of resolution")
	s.Step("barrier", "V_B", calc.Percent, "An audit starts resolution if the assets are below this level.", "liabilities/(1 - trigger)")
	s.Say("The assets are lognormal. Carry the density of the surviving bank's assets from one audit to the next, by numerical integration. " +
		"At each audit, remove the part in which the capital ratio is below zero or any trigger. The bank is then resolved, at the date τ.")
	s.FromModel("pd", "PD", "Add up those parts over all audits.").DefinedAs("Prob(resolution <= maturity)")
	s.Say("In resolution, the assets less the resolution cost are paid out by rank. Each layer loses the share ℓ of its principal that is not paid.")
	for l, layer := range layers.All {
		s.FromModel(layer.Key+"_loss_chance", "P"+subscript(l), layer.Label+" bonds lose some principal with this chance.").DefinedAs("Prob(" + layer.Key + "_lost > 0)")
	}
}

func writeParCoupons(s *steps.Sheet) {
	s.Symbol("audits_per_year", "m")
	s.Symbol("audit_time", "t_k")
	s.Heading("The spreads")
	s.Step("period", "Δ", calc.Years, "The bank pays a coupon at each audit that it passes. The audits, at the dates t in the sums below, are this far apart.", "1/audits_per_year")
	s.Step("riskless_coupon", "c_0", calc.Percent, "A riskless bond sells at par with this coupon.", "(exp(rate*period) - 1)/period")
	s.Say("Resolution by maturity costs a bond one coupon and the share ℓ of its principal. A spread must pay for the value of that loss, and is earned only at the audits that the bank passes.")
	for l, layer := range layers.All {
		spread := layer.Key + "_spread"
		s.FromModel(spread, "s"+subscript(l), "Find the "+layer.Noun+" spread. Outcomes without resolution by maturity count as zero in the mean.").
			DefinedAs("Mean(exp(-rate*resolution)*(riskless_coupon*period + " + layer.Key + "_lost))/(period*Sum(exp(-rate*audit_time)*Prob(resolution > audit_time)))")
		s.Derived(layer.Key+"_yield", "c"+subscript(l), "Add the riskless coupon to get the yield.", "riskless_coupon + "+spread)
	}
}

func writeThesis(s *steps.Sheet, b bailin.Bank) {
	below := func(level string) string { return "Phi((ln(" + level + ") + total_vol^2/2)/total_vol)" }
	s.Heading("One test, at maturity")
	s.Step("total_vol", "v", calc.Plain, "The discounted assets are lognormal with a mean of 1. Their logarithm has this standard deviation at maturity.", "vol*sqrt(maturity)")
	s.DerivedIf(b.Vol >= leastVol, "pd", "PD", "The bank is resolved if its discounted assets end below its liabilities.", below("liabilities"))
	for l, layer := range layers.All {
		hasFormula := b.Vol >= leastVol && b.Attachment(bailin.Layer(l)) > 1e-6
		s.DerivedIf(hasFormula, layer.Key+"_loss_chance", "P"+subscript(l), layer.Label+" bonds lose some principal with this chance.", below(attachment(l)))
	}
	s.Heading("The spreads")
	for l, layer := range layers.All[:bailin.Senior] {
		s.FromModel(layer.Key+"_spread", "s"+subscript(l), "The "+layer.Noun+" spread is the mean share ℓ of the principal that is lost, divided by the maturity.").
			DefinedAs("Mean(" + layer.Key + "_lost)/maturity")
	}
	s.Derived("senior_spread", "s_S", "In this convention, senior bonds lose everything if they lose anything.", "senior_loss_chance/maturity")
}
