package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// prefix sets our entries apart from those of other sites on the same origin.
const prefix = "bankrisk:scenario:"

// Storage is the browser's local storage.
type Storage interface {
	Entries(prefix string) (map[string]string, error)
	Put(key, value string) error
	Delete(key string) error
}

// Shelf keeps each scenario in an entry of its own, so that two tabs, a full
// store or a damaged entry never touch the others.
type Shelf struct{ Storage Storage }

func (s Scenario) key() string { return prefix + s.Calculator + ":" + s.Name }

// List returns the scenarios by calculator and name, and the number of damaged
// entries, which are left as they are.
func (sh Shelf) List() (scenarios []Scenario, damaged int, err error) {
	entries, err := sh.Storage.Entries(prefix)
	for entry := range maps.Values(entries) {
		found, _, err := Decode([]byte(entry))
		if err != nil || len(found) != 1 {
			damaged++
			continue
		}
		scenarios = append(scenarios, found[0])
	}
	slices.SortFunc(scenarios, func(a, b Scenario) int {
		return cmp.Or(strings.Compare(a.Calculator, b.Calculator), strings.Compare(a.Name, b.Name))
	})
	return scenarios, damaged, err
}

// Save stores a scenario and returns it as stored. It never replaces another:
// a name that is taken gets a number.
func (sh Shelf) Save(s Scenario) (Scenario, error) {
	if err := s.Check(); err != nil {
		return s, err
	}
	entries, err := sh.Storage.Entries(prefix + s.Calculator + ":")
	if err != nil {
		return s, err
	}
	stem := []rune(s.Name)
	for n := 2; ; n++ {
		value := string(Encode(s))
		if old, taken := entries[s.key()]; !taken || old == value {
			return s, sh.Storage.Put(s.key(), value)
		}
		s.Name = fmt.Sprintf("%s (%d)", string(stem[:min(len(stem), MaxName-10)]), n)
	}
}

// Delete removes a scenario.
func (sh Shelf) Delete(s Scenario) error { return sh.Storage.Delete(s.key()) }
