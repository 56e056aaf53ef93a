package table

import (
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// Entry returns the role of a list's entry with an index from 0: "assets_1" for the first of "assets".
func (r *Role) Entry(i int) Role {
	return Role{
		Key: calc.Nth(r.Key, i), Label: r.Label + " " + strconv.Itoa(i+1), Unit: r.Unit, Range: r.Range, Usual: r.Usual,
		List: r.Key, Place: i,
	}
}

func (t *Table) addRole(r Role) {
	t.roles = append(t.roles, r)
	t.roleNames = append(t.roleNames, r.names())
	t.columns = append(t.columns, nil)
}

// addEntryRoles adds a role for each entry of a list that some names ask for. They have the form of vocabulary.Normal.
func (t *Table) addEntryRoles(names []string) {
	for _, list := range t.roles {
		if list.Entries == 0 {
			continue
		}
		stems := []string{vocabulary.Normal(list.Key), vocabulary.Normal(list.Label)}
		for _, name := range names {
			for _, stem := range stems {
				digits, hasStem := strings.CutPrefix(name, stem)
				n, err := strconv.Atoi(digits)
				if hasStem && err == nil && n >= 1 && n <= list.Entries && t.roleIndex(calc.Nth(list.Key, n-1)) < 0 {
					t.addRole(list.Entry(n - 1))
				}
			}
		}
	}
}

// keysOf returns the Normal form of each key in an option such as "close=Adj Close,date=1".
func keysOf(option string) []string {
	var keys []string
	for part := range strings.SplitSeq(option, ",") {
		if key, _, ok := strings.Cut(part, "="); ok {
			keys = append(keys, vocabulary.Normal(key))
		}
	}
	return keys
}
