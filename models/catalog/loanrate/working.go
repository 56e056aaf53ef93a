package loanrate

import (
	"fmt"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/loanrate"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "rate", Title: "The fair loan rate and the expected returns",
		Vary: []string{"equity=20:40:2", "vol=25%:45%:2%", "rate=5%,5.5%"}, Ask: []string{"face", "loan_rate", "equity_return", "debt_return"},
		Text: "A firm buys assets for {assets}. Its shareholders pay in {equity}. It borrows the rest with one zero-coupon loan, due in {maturity}. " +
			"The assets have a volatility of {vol} and an expected return of {drift} a year. The riskless rate is {rate}. These rates and the loan rate are compounded continuously. " +
			"An investor's expected return is the expected payoff divided by the sum paid in, less 1. " +
			"In default, the lender takes all the assets at no cost. Use Merton's model. You will need a spreadsheet or another solver.",
	}},
}

// lowestD2 is the d₂ below which default is certain, to within rounding.
const lowestD2 = "(-8 - vol*sqrt(maturity))"

// hasPeak holds if the loan's value peaks at a d₂ above that.
const hasPeak = "vol*sqrt(maturity)*Phi(" + lowestD2 + ") < (1 - recovery)*phi(" + lowestD2 + ")"

// faceAt returns the formula of the face value that has a given d₂.
func faceAt(d2 string) string {
	return "assets*exp((rate - vol^2/2)*maturity - " + d2 + "*vol*sqrt(maturity))"
}

func write(s *steps.Sheet) {
	s.Neutral("recovery", 1)
	s.Require("vol > 0", "The formulas divide by the volatility, which must be above zero.")
	s.Require(fmt.Sprint("vol*sqrt(maturity) <= ", loanrate.MaxSD), "The volatility is too high for this maturity: the face value grows too large to represent.")
	s.Require("equity < assets", "The equity must be below the assets, or there is nothing to borrow.")
	s.Require("equity >= 1e-6*assets", "The equity must be at least a millionth of the assets, or it is lost in rounding.")
	writeCapacity(s)
	writeLoan(s)
	writeReturns(s)
}

func writeCapacity(s *steps.Sheet) {
	s.Heading("What the firm borrows")
	s.Step("lent", "D", calc.Money, "The firm borrows what its shareholders do not pay in.", "assets - equity")
	s.When(hasPeak, func() {
		s.Solve(steps.Root{
			Key: "peak_d2", Symbol: "d*",
			Sentence: "Default is costly, so the loan's value peaks as the face value rises. At the peak, the gain from a higher face value equals the cost of more defaults. Find the d₂ of that peak.",
			Equation: "vol*sqrt(maturity)*Phi(peak_d2) == (1 - recovery)*phi(peak_d2)", From: lowestD2, To: "10",
			CheckSentence: "Check that the gain and the cost are equal there.",
		})
		s.Step("peak_face", "F*", calc.Money, "The definition of d₂, solved for the face value, gives the face value at the peak.", faceAt("peak_d2"))
	})
	s.Step("highest_face", "F_max", calc.Money, "", "if("+hasPeak+", peak_face, "+faceAt(lowestD2)+")")
	s.Result("debt_capacity", "D_max", "The debt capacity is the loan's value at that peak. No face value raises more.",
		"peak_face*exp(-rate*maturity)*Phi(peak_d2) + recovery*assets*Phi(-peak_d2 - vol*sqrt(maturity))").
		Or("recovery == 1", "Default costs nothing, so a high enough face value can raise any sum below the assets. So the debt capacity equals the assets.", "assets").
		Or("!("+hasPeak+")", "The loan is worth most at a face value so high that default is almost certain. So the debt capacity is what creditors would then recover.", "recovery*assets")
	s.Require("lent <= debt_capacity + 1e-14*assets", "The loan must be at most the debt capacity.")
}

// writeLoan seeks the rate, since the face values that must be tried can differ by more powers of ten than bisection covers.
func writeLoan(s *steps.Sheet) {
	s.Heading("The fair loan")
	s.Solve(steps.Root{
		Key: "loan_rate", Symbol: "k_D", Unit: calc.Percent,
		Sentence: "The loan is fair if its value in Merton's model equals the sum that is lent. A trial loan rate fixes the face value, d₁ and d₂, as the next steps show. Find the lowest rate that makes the loan fair.",
		Equation: "face*exp(-rate*maturity)*Phi(d2) + recovery*assets*Phi(-d1) == lent", From: "rate", To: "ln(highest_face/lent)/maturity",
		Trial: func() {
			s.Result("face", "F", "The face value is the sum that is lent, with interest at the loan rate.", "lent*exp(loan_rate*maturity)")
			s.Step("d1", "d_1", calc.Plain, "Find d₁ of the Black–Scholes formula, with the face value as the strike.", "(ln(assets/face) + (rate + vol^2/2)*maturity)/(vol*sqrt(maturity))")
			s.Step("d2", "d_2", calc.Plain, "Subtract σ√T from d₁ to get d₂.", "d1 - vol*sqrt(maturity)")
		},
		CheckSentence: "Check that the loan is worth what is lent.",
	})
	s.Gives("loan_rate", "loan_rate")
	s.Result("annual_loan_rate", "K_D", "Convert the loan rate to yearly compounding.", "exp(loan_rate) - 1").
		Or("loan_rate > 709.78", "Compounded once a year, the loan rate is too large to represent.", "none")
	s.Result("pd", "PD", "The firm defaults if its assets end below the face value. Look up the risk-neutral chance of that.", "Phi(-d2)")
	s.Result("spread", "s", "The credit spread is the loan rate less the riskless rate.", "loan_rate - rate").
		Or("(loan_rate - rate)*maturity < 1e-7", "The credit spread is too small to be found as a difference of rates. It then equals the expected loss per year.",
			"(pd - recovery*assets*Phi(-d1)/lent)/maturity")
	s.Result("default_cost", "C", "This is the value today of the assets that are lost in default. The loan is fair, so shareholders bear that cost.", "(1 - recovery)*assets*Phi(-d1)")
}

func writeReturns(s *steps.Sheet) {
	s.Heading("Expected returns in the real world")
	s.Result("asset_return", "μ_V", "Up to maturity, the assets are expected to earn this return.", "exp(drift*maturity) - 1")
	s.Step("real_d1", "d_1,μ", calc.Plain, "Find d₁ again, with the assets' expected return in place of the riskless rate.", "(ln(assets/face) + (drift + vol^2/2)*maturity)/(vol*sqrt(maturity))")
	s.Step("real_d2", "d_2,μ", calc.Plain, "Find d₂ from it.", "real_d1 - vol*sqrt(maturity)")
	s.Result("real_pd", "PD_μ", "That gives the real-world chance of default.", "Phi(-real_d2)")
	s.Result("equity_return", "μ_E", "Shareholders get the assets less the face value, unless the firm defaults. Compare what they can expect with what they pay in.",
		"(assets*exp(drift*maturity)*Phi(real_d1) - face*Phi(real_d2))/equity - 1")
	s.Result("debt_return", "μ_D", "The lender gets the face value, or else what is recovered from the assets. Compare what it can expect with what it lends.",
		"(face*Phi(real_d2) + recovery*assets*exp(drift*maturity)*Phi(-real_d1))/lent - 1")
}
