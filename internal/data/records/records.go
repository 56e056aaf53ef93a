// Package records turns the tables in a JSON file into the canonical text that package cells reads.
package records

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"bankrisk/internal/calc"
)

// Table is one table of a file.
type Table struct {
	Key  string // under which the file has it, if the file has several
	Text []byte
}

var errShape = calc.Refuse(calc.KeyFile, `is JSON but no table; it must be a list of records such as [{"date": "2024-01-02", "close": 33.9}], `+
	"one record on each line, an object that holds such lists, or a data frame from pandas")

// Convert returns the tables of a file for which cells.IsJSON holds. There is at least one.
// Together their texts have at most cells.MaxBytes. Its errors are *calc.FieldError.
func Convert(data []byte) ([]Table, error) {
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	data = withoutNaN(data)
	count, err := countValues(data)
	if err != nil {
		return nil, err
	}
	switch whole := value(data); {
	case count > 1:
		return single(func(t *table) error { return t.addRecords(sequence(data), nil) })
	case count == 1 && whole.isArray():
		return single(func(t *table) error { return t.addRecords(whole.items(), nil) })
	case count == 1 && whole.isObject():
		return fromObject(whole)
	}
	return nil, errShape
}

// withoutNaN returns a text with null in place of NaN and Infinity, which Python writes and JSON lacks.
func withoutNaN(data []byte) []byte {
	var mended []byte
	copied, inText := 0, false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case inText && c == '\\':
			i++
		case c == '"':
			inText = !inText
		case !inText && (c == 'N' || c == 'I' || c == '-'):
			for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
				if bytes.HasPrefix(data[i:], []byte(word)) {
					mended = append(append(mended, data[copied:i]...), "null"...)
					copied = i + len(word)
					i = copied - 1
				}
			}
		}
	}
	if mended == nil {
		return data
	}
	return append(mended, data[copied:]...)
}

// countValues tests a file's syntax, and returns the number of values that follow each other in it.
func countValues(data []byte) (int, error) {
	if json.Valid(data) {
		return 1, nil
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	var raw json.RawMessage
	for count := 0; ; count++ {
		err := decoder.Decode(&raw)
		if errors.Is(err, io.EOF) {
			return count, nil
		}
		if err != nil {
			read := data
			if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
				read = data[:min(int(syntax.Offset), len(data))]
			}
			return 0, calc.Refuse(calc.KeyFile, "is JSON that is damaged or cut short near line %d (%s); download it again, or save it as CSV",
				1+bytes.Count(read, []byte{'\n'}), calc.Quote(err.Error()))
		}
	}
}

// single returns the one table that fill makes.
func single(fill func(*table) error) ([]Table, error) {
	t := newTable("JSON records", 0)
	if err := fill(t); err != nil {
		return nil, err
	}
	text, err := t.text()
	if err != nil {
		return nil, err
	}
	return []Table{{Text: text}}, nil
}

// fromObject returns the tables of a file that is one object.
func fromObject(object value) ([]Table, error) {
	members, err := object.list()
	if err != nil {
		return nil, err
	}
	if frame, ok := asSplit(members); ok {
		return single(frame.fill)
	}
	if isDated(object) {
		return single(func(t *table) error { return t.addKeyed(object, nil) })
	}
	if isByColumn(members) {
		return single(func(t *table) error { return t.addByColumn(members) })
	}
	if isNumbered(object) && members[0].value.isObject() {
		return single(func(t *table) error { return t.addKeyed(object, nil) })
	}
	return fromWrapper(members)
}
