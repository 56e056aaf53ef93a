package cohorts

import (
	"errors"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/cohort"
)

// Outputs returns those of a valued bank, of which some are headlines.
func Outputs(headlines ...string) []calc.Output {
	outputs := []calc.Output{
		{Key: "pd", Label: "Default probability", Help: "The chance that the bank defaults at the horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		{Key: "spread", Label: "Credit spread", Help: "The debt's yearly yield minus the riskless rate.", Unit: calc.BP},
		{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "The yearly volatility of the bank's shares today.", Unit: calc.Percent},
		{Key: "merton_pd", Label: "Merton's default probability", Help: "Merton's model is fitted to the same equity and equity volatility, and has the same horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		{Key: "merton_spread", Label: "Merton's credit spread", Help: "Merton's model is fitted to the same equity and equity volatility.", Unit: calc.BP},
		{Key: "expected_loss", Label: "Expected loss", Help: "The creditors' expected loss over the whole horizon, as a share of the debt's face value.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		{Key: "loan_yield", Label: "Loan yield", Symbol: "μ", Help: "The yearly yield that borrowers promise, continuously compounded.", Unit: calc.Percent},
		{Key: "bank_assets", Label: "Bank assets", Symbol: "V", Help: "The market value of the loans today.", Unit: calc.Money},
		{Key: "debt", Label: "Market value of debt", Help: "The value of the debt today, without any guarantee.", Unit: calc.Money},
		{Key: "equity", Label: "Equity", Symbol: "E", Help: "The market value of the shares, including the payouts until the horizon.", Unit: calc.Money},
		{Key: "debt_face", Label: "Face value of debt", Symbol: "D", Help: "The amount that the bank owes at the horizon.", Unit: calc.Money},
		{Key: "guarantee", Label: "Value of the guarantee", Help: "The chance of a bailout times the present value of the creditors' loss.", Unit: calc.Money},
		{Key: "lognormal_pd", Label: "Lognormal default probability", Help: "The result of Haug and Finstad's equation 4.1, as we understand it. Compare it with their Table 5.1.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
	}
	for i := range outputs {
		outputs[i].Headline = slices.Contains(headlines, outputs[i].Key)
	}
	return outputs
}

// SetOutputs sets all of Outputs but bank_assets and lognormal_pd.
func SetOutputs(in calc.Values, out *calc.Result, bank cohort.Bank, v cohort.Valuation) {
	out.Set("loan_yield", v.LoanYield)
	out.Set("debt_face", v.DebtFace)
	SetRisk(out, "pd", "spread", v)
	risky := !v.Certain
	SetEstimate(out, "expected_loss", v.ExpectedLoss, risky)
	SetEstimate(out, "debt", v.Debt, true)
	SetEstimate(out, "equity", v.Equity, risky)
	bailout := in.Float("bailout_probability")
	SetEstimate(out, "guarantee", v.Put.Times(bailout), risky && bailout > 0)
	if !out.Wants("equity_vol", "merton_pd", "merton_spread") {
		return
	}
	if reason := noEquityVol(bank, v); reason != "" {
		out.Omit(reason, "equity_vol", "merton_pd", "merton_spread")
		return
	}
	SetEstimate(out, "equity_vol", v.EquityVol, risky)
	SetMerton(out, "merton_pd", "merton_spread", bank, v)
}

// noEquityVol says why a valuation has no equity volatility, if it has none.
func noEquityVol(bank cohort.Bank, v cohort.Valuation) string {
	switch {
	case bank.Convention == cohort.Thesis:
		return "today's state is random in the thesis's convention, so equity has no volatility to measure"
	case math.IsNaN(v.EquityVol.Value):
		return "the equity is worth too little for its volatility to be measured"
	}
	return ""
}

// SetRisk sets the cohort model's default probability and spread.
func SetRisk(out *calc.Result, pdKey, spreadKey string, v cohort.Valuation) {
	SetEstimate(out, pdKey, v.PD, !v.Certain)
	if math.IsNaN(v.Spread.Value) {
		out.Omit("the debt is worth too little for the simulation to estimate its yield", spreadKey)
		return
	}
	SetEstimate(out, spreadKey, v.Spread, !v.Certain)
}

// SetMerton sets those of Merton's model, fitted to the same equity.
func SetMerton(out *calc.Result, pdKey, spreadKey string, bank cohort.Bank, v cohort.Valuation) {
	if !out.Wants(pdKey, spreadKey) {
		return
	}
	pd, spread := bank.Merton(v)
	if math.IsNaN(pd.Value) {
		out.Omit("the equity, or its volatility, is too small to fit Merton's model", pdKey, spreadKey)
		return
	}
	SetEstimate(out, pdKey, pd, !v.Certain)
	if math.IsInf(spread.Value, 0) || math.IsNaN(spread.SE()) {
		out.Omit("Merton's model finds the debt worthless, or cannot tell its value", spreadKey)
		return
	}
	SetEstimate(out, spreadKey, spread, !v.Certain)
}

// SetLognormal sets the output lognormal_pd.
func SetLognormal(out *calc.Result, bank cohort.Bank, pd cohort.Estimate) {
	if math.IsNaN(pd.Value) {
		out.Omit("the variance of the assets comes from outcomes that are too rare to simulate", "lognormal_pd")
		return
	}
	SetEstimate(out, "lognormal_pd", pd, bank.Vol*bank.Correlation > 0)
}

// SetEstimate sets a simulated output, which positive says is above zero in theory.
func SetEstimate(out *calc.Result, key string, e cohort.Estimate, positive bool) {
	switch {
	case key == "" || !out.Wants(key):
	case positive && e.Value < calc.Tiny:
		out.AtMost(key, calc.Tiny)
	case e.Bound && e.Value > 0:
		out.AtMost(key, e.Value)
	default:
		out.Estimate(key, e.Value, e.SE())
	}
}

// Refusal names the input behind an error of the model.
func Refusal(bank cohort.Bank, err error) error {
	switch {
	case errors.Is(err, cohort.ErrLTV):
		return calc.Refuse("ltv", "must be below %s: only that share of the collateral is left at maturity, so no larger loan can break even",
			calc.Percent.Brief(bank.MaxLTV()))
	case errors.Is(err, cohort.ErrLoans):
		return calc.Refuse("cohorts", "must be fewer%s%s: the bank would make %d loans, and the limit is %d",
			calc.Advise(", or %s longer", calc.InputCalled("loan_maturity", "the loans")),
			calc.Advise(", or %s shorter", calc.InputCalled("horizon", "the horizon")), bank.Loans(), cohort.MaxLoans)
	case errors.Is(err, cohort.ErrYield):
		return calc.Refuse("vol", "must be lower for these terms: the loans' yield would compound to more than 1e130 times the amount lent")
	case errors.Is(err, cohort.ErrKnifeEdge):
		key := "leverage"
		if bank.DebtFace > 0 {
			key = "debt_face"
		}
		return calc.Refuse(key, "must be a little higher or lower: the debt equals what the loans can pay, so rounding would decide the default")
	}
	return err
}

// NoteInsolvency says that a bank under the thesis's convention starts insolvent on some of its paths, if that is often so.
func NoteInsolvency(out *calc.Result, chance cohort.Estimate) {
	if chance.Bound || !(chance.Value >= 0.005) {
		return
	}
	out.Notef("On %s of its paths the cohort bank is already insolvent today. Under the thesis's convention the borrowers' past is random, "+
		"while the debt is the same on every path. The default probability counts those paths too, unless they recover by the horizon.",
		calc.Percent.Brief(number.Round(chance.Value, 3)))
}
