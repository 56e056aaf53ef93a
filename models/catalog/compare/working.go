package compare

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/friction"
	"bankrisk/models/perpetual"
)

// Working gives the outline of the method, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "models", Title: "How much does the model matter?",
		Vary: []string{"vol=35%:55%:2%", "ltv=60%:80%:2%", "rate=1%,1.5%"}, Ask: []string{"cohort_pd", "perpetual_pd", "cohort_spread", "perpetual_spread"},
		Text: "A bank with a leverage of {leverage} lends at a loan-to-value ratio of {ltv}. Its borrowers' assets have a volatility of {vol} a year. " +
			"The riskless rate is {rate}, and default is measured over {horizon}. " +
			"Use the calculator “Two models of one bank” to compare the cohort bank with the perpetual bank, like for like and without frictions.",
	}},
}

func write(s *steps.Sheet) {
	s.Outline()
	s.Neutral("payout", 0)
	s.Heading("The cohort bank")
	writeCohort(s)
	s.Heading("The perpetual bank")
	writePerpetual(s)
	s.Heading("The differences")
	s.Derived("pd_difference", "ΔPD", "Subtract the perpetual bank's default probability from the cohort bank's.", "cohort_pd - perpetual_pd")
	s.Derived("spread_difference", "Δs", "Do the same for the spreads.", "cohort_spread - perpetual_spread")
}

func writeCohort(s *steps.Sheet) {
	sheet, err := cohortBank(s.In).Sheet()
	if err != nil {
		s.FromModel("cohort_pd", "PD_C", "The cohort bank's default probability needs loans that the model can value.")
		s.FromModel("cohort_spread", "s_C", "Its spread needs the same.")
		return
	}
	s.Value("loan_yield", "μ", calc.Percent, "A search finds the promised yield at which a new zero-coupon loan is worth what is lent.", calc.Value{Number: sheet.LoanYield})
	if isThesis(s.In) {
		s.Value("loans", "V", calc.Plain, "Add up the book values of the cohorts' loans, per unit first lent.", calc.Value{Number: sheet.BookValue})
	} else {
		s.Value("loans", "V", calc.Plain, "Add up the market values of the cohorts' loans, per unit first lent.", calc.Value{Number: sheet.Assets})
	}
	s.Step("face", "D", calc.Plain, "The leverage sets the debt as a share of that value. It grows at the riskless rate to this face value.", "leverage*loans*exp(rate*horizon)")
	cohorts.WriteMethod(s)
	s.FromModel("cohort_pd", "PD_C", cohorts.DefaultSentence).DefinedAs(cohorts.DefaultChance("face"))
	if isThesis(s.In) {
		s.FromModel("cohort_spread", "s_C", "The thesis reports the creditors' expected loss over the whole horizon as the spread.").DefinedAs(cohorts.LossShare("face"))
	} else {
		s.FromModel("cohort_spread", "s_C", "The spread is the extra yearly yield that makes up for the creditors' expected loss.").DefinedAs("-ln(1 - " + cohorts.LossShare("face") + ")/horizon")
	}
}

func writePerpetual(s *steps.Sheet) {
	const noSolution = "The perpetual bank's default probability needs terms for its loan and for its debt."
	if friction.Check(s.In) != nil {
		s.FromModel("perpetual_pd", "PD_P", noSolution)
		s.FromModel("perpetual_spread", "s_P", "Its spread needs the same.")
		return
	}
	bank := perpetualBank(s.In)
	s.Value("recovered", "Ψ", calc.Percent, "The bank holds one perpetual loan at a time. A search finds the share of it that is left when the borrower chooses to default.",
		calc.Value{Number: bank.Loan.Recovery()})
	s.Step("coupon", "c", calc.Percent, "The loan is worth par at this coupon.", "recovered*(rate + vol^2/2)")
	terms, err := perpetualTerms(s.In, bank)
	if err != nil || math.IsInf(terms.Defaults, 0) {
		s.FromModel("perpetual_pd", "PD_P", noSolution)
	} else {
		writeFailure(s, terms)
	}
	switch {
	case usesSinglePass(s.In):
		s.FromModel("perpetual_spread", "s_P", "The thesis takes the date of failure from the optimal debt, and keeps that date when it finds the spread at the given leverage. The spread is compounded yearly.")
	case isThesis(s.In):
		s.FromModel("perpetual_spread", "s_P", "The spread is the interest rate at which the debt sells at par, less the riskless rate. The thesis compounds it yearly.")
	default:
		s.FromModel("perpetual_spread", "s_P", "The spread is the interest rate at which the debt sells at par, less the riskless rate.")
	}
}

func writeFailure(s *steps.Sheet, terms perpetual.Terms) {
	s.Value("defaults", "n", calc.Count, "Each default lowers the bank's income. After this many, the income no longer covers the interest after any tax, and the bank fails.",
		calc.Value{Number: terms.Defaults})
	s.Step("distance", "b", calc.Plain, "For that many defaults, the borrowers' assets must fall by this many yearly standard deviations in all.", "-defaults*ln(ltv*recovered)/vol")
	friction.WriteDrift(s)
	scope := s.Run().Scope
	overflows := 2*scope.Values["drift"].Number*scope.Values["distance"].Number > 600
	s.DerivedIf(!overflows, "perpetual_pd", "PD_P", "The bank fails within the horizon if the assets end beyond that fall, or if they reach it and then recover. Add those two chances.",
		friction.FallChance("distance"))
}
