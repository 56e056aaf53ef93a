// Package scenario reads and writes saved scenarios. The browser's store and
// exported files hold the same versioned JSON.
package scenario

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"bankrisk/internal/link"
)

const (
	format  = "bankrisk-scenarios"
	version = 1

	// MaxFileSize is the largest file that is read, in bytes.
	MaxFileSize = 2 << 20
	// MaxName is the longest name, in characters.
	MaxName = 200
)

// Scenario is a named link to a calculator.
type Scenario struct {
	Name       string `json:"name"`
	Calculator string `json:"calculator"`
	Query      string `json:"query"`
}

type file[T any] struct {
	Format    string `json:"format"`
	Version   int    `json:"version"`
	Scenarios []T    `json:"scenarios"`
}

// Check returns an error if the scenario cannot be saved or opened.
func (s Scenario) Check() error {
	switch length := utf8.RuneCountInString(s.Name); {
	case strings.TrimSpace(s.Name) == "" || length > MaxName:
		return fmt.Errorf("the name must have 1 to %d characters, but has %d", MaxName, length)
	case s.Calculator == "" || strings.Trim(s.Calculator, "abcdefghijklmnopqrstuvwxyz0123456789-") != "":
		return fmt.Errorf("the calculator must be an id such as merton, but is %.40q", s.Calculator)
	case len(s.Query) > link.MaxLength:
		return fmt.Errorf("the query must have at most %d characters, but has %d", link.MaxLength, len(s.Query))
	}
	return nil
}

// Encode returns the file that holds the scenarios.
func Encode(scenarios ...Scenario) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(file[Scenario]{format, version, scenarios}) // strings cannot fail
	return out.Bytes()
}

// Decode returns the sound scenarios of a file, and what is wrong with each of
// the others. It fails only if the file as a whole cannot be read.
func Decode(data []byte) (scenarios []Scenario, damaged []string, err error) {
	if len(data) > MaxFileSize {
		return nil, nil, fmt.Errorf("it is larger than the limit of %d MB", MaxFileSize>>20)
	}
	// An editor may have saved the file with a byte-order mark, or as UTF-16.
	if data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data); err != nil || !utf8.Valid(data) {
		return nil, nil, errors.New("it is not text in UTF-8 or UTF-16")
	}
	var f file[json.RawMessage]
	if err := json.Unmarshal(data, &f); err != nil {
		return nil, nil, fmt.Errorf("it is not a scenario file (%w)", err)
	}
	switch {
	case f.Format != format:
		return nil, nil, fmt.Errorf("its format must be %q, but is %.40q", format, f.Format)
	case f.Version != version:
		return nil, nil, fmt.Errorf("its version is %d, and this release reads version %d", f.Version, version)
	}
	for i, raw := range f.Scenarios {
		var s Scenario
		err := json.Unmarshal(raw, &s)
		if err == nil {
			err = s.Check()
		}
		if err != nil {
			damaged = append(damaged, fmt.Sprintf("scenario %d: %v", i+1, err))
			continue
		}
		scenarios = append(scenarios, s)
	}
	return scenarios, damaged, nil
}
