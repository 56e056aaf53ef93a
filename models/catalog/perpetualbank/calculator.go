// Package perpetualbank declares the calculator perpetual-bank: “The bank with perpetual loans”.
package perpetualbank

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/friction"
	"bankrisk/models/catalog/internal/simulate"
	"bankrisk/models/perpetual"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("perpetual-bank", declare)

// figure24 has the inputs of Haug and Finstad's Figure 2.4, and marks a borrower on it.
const figure24 = "vol=0.4&ltv=0.9&rate=0.02&tax=0.27&optimize=true"

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "The bank with perpetual loans", Authors: "Atreya, Mjøs and Persson (2019)",
		Question: "How many borrower defaults can a bank survive, and how much debt do its shareholders want?",
		Words:    "optimal leverage capital structure tax shield", Next: []string{"compare", "leland", "cohort-bank"},
		Sources: []calc.Work{cite.AtreyaMjosPersson2019, cite.HaugFinstad2019, cite.Leland1994},
		Inputs:  inputs(),
		Outputs: append([]calc.Output{
			{Key: "pd", Label: "Default probability", Help: "The chance that the bank fails within the horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
			{Key: "spread", Label: "Credit spread", Help: "Interest on the bank's debt less the riskless rate, per year.", Unit: calc.BP, Headline: true},
			{Key: "defaults_to_failure", Label: "Borrower defaults until the bank fails", Symbol: "n", Help: "After this number of borrower defaults, the bank's shareholders stop paying its interest.", Unit: calc.Count, Headline: true},
			{Key: "leverage", Label: "Bank leverage", Help: "Debt as a share of firm value.", Unit: calc.Percent, Headline: true},
			{Key: "annual_spread", Label: "Spread, compounded yearly", Help: "Haug and Finstad report the spread in this form.", Unit: calc.BP},
			{Key: "loan_coupon", Label: "Loan coupon", Symbol: "c", Help: "The rate at which a borrower's loan is worth par.", Unit: calc.Percent},
			{Key: "loan_recovery", Label: "Recovery on a loan", Symbol: "Ψ", Help: "Share of the principal left after a borrower's default.", Unit: calc.Percent},
			{Key: "borrower_pd", Label: "Borrower default probability", Help: "Of the first borrower, within the horizon.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		}, friction.Outputs()...),
		Presets: []calc.Preset{
			{Name: "Norwegian tax rate"},
			{Name: "Risky loans, no frictions (thesis)", Query: "vol=0.6&ltv=0.8&" + noFrictions},
			{Name: "Risky loans, with frictions (thesis)", Query: "vol=0.6&ltv=0.8&" + thesisFrictions},
			{Name: "The optimal debt (Figure 2.4)", Query: figure24},
			{Name: "Outlives several borrowers", Query: "vol=0.3&ltv=0.9&leverage=0.5"},
		},
		Figures:   figures(),
		Own:       []string{"vol", "ltv", "leverage", "loan_size"},
		Explore:   calc.Exploration{Output: "pd", X: "vol", Y: "leverage"},
		Published: published(),
		Eval:      eval,
	}
}

func inputs() []calc.Input {
	chosen := calc.When("optimize", "false")
	size := field.Amount("loan_size", "First loan", "B", "The bank's assets today.", "100", 200)
	size.Rare = true
	size.When = calc.AnyOf(calc.When("optimize", "true"), calc.When("convention", "par"))
	size.InFigures = true
	return []calc.Input{
		field.Vol("Borrower volatility", "Of each borrower's assets, per year.", "0.2"),
		{
			Key: "ltv", Label: "Loan-to-value", Symbol: "L", Help: "Each new loan as a share of the borrower's assets.",
			Unit: calc.Percent, Default: "0.66", Range: calc.Closed(0.0001, 0.9999), Slider: calc.Slider{Min: 0.03, Max: 0.99, Step: 0.01},
		},
		{
			Key: "leverage", Label: "Bank leverage", Symbol: "λ", Help: "The bank's debt as a share of its firm value.", When: chosen,
			Unit: calc.Percent, Default: "0.9", Range: calc.Closed(0.001, 1), Slider: calc.Slider{Min: 0.04, Max: 1, Step: 0.005},
		},
		{Key: "optimize", Label: "Optimal leverage", Help: "Take the leverage that gives the bank its highest value.", Kind: calc.Switch, Default: "false"},
		friction.RateInput("0.01"),
		friction.HorizonInput(),
		friction.TaxInput("0.24"),
		friction.CostInput("0.22"),
		{
			Key: "convention", Label: "Convention", Help: "The debt is priced at par, or by the single-pass calculation that gives Haug and Finstad's tables with tax and bankruptcy costs.",
			Kind: calc.Choice, Default: "par", When: chosen, Rare: true,
			Options: []calc.Option{{Value: "par", Label: "Debt at par"}, {Value: "thesis", Label: "As in the thesis"}},
		},
		size,
		simulate.SeedInput("2"),
	}
}

func bankOf(in calc.Values) (perpetual.Bank, error) {
	if err := friction.Check(in); err != nil {
		return perpetual.Bank{}, err
	}
	loan := perpetual.NewLoan(in.Float("vol"), in.Float("ltv"), in.Float("rate"))
	return perpetual.Bank{Loan: loan, Tax: in.Float("tax"), Cost: in.Float("bankruptcy_cost")}, nil
}

func isThesis(in calc.Values) bool {
	return !in.Bool("optimize") && in.Text("convention") == "thesis"
}

// fundingOf follows the chosen rule. That of the thesis gives only the Terms.
func fundingOf(in calc.Values, bank perpetual.Bank) (perpetual.Funding, error) {
	switch {
	case in.Bool("optimize"):
		return bank.Optimal()
	case isThesis(in):
		terms, err := bank.Thesis(in.Float("leverage"))
		return perpetual.Funding{Terms: terms}, err
	}
	return bank.Par(in.Float("leverage"))
}

func eval(in calc.Values, out *calc.Result) error {
	bank, err := bankOf(in)
	if err != nil {
		return err
	}
	horizon, size := in.Float("horizon"), in.Float("loan_size")
	out.Set("loan_coupon", bank.Loan.Coupon())
	out.Set("loan_recovery", bank.Loan.Recovery())
	out.Tail("borrower_pd", bank.Loan.DefaultProbability(1, horizon), true)

	claims := []string{"firm_value", "debt", "equity", "tax_benefit", "default_cost"}
	funding, err := fundingOf(in, bank)
	if err != nil {
		reason := err.Error()
		if isThesis(in) {
			reason = "the thesis starts from the optimal leverage, and " + reason + "; without frictions it prices debt at par"
		}
		out.Omit(reason, append(claims, "pd", "spread", "annual_spread", "defaults_to_failure", "leverage")...)
		return nil
	}
	friction.SetTerms(out, bank.Loan, funding.Terms, horizon)
	if isThesis(in) {
		out.Set("leverage", in.Float("leverage"))
		out.Omit("the thesis's single-pass calculation is not an equilibrium, and gives no values of debt or equity", claims...)
		return nil
	}
	out.Set("firm_value", size*funding.Value())
	out.Set("equity", size*funding.Equity)
	out.Tail("debt", size*funding.Debt, true)
	out.Tail("leverage", funding.Leverage(), true)
	out.Tail("tax_benefit", size*funding.TaxBenefit, bank.Tax > 0)
	out.Tail("default_cost", size*funding.BankruptcyCost, bank.Cost > 0)
	return nil
}
