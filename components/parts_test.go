package components

import (
	"slices"
	"testing"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

func TestOnlyChangedPartsArePatched(t *testing.T) {
	region := func(class, a, b string) Region {
		return Region{"whole", h.Div(h.Class(class), part("a", h.P(g.Text(a))), part("b", h.P(g.Text(b))))}
	}
	var shown *Rendering
	for _, step := range []struct {
		region Region
		want   []Patch
	}{
		{region("x", "1", "2"), []Patch{{"whole", `<div class="x"><p>1</p><p>2</p></div>`}}},
		{region("x", "1", "2"), nil},
		{region("x", "100", "2"), []Patch{{"a", "<p>100</p>"}}},
		{region("y", "100", "3"), []Patch{{"whole", `<div class="y"><p>100</p><p>3</p></div>`}}},
	} {
		var got []Patch
		if shown, got = step.region.Update(shown); !slices.Equal(got, step.want) {
			t.Errorf("got %v, want %v", got, step.want)
		}
	}
}
