package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/tools/batch"
)

// xlsxFlag names the workbook that a command writes.
const xlsxFlag = "xlsx"

// errStderrIsInput is a refusal that is not printed, since it would land in the input.
var errStderrIsInput = errors.New("standard error is one of the inputs")

// destinations are the existing files that a command is to write to. One is nil
// if it is no regular file: writing to a terminal or a pipe destroys nothing.
type destinations struct {
	stdout, stderr, xlsx fs.FileInfo
	xlsxPath             string
}

func destinationsOf(cmd *cobra.Command) destinations {
	path, _ := cmd.Flags().GetString(xlsxFlag) // empty for a command without the flag
	return destinations{
		stdout:   fileBehind(cmd.OutOrStdout()),
		stderr:   fileBehind(cmd.ErrOrStderr()),
		xlsx:     fileAt(path),
		xlsxPath: path,
	}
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
	case os.SameFile(input, d.xlsx):
		return d.refuseWorkbook(fmt.Sprintf("is also the input %s=%s; the workbook must go to another file", key, calc.Quote(path)))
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

// checkWorkbook refuses a workbook that cannot be written, or would replace what the command prints.
func (d destinations) checkWorkbook() error {
	switch {
	case d.xlsxPath == "":
		return nil
	case os.SameFile(d.xlsx, d.stdout):
		return d.refuseWorkbook("is also standard output, which gets the CSV; the workbook must go to another file")
	case os.SameFile(d.xlsx, d.stderr):
		return d.refuseWorkbook("is also standard error, which gets the notes; the workbook must go to another file")
	}
	if err := atomicfile.Check(d.xlsxPath); err != nil {
		return d.refuseWorkbook("cannot be written: " + err.Error() + "; it must name a file in a folder that you can write to")
	}
	return nil
}

func (d destinations) refuseWorkbook(problem string) error {
	return &calc.FieldError{Key: "--" + xlsxFlag, Value: d.xlsxPath, Problem: problem}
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
