// Package cohorts declares the cohort bank's inputs, outputs and figures, for the calculators that run it.
package cohorts

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/cohort"
)

// VolInput returns the input of the borrowers' volatility.
func VolInput() calc.Input {
	in := field.Vol("Borrower volatility", "The yearly volatility of a borrower's assets.", "0.2")
	in.Range = calc.Closed(0, 2)
	in.Slider = calc.Slider{Min: 0.08, Max: 0.8, Step: 0.005}
	return in
}

// LTVInput returns the input of the loan-to-value ratio.
func LTVInput() calc.Input {
	return calc.Input{
		Key: "ltv", Label: "Loan-to-value", Symbol: "ℓ", Help: "The amount of a new loan, as a share of the borrower's assets.",
		Unit: calc.Percent, Default: "0.66", Range: calc.Closed(0.001, 0.9999), Slider: calc.Slider{Min: 0.18, Max: 0.9, Step: 0.005},
	}
}

// LeverageInput returns the input of the bank's leverage.
func LeverageInput(help string) calc.Input {
	return calc.Input{
		Key: "leverage", Label: "Bank leverage", Symbol: "λ", Help: help,
		Unit: calc.Percent, Default: "0.9", Range: calc.Closed(0.01, 2), Slider: calc.Slider{Min: 0.5, Max: 0.98, Step: 0.005},
	}
}

// ShockInput returns the input of the borrowers' past.
func ShockInput() calc.Input {
	return calc.Input{
		Key: "shock", Label: "Past shock to borrowers", Symbol: "x",
		Help:    "The log change in the oldest cohort's assets since its loans were made. Younger cohorts have had a part of it, in proportion to their age.",
		Default: "0", Range: calc.Closed(-cohort.MaxShock, cohort.MaxShock), Slider: calc.Slider{Min: -0.8, Max: 0.8, Step: 0.05},
	}
}

// HorizonInput returns the input of the years until the bank's debt is due.
func HorizonInput() calc.Input {
	return calc.Input{
		Key: "horizon", Label: "Horizon", Symbol: "H", Help: "The time until the bank's debt is due. The bank can default only on that date.",
		Unit: calc.Years, Default: "5", Range: calc.Closed(0.01, 50), Slider: calc.Slider{Min: 0.5, Max: 10, Step: 0.25},
	}
}

// LoanInputs declares the terms of the loan book. Rare folds all of them away.
func LoanInputs(rare bool) []calc.Input {
	return []calc.Input{
		{
			Key: "correlation", Label: "Borrower correlation", Symbol: "ρ", Help: "The correlation between the assets of any two of the cohort bank's borrowers.",
			Default: "0.5", Range: calc.Closed(0, 1), Slider: calc.Slider{Min: 0.04, Max: 1, Step: 0.01}, Rare: rare,
		},
		{
			Key: "loan_maturity", Label: "Loan maturity", Symbol: "T", Help: "The term of each loan. The bank lends each repayment again.",
			Unit: calc.Years, Default: "10", Range: calc.Closed(0.1, 50), Slider: calc.Slider{Min: 2, Max: 20, Step: 0.5}, Rare: rare,
		},
		{
			Key: "cohorts", Label: "Number of cohorts", Symbol: "N", Help: "A cohort is a group of loans that are made on one date. The cohorts mature at even intervals.",
			Unit: calc.Count, Default: "10", Range: calc.Closed(1, 100), Slider: calc.Slider{Min: 1, Max: 40, Step: 1}, Rare: true,
		},
		{
			Key: "depreciation", Label: "Depreciation rate", Symbol: "δ", Help: "The yearly rate at which the assets of the cohort bank's borrowers lose value.",
			Unit: calc.Percent, Default: "0.005", Range: calc.Closed(0, 0.5), Slider: calc.Slider{Max: 0.03, Step: 0.001}, Rare: true,
		},
		{
			Key: "payout", Label: "Payout rate", Symbol: "γ", Help: "The share of the cohort bank's assets that is paid to shareholders each year.",
			Unit: calc.Percent, Default: "0.002", Range: calc.Closed(0, 0.5), Slider: calc.Slider{Max: 0.03, Step: 0.001}, Rare: true,
		},
	}
}

// OptionalAmount is wider in range than other amounts, so that it holds whatever cohort-fit hands over.
func OptionalAmount(key, label, symbol, help, unset string) calc.Input {
	in := field.Amount(key, label, symbol, help, "", 1)
	in.Unset = unset
	in.Rare = true
	in.Range = calc.Closed(1e-40, 1e45)
	return in
}

// BailoutInput returns the input of the chance of a bailout.
func BailoutInput() calc.Input {
	return calc.Input{
		Key: "bailout_probability", Label: "Chance of a bailout", Help: "The chance that the state repays the creditors in full if the bank defaults. It affects only the value of the guarantee.",
		Unit: calc.Percent, Default: "0.5", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01}, Rare: true,
	}
}

// SeedInput returns the input of the simulation's seed.
func SeedInput() calc.Input {
	return calc.Input{
		Key: "seed", Label: "Seed", Help: "The seed chooses the simulated paths. Another seed moves results by about their standard errors.",
		Unit: calc.Count, Default: "1", Range: calc.Closed(0, 1e9), Rare: true,
	}
}

// Terms returns a bank that has yet to be given its size, past and debt.
func Terms(in calc.Values) cohort.Bank {
	return cohort.Bank{
		Vol: in.Float("vol"), LTV: in.Float("ltv"), Correlation: in.Float("correlation"), Rate: in.Float("rate"),
		Depreciation: in.Float("depreciation"), Payout: in.Float("payout"), Cohorts: in.Int("cohorts"),
		LoanMaturity: in.Float("loan_maturity"), Horizon: in.Float("horizon"),
	}
}

// Sampling returns the paths for a result, which are fewer for a draft.
func Sampling(in calc.Values, out *calc.Result) cohort.Sampling {
	return cohort.Sampling{Seed: uint64(in.Int("seed")), Draft: out.Draft}
}
