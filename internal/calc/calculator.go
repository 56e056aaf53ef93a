// Package calc is the language in which a calculator is declared, and the
// machinery that works on any declaration: validation, evaluation and sweeps.
//
// The fields that package wire carries are all that the page's thread needs, so the
// user interface links no model.
package calc

import "slices"

// Calculator declares a model's inputs, outputs, figures and sources.
type Calculator struct {
	ID       string // in URLs and commands
	Title    string
	Authors  string // such as "Merton (1974)"
	Group    string // a heading of the home page
	Order    int    // place within the group
	Question string // what it answers, in one sentence

	Inputs  []Input
	Outputs []Output
	Presets []Preset
	Figures []Figure
	Explore Exploration // where Explore starts

	// Own names the inputs that describe the firm or the loan itself, whose defaults
	// are only an example's. In "leverage|debt_face", either will do.
	Own []string

	About     About   `wire:"-"`
	Published []Claim `wire:"-"` // rows of the replication page

	// Eval sets every output that out wants, or gives the reason why it has no
	// value. It refuses inputs with Refuse. It is safe for concurrent use, and
	// its numbers depend on nothing but in and out.Draft.
	Eval func(in Values, out *Result) error
}

// Preset is a named set of inputs.
type Preset struct {
	Name  string // after a published table where there is one
	Query string // such as "vol=0.4&ltv=0.6"; the other inputs take their defaults
}

// Exploration names an output and the one or two inputs to plot it over.
type Exploration struct{ Output, X, Y string }

// About is the "How it works" part of a page. In its prose, $…$ encloses TeX.
type About struct {
	Summary     string
	Assumptions []string
	Formulas    []Formula
	Limits      []string // of the model and the method, and faults of the source
	Sources     []string // author, year, title, and the sections used
}

// Formula is a line of displayed equations, with \qquad between them and nowhere else.
type Formula struct {
	Caption string
	TeX     string
}

// Input returns the input with the given key, or nil.
func (c *Calculator) Input(key string) *Input {
	if i := c.inputIndex(key); i >= 0 {
		return &c.Inputs[i]
	}
	return nil
}

func (c *Calculator) inputIndex(key string) int {
	for i := range c.Inputs {
		if c.Inputs[i].Key == key {
			return i
		}
	}
	return -1
}

// Figure returns the figure with the given id, or nil.
func (c *Calculator) Figure(id string) *Figure {
	if i := slices.IndexFunc(c.Figures, func(f Figure) bool { return f.ID == id }); i >= 0 {
		return &c.Figures[i]
	}
	return nil
}
