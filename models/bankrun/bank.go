// Package bankrun asks whether a bank with unbooked losses survives a run of its
// uninsured depositors, after Jiang, Matvos, Piskorski and Seru (2023).
package bankrun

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

// MarkedEquity returns the marked assets less all debt at its face value.
func (b Bank) MarkedEquity() float64 { return b.MarkedAssets() - b.Insured - b.Uninsured - b.OtherDebt }

// SaleLoss returns the discount on what must be sold when a share of the uninsured runs.
func (b Bank) SaleLoss(running float64) float64 {
	return max(0, running*b.Uninsured-b.Cash) * b.FireSale / (1 - b.FireSale)
}

// Used returns the marked assets that such a run uses up.
func (b Bank) Used(running float64) float64 { return running*b.Uninsured + b.SaleLoss(running) }

// FranchiseValue returns what the deposits that stay are worth to the bank.
func (b Bank) FranchiseValue(running float64) float64 {
	return b.Franchise * (b.Insured + (1-running)*b.Uninsured)
}

// Equity returns the equity after such a run.
func (b Bank) Equity(running float64) float64 {
	return b.MarkedEquity() + b.FranchiseValue(running) - b.SaleLoss(running)
}

// Coverage returns by what share the assets that are left exceed the insured deposits.
func (b Bank) Coverage(running float64) float64 {
	return (b.MarkedAssets() - b.Used(running) - b.Insured) / b.Insured
}

// State returns which runs the bank survives.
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
	from, to := 0.0, min(1, b.Cash/b.Uninsured)
	if b.Equity(to) >= 0 {
		from, to = to, 1
	}
	return from + (to-from)*b.Equity(from)/(b.Equity(from)-b.Equity(to))
}
