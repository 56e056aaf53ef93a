package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// headingsOf returns all the headings of a column, as one text.
func (g *guesser) headingsOf(column int) string {
	var headings []string
	for _, row := range g.headingRows() {
		heading := g.cell(row, column)
		if unit := vocabulary.Fold(g.cell(row, 0)); (unit == "years" || unit == "months") && column > 0 { // as at the Bank of England
			heading += " " + unit
		}
		headings = append(headings, heading)
	}
	return strings.Join(headings, " | ")
}

// findCommonColumns finds the columns that are headed as a rate or a market index. Among banks, "RF" is a ticker unless it holds small decimals.
func (g *guesser) findCommonColumns(amongBanks bool) {
	for i := range g.Columns {
		c := &g.Columns[i]
		reading, _ := g.ReadLabel(c.Heading)
		m := vocabulary.Mean(c.Heading, nil)
		amongBanks := amongBanks && !g.Columns[0].Item.IsCommon() || len(g.Columns) > 3 && g.Role != RatesRole && g.headed("mktrf") < 0
		isTicker := reading.Item == vocabulary.Rate && m.Weak && m.Vendor == "" && amongBanks && g.largest(c.Index) > 0.25
		if reading.Item.IsCommon() && !isTicker && c.Item == vocabulary.NoItem {
			c.Reading = reading
			g.addUnitBelow(c, -1)
		}
		if g.Source.Columns[c.Index+1].Item.IsCommon() || c.Item.IsCommon() {
			g.takeChoice(c)
		}
	}
}

// extremes returns the lowest and the highest of zero and the plain numbers of a column, and counts those.
func (g *guesser) extremes(column int) (lowest, highest float64, count int) {
	for row := g.first; row < g.rows; row++ {
		if x, err := strconv.ParseFloat(strings.Replace(g.grid.Cell(row, column), ",", ".", 1), 64); err == nil && !math.IsNaN(x) {
			lowest, highest, count = min(lowest, x), max(highest, x), count+1
		}
	}
	return lowest, highest, count
}

func (g *guesser) largest(column int) float64 {
	lowest, highest, _ := g.extremes(column)
	return max(highest, -lowest)
}

// holdsDecimalReturns reports whether a column of a market's returns has them as decimals, as WRDS's copy of French's factors does.
// In per cent they pass 0.6 within a few weeks.
func (g *guesser) holdsDecimalReturns(column int) bool {
	lowest, _, count := g.extremes(column)
	largest := g.largest(column)
	return lowest < 0 && (largest < 0.25 || largest < 0.6 && count > 2 && g.usualGap() > 20)
}

// findRates finds the columns of interest rates whose headings are not the usual ones: tenors, codes and descriptions.
// Named is the item of which the table's name speaks, if any.
func (g *guesser) findRates(named Reading, place Place) {
	if g.Source.Items != nil && !named.Chosen {
		return
	}
	context := strings.Join(g.Labels.Titles, " | ")
	for _, column := range g.labels {
		context += " | " + g.grid.Cell(g.first, column)
	}
	hasTenorRows := slices.ContainsFunc(slices.Concat(g.labels, g.values), func(column int) bool { return g.headedBy(column, "tenor") })
	isAboutRates := named.Item == vocabulary.Rate || g.Role == RatesRole && named.Item != vocabulary.Market || vocabulary.SpeaksOfRates(context) || hasTenorRows
	open := slices.DeleteFunc(g.unnamedOrEmpty(), func(c *Column) bool {
		return g.holdsTenors(c.Index) || g.count(c.Index, g.first)[number] == 0 && vocabulary.Tenor(g.headingsOf(c.Index)) == 0
	})
	if i := slices.IndexFunc(open, func(c *Column) bool { return g.headedBy(c.Index, "obsvalue", "value") }); i >= 0 {
		open = open[i : i+1]
	}
	tenors := 0
	for _, c := range open {
		if vocabulary.Tenor(g.headingsOf(c.Index)) > 0 {
			tenors++
		}
	}
	isCurve := tenors >= 2 && 2*tenors > len(open) && !vocabulary.SpeaksOfOtherRates(context)
	hasRate := slices.ContainsFunc(g.Columns, func(c Column) bool { return vocabulary.Mean(c.Heading, nil).Item == vocabulary.Rate })
	for _, c := range open {
		headings := g.headingsOf(c.Index)
		hasTenor := vocabulary.Tenor(headings) > 0
		switch {
		case named.Chosen || named.Item == vocabulary.Market && len(open) == 1:
			c.Reading, c.Label = named, c.Heading
		case vocabulary.SpeaksOfOtherRates(headings) || !g.Labels.Wanted[vocabulary.Rate]:
			continue
		case hasTenor && (isCurve || isAboutRates || vocabulary.SpeaksOfRates(headings)),
			!hasRate && tenors == 0 && (isAboutRates && (len(open) == 1 || named.Item == vocabulary.Rate || g.Role == RatesRole) || vocabulary.SpeaksOfRates(headings) && len(open) <= 2):
			c.Reading = Reading{Item: vocabulary.Rate, Label: c.Heading, Rank: unknownRank}
		default:
			continue
		}
		m := vocabulary.Mean(c.Heading, nil)
		if m.Item != c.Item {
			m = vocabulary.Meaning{}
		}
		g.giveUnit(&c.Reading, m, headings)
		g.Item = place
	}
	g.findQuotedSeries(named)
}

// findQuotedSeries takes the closing price in a file that is given for rates for that of a market index.
func (g *guesser) findQuotedSeries(named Reading) {
	if g.Role != RatesRole && !named.Item.IsCommon() {
		return
	}
	for i := range g.Columns {
		c := &g.Columns[i]
		if m := vocabulary.Mean(c.Heading, nil); m.Item == vocabulary.Close && c.Item == vocabulary.NoItem {
			c.Reading = Reading{Item: vocabulary.Close, Label: c.Heading, Rank: m.Rank}
		}
	}
	g.readPricesAsNamed()
}

// readPricesAsNamed takes the closing prices of a file that is named after an index or a yield for the levels of that.
func (g *guesser) readPricesAsNamed() {
	onlyPrices := !slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item == vocabulary.Equity || c.Item.IsAccounts() })
	if !onlyPrices || g.wish.Alone || g.Role != RatesRole && g.Bank.Known() {
		return
	}
	item := vocabulary.NoItem
	if g.Role == RatesRole {
		item = vocabulary.Market
	}
	for _, name := range []string{g.Title, g.Sheet, g.NameOf(FileName)} {
		if vocabulary.NamesIndex(name) {
			item = vocabulary.Market
		} else if vocabulary.SpeaksOfRates(name) && vocabulary.Tenor(name) > 0 {
			item = vocabulary.Rate
		}
	}
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.Item == vocabulary.Splits && item != vocabulary.NoItem {
			c.Item = vocabulary.NoItem
		}
		if c.Item != vocabulary.Close || c.Chosen || item == vocabulary.NoItem {
			continue
		}
		c.Item, c.Unit, c.Rank = item, Unit{}, c.Rank+unknownRank
		if item == vocabulary.Rate {
			c.Unit = Unit{Power: -2, By: ByVendor, Vendor: "the usual quote of yields"}
			g.giveUsersUnit(&c.Reading)
		}
		if !g.Labels.Wanted[item] {
			c.Item = vocabulary.NoItem
		}
	}
	if item != vocabulary.NoItem && g.Item.Row > 0 {
		g.keepBestCommon()
		g.takeAsCommon()
	}
}

// takeAsCommon takes a table that is about no bank. Its columns of text tell its series apart.
func (g *guesser) takeAsCommon() {
	const most = 40
	g.Labels.Series = nil
	for _, id := range g.IDs {
		g.Labels.Series = append(g.Labels.Series, id.Index)
	}
	for _, column := range slices.Concat(g.labels, g.values) {
		isNumbers := slices.Contains(g.values, column)
		if (!isNumbers || g.holdsTenors(column)) && !g.isIDColumn(column) && len(g.Labels.Series) < most {
			g.Labels.Series = append(g.Labels.Series, column)
		}
	}
	g.findTenorColumn()
	g.Bank = Place{}
	g.IDs = nil
	g.FillDown = false
	g.Title = ""
	g.IsCommon = true
	if !g.Item.Known() && g.first > 0 {
		g.Item = Place{Row: g.grid.Line(g.first - 1)}
	}
	factor := g.headed("mktrf")
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.Item != vocabulary.Rate {
			continue
		}
		c.Tenor = cmp.Or(vocabulary.Tenor(c.Heading), vocabulary.Tenor(g.headingsOf(c.Index)))
		c.PerPeriod = factor >= 0
		if c.PerPeriod && c.Unit.By != ByUser {
			c.Unit = Unit{Power: -2, By: ByVendor, Vendor: "Kenneth French"}
			if g.holdsDecimalReturns(factor) && g.largest(c.Index)*365/float64(g.usualGap()) < 0.4 {
				c.Unit = Unit{By: ByVendor, Vendor: "the size of the market's returns"}
			}
		}
	}
	g.keepBestCommon()
	if rates := slices.DeleteFunc(slices.Clone(g.Columns), func(c Column) bool { return c.Item != vocabulary.Rate }); len(rates) == 1 && g.Labels.Series == nil {
		i := slices.IndexFunc(g.Columns, func(c Column) bool { return c.Item == vocabulary.Rate })
		g.Columns[i].Tenor = cmp.Or(rates[0].Tenor, vocabulary.Tenor(g.Sheet), vocabulary.Tenor(g.NameOf(FileName)))
	}
}

// keepBestCommon keeps the best column of each tenor. One that the user has chosen, or that is simply called the rate, replaces all tenors.
func (g *guesser) keepBestCommon() {
	type slot struct {
		item  vocabulary.Item
		tenor float64
	}
	best := map[slot]int{}
	for _, c := range g.Columns {
		s := slot{c.Item, c.Tenor}
		if c.Rank < 0 {
			s.tenor = 0
		}
		if rank, seen := best[s]; !seen || c.Rank < rank {
			best[s] = c.Rank
		}
	}
	for i := range g.Columns {
		c := &g.Columns[i]
		plain, hasPlain := best[slot{item: c.Item}]
		own, hasOwn := best[slot{c.Item, c.Tenor}]
		if c.Item.IsCommon() && (hasPlain && plain < c.Rank || hasOwn && own < c.Rank) {
			c.Item = vocabulary.NoItem
		}
	}
}

// holdsTenors reports whether a column is headed as the tenors of its rows' rates are.
func (g *guesser) holdsTenors(column int) bool {
	heading := vocabulary.Fold(g.nameOfColumn(column))
	for _, word := range []string{"tenor", "maturity", "term"} {
		if rest, has := strings.CutPrefix(heading, word); has {
			return slices.Contains([]string{"", "years", "months", "days", "y", "m"}, strings.TrimPrefix(rest, "in"))
		}
	}
	return false
}

func (g *guesser) findTenorColumn() {
	i := slices.IndexFunc(g.Labels.Series, g.holdsTenors)
	if i < 0 {
		return
	}
	g.Labels.Tenor, g.Labels.TenorUnit = g.Labels.Series[i], "y"
	switch heading := vocabulary.Fold(g.nameOfColumn(g.Labels.Tenor)); {
	case strings.HasSuffix(heading, "months"), strings.HasSuffix(heading, "m") && heading != "term":
		g.Labels.TenorUnit = "m"
	case strings.HasSuffix(heading, "days"):
		g.Labels.TenorUnit = "d"
	}
}
