package app

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/table"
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
	source offered // differs from File for a workbook
}

func (a *app) actOnFiles(e Event) {
	switch e.Action {
	case "file":
		var file offered
		_ = json.Unmarshal([]byte(e.Value), &file) // the page's own script wrote it
		a.load(e.Arg, file, "")
	case "choose-sheet":
		if e.Final {
			a.load(e.Arg, a.files[e.Arg].source, e.Value)
		}
	case "remove-file":
		a.replaceFile(e.Arg, loaded{}, components.Loading{})
	case "reading":
		if words := append(strings.Fields(e.Arg), ""); e.Final {
			a.setReading(words[0], words[1], words[2], e.Value)
		}
	}
}

// load makes a file, or a sheet of it, the table for a key. If that fails, the one before stays.
func (a *app) load(key string, file offered, sheet string) {
	loading := a.Files[key]
	loading.Working, loading.Problem, loading.Awaited = true, "", file.ID
	a.Files[key] = loading
	a.chore(func() func() {
		ready, state, err := prepare(a.browser, key, file, sheet)
		return func() {
			if a.Files[key].Awaited != file.ID {
				return // a later file has taken its place
			}
			if err == nil {
				a.replaceFile(key, ready, state)
				return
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
	ready := loaded{wasmworker.File{Key: key, ID: file.ID, Name: strings.TrimSpace(file.Name)}, file}
	state := components.Loading{Name: ready.Name}
	if err := table.CheckSize(file.Size); err != nil {
		return ready, state, err
	}
	start, err := browser.ReadFile(file.ID, 16)
	if err != nil || !table.IsWorkbook(start) {
		return ready, state, err
	}
	spawn, err := browser.LoadWorkbookReader()
	if err != nil {
		return ready, state, err
	}
	pool := wasmworker.NewPool(1, spawn)
	defer pool.Close()
	sheet, err := wasmworker.Convert.Do(context.Background(), pool, wasmworker.Subject{Files: []wasmworker.File{ready.File}}, choice)
	if err == nil {
		ready.ID, state.Sheet, state.Sheets = browser.KeepFile(sheet.Text), sheet.Name, sheet.Names
	}
	return ready, state, err
}

func (a *app) replaceFile(key string, file loaded, state components.Loading) {
	// Work that is under way may still send the old file to a worker.
	for _, l := range []*lane{&a.results, &a.figure, &a.seek, &a.batch} {
		if key == calc.KeyFile || l == &a.batch {
			l.stop()
		}
	}
	for _, id := range []int{a.files[key].ID, a.files[key].source.ID} {
		if id != file.source.ID {
			a.browser.ForgetFile(id)
		}
	}
	if a.files[key], a.Files[key] = file, state; file.Name == "" {
		delete(a.files, key)
	}
	if key == wasmworker.BatchKey {
		a.Batch = components.Batch{}
		a.startBatch()
		return
	}
	// A file that a link names comes with the link's way of reading it.
	if file.Name != a.Form.Text(key) {
		for _, option := range []string{calc.KeyColumns, calc.KeyUnits, calc.KeyDateOrder, calc.KeyDecimal} {
			a.Form.Set(option, a.Calc.Input(option).Default)
		}
	}
	a.Form.Set(key, file.Name)
	a.Preview, a.Seek.Report = nil, nil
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
	o := &a.Batch.Options
	field := map[string]*string{calc.KeyColumns: &o.Columns, calc.KeyUnits: &o.Units, calc.KeyDateOrder: &o.DateOrder, calc.KeyDecimal: &o.Decimal}[option]
	*field = changed(*field)
	a.startBatch()
}
