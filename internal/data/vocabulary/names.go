package vocabulary

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// InName returns the item of which a title speaks, or the name of a file, a sheet or a folder.
func InName(name string) Meaning {
	if m := Mean(name, nil); m.Item != NoItem && m.Grade != Loose {
		return m
	}
	words := tokens(name)
	found := longestPhrase(words[:min(len(words), 30)], 4)
	if found.to == 0 {
		return Meaning{}
	}
	changes := func(t token) bool { return isAmong(t.word, modifiers) && !isAmong(t.word, "of to and index x per") }
	if found.Item != Rate && slices.ContainsFunc(slices.Concat(words[:found.from], words[found.to:]), changes) {
		return Meaning{Other: true}
	}
	return found.Meaning
}

var (
	copyMark = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\s*\(\d+\)$`) })
	dateMark = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`[ _-]+(19|20)\d\d([_-]?\d\d){0,2}([ _-]+(19|20)\d\d([_-]?\d\d){0,2})?\b`)
	})
)

// BankInName returns the part of the name of a file, a sheet or a folder that may name a bank:
// "Deutsche Bank" of "balance_Deutsche_Bank (1)". It is "" for a name such as "Total liabilities" or "Sheet1".
func BankInName(name string) string {
	name = dateMark().ReplaceAllString(copyMark().ReplaceAllString(name, ""), "")
	words := tokens(name)
	for before := 0; len(words) != before; {
		before = len(words)
		words = trimGeneral(words)
	}
	if !slices.ContainsFunc(words, func(t token) bool { return !isAmong(t.word, "bank banks") }) {
		return ""
	}
	return strings.ReplaceAll(name[words[0].start:words[len(words)-1].end], "_", " ")
}

// trimGeneral takes from either end of a name a word, or the heading of an item, that tells no bank from another.
func trimGeneral(words []token) []token {
	isGeneral := func(t token) bool {
		word := strings.TrimRight(t.word, "0123456789")
		isItem := len(word) > 3 && known().meanings[word] != nil
		return isItem || isAmong(word, nameWords) || len(word) > 2 && isAmong(word, fillers) && !isAmong(word, "bank banks")
	}
	if found := longestPhrase(words, 4); found.to > 0 && found.from == 0 {
		return words[found.to:]
	} else if found.to > 0 && found.to == len(words) {
		return words[:found.from]
	}
	switch {
	case len(words) == 0:
		return words
	case isGeneral(words[0]), len(words) > 1 && isAmong(words[0].word, "tr bs"):
		return words[1:]
	case isGeneral(words[len(words)-1]), len(words) > 1 && isAmong(words[len(words)-1].word, "bs"):
		return words[:len(words)-1]
	}
	return words
}

// WithoutVersion returns a file's bare name in lower case, without what marks it as a copy or as another version.
func WithoutVersion(name string) string {
	words := tokens(copyMark().ReplaceAllString(name, ""))
	isMark := func(word string) bool {
		isNumbered := len(word) > 1 && word[0] == 'v' && strings.Trim(word[1:], "0123456789") == ""
		return isNumbered || isAmong(word, "copy kopie kopi copie new corrected fixed final updated revised")
	}
	var kept []string
	for _, t := range words {
		if !isMark(t.word) {
			kept = append(kept, t.word)
		}
	}
	return strings.Join(kept, " ")
}

// WithoutMarket returns a Bloomberg ticker such as "ALDR NO Equity" without its suffix, and any other name as it is.
func WithoutMarket(name string) string {
	if len(name) < len("A Equity") || !strings.EqualFold(name[len(name)-len(" equity"):], " equity") {
		return name
	}
	words := strings.Fields(name)
	isTicker := words[0] == strings.ToUpper(words[0])
	if len(words) == 3 && len(words[1]) == 2 || len(words) == 2 && isTicker {
		return words[0]
	}
	return name
}

// SpeaksOfRates reports whether a text speaks of interest rates.
func SpeaksOfRates(text string) bool {
	words := tokens(text)
	among := func(list string) bool {
		return slices.ContainsFunc(words, func(t token) bool { return isAmong(t.word, list) })
	}
	return (among(rateWords) || strings.Contains(Fold(text), "riskfree")) && !SpeaksOfOtherRates(text)
}

// SpeaksOfOtherRates reports whether a text speaks of spreads, returns, exchange rates or the like.
func SpeaksOfOtherRates(text string) bool {
	return slices.ContainsFunc(tokens(text), func(t token) bool { return isAmong(t.word, notRateWords) })
}

var tenorMark = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[^0-9.])(\d{1,3}(?:\.\d+)?|one|two|three|five|six|ten)[ _-]?(y|yrs?|years?|jahre?|ans?|år|年|m|mos?|ms|months?|个月|w|wk|weeks?|d|days?)(?:$|[^a-z])`)
})

// tenorsOfCodes are those of the series whose names do not spell them.
var tenorsOfCodes = map[string]float64{
	"dtb3": 0.25, "dtb6": 0.5, "irx": 0.25, "fvx": 5, "tnx": 10,
	"dff": overnight, "effr": overnight, "fedfunds": overnight, "sofr": overnight, "estr": overnight, "overnight": overnight,
}

const overnight = 1.0 / 365

// Tenor returns the term in years of the rate that a text names: "3M", "DGS10", "Spot rate, one year". It is 0 if the text names none.
func Tenor(text string) float64 {
	code := Fold(text)
	if years, listed := tenorsOfCodes[code]; listed {
		return years
	}
	if number, isFRED := strings.CutPrefix(strings.TrimPrefix(code, "d"), "gs"); isFRED {
		if years, err := strconv.Atoi(number); err == nil {
			return float64(years)
		}
	}
	found := tenorMark().FindStringSubmatch(strings.ToLower(text))
	if found == nil {
		return 0
	}
	count, err := strconv.ParseFloat(found[1], 64)
	if err != nil {
		count = map[string]float64{"one": 1, "two": 2, "three": 3, "five": 5, "six": 6, "ten": 10}[found[1]]
	}
	switch unit := found[2]; {
	case unit[0] == 'm' || unit == "个月":
		return count / 12
	case unit[0] == 'w':
		return count / 52
	case unit[0] == 'd':
		return count / 365
	}
	return count
}

// NamesIndex reports whether a name is that of a market index, such as "^GSPC" or "index prices".
func NamesIndex(name string) bool {
	for _, text := range []string{name, BankInName(name)} {
		if Mean(text, nil).Item == Market || Fold(text) == "index" {
			return true
		}
	}
	return InName(name).Item == Market && BankInName(name) == ""
}

// SpeaksOfMarket reports whether a name for equity says that it is the market value, as plain "Equity" does not.
func SpeaksOfMarket(name string) bool {
	found := longestPhrase(tokens(name), 1)
	return found.to-found.from != 1 || tokens(name)[found.from].word != "equity"
}
