package app

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/form"
	"bankrisk/internal/link"
	"bankrisk/internal/number"
	"bankrisk/internal/report"
)

// messageVersion is the value of "bankrisk" in every message between an embed and its host page.
const messageVersion = 1

// host is the page that embeds this one. It hears of inputs and results only once it has asked.
type host struct {
	origin string
	id     json.RawMessage // of its last message
	due    bool
}

type envelope struct {
	Version int             `json:"bankrisk"`
	Type    string          `json:"type"`
	ID      json.RawMessage `json:"id,omitempty"`
}

type complaint struct {
	Key     string `json:"key"`
	Value   string `json:"value"`
	Message string `json:"message"`
}

// hear takes a message from the host page. One that is malformed changes nothing.
func (a *app) hear(origin, text string) {
	var message struct {
		envelope
		Inputs map[string]any
	}
	err := json.Unmarshal([]byte(text), &message)
	a.host = host{origin: origin, id: message.ID}
	switch {
	case err != nil || len(text) > link.MaxLength:
		err = calc.Refuse("inputs", "must be an object of keys and values, of at most %d characters, in a message with bankrisk: %d", link.MaxLength, messageVersion)
	case message.Version != messageVersion:
		err = &calc.FieldError{Key: "bankrisk", Value: fmt.Sprint(message.Version), Problem: fmt.Sprint("must be ", messageVersion)}
	case message.Type != "set" && message.Type != "get":
		err = &calc.FieldError{Key: "type", Value: message.Type, Problem: "must be set or get"}
	}
	var pairs []calc.Pair
	for _, key := range slices.Sorted(maps.Keys(message.Inputs)) {
		pairs = append(pairs, calc.Pair{Key: key, Value: written(message.Inputs[key])})
	}
	if _, unknown := form.New(a.Calc, pairs); err == nil && unknown != nil {
		err = unknown[0]
	}
	if err != nil {
		a.complain(err)
		return
	}
	a.host.due = true
	a.edit(func() {
		for _, p := range pairs {
			if message.Type == "set" {
				a.Form.Set(p.Key, p.Value)
			}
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

// tellHost sends the settled results, or the reasons why there are none.
func (a *app) tellHost() {
	if !a.host.due || a.host.origin == "" {
		return
	}
	a.host.due = false
	if !a.Stale() {
		a.post(struct {
			envelope
			report.Report
		}{a.envelope("results"), report.New(a.Shown, a.Shown.Outputs(), a.Result)})
		return
	}
	var reasons []error
	for _, refusal := range slices.Concat(a.Damage, a.Form.Errors) {
		reasons = append(reasons, refusal)
	}
	if a.Refusal != nil {
		reasons = append(reasons, a.Refusal)
	}
	a.complain(reasons...)
}

func (a *app) complain(reasons ...error) {
	complaints := make([]complaint, len(reasons))
	for i, reason := range reasons {
		complaints[i].Message = reason.Error()
		if refusal, ok := errors.AsType[*calc.FieldError](reason); ok {
			complaints[i].Key, complaints[i].Value = refusal.Key, refusal.Value
		}
	}
	a.post(struct {
		envelope
		Errors []complaint `json:"errors"`
	}{a.envelope("error"), complaints})
}

// envelope starts a message. Only the first one after a question carries its id.
func (a *app) envelope(kind string) envelope {
	e := envelope{messageVersion, kind, a.host.id}
	a.host.id = nil
	return e
}

func (a *app) post(message any) {
	text, _ := json.Marshal(message) // its numbers are finite
	a.browser.Post(text, a.host.origin)
}
