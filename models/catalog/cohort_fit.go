package catalog

import (
	"errors"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/cohort"
)

func init() { register("cohort-fit", declareCohortFit) }

func declareCohortFit() *calc.Calculator {
	return &calc.Calculator{
		Title: "The cohort bank from the share price", Authors: paperNP, Group: groupMarket, Order: 2,
		Question: "What do a bank's market value and share volatility say about its chance of default, once its assets are treated as loans?",
		Inputs: slices.Concat([]calc.Input{
			amountInput("equity", "Equity", "E", "Market value: share price times the number of shares.", "0.20261438", 0.4),
			{
				Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the share price, per year.",
				Unit: calc.Percent, Default: "0.379312011", Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.1, Max: 0.58, Step: 0.005},
			},
			amountInput("liabilities", "Liabilities", "B", "All of them, deposits included, in the same unit as equity.", "1", 4),
			rateInput("0.036621183"), cohortHorizonInput(),
			{
				Key: "stress", Label: "Fall in borrower assets", Help: "The stress test: every borrower's assets lose this share today.",
				Unit: calc.Percent, Default: "0.2", Range: calc.Closed(-1, 0.99), Slider: calc.Slider{Min: -0.2, Max: 0.6, Step: 0.01},
			},
			cohortVolInput(), cohortLTVInput(),
		}, cohortLoanInputs(true), []calc.Input{cohortBailoutInput(), cohortSeedInput()}),
		Outputs: cohortFitOutputs(),
		Presets: []calc.Preset{
			{Name: "The authors' test input"},
			{Name: "A well-capitalised bank", Query: "equity=20&equity_vol=0.38&liabilities=100&rate=0.037"},
			{Name: "A bank in calm times", Query: "equity=12&equity_vol=0.2&liabilities=88&rate=0.03"},
			{Name: "A bank in distress", Query: "equity=4&equity_vol=0.65&liabilities=96&rate=0.03"},
		},
		Figures: []calc.Figure{
			{
				ID: "stress", Title: "Stress test", Draw: drawCohortStress,
				Caption: "The fitted bank after a sudden fall in its borrowers' assets. Merton's model is fitted afresh to the stressed shares.",
			},
			{
				ID: "risk", Title: "Risk against equity volatility", Draw: drawCohortFitRisk,
				Caption: "Both models are fitted afresh at each point. They part most where the shares are calm.",
			},
		},
		Own:     []string{"equity", "equity_vol", "liabilities"},
		Explore: calc.Exploration{Output: "pd", X: "equity_vol", Y: "equity"},
		About:   cohortFitAbout,
		Eval:    evalCohortFit,
	}
}

// cohortFitOutputs marks all as Slow: each needs the fit.
func cohortFitOutputs() []calc.Output {
	outputs := append(cohortOutputs("pd", "spread", "merton_pd"), []calc.Output{
		{Key: "shock", Label: "Past shock to borrowers", Symbol: "x", Help: "Fitted: the log change in the oldest cohort's assets since its loans were made."},
		{Key: "loan_size", Label: "Amount lent", Symbol: "L", Help: "Fitted: what the cohorts first lent, in all.", Unit: calc.Money},
		{Key: "stressed_pd", Label: "Stressed default probability", Help: "After the fall in borrower assets.", Unit: calc.Percent, Probability: true, Headline: true},
		{Key: "stressed_spread", Label: "Stressed credit spread", Help: "After the fall in borrower assets.", Unit: calc.BP},
		{Key: "stressed_equity", Label: "Stressed equity", Help: "Market value after the fall in borrower assets.", Unit: calc.Money},
		{Key: "stressed_merton_pd", Label: "Merton's stressed default probability", Help: "Merton's model, fitted to the stressed equity and its volatility.", Unit: calc.Percent, Probability: true},
	}...)
	for i := range outputs {
		outputs[i].Slow = true
	}
	return outputs
}

func evalCohortFit(in calc.Values, out *calc.Result) error {
	market := cohort.Market{Equity: in.Float("equity"), EquityVol: in.Float("equity_vol"), Liabilities: in.Float("liabilities")}
	terms := cohortTerms(in)
	plausible.Bank(in, out, "liabilities")
	plausible.Rate(out, terms.Rate)
	fit, err := terms.Fit(market, cohortSampling(in, out))
	if err != nil {
		return cohortFitRefusal(out, terms, market, err)
	}
	setCohortOutputs(in, out, fit.Bank, fit.Valuation)
	out.Estimate("shock", fit.Shock.Value, fit.Shock.SE())
	setCohortEstimate(out, "loan_size", fit.LoanSize, true)
	setCohortEstimate(out, "bank_assets", fit.Assets, true)
	if out.Wants("lognormal_pd") {
		pd, err := fit.LognormalPD()
		if err != nil {
			return err
		}
		setCohortLognormal(out, fit.Bank, pd)
	}
	if stressed := []string{"stressed_pd", "stressed_spread", "stressed_equity", "stressed_merton_pd"}; out.Wants(stressed...) {
		if v, err := fit.Stress(in.Float("stress")); err != nil {
			out.Omit(err.Error(), stressed...)
		} else {
			setCohortRisk(out, "stressed_pd", "stressed_spread", v)
			setCohortEstimate(out, "stressed_equity", v.Equity, !v.Certain)
			setCohortMerton(out, "stressed_merton_pd", "", fit.Bank, v)
		}
	}
	if !out.Draft {
		linkCohortBank(in, out, fit.Bank)
	}
	return nil
}

// linkCohortBank hands the fitted bank to cohort-bank, whose same paths then give the same numbers.
func linkCohortBank(in calc.Values, out *calc.Result, bank cohort.Bank) {
	target, err := Lookup("cohort-bank")
	if err != nil {
		return
	}
	pairs := slices.DeleteFunc(in.Pairs(), func(p calc.Pair) bool { return target.Input(p.Key) == nil })
	query := calc.JoinQuery(append(pairs,
		calc.Pair{Key: "shock", Value: number.Exact(bank.Shock)},
		calc.Pair{Key: "loan_size", Value: number.Exact(bank.LoanSize)},
		calc.Pair{Key: "debt_face", Value: number.Exact(bank.DebtFace)}))
	if _, err := target.Parse(query); err == nil {
		out.Links = append(out.Links, calc.Link{Label: "Open the fitted bank", Calculator: target.ID, Query: query})
	}
}

// cohortFitRefusal says why there is no fit. A refusal replaces the result, so it repeats any warning.
func cohortFitRefusal(out *calc.Result, terms cohort.Bank, market cohort.Market, err error) error {
	var hint string
	for _, note := range out.Notes {
		hint += ". " + note.Text[:len(note.Text)-1]
	}
	noFit, ok := errors.AsType[*cohort.NoFitError](err)
	switch {
	case !ok && !errors.Is(err, cohort.ErrKnifeEdge):
		return cohortRefusal(terms, err)
	case terms.Vol == 0:
		return calc.Refuse("vol", "must be above 0 for a fit: riskless borrowers give riskless shares")
	case terms.Correlation == 0:
		return calc.Refuse("correlation", "must be above 0 for a fit: independent borrowers give riskless shares")
	case !ok || math.IsNaN(noFit.Nearest):
		return calc.Refuse("equity", "has no fit with these liabilities and loan terms: it rests on outcomes too rare to sample%s", hint)
	}
	limit, change := "at most", "raise"
	if noFit.Nearest > market.EquityVol {
		limit, change = "at least", "lower"
	}
	return calc.Refuse("equity_vol", "must be %s about %s for a fit to exist at this leverage; or %s the borrowers' volatility or correlation%s",
		limit, calc.Percent.Brief(number.Round(noFit.Nearest, 3)), change, hint)
}

func drawCohortStress(calc.Values) ([]calc.Plot, error) {
	fall := calc.Span{Key: "stress", N: 17}
	return plots(cohortAgainstMerton("Default probability", fall, "stressed_pd", "stressed_merton_pd", ""),
		calc.Plot{Title: "Equity", Series: []calc.Series{calc.Curve("Cohort model", fall, "stressed_equity", "")}})
}

func drawCohortFitRisk(calc.Values) ([]calc.Plot, error) {
	vol := calc.Span{Key: "equity_vol", N: 25}
	return plots(cohortAgainstMerton("Default probability", vol, "pd", "merton_pd", ""),
		cohortAgainstMerton("Credit spread", vol, "spread", "merton_spread", ""))
}

var cohortFitAbout = calc.About{
	Summary: "The share price gives two facts: the value of the bank's equity and its volatility. The fit finds the size of the loan book, " +
		"and the past shock to its borrowers, at which the cohort bank has both. Merton's model reads the same two facts as if the assets were lognormal.",
	Assumptions: []string{
		"The bank is the cohort bank, in the paper's convention. Its borrowers' volatility, correlation and loan terms are assumed, not fitted.",
		`All liabilities $B$ grow at the riskless rate and are due at the horizon $H$.`,
		"The stress test moves the assets of every current borrower by the same share, today, and keeps the debt as it is.",
	},
	Formulas: []calc.Formula{
		{Caption: "The debt", TeX: `D = B e^{rH}`},
		{Caption: "The two conditions on the shock x and the amount lent L", TeX: `E(x, L) = E, \qquad \sigma\sqrt{\rho}\;\frac{\partial \ln E}{\partial m} = \sigma_E`},
		{Caption: "The stress: an equal log move m in every borrower's assets", TeX: `m = \ln(1 - \text{fall})`},
	},
	Limits: []string{
		"Equity volatility is hump-shaped in the shock. Of two solutions we take the higher shock; above the hump's peak there is none.",
		"Probabilities are risk-neutral and cover the whole horizon, five years unless you change it. Do not compare them with one-year figures.",
		"Standard errors cover the simulation only. Errors in the equity volatility and in the assumed loan terms matter far more.",
		"The share price includes any bailout that shareholders expect. The model does not.",
	},
	Sources: []string{sourceNP, sourceHF + ", sections 2.3.1 and 4.1"},
}
