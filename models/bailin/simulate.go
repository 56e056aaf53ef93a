package bailin

import (
	"math"
	"math/rand/v2"
)

// Simulation is a plain Monte Carlo estimate of Price.
type Simulation struct {
	Prices
	PDError     float64         // standard error
	SpreadError [layers]float64 // standard errors, by the delta method
}

// Simulate estimates Price from independent paths.
func (b Bank) Simulate(random *rand.Rand, paths int) Simulation {
	sums := b.sample(random.NormFloat64, paths)
	s := Simulation{Prices: b.prices(sums.ledger)}
	n := float64(paths)
	s.PDError = math.Sqrt(s.PD * (1 - s.PD) / n)
	for l, bond := range s.Bonds {
		variance := sums.lost2[l] - 2*bond.Spread*sums.cross[l] + bond.Spread*bond.Spread*sums.annuity2
		s.SpreadError[l] = math.Sqrt(max(variance, 0)/n) / sums.annuity
	}
	return s
}

// SimulateAsThesis estimates PriceAsThesis from independent paths. Only the assets at maturity matter, so a path is one draw.
func (b Bank) SimulateAsThesis(random *rand.Rand, paths int) Simulation {
	mean, sd := b.thesisTest().logMove(b.Maturity)
	var o outcome
	var squares [layers]float64
	n, barrier := float64(paths), math.Log(b.Liabilities())
	for range paths {
		x := mean + sd*random.NormFloat64()
		if x >= barrier {
			continue
		}
		o.chance++
		for l := range layers {
			loss := b.WriteDown(l, math.Exp(x))
			if loss == 0 {
				continue
			}
			if l == Senior {
				loss = 1
			}
			o.hit[l]++
			o.loss[l] += loss
			squares[l] += loss * loss
		}
	}
	s := Simulation{Prices: Prices{PD: o.chance / n}}
	s.PDError = math.Sqrt(s.PD * (1 - s.PD) / n)
	for l := range layers {
		loss := o.loss[l] / n
		s.Bonds[l] = Bond{Spread: loss / b.Maturity, Yield: b.Rate + loss/b.Maturity, LossChance: o.hit[l] / n, LGD: o.loss[l] / o.chance}
		s.SpreadError[l] = math.Sqrt(max(squares[l]/n-loss*loss, 0)/n) / b.Maturity
	}
	return s
}

// Path returns the assets today and at each audit, up to the one that starts
// resolution, if any does. It always draws one number for every audit, so the
// next path does not depend on where this one ends.
func (b Bank) Path(random *rand.Rand) (assets []float64, resolved bool) {
	assets = append(make([]float64, 0, b.Audits()+1), 1)
	wait := b.AuditTime(0)
	for k := range b.Audits() {
		mean, sd := b.logMove(wait)
		move := mean + sd*random.NormFloat64()
		if !resolved {
			assets = append(assets, assets[k]*math.Exp(move))
			resolved = assets[k+1] < b.Barrier()
		}
		wait = b.period()
	}
	return assets, resolved
}

// moments adds to a ledger the mean squares and products of each path's
// discounted loss and annuity.
type moments struct {
	ledger
	annuity2     float64
	lost2, cross [layers]float64
}

// sample averages over paths, whose standard normal shocks come from draw.
func (b Bank) sample(draw func() float64, paths int) moments {
	audits := b.Audits()
	barrier := math.Log(b.Barrier())
	weight := 1 / float64(paths)
	earned := make([]float64, audits+1) // the annuity of a path that passes k audits
	for k := range audits {
		earned[k+1] = earned[k] + b.accrual(k)*b.discount(k)
	}
	firstMean, firstSD := b.logMove(b.AuditTime(0))
	mean, sd := b.logMove(b.period())
	var sums moments
	for range paths {
		x := firstMean + firstSD*draw() // the log assets
		k := 0                          // the audits passed
		for x >= barrier {
			k++
			if k == audits {
				break
			}
			x += mean + sd*draw()
		}
		sums.annuity += weight * earned[k]
		sums.annuity2 += weight * earned[k] * earned[k]
		if k < audits {
			sums.resolve(b, k, math.Exp(x), earned[k], weight)
		}
	}
	return sums
}

// resolve books a path that fails audit k.
func (m *moments) resolve(b Bank, k int, assets, annuity, weight float64) {
	o := outcome{chance: 1}
	discount := b.discount(k)
	coupon := b.RisklessCoupon() * b.accrual(k)
	for l := range layers {
		o.loss[l] = b.WriteDown(l, (1-b.Cost)*assets)
		if o.loss[l] > 0 {
			o.hit[l] = 1
		}
		lost := discount * (coupon + o.loss[l])
		m.lost2[l] += weight * lost * lost
		m.cross[l] += weight * lost * annuity
	}
	if k == 0 {
		m.first.add(weight, o)
		return
	}
	m.later.add(weight, o)
	m.discounted.add(weight*discount, o)
}
