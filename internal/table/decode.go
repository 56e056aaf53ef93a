package table

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"bankrisk/internal/calc"
)

// SheetPrefix opens the canonical text of a workbook's sheet. The rest of that
// line names the sheet. Then follows CSV in which every text is quoted, and a
// bare cell is an ISO date or a number with a decimal point.
const SheetPrefix = "#bankrisk-workbook "

const legacyEncoding = "Windows-1252"

// IsWorkbook reports whether data is a zip archive, as an xlsx file is. Such
// data must be converted to canonical text before it is Read.
func IsWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// CheckSize refuses a file of more than MaxBytes.
func CheckSize(size int64) error {
	if size > MaxBytes {
		return calc.Refuse(calc.KeyFile, "is larger than the limit of %d MB", MaxBytes>>20)
	}
	return nil
}

// errTooManyRows refuses a table of more than MaxRows.
var errTooManyRows = calc.Refuse(calc.KeyFile, "has more than the limit of 1,000,000 rows")

// otherFormats are the openings of files that are no text table.
var otherFormats = []struct{ opening, problem string }{
	{"PK\x03\x04", "is a workbook or zip archive that has not been unpacked; load it again, or save it as CSV"},
	{"\xd0\xcf\x11\xe0", "is an old .xls workbook, or has a password; save it as xlsx without a password, or as CSV"},
	{"%PDF", "is a PDF; copy its table into a spreadsheet and save that as CSV or xlsx"},
	{"\x1f\x8b", "is compressed; unpack it first"},
	{"\xff\xfe\x00\x00", "is in UTF-32; save it as UTF-8"},
	{"<!doctype", "is a web page, not a table; download the data again as CSV"},
	{"<html", "is a web page, not a table; download the data again as CSV"},
	{"<?xml", "is XML, not a table; save it as CSV or xlsx"},
	{`{"`, "is JSON, not a table; save it as CSV"},
	{"[{", "is JSON, not a table; save it as CSV"},
}

// decode returns the file as UTF-8 whose lines end in "\n".
func (t *Table) decode(data []byte) (string, error) {
	if err := CheckSize(int64(len(data))); err != nil {
		return "", err
	}
	opening := bytes.TrimLeft(data[:min(len(data), 64)], " \r\n")
	for _, f := range otherFormats {
		start := string(opening[:min(len(opening), len(f.opening))])
		if start == f.opening || f.opening[0] == '<' && strings.EqualFold(start, f.opening) {
			return "", calc.Refuse(calc.KeyFile, "%s", f.problem)
		}
	}
	var text string
	switch order := utf16Order(data); {
	case order != nil:
		text, t.encoding = fromUTF16(data, order), "UTF-16"
	case utf8.Valid(data):
		text, t.encoding = string(data), "UTF-8"
	default:
		text, t.encoding = fromWindows(data), legacyEncoding
	}
	if isBinary(text[:min(len(text), 1024)]) {
		return "", calc.Refuse(calc.KeyFile, "is not text; it must be a CSV, TSV or xlsx file")
	}
	text = strings.ReplaceAll(strings.TrimLeft(text, "\ufeff"), "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n"), nil
}

func isBinary(text string) bool {
	controls := 0
	for i := range len(text) {
		if text[i] < '\t' || text[i] > '\r' && text[i] < 0x1a {
			controls++
		}
	}
	return controls > 2+len(text)/25
}

// utf16Order returns the byte order that a mark shows, or else the zero bytes
// of Latin letters do. It is nil for other encodings.
func utf16Order(data []byte) binary.ByteOrder {
	var zeros [2]int
	sample := data[:min(len(data), 256)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(sample)/4 && zeros[0] < zeros[1]/4:
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(sample)/4 && zeros[1] < zeros[0]/4:
		return binary.BigEndian
	}
	return nil
}

func fromUTF16(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	text.Grow(len(data) / 2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if r = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); r != utf8.RuneError {
				data = data[2:]
			}
		}
		text.WriteRune(r)
	}
	return text.String()
}

// fromWindows reads as Windows-1252 whatever is not UTF-8, so that a file
// edited on two systems keeps the letters of both.
func fromWindows(data []byte) string {
	var text strings.Builder
	text.Grow(len(data) + len(data)/16)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
