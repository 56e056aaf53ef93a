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
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/batchjob"
	"bankrisk/wasmworker/bookjob"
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
	digest string
	state  components.Loading // as the page shows it

	// Of a file that is read in pieces:
	text Stretch
	size int64 // of the text
	memo *study.Memo
}

func (a *app) actOnFiles(e Event) {
	switch e.Action {
	case "file":
		var file offered
		_ = json.Unmarshal([]byte(e.Value), &file) // the page's own script wrote it
		if e.Arg == batchjob.RowFilesKey {
			e.Arg += file.Name
		} else if a.inputOfMany(e.Arg) != nil {
			e.Arg = components.FileKey(e.Arg, file.Name)
		}
		sheet := ""
		if e.Arg == calc.KeyFile && a.awaits(e.Arg, strings.TrimSpace(file.Name)) {
			sheet = a.View.Sheet
		}
		a.load(e.Arg, file, sheet)
	case "choose-sheet":
		if e.Final {
			a.load(e.Arg, a.files[e.Arg].source, e.Value)
		}
	case "remove-file":
		a.replaceFile(e.Arg, loaded{})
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
	linked := sheet != "" && !slices.Contains(loading.Sheets, sheet)
	a.chore(func() func() {
		ready, err := prepare(a.browser, key, file, sheet)
		if err != nil && linked { // the workbook may have lost the sheet that the link names
			ready, err = prepare(a.browser, key, file, "")
		}
		return func() {
			awaited := a.Files[key].Awaited == loading.Awaited
			if awaited && err == nil {
				a.replaceFile(key, ready)
				return
			}
			a.forget(ready)
			if !awaited {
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

// newLoaded returns a file as it is before any of it is read.
func newLoaded(key string, file offered) loaded {
	name := strings.TrimSpace(file.Name)
	return loaded{File: wasmworker.File{Key: key, ID: file.ID, Name: name}, source: file, state: components.Loading{Name: name}}
}

func prepare(browser Browser, key string, file offered, choice string) (loaded, error) {
	ready := newLoaded(key, file)
	if err := table.CheckSize(file.Size); err != nil {
		return ready, err
	}
	start, err := browser.ReadFile(file.ID, digestLength)
	if err == nil && table.IsPacked(start) {
		var sheet bookjob.Sheet
		sheet, err = inWorkbookWorker(browser, func(pool *wasmworker.Pool) (bookjob.Sheet, error) {
			return bookjob.Convert.Do(context.Background(), pool, wasmworker.Subject{Files: []wasmworker.File{ready.File}}, choice)
		})
		if err == nil {
			ready.ID, ready.state.Sheet, ready.state.Sheets = browser.KeepFile(sheet.Text), sheet.Name, sheet.Names
		}
	}
	ready.digest = digestOf(start, file.Size, ready.state.Sheet)
	return ready, err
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
			text := []byte(around.Table)
			file := newLoaded(p.Key, offered{a.browser.KeepFile(text), p.Value, int64(len(text))})
			file.digest = digestOf(text, file.source.Size, "")
			a.files[p.Key], a.Files[p.Key] = file, file.state
		}
	}
}

// replaceFile puts a file under a key. The zero file removes the one that is there.
func (a *app) replaceFile(key string, file loaded) {
	switch in := a.inputOfMany(key); {
	case in != nil:
		a.replaceOneOfMany(in, key, file)
	case a.Calc.Input(key) != nil:
		a.replaceInputFile(key, file)
	default:
		a.batch.stop()
		a.swapFile(key, file)
		if key == batchjob.FileKey {
			a.Batch = components.Batch{Accepted: file.Name == exampleBatchName}
		}
		a.startBatch()
	}
}

// swapFile puts a file in place of another, which is forgotten.
func (a *app) swapFile(key string, file loaded) {
	before := a.files[key]
	a.files[key], a.Files[key] = file, file.state
	if file.Name == "" {
		delete(a.files, key)
	}
	a.forget(before)
}

func (a *app) replaceInputFile(key string, file loaded) {
	// Work that is under way may still send the old file to a worker.
	for _, l := range []*lane{&a.results, &a.figure, &a.seek, &a.batch} {
		l.stop()
	}
	awaited, expected := a.awaits(key, file.Name), a.View.Data.Of(key)
	sameName := file.Name != "" && file.Name == a.Form.In.Text(key)
	// A file that a link names comes with the link's way of reading it.
	isLinked := awaited || sameName && file.digest == expected
	if key == calc.KeyFile && !isLinked {
		for option := range new(table.Options).Fields() {
			a.Form.Reset(option)
		}
	}
	if file.Name == "" {
		a.swapFile(key, file)
	} else {
		a.makeCurrent(key, file)
	}
	if awaited && expected != "" && expected != file.digest {
		warned := file.state
		warned.Warning = "The link or scenario was made with another file. This one has the same name, but other content. The results come from this one."
		a.Files[key] = warned
	}
	a.Form.SetFrom(calc.FromFile, key, file.Name)
	a.Preview = nil
	a.withdrawAnswers()
	a.followPin(key, file.Name)
	a.recompute()
	a.record(Event{Action: "file", Final: true})
}

// withdrawAnswers takes back what was computed from another table than the page has now.
func (a *app) withdrawAnswers() {
	a.seek.stop()
	a.Seek.Report, a.Batch.Basis = nil, calc.Values{}
}

// followPin has the pinned results computed again if a new file is theirs.
// A pin that is still without a digest has been waiting for a file of that name.
func (a *app) followPin(key, name string) {
	pinned, isPinned := a.pinned()
	if !isPinned || name == "" || pinned.In.Text(key) != name {
		return
	}
	if a.View.PinData.Of(key) == "" {
		a.View.PinData = a.View.PinData.With(key, a.files[key].digest)
	}
	a.Pinned = nil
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
	if key != batchjob.FileKey {
		a.edit(func() { a.Form.Set(option, changed(a.Form.Text(option))) })
		return
	}
	field := cmp.Or(a.Batch.Options.Fields()[option], &a.Batch.Options.Choices)
	*field = changed(*field)
	a.startBatch()
}
