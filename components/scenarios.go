package components

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/scenario"
)

// Shelf is the state of the saved scenarios.
type Shelf struct {
	Items      []scenario.Item // of every calculator, as they are listed
	Problem    string          // of the last attempt to save, pin or import
	Warning    string          // about the browser's storage
	Persistent bool            // the browser has promised to keep them

	SavedPin   SavedPin
	Comparison Comparison
}

// SavedPin holds the pinned inputs of a scenario that was opened while others were pinned.
type SavedPin struct{ Scenario, Query string }

// Has reports whether any scenario is in one of the states.
func (s Shelf) Has(states ...scenario.State) bool {
	return slices.ContainsFunc(s.Items, func(item scenario.Item) bool { return slices.Contains(states, item.State) })
}

const (
	// DraftName is the key of the field for a scenario's name.
	DraftName = "scenario name"
	// ShelfSheet is the key of the list's page in Page.Sheets.
	ShelfSheet = "scenarios"
)

// ScenarioRowID returns the id of the element that lists a scenario.
func ScenarioRowID(item scenario.Item) string { return "scenario-" + item.ID }

func (p *Page) scenarios() g.Node {
	shelf := p.Shelf
	hasAny := shelf.Has(scenario.Stored, scenario.Unstored, scenario.Exported)
	return h.Div(
		g.If(p.Calc.Tabular == nil, g.Group{h.Div(h.Class("controls"), button("Pin these inputs", "pin", "", g.If(p.Stale(), h.Disabled()))),
			hint("Later results and curves are shown against the pinned ones.")}),
		h.Form(h.Class("controls"),
			labelled("Name", textField("draft", DraftName, p.Drafts[DraftName], h.MaxLength(strconv.Itoa(scenario.MaxName)))),
			h.Button(does("save-scenario", ""), g.Text("Save scenario"))),
		h.Div(problem(shelf.Problem)),
		p.scenarioList(),
		// What a click on the list can change stands below it, so that no row moves under the pointer.
		h.Div(p.savedPinOffer(), problem(shelf.Warning),
			g.If(shelf.Has(scenario.Stored) && !shelf.Persistent, h.Div(h.ID("not-persistent"), noteList([]calc.Note{{
				Warning: true, Text: "This browser has not promised to keep your scenarios. Safari deletes them after seven days without a visit, and others when space runs short. Export those that matter.",
			}})))),
		h.Div(h.Class("controls"),
			button("Export all", "export-scenarios", "", g.If(!hasAny, h.Disabled())),
			filePicker("Import", "import-scenarios", "", ".json,application/json", nil),
			g.If(shelf.Has(scenario.Unstored, scenario.Exported), button("Try to store them again", "store-scenarios", ""))),
		hint("Scenarios stay in this browser. Export them as a file to keep or share them. A loaded data file is not part of a scenario."),
		g.Iff(p.Calc.Tabular == nil, p.comparison),
	)
}

func (p *Page) scenarioList() g.Node {
	items := p.Shelf.Items
	if len(items) == 0 {
		return h.Div()
	}
	first := min(p.Sheets[ShelfSheet], (len(items)-1)/SheetRows) * SheetRows
	return h.Div(
		h.Ul(h.Class("shelf"), g.Map(items[first:min(first+SheetRows, len(items))], p.scenarioRow)),
		pager(ShelfSheet, first, len(items)))
}

func (p *Page) scenarioRow(item scenario.Item) g.Node {
	own := item.Calculator == p.Calc.ID
	name := item.Name
	if !own {
		name += " (" + item.Calculator + ")"
	}
	row := g.Group{h.ID(ScenarioRowID(item)), h.TabIndex("-1"), g.If(p.Calc.Tabular == nil, p.tick(item))}
	deleteID := h.ID("delete-" + item.ID)
	if item.State == scenario.Deleted {
		// The button that deleted it stays and does nothing. It keeps the focus, and takes a second click.
		return h.Li(row, h.Class("deleted"), h.S(g.Text(name)),
			button("Undo", "undelete-scenario", item.ID, h.Class("slot"), h.Aria("label", "Undo deleting "+item.Name)),
			button("Deleted", "delete-scenario", item.ID, deleteID, h.Class("slot"), unavailable(true), h.Aria("label", "Deleted "+item.Name)))
	}
	open := button(name, "open-scenario", item.ID, h.Class("name"))
	if !own {
		open = h.A(h.Class("name"), h.Href("../"+item.Calculator+"/?"+item.Query), g.Text(name))
	}
	return h.Li(row, open,
		g.If(item.State != scenario.Stored, h.Small(g.Text("not stored"))),
		g.If(own && p.Calc.Tabular == nil, button("Pin", "pin-scenario", item.ID, h.Class("slot"), h.Aria("label", "Pin "+item.Name))),
		button("Delete", "delete-scenario", item.ID, deleteID, h.Class("slot"), h.Aria("label", "Delete "+item.Name)))
}

func (p *Page) savedPinOffer() g.Node {
	saved := p.Shelf.SavedPin
	return g.If(saved.Query != "" && saved.Query != p.View.Pin, h.P(h.ID("saved-pin"), h.Class("banner"),
		g.Text("“"+saved.Scenario+"” was saved with other pinned inputs than yours. "), button("Pin those instead", "use-saved-pin", "")))
}
