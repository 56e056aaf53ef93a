// Package backtesttool adds to a backtest's page its conclusions, the choice of its measures, its recipe and its tables for a thesis. Only the full program has it.
package backtesttool

import (
	"context"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/backtestview"
	"bankrisk/components/sheet"
	"bankrisk/components/thesisview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/thesis"
	"bankrisk/wasmworker"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
	"bankrisk/web/app/thesistool"
)

type tool struct {
	page   *app.Calculator
	thesis *thesistool.Tool

	recipeFiles []scores.File // of the last recipe that was loaded
}

// Add gives a page the tool.
func Add(c *app.Calculator) {
	t := &tool{page: c}
	t.thesis = thesistool.Add(c.App, t)
	c.Add(app.Tool{ID: components.AppendixID, Body: func() g.Node { return backtestview.Above(c.State, t.sheetWarning()) }, Actions: []action.Row{
		action.ChooseMeasure.Runs(t.chooseMeasure),
		action.ChooseBaseline.Runs(t.chooseBaseline),
		action.ChooseFocus.Runs(t.chooseFocus),
		action.LoadRecipe.Runs(t.loadRecipe),
		action.SaveRecipe.Runs(t.saveRecipe),
	}})
	c.Add(app.Tool{ID: components.AppendixTablesID, Body: func() g.Node { return backtestview.Below(c.State) }})
	c.Add(app.Tool{ID: components.ThesisID, Body: t.section})
}

func (t *tool) section() g.Node {
	c := t.page
	recipes := backtestview.RecipeControls(c.Form.In.Has(calc.KeyFile))
	if c.Result == nil || c.Result.Appendix == nil || c.Stale() || c.Lagging {
		return h.Div(widget.Hint("The tables appear once the results are computed."), recipes)
	}
	return h.Div(thesisview.Section(c.Page, c.Result.Appendix, t.thesis.IsSaving), recipes)
}

// Appendix returns that of the results, if they are final.
func (t *tool) Appendix() *calc.Appendix {
	if t.page.ResultsLane.Busy() || !t.page.Final() {
		return nil
	}
	return t.page.Result.Appendix
}

// Run returns the results, the recipe and the figures of the inputs on show.
func (t *tool) Run() thesistool.Run {
	c, about := t.page, t.page.ShownSubject()
	run := thesistool.Run{
		IsExample: !c.Shown.Has(calc.KeyFile),
		Files:     []thesis.File{{Name: "backtest.csv", About: "The results, as the command prints them", Content: sheet.CSV(c.Result.Appendix.CSV)}},
		Figures: func() (map[string][]calc.Plot, error) {
			figures := map[string][]calc.Plot{}
			for _, f := range c.Calc.Figures {
				plots, err := wasmworker.Plan.Do(context.Background(), c.Pool, about, f.ID)
				if err != nil {
					return nil, err
				}
				figures[f.ID] = plots
			}
			return figures, nil
		},
	}
	if run.IsExample {
		run.Rerun = "The data is simulated, and needs no files. Run:\n  bankrisk " + c.Calc.ID
		for _, p := range c.Shown.Pairs() {
			run.Rerun += " " + p.Key + "=" + record.ShellWord(p.Value)
		}
		return run
	}

	var needed []string
	for _, f := range t.files() {
		if table, isHanded := t.handedTable(f); isHanded {
			run.Files = append(run.Files, thesis.File{Name: f.Path, About: "The scores, as they came from the panel", Content: table})
		} else {
			needed = append(needed, f.Path)
		}
	}
	run.Files = append(run.Files, thesis.File{Name: thesis.RecipeName, About: "The files' names and all options", Content: scores.Recipe(c.Shown, t.files()).Write()})
	run.Rerun = thesis.Rerun(c.Calc.ID, c.Address, slices.Compact(needed))
	return run
}

// handedTable returns the content of a file that came from another page, and so is on no disk.
func (t *tool) handedTable(f scores.File) (content []byte, isHanded bool) {
	content = []byte(t.page.Surroundings().Table)
	return content, f.Key == calc.KeyFile && len(content) > 0 && t.page.View.Data.Of(f.Key) == files.DigestOfText(content)
}

// measures returns those that are judged now. It reports false until the page knows them for the inputs entered.
func (t *tool) measures() ([]scores.Measure, bool) {
	if stated := scores.ParseMeasures(t.page.Form.In.Text(scores.KeyMeasures)); stated != nil {
		return stated, true
	}
	if t.page.State.Preview == nil {
		return nil, false
	}
	return scores.ParseMeasures(t.page.State.Preview.Measures), true
}

// setMeasures changes the input. A measure shown that is no longer judged gives way to the usual one.
func (t *tool) setMeasures(measures []scores.Measure) {
	c := t.page
	c.Edit(func() {
		c.Form.Set(scores.KeyMeasures, scores.WriteMeasures(measures))
		if backtestview.IndexOf(measures, c.Form.In.Text(scores.KeyFocus)) < 0 {
			c.Form.Reset(scores.KeyFocus)
		}
	})
}

func (t *tool) chooseMeasure(label string, in action.Input) {
	measures, areKnown := t.measures()
	number, err := strconv.Atoi(in.Value)
	direction := scores.Direction(number)
	if !in.Final || !areKnown || err != nil || direction < scores.Unstated || direction > scores.LowerIsRiskier {
		return
	}
	switch i := backtestview.IndexOf(measures, label); {
	case i >= 0 && direction == scores.Unstated:
		measures = slices.Delete(measures, i, i+1)
	case i >= 0:
		measures[i].Direction = direction
	case direction != scores.Unstated:
		measures = append(measures, scores.Measure{Label: label, Direction: direction})
	}
	t.setMeasures(measures)
}

func (t *tool) chooseBaseline(in action.Input) {
	measures, _ := t.measures()
	if i := backtestview.IndexOf(measures, in.Value); i > 0 && in.Final {
		t.setMeasures(slices.Concat(measures[i:i+1], measures[:i], measures[i+1:]))
	}
}

func (t *tool) chooseFocus(in action.Input) {
	if in.Final {
		t.page.Edit(func() { t.page.Form.Set(scores.KeyFocus, scores.WriteMeasures([]scores.Measure{{Label: in.Value}})) })
	}
}
