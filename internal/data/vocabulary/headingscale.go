package vocabulary

import (
	"slices"
	"strings"

	"bankrisk/internal/data/numeral"
)

// scalesInWords spells out the scales that are written as numbers.
var scalesInWords = strings.NewReplacer(
	"1,000,000", " million", "1.000.000", " million", "1 000 000", " million", "1000000", " million", "1,000", " thousand", "1000", " thousand",
	"10^3", " thousand", "10^6", " million", "10^9", " billion", "000 000", " million", "000'000", " million",
)

// HeadingScale returns the power of ten that a heading gives its amounts, or 0.
func HeadingScale(heading string) int {
	if powers, _ := readScales(heading); len(powers) > 0 {
		return powers[0]
	}
	return 0
}

// UnclearScale reports whether a heading names two scales, or has a currency and no scale beside a word that is not known.
// That word may be a scale, so the amounts need not be in ones.
func UnclearScale(heading string) bool {
	powers, others := readScales(heading)
	if len(powers) > 0 {
		return len(slices.Compact(powers)) > 1
	}
	return NamesMoney(heading) && slices.ContainsFunc(others, func(word string) bool {
		const remarks = "in of en de d per p a pa year yearly annual last latest ltm ttm fy m t months net gross group consolidated total ones units whole dollars us"
		letters := strings.Trim(word, "0123456789")
		return letters != "" && !isAmong(letters, remarks) || letters == "" && strings.HasSuffix(word, "00")
	})
}

// readScales returns the scales in a heading's brackets, or else at the end of its name, and the other words there that are no currency.
func readScales(heading string) (powers []int, others []string) {
	name, parts := cutBrackets(scalesInWords.Replace(strings.Map(numeral.Fold, heading)))
	for _, part := range parts {
		words := moneyWords(strings.ReplaceAll(part, "$", " $"))
		for i, word := range words {
			if power := scaleAt(words, i); power != 0 {
				powers = append(powers, power)
			} else if !isMoneyWord(word) {
				others = append(others, strings.ToLower(word))
			}
		}
	}
	if powers != nil {
		return powers, others
	}
	words := letterRuns(strings.ToLower(name))
	for _, word := range words[min(len(Words(name)), len(words)):] {
		if power := ScaleOf(word, true); power != 0 {
			powers = append(powers, power)
		}
	}
	return powers, others
}

func isMoneyWord(word string) bool {
	return numeral.IsCurrency(strings.ToLower(word)) || CurrencyOf(word).Code != ""
}

// scaleAt returns the power of ten that one of the words in some brackets stands for, or 0.
// A letter may mean something else, as in "t-1", "class B" and "last 12 m".
func scaleAt(words []string, i int) int {
	word := strings.ToLower(words[i])
	before, after := "", ""
	if i > 0 {
		before = words[i-1]
	}
	if i+1 < len(words) {
		after = words[i+1]
	}
	standsAsUnit := len(words) == 1 || isMoneyWord(before) || isMoneyWord(after) || strings.EqualFold(before, "in")
	switch {
	case len(word) > 1:
	case isCount(before), word == "t" && (isCount(after) || words[i] == "t" && len(words) == 1):
		return 0
	case word == "t" && after != "$" && isMoneyWord(after): // Tausend, tusen
		return 3
	case word == "t" || word == "b":
		return ScaleOf(word, standsAsUnit)
	}
	return ScaleOf(word, true)
}
