//go:build js

// Command workbook unpacks xlsx, zip and gzip files, and writes xlsx, in a Web Worker. It is a program of its
// own because excelize is large: a page loads it with the first of those.
package main

import (
	"cmp"

	"bankrisk/internal/data/table"
	"bankrisk/internal/data/unpack"
	"bankrisk/internal/data/workbook"
	"bankrisk/wasmworker"
)

func main() {
	var server wasmworker.Server
	wasmworker.Handle(&server, wasmworker.Convert, func(in wasmworker.Inputs, name string) (wasmworker.Sheet, error) {
		sheet, err := unpack.Table(in.Files[0].Bytes, name, table.MaxBytes)
		if err != nil && sheet.Names != nil && name == "" { // the page shows which file it took, and offers the others
			sheet, err = unpack.Table(in.Files[0].Bytes, "1", table.MaxBytes)
		}
		return wasmworker.Sheet(sheet), err
	})
	wasmworker.Handle(&server, wasmworker.Locate, func(in wasmworker.Inputs, name string) (wasmworker.Member, error) {
		sheet, start, end, size := unpack.Deflated(in.Files[0].Bytes, cmp.Or(name, "1"))
		return wasmworker.Member{Sheet: wasmworker.Sheet(sheet), Start: start, End: end, Size: size}, nil
	})
	wasmworker.Handle(&server, wasmworker.WriteBook, func(_ wasmworker.Inputs, args wasmworker.BookArgs) ([]byte, error) {
		return workbook.Write(args.Results, args.About)
	})
	server.Serve()
}
