// Package work answers the jobs of the model worker. Only cmd/program imports
// it, and with it the models: no package of the user interface can run one.
package work

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/tools/batch"
	"bankrisk/internal/tools/replicate"
	"bankrisk/internal/tools/solve"
	"bankrisk/models/catalog"
	ww "bankrisk/wasmworker"
)

// NewServer returns a server for all of the model worker's jobs.
func NewServer() *ww.Server {
	s := &ww.Server{Lookup: catalog.Lookup}
	ww.Handle(s, ww.Evaluate, ww.Inputs.Evaluate)
	ww.Handle(s, ww.Preview, ww.Inputs.Preview)
	ww.Handle(s, ww.Plan, plan)
	ww.Handle(s, ww.Cells, cells)
	ww.Handle(s, ww.Sample, sample)
	ww.Handle(s, ww.Refine, refine)
	ww.Handle(s, ww.Effect, effect)
	ww.Handle(s, ww.OpenBatch, openBatch)
	ww.Handle(s, ww.RunBatch, runBatch)
	ww.Handle(s, ww.CheckClaim, checkClaim)
	handleTabular(s)
	return s
}

func plan(in ww.Inputs, id string) ([]calc.Plot, error) {
	figure := in.Calculator().Figure(id)
	if figure == nil {
		return nil, fmt.Errorf("%w: no figure %q", calc.ErrInternal, id)
	}
	return in.Plan(figure)
}

func cells(in ww.Inputs, args ww.CellsArgs) (ww.CellsAnswer, error) {
	start, grid := time.Now(), in.Grid(args.X, args.Y, args.Request)
	var answer ww.CellsAnswer
	for range args.Request.Outputs {
		answer.Columns = append(answer.Columns, ww.NewColumn(len(args.Cells)))
	}
	for ; answer.Done < len(args.Cells) && answer.Spent < ww.ChunkTime; answer.Done++ {
		result, err := grid.Evaluate(args.Cells[answer.Done])
		for i, output := range args.Request.Outputs {
			answer.Columns[i].Put(answer.Done, output, result, err)
		}
		answer.Spent = time.Since(start)
	}
	return answer, nil
}

func sample(in ww.Inputs, args ww.SeekArgs) (solve.Sample, error) {
	search, err := solve.NewSearch(in.Values, args.Goal)
	if err != nil {
		return solve.Sample{}, err
	}
	return search.Sample(args.X), nil
}

func refine(in ww.Inputs, args ww.SeekArgs) (solve.Report, error) {
	search, err := solve.NewSearch(in.Values, args.Goal)
	if err != nil {
		return solve.Report{}, err
	}
	return search.Refine(args.Bracket), nil
}

func effect(in ww.Inputs, args ww.EffectArgs) (solve.Effect, error) {
	sensitivity, err := solve.NewSensitivity(in.Values, args.Output, args.Change)
	if err != nil {
		return solve.Effect{}, err
	}
	return sensitivity.Effect(args.Key), nil
}

func openBatch(in ww.Inputs, options batch.Options) (ww.BatchPlan, error) {
	plan := ww.BatchPlan{Preview: batch.Preview(in.Values, in.Files[0], options)}
	if plan.Preview.Refusal != nil {
		return plan, nil //nolint:nilerr // the page shows the refusal with the preview
	}
	job, err := batch.Open(in.Values, in.Files[0], options)
	if err == nil {
		plan.Columns, plan.Notes, plan.Rows = job.Columns(), job.Notes(), job.Len()
		plan.Header, plan.Origin = job.Header(), job.Origin()
		plan.Examples, plan.Names, plan.NamesFiles = job.Examples(), job.Names(), job.NamesFiles()
	}
	return plan, err
}

func runBatch(in ww.Inputs, args ww.BatchArgs) (ww.BatchRows, error) {
	args.Options.Load = func(name string) (*calc.Upload, error) {
		base := name[strings.LastIndexAny(name, `/\`)+1:] // a page knows no folders
		if i := slices.IndexFunc(in.Files[1:], func(u *calc.Upload) bool { return strings.EqualFold(u.Name, base) }); i >= 0 {
			return in.Files[1+i], nil
		}
		return nil, &calc.FieldError{Key: calc.KeyFile, Value: name, Problem: "is not among the files chosen for the rows"}
	}
	job, err := batch.Open(in.Values, in.Files[0], args.Options)
	if err != nil {
		return ww.BatchRows{}, err
	}
	chunk := job.Run(args.From, args.To, ww.ChunkTime)
	rows := ww.BatchRows{Failed: chunk.Failed}
	for _, row := range chunk.Lines {
		rows.CSV = csvout.AppendRow(rows.CSV, row)
		rows.Ends = append(rows.Ends, len(rows.CSV))
	}
	return rows, nil
}

func checkClaim(_ ww.Inputs, args ww.ClaimArgs) (replicate.Row, error) {
	c, err := catalog.Lookup(args.Calculator)
	if err != nil {
		return replicate.Row{}, err
	}
	return replicate.Check(c, c.Published[args.Index]), nil
}
