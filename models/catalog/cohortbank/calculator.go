// Package cohortbank declares the calculator cohort-bank: “A bank of loan cohorts”.
package cohortbank

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/cohort"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("cohort-bank", declare)

func declare() *calc.Calculator {
	leverage := cohorts.LeverageInput("Debt, discounted at the riskless rate, over assets: at market value, or at book value as in the thesis.")
	leverage.When = calc.Empty("debt_face")
	return &calc.Calculator{
		Title: "A bank of loan cohorts", Authors: cite.NagelPurnanandam,
		Question: "How likely is a bank to default when its assets are loans, whose upside is capped?",
		Words:    "Nagel Purnanandam loan cohorts modified Merton", Next: []string{"cohort-fit", "compare", "perpetual-bank"},
		Inputs: slices.Concat([]calc.Input{
			cohorts.VolInput(), cohorts.LTVInput(), leverage,
			{
				Key: "shock", Label: "Past shock to borrowers", Symbol: "x",
				Help:    "Log change in the oldest cohort's assets since its loans were made; younger cohorts have had their share.",
				Default: "0", Range: calc.Closed(-cohort.MaxShock, cohort.MaxShock), Slider: calc.Slider{Min: -0.8, Max: 0.8, Step: 0.05},
				When: calc.When("convention", "paper"),
			},
			field.Rate("0.01"), cohorts.HorizonInput(),
			{
				Key: "convention", Label: "Convention", Kind: calc.Choice, Default: "paper",
				Help:    "In the paper the borrowers' past is known. In the thesis it is random, and leverage is at book value.",
				Options: []calc.Option{{Value: "paper", Label: "Nagel and Purnanandam's paper"}, {Value: "thesis", Label: "Haug and Finstad's thesis"}},
			},
		}, cohorts.LoanInputs(false), []calc.Input{
			cohorts.OptionalAmount("loan_size", "Amount lent", "L", "What the cohorts first lent, in all.", "the loan-to-value ratio: collateral of 1"),
			cohorts.OptionalAmount("debt_face", "Face value of debt", "D", "Owed by the bank at the horizon. It overrides the leverage.", "set by the leverage"),
			cohorts.BailoutInput(), cohorts.SeedInput(),
		}),
		Outputs: cohorts.Outputs("pd", "spread", "equity_vol", "merton_pd"),
		Presets: []calc.Preset{
			{Name: "A typical bank of loans"},
			{Name: "Normal times (Table 1)", Query: "debt_face=0.7&shock=0.05"},
			{Name: "Good times (Table 1)", Query: "debt_face=0.7&shock=0.45"},
			{Name: "Bad times (Table 1)", Query: "debt_face=0.7&shock=-0.35"},
			{Name: "Safe loans (thesis Table 5.1)", Query: "convention=thesis&vol=0.2&ltv=0.4"},
			{Name: "Risky loans (thesis Table 5.1)", Query: "convention=thesis&vol=0.4&ltv=0.6"},
		},
		Figures:   figures,
		Own:       []string{"vol", "ltv", "leverage|debt_face"},
		Explore:   calc.Exploration{Output: "pd", X: "leverage", Y: "correlation"},
		Published: declarePublished(),
		Eval:      eval,
	}
}

func bankOf(in calc.Values) cohort.Bank {
	bank := cohorts.Terms(in)
	bank.LoanSize, bank.Shock = in.Or("loan_size", bank.LTV), in.Float("shock")
	bank.Leverage, bank.DebtFace = in.Float("leverage"), in.Or("debt_face", 0)
	if in.Text("convention") == "thesis" {
		bank.Convention = cohort.Thesis
	}
	return bank
}

func eval(in calc.Values, out *calc.Result) error {
	bank, sampling := bankOf(in), cohorts.Sampling(in, out)
	if bank.Convention == cohort.Thesis && bank.Shock != 0 {
		out.Notef("The shock has no effect in the thesis's convention, where the past is random.")
	}
	if out.Wants("lognormal_pd") {
		pd, err := bank.LognormalPD(sampling)
		if err != nil {
			return cohorts.Refusal(bank, err)
		}
		cohorts.SetLognormal(out, bank, pd)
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
		return cohorts.Refusal(bank, err)
	}
	cohorts.SetOutputs(in, out, bank, v)
	out.Set("bank_assets", v.Assets)
	return nil
}
