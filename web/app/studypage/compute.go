package studypage

import (
	"context"
	"fmt"
	"slices"
	"time"

	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/app"
)

// tableRun is one computation of the table. It changes the page only through show.
type tableRun struct {
	page  *page
	crew  *studyjob.Crew
	files []study.File // nil for the example
	show  func(func())

	state studyview.Table // but for its Results, which show hands to the page
}

// Compute reads the files that are new, merges them, and computes first the quick outputs and then the slow ones.
func (p *page) Compute() {
	in, table := p.Form.In, &p.state.Table
	files, refusal := p.ownFiles()
	p.ExpectAnswer()
	table.Stage, table.Progress, table.Done = "Reading the files…", 0, nil
	p.Run(&p.ResultsLane, func(ctx context.Context, show func(func())) {
		crew := &studyjob.Crew{Pool: p.Pool, Subject: wasmworker.Subject{In: in}, Keep: p.Browser.KeepFile}
		r := &tableRun{page: p, crew: crew, files: files, show: show}
		err := refusal
		if err == nil {
			err = r.run(ctx)
		}
		r.state.Stage = ""
		if err != nil {
			r.state.Results, r.state.Done = nil, nil
		}
		r.present(err, func() {})
	})
}

// present makes a change to the run's results, and shows its state.
func (r *tableRun) present(err error, change func()) {
	p := r.page
	r.show(func() {
		change()
		if r.state.Results != nil {
			r.state.Periods = r.state.Results.Periods()
		}
		p.state.Table, p.Shown = r.state, r.crew.In
		p.useCrew(r.crew)
		p.Answered(err)
		p.showTable()
	})
}

// useCrew frees what the crew before has shared with the workers.
func (p *page) useCrew(crew *studyjob.Crew) {
	if p.crew != nil && p.crew != crew {
		for _, file := range p.crew.Files {
			p.Browser.ForgetFile(file.ID)
		}
	}
	p.crew = crew
}

func (r *tableRun) run(ctx context.Context) (err error) {
	steps := r.page.state.Steps
	if r.files == nil {
		if r.files, err = r.page.exampleFiles(ctx, r.crew); err != nil {
			return err
		}
	}
	scanned, err := study.Read(ctx, r.crew, r.files, study.InBrowser, app.Meter(r.show, &r.page.state.Table.Progress))
	for _, file := range scanned {
		read := studyview.ReadFile{Layout: file.Layout, Groups: study.CountGroups(steps, file), Skipped: file.Skipped}
		read.Rows, read.First, read.Last = study.Facts(file)
		if file.Key != "" {
			r.state.Files = append(r.state.Files, read)
		}
	}
	if err != nil {
		return err
	}
	if r.state.Joined, err = study.Join(ctx, r.crew, steps, scanned); err != nil {
		return err
	}
	var all, quick, slow []string
	for _, o := range r.page.Calc.Outputs {
		all = append(all, o.Key)
		if o.Slow {
			slow = append(slow, o.Key)
		} else {
			quick = append(quick, o.Key)
		}
	}
	r.state.Results = study.NewResults(steps, r.state.Joined.Groups, all)
	if err := r.pass(ctx, "Computing", quick); err != nil {
		return err
	}
	if r.state.Periods == nil && ctx.Err() == nil {
		return calc.Refuse(steps.Main, "give no %s a result; the merge says what became of their rows", steps.Group)
	}
	return r.pass(ctx, "Adding the slow results", slow)
}

// pass computes some outputs for all groups, and shows them as they come.
func (r *tableRun) pass(ctx context.Context, stage string, outputs []string) error {
	groups, noun := r.state.Joined.Groups, r.state.Results.Group
	waiting, done, due := map[int]calc.Part{}, 0, time.Now().Add(2*app.Grace)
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
		waiting[group] = part
		done++
		if done == len(groups) || time.Now().After(due) {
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
func (p *page) showTable() {
	p.Result, p.state.Links = nil, nil
	p.FigureLane.Stop()
	v, ok := p.state.Overview()
	if !ok {
		p.ShowPlots(p.Shown, nil)
		p.Figure.Problem = p.Refusal
		return
	}
	p.Result = v.Medians(p.state.Table.Done)
	if !p.Shown.Has(p.state.Steps.Main) {
		p.Result.Notes = slices.Insert(p.Result.Notes, 0, calc.Note{Text: study.Simulated})
	}
	f := p.Calc.Figure(p.FigureID())
	if f == nil {
		return
	}
	p.ShowPlots(p.Shown, v.Plots(f))
	if f.View == calc.History {
		p.findLinks(v.Shown(), v.Period, func(links []calc.Link) { p.state.Links = links })
	}
}
