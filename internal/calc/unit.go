package calc

import "bankrisk/internal/number"

// Unit says how a number is shown. It never changes the number: rates and
// ratios are decimals everywhere.
type Unit string

// The units.
const (
	Plain   Unit = ""
	Percent Unit = "%"
	BP      Unit = "bp"
	Years   Unit = "years"
	Money   Unit = "money" // any currency; results scale with it
	Count   Unit = "count" // a whole number
	Date    Unit = "date"  // days since 1970-01-01
)

// Power returns the power of ten by which a decimal is scaled for display.
func (u Unit) Power() int {
	switch u {
	case Percent:
		return 2
	case BP:
		return 4
	default:
		return 0
	}
}

// Sign returns what is written after a number, if anything.
func (u Unit) Sign() string {
	switch u {
	case Percent, BP, Years:
		return string(u)
	default:
		return ""
	}
}

// InFiles names the unit of a number as links, commands and exported files hold it.
func (u Unit) InFiles() string {
	switch u {
	case Percent:
		return "decimal (0.01 is 1 %)"
	case BP:
		return "decimal (0.0001 is 1 bp)"
	case Money:
		return "money (the unit of the inputs)"
	case Plain:
		return "number"
	default:
		return string(u)
	}
}

// Brief writes x with its unit for use in a sentence, such as "95.1229 %".
func (u Unit) Brief(x float64) string {
	const digits = 6
	scaled := number.Shift(x, u.Power())
	text := number.Exact(number.Round(scaled, digits))
	switch {
	case u == Years && text == "1":
		return "1 year"
	case u.Sign() == "":
		return text
	}
	return text + " " + u.Sign()
}
