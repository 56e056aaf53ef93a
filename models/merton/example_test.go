package merton_test

import (
	"fmt"

	"bankrisk/models/merton"
)

func ExampleFirm() {
	firm := merton.Firm{Assets: 140, Face: 100, Vol: 0.2, Rate: 0.05, Maturity: 1}
	fmt.Printf("equity %.2f, debt %.2f, pd %.4f\n", firm.Equity(), firm.Debt(), firm.DefaultProbability())
	// Output: equity 45.11, debt 94.89, pd 0.0334
}

func ExampleFirm_Fit() {
	firm, err := merton.Firm{Face: 10, Rate: 0.05, Maturity: 1}.Fit(3, 0.8)
	fmt.Printf("assets %.2f, volatility %.4f, error %v\n", firm.Assets, firm.Vol, err)
	// Output: assets 12.40, volatility 0.2123, error <nil>
}
