package prices

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// bank is one bank's rows that have a price, oldest first.
type bank struct {
	table *Table
	selection
	item   vocabulary.Item // of the values: the price per share, or the equity
	stamps []float64       // of each row: its date in days, its time, or its number
	values []float64
	held   map[vocabulary.Item][]float64 // the last value at each row, of the items that the file has: NaN where none holds
	notes  []calc.Note

	policy      repair.Policy
	rowsAreDays bool // if they have no dates
	isDivided   bool // by 100, as prices in pence are
	findings    []finding.Finding
}

// point is an observation at a stamp.
type point struct{ stamp, value float64 }

// format writes a stamp.
func (t *Table) format(stamp float64) string {
	switch t.Clock {
	case layout.Times:
		return number.Exact(stamp)
	case layout.Rows:
		return "row " + number.Exact(math.Round(stamp))
	default:
		return t.When(int(stamp))
	}
}

func (b *bank) notef(warning bool, format string, args ...any) {
	note := calc.NewNote(format, args...)
	note.Warning = warning
	b.notes = append(b.notes, note)
}

// points returns the observations of an item in some series, oldest first and one for each stamp, and counts those that repeat one.
// Those of one stamp must not contradict each other.
func (b *bank) points(series []observe.Series, item vocabulary.Item) (all []point, repeats int, err error) {
	t, zeros := b.table, 0
	for _, s := range series {
		tally := &t.Tallies[s.Tally]
		if tally.Item != item || !tally.Used() {
			continue
		}
		divisor := t.divisor(tally) * b.penceDivisor(tally)
		for o := range s.All() {
			p := point{float64(o.Day), o.Value / divisor}
			if t.Clock == layout.Times {
				p.stamp = t.Times[o.Day]
			}
			if p.value > 0 || item == vocabulary.Rate || item == vocabulary.BookEquity {
				all = append(all, p)
			} else if !item.IsPrice() {
				zeros++
			}
		}
	}
	if err := b.judgeZeros(roleOf(item), zeros, zeros+len(all)); err != nil {
		return nil, 0, err
	}
	slices.SortStableFunc(all, func(x, y point) int { return cmp.Compare(x.stamp, y.stamp) })
	count := len(all)
	all = slices.Compact(all)
	for i := 1; i < len(all); i++ {
		if all[i].stamp == all[i-1].stamp {
			return nil, 0, calc.Refuse(calc.KeyFile, "has different rows for %s, in which %s is %s and %s; it must hold one bank, with one row a date",
				t.format(all[i].stamp), finding.ItemName(roleOf(item)), number.Exact(all[i-1].value), number.Exact(all[i].value))
		}
	}
	return all, count - len(all), nil
}

// judgeZeros warns of debts of zero, which this fit cannot take, and refuses many.
func (b *bank) judgeZeros(item vocabulary.Item, zeros, total int) error {
	switch name := finding.ItemName(item); {
	case zeros == 0:
	case 4*zeros >= total:
		return calc.Refuse(calc.KeyFile, "has %d zeros among its %d numbers for %s, which must be above zero", zeros, total, name)
	default:
		b.notef(true, "Cells of %s that are zero, and count as empty: %d.", name, zeros)
	}
	return nil
}

// gather collects the rows of a table's selection by date, and repairs them under a policy.
func gather(t *Table, s selection, policy repair.Policy, rowsAreDays bool) (*bank, error) {
	b := &bank{table: t, selection: s, item: t.valueItem(), held: map[vocabulary.Item][]float64{}, notes: slices.Clone(s.doubts), policy: policy, rowsAreDays: rowsAreDays}
	b.checkReadings()
	priced, counts, err := b.checkedValues()
	if err != nil {
		return b, err
	}
	if len(priced) == 0 {
		return b, calc.Refuse("bank", "has no row with a price")
	}
	for _, p := range priced {
		b.stamps = append(b.stamps, p.stamp)
		b.values = append(b.values, p.value)
	}
	unpriced := map[float64]bool{}
	for _, tally := range t.tallies()[1:] {
		points := counts
		if tally.Item != vocabulary.Shares {
			points, _, err = b.points(b.series(), tally.Item)
			if err != nil {
				return b, err
			}
		}
		b.hold(tally, points, unpriced)
	}
	if len(unpriced) > 0 {
		b.notef(false, "Rows without a price: %d. What they hold counts from the next row that has one.", len(unpriced))
	}
	b.deriveLiabilities()
	if t.Clock == layout.Rows {
		b.stamps = calc.Linspace(1, float64(len(b.stamps)), len(b.stamps))
	}
	return b, nil
}

// series returns those of the bank's classes, and those of no bank.
func (b *bank) series() []observe.Series {
	all := slices.Clone(b.table.Common)
	for _, class := range b.classes {
		all = append(all, class.Series...)
	}
	return all
}

// hold gives the rows the points of a tally's item.
func (b *bank) hold(tally *observe.Tally, points []point, unpriced map[float64]bool) {
	item := roleOf(tally.Item)
	if item == vocabulary.Shares && len(b.classes) > 1 {
		return
	}
	if dated, isYearly := b.redated(tally, points); isYearly {
		b.held[item], _ = carry(b.stamps, dated, map[float64]bool{})
		return
	}
	held, carried := carry(b.stamps, points, unpriced)
	b.held[item] = held
	if carried > 0 {
		b.notef(false, "Empty cells of %s take the last value before them: %d.", finding.ItemName(item), carried)
	}
	if item == vocabulary.Rate && b.table.Clock == layout.Dates {
		b.expireRates(points)
	}
}

// expireRates takes their rate from the rows for which the last one is too old.
func (b *bank) expireRates(points []point) {
	on := dataset.NewRates(observationsOf(points)).On()
	for i, stamp := range b.stamps {
		rate, holds := on(int(stamp))
		if !holds {
			rate = math.NaN()
		}
		b.held[vocabulary.Rate][i] = rate
	}
	if len(points) == 1 {
		b.notes = append(b.notes, finding.Finding{Kind: finding.SingleRate, First: int(points[0].stamp)}.Note())
	}
}

// carry returns the last of some points at each of some stamps, and counts those that are older than their stamp.
// It adds the stamps of the points that have no row to unpriced.
func carry(stamps []float64, points []point, unpriced map[float64]bool) (held []float64, carried int) {
	held = make([]float64, len(stamps))
	current := point{math.NaN(), math.NaN()}
	for i, stamp := range stamps {
		for len(points) > 0 && points[0].stamp <= stamp {
			current = points[0]
			points = points[1:]
			if current.stamp < stamp {
				unpriced[current.stamp] = true
			}
		}
		held[i] = current.value
		if current.stamp < stamp {
			carried++
		}
	}
	return held, carried
}

func (b *bank) deriveLiabilities() {
	book := b.held[vocabulary.BookEquity]
	if book == nil {
		return
	}
	liabilities := make([]float64, len(book))
	for i, assets := range b.held[vocabulary.TotalAssets] {
		liabilities[i] = assets - book[i]
	}
	b.held[vocabulary.Liabilities] = liabilities
}
