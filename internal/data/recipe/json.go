package recipe

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// syntaxError says where a text stops being JSON.
type syntaxError struct{ line int }

func (e *syntaxError) Error() string {
	return fmt.Sprintf("check the commas, quotes and brackets around line %d", e.line)
}

// wrongValue refuses the value of a field. It completes a sentence whose subject has the field.
func wrongValue(field, value, allowed string) error {
	return fmt.Errorf("gives %s the value %s; it must be %s", field, shown(value), allowed)
}

// shown returns a value of JSON on one line, and without its quotes.
func shown(value string) string {
	if value == "" || value == `""` {
		return `""`
	}
	return calc.Quote(strings.Join(strings.Fields(strings.ReplaceAll(value, `"`, "")), " "))
}

// decode reads a JSON object into a pointer to a struct, and refuses a field that the struct lacks.
// It reads all fields that it can. Its error is a *syntaxError, or else completes a sentence whose subject is the object.
func decode(text []byte, into any) error {
	var given map[string]json.RawMessage
	err := json.Unmarshal(text, &given)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return &syntaxError{1 + bytes.Count(text[:syntax.Offset], []byte("\n"))}
	}
	if err != nil {
		return fmt.Errorf("is %s; it must be fields between { and }", shown(string(text)))
	}
	object := reflect.ValueOf(into).Elem()
	names := fieldNames(object.Type())
	var first error
	for _, name := range slices.Sorted(maps.Keys(given)) {
		var err error
		if i := slices.Index(names, name); i < 0 {
			err = fmt.Errorf("has the unknown field %s; the fields are %s", calc.Quote(name), calc.Enumerate(names, "and"))
		} else if json.Unmarshal(given[name], object.Field(i).Addr().Interface()) != nil {
			err = wrongValue(name, string(given[name]), allowedIn(object.Field(i).Type()))
		}
		if first == nil {
			first = err
		}
	}
	return first
}

// fieldNames returns those that the fields of a struct have in JSON.
func fieldNames(object reflect.Type) []string {
	names := make([]string, object.NumField())
	for i := range names {
		names[i], _, _ = strings.Cut(object.Field(i).Tag.Get("json"), ",")
	}
	return names
}

// allowedIn says what a field of some type can hold.
func allowedIn(field reflect.Type) string {
	switch field.Kind() {
	case reflect.String:
		return "a text in quotes"
	case reflect.Int:
		return "a whole number, without quotes"
	case reflect.Bool:
		return "true or false, without quotes"
	case reflect.Slice:
		return "a list between [ and ]"
	default:
		return `pairs of texts, as in {"name": "value"}`
	}
}

func encode(v any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v) // it holds only texts and whole numbers
	return strings.TrimSpace(text.String())
}
