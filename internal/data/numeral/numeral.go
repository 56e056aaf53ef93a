// Package numeral reads one cell that holds a number as people write it: "-1 234,5", "($1,200)" or "4.7 %".
package numeral

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Mark is a set of decimal marks.
type Mark int8

// The decimal marks.
const (
	Point Mark = 1 << iota
	Comma
	Either = Point | Comma
)

// Numeral is a cell that is a number, taken apart.
type Numeral struct {
	digits   string // with their separators
	exponent string // such as "e-5"
	negative bool
	Unit     string // a key of RatePowers or MoneyPowers, or "years"
	Marks    Mark   // under which the digits are valid
}

// The powers of ten that the words after a rate, and after an amount, stand for.
var (
	RatePowers  = map[string]int{"%": -2, "pct": -2, "percent": -2, "‰": -3, "permille": -3, "bp": -4, "bps": -4}
	MoneyPowers = map[string]int{"k": 3, "m": 6, "mn": 6, "mm": 6, "million": 6, "b": 9, "bn": 9, "billion": 9, "t": 12, "tn": 12, "trillion": 12}
)

var (
	yearWords  = []string{"y", "yr", "yrs", "year", "years"}
	currencies = strings.Fields("usd eur gbp nok sek dkk isk chf jpy cny cad aud nzd hkd sgd inr pln czk huf brl zar krw mxn ils gbx zac pence " +
		"kr kr. nkr zł kč fr. us$ c$ a$ r$ hk$ nz$ s$")
)

// IsCurrency reports whether a word in lower case is a currency's sign or code.
func IsCurrency(word string) bool {
	r, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.Is(unicode.Sc, r) || slices.Contains(currencies, word)
}

// IsDigit reports whether b is one of 0 to 9. A byte below '0' wraps round to a large one.
func IsDigit(b byte) bool { return b-'0' < 10 }

// IsNumber reports whether Scan can read a cell.
func IsNumber(cell string) bool {
	_, ok := Scan(cell)
	return ok
}

// Fold maps typographic and full-width signs to ASCII.
func Fold(r rune) rune {
	switch {
	case r == '−' || r == '–':
		return '-'
	case r == '’':
		return '\''
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case unicode.IsSpace(r):
		return ' '
	}
	return r
}

// Scan takes apart a number with its sign, currency and unit.
func Scan(cell string) (f Numeral, ok bool) {
	const longest = 400
	if len(cell) > longest {
		return f, false
	}
	if plain, points := CountPlain(cell); plain && points < 2 && len(cell) > points {
		return Numeral{digits: cell, Marks: validMarks(cell)}, true
	}
	cell = strings.ToLower(strings.Map(Fold, cell))
	start := strings.IndexAny(cell, "0123456789")
	end := strings.LastIndexAny(cell, "0123456789") + 1
	if start < 0 {
		return f, false
	}
	// The mark in ".5" belongs to the number, and the one in "kr.5" to the currency.
	followsMark := start > 0 && (cell[start-1] == '.' || cell[start-1] == ',')
	followsWord := start > 1 && cell[start-2] >= 'a' && cell[start-2] <= 'z'
	if followsMark && !followsWord {
		start--
	}
	f.digits = cell[start:end]
	if i := strings.IndexByte(f.digits, 'e'); i >= 0 {
		f.digits, f.exponent = f.digits[:i], f.digits[i:]
		if _, err := strconv.ParseInt(f.exponent[1:], 10, 16); err != nil {
			return f, false
		}
	}
	f.Marks = validMarks(f.digits)
	return f, f.Marks != 0 && f.readAffixes(cell[:start], cell[end:])
}

// CountPlain reports whether a cell has only digits and points, and counts the points.
func CountPlain(cell string) (plain bool, points int) {
	for i := range len(cell) {
		if cell[i] == '.' {
			points++
		} else if !IsDigit(cell[i]) {
			return false, 0
		}
	}
	return true, points
}

// readAffixes reads the sign, currency and unit around the digits.
func (f *Numeral) readAffixes(before, after string) bool {
	if after == ",-" || after == ".-" { // whole kroner or francs
		after = ""
	}
	both := before + after
	brackets := strings.Count(before, "(")
	minuses := brackets + strings.Count(both, "-")
	if brackets != strings.Count(after, ")") || minuses+strings.Count(before, "+") > 1 {
		return false
	}
	f.negative = minuses == 1
	before = strings.Trim(before, "(+- ")
	if before != "" && !IsCurrency(before) {
		if before != "%" {
			return false
		}
		f.Unit = before
	}
	for word := range strings.FieldsSeq(strings.Trim(after, ")- ")) {
		switch {
		case IsCurrency(word):
		case f.Unit != "":
			return false
		case slices.Contains(yearWords, word):
			f.Unit = "years"
		case RatePowers[word] != 0 || MoneyPowers[word] != 0:
			f.Unit = word
		default:
			return false
		}
	}
	return true
}

func validMarks(digits string) (marks Mark) {
	if ValidDigits(digits, '.') {
		marks |= Point
	}
	if ValidDigits(digits, ',') {
		marks |= Comma
	}
	return marks
}

// ValidDigits reports whether digits are a number with the given decimal mark,
// whose thousands may be set off in threes, or in India's twos and a three.
func ValidDigits(digits string, decimal byte) bool {
	var separator byte // of the thousands
	group := 0         // the digits since the last separator
	innerGroup := 0    // the digits between two separators
	i := 0
	for ; i < len(digits) && digits[i] != decimal; i++ {
		b := digits[i]
		switch {
		case IsDigit(b):
			group++
		case separator == 0:
			isFirstGroup := group >= 1 && group <= 3 && digits[0] != '0'
			if !isFirstGroup || strings.IndexByte("., '", b) < 0 {
				return false
			}
			separator = b
			group = 0
		default:
			isInnerGroup := group == 3 || group == 2 && b == ','
			if b != separator || !isInnerGroup || innerGroup != 0 && innerGroup != group {
				return false
			}
			innerGroup = group
			group = 0
		}
	}
	if separator != 0 && group != 3 {
		return false
	}
	fraction := digits[min(i+1, len(digits)):]
	plain, points := CountPlain(fraction)
	return plain && points == 0 && (group > 0 || fraction != "")
}

// Ambiguous reports whether the value depends on the decimal mark, as that of 1,234 does.
func (f Numeral) Ambiguous() bool { return f.Marks == Either && strings.ContainsAny(f.digits, ".,") }

// Value returns the number under one of the allowed marks, times 10^power.
func (f Numeral) Value(allowed Mark, power int) (float64, bool) {
	marks := f.Marks & allowed
	if marks == 0 {
		return 0, false
	}
	decimal := ','
	if marks&Point != 0 {
		decimal = '.'
	}
	text := strings.Map(func(r rune) rune {
		switch {
		case r == decimal:
			return '.'
		case r < '0': // a separator of thousands
			return -1
		}
		return r
	}, f.digits) + f.exponent
	x, err := strconv.ParseFloat(text, 64)
	if power != 0 {
		x, err = number.ParseScaled(text, power)
	}
	if f.negative && x != 0 {
		x = -x
	}
	return x, err == nil
}

// Power returns the power of ten that the numeral's own unit stands for, or
// else fallback; and whether that unit suits a quantity measured in unit.
func (f Numeral) Power(unit calc.Unit, fallback int) (int, bool) {
	switch {
	case f.Unit == "":
		return fallback, true
	case f.Unit == "years":
		return 0, unit == calc.Years
	case RatePowers[f.Unit] != 0:
		return RatePowers[f.Unit], TakesPercent(unit)
	}
	return MoneyPowers[f.Unit], unit == calc.Money || unit == calc.Count
}

// TakesPercent reports whether a quantity in a unit may be written in % or bp.
func TakesPercent(unit calc.Unit) bool { return unit == calc.Plain || unit.Power() > 0 }

// PlainValue is the quick way for what most cells are: up to 15 digits, perhaps
// with a point. It returns the number times 10^power, rounded once. The mark may be 0.
func PlainValue(cell string, power int, known Mark) (float64, bool) {
	// Within these limits the digits and the power of ten are both exact in a float64.
	const mostDigits, mostPower = 15, 22
	digits := 0.0
	point := -1
	for i := range len(cell) {
		switch b := cell[i]; {
		case IsDigit(b):
			digits = 10*digits + float64(b-'0')
		case b == '.' && point < 0:
			point = i
		default:
			return 0, false
		}
	}
	if point >= 0 {
		decimals := len(cell) - 1 - point
		maySetOffThousands := known == Comma || known == 0 && decimals == 3
		if maySetOffThousands {
			return 0, false
		}
		power -= decimals
	}
	if power < 0 {
		return digits / math.Pow10(-power), len(cell) <= mostDigits && power >= -mostPower
	}
	return digits * math.Pow10(power), len(cell) <= mostDigits && power <= mostPower
}

// Trim removes the spaces and invisible characters around a cell.
func Trim(cell string) string {
	if cell == "" || isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff' || r >= '\u200b' && r <= '\u200f'
	})
}

func isVisibleASCII(b byte) bool { return b >= '!' && b <= '~' }
