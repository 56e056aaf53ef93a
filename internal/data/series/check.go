package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Column is one bank's values of a quantity, without empty cells.
type Column struct {
	Days, Values []float64
	When         func(i int) string // names the time of a value, for a message
}

// Verdict is what speaks against a column. The zero Verdict is that nothing does.
type Verdict struct {
	Why    string // a clause on the column's content
	Severe bool   // it cannot be what its heading says, unless the user insists
}

// dense reports whether the values are weekly or more frequent.
func (c Column) dense() bool { return Median(Gaps(c.Days)) <= 7 }

// opening lists the first values for a message.
func (c Column) opening() string {
	return fmt.Sprintf("%s, %s, %s…", number.Exact(c.Values[0]), number.Exact(c.Values[1]), number.Exact(c.Values[2]))
}

// AsPrices judges the column as prices or market values.
func (c Column) AsPrices() Verdict {
	if !Scatters(c.Values) {
		return Verdict{}
	}
	areGrossReturns := math.Abs(Median(c.Values)-1) < 0.05
	return Verdict{
		Why:    "it scatters around one level (" + c.opening() + "), as returns or volumes do, but a price drifts over time",
		Severe: areGrossReturns || Swings(c.Values, 0.3),
	}
}

// AsShares judges the column as the number of shares outstanding.
func (c Column) AsShares() Verdict {
	if Swings(c.Values, 0.1) || Swings(c.Values, 0.005) && c.dense() {
		return Verdict{
			Why:    "it swings from row to row (" + c.opening() + "), as the volume traded does, but the shares outstanding change only rarely",
			Severe: true,
		}
	}
	return c.asOneUnit()
}

// AsAccounts judges the column as a total of a balance sheet.
func (c Column) AsAccounts() Verdict { return cmp.Or(c.AsSteps(), c.asOneUnit()) }

// AsSteps judges the column as any item of a balance sheet.
func (c Column) AsSteps() Verdict {
	if Swings(c.Values, 0.002) && c.dense() {
		return Verdict{
			Why:    "it swings from row to row (" + c.opening() + "), but accounts change only rarely",
			Severe: Swings(c.Values, 0.03),
		}
	}
	return Verdict{}
}

// asOneUnit looks for a change of unit within the column.
func (c Column) asOneUnit() Verdict {
	if i := Leap(c.Values, 200); i > 0 {
		return Verdict{
			Why:    fmt.Sprintf("it goes from %s to %s on %s, as if its unit changed there", number.Exact(c.Values[i-1]), number.Exact(c.Values[i]), c.When(i)),
			Severe: true,
		}
	}
	return Verdict{}
}

// AsRates judges the column as a riskless rate in decimals. A central bank
// does move by whole points, in a crisis; but not often, and not to and fro.
func (c Column) AsRates() Verdict {
	leaps, usual := RateLeaps(c.Days, c.Values)
	if len(leaps) == 0 {
		if usual > 0.0015 && c.dense() && Swings(shifted(c.Values), 0.0005) {
			return Verdict{Why: "as a decimal it usually moves by " + calc.BP.Brief(number.Round(usual, 2)) + " from one row to the next, but a riskless rate moves by only a few basis points"}
		}
		return Verdict{}
	}
	first := leaps[0]
	rises := func(i int) bool { return c.Values[i] > c.Values[i-1] }
	toAndFro := slices.ContainsFunc(leaps, func(i int) bool { return rises(i) != rises(first) })
	leapsUsually := usual > wholePoint && (toAndFro || len(leaps) > 2)
	leapsOften := toAndFro && len(leaps) > 3 && c.dense() && 20*len(leaps) > len(c.Values) // on over 5 % of the rows
	return Verdict{
		Why: fmt.Sprintf("as a decimal it moves from %s to %s on %s, and a riskless rate does not move by whole points from one row to the next",
			calc.Percent.Brief(c.Values[first-1]), calc.Percent.Brief(c.Values[first]), c.When(first)),
		Severe: leapsUsually || leapsOften,
	}
}

// AsDecimalRates says in a clause why the column is likelier to be in per cent than in decimals, or returns "".
// Rates in per cent were below 1 in most rich countries from 2009 to 2021.
func (c Column) AsDecimalRates() string {
	const usualMost, rareMost, least = 0.15, 0.25, -0.03
	if len(c.Values) == 0 {
		return ""
	}
	var beyond []int
	for i, x := range c.Values {
		if x > rareMost || x < least {
			beyond = append(beyond, i)
		}
	}
	at := slices.Index(c.Values, Median(c.Values))
	switch {
	case c.Values[at] > usualMost || c.Values[at] < least:
	case len(beyond) > 1:
		at = beyond[0]
	default:
		return ""
	}
	return fmt.Sprintf("as a decimal, %s (%s) is %s a year", number.Exact(c.Values[at]), c.When(at), calc.Percent.Brief(c.Values[at]))
}

// AsUsualRates says in a clause where the column, in decimals, is higher than riskless rates usually are, or returns "".
func (c Column) AsUsualRates(isDated bool) string {
	const most, mostSince2009, start2009 = 0.15, 0.08, 14245
	at := -1
	for i, x := range c.Values {
		isHigh := x > most || x > mostSince2009 && isDated && c.Days[i] >= start2009
		if isHigh && (at < 0 || x > c.Values[at]) {
			at = i
		}
	}
	if at < 0 {
		return ""
	}
	return "as a decimal it reaches " + calc.Percent.Brief(c.Values[at]) + " a year on " + c.When(at)
}

// shifted turns rates into growth factors, whose ratios are about the rates' differences.
func shifted(rates []float64) []float64 {
	factors := make([]float64, len(rates))
	for i, r := range rates {
		factors[i] = math.Exp(r)
	}
	return factors
}

// AsNoPrices judges the column as something that stays the same on most rows, as a price does not.
func (c Column) AsNoPrices() Verdict {
	moves := 0
	for _, gap := range Gaps(c.Values) {
		if gap != 0 {
			moves++
		}
	}
	movesOnMostRows := len(c.Values) >= 12 && 2*moves > len(c.Values)
	if movesOnMostRows && Median(Gaps(c.Days)) <= 31 && Swings(c.Values, 0.001) && !Scatters(c.Values) {
		return Verdict{
			Why:    "it drifts from row to row (" + c.opening() + "), as a price does",
			Severe: true,
		}
	}
	return Verdict{}
}
