package calctest

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// Inputs returns the inputs of a calculator at a query that must be valid.
func Inputs(t testing.TB, d calc.Declaration, query string) calc.Values {
	t.Helper()
	in, err := d.Get().Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Evaluate returns all outputs of a calculator at a query that must have a result.
func Evaluate(t testing.TB, d calc.Declaration, query string) *calc.Result {
	t.Helper()
	result, err := Inputs(t, d, query).Evaluate(calc.Request{})
	if err != nil {
		t.Fatalf("%s?%s: %v", d.ID, query, err)
	}
	for _, message := range Messages(result) {
		CheckWording(t, d.Get(), message)
	}
	return result
}

// WantRefusal checks that a query is refused by the name of the input key.
func WantRefusal(t testing.TB, d calc.Declaration, query, key string) {
	t.Helper()
	defaults := Inputs(t, d, "")
	if !isInput(defaults, key) {
		// An unknown key is refused by its own name, which would pass.
		t.Fatalf("%s has no input %s", d.ID, key)
	}
	in, err := defaults.WithQuery(query)
	if err == nil {
		_, err = in.Evaluate(calc.Request{})
	}
	if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != key {
		t.Errorf("%s?%s: got %v, want a refusal of %s", d.ID, query, err, key)
		return
	}
	CheckWording(t, d.Get(), calc.MessageOf(err))
}

// isInput reports whether key names an input, or an entry of a list.
func isInput(in calc.Values, key string) bool {
	_, err := in.Variable(key)
	return err == nil || in.Calculator().Input(key) != nil
}

// WantValue checks one output to rounding. The wanted Missing is a part of the reason.
func WantValue(t testing.TB, d calc.Declaration, query, output string, want calc.Value) {
	t.Helper()
	got := OutputsAt(t, d, query).Value(output)
	sameNumber := near.Within(got.Number, want.Number, 1e-13*math.Abs(want.Number)) && got.Bound == want.Bound
	sameText := want.Text == "" || got.Text == want.Text
	sameReason := (got.Missing == "") == (want.Missing == "") && strings.Contains(got.Missing, want.Missing)
	if !sameNumber || !sameText || !sameReason {
		t.Errorf("%s?%s: %s = %+v, want %+v", d.ID, query, output, got, want)
	}
}

// WantOnlyWarning checks that the one note is a warning with a text in it; or, with no text, that there is none.
func WantOnlyWarning(t testing.TB, d calc.Declaration, query, text string) {
	t.Helper()
	notes := Evaluate(t, d, query).Notes
	ok := len(notes) == 0
	if text != "" {
		ok = len(notes) == 1 && notes[0].Warning && strings.Contains(notes[0].Text, text)
	}
	if !ok {
		t.Errorf("%s?%s: notes %+v, want %q", d.ID, query, notes, text)
	}
}

// The ways in which a text may stand among the notes.
const (
	Absent  = "absent"
	Note    = "a note"
	Warning = "a warning"
)

// WantNote checks in which way a text stands among the notes.
func WantNote(t testing.TB, d calc.Declaration, query, text, want string) {
	t.Helper()
	notes := Evaluate(t, d, query).Notes
	got := Absent
	if i := slices.IndexFunc(notes, func(n calc.Note) bool { return strings.Contains(n.Text, text) }); i >= 0 {
		got = Note
		if notes[i].Warning {
			got = Warning
		}
	}
	if got != want {
		t.Errorf("%s?%s: %q is %s, want %s: %+v", d.ID, query, text, got, want, notes)
	}
}

// Sweep times a draft sweep of outputs along x, or over x and y. Some of its cells may be refused.
func Sweep(b *testing.B, d calc.Declaration, query string, x, y calc.Span, outputs ...string) {
	in := Inputs(b, d, query)
	x, _ = in.Complete(x)
	y, _ = in.Complete(y)
	grid := in.Grid(x, y, calc.Request{Outputs: outputs, Draft: true})
	for b.Loop() {
		refused := 0
		for cell := range grid.Len() {
			if _, err := grid.Evaluate(cell); errors.Is(err, calc.ErrInternal) {
				b.Fatal(err)
			} else if err != nil {
				refused++
			}
		}
		b.ReportMetric(float64(refused), "refused")
	}
}
