package catalog

import (
	"slices"

	"bankrisk/internal/calc"
)

func shiftingPublished() []calc.Claim {
	// claims returns the five values that the paper prints for each case, to one decimal.
	claims := func(prefix string, assets, equity, debt, pd, insurance float64) []lenderCell {
		return []lenderCell{
			{"bank assets", prefix + "bank_assets", assets, 0.05, ""},
			{"equity", prefix + "equity", equity, 0.05, ""},
			{"debt", prefix + "debt", debt, 0.05, ""},
			{"default probability", prefix + "pd", pd, 0.0005, ""},
			{"deposit insurance", prefix + "insurance", insurance, 0.0005, ""},
		}
	}
	rise := func(item, output string, published float64) calc.Claim {
		return calc.Claim{
			Paper: paperPR, Table: "Section 5", Item: "Relative rise through shifting: " + item,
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
	capital[2].differs = "A misprint: the paper's own assets of 71.6 less its equity of 5.9 leave 65.7, to rounding."
	calm := claims("", 79.2, 6.3, 72.9, 0.0005, 0)[:4] // its insurance is only called close to zero
	calm[3].tolerance = 0.00005
	return slices.Concat(
		lenderClaims("Table 1", "Base case", "",
			lenderCell{"hump threshold V*", "hump_threshold", 76, 0.05, ""},
			lenderCell{"shifting threshold V**", "shift_threshold", 75.1, 0.05, ""},
			lenderCell{"best volatility", "best_vol", 0.229, 0.0005, ""},
			lenderCell{"equilibrium volatility", "equilibrium_vol", 0.229, 0.0005, ""}),
		lenderClaims("Table 1", "Without shifting", "", claims("", 71.6, 2.5, 69, 0.489, 0.052)...),
		lenderClaims("Table 1", "With shifting", "", claims("shifted_", 69.3, 2.6, 66.7, 0.519, 0.084)...),
		[]calc.Claim{rise("default probability", "pd", 0.06), rise("deposit insurance", "insurance", 0.6)},
		lenderClaims("Section 5.1", "Deposits of 68", "debt_face=68", append(capital,
			lenderCell{"hump threshold V*", "hump_threshold", 73, 0.05, ""},
			lenderCell{"shifting threshold V**", "shift_threshold", 72.2, 0.05, ""})...),
		lenderClaims("Section 5.2", "Assets of 121", "assets=121", calm...),
		lenderClaims("Section 5.2", "Assets of 73, without shifting", "assets=73", claims("", 70.9, 2.3, 68.6, 0.525, 0.058)...),
		lenderClaims("Section 5.2", "Assets of 73, with shifting", "assets=73", append(claims("shifted_", 67.2, 2.5, 64.7, 0.554, 0.11),
			lenderCell{"equilibrium volatility", "equilibrium_vol", 0.282, 0.0005, ""})...),
		lenderClaims("Figures 5 and 6", "Deposits of 60", "debt_face=60&vol=0.2",
			lenderCell{"the threshold as named, V*", "hump_threshold", 67.2, 0.05, "The captions call it V*, but 67.2 is V** at a volatility of 20 %."},
			lenderCell{"the threshold read as V**", "shift_threshold", 67.2, 0.05, ""}),
	)
}
