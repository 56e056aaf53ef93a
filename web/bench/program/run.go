//go:build js

package main

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
	ww "bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/bench"
)

// run times a task on new workers, so that nothing cached by an earlier task helps.
func run(spawn ww.Spawn, keep func([]byte) int, task bench.Task) (bench.Timing, error) {
	ctx := context.Background()
	in, err := task.Calculator.Parse(task.Query)
	if err != nil {
		return bench.Timing{}, err
	}
	pool, err := fullPool(ctx, spawn, task.Workers)
	if err != nil {
		return bench.Timing{}, err
	}
	defer pool.Close()
	switch about := (ww.Subject{In: in}); task.Kind {
	case bench.Surface:
		plotter := &ww.Plotter{Pool: pool}
		for _, query := range task.Before {
			before, err := in.WithQuery(query)
			if err == nil {
				_, err = surface(ctx, plotter, ww.Subject{In: before}, task)
			}
			if err != nil {
				return bench.Timing{}, err
			}
		}
		return surface(ctx, plotter, about, task)
	case bench.Table:
		return panel(ctx, &studyjob.Crew{Pool: pool, Subject: about, Keep: keep}, task)
	case bench.Cells:
		return sweepCells(ctx, pool, about, task)
	case bench.Results:
		return results(ctx, pool, in, task.Request)
	default:
		return repeatCall.Do(ctx, pool, about, task.Request)
	}
}

// fullPool keeps a new pool busy with trifles until all its workers have started.
func fullPool(ctx context.Context, spawn ww.Spawn, size int) (*ww.Pool, error) {
	started := 0 // WebAssembly has one thread, so the goroutines of this program need no locks
	pool := ww.NewPool(size, func(events ww.Events) ww.Worker {
		ready := events.Ready
		events.Ready = func() {
			started++
			ready()
		}
		return spawn(events)
	})
	merton, err := catalog.Lookup("merton")
	for err == nil && started < size {
		err = pool.Each(ctx, 16*size, func(ctx context.Context, _ int) error {
			_, err := ww.Evaluate.Do(ctx, pool, ww.Subject{In: merton.Defaults()}, calc.Request{})
			return err
		})
	}
	return pool, err
}

func surface(ctx context.Context, plotter *ww.Plotter, about ww.Subject, task bench.Task) (t bench.Timing, err error) {
	var plots []calc.Plot
	for _, output := range task.Request.Outputs {
		plot := calc.Curves(task.X, output)
		if task.Y.Key != "" {
			plot = calc.Surface(task.X, task.Y, output)
		}
		if err := about.In.Describe(&plot); err != nil {
			return t, err
		}
		plots = append(plots, plot)
	}
	start := time.Now()
	plots, err = plotter.Fill(ctx, about, plots, ww.Watcher{
		Coarse: func([]calc.Plot) { t.First = cmp.Or(t.First, time.Since(start)) },
	})
	t.Total = time.Since(start)
	if err != nil {
		return t, err
	}
	t.First = cmp.Or(t.First, t.Total)
	if field := plots[0].Field; field != nil {
		t.Values = values(field.Values, field.SE)
	} else {
		t.Values = values(plots[0].Series[0].Y, plots[0].Series[0].SE)
	}
	return t, nil
}

func sweepCells(ctx context.Context, pool *ww.Pool, about ww.Subject, task bench.Task) (t bench.Timing, err error) {
	x, err := about.In.Complete(task.X)
	if err != nil {
		return t, err
	}
	y, _ := about.In.Complete(task.Y) // a curve's stays zero
	t.Values = make([]calc.Value, about.In.Grid(x, y, task.Request).Len())
	start := time.Now()
	err = pool.Each(ctx, task.Workers, func(ctx context.Context, worker int) error {
		args := ww.CellsArgs{X: x, Y: y, Request: task.Request}
		for cell := worker; cell < len(t.Values); cell += task.Workers {
			args.Cells = append(args.Cells, cell)
		}
		for len(args.Cells) > 0 {
			answer, err := ww.Cells.Do(ctx, pool, about, args)
			if err != nil {
				return err
			}
			for i, value := range values(answer.Columns[0].Values[:answer.Done], answer.Columns[0].SE) {
				t.Values[args.Cells[i]] = value
			}
			t.Spent, args.Cells = t.Spent+answer.Spent, args.Cells[answer.Done:]
		}
		return nil
	})
	t.Total = time.Since(start)
	return t, err
}

func values(numbers, errs []float64) []calc.Value {
	all := make([]calc.Value, len(numbers))
	for i, x := range numbers {
		all[i] = calc.Value{Number: x, SE: max(errs[i], 0)}
		if math.IsNaN(x) {
			all[i] = calc.Value{Missing: "a gap"}
		}
	}
	return all
}

// results moves an input a little for each evaluation, as a slider does, so that none is remembered.
func results(ctx context.Context, pool *ww.Pool, in calc.Values, request calc.Request) (bench.Timing, error) {
	variables := in.Variables()
	i := slices.IndexFunc(variables, func(v calc.Variable) bool { return v.Value != 0 && v.Unit != calc.Count && in.Holds(v.When) })
	if i < 0 {
		return bench.Timing{}, errors.New("no input can be moved")
	}
	times := make([]time.Duration, 12)
	for step := range times {
		moved, err := in.With(variables[i].Key, variables[i].Value*(1-0.001*float64(step)))
		start := time.Now()
		if err == nil {
			_, err = ww.Evaluate.Do(ctx, pool, ww.Subject{In: moved}, request)
		}
		times[step] = time.Since(start)
		if err != nil {
			return bench.Timing{}, err
		}
	}
	slices.Sort(times[1:])
	return bench.Timing{First: times[0], Total: times[len(times)/2]}, nil
}
