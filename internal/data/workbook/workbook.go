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

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
)

// KeySheet is the key under which a choice of sheet is refused.
const KeySheet = calc.KeySheet

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name  string
	Names []string // of all the workbook's sheets, to choose from
	Text  []byte   // for table.Read
}

// Convert returns the sheet with the given name or position from 1, without the empty columns at its left.
// An empty choice takes the first visible sheet that has a table with numbers in it.
// Its errors are *calc.FieldError.
func Convert(data []byte, choice string) (sheet Sheet, err error) {
	book, err := openBytes(data)
	if err != nil {
		return sheet, err
	}
	candidates, err := book.candidates(choice)
	if err != nil {
		return sheet, err
	}
	for _, i := range candidates {
		written, err := book.write(i)
		if err != nil {
			return Sheet{}, err
		}
		if sheet.Text == nil || written.hasTable {
			sheet = Sheet{book.Tabs[i].Name, book.names(), written.withoutMargin()}
		}
		if written.hasTable {
			break
		}
	}
	return sheet, nil
}

// Is reports whether an archive is a workbook.
func Is(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(strings.ToLower(f.Name), "workbook.xml") })
}

func damaged(cause any) error {
	return calc.Refuse(calc.KeyFile, "is a damaged workbook (%s); save it again as xlsx or CSV", calc.Quote(fmt.Sprint(cause)))
}

func openBytes(data []byte) (*Book, error) {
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
		unpacked += min(entry.UncompressedSize64, cells.MaxBytes+1)
		if unpacked > cells.MaxBytes {
			return nil, calc.Refuse(calc.KeyFile, "unpacks to more than the limit of %d MB; save the sheet as CSV", cells.MaxBytes>>20)
		}
	}
	if !Is(archive) {
		return nil, calc.Refuse(calc.KeyFile, "is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV")
	}
	return Open(archive)
}

// candidates returns the indexes of the sheets that a choice allows.
func (b *Book) candidates(choice string) ([]int, error) {
	if choice != "" {
		i, err := Choose(b.names(), choice)
		return []int{i}, err
	}
	var visible []int
	for i, tab := range b.Tabs {
		if !tab.Hidden {
			visible = append(visible, i)
		}
	}
	if len(visible) == 0 {
		return nil, calc.Refuse(calc.KeyFile, "has no visible sheet")
	}
	return visible, nil
}

// Choose returns the index of the sheet with the given name or position from 1.
func Choose(names []string, choice string) (int, error) {
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, choice) })
	if n, err := strconv.Atoi(choice); i < 0 && err == nil && n <= len(names) {
		i = n - 1
	}
	if i < 0 {
		quoted := make([]string, len(names))
		for i, name := range names {
			quoted[i] = calc.Quote(name)
		}
		return 0, &calc.FieldError{Key: KeySheet, Value: choice, Problem: "must be one of " + strings.Join(quoted, ", ")}
	}
	return i, nil
}
