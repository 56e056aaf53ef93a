package layers

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
)

const (
	snpPerMREL = 0.14  // Kalland-Olsen and Reiersen (2021), Table 14
	rounding   = 1e-12 // of shares that add up to 1
)

// QuarterlyBank returns the bank of Inputs, or refuses its balance sheet.
func QuarterlyBank(in calc.Values) (bailin.Bank, error) {
	b := bailin.Bank{
		Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"), AuditsPerYear: 4, Equity: in.Float("equity"),
	}
	if in.Holds(Resolves) {
		b.Cost, b.Trigger = in.Float("resolution_cost"), in.Float("trigger")
	}
	room := b.Liabilities()
	for l, layer := range All {
		b.Bonds[l] = in.Float(layer.Key)
		if b.Bonds[l] > room+rounding {
			return b, calc.Refuse(layer.Key, "must be at most %s: equity and bonds cannot add up to more than the balance sheet", calc.Percent.Brief(max(room, 0)))
		}
		room -= b.Bonds[l]
	}
	if in.Has("mrel") {
		both := b.Bonds[bailin.SNP] + b.Bonds[bailin.Senior]
		snp := snpPerMREL * in.Float("mrel")
		if snp > both+rounding {
			return b, calc.Refuse("mrel", "must be at most %s: there are no more senior bonds to replace with SNP", calc.Percent.Brief(both/snpPerMREL))
		}
		b.Bonds[bailin.SNP], b.Bonds[bailin.Senior] = snp, max(both-snp, 0)
	}
	return b, nil
}

// Prices returns the layers' values.
func Prices(in calc.Values, b bailin.Bank) bailin.Prices {
	if in.Holds(Resolves) {
		return b.Price()
	}
	return b.PriceAsThesis()
}

// NoCoupon is the reason why a failing bank has no par coupon.
const NoCoupon = "the bank is almost certain to fail its first audit, so no coupon makes its bonds worth par"

// Exposed reports whether a layer has any chance of loss, however small.
func Exposed(b bailin.Bank, layer bailin.Layer) bool {
	return b.Vol > 0 && b.Attachment(layer) > 0
}

// SetSpread sets a layer's spread, or says why it has none.
func SetSpread(out *calc.Result, key string, b bailin.Bank, p bailin.Prices, layer bailin.Layer) {
	if spread := p.Bonds[layer].Spread; math.IsNaN(spread) {
		out.Omit(NoCoupon, key)
	} else {
		out.Tail(key, spread, Exposed(b, layer) && spread >= 0)
	}
}

// noteTrigger explains the results of a bank within a year's standard deviation of its trigger.
func noteTrigger(out *calc.Result, b bailin.Bank, p bailin.Prices) {
	if b.Trigger == 0 || b.Equity-b.Trigger > b.Vol || p.PD < 0.1 {
		return
	}
	text := "Equity of %s leaves little or no room above the trigger of %s, so the chance of resolution is high."
	if senior := p.Bonds[bailin.Senior].Spread; senior > 0 && p.Bonds[bailin.Tier2].Spread < 1.1*senior {
		text += " But resolution comes while equity can still absorb the loss. Bonds lose little more than one coupon, so their spreads are small and nearly equal."
	}
	out.Notef(text, calc.Percent.Brief(b.Equity), calc.Percent.Brief(b.Trigger))
}

// Note adds the remarks that the prices call for.
func Note(in calc.Values, out *calc.Result, b bailin.Bank, p bailin.Prices) {
	if !in.Holds(Resolves) {
		out.Notef("This convention is our reconstruction of the thesis's tables, not the model that its text describes.")
	}
	if b.Trigger > b.Equity {
		out.Warnf("The bank is below its trigger today. It is resolved at the first audit unless its assets recover by then.")
	}
	noteTrigger(out, b, p)
	for l, face := range b.Bonds {
		if face == 0 {
			out.Notef("The bank has no %s bonds: their results are those of a very small first issue.", All[l].Noun)
		}
	}
	if slices.ContainsFunc(p.Bonds[:], func(bond bailin.Bond) bool { return bond.Spread < 0 }) {
		out.Warnf("A spread is negative because the riskless coupon is negative. Resolution repays a safe bond early, and ends its negative coupons.")
	}
}
