package blackcox_test

import (
	"fmt"

	"bankrisk/models/blackcox"
)

func ExampleFirm() {
	firm := blackcox.Firm{Assets: 100, Face: 80, Barrier: 60, Growth: 0.02, Vol: 0.25, Rate: 0.03, Maturity: 5}
	fmt.Printf("debt %.2f, pd %.4f\n", firm.Debt(), firm.DefaultProbability())
	// Output: debt 63.05, pd 0.4038
}
