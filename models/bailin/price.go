package bailin

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// Prices holds the risk of a bank and the terms at which its bonds sell at par.
type Prices struct {
	PD    float64 // risk-neutral chance of resolution by maturity
	Bonds [layers]Bond
}

// Bond holds the results for one layer.
//
// Special cases are:
//
//	Spread, Yield and LGD are NaN if the chance to survive the first audit is below MinSurvival
//	LGD is NaN if PD is 0
type Bond struct {
	Spread     float64 // Yield less that of a safe bond
	Yield      float64 // the par coupon, per year
	LossChance float64 // that any principal is written down
	LGD        float64 // mean share of the claim lost, given resolution
}

// MinSurvival is the least chance of a first coupon at which a par coupon is sought.
const MinSurvival = 1e-6

// outcome holds expectations over the paths on which resolution starts.
type outcome struct {
	chance float64
	hit    [layers]float64 // chance that the layer loses principal
	loss   [layers]float64 // expected share of its principal lost
}

func (o *outcome) add(weight float64, other outcome) {
	o.chance += weight * other.chance
	for l := range layers {
		o.hit[l] += weight * other.hit[l]
		o.loss[l] += weight * other.loss[l]
	}
}

// thinLayer is the size, per unit of standard deviation, up to which a layer's loss is not taken from puts.
const thinLayer = 1e-6

// audit returns the outcome of one audit of assets whose logarithm is normal.
func (b Bank) audit() func(mean, sd float64) outcome {
	barrier, kept := math.Log(b.Barrier()), 1-b.Cost
	// A layer loses principal if the log assets are below its threshold. The last entries are for deposits.
	var attachment, threshold [layers + 1]float64
	for l := range attachment {
		attachment[l] = b.Attachment(Layer(l))
		threshold[l] = math.Inf(-1)
		if attachment[l] > 0 {
			threshold[l] = min(barrier, math.Log(attachment[l]/kept))
		}
	}
	return func(mean, sd float64) outcome {
		o := outcome{chance: normal.CDF((barrier - mean) / sd)}
		payout := kept * math.Exp(mean+sd*sd/2)
		var below, put [layers + 1]float64
		for l := range threshold {
			d := (threshold[l] - mean) / sd
			below[l] = normal.CDF(d)
			if below[l] == 0 {
				break
			}
			put[l] = attachment[l]*below[l] - payout*normal.CDF(d-sd)
		}
		for l := range layers {
			o.hit[l] = below[l]
			o.loss[l] = (below[l] + below[l+1]) / 2
			// A layer is a spread of puts. If it is very thin, their difference is all rounding.
			if face := b.Bonds[l]; face > thinLayer*sd {
				o.loss[l] = min(max((put[l]-put[l+1])/face, below[l+1]), below[l])
			}
		}
		return o
	}
}

// ledger holds all that the prices depend on.
type ledger struct {
	first, later outcome // at the first audit, and at the others
	discounted   outcome // later, discounted to today
	annuity      float64 // present value of a coupon of 1 a year
}

// Price returns the par coupons when the bank is resolved at the first audit
// that it fails, and creditors then lose that period's coupon.
func (b Bank) Price() Prices {
	if b.Vol == 0 {
		return b.prices(b.sample(func() float64 { return 0 }, 1).ledger)
	}
	return b.prices(newLattice(b, standardGrid).run())
}

func (b Bank) prices(book ledger) Prices {
	total := book.first
	total.add(1, book.later)
	p := Prices{PD: min(1, total.chance)}
	riskless := b.RisklessCoupon()
	stub, period := b.accrual(0), b.period()
	for l := range layers {
		// What resolution takes from a bond that pays the riskless coupon. To
		// solve for the spread, not the coupon, keeps the digits of a small one.
		lost := b.discount(0)*(riskless*stub*book.first.chance+book.first.loss[l]) +
			riskless*period*book.discounted.chance + book.discounted.loss[l]
		spread := lost / book.annuity
		if 1-book.first.chance < MinSurvival {
			spread = math.NaN()
		}
		coupon := riskless + spread
		// share returns the expected share lost of a claim to the principal and to some years of coupon.
		share := func(o outcome, years float64) float64 {
			return (coupon*years*o.chance + o.loss[l]) / (1 + coupon*years)
		}
		p.Bonds[l] = Bond{
			Spread: spread, Yield: coupon, LossChance: min(1, total.hit[l]),
			LGD: min(1, (share(book.first, stub)+share(book.later, period))/total.chance),
		}
	}
	return p
}

// PriceAsThesis returns the plain reading that comes nearest to the tables of
// Kalland-Olsen and Reiersen (2021). It tests discounted assets once, at
// maturity, with no cost or trigger. Senior bonds lose everything once touched,
// and a spread is the expected loss of principal divided by the maturity.
func (b Bank) PriceAsThesis() Prices {
	var o outcome
	if b.Vol > 0 {
		test := b.thesisTest()
		test.Vol = max(b.Vol, minVol)
		o = test.audit()(test.logMove(b.Maturity))
	}
	o.loss[Senior] = o.hit[Senior]
	p := Prices{PD: o.chance}
	for l := range layers {
		spread := o.loss[l] / b.Maturity
		p.Bonds[l] = Bond{Spread: spread, Yield: b.Rate + spread, LossChance: o.hit[l], LGD: o.loss[l] / o.chance}
	}
	return p
}

// thesisTest returns the bank as the thesis tests it: with discounted assets, and no cost or trigger.
func (b Bank) thesisTest() Bank {
	b.Rate, b.Cost, b.Trigger = 0, 0, 0
	return b
}
