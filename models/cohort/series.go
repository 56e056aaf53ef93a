package cohort

import (
	"math"

	"bankrisk/internal/normal"
)

// In WebAssembly math.Exp and math.Log each cost as much as four loans' tables.
// The inner loop uses these series instead, which are right to 1e-11.

// decay holds φ(0)·e⁻ⁿ, as far as that is a normal number.
var decay = func() (all [700]float64) {
	all[0] = 1 / (math.Sqrt2 * math.SqrtPi)
	for n := 1; n < len(all); n++ {
		all[n] = all[n-1] / math.E
	}
	return all
}()

// bell returns the standard normal density φ(z).
func bell(z float64) float64 {
	n, t := split(z*z/2 + 0.5)
	if n >= uint(len(decay)) {
		return normal.PDF(z)
	}
	x := (0.5 - t) / 4
	fourth := 1 + x*(1+x*(1./2+x*(1./6+x*(1./24+x*(1./120+x*(1./720+x*(1./5040)))))))
	return decay[n] * (fourth * fourth) * (fourth * fourth)
}

// logNearOne returns ln x, and is quick for x near 1.
func logNearOne(x float64) float64 {
	u := (x - 1) / (x + 1)
	if s := u * u; s < 0.01 {
		return 2 * u * (1 + s*(1./3+s*(1./5+s*(1./7+s*(1./9)))))
	}
	return math.Log(x)
}
