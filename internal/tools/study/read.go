package study

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
)

// Table is a table that is to be read.
type Table struct {
	layout.Origin
	Size    int64  // of its text; 0 if that is not known
	Problem string // why it cannot be read; completes a sentence whose subject is the table
	Open    func() (io.ReadCloser, error)
	Memo    *Memo // spares a second reading, if set
}

// TablesOf returns tables that are held whole. Each counts more than those before it.
func TablesOf(texts []Text) []Table {
	tables := make([]Table, len(texts))
	for i, text := range texts {
		open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text.Bytes)), nil }
		tables[i] = Table{Origin: layout.Origin{File: text.Name, Role: text.Role, Order: i}, Size: int64(len(text.Bytes)), Open: open}
	}
	return tables
}

// CountSheets tells each of the tables of one file how many sheets its workbook has.
func CountSheets(tables []Table) {
	sheets := map[string]int{}
	for _, t := range tables {
		if t.Sheet != "" {
			sheets[t.Member]++
		}
	}
	for i := range tables {
		tables[i].Sheets = sheets[tables[i].Member]
	}
}

// Memo holds what a table was last found to hold.
type Memo struct {
	mu       sync.Mutex
	memories []memory
}

type memory struct {
	request layout.Request
	table   observe.Table
	usage   usage
}

func (m *Memo) recall(r layout.Request) (found memory, ok bool) {
	if m == nil {
		return found, false
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	i := slices.IndexFunc(m.memories, func(old memory) bool { return reflect.DeepEqual(old.request, r) })
	if i < 0 {
		return found, false
	}
	return m.memories[i], true
}

// keep holds one memory for each meaning of "Equity", since both are asked for in one run.
func (m *Memo) keep(latest memory) {
	if m != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.memories = append(slices.DeleteFunc(m.memories, func(old memory) bool { return old.request.Learned.Book == latest.request.Learned.Book }), latest)
	}
}

// reader reads tables within limits.
type reader struct {
	crew     Crew
	steps    *calc.Tabular
	limits   Limits
	tables   []Table
	progress func(bytes int64)

	mu    sync.Mutex
	total usage
	used  []usage // by each table
}

// readAll reads every table. One that cannot be read is left out, and only a limit or a refused option stops the others.
func (r *reader) readAll(ctx context.Context, requests []layout.Request) ([]observe.Table, error) {
	if len(r.tables) > MaxTables {
		first := r.tables[MaxTables]
		return nil, PastTables(KeyOf(r.steps, first.Role), first.Name())
	}
	var declared usage
	for i, t := range r.tables {
		declared.bytes += t.Size
		if err := r.check(i, declared); err != nil {
			return nil, err
		}
	}
	read, all := make([]observe.Table, len(r.tables)), make([]int, len(r.tables))
	for i := range all {
		all[i] = i
	}
	r.used = make([]usage, len(r.tables))
	if err := r.readSome(ctx, all, requests, read); err != nil {
		return nil, err
	}
	books := dataset.BookTables(read)
	for _, i := range books {
		requests[i].Learned.Book = true
	}
	err := r.readSome(ctx, books, requests, read)
	for _, i := range books {
		read[i].Find(finding.Finding{Kind: finding.TakenAsBook})
	}
	return read, err
}

func (r *reader) readSome(ctx context.Context, places []int, requests []layout.Request, into []observe.Table) error {
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(r.crew.Size())
	for k := 0; k < len(places) && inner.Err() == nil; k++ {
		group.Go(func() (err error) {
			i := places[k]
			into[i], err = r.recall(inner, i, requests[i])
			return err
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

func (r *reader) recall(ctx context.Context, i int, request layout.Request) (observe.Table, error) {
	t := &r.tables[i]
	if m, known := t.Memo.recall(request); known {
		return m.table, r.count(i, m.usage)
	}
	read, err := observe.Settle(request, func(request layout.Request) (observe.Table, error) { return r.read(ctx, i, request) })
	if fault, ok := errors.AsType[unreadable](err); ok {
		read = observe.Table{Layout: layout.Layout{Origin: t.Origin}}
		read.Find(finding.Finding{Kind: finding.Unreadable, Detail: string(fault)})
		return read, r.count(i, usage{bytes: t.Size})
	}
	err = cmp.Or(err, ctx.Err())
	if err == nil {
		t.Memo.keep(memory{request, read, r.used[i]})
	}
	return read, err
}

// unreadable says why a table cannot be read. It completes a sentence whose subject is the table.
type unreadable string

func (u unreadable) Error() string { return string(u) }

// ofText returns an error in getting a table's text as an unreadable.
func ofText(err error) error {
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return unreadable(refusal.Problem)
	}
	return unreadable("cannot be read: " + err.Error())
}

// read reads a table once.
func (r *reader) read(ctx context.Context, i int, request layout.Request) (observe.Table, error) {
	t := &r.tables[i]
	if t.Problem != "" {
		return observe.Table{}, unreadable(t.Problem)
	}
	opened, err := t.Open()
	if err != nil {
		return observe.Table{}, ofText(err)
	}
	defer opened.Close() //nolint:errcheck // it is only read
	text := newCutter(opened, t.Size)
	start, err := text.start()
	if err != nil {
		return observe.Table{}, ofText(err)
	}
	table, err := r.crew.Start(ctx, start, request)
	if err == nil && table.Whole && !text.ended && !table.LeftOut() {
		start, err = text.rest(start)
		if err != nil {
			return table, ofText(err)
		}
		table, err = r.crew.Start(ctx, start, request)
	}
	if err != nil {
		return table, err
	}
	if text.ended || table.LeftOut() {
		return table, r.count(i, usage{max(t.Size, int64(len(start))), table.Rows, len(table.Banks)})
	}
	// A table that is plainly too long is refused before it is read.
	const margin = 0.8 // for later rows that are longer than the first
	likelyRows := margin * float64(t.Size) / float64(len(start)) * float64(min(table.Rows, table.Lines))
	if err := r.check(i, usage{rows: int(likelyRows)}); err != nil {
		return table, err
	}
	whole := &pieces{waiting: map[int]observe.Content{}, count: func(u usage) error { return r.count(i, u) }}
	err = cmp.Or(whole.add(0, table.Content, len(start)), r.readPieces(ctx, table.Layout, text, whole))
	table.Content = whole.Content
	return table, err
}

func (r *reader) readPieces(ctx context.Context, l layout.Layout, text *cutter, into *pieces) error {
	l.Preview, l.Findings = layout.Preview{}, nil
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(r.crew.Size())
	for n := 1; !text.ended && ctx.Err() == nil; n++ {
		piece, err := text.next(nil, pieceSize)
		if err != nil {
			return cmp.Or(group.Wait(), ofText(err))
		}
		group.Go(func() error {
			content, err := r.crew.Piece(ctx, piece, &l)
			if refusal, ok := errors.AsType[*calc.FieldError](err); ok && refusal.Key == calc.KeyFile {
				return ofText(err)
			} else if err != nil {
				return err
			}
			return into.add(n, content, len(piece))
		})
	}
	return group.Wait()
}

// count sets what a table has used so far.
func (r *reader) count(i int, u usage) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.total = r.total.plus(r.used[i], -1).plus(u, 1)
	r.used[i] = u
	r.progress(r.total.bytes)
	return r.check(i, r.total)
}

func (r *reader) check(i int, u usage) error {
	return r.limits.check(KeyOf(r.steps, r.tables[i].Role), r.tables[i].Name(), u)
}

// pieces joins those of a table in their order, whichever is read first.
type pieces struct {
	observe.Joiner
	count func(usage) error

	mu      sync.Mutex
	waiting map[int]observe.Content
	next    int
	bytes   int64
}

func (p *pieces) add(n int, content observe.Content, bytes int) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.waiting[n] = content
	p.bytes += int64(bytes)
	for content, ok := p.waiting[p.next]; ok; content, ok = p.waiting[p.next] {
		delete(p.waiting, p.next)
		p.next++
		p.Add(content)
	}
	return p.count(usage{p.bytes, p.Rows, len(p.Banks)})
}
