package binomial

import (
	"fmt"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// Working gives the worked steps, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{
		{
			ID: "one", Title: "A risky loan over one step", Query: "rate=0.1&equity=30",
			Vary: []string{"equity=16:32:2", "up=30%:50%:5%", "down=-50%:-30%:5%"}, Ask: []string{"risk_neutral_probability", "face", "loan_rate", "debt_return"},
			Text: "A firm buys assets for {assets}. Its shareholders pay in {equity}, and it borrows the rest for one period. In that period the assets return either {up} or {down}. " +
				"The real-world chance of the higher return is {up_probability}. The riskless rate is {rate} for the period. In default, the lender takes all the assets at no cost.",
		},
		{
			ID: "two", Title: "Return and risk over two steps", Query: "steps=2",
			Vary: []string{"equity=30:60:2", "up_probability=80%:95%:1%"}, Ask: []string{"face", "equity_return", "debt_return", "debt_return_sd"},
			Text: "A firm buys assets for {assets}. Its shareholders pay in {equity}. It borrows the rest, and repays it in one sum after two periods. " +
				"In each period the assets return either {up} or {down}, and the real-world chance of the higher return is {up_probability}. " +
				"The riskless rate is {rate} per period. In default, the lender takes all the assets at no cost. " +
				"Give returns over both periods together. The risk of a claim is the real-world standard deviation of its return.",
		},
	},
}

// nodeRoom is the number of last nodes for which a workbook has room, unless its tree has more.
const nodeRoom = 51

// isRiskless holds if the loan is repaid at every node.
const isRiskless = "repaid_nodes > steps"

func write(s *steps.Sheet) {
	s.Neutral("steps", 1)
	s.Require("up >= rate + 1e-9", "The up return must be above the riskless rate, or the tree allows arbitrage.")
	s.Require("down <= rate - 1e-9", "The down return must be below the riskless rate, or the tree allows arbitrage.")
	s.Require(fmt.Sprint("max(ln(1 + up), -ln(1 + down))*steps <= ", maxLogMove), "There are too many steps of this size: the last nodes are too far apart to represent.")
	s.Require("equity < assets", "The equity must be below the assets, or there is nothing to borrow.")
	s.Require("equity == 0 || equity >= 1e-6*assets", "The equity must be zero or at least a millionth of the assets, or it is lost in rounding.")
	writeTree(s)
	writeLoan(s)
	writeReturns(s)
}

// chanceOf returns the formula of the chance of a last node with some steps up, which each have a probability.
// A long tree takes logarithms, since LibreOffice gives an error for a power that underflows.
func chanceOf(ups, probability string) string {
	const (
		oneStep = "if(UPS == 1, P_UP, 1 - P_UP)"
		short   = "choose(steps, UPS)*P_UP^UPS*(1 - P_UP)^(steps - UPS)"
		long    = "exp(ln(choose(steps, UPS)) + UPS*ln(P_UP) + (steps - UPS)*ln(1 - P_UP))"
	)
	return strings.NewReplacer("UPS", ups, "P_UP", probability).Replace("if(steps == 1, " + oneStep + ", if(steps <= 30, " + short + ", " + long + "))")
}

func writeTree(s *steps.Sheet) {
	s.Heading("The tree")
	s.Result("risk_neutral_probability", "q", "With this risk-neutral chance of a step up, the assets earn the riskless rate.", "(rate - down)/(up - down)")
	t := s.Table("Nodes", "List the last nodes, from the highest down, and add up their chances. The loan is repaid at a node if its call is worth at most the equity, since the face value is then at most that node.",
		"steps + 1", nodeRoom)
	t.Column("ups", "j", "Steps up", calc.Count, "", "steps + 1 - i")
	t.Column("node", "V", "Assets", calc.Money, "The assets at a last node depend only on the number j of steps up.",
		"if(steps == 1, if(ups == 1, assets*(1 + up), assets*(1 + down)), assets*(1 + up)^ups*(1 + down)^(steps - ups))")
	t.Column("chance", "q", "Risk-neutral chance", calc.Percent, "Find the risk-neutral chance of ending at that node.", chanceOf("ups", "risk_neutral_probability"))
	t.Column("reach", "Q", "This node or higher", calc.Percent, "", "if(i == 1, chance, reach[i - 1] + chance)")
	t.Column("call", "C", "Call", calc.Money, "Equity is a call on the assets. Value a call whose strike is the node. A lower strike adds to the payoff at all higher nodes, whose chances add up to Q.",
		"if(i == 1, 0, call[i - 1] + reach[i - 1]*(node[i - 1] - node)/(1 + rate)^steps)")
	// As in the model, rounding must not cause a default where the face value is a node.
	t.Column("repaid", "I", "Repaid (1 is yes)", calc.Count, "", "if(call - equity <= min(2e-14*assets, 1e-9*node*reach/(1 + rate)^steps), 1, 0)").
		Or("equity == 0", "", "if(i == 1, 1, 0)")
}

// writeLoan writes two conditions with "!", which a page does not print. They would read "0 = 0" and "1 = 1".
func writeLoan(s *steps.Sheet) {
	s.Heading("The fair loan")
	s.Step("repaid_nodes", "m", calc.Count, "Count the nodes at which the loan is repaid. Row m has the lowest of them.", "sum(repaid)")
	s.Result("face", "F", "The face value is the strike at which the call is worth the equity. Between two nodes the call is linear in its strike, so solve for it from row m.",
		"node[repaid_nodes] - (equity - call[repaid_nodes])*(1 + rate)^steps/reach[repaid_nodes]").
		Or("!(equity > 0)", "Shareholders pay nothing in, so the lender gets all the assets at every node. The face value is the highest node.", "node[1]").
		Or(isRiskless, "The loan is repaid at every node. So the face value is the sum that is lent, with interest at the riskless rate.", "(assets - equity)*(1 + rate)^steps").
		Or("!(repaid_nodes > 1)", "Shareholders are paid only at the highest node. Solve for the face value at which that payment is worth the equity.", "node[1] - equity*(1 + rate)^steps/chance[1]")
	s.Result("loan_rate", "K_D", "The loan rate makes the sum that is lent grow to the face value.", "(face/(assets - equity))^(1/steps) - 1")
	s.Result("pd", "PD", "Add up the risk-neutral chances of the nodes at which the loan is not repaid.", "sum(chance*(1 - repaid))").Or(isRiskless, "", "0")
	s.Result("spread", "s", "The credit spread is the loan rate less the riskless rate.", "loan_rate - rate").
		Or(isRiskless, "A riskless loan has no credit spread.", "0").
		Or("loan_rate - rate < 1e-8", "The credit spread is too small to be found as a difference of rates. So find it from the expected loss.",
			"(1 + rate)*sum(chance*(1 - repaid)*(face - node))/(steps*face)")
}

func writeReturns(s *steps.Sheet) {
	const isCertain = "up_probability == 0 || up_probability == 1"
	s.Heading("Return and risk in the real world")
	t := s.Table("Returns", "Do this for every node. The return on the assets is the node's value divided by the assets today, less 1.", "steps + 1", nodeRoom)
	t.Column("real_chance", "p", "Real-world chance", calc.Percent, "Find the chance of each node again, with the real-world chance of a step up.", chanceOf("ups[i]", "up_probability")).
		Or(isCertain, "Every step is certain, so only one node can be reached.", "if(ups[i] == up_probability*steps, 1, 0)")
	t.Column("on_assets", "R_V", "Return on assets", calc.Percent, "", "node[i]/assets - 1")
	t.Column("on_debt", "R_D", "Return on debt", calc.Percent, "The lender gets the face value, or the assets if they are less.", "min(node[i], face)/(assets - equity) - 1")
	t.Column("on_equity", "R_E", "Return on equity", calc.Percent, "Shareholders get the rest.", "max(node[i] - face, 0)/equity - 1").Or("equity == 0", "", "0")
	s.Result("equity_return", "μ_E", "The expected return on equity weights its returns by their chances.", "sum(real_chance*on_equity)").Or("equity == 0", "", "none")
	s.Result("debt_return", "μ_D", "Find the expected return on debt from its returns and their chances.", "sum(real_chance*on_debt)")
	s.Result("asset_return", "μ_V", "Do the same for the assets.", "sum(real_chance*on_assets)")
	s.Result("equity_return_sd", "σ_E", "The risk of equity is the standard deviation of its return.", "sqrt(sum(real_chance*(on_equity - equity_return)^2))").Or("equity == 0", "", "none")
	s.Result("debt_return_sd", "σ_D", "Find the standard deviation of the return on debt.", "sqrt(sum(real_chance*(on_debt - debt_return)^2))").
		Or(isRiskless, "The loan has the same return at every node, and so no risk.", "0")
	s.Result("asset_return_sd", "σ_V", "Find the standard deviation of the return on the assets.", "sqrt(sum(real_chance*(on_assets - asset_return)^2))")
	s.Result("real_pd", "PD_p", "Add up the real-world chances of the nodes at which the loan is not repaid.", "sum(real_chance*(1 - repaid))").Or(isRiskless, "", "0")
	s.Result("market_price_of_risk", "λ", "Over one step, every risky claim earns this excess return per unit of standard deviation.",
		"(up_probability - risk_neutral_probability)/sqrt(up_probability*(1 - up_probability))").Or(isCertain, "", "none")
}
