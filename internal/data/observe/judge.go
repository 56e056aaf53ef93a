package observe

import (
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// judged is the number of series, the longest ones, by which an item's numbers are judged.
const judged = 5

// judge holds the numbers of an item against what that item can do.
func (c *checker) judge(item vocabulary.Item) {
	isOfItem := func(t *Tally) bool { return t.Item == item && !t.NotUsed }
	var all Joiner
	all.tallies = map[layout.Reading]int{}
	for _, t := range c.Tallies {
		if isOfItem(&t) {
			if all.Tallies != nil {
				t.Reading = all.Tallies[0].Reading
			}
			all.addTally(t)
		}
	}
	if all.Tallies == nil {
		return
	}
	total, longest := &all.Tallies[0], c.Longest(judged, isOfItem)
	for _, step := range []func(*Tally, []Series){c.judgeSigns, c.judgeCells, c.judgeUnits, c.judgeMoves} {
		if c.Question() == nil && slices.ContainsFunc(c.Tallies, func(t Tally) bool { return isOfItem(&t) }) {
			step(total, longest)
		}
	}
}

func (t *Tally) good() int { return t.Bare.Count + t.Marked.Count }

// isGuessed reports whether a tally's heading only may mean its item, and the run can do without it.
func (c *checker) isGuessed(t *Tally) bool {
	return t.Grade == vocabulary.Loose && !t.Chosen && (!c.wish.Alone || !t.Item.IsPrice())
}

// about returns a finding about a tally's numbers.
func about(t *Tally, kind finding.Kind, detail string) finding.Finding {
	f := finding.Finding{Kind: kind, Item: t.Item, Detail: detail}
	for _, sample := range []Sample{t.Bad, t.Marked, t.Bare} {
		if sample.Count > 0 {
			f.Cell = sample.First
		}
	}
	f.Choices = []finding.Choice{{Value: f.Cell.Heading, Label: calc.Quote(f.Cell.Heading), Column: f.Cell.Column}}
	return f
}

// judgeSigns asks about prices of which many are negative.
func (c *checker) judgeSigns(t *Tally, longest []Series) {
	if !t.Item.IsPrice() || t.Negative.Count == 0 || longest == nil {
		return
	}
	f := about(t, finding.NegativePrices, "")
	f.Cell, f.Count, f.Total = t.Negative.First, t.Negative.Count, t.good()
	if !t.Signed {
		f.Total += f.Count
	}
	var sizes []float64
	for _, o := range longest[0].Sorted() {
		sizes = append(sizes, math.Abs(o.Value))
	}
	areMany := f.Count >= 2 && 10*f.Count >= f.Total
	switch {
	case areMany && c.isGuessed(t):
		c.leaveUnused(about(t, finding.ItemNotUsed, "many of its numbers are negative"))
		return
	case areMany && (series.Swings(sizes, 0.3) || len(sizes) < 5):
		f.Kind = finding.HoldsReturns
	case t.Signed:
		f.Kind = finding.MidQuotes
	case !areMany:
		return
	}
	c.Find(f)
}

// judgeCells reports the cells that cannot be used.
func (c *checker) judgeCells(t *Tally, _ []Series) {
	if t.Bad.Count == 0 {
		return
	}
	f := about(t, finding.CellsSkipped, t.Fault)
	f.Cell, f.Count, f.Total = t.Bad.First, t.Bad.Count, t.Bad.Count+t.good()
	isRare := c.wish.Alone && !t.Item.IsPrice() // one such cell may stand for many rows
	isMinor := t.Item == vocabulary.Debt || t.Item == vocabulary.Splits || t.Item == vocabulary.BookEquity || c.isGuessed(t) || t.Grade != vocabulary.Exact && t.Item == vocabulary.TotalAssets
	switch {
	case !areTooMany(f.Count, f.Total) && (!isRare || 4*f.Count < f.Total):
	case isMinor:
		c.leaveUnused(about(t, finding.ItemNotUsed, "too many of its cells cannot be used, such as "+calc.Quote(f.Cell.Text)))
		return
	default:
		f.Kind = finding.TooManyBad
	}
	c.Find(f)
}

func (c *checker) leaveUnused(f finding.Finding) {
	c.Find(f)
	for i := range c.Tallies {
		c.Tallies[i].NotUsed = c.Tallies[i].NotUsed || c.Tallies[i].Item == f.Item
	}
}

// judgeUnits asks for the unit of bare numbers that speak against reading them as they stand.
func (c *checker) judgeUnits(total *Tally, longest []Series) {
	if own := total.OwnUnit; own.By != layout.ByNobody && own.Power != total.Unit.Power {
		c.Find(finding.Finding{Kind: finding.UnitOverridden, Item: total.Item, Detail: own.Name(total.Item)})
	}
	for _, s := range longest {
		t := &c.Tallies[s.Tally]
		if t.Unit.By != layout.ByNobody || t.Bare.Size == 0 {
			continue
		}
		if why := c.doubtOfUnit(t, s); why != "" {
			c.Find(about(t, finding.WhichUnit, why))
			return
		}
	}
}

// doubtOfUnit says in a clause what speaks against reading a series as it stands, or returns "".
func (c *checker) doubtOfUnit(t *Tally, s Series) string {
	if t.Marked.Count > 0 {
		bare, marked := t.Bare.Size/float64(t.Bare.Count), t.Marked.Size/float64(t.Marked.Count)
		if t.Item.TakesScale() && marked > 1e4*bare || t.Item == vocabulary.Rate && bare > 20*marked {
			return t.Bare.First.String() + " names no unit, but stands beside " + calc.Quote(t.Marked.First.Text)
		}
	}
	if t.Item != vocabulary.Rate {
		return ""
	}
	// A slip in one cell is that row's error, if more cells can only be decimals.
	var onlyPercent, onlyDecimal int
	var first Observation
	allowed, least := c.wish.Rates, vocabulary.Find("rate").Least
	for o := range s.All() {
		switch x := o.Value; {
		case (x > 3 || !allowed.Contains(x)) && allowed.Contains(x/100):
			onlyPercent++
			if onlyPercent == 1 {
				first = o
			}
		case x > 0 && x/100 < least:
			onlyDecimal++
		}
	}
	if onlyPercent <= onlyDecimal {
		return ""
	}
	return "as a decimal, " + number.Exact(first.Value) + " (" + c.When(first.Day) + ") is " + calc.Percent.Brief(first.Value)
}

// When names the time of an observation.
func (t *Table) When(day int) string {
	switch t.Clock {
	case layout.Times:
		return number.Exact(t.Times[day])
	case layout.Rows:
		return "row " + strconv.Itoa(day)
	default:
		return calendar.Format(day)
	}
}

// columnOf returns a series for package series, without what is no value of its item. It reports whether its days differ.
func (c *checker) columnOf(s Series) (column series.Column, isOneBanks bool) {
	t, all := &c.Tallies[s.Tally], s.Sorted()
	daysOf := func(o Observation) float64 {
		if c.Clock == layout.Times {
			return 365.25 * c.Times[o.Day]
		}
		return float64(o.Day)
	}
	all = slices.DeleteFunc(all, func(o Observation) bool { return o.Value <= 0 && t.Item != vocabulary.Rate })
	count := len(all)
	all = slices.CompactFunc(all, func(a, b Observation) bool { return a.Day == b.Day })
	if len(all) > 1 && daysOf(all[0]) > daysOf(all[1]) {
		slices.Reverse(all)
	}
	for _, o := range all {
		if t.Unit.Power > 0 { // a verdict quotes the numbers as the table has them
			o.Value /= math.Pow10(t.Unit.Power)
		}
		column.Days = append(column.Days, daysOf(o))
		column.Values = append(column.Values, o.Value)
	}
	column.When = func(i int) string { return c.When(all[i].Day) }
	return column, 4*len(all) > 3*count
}

// verdictOn returns what speaks against most of some series.
func (c *checker) verdictOn(longest []Series, judge func(series.Column) series.Verdict) (verdict series.Verdict) {
	var against, severe int
	for _, s := range slices.Backward(longest) {
		column, isOneBanks := c.columnOf(s)
		if !isOneBanks {
			continue
		}
		v := judge(column)
		if v.Why != "" && (v.Severe || severe == 0) {
			verdict = v
		}
		if v.Why != "" {
			against++
		}
		if v.Severe {
			severe++
		}
	}
	if 2*against <= len(longest) {
		return series.Verdict{}
	}
	verdict.Severe = 2*severe > len(longest)
	return verdict
}

// judgeMoves acts on what the moves of an item's numbers say.
func (c *checker) judgeMoves(t *Tally, longest []Series) {
	judge := series.Column.AsAccounts
	isPart := t.Item == vocabulary.ShortDebt || t.Item == vocabulary.LongDebt || t.Item == vocabulary.OtherLiabilities
	switch {
	case t.Item == vocabulary.Market || t.Item == vocabulary.Splits:
		return
	case t.Item == vocabulary.Rate:
		c.judgeRates(longest)
		return
	case t.Item.IsPrice():
		judge = series.Column.AsPrices
	case t.Item == vocabulary.Shares && t.FromName && !t.Chosen && !c.learned.Prices && c.verdictOn(longest, series.Column.AsNoPrices).Why != "":
		c.learned.Prices, c.again = true, true
		return
	case t.Item == vocabulary.Shares:
		judge = series.Column.AsShares
	case isPart:
		judge = series.Column.AsSteps
	}
	verdict := c.verdictOn(longest, judge)
	switch {
	case verdict.Why == "":
	case !verdict.Severe || t.Chosen || isPart:
		c.Find(about(t, finding.ItemInDoubt, verdict.Why))
	case !t.Item.IsPrice() && t.Item != vocabulary.Liabilities, c.isGuessed(t):
		c.leaveUnused(about(t, finding.ItemNotUsed, verdict.Why))
	default:
		c.Find(about(t, finding.UnlikeItem, verdict.Why))
	}
}

func (c *checker) judgeRates(longest []Series) {
	longest = slices.DeleteFunc(slices.Clone(longest), func(s Series) bool { return c.Tallies[s.Tally].StatedUnit().By != layout.ByNobody })
	verdict := c.verdictOn(longest, series.Column.AsRates)
	for i := 0; i < len(longest) && !verdict.Severe; i++ {
		column, _ := c.columnOf(longest[i])
		if why := column.AsDecimalRates(); why != "" {
			c.Find(about(&c.Tallies[longest[i].Tally], finding.WhichUnit, why))
			return
		}
	}
	switch {
	case verdict.Severe:
		c.Find(about(&c.Tallies[longest[0].Tally], finding.WhichUnit, verdict.Why))
	case verdict.Why != "":
		c.Find(about(&c.Tallies[longest[0].Tally], finding.UnitInDoubt, verdict.Why))
	case len(longest) > 0:
		column, _ := c.columnOf(longest[0])
		if why := column.AsUsualRates(c.Clock == layout.Dates); why != "" {
			c.Find(about(&c.Tallies[longest[0].Tally], finding.UnitInDoubt, why))
		}
	}
}
