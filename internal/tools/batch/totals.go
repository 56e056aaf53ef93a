package batch

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/record"
)

// KeyBy is the option that names the column to group by.
const KeyBy = "by"

// Totals adds up rows of results, as their outputs declare, for each value of one column and for all.
type Totals struct {
	columns []Column
	by      int   // the column, or -1
	summed  []int // the columns that have a total
	weights []int // for each of those, the column that weights its mean, or -1 for a sum
	groups  []*group
	byName  map[string]*group
	all     *group
}

type group struct {
	name         string
	rows, failed int
	totals       []total
}

type total struct {
	sum, weight float64
	lacking     int // rows without a value
}

// HasTotals reports whether any output of a calculator can be added up.
func HasTotals(c *calc.Calculator) bool {
	return slices.ContainsFunc(c.Outputs, func(o calc.Output) bool { return o.Sum })
}

// FindColumn returns the index of the column with a name or a position from 1, or that feeds the input with that key.
func FindColumn(columns []Column, name string) (int, error) {
	i := slices.IndexFunc(columns, func(c Column) bool { return strings.EqualFold(c.Name, name) })
	if i < 0 && name != "" {
		i = slices.IndexFunc(columns, func(c Column) bool { return c.Input == name })
	}
	if n, err := strconv.Atoi(name); i < 0 && err == nil && n <= len(columns) {
		i = n - 1
	}
	if i < 0 {
		var names []string
		for _, c := range columns {
			names = append(names, c.Name)
		}
		return -1, &calc.FieldError{Key: KeyBy, Value: name, Problem: "must be a column's heading or position; there are " + calc.Quoted(names, 20)}
	}
	return i, nil
}

// NewTotals returns empty totals, grouped by a column or, for -1, not at all.
func NewTotals(columns []Column, by int) *Totals {
	t := &Totals{columns: columns, by: by, byName: map[string]*group{}}
	first := func(key string) int { // its standard error may follow
		return slices.IndexFunc(columns, func(c Column) bool { return c.Output != nil && c.Output.Key == key })
	}
	for _, sums := range []bool{true, false} {
		for i, c := range columns {
			if o := c.Output; o != nil && first(o.Key) == i && o.Sum == sums && (sums || first(o.MeanBy) >= 0) {
				t.summed, t.weights = append(t.summed, i), append(t.weights, first(o.MeanBy))
			}
		}
	}
	t.all = &group{name: "All", totals: make([]total, len(t.summed))}
	return t
}

// Add takes some rows of results. A row with an error is only counted.
func (t *Totals) Add(chunk *Chunk) {
	for i := range chunk.Len() {
		row := chunk.Row(i)
		t.add(t.all, row)
		if t.by >= 0 {
			t.add(t.group(row.Text(t.columns, t.by)), row)
		}
	}
}

// group returns the group with a name, which may be new.
func (t *Totals) group(name string) *group {
	g := t.byName[name]
	if g == nil {
		g = &group{name: name, totals: make([]total, len(t.summed))}
		t.byName[name], t.groups = g, append(t.groups, g)
	}
	return g
}

func (t *Totals) add(g *group, row Row) {
	if row.Failed() {
		g.failed++
		return
	}
	g.rows++
	for k, column := range t.summed {
		value, ok := row.Value(column)
		weight := calc.Value{Number: 1}
		if t.weights[k] >= 0 && ok {
			weight, ok = row.Value(t.weights[k])
		}
		total := &g.totals[k]
		if !ok {
			total.lacking++
			continue
		}
		total.sum += weight.Number * value.Number
		total.weight += weight.Number
	}
}

// FirstTotal is the index of the first total among a Table's columns.
const FirstTotal = 3

// Table returns a row for each group, in the file's order, and last one for all. Its columns' Keys are their headings in CSV.
func (t *Totals) Table() calc.Table {
	by := "group"
	if t.by >= 0 {
		by = cmp.Or(t.columns[t.by].Name, by)
	}
	table := calc.Table{Columns: []calc.Axis{{Name: by, Key: by}, {Name: "Rows", Key: "rows", Unit: calc.Count}, {Name: "Left out", Key: "errors", Unit: calc.Count}}}
	for _, column := range t.summed {
		o := t.columns[column].Output
		name := o.FullLabel()
		if !o.Sum {
			name += ", mean"
		}
		table.Columns = append(table.Columns, calc.Axis{Name: name, Key: o.Key, Unit: o.Unit})
	}
	for _, g := range append(slices.Clip(t.groups), t.all) {
		row := []calc.Value{{Text: cmp.Or(g.name, "(empty)")}, calc.Cell(float64(g.rows)), calc.Cell(float64(g.failed))}
		for k, total := range g.totals {
			switch {
			case total.lacking > 0 || g.rows == 0:
				row = append(row, calc.Value{Missing: fmt.Sprintf("%d rows have no value", total.lacking+g.failed)})
			case t.weights[k] < 0:
				row = append(row, calc.Cell(total.sum))
			case total.weight == 0:
				row = append(row, calc.Value{Missing: "the weights are zero"})
			default:
				row = append(row, calc.Cell(total.sum/total.weight))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// Records returns a Table of totals as the rows of a file, each with the batch's origin.
func Records(table calc.Table, origin Origin) [][]string {
	records := make([][]string, len(table.Rows)+1)
	var measures []record.Measure
	var results []record.Result
	for i, column := range table.Columns {
		records[0] = append(records[0], column.Key)
		for r, row := range table.Rows {
			records[r+1] = append(records[r+1], row[i].Written())
		}
		if i >= FirstTotal {
			results = append(results, record.Result{Column: column.Key, Output: calc.Output{Label: column.Name}})
			measures = append(measures, record.Measure{Column: column.Key, Unit: column.Unit})
		}
	}
	records[0] = append(records[0], record.Distinct(records[0], record.ModelColumn, record.IdleColumn, record.VersionColumn, record.QuantityColumn, record.UnitsColumn, OptionsColumn)...)
	about := []string{origin.Model, origin.Idle, origin.Version, record.Quantities(results), record.Units(measures), origin.Options}
	for r := range table.Rows {
		records[r+1] = append(records[r+1], about...)
	}
	return records
}
