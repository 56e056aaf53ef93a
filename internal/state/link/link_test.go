package link

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/report"
	"bankrisk/models/catalog"
)

// kept is a link of an earlier release, with what it must restore.
type kept struct {
	Calculator, Query string
	Inputs            map[string]any
	View              View
}

// keptLinks returns links that stand in course pages and theses: add to them, and change none.
func keptLinks(t testing.TB) (links []kept) {
	t.Helper()
	data, err := os.ReadFile("testdata/links-v1.json")
	if err == nil {
		err = json.Unmarshal(data, &links)
	}
	if err != nil {
		t.Fatal(err)
	}
	return links
}

func lookup(t testing.TB, id string) *calc.Calculator {
	t.Helper()
	c, err := catalog.Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// open reads a query as a page does.
func open(c *calc.Calculator, query string) (View, *form.Form, []*calc.FieldError) {
	view, pairs := Split(query)
	view, badView := view.Check(c)
	f, unknown := form.New(c, pairs)
	return view, f, slices.Concat(badView, unknown)
}

func TestEarlierLinksRestoreTheirValues(t *testing.T) {
	for _, link := range keptLinks(t) {
		view, f, damage := open(lookup(t, link.Calculator), link.Query)
		if view != link.View || damage != nil || f.Errors != nil {
			t.Errorf("%s?%s: got %+v, %v, %v", link.Calculator, link.Query, view, damage, f.Errors)
		}
		var got map[string]any
		text, _ := json.Marshal(report.Inputs(f.In))
		if err := json.Unmarshal(text, &got); err != nil {
			t.Fatal(err)
		}
		for key, want := range link.Inputs {
			if !reflect.DeepEqual(got[key], want) {
				t.Errorf("%s?%s: %s = %v, want %v", link.Calculator, link.Query, key, got[key], want)
			}
		}
	}
}

func TestCheckRefusesByKeyAndKeepsTheRest(t *testing.T) {
	for query, want := range map[string]struct {
		key  string
		view View
	}{
		"figure=payofs&plot=heat": {"figure", View{Plot: "heat"}},
		"embed=yes&title=A":       {"embed", View{Title: "A"}},
		"edit=vol,fase":           {"edit", View{Edit: "vol"}},
		"results=nothing":         {"results", View{Results: None}},
		"pin=vol%3D-1&theme=dark": {"pin", View{Theme: "dark"}},
	} {
		if view, _, damage := open(lookup(t, "merton"), query); view != want.view || len(damage) != 1 || damage[0].Key != want.key {
			t.Errorf("%s: got %+v and %v", query, view, damage)
		}
	}
}

func TestSpan(t *testing.T) {
	in := lookup(t, "merton").Defaults()
	if got, err := Span(in, "x", "vol:10%:0.5"); err != nil || got != (calc.Span{Key: "vol", From: 0.1, To: 0.5, N: calc.DefaultPoints}) {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, axis := range []string{"", "volume", "vol:0.1", "vol:0.5:0.1", "vol:0:0", "vol:-1:1", "vol:0:NaN", "vol:0.1:0.5:1000000000"} {
		if got, err := Span(in, "x", axis); err == nil {
			t.Errorf("%q is read as %+v", axis, got)
		}
	}
}

// Whatever a link holds, the link that the page then writes restores the same page.
func FuzzLink(f *testing.F) {
	all := catalog.All()
	for _, link := range keptLinks(f) {
		f.Add(uint8(slices.Index(all, lookup(f, link.Calculator))), link.Query)
	}
	f.Add(uint8(4), "?assets=,1e+2,&vol=20%&%zz&=&x=vol_9:1&title=a+b&edit=,")
	f.Fuzz(func(t *testing.T, n uint8, query string) {
		c := all[int(n)%len(all)]
		view, fields, _ := open(c, query)
		written := Join(view, fields.Pairs())
		viewAgain, again, damage := open(c, written)
		if viewAgain != view || damage != nil || !slices.Equal(again.Pairs(), fields.Pairs()) || strings.ContainsAny(written, "#\"<> \n") {
			t.Fatalf("%q is written as %q, which gives %+v, %v and %v", query, written, viewAgain, again.Pairs(), damage)
		}
		for _, in := range c.Inputs {
			fields.Text(in.Key)
		}
		if span, err := Span(fields.In, "x", view.X); err == nil && span.N != calc.DefaultPoints {
			t.Fatalf("%q asks for %d points", view.X, span.N)
		}
	})
}
