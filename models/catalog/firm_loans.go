package catalog

import (
	"math"

	"bankrisk/internal/calc"
)

// What the two calculators that set a loan's rate, binomial and loan-rate, share.

// firmMinEquityRatio keeps equity clear of the rounding in assets less debt.
const firmMinEquityRatio = 1e-6

func firmAssetsInput() calc.Input {
	return amountInput("assets", "Assets", "V", "Market value of the firm's assets today.", "100", 200)
}

func firmEquityInput(value string) calc.Input {
	in := amountInput("equity", "Equity", "E", "What shareholders pay in. The rest of the assets is borrowed.", value, 100)
	in.Range.Min, in.Slider = 0, calc.Slider{Min: 1, Max: 99, Step: 0.5}
	return in
}

func firmCheckEquity(in calc.Values) error {
	assets, equity := in.Float("assets"), in.Float("equity")
	switch {
	case equity >= assets:
		return calc.Refuse("equity", "must be below the assets (%s), or there is nothing to borrow", in.Written("assets"))
	case equity > 0 && equity < firmMinEquityRatio*assets:
		return calc.Refuse("equity", "must be at least a millionth of the assets (%s), or it is lost in rounding", in.Written("assets"))
	}
	return nil
}

// firmSetAnnual sets a continuous rate, compounded yearly. If positive, it is above zero in theory.
func firmSetAnnual(out *calc.Result, key string, rate float64, positive bool) {
	if annual := math.Expm1(rate); math.IsInf(annual, 0) {
		out.Omit("compounded over a year, it is too large to represent", key)
	} else {
		out.Tail(key, annual, positive)
	}
}

// firmExample returns a row of Capiński and Zastawniak's examples.
func firmExample(example, item, query, output string, published, tolerance float64) calc.Claim {
	return calc.Claim{Paper: paperCZ, Table: example, Item: item, Query: query, Output: output, Published: published, Tolerance: tolerance}
}
