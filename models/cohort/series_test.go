package cohort

import (
	"math"
	"testing"

	"bankrisk/internal/normal"
)

func TestSeriesAgreeWithTheLibrary(t *testing.T) {
	check := func(name string, x, got, want float64) {
		if got != want && !(math.Abs(got/want-1) < 1e-11) {
			t.Errorf("%s(%g) = %g, want %g", name, x, got, want)
		}
	}
	for z := -40.0; z <= 40; z += 1. / 512 {
		check("bell", z, bell(z), normal.PDF(z))
	}
	for x := 0.0; x <= 2; x += 1. / 4096 {
		check("logNearOne", x, logNearOne(x), math.Log(x))
	}
	for _, x := range []float64{1e100, 1e300, math.Inf(1)} {
		check("bell", x, bell(x), 0)
		check("logNearOne", x, logNearOne(x), math.Log(x))
	}
}
