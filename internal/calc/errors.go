package calc

import (
	"cmp"
	"slices"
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
	other.Subject = subject
	other.References = Either(e.Problem, Messagef(format, args...))
	return &other
}

// Adding returns the same refusal with more text at its end, which does not change its Cause.
func (e *FieldError) Adding(more Message) *FieldError {
	problem := slices.Concat(e.Message(), more)
	other := *e
	other.Problem = problem.String()
	other.Rule = cmp.Or(e.Rule, e.Problem)
	other.References = problem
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
