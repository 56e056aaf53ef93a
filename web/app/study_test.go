package app_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/data/sector"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/study"
	"bankrisk/web/app"
)

const panelQuery = "rate=0.02&every=year"

// twoBanks returns the prices and the accounts of North and South.
func twoBanks() (prices, accounts string) {
	files := sector.Simulate([]string{"North", "South"}, 1)
	return string(files.Prices), string(files.Accounts)
}

// drop gives the page some files at once. It takes paths and contents in turn.
func (s *stage) drop(files ...string) {
	var offered []app.Offered
	for i := 0; i < len(files); i += 2 {
		offered = append(offered, app.Offered{ID: s.KeepFile([]byte(files[i+1])), Name: files[i], Size: int64(len(files[i+1]))})
	}
	s.dropOffered(offered)
}

func (s *stage) dropOffered(offered []app.Offered) {
	list, _ := json.Marshal(offered)
	s.step("add-files", "", string(list))
}

// pressLabel presses the first button above the figure that has a label.
func (s *stage) pressLabel(label string) {
	s.t.Helper()
	button := regexp.MustCompile(`data-action="([a-z-]+)" data-arg="([^"]*)"[^>]*>` + regexp.QuoteMeta(html.EscapeString(label)))
	match := button.FindStringSubmatch(s.regions["figure"])
	if match == nil {
		s.t.Fatalf("no button %q in %s", label, s.textOf("figure"))
	}
	s.step(match[1], html.UnescapeString(match[2]), "")
}

func (s *stage) textOf(region string) string {
	return html.UnescapeString(regexp.MustCompile(`(<[^>]*> ?)+`).ReplaceAllString(s.regions[region], " "))
}

func (s *stage) wantText(region string, parts ...string) {
	s.t.Helper()
	for _, part := range parts {
		if !strings.Contains(s.textOf(region), part) {
			s.t.Errorf("%s lacks %q: %.1500s", region, part, s.textOf(region))
		}
	}
}

func (s *stage) distance() string {
	s.t.Helper()
	if s.state != "ready" {
		s.t.Fatalf("the page is %s: %s %.1500s", s.state, s.textOf("headline"), s.textOf("figure"))
	}
	return outputIn(s.regions["headline"], "distance")
}

// distanceOf returns the result for some files, and then takes them away.
func (s *stage) distanceOf(files ...string) string {
	s.t.Helper()
	s.drop(files...)
	distance := s.distance()
	s.step("remove-files", "", "")
	return distance
}

func (s *stage) wantDistance(want string) {
	s.t.Helper()
	if got := s.distance(); got != want || got == "" {
		s.t.Errorf("the distance is %s, want %s", got, want)
	}
}

// statement returns a bank's accounts with the dates across the top, under some labels.
func statement(accounts, bank string, labels ...string) string {
	rows := append([]string{"Item"}, labels...)
	for line := range strings.Lines(accounts) {
		if cells := strings.Split(strings.TrimSpace(line), ","); cells[0] == bank {
			for i := range rows {
				rows[i] += "," + cells[i+1]
			}
		}
	}
	return strings.Join(rows, "\n") + "\n"
}

func TestALabelledRowIsCorrectedAndAppliedToLikeTables(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(t *testing.T, s *stage) {
		want := s.distanceOf("prices.csv", prices, "accounts.csv", accounts)
		s.drop("North.csv", statement(accounts, "North", "Total assets", "Owed"), "South.csv", statement(accounts, "South", "Total assets", "Owed"), "prices.csv", prices)
		s.step("pick-in-grid", "0:row:3:", "")
		s.wantText("figure", "Row 3, “Owed”")
		s.pressLabel("Total liabilities")
		s.wantText("figure", "2 Total assets", "3 Total liabilities")
		s.pressLabel("Apply to the other table")
		s.wantDistance(want)
		s.pressLabel("Undo my choices")
		if s.distance() == want {
			t.Error("the choice still holds")
		}
	})
}

func TestEachQuestionHasItsAnswers(t *testing.T) {
	prices, accounts := twoBanks()
	rates := "date,series,rate (%)\n"
	for month := 1; month <= 12; month++ {
		rates += fmt.Sprintf("2005-%02d-01,Alpha,2\n2005-%02[1]d-01,Beta,5\n", month)
	}
	other := strings.ReplaceAll(accounts, "total_assets,liabilities", "liabilities,unread")
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("prices.csv", prices, "accounts.csv", accounts)
		for _, c := range []struct {
			files           []string
			question, click string
		}{
			{[]string{"a.csv", accounts, "b.csv", other}, "It disagrees with a.csv", "Use a.csv"},
			{[]string{"a.csv", accounts, "b.csv", other}, "It disagrees with a.csv", "Leave this table out"},
			{[]string{"a.csv", strings.Replace(accounts, "long_debt", "liabilities", 1)}, "could be", "liabilities (4)"},
			{[]string{"a.csv", accounts, "r.csv", rates}, "several values", "Alpha"},
		} {
			s.drop(append(c.files, "prices.csv", prices)...)
			s.wantText("headline", "Your answer is needed")
			s.wantText("figure", c.question)
			s.pressLabel(c.click)
			s.wantDistance(want)
			s.step("remove-files", "", "")
		}
	})
}

func TestLongChoicesSurviveBack(t *testing.T) {
	prices, accounts := twoBanks()
	files := []string{"prices.csv", prices, "accounts.csv", accounts}
	for i := range 200 {
		files = append(files, fmt.Sprintf("notes/%d.csv", i), "remark,page\nnone,1\n")
	}
	play(t, "panel", panelQuery, func(t *testing.T, s *stage) {
		s.drop(files...)
		s.step("correct", "1:left-out:0:true", "")
		s.step("apply-to-like", "1", "")
		want, query := s.distance(), s.query
		s.wantText("figure", "Save the recipe to keep them")
		if len(query) > link.MaxLength {
			t.Errorf("the link has %d characters", len(query))
		}
		s.step("reset", "", "")
		s.step("navigate", "", query)
		s.wantDistance(want)
		s.step("save-recipe", "", "")
		if left := strings.Count(s.downloads[0], `"left_out":true`); left != 200 {
			t.Errorf("the recipe leaves out %d tables", left)
		}
		s.step("navigate", "", strings.Replace(query, "in-memory:", "in-memory:0", 1))
		s.wantText("headline", "The recipe holds them")
	})
}

func TestAnOldLinksFilesTakeTheirRoles(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery+"&prices=p.csv&accounts=a.csv&data=accounts:1,prices:2", func(t *testing.T, s *stage) {
		s.drop("p.csv", prices)
		s.wantText("headline", "not loaded: a.csv")
		s.drop("a.csv", accounts)
		if s.distance() == "" || !strings.Contains(s.query, "prices=p.csv&accounts=a.csv") {
			t.Errorf("the link is %s", s.query)
		}
	})
}

func zipped(t *testing.T, header zip.FileHeader, content string) string {
	t.Helper()
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	create := packer.CreateHeader
	if header.UncompressedSize64 > 0 {
		create = packer.CreateRaw
	}
	member, err := create(&header)
	if err == nil {
		_, err = member.Write([]byte(content))
	}
	if err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	return archive.String()
}

func TestADropPastALimitIsRefusedAndLosesNothing(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(t *testing.T, s *stage) {
		s.drop("p.zip", zipped(t, zip.FileHeader{Name: "p.csv"}, prices), "a.zip", zipped(t, zip.FileHeader{Name: "a.csv"}, accounts))
		want := s.distance()
		s.dropOffered([]app.Offered{{Name: "huge.zip", Size: 6 << 30}})
		s.wantText("input-prices", "“huge.zip” takes the files past the limit of 250 MB", "p.zip")
		s.dropOffered(slices.Repeat([]app.Offered{{Name: "one.csv", Size: 1}}, study.MaxFiles))
		s.wantText("input-prices", "files; put the banks into fewer files")
		if s.bookWorkers != 1 {
			t.Errorf("%d workers have opened archives", s.bookWorkers)
		}
		s.drop("dense.zip", zipped(t, zip.FileHeader{Name: "d.csv", Method: zip.Deflate, UncompressedSize64: 6 << 30, CompressedSize64: 1}, "x"))
		s.wantText("input-prices", "“dense.zip” takes the files past the limit of 250 MB")
		s.wantDistance(want)
	})
}

func TestARecipeWaitsForItsFilesAndLeavesOutOthers(t *testing.T) {
	prices, accounts := twoBanks()
	const recipe = `{"format": "bankrisk-recipe", "version": 1, "inputs": {"rate": "2%", "every": "year"},
		"sources": [{"file": "raw/p.csv"}, {"file": "raw/a.csv", "columns": {"4": "liabilities"}}]}`
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("prices.csv", prices, "accounts.csv", accounts)
		s.step("reset", "", "")
		s.step("load-recipe", "", s.describe("r.json", []byte(recipe)))
		s.wantText("headline", "needs tables that are not loaded: raw/p.csv and raw/a.csv")
		s.drop("p.csv", prices, "other.csv", strings.ReplaceAll(prices, "North", "West"))
		s.wantText("headline", "needs tables that are not loaded: raw/a.csv.")
		s.drop("a.csv", strings.Replace(accounts, "liabilities", "owed", 1))
		s.wantDistance(want)
		s.wantText("figure", "other.csv Left out")
		s.step("load-recipe", "", s.describe("bad.json", []byte(strings.Replace(recipe, "year", "day", 1))))
		s.wantText("input-prices", "“bad.json” has an input that is refused")
		s.wantDistance(want)
	})
}

func TestNumbersFromBeforeACancelledReadingAreOld(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(t *testing.T, s *stage) {
		s.drop("prices.csv", prices, "accounts.csv", accounts)
		s.slow(time.Second, "start-table")
		s.do("correct-to", "0:unit:4:", "thousands")
		s.wait(500 * time.Millisecond)
		s.wantText("figure", "Reading the files")
		s.step("stop-table", "", "")
		s.wantText("headline", "out of date", "cancelled")
		s.step("save-table", "csv", "")
		s.step("save-csv", "0", "")
		s.step("save-recipe", "", "")
		if s.downloads != nil {
			t.Errorf("saved %v", s.names)
		}
	})
}

func TestPresetsAndScenariosKeepTheListAndTheResultsTogether(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(t *testing.T, s *stage) {
		s.drop("prices.csv", prices, "accounts.csv", accounts)
		want := s.distance()
		s.step("toggle", "scenarios", "true")
		s.saveAs("Two banks")
		s.step("preset", "", "1")
		s.wantText("figure", "accounts.csv", "median of 2 banks")
		s.step("reset", "", "")
		s.wantText("figure", "simulated")
		if strings.Contains(s.regions["input-prices"], "accounts.csv") || s.guarded {
			t.Errorf("after Reset the page has %s", s.textOf("input-prices"))
		}
		s.step("open-scenario", regexp.MustCompile(`data-action="open-scenario" data-arg="([^"]*)"`).FindStringSubmatch(s.regions["tools"])[1], "")
		s.wantDistance(want)
	})
}

func TestRefusalsOfTablesNameTheTableAndNoOption(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("prices.csv", prices, "accounts.csv", accounts)
		s.drop("accounts.csv", accounts, "x.csv", "date,foo,bar\n2005-01-03,1,2\n2005-01-04,3,4\n")
		s.wantText("headline", "The table “x.csv” has numbers for foo, bar")
		s.step("remove-files", "", "")
		s.drop("prices.csv", regexp.MustCompile(`(?m)\.(\d\d)$`).ReplaceAllString(prices, "${1}0000"), "accounts.csv", accounts)
		s.wantText("headline", "seem to be in different units")
		s.step("correct-to", "0:unit:4:", "millions")
		s.wantText("figure", "Total liabilities in millions", "Total assets in millions")
		if got := s.distance(); got[:8] != want[:8] {
			s.t.Errorf("the distance is %s, want %s", got, want)
		}
	})
}
