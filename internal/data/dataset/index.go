package dataset

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
)

// kinds are those of the banks' names, the surest first. A name of no kind may be any of them.
var kinds = slices.Concat(layout.StrongKinds, []string{"", "ticker", "name"})

// index finds, by an id, the things that have it.
type index map[layout.ID][]int

// suffixed marks the key under which a ticker with Bloomberg's suffix is found by one that has none.
const suffixed = "+"

// add lists a thing under its ids. Things come in rising order.
func (x index) add(thing int, ids []layout.ID) {
	for _, id := range ids {
		for _, value := range []string{Folded(id.Kind, id.Value), suffixed + bare(id.Value)} {
			key := layout.ID{Kind: id.Kind, Value: value}
			if found := x[key]; value != "" && value != suffixed && (found == nil || found[len(found)-1] != thing) {
				x[key] = append(found, thing)
			}
		}
	}
}

// find returns the things that have a name as an id of some kind. Failing that, it lets one of the two lack Bloomberg's suffix.
func (x index) find(kind, name string) []int {
	if things := x[layout.ID{Kind: kind, Value: Folded(kind, name)}]; things != nil {
		return things
	}
	return x[layout.ID{Kind: kind, Value: cmp.Or(bare(name), suffixed+Folded(kind, name))}]
}

// each calls visit with the things that have each of some ids, the surest and latest id first, until it returns false.
// Two vendors' numbers are never compared, as they can agree by chance.
func (x index) each(ids []layout.ID, visit func(things []int, kind string) bool) {
	for _, kind := range kinds {
		among := []string{kind, ""}
		if kind == "" {
			among = append([]string{""}, kinds...)
		}
		for _, id := range slices.Backward(ids) {
			for i := 0; i < len(among) && id.Kind == kind; i++ {
				if things := x.find(among[i], id.Value); things != nil && !visit(things, kind) {
					return
				}
			}
		}
	}
}

// pairsOf reads the user's pairs of names. It returns the names among the accounts, by the folded name among the prices.
func pairsOf(o Options) (map[string][]string, error) {
	pairs, last := map[string][]string{}, ""
	for entry := range strings.FieldsFuncSeq(o.Names, func(r rune) bool { return r == ',' }) {
		own, other, isPair := strings.Cut(entry, "=")
		switch {
		case isPair:
			last = Folded("", strings.TrimSpace(own))
			if last != "" {
				pairs[last] = append(pairs[last], strings.TrimSpace(other))
			}
		case pairs[last] == nil:
			return nil, calc.Refuse(o.NamesKey, "must be pairs such as %s, with commas between them", calc.InputValue(o.NamesKey, "BAC=Bank of America"))
		default: // a name with a comma in it
			pairs[last][len(pairs[last])-1] += entry
		}
	}
	return pairs, nil
}

// AddPair adds to the text of Options.Names. Names match whatever their punctuation, so its own marks become spaces.
func AddPair(pairs, name, other string) string {
	plain := strings.NewReplacer(",", " ", "=", " ")
	return strings.TrimPrefix(pairs+","+plain.Replace(name)+"="+plain.Replace(other), ",")
}

// Pairs returns each pair of Options.Names as it is written.
func Pairs(names string) (pairs []string) {
	for entry := range strings.FieldsFuncSeq(names, func(r rune) bool { return r == ',' }) {
		if strings.Contains(entry, "=") || pairs == nil {
			pairs = append(pairs, entry)
		} else {
			pairs[len(pairs)-1] += "," + entry
		}
	}
	return pairs
}
