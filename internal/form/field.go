package form

import (
	"math"
	"strings"
	"unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Read turns a number as typed in a field into a number as a link holds it.
// A field is in its unit unless it ends in % or bp, and accepts a decimal comma,
// groups of thousands and "2.5 billion". Text that is no number stays one that no link
// accepts; problem is set if that is because it could be read in two ways.
func Read(text string, unit calc.Unit) (written, problem string) {
	digits, power := number.CutUnit(text)
	if power == 0 {
		power = -unit.Power()
		if unit.Sign() == "" {
			digits, power = cutMagnitude(digits)
		}
	}
	unreadable := strings.ReplaceAll(strings.TrimSpace(text), ",", ";")
	digits = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '\'' || r == '’' {
			return ' '
		}
		return r
	}, digits)
	whole, fraction := digits, ""
	if mark := strings.LastIndexAny(digits, ".,"); mark >= 0 && strings.Count(digits, digits[mark:mark+1]) == 1 {
		whole, fraction = digits[:mark], "."+digits[mark+1:]
		if grouped(digits, digits[mark:mark+1]) && mayGroup(digits[mark], unit, power) {
			return strings.ReplaceAll(unreadable, ".", ";"), "could be " + strings.TrimSuffix(strings.TrimRight(whole+fraction, "0"), ".") + " or " + whole + fraction[1:] + "; write one of these"
		}
	}
	for _, separator := range []string{" ", ",", "."} {
		if grouped(whole, separator) {
			whole = strings.ReplaceAll(whole, separator, "")
		}
	}
	x, err := number.ParseScaled(whole+fraction, power)
	if err != nil {
		return unreadable, ""
	}
	return number.Exact(x), ""
}

// cutMagnitude splits an amount such as "$195.5 bn", in lower case, into its digits and its power of ten.
func cutMagnitude(text string) (digits string, power int) {
	text = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) || r == ' ' })
	digits = strings.TrimRightFunc(text, unicode.IsLetter)
	if power, ok := magnitudes[text[len(digits):]]; ok {
		return strings.TrimSpace(digits), power
	}
	return text, 0
}

var magnitudes = map[string]int{
	"k": 3, "thousand": 3, "m": 6, "mn": 6, "million": 6, "b": 9, "bn": 9, "billion": 9, "tn": 12, "trillion": 12,
}

// mayGroup reports whether a lone mark before three digits may set off thousands:
// a comma may, except in percentages and years, and a point only in a whole number.
func mayGroup(mark byte, unit calc.Unit, power int) bool {
	return unit == calc.Count || mark == ',' && unit != calc.Years && power != -calc.Percent.Power()
}

// grouped reports whether text is a whole number with its thousands set off by separator.
func grouped(text, separator string) bool {
	groups := strings.Split(strings.TrimLeft(text, "+-−"), separator)
	for i, group := range groups {
		if strings.Trim(group, "0123456789") != "" || len(group) > 3 || i > 0 && len(group) < 3 || i == 0 && (group == "" || group[0] == '0') {
			return false
		}
	}
	return len(groups) > 1
}

// Show turns a number as a link holds it into the text of its field.
func Show(written string, unit calc.Unit) string {
	x, err := number.Parse(written)
	if x = number.Shift(x, unit.Power()); err != nil || math.IsInf(x, 0) {
		return written
	}
	return number.Exact(x)
}

// readList is Read for a field that holds a whole list. Semicolons part its
// entries; failing those, spaces; failing those, commas.
func readList(text string, unit calc.Unit) (written, problem string) {
	text = strings.NewReplacer(" %", "%", " bp", "bp").Replace(strings.Trim(text, " ;\t"))
	var entries []string
	switch {
	case strings.Contains(text, ";"):
		entries = strings.Split(text, ";")
	case strings.ContainsFunc(text, unicode.IsSpace):
		entries = strings.Fields(text)
	case strings.Count(text, ",") == 1 && !strings.ContainsAny(text, ".%"):
		return strings.ReplaceAll(text, ",", ";"), "could be one number or two; write a decimal point, or put a semicolon between the numbers"
	default:
		entries = strings.Split(text, ",")
	}
	for i, entry := range entries {
		var doubt string
		if entries[i], doubt = Read(strings.TrimSuffix(entry, ","), unit); doubt != "" {
			problem = doubt
		}
	}
	return strings.Join(entries, ","), problem
}
