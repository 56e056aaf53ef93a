package components

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/state/scenario"
)

// Shelf is the state of the saved scenarios.
type Shelf struct {
	Name       string          // as typed for the next scenario
	Items      []scenario.Item // of every calculator, as they are listed
	Problem    string          // of the last attempt to save, pin or import
	Warning    string          // about the browser's storage
	Persistent bool            // the browser has promised to keep them
	SavedPin   SavedPin
}

// SavedPin holds the pinned inputs of a scenario that was opened while others were pinned.
type SavedPin struct{ Scenario, Query string }

// Has reports whether any scenario is in one of the states.
func (s *Shelf) Has(states ...scenario.State) bool {
	return slices.ContainsFunc(s.Items, func(item scenario.Item) bool { return slices.Contains(states, item.State) })
}

// ScenarioRowID returns the id of the element that lists a scenario.
func ScenarioRowID(item scenario.Item) string { return "scenario-" + item.ID }

// Body returns that of the tool's section. The comparison is nil on a page that has none.
func (s *Shelf) Body(p *Page, comparison *Comparison) g.Node {
	hasAny := s.Has(scenario.Stored, scenario.Unstored, scenario.Exported)
	return h.Div(
		g.If(p.Offer.Pins, g.Group{h.Div(h.Class("controls"), widget.Button("Pin these inputs", action.Pin, g.If(p.Stale(), h.Disabled()))),
			widget.Hint("Pinning keeps the present results and curves on the page, so that you can compare them with later ones.")}),
		h.Form(h.Class("controls"),
			widget.Labelled("Name", widget.TextField(action.NameScenario.Source(), s.Name, h.MaxLength(strconv.Itoa(scenario.MaxName)))),
			widget.Submit("Save scenario", action.SaveScenario)),
		h.Div(widget.Problem(s.Problem)),
		s.list(p, comparison),
		// What a click on the list can change stands below it, so that no row moves under the pointer.
		h.Div(s.savedPinOffer(p), widget.Problem(s.Warning),
			g.If(s.Has(scenario.Stored) && !s.Persistent, h.Div(h.ID("not-persistent"), widget.Warning("This browser has not promised to keep your scenarios. "+
				"Safari deletes them after seven days without a visit, and other browsers delete them when storage is nearly full. Export the scenarios that you need.")))),
		h.Div(h.Class("controls"),
			widget.Button("Export all", action.ExportScenarios, g.If(!hasAny, h.Disabled())),
			widget.FilePicker("Import", action.ImportScenarios.Source(), ".json,application/json", nil),
			g.If(s.Has(scenario.Unstored, scenario.Exported), widget.Button("Try to store them again", action.StoreScenarios))),
		widget.Hint("Scenarios stay in this browser. Export them as a file to keep or share them. A loaded data file is not part of a scenario."),
		g.Iff(comparison != nil, func() g.Node { return comparison.body(p) }),
	)
}

func (s *Shelf) list(p *Page, comparison *Comparison) g.Node {
	if len(s.Items) == 0 {
		return h.Div()
	}
	first, end := p.Pages.Rows(ScenariosID, len(s.Items))
	return h.Div(
		h.Ul(h.Class("shelf"), g.Map(s.Items[first:end], func(item scenario.Item) g.Node { return scenarioRow(p, comparison, item) })),
		p.Pages.Pager(ScenariosID, len(s.Items)))
}

func scenarioRow(p *Page, comparison *Comparison, item scenario.Item) g.Node {
	own := item.Calculator == p.Calc.ID
	name := item.Name
	if !own {
		name += " (" + item.Calculator + ")"
	}
	row := g.Group{h.ID(ScenarioRowID(item)), h.TabIndex("-1"), g.Iff(comparison != nil, func() g.Node { return comparison.tick(p, item) })}
	deleteID := h.ID("delete-" + item.ID)
	if item.State == scenario.Deleted {
		// The button that deleted it stays and does nothing. It keeps the focus, and takes a second click.
		return h.Li(row, h.Class("deleted"), h.S(g.Text(name)),
			widget.Button("Undo", action.RestoreScenario.With(item.ID), h.Class("slot"), h.Aria("label", "Undo deleting "+item.Name)),
			widget.Button("Deleted", action.DeleteScenario.With(item.ID), deleteID, h.Class("slot"), widget.Unavailable(true), h.Aria("label", "Deleted "+item.Name)))
	}
	open := widget.Button(name, action.OpenScenario.With(item.ID), h.Class("name"))
	if !own {
		open = h.A(h.Class("name"), h.Href("../"+item.Calculator+"/?"+item.Query), g.Text(name))
	}
	return h.Li(row, open,
		g.If(item.State != scenario.Stored, h.Small(g.Text("not stored"))),
		g.If(own && p.Offer.Pins, widget.Button("Pin", action.PinScenario.With(item.ID), h.Class("slot"), h.Aria("label", "Pin "+item.Name))),
		widget.Button("Delete", action.DeleteScenario.With(item.ID), deleteID, h.Class("slot"), h.Aria("label", "Delete "+item.Name)))
}

func (s *Shelf) savedPinOffer(p *Page) g.Node {
	saved := s.SavedPin
	return g.If(saved.Query != "" && saved.Query != p.View.Pin, h.P(h.ID("saved-pin"), h.Class("banner"),
		g.Text("“"+saved.Scenario+"” was saved with different pinned inputs. "), widget.Button("Use the scenario's pinned inputs", action.UseSavedPin)))
}
