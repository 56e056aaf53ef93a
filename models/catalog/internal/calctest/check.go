// Package calctest holds a calculator to what the frame and its users expect of all of them.
package calctest

import (
	"os"
	"testing"

	"bankrisk/internal/calc"
)

// Laws are what must hold of a calculator at every valid input.
// A law that applies to none of the cases is a failure, since it tests nothing.
type Laws struct {
	// Trends are known monotonicities. "vol: +equity -debt" says that as vol rises, equity
	// does not fall and debt does not rise. One that follows "key=value:" holds only at that value.
	Trends []string

	// Sums are balance sheets, such as "equity + debt = in:assets". A term is an
	// output, or an input if it begins with "in:".
	Sums []string

	// Units are the optional inputs without which the calculator has its own unit
	// of money, with values for them. They scale like amounts.
	Units map[string]float64

	Fits []Fit
	Cost int // divides the number of random cases, for a calculator that simulates or searches

	// Dormant names the inputs that lack an effect at some values which no When can state, with the reason.
	Dormant map[string]string

	// NoReference says why the calculator needs no testdata/reference.json. Without a reason it must have one.
	NoReference string
}

// Check tests a calculator from its own folder: its declaration and text, its
// presets and figures, the cases in testdata/reference.json, and its laws on seeded random inputs.
func Check(t *testing.T, d calc.Declaration, laws Laws) {
	for name, check := range map[string]func(*testing.T, calc.Declaration){
		"declaration": checkDeclaration, "text": checkText, "presets": checkPresets, "figures": checkFigures,
		"reference":   func(t *testing.T, d calc.Declaration) { checkReference(t, d, os.DirFS("testdata"), laws.NoReference) },
		"idle inputs": func(t *testing.T, d calc.Declaration) { checkIdle(t, d, laws) },
		"properties":  func(t *testing.T, d calc.Declaration) { checkProperties(t, d, laws) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			check(t, d)
		})
	}
}
