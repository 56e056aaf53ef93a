package app

import (
	"cmp"
	"context"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/solve"
	"bankrisk/wasmworker"
)

// seeker is the tool that solves for an input.
type seeker struct {
	page  *Calculator
	state components.Seek
	lane  Lane
}

func newSeek(c *Calculator) Tool {
	s := &seeker{page: c}
	goal := &s.state.Goal
	sets := func(field *string) func(action.Input) { return func(in action.Input) { s.set(field, in.Value) } }
	return Tool{
		ID: components.SeekID, Body: func() g.Node { return s.state.Body(c.State) }, State: &s.state,
		Refresh: s.refresh, Resume: s.resume, TableChanged: s.withdraw,
		Actions: []action.Row{
			action.SeekFor.Runs(sets(&goal.For)),
			action.SeekOutput.Runs(sets(&goal.Output)),
			action.SeekTarget.Runs(sets(&goal.Target)),
			action.SeekTargetMeans.Runs(s.takeReading),
			action.Seek.Runs(s.start),
			action.StopSeek.Runs(s.lane.Stop),
			action.UseFinding.Runs(s.useFinding),
		},
	}
}

// refresh leaves the page ready during a search: its results are final.
func (s *seeker) refresh() (busy bool) {
	s.state.Working = s.lane.Busy()
	return false
}

func (s *seeker) resume() {
	if s.state.Working {
		s.start()
	}
}

// set changes a part of the goal, and takes back the answer to the goal before.
func (s *seeker) set(field *string, value string) {
	if *field != value {
		*field = value
		s.withdraw()
	}
}

func (s *seeker) withdraw() {
	s.lane.Stop()
	s.state = components.Seek{Goal: s.state.Goal}
}

func (s *seeker) takeReading(reading action.Reading) {
	s.state.Goal.Target = reading.Text
	s.start()
}

func (s *seeker) useFinding(i int) {
	c, state := s.page, &s.state
	if state.Holds(c.State) && i < len(state.Report.Findings) {
		c.Edit(func() { c.Form.Set(state.Solved, number.Exact(state.Report.Findings[i].From.X)) })
	}
}

func (s *seeker) start() {
	s.withdraw()
	c, state := s.page, &s.state
	output, key := state.Chosen(c.State)
	written, doubt := c.Reader.Read(state.Goal.Target, output.Unit)
	state.Readings = doubt.Readings
	target, err := number.Parse(written)
	if err != nil {
		state.Problem = "The target (" + calc.Quote(state.Goal.Target) + ") " + cmp.Or(doubt.Problem, "must be a number") + "."
		return
	}
	if c.Invalid() {
		state.Problem = "Correct the inputs first."
		return
	}
	about := c.Subject()
	c.Run(&s.lane, func(ctx context.Context, show func(func())) {
		report, err := seek(ctx, c.Pool, about, solve.Goal{For: key, Output: output.Key, Target: target}, Meter(show, &state.Progress))
		show(func() {
			if err != nil {
				state.Problem = c.Explain(err)
				return
			}
			state.Report, state.Solved = &report, key
			state.Basis = state.BasisOf(about.In)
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
	steps := len(scan) * 5 / 4
	err = pool.Each(ctx, len(scan), Counted(steps, progress, func(ctx context.Context, i int) (err error) {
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
