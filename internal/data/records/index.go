package records

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
)

// index is the keys of a data frame's rows, which become its first column.
type index struct {
	keys         []string
	column       *field // nil if the keys only count the rows from 0
	milliseconds bool   // the keys count those from 1970
}

func newIndex(keys []string) index {
	x := index{keys: keys}
	switch {
	case countsRows(keys):
	case all(keys, isWhole) && slices.ContainsFunc(keys, isMilliseconds):
		x.column, x.milliseconds = &field{key: "date"}, true
	case all(keys, isDate):
		x.column = &field{key: "date"}
	default:
		x.column = &field{key: "index"}
	}
	return x
}

// set starts a row with its key.
func (x index) set(t *table, row int) error {
	if x.column == nil {
		return nil
	}
	key := x.keys[row]
	if !x.milliseconds {
		return t.setCell(x.column, csvout.AppendQuoted(nil, key))
	}
	count, _ := strconv.ParseInt(key, 10, 64) // newIndex has tested it
	moment := time.UnixMilli(count).UTC().Format(time.DateTime)
	return t.setCell(x.column, []byte(strings.TrimSuffix(moment, " 00:00:00")))
}

func countsRows(keys []string) bool {
	for i, key := range keys {
		if key != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

func all(keys []string, test func(string) bool) bool {
	return !slices.ContainsFunc(keys, func(key string) bool { return !test(key) })
}

// isWhole reports whether a key is a whole number that is no larger than the milliseconds from 1970 to 2128.
func isWhole(key string) bool {
	n, err := strconv.ParseInt(key, 10, 64)
	return err == nil && n > -5e12 && n < 5e12
}

// isMilliseconds reports whether a key is too large to be anything else. That holds outside the years 1966 to 1973.
func isMilliseconds(key string) bool {
	return isWhole(key) && len(strings.TrimPrefix(key, "-")) >= 12
}

func isDate(key string) bool { return isMilliseconds(key) || cells.IsDate(key) }

// isDated reports whether a value is an object keyed by dates.
func isDated(object value) bool {
	dates := 0
	for key := range object.members() {
		if isDate(key) {
			dates++
		} else if !isWhole(key) { // which may be a day near 1970
			return false
		}
	}
	return dates > 0
}

// isNumbered reports whether a value is an object keyed by whole numbers.
func isNumbered(object value) bool {
	numbered := false
	for key := range object.members() {
		if !isWhole(key) {
			return false
		}
		numbered = true
	}
	return numbered
}
