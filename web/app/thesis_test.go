package app_test

import (
	"archive/zip"
	"io/fs"
	"os"
	"strings"
	"testing"
	"time"
)

// offerSimulated chooses one of the backtest's simulated files for an input.
func (s *stage) offerSimulated(key, name string) {
	s.t.Helper()
	content, err := os.ReadFile("../../models/catalog/backtest/testdata/" + name)
	if err != nil {
		s.t.Fatal(err)
	}
	s.step("file", key, s.describe(name, content))
}

// inLastZip returns a file of the last download.
func (s *stage) inLastZip(name string) string {
	s.t.Helper()
	last := s.downloads[len(s.downloads)-1]
	archive, err := zip.NewReader(strings.NewReader(last), int64(len(last)))
	if err != nil {
		s.t.Fatal(err)
	}
	content, err := fs.ReadFile(archive, name)
	if err != nil {
		s.t.Fatal(err)
	}
	return string(content)
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in %.1500s", part, text)
		}
	}
}

func TestABacktestsExportsBelongToTheInputsOnShow(t *testing.T) {
	play(t, "backtest", "", func(t *testing.T, s *stage) {
		s.wantText("figure", "unfair advantage")
		s.offerSimulated("file", "scores.csv")
		s.offerSimulated("events", "events.csv")
		s.step("choose-measure", "grade", "2")
		s.wantText("figure", "“grade” does worse than the baseline")
		s.step("choose-baseline", "", "grade")
		s.wantText("figure", "“Leverage” beats the baseline")
		s.step("toggle", "thesis", "true")

		s.step("save-thesis", "zip", "")
		wantParts(t, s.inLastZip("backtest.csv"), "leverage,2600,103,27,0.836870263")
		wantParts(t, s.inLastZip("tables.tex"), "Leverage & 0.837 & 0.036 & 0.118 & 0.033 & 0.000")
		wantParts(t, s.inLastZip("README.txt"), "  scores.csv\n  events.csv\n")
		wantParts(t, s.inLastZip("references.bib"), "Obuchowski")
		wantParts(t, s.inLastZip("figures/curves-1.svg"), "Leverage")
		recipe := s.inLastZip("recipe.json")

		s.slow(time.Second, "horizon")
		s.do("field", "horizon", "6")
		s.wait(200 * time.Millisecond)
		s.do("copy-as-latex", "results", "")
		s.do("save-thesis", "tex", "")
		s.settle()
		if s.copied != "" || len(s.downloads) != 1 {
			t.Errorf("the tables of the old horizon were exported: %s %v", s.copied, s.names)
		}
		s.step("copy-for-word", "results", "")
		wantParts(t, s.copied, "within 6 months", "<table")

		s.step("load-recipe", "", s.describe("recipe.json", []byte(recipe)))
		if rows := outputIn(s.regions["headline"], "failing_rows"); rows != "103" || s.state != "ready" {
			t.Errorf("after the recipe the page is %s, with %s failing rows", s.state, rows)
		}
	})
}

func TestWithSpreadsAloneTheirFigureIsShown(t *testing.T) {
	play(t, "backtest", "", func(t *testing.T, s *stage) {
		s.offerSimulated("file", "scores.csv")
		s.offerSimulated("spreads", "spreads.csv")
		s.wantText("figure", "follows the spreads more closely than the baseline: its", "in the same order as their spreads")
		if strings.Contains(s.textOf("figure"), "Failures caught") || s.state != "ready" {
			t.Errorf("the page is %s: %s", s.state, s.textOf("figure"))
		}
	})
}

func TestThePanelsDownloadAndItsWayToTheBacktest(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", "rate=0.02&every=quarter", func(t *testing.T, s *stage) {
		s.drop("prices.csv", prices, "accounts.csv", accounts, "kinds.csv", "bank,kind\nNorth,Savings\nSouth,Trading\n")
		s.step("show-thesis", "", "")
		s.step("choose-grouping", "", "kind")
		s.step("save-thesis", "zip", "")
		wantParts(t, s.inLastZip("tables.html"), "Means by kind", "Savings", "Summary statistics")
		wantParts(t, s.inLastZip("method.txt"), "The sample has 2 banks and 8 results", "Merton")
		wantParts(t, s.inLastZip("recipe.json"), "kinds.csv", `"group_by": "kind"`)
		wantParts(t, s.inLastZip("figures/captions.txt"), "sector: ")

		s.step("open-backtest", "", "")
		wantParts(t, s.tab, "backtest/?file=panel-scores.csv")
		if lines := strings.Split(strings.TrimSpace(s.handed), "\n"); len(lines) != 9 || !strings.Contains(lines[0], "leverage") {
			t.Errorf("the backtest gets %s", s.handed)
		}
	})
}
