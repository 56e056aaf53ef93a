package calc

import (
	"math"
	"time"

	"bankrisk/internal/number"
)

const (
	shownDigits = 4 // significant digits of a value
	boundDigits = 2 // and of an upper bound

	// roundsToHundred is the least percentage that shownDigits would write as 100, which reads as certain.
	roundsToHundred = 99.995

	secondsInDay = 86400
)

// Show writes x for reading, to four significant digits, with its unit.
func (u Unit) Show(x float64) string { return Value{Number: x}.Show(u) }

// ShowAmount writes a sum of money of a real bank, whose unit may be thousands or millions.
func ShowAmount(x float64) string { return number.InFull(x, shownDigits) }

// AsShown returns an output's value for reading. A choice has its label, and a real bank's large amount is written by ShowAmount.
func (v Values) AsShown(o Output, value Value) Value {
	isLarge := math.Abs(number.Round(value.Number, shownDigits)) >= 1e6
	if o.Unit == Money && isLarge && value.SE == 0 && !value.Bound && v.ShowsBases() {
		value.Text = ShowAmount(value.Number)
	}
	return o.Labelled(value)
}

// Show writes the value for reading, with its unit.
func (v Value) Show(unit Unit) string {
	digits, sign := v.Digits(unit)
	if sign == "" {
		return digits
	}
	return digits + "\u00a0" + sign
}

// Digits returns the value as it is shown, and the sign of its unit apart. A
// simulated value stops at the second digit of its standard error.
func (v Value) Digits(unit Unit) (digits, sign string) {
	x := number.Shift(v.Number, unit.Power())
	switch {
	case v.Missing != "":
		return "none", ""
	case v.Text != "":
		return v.Text, ""
	case v.Bound && v.Number <= Tiny:
		return "< " + number.Exact(Tiny), ""
	case v.Bound:
		return "< " + number.Display(number.RoundUp(x, boundDigits), boundDigits), unit.Sign()
	case unit == Date:
		seconds := int64(math.Round(x * secondsInDay))
		return time.Unix(seconds, 0).UTC().Format(time.DateOnly), ""
	case unit == Count && x == math.Trunc(x) && math.Abs(x) < 1e4:
		return number.Exact(x), ""
	case unit == Percent && x < 100 && x >= roundsToHundred && v.SE == 0:
		return "> 99.99", unit.Sign()
	}
	significant := shownDigits
	if v.SE > 0 && x != 0 {
		significant = v.KnownDigits(significant)
	}
	return number.Display(x, significant), unit.Sign()
}

// KnownDigits returns how many significant digits of a simulated value reach the second digit of its standard error.
// That is at least 1, and at most the limit.
func (v Value) KnownDigits(limit int) int {
	valuePower := math.Floor(math.Log10(math.Abs(v.Number))) // of ten, at the first digit
	errorPower := math.Floor(math.Log10(v.SE))
	known := valuePower - errorPower + 2
	return int(min(max(known, 1), float64(limit)))
}

// ShowError writes the standard error, as "± 0.012 %", or "" if there is none.
func (v Value) ShowError(unit Unit) string {
	if v.SE == 0 {
		return ""
	}
	se := number.Shift(v.SE, unit.Power())
	x := number.Shift(v.Number, unit.Power())
	text := "±\u00a0" + number.DisplayBeside(se, x)
	if unit.Sign() != "" {
		text += "\u00a0" + unit.Sign()
	}
	return text
}

// Labelled returns v with the option's label, not its key, as the text of a Choice or a Switch.
func (o Output) Labelled(v Value) Value {
	if labels := o.Categories(); v.Missing == "" && int(v.Number) < len(labels) && labels != nil {
		v.Text = labels[int(v.Number)]
	}
	return v
}
