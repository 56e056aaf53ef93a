package panel

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// kinds are those of the banks' names, the surest first. A name of no kind may be any of them.
var kinds = []string{"permno", "gvkey", "permco", "isin", "cusip", "", "ticker", "name"}

// folded returns a name as it is compared. A spreadsheet drops leading zeros, and CRSP a CUSIP's check digit.
func folded(kind, name string) string {
	if name = vocabulary.Fold(name); kind == "cusip" && len(name) == 9 {
		name = name[:8]
	}
	if strings.Trim(name, "0123456789") == "" || kind == "cusip" {
		name = strings.TrimLeft(name, "0")
	}
	return name
}

// label returns a bank's name for people: its latest ticker or name, if its own is a code.
func label(g calc.Group) string {
	for _, kind := range []string{"ticker", "name"} {
		for _, alias := range slices.Backward(g.Aliases) {
			if alias.Key == kind && alias.Value != g.Name && strings.ContainsAny(g.Name, "0123456789") {
				return alias.Value + " (" + g.Name + ")"
			}
		}
	}
	return g.Name
}

var examplePair = calc.InputValue("names", "BAC=Bank of America")

// pairingAdvice says how banks that are not matched can get their accounts.
var pairingAdvice = calc.Either("Pair their names under names, as in BAC=Bank of America, or choose the files' columns of ids, as in columns accounts.bank=ticker",
	calc.Messagef("If the files share a column of ids, choose it for “Bank” in each file's preview%s",
		calc.Advise(". Or pair the names under %s, as in %s", calc.InputName("names"), examplePair)))

// matcher finds the accounts of a bank.
type matcher struct {
	accounts []calc.Group
	byAlias  map[calc.Pair][]int
	chosen   map[string]string // by the user: a folded name among the prices, and one among the accounts
}

func newMatcher(accounts []calc.Group, names string) (*matcher, error) {
	m := &matcher{accounts: accounts, byAlias: map[calc.Pair][]int{}, chosen: map[string]string{}}
	for i, g := range accounts {
		for _, alias := range g.Aliases {
			if key := (calc.Pair{Key: alias.Key, Value: folded(alias.Key, alias.Value)}); !slices.Contains(m.byAlias[key], i) {
				m.byAlias[key] = append(m.byAlias[key], i)
			}
		}
	}
	last := ""
	for entry := range strings.FieldsFuncSeq(names, func(r rune) bool { return r == ',' }) {
		own, other, isPair := strings.Cut(entry, "=")
		switch {
		case isPair:
			last = folded("", own)
			m.chosen[last] = other
		case last == "":
			return nil, calc.Refuse("names", "must be pairs such as %s, with commas between them", examplePair)
		default: // a name with a comma in it
			m.chosen[last] += entry
		}
	}
	return m, nil
}

// only returns the one bank of the accounts that has a name of some kinds, or -1.
func (m *matcher) only(name string, among ...string) int {
	for _, kind := range among {
		if found := m.byAlias[calc.Pair{Key: kind, Value: folded(kind, name)}]; len(found) == 1 {
			return found[0]
		}
	}
	return -1
}

// find returns the place of a bank's accounts, or -1; and the kind of name that led there.
// Two vendors' numbers are never compared, as they can agree by chance.
func (m *matcher) find(bank calc.Group) (place int, by string) {
	for _, alias := range bank.Aliases {
		if other, ok := m.chosen[folded("", alias.Value)]; ok {
			return m.only(other, kinds...), "your list"
		}
	}
	for _, kind := range kinds {
		for _, alias := range slices.Backward(bank.Aliases) {
			among := []string{kind, ""}
			if kind == "" {
				among = append(among, kinds...)
			}
			if place := m.only(alias.Value, among...); alias.Key == kind && place >= 0 {
				return place, cmp.Or(kind, "name")
			}
		}
	}
	return -1, ""
}

// near returns the names of up to three accounts that are not taken, and look like one of a bank's.
func (m *matcher) near(bank calc.Group, taken []int) (names []string) {
	for i, g := range m.accounts {
		for _, theirs := range g.Aliases {
			if taken[i] == 0 && len(names) < 3 && slices.ContainsFunc(bank.Aliases, func(own calc.Pair) bool { return alike(own.Value, theirs.Value) }) {
				names = append(names, theirs.Value)
				break
			}
		}
	}
	return names
}

// alike reports whether two names that are not numbers differ little, or one is the other's start or initials.
func alike(a, b string) bool {
	initials := func(name string) (letters string) {
		for word := range strings.FieldsSeq(name) {
			letters += string([]rune(word)[:1])
		}
		return vocabulary.Fold(letters)
	}
	x, y := vocabulary.Fold(a), vocabulary.Fold(b)
	if len(x) > len(y) {
		x, y, b = y, x, a
	}
	if len(x) < 2 || strings.Trim(x, "0123456789") == "" {
		return x != "" && len(x) > 3 && strings.Contains(y, x)
	}
	return strings.HasPrefix(y, x) || len(x) > 2 && strings.HasSuffix(y, x) || initials(b) == x || len(y)-len(x) <= 3 && 5*levenshtein.ComputeDistance(x, y) <= len(y)
}

// match gives each bank its accounts, and says how that went.
func match(in calc.Values, joined *calc.Joined, accounts []calc.Group, named bool) error {
	m, err := newMatcher(accounts, in.Text("names"))
	if err != nil {
		return err
	}
	taken, ways := make([]int, len(accounts)), []string(nil)
	var lacking []calc.Group
	for i := range joined.Groups {
		g := &joined.Groups[i]
		place, by := m.find(*g)
		if !named && len(accounts) == 1 && len(joined.Groups) == 1 {
			place, by = 0, "being the only one"
		}
		if place < 0 {
			lacking = append(lacking, *g)
			continue
		}
		if g.Extra, taken[place] = accounts[place].Rows, taken[place]+1; !slices.Contains(ways, by) {
			ways = append(ways, by)
		}
	}
	var labels, unused, shared []string
	for i, g := range lacking {
		u := calc.Unmatched{Name: g.Name, Label: g.Label}
		if i < 200 {
			u.Near = m.near(g, taken)
		}
		if joined.Unmatched = append(joined.Unmatched, u); u.Near != nil {
			g.Label += " (near: " + u.Near[0] + ")"
		}
		labels = append(labels, g.Label)
	}
	for i, g := range accounts {
		if taken[i] == 0 {
			unused = append(unused, label(g))
		} else if taken[i] > 1 {
			shared = append(shared, label(g))
		}
	}
	note := func(warning bool, format string, args ...any) {
		remark := calc.NewNote(format, args...)
		remark.Warning = warning
		joined.Notes = append(joined.Notes, remark)
	}
	if ways == nil {
		facts := calc.Messagef("the prices have %s, and the accounts %s. %s", calc.Quoted(labels, 6), calc.Quoted(unused, 6), pairingAdvice)
		return calc.NewRefusal("names", "", "must pair at least one bank with its accounts, as no name matches: %s", facts).
			OnPage(calc.Say("no bank"), "has the same name in the prices and in the accounts: %s", facts)
	}
	note(false, "Banks matched with their accounts: %d of %d, by %s.", len(joined.Groups)-len(lacking), len(joined.Groups), strings.Join(ways, " and "))
	if labels != nil {
		note(true, "Banks with prices and no accounts: %s. %s.", calc.Quoted(labels, 8), pairingAdvice)
	}
	if unused != nil {
		note(false, "Banks with accounts and no prices: %s.", calc.Quoted(unused, 8))
	}
	if shared != nil {
		note(true, "Several series of prices have the accounts of %s. If they are classes of shares, each is only a part of the equity: add them up first.", calc.Quoted(shared, 8))
	}
	return nil
}
