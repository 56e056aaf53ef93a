package bailin

import (
	"math"
	"math/rand/v2"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/catalog/internal/layers"
)

const (
	maxAudits = 2000
	maxSteps  = 10_000_000 // of a simulation
	fewPaths  = 10         // with fewer events a standard error means little
)

func bank(in calc.Values) (bailin.Bank, error) {
	b, err := layers.QuarterlyBank(in)
	if err != nil || !in.Holds(layers.Resolves) {
		return b, err
	}
	b.AuditsPerYear = in.Int("audits_per_year")
	if b.Audits() > maxAudits {
		return b, calc.Refuse("audits_per_year", "must be at most %d at this maturity: the limit is %d audits in all", int(maxAudits/b.Maturity), maxAudits)
	}
	return b, nil
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bank(in)
	if err != nil {
		return err
	}
	out.Set("snp_share", b.Bonds[bailin.SNP])
	out.Set("senior_share", b.Bonds[bailin.Senior])
	out.Set("deposits", b.Deposits())
	p := layers.Prices(in, b)
	setPrices(out, b, p)
	if out.Wants(marginals...) {
		setMarginals(in, out, b, p)
	}
	if out.Wants("simulated_pd") || out.Wants(simulated...) {
		setSimulation(in, out, b)
	}
	layers.Note(in, out, b, p)
	return nil
}

func setPrices(out *calc.Result, b bailin.Bank, p bailin.Prices) {
	out.Tail("pd", p.PD, b.Vol > 0)
	for l, bond := range p.Bonds {
		key := layers.All[l].Key
		exposed := layers.Exposed(b, bailin.Layer(l))
		layers.SetSpread(out, key+"_spread", b, p, bailin.Layer(l))
		out.Tail(key+"_loss_chance", bond.LossChance, exposed)
		if math.IsNaN(bond.Spread) {
			out.Omit(layers.NoCoupon, key+"_yield", key+"_lgd")
			continue
		}
		out.Set(key+"_yield", bond.Yield)
		if p.PD < 1e20*calc.Tiny { // the expected losses, which are smaller still, may have underflowed
			out.Omit("resolution is impossible, or too rare to compute a mean loss", key+"_lgd")
		} else {
			out.Tail(key+"_lgd", bond.LGD, exposed && bond.LGD >= 0)
		}
	}
	switch snp, senior := p.Bonds[bailin.SNP].Spread, p.Bonds[bailin.Senior].Spread; {
	case math.IsNaN(senior):
		out.Omit(layers.NoCoupon, "snp_senior_ratio")
	case senior < calc.Tiny:
		out.Omit("senior bonds have no positive spread to divide by", "snp_senior_ratio")
	default:
		out.Set("snp_senior_ratio", snp/senior)
	}
}

// setMarginals sets what the last year of maturity adds to each spread.
func setMarginals(in calc.Values, out *calc.Result, b bailin.Bank, p bailin.Prices) {
	if b.Maturity < 1 {
		out.Omit("the bonds mature in less than a year", marginals...)
		return
	}
	var shorter bailin.Prices // a bond that is due now has no spread
	b.Maturity--
	if b.Maturity > 1e-9 {
		shorter = layers.Prices(in, b)
	}
	for l, key := range marginals {
		if step := p.Bonds[l].Spread - shorter.Bonds[l].Spread; math.IsNaN(step) {
			out.Omit(layers.NoCoupon, key)
		} else {
			out.Set(key, step)
		}
	}
}

// stream is the generator's second seed. Any fixed number would do, but another would change the paths of every seed.
const stream = 0x9e3779b97f4a7c15

func randomOf(in calc.Values) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(in.Int("seed")), stream))
}

func setSimulation(in calc.Values, out *calc.Result, b bailin.Bank) {
	paths := in.Int("paths")
	all := append([]string{"simulated_pd"}, simulated...)
	simulate := b.SimulateAsThesis
	if in.Holds(layers.Resolves) {
		simulate = b.Simulate
		if paths*b.Audits() > maxSteps {
			out.OmitBecause(tooManySteps, all...)
			return
		}
	}
	s := simulate(randomOf(in), paths)
	count := func(chance float64) int { return int(math.Round(chance * float64(paths))) }
	if s.PD == 0 && b.Vol > 0 {
		out.AtMost("simulated_pd", 3/float64(paths)) // with 95 % confidence
	} else {
		out.Estimate("simulated_pd", s.PD, s.PDError)
	}
	for l, bond := range s.Bonds {
		key := simulated[l]
		fewSurvive := b.Vol > 0 && count(1-s.PD) < fewPaths && in.Holds(layers.Resolves)
		switch {
		case math.IsNaN(bond.Spread) || fewSurvive:
			out.Omit("too few paths survive to estimate a coupon", key)
		case b.Vol > 0 && count(bond.LossChance) < fewPaths:
			out.Omit("this layer is written down on too few paths to estimate its spread", key)
		default:
			out.Estimate(key, bond.Spread, s.SpreadError[l])
		}
	}
}

var tooManySteps = calc.Messagef("paths times audits exceeds the limit of 10 million%s",
	calc.Advise(": %s", calc.Either("take fewer paths", calc.Messagef("lower %s", calc.InputName("paths")))))
