package coco

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "spread", Title: "The trigger probability and the spread", Query: "maturity=5",
		Vary: []string{"trigger_price=30:60:2", "vol=25%:40%:1%"}, Ask: []string{"trigger_probability", "spread"},
		Text: "A bank's shares trade at {share_price}, with a volatility of {vol} a year. Its CoCo bond pays a coupon of {coupon} and matures in {maturity}. " +
			"The trigger is hit when the share price falls to {trigger_price}. The bond then converts into shares at a price of {conversion_price}. " +
			"The riskless rate is {rate}, compounded continuously. The shares pay no dividend. " +
			"Use the credit approach: the spread is the constant yearly rate at which the trigger is hit, times the loss at conversion.",
	}},
}

// hitBy returns the formula of the chance that the trigger is hit by a time, at a drift of the logarithm of the share price.
func hitBy(time, drift string) string {
	const chance = "Phi((barrier - DRIFT*TIME)/(vol*sqrt(TIME))) + exp(2*DRIFT*barrier/vol^2)*Phi((barrier + DRIFT*TIME)/(vol*sqrt(TIME)))"
	return strings.NewReplacer("TIME", time, "DRIFT", drift).Replace(chance)
}

func write(s *steps.Sheet) {
	s.Neutral("fraction", 1)
	s.Neutral("dividend_yield", 0)
	s.Require("trigger_price < share_price", "The trigger price must be below the share price.")
	s.Require("absorption != 'conversion' || conversion_price >= trigger_price", "The conversion price must be at least the trigger price.")
	s.Require("vol > 0", "The formulas divide by the volatility, which must be above zero.")
	writeCredit(s)
	writeCoupons(s)
	writePrice(s)
}

func writeCredit(s *steps.Sheet) {
	s.Heading("The credit approach")
	s.Step("barrier", "b", calc.Plain, "Measure how far the share price must fall, as a logarithm.", "ln(trigger_price/share_price)")
	s.Step("log_drift", "m", calc.Plain, "Find the risk-neutral drift of the share price's logarithm.", "rate - dividend_yield - vol^2/2")
	s.Require("2*log_drift*barrier/vol^2 < 600", "The volatility is too low for this formula, whose terms overflow.")
	s.Result("trigger_probability", "p", "The trigger is hit if the price ends below it, or if it touches the trigger and then recovers. Add those two chances.",
		hitBy("maturity", "log_drift"))
	s.Require("trigger_probability < 1 - 1e-8", "The trigger is almost certain to be hit.")
	s.Result("loss", "L", "At the trigger, the part that converts pays the conversion price for shares that are worth only the trigger price.", "fraction*(1 - trigger_price/conversion_price)").
		Or("absorption == 'write-down'", "What is written down is lost in full.", "fraction")
	s.Result("spread", "s", "The spread is the yearly rate at which the trigger is hit, times that loss.", "-ln(1 - trigger_probability)/maturity*loss")
}

func writeCoupons(s *steps.Sheet) {
	s.Heading("The equity approach: the coupons")
	s.Step("coupons", "n", calc.Count, "Count the coupons that are still to be paid.", "maturity*frequency").
		Or("maturity*frequency > floor(maturity*frequency)", "Count the coupons that are still to be paid. The first comes after less than a whole period.", "max(1, ceil(maturity*frequency - 1e-9))")
	t := s.Table("Coupons", "Do the same for every coupon.", "coupons", 360)
	t.Column("time", "t", "Time", calc.Years, "The coupon dates are counted back from maturity.", "maturity - (coupons - i)/frequency")
	t.Column("discount", "v", "Discount factor", calc.Plain, "Discount each payment at the riskless rate.", "exp(-rate*time)")
	t.Column("hit", "p", "Trigger probability", calc.Percent, "Find the chance that the trigger is hit before each coupon's date.", hitBy("time", "log_drift"))
	s.Step("run", "a", calc.Plain, "This share of the present coupon period has already passed.", "coupons - maturity*frequency").Or("coupons <= maturity*frequency", "", "0")
	s.Result("accrued", "AI", "The buyer pays the accrued interest on top of the clean price.", "100*coupon/frequency*run")
	s.Step("annuity", "A", calc.Plain, "Find the value of a riskless coupon of 1 a year, less any accrued interest.", "(sum(discount) - run)/frequency")
	s.Step("lost_annuity", "A_L", calc.Plain, "The trigger cancels this part of that value.", "fraction/frequency*sum(discount*hit)")
}

func writePrice(s *steps.Sheet) {
	s.Heading("The equity approach: the price")
	s.Step("repayment", "R", calc.Plain, "Discount the face value of 100.", "100*exp(-rate*maturity)")
	s.Result("riskless_price", "B", "Without a trigger, the bond would be worth its repayment and its coupons.", "repayment + 100*coupon*annuity")
	s.Result("lost_coupons", "L_C", "Find the value of the coupons that the trigger cancels.", "100*coupon*lost_annuity")
	s.Result("lost_face", "L_F", "Find the value of the repayment that the trigger cancels.", "fraction*repayment*trigger_probability")
	s.When("absorption == 'conversion'", func() {
		s.Step("share_drift", "m′", calc.Plain, "To value a payment in shares, raise the drift by σ².", "log_drift + vol^2")
		s.Step("share_hit", "p′", calc.Percent, "Find the trigger probability again, with that drift.", hitBy("maturity", "share_drift"))
	})
	s.Result("shares_value", "Q", "Conversion gives the holder shares. Find their value today.", "fraction*100/conversion_price*share_price*exp(-dividend_yield*maturity)*share_hit").
		Or("absorption == 'write-down'", "", "0")
	s.Result("price", "P", "The clean price is that of the riskless bond, less what the trigger cancels, plus any shares.", "riskless_price - lost_coupons - lost_face + shares_value")
	s.Result("par_coupon", "c*", "The price is linear in the coupon. Solve for the coupon at which it is 100.", "(100 - repayment + lost_face - shares_value)/(100*(annuity - lost_annuity))").
		Or("annuity - lost_annuity <= 1e-11", "So few coupons will be paid that none brings the price to 100.", "none")
}
