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
		firstMonday = 18631 // days since 1970-01-01
		weekdays    = 260

		bondsPerClass = 5
		shortest      = 1.5 // the duration at which a bond is replaced
		span          = 4.0 // from there to the duration of a new bond
		stagger       = 0.3 // years between the ladders of two classes
		quoteNoise    = 0.03

		// The market factor is in the logarithm of the spreads, and its steps are daily.
		persistence = 0.96
		factorVol   = 0.015
		crisisStart = 90
		crisisDays  = 5
		crisisJump  = 0.12
	)
	lines := [...]struct{ intercept, slope float64 }{
		bailin.Tier2: {0.0055, 0.0018}, bailin.SNP: {0.003, 0.001}, bailin.Senior: {0.0015, 0.0006},
	}
	var quotes []Quote
	factor := 0.0
	for k := range weekdays {
		factor = persistence*factor + factorVol*random.NormFloat64()
		if k >= crisisStart && k < crisisStart+crisisDays {
			factor += crisisJump
		}
		week, weekday := k/5, k%5
		day := float64(7*week + weekday)
		for class, line := range lines {
			for bond := range bondsPerClass {
				age := math.Mod(span*float64(bond)/bondsPerClass+stagger*float64(class)+day/365, span)
				duration := shortest + span - age
				usual := line.intercept + line.slope*duration
				spread := usual * math.Exp(factor+quoteNoise*random.NormFloat64())
				quotes = append(quotes, Quote{firstMonday + day, bailin.Layer(class), duration, spread})
			}
		}
	}
	return quotes
}
