// Package bankrun asks whether a bank with unbooked losses survives a run of its
// uninsured depositors, after Jiang, Matvos, Piskorski and Seru (2023).
package bankrun

import "bankrisk/internal/numeric/tie"

// Bank is a balance sheet at book value, with its loss and two assumptions.
type Bank struct {
	Assets, Loss, Cash            float64 // the loss is not yet in the books
	Insured, Uninsured, OtherDebt float64
	Franchise                     float64 // a deposit that stays costs the bank only 1 − Franchise
	FireSale                      float64 // the discount on assets sold, below 1
}

// State says which runs a bank survives.
type State int

// The states.
const (
	Safe      State = iota // it survives any run
	Fragile                // it is solvent only as long as enough depositors stay
	Insolvent              // it is not solvent even without a run
)

// MarkedAssets returns the assets at market value.
func (b Bank) MarkedAssets() float64 { return b.Assets - b.Loss }

// BookEquity returns the assets less all debt, as the books show them.
func (b Bank) BookEquity() float64 { return tie.Sum(b.Assets, -b.Insured, -b.Uninsured, -b.OtherDebt) }

// MarkedEquity returns the marked assets less all debt at its face value.
func (b Bank) MarkedEquity() float64 {
	return tie.Sum(b.Assets, -b.Loss, -b.Insured, -b.Uninsured, -b.OtherDebt)
}

// SaleLoss returns the discount on what must be sold when a share of the uninsured runs.
func (b Bank) SaleLoss(running float64) float64 {
	// To raise 1, the bank must sell assets that are worth 1/(1 − FireSale).
	toRaise := max(0, tie.Difference(running*b.Uninsured, b.Cash))
	return toRaise * b.FireSale / (1 - b.FireSale)
}

// Used returns the marked assets that such a run uses up.
func (b Bank) Used(running float64) float64 { return running*b.Uninsured + b.SaleLoss(running) }

// CanPay reports whether the marked assets are enough for such a run.
func (b Bank) CanPay(running float64) bool { return tie.Sum(b.Assets, -b.Loss, -b.Used(running)) >= 0 }

// FranchiseValue returns what the deposits that stay are worth to the bank.
func (b Bank) FranchiseValue(running float64) float64 {
	return b.Franchise * (b.Insured + (1-running)*b.Uninsured)
}

// Equity returns the equity after such a run. It is exactly zero if the amounts balance.
func (b Bank) Equity(running float64) float64 {
	return tie.Sum(b.Assets, -b.Loss, -b.Insured, -b.Uninsured, -b.OtherDebt, b.FranchiseValue(running), -b.SaleLoss(running))
}

// Coverage returns by what share the assets that are left exceed the insured deposits.
func (b Bank) Coverage(running float64) float64 {
	return tie.Sum(b.Assets, -b.Loss, -b.Used(running), -b.Insured) / b.Insured
}

// FranchiseNeeded returns the least franchise at which the bank is solvent without a run. The bank must have deposits.
func (b Bank) FranchiseNeeded() float64 { return max(0, -b.MarkedEquity()) / (b.Insured + b.Uninsured) }

// CashCover returns the cash as a share of the uninsured deposits, which must be above zero.
func (b Bank) CashCover() float64 { return b.Cash / b.Uninsured }

// State returns which runs the bank survives. With an equity of exactly zero, it survives.
func (b Bank) State() State {
	switch {
	case b.Equity(0) < 0:
		return Insolvent
	case b.Equity(1) < 0:
		return Fragile
	}
	return Safe
}

// Threshold returns the largest run that a Fragile bank survives. Equity
// is linear in the run until the cash is gone, and again from there.
func (b Bank) Threshold() float64 {
	cashGone := min(1, b.Cash/b.Uninsured)
	from, to := 0.0, cashGone
	if b.Equity(cashGone) >= 0 {
		from, to = cashGone, 1
	}
	return from + (to-from)*b.Equity(from)/(b.Equity(from)-b.Equity(to))
}
