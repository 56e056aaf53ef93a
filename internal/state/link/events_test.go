package link_test

import (
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

func TestEvents(t *testing.T) {
	tooLong := "2008-09-15 " + strings.Repeat("ø", link.MaxEventName+1)
	tests := []struct {
		marks          string
		events, unread []string
	}{
		{marks: " ; "},
		{marks: "2008-09-15 Lehman fails;2009-03-09:  Low\tpoint ;", events: []string{"2008-09-15 Lehman fails", "2009-03-09 Low point"}},
		{marks: "1929-10-29", events: []string{"1929-10-29 1929-10-29"}},
		{marks: "15.9.2008 Lehman; 2009-03-09 a&b=c", events: []string{"2009-03-09 a&b=c"}, unread: []string{"15.9.2008 Lehman"}},
		{marks: "2009-02-30 No such day; Lehman 2008-09-15", unread: []string{"2009-02-30 No such day", "Lehman 2008-09-15"}},
		{marks: tooLong, unread: []string{tooLong}},
	}
	for _, test := range tests {
		view, _ := link.Split(link.Join(link.View{Marks: test.marks}, link.Inputs{}))
		if view.Marks != test.marks {
			t.Errorf("the link has turned %q into %q", test.marks, view.Marks)
		}
		marks, unread := view.Events()
		var events []string
		for _, m := range marks {
			events = append(events, calc.Date.Show(*m.X)+" "+m.Label)
		}
		if !slices.Equal(events, test.events) || !slices.Equal(unread, test.unread) {
			t.Errorf("%q gives the events %q, and cannot read %q", test.marks, events, unread)
		}
	}
}
