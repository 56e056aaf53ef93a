package calc

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/state/wire"
)

// Message is a text that keeps its references to inputs and outputs. The command line and
// exported files print it with String, which names keys. A page has package wording write it with labels and units.
type Message []Segment

// Segment is a part of a Message.
type Segment struct {
	Kind SegmentKind
	Text string // as the command line prints it
	Rule string // what stays the same when the numbers in Text change, if not Text; see Message.Cause

	Key, Value string      // of the input or the output; the value is written as in a link
	OnPage     Message     // of an Alternative or of Advice
	Refusal    *FieldError // of a Refused
}

// SegmentKind says what a Segment refers to.
type SegmentKind int

// The kinds. Each but Words has a function that makes it.
const (
	Words         SegmentKind = iota
	NameOfInput               // InputName
	ValueOfInput              // InputValue
	InputAndValue             // InputSetTo
	NameOfOutput              // OutputName
	Alternative               // Either
	Advice                    // Advise
	Refused                   // MessageOf
)

// Say returns the message of a text that refers to nothing.
func Say(text string) Message {
	if text == "" {
		return nil
	}
	return Message{{Text: text}}
}

// InputName refers to an input or a variable: vol on the command line, and “Asset volatility” on a page.
func InputName(key string) Message { return Message{{Kind: NameOfInput, Text: key, Key: key}} }

// InputCalled is InputName for an input that the command line describes in words, such as "the horizon".
func InputCalled(key, words string) Message {
	return Message{{Kind: NameOfInput, Text: words, Key: key}}
}

// Mention refers to an input in words and with its value on the command line: "the assets (100)".
// A page gives only the label, since its field shows the value, or else an embed hides it.
func (v Values) Mention(key, words string) Message {
	return InputCalled(key, words+" ("+v.Written(key)+")")
}

// InputValue refers to a value of an input: dmy or 0.2 on the command line, and “Day first” or 20 % on a page.
func InputValue(key, written string) Message {
	return Message{{Kind: ValueOfInput, Text: Quote(written), Key: key, Value: written}}
}

// InputSetTo refers to an input with a value: vol=0.2 on the command line, and “Asset volatility” at 20 % on a page.
func InputSetTo(key, written string) Message {
	return Message{{Kind: InputAndValue, Text: key + "=" + Quote(written), Key: key, Value: written}}
}

// SetInput tells the user to give an input a value, in words that start with a small letter: "set vol=0.2" on the command line,
// and "set “Asset volatility” to 20 %" on a page.
func SetInput(key, written string) Message {
	return Either("set "+InputSetTo(key, written).String(), Messagef("set %s to %s", InputName(key), InputValue(key, written)))
}

// OutputName refers to an output: pd on the command line, and “Default probability” on a page.
func OutputName(key string) Message { return Message{{Kind: NameOfOutput, Text: key, Key: key}} }

// Either has one text for the command line and another for a page. Use it where
// the user acts differently, such as by typing an option or by choosing a column.
func Either(onCommandLine string, onPage Message) Message {
	return Message{{Kind: Alternative, Text: onCommandLine, OnPage: onPage}}
}

// Advise is Messagef for a part that tells the user to change the inputs which it refers to.
// A page on which one of those is fixed leaves it out, so the rest must read well without it.
func Advise(format string, args ...any) Message {
	advice := Messagef(format, args...)
	return Message{{Kind: Advice, Text: advice.String(), OnPage: advice}}
}

// MessageOf returns the message of an error. A refusal stays a typed part of it.
func MessageOf(err error) Message {
	if refusal, ok := errors.AsType[*FieldError](err); ok && error(refusal) == err { //nolint:errorlint // a wrapper has words of its own
		return Message{{Kind: Refused, Text: refusal.Error(), Refusal: refusal}}
	}
	return Say(err.Error())
}

// Clause is MessageOf for a refusal within a sentence. The command line then leaves out the value: "vol must be …".
func (e *FieldError) Clause() Message {
	return Message{{Kind: Refused, Text: e.Key + " " + e.Problem, Refusal: e}}
}

// Messagef is fmt.Sprintf, but keeps the references of those arguments that are a Message or an error.
func Messagef(format string, args ...any) Message {
	text := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(args, mayRefer) {
		return wordsOf(format, text)
	}
	// Each of those arguments is printed as its number, between two marks that the text does not have.
	mark := "\x00"
	for strings.Contains(text, mark) {
		mark += "\x01"
	}
	var inserted []Message
	var marked []any
	for _, arg := range args {
		if err, isError := arg.(error); isError {
			arg = MessageOf(err)
		}
		if m, isMessage := arg.(Message); isMessage {
			arg = mark + strconv.Itoa(len(inserted)) + mark
			inserted = append(inserted, m)
		}
		marked = append(marked, arg)
	}
	var message Message
	for i, piece := range strings.Split(fmt.Sprintf(format, marked...), mark) {
		if i%2 == 0 {
			message = append(message, wordsOf(format, piece)...)
			continue
		}
		n, _ := strconv.Atoi(piece) // it was printed above
		message = append(message, inserted[n]...)
	}
	return message
}

// wordsOf is Say for a text that was printed with a format.
func wordsOf(format, text string) Message {
	words := Say(text)
	if words != nil && text != format {
		words[0].Rule = format
	}
	return words
}

func mayRefer(arg any) bool {
	switch arg.(type) {
	case Message, error:
		return true
	default:
		return false
	}
}

// JoinMessages is strings.Join for messages.
func JoinMessages(messages []Message, separator string) Message {
	var joined Message
	for i, m := range messages {
		if i > 0 {
			joined = append(joined, Say(separator)...)
		}
		joined = append(joined, m...)
	}
	return joined
}

// String returns the message as the command line prints it.
func (m Message) String() string {
	if len(m) == 1 {
		return m[0].Text
	}
	var text strings.Builder
	for i := range m {
		text.WriteString(m[i].Text)
	}
	return text.String()
}

// Cause identifies the rule that made a message. Two messages have the same cause if they come from the same
// formats and refer to the same inputs, whatever their numbers. So a word that tells causes apart
// must be part of a format, or be an argument that is a Message. The result is not for reading.
func (m Message) Cause() string {
	if len(m) == 1 {
		return m[0].cause()
	}
	var cause strings.Builder
	for i := range m {
		cause.WriteString(m[i].cause())
	}
	return cause.String()
}

func (s *Segment) cause() string {
	switch {
	case s.Rule != "":
		return s.Rule
	case s.Kind == Words:
		return s.Text
	case s.Kind == Refused:
		return s.Refusal.Cause()
	case s.Kind == Alternative || s.Kind == Advice:
		return s.OnPage.Cause()
	}
	return s.Key
}

// WithoutStop returns a message of whole sentences without its last full stop, so that it can end a clause.
func (m Message) WithoutStop() Message {
	if len(m) == 0 {
		return m
	}
	trimmed := slices.Clone(m)
	last := &trimmed[len(m)-1]
	last.Text = strings.TrimSuffix(last.Text, ".")
	last.OnPage = last.OnPage.WithoutStop()
	return trimmed
}

// HasReferences reports whether a page may write the message otherwise than String does.
func (m Message) HasReferences() bool {
	for i := range m {
		if m[i].Kind != Words {
			return true
		}
	}
	return false
}

// Kept is a Message in a form that == compares by content, since other programs may compare a Value or a Note so.
// It stands beside the message's plain text, and is empty if that text says it all.
type Kept string

func (m Message) kept() Kept {
	if !m.HasReferences() {
		return ""
	}
	bytes, _ := wire.Append(nil, &m) // it holds no number
	return Kept(bytes)
}

// or returns the message that was kept, or else that of its plain text.
func (k Kept) or(text string) Message {
	var m Message
	if k == "" || wire.Read([]byte(k), &m) != nil {
		return Say(text)
	}
	return m
}
