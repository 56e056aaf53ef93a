package catalog

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// What risk-shifting and loan-portfolio, the two banks of Peleg and Raviv, have in common.

func lenderDebtInput() calc.Input {
	in := amountInput("debt_face", "Face value of deposits", "F_B", "Owed by the bank at maturity; less than its borrowers owe it.", "73.6", 100)
	in.Slider = calc.Slider{Min: 40, Max: 79.6, Step: 0.2}
	return in
}

func lenderMaturityInput() calc.Input {
	return maturityInput("Of loans and deposits alike: the time to the next audit.", "1")
}

// lenderCheckDebt refuses a bank that cannot pay its depositors and keep anything.
func lenderCheckDebt(debtFace, owed float64) error {
	if debtFace >= owed {
		return calc.Refuse("debt_face", "must be below the %s that the bank is owed: otherwise its shareholders can never be paid", calc.Money.Brief(owed))
	}
	return nil
}

// lenderOutputs declares the claims on a bank. Keys start with prefix, labels
// end in state, and the outputs named in headlines are shown large.
func lenderOutputs(prefix, state string, slow bool, headlines ...string) []calc.Output {
	outputs := []calc.Output{
		{Key: "pd", Label: "Default probability", Help: "The bank's; risk-neutral, at maturity.", Unit: calc.Percent, Probability: true},
		{Key: "insurance", Label: "Deposit insurance", Help: "Its present value per unit of the deposits' face value.", Unit: calc.Percent},
		{Key: "equity", Label: "Bank equity", Help: "Market value of the bank's shares.", Unit: calc.Money},
		{Key: "debt", Label: "Bank debt", Help: "Market value of the deposits, without insurance.", Unit: calc.Money},
		{Key: "bank_assets", Label: "Bank assets", Help: "Market value of what the bank has lent.", Unit: calc.Money},
	}
	for i := range outputs {
		o := &outputs[i]
		o.Headline = slices.Contains(headlines, o.Key)
		o.Key, o.Label, o.Slow = prefix+o.Key, strings.TrimSpace(o.Label+" "+state), slow
	}
	return outputs
}

// lenderCell is one printed number and half of its last digit.
type lenderCell struct {
	item, output         string
	published, tolerance float64
	differs              string
}

// lenderClaims returns the cells of one of Peleg and Raviv's cases.
func lenderClaims(table, name, query string, cells ...lenderCell) []calc.Claim {
	claims := make([]calc.Claim, len(cells))
	for i, c := range cells {
		claims[i] = calc.Claim{
			Paper: paperPR, Table: table, Item: name + ": " + c.item, Query: query,
			Output: c.output, Published: c.published, Tolerance: c.tolerance, Differs: c.differs,
		}
	}
	return claims
}
