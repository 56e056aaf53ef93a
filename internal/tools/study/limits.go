package study

import (
	"bankrisk/internal/calc"
)

// Limits are those of all files together.
type Limits struct {
	Bytes  int64 // of their text
	Rows   int
	Advice string // follows the refusal of those
}

// The limits on a page, and on the command line.
var (
	InBrowser = Limits{250 << 20, 3_000_000, "; the command-line program takes ten times as much"}
	Natively  = Limits{5000 << 20, 30_000_000, "; split the banks among several runs"}
)

// The limits that are the same everywhere.
const (
	MaxFiles  = 10_000
	MaxTables = 20_000  // a sheet is one, and so is a file in an archive
	MaxBanks  = 200_000 // one counts once for each table that has it
)

func pastLimit(key, name string, limit int64, what string) error {
	return &calc.FieldError{Key: key, Value: name, Problem: "takes the files past the limit of " + calc.Plain.Brief(float64(limit)) + what}
}

// PastBytes refuses a file that brings the bytes of all past the limit.
func (l Limits) PastBytes(key, name string) error {
	return pastLimit(key, name, l.Bytes>>20, " MB"+l.Advice)
}

// PastFiles refuses a file that brings their number past MaxFiles.
func PastFiles(key, name string) error {
	return pastLimit(key, name, MaxFiles, " files; put the banks into fewer files")
}

// PastTables refuses a file that brings the number of tables past MaxTables.
func PastTables(key, name string) error {
	return pastLimit(key, name, MaxTables, " tables, where each sheet is one; put the banks into fewer tables")
}

// usage is how much some tables count towards the limits.
type usage struct {
	bytes       int64
	rows, banks int
}

func (u usage) plus(other usage, sign int) usage {
	return usage{u.bytes + int64(sign)*other.bytes, u.rows + sign*other.rows, u.banks + sign*other.banks}
}

func (l Limits) check(key, name string, u usage) error {
	switch {
	case u.bytes > l.Bytes:
		return l.PastBytes(key, name)
	case u.rows > l.Rows:
		return pastLimit(key, name, int64(l.Rows/1e6), " million rows"+l.Advice)
	case u.banks > MaxBanks:
		return pastLimit(key, name, MaxBanks, " banks; check that its column of banks has their names, and not an id for each row")
	}
	return nil
}
