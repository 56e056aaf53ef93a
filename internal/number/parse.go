// Package number reads and writes numbers as people type and read them.
package number

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// ErrSyntax means that a text is no finite decimal number.
var ErrSyntax = errors.New("not a number")

// Parse reads a number as links and commands write it: with a decimal point
// and, if wanted, a closing % or bp. It refuses NaN and infinities.
func Parse(text string) (float64, error) {
	digits, power := CutUnit(text)
	return ParseScaled(digits, power)
}

// units holds what may close a number, each with its power of ten.
var units = [...]struct {
	suffix string
	power  int
}{{"%", -2}, {"bps", -4}, {"bp", -4}}

// CutUnit splits a closing % or bp from text and returns its power of ten, or 0.
func CutUnit(text string) (digits string, power int) {
	text = strings.ToLower(strings.TrimSpace(text))
	for _, unit := range units {
		if rest, ok := strings.CutSuffix(text, unit.suffix); ok {
			return strings.TrimSpace(rest), unit.power
		}
	}
	return text, 0
}

// ParseScaled returns the decimal number in text times 10^power, rounded once,
// so that 1.1 % and 0.011 are the same float64.
func ParseScaled(text string, power int) (float64, error) {
	text = strings.ReplaceAll(strings.ToLower(text), "−", "-")
	for _, c := range []byte(text) { // ParseFloat would also take hexadecimals, underscores and words
		if (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' {
			return 0, ErrSyntax
		}
	}
	mantissa, exponent, hasExponent := strings.Cut(text, "e")
	if hasExponent {
		e, err := strconv.ParseInt(exponent, 10, 16)
		if err != nil {
			return 0, ErrSyntax
		}
		power += int(e)
	}
	if power != 0 {
		mantissa += "e" + strconv.Itoa(power)
	}
	x, err := strconv.ParseFloat(mantissa, 64)
	if err != nil || math.IsInf(x, 0) {
		return 0, ErrSyntax
	}
	if x == 0 {
		return 0, nil // never -0
	}
	return x, nil
}
