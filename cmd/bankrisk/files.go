package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/unpack"
	"bankrisk/internal/data/workbook"
)

// withSheetFlag adds the flag that loadFile reads.
func withSheetFlag(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().String(workbook.KeySheet, "", "the sheet of an xlsx file, or the file in a zip archive, by `name` or position (default: the first with a table)")
	return cmd
}

// loadFiles reads each File input that is given.
func loadFiles(cmd *cobra.Command, in calc.Values) (calc.Values, error) {
	for _, input := range in.Calculator().Inputs {
		if input.Kind != calc.File || !in.Has(input.Key) {
			continue
		}
		upload, err := loadFile(cmd, input, in.Text(input.Key))
		if err != nil {
			return in, err
		}
		in = in.WithFile(input.Key, upload)
	}
	return in, nil
}

// loadFile reads a path, or standard input for "-". Of a workbook it keeps one sheet.
// A path such as book.xlsx#Spot names its own sheet, which lets each file of a command have another.
func loadFile(cmd *cobra.Command, input calc.Input, path string) (*calc.Upload, error) {
	name := path
	path, choice := cutSheet(name)
	if path == name {
		choice, _ = cmd.Flags().GetString(workbook.KeySheet) // empty for a command without the flag
	}
	if err := checkInput(cmd, input.Key, path); err != nil {
		return nil, err
	}
	upload, err := loadTable(input, path, choice, cmd.InOrStdin(), cells.MaxBytes)
	if err != nil {
		return nil, err
	}
	upload.Name = name
	return upload, nil
}

// cutSheet takes apart a name such as book.xlsx#Spot, unless a file has that very name.
func cutSheet(name string) (path, sheet string) {
	if i := strings.LastIndexByte(name, '#'); i > 0 && fileAt(name) == nil {
		return name[:i], name[i+1:]
	}
	return name, ""
}

// rowFilePath returns the path of a file that a batch's row names. It lies
// beside the batch's own file, or else in the working directory.
func rowFilePath(batchPath, name string) string {
	beside := filepath.Join(filepath.Dir(batchPath), name)
	if _, err := os.Stat(beside); err != nil || filepath.IsAbs(name) {
		return name
	}
	return beside
}

// rowFiles returns the function that loads the files which a batch's rows name.
func rowFiles(batchPath string) func(name string) (*calc.Upload, error) {
	const mostKept = 32 // files; rows often name the same one, but all of them may not fit in memory
	var mu sync.Mutex
	recent := map[string]func() (*calc.Upload, error){}
	return func(name string) (*calc.Upload, error) {
		mu.Lock()
		load := recent[name]
		if load == nil {
			if len(recent) == mostKept {
				clear(recent)
			}
			load = sync.OnceValues(func() (*calc.Upload, error) {
				return loadTable(calc.Input{Key: calc.KeyFile}, rowFilePath(batchPath, name), "", strings.NewReader(""), cells.MaxBytes)
			})
			recent[name] = load
		}
		mu.Unlock()
		return load()
	}
}

// loadTable reads a table whose text has at most some number of bytes.
func loadTable(input calc.Input, path, choice string, stdin io.Reader, limit int) (*calc.Upload, error) {
	content, err := readFile(path, stdin, limit)
	if err == nil && cells.IsPacked(content) {
		content, err = unpackSheet(input, content, choice, limit)
	}
	if err != nil {
		return nil, refuseFile(input.Key, path, err)
	}
	return &calc.Upload{Name: path, Bytes: content}, nil
}

// unpackSheet returns the text of one table of a workbook or an archive: the chosen one, or else the one that the input prefers.
func unpackSheet(input calc.Input, content []byte, choice string, limit int) ([]byte, error) {
	sheet, err := unpack.Table(content, choice, limit)
	preferred := input.PreferredSheet(sheet.Name, sheet.Names)
	if choice == "" && preferred != sheet.Name {
		sheet, err = unpack.Table(content, preferred, limit)
	}
	return sheet.Text, err
}

// refuseFile turns an error in reading a file into a refusal of its input, or of the flag --sheet.
func refuseFile(key, path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return &calc.FieldError{Key: key, Value: path, Problem: "cannot be read: " + cause.Err.Error()}
	}
	cause, isRefusal := errors.AsType[*calc.FieldError](err)
	if !isRefusal {
		return &calc.FieldError{Key: key, Value: path, Problem: "cannot be read: " + err.Error()}
	}
	if cause.Key == workbook.KeySheet {
		return &calc.FieldError{Key: "--" + cause.Key, Value: cause.Value, Problem: cause.Problem}
	}
	return &calc.FieldError{Key: key, Value: path, Problem: cause.Problem}
}

// readFile reads no more than it takes to see that a file is too large.
func readFile(path string, stdin io.Reader, limit int) ([]byte, error) {
	var content bytes.Buffer
	source := stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close() //nolint:errcheck // it is only read
		source = file
	}
	if info := fileBehind(source); info != nil {
		content.Grow(int(min(info.Size(), int64(limit))) + bytes.MinRead)
	}
	if _, err := content.ReadFrom(io.LimitReader(source, int64(limit)+1)); err != nil {
		return nil, err
	}
	return content.Bytes(), cells.CheckSizeWithin(int64(content.Len()), int64(limit))
}
