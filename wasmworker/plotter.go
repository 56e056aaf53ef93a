package wasmworker

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"bankrisk/internal/calc"
)

// strides are the passes over a sweep: 7×7, 13×13, then all of 49×49.
var strides = []int{8, 4, 1}

const (
	firstWait  = 12 * time.Millisecond  // a coarse pass is shown if the next takes longer
	laterWait  = 400 * time.Millisecond // the same, once one has been shown: drawing is not free
	keptSweeps = 32
)

// Plotter computes the sweeps of plots. It remembers recent sweeps, finished or not.
type Plotter struct {
	Pool *Pool

	mu     sync.Mutex
	recent []*sweep
}

// Watcher follows the work on a set of plots. Either function may be nil.
type Watcher struct {
	Coarse   func([]calc.Plot)
	Progress func(share float64)
}

// Fill returns the plots with the data of their sweeps, which must be complete.
// It is quick: a simulation may take fewer paths than for the results.
func (p *Plotter) Fill(ctx context.Context, about Subject, plots []calc.Plot, watcher Watcher) ([]calc.Plot, error) {
	return p.fill(ctx, about, plots, true, watcher)
}

// FillExactly is Fill with every point computed as the results are.
func (p *Plotter) FillExactly(ctx context.Context, about Subject, plots []calc.Plot, progress func(share float64)) ([]calc.Plot, error) {
	return p.fill(ctx, about, plots, false, Watcher{Progress: progress})
}

func (p *Plotter) fill(ctx context.Context, about Subject, plots []calc.Plot, draft bool, watcher Watcher) ([]calc.Plot, error) {
	sweeps, err := p.gather(about, plots, draft)
	if err != nil {
		return nil, err
	}
	missing := func(stride int) (cells int, cost time.Duration) {
		for _, s := range sweeps {
			todo, itsCost := s.missing(stride)
			cells += len(todo)
			cost += itsCost
		}
		return cells, cost / time.Duration(max(p.Pool.size-1, 1)) // one worker may be kept for results
	}
	total, _ := missing(1)
	var done atomic.Int64
	advanced := func(cells int) {
		n := done.Add(int64(cells))
		if watcher.Progress != nil {
			watcher.Progress(float64(n) / float64(total))
		}
	}
	passes, longestWait := strides, firstWait
	if !draft {
		passes = []int{1}
	} else if _, cost := missing(passes[1]); cost > 0 && cost <= longestWait {
		passes = passes[1:] // the first would not be shown
	}
	for pass, stride := range passes {
		// While a slow pass is computed, the page shows the pass before it.
		_, cost := missing(stride)
		if pass > 0 && cost > longestWait && watcher.Coarse != nil {
			longestWait = laterWait
			watcher.Coarse(filled(plots, sweeps, passes[pass-1]))
		}
		for _, s := range sweeps {
			if err := s.compute(ctx, p.Pool, stride, advanced); err != nil {
				return nil, err
			}
		}
	}
	return filled(plots, sweeps, 1), nil
}

// shape is what sweeps must share to be computed together.
func shape(s *calc.Sweep) calc.Sweep { return calc.Sweep{X: s.X, Y: s.Y, Set: s.Set} }

// sweepsOf returns a series' own sweep, which may be nil, or else one of a single cell for each of its cases.
func sweepsOf(series calc.Series) []*calc.Sweep {
	if series.Source.Cases == nil {
		return []*calc.Sweep{series.Sweep}
	}
	var all []*calc.Sweep
	for _, set := range series.Source.Cases {
		all = append(all, &calc.Sweep{Output: series.Sweep.Output, Set: set})
	}
	return all
}

// fillCases gives lying bars their lengths.
func fillCases(s *calc.Series, sweeps map[calc.Sweep]*sweep) {
	s.X, s.Y, s.Details = nil, nil, calc.Details{}
	for place, one := range sweepsOf(*s) {
		_, _, values, details := sweeps[shape(one)].read(one.Output, 1)
		s.X = append(s.X, values[0])
		s.Y = append(s.Y, float64(place))
		s.SE = append(s.SE, details.SE[0])
		s.Bounds = append(s.Bounds, details.Bounds[0])
		s.AddNote(details.Note(0))
	}
}

// gather returns the sweeps that the plots need, by their shapes. Each computes all the outputs that share its shape.
func (p *Plotter) gather(about Subject, plots []calc.Plot, draft bool) (map[calc.Sweep]*sweep, error) {
	outputs := map[calc.Sweep][]string{}
	want := func(s *calc.Sweep) {
		if s != nil && !slices.Contains(outputs[shape(s)], s.Output) {
			outputs[shape(s)] = append(outputs[shape(s)], s.Output)
		}
	}
	for _, plot := range plots {
		if plot.Field != nil {
			want(plot.Field.Sweep)
		}
		for _, series := range plot.Series {
			for _, s := range sweepsOf(series) {
				want(s)
			}
		}
	}
	sweeps := map[calc.Sweep]*sweep{}
	for s, keys := range outputs {
		in, err := about.In.WithQuery(s.Set)
		if err != nil {
			return nil, err
		}
		sweeps[s] = p.recall(newSweep(Subject{in, about.Files}, s.X, s.Y, calc.Request{Outputs: keys, Draft: draft}))
	}
	return sweeps, nil
}

// recall returns the remembered sweep that equals s, or else s.
func (p *Plotter) recall(s *sweep) *sweep {
	p.mu.Lock()
	defer p.mu.Unlock()
	if i := slices.IndexFunc(p.recent, func(old *sweep) bool { return old.key == s.key }); i >= 0 {
		s = p.recent[i]
		p.recent = slices.Delete(p.recent, i, i+1)
	} else if i := slices.IndexFunc(p.recent, s.resembles); i >= 0 {
		s.spent, s.count = p.recent[i].cellTime(), 1 // a first guess
	}
	kept := p.recent[:min(len(p.recent), keptSweeps-1)]
	p.recent = slices.Insert(kept, 0, s)
	return s
}

// filled returns copies of the plots with the data of their sweeps at a stride.
func filled(plots []calc.Plot, sweeps map[calc.Sweep]*sweep, stride int) []calc.Plot {
	plots = slices.Clone(plots)
	for i := range plots {
		plot := &plots[i]
		if plot.Field != nil && plot.Field.Sweep != nil {
			f := *plot.Field
			f.X, f.Y, f.Values, f.Details = sweeps[shape(f.Sweep)].read(f.Sweep.Output, stride)
			plot.Field = &f
		}
		plot.Series = slices.Clone(plot.Series)
		for j := range plot.Series {
			s := &plot.Series[j]
			if s.Source.Cases != nil {
				fillCases(s, sweeps)
			} else if s.Sweep != nil {
				s.X, _, s.Y, s.Details = sweeps[shape(s.Sweep)].read(s.Sweep.Output, stride)
			}
		}
	}
	return plots
}
