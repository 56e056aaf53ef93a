package app

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/table"
	"bankrisk/internal/tabulate"
	"bankrisk/wasmworker"
)

// offered is a file that the user has chosen, dropped or pasted.
type offered struct {
	ID   int
	Name string
	Size int64
}

// loaded is a table that is ready for the workers.
type loaded struct {
	wasmworker.File
	source offered // differs from File for a workbook or an archive

	// Of a file that is read in pieces:
	text Stretch
	size int64 // of the text
	memo *tabulate.Memo
}

func (a *app) actOnFiles(e Event) {
	switch e.Action {
	case "file":
		var file offered
		_ = json.Unmarshal([]byte(e.Value), &file) // the page's own script wrote it
		if e.Arg == wasmworker.RowFilesKey {
			e.Arg += file.Name
		} else if a.inputOfMany(e.Arg) != nil {
			e.Arg = components.FileKey(e.Arg, file.Name)
		}
		a.load(e.Arg, file, "")
	case "choose-sheet":
		if e.Final {
			a.load(e.Arg, a.files[e.Arg].source, e.Value)
		}
	case "remove-file":
		a.replaceFile(e.Arg, loaded{}, components.Loading{})
	case "remove-files":
		a.removeFiles(e.Arg)
	case "reading":
		if words := append(strings.Fields(e.Arg), ""); e.Final {
			a.setReading(words[0], words[1], words[2], e.Value)
		}
	}
}

// load makes a file, or a sheet of it, the table for a key. If that fails, the one before stays.
func (a *app) load(key string, file offered, sheet string) {
	a.loads++
	loading := a.Files[key]
	loading.Working, loading.Problem, loading.Awaited = true, "", a.loads
	a.Files[key] = loading
	prepare := prepare
	if a.inputOfMany(key) != nil {
		prepare = prepareStream
	}
	a.chore(func() func() {
		ready, state, err := prepare(a.browser, key, file, sheet)
		return func() {
			awaited := a.Files[key].Awaited == loading.Awaited
			if awaited && err == nil {
				a.replaceFile(key, ready, state)
				return
			}
			if a.forget(ready, a.files[key]); !awaited {
				return // a later file has taken its place
			}
			problem := "cannot be read: " + err.Error()
			if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
				problem = refusal.Problem
			}
			loading.Working, loading.Problem = false, "The file “"+calc.Quote(file.Name)+"” "+problem+"."
			a.Files[key] = loading
		}
	})
}

func prepare(browser Browser, key string, file offered, choice string) (loaded, components.Loading, error) {
	ready := loaded{File: wasmworker.File{Key: key, ID: file.ID, Name: strings.TrimSpace(file.Name)}, source: file}
	state := components.Loading{Name: ready.Name}
	if err := table.CheckSize(file.Size); err != nil {
		return ready, state, err
	}
	start, err := browser.ReadFile(file.ID, 16)
	if err != nil || !table.IsPacked(start) {
		return ready, state, err
	}
	sheet, err := inWorkbookWorker(browser, func(pool *wasmworker.Pool) (wasmworker.Sheet, error) {
		return wasmworker.Convert.Do(context.Background(), pool, wasmworker.Subject{Files: []wasmworker.File{ready.File}}, choice)
	})
	if err == nil {
		ready.ID, state.Sheet, state.Sheets = browser.KeepFile(sheet.Text), sheet.Name, sheet.Names
	}
	return ready, state, err
}

// inWorkbookWorker does some jobs on a worker that ends with them, as it takes much memory.
func inWorkbookWorker[T any](browser Browser, jobs func(*wasmworker.Pool) (T, error)) (answer T, err error) {
	spawn, err := browser.LoadWorkbookReader()
	if err != nil {
		return answer, err
	}
	pool := wasmworker.NewPool(1, spawn)
	defer pool.Close()
	return jobs(pool)
}

// adoptTable loads the table that came with the address.
func (a *app) adoptTable(around Surroundings) {
	for _, p := range calc.SplitQuery(around.Query) {
		if p.Key == calc.KeyFile && around.Table != "" && a.Calc.Input(p.Key) != nil {
			file := offered{a.browser.KeepFile([]byte(around.Table)), strings.TrimSpace(p.Value), int64(len(around.Table))}
			a.files[p.Key], a.Files[p.Key] = loaded{File: wasmworker.File{Key: p.Key, ID: file.ID, Name: file.Name}, source: file}, components.Loading{Name: file.Name}
		}
	}
}

// forget frees a file's bytes, except for a workbook that the kept one comes from too.
func (a *app) forget(file, kept loaded) {
	for _, id := range []int{file.ID, file.source.ID} {
		if id != kept.source.ID {
			a.browser.ForgetFile(id)
		}
	}
}

func (a *app) replaceFile(key string, file loaded, state components.Loading) {
	if in := a.inputOfMany(key); in != nil {
		a.replaceOneOfMany(in, key, file, state)
		return
	}
	// Work that is under way may still send the old file to a worker.
	for _, l := range []*lane{&a.results, &a.figure, &a.seek, &a.batch} {
		if a.Calc.Input(key) != nil || l == &a.batch {
			l.stop()
		}
	}
	// Two pastes, or two sheets of a workbook, are different tables of one name.
	namesake := file.Name != "" && file.Name == a.files[key].Name
	a.forget(a.files[key], file)
	if a.files[key], a.Files[key] = file, state; file.Name == "" {
		delete(a.files, key)
	}
	if key == wasmworker.BatchKey {
		a.Batch = components.Batch{Accepted: file.Name == exampleBatchName}
	}
	if key == wasmworker.BatchKey || strings.HasPrefix(key, wasmworker.RowFilesKey) {
		a.startBatch()
		return
	}
	// A file that a link names comes with the link's way of reading it.
	if key == calc.KeyFile && (namesake || file.Name != a.Form.Text(key)) {
		for option := range new(table.Options).Fields() {
			a.Form.Set(option, a.Calc.Input(option).Default)
		}
	}
	a.Form.Set(key, file.Name)
	a.Preview, a.Seek.Report, a.Batch.Basis = nil, nil, calc.Values{}
	if pinned, ok := a.pinned(); ok && pinned.Files != nil {
		if a.Pinned = nil; namesake {
			a.View.Pin = ""
			a.notify("Unpinned: the pinned results came from the table before this one.")
		}
	}
	a.recompute()
	a.record(Event{Action: "file", Final: true})
}

// setReading changes an option for reading the file with the key; role is set for those that list roles.
func (a *app) setReading(key, option, role, value string) {
	changed := func(old string) string {
		if role == "" {
			return value
		}
		entries := slices.DeleteFunc(strings.Split(old, ","), func(entry string) bool {
			return entry == "" || strings.HasPrefix(strings.TrimSpace(entry), role+"=")
		})
		if value != "" {
			entries = append(entries, role+"="+value)
		}
		return strings.Join(entries, ",")
	}
	if key != wasmworker.BatchKey {
		a.edit(func() { a.Form.Set(option, changed(a.Form.Text(option))) })
		return
	}
	field := cmp.Or(a.Batch.Options.Fields()[option], &a.Batch.Options.Choices)
	*field = changed(*field)
	a.startBatch()
}
