package recipe

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bankrisk/internal/data/layout"
)

// onlyStars takes their meaning from all other marks of path.Match.
var onlyStars = strings.NewReplacer(`\`, `\\`, "[", `\[`, "?", `\?`)

// Matches reports whether a name fits a pattern, in which * stands for any part of a name within one folder.
func Matches(pattern, name string) bool {
	if pattern == name {
		return true
	}
	matches, err := path.Match(onlyStars.Replace(pattern), name)
	return matches && err == nil
}

// IsAbout reports whether a source is about a table.
func IsAbout(s layout.Source, table layout.Origin) bool {
	fits := func(pattern, name string) bool {
		return pattern == "" || Matches(path.Clean(pattern), path.Clean(name))
	}
	return fits(s.File, table.File) && fits(s.Member, table.Member) && (s.Sheet == "" || strings.EqualFold(s.Sheet, table.Sheet) || Matches(s.Sheet, table.Sheet))
}

// Index finds the sources that are about a table, in a time that does not grow with the number of files.
type Index struct {
	sources  []layout.Source
	byPath   map[[2]string][]int // file and member
	patterns []int
}

// NewIndex returns the index of some sources.
func NewIndex(sources []layout.Source) *Index {
	x := &Index{sources: sources, byPath: map[[2]string][]int{}}
	for i, s := range sources {
		key := [2]string{path.Clean(s.File), s.Member}
		if s.File == "" || strings.Contains(s.File+s.Member, "*") {
			x.patterns = append(x.patterns, i)
		} else {
			x.byPath[key] = append(x.byPath[key], i)
		}
	}
	return x
}

// About returns the places of the sources that are about a table, rising.
func (x *Index) About(table layout.Origin) []int {
	file := path.Clean(table.File)
	places := slices.Concat(x.patterns, x.byPath[[2]string{file, ""}], x.byPath[[2]string{file, table.Member}])
	slices.Sort(places)
	places = slices.DeleteFunc(slices.Compact(places), func(i int) bool { return !IsAbout(x.sources[i], table) })
	if table.Role != layout.AnyRole && x.giveBothRoles(places) {
		places = slices.DeleteFunc(places, func(i int) bool { return x.sources[i].Role != layout.AnyRole && x.sources[i].Role != table.Role })
	}
	return places
}

// ListsTwice reports whether two sources name a table in the same way, one for its accounts and one for its rates.
// It is then to be read once in each role.
func (x *Index) ListsTwice(table layout.Origin) bool {
	table.Role = layout.AnyRole
	return x.giveBothRoles(x.About(table))
}

func (x *Index) giveBothRoles(places []int) bool {
	for _, i := range places {
		accounts := &x.sources[i]
		isItsRates := func(k int) bool {
			s := &x.sources[k]
			return s.Role == layout.RatesRole && s.File == accounts.File && s.Member == accounts.Member && s.Sheet == accounts.Sheet
		}
		if accounts.Role == layout.AccountsRole && slices.ContainsFunc(places, isItsRates) {
			return true
		}
	}
	return false
}

// For returns all that is said of a table. A later source overrides an earlier one, field by field.
func (x *Index) For(table layout.Origin) (all layout.Source) {
	for _, i := range x.About(table) {
		all.Sheet = cmp.Or(x.sources[i].Sheet, all.Sheet)
		all.Add(x.sources[i])
	}
	return all
}

// NameOf names the tables that a source is about.
func NameOf(s layout.Source) string {
	origin := layout.Origin{File: s.File, Member: s.Member, Sheet: s.Sheet}
	if s.Sheet != "" {
		origin.Sheets = 2
	}
	return origin.Name()
}
