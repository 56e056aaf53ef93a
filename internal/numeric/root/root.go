// Package root solves and maximises functions of one variable inside a bracket.
// Gonum has no bracketing solver, and only a bracket guarantees convergence.
package root

import (
	"errors"
	"math"
)

// ErrNoBracket means that the function does not change sign between the ends.
var ErrNoBracket = errors.New("no solution between the limits of the search")

// Find returns an x between a and b at which f changes sign, to within tol
// plus rounding, by the method of Chandrupatla (1997).
func Find(f func(float64) float64, a, b, tol float64) (float64, error) {
	fa, fb := f(a), f(b)
	switch {
	case fa == 0:
		return a, nil
	case fb == 0:
		return b, nil
	case math.IsNaN(fa) || math.IsNaN(fb) || (fa > 0) == (fb > 0):
		return 0, ErrNoBracket
	}
	// a is the newest point, b the far end of the bracket, c the point last dropped.
	t := 0.5         // the next point's share of the way from a to b
	for range 2200 { // bisection exhausts float64 in fewer steps
		x := a + t*(b-a)
		fx := f(x)
		if math.IsNaN(fx) {
			return 0, ErrNoBracket
		}
		c, fc := a, fa
		if (fx > 0) != (fa > 0) {
			c, fc = b, fb
			b, fb = a, fa
		}
		a, fa = x, fx
		best := a
		if math.Abs(fb) < math.Abs(fa) {
			best = b
		}
		// The next point must be at least this share of the bracket from either end.
		least := (4e-16*math.Abs(best) + tol + math.SmallestNonzeroFloat64) / math.Abs(b-a)
		if fa == 0 || least > 0.5 {
			return best, nil
		}
		t = 0.5
		// Inverse quadratic interpolation is safe where this test holds. Otherwise the next step bisects.
		xi := (a - b) / (c - b)
		phi := (fa - fb) / (fc - fb)
		if phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
			t = fa/(fb-fa)*fc/(fb-fc) + (c-a)/(b-a)*fa/(fc-fa)*fb/(fc-fb)
		}
		t = min(max(t, least), 1-least)
	}
	return a, nil
}

// Maximize returns where f, which has one peak between a and b, is highest,
// to within tol, by golden-section search.
func Maximize(f func(float64) float64, a, b, tol float64) float64 {
	const keep = math.Phi - 1
	left, right := b-keep*(b-a), a+keep*(b-a)
	fLeft, fRight := f(left), f(right)
	for i := 0; i < 200 && b-a > tol; i++ {
		if fLeft >= fRight {
			b = right
			right, fRight = left, fLeft
			left = b - keep*(b-a)
			fLeft = f(left)
		} else {
			a = left
			left, fLeft = right, fRight
			right = a + keep*(b-a)
			fRight = f(right)
		}
	}
	return (a + b) / 2
}
