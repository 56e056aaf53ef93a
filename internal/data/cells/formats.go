package cells

import (
	"bytes"
	"slices"
	"strings"
)

// Format is a kind of file that is no CSV text, and that package unpack turns into such text before it is Read.
type Format struct {
	Opens   func(start []byte) bool // tells the format from a file's first bytes
	Ending  string                  // of its name
	Archive bool                    // it holds other files, and no table of its own
}

// FormatNames lists for the user what can be read.
const FormatNames = "CSV, xlsx, Stata, JSON, zip or gzip"

// OpeningLength is the number of a file's first bytes that tell its Format.
const OpeningLength = 64

// Formats lists them. An archive stands before what it may hold.
var Formats = []Format{
	{IsGzip, ".gz", true},
	{IsZip, ".zip", true},
	{IsZip, ".xlsx", false},
	{IsStata, ".dta", false},
	{IsJSON, ".json", false},
	{IsJSON, ".jsonl", false},
	{IsJSON, ".ndjson", false},
}

// IsPacked reports whether data, or its start, is of one of the Formats.
func IsPacked(data []byte) bool {
	return slices.ContainsFunc(Formats, func(f Format) bool { return f.Opens(data) })
}

// IsGzip reports whether data is a gzip file.
func IsGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b")) }

// IsZip reports whether data is a zip archive. An xlsx workbook is one too.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// IsStata reports whether data is a Stata data set. Before format 117 it opens
// with the format's number, the byte order, a one and a zero.
func IsStata(data []byte) bool {
	if bytes.HasPrefix(data, []byte("<stata_dta>")) {
		return true
	}
	return len(data) >= 4 && data[0] >= 102 && data[0] <= 115 && data[1] <= 2 && data[2] == 1 && data[3] == 0
}

// IsJSON reports whether data opens as JSON does. A heading in brackets, such as [Date] or [2019], does not.
func IsJSON(data []byte) bool {
	const space = " \t\r\n"
	data = bytes.TrimLeft(bytes.TrimPrefix(data, []byte("\ufeff")), space)
	if len(data) == 0 {
		return false
	}
	rest := bytes.TrimLeft(data[1:], space)
	switch data[0] {
	case '{':
		return len(rest) == 0 || rest[0] == '"' || rest[0] == '}'
	case '[':
		return len(rest) == 0 || strings.IndexByte(`{["]`, rest[0]) >= 0
	}
	return false
}

// MayBeTable reports whether a file may hold a table, by its path inside a folder or an archive.
// It leaves out hidden files, lock files and the texts that describe the data.
// An .xls workbook cannot be read, but it counts, so that the user is told about it.
func MayBeTable(path string) bool {
	parts := strings.Split(strings.ReplaceAll(strings.ToLower(path), `\`, "/"), "/")
	if slices.ContainsFunc(parts, IsHidden) {
		return false
	}
	name := parts[len(parts)-1]
	if strings.Contains(name, "readme") || strings.Contains(name, "[des]") || strings.HasSuffix(name, ".tar.gz") {
		return false
	}
	if _, found := FormatOf(name); found {
		return true
	}
	endings := []string{".csv", ".tsv", ".txt", ".dat", ".tab", ".xls", ".xlsm"}
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(name, ending) })
}

// IsHidden reports whether a file or folder is one that a program keeps for itself.
func IsHidden(name string) bool {
	if name == "." || name == ".." {
		return false
	}
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || name == "__macosx"
}

// FormatOf returns the Format that a file's name ends in, if any.
func FormatOf(name string) (format Format, found bool) {
	i := slices.IndexFunc(Formats, func(f Format) bool { return hasEnding(name, f.Ending) })
	if i < 0 {
		return format, false
	}
	return Formats[i], true
}

// BareName returns a file's name without the endings of archives and tables: "BAC.csv.gz" gives "BAC".
func BareName(name string) string {
	var endings []string
	for _, f := range Formats {
		endings = append(endings, f.Ending)
	}
	for _, ending := range append(endings, ".csv", ".tsv", ".txt") {
		if hasEnding(name, ending) {
			name = name[:len(name)-len(ending)]
		}
	}
	return name
}

func hasEnding(name, ending string) bool {
	return len(name) >= len(ending) && strings.EqualFold(name[len(name)-len(ending):], ending)
}
