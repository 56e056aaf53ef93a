// Package work answers the jobs that both programs' workers have. It imports the
// models, and no package of the user interface imports it: so none of those can run one.
package work

import (
	"fmt"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/solve"
	"bankrisk/models/catalog"
	ww "bankrisk/wasmworker"
)

// NewServer returns a server for the jobs of a page that reads no file.
func NewServer() *ww.Server {
	s := &ww.Server{Lookup: catalog.Lookup}
	ww.Handle(s, ww.Evaluate, ww.Inputs.Evaluate)
	ww.Handle(s, ww.Plan, plan)
	ww.Handle(s, ww.Cells, cells)
	ww.Handle(s, ww.Sample, sample)
	ww.Handle(s, ww.Refine, refine)
	ww.Handle(s, ww.Effect, effect)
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
	start := time.Now()
	grid := in.Grid(args.X, args.Y, args.Request)
	var answer ww.CellsAnswer
	for range args.Request.Outputs {
		answer.Columns = append(answer.Columns, ww.NewColumn(len(args.Cells)))
	}
	result := &calc.Result{Values: map[string]calc.Value{}}
	for ; answer.Done < len(args.Cells) && answer.Spent < ww.ChunkTime; answer.Done++ {
		err := grid.EvaluateInto(args.Cells[answer.Done], result)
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
