package app_test

import (
	"errors"
	"maps"
	"regexp"
	"strings"
	"testing"
	"time"
)

// withoutBatch cuts the batch's section, which is the last, off the tools.
func withoutBatch(tools string) string {
	before, _, _ := strings.Cut(tools, `<details id="batch">`)
	return before
}

// unfoldBatch unfolds the batch, and checks that the full program shows the rest of the page exactly as the light one did.
func (s *stage) unfoldBatch() {
	s.t.Helper()
	s.do("redraw", "", "")
	s.settle()
	before, query, state := maps.Clone(s.regions), s.query, s.state
	// The light program may have patched only a part of its form since it wrote the whole.
	parts := regexp.MustCompile(`^(input-.*|presets)$`)
	s.step("toggle", "batch", "true")
	if !s.isFull || s.query != query || s.state != state {
		s.t.Fatalf("full: %v; the page is %s at %s, and was %s at %s", s.isFull, s.state, s.query, state, query)
	}
	s.wantIn("tools", "Try a simulated example")
	for id, was := range before {
		switch {
		case parts.MatchString(id):
			s.wantIn("inputs", was)
		case id != "inputs" && withoutBatch(s.regions[id]) != withoutBatch(was):
			s.t.Errorf("%s was\n%s\nand is\n%s", id, was, s.regions[id])
		}
	}
}

func TestTheFullProgramTakesOverAllThatWasEntered(t *testing.T) {
	play(t, "merton", "figure=explore&y=none", func(t *testing.T, s *stage) {
		s.store.full = true
		s.step("toggle", "scenarios", "true")
		kept, deleted := s.saveAs("Kept"), s.saveAs("Deleted")
		for _, step := range [][3]string{
			{"delete-scenario", deleted}, {"tick-scenario", kept, "true"}, {"tick-present", "", "true"}, {"comparison-name", "", "Stress"}, {"scenario-name", "", "Half a na"},
			{"pin"}, {"field", "vol", "30,5"}, {"slide", "rate", "4"}, {"flip", "data-0"}, {"sheet", "2 data-0"}, {"axis-end", "x to", "1,500"},
			{"toggle", "solve", "true"}, {"seek-for", "", "assets"}, {"seek-target", "", "1"}, {"seek"},
			{"toggle", "builder", "true"}, {"embed-title", "", "Week 3"}, {"embed-input", "face", "hidden"}, {"toggle", "export", "true"},
		} {
			s.step(step[0], step[1], step[2])
		}
		s.wantIn("tools", "Use this value", "not stored", "Undo", "Week 3", "Stress")
		s.unfoldBatch()

		s.step("undelete-scenario", deleted, "")
		s.step("export-scenarios", "", "")
		if file := s.downloads[0]; !strings.Contains(file, `"Kept"`) || !strings.Contains(file, `"Deleted"`) {
			t.Errorf("the scenarios that only the page held are not exported: %s", file)
		}
		s.step("batch-example", "", "")
		s.wantIn("tools", "12 rows computed, 0 with an error")
	})
}

func TestTheFullProgramTakesOverRefusedInputs(t *testing.T) {
	for name, step := range map[string][3]string{"by the field": {"field", "share_price", "12,000"}, "by the model": {"field", "share_price", "1"}} {
		t.Run(name, func(t *testing.T) {
			play(t, "coco", "", func(_ *testing.T, s *stage) {
				s.step(step[0], step[1], step[2])
				s.unfoldBatch()
			})
		})
	}
	play(t, "merton", "voll=2&figure=none", func(_ *testing.T, s *stage) { s.unfoldBatch() })
}

func TestWorkThatIsUnderWayGoesOnInTheFullProgram(t *testing.T) {
	play(t, "merton", "", func(t *testing.T, s *stage) {
		s.do("toggle", "batch", "true")
		s.do("toggle", "solve", "true")
		s.wait(900 * time.Millisecond)
		s.wantIn("tools", `id="full-loading"`)
		if s.state != "busy" || s.isFull {
			t.Fatalf("during the download the page is %s", s.state)
		}
		s.slow(300 * time.Millisecond)
		s.do("field", "vol", "41")
		s.do("seek-target", "", "1")
		s.do("seek", "", "")
		s.wait(150 * time.Millisecond)
		if !s.isFull || !strings.Contains(s.query, "vol=0.41") {
			t.Fatalf("full: %v, at %s", s.isFull, s.query)
		}
		s.slow(time.Millisecond)
		s.settle()
		s.wantIn("tools", "Use this value")
		if got, want := outputIn(s.regions["headline"], "pd"), s.native("vol=0.41", "pd"); got != want || s.workers > 3 {
			t.Errorf("pd = %s with %d workers alive, want %s with at most 3", got, s.workers, want)
		}
	})
}

func TestAFileThatIsBeingSavedIsNotLostToTheFullProgram(t *testing.T) {
	play(t, "cohort-bank", "figure=explore&y=none", func(t *testing.T, s *stage) {
		s.do("toggle", "batch", "true")
		s.do("explore", "", "equity")
		s.do("axis", "y", "ltv")
		s.wait(900 * time.Millisecond)
		s.slow(200*time.Millisecond, "cells")
		s.step("save-csv", "0", "")
		if len(s.downloads) != 1 || !s.isFull {
			t.Errorf("%d files were saved; full: %v", len(s.downloads), s.isFull)
		}
	})
}

func TestAFullProgramThatFailsToLoadCanBeTriedAgain(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		arrives := s.download
		s.download = func() error { return errors.New("check your connection") }
		s.step("toggle", "batch", "true")
		s.wantIn("tools", "could not be loaded. Check your connection.", `data-action="load-full"`)
		s.step("field", "vol", "41")
		if got, want := outputIn(s.regions["headline"], "pd"), s.native("vol=0.41", "pd"); got != want || s.state != "ready" {
			t.Errorf("after the failure the page is %s with pd = %s, want %s", s.state, got, want)
		}
		s.download = arrives
		s.step("load-full", "", "")
		s.wantIn("tools", "Try a simulated example")
		s.wantIn("inputs", `value="41"`)
	})
}

func TestAPrintThatNeverEndsDoesNotHoldUpTheFullProgram(t *testing.T) {
	play(t, "merton", "", func(_ *testing.T, s *stage) {
		s.step("print", "", "")
		s.step("toggle", "batch", "true")
		s.wantIn("tools", "Try a simulated example")
	})
}
