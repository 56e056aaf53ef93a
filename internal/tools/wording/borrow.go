package wording

import "bankrisk/internal/calc"

// Borrowing puts the messages of one calculator into the results of another.
//
// A reference to an input that both have stays a reference. Any other is written with the
// first calculator's label, and advice to change such an input is left out.
type Borrowing struct {
	From *calc.Calculator

	// Shared holds the inputs of From that the borrower hands on unchanged, each with the borrower's key for it.
	Shared map[string]string
}

// Message returns a message for the borrower.
func (b Borrowing) Message(message calc.Message) calc.Message {
	var borrowed calc.Message
	for _, s := range message {
		borrowed = append(borrowed, b.segment(s)...)
	}
	return borrowed
}

// Value returns an output's value for the borrower.
func (b Borrowing) Value(v calc.Value) calc.Value {
	if v.References == "" {
		return v
	}
	return calc.NoValue(b.Message(v.Why()))
}

func (b Borrowing) segment(s calc.Segment) calc.Message {
	switch {
	case s.Kind == calc.Words:
	case s.Kind == calc.Refused:
		return b.refusal(s.Refusal)
	case s.Kind == calc.Advice && !b.sharesAll(s.OnPage):
		return nil
	case s.Kind == calc.Advice || s.Kind == calc.Alternative:
		s.OnPage = b.Message(s.OnPage)
	case refersToInput(s) && b.Shared[s.Key] != "":
		s.Key = b.Shared[s.Key]
	default:
		return fixedText(s.Text, Page{Calc: b.From}.segment(s), s.Key)
	}
	return calc.Message{s}
}

// sharesAll reports whether the borrower has every input that some advice names.
func (b Borrowing) sharesAll(advice calc.Message) bool {
	for _, s := range advice {
		if refersToInput(s) && b.Shared[s.Key] == "" || !b.sharesAll(s.OnPage) {
			return false
		}
	}
	return true
}

// refusal returns a refusal as a clause. It stays typed if the borrower has the refused input.
func (b Borrowing) refusal(e *calc.FieldError) calc.Message {
	problem := b.Message(e.Message())
	if e.Kind == calc.NotAllowed { // the user did not write the value, and needs no advice on how to
		problem = fixedText(e.Problem, Page{Calc: b.From}.Problem(e), e.Cause())
	}
	key := b.Shared[e.Key]
	if key == "" {
		subject := fixedText(e.Key, Page{Calc: b.From}.subject(e), e.Key)
		clause := calc.Messagef("%s %s", subject, problem)
		return withCause(calc.Either(clause.String(), clause), e.Cause())
	}
	own := calc.NewRefusal(key, e.Value, "%s", problem)
	own.Rule = e.Cause()
	if e.Kind == calc.InConflict && b.Shared[e.Conflict.Other] != "" {
		conflict := *e.Conflict
		conflict.Other = b.Shared[conflict.Other]
		own.Kind, own.Conflict = calc.InConflict, &conflict
	}
	return own.Clause()
}

// fixedText returns a part of a message that no longer refers to anything.
func fixedText(onCommandLine, onPage, cause string) calc.Message {
	return withCause(calc.Either(onCommandLine, calc.Say(onPage)), cause)
}

func withCause(alternative calc.Message, cause string) calc.Message {
	alternative[0].Rule = cause
	return alternative
}
