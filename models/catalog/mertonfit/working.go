package mertonfit

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog/internal/mertonfirm"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "fit", Title: "Assets and default risk from the share price",
		Vary: []string{"equity=2:5:0.25", "equity_vol=60%:90%:2%"}, Ask: []string{"assets", "vol", "pd"},
		Text: "A firm's shares are worth {equity} in all, and their volatility is {equity_vol} a year. The firm must repay {face} in {maturity}. " +
			"The riskless rate is {rate}, compounded continuously. Fit Merton's model. You will need a spreadsheet or another solver.",
	}},
}

// write turns the two equations into one in d₂, which bisection always solves.
func write(s *steps.Sheet) {
	s.Heading("Two equations for two unknowns")
	s.Require("equity_vol > 0", "The formulas divide by the volatility, which must be above zero.")
	s.Require("equity > 1e-6*face*exp(-rate*maturity)", "The equity must be at least a millionth of the debt, or it is lost in rounding.")
	mertonfirm.WriteDiscounting(s)
	s.Equation("The assets V and their volatility σ cannot be observed. The first equation says that equity is a call option on the assets. Δ is that call's delta.",
		"equity == assets*exposure - riskless_debt*Phi(d2)")
	s.Equation("The second equation says how leverage turns the assets' volatility into that of the shares.", "equity_vol*equity == vol*assets*exposure")

	s.Heading("The solution")
	s.Step("least_vol", "σ_min", calc.Percent, "If the debt were riskless, the assets would have this volatility. The true one is no lower.", "equity_vol*equity/(equity + riskless_debt)").WorkbookOnly()
	s.Solve(steps.Root{
		Key: "d2", Symbol: "d_2",
		Sentence: "A trial value of d₂ fixes σ and V, as the next steps show. So only one unknown is left: the d₂ at which the first equation holds.",
		Equation: "assets*exposure - riskless_debt*Phi(d2) == equity",
		From:     "max(min(ln(equity/riskless_debt) - payout*maturity, 0)/(least_vol*sqrt(maturity)) - equity_vol*sqrt(maturity), -10 - equity_vol*sqrt(maturity))",
		To:       "ln(1 + equity/riskless_debt)/(least_vol*sqrt(maturity))",
		Trial: func() {
			s.Result("vol", "σ", "The first equation gives V·Δ. Put that into the second, which then gives the assets' volatility.", "equity_vol*equity/(equity + riskless_debt*Phi(d2))")
			s.Result("assets", "V", "The definition of d₂, solved for V, gives the assets.", "riskless_debt*exp(d2*vol*sqrt(maturity) + (vol^2/2 + payout)*maturity)")
			s.Step("d1", "d_1", calc.Plain, "Add σ√T to d₂ to get d₁.", "d2 + vol*sqrt(maturity)")
			s.Step("exposure", "Δ", calc.Plain, "Delta is the gain in equity when the assets rise by 1. It counts the payouts and the call.", "1 - exp(-payout*maturity)*Phi(-d1)").
				Or("payout == 0", "The call's delta is the gain in equity when the assets rise by 1.", "Phi(d1)")
		},
		CheckSentence: "Check the first equation: the model gives the observed equity.",
	})
	s.Check("Check the second equation: the model also gives the observed volatility.", "vol*exposure*assets/equity == equity_vol")
	s.Gives("equity", "equity")
	s.Gives("equity_vol", "equity_vol")

	s.Heading("Default and debt")
	mertonfirm.WriteDefault(s)
	mertonfirm.WriteDebt(s)
}
