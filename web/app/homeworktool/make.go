package homeworktool

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"bankrisk/components"
	"bankrisk/components/homeworkview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/homework"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/stepsjob"
	"bankrisk/web/app"
)

// pause lets the lecturer finish typing a number, or moving a slider, before the workers start.
const pause = 200 * time.Millisecond

// chunk is the number of variants in one job.
const chunk = 25

// refresh withdraws variants that no longer belong to the choices and the inputs, and starts on new ones.
func (t *tool) refresh() (busy bool) {
	c, state := t.page, &t.state
	if !c.Open[components.HomeworkID] {
		if t.making.Busy() {
			t.withdraw()
		}
		return false
	}
	if state.Vary == nil && !c.Invalid() && !c.Working { // the results tell what can be asked
		state.Choices = homeworkview.Suggested(c.Page)
	}
	if state.Vary == nil {
		return false
	}
	if c.View.Exercise != "" && state.Exercises != nil {
		t.followLink()
	}
	t.followChoices()
	t.showVariant()
	state.Working, state.Saving = t.making.Busy(), t.saving.Busy()
	return state.Working || state.Saving || t.showing.Busy()
}

func (t *tool) withdraw() {
	if t.saving.Busy() {
		t.page.Notify("The download was stopped, because the homework has changed.")
	}
	t.making.Stop()
	t.showing.Stop()
	t.saving.Stop()
	state := &t.state
	state.Set = nil
	state.Shown = nil
	state.Problem = ""
	state.Cancelled = false
	state.Progress = 0
	t.basis, t.shownNumber = "", 0
}

func (t *tool) followChoices() {
	c, state := t.page, &t.state
	in := c.Form.In
	hasFiles := c.Calc.Fill != nil && in.Has(c.Calc.Fill.Key)
	if c.Invalid() || hasFiles && !c.Final() { // only the results tell whether the files' numbers all stand in the inputs
		t.withdraw()
		if c.Stale() {
			state.Problem = "Correct the inputs on this page first."
		}
		return
	}
	if hasFiles {
		in = in.After(c.Result)
	}
	t.followRows(in)
	state.FollowInputs(in)
	plan, err := state.Plan(in, c.Reader)
	basis := fmt.Sprintf("%s %q %#v %v", in.Query(), in.IdleKeys(), plan, err)
	if basis == t.basis {
		return
	}
	t.withdraw()
	t.basis = basis
	var setup *homework.Setup
	if err == nil {
		setup, err = homework.NewSetup(in, plan)
	}
	if err != nil {
		state.Problem = c.Explain(err)
		return
	}
	c.Run(&t.making, func(ctx context.Context, show func(func())) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		set, err := makeSet(ctx, c.Pool, setup, app.Meter(show, &state.Progress))
		show(func() { t.takeSet(set, err) })
	})
}

// followRows takes back the ranges of a list's entries once it has lost a row, since their numbers may now be those of other rows.
func (t *tool) followRows(in calc.Values) {
	for _, input := range in.Calculator().Inputs {
		if input.Kind != calc.List {
			continue
		}
		rows, before := len(in.Column(input.Key)), t.rows[input.Key]
		t.rows[input.Key] = rows
		for row := 0; row < before && rows < before; row++ {
			key := calc.Nth(input.Key, row)
			if t.state.Vary[key].On || strings.Contains(t.state.Text, "{"+key+"}") {
				t.state.Notice = "A list has lost a row, so its entries no longer vary. Tick them again, and check the numbers in names such as {" + key + "}."
			}
			delete(t.state.Vary, key)
		}
	}
}

func (t *tool) takeSet(set *homework.Set, err error) {
	if err != nil {
		t.state.Problem = t.page.Explain(err)
		return
	}
	t.state.Set = set
	if t.state.VariantNumber() == 0 {
		t.state.Variant = "1"
	}
}

func makeSet(ctx context.Context, pool *wasmworker.Pool, setup *homework.Setup, progress func(float64)) (*homework.Set, error) {
	about := wasmworker.Subject{In: setup.Base}
	return setup.Make(func(draws []homework.Draw, made int) ([]homework.Variant, error) {
		// Small chunks keep all the workers busy with a few slow draws.
		chunks := slices.Collect(slices.Chunk(draws, min(chunk, 1+len(draws)/(4*pool.Size()))))
		tried := make([][]homework.Variant, len(chunks))
		var done atomic.Int64
		err := pool.Each(ctx, len(chunks), func(ctx context.Context, i int) error {
			for len(tried[i]) < len(chunks[i]) {
				some, err := stepsjob.Try.Do(ctx, pool, about, stepsjob.Draws{Plan: setup.Plan, Draws: chunks[i][len(tried[i]):]})
				if err != nil {
					return err
				}
				tried[i] = append(tried[i], some...)
				progress(float64(made+int(done.Add(int64(len(some))))) / float64(setup.Count))
			}
			return nil
		})
		return slices.Concat(tried...), err
	})
}

func (t *tool) stop() {
	if t.making.Busy() {
		t.state.Cancelled = true
	}
	t.making.Stop()
	t.saving.Stop()
}

func (t *tool) showVariant() {
	c, state := t.page, &t.state
	if state.Set == nil || state.VariantNumber() == t.shownNumber {
		return
	}
	set, number := state.Set, state.VariantNumber()
	t.showing.Stop()
	t.shownNumber = number
	if number == 0 {
		state.Shown = nil
		return
	}
	c.Run(&t.showing, func(ctx context.Context, show func(func())) {
		args := stepsjob.Variants{Plan: set.Plan, First: number, Variants: set.Variants[number-1 : number]}
		shown, err := stepsjob.Show.Do(ctx, c.Pool, wasmworker.Subject{In: set.Base}, args)
		show(func() {
			state.Shown = &homeworkview.Shown{Number: number, Question: shown.Question, Solution: shown.Solution}
			if err != nil {
				state.Shown, state.Problem = nil, c.Explain(err)
			}
		})
	})
}

// hasVariants reports whether there are some for the present choices, and tells the user if there are none.
func (t *tool) hasVariants() bool {
	t.refresh()
	if t.state.Set == nil {
		t.page.Notify("The variants are not made yet. Try again once they are.")
	}
	return t.state.Set != nil
}

func (t *tool) save() {
	c, state := t.page, &t.state
	if t.saving.Busy() || !t.hasVariants() {
		return
	}
	set, format, version := state.Set, state.Format, c.Version
	state.Progress = 0
	c.Run(&t.saving, func(ctx context.Context, show func(func())) {
		file, err := write(ctx, c.Pool, set, format, version, app.Meter(show, &state.Progress))
		show(func() {
			if err != nil {
				c.Notify("The file could not be written. " + c.Explain(err))
				return
			}
			t.keptText = set.Text
			c.Browser.Download(c.Calc.ID+format.Ending, file)
		})
	})
}

func write(ctx context.Context, pool *wasmworker.Pool, set *homework.Set, format homework.Format, version string, progress func(float64)) ([]byte, error) {
	about := wasmworker.Subject{In: set.Base}
	chunks := slices.Collect(slices.Chunk(set.Variants, chunk))
	pieces := make([][]homework.Piece, len(chunks))
	err := pool.Each(ctx, len(chunks), app.Counted(len(chunks), progress, func(ctx context.Context, i int) (err error) {
		pieces[i], err = stepsjob.Write.Do(ctx, pool, about, stepsjob.Variants{Plan: set.Plan, First: 1 + i*chunk, Variants: chunks[i], Format: format.Name, Version: version})
		return err
	}))
	if err != nil {
		return nil, err
	}
	return stepsjob.Join.Do(ctx, pool, about, stepsjob.Pieces{Plan: set.Plan, Pieces: slices.Concat(pieces...), Format: format.Name, Version: version})
}
