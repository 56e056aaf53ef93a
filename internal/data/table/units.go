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
	Power  int               // of ten
	Period vocabulary.Period // of a time
	By     string            // who says so: ByUser, "its heading", "the title" or a vendor; empty if nobody does
}

// ByUser is the Scale.By of the option units.
const ByUser = "your choice"

const (
	byHeading = "its heading"
	byTitle   = "the title"
)

// takesScale reports whether a column holds sums of money, or shares, which a price turns into those.
func (r *Role) takesScale() bool { return r.Unit == calc.Money || r.Quantity == "shares" }

// isScaled reports whether a column may be in thousands or millions. Unless it takesScale, it is then converted by itself.
func (r *Role) isScaled() bool { return r.takesScale() || r.Magnitude > 0 || r.Unit == calc.Count }

// units returns those that a page offers for the role's column, or nil.
func (r *Role) units() []calc.Option {
	switch {
	case r.takesScale() || r.Magnitude > 0:
		return calc.AmountScales
	case r.Unit == calc.Years:
		return calc.TimeUnits
	case r.Unit.Power() > 0:
		return calc.RateUnits
	}
	return nil
}

// powerOf returns the power of ten that turns numbers of a scale into the role's own.
func (r *Role) powerOf(s Scale) int {
	if s.By == "" || r.Magnitude < 0 && s.Power == 0 {
		return 0
	}
	return s.Power - r.Magnitude
}

// UnitName returns the unit of the column's bare numbers, as the option units writes it.
func (c *Column) UnitName() string {
	switch {
	case c.Unit == calc.Years:
		return c.Scale.Period.String()
	case c.Magnitude > 0 && c.Scale.By == "":
		return vocabulary.ScaleName(c.Magnitude)
	case c.isScaled():
		return vocabulary.ScaleName(c.Scale.Power)
	}
	return vocabulary.RateUnitName(c.Scale.Power)
}

// setScales finds the unit of each column. Amounts that all have one scale stay
// in it, like those that the user enters; otherwise each is converted to ones.
func (t *Table) setScales(units map[string]string) error {
	var stated, unstated []*Column // the columns of amounts, by whether anything gives their scale
	convert := false
	for _, c := range t.Columns() {
		var err error
		c.Scale, err = t.findScale(c, cmp.Or(units[c.Key], units[c.List]))
		if err != nil {
			return err
		}
		c.power = c.powerOf(c.Scale)
		t.doubtHeading(c)
		if !c.takesScale() {
			continue
		}
		// A cell such as 1.5bn is in ones. So is a vendor's count of shares, or no price would fit it.
		hasScaleInCells := t.Len() > 0 && numeral.MoneyPowers[t.firstFigure(c).Unit] != 0
		isStated := c.Scale.By != ""
		isVendorsCount := c.Quantity == "shares" && isStated && c.Scale.By == c.heading.Vendor
		differs := isStated && len(stated) > 0 && stated[0].power != c.power
		if hasScaleInCells || isVendorsCount || differs || c.Scale.By == ByUser {
			convert = true
		}
		if isStated {
			stated = append(stated, c)
		} else if !hasScaleInCells {
			unstated = append(unstated, c)
		}
	}
	t.doubtShares()

	scaled := slices.DeleteFunc(stated, func(c *Column) bool { return c.power == 0 })
	switch {
	case len(scaled) > 0 && convert:
		t.amountScale = vocabulary.ScaleName(0)
		t.Notef("Amounts are converted to ones, which are single units of the currency. Enter your own amounts in ones too. The results are in ones.%s", t.ownUnits())
	case len(scaled) > 0:
		t.keepScale(scaled, unstated)
	case !convert:
		t.amountScale = t.titleScale(unstated)
	}
	return nil
}

// keepScale leaves amounts in the one scale that some columns state. It warns if other columns state none.
func (t *Table) keepScale(scaled, unstated []*Column) {
	for _, c := range scaled {
		c.power = 0
	}
	first := scaled[0]
	t.amountScale = first.UnitName()
	if len(unstated) == 0 {
		t.Notef("The file's amounts are in %s, and so are the results. Enter your own amounts in %[1]s too.%[2]s", first.UnitName(), t.ownUnits())
		return
	}
	bare := unstated[0]
	remedy := calc.Either("give its own, as in units "+bare.Key+"=ones", calc.Messagef("choose its unit beside %s in the file's preview", bare.Name()))
	t.Doubtf("%s is in %s, but %s names no scale, and is taken to be in %[2]s too. If it is not, %[4]s.", t.Heading(first), first.UnitName(), t.Heading(bare), remedy)
}

// AmountScale returns the scale of the sums of money as they were read, such as "thousands", or "" if the file names none.
func (t *Table) AmountScale() string { return t.amountScale }

// doubtHeading warns of a unit in a column's heading that cannot be converted.
func (t *Table) doubtHeading(c *Column) {
	heading := t.headingWithUnit(c.Index)
	money := heading
	if c.Scale.By == byTitle && !vocabulary.NamesMoney(heading) {
		money, _ = t.scaleTitle()
	}
	if c.Scale.Period == vocabulary.BusinessDay {
		t.Notef("%s is in business days, of which a year is taken to have %s.", t.Heading(c), number.Exact(vocabulary.BusinessDay.PerYear()))
	}
	if vocabulary.Find(c.Quantity).InEuros && vocabulary.NamesMoney(money) && vocabulary.CurrencyIn(money).Code != "EUR" {
		currency := cmp.Or(vocabulary.CurrencyIn(money).Code, "another currency")
		t.Doubtf("%s is in %s, but is read as euros. Convert it to euros in the file.", t.Heading(c), currency)
	}
	if c.Unit.Power() > 0 && c.Range != (calc.Range{}) && vocabulary.PerShortPeriod(heading) {
		t.Doubtf("%s is headed as a figure for less than a year, but is not converted. If %s is for a year, annualise it in the file.", t.Heading(c), c.Name())
	}
}

// doubtShares warns of a column of money that is headed as per cent, beside another that is not.
func (t *Table) doubtShares() {
	var share, amount *Column
	for _, c := range t.Columns() {
		power, _ := vocabulary.HeadingRateUnit(t.headingWithUnit(c.Index))
		switch {
		case c.Unit != calc.Money:
		case power != 0 && c.Scale.By == "":
			share = cmp.Or(share, c)
		default:
			amount = cmp.Or(amount, c)
		}
	}
	if share != nil && amount != nil {
		t.Doubtf("%s is headed as a percentage, but is read as an amount in the same unit as %s.", t.Heading(share), t.Heading(amount))
	}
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
		return c.scaleNamed(chosen, ByUser)
	}
	if c.Kind == Date {
		return Scale{}, nil
	}
	scale, named := c.headingScale(t.headingWithUnit(c.Index))
	if c.Magnitude > 0 && scale.Power == 0 {
		if title, power := t.scaleTitle(); power != 0 && t.speaksOf(title, c) {
			return Scale{Power: power, By: byTitle}, nil
		}
	}
	if named {
		return scale, nil
	}
	if scale, err := c.scaleNamed(c.heading.Unit, c.heading.Vendor); c.heading.Unit != "" && err == nil {
		return scale, nil
	}
	return Scale{}, nil
}

// headingWithUnit returns a column's heading, followed by its cell in a row of units.
func (t *Table) headingWithUnit(index int) string {
	if index < len(t.units) {
		return t.Header[index] + " (" + t.units[index] + ")"
	}
	return t.Header[index]
}

// headingScale returns the unit that a heading gives, if it suits the column.
func (c *Column) headingScale(heading string) (s Scale, named bool) {
	s.By = byHeading
	switch {
	case c.Unit == calc.Years:
		unit := vocabulary.HeadingTimeUnit(heading)
		s.Period, named = unit.Period, unit.Named
	case c.Unit == calc.Count && !c.takesScale(): // a lone letter is more likely its symbol
		s.Power = vocabulary.HeadingScale(heading)
		named = s.Power != 0 && vocabulary.LastLetter(heading) == ""
	case c.isScaled():
		s.Power = vocabulary.HeadingScale(heading)
		named = s.Power != 0 || c.Magnitude > 0 && vocabulary.NamesMoney(heading)
	case numeral.TakesPercent(c.Unit):
		s.Power, named = vocabulary.HeadingRateUnit(heading)
	}
	return s, named
}

// scaleNamed reads a unit of the option units.
func (c *Column) scaleNamed(unit, by string) (Scale, error) {
	s := Scale{By: by}
	var ok bool
	var allowed string
	switch {
	case strings.EqualFold(unit, "decimal"): // the numbers as they stand
		s.Power, ok = max(c.Magnitude, 0), true
	case c.Unit == calc.Years:
		s.Period, ok = vocabulary.PeriodOf(unit)
		allowed = "it is a time: it must be years, half-years, quarters, months, weeks, days or business-days"
	case c.isScaled():
		s.Power, ok = vocabulary.AmountPower(unit)
		allowed = "it is not a rate or a ratio: it must be ones, thousands, millions or billions"
	case c.Kind == Date || !numeral.TakesPercent(c.Unit):
		return Scale{}, calc.Refuse(calc.KeyUnits, "gives a unit to %s, which is not a rate, a ratio, a time or an amount", c.Name())
	default:
		s.Power, ok = vocabulary.RatePower(unit)
		allowed = "it must be %, ‰, bp or decimal"
	}
	if !ok {
		return Scale{}, calc.Refuse(calc.KeyUnits, "gives %s the unit %s, but %s", c.Name(), calc.Quote(unit), allowed)
	}
	return s, nil
}

// bareCells sorts the usable cells of a column by whether they name their own unit.
type bareCells struct{ bare, marked []int }

// median returns the one of some rows whose value has the middle size, and that size.
func (c *Column) median(rows []int) (row int, size float64) {
	rows = slices.SortedFunc(slices.Values(rows), c.compareSizes)
	row = rows[len(rows)/2]
	return row, math.Abs(c.Values[row])
}

// largest returns the one of some rows whose value has the largest size.
func (c *Column) largest(rows []int) int { return slices.MaxFunc(rows, c.compareSizes) }

func (c *Column) compareSizes(a, b int) int {
	return cmp.Compare(math.Abs(c.Values[a]), math.Abs(c.Values[b]))
}

// checkUnit asks for the unit of a column whose bare numbers speak against
// reading them as they stand. The answer holds for all of them.
func (t *Table) checkUnit(c *Column, usable bareCells) error {
	switch {
	case len(usable.bare) == 0:
		return nil
	case c.Magnitude > 0:
		return t.checkMagnitude(c, usable)
	case c.Unit == calc.Years:
		return t.checkPeriod(c, t.termsOf(c, usable))
	case c.Scale.By != "":
		return nil
	}
	if len(usable.marked) > 0 {
		bareRow, bare := c.median(usable.bare)
		markedRow, marked := c.median(usable.marked)
		lacksScale := c.takesScale() && marked > 1e4*bare      // 2.1 beside 2.5bn
		lacksPercent := c.Unit.Power() > 0 && bare > 20*marked // 4.5 beside 4.7%
		if lacksScale || lacksPercent {
			return t.askBeside(c, bareRow, markedRow)
		}
	}
	if c.Unit.Power() == 0 || c.Range == (calc.Range{}) {
		return nil
	}
	return t.checkRates(c, usable.bare)
}

// askBeside asks for the unit of a bare cell, which stands beside one that has its own.
func (t *Table) askBeside(c *Column, bareRow, markedRow int) *calc.FieldError {
	return t.AskUnit(c, calc.Messagef("%s names no unit, but stands beside %s", t.Place(bareRow, c), calc.Quote(t.Cell(markedRow, c.Index))))
}

// AskUnit returns the refusal that asks for a column's unit, and says why.
func (t *Table) AskUnit(c *Column, why calc.Message) *calc.FieldError {
	answers := "%[1]s=%% or %[1]s=decimal"
	switch {
	case c.isScaled():
		answers = "%[1]s=ones, %[1]s=thousands, %[1]s=millions or %[1]s=billions"
	case c.Unit == calc.Years:
		answers = "%[1]s=years, %[1]s=months or %[1]s=days"
	case c.Unit == calc.BP:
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
