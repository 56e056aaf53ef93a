package calc

// Claim is a published number, or a proposition, that a calculator can check.
type Claim struct {
	Paper string // such as "Haug and Finstad (2019)"
	Table string // such as "Table 5.1"
	Item  string // which cell, in words
	Query string // the inputs that reproduce it

	Output    string  // the output that gives our number
	Published float64 // as a decimal; for a proposition 1, for "holds"
	Tolerance float64 // half the last printed digit, unless Allowance says otherwise
	Allowance string  // why so large a difference still matches, in whole sentences

	// Compute replaces Output where our number is derived from outputs; Unit
	// then says how to show it. A proposition returns 1 if it holds and 0 if not.
	Compute     func(in Values) (float64, error)
	Unit        Unit
	Proposition bool

	// Differs explains a number that is known not to match. A claim without it must match.
	Differs string
}
