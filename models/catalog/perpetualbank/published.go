package perpetualbank

import (
	"fmt"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
)

// The inputs of the two perpetual columns in Haug and Finstad's Tables 5.1 and 5.2.
const (
	noFrictions     = "tax=0&bankruptcy_cost=0"
	thesisFrictions = "tax=0.27&bankruptcy_cost=0.22&convention=thesis"
)

func published() []calc.Claim {
	borrowers := [][2]float64{{0.1, 0.3}, {0.2, 0.4}, {0.4, 0.6}, {0.6, 0.8}, {0.7, 0.9}}
	const free, taxed = "no frictions", "frictions (27 % tax, not the stated 24 %)"
	const twoDecimals = "The thesis prints spreads as decimals with two places, which is to the nearest 100 bp. So its 0.00 stands for any spread under 50 bp."
	var claims []calc.Claim
	for _, column := range []struct {
		table, output, name, query string
		printed                    []float64
		allowance                  string
	}{
		{"Table 5.1", "pd", free, noFrictions, []float64{0, 0, 0.25, 0.75, 0.89}, ""},
		{"Table 5.1", "pd", taxed, thesisFrictions, []float64{0, 0, 0.25, 0.44, 0.75}, ""},
		{"Table 5.2", "annual_spread", free, noFrictions, []float64{0, 0, 0.03, 0.09, 0.13}, twoDecimals},
		{"Table 5.2", "annual_spread", taxed, thesisFrictions, []float64{0, 0, 0.02, 0.07, 0.11}, twoDecimals},
	} {
		for i, b := range borrowers {
			claims = append(claims, calc.Claim{
				Paper: cite.HaugFinstad, Table: column.table, Output: column.output, Published: column.printed[i], Tolerance: 0.005, Allowance: column.allowance,
				Item:  fmt.Sprintf("Perpetual bank, %s: σ = %v, L = %v", column.name, b[0], b[1]),
				Query: fmt.Sprintf("vol=%v&ltv=%v&%s", b[0], b[1], column.query),
			})
		}
	}
	return claims
}
