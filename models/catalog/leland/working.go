package leland

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "debt", Title: "The default barrier and the value of perpetual debt", Query: "coupon=5",
			Vary: []string{"coupon=4:7:0.25", "vol=18%:30%:1%", "rate=6%,6.5%"}, Ask: []string{"barrier", "debt", "equity", "spread"},
			Text: "A firm's assets are worth {assets}, and their volatility is {vol} a year. Its only debt pays a coupon of {coupon} a year for ever, which it deducts at a tax rate of {tax}. " +
				"Shareholders choose when to default, and {bankruptcy_cost} of the assets is then lost. The riskless rate is {rate}, compounded continuously. Use Leland's model.",
		},
		{
			ID: "optimum", Title: "The optimal capital structure",
			Vary: []string{"vol=15%:30%:1%", "tax=20%:35%:5%", "bankruptcy_cost=20%:50%:10%"}, Ask: []string{"barrier", "coupon", "firm_value", "leverage"},
			Text: "A firm without debt has assets of {assets}, with a volatility of {vol} a year. It will issue the perpetual debt that gives it the highest value, and deduct the coupon at a tax rate of {tax}. " +
				"The coupon is a sum per year, and leverage is the debt's value divided by the firm's. " +
				"Shareholders choose when to default, and {bankruptcy_cost} of the assets is then lost. The riskless rate is {rate}, compounded continuously. Use Leland's model.",
		},
	},
}

const (
	// hasNoDebt is negated, so that a page does not explain it with "0 = 0".
	hasNoDebt = "!(barrier > 0)"

	// protectedCapacity is the barrier of protected debt at which the shareholders' own barrier reaches it.
	protectedCapacity = "assets*(1 + bankruptcy_cost*gamma*(1 - tax)/(1 + gamma*tax))^(-1/gamma)"
)

func write(s *steps.Sheet) {
	if !s.In.Has("coupon") {
		s.Convention("The firm has perpetual debt, with the coupon that gives it the highest value.")
	}
	s.Neutral("tax", 0)
	s.Neutral("bankruptcy_cost", 0)
	s.Heading("The default barrier")
	s.Require("rate >= 0.0001", "Perpetual debt needs a riskless rate of at least 0.01 %.")
	s.Require("vol >= 0.001", "The volatility must be at least 0.1 %.")
	s.Step("gamma", "γ", calc.Plain, "A payment of 1 at default is worth the ratio of the barrier to the assets, raised to a power. Find that power.", "2*rate/vol^2")
	s.When("given(coupon)", func() { requireCoupon(s) })
	s.When("!given(coupon) && tax == 0", func() {
		s.Say("Without tax, debt adds no value, so no coupon is optimal. Only the debt capacity can be found.")
	})
	s.When("given(coupon) || tax > 0", func() {
		writeBarrier(s)
		writeClaims(s)
		writeDefault(s)
	})
	writeCapacity(s)
}

// requireCoupon repeats the model's limits. Their margins decide a tie as the model does.
func requireCoupon(s *steps.Sheet) {
	s.Require("protected || coupon*(1 - tax) < assets*(rate + vol^2/2)*(1 - 2e-14)", "The coupon must be so low that the default barrier is below the assets.")
	s.When("protected", func() {
		s.Require("bankruptcy_cost > 0 || coupon < rate*assets*(1 - 2e-14)", "The coupon must be so low that protected debt is worth less than the assets.")
		s.Require("coupon*(1 - tax)/(rate + vol^2/2) <= "+protectedCapacity+"*(1 + 2e-14)",
			"The coupon must be so low that shareholders do not default before the covenant forces them to.")
	})
}

func writeBarrier(s *steps.Sheet) {
	const isSolved = "protected && given(coupon) && coupon > 0 && bankruptcy_cost > 0"
	s.When("!given(coupon)", func() {
		s.Step("best_price", "p*", calc.Plain, "More debt saves more tax, but brings bankruptcy closer. The firm's value is highest where a payment of 1 at default is worth this much.",
			"1/(1 + gamma + gamma*bankruptcy_cost*(1 - tax)/tax)").
			Or("protected", "More debt saves more tax, but brings bankruptcy closer. With the covenant, the firm's value is highest where a payment of 1 at default is worth this much.",
				"1/((1 + gamma)*(1 + bankruptcy_cost*(1 - tax)/tax))")
	})
	s.When(isSolved, func() {
		s.Solve(steps.Root{
			Key: "covenant", Symbol: "B", Unit: calc.Money,
			Sentence: "The covenant puts the barrier at the debt's value at issue. That value depends on the barrier in turn, so solve for the barrier B that equals it. The value of a payment of 1 at default follows from B, as shown below.",
			Equation: "coupon/rate*(1 - covenant_price) + (1 - bankruptcy_cost)*covenant*covenant_price == covenant", From: "0", To: "min(assets, coupon/rate)", Falls: true,
			Trial: func() {
				s.Step("covenant_price", "p_B", calc.Plain, priceSentence, priceAt("covenant")).Or(underflowsAt("covenant"), underflowSentence, "0")
			},
			CheckSentence: "Check that the debt is then worth its barrier.",
		})
	})
	s.Result("barrier", "V_B", "Shareholders pay the coupon, after tax, for as long as their shares are worth something. They default when the assets fall to this barrier.",
		"(1 - tax)*coupon/(rate + vol^2/2)").
		Or("!given(coupon)", "Find the default barrier that gives the payment this value.", "assets*best_price^(1/gamma)").
		Or("protected && (bankruptcy_cost == 0 || !(coupon > 0))", "The covenant puts the barrier at the debt's value at issue. Creditors can lose nothing here, so that is the value of a riskless coupon.", "coupon/rate").
		Or("protected", "The firm defaults when its assets fall to that solution.", "covenant")
	s.Result("coupon", "C*", "The optimal coupon is the one at which shareholders choose this barrier.", "barrier*(rate + vol^2/2)/(1 - tax)").
		Or("given(coupon)", "", "coupon").
		Or("protected", "The optimal coupon makes the debt worth this barrier, as the covenant requires.", "rate*barrier*(1 + bankruptcy_cost*best_price/(1 - best_price))")
	s.Step("price", "p", calc.Plain, priceSentence, priceAt("barrier")).
		Or("!given(coupon)", "", "best_price").
		Or(isSolved, "", "covenant_price").
		Or(hasNoDebt, "A firm without debt never defaults, so a payment at default is worth nothing.", "0").
		Or(underflowsAt("barrier"), underflowSentence, "0")
}

const (
	priceSentence     = "Find the value today of a payment of 1 at default."
	underflowSentence = "Default is so remote that a payment at default is worth too little to compute."
)

// priceAt returns the formula of the value of 1 that is paid when the assets fall to a barrier.
func priceAt(barrier string) string { return "(" + barrier + "/assets)^gamma" }

// underflowsAt returns the condition that this value is too small for a spreadsheet, whose power would be an error.
func underflowsAt(barrier string) string { return "gamma*ln(assets/" + barrier + ") > 700" }

func writeClaims(s *steps.Sheet) {
	s.Heading("The value of the claims")
	s.Result("debt", "D", "Creditors get the coupon until default, and then the assets that are left after the bankruptcy cost.", "coupon_out/rate*(1 - price) + (1 - bankruptcy_cost)*barrier*price").
		Or("protected", "Under the covenant, the debt is worth its barrier.", "barrier")
	s.Result("tax_benefit", "TB", "The coupon saves tax until default. Find the value of that saving.", "tax*coupon_out/rate*(1 - price)")
	s.Result("default_cost", "BC", "Find the value today of the assets that are lost in bankruptcy.", "bankruptcy_cost*barrier*price")
	s.Result("firm_value", "v", "The firm is worth its assets, plus any tax benefit, less any cost of bankruptcy.", "assets + tax_benefit - default_cost")
	s.Result("equity", "E", "Equity is the firm's value less the debt.", "firm_value - debt")
	s.Result("leverage", "L", "Leverage is the debt's share of the firm's value.", "debt/firm_value")
	s.Result("spread", "s", "The credit spread is the debt's yield less the riskless rate.", "coupon_out/debt - rate").
		Or(hasNoDebt, "A firm without debt pays no spread.", "0").
		Or("protected && bankruptcy_cost == 0", "Creditors lose nothing in default, so they get no spread.", "0").
		Or("protected", "The credit spread is the debt's yield less the riskless rate. Under the covenant it pays only for the cost of bankruptcy.", "rate*bankruptcy_cost*price/(1 - price)").
		Or("price < 1e-6", "Default is so remote that the yield is very close to the riskless rate. This formula gives their difference more precisely.",
			"price*(coupon_out - rate*(1 - bankruptcy_cost)*barrier)/debt")
}

func writeDefault(s *steps.Sheet) {
	s.Heading("The chance of default")
	s.When("barrier > 0", func() {
		s.Step("distance", "y", calc.Plain, "Measure how far the assets are above the barrier, as a logarithm.", "ln(assets/barrier)")
		s.Step("log_drift", "m", calc.Plain, "Find the risk-neutral drift of that distance.", "rate - vol^2/2")
	})
	s.Result("pd", "PD", "The firm defaults within the horizon if the assets end below the barrier, or if they touch it and then recover. Add those two chances.",
		"Phi(-(distance + log_drift*horizon)/(vol*sqrt(horizon))) + exp(-2*log_drift*distance/vol^2)*Phi((log_drift*horizon - distance)/(vol*sqrt(horizon)))").
		Or(hasNoDebt, "A firm without debt never defaults.", "0")
}

func writeCapacity(s *steps.Sheet) {
	s.Heading("The debt capacity")
	s.When("!protected", func() {
		s.Step("capacity_price", "p_max", calc.Plain, "A higher coupon also brings default closer. The debt's value is highest where a payment of 1 at default is worth this much.",
			"1/(1 + gamma*(tax + bankruptcy_cost*(1 - tax)))")
	})
	s.Result("debt_capacity", "D_max", "The debt's value at that point is the most that the firm can borrow, at any coupon.", "assets*capacity_price^(1/gamma)/(1 - tax)").
		Or("protected && bankruptcy_cost == 0", "Without a cost of bankruptcy, protected debt can raise any sum below the assets.", "assets").
		Or("tax == 0 && bankruptcy_cost == 0", "Without tax or a cost of bankruptcy, debt can raise any sum below the assets.", "assets").
		Or("protected", "Protected debt gains value with its coupon, until the shareholders' own barrier reaches that of the covenant. It is then worth this much.", protectedCapacity)
}
