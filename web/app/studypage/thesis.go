package studypage

import (
	"context"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/studyview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/study/summary"
	"bankrisk/internal/tools/thesis"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/app"
	"bankrisk/web/app/thesistool"
)

// thesisTool has the tables for a thesis made while their section is open.
type thesisTool struct {
	page  *page
	state *studyview.Thesis
	lane  app.Lane
	basis basis // of the state, or of the work in the lane
}

// basis is what the tables are made from.
type basis struct {
	results *study.Results
	outputs int // that are done
	inputs  string
}

func (p *page) addThesisTool() {
	t := &thesisTool{page: p, state: &studyview.Thesis{}}
	saver := thesistool.Add(p.App, t)
	p.Add(app.Tool{
		ID: components.ThesisID, Refresh: t.refresh,
		Body: func() g.Node { return p.state.ThesisSection(t.state, saver.IsSaving) },
		Actions: []action.Row{
			action.ShowThesis.Runs(func() {
				p.Unfold(components.ThesisID)
				p.Focus(components.SummaryID(components.ThesisID))
			}),
			action.ChooseGrouping.Runs(t.chooseGrouping),
			action.TypeGrouping.Runs(t.typeGrouping),
			action.TabulateOutput.Runs(t.tabulate),
		},
	})
}

// presentBasis returns that of the table on show. It is zero unless that table is final, and belongs to the inputs entered.
func (t *thesisTool) presentBasis() basis {
	p := t.page
	if p.ResultsLane.Busy() || !p.state.Described() || p.state.Table.Done == nil {
		return basis{}
	}
	return basis{p.state.Table.Results, len(p.state.Table.Done), p.Shown.Query()}
}

func (t *thesisTool) refresh() (busy bool) {
	present := t.presentBasis()
	if present != t.basis {
		t.lane.Stop()
		t.basis, *t.state = basis{}, studyview.Thesis{}
	}
	if present != t.basis && t.page.Open[components.ThesisID] {
		t.basis = present
		t.compute()
	}
	return t.lane.Busy()
}

func (t *thesisTool) compute() {
	p := t.page
	table, in, crew := p.state.Table, p.Shown, *p.crew
	crew.In, _ = in.Apply([]calc.Pair{{Key: study.KeySources}})
	appendix := study.AppendixOf(table.Data, table.Account, table.Done)
	p.Run(&t.lane, func(ctx context.Context, show func(func())) {
		request, err := summary.RequestFor(ctx, &crew, in, table.Data, table.Done)
		if err == nil {
			request.Results = table.Results.Only(request.Outputs).WithoutRemarks()
			appendix.Tables, err = studyjob.Summarise.Do(ctx, p.Pool, wasmworker.Subject{In: crew.In}, request)
		}
		show(func() {
			*t.state = studyview.Thesis{Appendix: appendix}
			if err != nil {
				*t.state = studyview.Thesis{Problem: err}
			}
		})
	})
}

func (t *thesisTool) chooseGrouping(in action.Input) {
	if in.Final {
		t.page.state.TypedGrouping = nil
		t.page.Edit(func() { t.page.setText(study.KeyGroupBy, strings.TrimSpace(in.Value)) })
	}
}

// typeGrouping keeps what is typed, and takes it once the user confirms it.
func (t *thesisTool) typeGrouping(in action.Input) {
	t.page.state.TypedGrouping = &in.Value
	t.chooseGrouping(in)
}

// tabulate adds an output to the tables, or takes it out.
func (t *thesisTool) tabulate(key string, in action.Input) {
	p := t.page
	keys := slices.DeleteFunc(p.state.Tabulated(), func(other string) bool { return other == key })
	if in.On() {
		keys = append(keys, key)
	}
	if len(keys) == 0 {
		p.Notify("The tables need at least one measure.")
		return
	}
	p.Edit(func() { p.setText(study.KeyTableOutputs, strings.Join(keys, ",")) })
}

// keepsTable reports whether the table on show is also that of the inputs entered, which differ at most in what they ask of the tables for a thesis.
func (p *page) keepsTable() bool {
	if p.ResultsLane.Busy() || p.Refusal != nil || len(p.state.Table.Done) < len(p.Calc.Outputs) || p.Shown.Equal(p.Form.In) {
		return false
	}
	cleared := []calc.Pair{{Key: study.KeyGroupBy}, {Key: study.KeyTableOutputs}}
	shown, _ := p.Shown.Apply(cleared)
	entered, _ := p.Form.In.Apply(cleared)
	return shown.Equal(entered)
}

// Appendix returns the tables and the method, if they are final.
func (t *thesisTool) Appendix() *calc.Appendix {
	if t.presentBasis() != t.basis {
		return nil
	}
	return t.state.Appendix
}

// Run returns the table, the recipe and the figures on show.
func (t *thesisTool) Run() thesistool.Run {
	p := t.page
	table := &p.state.Table
	figures := map[string][]calc.Plot{}
	v, _ := p.state.Overview()
	for i := range p.Calc.Figures {
		if f := &p.Calc.Figures[i]; p.state.IsWhole(f) {
			figures[f.ID] = v.Plots(f)
		}
	}
	run := thesistool.Run{
		IsExample: table.Data.IsExample,
		Files:     []thesis.File{{Name: p.Calc.ID + ".csv", About: "The results: a row for each bank and date", Content: slices.Concat(p.csvParts(table.Results.Only(table.Done))...)}},
		Figures:   func() (map[string][]calc.Plot, error) { return figures, nil },
	}
	if run.IsExample {
		run.Rerun = "The data is simulated, and needs no files. Run:\n  " + p.state.Command()
		return run
	}
	var needed []string
	for _, f := range p.state.Loaded.Files {
		needed = append(needed, f.Path)
	}
	recipe := table.Data.Recipe(p.Shown, func(file string) string { return file })
	run.Files = append(run.Files, thesis.File{Name: thesis.RecipeName, About: "How the files were read, and all options", Content: recipe.Write()})
	run.Rerun = thesis.Rerun(p.Calc.ID, p.Address, needed)
	return run
}

// openBacktest opens the calculator that judges the table's measures, in a new tab. For the example it opens that calculator's own.
func (p *page) openBacktest() {
	table, link := &p.state.Table, calc.Link{Calculator: p.state.Steps.JudgedBy}
	if p.ResultsLane.Busy() || p.Stale() || table.Done == nil {
		p.Notify("The table is not ready yet.")
		return
	}
	var isOpen bool
	if table.Data.IsExample {
		isOpen = p.Browser.OpenTab(components.LinkAddress(link))
	} else {
		name := p.Calc.ID + "-scores.csv"
		link.Query = calc.JoinQuery([]calc.Pair{{Key: calc.KeyFile, Value: name}})
		isOpen = p.Browser.OpenTabWith(components.LinkAddress(link), name, table.Results.Only(table.Done).ScoresCSV(table.Data.Banks))
	}
	if !isOpen {
		p.Notify("The browser did not open a new tab. Allow pop-ups for this site, or save the table as CSV and load it in “Did it warn?”.")
	}
}
