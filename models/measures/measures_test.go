package measures

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/merton"
)

// At an equity volatility of 1/15 the rule gives the debt the same one.
func TestNaiveDistanceIsMertonsOfTheSummedClaims(t *testing.T) {
	firm := merton.Firm{Assets: 130, Face: 100, Vol: 1.0 / 15, Maturity: 2}
	near.Relative(t, "distance", firm, NaiveDistance(30, firm.Vol, 100, 0.04, 2), firm.RealDistance(0.04), 1e-12)
}

func TestSRISKIsTheShortfallAfterTheFall(t *testing.T) {
	left := 10 * math.Pow(0.6, 1.5)
	near.Relative(t, "SRISK", nil, SRISK(10, 90, 1.5, 0.08, 0.4), 0.08*(90+left)-left, 1e-12)
}
