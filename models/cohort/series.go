package cohort

import (
	"math"
	"sync"

	"bankrisk/internal/numeric/normal"
)

// In WebAssembly math.Exp and math.Log each cost as much as four loans' tables.
// A valuation uses these series instead: exp and below are right to rounding, and the others to 1e-11.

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
	// With z²/2 = n − 4x, the density is decay[n]·(eˣ)⁴, and x is small enough for a short series.
	n, t := split(z*z/2 + 0.5)
	if n >= uint(len(decay)) {
		return normal.PDF(z)
	}
	x := (0.5 - t) / 4
	fourth := 1 + x*(1+x*(1./2+x*(1./6+x*(1./24+x*(1./120+x*(1./720+x*(1./5040)))))))
	return decay[n] * (fourth * fourth) * (fourth * fourth)
}

// powers holds 2 to the i/64.
var powers = func() (all [64]float64) {
	for i := range all {
		all[i] = math.Exp2(float64(i) / 64)
	}
	return all
}()

// exp returns eˣ.
func exp(x float64) float64 {
	if !(math.Abs(x) < 700) {
		return math.Exp(x)
	}
	const high = 0x1.62e42feep-1 // ln 2, so short that its product with n is exact
	n := math.Floor(x*(64/math.Ln2) + 0.5)
	r := x - n*(high/64) - n*((math.Ln2-high)/64) // so that eˣ = 2^(n/64)·eʳ
	i := int64(n)
	wholePower := math.Float64frombits(uint64(1023+i>>6) << 52) // 2 to the whole part of n/64, from its exponent's bits
	power := powers[i&63] * wholePower
	return power + power*(r*(1+r*(1./2+r*(1./6+r*(1./24+r*(1./120))))))
}

const (
	tailEnd   = 8.5
	tailNodes = 32 // for each unit of z
)

// taylor holds the series of Φ at each node, once expand has been called: a page's own thread never needs it.
var taylor [2 * tailEnd * tailNodes][10]float64

// expand fills in taylor. The derivatives of φ are Hermite's polynomials times φ.
var expand = sync.OnceFunc(func() {
	for i := range taylor {
		z := float64(i)/tailNodes - tailEnd
		c := &taylor[i]
		c[0], c[1] = normal.CDF(z), normal.PDF(z)
		for n := 2; n < len(c); n++ {
			c[n] = -(z*c[n-1] + float64(n-2)/float64(n-1)*c[n-2]) / float64(n)
		}
	}
})

// below returns Φ(z), after expand.
func below(z float64) float64 {
	n := math.Floor(z*tailNodes + 0.5)
	i := uint(int(n + tailEnd*tailNodes))
	if !(math.Abs(z) < tailEnd) || i >= uint(len(taylor)) {
		return normal.CDF(z)
	}
	c := &taylor[i]
	h := z - n/tailNodes
	return c[0] + h*(c[1]+h*(c[2]+h*(c[3]+h*(c[4]+h*(c[5]+h*(c[6]+h*(c[7]+h*(c[8]+h*c[9]))))))))
}

// logNearOne returns ln x, and is quick for x near 1.
func logNearOne(x float64) float64 {
	u := (x - 1) / (x + 1) // ln x = 2·artanh u
	if s := u * u; s < 0.01 {
		return 2 * u * (1 + s*(1./3+s*(1./5+s*(1./7+s*(1./9)))))
	}
	return math.Log(x)
}
