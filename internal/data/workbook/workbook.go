// Package workbook turns a sheet of an xlsx file into the canonical text that
// package table reads. It links excelize, which is large: keep it out of the
// user interface and the model worker.
package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
)

// KeySheet is the key under which a choice of sheet is refused.
const KeySheet = calc.KeySheet

// maxCells limits a sheet's area, as a few cells far apart fill much memory.
const maxCells = 5_000_000

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name  string
	Names []string // of all the workbook's sheets, to choose from
	Text  []byte   // for table.Read
}

// Convert returns the sheet with the given name or position from 1. An empty
// choice takes the first visible sheet that has a table with numbers in it.
// Its errors are *calc.FieldError.
func Convert(data []byte, choice string) (sheet Sheet, err error) {
	defer func() {
		if fault := recover(); fault != nil { // excelize trusts some indexes in the file
			sheet, err = Sheet{}, damaged(fault)
		}
	}()
	book, err := open(data)
	if err != nil {
		return sheet, err
	}
	defer book.Close() //nolint:errcheck // it only removes temporary files, and there are none
	names := book.GetSheetList()
	candidates, err := candidateSheets(book, names, choice)
	if err != nil {
		return sheet, err
	}
	for _, name := range candidates {
		title := "sheet " + calc.Quote(name)
		if len(names) > 1 {
			title += fmt.Sprintf(" (%d of %d)", slices.Index(names, name)+1, len(names))
		}
		text, numberRows, err := writeSheet(book, name, title)
		if err != nil {
			return Sheet{}, err
		}
		if sheet.Text == nil || numberRows > 0 {
			sheet = Sheet{name, names, text}
		}
		if numberRows > 0 {
			break
		}
	}
	return sheet, cells.CheckSize(int64(len(sheet.Text)))
}

// Is reports whether an archive is a workbook.
func Is(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml") })
}

func damaged(cause any) error {
	return calc.Refuse(calc.KeyFile, "is a damaged workbook (%s); save it again as xlsx or CSV", calc.Quote(fmt.Sprint(cause)))
}

func open(data []byte) (*excelize.File, error) {
	if err := cells.CheckSize(int64(len(data))); err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	// Package zip fails on an entry that is longer than it says, so the sizes can be trusted.
	var unpacked uint64
	for _, entry := range archive.File {
		if unpacked += min(entry.UncompressedSize64, cells.MaxBytes+1); unpacked > cells.MaxBytes {
			return nil, calc.Refuse(calc.KeyFile, "unpacks to more than the limit of %d MB; save the sheet as CSV", cells.MaxBytes>>20)
		}
	}
	if !Is(archive) {
		return nil, calc.Refuse(calc.KeyFile, "is a zip archive but no xlsx workbook; unpack it, or save it as xlsx or CSV")
	}
	// With equal limits nothing is unpacked to disk, which a browser does not have.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: cells.MaxBytes, UnzipXMLSizeLimit: cells.MaxBytes})
	if err != nil {
		return nil, damaged(err)
	}
	return book, nil
}

func candidateSheets(book *excelize.File, names []string, choice string) ([]string, error) {
	if choice == "" {
		visible := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			shown, err := book.GetSheetVisible(name)
			return err != nil || !shown
		})
		if len(visible) == 0 {
			return nil, calc.Refuse(calc.KeyFile, "has no visible sheet")
		}
		return visible, nil
	}
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, choice) })
	if n, err := strconv.Atoi(choice); i < 0 && err == nil && n <= len(names) {
		i = n - 1
	}
	if i < 0 {
		quoted := make([]string, len(names))
		for i, name := range names {
			quoted[i] = calc.Quote(name)
		}
		return nil, &calc.FieldError{Key: KeySheet, Value: choice, Problem: "must be one of " + strings.Join(quoted, ", ")}
	}
	return names[i : i+1], nil
}
