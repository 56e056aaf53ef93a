package blackcox

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

const farSentence = " Φ is needed so far in its tail that a series takes its place."

// chance has two formulas of a probability that follows from the reflection principle.
// The usual one multiplies a power by Φ. Far in Φ's tail the power can overflow, so the other one expands Mills' ratio.
type chance struct{ usual, isFar, far string }

// reflected returns the chance of touching the barrier at a drift, and then ending a gap above it.
// The density is that of the normal distribution at the reflected point, times the power.
func reflected(drift, gap, density string) chance {
	fill := strings.NewReplacer("DRIFT", drift, "DENSITY", density, "POINT", "(("+gap+" - "+drift+"*maturity)/(vol*sqrt(maturity)))").Replace
	return chance{
		usual: fill("exp(-2*DRIFT*distance/vol^2)*Phi(-POINT)"),
		isFar: fill("POINT > 30"),
		far:   fill("DENSITY*(1 - 1/POINT^2 + 3/POINT^4)/POINT"),
	}
}

// touchAt returns the chance of touching the barrier before maturity, at a drift.
func touchAt(drift string) chance {
	point := "(distance + " + drift + "*maturity)/(vol*sqrt(maturity))"
	endsBelow := "Phi(-(" + point + ")) + "
	recovers := reflected(drift, "distance", "phi("+point+")")
	return chance{usual: endsBelow + recovers.usual, isFar: recovers.isFar, far: endsBelow + recovers.far}
}

func writeTouch(s *steps.Sheet, key, symbol, drift, sentence string) {
	touches := touchAt(drift)
	s.Step(key, symbol, calc.Percent, sentence, touches.usual).Or(touches.isFar, sentence+farSentence, touches.far)
}

// writeRecovery adds the chance of touching the barrier and yet ending above the face value. The step d is Merton's distance at the same drift.
func writeRecovery(s *steps.Sheet, key, symbol, drift, d, sentence string) {
	recovers := reflected(drift, "face_distance + distance", "phi("+d+")*exp(-2*face_distance*distance/(vol^2*maturity))")
	s.Step(key, symbol, calc.Percent, sentence, recovers.usual).
		Or("!("+canTouch+")", "", "0").
		Or(recovers.isFar, sentence+farSentence, recovers.far)
}
