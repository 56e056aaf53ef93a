package app_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"
	"time"

	"bankrisk/components/sheet"
)

// lastFile returns the rows of the last download, by their headings.
func (s *stage) lastFile() (rows []map[string]string) {
	s.t.Helper()
	if len(s.downloads) == 0 {
		s.t.Fatalf("nothing was saved: %s", s.regions["notice"])
	}
	lines, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(s.downloads[len(s.downloads)-1], sheet.ByteOrderMark))).ReadAll()
	if err != nil {
		s.t.Fatal(err)
	}
	for _, cells := range lines[1:] {
		row := map[string]string{}
		for i, name := range lines[0] {
			row[name] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func (s *stage) wantIn(region string, parts ...string) {
	s.t.Helper()
	for _, part := range parts {
		if !strings.Contains(s.regions[region], part) {
			s.t.Errorf("%s lacks %q: %.2000s", region, part, s.regions[region])
		}
	}
}

func (s *stage) click(chart int, x, y float64) {
	s.step("pick", fmt.Sprint("chart-", chart), fmt.Sprintf(`{"Series":-1,"X":%g,"Y":%g}`, x, y))
}

func TestAClickTakesAllTheInputsOfItsPoint(t *testing.T) {
	play(t, "cohort-bank", "figure=merton", func(t *testing.T, s *stage) {
		s.wantIn("figure", "this figure uses: Amount lent = 0.66; Face value of debt = 0.692115.")
		s.step("save-csv", "0", "")
		point := s.lastFile()[3]
		s.do("pick", "chart-0", `{"Series":-1,"X":-0.65,"Y":70}`)
		s.wait(time.Second)
		s.wantIn("notice", "have changed too: Amount lent = 0.66; Face value of debt = 0.692115.")
		if got := outputIn(s.regions["headline"], "pd"); point["shock"] != "-0.65" || got != point["pd"] || !strings.HasPrefix(got, "0.713") {
			t.Errorf("pd is %s at %s, and the point is %v", got, s.query, point)
		}
	})
}

func TestAClickSaysSoIfAnEmbedHoldsAnInputOfThePoint(t *testing.T) {
	play(t, "cohort-bank", "figure=merton&embed=1&edit=shock", func(t *testing.T, s *stage) {
		s.do("pick", "chart-0", `{"Series":-1,"X":-0.65,"Y":70}`)
		s.wait(time.Second)
		s.wantIn("notice", "differ from that point")
		if strings.Contains(s.query, "debt_face") {
			t.Errorf("the page is at %s", s.query)
		}
	})
}

func TestPinnedCurvesAreSavedAndClickedWithTheirOwnInputs(t *testing.T) {
	play(t, "merton", "figure=term-structure&pin=vol%3D0.35", func(t *testing.T, s *stage) {
		s.step("save-csv", "1", "")
		rows := s.lastFile()
		last := rows[len(rows)-1]
		pinned := last["Default probability, pinned"]
		if last["vol"] != "0.2" || last["pd"] != s.native("maturity=20", "pd") || pinned != s.native("vol=0.35&maturity=20", "pd") || pinned != s.native(last["pinned inputs"], "pd") {
			t.Fatalf("the last row is %v", last)
		}
		var pd float64
		if _, err := fmt.Sscan(pinned, &pd); err != nil {
			t.Fatal(err)
		}
		s.click(1, 20, 100*pd)
		if got := outputIn(s.regions["headline"], "pd"); got != pinned {
			t.Errorf("pd is %s at %s, want %s", got, s.query, pinned)
		}
	})
}

// smallSurface is of a simulated result, and has few cells since its axes count.
const smallSurface = "figure=explore&explore=pd&x=cohorts:8:10&y=seed:1:2"

func TestASavedSurfaceHasThePrecisionOfTheResults(t *testing.T) {
	play(t, "cohort-bank", smallSurface, func(t *testing.T, s *stage) {
		s.step("save-csv", "0", "")
		if row := s.lastFile()[2]; row["Default probability"] != outputIn(s.regions["headline"], "pd") {
			t.Errorf("the row is %v, and the results are %s", row, s.regions["headline"])
		}
	})
}

func TestSavingAFigureCanBeCancelled(t *testing.T) {
	for _, cancel := range [][3]string{{"stop-saving"}, {"field", "vol", "30"}, {"field", "vol", "x"}, {"figure", "timeline"}} {
		play(t, "cohort-bank", smallSurface, func(t *testing.T, s *stage) {
			s.slow(time.Second, "cells")
			s.do("save-csv", "0", "")
			s.wait(time.Second / 2)
			s.wantIn("notice", `data-action="stop-saving"`)
			s.do(cancel[0], cancel[1], cancel[2])
			s.wait(time.Second)
			s.wantIn("notice", "was not saved")
			s.settle()
			if s.downloads != nil || strings.Contains(s.regions["notice"], "stop-saving") || s.state == "busy" {
				t.Errorf("%v: the page is %s, and has saved %.200q", cancel, s.state, s.downloads)
			}
		})
	}
}

func TestAFigureThatLagsIsMarkedAndCannotBeSavedOrPrinted(t *testing.T) {
	play(t, "merton", "figure=term-structure", func(t *testing.T, s *stage) {
		s.slow(5*time.Second, "cells")
		s.do("field", "vol", "30")
		s.wait(time.Second)
		s.wantIn("figure", `data-stale=""`, `data-unfinished=""`)
		s.do("save-csv", "0", "")
		s.do("print", "", "")
		s.slow(time.Millisecond)
		s.settle()
		if s.downloads != nil || s.printed != 0 || strings.Contains(s.regions["figure"], "data-stale") {
			t.Errorf("saved %q, printed %d times, and shows %s", s.downloads, s.printed, s.regions["figure"])
		}
		s.step("print", "", "")
		if s.printed != 1 {
			t.Errorf("the final page was printed %d times", s.printed)
		}
	})
}

func TestRefusedInputsAreNotPrinted(t *testing.T) {
	for _, text := range []string{"x", "99.9"} { // by the field, and by the model
		play(t, "cohort-bank", "figure=timeline", func(t *testing.T, s *stage) {
			s.step("field", "ltv", text)
			s.do("print", "", "")
			s.wait(time.Second)
			s.wantIn("notice", "cannot be printed")
			if s.printed != 0 {
				t.Errorf("the page was printed with %q", text)
			}
		})
	}
}

func TestAnInputWithoutEffectSaysSoEverywhere(t *testing.T) {
	play(t, "z-spread", "bid=99&ask=100&figure=explore", func(t *testing.T, s *stage) {
		const why = "no effect on the results while “Bid” is given."
		s.wantIn("inputs", "Has "+why)
		s.wantIn("figure", "Price (no effect)", "“Price” has "+why+" So the figure does not change along that axis.")
		for _, action := range []string{"save-csv", "save-results"} {
			s.step(action, "0", "")
			if idle := s.lastFile()[0]["inputs_without_effect"]; !strings.HasPrefix(idle, "price ") {
				t.Errorf("%s names %q", action, idle)
			}
		}
	})
}

func TestOneAxisCanTakeTheEffectOfTheOther(t *testing.T) {
	play(t, "z-spread", "figure=explore&x=price&y=spread", func(_ *testing.T, s *stage) {
		s.wantIn("figure", "Price (no effect)", "while “Given spread” is given.")
	})
}

func TestAnInputThatTheFileOverridesSaysSo(t *testing.T) {
	play(t, "price-history", "liabilities=5&rate=0.02&figures=none", func(t *testing.T, s *stage) {
		s.offer("prices.csv", "date,equity,liabilities\n2024-01-02,10,90\n2024-01-03,11,90\n2024-01-04,9.5,90\n2024-01-05,10.2,90\n")
		s.wantIn("input-liabilities", "no effect on the results with the file that is loaded")
		s.step("save-results", "", "")
		if idle := s.lastFile()[0]["inputs_without_effect"]; idle != "liabilities" {
			t.Errorf("the file names %q", idle)
		}
	})
}

func TestSensitivityFollowsWhatTheFileOverrides(t *testing.T) {
	play(t, "price-history", "liabilities=50&rate=0.02&figure=sensitivity", func(t *testing.T, s *stage) {
		for _, heading := range []string{"liabilities", "remark"} {
			s.offer("prices.csv", "date,equity,"+heading+"\n2024-01-02,10,90\n2024-01-03,11,90\n2024-01-04,9.5,90\n2024-01-05,10.2,90\n")
			s.step("save-csv", "0", "")
			if moved := strings.Contains(s.downloads[len(s.downloads)-1], "\nLiabilities,"); moved != (heading == "remark") {
				t.Errorf("with a column %s, the figure is %s", heading, s.downloads[len(s.downloads)-1])
			}
		}
	})
}
