package vocabulary

import (
	"slices"
	"strings"
	"unicode"

	"bankrisk/internal/data/numeral"
)

// scaleNames are the scales of amounts, as the option units writes them.
var scaleNames = map[int]string{0: "ones", 3: "thousands", 4: "ten-thousands", 5: "lakhs", 6: "millions", 7: "crores", 8: "hundred-millions", 9: "billions", 12: "trillions"}

// scaleWords are the words with which a heading gives a scale.
var scaleWords = map[string]int{
	"thousand": 3, "thousands": 3, "k": 3, "000": 3, "000s": 3, "th": 3, "ths": 3, "tsd": 3, "thous": 3, "千元": 3, "千股": 3, "万元": 4, "万股": 4,
	"million": 6, "millions": 6, "m": 6, "mn": 6, "mm": 6, "mil": 6, "mill": 6, "mio": 6, "mln": 6, "百万元": 6, "亿元": 8, "亿股": 8,
	"billion": 9, "billions": 9, "bn": 9, "bln": 9, "bil": 9, "mrd": 9, "trillion": 12, "trillions": 12, "tn": 12, "trn": 12,
	"lakh": 5, "lakhs": 5, "crore": 7, "crores": 7,
	"tausend": 3, "tusen": 3, "tusind": 3, "tusental": 3, "millier": 3, "milliers": 3, "migliaia": 3, "milhares": 3, "duizend": 3, "duizenden": 3, "tys": 3, "тыс": 3,
	"millionen": 6, "millioner": 6, "miljoner": 6, "millones": 6, "milioni": 6, "milhões": 6, "miljoen": 6, "miljoenen": 6, "млн": 6,
	"milliarde": 9, "milliarden": 9, "milliard": 9, "milliards": 9, "milliarder": 9, "miljarder": 9, "miliardi": 9, "miljard": 9, "mld": 9, "млрд": 9,
}

// ScaleOf returns the power of ten that a word such as "bn", "EURm" or "MNOK"
// stands for, or 0. The letters b and t count only where a unit is expected.
func ScaleOf(word string, expected bool) int {
	if power := scaleWords[word]; power != 0 || len(word) < 4 && !expected {
		return power
	}
	switch n := len(word); {
	case n < 4:
		return numeral.MoneyPowers[word]
	case numeral.IsCurrency(word[:3]):
		return ScaleOf(word[3:], true)
	case numeral.IsCurrency(word[n-3:]) && word[:n-3] == "t": // tusen, Tausend
		return 3
	case numeral.IsCurrency(word[n-3:]):
		return ScaleOf(word[:n-3], true)
	}
	return 0
}

// ScaleName returns the scale of amounts with a power of ten, such as "millions".
func ScaleName(power int) string { return scaleNames[power] }

// AmountPower reads a unit of amounts, as the option units writes it: "millions", "bn" or "ones".
func AmountPower(unit string) (power int, ok bool) {
	word := strings.ToLower(unit)
	for power, name := range scaleNames {
		if word == name {
			return power, true
		}
	}
	power = ScaleOf(word, true)
	return power, power != 0 || word == "units" || word == "decimal"
}

// RatePower reads a unit of rates, as the option units writes it: "%", "bp" or "decimal".
func RatePower(unit string) (power int, ok bool) {
	word := strings.ToLower(unit)
	power = numeral.RatePowers[word]
	return power, power != 0 || word == "decimal"
}

// RateUnitName returns the unit of rates with a power of ten, as the option units writes it.
func RateUnitName(power int) string {
	switch power {
	case 0:
		return "decimal"
	case -2:
		return "%"
	case -3:
		return "‰"
	case -4:
		return "bp"
	}
	return ""
}

// HeadingRateUnit returns the power of ten that a heading such as "Rate (%)" gives its rates, if it names a unit.
func HeadingRateUnit(heading string) (power int, named bool) {
	heading = strings.NewReplacer("%", " pct ", "per cent", "pct", "basis points", "bp", "‱", " bp ", "‰", " permille ", "per mille", "permille", "promille", "permille").
		Replace(strings.ToLower(strings.Map(numeral.Fold, heading)))
	for word := range strings.FieldsFuncSeq(heading, func(r rune) bool { return !unicode.IsLetter(r) }) {
		power, named = RatePower(word)
		if named {
			return power, true
		}
	}
	return 0, false
}

// TitleScale returns the power of ten that a title gives the amounts below it, or 0: "Balance sheet, in EUR millions".
// It also reports whether the title names a currency, so that it says nothing of a number of shares.
func TitleScale(title string) (power int, ofMoney bool) {
	title = strings.NewReplacer("1,000,000", " million", "1,000", " thousand", "'000", " thousand", "$", " usd ", "€", " eur ", "£", " gbp ").
		Replace(strings.ToLower(strings.Map(numeral.Fold, title)))
	words := letterRuns(title)
	ofMoney = slices.ContainsFunc(words, numeral.IsCurrency)
	for i, word := range words {
		besideCurrency := i > 0 && (numeral.IsCurrency(words[i-1]) || words[i-1] == "in") || i+1 < len(words) && numeral.IsCurrency(words[i+1])
		isPlain := len(word) > len("mill") || word == "bn" || word == "mn" || len(word) == len("eurm") && scaleWords[word] == 0
		if power = ScaleOf(word, besideCurrency); power != 0 && (isPlain || besideCurrency) {
			return power, ofMoney || scaleWords[word] == 0
		}
	}
	return 0, false
}
