package app_test

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"bankrisk/components/action"
)

// namesIn returns what the first group of a pattern matches in some files.
func namesIn(t *testing.T, pattern string, globs ...string) (names []string) {
	t.Helper()
	for _, glob := range globs {
		paths, _ := filepath.Glob(glob)
		for _, path := range paths {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(source, -1) {
				names = append(names, string(match[1]))
			}
		}
	}
	if names == nil {
		t.Fatalf("nothing in %v matches %s", globs, pattern)
	}
	return names
}

func TestEveryActionHasAnElementAndAFunction(t *testing.T) {
	const list = "../../components/action/actions.go"
	declared := namesIn(t, `(\w+) += (?:Button|Control)`, list)
	names := namesIn(t, `= (?:Button|Control)\S*\{(?:name: )?"([a-z-]+)"`, list)
	sent := namesIn(t, `action\.(\w+)`, "../../components/*.go", "../../components/*/*.go")
	run := namesIn(t, `action\.(\w+)\.Runs\(`, "*.go", "*/*.go")
	sentByScripts := namesIn(t, `\b(?:dispatch|report)\((?:.*\? )?"([a-z-]+)"`, "../../static/js/*.js", "../../static/js/charts/*.js")
	sentByScripts = append(sentByScripts, "redraw") // the other branch of a condition
	for i, variable := range declared {
		if !slices.Contains(sent, variable) && !slices.Contains(sentByScripts, names[i]) {
			t.Errorf("nothing sends %s", variable)
		}
		if !slices.Contains(run, variable) {
			t.Errorf("%s runs nothing", variable)
		}
		if slices.Index(names, names[i]) != i {
			t.Errorf("two actions are named %s", names[i])
		}
	}
	for _, name := range sentByScripts {
		if !slices.Contains(names, name) {
			t.Errorf("a script sends %s, which is no action", name)
		}
	}
}

// The stage fails a test in which a page does not understand an action.
func TestEveryKindOfPageUnderstandsItsOwnButtons(t *testing.T) {
	button := regexp.MustCompile(`<button[^>]* data-action="([a-z-]+)"(?: data-arg="([^"]*)")?`)
	for _, id := range []string{"merton", "z-spread", "panel", "backtest"} {
		play(t, id, "", func(t *testing.T, s *stage) {
			for _, section := range []string{"solve", "scenarios", "export", "builder", "batch", "thesis"} {
				s.step("toggle", section, "true")
			}
			s.saveAs("A")
			pressed := map[string]bool{"save-png": true, "save-svg": true, "save-table": true, "open-row": true} // these need a real browser
			for _, region := range slices.Sorted(maps.Keys(s.regions)) {
				for _, match := range button.FindAllStringSubmatch(s.regions[region], -1) {
					if !pressed[match[1]] {
						pressed[match[1]] = true
						s.step(match[1], match[2], "")
					}
				}
			}
			if len(pressed) < 14 {
				t.Errorf("%s has only the buttons %v", id, pressed)
			}
		})
	}
}

func TestAnUnknownActionOrArgumentIsAnError(t *testing.T) {
	table, removed := action.Table{}, action.Place{}
	table.Add(action.RemoveRow.Runs(func(row action.Place) { removed = row }))
	name, arg := action.RemoveRow.With(action.Place{Index: 2, Table: "Loan book"}).Attributes()
	if err := table.Run(action.Event{Action: name, Arg: arg}); err != nil || removed != (action.Place{Index: 2, Table: "Loan book"}) {
		t.Errorf("got %v, %v", removed, err)
	}
	for _, e := range []action.Event{{Action: "remove-rows", Arg: arg}, {Action: name, Arg: "Loan"}, {Action: name, Arg: "-1 Loan"}} {
		if table.Run(e) == nil {
			t.Errorf("%+v is taken in silence", e)
		}
	}
}
