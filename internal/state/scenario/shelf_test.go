package scenario

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/state/link"
)

type memory struct {
	entries       map[string]string
	full, blocked bool
	reads, writes int
}

func emptyStore() *memory { return &memory{entries: map[string]string{}} }

func (m *memory) Entries(prefix string) (map[string]string, error) {
	m.reads++
	if m.blocked {
		return nil, errors.New("blocked")
	}
	entries := maps.Clone(m.entries)
	maps.DeleteFunc(entries, func(key, _ string) bool { return !strings.HasPrefix(key, prefix) })
	return entries, nil
}

func (m *memory) Put(key, value string) error {
	m.writes++
	if m.full {
		return errors.New("full")
	}
	m.entries[key] = value
	return nil
}

func (m *memory) Delete(key string) error {
	delete(m.entries, key)
	return nil
}

var thinEquity = Scenario{"Thin equity", "merton", "assets=100&face=90&vol=0.04&rate=0.01&maturity=5&payout=0&recovery=1"}

// storeOfVersion1 returns a store that holds thinEquity.
func storeOfVersion1(t *testing.T) *memory {
	t.Helper()
	store := &memory{}
	if err := json.Unmarshal([]byte(fixture(t, "storage-v1.json")), &store.entries); err != nil {
		t.Fatal(err)
	}
	return store
}

// wantStored checks what a page that opens on the store finds there.
func wantStored(t *testing.T, store *memory, wantDamaged int, want ...Scenario) {
	t.Helper()
	shelf := NewShelf(store)
	shelf.Refresh()
	if got := scenariosOf(shelf.List("")); shelf.Damaged != wantDamaged || !slices.Equal(got, want) {
		t.Errorf("got %q, %d damaged; want %q, %d damaged", got, shelf.Damaged, want, wantDamaged)
	}
}

func scenariosOf(items []Item) (scenarios []Scenario) {
	for _, item := range items {
		scenarios = append(scenarios, item.Scenario)
	}
	return scenarios
}

func wantStates(t *testing.T, shelf *Shelf, want ...State) {
	t.Helper()
	var got []State
	for _, item := range shelf.List("") {
		got = append(got, item.State)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the states are %v, want %v", got, want)
	}
}

func mustDelete(t *testing.T, shelf *Shelf, item Item) {
	t.Helper()
	if err := shelf.Delete(item); err != nil {
		t.Fatal(err)
	}
}

// namesakes returns n different scenarios of one name.
func namesakes(n int) []Scenario {
	scenarios := make([]Scenario, n)
	for i := range scenarios {
		scenarios[i] = New("Bank", "merton", "assets="+strconv.Itoa(100+i))
	}
	return scenarios
}

func TestSaveNeverReplaces(t *testing.T) {
	store := storeOfVersion1(t)
	wantStored(t, store, 0, thinEquity)
	second, third := New("Thin equity", "merton", "vol=0.3"), New("Thin equity", "merton", "vol=0.4")
	shelf := NewShelf(store)
	saved := shelf.Save(thinEquity, second, third, second)
	second.Name, third.Name = "Thin equity (2)", "Thin equity (3)"
	wantStored(t, store, 0, thinEquity, second, third)
	mustDelete(t, shelf, saved[1])
	wantStored(t, store, 0, thinEquity, third)
}

func TestEveryDeletionCanBeUndone(t *testing.T) {
	store := emptyStore()
	shelf := NewShelf(store)
	saved := shelf.Save(namesakes(3)...)
	for _, i := range []int{0, 0, 2} {
		mustDelete(t, shelf, saved[i])
	}
	wantStates(t, shelf, Deleted, Stored, Deleted)
	if got := imported(t, shelf.Export()); len(got) != 1 {
		t.Errorf("exported %q", got)
	}
	shelf.Restore(saved[0])
	shelf.Restore(saved[2])
	wantStates(t, shelf, Stored, Stored, Stored)
	wantStored(t, store, 0, scenariosOf(saved)...)
}

func TestAnotherTabsScenarioOfTheSameNameIsLeftAlone(t *testing.T) {
	store := emptyStore()
	here, there := NewShelf(store), NewShelf(store)
	mine, theirs := New("Bank", "merton", "vol=0.3"), New("Bank", "merton", "vol=0.4")
	item := here.Save(mine)[0]
	mustDelete(t, there, item)
	there.Save(theirs)

	mustDelete(t, here, item)
	wantStored(t, store, 0, theirs)
	here.Restore(item)
	mine.Name = "Bank (2)"
	wantStored(t, store, 0, theirs, mine)
	wantStates(t, here, Stored, Stored)
}

func TestTheListStartsWithOneCalculatorAndCountsUp(t *testing.T) {
	shelf := NewShelf(emptyStore())
	saved := shelf.Save(append(namesakes(12), New("Asset", "irb", "pd=0.1"))...)
	if got := shelf.List("merton"); !slices.Equal(got, saved) {
		t.Errorf("listed %v", got)
	}
}

func TestDamagedAndForeignEntriesAreLeftAlone(t *testing.T) {
	store := storeOfVersion1(t)
	store.entries["another site"] = "{"
	store.entries[prefix+"irb:Cut"] = `{"format":`
	store.entries[prefix+"irb:Empty"] = ""
	store.entries[prefix+"irb:Misplaced"] = string(Encode(thinEquity))
	before := maps.Clone(store.entries)
	saved := NewShelf(store).Save(New("Cut", "irb", "pd=0.1"))
	wantStored(t, store, 3, New("Cut (2)", "irb", "pd=0.1"), thinEquity)
	delete(store.entries, saved[0].key())
	if !maps.Equal(store.entries, before) {
		t.Errorf("the other entries became %q", store.entries)
	}
}

func TestAStoreThatRefusesLosesNothing(t *testing.T) {
	for _, full := range []bool{true, false} {
		store := emptyStore()
		store.full, store.blocked = full, !full
		shelf := NewShelf(store)
		saved := scenariosOf(shelf.Save(namesakes(2)...))
		shelf.Save(namesakes(2)...)
		wantStates(t, shelf, Unstored, Unstored)
		if got := imported(t, shelf.Export()); !slices.Equal(got, saved) || got[1].Name != "Bank (2)" {
			t.Errorf("exported %q", got)
		}
		wantStates(t, shelf, Exported, Exported)

		store.full, store.blocked = false, false
		wantStored(t, store, 0)
		shelf.Retry()
		wantStates(t, shelf, Stored, Stored)
		wantStored(t, store, 0, saved...)
	}
}

func TestWhateverIsExportedIsImported(t *testing.T) {
	// The longest names and queries, in a file of more than 6 MB.
	all := namesakes(400)
	for i, s := range all {
		all[i] = New(strings.Repeat("😀\"", MaxName/2), s.Calculator, s.Query+strings.Repeat(",", link.MaxLength-len(s.Query)))
	}
	shelf := NewShelf(emptyStore())
	shelf.Save(all...)
	store := emptyStore()
	NewShelf(store).Save(imported(t, shelf.Export())...)
	other := NewShelf(store)
	other.Refresh()
	if got := other.List(""); len(got) != len(all) || !slices.Equal(got, shelf.List("")) {
		t.Errorf("%d scenarios of %d came back, or not as they were", len(got), len(all))
	}
}

// Each name that is tried costs allocations, so those count the work.
func TestSavingManyOfOneNameIsLinear(t *testing.T) {
	work := func(n int) float64 {
		scenarios := namesakes(n)
		return testing.AllocsPerRun(1, func() {
			store := emptyStore()
			NewShelf(store).Save(scenarios...)
			NewShelf(store).Save(scenarios...) // finds each one there
			if store.reads != 2 || store.writes != n {
				t.Errorf("%d scenarios took %d reads and %d writes", n, store.reads, store.writes)
			}
		})
	}
	if few, many := work(100), work(1000); many > 15*few {
		t.Errorf("100 scenarios take %v allocations, and 1,000 take %v", few, many)
	}
}

func BenchmarkSaveManyOfOneName(b *testing.B) {
	for _, n := range []int{300, 1000, 10000} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			scenarios := namesakes(n)
			for b.Loop() {
				shelf := NewShelf(emptyStore())
				shelf.Save(scenarios...)
				shelf.List("merton")
			}
		})
	}
}
