package studyjob

import (
	"bankrisk/internal/calc"
	"bankrisk/wasmworker"
)

// step makes the server answer a call with a step of the calculator's Tabular.
func step[A, R any](s *wasmworker.Server, call wasmworker.Call[A, R], run func(*calc.Tabular, wasmworker.Inputs, A) (R, error)) {
	wasmworker.Handle(s, call, func(in wasmworker.Inputs, args A) (R, error) {
		return calc.Guarded(in.Values, func() (R, error) { return run(in.Calculator().Tabular, in, args) })
	})
}

// AddTo makes a server answer the jobs.
func AddTo(s *wasmworker.Server) {
	step(s, Example, func(t *calc.Tabular, _ wasmworker.Inputs, _ struct{}) ([]calc.Head, error) { return t.Example(), nil })
	step(s, Survey, func(t *calc.Tabular, in wasmworker.Inputs, head calc.Head) (calc.Layout, error) {
		return t.Survey(in.Values, head), nil
	})
	step(s, Scan, func(t *calc.Tabular, in wasmworker.Inputs, args ScanArgs) (calc.Scan, error) {
		return t.Scan(in.Values, args.Layout, args.Piece)
	})
	step(s, Join, func(t *calc.Tabular, in wasmworker.Inputs, files []calc.Scanned) (calc.Joined, error) {
		return t.Join(in.Values, files)
	})
	step(s, Rows, func(t *calc.Tabular, in wasmworker.Inputs, ask calc.RowsAsked) (calc.Part, error) {
		return t.Rows(in.Values, in.Files[0], ask)
	})
	step(s, Links, func(t *calc.Tabular, in wasmworker.Inputs, args LinksArgs) ([]calc.Link, error) {
		return t.Links(in.Values, in.Files[0], args.Group, args.Day), nil
	})
}
