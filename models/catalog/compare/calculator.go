// Package compare declares the calculator compare: “Two models of one bank”.
package compare

import (
	"errors"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/friction"
	"bankrisk/models/cohort"
	"bankrisk/models/perpetual"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("compare", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Two models of one bank", Authors: cite.HaugFinstad,
		Question: "How much do a bank's default probability and credit spread depend on the model that you choose?",
		Words:    "structural models side by side comparison comparing frictions", Next: []string{"cohort-bank", "perpetual-bank", "mixed-bank"},
		Sources: []calc.Work{cite.HaugFinstad2019, cite.NagelPurnanandam2019, cite.AtreyaMjosPersson2019},
		Inputs:  inputs(),
		Outputs: []calc.Output{
			{Key: "cohort_pd", Label: "Default probability, cohort bank", Help: "The chance that the bank defaults at the horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
			{Key: "perpetual_pd", Label: "Default probability, perpetual bank", Help: "The chance that the bank defaults at any time up to the horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
			{Key: "cohort_spread", Label: "Spread, cohort bank", Help: "Like for like, this is a yearly rate. In the thesis's convention it is the expected loss over the whole horizon.", Unit: calc.BP, Headline: true},
			{Key: "perpetual_spread", Label: "Spread, perpetual bank", Help: "This is a yearly rate. In the thesis's convention it is compounded yearly.", Unit: calc.BP, Headline: true},
			{Key: "pd_difference", Label: "Difference in default probability", Help: "The cohort bank's value minus the perpetual bank's value.", Unit: calc.Percent, RiskNeutral: true},
			{Key: "spread_difference", Label: "Difference in spread", Help: "The cohort bank's value minus the perpetual bank's value.", Unit: calc.BP},
		},
		Presets: []calc.Preset{
			{Name: "Like for like"},
			{Name: "Frictions, like for like", Query: "frictions=true"},
			{Name: "Risky loans, no frictions (thesis)", Query: "convention=thesis&vol=0.4&ltv=0.6"},
			{Name: "Riskier loans, frictions (thesis)", Query: "convention=thesis&frictions=true&vol=0.6&ltv=0.8"},
		},
		Figures: figures,
		Own:     []string{"vol", "ltv", "leverage"},
		Explore: calc.Exploration{Output: "pd_difference", X: "vol", Y: "leverage"},
		Eval:    eval,
	}
}

func inputs() []calc.Input {
	leverage := cohorts.LeverageInput("The bank's debt as a share of its value.")
	leverage.Range.Max = 1
	hasFrictions := calc.When("frictions", "true")
	tax := friction.TaxInput("")
	tax.Unset = "24 %, or the 27 % behind the thesis's tables"
	tax.When = hasFrictions
	tax.Rare = true
	cost := friction.CostInput("0.22")
	cost.When = hasFrictions
	cost.Rare = true
	seed := cohorts.SeedInput()
	seed.Help = "The seed chooses the cohort bank's simulated paths, and the borrower in the last figure."
	return slices.Concat([]calc.Input{
		cohorts.VolInput(), cohorts.LTVInput(), leverage, friction.RateInput("0.01"), cohorts.HorizonInput(),
		{Key: "frictions", Label: "Frictions", Help: "Give the perpetual bank tax and bankruptcy costs. The cohort bank has none.", Kind: calc.Switch, Default: "false"},
		{
			Key: "convention", Label: "Convention", Kind: calc.Choice, Default: "like",
			Help:    "Like for like, both banks have market-value leverage and yearly spreads. The thesis measures each bank in a different way.",
			Options: []calc.Option{{Value: "like", Label: "Like for like"}, {Value: "thesis", Label: "As in the thesis"}},
		},
	}, cohorts.LoanInputs(true), []calc.Input{tax, cost, seed})
}

func isThesis(in calc.Values) bool { return in.Text("convention") == "thesis" }

// risk is what one model says of the bank.
type risk struct{ pd, spread calc.Value }

// runModel lets a model write to a result of its own, and copies that to the outputs with the given keys.
// If the model refuses the inputs, the refusal becomes the reason why those outputs have no value.
func runModel(in calc.Values, out *calc.Result, set func(calc.Values, *calc.Result) error, pdKey, spreadKey string) (risk, error) {
	if !out.Wants(pdKey, spreadKey, "pd_difference", "spread_difference") {
		return risk{}, nil
	}
	own := &calc.Result{Request: calc.Request{Draft: out.Draft}, Values: make(map[string]calc.Value, 2)}
	err := set(in, own)
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		own.OmitBecause(calc.Messagef("for this model, %s", refusal.Clause()), "pd", "spread")
	}
	out.Notes = append(out.Notes, own.Notes...)
	r := risk{pd: own.Values["pd"], spread: own.Values["spread"]}
	if out.Wants(pdKey) {
		out.Values[pdKey] = r.pd
	}
	if out.Wants(spreadKey) {
		out.Values[spreadKey] = r.spread
	}
	return r, err
}

func eval(in calc.Values, out *calc.Result) error {
	cohortRisk, cohortErr := runModel(in, out, setCohort, "cohort_pd", "cohort_spread")
	perpetualRisk, perpetualErr := runModel(in, out, setPerpetual, "perpetual_pd", "perpetual_spread")
	if cohortErr != nil && perpetualErr != nil {
		return cohortErr
	}
	setDifference(out, "pd_difference", cohortRisk.pd, perpetualRisk.pd)
	setDifference(out, "spread_difference", cohortRisk.spread, perpetualRisk.spread)
	if isThesis(in) && !out.Draft {
		out.Notef("As in the thesis, the cohort bank's spread is its expected loss over the whole horizon, and the perpetual bank's is a rate per year, compounded yearly. They are not comparable.")
	}
	if !out.Draft && perpetualErr == nil && out.Wants("perpetual_spread") {
		noteFrictions(in, out)
	}
	return nil
}

func cohortBank(in calc.Values) cohort.Bank {
	bank := cohorts.Terms(in)
	bank.LoanSize = 1
	bank.Leverage = in.Float("leverage")
	if isThesis(in) {
		bank.Convention = cohort.Thesis
	}
	return bank
}

func setCohort(in calc.Values, out *calc.Result) error {
	bank := cohortBank(in)
	v, err := bank.Claims(cohorts.Sampling(in, out))
	if err != nil {
		return cohorts.Refusal(bank, err)
	}
	if isThesis(in) {
		v.Spread = v.ExpectedLoss
	}
	cohorts.SetRisk(out, "pd", "spread", v)
	if isThesis(in) && !out.Draft {
		insolvent, _, _ := bank.InsolventToday(cohorts.Sampling(in, out)) // Claims has accepted the bank
		cohorts.NoteInsolvency(out, insolvent)
	}
	return nil
}

// The tax rates that hold unless one is given.
const usualTax, thesisTax = 0.24, 0.27

// perpetualBank needs inputs that friction.Check accepts.
func perpetualBank(in calc.Values) perpetual.Bank {
	bank := perpetual.Bank{Loan: perpetual.NewLoan(in.Float("vol"), in.Float("ltv"), in.Float("rate"))}
	if in.Bool("frictions") {
		bank.Cost = in.Float("bankruptcy_cost")
		bank.Tax = in.Or("tax", usualTax)
		if isThesis(in) {
			bank.Tax = in.Or("tax", thesisTax)
		}
	}
	return bank
}

func usesSinglePass(in calc.Values) bool { return isThesis(in) && in.Bool("frictions") }

func perpetualTerms(in calc.Values, bank perpetual.Bank) (perpetual.Terms, error) {
	if usesSinglePass(in) {
		return bank.Thesis(in.Float("leverage"))
	}
	funding, err := bank.Par(in.Float("leverage"))
	return funding.Terms, err
}

func setPerpetual(in calc.Values, out *calc.Result) error {
	if err := friction.Check(in); err != nil {
		return err
	}
	bank := perpetualBank(in)
	terms, err := perpetualTerms(in, bank)
	if err != nil {
		out.Omit(err.Error(), "pd", "spread")
		return nil //nolint:nilerr // the reason is given with the outputs
	}
	friction.SetTerms(out, bank.Loan, terms, in.Float("horizon"))
	if isThesis(in) {
		out.Values["spread"] = out.Values["annual_spread"]
	}
	return nil
}

// setDifference sets the cohort bank's value, which is first, less the perpetual bank's, which is exact.
func setDifference(out *calc.Result, key string, first, second calc.Value) {
	switch {
	case first.Missing != "":
		out.OmitBecause(calc.Messagef("the cohort bank has no value: %s", first.Why()), key)
	case second.Missing != "":
		out.OmitBecause(calc.Messagef("the perpetual bank has no value: %s", second.Why()), key)
	case first.Bound: // it lies between zero and the bound
		out.Estimate(key, first.Number/2-second.Number, first.Number/2)
	default:
		out.Estimate(key, first.Number-second.Number, first.SE)
	}
}
