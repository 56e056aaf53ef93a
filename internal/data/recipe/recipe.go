// Package recipe reads and writes how some files are to be read: the layouts, the options and the user's answers. A recipe holds no data.
//
// Recipes are stored, so every version of the format must stay readable.
package recipe

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
)

// The name of the format, and its present version.
const (
	Format  = "bankrisk-recipe"
	Version = 1
)

// OpeningLength is the number of a file's first bytes that tell whether it is a recipe.
const OpeningLength = 4096

// Recipe is how some files are read.
type Recipe struct {
	Inputs  []calc.Pair // of the calculator, but for its files
	Sources []layout.Source
}

// stored is a Recipe as JSON.
type stored struct {
	Format  string                     `json:"format"`
	Version int                        `json:"version"`
	Inputs  map[string]json.RawMessage `json:"inputs"`
	Sources []json.RawMessage          `json:"sources"`
}

// Is reports whether a file seems from its start to be a recipe.
func Is(start []byte) bool {
	return bytes.Contains(start[:min(len(start), OpeningLength)], []byte(`"`+Format+`"`))
}

// Read reads a recipe. Its error completes a sentence whose subject is the file.
func Read(text []byte) (r Recipe, err error) {
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	var s stored
	err = decode(text, &s)
	_, isMalformed := errors.AsType[*syntaxError](err)
	switch {
	case isMalformed:
		return r, fmt.Errorf("is not JSON: %w", err)
	case s.Format != Format:
		return r, fmt.Errorf("is no recipe: its format must be %s", Format)
	case s.Version > Version:
		return r, fmt.Errorf("has version %d of the format, and this program reads up to version %d; update the program", s.Version, Version)
	case err != nil:
		return r, err
	case s.Version < 1:
		return r, fmt.Errorf("must have a version, from 1 to %d", Version)
	}
	for _, key := range slices.Sorted(maps.Keys(s.Inputs)) {
		value := string(s.Inputs[key])
		if json.Unmarshal(s.Inputs[key], &value) != nil && strings.ContainsAny(value[:1], "[{") {
			return r, fmt.Errorf("gives the input %s the value %s; it must be a text or a number", calc.Quote(key), calc.Quote(value))
		}
		r.Inputs = append(r.Inputs, calc.Pair{Key: key, Value: value})
	}
	r.Sources, err = readSources(s.Sources)
	for i := 0; i < len(r.Sources) && err == nil; i++ {
		if r.Sources[i].File == "" {
			err = fmt.Errorf("has a source %d that names no file", i+1)
		}
	}
	return r, err
}

// Write returns a recipe's text, with a line for each input and each source.
func (r Recipe) Write() []byte {
	var inputs, sources []string
	for _, p := range r.Inputs {
		inputs = append(inputs, "\n    "+encode(p.Key)+": "+encode(p.Value))
	}
	for _, s := range r.Sources {
		sources = append(sources, "\n    "+encode(storedOf(s)))
	}
	return fmt.Appendf(nil, "{\n  \"format\": %q,\n  \"version\": %d,\n  \"inputs\": {%s\n  },\n  \"sources\": [%s\n  ]\n}\n",
		Format, Version, strings.Join(inputs, ","), strings.Join(sources, ","))
}

// ReadSources reads a list of sources alone, as an input holds them. An empty text has none.
func ReadSources(text string) ([]layout.Source, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	var list []json.RawMessage
	if err := decode([]byte(text), &list); err != nil {
		return nil, errors.New("must be a list of sources in JSON, as a recipe has")
	}
	return readSources(list)
}

// WriteSources returns the text that ReadSources reads.
func WriteSources(sources []layout.Source) string {
	if len(sources) == 0 {
		return ""
	}
	list := make([]source, len(sources))
	for i, s := range sources {
		list[i] = storedOf(s)
	}
	return encode(list)
}

func readSources(list []json.RawMessage) ([]layout.Source, error) {
	sources := make([]layout.Source, len(list))
	for i, text := range list {
		var s source
		err := decode(text, &s)
		if err == nil {
			sources[i], err = s.typed()
		}
		if err != nil {
			return nil, fmt.Errorf("has a source %d that %w", i+1, err)
		}
	}
	return sources, nil
}

// syntaxError says where a text stops being JSON.
type syntaxError struct{ line int }

func (e *syntaxError) Error() string {
	return fmt.Sprintf("check the commas, quotes and brackets around line %d", e.line)
}

// decode refuses unknown fields. Its error is a *syntaxError, or else a predicate.
func decode(text []byte, into any) error {
	err := json.Unmarshal(text, into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return &syntaxError{1 + bytes.Count(text[:syntax.Offset], []byte("\n"))}
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("has a JSON %s as %s, which cannot stand there", wrong.Value, calc.Quote(strings.Trim(wrong.Field+" ", " ")))
	}
	if err != nil {
		return err
	}
	strict := json.NewDecoder(bytes.NewReader(text))
	strict.DisallowUnknownFields()
	if err := strict.Decode(into); err != nil {
		return fmt.Errorf("has the %s", strings.TrimPrefix(err.Error(), "json: "))
	}
	return nil
}

func encode(v any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(v) // it holds only texts and whole numbers
	return strings.TrimSpace(text.String())
}
