package catalog

import "bankrisk/internal/calc"

var zSpreadAbout = calc.About{
	Summary: "The zero-volatility spread is the one amount that, added to every riskless zero rate, discounts a bond's promised payments to its price. " +
		"Unlike a difference of yields, it allows for the slope of the curve.",
	Assumptions: []string{
		`The bond pays a fixed coupon $f$ times a year, on dates counted back from maturity, and 100 at the end. It has no call.`,
		"Zero rates, the spread and the yield all compound as often as the coupon is paid.",
		"With tenors, zero rates are linear between them and flat beyond them. A single rate is a flat curve.",
		"Without tenors there is one rate for each coupon date. If a given maturity has another number of coupon dates, the rates are those of years 1, 2, 3 and so on.",
	},
	Formulas: []calc.Formula{
		{Caption: "Price with accrued interest a, from the payments C", TeX: `P + a = \sum_k \frac{C_k}{\left(1 + (r_k + z)/f\right)^{f t_k}}`},
		{Caption: "Yield and Macaulay's duration", TeX: `P + a = \sum_k \frac{C_k}{(1 + y/f)^{f t_k}}, \qquad D = \frac{1}{P + a}\sum_k \frac{t_k\,C_k}{(1 + y/f)^{f t_k}}`},
	},
	Limits: []string{
		"Times are in years: there are no calendars, day counts or settlement lags.",
		"The curve must hold zero rates. The thesis's Table 10 calls its rates swap rates, but discounts with them as zero rates, and so do we.",
		"One spread serves all dates, although credit risk usually rises with time. For a callable bond it includes the price of the call.",
	},
	Sources: []string{sourceKR + ", sections 6.5 and 6.6"},
}
