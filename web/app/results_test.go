package app_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/wasmworker"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

func TestALateResultNeverOverwritesANewerOne(t *testing.T) {
	// The older answer comes within its grace, after it, and after its worker has been replaced.
	for _, late := range []time.Duration{app.Grace / 2, 2 * app.Grace, 5 * time.Second} {
		play(t, "merton", "figure=term-structure", func(t *testing.T, s *stage) {
			s.slow(late, "vol=0.3")
			s.do("message", "host", `{"bankrisk":1,"type":"set","inputs":{"vol":0.3}}`)
			s.wait(10 * time.Millisecond)
			s.do("field", "vol", "40")
			s.settle()
			want := s.native("vol=0.4", "pd")
			for _, headline := range append(s.final, s.regions["headline"]) {
				if got := outputIn(headline, "pd"); got != want || s.state != "ready" {
					t.Errorf("%v late: pd = %s, want %s; the page is %s", late, got, want, s.state)
				}
			}
			if len(s.posts) != 1 || !strings.Contains(s.posts[0], `"pd":`+want) || !strings.Contains(s.posts[0], `"vol":0.4`) {
				t.Errorf("%v late: the host heard %q", late, s.posts)
			}
			s.step("save-csv", "0", "")
			if len(s.downloads) != 1 || !strings.Contains(s.downloads[0], ",140,100,0.4,") {
				t.Errorf("%v late: the figure's data are %.300q", late, s.downloads)
			}
		})
	}
}

func TestALateResultNeverAnswersARefusedField(t *testing.T) {
	play(t, "merton", "", func(t *testing.T, s *stage) {
		s.slow(app.Grace/2, "vol=0.3")
		s.do("field", "vol", "30")
		s.do("field", "vol", "30x")
		s.do("pin", "", "")
		s.do("save-results", "", "")
		s.settle()
		if s.state != "error" || s.final != nil || s.downloads != nil || strings.Contains(s.query, "pin=") || !strings.Contains(s.regions["headline"], "out of date") {
			t.Errorf("the page is %s at %s, saved %q and shows %s", s.state, s.query, s.downloads, s.regions["headline"])
		}
	})
}

func TestUnfinishedResultsAreNotExported(t *testing.T) {
	play(t, "bail-in", "figure=waterfall&paths=1000", func(t *testing.T, s *stage) {
		in, _ := s.c.Parse("vol=0.04&paths=1000")
		withSlowOutputs, _ := wasmworker.Evaluate.Message(wasmworker.Subject{In: in}, calc.Request{ForPage: true})
		s.slow(time.Second, string(withSlowOutputs))
		s.do("field", "vol", "4")
		for range 2 { // before any answer, and after the quick one
			s.do("save-results", "", "")
			s.wait(app.Grace)
		}
		if s.downloads != nil || !strings.Contains(s.regions["notice"], "not final") {
			t.Errorf("saved %q, and said %s", s.downloads, s.regions["notice"])
		}
		s.settle()
		if s.do("save-results", "", ""); len(s.downloads) != 1 || !strings.Contains(s.downloads[0], s.native("vol=0.04&paths=1000", "simulated_pd")) {
			t.Errorf("saved %q", s.downloads)
		}
	})
}

func TestARefusalQuotesTheValueThatWasRefused(t *testing.T) {
	play(t, "bail-in", "figures=none&paths=1000&senior=0.99", func(t *testing.T, s *stage) {
		s.slow(time.Second)
		s.do("field", "senior", "30")
		if s.wait(app.Grace); !strings.Contains(s.regions["input-senior"], "(“99 %”) must be at most") {
			t.Errorf("the field shows %s", s.regions["input-senior"])
		}
	})
}

// monthlyPrices returns a table whose dates can be read day first or month first.
func monthlyPrices(swing float64) string {
	text := "date,close\n"
	for i := range 48 {
		text += fmt.Sprintf("01/%02d/%d,%.2f\n", i%12+1, 2018+i/12, 50+swing*math.Sin(float64(i*i)))
	}
	return text
}

func TestASecondTableOfTheSameNameIsNotTakenForTheFirst(t *testing.T) {
	play(t, "price-history", "figures=none&shares=1&liabilities=400&rate=0.02", func(t *testing.T, s *stage) {
		s.offer("pasted table", monthlyPrices(2))
		s.do("reading", "file date_order", "dmy")
		s.do("pin", "", "")
		if s.settle(); s.state != "ready" || !strings.Contains(s.regions["headline"], "from pinned") {
			t.Fatalf("the page is %s, and shows %s", s.state, s.regions["headline"])
		}
		first, firstLink := outputIn(s.regions["headline"], "vol"), s.query
		s.offer("pasted table", monthlyPrices(5))
		if view, pairs := link.Split(s.query); strings.Contains(calc.JoinQuery(pairs.Pairs), "dmy") || view.Data == view.PinData {
			t.Errorf("the page is at %s", s.query)
		}
		s.step("reading", "file date_order", "dmy")
		s.wantIn("figure", "(a different table with the same name)")
		if headline := s.regions["headline"]; outputIn(headline, "vol") == first || strings.Contains(headline, ">0\u00a0points from pinned") {
			t.Errorf("the second table shows %s", headline)
		}
		s.step("navigate", "", firstLink)
		if got := outputIn(s.regions["headline"], "vol"); got != first {
			t.Errorf("Back gives %s, want %s", got, first)
		}
	})
}

func TestALinkKnowsItsTableFromAnotherOfThatName(t *testing.T) {
	var saved, want string
	play(t, "price-history", "figures=none&shares=1&liabilities=400&rate=0.02&file=a.csv&date_order=dmy", func(_ *testing.T, s *stage) {
		s.offer("a.csv", monthlyPrices(2))
		saved, want = s.query, outputIn(s.regions["headline"], "vol")
	})
	play(t, "price-history", saved, func(t *testing.T, s *stage) {
		s.offer("a.csv", monthlyPrices(5))
		s.wantIn("input-file", "but different content")
		s.step("navigate", "", saved)
		if s.state != "error" {
			t.Errorf("with another table the link is %s", s.state)
		}
		s.offer("a.csv", monthlyPrices(2))
		if got := outputIn(s.regions["headline"], "vol"); got != want || want == "" || strings.Contains(s.regions["input-file"], "different content") {
			t.Errorf("vol = %s, want %s: %s", got, want, s.regions["input-file"])
		}
	})
}

func TestAPinWithoutADigestKeepsTheTableThatItWasShownWith(t *testing.T) {
	const query = "file=a.csv&date_order=dmy&shares=1&liabilities=400&rate=0.02"
	for _, how := range []string{"link", "scenario"} {
		play(t, "price-history", query+"&figures=none", func(t *testing.T, s *stage) {
			s.offer("a.csv", monthlyPrices(2))
			if how == "link" {
				s.step("navigate", "", query+"&figures=none&"+calc.JoinQuery([]calc.Pair{{Key: "pin", Value: query}}))
			} else {
				s.step("pin-scenario", s.shelve("Old", query)[0], "")
			}
			pinned := regexp.MustCompile(`from pinned [^<]*`)
			want := pinned.FindAllString(s.regions["headline"], -1)
			s.offer("a.csv", monthlyPrices(5))
			s.step("reading", "file date_order", "dmy")
			if got := pinned.FindAllString(s.regions["headline"], -1); want == nil || !slices.Equal(got, want) {
				t.Errorf("pinned by a %s, the results went from %q to %q", how, want, got)
			}
		})
	}
}

func TestOnlyAFewEarlierTablesAreKept(t *testing.T) {
	play(t, "price-history", "figures=none", func(t *testing.T, s *stage) {
		for i := range files.MostEarlier + 3 {
			s.offer("a.csv", monthlyPrices(float64(i+1)))
		}
		if kept := slices.DeleteFunc(slices.Clone(s.files), func(file []byte) bool { return file == nil }); len(kept) != files.MostEarlier+1 {
			t.Errorf("%d files are kept", len(kept))
		}
	})
}

func TestAFileThatALinkNamesIsReadAsTheLinkSays(t *testing.T) {
	const query = "file=a.csv&date_order=dmy&shares=1&liabilities=400&rate=0.02"
	play(t, "price-history", query+"&figures=none&pin="+strings.NewReplacer("=", "%3D", "&", "%26").Replace(query), func(t *testing.T, s *stage) {
		s.offer("a.csv", monthlyPrices(2))
		if headline := s.regions["headline"]; s.state != "ready" || !strings.Contains(headline, "from pinned") || strings.Contains(headline, "Pinned none") {
			t.Errorf("the page is %s, and shows %s", s.state, headline)
		}
	})
}

func TestADragShowsDraftsAndEndsAtFullPrecision(t *testing.T) {
	play(t, "cohort-bank", "figures=none", func(t *testing.T, s *stage) {
		want := s.native("leverage=0.82", "pd")
		for _, position := range []string{"80", "81", "82"} {
			s.do("slide", "leverage", position)
			s.wait(app.Grace / 4)
		}
		if draft := outputIn(s.regions["headline"], "pd"); s.state != "busy" || draft == want || draft[:3] != want[:3] {
			t.Errorf("during the drag the page is %s with pd = %s, want a draft near %s", s.state, draft, want)
		}
		s.settle()
		var final []string
		for _, headline := range s.final {
			final = append(final, outputIn(headline, "pd"))
		}
		// The first move is no drag yet.
		if final = slices.Compact(final); !slices.Equal(final, []string{s.native("leverage=0.8", "pd"), want}) {
			t.Errorf("the page was ready with pd = %v, want %s at last", final, want)
		}
	})
}

func TestResultsFadeOnlyWhileTheyLag(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		s.slow(time.Second, "vol=0.3")
		s.do("field", "vol", "30")
		for _, step := range []struct {
			wait  time.Duration
			faded bool
		}{{app.LagTime / 2, false}, {app.LagTime, true}, {time.Minute, false}} {
			if s.wait(step.wait); strings.Contains(s.regions["headline"], "lagging") != step.faded {
				t.Errorf("after a further %v the results are %s", step.wait, s.regions["headline"])
			}
		}
	})
}

func TestAPresetKeepsTheUsersFile(t *testing.T) {
	play(t, "price-history", "figures=none&file=mine.csv&shares=5&method=mle", func(t *testing.T, s *stage) {
		s.do("preset", "", "0")
		if s.settle(); !strings.Contains(s.query, "file=mine.csv") || !strings.Contains(s.query, "shares=5&") || !strings.Contains(s.query, "method=iterative") {
			t.Errorf("after a preset the link is %s", s.query)
		}
		s.do("reset", "", "")
		if s.settle(); strings.Contains(s.query, "file=") {
			t.Errorf("after a reset the link is %s", s.query)
		}
	})
}
