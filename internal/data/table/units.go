package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// Scale is the unit of a column's bare numbers.
type Scale struct {
	Power int    // of ten
	By    string // who says so: ByUser, "its heading" or a vendor; empty if nobody does
}

// ByUser is the Scale.By of the option units.
const ByUser = "your choice"

// takesScale reports whether a column holds sums of money, or shares, which a price turns into those.
func (r *Role) takesScale() bool { return r.Unit == calc.Money || r.Quantity == "shares" }

// UnitName returns the unit of the column's bare numbers, as the option units writes it.
func (c *Column) UnitName() string {
	if c.takesScale() {
		return vocabulary.ScaleName(c.Scale.Power)
	}
	return vocabulary.RateUnitName(c.Scale.Power)
}

// setScales finds the unit of each column. Amounts that all have one scale stay
// in it, like those that the user enters; otherwise each is converted to ones.
func (t *Table) setScales(units map[string]string) (err error) {
	var stated, unstated []*Column
	convert := false
	for _, c := range t.Columns() {
		if c.Scale, err = t.findScale(c, units[c.Key]); err != nil {
			return err
		}
		if c.power = c.Scale.Power; !c.takesScale() {
			continue
		}
		// A cell such as 1.5bn is in ones. So is a vendor's count of shares, or no price would fit it.
		own := t.Len() > 0 && numeral.MoneyPowers[t.firstFigure(c).Unit] != 0
		convert = convert || own || c.Scale.By == ByUser || c.Quantity == "shares" && c.Scale.By != "" && c.Scale.By == c.heading.Vendor
		if c.Scale.By != "" {
			stated, convert = append(stated, c), convert || len(stated) > 0 && stated[0].power != c.power
		} else if !own {
			unstated = append(unstated, c)
		}
	}
	if stated = slices.DeleteFunc(stated, func(c *Column) bool { return c.power == 0 }); convert || len(stated) == 0 {
		if len(stated) > 0 {
			t.Notef("Amounts are converted to ones: those that you enter, and the results, are in ones too.")
		}
		return nil
	}
	for _, c := range stated {
		c.power = 0
	}
	if first := stated[0]; len(unstated) > 0 {
		bare := unstated[0]
		remedy := calc.Either("give its own, as in units "+bare.Key+"=ones", calc.Messagef("choose its unit beside %s in the file's preview", bare.Name()))
		t.Doubtf("%s is in %s, but %s names no scale, and is taken to be in %[2]s too. If it is not, %[4]s.", t.Heading(first), first.UnitName(), t.Heading(bare), remedy)
	} else {
		t.Notef("The file's amounts are in %s, and so are the results. Enter your own amounts in %[1]s too.", first.UnitName())
	}
	return nil
}

func (t *Table) firstFigure(c *Column) numeral.Numeral {
	for row := range min(t.Len(), sampleRows) {
		if f, ok := numeral.Scan(t.Cell(row, c.Index)); ok {
			return f
		}
	}
	return numeral.Numeral{}
}

// findScale takes a column's unit from the option, or from a heading such as
// "Rate (%)" or a row of units, or from what its vendor is known to use.
func (t *Table) findScale(c *Column, chosen string) (Scale, error) {
	if chosen != "" {
		power, err := unitPower(c, chosen)
		return Scale{power, ByUser}, err
	}
	if c.Kind == Date || !c.takesScale() && !numeral.TakesPercent(c.Unit) {
		return Scale{}, nil
	}
	heading := t.Header[c.Index]
	if c.Index < len(t.units) {
		heading += " (" + t.units[c.Index] + ")"
	}
	if c.takesScale() {
		if power := vocabulary.HeadingScale(heading); power != 0 {
			return Scale{power, "its heading"}, nil
		}
	} else if power, named := vocabulary.HeadingRateUnit(heading); named {
		return Scale{power, "its heading"}, nil
	}
	if power, err := unitPower(c, c.heading.Unit); c.heading.Unit != "" && err == nil {
		return Scale{power, c.heading.Vendor}, nil
	}
	return Scale{}, nil
}

// unitPower reads a unit of the option units.
func unitPower(c *Column, unit string) (int, error) {
	amountPower, isScale := vocabulary.AmountPower(unit)
	ratePower, isRateUnit := vocabulary.RatePower(unit)
	switch {
	case strings.EqualFold(unit, "decimal"):
		return 0, nil
	case c.takesScale() && isScale:
		return amountPower, nil
	case c.takesScale():
		return 0, calc.Refuse(calc.KeyUnits, "gives %s the unit %s, but it is not a rate or a ratio: it must be ones, thousands, millions or billions", c.Name(), calc.Quote(unit))
	case c.Kind == Date || !numeral.TakesPercent(c.Unit):
		return 0, calc.Refuse(calc.KeyUnits, "gives a unit to %s, which is not a rate, a ratio or an amount", c.Name())
	case !isRateUnit:
		return 0, calc.Refuse(calc.KeyUnits, "gives %s the unit %s, but it must be %%, bp or decimal", c.Name(), calc.Quote(unit))
	}
	return ratePower, nil
}

// bareCells sorts the usable cells of a column by whether they name their own unit.
type bareCells struct{ bare, marked []int }

// checkUnit asks for the unit of a column whose bare numbers speak against
// reading them as they stand. The answer holds for all of them.
func (t *Table) checkUnit(c *Column, usable bareCells) error {
	if c.Scale.By != "" || len(usable.bare) == 0 {
		return nil
	}
	size := func(rows []int) (row int, x float64) {
		rows = slices.SortedFunc(slices.Values(rows), func(a, b int) int { return cmp.Compare(math.Abs(c.Values[a]), math.Abs(c.Values[b])) })
		return rows[len(rows)/2], math.Abs(c.Values[rows[len(rows)/2]])
	}
	if len(usable.marked) > 0 {
		bareRow, bare := size(usable.bare)
		markedRow, marked := size(usable.marked)
		if c.takesScale() && marked > 1e4*bare || c.Unit.Power() > 0 && bare > 20*marked {
			return t.AskUnit(c, calc.Messagef("%s names none, beside %s", t.Place(bareRow, c), calc.Quote(t.Cell(markedRow, c.Index))))
		}
	}
	if c.Unit.Power() == 0 || c.Range == (calc.Range{}) {
		return nil
	}
	// A slip in one cell is that row's error, if more cells can only be decimals.
	var onlyScaled, onlyDecimal, high, first int
	least := vocabulary.Find(c.Quantity).Least
	for _, row := range slices.Backward(usable.bare) {
		x := c.Values[row]
		switch {
		case x == 1: // such as the default probability of a loan in default
		case (x > 3 || !c.Range.Contains(x)) && (c.Range.Contains(x/100) || c.Unit == calc.BP && c.Range.Contains(x/1e4)):
			onlyScaled, first = onlyScaled+1, row
		case x > 0 && x/100 < least:
			onlyDecimal++
		case c.Usual > 0 && x > c.Usual:
			high++
		}
	}
	if onlyScaled > onlyDecimal && vocabulary.Find(c.Quantity).Percent {
		c.Scale, c.power = Scale{-2, "its size"}, -2
		return t.parseNumbers(c)
	}
	if onlyScaled > onlyDecimal {
		return t.AskUnit(c, calc.Messagef("as a decimal, %s is %s", t.Place(first, c), c.Unit.Brief(c.Values[first])))
	}
	if onlyDecimal == 0 && 2*high > len(usable.bare) {
		_, x := size(usable.bare)
		t.Doubtf("%s is read as decimals, so that a typical %s is %s. If it is in per cent, %s.", t.Heading(c), number.Exact(x), c.Unit.Brief(x), c.SetPercent())
	}
	return nil
}

// AskUnit returns the refusal that asks for a column's unit, and says why.
func (t *Table) AskUnit(c *Column, why calc.Message) *calc.FieldError {
	answers := "%[1]s=%% or %[1]s=decimal"
	if c.takesScale() {
		answers = "%[1]s=ones, %[1]s=thousands, %[1]s=millions or %[1]s=billions"
	} else if c.Unit == calc.BP {
		answers = "%[1]s=bp, " + answers
	}
	answers = fmt.Sprintf(answers, c.Key)
	remedy := calc.Messagef("Choose the unit beside %s in the file's preview", c.Name())
	if t.Column(c.Key) != c { // it is one of many, which the preview has no choosers for
		example := calc.InputValue(calc.KeyUnits, c.Key+"="+c.UnitName())
		remedy = calc.Messagef("Type the unit under %s, as in %s", calc.InputName(calc.KeyUnits), example)
	}
	return calc.NewRefusal(calc.KeyUnits, "", "must give the unit of the column %s, as %s: %s", t.Heading(c), answers, why).
		OnPage(t.UnitSubject(c), "is not clear: %s. %s", why, remedy)
}
