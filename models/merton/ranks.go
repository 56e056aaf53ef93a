package merton

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// LinearDistance returns the assets less the Face, in standard deviations of the assets. It is not finite without volatility.
func (f Firm) LinearDistance() float64 { return (f.Assets - f.Face) / (f.Assets * f.sd()) }

// ExpectedRecovery returns the share of Face that creditors expect if there is a default. It is NaN if there can be none.
func (f Firm) ExpectedRecovery() float64 {
	d1, d2 := f.d(f.Rate)
	switch {
	case math.IsInf(d2, 1):
		return math.NaN()
	case d2 > 50: // the logs below would cancel: expand Mills' ratio
		mills := func(x float64) float64 { return (1 - (1-(3-15/(x*x))/(x*x))/(x*x)) / x }
		return (1 - f.Cost) * mills(d1) / mills(d2)
	}
	return (1 - f.Cost) * min(1, math.Exp(math.Log(f.forward(f.Rate)/f.Face)+normal.LogCDF(-d1)-normal.LogCDF(-d2)))
}

// Rank is a part of the debt.
type Rank struct{ Value, Spread float64 }

// Ranks splits the debt. The senior part has first claim on what is recovered when the whole firm defaults.
func (f Firm) Ranks(juniorFace float64) (senior, junior Rank) {
	seniorFace := f.Face - juniorFace
	kept := 1 - f.Cost
	forward := f.forward(f.Rate)
	whole := min(f.Face, seniorFace/kept) // the assets from which the senior part is paid in full
	d1, d2 := normal.D(forward, whole, f.sd())
	// rank takes the spread from the smaller of the expected payment and the expected loss, which keeps its digits.
	rank := func(face, paid, lost float64) Rank {
		if lost < face/2 {
			return Rank{f.discount() * paid, -math.Log1p(-max(0, lost)/face) / f.Maturity}
		}
		return Rank{f.discount() * paid, math.Log(face/paid) / f.Maturity}
	}
	lost := kept*normal.Put(forward, whole, f.sd()) + max(0, seniorFace-kept*f.Face)*normal.CDF(-d2)
	senior = rank(seniorFace, seniorFace*normal.CDF(d2)+kept*forward*normal.CDF(-d1), lost)
	paid := min(juniorFace, f.Cost*f.Face) * normal.CDF(f.Distance())
	if whole < f.Face {
		paid += kept * normal.BullSpread(forward, whole, f.Face, f.sd())
	}
	return senior, rank(juniorFace, paid, f.Face*f.ExpectedLoss()-lost)
}
