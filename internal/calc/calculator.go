// Package calc is the language in which a calculator is declared, and the
// machinery that works on any declaration: validation, evaluation and sweeps.
//
// One program serves as both the user interface and the worker, so it links the models. But only a worker
// runs them: the page's thread needs no more of a declaration than the fields that package wire carries.
package calc

import (
	"slices"
	"strings"
	"sync"
)

// Calculator declares a model's inputs, outputs, figures and published numbers.
type Calculator struct {
	ID       string // in URLs and commands
	Title    string
	Authors  string // such as "Merton (1974)"
	Group    string // a heading of the home page; the catalog sets it
	Question string // what it answers, in one sentence
	Sources  []Work // offered for citing; its README.md says what each is a source of

	Words string   `wire:"-"` // further words by which people search for it
	Next  []string `wire:"-"` // the ids of the two or three calculators that lead on from it

	Inputs  []Input
	Outputs []Output
	Presets []Preset
	Figures []Figure
	Explore Exploration // where Explore starts

	Tabular *Tabular // set if it gives a table
	Profile *Profile // set if its inputs describe one real bank
	Fill    *Fill    // set if files can fill its inputs

	// HasAppendix is set if a Result for a page has one. The calculator then has a command of its own too.
	HasAppendix bool

	// Own names the inputs that describe the firm or the loan itself, whose defaults
	// are only an example's. In "leverage|debt_face", either will do.
	Own []string

	GroupBy string // the input or output by which a page first groups a batch's totals

	Published []Claim `wire:"-"` // rows of the replication page

	// Eval sets every output that out wants, or gives the reason why it has no
	// value. It refuses inputs with Refuse. It is safe for concurrent use, and
	// its numbers depend on nothing but in and out.Draft.
	Eval func(in Values, out *Result) error `wire:"-"`
}

// Declaration is a calculator that is declared on first use, so that a worker
// starts with only its own page's.
type Declaration struct {
	ID  string
	Get func() *Calculator
}

// Declare returns the declaration that runs declare once, and gives its result the id.
func Declare(id string, declare func() *Calculator) Declaration {
	return Declaration{id, sync.OnceValue(func() *Calculator {
		c := declare()
		c.ID = id
		return c
	})}
}

// Preset is a named set of inputs.
type Preset struct {
	Name  string // says what it shows, and then any published table: "A borrower near default (Table 1)"
	Query string // such as "vol=0.4&ltv=0.6"; the other inputs take their defaults

	// Of a real bank: the source, date and unit of its figures, and apart from those what we assume.
	Filed, Assumed string
	NotFiled       string // the keys, with commas between them, of those of the bank's figures that are assumed
}

// Exploration names an output and the one or two inputs to plot it over.
type Exploration struct{ Output, X, Y string }

// Input returns the input with the given key, or nil.
func (c *Calculator) Input(key string) *Input {
	if i := c.inputIndex(key); i >= 0 {
		return &c.Inputs[i]
	}
	return nil
}

// InputOf returns the input that has the given key, or the List of which it names an entry, or nil.
func (c *Calculator) InputOf(variable string) *Input {
	if in := c.Input(variable); in != nil {
		return in
	}
	cut := strings.LastIndex(variable, "_")
	if cut < 0 {
		return nil
	}
	return c.Input(variable[:cut])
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
