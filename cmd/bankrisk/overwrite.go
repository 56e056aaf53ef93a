package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/tools/batch"
)

// The flags that name a file which a command writes.
const xlsxFlag, writeRecipeFlag = "xlsx", "write-recipe"

// errStderrIsInput is a refusal that is not printed, since it would land in the input.
var errStderrIsInput = errors.New("standard error is one of the inputs")

// destinations are the existing files that a command is to write to. One is nil
// if it is no regular file: writing to a terminal or a pipe destroys nothing.
type destinations struct {
	stdout, stderr fs.FileInfo
	written        []writtenFile
}

// writtenFile is one that a flag names.
type writtenFile struct {
	flag, path string
	what       string // it is to hold
	info       fs.FileInfo
}

func destinationsOf(cmd *cobra.Command) destinations {
	d := destinations{stdout: fileBehind(cmd.OutOrStdout()), stderr: fileBehind(cmd.ErrOrStderr())}
	for _, file := range []writtenFile{{flag: xlsxFlag, what: "workbook"}, {flag: writeRecipeFlag, what: "recipe"}} {
		file.path, _ = cmd.Flags().GetString(file.flag) // empty for a command without the flag
		if file.path != "" {
			file.info = fileAt(file.path)
			d.written = append(d.written, file)
		}
	}
	tables, _ := cmd.Flags().GetStringArray(tablesFlag)
	for _, path := range tables {
		d.written = append(d.written, writtenFile{flag: tablesFlag, path: path, what: "file of tables", info: fileAt(path)})
	}
	return d
}

// checkInput refuses an input that the command would write over. The path "-"
// is standard input. Whatever opens a user's file calls this first.
func checkInput(cmd *cobra.Command, key, path string) error {
	input := fileAt(path)
	if path == "-" {
		input = fileBehind(cmd.InOrStdin())
	}
	return destinationsOf(cmd).check(key, path, input)
}

// check refuses an input that is one of the destinations, under whatever name.
func (d destinations) check(key, path string, input fs.FileInfo) error {
	switch {
	case os.SameFile(input, d.stderr) && input.Size() > 0:
		return errStderrIsInput
	case os.SameFile(input, d.stdout):
		return redirectedInput(key, path, input, "standard output")
	case os.SameFile(input, d.stderr):
		return redirectedInput(key, path, input, "standard error")
	}
	for _, file := range d.written {
		if os.SameFile(input, file.info) {
			return file.refuse(fmt.Sprintf("is also the input %s=%s", key, calc.Quote(path)))
		}
	}
	return nil
}

func redirectedInput(key, path string, input fs.FileInfo, stream string) error {
	problem := "is also " + stream + ", which must go to another file; nothing was written"
	if input.Size() == 0 {
		problem = "is also " + stream + ", and is now empty: with > the shell empties a file before the command starts. " +
			"Restore the file from a copy, and send " + stream + " to another file"
	}
	return &calc.FieldError{Key: key, Value: path, Problem: problem}
}

// checkWritten refuses a file that cannot be written, or would replace something else that the command writes.
func (d destinations) checkWritten() error {
	for i, file := range d.written {
		same := slices.IndexFunc(d.written[:i], func(other writtenFile) bool {
			return os.SameFile(file.info, other.info) || filepath.Clean(file.path) == filepath.Clean(other.path)
		})
		switch {
		case os.SameFile(file.info, d.stdout):
			return file.refuse("is also standard output, which gets the results")
		case os.SameFile(file.info, d.stderr):
			return file.refuse("is also standard error, which gets the notes")
		case same >= 0:
			return file.refuse("is also the " + d.written[same].what)
		case file.flag == writeRecipeFlag && file.info != nil && file.info.Size() > 0 && !isRecipe(file.path):
			return file.refuse("is an existing file that is not a recipe, and would be overwritten")
		}
		if err := atomicfile.Check(file.path); err != nil {
			return &calc.FieldError{Key: "--" + file.flag, Value: file.path, Problem: "cannot be written: " + err.Error() + "; it must name a file in a folder that you can write to"}
		}
	}
	return nil
}

func (f writtenFile) refuse(clash string) error {
	return &calc.FieldError{Key: "--" + f.flag, Value: f.path, Problem: clash + "; the " + f.what + " must go to another file"}
}

// checkRowFiles refuses a batch if it would write over a file that one of its rows names.
// A check as each is loaded would be too late, since earlier rows are printed by then.
func (d destinations) checkRowFiles(in calc.Values, file *calc.Upload, options batch.Options) error {
	if d.stdout == nil && d.stderr == nil {
		return nil
	}
	options.Load = nil // a row that names a file now stops before it is computed, and still gives its cells
	job, err := batch.Open(in, file, options)
	if err != nil {
		return err
	}
	for i, column := range job.Columns() {
		input := in.Calculator().Input(column.Input)
		if input == nil || input.Kind != calc.File {
			continue
		}
		for row := range job.Len() {
			name := job.Run(row, row+1, 0).Row(0).Cell(i)
			if err := d.check(input.Key, name, fileAt(rowFilePath(file.Name, name))); err != nil {
				return err
			}
		}
	}
	return nil
}

// fileAt returns the regular file that a path leads to, or nil.
func fileAt(path string) fs.FileInfo { return ifRegular(os.Stat(path)) }

// fileBehind returns the regular file that a stream is redirected to or from, or nil.
func fileBehind(stream any) fs.FileInfo {
	file, ok := stream.(*os.File)
	if !ok {
		return nil
	}
	return ifRegular(file.Stat())
}

func ifRegular(info fs.FileInfo, err error) fs.FileInfo {
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}
