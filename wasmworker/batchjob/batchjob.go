// Package batchjob has the jobs of a batch, and their answers. Only the full program has it.
package batchjob

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/batch"
	"bankrisk/wasmworker"
)

// The keys of a job's files. The batch's own comes first, and then those that its rows name, each under RowFilesKey and its name.
const (
	FileKey     = "batch"
	RowFilesKey = "rows:"
)

// The jobs.
var (
	Open = wasmworker.Call[batch.Options, Plan]{Name: "open-batch"}
	Run  = wasmworker.Call[Rows, *batch.Chunk]{Name: "run-batch"} // as many rows as fit into ChunkTime, and at least one
)

// Plan describes a batch before it runs. If its preview has a refusal, it holds nothing else.
type Plan struct {
	Preview calc.Preview
	Columns []batch.Column
	Header  []string // of the saved rows: the Columns, and then the record of each row
	Origin  batch.Origin
	Notes   []calc.Note
	Rows    int

	Examples   []calc.Message // inputs about the firm for which an example's value would stand in
	Names      []batch.Name   // of choices, that are not usual ones
	Fillers    []batch.Filler // the page's values that could fill empty cells
	NamesFiles bool           // the rows name files of their own
}

// Rows asks for the rows From up to To.
type Rows struct {
	Options  batch.Options
	From, To int
}

// AddTo makes a server answer the jobs.
func AddTo(s *wasmworker.Server) {
	wasmworker.Handle(s, Open, open)
	wasmworker.Handle(s, Run, run)
}

func open(in wasmworker.Inputs, options batch.Options) (Plan, error) {
	plan := Plan{Preview: batch.Preview(in.Values, in.Files[0], options)}
	if plan.Preview.Refusal != nil {
		return plan, nil //nolint:nilerr // the page shows the refusal with the preview
	}
	job, err := batch.Open(in.Values, in.Files[0], options)
	if err != nil {
		return plan, err
	}
	plan.Columns = job.Columns()
	plan.Notes = job.Notes()
	plan.Rows = job.Len()
	plan.Header = job.Header()
	plan.Origin = job.Origin()
	plan.Examples = job.Examples()
	plan.Names = job.Names()
	plan.NamesFiles = job.NamesFiles()
	plan.Fillers = job.Fillers()
	return plan, nil
}

func run(in wasmworker.Inputs, rows Rows) (*batch.Chunk, error) {
	rows.Options.Load = func(name string) (*calc.Upload, error) {
		base := name[strings.LastIndexAny(name, `/\`)+1:] // a page knows no folders
		if i := slices.IndexFunc(in.Files[1:], func(u *calc.Upload) bool { return strings.EqualFold(u.Name, base) }); i >= 0 {
			return in.Files[1+i], nil
		}
		return nil, &calc.FieldError{Key: calc.KeyFile, Value: name, Problem: "is not among the files chosen for the rows"}
	}
	job, err := batch.Open(in.Values, in.Files[0], rows.Options)
	if err != nil {
		return nil, err
	}
	return job.Run(rows.From, rows.To, wasmworker.ChunkTime), nil
}
