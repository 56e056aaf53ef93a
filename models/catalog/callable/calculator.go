// Package callable declares the calculator callable: “Callable against bullet”.
package callable

import (
	"bankrisk/internal/calc"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("callable", declare)

func declare() *calc.Calculator {
	spread := calc.Input{
		Key: "spread", Label: "Bullet's spread", Symbol: "s", Help: "Per year, on the bond that cannot be called.",
		Unit: calc.BP, Default: "0.0045", Range: calc.Closed(-0.1, 1), Slider: calc.Slider{Max: 0.03, Step: 0.00005},
	}
	quoted := calc.Input{
		Key: "callable_spread", Label: "Callable's spread", Help: "Per year, as the market quotes it.", Unset: "the bullet's spread",
		Unit: calc.BP, Range: spread.Range, Slider: spread.Slider,
	}
	rate := field.Rate("0.005")
	rate.Label = "Discount rate"
	rate.Help = "Continuously compounded; for the discounted results only."
	frequency := field.Frequency()
	frequency.Rare = true
	return &calc.Calculator{
		Title: "Callable against bullet", Authors: cite.KallandOlsenReiersen,
		Question: "How much more should a callable bond pay than a bullet that the bank must buy back?",
		Words:    "call option repurchase SNP", Next: []string{"z-spread", "coco"},
		Sources: []calc.Work{cite.KallandOlsenReiersen2021},
		Inputs: []calc.Input{
			spread,
			{
				Key: "years_to_call", Label: "Years to the call", Symbol: "n", Help: "When either bond is retired: usually a year before maturity.",
				Unit: calc.Years, Default: "4", Range: calc.Closed(0.01, 50), Slider: calc.Slider{Min: 1, Max: 10, Step: 0.25},
			},
			{
				Key: "repurchase_premium", Label: "Repurchase premium", Symbol: "x", Help: "Paid once, above par, to buy the bullet back.",
				Unit: calc.BP, Default: "0.0038", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 0.02, Step: 0.0001},
			},
			quoted, rate, frequency,
		},
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "At the same spread (Tables 17–18)"},
			{Name: "At the same cost (Table 19)", Query: "callable_spread=0.00545"},
			{Name: "Longer bond, higher rates", Query: "spread=0.012&years_to_call=7&repurchase_premium=0.008&rate=0.04&frequency=4"},
		},
		Figures: []calc.Figure{
			{
				ID: "cost", Title: "Funding cost of bullet and callable", Draw: drawCost,
				Exempt:  "the parts of the cost, and how it accrues",
				Caption: "The costs are not discounted. At the break-even spread the callable has cost as much as the bullet by the call date.",
				After:   cite.After(cite.KallandOlsenReiersen, "", "", "Table 17", "Table 18", "Table 19"),
			},
			{
				ID: "value", Title: "Value of the call", Draw: drawValue,
				Caption: "The premium is divided among the years until the call, so a short bond needs the most extra spread.",
			},
		},
		Own:       []string{"spread", "years_to_call", "repurchase_premium"},
		Explore:   calc.Exploration{Output: "call_value", X: "years_to_call", Y: "repurchase_premium"},
		Published: published(),
		Eval:      eval,
	}
}

func eval(in calc.Values, out *calc.Result) error {
	setCosts(in, out, "", 0)
	setCosts(in, out, "discounted_", in.Float("rate"))
	return nil
}

// setCosts sets the outputs whose keys have a prefix, with the costs discounted at a rate.
func setCosts(in calc.Values, out *calc.Result, prefix string, rate float64) {
	call := callOf(in, rate)
	quoted := in.Or("callable_spread", call.Spread)
	out.Set(prefix+"break_even_spread", call.BreakEven())
	out.Set(prefix+"call_value", call.Value())
	out.Set(prefix+"bullet_cost", call.BulletCost())
	out.Set(prefix+"callable_cost", quoted*call.Annuity())
	out.Set(prefix+"underpayment", call.BreakEven()-quoted)
}

func declareOutputs() []calc.Output {
	outputs := []calc.Output{
		{Key: "break_even_spread", Label: "Break-even spread", Help: "The callable's spread at which both bonds cost the bank the same.", Unit: calc.BP, Headline: true},
		{Key: "call_value", Label: "Value of the call", Help: "The break-even spread minus the bullet's spread, per year.", Unit: calc.BP, Headline: true},
		{Key: "bullet_cost", Label: "Cost of the bullet", Help: "The spread of all years plus the repurchase premium, as a share of the principal.", Unit: calc.BP, Headline: true},
		{Key: "callable_cost", Label: "Cost of the callable", Help: "The spread of all years until the call, as a share of the principal.", Unit: calc.BP, Headline: true},
		{Key: "underpayment", Label: "Underpayment", Help: "The break-even spread minus the callable's spread. The callable's holders are paid this much too little each year.", Unit: calc.BP},
	}
	for _, o := range outputs {
		o.Key = "discounted_" + o.Key
		o.Label += ", discounted"
		o.Headline = false
		outputs = append(outputs, o)
	}
	return outputs
}

func callOf(in calc.Values, rate float64) bond.Call {
	return bond.Call{
		Spread: in.Float("spread"), Years: in.Float("years_to_call"), Premium: in.Float("repurchase_premium"), Frequency: in.Int("frequency"), Rate: rate,
	}
}

func published() []calc.Claim {
	claims := []calc.Claim{
		{Table: "Table 3", Item: "Four coupons of 2 on a bond called at par", Query: "spread=0.02", Output: "callable_cost", Published: 0.08, Tolerance: 0.005},
		{Table: "Table 4", Item: "Four coupons of 2 on a bullet, before the premium x", Query: "spread=0.02&repurchase_premium=0", Output: "bullet_cost", Published: 0.08, Tolerance: 0.005},
		{Table: "Table 17", Item: "Total funding cost of the bullet", Output: "bullet_cost", Published: 0.0218, Tolerance: 0.5e-4},
		{Table: "Table 18", Item: "Total funding cost of the callable", Output: "callable_cost", Published: 0.0180, Tolerance: 0.5e-4},
		{Table: "Table 19", Item: "Spread at which the costs are equal", Output: "break_even_spread", Published: 0.00545, Tolerance: 0.05e-4},
		{Table: "Table 19", Item: "Total funding cost at that spread", Query: "callable_spread=0.00545", Output: "callable_cost", Published: 0.0218, Tolerance: 0.5e-4},
	}
	for i := range claims {
		claims[i].Paper = cite.KallandOlsenReiersen
	}
	return claims
}
