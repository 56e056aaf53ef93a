package table

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// scaleTitle returns the first title that gives amounts a scale, and its power of ten, or 0.
func (t *Table) scaleTitle() (title string, power int) {
	for _, title := range t.titles {
		if power, _ := vocabulary.TitleScale(title); power != 0 {
			return title, power
		}
	}
	return "", 0
}

// speaksOf reports whether a title holds for a column. One that names other amounts alone, as "EAD in thousands" does, does not.
func (t *Table) speaksOf(title string, c *Column) bool {
	phrases := vocabulary.Phrases(title)
	isNamed := func(other *Column) bool { return other.isScaled() && slices.Contains(phrases, t.names[other.Index]) }
	return isNamed(c) || !slices.ContainsFunc(t.Columns(), isNamed)
}

// titleScale returns the scale that a title gives to all of some columns, whose headings say nothing of it, or "".
func (t *Table) titleScale(columns []*Column) string {
	title, power := t.scaleTitle()
	isExempt := func(c *Column) bool {
		return !t.speaksOf(title, c) || vocabulary.NamesMoney(t.headingWithUnit(c.Index))
	}
	if power == 0 || len(columns) == 0 || slices.ContainsFunc(columns, isExempt) {
		return ""
	}
	return vocabulary.ScaleName(power)
}

// OwnUnit returns the unit of an amount that is counted in a scale of its own, such as "millions of euros", or else "".
func (r *Role) OwnUnit() string {
	switch {
	case r.Magnitude <= 0:
		return ""
	case vocabulary.Find(r.Quantity).InEuros:
		return vocabulary.ScaleName(r.Magnitude) + " of euros"
	}
	return vocabulary.ScaleName(r.Magnitude)
}

// ownUnits returns the sentences that follow a note on the scale of amounts: one for each role that keeps its OwnUnit.
func (t *Table) ownUnits() calc.Message {
	var sentences calc.Message
	for i := range t.roles {
		if r := &t.roles[i]; r.OwnUnit() != "" {
			sentences = append(sentences, calc.Messagef(" This does not hold for %s, which you always enter in %s.", calc.InputName(r.Key), r.OwnUnit())...)
		}
	}
	return sentences
}

// checkMagnitude is checkUnit for an amount that is counted in a scale of its own, as sales are in millions.
func (t *Table) checkMagnitude(c *Column, usable bareCells) error {
	const (
		farAbove = 100 // times the usual values
		large    = 20  // likewise
		little   = 2e-3
		farBelow = 1e-4
	)
	if c.Scale.By == ByUser {
		return nil
	}
	row, typical := c.median(usable.bare)
	largest, most := c.largest(usable.bare), vocabulary.Find(c.Quantity).Most
	neighbour, power := t.otherScale(c)
	switch {
	case vocabulary.UnclearScale(t.headingWithUnit(c.Index)):
		return t.AskUnit(c, calc.Say("its heading has words that may change the scale"))
	case most > 0 && (c.Values[largest] >= most && typical > c.Usual || c.Scale.Power >= trillions):
		return t.AskUnit(c, calc.Messagef("in %s, %s is more than a firm is likely to have", c.UnitName(), t.Place(largest, c)))
	case c.Scale.By != "" && c.Scale.Power == 0 && typical < farBelow*c.Usual:
		return t.AskUnit(c, calc.Messagef("its heading names no scale, but in ones %s is very little", t.Place(row, c)))
	case c.Scale.By == byTitle && typical < little*c.Usual:
		return t.AskUnit(c, calc.Messagef("the title says %s, but in that unit %s is very little", c.UnitName(), t.Place(row, c)))
	case c.Scale.By != "":
	case power != 0 && power < c.Magnitude && typical > large*c.Usual:
		return t.AskUnit(c, calc.Messagef("its heading names no unit, but %s is in %s, and %s may be too", neighbour, vocabulary.ScaleName(power), t.Place(row, c)))
	case power != 0 && (power < c.Magnitude) == (typical > c.Usual):
		t.Doubtf("%s is read as %s, but %s is in %s. If both are, %s.", t.Heading(c), c.UnitName(), neighbour, vocabulary.ScaleName(power), c.SetUnit(vocabulary.ScaleName(power)))
	case len(usable.bare) > 2 && typical > farAbove*c.Usual:
		t.Doubtf("%s is read as %s, and a typical cell has %s. If it is in thousands, %s.", t.Heading(c), c.UnitName(), number.Exact(typical), c.SetUnit("thousands"))
	}
	return nil
}

// trillions is their power of ten.
const trillions = 12

// otherScale returns the heading of a column of money whose scale is not that in which c is counted, and its power of ten, or 0.
func (t *Table) otherScale(c *Column) (heading string, power int) {
	_, inTitle := t.scaleTitle()
	for _, other := range t.Columns() {
		power = other.Scale.Power
		if other.Scale.By == "" {
			power = inTitle
		}
		if other.Unit == calc.Money && power != 0 && power != c.Magnitude {
			return t.Heading(other), power
		}
	}
	return "", 0
}
