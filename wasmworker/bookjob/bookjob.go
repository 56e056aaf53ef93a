// Package bookjob has the jobs of the workbook program. Package bookwork answers them.
package bookjob

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
)

// The jobs. Convert and Locate are about the table with the given name in the job's one file.
var (
	Convert = wasmworker.Call[string, Sheet]{Name: "convert"} // into text
	Locate  = wasmworker.Call[string, Member]{Name: "locate"}
	Write   = wasmworker.Call[Book, []byte]{Name: "write-book"}
)

// Sheet is one sheet of a workbook.
type Sheet struct {
	Name  string
	Names []string // of all the workbook's sheets
	Text  []byte
}

// Member is a table in a zip archive that is too long for Convert. For any other, End is 0.
type Member struct {
	Sheet
	Start, End, Size int // of its deflated bytes, and of its text
}

// Book asks for a study's table as a workbook.
type Book struct {
	Results *study.Results
	About   []calc.Pair
}
