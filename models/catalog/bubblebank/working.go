package bubblebank

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "regulated", Title: "A bank at its minimum capital ratio", Query: "loan_rate=0.2&discount=0.1&min_capital_ratio=0.08",
			Vary: []string{"min_capital_ratio=4%:13%:1%", "correlation=20%:30%:1%", "deposit_rate=5%,4.5%"}, Ask: []string{"loans", "pd", "basel_capital_ratio"},
			Text: "A bank lends for one period at {loan_rate}, and pays {deposit_rate} on its deposits. Each borrower defaults with a probability of {borrower_pd}, and then repays nothing. " +
				"Losses follow Vasicek's distribution, with an asset correlation of {correlation}. The fire-sale discount of {discount} is too small to restrain the banker, " +
				"who holds only the minimum capital ratio of {min_capital_ratio}. Basel asks the bank to survive with a confidence of {confidence}. " +
				"The capital ratio needed to meet Basel is the lowest ratio of capital to loans that gives this confidence.",
		},
		{
			ID: "choice", Title: "The capital that an unregulated banker chooses",
			Vary: []string{"discount=50%:95%:5%", "loan_rate=14%:16%:0.2%", "deposit_rate=5%,4.5%"}, Ask: []string{"bubble_discount", "capital_ratio", "pd"},
			Text: "An unregulated banker lends for one period at {loan_rate}, and pays {deposit_rate} on deposits. Each borrower defaults with a probability of {borrower_pd}, and then repays nothing. " +
				"Losses follow Vasicek's distribution, with an asset correlation of {correlation}. If the bank fails, the banker also loses {discount} of what the loans repay. That share is the fire-sale discount. " +
				"The banker bears all losses, and maximises expected final capital. The capital ratio is capital divided by loans. " +
				"If the discount is too low, the banker lends without limit, which is a bubble. You will need a spreadsheet or a program that can integrate and solve an equation.",
		},
	},
}

const (
	isSelfConstrained = "zone == 'self-constrained'"
	minimumBinds      = "given(min_capital_ratio) && (min_capital_ratio > free_capital_ratio || min_capital_ratio == 1)"
	hasNoDeposits     = "zone == 'autarchy' || given(min_capital_ratio) && min_capital_ratio == 1"
)

func write(s *steps.Sheet) {
	var losses distribution = vasicekLosses{}
	if s.Fixed("distribution").Text("distribution") == "beta" {
		losses = betaLosses{}
	}
	s.Symbol("min_capital_ratio", "k_min")
	s.Symbol("curve_pd", "p_C")
	s.Symbol("borrower_pd", "PD")
	s.Heading("The distribution of losses")
	s.Require("correlation > 0 && correlation < 1", "The formulas need a density of losses, and so a correlation above 0 and below 1.")
	writeNodes(s)
	losses.writeParameters(s)

	margin, chosen := point{"margin", "0"}, point{"chosen", ""}
	writeZone(s, losses, margin)
	writeChoice(s, losses, margin, chosen)
	writeRisk(s, losses, margin, chosen)
	writeBalanceSheet(s)
	writeTargets(s, losses)
	writeSlopes(s, losses, chosen)
}

func writeZone(s *steps.Sheet, losses distribution, margin point) {
	s.Heading("The zone")
	s.Step(margin.loss(), "E_0", calc.Percent, "The interest margin absorbs this loss on the loans. A bank without capital fails at any higher loss.", "(loan_rate - deposit_rate)/(1 + loan_rate)")
	s.Step("gain", "g", calc.Percent, "Subtract the expected loss. The rest is the gain from a further loan, before any cost of failure.", "margin_loss - borrower_pd")
	s.When("gain > 0", func() {
		losses.writePosition(s, margin, "a bank without capital")
		losses.writeRepaid(s, margin)
		s.Result("bubble_discount", "d_S", "At this discount, the expected cost of the fire sale just cancels the gain.", "gain/margin_repaid").
			Or("margin_repaid < 1e-307", "The bank almost never has anything to sell in a failure, so no discount prevents a bubble.", "none")
	})
	s.Result("zone", "Zone", "The discount is below the one that would cancel the banker's gain from lending. Every further loan pays, so there is a bubble.", "'bubble'").
		Or("gain <= 0", "After expected losses, the loans earn no more than deposits cost. So the banker takes no deposits.", "'autarchy'").
		Or("discount*margin_repaid > gain", "Without capital, the fire sale would cost more than the gain. So the banker limits the loans.", "'self-constrained'")
}

func writeChoice(s *steps.Sheet, losses distribution, margin, chosen point) {
	s.Heading("The banker's choice")
	s.When(isSelfConstrained, func() {
		unknown, symbol, highest := losses.unknown()
		s.Solve(steps.Root{
			Key: chosen.position(), Symbol: symbol,
			Sentence: "The banker lends until a further loan adds as much to the expected cost of the fire sale as it gains. " + unknown,
			Equation: "discount*(chosen_repaid + (chosen_loss - margin_loss)*chosen_weight) == gain", From: margin.position(), To: highest, Falls: true,
			Trial: func() {
				losses.writeLoss(s, chosen)
				losses.writeRepaid(s, chosen)
				losses.writeWeight(s, chosen)
			},
			CheckSentence: "Check that the cost of a further loan equals its gain.",
		})
	})
	s.Result("free_capital_ratio", "k_U", "The margin absorbs a part of that loss. Capital must absorb the rest.", "(chosen_loss - margin_loss)/(1 - margin_loss)").
		Or("zone == 'autarchy'", "Without deposits, capital finances all the loans.", "1").
		Or("zone == 'bubble'", "Without regulation the loans grow without limit, so the capital ratio falls to zero.", "0")
	s.Result("capital_ratio", "k*", "There is no minimum, so the bank holds that ratio.", "free_capital_ratio").
		Or("given(min_capital_ratio)", "The bank holds that ratio or the minimum, whichever is higher.", "max(free_capital_ratio, min_capital_ratio)")
}

func writeRisk(s *steps.Sheet, losses distribution, margin, chosen point) {
	const sentence = "The bank's default probability is the chance of a loss above the one at which it fails."
	floor := point{"floor", "M"}
	s.When(minimumBinds+" && min_capital_ratio < 1", func() {
		s.Step(floor.loss(), "E_M", calc.Percent, "The minimum binds. With that capital, the bank fails at this loss.", "margin_loss + (1 - margin_loss)*capital_ratio")
		losses.writePosition(s, floor, "the regulated bank")
		losses.writeRepaid(s, floor)
	})
	s.Result("pd", "p", sentence, losses.survival(chosen.position())).
		Or(hasNoDeposits, "A bank without deposits cannot fail.", "0").
		Or(minimumBinds, sentence, losses.survival(floor.position())).
		Or("zone == 'bubble'", sentence, losses.survival(margin.position()))
	s.Result("meets_basel", "", "Does the bank survive with the confidence that Basel asks for?", "pd <= 1 - confidence").
		Or("abs(pd - (1 - confidence)) <= 1e-9*(1 - confidence)", "The bank survives with just the confidence that Basel asks for, apart from rounding.", "pd <= (1 - confidence)*(1 + 1e-9)")
}

func writeBalanceSheet(s *steps.Sheet) {
	s.Heading("The balance sheet")
	s.When("capital_ratio > 0", func() {
		const sentence = "The banker expects the deposit rate on the capital, plus the gain on all loans, less the cost of the fire sale."
		expected := func(gain string) string { return "(1 + deposit_rate)*capital + (1 + loan_rate)*loans*" + gain }
		s.Result("loans", "L_0", "The capital and its ratio give the loans.", "capital/capital_ratio")
		s.Result("deposits", "D_0", "Deposits finance the loans that capital does not.", "loans*(1 - capital_ratio)").
			Or(hasNoDeposits, "The bank takes no deposits.", "0")
		s.Result("expected_capital", "K_1", sentence, expected("(gain - discount*chosen_repaid)")).
			Or(hasNoDeposits, "The banker expects what the loans repay.", "(1 + loan_rate)*(1 - borrower_pd)*capital").
			Or(minimumBinds, sentence, expected("(gain - discount*floor_repaid)"))
	})
	s.Result("break_even_rate", "r_0", "Taking deposits is profitable only above this loan rate, at which the gain is zero.", "(deposit_rate + borrower_pd)/(1 - borrower_pd)")
}

func writeTargets(s *steps.Sheet, losses distribution) {
	basel := point{"basel", "B"}
	s.Heading("Basel's requirement")
	losses.writeQuantile(s, basel, "1 - confidence", "Basel allows a default probability of 1 − q.")
	s.Result("basel_capital_ratio", "k_B", "That loss is the value at risk. The bank needs this capital ratio to survive it.", "(basel_loss - margin_loss)/(1 - margin_loss)").
		Or("basel_loss <= margin_loss", "That loss is the value at risk. The interest margin alone covers it, so the bank needs no capital.", "0")
	writeDiscount(s, losses, basel, "basel_discount")
	if s.In.Has("curve_pd") {
		curve := point{"curve", "C"}
		s.Heading("Your own curve")
		losses.writeQuantile(s, curve, "curve_pd", "Your curve has its own default probability.")
		writeDiscount(s, losses, curve, "curve_discount")
	}
}

// writeDiscount finds the discount at which the banker chooses to fail at a point.
func writeDiscount(s *steps.Sheet, losses distribution, p point, output string) {
	s.When("gain > 0 && "+p.loss()+" > margin_loss", func() {
		losses.writeRepaid(s, p)
		losses.writeWeight(s, p)
		s.Result(output, p.symbol("d"), "Solve the banker's equation for the discount. At this discount, an unregulated banker would choose to fail at exactly that loss. A value above 100 % means that no discount is enough.",
			"gain/("+p.repaid()+" + ("+p.loss()+" - margin_loss)*"+p.weight()+")")
	})
}

// writeSlopes differentiates the banker's equation, as the paper's appendix A.3 does.
func writeSlopes(s *steps.Sheet, losses distribution, chosen point) {
	const atCorner = "zone == 'autarchy' || " + minimumBinds
	s.Heading("How the choice responds")
	s.When(isSelfConstrained+" && !("+minimumBinds+")", func() {
		stretch, decay := losses.slopes(chosen)
		s.Step("decay", "η", calc.Plain, "At the optimum, the logarithm of ret falls at this rate as the unknown of the banker's equation rises.", decay)
		s.Step("response", "h", calc.Plain, "Differentiate the banker's equation. The loss at which the bank fails falls by this much for each unit by which the gain rises.",
			stretch+"/(discount*(chosen_loss - margin_loss)*chosen_weight*decay)")
		s.Step("ratio_by_margin", "m", calc.Plain, "The capital ratio has this slope in the loss that the margin absorbs.",
			"-((1 + discount*chosen_weight)*response + 1 - capital_ratio)/(1 - margin_loss)")
	})
	s.When("capital_ratio > 0", func() {
		s.When(atCorner, func() {
			s.Say("The capital ratio is at a limit, which small changes in the discount or the rates do not move. So all its slopes are zero, and so are those of the loans.")
		})
		for _, slope := range []struct{ key, subscript, sentence, formula string }{
			{"discount", "d", "A higher discount raises the capital ratio.", "gain*response/(discount*(1 - margin_loss))"},
			{"deposit_rate", "R", "A higher deposit rate narrows the margin, and so raises the capital ratio.", "-ratio_by_margin/(1 + loan_rate)"},
			{"loan_rate", "r", "A higher loan rate widens the margin, and so lowers the capital ratio.", "ratio_by_margin*(1 - margin_loss)/(1 + loan_rate)"},
		} {
			ratio := "ratio_by_" + slope.key
			s.Result(ratio, "k′_"+slope.subscript, slope.sentence, slope.formula).Or(atCorner, "", "0")
			s.Result("loans_by_"+slope.key, "L′_"+slope.subscript, "Find the same derivative of the loans. It has the opposite sign.", "-loans*"+ratio+"/capital_ratio").Or(atCorner, "", "0")
		}
	})
}
