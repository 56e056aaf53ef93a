package batch

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/table"
	"bankrisk/internal/number"
)

// Chunk is the results of consecutive rows.
type Chunk struct {
	From   int
	Rows   [][]string // a cell for each of the job's Columns; numbers at full precision
	Lines  [][]string // the same rows with their records, as the job's Header names them
	Failed int        // rows that have an error
}

// Run computes the rows from one index up to but not including another. With a
// positive budget it stops early once that time is spent, after at least one row.
func (j *Job) Run(from, to int, budget time.Duration) Chunk {
	chunk, start, look := Chunk{From: max(from, 0)}, time.Now(), 1
	for row := chunk.From; row < min(to, j.Len()); row++ {
		line := j.row(row)
		cells := line[:len(line)-len(j.record.Header)]
		if cells[len(cells)-1] != "" {
			chunk.Failed++
		}
		chunk.Rows, chunk.Lines = append(chunk.Rows, cells), append(chunk.Lines, line)
		// Reading a browser's clock costs as much as a cheap row, so look less often as rows go by.
		if n := len(chunk.Rows); budget > 0 && n == look {
			if look += 1 + n/16; time.Since(start) >= budget {
				break
			}
		}
	}
	return chunk
}

// CSV returns the rows as lines that follow the job's HeaderCSV.
func (c Chunk) CSV() []byte {
	size := 0
	for _, cells := range c.Lines {
		for _, cell := range cells {
			size += len(cell) + 1
		}
	}
	text := make([]byte, 0, size+size/16) // room for some quotes
	for _, cells := range c.Lines {
		text = csvout.AppendRow(text, cells)
	}
	return text
}

// HeaderCSV returns the first line of the results.
func (j *Job) HeaderCSV() []byte { return csvout.AppendRow(nil, j.Header()) }

func (j *Job) row(row int) []string {
	width := len(j.table.Header)
	step := 1
	if j.options.StandardErrors {
		step = 2
	}
	own := width + step*len(j.outputs) + 2
	cells := make([]string, own, own+len(j.record.Header))
	for i := range width {
		cells[i] = j.table.Cell(row, i)
	}
	for _, c := range j.columns {
		cells[c.Index] = j.table.Plain(row, c)
	}
	in, result, err := j.evaluate(row)
	if err != nil {
		cells[own-1] = err.Error()
		return j.record.AppendUnknown(cells, row)
	}
	for i := range j.outputs {
		if value, ok := result.Values[j.outputs[i].Key]; ok {
			cells[width+step*i] = value.Written()
			if j.options.StandardErrors && value.SE > 0 {
				cells[width+step*i+1] = number.Exact(value.SE)
			}
		}
	}
	cells[own-2] = j.remarks(result)
	return j.record.Append(cells, row, in.After(result))
}

func (j *Job) evaluate(row int) (calc.Values, *calc.Result, error) {
	in := j.base
	if j.table.Overflows(row) {
		return in, nil, fmt.Errorf("line %d has more cells than the header; put quotes around a cell that holds the separator", j.table.Line(row))
	}
	if j.isTotal(row) {
		return in, nil, fmt.Errorf("line %d is the total of the rows above, not a case", j.table.Line(row))
	}
	editor := in.Edit(calc.FromFile)
	for _, c := range j.columns {
		if err := j.set(editor, row, c); err != nil {
			return in, nil, err
		}
	}
	in = editor.Values()
	result, err := in.Evaluate(j.request)
	if err != nil {
		return in, nil, err
	}
	result.Notes = append(j.doubts(row, in), result.Notes...)
	return in, result, nil
}

// doubts returns the warnings about how a row was read. A row may be read alone, so it repeats those about all rows.
func (j *Job) doubts(row int, in calc.Values) []calc.Note {
	var doubts []calc.Note
	if pairs := j.standIns(row, in); pairs != nil {
		doubts = append(doubts, exampleWarning(pairs))
	}
	for _, doubt := range j.table.Doubts() {
		doubts = append(doubts, calc.Note{Text: doubt, Warning: true})
	}
	for _, c := range j.columns {
		if c.Kind != table.Date || math.IsNaN(c.Values[row]) {
			continue
		}
		if cell := j.table.Cell(row, c.Index); table.LacksDay(cell) {
			doubts = append(doubts, calc.Note{Text: c.Key + "=" + calc.Quote(cell) + " names no day. It is read as " + in.Written(c.Key) + ".", Warning: true})
		}
	}
	return doubts
}

// isTotal reports whether a row is the last, is called a total, and holds a
// column's sum: a firm may be called Total too.
func (j *Job) isTotal(row int) bool {
	if row == 0 || row != j.Len()-1 || !slices.Contains([]string{"total", "totals", "sum"}, strings.ToLower(j.table.Cell(row, 0))) {
		return false
	}
	return slices.ContainsFunc(j.columns, func(c *table.Column) bool {
		if c.Kind != table.Number || c.Unit != calc.Money {
			return false
		}
		sum := 0.0
		for _, x := range c.Values[:row] {
			if !math.IsNaN(x) {
				sum += x
			}
		}
		return math.Abs(c.Values[row]-sum) < 1e-3*sum
	})
}

// set takes one input from a cell. An empty cell
// leaves an optional input as it is, and is an error for any other.
func (j *Job) set(editor calc.Editor, row int, c *table.Column) error {
	cell, input := j.table.Cell(row, c.Index), j.base.Calculator().Input(c.Key)
	switch {
	case (cell == "" || c.Kind != table.Text && math.IsNaN(c.Values[row]) && !j.table.Unusable(row, c)) && input != nil && input.Default == "":
		return nil
	case cell == "":
		return calc.Refuse(c.Key, "is empty")
	case c.Kind == table.Number:
		if fault := j.table.Fault(row, c); fault != "" {
			return &calc.FieldError{Key: c.Key, Value: cell, Problem: fault}
		}
		return editor.SetNumber(c.Key, c.Values[row])
	case c.Kind == table.Date && math.IsNaN(c.Values[row]):
		return &calc.FieldError{Key: c.Key, Value: cell, Problem: "must be " + input.Allowed()}
	case c.Kind == table.Date:
		cell = table.FormatDate(c.Values[row])
	case input.Kind == calc.List:
		list, ok := j.table.List(row, c)
		if !ok {
			return &calc.FieldError{Key: c.Key, Value: cell, Problem: "must be numbers with semicolons between them"}
		}
		entries := make([]string, len(list))
		for i, x := range list {
			entries[i] = number.Exact(x)
		}
		cell = strings.Join(entries, ",")
	case input.Kind == calc.Choice:
		value, _ := j.choice(input, cell)
		if value == "" {
			return &calc.FieldError{Key: c.Key, Value: cell, Problem: "must be " + input.Allowed() + "; say under choices which this name means"}
		}
		cell = value
	case input.Kind == calc.File && j.options.Load != nil:
		upload, err := j.options.Load(cell)
		if err != nil {
			return err
		}
		editor.SetFile(c.Key, upload)
		return nil
	case input.Kind == calc.File:
		return &calc.FieldError{Key: c.Key, Value: cell, Problem: "is not loaded"}
	}
	if refusal := editor.SetText(calc.Pair{Key: c.Key, Value: cell}); refusal != nil {
		return refusal
	}
	return nil
}

const boundsLead = "Only an upper bound: "

// Bounds returns the keys of the outputs that a row of results, without its record, has only an upper bound for.
func Bounds(row []string) []string {
	_, keys, _ := strings.Cut(row[len(row)-2], boundsLead) // the note stands before the error
	keys, _, _ = strings.Cut(keys, ".")
	return strings.Split(keys, ", ")
}

// remarks returns what a row's numbers do not show: warnings and notes, why
// outputs are missing, which are only upper bounds, and standard errors.
func (j *Job) remarks(result *calc.Result) string {
	var sentences, bounds, spreads, reasons []string
	for _, note := range result.Notes {
		sentences = append(sentences, note.Line())
	}
	missing := map[string][]string{}
	for i := range j.outputs {
		key := j.outputs[i].Key
		switch value := result.Values[key]; {
		case value.Missing != "":
			if missing[value.Missing] = append(missing[value.Missing], key); len(missing[value.Missing]) == 1 {
				reasons = append(reasons, value.Missing)
			}
		case value.Bound:
			bounds = append(bounds, key)
		case value.SE > 0 && !j.options.StandardErrors:
			spreads = append(spreads, key+" "+number.Exact(number.Round(value.SE, 2)))
		}
	}
	for _, reason := range reasons {
		sentences = append(sentences, "No "+strings.Join(missing[reason], ", ")+": "+reason+".")
	}
	if bounds != nil {
		sentences = append(sentences, boundsLead+strings.Join(bounds, ", ")+".")
	}
	if spreads != nil {
		sentences = append(sentences, "Standard errors: "+strings.Join(spreads, ", ")+".")
	}
	return strings.Join(sentences, " ")
}
