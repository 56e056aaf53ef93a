// Package cohortbank declares the calculator cohort-bank: “A bank of loan cohorts”.
package cohortbank

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/cohort"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("cohort-bank", declare)

// table1 gives the bank of Nagel and Purnanandam's Table 1. It fixes the amount lent, which would otherwise follow the loan-to-value ratio.
const table1 = "debt_face=0.7&loan_size=0.66"

func declare() *calc.Calculator {
	leverage := cohorts.LeverageInput("The debt, discounted at the riskless rate, as a share of the assets. The paper takes the assets at market value, and the thesis at book value.")
	leverage.When = calc.Empty("debt_face")
	return &calc.Calculator{
		Title: "A bank of loan cohorts", Authors: cite.NagelPurnanandam,
		Question: "How likely is a bank to default when its assets are loans, whose upside is capped?",
		Words:    "Nagel Purnanandam loan cohorts modified Merton", Next: []string{"cohort-fit", "compare", "mixed-bank"},
		Sources: []calc.Work{cite.NagelPurnanandam2019, cite.HaugFinstad2019},
		Inputs: slices.Concat([]calc.Input{
			cohorts.VolInput(), cohorts.LTVInput(), leverage,
			field.When(calc.When("convention", "paper"), cohorts.ShockInput()),
			field.Rate("0.01"), cohorts.HorizonInput(),
			{
				Key: "convention", Label: "Convention", Kind: calc.Choice, Default: "paper",
				Help:    "In the paper the borrowers' past returns are known. In the thesis they are random, and leverage is at book value.",
				Options: []calc.Option{{Value: "paper", Label: "Nagel and Purnanandam's paper"}, {Value: "thesis", Label: "Haug and Finstad's thesis"}},
			},
		}, cohorts.LoanInputs(false), []calc.Input{
			cohorts.OptionalAmount("loan_size", "Amount lent", "L", "The total that the bank first lent to all cohorts.", "it equals the loan-to-value ratio, so the collateral is 1"),
			cohorts.OptionalAmount("debt_face", "Face value of debt", "D", "The amount that the bank owes at the horizon. It overrides the leverage.", "set by the leverage"),
			cohorts.BailoutInput(), cohorts.SeedInput(),
			{
				Key: "paths", Label: "Paths in the histogram", Help: "The number of simulated paths in the figure of the assets' distribution.", Unset: "10,000, or fewer for a bank with many loans",
				Unit: calc.Count, Range: calc.Closed(100, 500_000), Rare: true, When: calc.Never(), InFigures: true,
			},
		}),
		Outputs: append(cohorts.Outputs("pd", "spread", "equity_vol", "merton_pd"), calc.Output{
			Key: "insolvent_today", Label: "Chance of being insolvent today", Unit: calc.Percent, Probability: true, RiskNeutral: true,
			Help: "The chance that the assets are worth less today than the discounted debt. In the paper's convention the past is known, so it is 0 or 100 %.",
		}),
		Presets: []calc.Preset{
			{Name: "A typical bank of loans"},
			{Name: "Normal times (Table 1)", Query: table1 + "&shock=0.05"},
			{Name: "Good times (Table 1)", Query: table1 + "&shock=0.45"},
			{Name: "Bad times (Table 1)", Query: table1 + "&shock=-0.35"},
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
	bank.LoanSize = in.Or("loan_size", bank.LTV)
	bank.Shock = in.Float("shock")
	bank.Leverage = in.Float("leverage")
	bank.DebtFace = in.Or("debt_face", 0)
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
	if in.Has("debt_face") && !in.Has("loan_size") {
		out.Warnf("The debt is fixed, but the amount lent is not: it equals the loan-to-value ratio. So a lower ratio shrinks the assets, and makes the bank look riskier.%s",
			calc.Advise(" To compare ratios, give %s too.", calc.InputName("loan_size")))
	}
	if err := setInsolvency(out, bank, sampling); err != nil {
		return cohorts.Refusal(bank, err)
	}
	if out.Wants("lognormal_pd") {
		pd, err := bank.LognormalPD(sampling)
		if err != nil {
			return cohorts.Refusal(bank, err)
		}
		cohorts.SetLognormal(out, bank, pd)
	}
	// Take the quickest method that gives all the wanted outputs.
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

// setInsolvency sets the output insolvent_today. A default probability comes with a note on it, except at a point of a figure.
func setInsolvency(out *calc.Result, bank cohort.Bank, sampling cohort.Sampling) error {
	wantsNote := !out.Draft && out.Wants("pd", "insolvent_today")
	if !wantsNote && !out.Wants("insolvent_today") {
		return nil
	}
	chance, exact, err := bank.InsolventToday(sampling)
	switch {
	case err != nil:
		return err
	case math.IsNaN(chance.Value):
		out.Omit("the debt equals the most that the loans can be worth today, so rounding would decide", "insolvent_today")
		return nil
	}
	cohorts.SetEstimate(out, "insolvent_today", chance, !exact)
	switch {
	case !wantsNote:
	case !exact:
		cohorts.NoteInsolvency(out, chance)
	case chance.Value == 1:
		out.Notef("The bank is insolvent today: its assets are worth less than its debt, discounted at the riskless rate. In this model the bank stays open until the horizon.")
	}
	return nil
}
