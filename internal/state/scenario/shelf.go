package scenario

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/sorting"
)

// prefix sets our entries apart from those of other sites on the same origin.
const prefix = "bankrisk:scenario:"

// Storage is the browser's local storage.
type Storage interface {
	Entries(prefix string) (map[string]string, error) // a copy
	Put(key, value string) error
	Delete(key string) error
}

// State says where a scenario is kept.
type State int

// Only a Stored scenario outlasts the page.
const (
	Stored   State = iota
	Unstored       // the storage has refused it
	Exported       // likewise, but the user has it in a file
	Deleted        // it can still be restored
)

// Item is a scenario on a shelf.
type Item struct {
	Scenario
	ID    string
	State State
}

// Shelf holds the scenarios of one page. It stores each in an entry of its own,
// so that two tabs, a full store or a damaged entry never touch the others.
type Shelf struct {
	Damaged int  // entries that cannot be read, which are left as they are
	Blocked bool // the storage cannot be read at all

	storage Storage
	entries map[string]entry // by key, as last read or written
	held    map[string]Item  // by ID: those that only this page has
}

// entry is a text in the storage, and the scenario in it. That of a damaged entry has no ID.
type entry struct {
	text string
	Item
}

// NewShelf returns a shelf that has not yet read its storage. Of the items
// that another shelf has listed, it holds those that no storage has.
func NewShelf(storage Storage, listed ...Item) *Shelf {
	sh := &Shelf{storage: storage, held: map[string]Item{}}
	for _, item := range listed {
		if item.State != Stored {
			sh.held[item.ID] = item
		}
	}
	return sh
}

func (s Scenario) key() string { return prefix + s.Calculator + ":" + s.Name }

// Refresh reads the storage, which another tab may have changed. It decodes only the entries that are new.
func (sh *Shelf) Refresh() {
	texts, err := sh.storage.Entries(prefix)
	known := sh.entries
	sh.entries = make(map[string]entry, len(texts))
	sh.Damaged = 0
	sh.Blocked = err != nil
	for key, text := range texts {
		e := known[key]
		if e.text != text {
			e = decodeEntry(key, text)
		}
		if e.ID == "" {
			sh.Damaged++
		}
		sh.entries[key] = e
		delete(sh.held, e.ID)
	}
}

// decodeEntry counts a scenario under another's key as damaged, since deleting it would hit the other.
func decodeEntry(key, text string) entry {
	found, _, _ := Decode([]byte(text))
	if len(found) != 1 || found[0].key() != key {
		return entry{text: text}
	}
	s := found[0]
	return entry{text: text, Item: Item{Scenario: s, ID: s.ID(), State: Stored}}
}

// List returns the scenarios by calculator and name, with those of the calculator
// first at the top. A scenario keeps its place when it is deleted.
func (sh *Shelf) List(first string) []Item {
	items := slices.Collect(maps.Values(sh.held))
	for _, e := range sh.entries {
		if e.ID != "" {
			items = append(items, e.Item)
		}
	}
	group := func(item Item) string {
		if item.Calculator == first {
			return ""
		}
		return item.Calculator
	}
	sorting.Stable(items, func(a, b Item) int {
		return cmp.Or(strings.Compare(group(a), group(b)), compareNames(a.Name, b.Name), strings.Compare(a.ID, b.ID))
	})
	return items
}

// Save puts scenarios on the shelf, and returns them as they stand there. It never replaces
// another: a name that is taken gets a number. One that is there already is not added twice.
func (sh *Shelf) Save(scenarios ...Scenario) []Item {
	sh.Refresh()
	names := newNames()
	for _, item := range sh.held {
		if item.State != Deleted {
			names.queries[item.key()] = item.Query
		}
	}
	for key, e := range sh.entries {
		names.queries[key] = e.Query
	}
	items := make([]Item, len(scenarios))
	for i, s := range scenarios {
		items[i] = sh.store(names.claim(s))
	}
	return items
}

// store writes a scenario whose name is its own, or holds it if the storage refuses.
func (sh *Shelf) store(s Scenario) Item {
	item := Item{s, s.ID(), Stored}
	if sh.entries[s.key()].ID == item.ID {
		return item
	}
	text := string(Encode(s))
	if sh.Blocked || sh.storage.Put(s.key(), text) != nil {
		item.State = Unstored
		sh.held[item.ID] = item
		return item
	}
	sh.entries[s.key()] = entry{text, item}
	delete(sh.held, item.ID)
	return item
}

// Delete removes a scenario from the storage, and holds it for Restore.
// It leaves alone one that another tab has since stored under the same name.
func (sh *Shelf) Delete(item Item) error {
	sh.Refresh()
	if sh.entries[item.key()].ID == item.ID {
		if err := sh.storage.Delete(item.key()); err != nil {
			return err
		}
		delete(sh.entries, item.key())
	}
	item.State = Deleted
	sh.held[item.ID] = item
	return nil
}

// Restore saves a deleted scenario again. It gets a number if its name has been taken meanwhile.
func (sh *Shelf) Restore(item Item) Item {
	delete(sh.held, item.ID)
	return sh.Save(item.Scenario)[0]
}

// Retry saves again the scenarios that the storage has refused, and returns them as they now stand.
func (sh *Shelf) Retry() []Item {
	var refused []Scenario
	for _, item := range sh.List("") {
		if item.State == Unstored || item.State == Exported {
			refused = append(refused, item.Scenario)
			delete(sh.held, item.ID) // another tab may have taken its name
		}
	}
	return sh.Save(refused...)
}

// Export returns the files that hold all scenarios but the deleted ones, which the caller hands to the user.
func (sh *Shelf) Export() [][]byte {
	sh.Refresh()
	var scenarios []Scenario
	for _, item := range sh.List("") {
		if item.State == Unstored {
			sh.held[item.ID] = Item{item.Scenario, item.ID, Exported}
		}
		if item.State != Deleted {
			scenarios = append(scenarios, item.Scenario)
		}
	}
	return Export(scenarios)
}
