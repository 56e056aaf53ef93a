package leland

import (
	"math"

	"bankrisk/internal/numeric/root"
	"bankrisk/internal/numeric/tie"
)

// Protected is a Firm whose debt has a covenant of positive net worth: the firm
// defaults when its assets fall to the value that the debt had at issue.
//
// The coupon rises with that barrier, and is a closed form in it. So the methods
// work with the barrier's distance, fall = ln(Assets/Barrier).
type Protected Firm

// MaxCoupon returns the upper limit of the coupon. Above it, shareholders would default
// before the covenant binds. If the debt is Riskless, it is the coupon at which the debt is worth all the assets.
func (f Protected) MaxCoupon() float64 {
	if f.Riskless() {
		return f.Rate * f.Assets
	}
	return Firm(f).MaxCoupon() * math.Exp(-f.leastFall())
}

// Riskless reports whether creditors lose nothing in default: bankruptcy has no cost, or one too small to compute with.
func (f Protected) Riskless() bool { return f.leastFall() < 1e-300 }

// Allows reports whether a coupon that is not negative has a funding. MaxCoupon itself has one unless the debt is Riskless.
func (f Protected) Allows(coupon float64) bool {
	if f.Riskless() {
		return tie.Below(coupon, f.MaxCoupon())
	}
	return !tie.Above(coupon, f.MaxCoupon())
}

// WithCoupon returns the funding at a coupon that the firm Allows.
func (f Protected) WithCoupon(coupon float64) Funding {
	risklessFall := -math.Log(coupon / (f.Rate * f.Assets))
	if f.Riskless() || math.IsInf(risklessFall, 1) {
		return f.fund(risklessFall)
	}
	// The search is in ln(fall), since a small Cost can put the barrier very close to the assets.
	excess := func(logFall float64) float64 {
		fall := math.Exp(logFall)
		return risklessFall + math.Log1p(f.markup(fall)) - fall
	}
	beyond := risklessFall + math.Log1p(f.maxMarkup()) + 1 // excess is at most −1 there
	logFall, err := root.Find(excess, math.Log(f.leastFall()), math.Log(beyond), 1e-16)
	if err != nil { // the coupon is MaxCoupon, to within rounding
		return f.fund(f.leastFall())
	}
	return f.fund(math.Exp(logFall))
}

// Optimal returns the funding that gives the firm its highest value. Tax must be positive.
//
// With barrier B, and p the value of 1 paid in default, the firm is worth Assets + Tax·B − (Tax + Cost·(1 − Tax))·B·p.
// That is concave in B, and highest where 1/p = (1 + γ)(1 + Cost·(1 − Tax)/Tax). Its coupon is always below MaxCoupon.
func (f Protected) Optimal() Funding {
	gamma := Firm(f).gamma()
	return f.fund((math.Log1p(gamma) + math.Log1p(f.Cost*(1-f.Tax)/f.Tax)) / gamma)
}

// DebtCapacity returns the value that the debt reaches as the coupon rises to MaxCoupon.
func (f Protected) DebtCapacity() float64 { return f.Assets * math.Exp(-f.leastFall()) }

// markup returns the spread as a share of the riskless rate.
func (f Protected) markup(fall float64) float64 {
	return f.Cost / math.Expm1(Firm(f).gamma()*fall)
}

// maxMarkup returns the markup at which the shareholders' own barrier is that of the covenant.
func (f Protected) maxMarkup() float64 { return (f.Tax + 1/Firm(f).gamma()) / (1 - f.Tax) }

// leastFall returns the fall at maxMarkup.
func (f Protected) leastFall() float64 { return math.Log1p(f.Cost/f.maxMarkup()) / Firm(f).gamma() }

func (f Protected) fund(fall float64) Funding {
	gamma := Firm(f).gamma()
	at, before := math.Exp(-gamma*fall), -math.Expm1(-gamma*fall) // the value of 1 paid in default, and the rest
	barrier := f.Assets * math.Exp(-fall)
	spread := f.Rate * f.markup(fall)
	taxBenefit := f.Tax * barrier * (before + f.Cost*at)
	bankruptcyCost := f.Cost * barrier * at
	return Funding{
		Coupon:         barrier * (f.Rate + spread),
		Barrier:        barrier,
		Debt:           barrier,
		Equity:         max(0, -f.Assets*math.Expm1(-fall)+taxBenefit-bankruptcyCost),
		TaxBenefit:     taxBenefit,
		BankruptcyCost: bankruptcyCost,
		Spread:         spread,
		fall:           fall,
	}
}
