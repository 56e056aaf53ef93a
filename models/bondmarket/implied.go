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
	const (
		leastRatio = 1e-6 // of the model's spread to the given one: it keeps the logarithm finite
		tolerance  = 1e-9
	)
	// In logs the gap is smooth enough for the search to interpolate.
	gap := func(logVol float64) float64 {
		modelSpread := m(math.Exp(logVol)).Bonds[class].Spread
		return math.Log(max(modelSpread, leastRatio*spread) / spread)
	}
	logVol, err := root.Find(gap, math.Log(MinVol), math.Log(MaxVol), tolerance)
	return math.Exp(logVol), spread > 0 && err == nil
}

// Tabulate returns a quick ImpliedVol for long series. It interpolates, to
// about 1 part in 200, and returns NaN where it has no answer. It prices only
// the points that it needs, and is not safe for concurrent use.
func (m Model) Tabulate() func(class bailin.Layer, spread float64) float64 {
	const points = 56
	step := math.Log(MaxVol/MinVol) / (points - 1) // in the logarithm of the volatility
	var table [points]*bailin.Prices
	return func(class bailin.Layer, spread float64) float64 {
		spreadAt := func(i int) float64 {
			if table[i] == nil {
				vol := MinVol * math.Exp(step*float64(i))
				table[i] = new(m(vol))
			}
			return table[i].Bonds[class].Spread
		}
		i := sort.Search(points, func(i int) bool { return spreadAt(i) >= spread })
		if i == 0 || i == points || spreadAt(i-1) <= 0 {
			return math.NaN()
		}
		// Between two points, the log volatility is taken as linear in the log spread.
		below, above := spreadAt(i-1), spreadAt(i)
		share := math.Log(spread/below) / math.Log(above/below)
		return MinVol * math.Exp(step*(float64(i-1)+share))
	}
}
