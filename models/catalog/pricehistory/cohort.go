package pricehistory

import (
	"errors"
	"fmt"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/wording"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/internal/cohorts"
)

// cohortPrefix turns a key of cohort-fit's outputs into one of price-history's.
const cohortPrefix = "cohort_"

var cohortOutputs = []calc.Output{
	{Key: "cohort_pd", Label: "Cohort default probability", Help: "From the cohort model, fitted to the last row. It covers the cohort bank's horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true},
	{Key: "cohort_merton_pd", Label: "Merton's probability, cohort horizon", Help: "Merton's default probability, fitted to the same equity and equity volatility.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true},
	{Key: "cohort_spread", Label: "Cohort credit spread", Help: "From the cohort model, per year.", Unit: calc.BP, Slow: true},
	{Key: "cohort_shock", Label: "Past shock to borrowers", Help: "Fitted for the cohort bank.", Slow: true},
	{Key: "cohort_loan_size", Label: "Amount lent", Help: "Fitted for the cohort bank.", Unit: calc.Money, Slow: true},
}

func cohortInputs() []calc.Input {
	horizon := cohorts.HorizonInput()
	horizon.Label = "Cohort bank's horizon"
	vol := cohorts.VolInput()
	vol.Key = "borrower_vol" // here vol and σ stand for the volatility of the bank's assets
	vol.Symbol = ""
	all := []calc.Input{horizon, vol, cohorts.LTVInput()}
	for i := range all {
		all[i].Rare = true
		all[i].Help += " It affects only the cohort fit."
	}
	return all
}

// setCohortOutputs runs cohort-fit on the last row, and links to it if there is a fit.
func (fit *fitted) setCohortOutputs(in calc.Values, out *calc.Result, equityVol float64) error {
	request := calc.Request{Draft: out.Draft}
	for _, o := range cohortOutputs {
		if out.Wants(o.Key) {
			request.Outputs = append(request.Outputs, strings.TrimPrefix(o.Key, cohortPrefix))
		}
	}
	if request.Outputs == nil {
		return nil
	}
	target := cohortfit.Calculator.Get()
	last := fit.books.Rows[len(fit.books.Rows)-1]
	inputs := map[string]float64{
		"equity": last.Equity, "equity_vol": equityVol, "liabilities": last.Liabilities, "rate": last.Rate,
		"horizon": in.Float("horizon"), "vol": in.Float("borrower_vol"), "ltv": in.Float("ltv"),
	}
	query := queryOf(inputs)
	market, err := target.Parse(query)
	var result *calc.Result
	if err == nil {
		result, err = market.Evaluate(request)
	}
	if errors.Is(err, calc.ErrInternal) {
		return err
	}
	for _, key := range request.Outputs {
		if err != nil {
			out.OmitBecause(noCohortFit(target, inputs, err), cohortPrefix+key)
		} else {
			out.Values[cohortPrefix+key] = borrowCohort(target).Value(result.Values[key])
		}
	}
	if err == nil && !out.Draft {
		out.Links = append(out.Links, calc.Link{Label: "Open the last row in the cohort fit", Calculator: target.ID, Query: query})
	}
	return nil
}

// borrowCohort returns the way in which cohort-fit's messages come into this calculator's results.
func borrowCohort(target *calc.Calculator) wording.Borrowing {
	return wording.Borrowing{From: target, Shared: map[string]string{"horizon": "horizon", "vol": "borrower_vol", "ltv": "ltv"}}
}

// noCohortFit puts a refusal of cohort-fit in plain words, as the user never typed most of its inputs.
func noCohortFit(target *calc.Calculator, inputs map[string]float64, err error) calc.Message {
	const format = "the cohort model does not fit the last row: %s"
	refusal, ok := errors.AsType[*calc.FieldError](err)
	if !ok {
		return calc.Messagef(format, err)
	}
	input := target.Input(refusal.Key)
	subject := "the " + strings.ToLower(input.Label)
	if x, ok := inputs[refusal.Key]; ok {
		subject += fmt.Sprintf(" (%s)", input.Unit.Brief(number.Round(x, 3)))
	}
	inWords := *refusal
	inWords.Subject = calc.Say(subject)
	borrowing := borrowCohort(target)
	onCommandLine := subject + " " + borrowing.Message(refusal.Message()).String()
	return calc.Messagef(format, calc.Either(onCommandLine, borrowing.Message(inWords.Clause())))
}
