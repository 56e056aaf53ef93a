// Package binomial declares the calculator binomial: “A loan on a binomial tree”.
package binomial

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/binomial"
	"bankrisk/models/catalog/internal/borrowing"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
)

const (
	maxLogMove = 100    // from the root to a last node: its square must stay representable
	leastSD    = 1e-100 // below it, a variance may have underflowed
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("binomial", declare)

func declare() *calc.Calculator {
	move := func(key, label, symbol, help, value string, lo, hi float64) calc.Input {
		return calc.Input{
			Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Percent, Default: value,
			Range: calc.Closed(-0.999, 10), Slider: calc.Slider{Min: lo, Max: hi, Step: 0.005},
		}
	}
	const overAll = "Real-world, over all the steps."
	return &calc.Calculator{
		Title: "A loan on a binomial tree", Authors: cite.CapinskiZastawniak,
		Question: "If assets can only step up or down, what is the fair loan rate, and who bears the risk?",
		Words:    "tree risk-neutral replication", Next: []string{"merton", "loan-rate"},
		Sources: []calc.Work{cite.CapinskiZastawniak2016},
		Inputs: []calc.Input{
			field.Assets(),
			borrowing.EquityInput("40"),
			move("up", "Up return per step", "U", "The assets' return in a step up. It must be above the riskless rate.", "0.4", 0.01, 1),
			move("down", "Down return per step", "D", "The assets' return in a step down. It must be below the riskless rate.", "-0.4", -0.9, 0),
			move("rate", "Riskless rate per step", "R", "Simple interest, per step.", "0.2", 0, 0.3),
			{
				Key: "steps", Label: "Steps", Symbol: "n", Help: "The loan is due after the last step.",
				Unit: calc.Count, Default: "1", Range: calc.Closed(1, 1000), Slider: calc.Slider{Min: 1, Max: 12, Step: 1},
			},
			{
				Key: "up_probability", Label: "Chance of a step up", Symbol: "p", Help: "The real-world probability. It affects the returns, but not the prices.",
				Unit: calc.Percent, Default: "0.9", Range: calc.Closed(0, 1), Slider: calc.Slider{Min: 0.01, Max: 0.99, Step: 0.01},
			},
		},
		Outputs: []calc.Output{
			{Key: "loan_rate", Label: "Loan rate per step", Symbol: "K_D", Help: "Per step, compounded each step.", Unit: calc.Percent, Headline: true},
			{Key: "face", Label: "Face value", Symbol: "F", Help: "The lowest face value at which the loan is worth the sum that is lent.", Unit: calc.Money, Headline: true},
			{Key: "equity_return", Label: "Expected equity return over all steps", Symbol: "μ_E", Help: overAll, Unit: calc.Percent, Headline: true},
			{Key: "debt_return", Label: "Expected debt return over all steps", Symbol: "μ_D", Help: overAll, Unit: calc.Percent, Headline: true},
			{Key: "asset_return", Label: "Expected asset return over all steps", Symbol: "μ_V", Help: overAll, Unit: calc.Percent},
			{Key: "equity_return_sd", Label: "Standard deviation of the equity return", Symbol: "σ_E", Help: overAll, Unit: calc.Percent},
			{Key: "debt_return_sd", Label: "Standard deviation of the debt return", Symbol: "σ_D", Help: overAll, Unit: calc.Percent},
			{Key: "asset_return_sd", Label: "Standard deviation of the asset return", Symbol: "σ_V", Help: overAll, Unit: calc.Percent},
			{Key: "market_price_of_risk", Label: "Market price of risk per step", Help: "Excess return per unit of standard deviation over one step. It is the same for every risky claim."},
			{Key: "spread", Label: "Credit spread per step", Help: "The loan rate less the riskless rate, per step.", Unit: calc.BP},
			{Key: "pd", Label: "Default probability", Help: "At the last step.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
			{Key: "real_pd", Label: "Real-world default probability", Help: "At the last step.", Unit: calc.Percent, Probability: true},
			{Key: "risk_neutral_probability", Label: "Risk-neutral chance of a step up", Symbol: "q", Help: "The probability at which the assets' expected return is the riskless rate.", Unit: calc.Percent, Probability: true},
		},
		Presets: []calc.Preset{
			{Name: "One step (Example 1.5)"},
			{Name: "Less equity (Example 1.5)", Query: "equity=20"},
			{Name: "Two steps (Example 1.7)", Query: "steps=2"},
			{Name: "More equity (Example 1.7)", Query: "steps=2&equity=60"},
		},
		Figures: []calc.Figure{
			{
				ID: "tree", Title: "The tree", Draw: drawTree,
				Exempt:  "the nodes of the tree",
				Caption: "Claims are priced backwards from the last step, with the risk-neutral probability. A long tree shows its first four steps.",
			},
			{
				ID: "returns", Title: "Return and risk against equity", Draw: drawReturns,
				Caption: "With enough equity the loan is riskless. As equity falls, each kink marks one more node of the tree at which the firm defaults.",
			},
		},
		Own:       []string{"assets", "equity", "up", "down"},
		Explore:   calc.Exploration{Output: "loan_rate", X: "equity", Y: "down"},
		Published: published(),
		Eval:      eval,
	}
}

func loanOf(in calc.Values) (binomial.Loan, error) {
	t := binomial.Tree{Assets: in.Float("assets"), Up: in.Float("up"), Down: in.Float("down"), Rate: in.Float("rate"), Steps: in.Int("steps")}
	const gap = 1e-9 // so that rounding keeps the nodes apart, and q from 0 and 1
	move := max(math.Log1p(t.Up), -math.Log1p(t.Down))
	switch {
	case t.Up < t.Rate+gap:
		return binomial.Loan{}, in.RefuseAgainst("up", calc.BeAbove, "rate", ", or the tree allows arbitrage: sell the assets and lend")
	case t.Down > t.Rate-gap:
		return binomial.Loan{}, in.RefuseAgainst("down", calc.BeBelow, "rate", ", or the tree allows arbitrage: borrow and buy the assets")
	case move*float64(t.Steps) > maxLogMove:
		return binomial.Loan{}, calc.Refuse("steps", "must be at most %d with steps this large, or the last nodes are too far apart to represent", int(maxLogMove/move))
	}
	if err := borrowing.CheckEquity(in); err != nil {
		return binomial.Loan{}, err
	}
	return t.Borrow(in.Float("equity")), nil
}

func eval(in calc.Values, out *calc.Result) error {
	loan, err := loanOf(in)
	if err != nil {
		return err
	}
	tree := loan.Tree
	p := in.Float("up_probability")
	spread := loan.Spread()
	risky := !loan.Riskless()
	uncertain := p > 0 && p < 1
	out.Set("face", loan.Face)
	out.Set("loan_rate", tree.Rate+spread)
	out.Set("risk_neutral_probability", tree.RiskNeutral())
	out.Tail("spread", spread, risky)
	out.Tail("pd", loan.DefaultProbability(tree.RiskNeutral()), risky)
	out.Tail("real_pd", loan.DefaultProbability(p), risky && p < 1)
	setReturn(out, "asset_return", loan.AssetReturn, p, uncertain)
	setReturn(out, "debt_return", loan.DebtReturn, p, uncertain && risky)
	if loan.Equity == 0 {
		out.Omit("shareholders pay nothing in, and creditors own the whole firm", "equity_return", "equity_return_sd")
	} else {
		setReturn(out, "equity_return", loan.EquityReturn, p, uncertain)
	}
	if uncertain {
		out.Set("market_price_of_risk", tree.PriceOfRisk(p))
	} else {
		out.Omit("every step is certain, so there is no risk to price", "market_price_of_risk")
		out.Warnf("With a certain step the assets are riskless, and their return is an arbitrage against the riskless rate.")
	}
	return nil
}

func setReturn(out *calc.Result, key string, at func(p float64) binomial.Return, p float64, risky bool) {
	if !out.Wants(key, key+"_sd") {
		return
	}
	r := at(p)
	out.Set(key, r.Mean)
	if risky && r.SD < leastSD {
		out.AtMost(key+"_sd", leastSD)
	} else {
		out.Set(key+"_sd", r.SD)
	}
}
