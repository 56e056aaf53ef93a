package app_test

import (
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"bankrisk/components/widget"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/scenario"
)

// shelve unfolds the tool and imports scenarios of the page's calculator, given
// as names and queries in turn. It returns their IDs.
func (s *stage) shelve(pairs ...string) (ids []string) {
	var scenarios []scenario.Scenario
	for i := 0; i < len(pairs); i += 2 {
		one := scenario.New(pairs[i], s.c.ID, pairs[i+1])
		scenarios, ids = append(scenarios, one), append(ids, one.ID())
	}
	s.do("toggle", "scenarios", "true")
	s.step("import-scenarios", "", s.describe("scenarios.json", scenario.Encode(scenarios...)))
	return ids
}

// saveAs saves the page's inputs, and returns the scenario's ID.
func (s *stage) saveAs(name string) string {
	s.do("scenario-name", "", name)
	s.step("save-scenario", "", "")
	match := regexp.MustCompile(`id="delete-(\w+)"[^>]*"Delete ` + name + `"`).FindStringSubmatch(s.regions["tools"])
	if match == nil {
		s.t.Fatalf("%s is not listed: %s", name, s.regions["tools"])
	}
	return match[1]
}

// step does an action, and waits for all that follows from it.
func (s *stage) step(action, arg, value string) {
	s.do(action, arg, value)
	s.settle()
}

// wantPage checks the volatility in the link, and the one that is pinned.
func (s *stage) wantPage(vol, pinnedVol string) {
	s.t.Helper()
	view, _ := link.Split(s.query)
	pinned, _ := url.ParseQuery(view.Pin)
	if !strings.Contains(s.query, "&vol="+vol+"&") || pinned.Get("vol") != pinnedVol || !strings.Contains(s.regions["headline"], "from pinned") {
		s.t.Errorf("the page is at %s, want vol=%s with %s pinned; it shows %s", s.query, vol, pinnedVol, s.regions["headline"])
	}
}

func TestADeletionHitsOneScenarioAndCanBeUndone(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		ids := s.shelve("A", "vol=0.1", "B", "vol=0.2", "C", "vol=0.3")
		for _, id := range []string{ids[0], ids[0], "0", ids[2]} {
			s.step("delete-scenario", id, "")
		}
		if undos := strings.Count(s.regions["tools"], "undelete-scenario"); len(s.store.entries) != 1 || undos != 2 {
			t.Fatalf("%d can be undone, and the store holds %q", undos, s.store.entries)
		}
		for _, id := range []string{ids[0], ids[0], ids[2]} {
			s.step("undelete-scenario", id, "")
		}
		if len(s.store.entries) != 3 || s.selected != "scenario-"+ids[2] {
			t.Errorf("the focus is on %s, and the store holds %q", s.selected, s.store.entries)
		}
	})
}

func TestAnActionFindsItsScenarioAfterAnotherTabChangedTheList(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		ids := s.shelve("B", "vol=0.3")
		scenario.NewShelf(&s.store).Save(scenario.New("A", "merton", "vol=0.1"))
		s.do("shelf", "", "")
		s.step("delete-scenario", ids[0], "")
		if len(s.store.entries) != 1 || s.store.entries["bankrisk:scenario:merton:A"] == "" {
			t.Errorf("the store holds %q", s.store.entries)
		}
	})
}

func TestOpeningAScenarioKeepsThePin(t *testing.T) {
	play(t, "merton", "figures=none&vol=0.25", func(t *testing.T, s *stage) {
		ids := s.shelve("Plain", "vol=0.3", "Pair", "vol=0.4&pin=vol%3D0.45")
		s.do("pin", "", "")
		s.step("open-scenario", ids[0], "")
		s.wantPage("0.3", "0.25")

		s.step("open-scenario", ids[1], "")
		s.wantPage("0.4", "0.25")
		if !strings.Contains(s.regions["tools"], "use-saved-pin") {
			t.Errorf("the scenario's own pin is not offered: %s", s.regions["tools"])
		}
		s.step("use-saved-pin", "", "")
		s.wantPage("0.4", "0.45")
	})
}

func TestAScenarioOpensWithItsOwnPinIfThatLosesNothing(t *testing.T) {
	play(t, "merton", "figures=none", func(_ *testing.T, s *stage) {
		ids := s.shelve("First", "vol=0.3&pin=vol%3D0.35", "Second", "vol=0.4&pin=vol%3D0.45", "Plain", "vol=0.5")
		for i, want := range [][2]string{{"0.3", "0.35"}, {"0.4", "0.45"}, {"0.5", "0.45"}} {
			s.step("open-scenario", ids[i], "")
			s.wantPage(want[0], want[1])
		}
	})
}

func TestThePageIsGuardedWhileItAloneHoldsAScenario(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		want := func(guarded bool, when string) {
			t.Helper()
			if s.guarded != guarded {
				t.Errorf("%s, guarded is %t", when, s.guarded)
			}
		}
		id := s.shelve("Stored", "vol=0.3")[0]
		want(false, "with room in the storage")
		s.store.full = true
		s.step("delete-scenario", id, "")
		s.step("undelete-scenario", id, "")
		want(true, "after an undo that the storage refused")
		s.step("export-scenarios", "", "")
		want(false, "after the export")
		id = s.saveAs("Later")
		s.step("toggle", "scenarios", "false")
		want(true, "after a further scenario")
		s.step("delete-scenario", id, "")
		want(false, "after deleting it")
		s.step("undelete-scenario", id, "")
		s.store.full = false
		s.step("store-scenarios", "", "")
		want(false, "once there is room")
		if len(s.store.entries) != 2 {
			t.Errorf("the store holds %q", s.store.entries)
		}
	})
}

func TestALongListIsShownInPages(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		var pairs []string
		for i := range 1000 {
			pairs = append(pairs, "Bank", "assets="+strconv.Itoa(100+i))
		}
		s.shelve(pairs...)
		if rows := strings.Count(s.regions["tools"], `"delete-scenario"`); rows != widget.PageRows {
			t.Errorf("%d rows are rendered", rows)
		}
		s.saveAs("Last") // which must be on show
	})
}
