package studypage

import (
	"context"
	"fmt"
	"slices"
	"time"

	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/app"
)

// tableRun is one computation of the table. It changes the page only through show.
type tableRun struct {
	page   *page
	in     calc.Values
	crew   *studyjob.Crew
	tables []study.Table // nil for the example
	show   func(func())

	state studyview.Table // but for its Results, which show hands to the page
}

// Compute reads the tables that are new, merges them, and computes first the quick outputs and then the slow ones.
func (p *page) Compute() {
	p.followInputs()
	if p.keepsTable() {
		p.Shown, p.state.Reading.In = p.Form.In, p.Form.In
		p.showTable()
		return
	}
	in, table := p.Form.In, &p.state.Table
	tables, missing := p.current.tables(), p.refuseMissing()
	// Every job carries its inputs, and the model has no use for what is said of single tables.
	forModel, _ := in.Apply([]calc.Pair{{Key: study.KeySources}})
	p.ExpectAnswer()
	table.Stage, table.Progress, table.Done = "Reading the files…", 0, nil
	p.Run(&p.ResultsLane, func(ctx context.Context, show func(func())) {
		crew := &studyjob.Crew{Pool: p.Pool, Subject: wasmworker.Subject{In: forModel}, Keep: p.Browser.KeepFile}
		r := &tableRun{page: p, in: in, crew: crew, tables: tables, show: show}
		err := missing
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
		p.state.Table, p.Shown = r.state, r.in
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

// load reads the tables, and shows how they were understood even if they are refused.
func (r *tableRun) load(ctx context.Context) (err error) {
	view := r.page.state
	files := study.Files{Tables: r.tables, IsExample: r.tables == nil, Limits: study.InBrowser, Progress: app.Meter(r.show, &view.Table.Progress)}
	if files.IsExample {
		files.Tables, err = r.page.exampleTables(ctx, r.crew)
		if err != nil {
			return err
		}
	}
	data, err := study.Load(ctx, r.crew, r.in, files)
	if data != nil {
		r.state.Data = data
		r.show(func() {
			view.Reading.IsExample = files.IsExample
			view.Reading.Take(data, r.in)
		})
	}
	return amongFiles(err, r.in.Calculator(), data)
}

// exampleTables returns the study's example, which a worker simulates once.
func (p *page) exampleTables(ctx context.Context, crew *studyjob.Crew) ([]study.Table, error) {
	if example := p.example.Load(); example != nil {
		return *example, nil
	}
	texts, err := studyjob.Example.Do(ctx, p.Pool, crew.Subject, struct{}{})
	if err != nil {
		return nil, err
	}
	example := study.TablesOf(texts)
	for i := range example {
		example[i].Memo = &study.Memo{}
	}
	p.example.Store(&example)
	return example, nil
}

func (r *tableRun) run(ctx context.Context) error {
	steps := r.page.state.Steps
	if err := r.load(ctx); err != nil {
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
	r.state.Results = study.NewResults(steps, r.state.Data.Banks, all)
	_, r.state.Results.Trailing = record.PutAppendedLast(r.page.Calc.Outputs, nil)
	quickPass := r.newPass("Computing", quick)
	slowPass := r.newPass("Adding the slow results", slow)
	quickPass.start()
	passes := study.Passes{Quick: quick, Slow: slow, OnQuick: quickPass.take, OnSlow: slowPass.take}
	passes.Between = func() error {
		if r.state.Periods == nil && ctx.Err() == nil {
			return calc.Refuse(steps.Main, "gives no %s a result. The section “%s” and any findings below it say why the rows were not used", steps.Group, studyview.TablesTitle)
		}
		slowPass.start()
		return nil
	}
	return passes.Compute(ctx, r.crew, r.state.Data.Banks)
}

// drawEvery is the time between two showings of a pass. It is long, since drawing takes a core from the workers.
const drawEvery = 1500 * time.Millisecond

// pass shows some outputs of all groups as they come.
type pass struct {
	*tableRun
	stage   string
	outputs []string

	waiting map[int]study.Part // by group: those that are not shown yet
	done    int                // the number of groups that have come
	due     time.Time          // of the next showing
}

func (r *tableRun) newPass(stage string, outputs []string) *pass {
	return &pass{tableRun: r, stage: stage, outputs: outputs, waiting: map[int]study.Part{}}
}

// start sets the time of the first showing. A pass that ends before then is shown only once.
func (p *pass) start() { p.due = time.Now().Add(2 * app.Grace) }

// take adds a group's part, and shows all that wait if it is time.
func (p *pass) take(group int, part study.Part) {
	p.waiting[group] = part
	p.done++
	groups := len(p.state.Data.Banks)
	if p.done < groups && !time.Now().After(p.due) {
		return
	}
	p.state.Stage = fmt.Sprintf("%s: %d of %d %ss", p.stage, p.done, groups, p.state.Results.Group)
	p.state.Progress = float64(p.done) / float64(groups)
	p.present(nil, func() {
		for group, part := range p.waiting {
			p.state.Results.Add(group, p.outputs, part)
		}
		if p.done == groups {
			p.finishPass(p.outputs)
		}
	})
	p.waiting = map[int]study.Part{}
	p.due = time.Now().Add(drawEvery)
}

// finishPass notes that all groups have some outputs. The first pass has the findings.
func (r *tableRun) finishPass(outputs []string) {
	if r.state.Account == nil {
		r.state.Account = r.state.Results.Account(r.state.Data.Banks)
		r.page.showFindings(studyview.NewFindings(r.state.Data, r.state.Account), r.crew)
	}
	r.state.Done = slices.Concat(r.state.Done, outputs)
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
