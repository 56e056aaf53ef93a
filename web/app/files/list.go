package files

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strconv"

	"golang.org/x/sync/errgroup"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/data/unpack/entry"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/web/app"
)

const (
	// formatLength is the number of a file's first bytes from which its format is told. JSON may open with much white space.
	formatLength = 512

	// heldLength is the length up to which a converted text stays in the page's program. The browser holds longer ones.
	heldLength = 32 << 10

	// readAtOnce is the number of files whose starts are read at the same time.
	readAtOnce = 8
)

// Listed is a file with its tables.
type Listed struct {
	Digest string
	Bytes  int64         // of its tables' texts
	Tables []study.Table // their origins lack the file, its role and its order
	IDs    []int         // of all that the browser holds for it

	IsPacked bool // its tables are not the file as it stands
	IsRecipe bool // it then has no tables
}

// PastLimit is the error of a file for which there is no room.
type PastLimit struct {
	Name   string
	Tables bool // the limit is that of tables, not of bytes
}

func (e *PastLimit) Error() string { return e.Name + " passes a limit" }

// List finds the tables of some files, which must all fit the room. It waits for the browser.
// After an error the browser holds nothing of them.
func List(browser app.Browser, offered []app.Offered, room bookjob.Room) ([]Listed, error) {
	l := &lister{browser: browser, offered: offered, room: room, listed: make([]Listed, len(offered))}
	for i, file := range offered {
		l.listed[i].IDs = []int{file.ID}
	}
	err := l.list()
	if err != nil {
		for _, file := range l.listed {
			file.Forget(browser)
		}
		return nil, err
	}
	return l.listed, nil
}

// Forget frees all that the browser holds of a file.
func (f Listed) Forget(browser app.Browser) {
	for _, id := range f.IDs {
		browser.ForgetFile(id)
	}
}

type lister struct {
	browser app.Browser
	offered []app.Offered
	room    bookjob.Room
	listed  []Listed
}

func (l *lister) list() error {
	var size int64
	for _, file := range l.offered {
		size += file.Size
		if size > l.room.Bytes {
			return &PastLimit{Name: file.Name}
		}
	}
	var group errgroup.Group
	group.SetLimit(readAtOnce)
	for i := range l.offered {
		group.Go(func() error {
			l.readStart(i)
			return nil
		})
	}
	_ = group.Wait() // a file that cannot be read has a table that says so
	var packed []int
	for i := range l.listed {
		if l.listed[i].IsPacked {
			packed = append(packed, i)
		} else if err := l.takeRoom(i); err != nil {
			return err
		}
	}
	if packed == nil {
		return nil
	}
	_, err := InWorkbookWorker(l.browser, func(pool *wasmworker.Pool) (struct{}, error) {
		var err error
		for k := 0; k < len(packed) && err == nil; k++ {
			err = l.listPacked(pool, packed[k])
		}
		return struct{}{}, err
	})
	return err
}

// readStart tells what kind a file is of, and lists it if it is plain text.
func (l *lister) readStart(i int) {
	file, listed := l.offered[i], &l.listed[i]
	start, err := []byte(nil), errors.New(file.Problem)
	if file.Problem == "" {
		start, err = l.browser.ReadFile(file.ID, digestLength)
	}
	// A correction far into a file may leave its start and its size as they were.
	listed.Digest = Digest(start, file.Size, strconv.FormatInt(file.Modified, 10))
	switch {
	case err != nil:
		l.addTable(i, entry.Entry{Problem: "cannot be read: " + err.Error()})
	case recipe.Is(start):
		listed.IsRecipe = true
	case cells.IsPacked(start[:min(len(start), formatLength)]), bytes.HasPrefix(start, []byte(entry.OldWorkbookStart)):
		listed.IsPacked = true
	default:
		l.addTable(i, entry.Entry{Size: file.Size, To: file.Size})
	}
}

func (l *lister) listPacked(pool *wasmworker.Pool, i int) error {
	file := l.offered[i]
	about := wasmworker.Subject{Files: []wasmworker.File{{Key: "listed", ID: file.ID, Name: file.Name}}}
	listing, err := bookjob.List.Do(context.Background(), pool, about, l.room)
	switch {
	case err != nil:
		listing.Entries = []entry.Entry{{Problem: "cannot be read: " + err.Error()}}
	case listing.PastBytes || listing.PastTables:
		return &PastLimit{Name: file.Name, Tables: listing.PastTables}
	}
	for _, e := range listing.Entries {
		l.addTable(i, e)
	}
	study.CountSheets(l.listed[i].Tables)
	return l.takeRoom(i)
}

func (l *lister) takeRoom(i int) error {
	l.room.Bytes -= l.listed[i].Bytes
	l.room.Tables -= len(l.listed[i].Tables)
	if l.room.Bytes < 0 || l.room.Tables < 0 {
		return &PastLimit{Name: l.offered[i].Name, Tables: l.room.Tables < 0}
	}
	return nil
}

func (l *lister) addTable(i int, e entry.Entry) {
	listed, id, browser := &l.listed[i], l.offered[i].ID, l.browser
	if len(e.Text) > heldLength {
		id = browser.KeepFile(e.Text)
		listed.IDs = append(listed.IDs, id)
		e = entry.Entry{Member: e.Member, Sheet: e.Sheet, Hidden: e.Hidden, Size: e.Size, To: e.Size}
	}
	open := func() (io.ReadCloser, error) {
		if len(e.Text) > 0 {
			return io.NopCloser(bytes.NewReader(e.Text)), nil
		}
		text := browser.OpenFile(id, app.Stretch{From: e.From, To: e.To, Packing: e.Packing})
		return struct {
			io.Reader
			io.Closer
		}{e.Checked(text), text}, nil
	}
	origin := layout.Origin{Member: e.Member, Sheet: e.Sheet, Hidden: e.Hidden}
	listed.Tables = append(listed.Tables, study.Table{Origin: origin, Size: e.Size, Problem: e.Problem, Open: open, Memo: &study.Memo{}})
	listed.Bytes += e.Size
}
