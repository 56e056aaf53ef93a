package app_test

import (
	"slices"
	"strings"
	"testing"
)

// withRows returns a table with another heading, and each row as a function of its cells.
func withRows(table, heading string, row func(cells []string) string) string {
	text := heading + "\n"
	for _, line := range strings.Split(strings.TrimSpace(table), "\n")[1:] {
		text += row(strings.Split(line, ",")) + "\n"
	}
	return text
}

// restated returns accounts in which the long-term debt is all the liabilities.
func restated(accounts string) string {
	return withRows(accounts, "bank,date,liabilities", func(c []string) string { return c[0] + "," + c[1] + "," + c[5] })
}

func TestALinkWaitsForAllItsFilesAndKeepsItsChoices(t *testing.T) {
	prices, accounts := twoBanks()
	var query, want string
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		s.drop("data/a.csv", accounts, "data/p.csv", prices, "data/r.csv", "date,rate\n2000-01-01,9%\n")
		s.step("correct", "0:column:5:liabilities", "")
		query, want = s.query, s.distance()
	})
	play(t, "panel", query, func(t *testing.T, s *stage) {
		s.drop("a.csv", accounts, "p.csv", prices)
		if s.state != "error" || !strings.Contains(s.textOf("headline")+s.textOf("figure"), "r.csv") {
			t.Errorf("without the rates the page is %s: %.300s", s.state, s.textOf("headline"))
		}
		s.drop("r.csv", "date,rate\n2000-01-01,9%\n")
		s.wantDistance(want)
	})
}

func TestAReplacementTakesTheFormerFilesPlace(t *testing.T) {
	prices, accounts := twoBanks()
	north, south := statement(accounts, "North", "Total assets", "Total liabilities"), statement(accounts, "South", "Total assets", "Total liabilities")
	for name, tc := range map[string]struct {
		query        string
		first, later []string
		replacement  []string
	}{
		"its order":    {"", []string{"a.csv", accounts, "p.csv", prices}, []string{"restated.csv", restated(accounts)}, []string{"a.csv", accounts}},
		"its folder":   {"", []string{"North/balance.csv", north, "South.csv", south}, []string{"p.csv", prices}, []string{"balance (1).csv", north}},
		"named column": {"&columns=liabilities=long_debt", []string{"a.csv", accounts}, []string{"p.csv", prices}, []string{"p.csv", prices}},
	} {
		t.Run(name, func(t *testing.T) {
			play(t, "panel", panelQuery+tc.query, func(_ *testing.T, s *stage) {
				s.drop(tc.first...)
				s.drop(tc.later...)
				want := s.distance()
				s.drop(tc.replacement...)
				s.step("replace-files", "", "")
				s.wantDistance(want)
			})
		})
	}
}

func TestACorrectedFileIsNoLongerLeftOut(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("a.csv", accounts, "p.csv", prices)
		s.drop("a.csv", strings.Replace(accounts, "liabilities", "owed", 1), "p.csv", prices)
		s.step("correct", "0:left-out:0:true", "")
		s.drop("a (1).csv", accounts)
		s.step("replace-files", "", "")
		s.wantDistance(want)
	})
}

func TestAChoiceForARowLeavesTheOtherLabelsAndTables(t *testing.T) {
	prices, accounts := twoBanks()
	labels := map[string]string{"North": "Owed", "South": "Total liabilities"}
	long := withRows(accounts, "bank,date,item,value", func(c []string) string {
		return c[0] + "," + c[1] + ",Total assets," + c[2] + "\n" + c[0] + "," + c[1] + "," + labels[c[0]] + "," + c[3]
	})
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("a.csv", accounts, "p.csv", prices)
		s.drop("a.csv", long, "p.csv", prices)
		s.step("correct", "0:row:3:liabilities", "")
		s.wantDistance(want)

		s.step("remove-files", "", "")
		s.drop("North.csv", statement(accounts, "North", "Total assets", "Owed"), "South.csv", statement(accounts, "South", "Total assets", "Due"), "p.csv", prices)
		s.step("correct", "0:row:3:liabilities", "")
		s.step("correct", "1:row:3:liabilities", "")
		s.step("apply-to-like", "0", "")
		s.wantDistance(want)
	})
}

func TestAChoiceForAColumnStaysWithItsDate(t *testing.T) {
	prices, accounts := twoBanks()
	north := statement(accounts, "North", "Total assets", "Total liabilities")
	var shorter string
	for line := range strings.Lines(north) {
		shorter += strings.Join(slices.Delete(strings.Split(line, ","), 1, 2), ",")
	}
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("North.csv", shorter, "p.csv", prices)
		s.drop("North.csv", north, "p.csv", prices)
		s.step("correct", "0:column:2:none", "")
		s.wantDistance(want)
		s.drop("North (1).csv", shorter)
		s.step("replace-files", "", "")
		s.wantDistance(want)
		s.wantText("figure", "Your choices were made for a table with other headings")
	})
}

func TestARecipeKeepsTheCloseBeforeTheAdjustedClose(t *testing.T) {
	prices, accounts := twoBanks()
	closes := strings.Replace(prices, "equity", "Close", 1)
	adjusted := withRows(prices, "bank,date,Adj Close", func(c []string) string { return c[0] + "," + c[1] + ",1" + c[2] })
	counted := withRows(accounts, "bank,date,liabilities,shares", func(c []string) string { return c[0] + "," + c[1] + "," + c[3] + ",1" })
	play(t, "panel", panelQuery, func(_ *testing.T, s *stage) {
		want := s.distanceOf("a.csv", counted, "close.csv", closes)
		s.drop("a.csv", counted, "close.csv", closes, "yahoo.csv", adjusted)
		s.step("save-recipe", "", "")
		s.step("load-recipe", "", s.describe("r.json", []byte(s.downloads[len(s.downloads)-1])))
		s.wantDistance(want)
	})
}

func TestBackDoesNotLoadAFileThatWaitsForAnAnswer(t *testing.T) {
	prices, accounts := twoBanks()
	play(t, "panel", panelQuery, func(t *testing.T, s *stage) {
		withoutFiles := s.query
		s.drop("prices.csv", prices, "accounts.csv", accounts)
		withFiles, want := s.query, s.distance()
		s.drop("prices.csv", prices[:len(prices)/2])
		s.step("navigate", "", withoutFiles)
		if text := s.textOf("figure"); strings.Contains(text, "prices.csv") {
			t.Errorf("after Back the page has the file: %.500s", text)
		}
		s.step("navigate", "", withFiles)
		s.wantDistance(want)
	})
}
