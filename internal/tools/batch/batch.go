// Package batch runs a calculator on each row of a table: one row for each
// case in, the same rows with results out.
package batch

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/record"
)

// Options say how to read a batch's file, and what to compute.
type Options struct {
	table.Options
	Outputs        []string // none means all
	StandardErrors bool     // as a column key_se after each output, not in the note
	Choices        string   // what the file's names of choices mean: "sme=corporate,Home loan=mortgage"
	Fill           []string // the optional inputs whose values the user wants in their columns' empty cells

	Version, Sheet string // for the record: of the program, and of the workbook that holds the file

	// Load returns a file that a row names. It must be safe for concurrent use.
	Load func(name string) (*calc.Upload, error) `wire:"-"`
}

// Job is a file that is ready to compute. Its rows are independent, and it is
// safe for concurrent use.
type Job struct {
	reading
	offered calc.Values // as Open got them
	base    calc.Values // that each row starts from
	name    string      // of the file
	columns []*table.Column
	lists   []numberedList
	outputs []calc.Output
	leading int // the number of outputs that a file has before the note and the error
	request calc.Request
	options Options
	choices map[string]string
	record  *record.Table

	likenesses []calc.Note // the warnings about unused columns that may be meant for an input

	examples []string   // the inputs for which an example's value stands in
	needed   [][]string // each row must give one input of each of these
}

// Preview shows how a batch's file is read, also if Open refuses it.
func Preview(base calc.Values, file *calc.Upload, options Options) calc.Preview {
	r, err := read(base, file, options)
	return r.table.Preview(file.Name, err)
}

// Open matches a file's columns to inputs; those without a column keep their
// values in base, of which only those entered count as the user's own. Opening the same Upload again does not read it again.
func Open(base calc.Values, file *calc.Upload, options Options) (*Job, error) {
	r, err := read(base, file, options)
	if err != nil {
		return nil, err
	}
	t := r.table
	j := &Job{reading: r, offered: base, base: withoutFillers(base, t, options.Fill), name: file.Name, columns: t.Columns(), options: options}
	j.choices, err = choices(base.Calculator(), options.Choices)
	if err != nil {
		return nil, err
	}
	j.lists = j.findLists()
	j.findExamples()
	j.likenesses = j.findLikenesses()
	for _, c := range j.columns {
		if c.Partial() {
			j.request.Partial = append(j.request.Partial, c.Key)
		}
	}
	if err := j.chooseOutputs(); err != nil {
		return nil, err
	}
	j.record = j.newRecord()
	return j, nil
}

// chooseOutputs sets the outputs that each row computes, and the order of their columns.
func (j *Job) chooseOutputs() error {
	widest := j.widest()
	keys := j.options.Outputs
	if len(keys) == 0 { // named, they spare a calculator the links that go with a whole result
		keys = j.allOutputKeys(widest)
	}
	for _, key := range keys {
		output, err := widest.Output(strings.TrimSpace(key))
		if err != nil {
			return err
		}
		if !slices.Contains(j.request.Outputs, output.Key) {
			j.outputs = append(j.outputs, output)
			j.request.Outputs = append(j.request.Outputs, output.Key)
		}
	}
	var trailing int
	j.outputs, trailing = record.PutAppendedLast(j.outputs, j.options.Outputs)
	j.leading = len(j.outputs) - trailing
	return nil
}

// allOutputKeys returns the outputs at some inputs, and then those that need an input which a column gives. A key may come twice.
func (j *Job) allOutputKeys(in calc.Values) []string {
	var keys []string
	for _, output := range in.Outputs() {
		keys = append(keys, output.Key)
	}
	for _, output := range in.Calculator().Outputs {
		if j.table.Column(output.Needs) != nil {
			keys = append(keys, output.Key)
		}
	}
	return keys
}

// Len returns the number of rows.
func (j *Job) Len() int { return j.table.Len() }

// Column describes a column of the results.
type Column struct {
	Name   string       // its heading in CSV
	Input  string       // the key of the one that it feeds, if any
	Output *calc.Output // of a Result or a StandardError
	Holds  Content
}

// Content is what a column holds.
type Content int

// The contents, in the order of their columns.
const (
	Copied Content = iota // from the file
	Result
	StandardError
	Note
	Error
)

// Columns returns the file's columns, the outputs, "note" and "error". A name
// that is already a column gets the suffix "_model". A file has more columns: see Header.
func (j *Job) Columns() []Column {
	var columns []Column
	taken := map[string]bool{}
	for _, heading := range j.table.Header {
		columns = append(columns, Column{Name: heading})
		taken[strings.ToLower(heading)] = true
	}
	for _, c := range j.columns {
		taken[c.Key] = true
		columns[c.Index].Input = c.Key
	}
	add := func(name string, holds Content, output *calc.Output) {
		for taken[name] {
			name += record.OutputSuffix
		}
		columns = append(columns, Column{Name: name, Output: output, Holds: holds})
		taken[name] = true
	}
	for i := range j.outputs {
		add(j.outputs[i].Key, Result, &j.outputs[i])
		if j.options.StandardErrors {
			add(columns[len(columns)-1].Name+"_se", StandardError, &j.outputs[i])
		}
	}
	add("note", Note, nil)
	add("error", Error, nil)
	return columns
}

// NamesFiles reports whether the rows name files of their own.
func (j *Job) NamesFiles() bool {
	return slices.ContainsFunc(j.columns, func(c *table.Column) bool {
		in := j.base.Calculator().Input(c.Key)
		return in != nil && in.Kind == calc.File
	})
}

// spares reports whether no row uses an input: a column stands in for it, or its condition fails in all.
func (j *Job) spares(in *calc.Input) bool {
	return slices.ContainsFunc(j.columns, func(c *table.Column) bool { return c.InsteadOf == in.Key }) || j.idleInAll(in)
}

// idleInAll reports whether an input's condition fails, and no column can change that.
func (j *Job) idleInAll(in *calc.Input) bool {
	return !j.base.Holds(in.When) && !slices.ContainsFunc(in.When.Keys(), j.feeds)
}

// feeds reports whether a column gives an input, or an entry of it.
func (j *Job) feeds(key string) bool {
	return slices.ContainsFunc(j.columns, func(c *table.Column) bool { return j.base.Calculator().InputOf(c.Key).Key == key })
}
