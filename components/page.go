// Package components turns the state of a page into HTML. The site builder
// and the browser use the same functions.
package components

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
)

// Page is the state of a calculator's page.
type Page struct {
	Calc    *calc.Calculator
	Teaser  bool   // part of the home page: no tools, and no link of its own
	Address string // of the page, without its query
	Version string // of the program
	View    link.View
	Form    *form.Form
	Reader  form.Reader        // of what the user types
	Damage  []*calc.FieldError // parts of the link that belong to no field

	Shown   calc.Values  // the inputs of Result
	Result  *calc.Result // nil before the first; lacks the slow outputs at first
	Refusal error        // of the present inputs, by the model
	Pinned  *calc.Result
	Working bool // on the results
	Lagging bool // for long enough to say so
	Figure  Figure
	Preview *calc.Preview      // of the File input
	Files   map[string]Loading // by the key of the input or of the batch
	NoWebGL bool

	Open    map[string]bool   // by the id of a <details>
	Drafts  map[string]string // the text of the tools' fields
	Sheets  map[string]int    // the page of each long table
	Notice  string            // the outcome of the last action
	Spoken  string            // for screen readers, once the results have settled
	Shelf   Shelf
	Seek    Seek
	Batch   Batch
	Table   Table
	Builder Builder

	presets []string // their complete queries
}

// Figure is the state of the figure on show.
type Figure struct {
	Charts   []chart.Chart
	Inputs   chart.Inputs // from which they were computed
	Filled   bool         // the charts have their data
	Error    string
	Working  bool
	Lagging  bool    // behind the inputs for long enough to say so
	Saving   bool    // the work is for a file
	Progress float64 // from 0 to 1
}

// NewPage returns the state of a page before any link is opened on it.
func NewPage(c *calc.Calculator) *Page {
	p := &Page{Calc: c, Open: map[string]bool{}, Drafts: map[string]string{}, Sheets: map[string]int{}, Files: map[string]Loading{}}
	p.Form, _ = form.New(c, link.Inputs{})
	p.Shown = p.Form.In
	for _, preset := range c.Presets {
		in, _ := c.Parse(preset.Query)
		p.presets = append(p.presets, in.Query())
	}
	p.Builder = Builder{Inputs: map[string]string{}, Results: map[string]bool{}, Figures: map[string]bool{}}
	return p
}

// Region is a part of a page that is patched on its own. Its root element has the ID.
type Region struct {
	ID   string
	Node g.Node
}

// Regions returns the parts of the page that change, but for the form.
func (p *Page) Regions() []Region {
	return []Region{
		{"title", p.title()}, {"headline", p.headline()}, {"figure", p.figure()},
		{"results", p.results()}, {"tools", p.tools()}, {"notice", p.notice()},
	}
}

// FormRegion returns the form, which is the largest part. It depends only on
// what the user has done, on Files, on Refusal and on Overridden.
func (p *Page) FormRegion() Region { return Region{"inputs", p.inputs()} }

// Query returns the query that restores the page.
func (p *Page) Query() string { return link.Join(p.View, p.Form.Link()) }

// Invalid reports whether the link or a field is refused, so that nothing can be computed.
func (p *Page) Invalid() bool { return len(p.Damage)+len(p.Form.Errors) > 0 }

// Stale reports whether the results on show belong to other inputs than those entered.
func (p *Page) Stale() bool { return p.Invalid() || p.Refusal != nil || p.cancelled() }

// cancelled reports whether the work on the inputs entered has ended before its first answer.
func (p *Page) cancelled() bool { return !p.Working && !p.Shown.Equal(p.Form.In) }

// Final reports whether the results on show are complete, and belong to the inputs entered.
func (p *Page) Final() bool { return p.Result != nil && !p.Working && !p.Stale() }

// FigureFinal reports whether the figure on show is complete, and belongs to the inputs entered.
func (p *Page) FigureFinal() bool {
	f := &p.Figure
	if p.Invalid() || f.Working && !f.Saving || f.Filled && !f.Inputs.Present.Equal(p.Form.In) {
		return false
	}
	return p.Calc.Tabular == nil || p.tableFigureWhole()
}

// Printable reports whether all the numbers on the page are final.
func (p *Page) Printable() bool { return p.Final() && p.FigureFinal() }

// bare reports whether the page is a part of another.
func (p *Page) bare() bool { return p.Teaser || p.View.Embedded() }

// FigureIDs returns the figures that the page offers.
func (p *Page) FigureIDs() []string {
	return slices.DeleteFunc(link.FigureIDs(p.Calc), func(id string) bool { return !p.View.Figures.Allows(id) })
}

// FigureID returns the figure on show, or "" if the page offers none.
func (p *Page) FigureID() string {
	ids := p.FigureIDs()
	if slices.Contains(ids, p.View.Figure) {
		return p.View.Figure
	}
	return cmp.Or(ids...)
}

// Outputs returns the results that the page shows for the inputs.
func (p *Page) Outputs(in calc.Values) []calc.Output {
	return slices.DeleteFunc(in.Outputs(), func(o calc.Output) bool {
		key := o.Key
		if o.Each != "" {
			key = key[:strings.LastIndex(key, "_")]
		}
		return !p.View.Results.Allows(key)
	})
}

// Variables returns the numbers that have an effect at the present inputs and are not hidden.
func (p *Page) Variables() []calc.Variable {
	in := p.entered()
	return slices.DeleteFunc(p.shownVariables(), func(v calc.Variable) bool { return in.Idle(v.Key) })
}

func (p *Page) shownVariables() []calc.Variable {
	return slices.DeleteFunc(p.Form.In.Variables(), func(v calc.Variable) bool { return p.View.Hide.Has(p.Calc.InputOf(v.Key).Key) })
}

// Editable reports whether the user may change an input or a variable.
func (p *Page) Editable(key string) bool {
	in := p.Calc.InputOf(key)
	return in != nil && p.View.Edit.Allows(in.Key) && !p.View.Hide.Has(in.Key)
}
