package batch

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/record"
)

// KeyBy is the option that names the column to group by.
const KeyBy = "by"

// MaxGroups bounds the memory that totals take.
const MaxGroups = 100_000

// Totals adds up rows of results, as their outputs declare, for each value of one column and for all.
type Totals struct {
	columns   []Column
	by        int   // the column, or -1
	summed    []int // the columns that have a total
	weights   []int // for each of those, the column that weights its mean, or -1 for a sum
	groups    []*group
	byName    map[string]*group // in lower case
	all       *group
	kinds     map[string]int // numbers the causes of the rows' warnings
	totalRows int            // of the file, which are left out
}

type group struct {
	name         string
	rows, failed int
	warned       int // rows that have a warning
	totals       []total
	tallies      []tally
}

type total struct {
	sum, weight float64
	size        float64 // the sum of the absolute values
	lacking     int     // rows without a value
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
		return -1, &calc.FieldError{Key: KeyBy, Value: name, Problem: "must be a column's heading or position; there are " + calc.Quoted(names, mostListed)}
	}
	return i, nil
}

// NewTotals returns empty totals, grouped by a column or, for -1, not at all.
func NewTotals(columns []Column, by int) *Totals {
	t := &Totals{columns: columns, by: by, byName: map[string]*group{}, kinds: map[string]int{}}
	first := func(key string) int { // its standard error may follow
		return slices.IndexFunc(columns, func(c Column) bool { return c.Output != nil && c.Output.Key == key })
	}
	var sums, means []int
	for i, c := range columns {
		if c.Output == nil || first(c.Output.Key) != i {
			continue
		}
		if c.Output.Sum {
			sums = append(sums, i)
		} else if first(c.Output.MeanBy) >= 0 {
			means = append(means, i)
		}
	}
	t.summed = slices.Concat(sums, means)
	for _, i := range t.summed {
		t.weights = append(t.weights, first(columns[i].Output.MeanBy))
	}
	t.all = &group{name: "All", totals: make([]total, len(t.summed))}
	return t
}

// HasSums reports whether any of the columns has a total.
func (t *Totals) HasSums() bool { return len(t.summed) > 0 }

// Add takes some rows of results. A row with an error is only counted, and so is one that is a total.
// It refuses more than MaxGroups groups.
func (t *Totals) Add(chunk *Chunk) error {
	for i := range chunk.Len() {
		row := chunk.Row(i)
		if row.Remarks().IsTotal {
			t.totalRows++
			continue
		}
		groups := []*group{t.all}
		if t.by >= 0 {
			g, err := t.group(row.Text(t.columns, t.by))
			if err != nil {
				return err
			}
			groups = append(groups, g)
		}
		warnings := row.Remarks().warnings()
		kinds := t.kindsOf(warnings)
		for _, g := range groups {
			t.add(g, row)
			t.addWarnings(g, row, warnings, kinds)
		}
	}
	return nil
}

// group returns the group with a name, whatever its letter case. A new one keeps that spelling.
func (t *Totals) group(name string) (*group, error) {
	key := strings.ToLower(strings.ToUpper(name)) // a letter may have two small forms
	if g := t.byName[key]; g != nil {
		return g, nil
	}
	if len(t.groups) == MaxGroups {
		const problem = "has more than 100,000 different values, and totals can have no more groups than that. Group by a column that has fewer, or use the rows themselves"
		heading := t.columns[t.by].Name
		return nil, calc.NewRefusal(KeyBy, heading, problem).OnPage(calc.Messagef("the column %s", calc.Quote(heading)), problem)
	}
	g := &group{name: name, totals: make([]total, len(t.summed))}
	t.byName[key] = g
	t.groups = append(t.groups, g)
	return g, nil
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
		total.size += math.Abs(value.Number)
	}
}

// FirstTotal is the index of the first total among a Table's columns.
const FirstTotal = 3

// Table returns a row for each group, in the file's order, and last one for all. Its last column counts the rows that have a warning.
func (t *Totals) Table() calc.Table {
	table := calc.Table{Columns: t.headings()}
	for _, g := range t.groupsAndAll() {
		table.Rows = append(table.Rows, t.values(g))
	}
	return table
}

func (t *Totals) groupsAndAll() []*group { return append(slices.Clip(t.groups), t.all) }

// headings returns the columns of the Table. Their Keys are their headings in CSV.
func (t *Totals) headings() []calc.Axis {
	by := "group"
	if t.by >= 0 {
		by = cmp.Or(t.columns[t.by].Name, by)
	}
	headings := []calc.Axis{{Name: by, Key: by}, {Name: "Rows", Key: "rows", Unit: calc.Count}, {Name: "Left out", Key: "errors", Unit: calc.Count}}
	for _, column := range t.summed {
		o := t.columns[column].Output
		name := o.FullLabel()
		if !o.Sum {
			name += ", mean"
		}
		headings = append(headings, calc.Axis{Name: name, Key: o.Key, Unit: o.Unit})
	}
	return append(headings, calc.Axis{Name: "Rows with a warning", Key: "warnings", Unit: calc.Count})
}

// values returns a group's row of the Table.
func (t *Totals) values(g *group) []calc.Value {
	row := []calc.Value{{Text: cmp.Or(g.name, "(empty)")}, calc.Cell(float64(g.rows)), calc.Cell(float64(g.failed))}
	for k, total := range g.totals {
		switch {
		case total.lacking > 0 || g.rows == 0:
			row = append(row, calc.Value{Missing: "no value in " + calc.CountRows(total.lacking+g.failed)})
		case t.weights[k] < 0:
			row = append(row, calc.Cell(total.sum))
		case total.weight == 0:
			row = append(row, calc.Value{Missing: "the weights are zero"})
		default:
			row = append(row, calc.Cell(total.sum/total.weight))
		}
	}
	return append(row, calc.Cell(float64(g.warned)))
}

// Records returns the lines of a file, one at a time: the Table, with each group's warnings and the batch's origin.
func (t *Totals) Records(origin Origin) iter.Seq[[]string] {
	var header []string
	var measures []record.Measure
	var results []record.Result
	for i, column := range t.headings() {
		header = append(header, column.Key)
		if i >= FirstTotal && i < FirstTotal+len(t.summed) {
			results = append(results, record.Result{Column: column.Key, Output: calc.Output{Label: column.Name}})
			measures = append(measures, record.Measure{Column: column.Key, Unit: column.Unit})
		}
	}
	header = append(header, record.Distinct(header, "note", record.ModelColumn, record.IdleColumn, record.VersionColumn, record.QuantityColumn, record.UnitsColumn, OptionsColumn)...)
	about := []string{origin.Model, origin.Idle, origin.Version, record.Quantities(results), record.ScaledUnits(measures, origin.Scale), origin.Options}
	return func(yield func([]string) bool) {
		if !yield(header) {
			return
		}
		for _, g := range t.groupsAndAll() {
			if !yield(append(t.texts(g), about...)) {
				return
			}
		}
	}
}

// texts returns a group's values as a file holds them, and then its note.
func (t *Totals) texts(g *group) []string {
	var texts, notes []string
	for _, value := range t.values(g) {
		texts = append(texts, value.Written())
	}
	for _, warning := range t.warningsOf(g) {
		notes = append(notes, warning.Line())
	}
	if g == t.all && t.totalRows > 0 {
		notes = append(notes, "Left out as the total of other rows: "+calc.CountRows(t.totalRows)+".")
	}
	return append(texts, strings.Join(notes, " "))
}
