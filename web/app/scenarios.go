package app

import (
	"encoding/json"
	"fmt"
	"slices"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/scenario"
)

// savedScenarios is what the page knows of the scenarios beyond what it shows.
type savedScenarios struct {
	shelf     *scenario.Shelf // nil until it is needed
	guarded   bool            // the browser has been told that leaving would lose some
	openedPin string          // the pinned inputs, if they came with a scenario and so are kept there
}

// actOnScenarios carries out the actions of the tool. They name a scenario by its ID.
func (a *app) actOnScenarios(e Event) {
	switch e.Action {
	case "persistent":
		a.Shelf.Persistent = true
	case "pin":
		if !a.Invalid() {
			a.choosePin(a.Form.In.Query(), a.View.Data)
		}
	case "unpin":
		a.choosePin("", "")
	case "use-saved-pin":
		a.useSavedPin()
	case "toggle":
		if e.Arg == "scenarios" {
			a.refreshShelf()
		}
	case "shelf":
		a.refreshShelf()
	case "stayed":
		a.explainStaying(e.Value == "true")
	case "save-scenario":
		a.saveScenario()
	case "store-scenarios":
		a.storeAgain()
	case "export-scenarios":
		a.exportScenarios()
	case "import-scenarios":
		a.importScenarios(e.Value)
	case "open-scenario", "pin-scenario", "delete-scenario", "undelete-scenario":
		if i := a.findScenario(e.Arg); i >= 0 {
			a.actOnScenario(e.Action, a.Shelf.Items[i])
		}
	default:
		a.actOnComparison(e)
	}
}

// findScenario returns the place of a scenario in the list, or -1.
func (a *app) findScenario(id string) int {
	return slices.IndexFunc(a.Shelf.Items, func(item scenario.Item) bool { return item.ID == id })
}

func (a *app) actOnScenario(action string, item scenario.Item) {
	if item.State == scenario.Deleted {
		if action == "undelete-scenario" {
			a.restoreScenario(item)
		}
		return
	}
	switch action {
	case "open-scenario":
		a.openScenario(item.Scenario)
	case "pin-scenario":
		a.pinScenario(item.Scenario)
	case "delete-scenario":
		if err := a.shelf().Delete(item); err != nil {
			a.notify("The scenario could not be deleted: " + err.Error() + ".")
		}
		a.showShelf()
	}
}

// openScenario keeps the pinned inputs. Those that the scenario was saved with take
// their place if that loses nothing, and are offered otherwise.
func (a *app) openScenario(s scenario.Scenario) {
	view, pairs := link.Split(s.Query)
	a.Shelf.SavedPin = components.SavedPin{}
	switch {
	case view.Pin == "" || view.Pin == a.View.Pin && view.PinData == a.View.PinData:
		view.Pin, view.PinData = a.View.Pin, a.View.PinData
	case a.View.Pin == "" || a.View.Pin == a.saved.openedPin:
		a.saved.openedPin = view.Pin
	default:
		a.Shelf.SavedPin = components.SavedPin{Scenario: s.Name, Query: link.Join(link.View{Data: view.PinData}, link.Inputs{Pairs: calc.SplitQuery(view.Pin)})}
		view.Pin, view.PinData = a.View.Pin, a.View.PinData
		a.notify("Your pinned inputs stay. “" + s.Name + "” was saved with others, which you can pin below the list.")
	}
	a.openParts(view, pairs, nil)
}

func (a *app) pinScenario(s scenario.Scenario) {
	view, pairs := link.Split(s.Query)
	in, err := a.Calc.Parse(calc.JoinQuery(pairs.Pairs))
	if err != nil {
		a.Shelf.Problem = "“" + s.Name + "” cannot be pinned: " + err.Error() + "."
		return
	}
	a.choosePin(in.Query(), view.Data)
}

func (a *app) useSavedPin() {
	if saved := a.Shelf.SavedPin; saved.Query != "" {
		a.pinScenario(scenario.Scenario{Name: saved.Scenario, Query: saved.Query})
	}
}

// choosePin pins inputs at the user's own wish, so that no scenario replaces them.
func (a *app) choosePin(query string, digests link.Digests) {
	a.saved.openedPin, a.Shelf.SavedPin = "", components.SavedPin{}
	a.pin(query, digests)
}

func (a *app) shelf() *scenario.Shelf {
	if a.saved.shelf == nil {
		a.saved.shelf = scenario.NewShelf(a.browser.Storage())
	}
	return a.saved.shelf
}

// refreshShelf reads the storage, unless the tool is folded and has nothing to guard.
func (a *app) refreshShelf() {
	if a.Open["scenarios"] || a.saved.guarded {
		a.shelf().Refresh()
		a.showShelf()
	}
}

// showShelf lists the scenarios, and guards those that would be lost with the page.
func (a *app) showShelf() {
	const advice = "Scenarios marked “not stored” last until the page closes: export them to keep them."
	shelf := a.shelf()
	a.Shelf.Items = shelf.List(a.Calc.ID)
	switch {
	case shelf.Blocked:
		a.Shelf.Warning = "This browser does not let the page store anything. " + advice
	case a.Shelf.Has(scenario.Unstored, scenario.Exported):
		a.Shelf.Warning = "The browser's storage is full. " + advice
	case shelf.Damaged > 0:
		a.Shelf.Warning = fmt.Sprintf("Stored entries that are damaged, or come from a newer release: %d. They are left as they are.", shelf.Damaged)
	default:
		a.Shelf.Warning = ""
	}
	if atRisk := a.Shelf.Has(scenario.Unstored); atRisk != a.saved.guarded {
		a.saved.guarded = atRisk
		a.browser.GuardLeaving(atRisk)
	}
}

// explainStaying says why a link has not replaced the page.
func (a *app) explainStaying(openedTab bool) {
	if openedTab {
		a.notify("The link opened in a new tab, because this page holds scenarios that are not stored.")
	} else {
		a.notify("This page holds scenarios that are not stored. Export or delete them before you follow the link.")
	}
}

// turnTo shows the page of the list that holds a scenario.
func (a *app) turnTo(item scenario.Item) {
	a.Sheets[components.ShelfSheet] = max(a.findScenario(item.ID), 0) / components.SheetRows
}

func (a *app) saveScenario() {
	s := scenario.New(a.Drafts[components.DraftName], a.Calc.ID, a.Query())
	if len(s.Query) > link.MaxLength && a.View.Pin != "" {
		a.Shelf.Problem = "These inputs and the pinned ones are too long for one scenario. Unpin, and save again."
		return
	}
	if err := s.Check(); err != nil {
		a.Shelf.Problem = components.Sentence(err.Error())
		return
	}
	item := a.shelf().Save(s)[0]
	a.Shelf.Problem = ""
	a.showShelf()
	a.turnTo(item)
	if item.State == scenario.Stored {
		a.notify("Saved as “" + item.Name + "”.")
	} else {
		a.notify("“" + item.Name + "” could not be stored. Export it to keep it.")
	}
}

func (a *app) restoreScenario(deleted scenario.Item) {
	item := a.shelf().Restore(deleted)
	a.showShelf()
	a.turnTo(item)
	a.notify("Restored as “" + item.Name + "”.")
	// The button that was pressed goes away, so the row takes the focus.
	a.render()
	a.browser.Select(components.ScenarioRowID(item))
}

func (a *app) storeAgain() {
	refused := countUnstored(a.shelf().Retry())
	a.showShelf()
	if refused > 0 {
		a.notify(fmt.Sprintf("Scenarios that still cannot be stored: %d.", refused))
	} else {
		a.notify("All scenarios are stored.")
	}
}

func (a *app) exportScenarios() {
	files := a.shelf().Export()
	for i, file := range files {
		name := "bankrisk-scenarios.json"
		if len(files) > 1 {
			name = fmt.Sprintf("bankrisk-scenarios-%d-of-%d.json", i+1, len(files))
		}
		a.browser.Download(name, file)
	}
	a.showShelf()
}

func (a *app) importScenarios(description string) {
	var file offered
	_ = json.Unmarshal([]byte(description), &file) // the page's own script wrote it
	a.chore(func() func() {
		defer a.browser.ForgetFile(file.ID)
		var scenarios []scenario.Scenario
		var damaged []string
		content, err := a.browser.ReadFile(file.ID, scenario.MaxFileSize+1)
		if err == nil {
			scenarios, damaged, err = scenario.Decode(content)
		}
		return func() {
			if err != nil {
				a.Shelf.Problem = calc.Quote(file.Name) + " cannot be imported: " + err.Error() + "."
				return
			}
			a.Shelf.Problem = ""
			if damaged != nil {
				a.Shelf.Problem = fmt.Sprintf("%d could not be read, such as %s.", len(damaged), damaged[0])
			}
			notice := fmt.Sprintf("Scenarios imported: %d.", len(scenarios))
			if refused := countUnstored(a.shelf().Save(scenarios...)); refused > 0 {
				notice += fmt.Sprintf(" Of these, %d could not be stored.", refused)
			}
			a.showShelf()
			a.notify(notice)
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
