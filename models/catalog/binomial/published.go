package binomial

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/borrowing"
	"bankrisk/models/catalog/internal/cite"
)

func published() []calc.Claim {
	const percent, hundredth = 5e-3, 5e-5 // half the last printed digit
	type row struct {
		item, output         string
		published, tolerance float64
	}
	var claims []calc.Claim
	add := func(example, label, query string, rows ...row) {
		for _, r := range rows {
			claims = append(claims, borrowing.Example(example, label+": "+r.item, query, r.output, r.published, r.tolerance))
		}
	}
	const (
		face, rate         = "face value", "loan rate"
		onEquity, equitySD = "expected return on equity", "standard deviation of the return on equity"
		onDebt, debtSD     = "expected return on debt", "standard deviation of the return on debt"
	)
	add("Example 1.5", "Equity 40", "equity=40",
		row{"risk-neutral probability", "risk_neutral_probability", 0.75, percent}, row{face, "face", 76, 0.5}, row{rate, "loan_rate", 0.2667, hundredth},
		row{"expected return on assets", "asset_return", 0.32, percent}, row{onEquity, "equity_return", 0.44, percent},
		row{onDebt, "debt_return", 0.24, percent}, row{debtSD, "debt_return_sd", 0.08, percent})
	add("Example 1.5", "Equity 20", "equity=20",
		row{face, "face", 108, 0.5}, row{rate, "loan_rate", 0.35, percent}, row{onEquity, "equity_return", 0.44, percent},
		row{onDebt, "debt_return", 0.29, percent}, row{debtSD, "debt_return_sd", 0.18, percent})
	add("Example 1.5", "Equity 50", "equity=50",
		row{rate, "loan_rate", 0.2, percent}, row{onDebt, "debt_return", 0.2, percent}, row{debtSD, "debt_return_sd", 0, percent})
	add("Example 1.5", "No equity", "equity=0", row{onDebt, "debt_return", 0.32, percent})
	claims = append(claims, calc.Claim{
		Paper: cite.CapinskiZastawniak, Table: "Remark 1.6", Item: "Over one step, assets, equity and debt have the same price of risk",
		Proposition: true, Published: 1, Compute: sharesOnePriceOfRisk,
	})
	add("Example 1.7", "Equity 40", "steps=2&equity=40",
		row{face, "face", 93.60, 0.005}, row{onEquity, "equity_return", 1.0736, hundredth}, row{equitySD, "equity_return_sd", 1.0043, hundredth},
		row{onDebt, "debt_return", 0.5216, hundredth}, row{debtSD, "debt_return_sd", 0.1111, hundredth})
	add("Example 1.7", "Equity 60", "steps=2&equity=60",
		row{face, "face", 59.04, 0.005}, row{onEquity, "equity_return", 0.9238, hundredth}, row{equitySD, "equity_return_sd", 0.7420, hundredth},
		row{onDebt, "debt_return", 0.4702, hundredth}, row{debtSD, "debt_return_sd", 0.0573, hundredth})
	return claims
}

func sharesOnePriceOfRisk(in calc.Values) (float64, error) {
	out, err := in.Evaluate(calc.Request{})
	if err != nil {
		return 0, err
	}
	for _, key := range []string{"asset_return", "equity_return", "debt_return"} {
		price := (out.Values[key].Number - in.Float("rate")) / out.Values[key+"_sd"].Number
		if gap := price - out.Values["market_price_of_risk"].Number; !calc.Closed(-1e-9, 1e-9).Contains(gap) {
			return 0, nil
		}
	}
	return 1, nil
}
