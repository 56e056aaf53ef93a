package study

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"bankrisk/internal/calc"
)

// Crew does the steps of a calc.Tabular at one set of inputs. It is safe for concurrent use.
type Crew interface {
	Size() int // how many steps it is worth asking for at once
	Survey(context.Context, calc.Head) (calc.Layout, error)
	Scan(context.Context, calc.Layout, calc.Piece) (calc.Scan, error)
	Join(context.Context, []calc.Scanned) (calc.Joined, error)
	Rows(context.Context, calc.RowsAsked) (calc.Part, error) // after Join, whose Shared it keeps
}

// File is a table's text, for one of the calculator's File inputs.
type File struct {
	Key, Name string
	Size      int64 // 0 if it is not known
	Open      func() (io.ReadCloser, error)

	Memo    *Memo  // spares a second reading, if set,
	Reading string // as long as this ReadingKey is the same
}

// Memo holds what a file was found to hold.
type Memo struct{ last atomic.Pointer[memory] }

type memory struct {
	reading string
	scanned calc.Scanned
}

// FileOf returns a file that is held whole.
func FileOf(head calc.Head) File {
	return File{Key: head.Key, Name: head.Name, Size: int64(len(head.Text)), Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(head.Text)), nil }}
}

// Limits are those of all files together.
type Limits struct {
	Bytes  int64
	Rows   int
	Advice string // follows the refusal
}

// The limits on a page, and on the command line.
var (
	InBrowser = Limits{250 << 20, 3_000_000, "; the command-line program takes ten times as much"}
	Natively  = Limits{5000 << 20, 30_000_000, "; split the banks among several runs"}
)

func (l Limits) refuse(f File, what string, limit int64) error {
	return &calc.FieldError{Key: f.Key, Value: f.Name, Problem: "takes the files past the limit of " + calc.Plain.Brief(float64(limit)) + what + l.Advice}
}

// CheckSize refuses a file that brings the bytes of all past the limit.
func (l Limits) CheckSize(f File, bytes int64) error {
	if bytes > l.Bytes {
		return l.refuse(f, " MB", l.Bytes>>20)
	}
	return nil
}

func (l Limits) checkRows(f File, rows int) error {
	if rows > l.Rows {
		return l.refuse(f, " million rows", int64(l.Rows/1e6))
	}
	return nil
}

const (
	headSize  = 1 << 18
	pieceSize = 1 << 20
	wholeSize = 50 << 20 // of a file that cannot be cut at its lines' ends
)

// reader reads files within limits.
type reader struct {
	crew     Crew
	limits   Limits
	progress func(bytes int64)

	mu    sync.Mutex
	bytes int64
	rows  int
}

// Read reads all files, each once. With a refusal it still returns their
// layouts, as far as it got. Progress gets the share of the bytes that is read.
func Read(ctx context.Context, crew Crew, files []File, limits Limits, progress func(share float64)) ([]calc.Scanned, error) {
	var total int64
	for _, f := range files {
		if total += f.Size; limits.CheckSize(f, total) != nil {
			return nil, limits.CheckSize(f, total)
		}
	}
	r := &reader{crew: crew, limits: limits, progress: func(bytes int64) { progress(float64(bytes) / float64(max(total, bytes))) }}
	scanned, failures := make([]calc.Scanned, len(files)), make([]error, len(files))
	var group errgroup.Group // a file that is refused does not stop the others, whose previews are wanted too
	group.SetLimit(crew.Size())
	for i, f := range files {
		group.Go(func() error {
			failures[i] = r.recall(ctx, f, &scanned[i])
			return nil
		})
	}
	_ = group.Wait()
	if i := slices.IndexFunc(failures, func(err error) bool { return err != nil }); i >= 0 {
		return scanned, failures[i]
	}
	return scanned, nil
}

func (r *reader) recall(ctx context.Context, f File, into *calc.Scanned) error {
	if f.Memo == nil {
		return r.file(ctx, f, into)
	}
	if m := f.Memo.last.Load(); m != nil && m.reading == f.Reading {
		*into = m.scanned
		rows, _, _ := Facts(m.scanned)
		return r.count(f, int(f.Size), rows)
	}
	err := cmp.Or(r.file(ctx, f, into), ctx.Err())
	if err == nil {
		f.Memo.last.Store(&memory{f.Reading, *into})
	}
	return err
}

// lines returns about size bytes, up to the end of a line; and io.EOF with the last of them.
func lines(source *bufio.Reader, size int) ([]byte, error) {
	text := make([]byte, size, size+1024)
	var n int
	var err error
	for more := 0; n < size && err == nil; n += more { // io.ReadFull would take a source that is cut short for its end
		more, err = source.Read(text[n:])
	}
	text = text[:n]
	for err == nil && len(text) <= wholeSize {
		var rest []byte
		rest, err = source.ReadSlice('\n')
		if text = append(text, rest...); !errors.Is(err, bufio.ErrBufferFull) {
			break
		}
		err = nil
	}
	return text, err
}

func (r *reader) file(ctx context.Context, f File, into *calc.Scanned) error {
	unreadable := func(err error) error {
		return &calc.FieldError{Key: f.Key, Value: f.Name, Problem: "cannot be read: " + err.Error()}
	}
	opened, err := f.Open()
	if err != nil {
		return unreadable(err)
	}
	defer opened.Close() //nolint:errcheck // it is only read
	source := bufio.NewReaderSize(opened, 1<<16)
	size := headSize
	if start, _ := source.Peek(64); bytes.IndexByte(start, 0) >= 0 { // UTF-16
		size = wholeSize
	}
	text, end := lines(source, size)
	if end != nil && !errors.Is(end, io.EOF) {
		return unreadable(end)
	}
	if into.Layout, err = r.crew.Survey(ctx, calc.Head{Key: f.Key, Name: f.Name, Text: text}); err != nil {
		return err
	}
	if into.Preview.Refusal != nil {
		return into.Preview.Refusal
	}
	// A file that is plainly too long is refused before it is read.
	if err := r.limits.checkRows(f, int(0.8*float64(f.Size)/float64(len(text))*float64(bytes.Count(text, []byte{'\n'})))); err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(r.crew.Size())
	layout := into.Layout
	layout.Preview, layout.Notes = calc.Preview{}, nil
	whole := merger{scan: &into.Scan, waiting: map[int]calc.Scan{}, groups: map[string]int{}, days: map[int]bool{}}
	for i, line := 0, 0; len(text) > 0 && ctx.Err() == nil; i++ {
		piece := calc.Piece{Text: text, Line: line}
		group.Go(func() error {
			scan, err := r.crew.Scan(ctx, layout, piece)
			if err == nil {
				err = r.count(f, len(piece.Text), whole.add(i, scan))
			}
			return err
		})
		if line, text = line+bytes.Count(text, []byte{'\n'}), nil; end == nil {
			text, end = lines(source, pieceSize)
		}
		if end != nil && !errors.Is(end, io.EOF) {
			return cmp.Or(group.Wait(), unreadable(end))
		}
	}
	return group.Wait()
}

func (r *reader) count(f File, bytes, rows int) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.bytes, r.rows = r.bytes+int64(bytes), r.rows+rows
	r.progress(r.bytes)
	if err := r.limits.CheckSize(f, r.bytes); err != nil {
		return err
	}
	return r.limits.checkRows(f, r.rows)
}

// merger puts the scans of a file's pieces together, in their order.
type merger struct {
	mu      sync.Mutex
	scan    *calc.Scan
	waiting map[int]calc.Scan
	next    int
	groups  map[string]int // their places in scan
	days    map[int]bool
}

// add takes the scan of piece i, and returns its number of rows.
func (m *merger) add(i int, scan calc.Scan) (rows int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, g := range scan.Groups {
		rows += g.Count
	}
	m.waiting[i] = scan
	for scan, ok := m.waiting[m.next]; ok; scan, ok = m.waiting[m.next] {
		delete(m.waiting, m.next)
		m.next++
		for _, g := range scan.Groups {
			if at, known := m.groups[g.Name]; known {
				extend(&m.scan.Groups[at], g)
			} else {
				m.groups[g.Name], m.scan.Groups = len(m.scan.Groups), append(m.scan.Groups, g)
			}
		}
		for _, day := range scan.Days {
			if !m.days[day] {
				m.days[day], m.scan.Days = true, append(m.scan.Days, day)
			}
		}
		m.scan.Skipped = AddSkips(m.scan.Skipped, scan.Skipped...)
	}
	return rows
}

// extend adds more of a group's rows.
func extend(g *calc.Group, more calc.Group) {
	g.Rows, g.Count, g.First, g.Last = append(g.Rows, more.Rows...), g.Count+more.Count, min(g.First, more.First), max(g.Last, more.Last)
	if len(g.Sample) < 400 {
		g.Sample = slices.Concat(g.Sample, more.Sample)
	}
	for _, alias := range more.Aliases {
		if !slices.Contains(g.Aliases, alias) && len(g.Aliases) < 64 {
			g.Aliases = append(g.Aliases, alias)
		}
	}
}

// AddSkips adds up counts of rows by their reason.
func AddSkips(all []calc.Skip, more ...calc.Skip) []calc.Skip {
	for _, skip := range more {
		if i := slices.IndexFunc(all, func(s calc.Skip) bool { return s.Reason == skip.Reason }); i >= 0 {
			all[i].Count += skip.Count
		} else if skip.Count > 0 {
			all = append(all, skip)
		}
	}
	return all
}
