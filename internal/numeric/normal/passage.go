package normal

import "math"

// Passage concerns a Brownian motion that starts at start > 0 and whose move
// over a period has the given mean and standard deviation. It returns the chance
// that the motion touches 0 or ends below floor ≥ 0, and the chance that it does neither.
func Passage(start, floor, mean, sd float64) (fail, survive float64) {
	if sd < 1e-100 || math.IsInf(start, 1) {
		if start+mean < floor {
			return 1, 0
		}
		return 0, 1
	}
	below := (floor - start - mean) / sd  // the floor, as a standard normal number
	mirror := (floor + start - mean) / sd // the same for the motion's reflection in 0
	var touched float64                   // and ends above floor: the reflection principle
	if mirror < 200 {
		touched = math.Exp(-2*mean*start/(sd*sd) + LogCDF(-mirror))
	} else { // the two logs would cancel: expand Mills' ratio
		u := 1 / (mirror * mirror)
		touched = PDF(below) * math.Exp(-2*floor*start/(sd*sd)) * (1 - u*(1-3*u)) / mirror
	}
	fail = min(1, CDF(below)+touched)
	survive = max(0, CDF(-below)-touched)
	return fail, survive
}
