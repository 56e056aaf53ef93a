// Package coco declares the calculator coco: “Contingent convertible bonds (AT1)”.
package coco

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/coco"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("coco", declare)

var converts = calc.When("absorption", "conversion")

func declare() *calc.Calculator {
	conversion := field.Amount("conversion_price", "Conversion price", "C", "The number of shares received is the face value divided by this price.", "100", 200)
	conversion.When = converts
	trigger := field.Amount("trigger_price", "Trigger price", "H", "The share price at which the bank's capital would hit its trigger.", "50", 95)
	return &calc.Calculator{
		Title: "Contingent convertible bonds (AT1)", Authors: "De Spiegeleer and Schoutens (2012)",
		Question: "What is a bond worth that converts into shares, or is written down, when the bank runs low on capital?",
		Words:    "AT1 additional tier 1 CoCo hybrid trigger write-down conversion", Next: []string{"bail-in", "callable", "black-cox"},
		Sources: []calc.Work{cite.DeSpiegeleerSchoutens2012},
		Inputs: []calc.Input{
			field.Amount("share_price", "Share price", "S", "Today.", "100", 200), trigger,
			{
				Key: "absorption", Label: "At the trigger", Help: "How the bond takes the loss.", Kind: calc.Choice, Default: "conversion",
				Options: []calc.Option{{Value: "conversion", Label: "It converts into shares"}, {Value: "write-down", Label: "It is written down"}},
			},
			conversion, field.Vol("Share volatility", "Per year. The best estimate is the implied volatility of options that are far out of the money.", "0.3"),
			field.Share("coupon", "Coupon", "c", "Per year.", "0.07", 0.15), field.Maturity("The time to maturity, or to the first call date.", "10"), field.Rate("0.04"),
			field.Rare(field.Share("fraction", "Share that takes the loss", "α", "The part of the bond that converts or is written down. The rest continues as before.", "1", 1)),
			field.Rare(field.Share("dividend_yield", "Dividend yield", "q", "Per year, continuously compounded.", "0", 0.1)), field.Rare(field.Frequency()),
		},
		Outputs: []calc.Output{
			{Key: "price", Label: "Price", Help: "The clean price for a face value of 100, by the equity approach.", Headline: true},
			{Key: "spread", Label: "Spread", Help: "By the credit approach, which leaves the lost coupons out.", Unit: calc.BP, Headline: true},
			{Key: "trigger_probability", Label: "Trigger probability", Help: "The chance that the trigger is hit before maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
			{Key: "par_coupon", Label: "Par coupon", Help: "The coupon at which the price is 100.", Unit: calc.Percent, Headline: true},
			{Key: "loss", Label: "Loss at the trigger", Help: "As a share of the face value.", Unit: calc.Percent, Probability: true},
			{Key: "riskless_price", Label: "Price of a riskless bond", Help: "The clean price without a trigger."},
			{Key: "lost_coupons", Label: "Value of the coupons lost", Help: "The value today of the coupons that the trigger cancels."},
			{Key: "lost_face", Label: "Value of the principal lost", Help: "The value today of the repayment that the trigger cancels."},
			{Key: "shares_value", Label: "Value of the shares received", Help: "The value today of the shares that conversion gives."},
			{Key: "accrued", Label: "Accrued interest", Help: "Paid on top of the price."},
		},
		Presets: []calc.Preset{
			{Name: "Converts at today's price"},
			{Name: "Written down in full", Query: "share_price=12&trigger_price=3&absorption=write-down&vol=0.4&rate=0.03&dividend_yield=0.05&maturity=5&coupon=0.08&frequency=2"},
			{Name: "Three quarters convert", Query: "trigger_price=35&rate=0.02&maturity=5&coupon=0.0364&fraction=0.75"},
			{Name: "Close to its trigger", Query: "share_price=56"},
		},
		Figures: figures,
		Own:     []string{"share_price", "trigger_price", "conversion_price", "vol", "coupon", "maturity"},
		Explore: calc.Exploration{Output: "price", X: "vol", Y: "trigger_price"},
		Eval:    eval,
	}
}

func bondOf(in calc.Values) (coco.Bond, error) {
	b := coco.Bond{
		Share: in.Float("share_price"), Trigger: in.Float("trigger_price"), Fraction: in.Float("fraction"), Vol: in.Float("vol"), Rate: in.Float("rate"),
		DividendYield: in.Float("dividend_yield"), Maturity: in.Float("maturity"), Coupon: in.Float("coupon"), Frequency: in.Int("frequency"),
	}
	if in.Holds(converts) {
		b.Conversion = in.Float("conversion_price")
	}
	switch {
	case b.Trigger >= b.Share:
		return b, in.RefuseAgainst("trigger_price", calc.BeBelow, "share_price", ", or the trigger is already hit and the loss taken")
	case in.Holds(converts) && b.Conversion < b.Trigger:
		return b, in.RefuseAgainst("conversion_price", calc.BeAtLeast, "trigger_price", ", or conversion would be a gain")
	}
	return b, nil
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bondOf(in)
	if err != nil {
		return err
	}
	out.Tail("trigger_probability", b.TriggerProbability(), b.Vol > 0)
	out.Set("loss", b.Loss())
	if spread := b.Spread(); math.IsInf(spread, 0) {
		out.Omit("the trigger is almost certain to be hit, so the spread has no limit", "spread")
	} else {
		out.Tail("spread", spread, b.Vol > 0 && b.Loss() > 0)
	}
	p := b.Parts()
	out.Set("price", p.Price())
	out.Set("riskless_price", p.Riskless)
	out.Set("lost_coupons", p.LostCoupons)
	out.Set("lost_face", p.LostFace)
	out.Set("shares_value", p.Shares)
	out.Set("accrued", p.Accrued)
	if coupon, ok := p.ParCoupon(); ok {
		out.Set("par_coupon", coupon)
	} else {
		out.Omit("so few coupons will be paid that none brings the clean price to 100", "par_coupon")
	}
	return nil
}
