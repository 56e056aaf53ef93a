package loanrate

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/borrowing"
)

func published() []calc.Claim {
	return []calc.Claim{
		borrowing.Example("Example 1.8", "Face value", "", "face", 52.6432, 5e-5),
		borrowing.Example("Example 1.8", "Loan rate", "", "loan_rate", 0.051515, 5e-7),
		borrowing.Example("Example 1.8", "Annual loan rate", "", "annual_loan_rate", 0.052865, 5e-7),
		borrowing.Example("Example 1.9", "Expected return on assets", "", "asset_return", 0.1052, 5e-5),
		borrowing.Example("Example 1.9", "Expected return on equity", "", "equity_return", 0.1585, 5e-5),
		borrowing.Example("Example 1.9", "Expected return on debt", "", "debt_return", 0.0519, 5e-5),
	}
}
