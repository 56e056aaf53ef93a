package bondmarket

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// This file finds the columns and the values that the user names in the inputs.

// attributeKeys are the names that mean the same in every file.
var attributeKeys = []string{"class", "callable", "coupon_type", "floating", "year", "date", "bond", "issuer", "group", "sector", "currency"}

// named returns what the user's name in the input key may stand for, best first: an attribute with that key, and the column with that heading.
func (l *listing) named(in calc.Values, key, name string) ([]*attribute, error) {
	var found []*attribute
	folded := vocabulary.Fold(name)
	if folded == "group" && in.Has("groups") {
		groups, err := l.ownGroups(in)
		return []*attribute{groups}, err
	}
	for _, known := range attributeKeys {
		if vocabulary.Fold(known) == folded && l.attribute(known) != nil {
			found = append(found, l.attribute(known))
		}
	}
	index := slices.IndexFunc(l.table.Header, func(heading string) bool { return strings.EqualFold(heading, name) })
	if index < 0 && folded != "" {
		index = slices.IndexFunc(l.table.Header, func(heading string) bool { return vocabulary.Fold(heading) == folded })
	}
	if index >= 0 {
		found = append(found, l.columnAttribute(index))
	}
	if found == nil {
		return nil, calc.Refuse(key, "names %s, which is not a column of the file. The columns are %s", calc.Quote(name), calc.Quoted(l.table.Header, 24))
	}
	return found, nil
}

// ownGroups returns the groups into which the input groups sorts the issuers.
func (l *listing) ownGroups(in calc.Values) (*attribute, error) {
	issuers := l.attribute("issuer")
	if issuers == nil {
		return nil, calc.Refuse("groups", "needs a column of issuers, and the file has none")
	}
	groupOf := slices.Repeat([]string{"Others"}, len(issuers.levels))
	for part := range strings.SplitSeq(in.Text("groups"), ";") {
		group, members, hasMembers := strings.Cut(part, "=")
		group = strings.TrimSpace(group)
		switch {
		case group == "" && !hasMembers:
			continue
		case group == "" || !hasMembers:
			return nil, calc.Refuse("groups", "must list each group's issuers, as in %s", calc.InputValue("groups", groupsExample))
		}
		for member := range strings.SplitSeq(members, "|") {
			levels := issuers.matching(member)
			if levels == nil {
				return nil, refuseLevel("groups", member, issuers)
			}
			for _, level := range levels {
				groupOf[level] = group
			}
		}
	}
	return newAttribute("Group", l.table.Len(), func(row int) string { return groupOf[issuers.of[row]] }), nil
}

const groupsExample = "Large=DNB*|Nordea*;Regional=SpareBank*"

// matching returns the levels that a value names. Case does not count, "Y" is "yes", and a star at either end stands for any text.
func (a *attribute) matching(value string) (levels []int) {
	value = strings.ToLower(strings.TrimSpace(value))
	part, anyEnd := strings.CutSuffix(value, "*")
	part, anyStart := strings.CutPrefix(part, "*")
	isSame := func(name string) bool {
		name = strings.ToLower(name)
		switch {
		case anyStart && anyEnd:
			return strings.Contains(name, part)
		case anyStart:
			return strings.HasSuffix(name, part)
		case anyEnd:
			return strings.HasPrefix(name, part)
		}
		return name == value || value == "" && name == emptyLevel
	}
	isAlike := func(name string) bool {
		flag := vocabulary.Switch("", value)
		return flag != "" && vocabulary.Switch("", name) == flag || a.column < 0 && vocabulary.Fold(name) == vocabulary.Fold(value)
	}
	for _, matches := range []func(string) bool{isSame, isAlike} {
		for level, name := range a.levels {
			if matches(name) {
				levels = append(levels, level)
			}
		}
		if levels != nil {
			break
		}
	}
	return levels
}

func refuseLevel(key, value string, a *attribute) error {
	return calc.Refuse(key, "names %s, which no row has under %s. The rows have %s", calc.Quote(strings.TrimSpace(value)), calc.Quote(a.name), calc.Quoted(a.levels, 12))
}
