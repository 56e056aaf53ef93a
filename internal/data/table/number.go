package table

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

// mark is a set of decimal marks.
type mark uint8

const (
	point mark = 1 << iota
	comma
	either = point | comma
)

// figure is a cell that is a number, taken apart.
type figure struct {
	digits   string // with their separators
	exponent string // such as "e-5"
	negative bool
	unit     string // a key of unitPowers or moneyPowers, or "years"
	marks    mark   // under which the digits are valid
}

var (
	unitPowers  = map[string]int{"%": -2, "pct": -2, "percent": -2, "bp": -4, "bps": -4}
	moneyPowers = map[string]int{"k": 3, "m": 6, "mn": 6, "mm": 6, "million": 6, "b": 9, "bn": 9, "billion": 9, "t": 12, "tn": 12, "trillion": 12}
	yearWords   = []string{"y", "yr", "yrs", "year", "years"}
	currencies  = strings.Fields("usd eur gbp nok sek dkk isk chf jpy cny cad aud nzd hkd sgd inr pln czk huf brl zar krw mxn ils " +
		"kr kr. nkr zł kč fr. us$ c$ a$ r$ hk$ nz$ s$")
)

func isCurrency(word string) bool {
	r, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.Is(unicode.Sc, r) || slices.Contains(currencies, word)
}

func isDigit(b byte) bool { return b-'0' < 10 }

func isNumber(cell string) bool {
	_, ok := scanFigure(cell)
	return ok
}

// fold maps typographic and full-width signs to ASCII.
func fold(r rune) rune {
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

// scanFigure takes apart a number such as "-1 234,5", "($1,200)" or "4.7 %".
func scanFigure(cell string) (f figure, ok bool) {
	if len(cell) > 400 {
		return f, false
	}
	if plain, points := countPlain(cell); plain && points < 2 && len(cell) > points {
		return figure{digits: cell, marks: validMarks(cell)}, true
	}
	cell = strings.ToLower(strings.Map(fold, cell))
	start, end := strings.IndexAny(cell, "0123456789"), strings.LastIndexAny(cell, "0123456789")+1
	if start < 0 {
		return f, false
	}
	if start > 0 && (cell[start-1] == '.' || cell[start-1] == ',') && (start == 1 || cell[start-2]-'a' >= 26) {
		start--
	}
	f.digits = cell[start:end]
	if i := strings.IndexByte(f.digits, 'e'); i >= 0 {
		f.digits, f.exponent = f.digits[:i], f.digits[i:]
		if _, err := strconv.ParseInt(f.exponent[1:], 10, 16); err != nil {
			return f, false
		}
	}
	f.marks = validMarks(f.digits)
	return f, f.marks != 0 && f.readAffixes(cell[:start], cell[end:])
}

func countPlain(cell string) (plain bool, points int) {
	for i := range len(cell) {
		if cell[i] == '.' {
			points++
		} else if !isDigit(cell[i]) {
			return false, 0
		}
	}
	return true, points
}

// readAffixes reads the sign, currency and unit around the digits.
func (f *figure) readAffixes(before, after string) bool {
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
	if before = strings.Trim(before, "(+- "); before != "" && !isCurrency(before) {
		if before != "%" {
			return false
		}
		f.unit = before
	}
	for word := range strings.FieldsSeq(strings.Trim(after, ")- ")) {
		switch {
		case isCurrency(word):
		case f.unit != "":
			return false
		case slices.Contains(yearWords, word):
			f.unit = "years"
		case unitPowers[word] != 0 || moneyPowers[word] != 0:
			f.unit = word
		default:
			return false
		}
	}
	return true
}

func validMarks(digits string) (marks mark) {
	if validDigits(digits, '.') {
		marks |= point
	}
	if validDigits(digits, ',') {
		marks |= comma
	}
	return marks
}

// validDigits reports whether digits are a number with the given decimal mark,
// whose thousands may be set off in threes, or in India's twos and a three.
func validDigits(digits string, decimal byte) bool {
	var separator byte
	run, size, i := 0, 0, 0 // size is that of the inner groups
	for ; i < len(digits) && digits[i] != decimal; i++ {
		switch b := digits[i]; {
		case isDigit(b):
			run++
		case separator == 0 && strings.IndexByte("., '", b) >= 0 && run >= 1 && run <= 3 && digits[0] != '0':
			separator, run = b, 0
		case separator != 0 && b == separator && (run == 3 || run == 2 && b == ',') && (size == 0 || size == run):
			size, run = run, 0
		default:
			return false
		}
	}
	plain, points := countPlain(digits[min(i+1, len(digits)):])
	return plain && points == 0 && (separator == 0 || run == 3) && (run > 0 || i+1 < len(digits))
}

// ambiguous reports whether the value depends on the decimal mark, as that of 1,234 does.
func (f figure) ambiguous() bool { return f.marks == either && strings.ContainsAny(f.digits, ".,") }

// value returns the number under one of the allowed marks, times 10^power.
func (f figure) value(allowed mark, power int) (float64, bool) {
	marks := f.marks & allowed
	if marks == 0 {
		return 0, false
	}
	decimal := ','
	if marks&point != 0 {
		decimal = '.'
	}
	text := strings.Map(func(r rune) rune {
		switch {
		case r == decimal:
			return '.'
		case r < '0':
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

// power returns the power of ten that the figure's own unit stands for, or
// else fallback; and whether that unit suits a quantity measured in unit.
func (f figure) power(unit calc.Unit, fallback int) (int, bool) {
	switch {
	case f.unit == "":
		return fallback, true
	case f.unit == "years":
		return 0, unit == calc.Years
	case unitPowers[f.unit] != 0:
		return unitPowers[f.unit], takesPercent(unit)
	}
	return moneyPowers[f.unit], unit == calc.Money || unit == calc.Count
}

func takesPercent(unit calc.Unit) bool { return unit == calc.Plain || unit.Power() > 0 }

// plainValue is the quick way for what most cells are: up to 15 digits, perhaps
// with a point. It returns the number times 10^power, rounded once. The mark may be 0.
func plainValue(cell string, power int, known mark) (float64, bool) {
	digits, at := 0.0, -1
	for i := range len(cell) {
		if b := cell[i]; isDigit(b) {
			digits = 10*digits + float64(b-'0')
		} else if b != '.' || at >= 0 {
			return 0, false
		} else {
			at = i
		}
	}
	if at >= 0 {
		if power -= len(cell) - 1 - at; known == comma || known == 0 && len(cell)-at == 4 {
			return 0, false
		}
	}
	if power < 0 {
		return digits / math.Pow10(-power), len(cell) <= 15 && power >= -22
	}
	return digits * math.Pow10(power), len(cell) <= 15 && power <= 22
}
