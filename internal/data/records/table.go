package records

import (
	"iter"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
)

// maxDepth limits the objects within objects of one record.
const maxDepth = 16

var errColumns = calc.Refuse(calc.KeyFile, "has more than the limit of %d columns", cells.MaxColumns)

// field is a key within a record, or within one of its objects.
type field struct {
	parent *field
	key    string
	fields map[string]*field // of the object that it holds
	column int               // from 1; 0 if it has held only objects
}

// table writes rows as they come. A new key adds a column at the right, so the rows above it stay as they are.
type table struct {
	title   string
	used    int // bytes of the file's other tables
	root    field
	fields  int      // their number
	columns []*field // in order of first appearance
	row     [][]byte // the cells of the row under way
	rows    []byte
}

func newTable(title string, used int) *table { return &table{title: title, used: used} }

// addRecords adds a row for each object. The shared members start every row, unless the record has their keys too.
func (t *table) addRecords(records iter.Seq[value], shared []member) error {
	for record := range records {
		if !record.isObject() {
			return errShape
		}
		if err := t.setAll(shared); err != nil {
			return err
		}
		if err := t.setObject(&t.root, record, 1); err != nil {
			return err
		}
		if err := t.endRow(); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) setAll(members []member) error {
	for _, m := range members {
		if err := t.set(&t.root, m.key, m.value, 1); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) setObject(parent *field, object value, depth int) error {
	if depth > maxDepth {
		return calc.Refuse(calc.KeyFile, "has records with more than the limit of %d levels of objects", maxDepth)
	}
	for key, item := range object.members() {
		if err := t.set(parent, key, item, depth); err != nil {
			return err
		}
	}
	return nil
}

// set puts a value into the row under way. An object fills a column for each of its leaves.
func (t *table) set(parent *field, key string, v value, depth int) error {
	f := parent.fields[key]
	if f == nil {
		if t.fields == maxDepth*cells.MaxColumns {
			return errColumns
		}
		if parent.fields == nil {
			parent.fields = map[string]*field{}
		}
		f = &field{parent: parent, key: key}
		parent.fields[key] = f
		t.fields++
	}
	if v.isObject() {
		return t.setObject(f, v, depth+1)
	}
	return t.setCell(f, v.appendCell(nil))
}

func (t *table) setCell(f *field, cell []byte) error {
	if f.column == 0 {
		if len(t.columns) == cells.MaxColumns {
			return errColumns
		}
		t.columns = append(t.columns, f)
		f.column = len(t.columns)
	}
	for len(t.row) < f.column {
		t.row = append(t.row, nil)
	}
	t.row[f.column-1] = cell
	return nil
}

func (t *table) endRow() error {
	for i, cell := range t.row {
		if i > 0 {
			t.rows = append(t.rows, ',')
		}
		t.rows = append(t.rows, cell...)
	}
	t.rows, t.row = append(t.rows, '\n'), t.row[:0]
	return t.checkSize(0)
}

// checkSize refuses the file if its tables are too long with so many more bytes.
func (t *table) checkSize(more int) error { return cells.CheckSize(int64(t.used + len(t.rows) + more)) }

// text returns the finished table. A column is named by its key, or by its path if another column has the same key.
func (t *table) text() ([]byte, error) {
	if len(t.columns) == 0 {
		return nil, calc.Refuse(calc.KeyFile, "is JSON without any values")
	}
	uses := map[string]int{}
	for _, f := range t.columns {
		uses[f.key]++
	}
	text := []byte(cells.SheetPrefix + t.title + "\n")
	for i, f := range t.columns {
		if i > 0 {
			text = append(text, ',')
		}
		name := f.key
		if uses[name] > 1 {
			name = f.path()
		}
		text = csvout.AppendQuoted(text, name)
		if err := t.checkSize(len(text) + 1); err != nil {
			return nil, err
		}
	}
	return slices.Concat(text, []byte{'\n'}, t.rows), nil
}

func (f *field) path() string {
	keys := []string{f.key}
	for outer := f.parent; outer != nil && outer.parent != nil; outer = outer.parent {
		keys = append(keys, outer.key)
	}
	slices.Reverse(keys)
	return strings.Join(keys, ".")
}
