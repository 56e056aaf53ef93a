// Package scenario reads and writes saved scenarios. The browser's store and
// exported files hold the same versioned JSON.
package scenario

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"bankrisk/internal/state/link"
)

const (
	format  = "bankrisk-scenarios"
	version = "1"

	// MaxFileSize is the largest file that is read or exported, in bytes. It is
	// more than a browser's storage holds.
	MaxFileSize = 32 << 20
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
	Format    string      `json:"format"`
	Version   json.Number `json:"version"` // other programs may write 1.0 or "1"
	Scenarios []T         `json:"scenarios"`
}

// New returns a scenario whose name is one line, with plain single spaces.
func New(name, calculator, query string) Scenario {
	words := strings.FieldsFunc(name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return Scenario{strings.Join(words, " "), strings.TrimSpace(calculator), strings.TrimSpace(query)}
}

// Check returns an error if the scenario cannot be saved or opened.
func (s Scenario) Check() error {
	switch length := utf8.RuneCountInString(s.Name); {
	case length == 0 || length > MaxName:
		return fmt.Errorf("the name must have 1 to %d characters, but has %d", MaxName, length)
	case s.Calculator == "" || strings.Trim(s.Calculator, "abcdefghijklmnopqrstuvwxyz0123456789-") != "":
		return fmt.Errorf("the calculator must be an id such as merton, but is %.40q", s.Calculator)
	case s.Query == "" || len(s.Query) > link.MaxLength: // without one, the defaults would pass for the scenario
		return fmt.Errorf("the query must have 1 to %d characters, but has %d", link.MaxLength, len(s.Query))
	}
	return nil
}

// ID tells a scenario from any other, also from a later one of the same name.
func (s Scenario) ID() string {
	hash := fnv.New64a()
	hash.Write([]byte(s.Calculator + "\n" + s.Name + "\n" + s.Query))
	return strconv.FormatUint(hash.Sum64(), 36)
}

// Export returns the scenarios in files that Decode accepts: one file, unless that would be too large.
func Export(scenarios []Scenario) [][]byte {
	whole := Encode(scenarios...)
	if len(whole) <= MaxFileSize || len(scenarios) == 1 {
		return [][]byte{whole}
	}
	half := len(scenarios) / 2
	return append(Export(scenarios[:half]), Export(scenarios[half:])...)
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
	data, _, err = transform.Bytes(utf.BOMOverride(transform.Nop), data)
	if err != nil || !utf8.Valid(data) {
		return nil, nil, errors.New("it is not text in UTF-8 or UTF-16; save it again as UTF-8")
	}
	var f file[json.RawMessage]
	err = json.Unmarshal(data, &f)
	syntax, isSyntaxError := errors.AsType[*json.SyntaxError](err)
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return nil, nil, errors.New("it is empty")
	case isSyntaxError:
		before := data[:min(int(syntax.Offset), len(data))]
		line := 1 + bytes.Count(before, []byte("\n"))
		return nil, nil, fmt.Errorf("it is not JSON (line %d: %w)", line, err)
	case err != nil:
		return nil, nil, errors.New("it must be an object with a format, a version and a list of scenarios")
	case f.Format != format:
		return nil, nil, fmt.Errorf("its format must be %q, but is %.40q", format, f.Format)
	case strings.TrimSuffix(string(f.Version), ".0") != version:
		return nil, nil, fmt.Errorf("its version is %.40q, and this release reads version %s", f.Version, version)
	}
	for i, raw := range f.Scenarios {
		s, err := decodeScenario(raw)
		if err != nil {
			damaged = append(damaged, fmt.Sprintf("scenario %d: %v", i+1, err))
			continue
		}
		scenarios = append(scenarios, s)
	}
	return scenarios, damaged, nil
}

// decodeScenario reads one entry of a file's list.
func decodeScenario(raw json.RawMessage) (Scenario, error) {
	var s Scenario
	if err := json.Unmarshal(raw, &s); err != nil {
		return s, errors.New("it must have a name, a calculator and a query, each a text")
	}
	s = New(s.Name, s.Calculator, s.Query)
	return s, s.Check()
}
