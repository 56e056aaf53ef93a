package work

import (
	"bankrisk/internal/calc"
	ww "bankrisk/wasmworker"
)

// step makes the server answer a call with a step of the calculator's Tabular.
func step[A, R any](s *ww.Server, call ww.Call[A, R], run func(*calc.Tabular, ww.Inputs, A) (R, error)) {
	ww.Handle(s, call, func(in ww.Inputs, args A) (R, error) {
		return calc.Guarded(in.Values, func() (R, error) { return run(in.Calculator().Tabular, in, args) })
	})
}

func handleTabular(s *ww.Server) {
	step(s, ww.Example, func(t *calc.Tabular, _ ww.Inputs, _ struct{}) ([]calc.Head, error) { return t.Example(), nil })
	step(s, ww.Survey, func(t *calc.Tabular, in ww.Inputs, head calc.Head) (calc.Layout, error) {
		return t.Survey(in.Values, head), nil
	})
	step(s, ww.Scan, func(t *calc.Tabular, in ww.Inputs, args ww.ScanArgs) (calc.Scan, error) {
		return t.Scan(in.Values, args.Layout, args.Piece)
	})
	step(s, ww.Join, func(t *calc.Tabular, in ww.Inputs, files []calc.Scanned) (calc.Joined, error) {
		return t.Join(in.Values, files)
	})
	step(s, ww.Rows, func(t *calc.Tabular, in ww.Inputs, ask calc.RowsAsked) (calc.Part, error) {
		return t.Rows(in.Values, in.Files[0], ask)
	})
	step(s, ww.Links, func(t *calc.Tabular, in ww.Inputs, args ww.LinksArgs) ([]calc.Link, error) {
		return t.Links(in.Values, in.Files[0], args.Group, args.Day), nil
	})
}
