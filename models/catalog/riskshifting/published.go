package riskshifting

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/lender"
)

func declarePublished() []calc.Claim {
	// claims returns the five values that the paper prints for each case, to one decimal.
	claims := func(prefix string, assets, equity, debt, pd, insurance float64) []lender.Cell {
		return []lender.Cell{
			lender.Printed("bank assets", prefix+"bank_assets", assets, 0.05),
			lender.Printed("equity", prefix+"equity", equity, 0.05),
			lender.Printed("debt", prefix+"debt", debt, 0.05),
			lender.Printed("default probability", prefix+"pd", pd, 0.0005),
			lender.Printed("deposit insurance", prefix+"insurance", insurance, 0.0005),
		}
	}
	rise := func(item, output string, published float64) calc.Claim {
		return calc.Claim{
			Paper: cite.PelegRaviv, Table: "Section 5", Item: "Relative rise through shifting: " + item,
			Published: published, Tolerance: 0.005, Unit: calc.Percent,
			Compute: func(in calc.Values) (float64, error) {
				out, err := in.Evaluate(calc.Request{})
				if err != nil {
					return 0, err
				}
				return out.Values["shifted_"+output].Number/out.Values[output].Number - 1, nil
			},
		}
	}
	capital := claims("", 71.6, 5.9, 65.5, 0.289, 0.025)
	capital[2] = capital[2].Explained("A misprint: the paper's own assets of 71.6 less its equity of 5.9 leave 65.7, to rounding.")
	calm := claims("", 79.2, 6.3, 72.9, 0.0005, 0)[:4] // its insurance is only called close to zero
	calm[3].Tolerance = 0.00005
	return slices.Concat(
		lender.Claims("Table 1", "Base case", "",
			lender.Printed("asset value V* below which the bank gains from risk", "hump_threshold", 76, 0.05),
			lender.Printed("asset value V** below which risk shifting starts", "shift_threshold", 75.1, 0.05),
			lender.Printed("best volatility", "best_vol", 0.229, 0.0005),
			lender.Printed("equilibrium volatility", "equilibrium_vol", 0.229, 0.0005)),
		lender.Claims("Table 1", "Without shifting", "", claims("", 71.6, 2.5, 69, 0.489, 0.052)...),
		lender.Claims("Table 1", "With shifting", "", claims("shifted_", 69.3, 2.6, 66.7, 0.519, 0.084)...),
		[]calc.Claim{rise("default probability", "pd", 0.06), rise("deposit insurance", "insurance", 0.6)},
		lender.Claims("Section 5.1", "Deposits of 68", "debt_face=68", append(capital,
			lender.Printed("asset value V* below which the bank gains from risk", "hump_threshold", 73, 0.05),
			lender.Printed("asset value V** below which risk shifting starts", "shift_threshold", 72.2, 0.05))...),
		lender.Claims("Section 5.2", "Assets of 121", "assets=121", calm...),
		lender.Claims("Section 5.2", "Assets of 73, without shifting", "assets=73", claims("", 70.9, 2.3, 68.6, 0.525, 0.058)...),
		lender.Claims("Section 5.2", "Assets of 73, with shifting", "assets=73", append(claims("shifted_", 67.2, 2.5, 64.7, 0.554, 0.11),
			lender.Printed("equilibrium volatility", "equilibrium_vol", 0.282, 0.0005))...),
		lender.Claims("Figures 5 and 6", "Deposits of 60", "debt_face=60&vol=0.2",
			lender.Printed("the threshold as named, V*", "hump_threshold", 67.2, 0.05).Explained("The captions call it V*, but 67.2 is V** at a volatility of 20 %."),
			lender.Printed("the threshold read as V**", "shift_threshold", 67.2, 0.05)),
	)
}
