package calc

import (
	"slices"
	"strings"
)

// What the user enters wins over a Fill's files. So after the files give another bank or another date,
// figures that were entered for the last one would pass as its own. The input KeyEnteredFor keeps track of those.
// It is a query: first the present Filing, and then each leftover as it was entered.

// KeyEnteredFor is the key of that input.
const KeyEnteredFor = "entered_for"

// Filing is a bank's accounts of one date, in one unit. Before the files have given any, it is zero.
type Filing struct{ Bank, Date, Unit string }

func (f Filing) write(value string) string { return f.Date + "|" + f.Unit + "|" + f.Bank + "|" + value }

// readFiling is the inverse of write.
func readFiling(text string) (f Filing, value string) {
	f.Date, text, _ = strings.Cut(text, "|")
	f.Unit, text, _ = strings.Cut(text, "|")
	f.Bank, value, _ = strings.Cut(text, "|")
	return f, value
}

// Leftover is a value that the user entered for another Filing than the present one.
type Leftover struct {
	Pair
	For Filing
}

// FilingRecord is the content of the input KeyEnteredFor.
type FilingRecord struct {
	Present   Filing
	Leftovers []Leftover
}

// FilingRecord returns that of the inputs. It leaves out the leftovers that the user has changed since.
func (v Values) FilingRecord() (r FilingRecord) {
	for _, p := range SplitQuery(v.Text(KeyEnteredFor)) {
		filing, value := readFiling(p.Value)
		switch {
		case p.Key == KeyBank:
			r.Present = filing
		case v.c.Input(p.Key) != nil && v.Origin(p.Key) == Entered && v.Written(p.Key) == value:
			r.Leftovers = append(r.Leftovers, Leftover{Pair{p.Key, value}, filing})
		}
	}
	return r
}

// MovedTo returns the record after the files have given a filing, for some inputs.
func (r FilingRecord) MovedTo(now Filing, in Values) FilingRecord {
	now.Bank = strings.ReplaceAll(now.Bank, "|", "/")
	if now == r.Present {
		return r
	}
	leftovers := slices.Clone(r.Leftovers)
	for _, key := range slices.Concat(in.c.Profile.Facts, in.c.Fill.OfOneBank) {
		isListed := slices.ContainsFunc(leftovers, func(l Leftover) bool { return l.Key == key })
		stillHolds := slices.Contains(in.c.Fill.OfOneBank, key) && (r.Present.Bank == now.Bank || r.Present == Filing{})
		if in.Has(key) && in.Origin(key) == Entered && !isListed && !stillHolds {
			leftovers = append(leftovers, Leftover{Pair{key, in.Written(key)}, r.Present})
		}
	}
	leftovers = slices.DeleteFunc(leftovers, func(l Leftover) bool { return l.For == now })
	return FilingRecord{Present: now, Leftovers: leftovers}
}

// String returns the value of the input.
func (r FilingRecord) String() string {
	pairs := []Pair{{KeyBank, r.Present.write("")}}
	for _, l := range r.Leftovers {
		pairs = append(pairs, Pair{l.Key, l.For.write(l.Value)})
	}
	return JoinQuery(pairs)
}
