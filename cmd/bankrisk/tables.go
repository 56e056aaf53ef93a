package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/unpack"
	"bankrisk/internal/data/workbook"
	"bankrisk/internal/tools/study"
)

// tableLister finds the tables in the files and folders that a study is given.
type tableLister struct {
	cmd     *cobra.Command
	steps   *calc.Tabular
	written destinations

	tables []study.Table
	names  map[string][]string // of what was given, by the key of its input
	order  int
	files  int
	bytes  int64
	copies []string // temporary files

	base  string            // the recipe's folder, from which the tables' names start; "" without a recipe
	paths map[string]string // of the files, by those names
}

func newTableLister(cmd *cobra.Command, steps *calc.Tabular) *tableLister {
	return &tableLister{cmd: cmd, steps: steps, written: destinationsOf(cmd), names: map[string][]string{}, paths: map[string]string{}}
}

func (l *tableLister) close() {
	for _, path := range l.copies {
		_ = os.Remove(path) // the system clears its temporary folder too
	}
}

func cannotRead(key, path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return &calc.FieldError{Key: key, Value: path, Problem: "cannot be read: " + err.Error()}
}

// addArgument adds a file, a folder, or standard input for "-".
func (l *tableLister) addArgument(key, path string) error {
	l.names[key] = append(l.names[key], path)
	l.order++
	if err := checkInput(l.cmd, key, path); err != nil {
		return err
	}
	if path == "-" {
		return l.addStream(key, path, l.cmd.InOrStdin())
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return cannotRead(key, path, err)
	case info.IsDir():
		return l.addFolder(key, path)
	case info.Mode().IsRegular() && isRecipe(path):
		return &calc.FieldError{Key: key, Value: path, Problem: "is a recipe; give it after --" + recipeFlag}
	case info.Mode().IsRegular():
		return l.addFile(key, l.nameOf(path), path)
	}
	pipe, err := os.Open(path)
	if err != nil {
		return cannotRead(key, path, err)
	}
	defer pipe.Close() //nolint:errcheck // it is only read
	return l.addStream(key, path, pipe)
}

// nameOf returns the name of the file at a path. With a recipe, it does not depend on the working directory.
func (l *tableLister) nameOf(path string) string {
	if l.base == "" {
		return filepath.ToSlash(path)
	}
	return pathFrom(l.base, path)
}

// addStream copies a stream to a temporary file, since a table may be read twice.
func (l *tableLister) addStream(key, name string, stream io.Reader) error {
	if recipePath, _ := l.cmd.Flags().GetString(writeRecipeFlag); recipePath != "" {
		return &calc.FieldError{Key: key, Value: name, Problem: "is not a file, so a recipe cannot name it; save it as a file, or leave out --" + writeRecipeFlag}
	}
	file, err := os.CreateTemp("", "bankrisk-")
	if err != nil {
		return cannotRead(key, name, err)
	}
	l.copies = append(l.copies, file.Name())
	_, err = io.Copy(file, io.LimitReader(stream, study.Natively.Bytes+1))
	if err = errors.Join(err, file.Close()); err != nil {
		return cannotRead(key, name, err)
	}
	return l.addFile(key, name, file.Name())
}

// addFile adds the tables of the file at a path, under a name.
func (l *tableLister) addFile(key, name, path string) error {
	entries, err := l.entriesOf(key, name, path)
	if err != nil {
		return err
	}
	return l.addEntries(key, name, path, entries)
}

// entriesOf lists the tables of a file, within what is left of the limits. A file that cannot be understood has one, with its problem.
func (l *tableLister) entriesOf(key, name, path string) ([]unpack.Entry, error) {
	if l.files == study.MaxFiles {
		return nil, study.PastFiles(key, name)
	}
	entries, err := listFile(path, unpack.Limits{Bytes: study.Natively.Bytes - l.bytes, Tables: study.MaxTables - len(l.tables)})
	limit, isPastLimit := errors.AsType[*unpack.LimitError](err)
	refusal, isRefused := errors.AsType[*calc.FieldError](err)
	switch {
	case isPastLimit && limit.Tables:
		return nil, study.PastTables(key, name)
	case isPastLimit:
		return nil, study.Natively.PastBytes(key, name)
	case isRefused:
		return []unpack.Entry{{Problem: refusal.Problem}}, nil
	case err != nil:
		return nil, cannotRead(key, name, err)
	}
	return entries, nil
}

// addEntries adds a file's tables, or the one that --sheet names.
func (l *tableLister) addEntries(key, name, path string, entries []unpack.Entry) error {
	if choice, _ := l.cmd.Flags().GetString(workbook.KeySheet); choice != "" && len(entries) > 1 {
		chosen, err := unpack.Choose(entries, choice)
		if err != nil {
			return &calc.FieldError{Key: "--" + workbook.KeySheet, Value: choice, Problem: "names no table of " + calc.Quote(name) + "; " + err.Error()}
		}
		chosen.Hidden = false
		entries = []unpack.Entry{chosen}
	}
	first := len(l.tables)
	l.files, l.paths[name] = l.files+1, path
	for _, e := range entries {
		origin := layout.Origin{File: name, Member: e.Member, Sheet: e.Sheet, Hidden: e.Hidden, Role: study.RoleOf(key), Order: l.order}
		l.tables = append(l.tables, study.Table{Origin: origin, Size: e.Size, Problem: e.Problem, Open: func() (io.ReadCloser, error) { return openEntry(path, e) }})
		l.bytes += e.Size
	}
	study.CountSheets(l.tables[first:])
	return nil
}

func listFile(path string, limits unpack.Limits) ([]unpack.Entry, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return unpack.List(file, info.Size(), limits)
}

func openEntry(path string, e unpack.Entry) (io.ReadCloser, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	text, err := e.Open(file)
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return struct {
		io.Reader
		io.Closer
	}{text, file}, nil
}
