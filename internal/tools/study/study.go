// Package study leads a study from its files to its table, on any crew of workers. It runs no model itself.
//
// Each table is read once, in pieces. The tables are then put together as a dataset.Set,
// and each bank's rows are computed from its own numbers alone. Days count from 1970-01-01.
package study

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
)

// Is reports whether an entry of the catalog is a study: files in, a table out.
// Each program asks once, and then treats a study as a kind of its own.
func Is(c *calc.Calculator) bool { return c.Tabular != nil }

// Model is what a study computes. Its steps run in workers.
type Model struct {
	Example func() []Text                                                                  // simulated
	Prepare func(in calc.Values, common dataset.Common) (Plan, error)                      // refuses data that lacks something
	Rows    func(in calc.Values, shared *calc.Upload, ask RowsAsked) (Part, error)         // shared holds Plan.Shared
	Links   func(in calc.Values, shared *calc.Upload, b dataset.Bank, day int) []calc.Link // that open one row in other calculators
	Sketch  func(in calc.Values, shared *calc.Upload, b dataset.Bank, f finding.Finding) (*calc.Sketch, error)
}

// ModelOf returns a study's. The declaration that a page carries has none.
func ModelOf(c *calc.Calculator) *Model {
	model, _ := c.Tabular.Model.(*Model)
	return model
}

// Text is a table that is held whole.
type Text struct {
	Name  string
	Role  layout.Role
	Bytes []byte
}

// Plan is what a Model makes of the data of all banks.
type Plan struct {
	Shared []byte // what each of them needs
	Notes  []calc.Note
	Method []Statement
}

// RowsAsked asks for a bank's rows.
type RowsAsked struct {
	dataset.Bank
	Outputs  []string
	LastOnly bool   // Slow outputs are wanted only in the last period of all
	Learned  []byte // all that earlier parts have learned, end to end

	WithBasis bool      // the part should have a Basis, as the slow outputs will be asked for later
	Later     bool      // this asks only for the slow outputs, and has no Bank
	Basis     []float64 // of the bank's first part, if Later
}
