//go:build js

// Command workbook unpacks xlsx, zip and gzip files, and writes xlsx, in a Web Worker. It is a program of its
// own because excelize is large: a page loads it with the first of those.
package main

import "bankrisk/wasmworker/bookwork"

func main() { bookwork.NewServer().Serve() }
