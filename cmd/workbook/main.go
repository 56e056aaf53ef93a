//go:build js

// Command workbook unpacks xlsx, zip and gzip files in a Web Worker. It is a program of its
// own because excelize is large: a page loads it with the first of those.
package main

import (
	"bankrisk/internal/table"
	"bankrisk/internal/unpack"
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
	server.Serve()
}
