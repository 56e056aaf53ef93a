package form

import (
	"strings"
	"unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// The words that may follow a number.
var (
	magnitudes = map[string]int{ // as powers of ten
		"k": 3, "thousand": 3, "m": 6, "mn": 6, "million": 6, "b": 9, "bn": 9, "billion": 9, "tn": 12, "trillion": 12,
	}
	periods = map[string]float64{ // by how many make a year; days are left out, as that differs by convention
		"y": 1, "yr": 1, "yrs": 1, "year": 1, "years": 1, "mo": 12, "month": 12, "months": 12,
	}
	rateWords = strings.NewReplacer("per cent", "%", "percent", "%", "basis points", "bp")
)

// cutUnit takes the unit off a field's text. The number is its digits times ten to the power, over the divisor.
func cutUnit(text string, unit calc.Unit) (digits string, power int, divisor float64) {
	digits, power = number.CutUnit(rateWords.Replace(strings.ToLower(text)))
	if power != 0 {
		return digits, power, 1
	}
	if unit.Sign() == "" {
		digits = strings.TrimLeftFunc(digits, func(r rune) bool { return unicode.Is(unicode.Sc, r) || r == ' ' })
	}
	withoutWord := strings.TrimRightFunc(digits, unicode.IsLetter)
	word := digits[len(withoutWord):]
	switch {
	case unit == calc.Years && periods[word] > 0:
		return strings.TrimSpace(withoutWord), 0, periods[word]
	case unit.Sign() == "" && magnitudes[word] > 0:
		return strings.TrimSpace(withoutWord), magnitudes[word], 1
	}
	return digits, -unit.Power(), 1
}
