package catalog

import (
	"errors"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/cohort"
)

func init() { register("cohort-bank", declareCohortBank) }

func declareCohortBank() *calc.Calculator {
	return &calc.Calculator{
		Title: "A bank of loan cohorts", Authors: paperNP, Group: groupLenders, Order: 1,
		Question: "How likely is a bank to default when its assets are loans, whose upside is capped?",
		Inputs: slices.Concat([]calc.Input{
			cohortVolInput(), cohortLTVInput(),
			cohortLeverageInput("Debt, discounted at the riskless rate, over assets: at market value, or at book value as in the thesis."),
			{
				Key: "shock", Label: "Past shock to borrowers", Symbol: "x",
				Help:    "Log change in the oldest cohort's assets since its loans were made; younger cohorts have had their share.",
				Default: "0", Range: calc.Closed(-cohort.MaxShock, cohort.MaxShock), Slider: calc.Slider{Min: -0.8, Max: 0.8, Step: 0.05},
				When: calc.When("convention", "paper"),
			},
			rateInput("0.01"), cohortHorizonInput(),
			{
				Key: "convention", Label: "Convention", Kind: calc.Choice, Default: "paper",
				Help:    "In the paper the borrowers' past is known. In the thesis it is random, and leverage is at book value.",
				Options: []calc.Option{{Value: "paper", Label: "Nagel and Purnanandam's paper"}, {Value: "thesis", Label: "Haug and Finstad's thesis"}},
			},
		}, cohortLoanInputs(false), []calc.Input{
			cohortOptionalAmount("loan_size", "Amount lent", "L", "What the cohorts first lent, in all.", "the loan-to-value ratio: collateral of 1"),
			cohortOptionalAmount("debt_face", "Face value of debt", "D", "Owed by the bank at the horizon. It overrides the leverage.", "set by the leverage"),
			cohortBailoutInput(), cohortSeedInput(),
		}),
		Outputs: cohortOutputs("pd", "spread", "equity_vol", "merton_pd"),
		Presets: []calc.Preset{
			{Name: "Base case"},
			{Name: "Normal times, Table 1", Query: "debt_face=0.7&shock=0.05"},
			{Name: "Good times, Table 1", Query: "debt_face=0.7&shock=0.45"},
			{Name: "Bad times, Table 1", Query: "debt_face=0.7&shock=-0.35"},
			{Name: "Row 2, thesis Table 5.1", Query: "convention=thesis&vol=0.2&ltv=0.4"},
			{Name: "Row 3, thesis Table 5.1", Query: "convention=thesis&vol=0.4&ltv=0.6"},
		},
		Figures:   cohortFigures,
		Own:       []string{"vol", "ltv", "leverage|debt_face"},
		Explore:   calc.Exploration{Output: "pd", X: "leverage", Y: "correlation"},
		About:     cohortAbout,
		Published: cohortPublished(),
		Eval:      evalCohortBank,
	}
}

func cohortOutputs(headlines ...string) []calc.Output {
	outputs := []calc.Output{
		{Key: "pd", Label: "Default probability", Help: "Risk-neutral, at the horizon.", Unit: calc.Percent, Probability: true},
		{Key: "spread", Label: "Credit spread", Help: "The debt's yield less the riskless rate, per year.", Unit: calc.BP},
		{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Per year, today.", Unit: calc.Percent},
		{Key: "merton_pd", Label: "Merton's default probability", Help: "What Merton's model infers from the same equity and volatility, over the same horizon.", Unit: calc.Percent, Probability: true},
		{Key: "merton_spread", Label: "Merton's credit spread", Help: "What Merton's model infers from the same equity and volatility.", Unit: calc.BP},
		{Key: "expected_loss", Label: "Expected loss", Help: "Risk-neutral, over the whole horizon, as a share of the debt's face value.", Unit: calc.Percent, Probability: true},
		{Key: "loan_yield", Label: "Loan yield", Symbol: "μ", Help: "Promised by borrowers, per year, continuously compounded.", Unit: calc.Percent},
		{Key: "bank_assets", Label: "Bank assets", Symbol: "V", Help: "Market value of the loans today.", Unit: calc.Money},
		{Key: "debt", Label: "Debt", Help: "Market value, without any guarantee.", Unit: calc.Money},
		{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value, payouts included.", Unit: calc.Money},
		{Key: "debt_face", Label: "Face value of debt", Symbol: "D", Help: "Owed by the bank at the horizon.", Unit: calc.Money},
		{Key: "guarantee", Label: "Value of the guarantee", Help: "The chance of a bailout times the present value of the creditors' loss.", Unit: calc.Money},
		{Key: "lognormal_pd", Label: "Lognormal default probability", Help: "Our reading of Haug and Finstad's equation 4.1, for comparison with their Table 5.1.", Unit: calc.Percent, Probability: true},
	}
	for i := range outputs {
		outputs[i].Headline = slices.Contains(headlines, outputs[i].Key)
	}
	return outputs
}

func cohortBank(in calc.Values) cohort.Bank {
	bank := cohortTerms(in)
	bank.LoanSize, bank.Shock = in.Or("loan_size", bank.LTV), in.Float("shock")
	bank.Leverage, bank.DebtFace = in.Float("leverage"), in.Or("debt_face", 0)
	if in.Text("convention") == "thesis" {
		bank.Convention = cohort.Thesis
	}
	return bank
}

func evalCohortBank(in calc.Values, out *calc.Result) error {
	bank, sampling := cohortBank(in), cohortSampling(in, out)
	if bank.Convention == cohort.Thesis && bank.Shock != 0 {
		out.Notef("The shock has no effect in the thesis's convention, where the past is random.")
	}
	if out.Wants("lognormal_pd") {
		pd, err := bank.LognormalPD(sampling)
		if err != nil {
			return cohortRefusal(bank, err)
		}
		setCohortLognormal(out, bank, pd)
	}
	var v cohort.Valuation
	var err error
	switch {
	case out.Wants("equity_vol", "merton_pd", "merton_spread"):
		v, err = bank.Value(sampling)
	case out.Wants("pd", "spread", "expected_loss", "debt", "equity", "guarantee"):
		v, err = bank.Claims(sampling)
	default:
		v.Sheet, err = bank.Sheet()
	}
	if err != nil {
		return cohortRefusal(bank, err)
	}
	setCohortOutputs(in, out, bank, v)
	out.Set("bank_assets", v.Assets)
	return nil
}

// setCohortOutputs sets all of cohortOutputs but bank_assets and lognormal_pd.
func setCohortOutputs(in calc.Values, out *calc.Result, bank cohort.Bank, v cohort.Valuation) {
	out.Set("loan_yield", v.LoanYield)
	out.Set("debt_face", v.DebtFace)
	setCohortRisk(out, "pd", "spread", v)
	risky := !v.Certain
	setCohortEstimate(out, "expected_loss", v.ExpectedLoss, risky)
	setCohortEstimate(out, "debt", v.Debt, true)
	setCohortEstimate(out, "equity", v.Equity, risky)
	bailout := in.Float("bailout_probability")
	setCohortEstimate(out, "guarantee", v.Put.Times(bailout), risky && bailout > 0)
	if !out.Wants("equity_vol", "merton_pd", "merton_spread") {
		return
	}
	if reason := cohortNoEquityVol(bank, v); reason != "" {
		out.Omit(reason, "equity_vol", "merton_pd", "merton_spread")
		return
	}
	setCohortEstimate(out, "equity_vol", v.EquityVol, risky)
	setCohortMerton(out, "merton_pd", "merton_spread", bank, v)
}

// cohortNoEquityVol says why a valuation has no equity volatility, if it has none.
func cohortNoEquityVol(bank cohort.Bank, v cohort.Valuation) string {
	switch {
	case bank.Convention == cohort.Thesis:
		return "the thesis's convention leaves today's state random, so equity has no volatility to measure"
	case math.IsNaN(v.EquityVol.Value):
		return "the equity is worth too little for its volatility to be measured"
	}
	return ""
}

func setCohortRisk(out *calc.Result, pdKey, spreadKey string, v cohort.Valuation) {
	setCohortEstimate(out, pdKey, v.PD, !v.Certain)
	if math.IsNaN(v.Spread.Value) {
		out.Omit("the debt is worth too little for its yield to be sampled", spreadKey)
		return
	}
	setCohortEstimate(out, spreadKey, v.Spread, !v.Certain)
}

func setCohortMerton(out *calc.Result, pdKey, spreadKey string, bank cohort.Bank, v cohort.Valuation) {
	if !out.Wants(pdKey, spreadKey) {
		return
	}
	pd, spread := bank.Merton(v)
	if math.IsNaN(pd.Value) {
		out.Omit("the equity, or its volatility, is too small to fit Merton's model", pdKey, spreadKey)
		return
	}
	setCohortEstimate(out, pdKey, pd, !v.Certain)
	if math.IsInf(spread.Value, 0) || math.IsNaN(spread.SE()) {
		out.Omit("Merton's model finds the debt worthless, or cannot tell its value", spreadKey)
		return
	}
	setCohortEstimate(out, spreadKey, spread, !v.Certain)
}

func setCohortLognormal(out *calc.Result, bank cohort.Bank, pd cohort.Estimate) {
	if math.IsNaN(pd.Value) {
		out.Omit("the variance of the assets comes from outcomes too rare to sample", "lognormal_pd")
		return
	}
	setCohortEstimate(out, "lognormal_pd", pd, bank.Vol*bank.Correlation > 0)
}

// setCohortEstimate sets a simulated output, which positive says is above zero in theory.
func setCohortEstimate(out *calc.Result, key string, e cohort.Estimate, positive bool) {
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

// cohortRefusal names the input behind an error of the model.
func cohortRefusal(bank cohort.Bank, err error) error {
	switch {
	case errors.Is(err, cohort.ErrLTV):
		return calc.Refuse("ltv", "must be below %s: the collateral depreciates to that by maturity, so no larger loan can break even",
			calc.Percent.Brief(bank.MaxLTV()))
	case errors.Is(err, cohort.ErrLoans):
		return calc.Refuse("cohorts", "must be fewer, or the loans longer, or the horizon shorter: the bank would make %d loans, and the limit is %d",
			bank.Loans(), cohort.MaxLoans)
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
