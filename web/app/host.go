package app

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/report"
)

// messageVersion is the value of "bankrisk" in every message between an embed and its host page.
const messageVersion = 1

// mostQuestions limits the messages that wait for their turn.
const mostQuestions = 1000

// host is the page that embeds this one. It hears of inputs and results only once it has asked.
type host struct {
	origin  string
	id      json.RawMessage // of the question that is being answered
	waiting []question      // behind one with an id, which gets the results of its own inputs
	due     bool            // the host must be told once the results have settled
}

// question is a well-formed message from the host page.
type question struct {
	id    json.RawMessage
	pairs []calc.Pair // the inputs to set
}

// envelope has the fields that every message has.
type envelope struct {
	Version int             `json:"bankrisk"`
	Type    string          `json:"type"`
	ID      json.RawMessage `json:"id,omitempty"`
}

// fieldError is one entry of a message of the type "error".
type fieldError struct {
	Key     string `json:"key"`
	Value   string `json:"value"`
	Message string `json:"message"`
}

// hear takes a message from the host page. One that is malformed changes nothing.
func (a *App) hear(origin string, message action.Input) {
	a.host.origin = origin
	q, err := readQuestion(a.Calc, message.Value)
	if err == nil && len(a.host.waiting) >= mostQuestions {
		err = calc.Refuse("id", "at most %d messages may wait for an answer", mostQuestions)
	}
	if err != nil {
		a.postErrors(q.id, err)
		return
	}
	a.host.waiting = append(a.host.waiting, q)
	a.takeQuestions()
}

func readQuestion(c *calc.Calculator, text string) (question, error) {
	var message struct {
		envelope
		Inputs map[string]any
	}
	err := json.Unmarshal([]byte(text), &message)
	q := question{id: message.ID}
	switch {
	case err != nil || len(text) > link.MaxLength || message.Type == "set" && message.Inputs == nil:
		return q, calc.Refuse("inputs", "must be an object of keys and values, of at most %d characters, in a message with bankrisk: %d", link.MaxLength, messageVersion)
	case message.Version != messageVersion:
		return q, &calc.FieldError{Key: "bankrisk", Value: fmt.Sprint(message.Version), Problem: fmt.Sprint("must be ", messageVersion)}
	case message.Type != "set" && message.Type != "get":
		return q, &calc.FieldError{Key: "type", Value: message.Type, Problem: "must be set or get"}
	case message.Type == "get" && len(message.Inputs) > 0:
		return q, &calc.FieldError{Key: "type", Value: message.Type, Problem: "must be set in a message with inputs"}
	}
	for _, key := range slices.Sorted(maps.Keys(message.Inputs)) {
		q.pairs = append(q.pairs, calc.Pair{Key: key, Value: written(message.Inputs[key])})
	}
	if _, unknown := form.New(c, link.Inputs{Pairs: q.pairs}); unknown != nil {
		return q, unknown[0]
	}
	return q, nil
}

// takeQuestions sets the inputs of the waiting messages, up to the first that has an id.
func (a *App) takeQuestions() {
	h := &a.host
	a.Edit(func() {
		for h.id == nil && len(h.waiting) > 0 {
			for _, p := range h.waiting[0].pairs {
				a.Form.Set(p.Key, p.Value)
			}
			h.id = h.waiting[0].id
			h.due = true
			h.waiting = h.waiting[1:]
		}
	})
}

// written returns a JSON value as a link would hold it.
func written(value any) string {
	switch v := value.(type) {
	case nil:
		return ""
	case float64:
		return number.Exact(v)
	case []any:
		entries := make([]string, len(v))
		for i, entry := range v {
			entries[i] = written(entry)
		}
		return strings.Join(entries, ",")
	}
	return fmt.Sprint(value)
}

// TellHost has the host page told of the results once they have settled, if it has ever asked.
func (a *App) TellHost() { a.host.due = true }

// answerHost sends the settled results, or the reasons why there are none.
func (a *App) answerHost() {
	if !a.host.due || a.host.origin == "" {
		return
	}
	id := a.host.id
	a.host.id, a.host.due = nil, false
	if len(a.host.waiting) > 0 {
		a.InBackground(func() func() {
			return func() {
				a.takeQuestions()
				a.AddStep()
			}
		})
	}
	if !a.Stale() {
		a.post(struct {
			envelope
			report.Report
		}{envelope{messageVersion, "results", id}, report.New(a.Shown, a.Shown.Outputs(), a.Result)})
		return
	}
	var reasons []error
	for _, refusal := range slices.Concat(a.Damage, a.Form.Errors) {
		reasons = append(reasons, refusal)
	}
	if a.Refusal != nil {
		reasons = append(reasons, a.Refusal)
	}
	a.postErrors(id, reasons...)
}

func (a *App) postErrors(id json.RawMessage, reasons ...error) {
	fieldErrors := make([]fieldError, len(reasons))
	for i, reason := range reasons {
		fieldErrors[i].Message = reason.Error()
		if refusal, ok := errors.AsType[*calc.FieldError](reason); ok {
			fieldErrors[i].Key, fieldErrors[i].Value = refusal.Key, refusal.Value
		}
	}
	a.post(struct {
		envelope
		Errors []fieldError `json:"errors"`
	}{envelope{messageVersion, "error", id}, fieldErrors})
}

func (a *App) post(message any) {
	text, _ := json.Marshal(message) // its numbers are finite
	a.Browser.Post(text, a.host.origin)
}
