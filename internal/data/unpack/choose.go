package unpack

import (
	"cmp"
	"errors"
	"path"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
)

// Choose returns the entry that has a name, as its sheet or its file, or else a position from 1.
func Choose(entries []Entry, choice string) (Entry, error) {
	var names []string
	for _, e := range entries {
		name := cmp.Or(e.Sheet, e.Member)
		if strings.EqualFold(name, choice) || strings.EqualFold(path.Base(e.Member), choice) {
			e.Hidden = false
			return e, nil
		}
		names = append(names, name)
	}
	if n, err := strconv.Atoi(choice); err == nil && n >= 1 && n <= len(entries) {
		return entries[n-1], nil
	}
	return Entry{}, errors.New("it has " + calc.Quoted(names, 12))
}
