// Package cohortfit declares the calculator cohort-fit: “The cohort bank from the share price”.
package cohortfit

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/cohortbank"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/cohort"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("cohort-fit", declare)

func declare() *calc.Calculator {
	return onebank.CohortFit.Join(&calc.Calculator{
		Title: "The cohort bank from the share price", Authors: cite.NagelPurnanandam,
		Question: "What do a bank's market value and share volatility say about its chance of default, once its assets are treated as loans?",
		Words:    "distance to default Nagel Purnanandam stress test", Next: []string{"cohort-bank", "checkup", "panel"},
		Sources: []calc.Work{cite.NagelPurnanandam2019, cite.HaugFinstad2019},
		Inputs: slices.Concat([]calc.Input{
			field.Amount("equity", "Equity", "E", "The market value of the shares: the share price times the number of shares.", "0.20261438", 0.4),
			{
				Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "The yearly volatility of the share price.",
				Unit: calc.Percent, Default: "0.379312011", Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.1, Max: 0.58, Step: 0.005},
			},
			field.Amount("liabilities", "Liabilities", "B", "Enter all liabilities, including deposits, in the same unit as equity.", "1", 4),
			field.Rate("0.036621183"), cohorts.HorizonInput(),
			{
				Key: "stress", Label: "Fall in borrower assets", Help: "In the stress test, every borrower's assets lose this share of their value today.",
				Unit: calc.Percent, Default: "0.2", Range: calc.Closed(-1, 0.99), Slider: calc.Slider{Min: -0.2, Max: 0.6, Step: 0.01},
			},
			cohorts.VolInput(),
			{
				Key: "raise_vol", Label: "Raise borrower volatility if no fit exists", Kind: calc.Switch, Default: "false",
				Help: "Use this for a bank in distress. The fit then takes the lowest borrower volatility that has a solution. The rule is our own.",
			},
			cohorts.LTVInput(),
		}, cohorts.LoanInputs(true), []calc.Input{cohorts.BailoutInput(), cohorts.SeedInput()}),
		Outputs: declareOutputs(),
		Presets: []calc.Preset{
			{Name: "A sound bank (the authors' test)"},
			{Name: "A well-capitalised bank", Query: "equity=20&equity_vol=0.38&liabilities=100&rate=0.037"},
			{Name: "A bank in calm times", Query: "equity=12&equity_vol=0.2&liabilities=88&rate=0.03"},
			{Name: "A bank in distress", Query: "equity=4&equity_vol=0.65&liabilities=96&rate=0.03"},
			{Name: "A bank in a crisis", Query: "equity=5&equity_vol=0.95&liabilities=95&rate=0.005&raise_vol=true"},
		},
		Figures: []calc.Figure{
			{
				ID: "stress", Title: "Stress test", Draw: drawStress,
				Caption: "The fitted bank after a sudden fall in its borrowers' assets. Merton's model is fitted again, to the equity and its volatility after the fall.",
			},
			{
				ID: "risk", Title: "Risk against equity volatility", Draw: drawRisk,
				Caption: "Both models are fitted again at each point. As a ratio, their default probabilities differ most where the equity volatility is low.",
			},
		},
		Own:     []string{"equity", "equity_vol", "liabilities"},
		Explore: calc.Exploration{Output: "pd", X: "equity_vol", Y: "equity"},
		Eval:    eval,
	})
}

// declareOutputs marks all as Slow: each needs the fit.
func declareOutputs() []calc.Output {
	outputs := append(cohorts.Outputs("pd", "spread", "merton_pd"), []calc.Output{
		{Key: "shock", Label: "Past shock to borrowers", Symbol: "x", Help: "The fitted log change in the oldest cohort's assets since its loans were made."},
		{Key: "fitted_vol", Label: "Borrower volatility used", Help: "This is the borrower volatility that you gave, unless the fit had to raise it.", Unit: calc.Percent},
		{Key: "loan_size", Label: "Amount lent", Symbol: "L", Help: "The fitted total that the bank first lent to all cohorts.", Unit: calc.Money},
		{Key: "stressed_pd", Label: "Stressed default probability", Help: "The default probability after the fall in borrower assets.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
		{Key: "stressed_spread", Label: "Stressed credit spread", Help: "The credit spread after the fall in borrower assets.", Unit: calc.BP},
		{Key: "stressed_equity", Label: "Stressed equity", Help: "The market value of the shares after the fall in borrower assets.", Unit: calc.Money},
		{Key: "stressed_merton_pd", Label: "Merton's stressed default probability", Help: "Merton's model is fitted to the stressed equity and its volatility.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
	}...)
	for i := range outputs {
		outputs[i].Slow = true
	}
	return outputs
}

func eval(in calc.Values, out *calc.Result) error {
	market := cohort.Market{Equity: in.Float("equity"), EquityVol: in.Float("equity_vol"), Liabilities: in.Float("liabilities")}
	terms := cohorts.Terms(in)
	plausible.Bank(in, out, "liabilities")
	plausible.Rate(out, terms.Rate)
	var fit cohort.Fit
	var err error
	if in.Bool("raise_vol") {
		fit, err = terms.FitRaising(market, cohorts.Sampling(in, out), cohorts.VolInput().Range.Max)
	} else {
		fit, err = terms.Fit(market, cohorts.Sampling(in, out))
	}
	if err != nil {
		return refusal(in, out, market, err)
	}
	cohorts.SetOutputs(in, out, fit.Bank, fit.Valuation)
	out.Estimate("fitted_vol", fit.Vol.Value, fit.Vol.SE())
	if fit.Vol.Value > terms.Vol {
		out.Warnf("No fit exists at a borrower volatility of %s, so it is raised to %s, the lowest that has one. The fitted past shock is then very uncertain. "+
			"The volatility in a year of crisis is a poor forecast for %s.", calc.Percent.Brief(terms.Vol), calc.Percent.Brief(number.Round(fit.Vol.Value, 3)), calc.Years.Brief(terms.Horizon))
	}
	out.Estimate("shock", fit.Shock.Value, fit.Shock.SE())
	cohorts.SetEstimate(out, "loan_size", fit.LoanSize, true)
	cohorts.SetEstimate(out, "bank_assets", fit.Assets, true)
	if out.Wants("lognormal_pd") {
		pd, err := fit.LognormalPD()
		if err != nil {
			return err
		}
		cohorts.SetLognormal(out, fit.Bank, pd)
	}
	setStressed(out, fit, in.Float("stress"))
	if !out.Draft {
		linkBank(in, out, fit.Bank)
	}
	return nil
}

// setStressed sets the outputs after the borrowers' assets lose a share of their value.
func setStressed(out *calc.Result, fit cohort.Fit, fall float64) {
	keys := []string{"stressed_pd", "stressed_spread", "stressed_equity", "stressed_merton_pd"}
	if !out.Wants(keys...) {
		return
	}
	v, err := fit.Stress(fall)
	if err != nil {
		out.Omit(err.Error(), keys...)
		return
	}
	cohorts.SetRisk(out, "stressed_pd", "stressed_spread", v)
	cohorts.SetEstimate(out, "stressed_equity", v.Equity, !v.Certain)
	cohorts.SetMerton(out, "stressed_merton_pd", "", fit.Bank, v)
}

// linkBank hands the fitted bank to cohort-bank, whose same paths then give the same numbers.
func linkBank(in calc.Values, out *calc.Result, bank cohort.Bank) {
	target := cohortbank.Calculator.Get()
	pairs := slices.DeleteFunc(in.Pairs(), func(p calc.Pair) bool { return target.Input(p.Key) == nil || p.Key == "vol" })
	query := calc.JoinQuery(append(pairs,
		calc.Pair{Key: "vol", Value: number.Exact(bank.Vol)},
		calc.Pair{Key: "shock", Value: number.Exact(bank.Shock)},
		calc.Pair{Key: "loan_size", Value: number.Exact(bank.LoanSize)},
		calc.Pair{Key: "debt_face", Value: number.Exact(bank.DebtFace)}))
	if _, err := target.Parse(query); err == nil {
		out.Links = append(out.Links, calc.Link{Label: "Open the fitted bank", Calculator: target.ID, Query: query})
	}
}

func drawStress(calc.Values) ([]calc.Plot, error) {
	fall := calc.Span{Key: "stress", N: 17}
	return calc.Plots(cohorts.AgainstMerton("Default probability", fall, "stressed_pd", "stressed_merton_pd", ""),
		calc.Plot{Title: "Equity", Series: []calc.Series{calc.Curve("Cohort model", fall, "stressed_equity", "")}})
}

func drawRisk(calc.Values) ([]calc.Plot, error) {
	vol := calc.Span{Key: "equity_vol", N: 25}
	return calc.Plots(cohorts.AgainstMerton("Default probability", vol, "pd", "merton_pd", ""),
		cohorts.AgainstMerton("Credit spread", vol, "spread", "merton_spread", ""))
}
