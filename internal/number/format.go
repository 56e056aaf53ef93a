package number

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The sizes at which the way of writing a number changes.
const (
	leastExactPlain = 1e-6 // below it, Exact writes an exponent
	leastShownPlain = 1e-4 // below it, Display does
	leastGrouped    = 1e4  // from it on, thousands are set off
	leastNamed      = 1e6  // from it on, Display counts in millions, billions or trillions
	leastHuge       = 1e15 // from it on, every number has an exponent
)

// Neither of these spaces lets a line break.
const (
	groupSpace = "\u202f" // between groups of digits
	wordSpace  = "\u00a0" // before a word such as "million"
)

// Exact returns the shortest text that Parse reads back as x.
func Exact(x float64) string {
	var buffer [32]byte
	return string(AppendExact(buffer[:0], x))
}

// AppendExact appends the text that Exact returns.
func AppendExact(dst []byte, x float64) []byte {
	if size := math.Abs(x); size == 0 || size >= leastExactPlain && size < leastHuge {
		return strconv.AppendFloat(dst, x, 'f', -1, 64)
	}
	start := len(dst)
	dst = strconv.AppendFloat(dst, x, 'e', -1, 64)
	if at := bytes.Index(dst[start:], []byte("e+")); at >= 0 {
		plus := start + at + 1 // a link would have to escape it
		return slices.Delete(dst, plus, plus+1)
	}
	return dst
}

// Shift returns x times 10^power by moving the decimal point: 0.07 gives 7,
// where multiplying by 100 gives 7.000000000000001.
func Shift(x float64, power int) float64 {
	if power == 0 {
		return x
	}
	// A short decimal is a whole number of billionths, and one division rounds its shift correctly.
	billionths := math.Round(x * 1e9)
	isShort := billionths != 0 && math.Abs(billionths) < 1e15 && billionths/1e9 == x
	if isShort && -9 <= power && power <= 9 {
		return billionths / math.Pow10(9-power)
	}
	shifted, err := ParseScaled(Exact(x), power)
	if err != nil {
		return x * math.Pow10(power)
	}
	return shifted
}

// Round returns x rounded to the given number of significant digits.
func Round(x float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}

// LastPlace returns the place value of the last of some significant digits of x: 0.01 for three digits of 1.234.
func LastPlace(x float64, digits int) float64 {
	return math.Pow10(int(math.Floor(math.Log10(math.Abs(x)))) - digits + 1)
}

// RoundUp returns a positive x rounded up to the given number of significant digits.
// An excess that is only a rounding error does not raise it.
func RoundUp(x float64, digits int) float64 {
	const roundingError = 1e-9 // as a share of the last place
	place := LastPlace(x, digits)
	return Round(math.Ceil(x/place-roundingError)*place, digits)
}

// multiples names the powers of a thousand.
var multiples = [...]string{2: "million", "billion", "trillion"}

// powerOfTen returns the exponent of the first digit of a positive number: 2 for 345.
func powerOfTen(size float64) int {
	const slack = 1e-12 // the logarithm of an exact power of ten may fall just short of a whole number
	return int(math.Floor(math.Log10(size) + slack))
}

// DisplayBeside writes an error to two digits, in the millions or billions in which Display writes its value.
func DisplayBeside(err, value float64) string {
	const valueDigits, errorDigits = 4, 2
	size := math.Abs(Round(value, valueDigits))
	if size >= leastNamed && size < leastHuge {
		thousands := powerOfTen(size) / 3
		power := 3 * thousands
		if err >= math.Pow10(power-4) { // a smaller one would fall below leastShownPlain
			return Display(err/math.Pow10(power), errorDigits) + wordSpace + multiples[thousands]
		}
	}
	return Display(Round(err, errorDigits), errorDigits)
}

// Display writes x for reading, to the given number of significant digits,
// with a true minus sign. Whole units below a million are never rounded away.
func Display(x float64, digits int) string {
	size := math.Abs(Round(x, digits))
	var text string
	switch {
	case size == 0:
		return "0"
	case size < leastShownPlain || size >= leastHuge:
		text = strconv.FormatFloat(size, 'e', min(digits, 3)-1, 64)
		text = strings.NewReplacer("e-0", "e-", "e+", "e").Replace(text)
	case size >= leastNamed:
		thousands := powerOfTen(size) / 3
		text = Display(size/math.Pow10(3*thousands), digits) + wordSpace + multiples[thousands]
	case size >= leastGrouped:
		text = strconv.FormatFloat(math.Abs(x), 'f', 0, 64)
		text = text[:len(text)-3] + groupSpace + text[len(text)-3:]
	default:
		decimals := digits - 1 - powerOfTen(size)
		text = strconv.FormatFloat(math.Abs(x), 'f', max(decimals, 0), 64)
	}
	if x < 0 {
		return "−" + text
	}
	return text
}

// InFull is Display without the words "million" and "billion". They mislead where amounts are already counted in thousands.
func InFull(x float64, digits int) string {
	if size := math.Abs(Round(x, digits)); size < leastNamed || size >= leastHuge {
		return Display(x, digits)
	}
	return Grouped(math.Round(x))
}

// Grouped writes x for reading with all its digits, and its thousands set off.
func Grouped(x float64) string {
	size := math.Abs(x)
	text := Exact(size)
	if size >= leastGrouped && size < leastHuge {
		text = strconv.FormatFloat(size, 'f', -1, 64)
		whole, _, _ := strings.Cut(text, ".")
		for at := len(whole) - 3; at > 0; at -= 3 {
			text = text[:at] + groupSpace + text[at:]
		}
	}
	if x < 0 {
		return "−" + text
	}
	return text
}
