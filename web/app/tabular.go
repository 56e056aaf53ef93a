package app

import (
	"context"
	"fmt"
	"slices"
	"time"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
)

// tableRun is one computation of a Tabular's table. It changes the page only through show.
type tableRun struct {
	a     *app
	crew  *studyjob.Crew
	files []study.File // nil for the example
	show  func(func())

	state components.Table // but for its Results, which show hands to the page
}

// computeTable reads the files that are new, merges them, and computes first the quick outputs and then the slow ones.
func (a *app) computeTable() {
	in := a.Form.In
	files, refusal := a.tableFiles()
	a.expectAnswer()
	a.Table.Stage, a.Table.Progress, a.Table.Done = "Reading the files…", 0, nil
	a.run(&a.results, func(ctx context.Context, show func(func())) {
		r := &tableRun{a: a, crew: &studyjob.Crew{Pool: a.pool, Subject: wasmworker.Subject{In: in}, Keep: a.browser.KeepFile}, files: files, show: show}
		err := refusal
		if err == nil {
			err = r.run(ctx)
		}
		if r.state.Stage = ""; err != nil {
			r.state.Results, r.state.Done = nil, nil
		}
		r.present(err, func() {})
	})
}

// present makes a change to the run's results, and shows its state.
func (r *tableRun) present(err error, change func()) {
	a := r.a
	r.show(func() {
		if change(); r.state.Results != nil {
			r.state.Periods = r.state.Results.Periods()
		}
		a.formShown = a.formShown && a.Refusal == nil && err == nil
		r.state.SortBy, r.state.Falling = a.Table.SortBy, a.Table.Falling
		a.Table, a.Refusal, a.Shown = r.state, err, r.crew.In
		if a.crew != r.crew {
			a.forgetCrew()
			a.crew = r.crew
		}
		if a.answered(); a.results.next != nil { // the inputs have moved on
			a.expectAnswer()
		}
		a.showTable()
	})
}

func (a *app) forgetCrew() {
	for i := 0; a.crew != nil && i < len(a.crew.Files); i++ {
		a.browser.ForgetFile(a.crew.Files[i].ID)
	}
}

func (r *tableRun) run(ctx context.Context) (err error) {
	c := r.crew.In.Calculator()
	if r.files == nil {
		if r.files, err = r.a.exampleFiles(ctx, r.crew); err != nil {
			return err
		}
	}
	scanned, err := study.Read(ctx, r.crew, r.files, study.InBrowser, meter(r.show, &r.a.Table.Progress))
	for _, file := range scanned {
		read := components.ReadFile{Layout: file.Layout, Groups: study.CountGroups(c.Tabular, file), Skipped: file.Skipped}
		if read.Rows, read.First, read.Last = study.Facts(file); file.Key != "" {
			r.state.Files = append(r.state.Files, read)
		}
	}
	if err != nil {
		return err
	}
	if r.state.Joined, err = study.Join(ctx, r.crew, c.Tabular, scanned); err != nil {
		return err
	}
	var all []string
	passes := map[bool][]string{}
	for _, o := range c.Outputs {
		all, passes[o.Slow] = append(all, o.Key), append(passes[o.Slow], o.Key)
	}
	r.state.Results = study.NewResults(c.Tabular, r.state.Joined.Groups, all)
	if err := r.pass(ctx, "Computing", passes[false]); err != nil {
		return err
	}
	if r.state.Periods == nil && ctx.Err() == nil {
		return calc.Refuse(c.Tabular.Main, "give no %s a result; the merge says what became of their rows", c.Tabular.Group)
	}
	return r.pass(ctx, "Adding the slow results", passes[true])
}

// pass computes some outputs for all groups, and shows them as they come.
func (r *tableRun) pass(ctx context.Context, stage string, outputs []string) error {
	groups, noun := r.state.Joined.Groups, r.state.Results.Group
	waiting, done, due := map[int]calc.Part{}, 0, time.Now().Add(2*grace)
	flush := func() {
		r.state.Stage, r.state.Progress = fmt.Sprintf("%s: %d of %d %ss", stage, done, len(groups), noun), float64(done)/float64(len(groups))
		r.present(nil, func() {
			for group, part := range waiting {
				r.state.Results.Add(group, outputs, part)
			}
			if done == len(groups) {
				r.state.Done, r.state.Account = slices.Concat(r.state.Done, outputs), accountOf(groups, r.state.Results)
			}
		})
		// Drawing takes a core from the workers.
		waiting, due = map[int]calc.Part{}, time.Now().Add(1500*time.Millisecond)
	}
	return study.Compute(ctx, r.crew, groups, calc.RowsAsked{Outputs: outputs}, func(group int, part calc.Part) error {
		if waiting[group], done = part, done+1; done == len(groups) || time.Now().After(due) {
			flush()
		}
		return nil
	})
}

func accountOf(groups []calc.Group, results *study.Results) []calc.Note {
	var account study.Account
	for i, part := range results.Parts {
		account.Add(groups[i].Label, part)
	}
	return account.Notes(results.Group)
}

// showTable brings the medians, the figure and the links up to date with the table and the view.
func (a *app) showTable() {
	a.Result, a.Table.Links = nil, nil
	a.figure.stop()
	v, ok := a.Overview()
	if !ok {
		a.present(computed{about: wasmworker.Subject{In: a.Shown}})
		if a.Refusal != nil {
			a.Figure.Error = a.Refusal.Error()
		}
		return
	}
	a.Result = v.Medians(a.Table.Done)
	if !a.Shown.Has(a.Calc.Tabular.Main) {
		a.Result.Notes = slices.Insert(a.Result.Notes, 0, calc.Note{Text: study.Simulated})
	}
	f := a.Calc.Figure(a.FigureID())
	if f == nil {
		return
	}
	a.present(computed{about: wasmworker.Subject{In: a.Shown}, plots: v.Plots(f)})
	if f.View == calc.History {
		a.findLinks(v.Shown(), v.Period, func(links []calc.Link) { a.Table.Links = links })
	}
}
