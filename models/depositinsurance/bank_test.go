package depositinsurance

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

func TestPremiumIsTheExpectedShortfall(t *testing.T) {
	for _, b := range []Bank{{100, 0.08, 90, 0, 1}, {97, 0.02, 95, 0.002, 1}, {90, 0.05, 100, 0.01, 3}} {
		const step = 1e-4
		var premium, chance float64
		for z := -9 + step/2; z < 9; z += step {
			if short := 1 - b.Assets*(1-b.Dividend)*math.Exp(b.sd()*z-b.sd()*b.sd()/2)/b.Liabilities; short > 0 {
				premium, chance = premium+short*normal.PDF(z)*step, chance+normal.PDF(z)*step
			}
		}
		if !near.Within(b.Premium()/premium, 1, 1e-6) || !near.Within(b.PayoutProbability(), chance, step) {
			t.Errorf("%+v: %v and %v, by quadrature %v and %v", b, b.Premium(), b.PayoutProbability(), premium, chance)
		}
	}
}

func TestTheFitGivesBackTheEquity(t *testing.T) {
	b, err := Bank{Liabilities: 95, Maturity: 1}.Fit(5, 0.3, UsualForbearance)
	d1, _ := normal.D(b.Assets, UsualForbearance*95, b.Vol)
	if equity := normal.Call(b.Assets, UsualForbearance*95, b.Vol); err != nil || !(math.Abs(equity-5)+math.Abs(b.Vol*b.Assets*normal.CDF(d1)/5-0.3) <= 1e-9) {
		t.Errorf("%+v gives an equity of %v, %v", b, equity, err)
	}
}
