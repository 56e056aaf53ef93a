package blackcox

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "default", Title: "The chance of default, with and without a barrier", Query: "barrier_growth=0",
			Vary: []string{"barrier=54:68:2", "vol=20%:35%:1%", "rate=3%,3.5%"}, Ask: []string{"merton_pd", "barrier_pd", "pd"},
			Text: "A firm's assets are worth {assets}, and their volatility is {vol} a year. It owes {face} in {maturity}, in one payment. " +
				"A covenant lets creditors take the assets as soon as their value falls to {barrier}. The riskless rate is {rate}, compounded continuously. " +
				"Use the model of Black and Cox with this constant barrier, and give risk-neutral probabilities.",
		},
		{
			ID: "claims", Title: "Debt and equity under a safety covenant",
			Vary: []string{"barrier=45:65:2.5", "vol=24%:36%:1%", "rate=3%,3.5%"}, Ask: []string{"barrier_now", "debt", "equity"},
			Text: "A firm's assets are worth {assets}, and their volatility is {vol} a year. It owes {face} in {maturity}, in one payment. " +
				"Creditors take the assets as soon as their value falls to a barrier, which grows at {barrier_growth} a year and reaches {barrier} at maturity. " +
				"The riskless rate is {rate}. Both rates are compounded continuously, and default costs nothing. Use the model of Black and Cox.",
		},
	},
}

// The conditions on which the steps depend.
const (
	isCrossed    = "assets <= barrier_now"
	hasNoBarrier = "barrier == 0"
	canTouch     = "barrier > 0 && assets > barrier_now"
)

func write(s *steps.Sheet) {
	s.Neutral("payout", 0)
	s.Neutral("barrier", 0)
	s.Neutral("barrier_growth", 0)
	s.Require("barrier <= face", "The barrier must be at most the face value.")
	s.Require("vol > 0", "The formulas divide by the volatility, which must be above zero.")
	writeDefault(s)
	writeDefaultAssets(s)
	writeClaims(s)
	writeMertonSpread(s)
}

func writeDefault(s *steps.Sheet) {
	s.Heading("The chance of default")
	s.Step("d2", "d_2", calc.Plain, "Start with Merton's distance to default, which looks only at the assets at maturity.",
		"(ln(assets/face) + (rate - payout - vol^2/2)*maturity)/(vol*sqrt(maturity))")
	s.Result("merton_pd", "PD_M", "Without a barrier, the firm defaults only if its assets end below the face value.", "Phi(-d2)")
	s.Result("barrier_now", "K_0", "Find the level of the barrier today.", "barrier*exp(-barrier_growth*maturity)")
	s.When(canTouch, func() {
		s.Step("distance", "y", calc.Plain, "Measure how far the assets are above the barrier, as a logarithm.", "ln(assets/barrier_now)")
		s.Step("face_distance", "k", calc.Plain, "Measure in the same way how far the face value is above the barrier at maturity.", "ln(face/barrier)")
		s.Step("drift", "ν_−", calc.Plain, "Find the risk-neutral drift of the assets' distance from the barrier.", "rate - payout - barrier_growth - vol^2/2")
	})
	writeRecovery(s, "recovers", "R_−", "drift", "d2",
		"The barrier adds the paths that touch it and yet end above the face value. The reflection principle gives their chance.")
	s.Result("pd", "PD", "Add the two chances of default.", "merton_pd + recovers").
		Or(hasNoBarrier, "There is no barrier, so this is the whole chance of default.", "merton_pd").
		Or(isCrossed, "The barrier is already crossed, so the firm defaults at once.", "1")
	touches := touchAt("drift")
	const sentence = "The assets touch the barrier if they end below it, or if they touch it and then end above it. Add those two chances."
	s.Result("barrier_pd", "H_−", sentence, touches.usual).
		Or(hasNoBarrier, "", "0").
		Or(isCrossed, "The assets have touched the barrier for certain.", "1").
		Or(touches.isFar, sentence+farSentence, touches.far)
}

func writeDefaultAssets(s *steps.Sheet) {
	const usual = "assets*exp(-payout*maturity)*(Phi(-d1) + asset_recovers)"
	s.Heading("What creditors take in default")
	s.Step("d1", "d_1", calc.Plain, "To value a payment of the assets, raise the drift by σ². That turns d₂ into d₁.", "d2 + vol*sqrt(maturity)")
	s.When(canTouch, func() {
		s.Step("asset_drift", "ν_+", calc.Plain, "Raise the drift of the distance from the barrier in the same way.", "drift + vol^2")
	})
	writeRecovery(s, "asset_recovers", "R_+", "asset_drift", "d1", "At that drift, find again the chance of touching the barrier and yet ending above the face value.")
	s.When(canTouch+" && payout > 0", func() {
		writeTouch(s, "asset_touches", "H_+", "asset_drift", "At that drift, find again the chance of touching the barrier.")
		s.Step("steep_drift", "η", calc.Plain, "The later the barrier is touched, the more has been paid out. This downward drift allows for that.", "-sqrt(asset_drift^2 + 2*payout*vol^2)")
		writeTouch(s, "steep_touches", "H_η", "steep_drift", "Find the chance of touching the barrier at this drift.")
		s.Step("taken_early", "G", calc.Plain, "Creditors get this share of today's assets through defaults at the barrier.", "exp((steep_drift - asset_drift)*distance/vol^2)*steep_touches")
	})
	s.Step("default_assets", "A", calc.Money, "Creditors take the assets in any default. Find the value of that today.", usual).
		Or(isCrossed, "", "assets").
		Or("payout > 0 && barrier > 0", "Add the defaults at maturity, which come after all the payouts. This is the value today of the assets that creditors take.",
			"assets*(taken_early + exp(-payout*maturity)*(Phi(-d1) + asset_recovers - asset_touches))")
}

func writeClaims(s *steps.Sheet) {
	const call = "assets*exp(-payout*maturity)*(Phi(d1) - asset_recovers) - riskless_debt*(Phi(d2) - recovers)"
	s.Heading("Debt and equity")
	s.Step("riskless_debt", "B", calc.Money, "Discount the face value at the riskless rate.", "face*exp(-rate*maturity)")
	s.Result("debt", "D", "Creditors get the face value if there is no default, and otherwise the assets.", "riskless_debt*(Phi(d2) - recovers) + default_assets").
		Or(isCrossed, "Creditors take the assets at once.", "assets")
	s.Result("spread", "s", "The credit spread is the debt's yield less the riskless rate.", "ln(face/debt)/maturity - rate").
		Or("barrier == face && barrier_growth == rate && assets > barrier_now", "The barrier is always the discounted face value. Creditors can lose nothing, so they get no spread.", "0").
		Or("pd < 1e-6", unlikelySentence, "-ln(1 - (pd - default_assets/riskless_debt))/maturity")
	s.Result("equity", "E", "Equity is a call on the assets. A barrier makes it a down-and-out call. If there is no default, shareholders keep the assets and pay the face value.", call).
		Or(isCrossed, "Shareholders get nothing.", "0").
		Or("payout > 0", "Equity, with its payouts, is worth the assets less the debt.", "assets - debt")
	s.Result("call", "C", "Without the payouts, equity is a call on the assets. A barrier makes it a down-and-out call. If there is no default, shareholders keep the assets and pay the face value.", call).
		Or("payout == 0 || "+isCrossed, "", "equity")
}

const unlikelySentence = "Default is so unlikely that the yield is very close to the riskless rate. So find the spread from the expected loss, which is more precise."

func writeMertonSpread(s *steps.Sheet) {
	const recovered = "assets*exp(-payout*maturity)*Phi(-d1)/riskless_debt"
	s.Heading("Without the barrier")
	s.Result("merton_spread", "s_M", "For comparison, find the spread in Merton's model, where creditors must wait until maturity.", "-ln(Phi(d2) + "+recovered+")/maturity").
		Or(hasNoBarrier, "", "spread").
		Or("merton_pd < 1e-6", unlikelySentence, "-ln(1 - (merton_pd - "+recovered+"))/maturity")
}
