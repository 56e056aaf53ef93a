package form

import (
	"math"
	"strings"
	"unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Reader turns numbers as people type them into numbers as a link holds them.
type Reader struct {
	// DecimalPoint says that the user's language writes one and a half as 1.5. In it,
	// 12,000 is twelve thousand. In other languages both that and 12.000 are in doubt.
	DecimalPoint bool
}

// Doubt says that a text can be read in several ways. The zero Doubt is none.
type Doubt struct {
	Problem  string   // completes a sentence whose subject is the text
	Readings []string // the text again, written in each way so that there is no doubt
}

// Read reads the text of a field. A field is in its unit unless it ends in % or bp.
// It accepts a decimal comma, groups of thousands, "2.5 billion" and "18 months".
// Text that is no number, or is in doubt, stays one that no link accepts.
func (r Reader) Read(text string, unit calc.Unit) (written string, doubt Doubt) {
	digits, power, divisor := cutUnit(text, unit)
	// In a link, a comma would make two valid entries of one text that is no number.
	unreadable := strings.ReplaceAll(strings.TrimSpace(text), ",", ";")
	digits = strings.Map(plainSpace, digits)
	whole, fraction := digits, ""
	if before, mark, after := cutLoneMark(digits); mark != "" {
		mayGroup := grouped(digits, mark) && r.mayGroup(mark, unit, power)
		switch {
		case !mayGroup:
			whole, fraction = before, "."+after
		case mark == "." || !r.DecimalPoint:
			return strings.ReplaceAll(unreadable, ".", ";"), doubtOf(text, before, mark, after)
		}
	}
	for _, separator := range []string{" ", ",", "."} {
		if grouped(whole, separator) {
			whole = strings.ReplaceAll(whole, separator, "")
		}
	}
	x, err := number.ParseScaled(whole+fraction, power)
	if err != nil {
		return unreadable, Doubt{}
	}
	return number.Exact(x / divisor), Doubt{}
}

// plainSpace turns any space or apostrophe, which may set off thousands, into a plain space.
func plainSpace(r rune) rune {
	if unicode.IsSpace(r) || r == '\'' || r == '’' {
		return ' '
	}
	return r
}

// cutLoneMark cuts digits at their last point or comma. The mark is empty if there is none,
// or if the same mark stands earlier too, and so is no decimal mark.
func cutLoneMark(digits string) (before, mark, after string) {
	at := strings.LastIndexAny(digits, ".,")
	if at < 0 {
		return digits, "", ""
	}
	mark = digits[at : at+1]
	if strings.Count(digits, mark) > 1 {
		return digits, "", ""
	}
	return digits[:at], mark, digits[at+1:]
}

// mayGroup reports whether a lone mark before three digits may set off thousands. A comma may, except in
// percentages and years. A point may in a whole number, and in an amount where the language has no decimal point.
func (r Reader) mayGroup(mark string, unit calc.Unit, power int) bool {
	if mark == "." {
		return unit == calc.Count || unit == calc.Money && !r.DecimalPoint
	}
	return unit == calc.Count || unit != calc.Years && power != -calc.Percent.Power()
}

// doubtOf returns the two readings of a text in which a mark stands between some digits and three more.
func doubtOf(text, before, mark, after string) Doubt {
	decimal := strings.TrimSuffix(strings.TrimRight(before+"."+after, "0"), ".")
	plain := decimal
	if len(decimal) == len(before+mark+after) {
		plain += "0" // with three decimals it would be in doubt again
	}
	rewritten := func(digits string) string {
		return strings.Replace(strings.TrimSpace(text), before+mark+after, digits, 1)
	}
	return Doubt{
		Problem:  "could be " + decimal + " or " + before + after + "; choose one",
		Readings: []string{rewritten(plain), rewritten(before + after)},
	}
}

// grouped reports whether text is a whole number with its thousands set off by separator.
func grouped(text, separator string) bool {
	const groupSize = 3
	groups := strings.Split(strings.TrimLeft(text, "+-−"), separator)
	if len(groups) < 2 {
		return false
	}
	first := groups[0]
	if first == "" || first[0] == '0' || len(first) > groupSize || !allDigits(first) {
		return false
	}
	for _, group := range groups[1:] {
		if len(group) != groupSize || !allDigits(group) {
			return false
		}
	}
	return true
}

func allDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// Show turns a number as a link holds it into the text of its field.
func Show(written string, unit calc.Unit) string {
	x, err := number.Parse(written)
	if err != nil {
		return written
	}
	x = number.Shift(x, unit.Power())
	if math.IsInf(x, 0) {
		return written
	}
	return number.Exact(x)
}
