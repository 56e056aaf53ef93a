package calc

import "bankrisk/internal/number"

// Source says what the numbers of a series, a field or a table's column are: which
// output, and at which inputs. A point's inputs are those of its figure, changed by
// Set, by the Keys of the plot's axes, and by Varied. Clicks and exports use them.
type Source struct {
	Output string   // empty if the numbers are no output
	Set    string   // a query
	Varied []Varied // variables that change from point to point, and are no axis
	Cases  []string // in place of Set: a query for each point
}

// Varied is a variable's value at each point.
type Varied struct {
	Key    string
	Values []float64
}

// Setting is a value for a variable.
type Setting struct {
	Key   string
	Value float64
}

// Showing returns the series as one of an output, with other inputs changed by the query set.
func (s Series) Showing(output, set string) Series {
	s.Source.Output, s.Source.Set = output, set
	return s
}

// Assign returns the query that gives the input key the value x.
func Assign(key string, x float64) string { return key + "=" + number.Exact(x) }
