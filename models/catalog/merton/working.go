package merton

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog/internal/mertonfirm"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "claims", Title: "Equity, debt and the credit spread", Query: "assets=120&maturity=2",
			Vary: []string{"vol=20%:40%:1%", "face=80:110:5", "rate=5%,5.5%"}, Ask: []string{"equity", "debt", "spread"},
			Text: "A firm's assets are worth {assets}, and their volatility is {vol} a year. Its only debt is a zero-coupon bond with a face value of {face}, due in {maturity}. " +
				"The riskless rate is {rate}, compounded continuously. In default, creditors receive {recovery} of the assets. Use Merton's model.",
		},
		{
			ID: "distance", Title: "Distance to default", Query: "drift=0.08",
			Vary: []string{"assets=115:150:5", "vol=20%:35%:1%", "rate=5%,5.5%"}, Ask: []string{"distance", "pd", "real_pd"},
			Text: "A firm owes {face} in {maturity}. Its assets are worth {assets}. They have a volatility of {vol} and an expected return of {drift} a year. " +
				"The riskless rate is {rate}. Both rates are compounded continuously. Use Merton's model. " +
				"The distance to default is the risk-neutral d₂.",
		},
	},
}

func write(s *steps.Sheet) {
	s.Heading("The chance of default")
	s.Require("vol > 0", "The formulas divide by the volatility, which must be above zero.")
	mertonfirm.WriteDiscounting(s)
	s.Step("d1", "d_1", calc.Plain, "Equity is a call option on the assets, whose strike is the face value. So start with d₁ of the Black–Scholes formula.", mertonfirm.D1)
	s.Step("d2", "d_2", calc.Plain, "d₂ is the distance to default. It says how far the expected logarithm of the final assets lies above that of the face value, in standard deviations.",
		"d1 - vol*sqrt(maturity)")
	mertonfirm.WriteDefault(s)

	s.Heading("Equity")
	s.Step("exposure", "Δ", calc.Plain, "Delta is the gain in equity when the assets rise by 1. It counts the payouts and the call.", "1 - exp(-payout*maturity)*Phi(-d1)").
		Or("payout == 0", "The call's delta is the gain in equity when the assets rise by 1.", "Phi(d1)")
	s.Result("equity", "E", "Equity is worth delta times the assets, less the value today of the face value that shareholders expect to pay.", "assets*exposure - riskless_debt*Phi(d2)")
	s.Require("equity > 1e-100*assets", "The equity is almost worthless.")
	s.Result("equity_vol", "σ_E", "Leverage makes equity more volatile than the assets.", "vol*exposure*assets/equity")

	s.Heading("Debt")
	mertonfirm.WriteDebt(s)
	s.Check("Check that all the claims add up to the assets.", "equity + debt + default_cost == assets")
}
