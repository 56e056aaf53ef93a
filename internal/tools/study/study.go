// Package study leads a study from its files to its table, on any crew of workers. It runs no model itself.
package study

import "bankrisk/internal/calc"

// Is reports whether an entry of the catalog is a study: files in, a table out.
// Each program asks once, and then treats a study as a kind of its own.
func Is(c *calc.Calculator) bool { return c.Tabular != nil }
