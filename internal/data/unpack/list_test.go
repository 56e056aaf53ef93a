package unpack

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/unpack/entry"
	"bankrisk/internal/state/wire"
)

const (
	short   = "date,close\n2024-01-02,33.9\n"
	reports = `{"annual":[{"a":1}],"quarterly":[{"a":2}]}`
)

var (
	long  = strings.Repeat(short, 5000)
	ample = Limits{Bytes: 1 << 30, Tables: 100}
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func gzipped(t *testing.T, content string) string {
	var data strings.Builder
	w := gzip.NewWriter(&data)
	_, err := io.WriteString(w, content)
	check(t, err, w.Close())
	return data.String()
}

// zipped returns an archive of names and contents in turn.
func zipped(t *testing.T, method uint16, files ...string) string {
	var data strings.Builder
	w := zip.NewWriter(&data)
	for i := 0; i < len(files); i += 2 {
		member, err := w.CreateHeader(&zip.FileHeader{Name: files[i], Method: method})
		check(t, err)
		_, err = io.WriteString(member, files[i+1])
		check(t, err)
	}
	check(t, w.Close())
	return data.String()
}

// declaring returns an archive of one member without content, whose directory says what the header does.
func declaring(t *testing.T, header zip.FileHeader) string {
	var data strings.Builder
	w := zip.NewWriter(&data)
	_, err := w.CreateRaw(&header)
	check(t, err, w.Close())
	return data.String()
}

// book returns a workbook with an empty sheet, one with a number in C2, and a hidden one.
func book(t *testing.T) string {
	f := excelize.NewFile()
	_, pricesErr := f.NewSheet("Prices")
	_, notesErr := f.NewSheet("Notes")
	check(t, pricesErr, notesErr, f.SetCellValue("Prices", "C2", 1.5), f.SetCellValue("Notes", "A1", "x"), f.SetSheetVisible("Notes", false))
	data, err := f.WriteToBuffer()
	check(t, err)
	return data.String()
}

func dataSet(t *testing.T) string {
	data, err := os.ReadFile("../stata/testdata/accounts.dta")
	check(t, err)
	return string(data)
}

func list(file string, limits Limits) ([]Entry, error) {
	return List(strings.NewReader(file), int64(len(file)), limits)
}

func textOf(e Entry, file string) (string, error) {
	text, err := e.Open(strings.NewReader(file))
	if err != nil {
		return "", err
	}
	content, err := io.ReadAll(text)
	return string(content), errors.Join(err, text.Close())
}

func TestTextIsHeldOnlyIfItIsPackedAndShort(t *testing.T) {
	tests := []struct {
		file, text, packing string
		held                bool
	}{
		{"", "", "", false},
		{short, short, "", false},
		{gzipped(t, short), short, "", true},
		{gzipped(t, long), long, entry.Gzip, false},
		{gzipped(t, long) + gzipped(t, short), long + short, entry.Gzip, false},
		{zipped(t, zip.Deflate, "a.csv", short), short, "", true},
		{zipped(t, zip.Deflate, "a.csv", long), long, entry.Deflate, false},
		{zipped(t, zip.Store, "LICENSE.md", "", "prices", long), long, "", false},
		{zipped(t, zip.Deflate, "a.csv.gz", gzipped(t, long)), long, "", true},
	}
	for i, test := range tests {
		entries, err := list(test.file, ample)
		check(t, err)
		e := entries[0]
		text, err := textOf(e, test.file)
		if len(entries) != 1 || text != test.text || e.Size != int64(len(text)) || e.Packing != test.packing || (e.Text != nil) != test.held {
			t.Errorf("file %d: got %d bytes of %d, packing %q and %v", i, len(text), e.Size, e.Packing, err)
		}
	}
}

func TestEveryTableOfAnArchive(t *testing.T) {
	file := zipped(t, zip.Store, "d/", "", "__MACOSX/a.csv", short, "~$b.xlsx", "x", "readme.txt", "x", "a.pdf", "x",
		"bad.csv", long+"right", "old.xls", "x", "in.zip", zipped(t, zip.Store, "a.csv", short), "cut.dta", dataSet(t)[:500],
		"d/b.xlsx", book(t), "c.json.gz", gzipped(t, reports), "e.dta", dataSet(t), "f.txt", short)
	file = strings.Replace(file, "right", "wrong", 1)
	want := []struct{ member, sheet, problem, end string }{
		{"bad.csv", "", "checksum", ""},
		{"old.xls", "", ".xls", ""},
		{"in.zip", "", "inside an archive", ""},
		{"cut.dta", "", "cut short", ""},
		{"d/b.xlsx", "Prices", "", "(2 of 3)\n\n,,1.5\n"},
		{"d/b.xlsx", "Notes", "", "\n\"x\"\n"},
		{"c.json.gz", "annual", "", "\"a\"\n1\n"},
		{"c.json.gz", "quarterly", "", "\"a\"\n2\n"},
		{"e.dta", "", "", "2020-12-31,208348\n"},
		{"f.txt", "", "", short},
	}
	entries, err := list(file, ample)
	if len(entries) != len(want) {
		t.Fatalf("got %d entries and %v", len(entries), err)
	}
	for i, w := range want {
		e := entries[i]
		text, err := textOf(e, file)
		if e.Member != w.member || e.Sheet != w.sheet || e.Hidden != (w.sheet == "Notes") ||
			!strings.Contains(e.Problem, w.problem) || (err != nil) != (w.problem != "") || !strings.HasSuffix(text, w.end) {
			t.Errorf("got %s, %s, %q and %v, want %v", e.Member, e.Sheet, text, err, w)
		}
	}
}

func TestAPasswordIsAProblem(t *testing.T) {
	entries, err := list(declaring(t, zip.FileHeader{Name: "a.csv", Flags: 1}), ample)
	if len(entries) != 1 || entries[0].Problem != "has a password; unpack it yourself" {
		t.Errorf("got %v and %v", entries, err)
	}
}

func TestOpenTestsTheChecksum(t *testing.T) {
	e := Entry{To: int64(len(short)), CRC: int64(crc32.ChecksumIEEE([]byte(short)))}
	_, err := textOf(e, short)
	check(t, err)
	if _, err := textOf(e, strings.ToUpper(short)); err == nil {
		t.Error("a changed text is read")
	}
}

func TestLimits(t *testing.T) {
	tests := []struct {
		file   string
		limits Limits
		tables bool
	}{
		{short, Limits{10, 1}, false},
		{gzipped(t, long), Limits{10_000, 1}, false},
		{declaring(t, zip.FileHeader{Name: "a.csv", UncompressedSize64: 6 << 30}), ample, false},
		{declaring(t, zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 63}), ample, false},
		{zipped(t, zip.Store, "a.csv", short, "b.csv", short), Limits{1 << 20, 1}, true},
		{zipped(t, zip.Store, "a.xlsx", book(t)), Limits{1 << 20, 1}, true},
		{reports, Limits{1 << 20, 1}, true},
	}
	for i, test := range tests {
		_, err := list(test.file, test.limits)
		_, refused := errors.AsType[*calc.FieldError](err)
		if limit, ok := errors.AsType[*LimitError](err); !ok || !refused || limit.Tables != test.tables {
			t.Errorf("file %d: got %v", i, err)
		}
	}
	if _, err := List(nil, 6<<30, ample); err == nil { // nothing of it is read
		t.Error("a file of 6 GB is listed")
	}
}

func TestAFileThatCannotBeReadIsRefused(t *testing.T) {
	for file, want := range map[string]string{
		gzipped(t, long)[:200]:             "cannot be unpacked",
		book(t)[:500]:                      "cannot be unpacked",
		zipped(t, zip.Store, "a.pdf", "x"): "no CSV",
		"\xd0\xcf\x11\xe0":                 ".xls",
	} {
		_, err := list(file, ample)
		if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || !strings.Contains(refusal.Problem, want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnEntryTravelsWhole(t *testing.T) {
	sent := Entry{Member: "a", Sheet: "b", Hidden: true, Size: 1, Text: []byte("c"), From: 2, To: 6 << 30, Packing: entry.Gzip, CRC: 1<<32 - 1, Problem: "d"}
	message, err := wire.Append(nil, &sent)
	var got Entry
	check(t, err, wire.Read(message, &got))
	if !reflect.DeepEqual(got, sent) {
		t.Errorf("got %v", got)
	}
}

func TestTableChoosesOne(t *testing.T) {
	tests := []struct{ file, choice, end string }{
		{book(t), "prices", "\n\n1.5\n"},
		{reports, "", "\n1\n"},
		{gzipped(t, reports), "Quarterly", "\n2\n"},
		{zipped(t, zip.Deflate, "a.json", reports), "2", "\n2\n"},
		{zipped(t, zip.Deflate, "about.json", reports, "a.csv", short), "", short},
		{dataSet(t), "", ",208348\n"},
		{zipped(t, zip.Deflate, "a.csv", short, "b.dta", dataSet(t)), "b.dta", ",208348\n"},
	}
	for i, test := range tests {
		if sheet, err := Table([]byte(test.file), test.choice, cells.MaxBytes); !bytes.HasSuffix(sheet.Text, []byte(test.end)) {
			t.Errorf("file %d: got %q and %v", i, sheet.Text, err)
		}
	}
	if _, err := Table([]byte(reports), "3", cells.MaxBytes); err == nil || !strings.Contains(err.Error(), "annual, quarterly") {
		t.Errorf("got %v", err)
	}
}
