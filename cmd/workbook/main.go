//go:build js

// Command workbook converts xlsx files in a Web Worker. It is a program of its
// own because excelize is large: a page loads it with the first workbook.
package main

import (
	"bankrisk/internal/workbook"
	"bankrisk/wasmworker"
)

func main() {
	var server wasmworker.Server
	wasmworker.Handle(&server, wasmworker.Convert, func(in wasmworker.Inputs, name string) (wasmworker.Sheet, error) {
		sheet, err := workbook.Convert(in.File.Bytes, name)
		return wasmworker.Sheet(sheet), err
	})
	server.Serve()
}
