package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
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
}

func newTableLister(cmd *cobra.Command, steps *calc.Tabular) *tableLister {
	return &tableLister{cmd: cmd, steps: steps, written: destinationsOf(cmd), names: map[string][]string{}}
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
		return l.addFile(key, path, path)
	}
	pipe, err := os.Open(path)
	if err != nil {
		return cannotRead(key, path, err)
	}
	defer pipe.Close() //nolint:errcheck // it is only read
	return l.addStream(key, path, pipe)
}

// addStream copies a stream to a temporary file, since a table may be read twice.
func (l *tableLister) addStream(key, name string, stream io.Reader) error {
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

func (l *tableLister) addFolder(key, folder string) error {
	paths, err := l.tablesIn(key, folder)
	if err == nil && paths == nil {
		return &calc.FieldError{Key: key, Value: folder, Problem: "is a folder without tables; it must have " + cells.FormatNames + " files"}
	}
	for i := 0; i < len(paths) && err == nil; i++ {
		err = l.addFile(key, paths[i], paths[i])
	}
	return err
}

// tablesIn returns the files below a folder that may hold tables, but for recipes and the files that get what the command prints.
func (l *tableLister) tablesIn(key, folder string) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(inside string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, inside)
		switch {
		case err != nil:
			return cannotRead(key, path, err)
		case entry.IsDir() && cells.IsHidden(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || !cells.MayBeTable(inside):
			return nil
		}
		switch info := fileAt(path); {
		case info == nil || os.SameFile(info, l.written.stderr) || isRecipe(path):
		case os.SameFile(info, l.written.stdout):
			fmt.Fprintf(l.cmd.ErrOrStderr(), "%s is not read, since it gets the results.\n", calc.Quote(path))
		case l.files+len(paths) == study.MaxFiles:
			return study.PastFiles(key, folder)
		default:
			paths = append(paths, path)
			return l.written.check(key, path, info)
		}
		return nil
	})
	return paths, err
}

func isRecipe(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // it is only read
	start := make([]byte, recipe.OpeningLength)
	n, _ := io.ReadFull(file, start) // a shorter file is judged by what it has
	return recipe.Is(start[:n])
}

// addFile adds the tables of the file at a path, under a name.
func (l *tableLister) addFile(key, name, path string) error {
	if l.files++; l.files > study.MaxFiles {
		return study.PastFiles(key, name)
	}
	entries, err := listFile(path, unpack.Limits{Bytes: study.Natively.Bytes - l.bytes, Tables: study.MaxTables - len(l.tables)})
	if limit, ok := errors.AsType[*unpack.LimitError](err); ok && limit.Tables {
		return study.PastTables(key, name)
	} else if ok {
		return study.Natively.PastBytes(key, name)
	}
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		entries = []unpack.Entry{{Problem: refusal.Problem}}
	} else if err != nil {
		return cannotRead(key, name, err)
	}
	if choice, _ := l.cmd.Flags().GetString(workbook.KeySheet); choice != "" && len(entries) > 1 {
		chosen, err := unpack.Choose(entries, choice)
		if err != nil {
			return &calc.FieldError{Key: "--" + workbook.KeySheet, Value: choice, Problem: "names no table of " + calc.Quote(name) + "; " + err.Error()}
		}
		entries = []unpack.Entry{chosen}
	}
	first := len(l.tables)
	for _, e := range entries {
		origin := layout.Origin{File: filepath.ToSlash(name), Member: e.Member, Sheet: e.Sheet, Hidden: e.Hidden, Role: study.RoleOf(key), Order: l.order}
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
