// Package unpack gets at the tables in a gzip file, a zip archive, a workbook, a Stata data set or a JSON file.
// Table gives one of them, and List gives all.
// It links package workbook, which is large: keep it out of the user interface
// and the model worker.
package unpack

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/unpack/entry"
	"bankrisk/internal/data/workbook"
)

// Table returns the text of the table in data, for which cells.IsPacked holds.
// Of several sheets, or several files in an archive, choice gives the name or
// the position from 1. No more than limit bytes are unpacked. Its errors are *calc.FieldError.
func Table(data []byte, choice string, limit int) (workbook.Sheet, error) {
	var sheet workbook.Sheet
	var err error
	if cells.IsGzip(data) {
		sheet.Text, err = gunzip(data, limit)
	} else {
		archive, zipErr := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if zipErr != nil || !cells.IsZip(data) || workbook.Is(archive) {
			return convert(data, choice)
		}
		var file *zip.File
		file, sheet, err = member(archive, choice)
		if err == nil {
			sheet.Text, err = read(limit, file.Open)
		}
	}
	if err != nil || !cells.IsPacked(sheet.Text) {
		return sheet, err
	}
	// A file of another format may be inside, but no other archive.
	if len(sheet.Names) <= 1 {
		return convert(sheet.Text, choice)
	}
	inner, err := convert(sheet.Text, "")
	sheet.Text = inner.Text
	return sheet, err
}

// read returns all that a reader gives, and refuses more than limit bytes.
func read(limit int, open func() (io.ReadCloser, error)) ([]byte, error) {
	var content []byte
	r, err := open()
	if err == nil {
		defer r.Close() //nolint:errcheck // it is only read
		content, err = io.ReadAll(io.LimitReader(r, int64(limit)+1))
	}
	switch {
	case err != nil:
		return nil, entry.CannotUnpack(err)
	case len(content) > limit:
		return nil, calc.Refuse(calc.KeyFile, "unpacks to more than the limit of %d MB", limit>>20)
	}
	return content, nil
}

// member returns the chosen file of an archive, or its only table.
func member(archive *zip.Reader, choice string) (file *zip.File, sheet workbook.Sheet, err error) {
	files := tables(archive)
	for _, f := range files {
		sheet.Names = append(sheet.Names, f.Name)
	}
	i := slices.IndexFunc(sheet.Names, func(name string) bool {
		return strings.EqualFold(name, choice) || strings.EqualFold(path.Base(name), choice)
	})
	if n, err := strconv.Atoi(choice); i < 0 && err == nil && n <= len(files) {
		i = n - 1
	}
	switch {
	case len(files) == 0:
		return nil, sheet, errNoTable
	case len(files) == 1:
		i = 0
	case i < 0:
		return nil, sheet, &calc.FieldError{Key: workbook.KeySheet, Value: choice,
			Problem: fmt.Sprintf("must say which of the archive's %d tables to read: %s", len(files), calc.Quoted(sheet.Names, 12))}
	}
	if hasPassword(files[i]) {
		return nil, sheet, errPassword
	}
	sheet.Name = sheet.Names[i]
	return files[i], sheet, nil
}

// tables returns an archive's files that may be tables. Vendors add texts that
// describe the data, so a text or JSON file counts only where there is no better one.
func tables(archive *zip.Reader) []*zip.File {
	if files := filesEnding(archive, ".csv", ".tsv", ".xlsx", ".dta", ".jsonl", ".ndjson"); files != nil {
		return files
	}
	return filesEnding(archive, ".txt", ".dat", ".tab", ".json", "")
}

// filesEnding returns an archive's files with one of some endings, except for hidden files and descriptions of the data.
func filesEnding(archive *zip.Reader, endings ...string) (files []*zip.File) {
	for _, f := range archive.File {
		name := strings.ToLower(path.Base(f.Name))
		isDescription := strings.Contains(name, "readme") || strings.Contains(name, "[des]") // the second is CSMAR's
		if f.FileInfo().IsDir() || name[0] == '.' || isDescription {
			continue
		}
		if slices.Contains(endings, path.Ext(name)) {
			files = append(files, f)
		}
	}
	return files
}
