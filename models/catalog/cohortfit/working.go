package cohortfit

import (
	"bankrisk/internal/tools/steps"
	"bankrisk/models/catalog/internal/cohorts"
)

// Working gives the outline of the method, the workbook and the homework.
var Working = steps.Working{
	Write: write,
	Exercises: []steps.Exercise{{
		ID: "fit", Title: "Two models of one share price", Query: "equity=12&equity_vol=0.3&liabilities=88&rate=0.03",
		Vary: []string{"equity=8:17:1", "equity_vol=25%:35%:1%", "rate=3%,3.5%"}, Ask: []string{"pd", "merton_pd"},
		Text: "A bank's shares are worth {equity} in all, and their volatility is {equity_vol} a year. Its liabilities are {liabilities} today. They grow at the riskless rate, and are due in {horizon}. " +
			"The riskless rate is {rate}, compounded continuously. Use the calculator “The cohort bank from the share price”, which fits both the cohort model and Merton's.",
	}},
}

func write(s *steps.Sheet) {
	in := s.Outline()
	s.Neutral("payout", 0)
	s.Heading("The fit")
	s.Result("debt_face", "D", "The liabilities grow at the riskless rate until the horizon.", "liabilities*exp(rate*horizon)")
	s.Say("Two things are unknown: the past shock to the borrowers, and the amount lent. They must give the model both the observed equity and its observed volatility.")
	if in.Bool("raise_vol") {
		s.FromModel("fitted_vol", "σ*", "Use the given volatility of the borrowers if it has a fit. Otherwise raise it to the lowest that has one.")
	}
	s.FromModel("loan_yield", "μ", "First find the promised yield at which a new loan is worth what is lent.")
	s.FromModel("shock", "x", "For each trial shock, Newton's method finds the amount lent that gives the observed equity. A search over the shock then matches the equity's volatility.")
	s.FromModel("loan_size", "L", "At that shock, this amount lent gives the observed equity.")
	s.FromModel("bank_assets", "V", "The loans of the fitted bank are worth this today.")
	cohorts.WriteClaims(s, "debt_face", "E*")
	s.FromModel("equity_vol", "σ*_E", "The fitted bank's equity has this volatility. Compare it, and the equity, with the observed values.")

	s.Heading("The comparison with Merton's model")
	cohorts.WriteMerton(s)

	s.Heading("The stress test")
	s.FromModel("stressed_equity", "E_S", "Lower the assets of every current borrower by the given share, and keep the debt. Simulate the bank again, and value its equity.")
	s.FromModel("stressed_pd", "PD_S", "The same paths give the stressed default probability.")
	s.FromModel("stressed_spread", "s_S", "They also give the stressed credit spread.")
	s.FromModel("stressed_merton_pd", "PD_M,S", "Fit Merton's model again, to the stressed equity and its volatility.")
}
