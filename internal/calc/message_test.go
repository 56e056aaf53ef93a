package calc

import (
	"errors"
	"slices"
	"testing"
)

func TestAMessageKeepsItsReferences(t *testing.T) {
	refusal := Refuse("vol", "must be below %s", InputName("steps"))
	m := Messagef("%d %% of %s, or %[2]s=none; %s, as %v and %v", 5, InputName("vol"), "a user's \x000\x00", refusal, errors.New("plain"))
	if got, want := m.String(), "5 % of vol, or vol=none; a user's \x000\x00, as vol: must be below steps and plain"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	var kinds []SegmentKind
	for _, s := range m {
		if s.Kind != Words {
			kinds = append(kinds, s.Kind)
		}
	}
	if want := []SegmentKind{NameOfInput, NameOfInput, Refused}; !slices.Equal(kinds, want) {
		t.Errorf("got the kinds %v, want %v", kinds, want)
	}
}

func TestNotesAndValuesCompareByContent(t *testing.T) {
	note := func(key string) Note { return NewNote("Set %s.", InputCalled(key, "it")) }
	first, again := note("vol"), note("vol")
	if first != again || first == note("steps") || first.Message()[1].Key != "vol" {
		t.Errorf("got %+v and %+v", first.Message(), again.Message())
	}
	if NewWarning("%d rows", 2) != (Note{Text: "2 rows", Warning: true, Rule: "%d rows"}) || NoValue(Say("none")) != (Value{Missing: "none"}) {
		t.Error("a text without references must keep no message")
	}
}

func TestWarningsThatDifferInTheirNumbersHaveOneCause(t *testing.T) {
	cause := func(format string, n int) string { return NewWarning(format, n).Message().Cause() }
	if cause("%d rows", 2) != cause("%d rows", 3) || cause("%d rows", 2) == cause("%d columns", 2) {
		t.Errorf("the cause is %q", cause("%d rows", 2))
	}
}
