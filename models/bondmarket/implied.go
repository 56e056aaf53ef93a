package bondmarket

import (
	"math"
	"slices"

	"bankrisk/internal/root"
	"bankrisk/models/bailin"
)

// The asset volatilities among which an implied one is sought.
const (
	MinVol = 0.002
	MaxVol = 1
)

// Model prices a bank's bonds at an asset volatility. Its spreads rise with it.
type Model func(vol float64) bailin.Prices

// ImpliedVol returns the volatility at which a class pays the given spread, and whether there is one.
func (m Model) ImpliedVol(class bailin.Layer, spread float64) (vol float64, ok bool) {
	// In logs the gap is smooth enough for the search to interpolate.
	gap := func(x float64) float64 {
		return math.Log(max(m(math.Exp(x)).Bonds[class].Spread, 1e-6*spread) / spread)
	}
	x, err := root.Find(gap, math.Log(MinVol), math.Log(MaxVol), 1e-9)
	return math.Exp(x), spread > 0 && err == nil
}

// Tabulate returns a quick ImpliedVol for long series. It interpolates, to
// about 1 part in 200, and returns NaN where it has no answer.
func (m Model) Tabulate() func(class bailin.Layer, spread float64) float64 {
	const points = 56
	step := math.Log(MaxVol/MinVol) / (points - 1)
	table := make([]bailin.Prices, points)
	for i := range table {
		table[i] = m(MinVol * math.Exp(step*float64(i)))
	}
	return func(class bailin.Layer, spread float64) float64 {
		i := slices.IndexFunc(table, func(p bailin.Prices) bool { return p.Bonds[class].Spread >= spread })
		if i < 1 || table[i-1].Bonds[class].Spread <= 0 {
			return math.NaN()
		}
		lo, hi := table[i-1].Bonds[class].Spread, table[i].Bonds[class].Spread
		return MinVol * math.Exp(step*(float64(i-1)+math.Log(spread/lo)/math.Log(hi/lo)))
	}
}
