package cohort

import "math"

// auditor values a Mixed bank's assets along one path, an audit at a time, as a multiple of its Barrier.
// Factor f at date i is rest[f][i] + z·loading[f]·slope[i]. Nothing in that falls with z, so the assets rise with it.
type auditor struct {
	*dates
	books                 []auditedBook
	shares                []float64 // each factor's assets today, over the barrier
	riskless              float64   // those without risk, over the barrier
	otherVol, payout      float64
	loading               []float64
	rest                  [][]float64
	byFactor              []float64 // the derivative of the assets by each factor's own z, after rising
	increments, direction [][]float64

	gain float64 // the derivative of the assets by the lead factor at the last boundary, which starts the next search

	// Of the audit in hand:
	crossing              crossing // after boundary
	audit                 int
	kept                  float64 // the share of the assets that has not been paid out
	otherMove, otherSlope float64 // the log move of the other business is otherMove + z·otherSlope
}

// auditor returns one on the path that stays at zero, on which z moves all factors alike.
func (k *mixedBooks) auditor(density float64) *auditor {
	key := k.datesKey()
	barrier := k.Barrier()
	factors := k.factors()
	a := &auditor{
		dates: sharedDates.get(key), riskless: k.riskless / barrier, otherVol: k.OtherVol, payout: k.Payout,
		byFactor: make([]float64, factors), direction: make([][]float64, len(k.risky)),
	}
	for _, b := range k.risky {
		a.books = append(a.books, sharedAudits.get(auditKey{key, b.Bank, density}))
		a.shares = append(a.shares, b.amount/barrier)
		a.increments = append(a.increments, make([]float64, len(b.loans)))
	}
	if k.other > 0 {
		a.shares = append(a.shares, k.other/barrier)
	}
	for range factors {
		a.loading = append(a.loading, 1)
		a.rest = append(a.rest, make([]float64, len(a.times)))
	}
	return a
}

// begin turns to an audit.
func (a *auditor) begin(audit int) {
	place := a.audits[audit]
	a.audit, a.kept = audit, exp(-a.payout*a.times[place])
	for b, book := range a.books {
		spans := book[audit].spans
		factor, increments := a.rest[b], a.increments[b][:len(spans)]
		for l := range spans {
			span := &spans[l]
			increments[l] = factor[span.to] - factor[span.from]
		}
		a.direction[b] = book[audit].slope
	}
	if other := len(a.books); other < len(a.shares) {
		a.otherMove = a.otherVol * (a.rest[other][place] - a.otherVol*a.times[place]/2)
		a.otherSlope = a.otherVol * a.slope[place]
	}
}

// assets returns their present value at the audit in hand.
func (a *auditor) assets(z float64) float64 {
	value := a.riskless
	for b, book := range a.books {
		value += a.shares[b] * book[a.audit].assets(a.increments[b], a.direction[b], z*a.loading[b])
	}
	if other := len(a.books); other < len(a.shares) {
		value += a.shares[other] * exp(a.otherMove+z*a.loading[other]*a.otherSlope)
	}
	return a.kept * value
}

// rising is assets, with their derivative by z.
func (a *auditor) rising(z float64) (value, derivative float64) {
	value = a.riskless
	for b, book := range a.books {
		worth, rise := book[a.audit].rising(a.increments[b], a.direction[b], a.direction[b], z*a.loading[b])
		value += a.shares[b] * worth
		a.byFactor[b] = a.shares[b] * rise
	}
	if other := len(a.books); other < len(a.shares) {
		worth := a.shares[other] * exp(a.otherMove+z*a.loading[other]*a.otherSlope)
		value += worth
		a.byFactor[other] = worth * a.otherSlope
	}
	for f, rise := range a.byFactor {
		derivative += rise * a.loading[f]
	}
	return a.kept * value, a.kept * derivative
}

// crossing describes the assets at one audit between a low z and the boundary.
type crossing struct {
	low, atLow float64 // that z, and the assets at it
	z, rise    float64 // the boundary, and the derivative of the assets there; zero if that is unknown
}

// assets interpolates them by a parabola, at a distance below the boundary.
func (c *crossing) assets(distance float64) float64 {
	width := c.z - c.low
	share := distance / width
	return 1 - c.rise*distance + (c.atLow-1+c.rise*width)*share*share
}

// boundary returns the z below which the audit in hand closes the bank. It returns low if the
// boundary is no higher than that, and at most farthest. Newton's method runs inside a bracket.
// Its steps can stay long where the assets grow exponentially. So after a few, it bisects unless each is under half of the last.
func (a *auditor) boundary(low, tolerance float64) float64 {
	c := &a.crossing
	c.low, c.atLow = low, a.assets(low)
	c.z, c.rise = low, 0
	if c.atLow >= 1 {
		return low
	}
	slope, high := a.slope[a.audits[a.audit]], 2*farthest
	step := (1 - c.atLow) / (a.gain * slope)
	const freeSteps = 8
	for i, last := 0, math.Inf(1); ; i++ {
		slow := i >= freeSteps && !(math.Abs(step) < last/2)
		c.z += step
		if slow || !(c.z >= low && c.z < high) {
			c.z = (low + high) / 2
		}
		last = math.Abs(step)
		c.z = min(c.z, farthest)
		value, byZ := a.rising(c.z)
		if value < 1 {
			low = c.z
		} else {
			high = c.z
		}
		step = (1 - value) / byZ
		width := c.z - c.low
		if math.Abs(step)*max(width, 1) < tolerance && math.Abs(1-value) < tolerance {
			c.rise, a.gain = byZ, byZ/slope
			// The parabola through the low end corrects the last step.
			if bend := (c.atLow - value + byZ*width) / (width * width); math.Abs(bend*step) < byZ/4 {
				c.rise += 2 * bend * step
				step -= bend * step * step / byZ
			}
			c.z = min(max(c.z+step, c.low), farthest)
			break
		}
		if high-low < max(tolerance*tolerance/100, 1e-13) || low >= farthest {
			break
		}
	}
	return c.z
}

// closing returns the z below which any audit closes the bank, within ±farthest.
func (a *auditor) closing(tolerance float64) float64 {
	z := -farthest
	for audit := len(a.audits) - 1; audit >= 0; audit-- { // the last is the likeliest to fail
		a.begin(audit)
		z = a.boundary(z, tolerance)
	}
	return z
}

// rarity returns proven bounds on the chances of closure and of survival. It applies the
// argument of loanBook.rarity to each audit. The auditor must be as it was made.
func (a *auditor) rarity() (closes, survives float64) {
	survives = 1
	sds := make([][]float64, len(a.books))
	for audit, place := range a.audits {
		a.begin(audit)
		increments := len(a.shares) - len(a.books)
		for b, book := range a.books {
			sds[b] = sds[b][:0]
			for _, span := range book[audit].spans {
				sds[b] = append(sds[b], math.Sqrt(a.times[span.to]-a.times[span.from]))
			}
			a.direction[b] = sds[b]
			increments += len(sds[b])
		}
		a.otherSlope = a.otherVol * math.Sqrt(a.times[place])
		low, high := tailsAt(a.boundary(-farthest, 1e-3), increments)
		closes, survives = closes+low, min(survives, high)
	}
	return min(1, closes), survives
}
