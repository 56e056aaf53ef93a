package bailin

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
)

func published() []calc.Claim {
	claims := table14()
	tier2, snp := []string{"tier2_spread", "tier2_yield"}, []string{"snp_spread", "snp_yield"}
	benchmark := printedRow{0.035, [3]float64{153.61, 77.56, 41.38}, [3]float64{2.04, 1.28, 0.91}, slices.Concat(tier2, snp)}
	for l, layer := range layers.All {
		claims = append(claims, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 15", Item: layer.Label + " spread, by the model as described", Output: spreads[l],
			Published: benchmark.bp[l] / 1e4, Tolerance: benchmark.samplingError(l, 1e6), Allowance: simulatedAllowance,
			Differs: "The model in the thesis's text does not reproduce its numbers. With resolution at the first failed audit, losses seldom reach senior bonds, so Tier 2 pays more and the other layers much less.",
		})
	}
	claims = append(claims, benchmark.claims("Table 15", 1e6)...)
	for _, row := range []printedRow{
		{0, [3]float64{0, 0, 0}, [3]float64{0.5, 0.5, 0.5}, nil},
		{0.01, [3]float64{0, 0, 0}, [3]float64{0.5, 0.5, 0.5}, nil},
		{0.02, [3]float64{11.88, 2.22, 0.30}, [3]float64{0.62, 0.52, 0.50}, []string{"tier2_spread", "snp_spread"}},
		{0.03, [3]float64{94.59, 38.94, 17.02}, [3]float64{1.45, 0.89, 0.67}, slices.Concat(tier2, snp)},
		{0.04, [3]float64{214.11, 123.90, 76.36}, [3]float64{2.64, 1.74, 1.26}, slices.Concat(tier2, snp)},
		{0.05, [3]float64{327.96, 222.84, 160.28}, [3]float64{3.78, 2.73, 2.10}, snp},
		{0.06, [3]float64{425.28, 317.32, 248.54}, [3]float64{4.75, 3.67, 2.98}, snp},
	} {
		claims = append(claims, row.claims("Table 16", 1e5)...)
	}
	return slices.Concat(claims, tenRuns(benchmark), table9(), graphs())
}

const (
	simulatedAllowance  = "The thesis simulates. We allow two standard errors of its paths, plus its rounding."
	reconstructionIsLow = "Our reconstruction is up to 7 bp too low for Tier 2 and SNP, which is more than the thesis's sampling error. " +
		"Its text does not say how it shared out losses in these tables, and we do not tune our reconstruction to match them."
)

// graphs returns the numbers that the thesis's text reads off its graphs.
func graphs() []calc.Claim {
	claims := []calc.Claim{{
		Paper: cite.KallandOlsenReiersen, Table: "Graph 4", Item: "SNP/senior ratio at an MREL of 22 %, reconstructed", Query: asThesis + "&mrel=0.22",
		Output: "snp_senior_ratio", Published: 2, Tolerance: 0.5, Allowance: "The text says “about 2”, which we take as rounded to a whole number.",
	}}
	for l, step := range []float64{31e-4, 15e-4, 8e-4} {
		claim := calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Graph 6", Item: layers.All[l].Label + ": mean rise of the spread for each of five years, reconstructed", Query: asThesis,
			Published: step, Tolerance: 0.5e-4, Unit: calc.BP,
			Compute: func(in calc.Values) (float64, error) {
				out, err := in.Evaluate(calc.Request{Outputs: spreads[l : l+1]})
				if err != nil {
					return 0, err
				}
				return out.Values[spreads[l]].Number / in.Float("maturity"), nil
			},
		}
		if bailin.Layer(l) != bailin.Senior {
			claim.Differs = reconstructionIsLow
		}
		claims = append(claims, claim)
	}
	return claims
}

func table14() []calc.Claim {
	var claims []calc.Claim
	for _, row := range []struct {
		mrel, snp float64
		differs   string
	}{
		{0.1, 0.014, ""},
		{0.22, 0.03, "The other three rows are exactly 0.14 × MREL, which gives 3.08 % here. The thesis prints the round 3 % of its Table 13."},
		{0.3, 0.042, ""},
		{0.4, 0.056, ""},
	} {
		claims = append(claims, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 14", Item: "SNP share at an MREL of " + calc.Percent.Brief(row.mrel), Query: fmt.Sprint("mrel=", row.mrel),
			Output: "snp_share", Published: row.snp, Tolerance: 0.0005, Differs: row.differs,
		})
	}
	return claims
}

// printedRow is a printed row of simulated spreads and yields.
type printedRow struct {
	vol          float64
	bp, percents [3]float64
	missed       []string // outputs that the reconstruction puts too low
}

// samplingError returns two standard errors of the printed spread, plus its
// rounding. A loss in [0, 1] with mean m has a variance of at most m(1 − m).
// At the benchmark this gives standard errors of 1.7, 1.2 and 0.9 bp a run,
// where the ten runs of Table 15 scatter by 1.5, 1.1 and 0.9 bp.
func (r printedRow) samplingError(l int, paths float64) float64 {
	const years = 5
	loss := years * r.bp[l] / 1e4
	return 2*math.Sqrt(loss*(1-loss)/paths)/years + 0.005e-4
}

func (r printedRow) claims(table string, paths float64) []calc.Claim {
	var claims []calc.Claim
	for l, layer := range layers.All {
		spread := calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: table, Query: fmt.Sprint("convention=thesis&vol=", r.vol),
			Item:   layer.Label + " spread at a volatility of " + calc.Percent.Brief(r.vol) + ", reconstructed",
			Output: spreads[l], Published: r.bp[l] / 1e4, Tolerance: r.samplingError(l, paths), Allowance: simulatedAllowance,
		}
		yield := spread
		yield.Item = layer.Label + " yield at a volatility of " + calc.Percent.Brief(r.vol) + ", reconstructed"
		yield.Output = layer.Key + "_yield"
		yield.Published = r.percents[l] / 100
		yield.Tolerance += 0.00005 // half the last printed digit
		claims = append(claims, spread, yield)
	}
	for i := range claims {
		if slices.Contains(r.missed, claims[i].Output) {
			claims[i].Differs = reconstructionIsLow
		}
	}
	return claims
}
