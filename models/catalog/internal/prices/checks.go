package prices

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/vocabulary"
)

// yearlyLag is the number of months after which Worldscope's accounts hold. It is panel's default.
const yearlyLag = 3

func observationsOf(points []point) []observe.Observation {
	all := make([]observe.Observation, len(points))
	for i, p := range points {
		all[i] = observe.Observation{Day: int(p.stamp), Value: p.value}
	}
	return all
}

// checkReadings acts on what the headings say of the bank's numbers.
func (b *bank) checkReadings() {
	var readings []*layout.Reading
	stated, inUse := "", b.table.tallies()
	for _, s := range b.series() {
		tally := &b.table.Tallies[s.Tally]
		isGrowthOnly := tally.Item == vocabulary.TotalAssets && b.table.debtItem() != vocabulary.BookEquity
		if tally.Used() && !isGrowthOnly && slices.ContainsFunc(inUse, func(used *observe.Tally) bool { return used.Item == tally.Item }) {
			readings = append(readings, &tally.Reading)
			stated = cmp.Or(stated, tally.Currency.Hundredths)
		}
	}
	b.findings = repair.OfReadings(readings, b.policy)
	if f, found := repair.InPence(b.item, stated, b.policy); found {
		b.findings = append(b.findings, f)
	}
}

// penceDivisor returns 100 for a tally of prices that are divided by that, and else 1.
func (b *bank) penceDivisor(tally *observe.Tally) float64 {
	isPence := func(f finding.Finding) bool {
		return f.Kind == finding.Pence && f.Repair == finding.Made && (f.Detail == "" || tally.Currency.Hundredths != "" || tally.Currency.Code == "")
	}
	if tally.InPence || tally.Item.IsPrice() && slices.ContainsFunc(b.findings, isPence) {
		b.isDivided = true
		return 100
	}
	return 1
}

// checkedValues returns the bank's prices and counts after their repairs. Of several classes it returns the sum of the market values.
func (b *bank) checkedValues() (values, counts []point, err error) {
	if len(b.classes) > 1 && b.addsClasses() {
		values, err = b.sumOfClasses()
		b.item = vocabulary.Equity
		return values, nil, err
	}
	b.classes = b.classes[:min(len(b.classes), 1)]
	return b.checked(b.series(), "")
}

// addsClasses decides whether the classes are added up, and says so.
func (b *bank) addsClasses() bool {
	var names []string
	for _, class := range b.classes {
		names = append(names, class.Name)
	}
	f := b.policy.OnClasses(names, b.table.Clock == layout.Dates && b.classesDiffer())
	b.findings = append(b.findings, f)
	return f.Repair == finding.Made
}

// classesDiffer reports whether each class has its own market value or count. One that two share on a day is the whole company's.
func (b *bank) classesDiffer() bool {
	item, seen := vocabulary.Shares, map[observe.Observation]int{}
	if b.item == vocabulary.Equity {
		item = b.item
	}
	count, shared := 0, 0
	for i, class := range b.classes {
		own := slices.DeleteFunc(slices.Clone(class.Series), func(s observe.Series) bool { return b.table.Tallies[s.Tally].Item != item })
		if len(own) == 0 {
			return false
		}
		for o := range own[0].All() {
			if other, isSeen := seen[o]; isSeen && other != i {
				shared++
			}
			seen[o] = i
			count++
		}
	}
	return 10*shared < count
}

func (b *bank) sumOfClasses() (sums []point, err error) {
	var all []repair.Class
	for _, class := range b.classes {
		values, counts, err := b.checked(class.Series, class.Name)
		if err != nil {
			return nil, err
		}
		held, _ := carry(stampsOf(values), counts, map[float64]bool{})
		for i := 0; i < len(values) && b.item == vocabulary.Close; i++ {
			values[i].value *= held[i]
		}
		all = append(all, repair.Class{Name: class.Name, Values: observationsOf(values)})
	}
	added, changes := repair.AddUp(all, b.policy)
	b.findings = append(b.findings, changes...)
	lacking := 0
	for _, o := range added {
		if o.Value > 0 {
			sums = append(sums, point{float64(o.Day), o.Value})
		} else {
			lacking++
		}
	}
	if lacking > 0 {
		b.notef(false, "Days on which a class of shares has no market value are left out: %d.", lacking)
	}
	return sums, nil
}

func stampsOf(points []point) []float64 {
	stamps := make([]float64, len(points))
	for i, p := range points {
		stamps[i] = p.stamp
	}
	return stamps
}

// checked returns the prices and the counts in the series of one class, after their repairs.
func (b *bank) checked(all []observe.Series, class string) (prices, counts []point, err error) {
	prices, repeats, err := b.points(all, b.item)
	if repeats > 0 {
		b.notef(false, "Rows that repeat an earlier one are left out: %d.", repeats)
	}
	counts, _, errCounts := b.points(all, vocabulary.Shares)
	splits, _, errSplits := b.points(all, vocabulary.Splits)
	if err = cmp.Or(err, errCounts, errSplits); err != nil {
		return nil, nil, err
	}
	rows := rowsOf{stamps: stampsOf(prices), isDated: b.table.Clock == layout.Dates}
	s := repair.Series{
		Item: b.item, Prices: rows.observations(prices), Counts: rows.observations(counts), Splits: rows.observations(splits),
		Undated: !rows.isDated, RowsAreDays: b.rowsAreDays || b.table.Clock == layout.Times && series.Median(series.Gaps(rows.stamps)) < 4.0/365,
		Statements: sync.OnceValue(func() []int { return b.statements(all, rows) }),
	}
	if tally := b.table.tally(vocabulary.Shares); tally != nil {
		s.AreFilled = repair.AreFilled(len(counts), len(prices), tally.Trap)
	}
	result := repair.Check(s, b.policy)
	for _, f := range result.Findings {
		f.Class = class
		b.findings = append(b.findings, f)
	}
	prices = prices[:0]
	for _, o := range result.Prices {
		prices = append(prices, point{rows.stamp(o.Day), o.Value})
	}
	for i := range counts {
		counts[i].value *= result.CountFactor(rows.day(counts[i].stamp))
	}
	return prices, counts, nil
}

// statements returns the days on which the accounts in some series change.
func (b *bank) statements(all []observe.Series, rows rowsOf) []int {
	quiet := *b // its notes are made elsewhere, and so is a refusal
	quiet.notes = nil
	points, _, _ := quiet.points(all, b.table.debtItem())
	return repair.Changes(rows.observations(points))
}

// rowsOf turns stamps into the days that package repair takes: dates, or else the numbers of the rows that have a price.
type rowsOf struct {
	stamps  []float64
	isDated bool
}

func (r rowsOf) day(stamp float64) int {
	if r.isDated {
		return int(stamp)
	}
	return sort.SearchFloat64s(r.stamps, stamp) + 1
}

func (r rowsOf) stamp(day int) float64 {
	if r.isDated {
		return float64(day)
	}
	return r.stamps[day-1]
}

func (r rowsOf) observations(points []point) (all []observe.Observation) {
	for _, p := range points {
		all = append(all, observe.Observation{Day: r.day(p.stamp), Value: p.value})
	}
	return all
}

// redated returns Worldscope's accounts with the days from which they hold. It reports whether the points are such, and are to be repaired.
func (b *bank) redated(tally *observe.Tally, points []point) (dated []point, ok bool) {
	if tally.Trap != vocabulary.FilledYearly || b.table.Clock != layout.Dates {
		return nil, false
	}
	all := observationsOf(points)
	if !repair.IsRepeated(all) {
		return nil, false
	}
	i := slices.IndexFunc(b.findings, func(f finding.Finding) bool { return f.Kind == finding.Yearly })
	if i < 0 {
		i = len(b.findings)
		b.findings = append(b.findings, b.policy.Yearly(len(repair.Changes(all)) > 1))
	}
	for _, o := range repair.ByLastRow(all) {
		dated = append(dated, point{float64(calendar.AddMonths(o.Day, yearlyLag)), o.Value})
	}
	return dated, b.findings[i].Repair == finding.Made
}

// days returns the day of each row, as findings have them.
func (b *bank) days() []int {
	rows, days := rowsOf{b.stamps, b.table.Clock == layout.Dates}, make([]int, len(b.stamps))
	for i, stamp := range b.stamps {
		days[i] = rows.day(stamp)
	}
	return days
}

// sketch draws the series that a finding is about. Whole is the selection from which the bank was gathered.
func (b *bank) sketch(whole selection, f finding.Finding) *calc.Sketch {
	item := vocabulary.Equity
	switch {
	case f.Kind == finding.Yearly:
		item = vocabulary.Liabilities
	case b.item == vocabulary.Close && b.held[vocabulary.Shares] == nil:
		item = vocabulary.Close
	}
	return repair.Sketch(f, b.policy, item.Label(), func(p repair.Policy) (dots []calc.Dot) {
		under, _ := gather(b.table, whole, p, b.rowsAreDays) // with a refusal it has no rows
		for i, day := range under.days() {
			x := under.values[i]
			switch {
			case item == vocabulary.Liabilities && under.held[item] == nil:
				x = math.NaN()
			case item == vocabulary.Liabilities:
				x = under.held[item][i]
			case item != under.item && under.held[vocabulary.Shares] != nil:
				x *= under.held[vocabulary.Shares][i]
			}
			dots = append(dots, calc.Dot{Day: day, Value: x})
		}
		return dots
	})
}
