package scenario

import (
	"cmp"
	"strconv"
	"strings"
)

// numberRoom is the number of characters that a long name gives up for its number.
const numberRoom = 10

// names gives each scenario a name of its own. It tries each number of a name
// only once, so many scenarios of one name take no longer than those of many.
type names struct {
	queries map[string]string  // by the key of each name that is taken
	series  map[string]*series // by the key of the name without its number
}

// series is the run of names "Bank (2)", "Bank (3)"… that have been tried.
type series struct {
	last    int
	byQuery map[string]string
}

func newNames() names { return names{map[string]string{}, map[string]*series{}} }

// claim returns s under a name that was free, or that holds the same query already.
func (n names) claim(s Scenario) Scenario {
	if n.take(s) == s.Query {
		return s
	}
	letters := []rune(s.Name)
	stem := strings.TrimSpace(string(letters[:min(len(letters), MaxName-numberRoom)]))
	s.Name = stem
	tried := n.series[s.key()]
	if tried == nil {
		tried = &series{last: 1, byQuery: map[string]string{}}
		n.series[s.key()] = tried
	}
	for tried.byQuery[s.Query] == "" {
		tried.last++
		s.Name = stem + " (" + strconv.Itoa(tried.last) + ")"
		tried.byQuery[n.take(s)] = s.Name
	}
	s.Name = tried.byQuery[s.Query]
	return s
}

// take gives s its name if that is free, and returns the query that has the name.
func (n names) take(s Scenario) string {
	if _, taken := n.queries[s.key()]; !taken {
		n.queries[s.key()] = s.Query
	}
	return n.queries[s.key()]
}

// compareNames sorts "Bank (9)" before "Bank (10)".
func compareNames(a, b string) int {
	stemA, numberA, _ := strings.Cut(a, " (")
	stemB, numberB, _ := strings.Cut(b, " (")
	return cmp.Or(strings.Compare(stemA, stemB), cmp.Compare(countDigits(numberA), countDigits(numberB)), strings.Compare(a, b))
}

// countDigits returns the number of digits at the start of a text.
func countDigits(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }
