package study

import (
	"context"

	"bankrisk/internal/data/dataset"
)

// Passes is a computation that gives all banks their quick outputs before it adds the slow ones.
// Its functions are called one at a time, and with the banks in any order.
type Passes struct {
	Quick, Slow []string // the keys of the outputs

	OnQuick func(bank int, part Part) // takes a bank's quick outputs
	Between func() error              // is called when all banks have them
	OnSlow  func(bank int, part Part) // takes a bank's slow outputs, and their notes
}

// Compute has the crew make both passes. The second needs only the Basis of the first, so no bank's series is read twice.
func (p Passes) Compute(ctx context.Context, crew Crew, banks []dataset.Bank) error {
	bases := make([][]float64, len(banks))
	err := Compute(ctx, crew, banks, RowsAsked{Outputs: p.Quick, WithBasis: true}, func(bank int, part Part) error {
		bases[bank], part.Basis = part.Basis, nil
		p.OnQuick(bank, part)
		return nil
	})
	if err != nil {
		return err
	}
	if err := p.Between(); err != nil {
		return err
	}
	askSlow := func(bank int) RowsAsked { return RowsAsked{Outputs: p.Slow, Later: true, Basis: bases[bank]} }
	return computeEach(ctx, crew, len(banks), askSlow, func(bank int, part Part) error {
		p.OnSlow(bank, part)
		return nil
	})
}
