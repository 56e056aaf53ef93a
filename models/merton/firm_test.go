package merton

import (
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

func logUniform(random *rand.Rand, lo, hi float64) float64 {
	return lo * math.Pow(hi/lo, random.Float64())
}

func randomFirms(n int) []Firm {
	random := rand.New(rand.NewPCG(1, 2))
	firms := make([]Firm, n)
	for i := range firms {
		assets := logUniform(random, 1e-3, 1e12)
		firms[i] = Firm{
			Assets: assets, Face: assets * logUniform(random, 0.1, 2), Vol: logUniform(random, 0.005, 2),
			Rate: 0.15*random.Float64() - 0.05, Maturity: logUniform(random, 0.05, 30),
			Payout: float64(i%2) * 0.05 * random.Float64(), Cost: float64(i%3) / 2,
		}
	}
	return firms
}

func TestClaimsAddUp(t *testing.T) {
	for _, f := range randomFirms(2000) {
		near.Relative(t, "claims", f, f.Equity()+f.Debt()+f.BankruptcyCost(), f.Assets, 1e-13)
		if f.Debt() > 1e-200 {
			near.Relative(t, "debt from its spread", f, f.Face*math.Exp(-(f.Rate+f.Spread())*f.Maturity), f.Debt(), 1e-10)
		}
	}
}

func TestDebtAgainstQuadrature(t *testing.T) {
	f := Firm{Assets: 100, Face: 90, Vol: 0.25, Rate: 0.03, Maturity: 4, Payout: 0.01, Cost: 0.3}
	edge := (math.Log(0.9) - (0.03-0.01-0.25*0.25/2)*4) / 0.5
	recovered := gauss.Legendre(16).Integrate(func(z float64) float64 {
		return 0.7 * 90 * math.Exp(0.5*(z-edge)) * normal.PDF(z)
	}, -10, edge, 8)
	near.Relative(t, "debt", f, f.Debt(), math.Exp(-0.12)*(recovered+90*normal.CDF(-edge)), 1e-12)
}

func TestDeltaIsTheSlopeOfEquity(t *testing.T) {
	f := Firm{Assets: 100, Face: 90, Vol: 0.1, Rate: 0.03, Maturity: 4, Payout: 0.02}
	up, down := f, f
	up.Assets, down.Assets = 100.001, 99.999
	near.Relative(t, "delta", f, f.Delta(), (up.Equity()-down.Equity())/0.002, 1e-8)
}

func TestRiskRisesWithDebtAndEquityWithVolatility(t *testing.T) {
	for _, f := range randomFirms(2000) {
		indebted, volatile := f, f
		indebted.Face *= 1.1
		volatile.Vol *= 1.1
		if !(indebted.DefaultProbability() >= f.DefaultProbability() && indebted.Spread() >= f.Spread()-1e-300) ||
			!(volatile.Equity() >= f.Equity()-1e-14*f.Assets) {
			t.Fatalf("%+v", f)
		}
	}
}

func TestSpreadOutlivesTheDebtsUnderflow(t *testing.T) {
	f := Firm{Assets: 1, Face: math.E, Vol: 0.01, Maturity: 1, Cost: 1}
	d := 100.005
	near.Relative(t, "spread", f, f.Spread(), d*d/2+math.Log(d*math.Sqrt(2*math.Pi)), 1e-7)
}
