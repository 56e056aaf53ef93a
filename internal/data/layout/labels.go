package layout

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// Labels is how the cells of text in a row say what its numbers are.
type Labels struct {
	Column                          int // of the items
	Unit                            int // of the numbers
	Statement                       int // says which of several statements the row is from
	PriceCurrency, AccountsCurrency int
	Series                          []int  // tell apart several rates or indexes
	Tenor                           int    // the one of those that has tenors
	TenorUnit                       string // of its bare numbers: "y", "m" or "d"

	Shared  bool     // the labels of the items name the banks too
	Vendors []string // whose own headings the table has for its dates or banks
	IsCRSP  bool     // "Shares Outstanding" is in thousands
	Titles  []string // above the table, and then its names
	Wanted  [vocabulary.ItemCount]bool
	Scores  *Scores // that are wanted in place of those
}

// ReadLabel returns what a label says of its numbers, and the bank that it names, if any.
func (l *Layout) ReadLabel(label string) (r Reading, bank string) {
	label = strings.Join(strings.Fields(label), " ")
	if l.Labels.Scores != nil {
		return l.readScoreLabel(label), ""
	}
	m := vocabulary.Mean(label, l.Labels.Vendors)
	heading := label
	if s, ok := vocabulary.Split(label); ok && (s.Marked || l.Labels.Shared) {
		m, label, bank = s.Meaning, s.Label, s.Bank
	}
	r = Reading{Item: m.Item, Label: label, Grade: m.Grade, Rank: m.Rank, Signed: m.Trait == vocabulary.Signed, MayBeBook: vocabulary.MayBeBook(label)}
	if l.Source.Items != nil {
		listed, rest := l.listed(heading, label)
		r.Item = l.Source.Items[listed]
		r.Label = cmp.Or(listed, label)
		r.Chosen = true
		r.MayBeBook = false
		bank = cmp.Or(rest, bank)
		if r.Item != m.Item {
			m, r.Grade, r.Rank = vocabulary.Meaning{}, vocabulary.Exact, 0
		}
	}
	if item, isChosen := l.Source.Labels[r.Label]; isChosen {
		if item != r.Item {
			m = vocabulary.Meaning{}
		}
		r.Item = item
		r.Grade = vocabulary.Exact
		r.Rank = -1
		r.Chosen = true
		r.MayBeBook = false
	}
	if r.MayBeBook && (l.Role == AccountsRole || l.IsBook) {
		r.Item, r.MayBeBook = vocabulary.BookEquity, false
	}
	if !l.Labels.Wanted[r.Item] {
		return Reading{Label: r.Label}, bank
	}
	if l.Labels.IsCRSP && m.Item == vocabulary.Shares && vocabulary.Normal(label) == "sharesoutstanding" {
		m.Vendor, m.Unit, m.Trap = "CRSP", "thousands", vocabulary.TrueCount
	}
	if m.Trait == vocabulary.Suffix { // a vendor's code, as in ALDR(MV#T), names no scale
		r, heading = l.WithCurrency(r, vocabulary.HeadingCurrency(heading), InHeading), ""
	}
	l.giveUnit(&r, m, strings.Replace(heading, bank, "x", min(len(bank), 1)))
	return r, bank
}

// listed returns the label of the user's items that a heading has, or "". If it has a bank's name beside it, it returns that too.
func (l *Layout) listed(heading, label string) (listed, bank string) {
	for _, text := range []string{heading, label} {
		if _, ok := l.Source.Items[text]; ok {
			return text, ""
		}
	}
	for _, text := range slices.Sorted(maps.Keys(l.Source.Items)) {
		if strings.EqualFold(strings.Join(strings.Fields(text), " "), label) {
			return text, ""
		}
		before, after, has := strings.Cut(heading, text)
		const marks = " _-.:()[]"
		if has && l.Labels.Shared && len(text) > len(listed) && (strings.Trim(before, marks) == "") != (strings.Trim(after, marks) == "") {
			listed, bank = text, strings.Trim(before+after, marks)
		}
	}
	return listed, bank
}

// IsLesser reports whether a cell marks a statement that counts only where there is no other for its date:
// CSMAR's parent company (B), and Compustat's format for financial services (FS).
func IsLesser(statement string) bool {
	switch strings.ToLower(statement) {
	case "b", "fs", "parent", "unconsolidated", "standalone", "u1", "u2", "母公司报表":
		return true
	}
	return false
}

// survey is what the labels of a row or a column speak of.
type survey struct {
	sure, weak     int // labels of a bank's items
	other, unknown int // labels of something else that is known, and of nothing that is
	shared         bool
}

// surveyOf counts the different labels of a row or a column by what they mean.
func (g *guesser) surveyOf(labels []string) (s survey) {
	seen, banks := map[string]bool{}, map[vocabulary.Item]map[string]bool{}
	var exact, split, marked int
	for _, label := range labels {
		if label == "" || seen[label] {
			continue
		}
		seen[label] = true
		m := vocabulary.Mean(label, g.Labels.Vendors)
		both, namesBoth := vocabulary.Split(label)
		switch {
		case namesBoth && both.Marked:
			m, m.Weak, marked = both.Meaning, false, marked+1
		case m.Item.IsOwn() && m.Grade != vocabulary.Loose:
			exact, namesBoth = exact+1, false
		}
		if namesBoth {
			split++
			if banks[both.Item] == nil {
				banks[both.Item] = map[string]bool{}
			}
			banks[both.Item][both.Bank] = true
		}
		if g.Source.Items != nil {
			listed, _ := g.listed(label, both.Label)
			m = vocabulary.Meaning{Item: g.Source.Items[listed]}
		}
		if item, isChosen := g.Source.Labels[strings.Join(strings.Fields(label), " ")]; isChosen {
			m = vocabulary.Meaning{Item: item}
		}
		s.add(m)
	}
	for item, names := range banks {
		mayBeShared := marked > 0 || exact == 0 && 10*split >= 6*len(seen)
		if item.IsOwn() && len(names) > 1 && mayBeShared {
			s.shared, s.sure = true, s.sure+1
		}
	}
	return s
}

func (s *survey) add(m vocabulary.Meaning) {
	switch {
	case m.Item.IsOwn() && m.Weak:
		s.weak++
	case m.Item.IsOwn():
		s.sure++
	case m.Other:
		s.other++
	case m.Item == vocabulary.NoItem:
		s.unknown++
	}
}
