// Package prices prepares one bank's series for a fit: it reads a file of
// prices or market values, checks each column against what its quantity can
// do, and carries accounts and rates forward to the rows that have a price.
//
// It reads the inputs of source.Options, and bank, shares, liabilities, rate,
// steps, maturity, from, until and periods_per_year.
package prices

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/number"
)

// Needs says what a price file must have.
var Needs = calc.Messagef("this calculator needs one bank's closing price%s or market value%s on each row, with its date%s",
	table.KeyHint("close"), table.KeyHint("equity"), calc.Advise("; without dates, give %s", calc.InputName("periods_per_year")))

// held are the quantities whose last value holds until the next.
var held = []string{"shares", "rate", "liabilities", "total_assets"}

// Roles returns the columns of a price file.
func Roles(in calc.Values) []table.Role {
	price := table.Role{Key: "close", Label: "Closing price", Quantity: "close", Unit: calc.Money, PerShare: true, Required: true, Positive: true}
	equity := table.Role{Key: "equity", Label: "Market value of equity", Quantity: "equity", Unit: calc.Money, Positive: true}
	// Of a file that has both, a number of shares asks for the price.
	first, second := equity, price
	if in.Has("shares") {
		first, second = price, equity
	}
	second.InsteadOf = first.Key
	return []table.Role{
		{Key: "date", Label: "Date", Quantity: "date", Kind: table.Date, Required: !in.Has("periods_per_year"), Sought: true},
		{Key: "time", Label: "Time in years", Quantity: "time", Unit: calc.Years, InsteadOf: "date"},
		first, second,
		{Key: "shares", Label: "Shares outstanding", Quantity: "shares", Unit: calc.Count, Positive: true, Sparse: true},
		{Key: "liabilities", Label: "Total liabilities", Quantity: "liabilities", Unit: calc.Money, Positive: true, Sparse: true, Entered: in.Has("liabilities")},
		{Key: "total_assets", Label: "Total assets", Quantity: "total_assets", Unit: calc.Money, Positive: true, Sparse: true},
		{Key: "rate", Label: "Riskless rate", Quantity: "rate", Unit: calc.Percent, Sparse: true, Range: in.Calculator().Input("rate").Range},
		{Key: "bank", Label: "Bank", Quantity: "bank", Kind: table.Text, Sparse: true},
	}
}

// file is one bank's rows that have a price, oldest first.
type file struct {
	table  *table.Table
	stamps []float64            // of each row: its date in days, its time, or its number
	values []float64            // the price, or the equity
	held   map[string][]float64 // for each column of those: NaN before its first value
	notes  []calc.Note
}

// valueColumn returns the column of prices, or of equity.
func valueColumn(t *table.Table) *table.Column { return cmp.Or(t.Column("close"), t.Column("equity")) }

// stampsOf returns each row's date or time; without either, its number from 1.
func stampsOf(t *table.Table) []float64 {
	if c := cmp.Or(t.Column("date"), t.Column("time")); c != nil {
		return c.Values
	}
	return calc.Linspace(1, float64(t.Len()), t.Len())
}

// format writes a stamp.
func format(t *table.Table, stamp float64) string {
	switch {
	case t.Column("date") != nil:
		return cells.FormatDate(stamp)
	case t.Column("time") == nil:
		return "row " + number.Exact(math.Round(stamp))
	}
	return number.Exact(stamp)
}

// banks returns the rows of each name in the column bank, oldest first, and the names in the file's order.
func banks(t *table.Table) (names []string, rows map[string][]int) {
	stamps, c := stampsOf(t), t.Column("bank")
	rows = map[string][]int{}
	name, run := "", []int(nil)
	flush := func() {
		if _, known := rows[name]; !known && run != nil {
			names = append(names, name)
		}
		if run != nil {
			rows[name], run = append(rows[name], run...), nil
		}
	}
	for row, stamp := range stamps {
		if math.IsNaN(stamp) {
			continue
		}
		if c != nil && t.Cell(row, c.Index) != name && t.Cell(row, c.Index) != "" {
			flush()
			name = t.Cell(row, c.Index)
		}
		run = append(run, row)
	}
	flush()
	if len(names) > 2 && NamesRows(t) {
		names, rows = []string{""}, map[string][]int{"": merged(rows)}
	}
	for _, list := range rows {
		sortRows(list, stamps)
	}
	return names, rows
}

// NamesRows reports whether the column bank names the rows: it changes on most, and so does the date.
func NamesRows(t *table.Table) bool {
	names, days := map[string]bool{}, map[float64]bool{}
	for row, stamp := range stampsOf(t)[:min(t.Len(), 1000)] {
		names[t.Cell(row, t.Column("bank").Index)], days[stamp] = true, true
	}
	return len(names) > 2 && 2*len(names) > min(t.Len(), 1000) && len(days) >= len(names)
}

func merged(rows map[string][]int) (all []int) {
	for _, list := range rows {
		all = append(all, list...)
	}
	return all
}

func sortRows(rows []int, stamps []float64) {
	slices.SortFunc(rows, func(a, b int) int { return cmp.Or(cmp.Compare(stamps[a], stamps[b]), a-b) })
}

func (f *file) notef(warning bool, format string, args ...any) {
	note := calc.NewNote(format, args...)
	note.Warning = warning
	f.notes = append(f.notes, note)
}

// choose returns the rows of the bank with a name or, with no name, of the only one.
func (f *file) choose(name string) ([]int, error) {
	t, stamps := f.table, stampsOf(f.table)
	names, rows := banks(t)
	if len(names) == 1 && (name == "" || names[0] == "") {
		return rows[names[0]], nil
	}
	// Any of the bank's names will do: its ticker as well as its number.
	for _, index := range append([]int{t.Column("bank").Index}, t.Headed("bank")...) {
		for _, id := range names {
			if name != "" && slices.ContainsFunc(rows[id], func(row int) bool { return strings.EqualFold(t.Cell(row, index), name) }) {
				return rows[id], nil
			}
		}
	}
	list := calc.Quoted(names, 8)
	if len(names) == 1 {
		f.notef(true, "The file's only bank is called %s, not %s.", list, calc.Quote(name))
		return rows[names[0]], nil
	}
	all := merged(rows)
	sortRows(all, stamps)
	changes := 0
	for i := 1; i < len(all); i++ {
		if t.Cell(all[i], t.Column("bank").Index) != t.Cell(all[i-1], t.Column("bank").Index) {
			changes++
		}
	}
	if name != "" || changes >= len(names) {
		return nil, calc.Refuse("bank", "must name one of the file's %d banks: %s", len(names), list)
	}
	f.notef(true, "The file names %s, one after the other, and they are taken to be one bank.%s",
		list, calc.Advise(" If they are not, choose one under %s.", calc.InputCalled("bank", "“Bank”")))
	return all, nil
}

// gather collects a bank's rows by date. Those of one date must not contradict each other.
func (f *file) gather(bank string) error {
	t := f.table
	rows, err := f.choose(bank)
	if err != nil {
		return err
	}
	stamps, columns := stampsOf(t), []*table.Column{valueColumn(t)}
	for _, key := range held {
		if c := t.Column(key); c != nil {
			columns = append(columns, c)
		}
	}
	series, carried := make([][]float64, len(columns)), make([]int, len(columns))
	current, from := slices.Repeat([]float64{math.NaN()}, len(columns)), slices.Repeat([]int{-1}, len(columns))
	var repeats, unpriced int
	for i, row := range rows {
		for k, c := range columns {
			today := from[k] >= 0 && stamps[from[k]] == stamps[row]
			switch x := c.Values[row]; {
			case math.IsNaN(x):
			case !today:
				current[k], from[k] = x, row
			case x != current[k]:
				return calc.Refuse(calc.KeyFile, "has different rows for %s, on lines %d and %d; it must hold one bank, with one row a date",
					format(t, stamps[row]), t.Line(from[k]), t.Line(row))
			case k == 0:
				repeats++
			}
		}
		switch {
		case i+1 < len(rows) && stamps[rows[i+1]] == stamps[row]:
		case from[0] < 0 || stamps[from[0]] != stamps[row]:
			unpriced++
		default:
			f.stamps = append(f.stamps, stamps[row])
			for k := range columns {
				if series[k] = append(series[k], current[k]); from[k] >= 0 && stamps[from[k]] != stamps[row] {
					carried[k]++
				}
			}
		}
	}
	if f.values = series[0]; f.values == nil {
		return calc.Refuse("bank", "has no row with a price")
	}
	if repeats > 0 {
		f.notef(false, "Rows that repeat an earlier one are left out: %d.", repeats)
	}
	if unpriced > 0 {
		f.notef(false, "Rows without a price: %d. What they hold counts from the next row that has one.", unpriced)
	}
	for k, c := range columns[1:] {
		if f.held[c.Key] = series[k+1]; carried[k+1] > 0 {
			f.notef(false, "Empty cells of %s take the last value before them: %d.", c.Name(), carried[k+1])
		}
	}
	return nil
}
