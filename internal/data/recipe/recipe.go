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
	"bankrisk/internal/data/cells"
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
	return cells.IsJSON(start) && bytes.Contains(start[:min(len(start), OpeningLength)], []byte(`"`+Format+`"`))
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
		return r, fmt.Errorf("is no recipe: it gives format %s; it must be %s", valueOrNone(s.Format), Format)
	case s.Version > Version:
		return r, fmt.Errorf("has version %d of the format, and this program reads up to version %d; update the program", s.Version, Version)
	case err != nil:
		return r, err
	case s.Version < 1:
		return r, fmt.Errorf("gives version the value %d, or none; it must be from 1 to %d", s.Version, Version)
	}
	for _, key := range slices.Sorted(maps.Keys(s.Inputs)) {
		value := string(s.Inputs[key])
		if strings.ContainsAny(value[:1], "[{") || value == "null" {
			return r, wrongValue("the input "+calc.Quote(key), value, "a text or a number")
		}
		_ = json.Unmarshal(s.Inputs[key], &value) // a number stays as it is written
		r.Inputs = append(r.Inputs, calc.Pair{Key: key, Value: value})
	}
	r.Sources, err = readSources(s.Sources)
	for i := 0; i < len(r.Sources) && err == nil; i++ {
		if r.Sources[i].File == "" {
			err = fmt.Errorf("has a source %d that gives file no value; it must be a path from the recipe's folder", i+1)
		}
	}
	return r, err
}

func valueOrNone(value string) string {
	if value == "" {
		return "no value"
	}
	return "the value " + calc.Quote(value)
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
	if err := json.Unmarshal([]byte(text), &list); err != nil {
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
