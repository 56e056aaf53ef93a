package link_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

func TestLongValuesStayInMemoryUnderAToken(t *testing.T) {
	c := &calc.Calculator{Inputs: []calc.Input{{Key: "a", Label: "Choices"}, {Key: "b"}}}
	// The quotes are three times as long in a query.
	inputs := link.Inputs{Pairs: []calc.Pair{{Key: "a", Value: strings.Repeat(`"`, 4000)}, {Key: "b", Value: "short"}}}
	overflow := &link.Overflow{}
	short := overflow.Shorten(inputs)
	if query := link.Join(link.View{}, short); len(query) > 100 || !strings.Contains(query, "b=short") {
		t.Errorf("the query is %.200s", query)
	}
	if restored, lost := overflow.Restore(c, short); lost != nil || !slices.Equal(restored.Pairs, inputs.Pairs) {
		t.Errorf("restored %.100v, and lost %v", restored, lost)
	}
	for i := range 40 {
		overflow.Shorten(link.Inputs{Pairs: []calc.Pair{{Key: "a", Value: fmt.Sprint(i, strings.Repeat("x", 1<<20))}}})
	}
	if restored, lost := overflow.Restore(c, short); len(lost) != 1 || lost[0].Key != "a" || !slices.Equal(restored.Pairs, inputs.Pairs[1:]) {
		t.Errorf("once the value is forgotten, restored %.100v, and lost %v", restored, lost)
	}
}
