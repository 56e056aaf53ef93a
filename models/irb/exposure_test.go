package irb

import (
	"fmt"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/vasicek"
)

func ExampleExposure_RiskWeight() {
	loan := Exposure{Class: Corporate, PD: 0.01, LGD: 0.45, Maturity: 2.5}
	fmt.Printf("%.2f %%\n", 100*loan.RiskWeight())
	// Output: 92.32 %
}

func TestCapitalAndProvisionsCoverAllButOneYearInAThousand(t *testing.T) {
	for class := Corporate; class <= Revolving; class++ {
		for _, pd := range []float64{1e-5, 0.003, 0.05, 0.6} {
			e := Exposure{class, pd, 0.4, 1}
			covered := (e.Capital() + e.ExpectedLoss()) / e.LGD
			if got := (vasicek.Loss{PD: pd, Correlation: e.Correlation()}).Survival(covered); !near.Within(got, 0.001, 1e-12) {
				t.Errorf("%+v: losses pass the cover with probability %v", e, got)
			}
		}
	}
}

func TestRiskWeightRisesWithPDAndOnlyForCorporatesWithMaturity(t *testing.T) {
	for class := Corporate; class <= Revolving; class++ {
		for pd := 0.0003; pd < 0.15; pd *= 1.3 {
			base := Exposure{class, pd, 0.45, 2.5}.RiskWeight()
			riskier, longer := Exposure{class, 1.3 * pd, 0.45, 2.5}.RiskWeight(), Exposure{class, pd, 0.45, 5}.RiskWeight()
			if !(riskier > base) || (longer > base) != (class == Corporate) {
				t.Errorf("class %d, PD %v: weight %v, riskier %v, longer %v", class, pd, base, riskier, longer)
			}
		}
	}
}
