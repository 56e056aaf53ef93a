package studyjob

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/study/summary"
	"bankrisk/wasmworker"
)

// step makes the server answer a call with a step of a study.
func step[A, R any](s *wasmworker.Server, call wasmworker.Call[A, R], run func(*study.Model, wasmworker.Inputs, A) (R, error)) {
	wasmworker.Handle(s, call, func(in wasmworker.Inputs, args A) (R, error) {
		return calc.Guarded(in.Values, func() (R, error) { return run(study.ModelOf(in.Calculator()), in, args) })
	})
}

// AddTo makes a server answer the jobs.
func AddTo(s *wasmworker.Server) {
	step(s, Example, func(m *study.Model, _ wasmworker.Inputs, _ struct{}) ([]study.Text, error) { return m.Example(), nil })
	step(s, Start, func(_ *study.Model, _ wasmworker.Inputs, args StartArgs) (observe.Table, error) {
		return observe.Start(args.Text, args.Request)
	})
	step(s, Piece, func(_ *study.Model, _ wasmworker.Inputs, args PieceArgs) (observe.Content, error) {
		return observe.Piece(args.Text, args.Layout)
	})
	step(s, Prepare, func(m *study.Model, in wasmworker.Inputs, common dataset.Common) (study.Plan, error) {
		return m.Prepare(in.Values, common)
	})
	step(s, Rows, func(m *study.Model, in wasmworker.Inputs, ask study.RowsAsked) (study.Part, error) {
		return m.Rows(in.Values, in.Files[0], ask)
	})
	step(s, Sketch, func(m *study.Model, in wasmworker.Inputs, args SketchArgs) (*calc.Sketch, error) {
		return m.Sketch(in.Values, in.Files[0], args.Bank, args.Finding)
	})
	step(s, Summarise, func(_ *study.Model, in wasmworker.Inputs, r summary.Request) ([]calc.Exhibit, error) {
		return summary.Tables(in.Values, r)
	})
	step(s, Links, func(m *study.Model, in wasmworker.Inputs, args LinksArgs) ([]calc.Link, error) {
		return m.Links(in.Values, in.Files[0], args.Bank, args.Day), nil
	})
}
