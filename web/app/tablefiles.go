package app

import (
	"context"
	"encoding/binary"
	"io"
	"slices"
	"strings"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/wasmworker/studyjob"
)

// Stretch is the part of a file that holds a text.
type Stretch struct {
	From, To int64
	Packing  string // "", or a format of the browser's DecompressionStream
}

// inputOfMany returns the input that takes several files, of which key is one's; or nil.
func (a *app) inputOfMany(key string) *calc.Input {
	name, _, _ := strings.Cut(key, ":")
	if in := a.Calc.Input(name); in != nil && in.Many {
		return in
	}
	return nil
}

// prepareStream is prepare for a file that is read in pieces, and so may be far longer.
func prepareStream(browser Browser, key string, file offered, choice string) (loaded, error) {
	ready := newLoaded(key, file)
	ready.text, ready.size = Stretch{To: file.Size}, file.Size
	tooLong := func() error { return study.InBrowser.CheckSize(study.File{}, ready.size) }
	if tooLong() != nil {
		return ready, tooLong()
	}
	start, err := browser.ReadFile(file.ID, digestLength)
	switch {
	case err != nil || !table.IsPacked(start):
	case table.IsGzip(start):
		var size uint32 // its last bytes
		err = binary.Read(browser.OpenFile(file.ID, Stretch{From: max(file.Size-4, 0), To: file.Size}), binary.LittleEndian, &size)
		if ready.text.Packing = "gzip"; int64(size) <= 1032*file.Size { // deflate packs no tighter, so the file was cut short
			ready.size = int64(size)
		}
	default:
		var m bookjob.Member
		m, err = inWorkbookWorker(browser, func(pool *wasmworker.Pool) (bookjob.Member, error) {
			about := wasmworker.Subject{Files: []wasmworker.File{ready.File}}
			m, err := bookjob.Locate.Do(context.Background(), pool, about, choice)
			if err == nil && m.End == 0 {
				m.Sheet, err = bookjob.Convert.Do(context.Background(), pool, about, choice)
			}
			return m, err
		})
		ready.state.Sheet, ready.state.Sheets = m.Name, m.Names
		if ready.text, ready.size = (Stretch{int64(m.Start), int64(m.End), "deflate-raw"}), int64(m.Size); err == nil && m.End == 0 {
			ready.ID, ready.text, ready.size = browser.KeepFile(m.Text), Stretch{To: int64(len(m.Text))}, int64(len(m.Text))
		}
	}
	if err == nil {
		err = tooLong()
	}
	ready.digest = digestOf(start, file.Size, ready.state.Sheet)
	return ready, err
}

// replaceOneOfMany is replaceFile for an input that takes several.
func (a *app) replaceOneOfMany(in *calc.Input, key string, file loaded) {
	a.results.stop()
	file.memo = &study.Memo{}
	a.swapFile(key, file)
	if file.Name == "" {
		delete(a.Files, key)
	}
	a.Form.SetFrom(calc.FromFile, in.Key, study.FileNames(a.FileNames(in.Key)))
	a.View.Data = a.View.Data.With(in.Key, a.digestOfMany(in.Key))
	a.Table = components.Table{}
	a.showTable()
	a.recompute()
	a.record(Event{Action: "file", Final: true})
}

// digestOfMany returns one digest for all the files of an input.
func (a *app) digestOfMany(input string) string {
	var digests []byte
	for _, key := range a.FilesOf(input) {
		digests = append(digests, a.files[key].digest...)
	}
	return digestOf(digests, 0, "")
}

func (a *app) removeFiles(input string) {
	for _, key := range append(a.FilesOf(input), components.FileKey(input, "")) {
		a.replaceOneOfMany(a.Calc.Input(input), key, loaded{})
	}
}

// tableFiles returns the files that the inputs name. Without any, the example serves.
func (a *app) tableFiles() (files []study.File, err error) {
	in := a.Form.In
	for _, input := range a.Calc.Inputs {
		if !input.Many || !in.Has(input.Key) {
			continue
		}
		expected := a.View.Data.Of(input.Key)
		if in.Text(input.Key) != study.FileNames(a.FileNames(input.Key)) || expected != "" && expected != a.digestOfMany(input.Key) {
			return nil, calc.Refuse(input.Key, "are not loaded, as a link holds no file; choose them again")
		}
		for _, key := range a.FilesOf(input.Key) {
			if f, ok := a.files[key]; ok {
				open := func() (io.ReadCloser, error) { return a.browser.OpenFile(f.ID, f.text), nil }
				files = append(files, study.File{Key: input.Key, Name: f.Name, Size: f.size, Open: open, Memo: f.memo, Reading: study.ReadingKey(in)})
			}
		}
	}
	if files != nil && !in.Has(a.Calc.Tabular.Main) {
		return nil, calc.Refuse(a.Calc.Tabular.Main, "must be given with the other files")
	}
	return files, nil
}

// exampleFiles returns the calculator's example, which a worker simulates once.
func (a *app) exampleFiles(ctx context.Context, crew *studyjob.Crew) ([]study.File, error) {
	if files := a.example.Load(); files != nil {
		return slices.Clone(*files), nil
	}
	heads, err := studyjob.Example.Do(ctx, a.pool, crew.Subject, struct{}{})
	files := study.ExampleFiles(heads)
	for i := range files {
		files[i].Memo = &study.Memo{}
	}
	if err == nil {
		a.example.Store(&files)
	}
	return files, err
}
