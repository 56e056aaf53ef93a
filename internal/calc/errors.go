package calc

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// FieldError is a refusal that names the input, its value and what is allowed.
// Make one with Refuse or NewRefusal if its text names an input.
type FieldError struct {
	Key     string
	Value   string // as given
	Problem string // completes a sentence whose subject is the value: "must be …"

	Kind       RefusalKind
	Rule       string    // see Cause
	References Message   // the Problem, if it has any; see Message
	Subject    Message   // what a page says in place of the input's label and value, if not those
	Conflict   *Conflict // of the kind InConflict
	Readings   []string  // what the value may mean, each written so that it is accepted
}

// RefusalKind says by which rule a value is refused.
type RefusalKind int

// The kinds.
const (
	ByRule     RefusalKind = iota // one of the calculator's, or of a file's reader
	NotAllowed                    // the value is none of those that the input declares
	InConflict                    // with another input
)

// NewRefusal returns the refusal of a value. Its last arguments are those of Messagef.
func NewRefusal(key, value, format string, args ...any) *FieldError {
	problem := Messagef(format, args...)
	refusal := &FieldError{Key: key, Value: value, Problem: problem.String(), Rule: problem.Cause()}
	if problem.HasReferences() {
		refusal.References = problem
	}
	return refusal
}

// Message returns the Problem with its references.
func (e *FieldError) Message() Message {
	if e.References != nil {
		return e.References
	}
	return Say(e.Problem)
}

// Cause identifies the input and the rule that refused it, as Message.Cause does.
func (e *FieldError) Cause() string {
	if e.Kind == NotAllowed {
		return e.Key
	}
	return e.Key + " " + cmp.Or(e.Rule, e.Problem)
}

// OnPage returns the same refusal with other words for a page, whose user acts differently.
// A nil subject is the input's label and value. The last arguments are those of Messagef.
func (e *FieldError) OnPage(subject Message, format string, args ...any) *FieldError {
	other := *e
	other.Subject, other.References = subject, Either(e.Problem, Messagef(format, args...))
	return &other
}

// Adding returns the same refusal with more text at its end, which does not change its Cause.
func (e *FieldError) Adding(more Message) *FieldError {
	other, problem := *e, slices.Concat(e.Message(), more)
	other.Problem, other.Rule, other.References = problem.String(), cmp.Or(e.Rule, e.Problem), problem
	return &other
}

// Of returns the same refusal of another key or value.
func (e *FieldError) Of(key, value string) *FieldError {
	other := *e
	other.Key, other.Value = key, value
	return &other
}

func (e *FieldError) Error() string {
	if e.Value == "" {
		return Quote(e.Key) + ": " + e.Problem
	}
	return Quote(e.Key) + "=" + Quote(e.Value) + ": " + e.Problem
}

// Refuse returns the error with which Eval or Draw turns down the input key.
// The text says what is allowed and why: "must be below 95.12 %: no loan …".
// It names other inputs as Messagef does. The input's value is filled in later.
func Refuse(key, format string, args ...any) error { return NewRefusal(key, "", format, args...) }

// Quote makes a user's text fit for one line of a message.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		text = string(runes[:60]) + "…"
	}
	if quoted := strconv.Quote(text); text == "" || len(quoted) != len(text)+2 {
		return quoted
	}
	return text
}

// Enumerate joins one text or more for a sentence: "a, b and c", with the conjunction "and".
func Enumerate(texts []string, conjunction string) string {
	last := len(texts) - 1
	if last == 0 {
		return texts[0]
	}
	return strings.Join(texts[:last], ", ") + " " + conjunction + " " + texts[last]
}

// CountRows writes a number of rows: "1 row", "2 rows".
func CountRows(n int) string {
	if n == 1 {
		return "1 row"
	}
	return strconv.Itoa(n) + " rows"
}

// Quoted lists the first few of a user's texts for a message.
func Quoted(texts []string, most int) string {
	var items []string
	for _, text := range texts[:min(len(texts), most)] {
		items = append(items, Quote(text))
	}
	if len(texts) > most {
		items = append(items, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(items, ", ")
}

// Nearest returns the known word that is closest to word.
func Nearest(word string, known []string) string {
	word = strings.ToLower(Quote(word))
	best, bestDistance := "", 0
	for _, k := range known {
		d := 2 * levenshtein.ComputeDistance(word, k)
		if strings.HasPrefix(word, k) || strings.HasPrefix(k, word) {
			d = min(d, 3)
		}
		if best == "" || d < bestDistance {
			best, bestDistance = k, d
		}
	}
	return best
}
