package main

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/workbook"
	"bankrisk/internal/system/atomicfile"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/thesis"
)

const tablesFlag = "tables"

var tableEndings = []string{".tex", ".html", ".xlsx"}

func addTablesFlag(cmd *cobra.Command, paths *[]string) {
	cmd.Flags().StringArrayVar(paths, tablesFlag, nil, "also write the tables for a thesis to `FILE`: .tex for LaTeX, .html for Word, or .xlsx; may be repeated")
}

// checkWrittenTables refuses, before any work is done, a file that cannot be written or whose ending names no format.
func checkWrittenTables(cmd *cobra.Command, paths []string) error {
	for _, path := range paths {
		if !slices.Contains(tableEndings, strings.ToLower(filepath.Ext(path))) {
			return &calc.FieldError{Key: "--" + tablesFlag, Value: path, Problem: "must end in .tex for LaTeX, .html for Word, or .xlsx"}
		}
	}
	return destinationsOf(cmd).checkWritten()
}

// writeTables writes an appendix's tables to each of some files, in the format of its ending.
func writeTables(paths []string, c *calc.Calculator, appendix *calc.Appendix) error {
	a := thesis.Credited(appendix, c.ID, version.String())
	for _, path := range paths {
		var content []byte
		var err error
		switch strings.ToLower(filepath.Ext(path)) {
		case ".tex":
			content = []byte(thesis.LaTeX(thesis.ForPrint(a)...))
		case ".html":
			content = []byte(thesis.HTML(thesis.ForPrint(a)...))
		default:
			content, err = workbook.WriteFormulas(thesis.Book(c.Title, a))
		}
		if err == nil {
			err = atomicfile.Write(path, bytes.NewReader(content))
		}
		if err != nil {
			return fmt.Errorf("the tables %s were not written: %w", path, err)
		}
	}
	return nil
}
