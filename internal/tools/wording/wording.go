// Package wording writes refusals and notes for a page: with the labels and units of
// its fields, where the command line has keys and decimals.
package wording

import (
	"strings"

	"bankrisk/internal/calc"
)

// Page describes the page on which a message will stand.
type Page struct {
	Calc *calc.Calculator

	// An embed keeps some inputs from its user. Hidden ones are among the Fixed too.
	Fixed, Hidden []string

	// AsWritten says that refused values come from a file's cells or from a link.
	// They are then shown as they were written, with advice on how to write them.
	AsWritten bool
}

// Text writes a message.
func (p Page) Text(message calc.Message) string {
	var text strings.Builder
	for _, s := range message {
		text.WriteString(p.segment(s))
	}
	return text.String()
}

func (p Page) segment(s calc.Segment) string {
	switch s.Kind {
	case calc.NameOfInput:
		return p.name(s.Key)
	case calc.ValueOfInput:
		return p.value(s.Key, s.Value)
	case calc.InputAndValue:
		return p.setting(s.Key, s.Value)
	case calc.NameOfOutput:
		return p.outputName(s.Key)
	case calc.Advice:
		if !p.canFollow(s.OnPage) {
			return ""
		}
		return p.Text(s.OnPage)
	case calc.Alternative:
		return p.Text(s.OnPage)
	case calc.Refused:
		return p.refusal(s.Refusal)
	default:
		return s.Text
	}
}

// canFollow reports whether the user can change every input that some advice names.
func (p Page) canFollow(advice calc.Message) bool {
	for _, s := range advice {
		if refersToInput(s) && !p.CanChange(s.Key) || !p.canFollow(s.OnPage) {
			return false
		}
	}
	return true
}

func refersToInput(s calc.Segment) bool {
	return s.Kind == calc.NameOfInput || s.Kind == calc.ValueOfInput || s.Kind == calc.InputAndValue
}

// Error writes an error as a clause.
func (p Page) Error(err error) string { return p.Text(calc.MessageOf(err)) }

// Missing writes why a value is missing, as a clause.
func (p Page) Missing(v calc.Value) string { return p.Text(v.Why()) }

// Notes returns notes whose Text is written for the page. It leaves out a note that is only advice which the user cannot follow.
func (p Page) Notes(notes []calc.Note) []calc.Note {
	var written []calc.Note
	for _, note := range notes {
		if text := p.Text(note.Message()); text != "" {
			written = append(written, calc.Note{Text: text, Warning: note.Warning})
		}
	}
	return written
}
