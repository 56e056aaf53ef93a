package bondmarket

import (
	"math"
	"sort"

	"bankrisk/internal/numeric/root"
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
// about 1 part in 200, and returns NaN where it has no answer. It prices only
// the points that it needs, and is not safe for concurrent use.
func (m Model) Tabulate() func(class bailin.Layer, spread float64) float64 {
	const points = 56
	step := math.Log(MaxVol/MinVol) / (points - 1)
	var table [points]*bailin.Prices
	return func(class bailin.Layer, spread float64) float64 {
		at := func(i int) float64 {
			if table[i] == nil {
				table[i] = new(m(MinVol * math.Exp(step*float64(i))))
			}
			return table[i].Bonds[class].Spread
		}
		i := sort.Search(points, func(i int) bool { return at(i) >= spread })
		if i == 0 || i == points || at(i-1) <= 0 {
			return math.NaN()
		}
		return MinVol * math.Exp(step*(float64(i-1)+math.Log(spread/at(i-1))/math.Log(at(i)/at(i-1))))
	}
}
