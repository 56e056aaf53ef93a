package cells

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/charset"
)

// SheetPrefix opens the canonical text of a workbook's sheet. The rest of that
// line names the sheet. Then follows CSV in which every text is quoted, and a
// bare cell is an ISO date or a number with a decimal point.
const SheetPrefix = "#bankrisk-workbook "

// Sheet1904 follows SheetPrefix if the workbook counts its days from 1904.
const Sheet1904 = "1904 "

// LegacyEncoding is that of a file which is not UTF-8 or UTF-16, and has no label.
const LegacyEncoding = "Windows-1252"

// CheckSize refuses a file of more than MaxBytes.
func CheckSize(size int64) error { return CheckSizeWithin(size, MaxBytes) }

// CheckSizeWithin is CheckSize for another limit.
func CheckSizeWithin(size, limit int64) error {
	if size > limit {
		return calc.Refuse(calc.KeyFile, "is larger than the limit of %d MB", limit>>20)
	}
	return nil
}

// ErrTooManyRows refuses a table of more than MaxRows.
var ErrTooManyRows = calc.Refuse(calc.KeyFile, "has more than the limit of 1,000,000 rows")

// otherFormats are the openings of files that are no text table.
var otherFormats = []struct{ opening, problem string }{
	{"PK\x03\x04", "is a workbook or zip archive that has not been unpacked; load it again, or save it as CSV"},
	{"\xd0\xcf\x11\xe0", "is an old .xls workbook, or has a password; save it as xlsx without a password, or as CSV"},
	{"%PDF", "is a PDF; copy its table into a spreadsheet and save that as CSV or xlsx"},
	{"\x1f\x8b", "is compressed; unpack it first"},
	{"<stata_dta>", "is a Stata data set that has not been converted; load it again, or save it as CSV"},
	{"\xff\xfe\x00\x00", "is in UTF-32; save it as UTF-8"},
	{"<!doctype", "is a web page, not a table; download the data again as CSV"},
	{"<html", "is a web page, not a table; download the data again as CSV"},
	{"<?xml", "is XML, not a table; save it as CSV or xlsx"},
	{`{"`, "is JSON that has not been converted; load it again, or save it as CSV"},
	{"[{", "is JSON that has not been converted; load it again, or save it as CSV"},
}

// Text is a file's content as UTF-8 whose lines end in "\n".
type Text struct {
	Content  string
	Encoding string
	Garbled  calc.Message // a warning that the encoding may be another
}

// Decode returns the text of a file, or of its start. The label names its encoding, unless it is empty or "auto".
func Decode(data []byte, label string) (Text, error) {
	if err := CheckSize(int64(len(data))); err != nil {
		return Text{}, err
	}
	opening := bytes.TrimLeft(data[:min(len(data), 64)], " \r\n")
	for _, f := range otherFormats {
		start := string(opening[:min(len(opening), len(f.opening))])
		if start == f.opening || f.opening[0] == '<' && strings.EqualFold(start, f.opening) {
			return Text{}, calc.Refuse(calc.KeyFile, "%s", f.problem)
		}
	}
	if StatesEncoding(data) {
		label = ""
	}
	t, err := DecodePiece(data, label)
	if err == nil && isBinary(t.Content[:min(len(t.Content), 1024)]) {
		return t, calc.Refuse(calc.KeyFile, "is not text; it must be a CSV, TSV, xlsx, Stata or JSON file")
	}
	return t, err
}

// StatesEncoding reports whether a file says what its encoding is, so that it needs no label.
func StatesEncoding(start []byte) bool {
	marks := []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff", SheetPrefix}
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) })
}

// DecodePiece is Decode for some whole lines from anywhere in a file.
func DecodePiece(data []byte, label string) (t Text, err error) {
	var text string
	label = strings.TrimSpace(label)
	switch order := utf16Order(data); {
	case label != "" && !strings.EqualFold(label, "auto"):
		text, t.Encoding = charset.Decode(label, data)
		if t.Encoding == "" {
			return t, calc.NewRefusal(calc.KeyEncoding, "", "must be a label that browsers know, such as utf-8, %s", someEncodings).
				OnPage(nil, "must be a name that browsers know, such as utf-8, gbk or windows-1250")
		}
		if n := strings.Count(text, "\ufffd"); n > 0 {
			t.Garbled = calc.Messagef("The file may not be in %s: %d of its characters cannot be decoded.", t.Encoding, n)
		}
	case order != nil:
		text, t.Encoding = fromUTF16(data, order), "UTF-16"
	case utf8.Valid(data):
		text, t.Encoding = string(data), "UTF-8"
	default:
		text, t.Encoding = fromWindows(data), LegacyEncoding
		if word := garbledWord(text[:min(len(text), 1<<16)]); word != "" {
			remedy := calc.Either("set its encoding: "+someEncodings, calc.Messagef("choose the file's language under %s in its preview", calc.InputName(calc.KeyEncoding)))
			t.Garbled = calc.Messagef("Read as %s, the file has words such as “%s”. If they are garbled, %s.", LegacyEncoding, calc.Quote(word), remedy)
		}
	}
	text = strings.ReplaceAll(strings.TrimLeft(text, "\ufeff"), "\r\n", "\n")
	t.Content = strings.ReplaceAll(text, "\r", "\n")
	return t, nil
}

const someEncodings = "gbk, big5, shift_jis, euc-kr, windows-1250 or windows-1251"

// garbledWord returns a word that no western European language has, if there
// is one: three letters in a row that are not ASCII, or a sign between letters.
func garbledWord(text string) string {
	const lastOfWindows1252 = '™' // a higher character was UTF-8
	endsWord := func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) || unicode.IsSpace(r) }
	for word := range strings.FieldsFuncSeq(text, endsWord) {
		runes := []rune(word)
		run := 0 // of characters that are not ASCII
		for i, r := range runes {
			if r < utf8.RuneSelf || r > lastOfWindows1252 {
				run = 0
				continue
			}
			run++
			isInside := i > 0 && i+1 < len(runes)
			isOddSign := !unicode.IsLetter(r) && !strings.ContainsRune("’‘´–—·\u00ad€£", r)
			if run > 2 || isInside && isOddSign {
				return word
			}
		}
	}
	return ""
}

// isBinary reports whether over about 4 % of a text are control characters that no text file has.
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
	var zeros [2]int // at even and at odd places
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

// IsUTF16 reports whether a file seems from its start to be in UTF-16.
func IsUTF16(start []byte) bool { return utf16Order(start) != nil }

func fromUTF16(data []byte, order binary.ByteOrder) string {
	var text strings.Builder
	text.Grow(len(data) / 2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			r = utf16.DecodeRune(r, rune(order.Uint16(data[2:])))
			if r != utf8.RuneError {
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
