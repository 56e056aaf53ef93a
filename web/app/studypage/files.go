package studypage

import (
	"context"
	"io"
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// inputOf returns the key of the input to which a file's key belongs.
func inputOf(key string) string {
	input, _, _ := strings.Cut(key, ":")
	return input
}

// Takes reports whether a key is that of an input, or of one of its files.
func (p *page) Takes(key string) bool { return p.Calc.Input(inputOf(key)) != nil }

// Offer adds a file to those of an input.
func (p *page) Offer(input string, file app.Offered) {
	p.store.Load(studyview.FileKey(input, file.Name), file, "")
}

// Prepare makes a table of a file.
func (p *page) Prepare(key string, file app.Offered, sheet string) (files.Table, error) {
	return files.PrepareInPieces(p.Browser, key, file, sheet)
}

// SetOption changes one of the inputs that say how to read the files.
func (p *page) SetOption(option string, change func(string) string) {
	files.SetInput(p.App, option, change)
}

// Replace puts a table among those of an input.
func (p *page) Replace(key string, table files.Table) {
	input := inputOf(key)
	p.ResultsLane.Stop()
	p.store.Put(key, table)
	p.memos[key] = &study.Memo{}
	if names := p.state.FileNames(input); names != nil {
		p.Form.SetFrom(calc.FromFile, input, study.FileNames(names))
	} else {
		p.Form.Reset(input)
	}
	p.View.Data = p.View.Data.With(input, p.digestOf(input))
	p.state.Table, p.state.SortBy, p.state.Falling = studyview.Table{}, "", false
	p.showTable()
	p.Recompute()
	p.AddStep()
}

func (p *page) tablesOf(input string) []files.Table {
	return p.store.WithPrefix(studyview.FileKey(input, ""))
}

// digestOf returns one digest for all the files of an input.
func (p *page) digestOf(input string) string {
	var digests []byte
	for _, table := range p.tablesOf(input) {
		digests = append(digests, table.Digest...)
	}
	return files.Digest(digests, 0, "")
}

func (p *page) removeFiles(input string) {
	// The last key is of no file: it clears the names that a link has brought.
	for _, key := range append(p.state.FilesOf(input), studyview.FileKey(input, "")) {
		p.Replace(key, files.Table{})
	}
}

// pairNames takes the name that the other files have for a group which they seemed to lack.
func (p *page) pairNames(group int, in action.Input) {
	unmatched, key := p.state.Table.Joined.Unmatched, p.state.Steps.Names
	if in.Final && in.Value != "" && group < len(unmatched) {
		p.Edit(func() { p.Form.Set(key, study.AddPair(p.Form.Text(key), unmatched[group].Name, in.Value)) })
	}
}

// ownFiles returns the files that the inputs name. Without any, the example serves.
func (p *page) ownFiles() ([]study.File, error) {
	var all []study.File
	in := p.Form.In
	for _, input := range p.Calc.Inputs {
		if !input.Many || !in.Has(input.Key) {
			continue
		}
		expected := p.View.Data.Of(input.Key)
		if in.Text(input.Key) != study.FileNames(p.state.FileNames(input.Key)) || expected != "" && expected != p.digestOf(input.Key) {
			return nil, calc.Refuse(input.Key, "are not loaded, as a link holds no file; choose them again")
		}
		for _, table := range p.tablesOf(input.Key) {
			open := func() (io.ReadCloser, error) { return p.Browser.OpenFile(table.ID, table.Text), nil }
			all = append(all, study.File{Key: input.Key, Name: table.Name, Size: table.Size, Open: open, Memo: p.memos[table.Key], Reading: study.ReadingKey(in)})
		}
	}
	if main := p.state.Steps.Main; all != nil && !in.Has(main) {
		return nil, calc.Refuse(main, "must be given with the other files")
	}
	return all, nil
}

// exampleFiles returns the study's example, which a worker simulates once.
func (p *page) exampleFiles(ctx context.Context, crew *studyjob.Crew) ([]study.File, error) {
	if example := p.example.Load(); example != nil {
		return slices.Clone(*example), nil
	}
	heads, err := studyjob.Example.Do(ctx, p.Pool, crew.Subject, struct{}{})
	example := study.ExampleFiles(heads)
	for i := range example {
		example[i].Memo = &study.Memo{}
	}
	if err == nil {
		p.example.Store(&example)
	}
	return example, err
}
