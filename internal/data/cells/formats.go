package cells

import (
	"bytes"
	"slices"
	"strings"
)

// Format is a kind of file that is not text, and that package unpack turns into text before it is Read.
type Format struct {
	Opening string // its first bytes, at most OpeningLength of them
	Ending  string // of its name
	Archive bool   // it holds other files, and no table of its own
}

// OpeningLength is the number of a file's first bytes that tell its Format.
const OpeningLength = 64

const gzipOpening, zipOpening = "\x1f\x8b", "PK\x03\x04"

// Formats lists them. An archive stands before what it may hold.
var Formats = []Format{
	{gzipOpening, ".gz", true},
	{zipOpening, ".zip", true},
	{zipOpening, ".xlsx", false},
}

// IsPacked reports whether data, or its start, is of one of the Formats.
func IsPacked(data []byte) bool {
	return slices.ContainsFunc(Formats, func(f Format) bool { return bytes.HasPrefix(data, []byte(f.Opening)) })
}

// IsGzip reports whether data is a gzip file.
func IsGzip(data []byte) bool { return bytes.HasPrefix(data, []byte(gzipOpening)) }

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
