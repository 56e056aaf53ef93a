package vocabulary

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"bankrisk/internal/data/numeral"
)

// Grade says how surely a heading means its item.
type Grade int

// The grades, the surest first.
const (
	Exact        Grade = iota
	SecondChoice       // such as an adjusted close
	Loose              // the usual words stand among others, as in nse_market_cap
)

// Meaning is what a heading says of its numbers.
type Meaning struct {
	Item  Item
	Grade Grade
	Rank  int // among the headings of the item; the lowest is the best

	Vendor, Unit string // as in Names
	Trait        Trait
	Trap         Trap

	Other bool // it is known to mean something that is no item
	Weak  bool // it may just as well be a bank's ticker or name: "RF", "Close Brothers"
}

// MayBeBook reports whether a heading is plain "Equity", which beside a market value is the book value.
func MayBeBook(heading string) bool { return Normal(heading) == "equity" }

// headings is the vocabulary of tables through time, by each heading's Normal form.
type headings struct {
	meanings     map[string][]Meaning // best first
	dates, banks map[string]int       // ranks
	vendors      map[string]string    // of the headings of dates and banks
}

var known = sync.OnceValue(func() headings {
	h := headings{map[string][]Meaning{}, map[string]int{}, map[string]int{}, map[string]string{"cert": "FDIC", "repdte": "FDIC"}}
	second, rank := normals(secondChoices), 0
	for _, entry := range itemHeadings {
		for _, group := range slices.Concat(Find(entry.quantity).Names, entry.more) {
			for _, text := range normals(group.Headings) {
				rank++
				m := Meaning{Item: entry.item, Rank: rank, Vendor: group.Vendor, Unit: group.Unit, Trait: group.Trait, Weak: len(text) <= 3}
				if slices.Contains(second, text) {
					m.Grade = SecondChoice
				}
				m.Trap = trapOf(text, m)
				if isAmong(text, companyValues) {
					m.Rank = 0
				}
				h.meanings[text] = append(h.meanings[text], m)
			}
		}
	}
	for _, group := range slices.Concat(Find("return").Names, Find("other").Names, []Names{{Headings: otherHeadings}}) {
		for _, text := range normals(group.Headings) {
			h.meanings[text] = append(h.meanings[text], Meaning{Other: true, Trait: group.Trait, Weak: len(text) <= 3})
		}
	}
	h.addRanks(h.dates, append(slices.Clone(Find("date").Names), Names{Headings: moreDateHeadings}))
	h.addRanks(h.banks, append(slices.Clone(Find("bank").Names), Names{Headings: moreBankHeadings}))
	return h
})

func (h headings) addRanks(ranks map[string]int, groups []Names) {
	for _, group := range groups {
		for _, text := range normals(group.Headings) {
			ranks[text] = len(ranks) + 1
			if group.Vendor != "" {
				h.vendors[text] = group.Vendor
			}
		}
	}
}

func normals(headings string) []string {
	var all []string
	for heading := range strings.SplitSeq(headings, ";") {
		all = append(all, Normal(heading))
	}
	return all
}

// DateRank returns the place of a heading among those of dates, from 1; or 0 if it is none.
func DateRank(heading string) int { return known().dates[Normal(heading)] }

// BankRank returns the place of a heading among those of a bank's names and ids, from 1; or 0 if it is none.
func BankRank(heading string) int { return known().banks[Normal(heading)] }

// KindOfID returns the kind of id under a heading, such as "cusip"; or "" if it could be any.
func KindOfID(heading string) string {
	if kind := Choice("identifier", heading); kind != "" {
		return kind
	}
	return kindsOfID[Fold(heading)]
}

// VendorOf returns the vendor who alone uses a heading of dates or banks, or "".
func VendorOf(heading string) string { return known().vendors[Normal(heading)] }

// IsKnown reports whether a heading is one of dates, of banks, of an item or of something else that is known.
func IsKnown(heading string) bool {
	h, text := known(), Normal(heading)
	return h.meanings[text] != nil || h.dates[text] > 0 || h.banks[text] > 0
}

// Mean returns the meaning of a heading in a table that has the headings of some vendors for its dates or banks.
func Mean(heading string, vendors []string) Meaning {
	for _, m := range known().meanings[Normal(heading)] {
		if m.Trait == Terse && !slices.Contains(vendors, m.Vendor) {
			continue
		}
		if m.Item != Rate && isQualified(heading) {
			return Meaning{Other: true}
		}
		m.Weak = m.Weak && m.Trait != Terse
		return m
	}
	return meanLoosely(heading)
}

// isQualified reports whether a heading takes back what its words say: "Equity (%)", "Liabilities (current)".
func isQualified(heading string) bool {
	_, bracket, _ := strings.Cut(strings.ToLower(heading), "(")
	qualifies := func(word string) bool {
		return isAmong(word, "change ratio growth open high low log book") || bracket == "current)"
	}
	return strings.Contains(heading, "%") || slices.ContainsFunc(letterRuns(bracket), qualifies)
}

// wordSets holds each list of words that isAmong has been asked about.
var wordSets sync.Map

// isAmong reports whether a word in lower case is in a list with spaces between its words.
func isAmong(word, list string) bool {
	set, ok := wordSets.Load(list)
	if !ok {
		words := map[string]bool{}
		for w := range strings.FieldsSeq(list) {
			words[w] = true
		}
		set, _ = wordSets.LoadOrStore(list, words)
	}
	words, _ := set.(map[string]bool)
	return words[word]
}

// token is a word of a text, in lower case, and where it stands.
type token struct {
	word       string
	start, end int
}

// tokens returns the words of a text. A capital after two small letters starts a new one, as in TotalAssets.
func tokens(text string) (all []token) {
	start, smalls := -1, 0
	finish := func(end int) {
		if start >= 0 {
			all = append(all, token{strings.ToLower(text[start:end]), start, end})
		}
		start = -1
	}
	for i, r := range text {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if !inWord || unicode.IsUpper(r) && smalls >= 2 {
			finish(i)
		}
		if inWord && start < 0 {
			start = i
		}
		smalls++
		if !unicode.IsLower(r) {
			smalls = 0
		}
	}
	finish(len(text))
	return all
}

// phrase is a run of tokens that is a known heading.
type phrase struct {
	Meaning
	from, to int // its tokens
}

// longestPhrase returns the longest run of tokens that is a known heading of at least some letters. Its to is 0 if there is none.
func longestPhrase(words []token, letters int) (best phrase) {
	const mostWords = 6
	longest := 0
	for from := range words {
		text := ""
		for to := from + 1; to <= min(from+mostWords, len(words)); to++ {
			text += words[to-1].word
			meanings := known().meanings[text]
			if meanings != nil && meanings[0].Trait != Terse && len(text) >= letters && len(text) > longest {
				best, longest = phrase{meanings[0], from, to}, len(text)
			}
		}
	}
	return best
}

func isUnitWord(word string) bool {
	return numeral.IsCurrency(word) || ScaleOf(word, false) != 0 || word == "in"
}

// meanLoosely finds the usual words among others.
func meanLoosely(heading string) Meaning {
	name, _, _ := strings.Cut(heading, "(")
	words := tokens(name)
	if len(words) > 10 {
		return Meaning{}
	}
	found := longestPhrase(words, 4)
	if found.to == 0 {
		return Meaning{}
	}
	var strange []string
	for _, t := range slices.Concat(words[:found.from], words[found.to:]) {
		if !isAmong(t.word, fillers) && !isUnitWord(t.word) {
			strange = append(strange, t.word)
		}
	}
	changesMeaning := func(word string) bool {
		return isAmong(word, modifiers) || len(word) > 3 && known().meanings[word] != nil
	}
	if found.Other || slices.ContainsFunc(strange, changesMeaning) || strings.Contains(name, "/") || found.Item != Rate && isQualified(heading) {
		return Meaning{Other: true, Weak: true}
	}
	m := found.Meaning
	oneWord := found.to-found.from == 1 && words[found.from].end-words[found.from].start < len("capitalization") && m.Vendor == ""
	if oneWord && !standsAlone(m.Item, strange) {
		return Meaning{}
	}
	if m.Item == Rate && !strings.Contains(Fold(name), "riskfree") && m.Vendor == "" || m.Item == Market && strange != nil {
		return Meaning{}
	}
	m.Grade, m.Rank, m.Weak = Loose, m.Rank+1000*(1+len(strange)), oneWord && strange != nil
	return m
}

// standsAlone reports whether a heading's one usual word keeps its meaning beside some others. It may have a short code, as in BAC.Close.
func standsAlone(item Item, others []string) bool {
	if len(others) == 0 {
		return true
	}
	return len(others) == 1 && utf8.RuneCountInString(others[0]) <= 5 && (item == Close || item == Liabilities)
}

// Shared is a heading that names a bank and an item.
type Shared struct {
	Meaning
	Bank, Label string // Label is the part that names the item
	Marked      bool   // brackets or a dash set the two apart, as in "U:BAC(MV)" or "BANK OF AMERICA - MARKET VALUE"
}

// Split returns the bank and the item that a heading names, if it may name both.
func Split(heading string) (s Shared, ok bool) {
	if i := strings.LastIndex(heading, " - "); i > 0 {
		return splitMarked(heading[:i], heading[i+len(" - "):])
	}
	if open := strings.IndexByte(heading, '('); open > 0 && heading[open-1] != ' ' {
		code, _, _ := strings.Cut(heading[open+1:], ")")
		code, _, _ = strings.Cut(code, "#")
		if s, ok = splitMarked(heading[:open], code); ok && (s.Trait == Suffix || !s.Weak) {
			return s, true
		}
	}
	words := tokens(heading)
	for len(words) > 0 && isUnitWord(words[len(words)-1].word) && len(words[len(words)-1].word) > 1 {
		words = words[:len(words)-1]
	}
	found := longestPhrase(words, 2)
	if found.to == 0 || (found.from == 0) == (found.to == len(words)) {
		return Shared{}, false
	}
	rest := words[:found.from]
	if found.from == 0 {
		rest = words[found.to:]
	}
	namesBank := func(t token) bool {
		return len(t.word) == 1 || !isAmong(t.word, modifiers) && !isAmong(t.word, fillers)
	}
	label := heading[words[found.from].start:words[found.to-1].end]
	return Shared{found.Meaning, heading[rest[0].start:rest[len(rest)-1].end], label, false}, slices.ContainsFunc(rest, namesBank)
}

// splitMarked reads the label that follows a bank's name. It prefers the vendors who write their headings so.
func splitMarked(bank, label string) (Shared, bool) {
	m := Mean(label, nil)
	for _, other := range known().meanings[Normal(label)] {
		if other.Trait == Suffix {
			m = other
		}
	}
	return Shared{m, strings.TrimSpace(bank), label, true}, (m.Item != NoItem || m.Other) && !meansAnItem(bank)
}

// meansAnItem reports whether a text is the heading of an item, and too long for a ticker.
func meansAnItem(text string) bool {
	m := Mean(text, nil)
	return m.Item != NoItem && !m.Item.IsCommon() && !m.Weak && m.Grade != Loose
}
