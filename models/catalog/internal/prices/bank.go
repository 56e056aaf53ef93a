package prices

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// bank is one bank's rows that have a price, oldest first.
type bank struct {
	table  *Table
	series []observe.Series
	stamps []float64                     // of each row: its date in days, its time, or its number
	values []float64                     // the price, or the equity
	held   map[vocabulary.Item][]float64 // the last value at each row, of the items that the file has: NaN before the first
	notes  []calc.Note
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

// choose takes the series of the bank with a name or, with no name, of the only one.
func (b *bank) choose(name string) error {
	banks := b.table.Banks
	// Any of the bank's names will do: its ticker as well as its number.
	isCalled := func(id layout.ID) bool {
		return strings.EqualFold(id.Value, name) || strings.EqualFold(vocabulary.WithoutMarket(id.Value), name)
	}
	i := slices.IndexFunc(banks, func(found observe.Bank) bool { return strings.EqualFold(found.Name, name) })
	if i < 0 {
		i = slices.IndexFunc(banks, func(found observe.Bank) bool { return slices.ContainsFunc(found.IDs, isCalled) })
	}
	var names []string
	for _, found := range banks {
		names = append(names, found.Name)
	}
	list := calc.Quoted(names, 8)
	switch {
	case i >= 0:
		banks = banks[i : i+1]
	case len(banks) == 1 && (name == "" || names[0] == ""):
	case len(banks) == 1:
		b.notef(true, "The file's only bank is called %s, not %s.", list, calc.Quote(name))
	case name != "" || !followEachOther(banks):
		return calc.Refuse("bank", "must name one of the file's %d banks: %s", len(names), list)
	default:
		b.notef(true, "The file names %s, one after the other, and they are taken to be one bank.%s",
			list, calc.Advise(" If they are not, choose one under %s.", calc.InputCalled("bank", "“Bank”")))
	}
	b.series = slices.Clone(b.table.Common)
	for _, found := range banks {
		b.series = append(b.series, found.Series...)
	}
	return nil
}

// followEachOther reports whether no two banks have rows in the same time, as when one has changed its name.
func followEachOther(banks []observe.Bank) bool {
	var spans []observe.Series
	for _, b := range banks {
		if first, last, ok := (&observe.Content{Common: b.Series}).Span(); ok {
			spans = append(spans, observe.Series{First: first, Last: last})
		}
	}
	slices.SortFunc(spans, func(a, b observe.Series) int { return cmp.Compare(a.First, b.First) })
	for i := 1; i < len(spans); i++ {
		if spans[i].First <= spans[i-1].Last {
			return false
		}
	}
	return true
}

// points returns the bank's observations of an item, oldest first and one for each stamp, and counts those that repeat one.
// Those of one stamp must not contradict each other.
func (b *bank) points(item vocabulary.Item) (all []point, repeats int, err error) {
	t, zeros := b.table, 0
	for _, s := range b.series {
		tally := &t.Tallies[s.Tally]
		if tally.Item != item || !tally.Used() {
			continue
		}
		for o := range s.All() {
			p := point{float64(o.Day), o.Value / t.divisor(tally)}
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

// gather collects a bank's rows by date.
func (b *bank) gather(name string) error {
	if err := b.choose(name); err != nil {
		return err
	}
	priced, repeats, err := b.points(b.table.valueItem())
	if err != nil {
		return err
	}
	if priced == nil {
		return calc.Refuse("bank", "has no row with a price")
	}
	for _, p := range priced {
		b.stamps, b.values = append(b.stamps, p.stamp), append(b.values, p.value)
	}
	if repeats > 0 {
		b.notef(false, "Rows that repeat an earlier one are left out: %d.", repeats)
	}
	unpriced := map[float64]bool{}
	for _, tally := range b.table.tallies()[1:] {
		points, _, err := b.points(tally.Item)
		if err != nil {
			return err
		}
		b.carry(roleOf(tally.Item), points, unpriced)
	}
	if len(unpriced) > 0 {
		b.notef(false, "Rows without a price: %d. What they hold counts from the next row that has one.", len(unpriced))
	}
	b.deriveLiabilities()
	if b.table.Clock == layout.Rows {
		b.stamps = calc.Linspace(1, float64(len(b.stamps)), len(b.stamps))
	}
	return nil
}

// carry gives each row the last of an item's points, and adds the stamps of those that have no row to unpriced.
func (b *bank) carry(item vocabulary.Item, points []point, unpriced map[float64]bool) {
	held, current, carried := make([]float64, len(b.stamps)), point{math.NaN(), math.NaN()}, 0
	for i, stamp := range b.stamps {
		for ; len(points) > 0 && points[0].stamp <= stamp; points = points[1:] {
			if current = points[0]; current.stamp < stamp {
				unpriced[current.stamp] = true
			}
		}
		if held[i] = current.value; current.stamp < stamp {
			carried++
		}
	}
	b.held[item] = held
	if carried > 0 {
		b.notef(false, "Empty cells of %s take the last value before them: %d.", finding.ItemName(item), carried)
	}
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
