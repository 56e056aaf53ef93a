package app_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"bankrisk/components"
	"bankrisk/internal/state/scenario"
	"bankrisk/web/app"
)

func (s *stage) tick(ids ...string) {
	for _, id := range ids {
		s.do("tick-scenario", id, "true")
	}
}

// wantCompared checks the names over the table's columns, and their values of one result. A column that has none yet is "…".
func (s *stage) wantCompared(key, names string, values ...string) {
	s.t.Helper()
	tools := s.regions["tools"]
	var gotNames, got []string
	for _, match := range regexp.MustCompile(`<th scope="col"><span>([^<]*)`).FindAllStringSubmatch(tools, -1) {
		gotNames = append(gotNames, match[1])
	}
	row := regexp.MustCompile(`<tr data-result="` + key + `">.*?</tr>`).FindString(tools)
	for _, match := range regexp.MustCompile(`<td data-value="([^"]*)|<td>(…)`).FindAllStringSubmatch(row, -1) {
		got = append(got, match[1]+match[2])
	}
	if strings.Join(gotNames, "|") != names || !slices.Equal(got, values) {
		s.t.Errorf("the table has %q with %s = %q, want %s with %q", gotNames, key, got, names, values)
	}
}

// savedComparison saves the table, and returns its rows by their headings, or nil if that is refused.
func (s *stage) savedComparison() []map[string]string {
	s.t.Helper()
	s.downloads = nil
	s.do("save-comparison", "", "")
	if s.downloads == nil {
		return nil
	}
	return s.lastFile()
}

func (s *stage) wantInTools(parts ...string) {
	s.t.Helper()
	for _, part := range parts {
		if !strings.Contains(s.regions["tools"], part) {
			s.t.Errorf("the tools lack %q: %s", part, s.regions["tools"])
		}
	}
}

func TestScenariosStandSideBySideAndAreExported(t *testing.T) {
	play(t, "merton", "figures=none&vol=0.25", func(t *testing.T, s *stage) {
		ids := s.shelve("=Calm", "vol=0.1&pin=vol%3D0.5", "Risky & 5 %", "vol=0.3&figure=explore")
		s.tick(ids[1], ids[0])
		s.do("tick-present", "", "true")
		s.step("comparison-name", "", "@Table_1")
		want := []string{s.native("vol=0.3", "pd"), s.native("vol=0.1", "pd"), s.native("vol=0.25", "pd")}
		s.wantCompared("pd", "Risky &amp; 5 %|=Calm|Present inputs", want...)
		s.wantInTools(`Inputs that differ</span></th></tr><tr data-input="vol">`, "<caption><span>@Table_1")

		rows := s.savedComparison()
		if len(rows) != 3 {
			t.Fatalf("saved %q", s.downloads)
		}
		for heading, cell := range map[string]string{
			"table_name": "'@Table_1", "scenario_name": "'=Calm", "model": "merton", "vol": "0.1", "pd": want[1], "error": "", "version": "1.2.3",
		} {
			if got, ok := rows[1][heading]; !ok || got != cell {
				t.Errorf("%s is %q, want %q", heading, got, cell)
			}
		}
		s.step("copy-comparison", "table", "")
		if !strings.Contains(s.copied, "\n'@Table_1\t'=Calm\tmerton\t") {
			t.Errorf("copied %s", s.copied)
		}
		s.noClipboard = true
		s.step("copy-comparison", "latex", "")
		if !strings.Contains(s.copied, `\caption{@Table\_1}`) || !strings.Contains(s.copied, `Risky \& 5 \%`) || s.selected != components.ComparisonTextID {
			t.Errorf("selected %q, and copied %s", s.selected, s.copied)
		}
		s.wantInTools(`\toprule`)
	})
}

func TestALateColumnNeverStandsUnderAnotherName(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		ids := s.shelve("A", "vol=0.3", "B", "vol=0.4")
		a, b := s.native("vol=0.3", "pd"), s.native("vol=0.4", "pd")
		s.slow(5*time.Second, "vol=0.3")
		s.tick(ids...)
		s.wait(time.Second)
		s.wantCompared("pd", "A|B", "…", b)
		if s.state != "busy" || s.savedComparison() != nil {
			t.Errorf("the page is %s, and saved %q", s.state, s.downloads)
		}

		// The export comes before the page has shown the deletion.
		s.do("delete-scenario", ids[0], "")
		if rows := s.savedComparison(); len(rows) != 1 || rows[0]["scenario_name"] != "B" || rows[0]["pd"] != b {
			t.Errorf("saved %q", s.downloads)
		}
		s.settle()
		s.wantCompared("pd", "B", b)
		s.step("undelete-scenario", ids[0], "")
		s.wantCompared("pd", "A|B", a, b)

		otherTab := scenario.NewShelf(&s.store)
		if err := otherTab.Delete(otherTab.Save(scenario.New("A", "merton", "vol=0.3"))[0]); err != nil {
			t.Fatal(err)
		}
		otherTab.Save(scenario.New("A", "merton", "vol=0.5"))
		s.step("shelf", "", "")
		s.wantCompared("pd", "B", b)
	})
}

func TestThePresentColumnWaitsForItsResults(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		s.shelve()
		s.step("tick-present", "", "true")
		s.slow(time.Second, "vol=0.3")
		s.do("field", "vol", "30")
		if s.savedComparison() != nil {
			t.Errorf("saved %q", s.downloads)
		}
		s.wait(app.Grace)
		s.wantCompared("pd", "Present inputs", "…")
		s.settle()
		s.wantCompared("pd", "Present inputs", s.native("vol=0.3", "pd"))
		s.step("field", "vol", "30x")
		s.wantCompared("pd", "Present inputs")
		s.wantInTools("30x (refused)", "No results.")
	})
}

func TestTheTableCanBeCancelledAndRestsWhileFolded(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		ids := s.shelve("A", "vol=0.3", "B", "vol=0.4")
		s.slow(5*time.Second, "vol=0.3")
		s.tick(ids...)
		s.wait(time.Second)
		s.wantInTools("Columns done: 1 of 2.", "<progress")
		s.step("stop-comparison", "", "")
		s.wantCompared("pd", "A|B", "…", s.native("vol=0.4", "pd"))
		if s.state != "ready" || s.savedComparison() != nil {
			t.Errorf("the page is %s, and saved %q", s.state, s.downloads)
		}

		s.do("resume-comparison", "", "")
		s.wait(time.Second)
		s.do("toggle", "scenarios", "false")
		s.wait(time.Second)
		if s.state != "ready" {
			t.Errorf("with the tool folded the page is %s", s.state)
		}
		s.step("toggle", "scenarios", "true")
		s.wantCompared("pd", "A|B", s.native("vol=0.3", "pd"), s.native("vol=0.4", "pd"))
	})
}

func TestARefusedScenarioShowsNoNumber(t *testing.T) {
	play(t, "bail-in", "figures=none&paths=1000", func(t *testing.T, s *stage) {
		s.tick(s.shelve("By range", "vol=-1", "By the model", "senior=0.99", "Unknown", "colour=red", "Sound", "paths=1000")...)
		s.settle()
		s.wantCompared("simulated_pd", "By range|By the model|Unknown|Sound", s.native("paths=1000", "simulated_pd"))
		s.wantInTools("-100 % (refused)", "must be at most", "“colour” (“red”) is not an input", "s.e.")
		rows := s.savedComparison()
		for _, row := range rows[:3] {
			if row["error"] == "" || row["simulated_pd"]+row["simulated_pd_se"] != "" {
				t.Errorf("saved %q", row)
			}
		}
		if rows[0]["vol"] != "-1" || rows[3]["simulated_pd_se"] == "" {
			t.Errorf("saved %q", s.downloads)
		}
	})
}

func TestTheTableMarksBoundsAndInputsWithoutEffect(t *testing.T) {
	play(t, "merton", "figures=none", func(_ *testing.T, s *stage) {
		s.tick(s.shelve("Safe", "vol=0.001")...)
		s.settle()
		s.wantInTools(`data-bound="upper">&lt; 1e-300`)
		if note := s.savedComparison()[0]["note"]; !strings.Contains(note, "pd is an upper bound") {
			t.Errorf("the note is %q", note)
		}
	})
	play(t, "irb", "figures=none", func(t *testing.T, s *stage) {
		s.tick(s.shelve("Homes", "exposure=mortgage")...)
		s.settle()
		s.wantInTools("<small>no effect</small>")
		if idle := s.savedComparison()[0]["inputs_without_effect"]; !slices.Contains(strings.Fields(idle), "maturity") {
			t.Errorf("the inputs without effect are %q", idle)
		}
	})
}

func TestAColumnUsesOnlyItsOwnFile(t *testing.T) {
	const query = "shares=1&liabilities=400&rate=0.02"
	play(t, "price-history", "figures=none&"+query, func(t *testing.T, s *stage) {
		key := s.c.Explore.Output
		load := func(name string, swing float64) (value string) {
			s.offer(name, monthlyPrices(swing))
			s.step("reading", "file date_order", "dmy")
			return outputIn(s.regions["headline"]+s.regions["results"], key)
		}
		s.tick(s.shelve("A", query+"&file=a.csv&date_order=dmy")...)
		s.settle()
		s.wantCompared(key, "A")
		s.wantInTools("The file “a.csv” is not loaded")
		s.wantCompared(key, "A", load("a.csv", 2))
		s.wantCompared(key, "A", load("a.csv", 3))

		first := load("pasted table", 4)
		s.tick(s.saveAs("First paste"))
		s.settle()
		s.wantCompared(key, "A|First paste", first)
		second := load("pasted table", 5)
		s.tick(s.saveAs("Second paste"))
		s.settle()
		s.wantCompared(key, "A|First paste|Second paste", first, second)
		if first == second {
			t.Errorf("both tables give %q", first)
		}
	})
}
