package calctest

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/wording"
)

// commandSyntax matches what only the command line may say: a key with an underscore, a setting, or a command.
var commandSyntax = regexp.MustCompile(`[a-z][a-z0-9]*_[a-z0-9]\w*|\w+=|bankrisk `)

// CheckWording checks that a calculator's page can write a message with its own labels, and without keys or link syntax.
func CheckWording(t testing.TB, c *calc.Calculator, message calc.Message) {
	t.Helper()
	for _, flaw := range wordingFlaws(c, message) {
		t.Errorf("%s: a message %s", c.ID, flaw)
	}
}

// CheckBatchWording is CheckWording for a batch, whose page has the options for reading a file too.
func CheckBatchWording(t testing.TB, c *calc.Calculator, message calc.Message) {
	t.Helper()
	withOptions := *c
	withOptions.Inputs = slices.Concat(c.Inputs, wording.ReadingOptions())
	CheckWording(t, &withOptions, message)
}

// Messages returns a result's notes, and the reasons for its missing values.
func Messages(result *calc.Result) []calc.Message {
	var messages []calc.Message
	for _, note := range result.Notes {
		messages = append(messages, note.Message())
	}
	for _, key := range slices.Sorted(maps.Keys(result.Values)) {
		if v := result.Values[key]; v.Missing != "" {
			messages = append(messages, v.Why())
		}
	}
	return messages
}

// plotMessages returns the distinct notes on a plot's points, and the reasons for its table's missing values.
func plotMessages(plot calc.Plot) []calc.Message {
	byText := map[string]calc.Message{}
	add := func(details calc.Details) {
		for point, note := range details.Notes {
			byText[note] = calc.Say(note)
			if message := details.References[point]; message != nil {
				byText[note] = message
			}
		}
	}
	for _, s := range plot.Series {
		add(s.Details)
	}
	if plot.Field != nil {
		add(plot.Field.Details)
	}
	if plot.Table != nil {
		for _, v := range slices.Concat(plot.Table.Rows...) {
			byText[v.Missing] = v.Why()
		}
	}
	return slices.Collect(maps.Values(byText))
}

// wordingFlaws says what is wrong with a message on a calculator's page. Each flaw completes "The message …".
func wordingFlaws(c *calc.Calculator, message calc.Message) []string {
	check := wordingCheck{c: c}
	page := wording.Page{Calc: c}
	if syntax := commandSyntax.FindString(page.Text(check.withoutTyped(message))); syntax != "" {
		check.flaws = append(check.flaws, fmt.Sprintf("shows %q on the page", syntax))
	}
	for i := range check.flaws {
		check.flaws[i] += ": " + page.Text(message)
	}
	return check.flaws
}

// wordingCheck collects the references that a calculator's page cannot resolve.
type wordingCheck struct {
	c     *calc.Calculator
	flaws []string
}

// withoutTyped checks a message's references. It returns the message without
// the values of text fields, which may have any syntax since the user types them so.
func (w *wordingCheck) withoutTyped(message calc.Message) calc.Message {
	var rest calc.Message
	for _, s := range message {
		switch s.Kind {
		case calc.NameOfInput:
			w.input(s.Key)
		case calc.ValueOfInput, calc.InputAndValue:
			if isTyped(w.input(s.Key)) {
				continue
			}
			w.value(s.Key, s.Value)
		case calc.NameOfOutput:
			if !slices.ContainsFunc(w.c.Outputs, func(o calc.Output) bool { return o.Key == s.Key }) {
				w.flaws = append(w.flaws, "names the unknown output "+s.Key)
			}
		case calc.Alternative, calc.Advice:
			s.OnPage = w.withoutTyped(s.OnPage)
		case calc.Refused:
			s.Refusal = w.refusal(s.Refusal)
		case calc.Words:
		}
		rest = append(rest, s)
	}
	return rest
}

func (w *wordingCheck) refusal(e *calc.FieldError) *calc.FieldError {
	rest := e.OnPage(w.withoutTyped(e.Subject), "%s", w.withoutTyped(e.Message()))
	if in := w.input(e.Key); isTyped(in) || e.Kind == calc.NotAllowed {
		rest.Value = ""
	}
	return rest
}

func (w *wordingCheck) input(key string) *calc.Input {
	in := w.c.InputOf(key)
	if in == nil {
		w.flaws = append(w.flaws, "names the unknown input "+key)
	}
	return in
}

func (w *wordingCheck) value(key, written string) {
	in := w.c.InputOf(key)
	if in != nil && in.Kind == calc.Choice && !slices.ContainsFunc(in.Options, func(o calc.Option) bool { return o.Value == written }) {
		w.flaws = append(w.flaws, "names the unknown option "+written+" of "+key)
	}
}

func isTyped(in *calc.Input) bool { return in != nil && (in.Kind == calc.Text || in.Kind == calc.File) }
