package binomial_test

import (
	"fmt"

	"bankrisk/models/binomial"
)

// Example 1.7 of Capiński and Zastawniak (2016).
func ExampleTree_Borrow() {
	loan := binomial.Tree{Assets: 100, Up: 0.4, Down: -0.4, Rate: 0.2, Steps: 2}.Borrow(40)
	fmt.Printf("face %.2f, return on debt %.4f\n", loan.Face, loan.DebtReturn(0.9))
	// Output: face 93.60, return on debt {0.5216 0.1111}
}
