package unpack

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/records"
	"bankrisk/internal/data/stata"
	"bankrisk/internal/data/unpack/entry"
	"bankrisk/internal/data/workbook"
)

// startLength is the number of first bytes from which List tells a format. JSON may open with much white space.
const startLength = 512

// Entry is one table of a file.
type Entry = entry.Entry

// Limits are those of all entries of a file together. A limit of zero allows nothing.
type Limits struct {
	Bytes  int64 // of their texts, and also of the file itself and of what its zip directory declares
	Tables int   // entries with a Problem count too
}

// List returns every table of a file, which is plain text or of one of cells.Formats.
// A member or a sheet that cannot be read has a Problem, and stops nothing.
// An error is about the whole file. It is a *calc.FieldError, or a *LimitError that wraps one.
func List(file io.ReaderAt, size int64, limits Limits) ([]Entry, error) {
	l := lister{limits: limits}
	if err := l.checkRoom(uint64(size), 1); err != nil {
		return nil, err
	}
	if err := l.addFile(io.NewSectionReader(file, 0, size)); err != nil {
		return nil, err
	}
	return l.entries, nil
}

// lister collects the entries of one file.
type lister struct {
	limits  Limits
	entries []Entry
	bytes   int64 // of the entries' texts
}

// checkRoom refuses the file unless so many more bytes and tables are within the limits.
func (l *lister) checkRoom(size uint64, tables int) error {
	if len(l.entries)+tables > l.limits.Tables {
		return &LimitError{calc.NewRefusal(calc.KeyFile, "", "has more than the limit of %d tables", l.limits.Tables), true}
	}
	if size > uint64(max(l.limits.Bytes-l.bytes, 0)) {
		return &LimitError{calc.NewRefusal(calc.KeyFile, "", "holds more than the limit of %d MB", l.limits.Bytes>>20), false}
	}
	return nil
}

func (l *lister) add(e Entry) error {
	if e.Text != nil {
		e.Size = int64(len(e.Text))
	}
	if err := l.checkRoom(uint64(e.Size), 1); err != nil {
		return err
	}
	l.entries = append(l.entries, e)
	l.bytes += e.Size
	return nil
}

// addProblem notes why one table cannot be read. Only a passed limit stops the others.
func (l *lister) addProblem(e Entry, cause error) error {
	if _, passed := errors.AsType[*LimitError](cause); passed {
		return cause
	}
	return l.add(Entry{Member: e.Member, Sheet: e.Sheet, Hidden: e.Hidden, Problem: problem(cause)})
}

func (l *lister) addFile(file *io.SectionReader) error {
	start := make([]byte, min(file.Size(), startLength))
	if _, err := io.ReadFull(file, start); err != nil {
		return calc.Refuse(calc.KeyFile, "%s", problem(err))
	}
	switch {
	case cells.IsGzip(start):
		return l.addGzip(file)
	case cells.IsZip(start):
		return l.addZip(file)
	case isOldWorkbook(start):
		return errOldBook
	case !cells.IsPacked(start):
		return l.add(Entry{Size: file.Size(), To: file.Size()})
	}
	if err := cells.CheckSize(file.Size()); err != nil {
		return err
	}
	data := make([]byte, file.Size())
	if n, err := file.ReadAt(data, 0); n < len(data) {
		return calc.Refuse(calc.KeyFile, "%s", problem(err))
	}
	return l.addContent("", data)
}

// addContent adds the tables of a file that is held whole, and is out of its archive.
func (l *lister) addContent(member string, data []byte) error {
	switch {
	case cells.IsGzip(data):
		return errNested
	case cells.IsZip(data):
		archive, err := openZip(bytes.NewReader(data), int64(len(data)))
		if err != nil {
			return err
		}
		if !workbook.Is(archive) {
			return errNested
		}
		return l.addWorkbook(member, archive)
	case isOldWorkbook(data):
		return errOldBook
	case cells.IsStata(data):
		text, err := stata.Convert(data, stata.LabelsAndNames)
		if err != nil {
			return err
		}
		return l.add(Entry{Member: member, Text: text})
	case cells.IsJSON(data):
		return l.addRecords(member, data)
	}
	return l.add(Entry{Member: member, Text: data})
}

func (l *lister) addRecords(member string, data []byte) error {
	tables, err := records.Convert(data)
	if err != nil {
		return err
	}
	for _, table := range tables {
		if err := l.add(Entry{Member: member, Sheet: table.Key, Text: table.Text}); err != nil {
			return err
		}
	}
	return nil
}

func (l *lister) addWorkbook(member string, archive *zip.Reader) error {
	if err := l.checkRoom(declaredSize(archive.File), 1); err != nil {
		return err
	}
	book, err := workbook.Open(archive)
	if err != nil {
		return err
	}
	before := len(l.entries)
	for i, tab := range book.Tabs {
		e := Entry{Member: member, Sheet: tab.Name, Hidden: tab.Hidden}
		e.Text, err = book.Text(i)
		if err != nil {
			err = l.addProblem(e, err)
		} else if e.Text != nil {
			err = l.add(e)
		}
		if err != nil {
			return err
		}
	}
	if len(l.entries) == before {
		return calc.Refuse(calc.KeyFile, "is a workbook whose sheets are all empty")
	}
	return nil
}

func isOldWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte(entry.OldWorkbookStart)) }
