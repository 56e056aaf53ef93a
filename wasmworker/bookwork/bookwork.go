// Package bookwork answers the jobs of the workbook program.
package bookwork

import (
	"cmp"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/unpack"
	"bankrisk/internal/data/workbook"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
)

// NewServer returns a server for the jobs of package bookjob.
func NewServer() *wasmworker.Server {
	s := &wasmworker.Server{}
	wasmworker.Handle(s, bookjob.Convert, convert)
	wasmworker.Handle(s, bookjob.Locate, locate)
	wasmworker.Handle(s, bookjob.Write, write)
	return s
}

func convert(in wasmworker.Inputs, name string) (bookjob.Sheet, error) {
	sheet, err := unpack.Table(in.Files[0].Bytes, name, cells.MaxBytes)
	if err != nil && sheet.Names != nil && name == "" { // the page shows which file it took, and offers the others
		sheet, err = unpack.Table(in.Files[0].Bytes, "1", cells.MaxBytes)
	}
	return bookjob.Sheet(sheet), err
}

func locate(in wasmworker.Inputs, name string) (bookjob.Member, error) {
	sheet, start, end, size := unpack.Deflated(in.Files[0].Bytes, cmp.Or(name, "1"))
	return bookjob.Member{Sheet: bookjob.Sheet(sheet), Start: start, End: end, Size: size}, nil
}

func write(_ wasmworker.Inputs, book bookjob.Book) ([]byte, error) {
	return workbook.Write(book.Results, book.About)
}
