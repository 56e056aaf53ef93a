package dataset

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// candidate is a text that may name the one bank of a table.
type candidate struct {
	place       layout.Place
	full, short string // short lacks words such as "prices"; it is empty if nothing else is left
}

func (t *Table) isNameless() bool { return !t.LeftOut() && len(t.Banks) == 1 && t.Banks[0].Name == "" }

// candidates returns the texts that may name a table's bank, the likeliest first. The only such table of a workbook or an archive is named after that.
func (t *Table) candidates() (all []candidate) {
	named := func(name layout.Name) candidate {
		return candidate{layout.Place{Name: name}, t.NameOf(name), vocabulary.BankInName(t.NameOf(name))}
	}
	switch stated := t.Source.Bank; {
	case stated.Is != "":
		return []candidate{{stated, stated.Is, stated.Is}}
	case stated.Name != layout.NoName:
		return []candidate{named(stated.Name)}
	}
	all = []candidate{{layout.Place{Is: t.Title}, t.Title, t.Title}, named(layout.SheetName), named(layout.FileName), named(layout.FolderName)}
	if t.Sheets <= 1 || t.isOnlyInFile {
		all[1], all[2] = all[2], all[1]
	}
	if t.isOnlyInFile && t.Member != "" && !strings.Contains(t.Member, "/") {
		all[1], all[2], all[3] = all[3], all[1], all[2]
	}
	return slices.DeleteFunc(all, func(c candidate) bool { return c.short == "" })
}

// namer chooses among the candidates of all tables that have no names in their cells.
type namer struct {
	known map[string]bool // the ids in the cells of the other tables
	uses  map[use]int     // by how many tables
	spans map[use]*span
}

// use is a folded name, for the tables that have an item or, with NoItem, for all.
type use struct {
	name string
	item vocabulary.Item
}

// span adds up the days that some tables cover.
type span struct{ first, last, sum int }

func (n *namer) add(t *Table, all []candidate) {
	first, last, _ := t.Span()
	seen := map[use]bool{}
	for _, c := range all {
		for _, item := range append(t.items(), vocabulary.NoItem) {
			u := use{Folded("", c.short), item}
			if seen[u] {
				continue
			}
			seen[u] = true
			n.uses[u]++
			if n.spans[u] == nil {
				n.spans[u] = &span{first: first, last: last}
			}
			s := n.spans[u]
			s.first, s.last, s.sum = min(s.first, first), max(s.last, last), s.sum+last-first+1
		}
	}
}

// items returns those of a bank that the table has.
func (t *Table) items() (items []vocabulary.Item) {
	for i := range t.Tallies {
		if tally := &t.Tallies[i]; tally.Used() && !tally.Item.IsCommon() && !slices.Contains(items, tally.Item) {
			items = append(items, tally.Item)
		}
	}
	return items
}

// collisions counts the other tables that would give a bank of this name the same item for the same time.
func (n *namer) collisions(t *Table, c candidate) (most int) {
	for _, item := range t.items() {
		u := use{Folded("", c.short), item}
		if s := n.spans[u]; 10*s.sum > 12*(s.last-s.first+1) {
			most = max(most, n.uses[u]-1)
		}
	}
	return most
}

// knownPart returns the part of a candidate that the cells of another table have, or "".
func (n *namer) knownPart(c candidate) string {
	for _, name := range []string{c.full, c.short} {
		if name != "" && n.known[Folded("", name)] {
			return name
		}
	}
	codes := slices.DeleteFunc(strings.FieldsFunc(c.short, func(r rune) bool { return strings.ContainsRune(" _-.", r) }), func(word string) bool {
		return len(word) < 2 || word != strings.ToUpper(word) || !n.known[Folded("", word)]
	})
	if len(codes) == 1 && c.place.Is == "" {
		return codes[0]
	}
	return ""
}

// choose returns the best candidate: one that other tables know; or else one under which no two tables have the same numbers;
// or else one that a table with other items has too.
func (n *namer) choose(t *Table, all []candidate) candidate {
	switch {
	case len(all) > 0:
	case t.Sheets > 1 && !t.isOnlyInFile && t.Holds(vocabulary.Item.IsPrice) && vocabulary.InName(t.Sheet).Item == vocabulary.NoItem:
		return candidate{place: layout.Place{Name: layout.SheetName}, full: t.Sheet}
	default:
		return candidate{place: layout.Place{Name: layout.FileName}, full: t.NameOf(layout.FileName)}
	}
	score := func(c candidate) [3]int {
		s := [3]int{1, n.collisions(t, c), 1}
		if n.knownPart(c) != "" {
			s[0] = 0
		}
		if n.uses[use{name: Folded("", c.short)}] > 1 {
			s[2] = 0
		}
		return s
	}
	return slices.MinFunc(all, func(a, b candidate) int {
		x, y := score(a), score(b)
		return slices.Compare(x[:], y[:])
	})
}

// nameTables names the bank of each table whose cells do not: after its title, its sheet, its file or its folder.
func (s *Set) nameTables() {
	n := namer{known: map[string]bool{}, uses: map[use]int{}, spans: map[use]*span{}}
	candidates := s.candidates(&n)
	chosen, votes := make([]candidate, len(s.Tables)), map[string]int{} // for the name of each folder, less those against
	for i := range s.Tables {
		if t := &s.Tables[i]; t.isNameless() {
			chosen[i] = n.choose(t, candidates[i])
			folder := path.Dir(t.Path())
			if chosen[i].place.Name == layout.FolderName {
				votes[folder]++
			} else {
				votes[folder]--
			}
		}
	}
	for i := range s.Tables {
		t, c := &s.Tables[i], chosen[i]
		if !t.isNameless() {
			continue
		}
		// In a bank's own folder, the name of a file that no other table knows is not a bank's.
		last := len(candidates[i]) - 1
		if votes[path.Dir(t.Path())] > 0 && n.knownPart(c) == "" && last > 0 && candidates[i][last].place.Name == layout.FolderName {
			c = candidates[i][last]
		}
		n.name(t, c)
	}
}

// candidates returns those of each table, and tells the namer of them and of the ids in cells.
func (s *Set) candidates(n *namer) [][]candidate {
	inFile, inFolder := map[string]int{}, map[string]int{}
	for i := range s.Tables {
		if t := &s.Tables[i]; t.isNameless() {
			inFile[t.File]++
			inFolder[path.Dir(t.Path())]++
		} else if !t.LeftOut() {
			n.learn(t)
		}
	}
	all := make([][]candidate, len(s.Tables))
	for i := range s.Tables {
		if t := &s.Tables[i]; t.isNameless() {
			t.isOnlyInFile = inFile[t.File] == 1
			all[i] = t.candidates()
			n.add(t, all[i])
		}
	}
	for i := 0; i < len(all) && len(inFolder) == 1; i++ {
		t := &s.Tables[i]
		// The one folder of all is a bank's only if it has one series of prices, and more beside that.
		all[i] = slices.DeleteFunc(all[i], func(c candidate) bool {
			isFolder := c.place.Name == layout.FolderName && t.Member == "" && !t.Source.Bank.Known() && n.knownPart(c) == ""
			name := Folded("", c.short)
			return isFolder && (inFolder[path.Dir(t.Path())] == 1 || n.uses[use{name, vocabulary.Equity}] > 1 || n.uses[use{name, vocabulary.Close}] > 1)
		})
	}
	return all
}

func (n *namer) know(name string) {
	n.known[Folded("", name)] = true
	n.known[cmp.Or(bare(name), Folded("", name))] = true
}

func (n *namer) learn(t *Table) {
	for _, b := range t.Banks {
		for _, id := range IDsOf(b) {
			n.know(id.Value)
		}
	}
	for _, link := range t.Links {
		for _, id := range link.IDs {
			n.know(id.Value)
		}
	}
}

func (n *namer) name(t *Table, c candidate) {
	name := c.full
	if c.short != "" && n.uses[use{name: Folded("", c.short)}] > 1 {
		name = c.short
	}
	bank := t.Banks[0]
	bank.Name = cmp.Or(n.knownPart(c), name)
	bank.IDs = nil
	for _, value := range []string{c.full, c.short, t.Title, bank.Name} {
		if id := (layout.ID{Value: value}); value != "" && !slices.Contains(bank.IDs, id) && (value != t.Title || !t.Source.Bank.Known() || value == c.full) {
			bank.IDs = append(bank.IDs, id)
		}
	}
	t.Banks, t.Named, t.anonymous = []observe.Bank{bank}, c.place, c.short == ""
}
