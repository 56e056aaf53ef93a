// Package components turns the state of a page into HTML. The site builder
// and the browser use the same functions.
//
// A Page is the frame that every kind of page has. A Kind fills it: Calculator
// here, or a study in package studyview. Each tool has a state of its own.
package components

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"bankrisk/components/chart"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/wording"
)

// Page is the state that every kind of page has.
type Page struct {
	Calc      *calc.Calculator
	Offer     link.Offer     // what a link may choose
	Fieldless []string       // inputs that the kind of page sets by other means than a field
	Overflow  *link.Overflow // shortens the link; nil on a page whose inputs all fit one
	Teaser    bool           // part of the home page: no tools, and no link of its own
	Address   string         // of the page, without its query
	Version   string         // of the program
	Next      []Card         // the calculators that lead on from this one
	View      link.View
	Form      *form.Form
	Reader    form.Reader        // of what the user types
	Damage    []*calc.FieldError // parts of the link that belong to no field

	Shown   calc.Values  // the inputs of Result
	Result  *calc.Result // nil before the first; lacks the slow outputs at first
	Refusal error        // of the present inputs, by the model
	Pinned  *calc.Result
	Working bool // on the results
	Lagging bool // for long enough to say so

	// Cancelled is set once the user has stopped the work on the inputs entered. The Result may be that of another file with the same name.
	Cancelled bool

	Figure  Figure
	Files   map[string]Loading // by the key under which the page holds each
	NoWebGL bool

	Tools map[string]func() g.Node // the body of each, by its ID
	Open  map[string]bool          // by the id of a <details>
	Pages widget.Pages

	// Unfolding holds the sections that the program has opened, until the browser reports that it has too.
	Unfolding map[string]bool

	Notice string // the outcome of the last action
	Spoken string // for screen readers, once the results have settled

	presets []string // their complete queries
}

// Figure is the state of the figure on show.
type Figure struct {
	Charts   []chart.Chart
	Inputs   chart.Inputs // from which they were computed
	Filled   bool         // the charts have their data
	Partial  bool         // but not all of it, as a study's before its last group
	Problem  error
	Working  bool
	Lagging  bool    // behind the inputs for long enough to say so
	Saving   bool    // the work is for a file
	Progress float64 // from 0 to 1

	Cancelled bool // the user has stopped the work on it
}

// NewPage returns the state of a page before any link is opened on it.
func NewPage(c *calc.Calculator, offer link.Offer) *Page {
	p := &Page{Calc: c, Offer: offer, Files: map[string]Loading{}, Tools: map[string]func() g.Node{}, Open: map[string]bool{}, Pages: widget.Pages{}}
	p.Unfolding = map[string]bool{}
	p.Form, _ = form.New(c, link.Inputs{})
	p.Shown = p.Form.In
	for _, preset := range c.Presets {
		in, _ := c.Parse(preset.Query)
		p.presets = append(p.presets, in.Query())
	}
	return p
}

// OpenLink takes a link's view and inputs.
func (p *Page) OpenLink(view link.View, inputs link.Inputs) {
	var badView []*calc.FieldError
	p.View, badView = view.Check(p.Calc, p.Offer)
	inputs, lost := p.Overflow.Restore(p.Calc, inputs)
	p.Form, p.Damage = form.New(p.Calc, inputs)
	p.Damage = slices.Concat(p.Damage, lost, badView)
}

// Query returns the query that restores the page.
func (p *Page) Query() string { return link.Join(p.View, p.Overflow.Shorten(p.Form.Link())) }

// Invalid reports whether the link or a field is refused, so that nothing can be computed.
func (p *Page) Invalid() bool { return len(p.Damage)+len(p.Form.Errors) > 0 }

// Stale reports whether the results on show belong to other inputs than those entered.
func (p *Page) Stale() bool { return p.Invalid() || p.Refusal != nil || p.cancelled() }

// cancelled reports whether the work on the inputs entered has ended before its first answer.
func (p *Page) cancelled() bool { return !p.Working && (p.Cancelled || !p.Shown.Equal(p.Form.In)) }

// Final reports whether the results on show are complete, and belong to the inputs entered.
func (p *Page) Final() bool { return p.Result != nil && !p.Working && !p.Stale() }

// FigureFinal reports whether the figure on show is complete, and belongs to the inputs entered.
func (p *Page) FigureFinal() bool {
	f := &p.Figure
	computing := f.Working && !f.Saving
	outdated := f.Filled && !f.Inputs.Present.Equal(p.Form.In)
	return !p.Invalid() && !computing && !outdated && !f.Partial
}

// Printable reports whether all the numbers on the page are final.
func (p *Page) Printable() bool { return p.Final() && p.FigureFinal() }

// Bare reports whether the page is a part of another.
func (p *Page) Bare() bool { return p.Teaser || p.View.Embedded() }

// FigureIDs returns the figures that the page shows.
func (p *Page) FigureIDs() []string {
	return slices.DeleteFunc(slices.Clone(p.Offer.Figures), func(id string) bool {
		isIdle := slices.ContainsFunc(p.Calc.Figures, func(f calc.Figure) bool { return f.ID == id && !p.Form.In.Holds(f.When) })
		return isIdle || !p.View.Figures.Allows(id)
	})
}

// FigureID returns the figure on show, or "" if the page has none.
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

// ChosenOutput returns the key of the result that a figure shows, where the user can choose it.
func (p *Page) ChosenOutput() string { return cmp.Or(p.View.Output, p.Calc.Explore.Output) }

// Editable reports whether the user may change an input or a variable.
func (p *Page) Editable(key string) bool {
	in := p.Calc.InputOf(key)
	return in != nil && p.View.Edit.Allows(in.Key) && !p.View.Hide.Has(in.Key)
}

// hasField reports whether the form has a field in which the user can change an input.
func (p *Page) hasField(key string) bool {
	return p.Editable(key) && !slices.Contains(p.Fieldless, key) && p.Calc.InputOf(key).Use == calc.ForModel
}

// Words returns what writes refusals and notes for this page.
func (p *Page) Words() wording.Page {
	words := wording.Page{Calc: p.Calc, Hidden: p.View.Hide.List()}
	if p.View.Edit == "" && words.Hidden == nil {
		return words
	}
	// Whoever can load a file can say under its preview how to read it.
	loads := slices.ContainsFunc(p.Calc.Inputs, func(in calc.Input) bool { return in.Kind == calc.File && p.Editable(in.Key) })
	for _, in := range p.Calc.Inputs {
		inPreview := loads && slices.Contains(ReadingOptions, in.Key)
		if !p.Editable(in.Key) && !inPreview {
			words.Fixed = append(words.Fixed, in.Key)
		}
	}
	return words
}

// Explain returns an error as a sentence in the page's words.
func (p *Page) Explain(err error) string { return widget.Sentence(p.Words().Error(err)) }
