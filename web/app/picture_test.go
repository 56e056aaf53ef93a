package app_test

import (
	"errors"
	"net/url"
	"strings"
	"testing"
	"time"
)

// savePicture saves the first chart, and returns what the stage takes for its picture: its option.
func (s *stage) savePicture(format string) string {
	s.t.Helper()
	before := len(s.downloads)
	s.step("save-"+format, "0", "")
	if len(s.downloads) != before+1 {
		s.t.Fatalf("nothing was saved: %s", s.regions["notice"])
	}
	return s.downloads[before]
}

func wantInPicture(t *testing.T, picture string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(picture, part) {
			t.Errorf("the picture lacks %q: %.3000s", part, picture)
		}
	}
}

func TestAPictureSaysWhatIsPinned(t *testing.T) {
	play(t, "merton", "figure=term-structure", func(t *testing.T, s *stage) {
		if picture := s.savePicture("png"); strings.Contains(picture, "pinned") || strings.Contains(picture, "Yours") {
			t.Errorf("without a pin: %s", picture)
		}
		s.step("pin", "", "")
		wantInPicture(t, s.savePicture("png"), "The pinned curves have the same inputs as the others.")
		s.step("field", "vol", "30")
		s.step("field", "maturity", "7")
		wantInPicture(t, s.savePicture("svg"), "Credit spread, pinned", "Asset volatility = 20 % instead of 30 %", "instead of 7 years")
		if got := s.names[len(s.names)-1]; got != "merton-term-structure-1.svg" {
			t.Errorf("the file is called %s", got)
		}
		if strings.Contains(s.regions["figure"], `id="events"`) {
			t.Error("a figure without dates offers events")
		}
	})
}

func TestAPictureThatFailsSavesNoFile(t *testing.T) {
	play(t, "merton", "", func(t *testing.T, s *stage) {
		s.locked(func() { s.pictureProblem = errors.New("no memory") })
		s.do("save-png", "0", "")
		s.wait(time.Second)
		s.wantIn("notice", "The picture could not be saved: no memory.")
		if s.downloads != nil {
			t.Errorf("saved %q", s.names)
		}
	})
}

func TestEventsAreInTheLinkAndInThePicture(t *testing.T) {
	play(t, "panel", "", func(t *testing.T, s *stage) {
		const typed = "2008-09-15 Lehman fails; 1929-10-29 Crash; 9.3.2009 <Low>"
		s.step("events", "", typed)
		s.wantIn("figure", "9.3.2009 &lt;Low&gt;\"", "“9.3.2009 &lt;Low&gt;” cannot be read", "year-month-day", "outside these dates: “Crash”.")
		query, err := url.ParseQuery(strings.TrimPrefix(s.query, "?"))
		if err != nil || query.Get("marks") != typed || s.state != "ready" {
			t.Errorf("the page is %s at %s (%v)", s.state, s.query, err)
		}
		picture := s.savePicture("svg")
		wantInPicture(t, picture, "Middle half of the banks", "Middle 80 % of the banks")
		if strings.Count(picture, "Lehman fails") != 1 || strings.Contains(picture, "Crash") {
			t.Errorf("the events are wrong in %s", picture)
		}
		s.step("figure", "map", "")
		wantInPicture(t, s.savePicture("png"), "Lehman fails", "The banks are ordered by “Distance to default” on 2010-12-31.")
	})
}
