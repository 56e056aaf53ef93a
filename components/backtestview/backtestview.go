// Package backtestview shows what a backtest has beside its figure: the conclusions, the choice of measures, the results and the matched failures. Only the full program has it.
package backtestview

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/thesisview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/scores"
)

// Above returns what stands above the figure. The warning says in what the files differ from a recipe's, and may be empty.
func Above(p *components.Calculator, warning string) g.Node {
	return h.Div(h.ID("appendix"), widget.Warning(warning),
		withAppendix(p, "conclusions", func(a *calc.Appendix) g.Node {
			return h.Ul(g.Map(a.Conclusions, func(sentence string) g.Node { return h.Li(g.Text(sentence)) }))
		}),
		measures(p))
}

// Below returns the table of results, and the lists of the failures.
func Below(p *components.Calculator) g.Node {
	return withAppendix(p, "appendix-tables", func(a *calc.Appendix) g.Node {
		return g.Group{thesisview.Table(p.Page, a.Tables[0], "main-"+a.Tables[0].ID), g.Map(a.Tables, func(t calc.Exhibit) g.Node {
			return g.If(t.IsListing, h.Details(h.ID("listing-"+t.ID), h.Class("reading"),
				h.Summary(g.Text(t.Title+": "+strconv.Itoa(len(t.Rows)))), thesisview.Table(p.Page, t, "list-"+t.ID)))
		})}
	})
}

// withAppendix shows a part of the results' appendix, unless those are out of date.
func withAppendix(p *components.Calculator, id string, part func(*calc.Appendix) g.Node) g.Node {
	if p.Result == nil || p.Result.Appendix == nil || p.Stale() {
		return nil
	}
	return h.Div(h.ID(id), h.Class("appendix"), g.If(p.Lagging, h.Data("stale", "")), part(p.Result.Appendix))
}

// mostOffered is the number of columns among which the user can choose by a list.
const mostOffered = 100

var directions = []calc.Option{
	{Value: strconv.Itoa(int(scores.Unstated)), Label: "Not judged"},
	{Value: strconv.Itoa(int(scores.HigherIsRiskier)), Label: "Higher is riskier"},
	{Value: strconv.Itoa(int(scores.LowerIsRiskier)), Label: "Lower is riskier"},
}

// measures lets the user choose among the table's columns of numbers.
func measures(p *components.Calculator) g.Node {
	if p.Preview == nil || p.Preview.Numbers == nil || !p.Editable(scores.KeyMeasures) {
		return nil
	}
	chosen := scores.ParseMeasures(p.Preview.Measures)
	labels := slices.Clone(p.Preview.Numbers[:min(len(p.Preview.Numbers), mostOffered)])
	var judged []calc.Option
	for _, m := range chosen {
		judged = append(judged, calc.Option{Value: m.Label, Label: calc.Quote(m.Label)})
		if !slices.ContainsFunc(labels, func(label string) bool { return strings.EqualFold(label, m.Label) }) {
			labels = append(labels, m.Label)
		}
	}
	var roles g.Node
	if len(judged) > 1 {
		focus := judged[1].Value
		if i := IndexOf(chosen, p.Form.In.Text(scores.KeyFocus)); i >= 0 {
			focus = judged[i].Value
		}
		roles = h.Div(h.Class("controls"),
			widget.Chooser("Baseline", action.ChooseBaseline.Source(), judged, judged[0].Value),
			g.If(p.Editable(scores.KeyFocus), widget.Chooser("Measure shown", action.ChooseFocus.Source(), judged, focus)))
	}
	return h.Div(h.ID("measure-controls"),
		h.Details(h.ID("measure-choices"), h.Class("reading"), g.If(len(chosen) == 0, h.Data("reveal", "")), g.If(len(chosen) == 0, h.Open()),
			h.Summary(g.Text("Choose the measures")),
			widget.Hint("For each column, say whether a higher or a lower value means more risk. Decide this from the definition of the measure, and not from the results."),
			h.Div(h.Class("controls"), g.Map(labels, func(label string) g.Node {
				var direction scores.Direction
				if i := IndexOf(chosen, label); i >= 0 {
					direction = chosen[i].Direction
				}
				return widget.Chooser(calc.Quote(label), action.ChooseMeasure.With(label), directions, strconv.Itoa(int(direction)))
			}))),
		roles)
}

// IndexOf returns the place of the measure with a label, or -1.
func IndexOf(measures []scores.Measure, label string) int {
	return slices.IndexFunc(measures, func(m scores.Measure) bool { return strings.EqualFold(m.Label, strings.Trim(label, `"`)) })
}

// RecipeControls returns those that load and save a recipe.
func RecipeControls(hasFiles bool) g.Node {
	return h.Div(h.Class("controls"),
		widget.FilePicker("Load a recipe", action.LoadRecipe.Source(), ".json,application/json", nil),
		g.If(hasFiles, widget.Button("Save the recipe", action.SaveRecipe)))
}
