package perpetual_test

import (
	"fmt"

	"bankrisk/models/perpetual"
)

func ExampleBank_Par() {
	bank := perpetual.Bank{Loan: perpetual.NewLoan(0.4, 0.6, 0.01), Tax: 0.24, Cost: 0.22}
	funding, err := bank.Par(0.9)
	fmt.Printf("spread %.4f, pd %.4f, error %v\n", funding.Spread, bank.Loan.DefaultProbability(funding.Defaults, 5), err)
	// Output: spread 0.0359, pd 0.2461, error <nil>
}
