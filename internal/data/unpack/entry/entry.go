// Package entry says where a table lies in a file. Package unpack lists them; this one links no reader of workbooks, so a page can use it.
package entry

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"hash/crc32"
	"io"

	"bankrisk/internal/calc"
)

// The values of Entry.Packing, as a browser's DecompressionStream calls them.
const (
	Gzip    = "gzip"
	Deflate = "deflate-raw"
)

// OldWorkbookStart is how an .xls file opens. An xlsx file with a password opens in the same way.
const OldWorkbookStart = "\xd0\xcf\x11\xe0"

// Entry is one table of a file.
type Entry struct {
	Member   string // its path in a zip archive, or ""
	Sheet    string // of a workbook, or the key of a JSON file's array if the file has several; else ""
	Hidden   bool   // a hidden sheet
	Size     int64  // of its text; 0 if not known
	Text     []byte // the text, if it had to be converted or is best held whole
	From, To int64  // otherwise the text lies here in the file,
	Packing  string // as it is (""), or packed with Gzip or Deflate
	CRC      int64  // the checksum of a member that was too long for unpack.List to test; else 0
	Problem  string // why it cannot be read; completes a sentence whose subject is the file
}

// Open returns the text of an entry that unpack.List found in the file. Its errors, and those of unpacking, are *calc.FieldError.
func (e Entry) Open(file io.ReaderAt) (io.ReadCloser, error) {
	if e.Problem != "" {
		return nil, calc.Refuse(calc.KeyFile, "%s", e.Problem)
	}
	if len(e.Text) > 0 {
		return io.NopCloser(bytes.NewReader(e.Text)), nil
	}
	var text io.Reader = io.NewSectionReader(file, e.From, e.To-e.From)
	switch e.Packing {
	case Deflate:
		text = flate.NewReader(text)
	case Gzip:
		unpacked, err := gzip.NewReader(text)
		if err != nil {
			return nil, CannotUnpack(err)
		}
		text = unpacked
	}
	return io.NopCloser(e.Checked(text)), nil
}

// Checked returns a reader of the entry's whole unpacked text that fails at the end if the CRC is wrong.
// Open uses it, and so should a caller that lets a browser unpack the text.
func (e Entry) Checked(text io.Reader) io.Reader {
	if e.CRC == 0 && e.Packing == "" {
		return text
	}
	return &checkedReader{text: text, want: uint32(e.CRC)}
}

type checkedReader struct {
	text      io.Reader
	sum, want uint32
}

func (r *checkedReader) Read(buffer []byte) (int, error) {
	n, err := r.text.Read(buffer)
	if r.want != 0 {
		r.sum = crc32.Update(r.sum, crc32.IEEETable, buffer[:n])
	}
	switch {
	case err == io.EOF && r.sum != r.want:
		return n, CannotUnpack(errChecksum)
	case err != nil && err != io.EOF:
		return n, CannotUnpack(err)
	}
	return n, err
}

var errChecksum = errors.New("wrong checksum")

// CannotUnpack returns the refusal of a file whose packed bytes are damaged.
func CannotUnpack(cause error) error {
	return calc.Refuse(calc.KeyFile, "cannot be unpacked (%s); download it again, or unpack it yourself", calc.Quote(cause.Error()))
}
