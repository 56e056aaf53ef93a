// Package runs declares a run on a bank, for the calculators that show one.
package runs

import (
	"bankrisk/internal/calc"
	"bankrisk/models/bankrun"
	"bankrisk/models/catalog/internal/field"
)

// States is in the order of bankrun.State. The labels say what the model has found, and no more.
var States = []calc.Option{
	{Value: "safe", Label: "Survives a full run, on these assumptions"},
	{Value: "fragile", Label: "Fragile: a large run makes it fail"},
	{Value: "insolvent", Label: "Insolvent, even without a run"},
}

// Loss declares the loss that is not in the books.
func Loss(value string) calc.Input {
	in := field.Balance("loss", "Loss not in the books", "", "For example, the unrealised loss on bonds held to maturity. A gain is negative.", value, 30)
	in.Range.Min = -in.Range.Max
	return in
}

// Cash declares the cash.
func Cash(value string) calc.Input {
	return field.Balance("cash", "Cash", "", "What can be paid out without selling anything.", value, 50)
}

// Insured declares the insured deposits.
func Insured(value string) calc.Input {
	return field.Balance("insured", "Insured deposits", "I", "These depositors do not run.", value, 100)
}

// Uninsured declares the uninsured deposits.
func Uninsured(value string) calc.Input {
	return field.Balance("uninsured", "Uninsured deposits", "U", "These depositors may run.", value, 100)
}

// Franchise declares the value of the deposits that stay.
func Franchise(value string) calc.Input {
	return field.Share("franchise", "Deposit franchise", "f", "A deposit that stays pays less than the market rate, so it costs the bank this much less than its face value.", value, 0.3)
}

// FireSale declares the discount on assets that are sold.
func FireSale() calc.Input {
	in := field.Share("fire_sale", "Fire-sale discount", "d", "On the assets that must be sold once the cash is gone.", "0.02", 0.2)
	in.Range.Max = 0.99
	return in
}

// State declares the verdict.
func State() calc.Output {
	return calc.Output{
		Key: "state", Label: "Run test", Help: "Whether the bank is solvent after a full run, only after a smaller one, or not even without one.",
		Kind: calc.Choice, Options: States, Legend: []string{"Survives", "Fragile", "Insolvent"}, Headline: true,
	}
}

// Threshold declares the largest run that a fragile bank survives.
func Threshold() calc.Output {
	return calc.Output{
		Key: "run_threshold", Label: "Run threshold", Help: "The largest share of the uninsured deposits that a fragile bank can lose.", Unit: calc.Percent, Probability: true,
	}
}

// Margins declares the outputs that say how firm the verdict is.
func Margins() []calc.Output {
	return []calc.Output{
		{Key: "run_equity", Label: "Equity after a full run", Symbol: "E(1)", Help: "What is left after all uninsured deposits are withdrawn. The bank could bear a further loss of this size. If it is negative, the run makes the bank insolvent.", Unit: calc.Money, Sum: true, Appended: true},
		{Key: "franchise_needed", Label: "Franchise needed without a run", Help: "The smallest deposit franchise at which the bank is solvent without a run.", Unit: calc.Percent, Appended: true},
		{Key: "cash_cover", Label: "Cash cover of uninsured deposits", Help: "The cash as a share of the uninsured deposits.", Unit: calc.Percent, Appended: true},
	}
}

// SetMargins sets the Margins.
func SetMargins(out *calc.Result, b bankrun.Bank) {
	out.Set("run_equity", b.Equity(1))
	switch {
	case b.MarkedEquity() >= 0:
		out.Set("franchise_needed", 0)
	case isNegligible(b.Insured+b.Uninsured, -b.MarkedEquity()):
		out.Omit("there are no deposits, and so no franchise", "franchise_needed")
	default:
		out.Set("franchise_needed", b.FranchiseNeeded())
	}
	if isNegligible(b.Uninsured, b.Cash) {
		out.Omit("there are no uninsured deposits", "cash_cover")
	} else {
		out.Set("cash_cover", b.CashCover())
	}
}

// isNegligible reports whether an amount is too small to divide another by.
func isNegligible(divisor, amount float64) bool { return divisor <= 1e-200*amount }
