// Package batch runs a calculator on each row of a table: one row for each
// case in, the same rows with results out.
package batch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/table"
)

// Options say how to read a batch's file, and what to compute.
type Options struct {
	table.Options
	Outputs        []string // none means all
	StandardErrors bool     // as a column key_se after each output, not in the note
}

// Job is a file that is ready to compute. Its rows are independent, and it is
// safe for concurrent use.
type Job struct {
	base    calc.Values
	table   *table.Table
	columns []*table.Column
	outputs []calc.Output
	request calc.Request
	withSE  bool
}

// aliases are the usual headings of inputs, besides their keys and labels.
var aliases = map[string][]string{
	"equity":      {"market cap", "market capitalisation", "market capitalization", "market value of equity", "market equity"},
	"equity_vol":  {"equity volatility", "share volatility", "stock volatility"},
	"face":        {"face value", "liabilities", "total liabilities"},
	"liabilities": {"total liabilities"},
	"rate":        {"risk-free rate", "risk-free", "rf"},
}

// roles returns a role for each input but files, and for each entry of a list.
func roles(base calc.Values) []table.Role {
	var all []table.Role
	for _, in := range base.Calculator().Inputs {
		role := table.Role{Key: in.Key, Label: in.Label, Names: aliases[in.Key], Unit: in.Unit}
		if in.Key == "vol" && base.Calculator().Input("equity_vol") == nil { // or it could mean either
			role.Names = []string{"volatility", "sigma"}
		}
		if in.Kind != calc.Number {
			role.Kind = table.Text
		}
		if in.Kind != calc.File {
			all = append(all, role)
		}
	}
	for _, v := range base.Variables() {
		if base.Calculator().Input(v.Key) == nil {
			all = append(all, table.Role{Key: v.Key, Label: v.Label, Unit: v.Unit})
		}
	}
	return all
}

// read returns the upload's table, which the upload remembers. It is not nil even with a refusal.
func read(base calc.Values, file *calc.Upload, options table.Options) (*table.Table, error) {
	wanted := roles(base)
	keys := make([]string, len(wanted))
	for i := range wanted {
		keys[i] = wanted[i].Key
	}
	id := base.Calculator().ID
	return calc.Remember(file, "batch", fmt.Sprintf("%s %q %q", id, keys, options), func() (*table.Table, error) {
		t, err := table.Read(file.Bytes, wanted, options)
		if err == nil && len(t.Columns()) == 0 {
			err = calc.Refuse(calc.KeyColumns, "must give an input of %s a column, as in %s=1; the file has %s", id, keys[0], t.Headings())
		}
		if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
			given := map[string]string{
				calc.KeyFile: file.Name, calc.KeyColumns: options.Columns, calc.KeyUnits: options.Units,
				calc.KeyDateOrder: options.DateOrder, calc.KeyDecimal: options.Decimal,
			}
			err = &calc.FieldError{Key: refusal.Key, Value: given[refusal.Key], Problem: refusal.Problem}
		}
		return t, err
	})
}

// Preview shows how a batch's file is read, also if Open refuses it.
func Preview(base calc.Values, file *calc.Upload, options Options) calc.Preview {
	t, err := read(base, file, options.Options)
	return t.Preview(file.Name, err)
}

// Open matches a file's columns to inputs; those without a column keep their
// values in base. Opening the same Upload again does not read it again.
func Open(base calc.Values, file *calc.Upload, options Options) (*Job, error) {
	t, err := read(base, file, options.Options)
	if err != nil {
		return nil, err
	}
	j := &Job{base: base, table: t, columns: t.Columns(), withSE: options.StandardErrors}
	widest := j.widest()
	keys := options.Outputs
	if len(keys) == 0 { // named, they spare a calculator the links that go with a whole result
		for _, output := range widest.Outputs() {
			keys = append(keys, output.Key)
		}
	}
	for _, key := range keys {
		output, err := widest.Output(strings.TrimSpace(key))
		if err != nil {
			return nil, err
		}
		if !slices.Contains(j.request.Outputs, output.Key) {
			j.outputs, j.request.Outputs = append(j.outputs, output), append(j.request.Outputs, output.Key)
		}
	}
	return j, nil
}

// widest returns the inputs with the longest list of any row, where each entry has an output.
func (j *Job) widest() calc.Values {
	widest := j.base
	for _, c := range j.columns {
		if !slices.ContainsFunc(j.base.Calculator().Outputs, func(o calc.Output) bool { return o.Each == c.Key }) {
			continue
		}
		longest := 0
		for row := range j.Len() {
			if list, _ := j.table.List(row, c); len(list) > longest {
				if in, err := j.set(widest, row, c); err == nil {
					widest, longest = in, len(list)
				}
			}
		}
	}
	return widest
}

// Len returns the number of rows.
func (j *Job) Len() int { return j.table.Len() }

// Column describes a column of the results.
type Column struct {
	Name   string       // its heading in CSV
	Output *calc.Output // of a result or its standard error; nil for the other columns
}

// Columns returns the file's columns, the outputs, "note" and "error". A name
// that is already a column gets the suffix "_model".
func (j *Job) Columns() []Column {
	var columns []Column
	taken := map[string]bool{}
	for _, heading := range j.table.Header {
		columns, taken[strings.ToLower(heading)] = append(columns, Column{Name: heading}), true
	}
	for _, c := range j.columns {
		taken[c.Key] = true
	}
	add := func(name string, output *calc.Output) {
		for taken[name] {
			name += "_model"
		}
		columns, taken[name] = append(columns, Column{name, output}), true
	}
	for i := range j.outputs {
		add(j.outputs[i].Key, &j.outputs[i])
		if j.withSE {
			add(columns[len(columns)-1].Name+"_se", &j.outputs[i])
		}
	}
	add("note", nil)
	add("error", nil)
	return columns
}

// Notes says what was read and skipped, which columns are only copied, and
// which inputs are the same for every row.
func (j *Job) Notes() []calc.Note {
	notes := j.table.Notes()
	if unused := j.table.UnusedHeadings(); unused != "" {
		notes = append(notes, calc.Note{Text: "Copied but not used: " + unused + "."})
	}
	var fixed []string
	for _, p := range j.base.Pairs() {
		if in := j.base.Calculator().Input(p.Key); j.table.Column(p.Key) == nil && (!in.Rare || p.Value != in.Default) {
			fixed = append(fixed, p.Key+"="+calc.Quote(p.Value))
		}
	}
	if len(fixed) > 0 {
		notes = append(notes, calc.Note{Text: "Not in the file, so the same in every row: " + strings.Join(fixed, " ") + "."})
	}
	return notes
}
