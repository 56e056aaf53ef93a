package calc

import (
	"net/url"
	"strings"

	"bankrisk/internal/number"
)

// Pair is one key=value of a link or a command.
type Pair struct{ Key, Value string }

// SplitQuery splits a URL's query into pairs. It loses nothing: a part that is
// not properly escaped, as in "vol=20%&ltv=60%", is taken as it stands.
func SplitQuery(query string) []Pair {
	var pairs []Pair
	for part := range strings.SplitSeq(strings.TrimPrefix(query, "?"), "&") {
		if part == "" {
			continue
		}
		key, value, _ := strings.Cut(part, "=")
		pairs = append(pairs, Pair{unescape(key), unescape(value)})
	}
	return pairs
}

func unescape(text string) string {
	// A plus is a space, except in an exponent.
	guarded := text
	if allNumbers(text) {
		guarded = strings.ReplaceAll(text, "+", "%2B")
	}
	if plain, err := url.QueryUnescape(guarded); err == nil {
		return plain
	}
	return text
}

func allNumbers(list string) bool {
	for entry := range strings.SplitSeq(list, ",") {
		if _, err := number.Parse(entry); err != nil {
			return false
		}
	}
	return true
}

// readable gives back the commas and colons that a query need not escape. It writes a space as %20, since a plus may belong to an exponent.
var readable = strings.NewReplacer("%2C", ",", "%3A", ":", "+", "%20")

// JoinQuery is the inverse of SplitQuery.
func JoinQuery(pairs []Pair) string {
	parts := make([]string, len(pairs))
	for i, p := range pairs {
		parts[i] = readable.Replace(url.QueryEscape(p.Key) + "=" + url.QueryEscape(p.Value))
	}
	return strings.Join(parts, "&")
}
