package records

import (
	"bytes"
	"encoding/json"
	"iter"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
)

// value is the text of a JSON value whose syntax has been tested, without space around it.
// It is a part of the file and is taken apart only when needed, so that no tree of the whole file is held.
type value []byte

// member is a key of an object, and its value.
type member struct {
	key   string
	value value
}

func (v value) isObject() bool { return len(v) > 0 && v[0] == '{' }
func (v value) isArray() bool  { return len(v) > 0 && v[0] == '[' }
func (v value) isString() bool { return len(v) > 0 && v[0] == '"' }

// walker goes through the values in some valid JSON. So its decoder cannot fail.
type walker struct {
	data    []byte
	decoder *json.Decoder
	last    json.RawMessage
}

func newWalker(data []byte) *walker {
	return &walker{data: data, decoder: json.NewDecoder(bytes.NewReader(data))}
}

// token passes a bracket or a key, and returns the key.
func (w *walker) token() string {
	token, _ := w.decoder.Token()
	key, _ := token.(string)
	return key
}

func (w *walker) value() value {
	_ = w.decoder.Decode(&w.last)
	end := int(w.decoder.InputOffset())
	return w.data[end-len(w.last) : end]
}

// sequence yields values that follow each other, as in JSON Lines.
func sequence(data []byte) iter.Seq[value] {
	return func(yield func(value) bool) {
		w := newWalker(data)
		for w.decoder.More() {
			if !yield(w.value()) {
				return
			}
		}
	}
}

// items yields the values of an array, and nothing for any other value.
func (v value) items() iter.Seq[value] {
	return func(yield func(value) bool) {
		if !v.isArray() {
			return
		}
		w := newWalker(v)
		w.token()
		for w.decoder.More() {
			if !yield(w.value()) {
				return
			}
		}
	}
}

// members yields the keys and values of an object in their order, and nothing for any other value.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if !v.isObject() {
			return
		}
		w := newWalker(v)
		w.token()
		for w.decoder.More() {
			key := w.token()
			if !yield(key, w.value()) {
				return
			}
		}
	}
}

// list returns the members of an object. Each may be a row.
func (v value) list() ([]member, error) {
	var list []member
	for key, item := range v.members() {
		if len(list) == cells.MaxRows {
			return nil, cells.ErrTooManyRows
		}
		list = append(list, member{key, item})
	}
	return list, nil
}

// firstItem returns the first value of an array, or nil.
func (v value) firstItem() value {
	for item := range v.items() {
		return item
	}
	return nil
}

// text returns the content of a string, and any other value as it is written.
func (v value) text() string {
	if !v.isString() {
		return string(v)
	}
	var text string
	_ = json.Unmarshal(v, &text) // its syntax has been tested
	return text
}

// appendCell appends a value's canonical form. A number keeps its digits, and an array becomes a text.
func (v value) appendCell(text []byte) []byte {
	switch {
	case len(v) == 0, string(v) == "null", string(v) == `""`:
		return text
	case v[0] == '-', v[0] >= '0' && v[0] <= '9':
		return append(text, v...)
	}
	return csvout.AppendQuoted(text, v.text())
}
