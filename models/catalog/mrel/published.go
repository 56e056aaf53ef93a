package mrel

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
)

func published() []calc.Claim {
	const misprint = "The table's own rows add up to 42, not to the 43 that it prints."
	claims := []calc.Claim{
		{Item: "Housing loans, risk-weighted", Output: "weighted_3", Published: 10, Tolerance: 0.5},
		{Item: "Small and medium business loans, risk-weighted", Output: "weighted_4", Published: 7, Tolerance: 0.5},
		{Item: "Business loans, risk-weighted", Output: "weighted_5", Published: 25, Tolerance: 0.5},
		{Item: "Total assets", Output: "total_assets", Published: 100, Tolerance: 0.5},
		{Item: "Risk-weighted assets", Output: "rwa", Published: 43, Tolerance: 0.5, Differs: misprint},
		{Item: "Average risk weight", Output: "risk_weight", Published: 0.43, Tolerance: 0.005, Differs: misprint},
	}
	for i := range claims {
		claims[i].Paper, claims[i].Table = cite.KallandOlsenReiersen, "Table 7"
	}
	return claims
}
