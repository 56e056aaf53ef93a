package binomial

import (
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/loanrate"
)

func TestBackwardInductionGivesWhatIsLent(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		rate := 0.06*random.Float64() - 0.01
		tree := Tree{Assets: 100, Up: rate + 0.01 + 0.3*random.Float64(), Down: rate - 0.01 - 0.3*random.Float64(), Rate: rate, Steps: 1 + random.IntN(30)}
		equity, p := 1+98*random.Float64(), random.Float64()
		loan := tree.Borrow(equity)
		near.Absolute(t, "debt", tree, loan.Values(0)[0][0], 100-equity, 1e-11)
		near.Absolute(t, "loan rate", tree, rate+loan.Spread(), math.Pow(loan.Face/(100-equity), 1/float64(tree.Steps))-1, 1e-12)
		assets := math.Pow(1+p*tree.Up+(1-p)*tree.Down, float64(tree.Steps)) - 1
		near.Absolute(t, "asset return", tree, loan.AssetReturn(p).Mean, assets, 1e-10)
		near.Absolute(t, "weighted return", tree, (equity*loan.EquityReturn(p).Mean+(100-equity)*loan.DebtReturn(p).Mean)/100, assets, 1e-10)
		if more := tree.Borrow(0.9 * equity); !(more.Spread() >= loan.Spread()) {
			t.Fatalf("%+v: more debt is cheaper", tree)
		}
	}
}

func TestManyStepsApproachMerton(t *testing.T) {
	const steps = 1000
	move := 0.3 / math.Sqrt(steps)
	tree := Tree{Assets: 100, Up: math.Expm1(move), Down: math.Expm1(-move), Rate: math.Expm1(0.05 / steps), Steps: steps}
	limit, err := loanrate.Borrower{Assets: 100, Vol: 0.3, Rate: 0.05, Maturity: 1}.Borrow(20)
	if err != nil {
		t.Fatal(err)
	}
	near.Absolute(t, "face", tree, tree.Borrow(20).Face, limit.Firm.Face, 0.01)
}

func TestTheLargestRisklessLoanHasNoRisk(t *testing.T) {
	tree := Tree{Assets: 100, Up: 0.4, Down: -0.4, Rate: 0.2, Steps: 1}
	loan := tree.Borrow(50)
	near.Absolute(t, "risk", tree, loan.Spread()+loan.DefaultProbability(0.9)+loan.DebtReturn(0.9).SD, 0, 0)
}
