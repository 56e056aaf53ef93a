package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/data/unpack"
	"bankrisk/internal/tools/study"
)

// addFolder adds the tables below a folder, in no order.
func (l *tableLister) addFolder(key, folder string) error {
	paths, err := filesIn(key, folder, study.MaxFiles-l.files)
	if err != nil {
		return err
	}
	before := len(l.tables)
	for _, path := range paths {
		if err := l.addFound(key, l.nameOf(path), path); err != nil {
			return err
		}
	}
	if len(l.tables) == before {
		return &calc.FieldError{Key: key, Value: folder, Problem: "is a folder without tables; it must have " + cells.FormatNames + " files"}
	}
	return nil
}

// filesIn returns the files below a folder whose names say that they may hold tables. It refuses more than most.
func filesIn(key, folder string, most int) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(inside string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, inside)
		switch {
		case err != nil:
			return cannotRead(key, path, err)
		case entry.IsDir() && cells.IsHidden(entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || !cells.MayBeTable(inside):
			return nil
		case len(paths) == most:
			return study.PastFiles(key, folder)
		}
		paths = append(paths, path)
		return nil
	})
	return paths, err
}

// addFound adds a file that a folder or a pattern has led to, unless it is a recipe, or holds what this command writes.
func (l *tableLister) addFound(key, name, path string) error {
	info := fileAt(path)
	switch {
	case info == nil || isRecipe(path), os.SameFile(info, l.written.stderr) && l.written.stderr.Size() == 0:
		return nil
	case os.SameFile(info, l.written.stdout) && info.Size() == 0:
		fmt.Fprintf(l.cmd.ErrOrStderr(), "%s is not read, since the results are written to it.\n", calc.Quote(name))
		return nil
	}
	entries, err := l.entriesOf(key, name, path)
	if err != nil {
		return err
	}
	if len(entries) > 0 && l.holdsResults(path, entries[0]) {
		fmt.Fprintf(l.cmd.ErrOrStderr(), "%s is not read, since it holds earlier results.\n", calc.Quote(name))
		return nil
	}
	if err := l.written.check(key, path, info); err != nil {
		return err
	}
	return l.addEntries(key, name, path, entries)
}

// holdsResults reports whether a file's first table is one that this command has written.
func (l *tableLister) holdsResults(path string, first unpack.Entry) bool {
	if first.Member != "" { // the archive may have data too
		return false
	}
	return study.IsResults(l.steps, startOf(openEntry(path, first)))
}

func isRecipe(path string) bool { return recipe.Is(startOf(os.Open(path))) }

// startOf returns the first bytes of a text that was just opened, and closes it. One that cannot be read has none.
func startOf(text io.ReadCloser, err error) []byte {
	if err != nil {
		return nil
	}
	defer text.Close() //nolint:errcheck // it is only read
	start := make([]byte, recipe.OpeningLength)
	n, _ := io.ReadFull(text, start) // a shorter text is judged by what it has
	return start[:n]
}
