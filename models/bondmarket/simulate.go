package bondmarket

import (
	"math"
	"math/rand/v2"

	"bankrisk/models/bailin"
)

// Simulate returns made-up quotes for a year of weekdays from 4 January 2021.
// Each class is a ladder of bonds that age and are replaced. Their spreads rise
// with duration and follow one market factor, which jumps once and recovers.
func Simulate(random *rand.Rand) []Quote {
	const (
		monday, weekdays, crisis = 18631, 260, 90
		rungs, shortest, span    = 5, 1.5, 4.0
	)
	lines := [...]struct{ intercept, slope float64 }{
		bailin.Tier2: {0.0055, 0.0018}, bailin.SNP: {0.003, 0.001}, bailin.Senior: {0.0015, 0.0006},
	}
	var quotes []Quote
	factor := 0.0
	for k := range weekdays {
		if factor = 0.96*factor + 0.015*random.NormFloat64(); k >= crisis && k < crisis+5 {
			factor += 0.12
		}
		day := float64(k/5*7 + k%5)
		for class, line := range lines {
			for rung := range rungs {
				duration := shortest + span - math.Mod(span*float64(rung)/rungs+0.3*float64(class)+day/365, span)
				spread := (line.intercept + line.slope*duration) * math.Exp(factor+0.03*random.NormFloat64())
				quotes = append(quotes, Quote{monday + day, bailin.Layer(class), duration, spread})
			}
		}
	}
	return quotes
}
