package perpetualbank

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// writePar tries each number of defaults at which the bank could fail.
// A higher number that fits has no more interest and no less debt than a lower one, so the highest has the lowest spread.
// That is why a table that is too short may leave out the lowest numbers.
func writePar(s *steps.Sheet) {
	const (
		mostTrials = 200
		fits       = "income_after*(1 - 1e-11) <= net_interest && net_interest <= income_before*(1 + 1e-11)"
	)
	s.Heading("Debt that sells at par")
	s.Step("safe_debt", "F_0", calc.Plain, "Work per unit of the first loan. A bank that never failed would have this debt at the given leverage.", "leverage/(1 - tax*leverage)")
	s.Step("failure_loss", "κ", calc.Plain, "Failure lowers the bank's value by this share of the assets that are left, through the bankruptcy cost and the lost tax benefit.",
		"bankruptcy_cost + tax*(1 - bankruptcy_cost)")
	s.Step("most_defaults", "N", calc.Count, "Even if it paid only the riskless rate, the bank would fail after at most this many borrower defaults.",
		"max(1, ceil(ln((1 - tax)*rate*safe_debt*(1 - failure_loss*recovered*default_price)/loan_coupon)/ln(recovered)))")
	s.Step("skipped", "N_0", calc.Count, "Try only the 200 highest numbers of defaults, and leave out this many.", "most_defaults - 200").Or("most_defaults <= 200", "", "0")
	s.Step("trials", "J", calc.Count, "The table has this many rows.", "most_defaults - skipped").Or("skipped == 0", "", "most_defaults")

	t := s.Table("Debt at par", "A number of defaults fits if the interest after tax lies between the bank's income before that default and its income after it.", "trials", mostTrials)
	t.Column("trial_defaults", "n", "Defaults to failure", calc.Count, "", "skipped + i")
	t.Column("trial_assets", "X", "Assets at failure, valued today", calc.Plain, "Try each number of defaults in turn. Find the present value of the assets that are left if the bank fails at that default.",
		"recovered^trial_defaults*exp(trial_defaults*log_price)")
	t.Column("trial_interest", "S", "Interest", calc.Plain, "Find the yearly interest at which debt with the given leverage then sells at par.",
		"rate*(safe_debt*(1 - failure_loss*trial_assets) - (1 - bankruptcy_cost)*trial_assets)/(1 - exp(trial_defaults*log_price))")
	t.Column("net_interest", "S′", "Interest after tax", calc.Plain, "", "(1 - tax)*trial_interest")
	t.Column("income_before", "Y", "Income before the default", calc.Plain, "Find the bank's income before that default. The default leaves the share Ψ of it.", "loan_coupon*recovered^(trial_defaults - 1)")
	t.Column("income_after", "Y′", "Income after the default", calc.Plain, "", "income_before*recovered")
	t.Column("highest_fit", "h", "Highest number that fits so far", calc.Count, "", "if("+fits+", trial_defaults, if(i == 1, 0, highest_fit[i - 1]))")
	s.Require("highest_fit[trials] > 0", "No number of defaults in the table fits.")
}

func writeOptimum(s *steps.Sheet) {
	s.Step("capacity", "K", calc.Plain, "At the optimum, the interest after tax equals the bank's income before its last default. "+
		"Paid for ever, that interest is worth K times the assets that are left after that default.", "(gamma + 1)/(gamma*(1 - tax))")
	s.Step("tax_share", "w", calc.Plain, "Weigh the tax benefit against the bankruptcy cost. If the bank fails at default n, its gain from debt is proportional to Ψⁿ(w − Gⁿ).",
		"tax*capacity/(tax*capacity + bankruptcy_cost)").Or("bankruptcy_cost == 0", "If the bank fails at default n, its gain from debt is proportional to Ψⁿ(w − Gⁿ). Without a bankruptcy cost, w is 1.", "1")
	s.Step("peak", "t*", calc.Plain, "If the number of defaults need not be whole, the gain is highest here.", "(ln(tax_share) - ln(1 + log_price/ln(recovered)))/log_price")
	s.Step("below_peak", "k", calc.Count, "Round it down, but to no less than 1.", "max(1, floor(peak))")
	s.Step("lower_gain", "U_0", calc.Plain, "Find the gain at k defaults.", "recovered^below_peak*(tax_share - exp(below_peak*log_price))")
	s.Step("upper_gain", "U_1", calc.Plain, "Find the gain at one more default.", "recovered^(below_peak + 1)*(tax_share - exp((below_peak + 1)*log_price))")
	s.Require("lower_gain != 0 || upper_gain != 0", "The gain from debt is too small to represent.")
	s.Step("best_defaults", "n*", calc.Count, "One more default does not raise the gain, so k is best.", "below_peak").
		Or("upper_gain > lower_gain", "One more default raises the gain, so that number is best.", "below_peak + 1")
}

func writeSinglePass(s *steps.Sheet) {
	s.Heading("The thesis's single pass")
	s.Step("best_price", "G*", calc.Plain, "At the optimum, a payment of 1 at the bank's failure is worth this today.", "exp(best_defaults*log_price)")
	s.Step("best_left", "A*", calc.Plain, "This share of the first loan is then left.", "recovered^best_defaults")
	s.Step("best_value", "V*", calc.Plain, "Value the bank at the optimum, per unit of the first loan.", "1 + best_left*(tax*capacity*(1 - best_price) - bankruptcy_cost*best_price)")
	s.Step("pass_spread", "s*", calc.BP, "Haug and Finstad keep the optimum's date of failure, and find the spread at the given leverage.",
		"rate*best_price*(1 - best_left/leverage)/(1 - best_price)")
	s.Step("pass_interest", "S*", calc.Plain, "Their debt is the leverage times the optimum's value. It pays this interest a year.", "(rate + pass_spread)*leverage*best_value")
}
