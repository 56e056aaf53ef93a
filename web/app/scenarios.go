package app

import (
	"encoding/json"
	"fmt"
	"slices"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/link"
	"bankrisk/internal/scenario"
)

func (a *app) actOnScenarios(e Event, n int) {
	switch e.Action {
	case "persistent":
		a.Shelf.Persistent = true
	case "pin":
		if !a.Invalid() {
			a.pin(a.Form.In.Query())
		}
	case "unpin":
		a.pin("")
	case "toggle", "shelf":
		if e.Action == "shelf" || e.Arg == "scenarios" {
			a.readShelf()
		}
	case "save-scenario":
		s := scenario.New(a.Drafts[components.DraftName], a.Calc.ID, a.Query())
		if err := s.Check(); err != nil {
			a.Shelf.Problem = components.Sentence(err.Error())
		} else if saved := a.shelve(s); len(saved) > 0 {
			a.notify("Saved as “" + saved[0].Name + "”.")
		}
	case "undelete-scenario":
		if s := a.Shelf.Deleted; s != nil {
			a.Shelf.Deleted = nil
			a.shelve(*s)
		}
	case "export-scenarios":
		a.browser.Download("bankrisk-scenarios.json", scenario.Encode(a.Shelf.All()...))
	case "import-scenarios":
		a.importScenarios(e.Value)
	case "open-scenario", "pin-scenario", "delete-scenario":
		if all := a.Shelf.All(); n < len(all) {
			a.actOnScenario(e.Action, all[n])
		}
	}
}

func (a *app) actOnScenario(action string, s scenario.Scenario) {
	switch action {
	case "open-scenario":
		written := a.history.written
		a.open(s.Query)
		a.history.written = written // so that the URL follows
	case "pin-scenario":
		_, pairs := link.Split(s.Query)
		if in, err := a.Calc.Parse(calc.JoinQuery(pairs)); err != nil {
			a.Shelf.Problem = "“" + s.Name + "” cannot be pinned: " + err.Error() + "."
		} else {
			a.pin(in.Query())
		}
	case "delete-scenario":
		a.Shelf.Deleted = &s
		if i := slices.Index(a.Shelf.Unsaved, s); i >= 0 {
			a.Shelf.Unsaved = slices.Delete(a.Shelf.Unsaved, i, i+1)
		} else if err := a.shelf().Delete(s); err != nil {
			a.notify("The scenario could not be deleted: " + err.Error() + ".")
		}
		a.readShelf()
	}
}

func (a *app) shelf() scenario.Shelf { return scenario.Shelf{Storage: a.browser.Storage()} }

func (a *app) readShelf() {
	saved, damaged, err := a.shelf().List()
	switch a.Shelf.Saved, a.Shelf.Problem = saved, ""; {
	case err != nil:
		a.Shelf.Problem = "This browser does not let the page store anything. Scenarios last until the page closes: export them to keep them."
	case len(a.Shelf.Unsaved) > 0:
		a.Shelf.Problem = "The browser's storage is full. Scenarios marked “not stored” last until the page closes: export them to keep them."
	case damaged > 0:
		a.Shelf.Problem = fmt.Sprintf("Stored entries that are damaged, or come from a newer release: %d. They are left as they are.", damaged)
	}
}

// shelve stores scenarios and returns them as stored. Those that the store refuses stay on the page.
func (a *app) shelve(scenarios ...scenario.Scenario) []scenario.Scenario {
	saved, refused := a.shelf().Save(scenarios...)
	// An earlier try at one of them gives way to this one.
	earlier := slices.DeleteFunc(a.Shelf.Unsaved, func(s scenario.Scenario) bool { return slices.Contains(scenarios, s) })
	a.Shelf.Unsaved = slices.Concat(earlier, refused)
	a.readShelf()
	return saved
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
			a.shelve(scenarios...)
			a.notify(fmt.Sprintf("Scenarios imported: %d.", len(scenarios)))
			if damaged != nil {
				a.Shelf.Problem += fmt.Sprintf(" %d could not be read, such as %s.", len(damaged), damaged[0])
			}
		}
	})
}
