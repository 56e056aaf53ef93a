package app

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/scenario"
)

// scenarios is the tool that saves and opens scenarios.
type scenarios struct {
	app        *App
	state      scenariosState
	comparison *components.Comparison // nil on a page that has none
	stored     *scenario.Shelf        // nil until it is needed
}

type scenariosState struct {
	components.Shelf
	OpenedPin string // the pinned inputs, if they came with a scenario and so are kept there
}

// Scenarios returns the tool for a page that neither pins nor compares them.
func Scenarios(a *App) Tool { return newScenarios(a).tool() }

func newScenarios(a *App) *scenarios { return &scenarios{app: a} }

func (s *scenarios) tool() Tool {
	return Tool{
		ID: components.ScenariosID, Body: func() g.Node { return s.state.Body(s.app.Page, s.comparison) }, State: &s.state, Toggled: s.readStorage, AtRisk: s.atRisk,
		Actions: []action.Row{
			action.StorageChanged.Runs(s.readStorage),
			action.StorageIsKept.Runs(func() { s.state.Persistent = true }),
			action.NameScenario.Runs(func(in action.Input) { s.state.Name = in.Value }),
			action.SaveScenario.Runs(s.save),
			action.OpenScenario.Runs(s.onListed(s.open)),
			action.DeleteScenario.Runs(s.onListed(s.delete)),
			action.RestoreScenario.Runs(s.restore),
			action.StoreScenarios.Runs(s.storeAgain),
			action.ExportScenarios.Runs(s.export),
			action.ImportScenarios.Runs(s.importFile),
		},
	}
}

// place returns that of a scenario in the list, or -1.
func (s *scenarios) place(id string) int {
	return slices.IndexFunc(s.state.Items, func(item scenario.Item) bool { return item.ID == id })
}

// listed returns the scenario with an ID, unless it is deleted. Another tab may have removed it altogether.
func (s *scenarios) listed(id string) (scenario.Item, bool) {
	i := s.place(id)
	if i < 0 {
		return scenario.Item{}, false
	}
	return s.state.Items[i], s.state.Items[i].State != scenario.Deleted
}

// onListed returns a function of an ID that acts on that scenario, if it is listed.
func (s *scenarios) onListed(act func(scenario.Item)) func(id string) {
	return func(id string) {
		if item, ok := s.listed(id); ok {
			act(item)
		}
	}
}

func (s *scenarios) delete(item scenario.Item) {
	if err := s.shelf().Delete(item); err != nil {
		s.app.Notify("The scenario could not be deleted: " + err.Error() + ".")
	}
	s.list()
}

// open keeps the pinned inputs. Those that the scenario was saved with take
// their place if that loses nothing, and are offered otherwise.
func (s *scenarios) open(item scenario.Item) {
	view, inputs := link.Split(item.Query)
	s.state.SavedPin = components.SavedPin{}
	switch {
	case view.Pin == "" || view.Pin == s.app.View.Pin && view.PinData == s.app.View.PinData:
		view.Pin, view.PinData = s.app.View.Pin, s.app.View.PinData
	case s.app.View.Pin == "" || s.app.View.Pin == s.state.OpenedPin:
		s.state.OpenedPin = view.Pin
	default:
		s.state.SavedPin = components.SavedPin{Scenario: item.Name, Query: link.Join(link.View{Data: view.PinData}, link.Inputs{Pairs: calc.SplitQuery(view.Pin)})}
		view.Pin, view.PinData = s.app.View.Pin, s.app.View.PinData
		s.app.Notify("Your pinned inputs stay. “" + item.Name + "” was saved with different pinned inputs. A button below the list pins them.")
	}
	s.app.openParts(view, inputs, nil)
}

func (s *scenarios) shelf() *scenario.Shelf {
	if s.stored == nil {
		s.stored = scenario.NewShelf(s.app.Browser.Storage(), s.state.Items...)
	}
	return s.stored
}

// readStorage reads the storage, unless the tool is folded and has nothing to guard.
func (s *scenarios) readStorage() {
	if s.app.Open[components.ScenariosID] || s.atRisk() != nil {
		s.shelf().Refresh()
		s.list()
	}
}

// list lists the scenarios, and warns of those that would be lost with the page.
func (s *scenarios) list() {
	const advice = "Scenarios marked “not stored” last until the page closes: export them to keep them."
	shelf := s.shelf()
	s.state.Items = shelf.List(s.app.Calc.ID)
	switch {
	case shelf.Blocked:
		s.state.Warning = "This browser does not let the page store anything. " + advice
	case s.state.Has(scenario.Unstored, scenario.Exported):
		s.state.Warning = "The browser's storage is full. " + advice
	case shelf.Damaged > 0:
		s.state.Warning = fmt.Sprintf("Stored entries that are damaged, or come from a newer release: %d. They are left as they are.", shelf.Damaged)
	default:
		s.state.Warning = ""
	}
}

func (s *scenarios) atRisk() *Risk {
	if !s.state.Has(scenario.Unstored) {
		return nil
	}
	return &Risk{What: "scenarios that are not stored", Advice: "Export or delete them before you follow the link."}
}

// turnTo shows the page of the list that holds a scenario.
func (s *scenarios) turnTo(item scenario.Item) {
	s.app.Pages[components.ScenariosID] = max(s.place(item.ID), 0) / widget.PageRows
}

func (s *scenarios) save() {
	fresh := scenario.New(s.state.Name, s.app.Calc.ID, s.app.Query())
	if len(fresh.Query) > link.MaxLength && s.app.View.Pin != "" {
		s.state.Problem = "These inputs and the pinned ones are too long for one scenario. Unpin, and save again."
		return
	}
	if err := fresh.Check(); err != nil {
		s.state.Problem = widget.Sentence(err.Error())
		return
	}
	item := s.shelf().Save(fresh)[0]
	s.state.Problem = ""
	s.list()
	s.turnTo(item)
	if item.State == scenario.Stored {
		s.app.Notify("Saved as “" + item.Name + "”.")
	} else {
		s.app.Notify("“" + item.Name + "” could not be stored. Export it to keep it.")
	}
}

func (s *scenarios) restore(id string) {
	i := s.place(id)
	if i < 0 || s.state.Items[i].State != scenario.Deleted {
		return
	}
	item := s.shelf().Restore(s.state.Items[i])
	s.list()
	s.turnTo(item)
	s.app.Notify("Restored as “" + item.Name + "”.")
	// The button that was pressed goes away, so the row takes the focus.
	s.app.render()
	s.app.Browser.Select(components.ScenarioRowID(item))
}

func (s *scenarios) storeAgain() {
	refused := countUnstored(s.shelf().Retry())
	s.list()
	if refused > 0 {
		s.app.Notify(fmt.Sprintf("Scenarios that still cannot be stored: %d.", refused))
	} else {
		s.app.Notify("All scenarios are stored.")
	}
}

func (s *scenarios) export() {
	files := s.shelf().Export()
	for i, file := range files {
		name := "bankrisk-scenarios.json"
		if len(files) > 1 {
			name = fmt.Sprintf("bankrisk-scenarios-%d-of-%d.json", i+1, len(files))
		}
		s.app.Browser.Download(name, file)
	}
	s.list()
}

func (s *scenarios) importFile(in action.Input) {
	file := ReadOffered(in)
	s.app.InBackground(func() func() {
		defer s.app.Browser.ForgetFile(file.ID)
		var found []scenario.Scenario
		var damaged []string
		content, err := s.app.Browser.ReadFile(file.ID, scenario.MaxFileSize+1)
		if err == nil {
			found, damaged, err = scenario.Decode(content)
		}
		return func() {
			if err != nil {
				s.state.Problem = calc.Quote(file.Name) + " cannot be imported: " + err.Error() + "."
				return
			}
			s.state.Problem = ""
			if damaged != nil {
				s.state.Problem = fmt.Sprintf("%d could not be read, such as %s.", len(damaged), damaged[0])
			}
			notice := fmt.Sprintf("Scenarios imported: %d.", len(found))
			if refused := countUnstored(s.shelf().Save(found...)); refused > 0 {
				notice += fmt.Sprintf(" Of these, %d could not be stored.", refused)
			}
			s.list()
			s.app.Notify(notice)
		}
	})
}

func countUnstored(items []scenario.Item) (n int) {
	for _, item := range items {
		if item.State != scenario.Stored {
			n++
		}
	}
	return n
}
