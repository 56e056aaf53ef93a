package link

import (
	"slices"
	"strings"
)

// Digests tells apart tables of one name, which is all that an input holds of its file.
// It has an entry "key:digest" for each File input whose table is known, with commas between them.
type Digests string

func (d Digests) entries() []string {
	return strings.FieldsFunc(string(d), func(r rune) bool { return r == ',' })
}

// Of returns the digest of an input's table, or "" if it is not known.
func (d Digests) Of(key string) string {
	for _, entry := range d.entries() {
		if digest, found := strings.CutPrefix(entry, key+":"); found {
			return digest
		}
	}
	return ""
}

// With returns the digests with that of one input replaced. An empty digest removes the entry.
func (d Digests) With(key, digest string) Digests {
	entries := slices.DeleteFunc(d.entries(), func(entry string) bool { return strings.HasPrefix(entry, key+":") })
	if digest != "" {
		entries = append(entries, key+":"+digest)
	}
	slices.Sort(entries)
	return Digests(strings.Join(entries, ","))
}
