package server

import (
	"strconv"
	"strings"
)

type encoding struct{ name, suffix string }

// encodings are in order of preference.
var encodings = []encoding{{"br", ".br"}, {"gzip", ".gz"}}

// negotiate returns the stored encoding of a file that the client weights highest.
func (h handler) negotiate(name string, accept []string) (best encoding, ok bool) {
	bestWeight := 0.0
	for _, e := range encodings {
		if w := weight(accept, e.name); w > bestWeight && h.has(name+e.suffix) {
			best, bestWeight = e, w
		}
	}
	return best, bestWeight > 0
}

// weight returns the q-value that Accept-Encoding headers give a coding (RFC 9110, 12.5.3).
func weight(accept []string, coding string) float64 {
	wildcard := 0.0
	for entry := range strings.SplitSeq(strings.ToLower(strings.Join(accept, ",")), ",") {
		name, parameter, _ := strings.Cut(entry, ";")
		q := 1.0
		if text, ok := strings.CutPrefix(strings.TrimSpace(parameter), "q="); ok {
			q, _ = strconv.ParseFloat(text, 64) // a damaged weight counts as 0
		}
		switch strings.TrimSpace(name) {
		case coding:
			return q
		case "*":
			wildcard = q
		}
	}
	return wildcard
}
