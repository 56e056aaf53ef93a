package cohorts

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// WriteMethod says how the bank's assets at the horizon are simulated. Later definitions may name those end_assets.
func WriteMethod(s *steps.Sheet) {
	s.Symbol("end_assets", "V_H")
	s.Say("Simulate paths of the factor that all borrowers share. On each path, value what a cohort repays, and lend that again on the same terms. " +
		"The sum over the cohorts gives the bank's assets at the horizon.")
}

// DefaultChance returns the definition of the default probability, given the name of the debt's face value.
func DefaultChance(face string) string { return "Prob(end_assets*exp(-payout*horizon) < " + face + ")" }

// LossShare returns the definition of the expected loss, given the name of the debt's face value.
func LossShare(face string) string {
	return "Mean(max(1 - end_assets*exp(-payout*horizon)/" + face + ", 0))"
}

// DefaultSentence explains DefaultChance.
const DefaultSentence = "The bank defaults if its assets at the horizon, after any payouts, are below the face value of its debt. The paths give the risk-neutral chance of that."

// WriteClaims outlines the simulation, and the claims that follow from it. The working must have the result bank_assets.
// Its name for the debt's face value is face.
func WriteClaims(s *steps.Sheet, face, equitySymbol string) {
	s.Symbol("bailout_probability", "p_B")
	s.Heading("The simulation")
	WriteMethod(s)
	s.FromModel("pd", "PD", DefaultSentence).DefinedAs(DefaultChance(face))
	s.FromModel("expected_loss", "EL", "The same paths give the share of the face value that creditors expect to lose.").DefinedAs(LossShare(face))

	s.Heading("The claims on the bank")
	keepsValue := s.Results["expected_loss"].Number < 0.999
	s.DerivedIf(keepsValue, "spread", "s", "The credit spread is the extra yearly yield that makes up for the expected loss.", "-ln(1 - expected_loss)/horizon")
	s.Step("riskless_debt", "K", calc.Money, "Without default, the debt would be worth its discounted face value.", face+"*exp(-rate*horizon)")
	s.DerivedIf(keepsValue, "debt", "D_0", "The debt is worth that riskless value, less the expected loss.", "riskless_debt*(1 - expected_loss)")
	hasEquity := s.Results["equity"].Number > 1e-6*s.Results["bank_assets"].Number
	s.DerivedIf(hasEquity, "equity", equitySymbol, "Shareholders own the rest of the assets.", "bank_assets - debt")
	s.Derived("guarantee", "G", "A bailout would make up the creditors' loss. Multiply the value of that loss by the chance of a bailout.", "bailout_probability*riskless_debt*expected_loss")
}

// WriteMerton adds what Merton's model infers from the bank's equity and its volatility.
func WriteMerton(s *steps.Sheet) {
	s.FromModel("merton_pd", "PD_M", "Fit Merton's model to the same equity, equity volatility and debt. It takes the assets to be lognormal, and gives this default probability.")
	s.FromModel("merton_spread", "s_M", "Merton's model also gives this credit spread.")
}
