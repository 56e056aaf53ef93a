package scenario

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
)

type memory struct {
	entries       map[string]string
	full, blocked bool
}

func (m *memory) Entries(prefix string) (map[string]string, error) {
	if m.blocked {
		return nil, errors.New("blocked")
	}
	entries := maps.Clone(m.entries)
	maps.DeleteFunc(entries, func(key, _ string) bool { return !strings.HasPrefix(key, prefix) })
	return entries, nil
}

func (m *memory) Put(key, value string) error {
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

func wantListed(t *testing.T, shelf Shelf, wantDamaged int, want ...Scenario) {
	t.Helper()
	if got, damaged, err := shelf.List(); err != nil || damaged != wantDamaged || !slices.Equal(got, want) {
		t.Errorf("got %q, %d damaged, %v; want %q, %d damaged", got, damaged, err, want, wantDamaged)
	}
}

func TestSaveNeverReplaces(t *testing.T) {
	shelf := Shelf{storeOfVersion1(t)}
	wantListed(t, shelf, 0, thinEquity)
	second, third := New("Thin equity", "merton", "vol=0.3"), New("Thin equity", "merton", "vol=0.4")
	shelf.Save(thinEquity, second, third, second)
	second.Name, third.Name = "Thin equity (2)", "Thin equity (3)"
	wantListed(t, shelf, 0, thinEquity, second, third)
	if err := shelf.Delete(second); err != nil {
		t.Fatal(err)
	}
	wantListed(t, shelf, 0, thinEquity, third)
}

func TestNumberedNamesStayWithinTheLimit(t *testing.T) {
	shelf, name := Shelf{storeOfVersion1(t)}, strings.Repeat("ø ", MaxName/2)
	saved, _ := shelf.Save(New(name, "irb", "pd=0.1"), New(name, "irb", "pd=0.2"))
	wantListed(t, shelf, 0, saved[1], saved[0], thinEquity)
}

func TestDamagedAndForeignEntriesAreLeftAlone(t *testing.T) {
	store := storeOfVersion1(t)
	store.entries["another site"] = "{"
	store.entries[prefix+"irb:Cut"] = `{"format":`
	store.entries[prefix+"irb:Misplaced"] = string(Encode(thinEquity))
	before := maps.Clone(store.entries)
	saved, _ := Shelf{store}.Save(New("Cut", "irb", "pd=0.1"))
	wantListed(t, Shelf{store}, 2, New("Cut (2)", "irb", "pd=0.1"), thinEquity)
	if delete(store.entries, saved[0].key()); !maps.Equal(store.entries, before) {
		t.Errorf("the other entries became %q", store.entries)
	}
}

func TestAStoreThatRefusesLosesNothing(t *testing.T) {
	for _, full := range []bool{true, false} {
		store := storeOfVersion1(t)
		store.full, store.blocked = full, !full
		if saved, refused := (Shelf{store}).Save(version1...); saved != nil || !slices.Equal(refused, version1) {
			t.Errorf("saved %q, refused %q", saved, refused)
		}
		store.blocked = false
		wantListed(t, Shelf{store}, 0, thinEquity)
	}
}
