package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// prefix sets our entries apart from those of other sites on the same origin.
const prefix = "bankrisk:scenario:"

// Storage is the browser's local storage.
type Storage interface {
	Entries(prefix string) (map[string]string, error) // a copy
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
	for key, entry := range entries {
		if s, ok := read(key, entry); ok {
			scenarios = append(scenarios, s)
		} else {
			damaged++
		}
	}
	slices.SortFunc(scenarios, func(a, b Scenario) int {
		return cmp.Or(strings.Compare(a.Calculator, b.Calculator), strings.Compare(a.Name, b.Name))
	})
	return scenarios, damaged, err
}

// Save stores scenarios. It returns them as stored, and those that the storage
// refused. It never replaces another: a name that is taken gets a number.
func (sh Shelf) Save(scenarios ...Scenario) (saved, refused []Scenario) {
	entries, err := sh.Storage.Entries(prefix)
	if err != nil {
		return nil, scenarios
	}
	for _, s := range scenarios {
		named := s.namedApart(entries)
		value := string(Encode(named))
		if sh.Storage.Put(named.key(), value) != nil {
			refused = append(refused, s)
			continue
		}
		saved, entries[named.key()] = append(saved, named), value
	}
	return saved, refused
}

// namedApart returns s with a name whose entry is free, or holds s already.
func (s Scenario) namedApart(entries map[string]string) Scenario {
	stem := []rune(s.Name)
	stem = stem[:min(len(stem), MaxName-10)]
	for n := 2; ; n++ {
		entry, taken := entries[s.key()]
		if old, _ := read(s.key(), entry); !taken || old == s {
			return s
		}
		s.Name = fmt.Sprintf("%s (%d)", strings.TrimSpace(string(stem)), n)
	}
}

// read returns the scenario in an entry. One under another's key counts as
// damaged, since deleting it would hit the other.
func read(key, entry string) (s Scenario, ok bool) {
	found, _, _ := Decode([]byte(entry))
	if len(found) != 1 || found[0].key() != key {
		return s, false
	}
	return found[0], true
}

// Delete removes a scenario.
func (sh Shelf) Delete(s Scenario) error { return sh.Storage.Delete(s.key()) }
