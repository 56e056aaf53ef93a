package loanrate

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/root"
)

func TestLoansAreFairAndDearerWithMoreDebt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 500 {
		b := Borrower{Assets: 100, Vol: 0.02 + random.Float64(), Rate: 0.1*random.Float64() - 0.02, Maturity: 0.1 + 20*random.Float64(), Cost: float64(i%3) / 2}
		capacity, peak := b.Capacity()
		last := b.Rate
		for _, share := range []float64{0.1, 0.6, 0.99, 0.99999} {
			loan, err := b.Borrow(100 - share*capacity)
			if err != nil || !(loan.Firm.Face <= peak && loan.Rate() >= last) {
				t.Fatalf("%+v at %v of capacity: %+v, %v", b, share, loan, err)
			}
			last = loan.Rate()
			near.Absolute(t, "debt", b, loan.Firm.Debt(), share*capacity, 1e-11)
			near.Absolute(t, "risk-neutral return on debt", b, loan.Returns(b.Rate).Debt, math.Expm1(b.Rate*b.Maturity), 1e-9)
			if r, w := loan.Returns(0.08), loan.Equity/100; b.Cost == 0 {
				near.Absolute(t, "weighted return", b, w*r.Equity+(1-w)*r.Debt, r.Assets, 1e-12)
			}
		}
	}
}

func TestCapacityAgainstASearch(t *testing.T) {
	for _, cost := range []float64{0.2, 0.5, 1} {
		b := Borrower{Assets: 100, Vol: 0.3, Rate: 0.05, Maturity: 1, Cost: cost}
		capacity, face := b.Capacity()
		best := root.Maximize(func(face float64) float64 { return b.Owing(face).Debt() }, 50, 250, 1e-9)
		near.Absolute(t, "face", b, face, best, 1e-4)
		near.Absolute(t, "capacity", b, capacity, b.Owing(best).Debt(), 1e-11)
		if _, err := b.Borrow(100 - 1.0001*capacity); !errors.Is(err, ErrCapacity) {
			t.Errorf("got %v, want ErrCapacity", err)
		}
	}
}

func TestWithoutVolatilityTheLoanIsRiskless(t *testing.T) {
	b := Borrower{Assets: 100, Rate: -0.01, Maturity: 2, Cost: 0.5}
	loan, err := b.Borrow(1)
	if err != nil {
		t.Fatal(err)
	}
	near.Absolute(t, "rate", b, loan.Rate(), -0.01, 0)
}
