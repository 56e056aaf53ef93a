package loanportfolio

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/lender"
)

func published() []calc.Claim {
	const simulated = "The table comes from a million paths. We allow two of their standard errors, plus its rounding."
	claims := lender.Claims("Table 2", "Two equal loans", "",
		lender.Printed("bank assets", "bank_assets", 71.55, 0.005).Allowing(0.015, simulated),
		lender.Printed("pooled volatility", "pooled_vol", 0.134, 0.0005),
		lender.Printed("equity", "equity", 2.11, 0.005).Allowing(0.005, simulated),
		lender.Printed("debt", "debt", 69.44, 0.005).Allowing(0.011, simulated),
		lender.Printed("best volatility", "best_vol_1", 0.1313, 0.00005),
		lender.Printed("equilibrium volatility", "equilibrium_vol_1", 0.15, 0.0005),
		lender.Printed("default probability", "pd", 0.501, 0.0005),
		lender.Printed("deposit insurance", "insurance", 0.047, 0.0005))
	claims = append(claims, lender.Claims("Section 5.3", "Two equal loans", "",
		lender.Printed("best volatility", "best_vol_1", 0.134, 0.0005).Explained("The text quotes the pooled volatility. Table 2 has the best one, 13.13 %."))...)

	const searched = "The table comes from a search on simulated values, whose maximum is flat. So its volatilities are accurate to about 0.3 points, and the other rows move with them."
	const volError, valueError, shareError = 0.003, 0.2, 0.002
	for _, c := range []struct{ assets2, vol1, vol2, assets, equity, debt, pd, insurance float64 }{
		{40, 0.27, 0, 72.5, 2.48, 70, 0.4793, 0.0393},
		{35, 0.317, 0.317, 64.5, 1.53, 62.96, 0.6776, 0.136},
		{30, 0.317, 0.633, 57.5, 1.17, 56.47, 0.766, 0.2251},
		{25, 0.317, 0.873, 52.27, 0.9, 51.37, 0.8241, 0.295},
		{20, 0.319, 1.098, 47.56, 0.68, 46.89, 0.8708, 0.3566},
		{15, 0.323, 1.333, 43.2, 0.47, 42.77, 0.9106, 0.4131},
	} {
		column := lender.Claims("Table 3", "Second borrower's assets of "+number.Exact(c.assets2), "assets=35,"+number.Exact(c.assets2),
			lender.Printed("best volatility 1", "best_vol_1", c.vol1, 0).Allowing(volError, searched),
			lender.Printed("best volatility 2", "best_vol_2", c.vol2, 0).Allowing(volError, searched),
			lender.Printed("bank assets", "best_bank_assets", c.assets, 0).Allowing(valueError, searched),
			lender.Printed("equity", "best_equity", c.equity, 0.005).Allowing(0.005, "The equity is flat at the optimum, so we allow only the same error as for Table 2."),
			lender.Printed("debt", "best_debt", c.debt, 0).Allowing(valueError, searched),
			lender.Printed("default probability", "best_pd", c.pd, 0).Allowing(shareError, searched),
			lender.Printed("deposit insurance, undiscounted", "", c.insurance, 0).Allowing(shareError, searched))
		insurance := &column[len(column)-1]
		insurance.Compute, insurance.Unit = undiscountedInsurance, calc.Percent
		claims = append(claims, column...)
	}
	return claims
}

func undiscountedInsurance(in calc.Values) (float64, error) {
	out, err := in.Evaluate(calc.Request{Outputs: []string{"best_insurance"}})
	if err != nil {
		return 0, err
	}
	return out.Values["best_insurance"].Number * math.Exp(in.Float("rate")*in.Float("maturity")), nil
}
