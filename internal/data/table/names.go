package table

import (
	"slices"
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// name is one heading of the vocabulary, as it is matched.
type name struct {
	text string
	vocabulary.Names
	ofTime bool // the heading may add a unit of time
}

// matches reports whether a column has the heading.
func (t *Table) matches(index int, n *name) bool {
	if t.names[index] == n.text && n.Trait == vocabulary.Terse {
		return slices.ContainsFunc(slices.Concat(vocabularyNames()["date"], vocabularyNames()["bank"]), func(other name) bool {
			return other.Vendor == n.Vendor && slices.Contains(t.names, other.text)
		})
	}
	if n.ofTime && slices.Contains(t.timeNames[index], n.text) {
		return true
	}
	return t.names[index] == n.text || n.Trait == vocabulary.Suffix && t.suffixes[index] == n.text
}

// vocabularyNames returns the headings of each quantity.
var vocabularyNames = sync.OnceValue(func() map[string][]name {
	all := map[string][]name{}
	for _, q := range vocabulary.Quantities() {
		for _, group := range q.Names {
			for heading := range strings.SplitSeq(group.Headings, ";") {
				all[q.Key] = append(all[q.Key], name{text: vocabulary.Normal(heading), Names: group})
			}
		}
	}
	return all
})

// names returns the headings that a role answers to, best first. Its key and
// label lead, unless the vocabulary gives them another place.
func (r *Role) names() []name {
	var usual, own []name
	for heading := range strings.FieldsFuncSeq(r.Headings, func(c rune) bool { return c == ';' }) {
		usual = append(usual, name{text: vocabulary.Normal(heading)})
	}
	if r.Quantity != "" {
		for _, key := range append([]string{r.Quantity}, vocabulary.Find(r.Quantity).Also...) {
			usual = append(usual, vocabularyNames()[key]...)
		}
	}
	for _, text := range []string{vocabulary.Normal(r.Key), vocabulary.Normal(r.Label)} {
		if text != "" && !slices.ContainsFunc(usual, func(n name) bool { return n.text == text }) {
			own = append(own, name{text: text})
		}
	}
	if r.Entered { // a part of the quantity must not replace the whole that the user gave
		usual = slices.DeleteFunc(usual, func(n name) bool { return n.Trait == vocabulary.Partial })
	}
	all := slices.Concat(own, usual)
	for i := range all {
		all[i].ofTime = r.Unit == calc.Years
	}
	return all
}

// knownNames returns the headings to look out for: the usual ones and those the user chose.
func (t *Table) knownNames(choices map[string]string) map[string]bool {
	known := map[string]bool{}
	for _, names := range t.roleNames {
		for _, n := range names {
			// "Name" or "Code" alone may open a vendor's preamble.
			if !slices.Contains([]string{"name", "code", "id", "ticker", "symbol", "isin", "bank", "company"}, n.text) {
				known[n.text] = true
			}
		}
	}
	for _, choice := range choices {
		if name := vocabulary.Normal(choice); name != "" && !numeral.IsNumber(choice) {
			known[name] = true
		}
	}
	return known
}

// heads returns the vocabulary's entry if a column is headed as a quantity is, and otherwise nil.
func (t *Table) heads(index int, quantity string) *name {
	names := vocabularyNames()[quantity]
	for i := range names {
		if t.matches(index, &names[i]) {
			return &names[i]
		}
	}
	return nil
}

// Headed returns the indexes of the columns that are headed as a quantity is, best first.
func (t *Table) Headed(quantity string) (found []int) {
	for _, n := range vocabularyNames()[quantity] {
		found = append(found, t.where(func(i int) bool { return t.matches(i, &n) && !slices.Contains(found, i) })...)
	}
	return found
}

// isKnown reports whether the vocabulary has a column's heading, under any quantity.
func (t *Table) isKnown(index int) bool {
	return slices.ContainsFunc(vocabulary.Quantities(), func(q vocabulary.Quantity) bool {
		return t.heads(index, q.Key) != nil
	})
}

// Seems says what the table seems to hold, such as "a loan book", or returns "".
func (t *Table) Seems() string {
	if t.SeemsWide() {
		return "a column for each of several firms"
	}
	return t.usualKind()
}

// SeemsWide reports whether the table seems to have dates, and a column for each of several firms.
func (t *Table) SeemsWide() bool {
	unknown := t.where(func(i int) bool { return !t.isKnown(i) && t.fits(i, Number, false) })
	return len(unknown) > 3 && t.hasDates() && t.usualKind() == ""
}

// usualKind says which of the vocabulary's kinds of table the headings show, or returns "".
func (t *Table) usualKind() string {
	dated := t.hasDates()
	return vocabulary.Seems(func(quantity string) bool { return t.Headed(quantity) != nil || quantity == "date" && dated })
}

func (t *Table) hasDates() bool {
	return t.where(func(i int) bool { return t.fits(i, Date, t.heads(i, "date") != nil) }) != nil
}
