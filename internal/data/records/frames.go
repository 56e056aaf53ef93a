package records

import (
	"slices"

	"bankrisk/internal/data/cells"
)

// This file reads the forms in which pandas writes a data frame.

// addKeyed reads the orient "index", {"2024-01-02": {"close": 33.9}}, and a series, {"2024-01-02": 33.9}.
func (t *table) addKeyed(object value, shared []member) error {
	rows, err := object.list()
	if err != nil {
		return err
	}
	keys := make([]string, len(rows))
	for i, row := range rows {
		keys[i] = row.key
	}
	index := newIndex(keys)
	for i, row := range rows {
		if err := index.set(t, i); err != nil {
			return err
		}
		if err := t.setAll(shared); err != nil {
			return err
		}
		if row.value.isObject() {
			err = t.setObject(&t.root, row.value, 1)
		} else {
			err = t.set(&t.root, "value", row.value, 1)
		}
		if err != nil {
			return err
		}
		if err := t.endRow(); err != nil {
			return err
		}
	}
	return nil
}

// isByColumn reports whether members have the orient "columns", {"close": {"2024-01-02": 33.9}}.
// Their keys are dates or numbers of rows, or else are the same in several columns.
func isByColumn(columns []member) bool {
	if len(columns) == 0 || slices.ContainsFunc(columns, func(c member) bool { return !isFlat(c.value) }) {
		return false
	}
	first := columns[0]
	if isDated(first.value) || isNumbered(first.value) {
		return true
	}
	if len(columns) == 1 || cells.IsDigits(first.key) {
		return false
	}
	keys := keysOf(first.value)
	return !slices.ContainsFunc(columns[1:], func(c member) bool { return !slices.Equal(keysOf(c.value), keys) })
}

// isFlat reports whether a value is an object without objects or arrays in it.
func isFlat(object value) bool {
	for _, item := range object.members() {
		if item.isObject() || item.isArray() {
			return false
		}
	}
	return object.isObject()
}

func keysOf(object value) (keys []string) {
	for key := range object.members() {
		keys = append(keys, key)
	}
	return keys
}

func (t *table) addByColumn(columns []member) error {
	var keys []string
	var rows [][]member
	rowOf := map[string]int{}
	for _, column := range columns {
		for key, item := range column.value.members() {
			row, found := rowOf[key]
			if !found {
				row = len(rows)
				rowOf[key] = row
				keys, rows = append(keys, key), append(rows, nil)
			}
			if len(rows) > cells.MaxRows {
				return cells.ErrTooManyRows
			}
			rows[row] = append(rows[row], member{column.key, item})
		}
	}
	index := newIndex(keys)
	for i, row := range rows {
		if err := index.set(t, i); err != nil {
			return err
		}
		if err := t.setAll(row); err != nil {
			return err
		}
		if err := t.endRow(); err != nil {
			return err
		}
	}
	return nil
}

// split is the orient "split": {"columns": ["close"], "index": ["2024-01-02"], "data": [[33.9]]}. It need not have the index.
type split struct{ columns, index, data value }

func asSplit(members []member) (frame split, ok bool) {
	for _, m := range members {
		switch m.key {
		case "columns":
			frame.columns = m.value
		case "index":
			frame.index = m.value
		case "data":
			frame.data = m.value
		}
	}
	return frame, frame.columns.isArray() && !frame.columns.firstItem().isObject() && frame.data.firstItem().isArray()
}

func (s split) fill(t *table) error {
	var columns []*field
	for name := range s.columns.items() {
		if len(columns) == cells.MaxColumns {
			return errColumns
		}
		columns = append(columns, &field{key: name.text()})
	}
	var keys []string
	for key := range s.index.items() {
		if len(keys) == cells.MaxRows {
			return cells.ErrTooManyRows
		}
		keys = append(keys, key.text())
	}
	index := newIndex(keys)
	count := 0
	for row := range s.data.items() {
		if s.index != nil && count == len(keys) {
			return errShape
		}
		if err := index.set(t, count); err != nil {
			return err
		}
		if err := t.addArray(columns, row); err != nil {
			return err
		}
		count++
	}
	if count < len(keys) {
		return errShape
	}
	return nil
}

// addArray ends a row with an array that has one value for each of the columns.
func (t *table) addArray(columns []*field, row value) error {
	count := 0
	for item := range row.items() {
		if count == len(columns) {
			return errShape
		}
		if err := t.setCell(columns[count], item.appendCell(nil)); err != nil {
			return err
		}
		count++
	}
	if count < len(columns) {
		return errShape
	}
	return t.endRow()
}
