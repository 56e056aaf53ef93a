package cohort

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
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
	expand()
	for x := -37.0; x <= 37; x += 0.0013 {
		near.Relative(t, "exp", x, exp(19*x), math.Exp(19*x), 1e-15)
		near.Relative(t, "below", x, below(x), normal.CDF(x), 3e-14) // the library rounds x/√2
	}
	for x := 0.0; x <= 2; x += 1. / 4096 {
		check("logNearOne", x, logNearOne(x), math.Log(x))
	}
	for _, x := range []float64{1e100, 1e300, math.Inf(1)} {
		check("bell", x, bell(x), 0)
		check("below", x, below(x)+below(-x), 1)
		check("exp", x, exp(-x), 0)
		check("logNearOne", x, logNearOne(x), math.Log(x))
	}
}
