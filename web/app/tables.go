package app

import (
	"fmt"
	"hash/fnv"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/wasmworker"
)

// A link, a scenario and a pin hold a file's name and its digest. This file finds the table that they mean.

const (
	// digestLength is how much of a file's start goes into its digest, beside its size. Reading it all would hold up the page.
	digestLength = 256 << 10

	// mostEarlier is the number of replaced tables that are kept for Back, for pins and for scenarios.
	mostEarlier = 8

	// pastedName is the name that static/js/events.js gives to every pasted table.
	pastedName = "pasted table"
)

func digestOf(start []byte, size int64, sheet string) string {
	hash := fnv.New64a()
	fmt.Fprintln(hash, size, sheet)
	_, _ = hash.Write(start[:min(len(start), digestLength)]) // a hash cannot fail
	return fmt.Sprintf("%012x", hash.Sum64()>>16)
}

// findTable returns the table that an input names. Without a digest, the loaded file of that name is taken for it.
func (a *app) findTable(in calc.Values, key string, digests link.Digests) (loaded, bool) {
	name, digest := in.Text(key), digests.Of(key)
	current, isLoaded := a.files[key]
	if digest == "" {
		return current, isLoaded && current.Name == name && name != pastedName
	}
	for _, table := range slices.Concat([]loaded{current}, a.earlier) {
		if table.Key == key && table.Name == name && table.digest == digest {
			return table, true
		}
	}
	return loaded{}, false
}

// subjectOf returns some inputs with those of their tables that the page has.
func (a *app) subjectOf(in calc.Values, digests link.Digests) wasmworker.Subject {
	about := wasmworker.Subject{In: in}
	for _, key := range a.singleFileKeys() {
		if table, ok := a.findTable(in, key, digests); ok {
			about.Files = append(about.Files, table.File)
		}
	}
	return about
}

func (a *app) singleFileKeys() []string {
	var keys []string
	for _, in := range a.Calc.Inputs {
		if in.Kind == calc.File && !in.Many {
			keys = append(keys, in.Key)
		}
	}
	return keys
}

// awaits reports whether the page's link names a file for an input, and the page lacks that table.
func (a *app) awaits(key, name string) bool {
	if a.Calc.Input(key) == nil || name == "" || name != a.Form.In.Text(key) {
		return false
	}
	_, found := a.findTable(a.Form.In, key, a.View.Data)
	return !found
}

// followLink loads the tables of a link that was just opened, as far as the page has them.
func (a *app) followLink() {
	for _, key := range a.singleFileKeys() {
		current := a.files[key]
		table, found := a.findTable(a.Form.In, key, a.View.Data)
		switch {
		case found:
			a.makeCurrent(key, table)
		case key == calc.KeyFile && current.Name == a.Form.In.Text(key) && a.View.Sheet != current.state.Sheet && slices.Contains(current.state.Sheets, a.View.Sheet):
			a.load(key, current.source, a.View.Sheet)
		}
	}
}

// makeCurrent makes a table that of an input, and keeps the one before among the earlier ones.
func (a *app) makeCurrent(key string, table loaded) {
	before, hadOne := a.files[key]
	a.files[key], a.Files[key] = table, table.state
	a.View.Data = a.View.Data.With(key, table.digest)
	if key == calc.KeyFile {
		a.View.Sheet = table.state.Sheet
	}
	if before.ID == table.ID {
		return
	}
	a.Preview = nil
	if hadOne {
		a.earlier = append(a.earlier, before)
	}
	var kept, dropped []loaded
	for _, old := range slices.Backward(a.earlier) {
		same := old.Key == key && old.Name == table.Name && old.digest == table.digest
		if same || len(kept) == mostEarlier {
			dropped = append(dropped, old)
		} else {
			kept = slices.Insert(kept, 0, old)
		}
	}
	a.earlier = kept
	a.forget(dropped...)
}

// bindPin gives a pin that has no digests those of the tables that it is computed from.
// Otherwise a later file of the same name would change the pinned results.
func (a *app) bindPin() {
	keys := a.singleFileKeys()
	if a.View.Pin == "" || keys == nil {
		return
	}
	pinned, _ := a.pinned() // View.Check has refused a pin that cannot be read
	for _, key := range keys {
		if table, found := a.findTable(pinned.In, key, a.View.PinData); found {
			a.View.PinData = a.View.PinData.With(key, table.digest)
		}
	}
}

// forgetUnnamed takes out of the link what it says of files that its inputs no longer name.
func (a *app) forgetUnnamed() {
	for _, in := range a.Calc.Inputs {
		if in.Kind != calc.File || a.Form.In.Has(in.Key) {
			continue
		}
		a.View.Data = a.View.Data.With(in.Key, "")
		if in.Key == calc.KeyFile {
			a.View.Sheet = ""
		}
	}
}

// forget frees the bytes of some files, except those that a table of the page still needs.
func (a *app) forget(files ...loaded) {
	needed := map[int]bool{}
	for _, table := range a.files {
		needed[table.ID], needed[table.source.ID] = true, true
	}
	for _, table := range a.earlier {
		needed[table.ID], needed[table.source.ID] = true, true
	}
	for _, file := range files {
		for _, id := range []int{file.ID, file.source.ID} {
			if !needed[id] {
				a.browser.ForgetFile(id)
			}
		}
	}
}
