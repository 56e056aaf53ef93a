package catalog

import (
	"math"
	"math/rand/v2"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
)

const (
	bailInMaxAudits  = 2000
	bailInMaxSteps   = 10_000_000 // of a simulation
	bailInFewPaths   = 10         // with fewer events a standard error means little
	bailInSNPPerMREL = 0.14       // Kalland-Olsen and Reiersen (2021), Table 14
)

// bailInQuarterlyBank returns the bank of bailInInputs, or refuses its balance sheet.
func bailInQuarterlyBank(in calc.Values) (bailin.Bank, error) {
	b := bailin.Bank{
		Vol: in.Float("vol"), Rate: in.Float("rate"), Maturity: in.Float("maturity"), AuditsPerYear: 4, Equity: in.Float("equity"),
	}
	if in.Holds(bailInResolves) {
		b.Cost, b.Trigger = in.Float("resolution_cost"), in.Float("trigger")
	}
	room := b.Liabilities()
	for l, layer := range bailInLayers {
		if b.Bonds[l] = in.Float(layer.key); b.Bonds[l] > room+1e-12 {
			return b, calc.Refuse(layer.key, "must be at most %s: equity and bonds cannot add up to more than the balance sheet", calc.Percent.Brief(max(room, 0)))
		}
		room -= b.Bonds[l]
	}
	if in.Has("mrel") {
		both, snp := b.Bonds[bailin.SNP]+b.Bonds[bailin.Senior], bailInSNPPerMREL*in.Float("mrel")
		if snp > both+1e-12 {
			return b, calc.Refuse("mrel", "must be at most %s: there are no more senior bonds to replace with SNP", calc.Percent.Brief(both/bailInSNPPerMREL))
		}
		b.Bonds[bailin.SNP], b.Bonds[bailin.Senior] = snp, max(both-snp, 0)
	}
	return b, nil
}

func bailInBank(in calc.Values) (bailin.Bank, error) {
	b, err := bailInQuarterlyBank(in)
	if err != nil || !in.Holds(bailInResolves) {
		return b, err
	}
	if b.AuditsPerYear = in.Int("audits_per_year"); b.Audits() > bailInMaxAudits {
		return b, calc.Refuse("audits_per_year", "must be at most %d at this maturity: the limit is %d audits in all", int(bailInMaxAudits/b.Maturity), bailInMaxAudits)
	}
	return b, nil
}

func bailInPrices(in calc.Values, b bailin.Bank) bailin.Prices {
	if in.Holds(bailInResolves) {
		return b.Price()
	}
	return b.PriceAsThesis()
}

const bailInNoCoupon = "the bank is all but certain to fail its first audit, so no coupon makes its bonds worth par"

func evalBailIn(in calc.Values, out *calc.Result) error {
	b, err := bailInBank(in)
	if err != nil {
		return err
	}
	out.Set("snp_share", b.Bonds[bailin.SNP])
	out.Set("senior_share", b.Bonds[bailin.Senior])
	out.Set("deposits", b.Deposits())
	p := bailInPrices(in, b)
	setBailInPrices(out, b, p)
	if out.Wants(bailInMarginals...) {
		setBailInMarginals(in, out, b, p)
	}
	if out.Wants("simulated_pd") || out.Wants(bailInSimulated...) {
		setBailInSimulation(in, out, b)
	}
	noteBailIn(in, out, b, p)
	return nil
}

// bailInExposed reports whether a layer has any chance of loss, however small.
func bailInExposed(b bailin.Bank, layer bailin.Layer) bool {
	return b.Vol > 0 && b.Attachment(layer) > 0
}

func setBailInSpread(out *calc.Result, key string, b bailin.Bank, p bailin.Prices, layer bailin.Layer) {
	if spread := p.Bonds[layer].Spread; math.IsNaN(spread) {
		out.Omit(bailInNoCoupon, key)
	} else {
		out.Tail(key, spread, bailInExposed(b, layer) && spread >= 0)
	}
}

func setBailInPrices(out *calc.Result, b bailin.Bank, p bailin.Prices) {
	out.Tail("pd", p.PD, b.Vol > 0)
	for l, bond := range p.Bonds {
		key := bailInLayers[l].key
		exposed := bailInExposed(b, bailin.Layer(l))
		setBailInSpread(out, key+"_spread", b, p, bailin.Layer(l))
		out.Tail(key+"_loss_chance", bond.LossChance, exposed)
		if math.IsNaN(bond.Spread) {
			out.Omit(bailInNoCoupon, key+"_yield", key+"_lgd")
			continue
		}
		out.Set(key+"_yield", bond.Yield)
		if p.PD < 1e20*calc.Tiny {
			out.Omit("resolution is impossible, or too rare to condition on", key+"_lgd")
		} else {
			out.Tail(key+"_lgd", bond.LGD, exposed && bond.LGD >= 0)
		}
	}
	switch snp, senior := p.Bonds[bailin.SNP].Spread, p.Bonds[bailin.Senior].Spread; {
	case math.IsNaN(senior):
		out.Omit(bailInNoCoupon, "snp_senior_ratio")
	case senior < calc.Tiny:
		out.Omit("senior bonds have no positive spread to divide by", "snp_senior_ratio")
	default:
		out.Set("snp_senior_ratio", snp/senior)
	}
}

func setBailInMarginals(in calc.Values, out *calc.Result, b bailin.Bank, p bailin.Prices) {
	if b.Maturity < 1 {
		out.Omit("the bonds mature in less than a year", bailInMarginals...)
		return
	}
	var shorter bailin.Prices // a bond that is due now has no spread
	if b.Maturity--; b.Maturity > 1e-9 {
		shorter = bailInPrices(in, b)
	}
	for l, key := range bailInMarginals {
		if step := p.Bonds[l].Spread - shorter.Bonds[l].Spread; math.IsNaN(step) {
			out.Omit(bailInNoCoupon, key)
		} else {
			out.Set(key, step)
		}
	}
}

func bailInRandom(in calc.Values) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(in.Int("seed")), 0x9e3779b97f4a7c15))
}

func setBailInSimulation(in calc.Values, out *calc.Result, b bailin.Bank) {
	paths, all := in.Int("paths"), append([]string{"simulated_pd"}, bailInSimulated...)
	switch {
	case !in.Holds(bailInResolves):
		out.Omit("the thesis convention is a closed form, with nothing to simulate", all...)
		return
	case paths*b.Audits() > bailInMaxSteps:
		out.Omit("paths times audits exceeds the limit of 10 million: take fewer paths", all...)
		return
	}
	s := b.Simulate(bailInRandom(in), paths)
	count := func(chance float64) int { return int(math.Round(chance * float64(paths))) }
	if s.PD == 0 && b.Vol > 0 {
		out.AtMost("simulated_pd", 3/float64(paths)) // with 95 % confidence
	} else {
		out.Estimate("simulated_pd", s.PD, s.PDError)
	}
	for l, bond := range s.Bonds {
		switch key := bailInSimulated[l]; {
		case math.IsNaN(bond.Spread) || b.Vol > 0 && count(1-s.PD) < bailInFewPaths:
			out.Omit("too few paths survive to estimate a coupon", key)
		case b.Vol > 0 && count(bond.LossChance) < bailInFewPaths:
			out.Omit("too few paths write this layer down to estimate its spread", key)
		default:
			out.Estimate(key, bond.Spread, s.SpreadError[l])
		}
	}
}

// noteBailInTrigger explains the results of a bank within a year's standard deviation of its trigger.
func noteBailInTrigger(out *calc.Result, b bailin.Bank, p bailin.Prices) {
	if b.Trigger == 0 || b.Equity-b.Trigger > b.Vol || p.PD < 0.1 {
		return
	}
	text := "Equity of %s leaves little or no room above the trigger of %s, so the chance of resolution is high."
	if senior := p.Bonds[bailin.Senior].Spread; senior > 0 && p.Bonds[bailin.Tier2].Spread < 1.1*senior {
		text += " But resolution comes while equity can still absorb the loss. Bonds lose little more than one coupon, so their spreads are small and nearly equal."
	}
	out.Notef(text, calc.Percent.Brief(b.Equity), calc.Percent.Brief(b.Trigger))
}

func noteBailIn(in calc.Values, out *calc.Result, b bailin.Bank, p bailin.Prices) {
	if !in.Holds(bailInResolves) {
		out.Notef("This convention is our reconstruction of the thesis's tables, not the model that its text describes.")
	}
	if b.Trigger > b.Equity {
		out.Warnf("The bank is below its trigger today. It is resolved at the first audit unless its assets recover by then.")
	}
	noteBailInTrigger(out, b, p)
	for l, face := range b.Bonds {
		if face == 0 {
			out.Notef("The bank has no %s bonds: their results are those of a very small first issue.", bailInLayers[l].noun)
		}
	}
	if slices.ContainsFunc(p.Bonds[:], func(bond bailin.Bond) bool { return bond.Spread < 0 }) {
		out.Warnf("A spread is negative because the riskless coupon is: resolution repays a safe bond early, and ends its negative coupons.")
	}
}
