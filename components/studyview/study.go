// Package studyview shows the kind of page that reads several files and gives a table:
// a row for each of many groups, such as banks, at each of many dates. Only the full program has it.
package studyview

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/studyview/overview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/thesis"
)

// Study is a study's page.
type Study struct {
	*components.Page
	Steps *calc.Tabular

	Loaded  Loaded
	Sources *recipe.Index // what the inputs say of single tables
	Reading Reading
	Table   Table

	Findings Findings

	SortBy  string // an output's key, or the groups' heading; empty for the output on show
	Falling bool
	Links   []calc.Link // that open the row on show
	Saving  bool        // a workbook is being written

	TypedGrouping *string // for the means, until the user confirms it
}

// New returns a study's page before any link is opened on it.
func New(c *calc.Calculator) *Study {
	offer := link.Offer{Figures: link.OwnFigures(c)}
	for _, o := range c.Outputs {
		offer.Outputs = append(offer.Outputs, o.Key)
	}
	page := components.NewPage(c, offer)
	page.Fieldless, page.Overflow = []string{study.KeyAccounts, study.KeyRates, study.KeySources, study.KeyGroupBy, study.KeyTableOutputs}, &link.Overflow{}
	return &Study{Page: page, Steps: c.Tabular, Sources: recipe.NewIndex(nil)}
}

var sections = []components.Section{components.ThesisSection, {ID: components.ScenariosID, Title: "Save scenarios"}, components.ExportSection, components.CiteSection, components.BuilderSection}

// Contents returns what a study puts into the frame.
func (p *Study) Contents() components.Contents {
	contents := components.Contents{
		AboveFigure: g.Group{p.Notes(), p.findingsWarning(), p.reading(), p.findings(), p.status()}, FigureStale: p.Lagging || p.Stale(),
		AboveResults: p.ranking(), ResultsHeading: "More results of the median " + p.Steps.Group, Sections: sections,
	}
	if f := p.Calc.Figure(p.FigureID()); f != nil {
		contents.Controls, contents.ClickHint = p.controls(f), p.clickHint(f.View)
	}
	return contents
}

// Table is the outcome of one computation, as far as it has come.
type Table struct {
	Data     *study.Data    // from which it is computed
	Results  *study.Results // nil before the first group's rows
	Periods  []int
	Done     []string       // the outputs that all groups have
	Account  *study.Account // of the rows; nil until all groups have their first outputs
	Stage    string         // what is under way; empty once it has ended or was cancelled
	Progress float64
}

// Overview returns the table with what the link chooses of it, unless it has no values yet.
func (p *Study) Overview() (v overview.View, ok bool) {
	t := &p.Table
	if t.Results == nil || t.Periods == nil {
		return v, false
	}
	v = overview.View{Results: t.Results, Declared: p.Calc.Outputs, Periods: t.Periods, Period: t.Periods[len(t.Periods)-1], Falling: p.Falling, Words: p.Words()}
	if t.Data.IsExample {
		v.Footnote = "Simulated data."
	}
	v.Output = max(slices.Index(v.Outputs, p.ChosenOutput()), 0)
	v.SortBy = slices.Index(v.Outputs, cmp.Or(p.SortBy, v.Outputs[v.Output]))
	if i := slices.IndexFunc(t.Periods, func(period int) bool { return dayText(period) >= p.View.At }); i >= 0 && p.View.At != "" {
		v.Period = t.Periods[i]
	}
	for _, group := range t.Data.Banks {
		v.Labels = append(v.Labels, group.Label)
	}
	for _, name := range p.View.Shown() {
		if i := slices.Index(v.Names, name); i >= 0 {
			v.Chosen = append(v.Chosen, i)
		}
	}
	return v, true
}

// FigureWhole reports whether every group has the outputs that the figure shows.
func (p *Study) FigureWhole() bool {
	f := p.Calc.Figure(p.FigureID())
	return f == nil || p.IsWhole(f)
}

// IsWhole is FigureWhole for any figure.
func (p *Study) IsWhole(f *calc.Figure) bool {
	shown := []string{p.ChosenOutput()}
	if f.View == calc.Versus {
		shown = f.Outputs[:]
	}
	return !slices.ContainsFunc(shown, func(key string) bool { return !slices.Contains(p.Table.Done, key) })
}

// Described reports whether the method and the command are those of the inputs entered.
func (p *Study) Described() bool {
	return p.Table.Results != nil && p.Table.Account != nil && !p.Stale() && p.Shown.Equal(p.Form.In)
}

func dayText(day int) string { return cells.FormatDate(float64(day)) }

// status shows how far the table has come, and offers it for saving.
func (p *Study) status() g.Node {
	t := &p.Table
	save := func(label, format string) g.Node {
		return g.If(t.Done != nil && !p.Bare() && !p.Stale(), widget.Button(label, action.SaveTable.With(format), h.Class("primary")))
	}
	backtest := widget.Button("Did it warn?", action.OpenBacktest, h.Title("Test these measures against failures and spreads, in a new tab"))
	if t.Data != nil && t.Data.IsExample {
		backtest = widget.Button("Did it warn? See another example", action.OpenBacktest, h.Title("This example has too few failures. Open a larger one, with fixed inputs, in a new tab"))
	}
	goOn := g.If(t.Done != nil && !p.Bare() && !p.Stale(), g.Group{widget.Button("Tables for a thesis", action.ShowThesis), backtest})
	var status g.Node
	switch {
	case t.Stage != "":
		status = g.Group{h.Span(g.Text(t.Stage)), widget.Progress("Computing the table", t.Progress), widget.Button("Cancel", action.StopTable)}
	case p.Stale() && t.Results != nil:
		status = h.Strong(g.Text("The figure and the ranking are out of date: they belong to the previous inputs."))
	case p.Stale() || p.Address == "":
	case t.Results == nil:
		status = g.Group{h.Strong(g.Text("Cancelled before the first result.")), widget.Button("Run again", action.Recompute)}
	case t.Done == nil:
		status = g.Group{h.Strong(g.Text("Cancelled. The figures show only the " + p.Steps.Group + "s that were computed.")), widget.Button("Run again", action.Recompute)}
	case len(t.Done) < len(p.Calc.Outputs):
		status = g.Group{h.Strong(g.Text("Cancelled. The slow results are incomplete, and a saved table leaves them out.")), widget.Button("Run again", action.Recompute)}
	default:
		status = g.Group{save("Save the table as CSV", "csv"), save("Save as xlsx", "xlsx"), goOn, g.If(p.Saving, widget.Progress("Writing the workbook", 0))}
	}
	return h.Div(h.ID("table-status"), h.Class("controls"), status,
		g.If(t.Stage == "" && len(t.Done) < len(p.Calc.Outputs), g.Group{save("Save CSV", "csv"), save("Save xlsx", "xlsx"), goOn}))
}

// Snippets returns the texts that go with the table.
func (p *Study) Snippets() (method, command components.Snippet) {
	method = components.Snippet{ID: "method", Label: "The method, for a thesis", Lines: 7, Text: func() string {
		return thesis.MethodText(study.Method(p.Table.Data, p.Table.Account, p.Table.Done))
	}}
	command = components.CommandSnippet(p.Command)
	return method, command
}

// Exports returns the body of the section that shares and exports.
func (p *Study) Exports() g.Node {
	if !p.Described() {
		return h.Div(p.LinkSnippet().Node())
	}
	method, command := p.Snippets()
	where := "Run the command in the folder that contains the files that you loaded. If you loaded a whole folder, run it in the folder above that one."
	if p.commandNeedsRecipe() {
		where += " Save the recipe there first."
	}
	return h.Div(p.LinkSnippet().Node(), method.Node(), command.Node(),
		g.If(p.Loaded.Files != nil, widget.Hint(where)),
		widget.Hint("The table's buttons are above the figure. Its CSV has the version, the options and the units in its last columns. The workbook has them on a second sheet."))
}
