package perpetualbank

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog/internal/friction"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "loan", Title: "The terms of a perpetual loan", Query: "rate=0.03&horizon=10",
			Vary: []string{"vol=30%:50%:2%", "ltv=70%:90%:2%", "rate=3%,3.5%"}, Ask: []string{"loan_recovery", "loan_coupon", "borrower_pd"},
			Text: "A bank makes a perpetual loan at par, at a loan-to-value ratio of {ltv}. The borrower's assets have a volatility of {vol} a year, " +
				"and the borrower defaults when that is best for its owners. The riskless rate is {rate}, compounded continuously. " +
				"Default is measured over {horizon}. You will need a spreadsheet or another solver for the recovery.",
		},
		{
			ID: "optimum", Title: "The bank's optimal debt", Query: figure24,
			Vary: []string{"vol=35%:55%:2%", "ltv=80%:90%:2%", "tax=22%,27%", "rate=1%,1.5%"}, Ask: []string{"leverage", "firm_value", "spread"},
			Text: "A bank lends {loan_size} as a perpetual loan, at a loan-to-value ratio of {ltv}. After each default it lends what it recovers on the same terms. " +
				"The borrowers' assets have a volatility of {vol} a year. The riskless rate is {rate}, compounded continuously. " +
				"The bank deducts interest at a tax rate of {tax}, and loses {bankruptcy_cost} of its assets if it fails. " +
				"It fails at the first default that leaves its income below its interest after tax. The firm value is its debt plus its equity, and leverage is the debt's share of that. " +
				"It chooses the perpetual debt that gives it the highest value. You will need a spreadsheet or another solver for the loan's recovery.",
		},
	},
}

// The conditions under which each rule sets the bank's debt.
const (
	atPar        = "!optimize && convention == 'par'"
	asInThesis   = "!optimize && convention == 'thesis'"
	needsOptimum = "optimize || convention == 'thesis'"
)

func write(s *steps.Sheet) {
	s.Neutral("tax", 0)
	s.Neutral("bankruptcy_cost", 0)
	s.Require("rate >= 0.0001", "The riskless rate must be at least 0.01 %.")
	s.Require("vol >= 0.001", "The volatility must be at least 0.1 %.")
	writeLoan(s)
	s.When(atPar, func() { writePar(s) })
	s.When(needsOptimum, func() {
		s.Heading("The optimal debt")
		s.When("tax == 0", func() {
			s.Say("Without tax, debt does not add to the bank's value. So there is no optimum, and the bank has no results.")
		})
		s.When("tax > 0", func() {
			writeOptimum(s)
			s.When(asInThesis, func() { writeSinglePass(s) })
		})
	})
	s.When("tax > 0 || "+atPar, func() {
		writeFailure(s)
		writeClaims(s)
	})
}

func writeLoan(s *steps.Sheet) {
	s.Heading("The loan")
	s.Step("gamma", "γ", calc.Plain, "This exponent sets the value today of a payment at a borrower's default.", "2*rate/vol^2")
	s.Solve(steps.Root{
		Key: "recovered", Symbol: "Ψ", Unit: calc.Percent,
		Sentence: "The borrower defaults when its assets fall to the share Ψ of the loan, and the bank recovers that share. The loan is worth par if Ψ solves this equation. G itself depends on Ψ, as the next steps show.",
		Equation: "recovered*(1 + gamma - default_price) == gamma", From: "gamma/(1 + gamma)", To: "1",
		Trial: func() {
			s.Step("log_price", "g", calc.Plain, "By its default, a borrower's assets have fallen to the share LΨ of their first value. Multiply the logarithm of that share by γ.", "gamma*ln(ltv*recovered)")
			s.Step("default_price", "G", calc.Plain, "A payment of 1 at the first default is worth this today.", "exp(log_price)")
		},
		CheckSentence: "Check that Ψ solves the equation.",
	})
	s.Gives("loan_recovery", "recovered")
	s.Result("loan_coupon", "c", "The loan pays this coupon. Each default leaves the share Ψ of the bank's loan, and so of its income.", "rate*recovered*(1 + gamma)/gamma")

	s.Heading("The first borrower's chance of default")
	friction.WriteDrift(s)
	s.Step("borrower_distance", "b_1", calc.Plain, "The first borrower defaults after a fall of this many yearly standard deviations.", "-ln(ltv*recovered)/vol")
	s.Result("borrower_pd", "PD_1", "Add the chance of ending beyond that fall to the chance of reaching it and then recovering.", friction.FallChance("borrower_distance"))
}

func writeFailure(s *steps.Sheet) {
	s.Heading("The bank's chance of default")
	s.Result("defaults_to_failure", "n", "The bank fails at this borrower default. It is the highest number that fits, and so has the lowest rate of interest.", "highest_fit[trials]").
		Or("optimize", "The bank with the optimal debt fails at this borrower default.", "best_defaults").
		Or("convention == 'thesis' && if(convention == 'thesis', pass_interest, 1) <= 0", "The debt pays no positive interest, so the rule for failure does not apply.", "none").
		Or("convention == 'thesis'", "The bank fails at the first default that leaves its income below its interest after tax.",
			"max(1, ceil(ln((1 - tax)*pass_interest/loan_coupon)/ln(recovered)))")
	s.When("defaults_to_failure != none", func() {
		s.Step("distance", "b", calc.Plain, "For that many defaults, the borrowers' assets must fall by this many yearly standard deviations in all.", "defaults_to_failure*borrower_distance")
		s.Require("2*drift*distance < 600", "The bank survives too many defaults for the formula of its default probability, whose terms overflow.")
		s.Result("pd", "PD", "The bank fails within the horizon if the assets end beyond that fall, or if they reach it and then recover. Add those two chances.",
			friction.FallChance("distance"))
	})
}

func writeClaims(s *steps.Sheet) {
	s.Heading("The bank's debt and its spread")
	s.When("optimize || convention == 'par'", func() {
		s.Step("failure_price", "G_n", calc.Plain, "A payment of 1 at the bank's failure is worth Gⁿ today.", "exp(defaults_to_failure*log_price)")
		s.Step("left", "A", calc.Money, "The bank then has these assets left.", "loan_size*recovered^defaults_to_failure")
		s.Step("interest", "S", calc.Money, "Until then it pays this interest a year. Take it from the table, and scale it to the first loan.", "loan_size*trial_interest[defaults_to_failure - skipped]").
			Or("optimize", "Until then it pays this interest a year. After tax, that equals its income before the last default.", "rate*capacity*left")
		s.Result("debt", "F", "Creditors get the interest until the bank fails, and then its assets less any bankruptcy cost.",
			"interest/rate*(1 - failure_price) + (1 - bankruptcy_cost)*left*failure_price")
	})
	s.Result("spread", "s", "The spread is S/F less the riskless rate. It pays for what creditors lose at the failure.", "failure_price*(interest - rate*(1 - bankruptcy_cost)*left)/debt").
		Or(asInThesis, "The spread is that of the single pass. That calculation is not an equilibrium, so it gives no values of debt or equity.", "pass_spread")
	s.Result("annual_spread", "s_a", "Compound the spread yearly, as Haug and Finstad do.", "exp(spread) - 1").Or("spread > 709", "Compounded over a year, the spread is too large to represent.", "none")
	s.When("optimize || convention == 'par'", func() {
		s.Heading("The bank's value")
		s.Result("tax_benefit", "TB", "The interest saves tax until the bank fails.", "tax*interest/rate*(1 - failure_price)")
		s.Result("default_cost", "BC", "Find the present value of the assets that the failure destroys.", "bankruptcy_cost*left*failure_price")
		s.Result("firm_value", "V", "The bank is worth its loan, plus any tax benefit, less any cost of default.", "loan_size + tax_benefit - default_cost")
		s.Result("equity", "E", "Shareholders own the part of that value that is not debt.", "(1 - leverage)*firm_value").
			Or("optimize && defaults_to_failure == 1", "Interest after tax takes all the income from the start, so the shares are worth nothing.", "0").
			Or("optimize", "Shareholders own the part of that value that is not debt.", "firm_value - debt")
	})
	s.Result("leverage", "λ′", "The leverage that results is the debt's share of the bank's value.", "debt/firm_value").Or(asInThesis, "", "leverage")
}
