package mertonfirm

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// WriteDiscounting adds the first steps of a working that ends in Merton's firm. It has no payout and no cost of default, unless the user gives them.
func WriteDiscounting(s *steps.Sheet) {
	s.Neutral("payout", 0)
	s.Neutral("recovery", 1)
	s.Step("riskless_debt", "K", calc.Money, "Discount the face value at the riskless rate. The debt would be worth this if it could not default.", "face*exp(-rate*maturity)")
}

// D1 is the formula of d₁. Like the steps below, it needs the names assets and vol.
const D1 = "(ln(assets/face) + (rate - payout + vol^2/2)*maturity)/(vol*sqrt(maturity))"

// WriteDefault adds the default probability. The working must have the step d2.
func WriteDefault(s *steps.Sheet) {
	s.Gives("distance", "d2")
	s.Result("pd", "PD", "The firm defaults if its assets end below the face value. Look up the risk-neutral chance of that in the normal distribution.", "Phi(-d2)")
}

// WriteDebt adds the debt, its spread and the measures that follow. The working must have the steps d1, d2 and pd.
func WriteDebt(s *steps.Sheet) {
	s.Step("default_assets", "A", calc.Money, "Find the present value of the assets that the firm has if it defaults.", "assets*exp(-payout*maturity)*Phi(-d1)")
	s.Result("debt", "D", "Creditors get the face value if there is no default, and otherwise what they recover from the assets.", "riskless_debt*Phi(d2) + recovery*default_assets")
	s.Result("default_cost", "C", "The rest of those assets is lost in default.", "(1 - recovery)*default_assets")
	s.Result("expected_loss", "EL", "The expected loss is the chance of default, less what creditors recover as a share of the riskless debt.", "pd - recovery*default_assets/riskless_debt")
	s.Result("spread", "s", "The credit spread is the yearly rate that pays for that loss.", "-ln(1 - expected_loss)/maturity").
		Or("expected_loss > 0.5", "The credit spread is the debt's yield less the riskless rate.", "ln(face/debt)/maturity - rate")

	s.Heading("Other measures of risk")
	s.Result("expected_recovery", "RR", "If the firm defaults, creditors expect this share of the face value.", "recovery*default_assets/(riskless_debt*pd)").
		Or("pd < 1e-300", "The chance of default is too small to divide by. The share that creditors would recover is then close to this ratio.", "recovery*d2/d1*(1 - 1/d1^2 + 3/d1^4)/(1 - 1/d2^2 + 3/d2^4)")
	s.Result("linear_distance", "DD", "KMV's simpler distance to default counts the standard deviations between the assets and the face value.", "(assets - face)/(assets*vol*sqrt(maturity))")
	s.Result("real_distance", "d_μ", "In the real world the assets earn their expected return, which takes the place of the riskless rate in d₂.",
		"(ln(assets/face) + (drift - payout - vol^2/2)*maturity)/(vol*sqrt(maturity))").Or("!given(drift)", "", "d2")
	s.Result("real_pd", "PD_μ", "The real-world chance of default follows from that distance.", "Phi(-real_distance)").Or("!given(drift)", "", "pd")
	if s.In.Has("junior_face") {
		writeRanks(s)
	}
}

func writeRanks(s *steps.Sheet) {
	s.Heading("Senior and junior debt")
	s.Require("junior_face >= 1e-6*face && junior_face <= (1 - 1e-6)*face", "The junior debt must be a part of all the debt, and leave each class at least a millionth of it.")
	s.Step("senior_face", "F_S", calc.Money, "The senior creditors are owed the rest of the face value.", "face - junior_face")
	s.Step("safe_level", "B", calc.Money, "They are paid in full if the assets end above this level.", "senior_face/recovery").
		Or("senior_face > recovery*face", "So much is lost in default that they lose something whenever the firm defaults.", "face")
	s.Step("senior_d1", "d_1,S", calc.Plain, "Find d₁ again, with that level in place of the face value.",
		"(ln(assets/safe_level) + (rate - payout + vol^2/2)*maturity)/(vol*sqrt(maturity))")
	s.Step("senior_d2", "d_2,S", calc.Plain, "Find d₂ from it.", "senior_d1 - vol*sqrt(maturity)")
	s.Result("senior_debt", "D_S", "The senior debt is valued as the whole debt was.",
		"senior_face*exp(-rate*maturity)*Phi(senior_d2) + recovery*assets*exp(-payout*maturity)*Phi(-senior_d1)")
	s.Result("junior_debt", "D_J", "The junior debt is worth the remainder.", "debt - senior_debt").
		Or("senior_debt > 0.9999*debt", "The junior debt is worth too little to be found as a remainder. So value its payments: in full without default, and in part between B and F.",
			"exp(-rate*maturity)*(junior_face*Phi(d2) - senior_face*(Phi(senior_d2) - Phi(d2))) + recovery*assets*exp(-payout*maturity)*(Phi(senior_d1) - Phi(d1))")
	s.Require("junior_debt > 1e-100*junior_face", "The junior debt is almost worthless.")
	s.Result("senior_spread", "s_S", "The senior spread is that debt's yield less the riskless rate.", "ln(senior_face/senior_debt)/maturity - rate")
	s.Result("junior_spread", "s_J", "The junior spread is found in the same way.", "ln(junior_face/junior_debt)/maturity - rate")
}
