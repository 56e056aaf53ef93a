package catalog

import (
	"errors"
	"strings"

	"bankrisk/internal/calc"
)

// historyCohortPrefix turns a key of cohort-fit's outputs into one of price-history's.
const historyCohortPrefix = "cohort_"

var historyCohortOutputs = []calc.Output{
	{Key: "cohort_pd", Label: "Cohort default probability", Help: "The cohort bank's, fitted to the last row; risk-neutral, over the horizon.", Unit: calc.Percent, Probability: true, Slow: true},
	{Key: "cohort_merton_pd", Label: "Merton's over the same horizon", Help: "Merton's default probability, fitted to the same equity and equity volatility.", Unit: calc.Percent, Probability: true, Slow: true},
	{Key: "cohort_spread", Label: "Cohort credit spread", Help: "The cohort bank's, per year.", Unit: calc.BP, Slow: true},
	{Key: "cohort_shock", Label: "Past shock to borrowers", Help: "Fitted for the cohort bank.", Slow: true},
	{Key: "cohort_loan_size", Label: "Amount lent", Help: "Fitted for the cohort bank.", Unit: calc.Money, Slow: true},
}

func historyCohortInputs() []calc.Input {
	horizon, vol, ltv := cohortHorizonInput(), cohortVolInput(), cohortLTVInput()
	horizon.Label, vol.Key, vol.Symbol = "Cohort bank's horizon", "borrower_vol", ""
	all := []calc.Input{horizon, vol, ltv}
	for i := range all {
		all[i].Rare = true
		all[i].Help += " It affects only the cohort fit."
	}
	return all
}

// setCohortOutputs runs cohort-fit on the last row, and links to it.
func (fit *historyFit) setCohortOutputs(in calc.Values, out *calc.Result, equityVol float64) error {
	request := calc.Request{Draft: out.Draft}
	for _, o := range historyCohortOutputs {
		if out.Wants(o.Key) {
			request.Outputs = append(request.Outputs, strings.TrimPrefix(o.Key, historyCohortPrefix))
		}
	}
	if request.Outputs == nil && out.Draft { // a point of a figure shows no link
		return nil
	}
	target, err := Lookup("cohort-fit")
	if err != nil {
		return err
	}
	last := fit.fitted.Rows[len(fit.fitted.Rows)-1]
	market, err := historyLink(out, "Open the last row in the cohort fit", target, map[string]float64{
		"equity": last.Equity, "equity_vol": equityVol, "liabilities": last.Liabilities, "rate": last.Rate,
		"horizon": in.Float("horizon"), "vol": in.Float("borrower_vol"), "ltv": in.Float("ltv"),
	})
	if request.Outputs == nil {
		return nil
	}
	var result *calc.Result
	if err == nil {
		result, err = market.Evaluate(request)
	}
	if errors.Is(err, calc.ErrInternal) {
		return err
	}
	for _, key := range request.Outputs {
		if err != nil {
			out.Omit("the cohort fit refuses "+err.Error(), historyCohortPrefix+key)
		} else {
			out.Values[historyCohortPrefix+key] = result.Values[key]
		}
	}
	return nil
}
