package study

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/rank"
)

// Results is the table, or as much of it as is computed.
type Results struct {
	Group   string   // the heading of the groups' column
	Outputs []string // the keys of the parts' Values
	Names   []string // of the groups
	Parts   []Part

	// Trailing counts the last Outputs, which are newer than the first release. Their columns follow all others, so that those keep their places.
	Trailing int
}

// NewResults returns the table of some groups before any is computed.
func NewResults(t *calc.Tabular, groups []dataset.Bank, outputs []string) *Results {
	r := &Results{Group: t.Group, Outputs: outputs, Parts: make([]Part, len(groups))}
	for _, g := range groups {
		r.Names = append(r.Names, g.Name)
	}
	return r
}

// Add takes a group's part for some of the outputs. A later part has the same rows, and adds its notes.
func (r *Results) Add(group int, outputs []string, part Part) {
	whole, values := &r.Parts[group], part.Values
	if whole.Values == nil {
		*whole = part
		whole.Values = make([][]float64, len(r.Outputs))
	} else {
		addRemarks(whole, &part)
		for i, note := range part.Notes {
			whole.Notes[i] = strings.TrimSpace(whole.Notes[i] + " " + note)
		}
	}
	for i, key := range outputs {
		whole.Values[slices.Index(r.Outputs, key)] = values[i]
	}
}

// addRemarks gives each row of a part the notes that a later part has for it too.
func addRemarks(whole, later *Part) {
	if whole.RemarkOf == nil || later.RemarkOf == nil {
		whole.Remarks, whole.RemarkOf = nil, nil // the plain cells serve
		return
	}
	var remarks []RowRemarks
	remarkOf := make([]int, len(whole.RemarkOf))
	places := map[[2]int]int{} // in remarks, by the entries of the two parts
	for row := range remarkOf {
		pair := [2]int{whole.RemarkOf[row], later.RemarkOf[row]}
		if _, known := places[pair]; !known {
			both := whole.RemarksAt(row)
			both.Notes = slices.Concat(both.Notes, later.RemarksAt(row).Notes)
			places[pair] = len(remarks)
			remarks = append(remarks, both)
		}
		remarkOf[row] = places[pair]
	}
	whole.Remarks, whole.RemarkOf = remarks, remarkOf
}

// Value returns an output at a group's row; NaN if it has none, or none yet.
func (r *Results) Value(group, row, output int) float64 {
	if values := r.Parts[group].Values[output]; values != nil {
		return values[row]
	}
	return math.NaN()
}

// Periods returns those in which any group has a row with values, oldest first.
func (r *Results) Periods() (periods []int) {
	seen := map[int]bool{}
	for _, part := range r.Parts {
		for row, period := range part.Periods {
			if part.Errors[row] == "" && !seen[period] {
				seen[period] = true
				periods = append(periods, period)
			}
		}
	}
	slices.Sort(periods)
	return periods
}

// Row returns a group's row in a period.
func (r *Results) Row(group, period int) (row int, found bool) {
	return slices.BinarySearch(r.Parts[group].Periods, period)
}

// Across returns the values that an output has in a period, from the lowest.
func (r *Results) Across(period, output int) (values []float64) {
	for group := range r.Parts {
		if row, found := r.Row(group, period); found && !math.IsNaN(r.Value(group, row, output)) {
			values = append(values, r.Value(group, row, output))
		}
	}
	slices.Sort(values)
	return values
}

// Median returns an output's median over the groups in a period.
func (r *Results) Median(period, output int) calc.Value {
	if values := r.Across(period, output); values != nil {
		median := rank.Quantile(values, 0.5)
		return calc.Value{Number: median, Bound: median == calc.Tiny}
	}
	return calc.Value{Missing: "no " + r.Group + " has it at this date"}
}

// Account adds up what became of the rows of some groups, which are those of the table.
func (r *Results) Account(groups []dataset.Bank) *Account {
	account := &Account{}
	for i, part := range r.Parts {
		account.Add(groups[i].Label, part)
	}
	return account
}

// Leading returns the number of the outputs whose columns stand before the notes.
func (r *Results) Leading() int { return len(r.Outputs) - r.Trailing }

// Header returns the headings of the columns, with those of a record if there are any.
func (r *Results) Header(record ...string) []string {
	return slices.Concat([]string{r.Group, "date"}, r.Outputs[:r.Leading()], []string{"note", "error"}, record, r.Outputs[r.Leading():])
}

// IsResults reports whether a text starts as a table of a study's results does.
func IsResults(t *calc.Tabular, start []byte) bool {
	text := strings.TrimPrefix(string(start), "\ufeff")
	if strings.HasPrefix(text, cells.SheetPrefix) {
		_, text, _ = strings.Cut(text, "\n")
	}
	header, _, _ := strings.Cut(strings.ReplaceAll(text, `"`, ""), "\n")
	return strings.HasPrefix(header, t.Group+",date,") && strings.Contains(strings.TrimSpace(header)+",", ",note,error,")
}

// AppendCSV appends a group's rows. With a Recorder, which may be nil, each gets its record.
func (r *Results) AppendCSV(text []byte, group int, recorder *Recorder) []byte {
	part, line := r.Parts[group], []string(nil)
	for row, day := range part.Days {
		line = append(line[:0], r.Names[group], cells.FormatDate(float64(day)))
		line = r.appendValues(line, group, row, 0, r.Leading())
		line = append(line, part.Notes[row], part.Errors[row])
		if recorder != nil {
			line = append(line, recorder.next()...)
		}
		text = csvout.AppendRow(text, r.appendValues(line, group, row, r.Leading(), len(r.Outputs)))
	}
	return text
}

// Only returns the table with some of its outputs, in its own order.
func (r *Results) Only(outputs []string) *Results {
	only := &Results{Group: r.Group, Names: r.Names, Parts: slices.Clone(r.Parts)}
	for group := range only.Parts {
		only.Parts[group].Values = nil
	}
	for i, key := range r.Outputs {
		if slices.Contains(outputs, key) {
			only.Outputs = append(only.Outputs, key)
			if i >= r.Leading() {
				only.Trailing++
			}
			for group := range only.Parts {
				only.Parts[group].Values = append(only.Parts[group].Values, r.Parts[group].Values[i])
			}
		}
	}
	return only
}

// WithoutRemarks returns the table with only its dates, its values and its errors, which is far smaller.
func (r *Results) WithoutRemarks() *Results {
	bare := *r
	bare.Parts = make([]Part, len(r.Parts))
	for i, part := range r.Parts {
		bare.Parts[i] = Part{Days: part.Days, Values: part.Values, Errors: part.Errors}
	}
	return &bare
}

// appendValues appends the cells of a row's outputs, from one up to but not including another.
func (r *Results) appendValues(line []string, group, row, from, to int) []string {
	for output := from; output < to; output++ {
		cell := ""
		if x := r.Value(group, row, output); !math.IsNaN(x) {
			cell = number.Exact(x)
		}
		line = append(line, cell)
	}
	return line
}
