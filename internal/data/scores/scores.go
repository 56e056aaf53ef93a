// Package scores holds what a backtest reads: tables of banks' scores or spreads, and lists of failures. It links them by their ids.
package scores

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// The inputs of a backtest that its page, its command and its recipes know, beside calc.KeyFile for the scores.
const (
	KeyEvents   = "events"
	KeySpreads  = "spreads"
	KeyMeasures = "measures"
	KeyFocus    = "focus"
)

// Table has a row for each bank and date. A bank's rows stand together, the oldest first.
type Table struct {
	Banks   []Bank
	Days    []int32 // of each row
	Columns []Column

	Repeats     int // rows that a later one of the same bank and date replaces, with other numbers
	FirstRepeat Place
}

// Place is a row of a Table.
type Place struct{ Bank, Day int }

// Bank is one of a table's.
type Bank struct {
	Label      string // for people; it has the strong id if another bank has the same name
	IDs        []layout.ID
	First, End int // of its rows

	// IsSeveral is set if its rows repeat their dates with other numbers, as they do when several banks have one name.
	IsSeveral bool
}

// Column is one of the scores that were asked for.
type Column struct {
	Label  string
	IsFlag bool
	Values []float64 // for each row; NaN where it has none
}

// Column returns the score or the flag with a label, or nil.
func (t *Table) Column(label string, isFlag bool) *Column {
	i := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Label == label && c.IsFlag == isFlag })
	if i < 0 {
		return nil
	}
	return &t.Columns[i]
}

// Of returns the table of what has been read for some layout.Scores.
func Of(read *observe.Table) *Table {
	t := &Table{Days: make([]int32, 0, read.Rows)}
	columnOf := make([]int, len(read.Tallies))
	for i, tally := range read.Tallies {
		isFlag := tally.Item == vocabulary.Flag
		if t.Column(tally.Label, isFlag) == nil {
			t.Columns = append(t.Columns, Column{Label: tally.Label, IsFlag: isFlag, Values: make([]float64, 0, read.Rows)})
		}
		columnOf[i] = slices.IndexFunc(t.Columns, func(c Column) bool { return c.Label == tally.Label && c.IsFlag == isFlag })
	}

	firms := joinRenamed(read.Banks)
	names := map[string]int{}
	for _, firm := range firms {
		names[dataset.Folded("", firm.Name)]++
	}
	observations := make([][]observe.Observation, len(t.Columns))
	for _, firm := range firms {
		for column := range observations {
			observations[column] = observations[column][:0]
		}
		for _, series := range firm.Series {
			column := columnOf[series.Tally]
			observations[column] = slices.AppendSeq(observations[column], series.All())
		}
		bank := Bank{Label: firm.Name, IDs: dataset.IDsOf(firm)}
		if firm.Firm != "" && names[dataset.Folded("", firm.Name)] > 1 {
			bank.Label += " (" + firm.Firm + ")"
		}
		t.add(bank, observations)
	}
	return t
}

// joinRenamed makes one bank of those that have one strong id under several names.
// It does the same for names that differ only in case or punctuation, if they have no such id.
func joinRenamed(banks []observe.Bank) []observe.Bank {
	type key struct{ firm, name string }
	var joined []observe.Bank
	places := map[key]int{}
	for _, b := range banks {
		k := key{firm: dataset.Folded("", b.Firm)}
		if k.firm == "" {
			k.name = cmp.Or(dataset.Folded("", b.Name), b.Name)
		}
		at, isKnown := places[k]
		if !isKnown || k.firm == "" && sharesDates(joined[at], b) {
			places[k] = len(joined)
			joined = append(joined, b)
			continue
		}
		joined[at].IDs = slices.Concat(dataset.IDsOf(joined[at]), dataset.IDsOf(b))
		joined[at].Series = slices.Concat(joined[at].Series, b.Series)
	}
	return joined
}

// sharesDates reports whether two banks have a row on one date. BRK.A and BR-KA are then two banks.
func sharesDates(a, b observe.Bank) bool {
	days := map[int]bool{}
	for _, series := range a.Series {
		for o := range series.All() {
			days[o.Day] = true
		}
	}
	for _, series := range b.Series {
		for o := range series.All() {
			if days[o.Day] {
				return true
			}
		}
	}
	return false
}

// add appends a bank's rows, from its observations in each column. Of several on one date, the last counts.
func (t *Table) add(bank Bank, observations [][]observe.Observation) {
	byDay := func(a, b observe.Observation) int { return cmp.Compare(a.Day, b.Day) }
	for _, column := range observations {
		if !slices.IsSortedFunc(column, byDay) {
			slices.SortStableFunc(column, byDay)
		}
	}

	bank.First = len(t.Days)
	repeats := 0
	next := make([]int, len(observations)) // in each column
	for {
		day := math.MaxInt
		for i, column := range observations {
			if next[i] < len(column) {
				day = min(day, column[next[i]].Day)
			}
		}
		if day == math.MaxInt {
			break
		}
		differs := false
		for i, column := range observations {
			x := math.NaN()
			for first := next[i]; next[i] < len(column) && column[next[i]].Day == day; next[i]++ {
				differs = differs || next[i] > first && cmp.Compare(x, column[next[i]].Value) != 0
				x = column[next[i]].Value
			}
			t.Columns[i].Values = append(t.Columns[i].Values, x)
		}
		t.Days = append(t.Days, int32(day))
		if !differs {
			continue
		}
		if t.Repeats+repeats == 0 {
			t.FirstRepeat = Place{len(t.Banks), day}
		}
		repeats++
	}
	bank.End = len(t.Days)
	// One corrected row among many does not make two banks.
	bank.IsSeveral = repeats > 1 || repeats == 1 && bank.End-bank.First <= 4
	t.Repeats += repeats
	t.Banks = append(t.Banks, bank)
}
