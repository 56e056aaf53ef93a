package app

import (
	"cmp"
	"context"
	"strings"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/solve"
	"bankrisk/wasmworker"
)

func (a *app) actOnSeek(e Event, n int) {
	s := &a.Seek
	before := [3]string{s.For, s.Output, a.Drafts[components.DraftTarget]}
	switch e.Action {
	case "seek-for":
		s.For = e.Value
	case "seek-output":
		s.Output = e.Value
	case "seek-target":
		a.Drafts[components.DraftTarget] = e.Value
	case "seek-target-means":
		_, a.Drafts[components.DraftTarget], _ = strings.Cut(e.Arg, "=")
		a.startSeek()
		return
	case "stop-seek":
		a.seek.stop()
	case "seek":
		a.startSeek()
	case "use-finding":
		if a.SeekHolds() && n < len(s.Report.Findings) {
			a.edit(func() { a.Form.Set(s.Solved, number.Exact(s.Report.Findings[n].From.X)) })
		}
	}
	if before != [3]string{s.For, s.Output, a.Drafts[components.DraftTarget]} {
		a.seek.stop()
		s.Report, s.Problem, s.Readings = nil, "", nil
	}
}

func (a *app) startSeek() {
	a.seek.stop()
	s := &a.Seek
	s.Report, s.Problem, s.Progress = nil, "", 0
	output, key := a.Goal()
	text := a.Drafts[components.DraftTarget]
	written, doubt := a.Reader.Read(text, output.Unit)
	s.Readings = doubt.Readings
	target, err := number.Parse(written)
	if err != nil {
		s.Problem = "The target (" + calc.Quote(text) + ") " + cmp.Or(doubt.Problem, "must be a number") + "."
		return
	}
	if a.Invalid() {
		s.Problem = "Correct the inputs first."
		return
	}
	about := a.subject(a.Form.In)
	a.run(&a.seek, func(ctx context.Context, show func(func())) {
		report, err := seek(ctx, a.pool, about, solve.Goal{For: key, Output: output.Key, Target: target}, meter(show, &s.Progress))
		show(func() {
			s.Report, s.Basis, s.Solved = &report, about.In, key
			if err != nil {
				s.Report, s.Problem = nil, components.Sentence(err.Error())
			}
		})
	})
}

func seek(ctx context.Context, pool *wasmworker.Pool, about wasmworker.Subject, goal solve.Goal, progress func(float64)) (solve.Report, error) {
	search, err := solve.NewSearch(about.In, goal)
	if err != nil {
		return solve.Report{}, err
	}
	scan := make([]solve.Sample, len(search.Points))
	// The scan is most of the work; what follows is counted as a quarter more.
	err = pool.Each(ctx, len(scan), counted(len(scan)*5/4, progress, func(ctx context.Context, i int) (err error) {
		scan[i], err = wasmworker.Sample.Do(ctx, pool, about, wasmworker.SeekArgs{Goal: goal, X: search.Points[i]})
		return err
	}))
	if err != nil {
		return solve.Report{}, err
	}
	brackets := search.Brackets(scan)
	parts := make([]solve.Report, len(brackets))
	err = pool.Each(ctx, len(brackets), func(ctx context.Context, i int) (err error) {
		parts[i], err = wasmworker.Refine.Do(ctx, pool, about, wasmworker.SeekArgs{Goal: goal, Bracket: brackets[i]})
		return err
	})
	if err != nil {
		return solve.Report{}, err
	}
	return search.Conclude(scan, parts), nil
}
