// Package bubblebank declares the calculator bubble-bank: “Bubble bank”.
package bubblebank

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bubblebank"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/vasicek"
)

// zones are in the order of bubblebank.Zone.
var zones = []calc.Option{
	{Value: "autarchy", Label: "Autarchy"}, {Value: "self-constrained", Label: "Self-constrained"}, {Value: "bubble", Label: "Bubble"},
}

// causes are the inputs of Proposition 1, with the sign that it gives the capital ratio's slope.
var causes = []struct {
	key, name string
	sign      float64
	slope     func(bubblebank.Slopes) float64
}{
	{"discount", "discount", 1, func(s bubblebank.Slopes) float64 { return s.Discount }},
	{"deposit_rate", "deposit rate", 1, func(s bubblebank.Slopes) float64 { return s.DepositRate }},
	{"loan_rate", "loan rate", -1, func(s bubblebank.Slopes) float64 { return s.LoanRate }},
}

const (
	figure4 = "loan_rate=0.16&deposit_rate=0.1&borrower_pd=0.04"
	figure2 = "discount=0.25&borrower_pd=0.075"
	figure3 = figure4 + "&correlation=0.1"
	maxRate = 10
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("bubble-bank", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Bubble bank", Authors: cite.OsadchiySidorov,
		Question: "Left unregulated, does a bank limit its own lending, or inflate a credit bubble?",
		Words:    "capital requirement credit boom", Next: []string{"vasicek", "irb"},
		Sources: []calc.Work{cite.OsadchiySidorov2019, cite.Vasicek2002},
		Inputs: []calc.Input{
			{
				Key: "loan_rate", Label: "Loan rate", Symbol: "r", Help: "Simple interest, for the one period.",
				Unit: calc.Percent, Default: "0.15", Range: calc.Closed(-0.5, maxRate), Slider: calc.Slider{Min: 0.05, Max: 0.35, Step: 0.001},
			},
			{
				Key: "deposit_rate", Label: "Deposit rate", Symbol: "R", Help: "Simple interest, for the one period.",
				Unit: calc.Percent, Default: "0.05", Range: calc.Closed(-0.5, 1), Slider: calc.Slider{Min: -0.01, Max: 0.15, Step: 0.001},
			},
			{
				Key: "discount", Label: "Fire-sale discount", Symbol: "d", Help: "Share of the sound loans that the banker loses if the bank fails.",
				Unit: calc.Percent, Default: "0.5", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01},
			},
			field.BorrowerPD("borrower_pd", "0.07", calc.Closed(1e-6, 0.9)),
			field.AssetCorrelation("0.2"),
			field.Amount("capital", "Initial capital", "K_0", "The banker's own money. It scales the results that are sums of money, and changes no other result.", "1", 10),
			{
				Key: "min_capital_ratio", Label: "Minimum capital ratio", Help: "The lowest ratio of capital to loans that the regulator allows.",
				Unit: calc.Percent, Unset: "no regulation", Range: calc.Closed(1e-6, 1), Slider: calc.Slider{Min: 0.01, Max: 0.6, Step: 0.005},
			},
			{
				Key: "curve_pd", Label: "Default probability for your own curve", Symbol: "p", Help: "Adds a curve to the map of zones. Along that curve, the banker chooses this default probability for the bank.",
				Unit: calc.Percent, Unset: "no further curve", Range: calc.Closed(1e-6, 0.5), Slider: calc.Slider{Min: 0.001, Max: 0.3, Step: 0.001},
			},
			confidenceInput(),
			{
				Key: "distribution", Label: "Loss distribution", Help: "Beta has the same mean and variance as Vasicek's, but a different tail.",
				Kind: calc.Choice, Default: "vasicek", Rare: true,
				Options: []calc.Option{{Value: "vasicek", Label: "Vasicek"}, {Value: "beta", Label: "Beta"}},
			},
		},
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "A bank with risky loans (Figure 1)"},
			{Name: "A milder fire sale (Figure 2)", Query: figure2},
			{Name: "Low correlation (Figure 3)", Query: figure3},
			{Name: "Higher correlation (Figures 4, 5)", Query: figure4},
			{Name: "A bubble", Query: "loan_rate=0.2&discount=0.1"},
			{Name: "A regulated bubble", Query: "loan_rate=0.2&discount=0.1&min_capital_ratio=0.08"},
		},
		Figures:   figures,
		Own:       []string{"loan_rate", "deposit_rate", "borrower_pd", "capital"},
		Explore:   calc.Exploration{Output: "capital_ratio", X: "correlation", Y: "discount"},
		Published: published(),
		Eval:      eval,
	}
}

func confidenceInput() calc.Input {
	in := field.Confidence("The chance of survival that Basel asks for.")
	in.Rare = true
	return in
}

func declareOutputs() []calc.Output {
	outputs := []calc.Output{
		{Key: "zone", Label: "Zone", Help: "What the banker would do without regulation.", Kind: calc.Choice, Options: zones, Headline: true},
		{Key: "capital_ratio", Label: "Capital ratio", Symbol: "k*", Help: "Capital divided by loans, and never below any minimum. It is 100 % in autarchy (no deposits), and zero in an unregulated bubble.", Unit: calc.Percent, Probability: true, Headline: true},
		{Key: "pd", Label: "Bank's default probability", Symbol: "p", Help: "Real-world, over the period.", Unit: calc.Percent, Probability: true, Headline: true},
		{Key: "meets_basel", Label: "Meets Basel", Help: "Whether the bank survives with at least the required confidence.", Kind: calc.Switch, Headline: true},
		{Key: "loans", Label: "Loans", Symbol: "L_0", Help: "Capital plus deposits.", Unit: calc.Money},
		{Key: "deposits", Label: "Deposits", Symbol: "D_0", Help: "Taken at the start of the period.", Unit: calc.Money},
		{Key: "expected_capital", Label: "Expected final capital", Help: "The banker's objective, after the costs of failure.", Unit: calc.Money},
		{Key: "free_capital_ratio", Label: "Unregulated capital ratio", Help: "The banker's choice without a minimum.", Unit: calc.Percent, Probability: true},
		{Key: "basel_capital_ratio", Label: "Capital ratio needed to meet Basel", Help: "The lowest ratio at which the bank survives with the required confidence.", Unit: calc.Percent, Probability: true},
		{Key: "bubble_discount", Label: "Highest discount that gives a bubble", Symbol: "d_S", Help: "At this discount or below, there is a bubble.", Unit: calc.Percent},
		{Key: "basel_discount", Label: "Lowest discount at which the bank meets Basel", Symbol: "d_B", Help: "From this discount up, the bank meets Basel without regulation. A value above 100 % means that no discount is enough.", Unit: calc.Percent},
		{Key: "break_even_rate", Label: "Break-even loan rate", Help: "At this rate or below, the bank takes no deposits.", Unit: calc.Percent},
	}
	for _, cause := range causes {
		outputs = append(outputs,
			calc.Output{Key: "ratio_by_" + cause.key, Label: "Sensitivity of the capital ratio to the " + cause.name, Help: "The change in percentage points when the " + cause.name + " rises by one point."},
			calc.Output{Key: "loans_by_" + cause.key, Label: "Sensitivity of the loans to the " + cause.name, Help: "The derivative. Divide it by 100 for the change when the " + cause.name + " rises by one percentage point. Deposits have the same sensitivity.", Unit: calc.Money})
	}
	return append(outputs, calc.Output{
		Key: "curve_discount", Label: "Discount on your own curve", Help: "At this discount the unregulated banker chooses the default probability of your curve. A value above 100 % means that no discount is enough.",
		Unit: calc.Percent, Needs: "curve_pd",
	})
}

func bankOf(in calc.Values) (bubblebank.Bank, error) {
	loss := vasicek.Loss{PD: in.Float("borrower_pd"), Correlation: in.Float("correlation")}
	bank := bubblebank.Bank{LoanRate: in.Float("loan_rate"), DepositRate: in.Float("deposit_rate"), Discount: in.Float("discount"), Losses: bubblebank.Vasicek(loss)}
	if in.Text("distribution") == "beta" {
		var err error
		bank.Losses, err = bubblebank.Beta(loss)
		if err != nil {
			return bank, calc.Refuse("correlation", "must be higher, or 0, with Beta losses at this default probability: %v to compute", err)
		}
	}
	return bank, nil
}

var unbounded = calc.Messagef("in a bubble the loan book grows without limit%s",
	calc.Advise("; set %s to bound it", calc.InputCalled("min_capital_ratio", "a minimum capital ratio")))

// choices returns the banker's free choice, and the one held under any minimum.
func choices(in calc.Values, bank bubblebank.Bank) (free, held bubblebank.Choice, err error) {
	free, err = bank.Optimum()
	if err != nil {
		return free, free, calc.Refuse("distribution", "must meet the model's premise, but here %v", err)
	}
	if floor := in.Or("min_capital_ratio", 0); floor > free.Ratio || floor == 1 {
		return free, bank.Hold(floor), nil
	}
	return free, free, nil
}

func eval(in calc.Values, out *calc.Result) error {
	bank, err := bankOf(in)
	if err != nil {
		return err
	}
	zone := bank.Zone()
	out.Choose("zone", zones[zone].Value)
	out.Set("break_even_rate", bank.BreakEvenRate())
	setDiscounts(out, bank, 1-in.Float("confidence"))
	setCurveDiscount(in, out, bank)
	isMissing := func(key string) bool {
		_, set := out.Values[key]
		return !set
	}
	if len(out.Outputs) > 0 && !slices.ContainsFunc(out.Outputs, isMissing) {
		return nil // nothing that is asked for needs the optimum
	}
	free, held, err := choices(in, bank)
	if err != nil {
		return err
	}
	rho, capital := in.Float("correlation"), in.Float("capital")
	out.Set("free_capital_ratio", free.Ratio)
	out.Set("capital_ratio", held.Ratio)
	out.Tail("pd", held.Probability, rho > 0 && zone != bubblebank.Autarchy && in.Or("min_capital_ratio", 0) < 1)
	meetsBasel := held.Probability <= (1-in.Float("confidence"))*(1+1e-9)
	out.Flag("meets_basel", meetsBasel)
	if held.Ratio == 0 {
		if meetsBasel {
			out.Notef("The bank meets Basel with no capital because its interest margin alone covers loan losses at the required confidence. " +
				"“Meets Basel” tests only the chance of failure, not a minimum capital ratio.")
		}
		out.OmitBecause(unbounded, "loans", "deposits", "expected_capital")
		for _, cause := range causes {
			out.OmitBecause(unbounded, "ratio_by_"+cause.key, "loans_by_"+cause.key)
		}
		return nil
	}
	out.Set("loans", capital/held.Ratio)
	out.Set("deposits", capital/held.Ratio*(1-held.Ratio))
	if out.Wants("expected_capital") {
		out.Set("expected_capital", capital*bank.ExpectedCapital(held))
	}
	var slopes bubblebank.Slopes // zero at a corner
	if held != free {
		out.Notef("The minimum binds: unregulated, the banker would choose a capital ratio of %s.", calc.Percent.Brief(free.Ratio))
	} else if zone == bubblebank.SelfConstrained {
		slopes = bank.Slopes(free)
	}
	for _, cause := range causes {
		out.Set("ratio_by_"+cause.key, cause.slope(slopes))
		out.Set("loans_by_"+cause.key, -capital*cause.slope(slopes)/(held.Ratio*held.Ratio))
	}
	return nil
}

const autarchy = "the loans earn less than deposits cost, so the bank takes none at any discount"

func setCurveDiscount(in calc.Values, out *calc.Result, bank bubblebank.Bank) {
	if !in.Has("curve_pd") {
		if out.Outputs != nil { // it is asked for by its key
			out.OmitBecause(calc.Messagef("it needs %s", calc.InputName("curve_pd")), "curve_discount")
		}
		return
	}
	setTargetDiscount(out, "curve_discount", bank, bubblebank.NewTarget(bank.Losses, in.Float("curve_pd")),
		"even a bank without capital has a lower default probability than your curve, so the curve ends at a lower loan rate")
}

// setTargetDiscount sets an output to the discount at which the banker chooses a target.
// The text alwaysMet is the reason for a missing value if the bank meets the target at any discount.
func setTargetDiscount(out *calc.Result, key string, bank bubblebank.Bank, target bubblebank.Target, alwaysMet string) {
	switch d := target.Discount(bank); {
	case bank.Zone() == bubblebank.Autarchy:
		out.Omit(autarchy, key)
	case math.IsNaN(d):
		out.Omit(alwaysMet, key)
	case math.IsInf(d, 0):
		out.Omit("no discount is enough: a bank that fails has nothing left to sell", key)
	default:
		out.Set(key, d)
	}
}

func setDiscounts(out *calc.Result, bank bubblebank.Bank, allowed float64) {
	if out.Wants("bubble_discount") {
		switch d := bank.BubbleDiscount(); {
		case math.IsNaN(d):
			out.Omit(autarchy, "bubble_discount")
		case math.IsInf(d, 0):
			out.Omit("no discount prevents a bubble: the bank either never fails or has nothing left to sell", "bubble_discount")
		default:
			out.Set("bubble_discount", d)
		}
	}
	if !out.Wants("basel_discount", "basel_capital_ratio") {
		return
	}
	target := bubblebank.NewTarget(bank.Losses, allowed)
	out.Set("basel_capital_ratio", target.Ratio(bank))
	setTargetDiscount(out, "basel_discount", bank, target, "the interest margin alone covers the value at risk, so Basel is met at any discount")
}
