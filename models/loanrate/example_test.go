package loanrate_test

import (
	"fmt"

	"bankrisk/models/loanrate"
)

// Example 1.8 of Capiński and Zastawniak (2016).
func ExampleBorrower_Borrow() {
	loan, err := loanrate.Borrower{Assets: 100, Vol: 0.3, Rate: 0.05, Maturity: 1}.Borrow(50)
	fmt.Printf("face %.4f, rate %.6f, error %v\n", loan.Firm.Face, loan.Rate(), err)
	// Output: face 52.6432, rate 0.051515, error <nil>
}
