// Package lender declares the deposits of, and the claims on, the banks of Peleg and Raviv.
package lender

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
)

// DebtInput returns the input of the bank's own debt.
func DebtInput() calc.Input {
	in := field.Amount("debt_face", "Face value of deposits", "F_B", "What the bank owes at maturity. It must be less than what the borrowers owe the bank.", "73.6", 100)
	in.Slider = calc.Slider{Min: 40, Max: 79.6, Step: 0.2}
	return in
}

// MaturityInput returns the input of the loans' maturity.
func MaturityInput() calc.Input {
	return field.Maturity("Loans and deposits both mature at this time, which is that of the next audit.", "1")
}

// CheckDebt refuses a bank that cannot pay its depositors and keep anything.
func CheckDebt(debtFace, owed float64) error {
	if !tie.Below(debtFace, owed) {
		return calc.Refuse("debt_face", "must be below the %s that the bank is owed: otherwise its shareholders can never be paid", calc.Money.Brief(owed))
	}
	return nil
}

// Outputs declares the claims on a bank. Keys start with prefix, labels
// end in state, and the outputs named in headlines are shown large.
func Outputs(prefix, state string, slow bool, headlines ...string) []calc.Output {
	outputs := []calc.Output{
		{Key: "pd", Label: "Default probability", Help: "The chance that the bank defaults at maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true},
		{Key: "insurance", Label: "Cost of deposit insurance", Help: "The present value of the insurance, as a share of the deposits' face value.", Unit: calc.Percent},
		{Key: "equity", Label: "Bank equity", Help: "Market value of the bank's shares.", Unit: calc.Money},
		{Key: "debt", Label: "Bank debt", Help: "Market value of the deposits, without insurance.", Unit: calc.Money},
		{Key: "bank_assets", Label: "Bank assets", Help: "Market value of what the bank has lent.", Unit: calc.Money},
	}
	for i := range outputs {
		o := &outputs[i]
		o.Headline = slices.Contains(headlines, o.Key)
		o.Key = prefix + o.Key
		o.Label = strings.TrimSpace(o.Label + " " + state)
		o.Slow = slow
	}
	return outputs
}

// Cell is one printed number and half of its last digit.
type Cell struct {
	item, output         string
	published, Tolerance float64
	differs, allowance   string
}

// Claims returns the cells of one of Peleg and Raviv's cases.
func Claims(table, name, query string, cells ...Cell) []calc.Claim {
	claims := make([]calc.Claim, len(cells))
	for i, c := range cells {
		claims[i] = calc.Claim{
			Paper: cite.PelegRaviv, Table: table, Item: name + ": " + c.item, Query: query,
			Output: c.output, Published: c.published, Tolerance: c.Tolerance, Allowance: c.allowance, Differs: c.differs,
		}
	}
	return claims
}

// Printed returns the cell of an output.
func Printed(item, output string, published, tolerance float64) Cell {
	return Cell{item: item, output: output, published: published, Tolerance: tolerance}
}

// Explained returns the cell with the reason why our number differs.
func (c Cell) Explained(reason string) Cell {
	c.differs = reason
	return c
}

// Allowing returns the cell with a further tolerance, and the reason for it.
func (c Cell) Allowing(more float64, reason string) Cell {
	c.Tolerance += more
	c.allowance = reason
	return c
}
