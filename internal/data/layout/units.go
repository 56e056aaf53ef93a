package layout

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// isUnit reports whether a cell only names a unit or a currency, as those of a row of units do.
func isUnit(cell string) bool {
	cell = strings.ToLower(strings.Trim(cell, "()[] "))
	isScale := !numeral.IsNumber(cell) && len(cell) < 24 && vocabulary.Normal("x "+cell) == "x"
	return slices.Contains([]string{"", "-", "years", "没有单位", "元"}, cell) || numeral.IsCurrency(cell) || numeral.RatePowers[cell] != 0 || isScale && len(cell) > 1
}

// unitIn returns the unit that a heading names for an item, if any.
func unitIn(heading string, item vocabulary.Item) Unit {
	if item == vocabulary.Rate {
		if power, named := vocabulary.HeadingRateUnit(strings.ReplaceAll(heading, "PCPA", "%")); named { // SDMX's per cent per annum
			return Unit{Power: power, By: ByHeading}
		}
	} else if power := vocabulary.HeadingScale(heading); power != 0 && item.TakesScale() {
		return Unit{Power: power, By: ByHeading}
	}
	return Unit{}
}

// giveUnit finds the unit of a reading: the user's, or else that of its heading, of its vendor, or of the table's titles and names.
func (l *Layout) giveUnit(r *Reading, m vocabulary.Meaning, heading string) {
	r.Unit, r.Trap = unitIn(heading, r.Item), cmp.Or(m.Trap, r.Trap)
	*r = l.WithCurrency(l.WithCurrency(*r, l.currencyInTitles(), InTitle), vocabulary.HeadingCurrency(heading), InHeading)
	if power, ok := powerOf(r.Item, m.Unit); r.Unit.By == ByNobody && m.Unit != "" && ok {
		r.Unit = Unit{power, ByVendor, m.Vendor}
	}
	for _, title := range l.Labels.Titles {
		if r.Unit.By == ByNobody {
			r.Unit = unitInTitle(title, r.Item)
		}
	}
	l.giveUsersUnit(r)
}

func unitInTitle(title string, item vocabulary.Item) Unit {
	if item == vocabulary.Rate {
		if power, named := vocabulary.HeadingRateUnit(title); named {
			return Unit{Power: power, By: ByTitle}
		}
		return Unit{}
	}
	power, ofMoney := vocabulary.TitleScale(title)
	if power == 0 || !item.TakesScale() || item == vocabulary.Shares && ofMoney {
		return Unit{}
	}
	return Unit{Power: power, By: ByTitle}
}

// giveUsersUnit lets the user's unit replace the table's. Theirs for the liabilities also holds for the rest of a balance sheet, but for columns that state their own.
func (l *Layout) giveUsersUnit(r *Reading) {
	if r.Unit.By == ByUser {
		r.Unit, r.OwnUnit = r.OwnUnit, Unit{}
	}
	unit := l.Source.Units[r.Item]
	if r.Item.IsBalance() && (r.Unit.By == ByNobody || r.Unit.By == ByTitle) {
		unit = cmp.Or(unit, l.Source.Units[vocabulary.Liabilities])
	}
	r.InPence = r.Item.IsPrice() && vocabulary.IsHundredths(unit)
	if unit != "" {
		r.Currency.Hundredths = ""
	}
	if power, ok := powerOf(r.Item, unit); unit != "" && ok {
		r.Unit, r.OwnUnit = Unit{Power: power, By: ByUser}, r.Unit
	}
}

func powerOf(item vocabulary.Item, unit string) (power int, ok bool) {
	if item == vocabulary.Rate {
		return vocabulary.RatePower(unit)
	}
	return vocabulary.AmountPower(unit)
}

// WithUnitCell returns a reading with the unit that a cell of its row, or of a row of units, names.
func (l *Layout) WithUnitCell(r Reading, cell string) Reading {
	own := r.Unit
	if own.By == ByUser {
		own = r.OwnUnit
	}
	if unit := unitIn("x ("+cell+")", r.Item); unit.By != ByNobody && own.By != ByHeading {
		r.Unit, r.OwnUnit = unit, Unit{}
		l.giveUsersUnit(&r)
	}
	return l.WithCurrency(r, vocabulary.CurrencyIn(cell), InLabel)
}

// addUnitBelow gives a column the unit that one of its other headings names.
func (g *guesser) addUnitBelow(c *Column, itemRow int) {
	for _, row := range g.headingRows() {
		cell := g.cell(row, c.Index)
		if row != itemRow && cell != "" && (isUnit(cell) && g.first > 1 || c.Item == vocabulary.Rate) {
			currency, by := c.Currency, c.CurrencyBy
			c.Reading = g.WithUnitCell(c.Reading, cell)
			if len(cell) == len("CAD") { // it may be a ticker, so the whole row decides
				c.Currency, c.CurrencyBy = currency, by
			}
		}
	}
}

// settleMarks gives each column the decimal mark under which numbers such as 1,234 are read.
// Unless the user has given it, that is only for now: all of the column decides, once it is read.
func (g *guesser) settleMarks() {
	shown := make([]numeral.Mark, g.width)
	for row := g.first; row < g.rows; row++ {
		for column, kind := range g.kinds[row] {
			if kind != number || g.grid.Typed(row, column) || shown[column] == numeral.Either {
				continue
			}
			if n, _ := numeral.Scan(g.grid.Cell(row, column)); n.Marks != numeral.Either && (len(g.Numeric) <= column || g.Numeric[column]) {
				shown[column] |= n.Marks
				g.Marks |= n.Marks
			}
		}
	}
	stated := cmp.Or(g.Source.Decimal, g.options.Decimal)
	given := map[string]numeral.Mark{"point": numeral.Point, "comma": numeral.Comma}[stated]
	isForAll, warned := g.Source.Decimal == "" && !g.wish.Alone, false
	for i := range g.Columns {
		c := &g.Columns[i]
		own := numeral.Mark(0)
		if c.Index < len(shown) {
			own = shown[c.Index]
		}
		c.Mark, c.MarkGiven = given, given != 0
		if given != 0 && isForAll && own == numeral.Either&^given {
			c.Mark, c.MarkGiven = own, false
			if !warned {
				g.Find(finding.Finding{Kind: finding.OptionNotApplied, Role: calc.KeyDecimal, Detail: stated})
			}
			warned = true
		}
		if c.Mark == 0 {
			c.Mark = numeral.Point
			if g.Marks == numeral.Comma {
				c.Mark = numeral.Comma
			}
		}
	}
	g.LearnedMarks = g.learned.Marks
}

// UnitsOf returns the units that the user can give an item. It is nil if it has none.
func UnitsOf(item vocabulary.Item) []calc.Option {
	switch item {
	case vocabulary.Rate:
		return calc.RateUnits
	case vocabulary.Close:
		return []calc.Option{calc.AmountScales[0], {Value: "pence", Label: "pence"}}
	case vocabulary.Splits, vocabulary.Market:
		return nil
	default:
		return calc.AmountScales
	}
}
