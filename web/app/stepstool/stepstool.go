// Package stepstool keeps a calculator's worked steps up to date while they are unfolded, and saves its workbook.
package stepstool

import (
	"context"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/stepsview"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/wasmworker/stepsjob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

type tool struct {
	page  *app.Calculator
	state stepsview.Steps
	lane  app.Lane

	asked      *calc.Result // for which the steps were last asked
	askedLaTeX bool
	hasStarted bool
}

// Add gives a page the steps and the workbook.
func Add(c *app.Calculator) {
	t := &tool{page: c, state: stepsview.Steps{Revealed: stepsview.All}}
	c.OfferSnippet(t.state.Snippet(), t.mayExport)
	c.Add(app.Tool{
		ID: components.StepsID, Body: func() g.Node { return t.state.Body(c.Page) },
		Toggled: t.toggled, Refresh: t.refresh, Printed: func() { t.state.Printing = false },
		Actions: []action.Row{action.RevealSteps.Runs(t.reveal), action.PrintSteps.Runs(t.print)},
	})
	c.Add(app.Tool{ID: components.WorkbookID, Body: t.state.WorkbookBody, Actions: []action.Row{action.SaveWorkbook.Runs(t.saveWorkbook)}})
}

func (t *tool) toggled() {
	if !t.hasStarted && t.page.View.Working == link.StepsOneByOne {
		t.state.Revealed = 0
	}
	t.hasStarted = true
	if !t.page.Open[components.StepsID] { // what was written would be out of date at the next unfolding
		t.lane.Stop()
		t.asked, t.state.Solution = nil, nil
	}
}

// refresh asks for the steps of the results on show. While they are folded it does nothing, so that they cost a slider no time.
func (t *tool) refresh() (busy bool) {
	c := t.page
	if !c.Open[components.StepsID] || c.Result == nil || c.Stale() {
		return false
	}
	withLaTeX := c.Open[stepsview.LaTeXID]
	if c.Result != t.asked || withLaTeX != t.askedLaTeX {
		t.asked, t.askedLaTeX = c.Result, withLaTeX
		t.solve(withLaTeX)
	}
	return t.lane.Busy()
}

func (t *tool) results() stepsjob.Results {
	return stepsjob.Results{Values: t.page.Result.Values, Notes: t.page.Result.Notes, Overridden: t.page.Result.Overridden, Version: t.page.Version}
}

func (t *tool) solve(withLaTeX bool) {
	c, state := t.page, &t.state
	about, result, args := c.ShownSubject(), c.Result, t.results()
	args.WithLaTeX = withLaTeX
	if c.View.Embedded() && c.View.Results != "" {
		for _, o := range c.Outputs(about.In) {
			args.Outputs = append(args.Outputs, o.Key)
		}
	}
	c.Run(&t.lane, func(ctx context.Context, show func(func())) {
		solved, err := stepsjob.Solve.Do(ctx, c.Pool, about, args)
		show(func() {
			state.Solution = &solved.Solution
			state.LaTeX = solved.LaTeX
			state.In = about.In
			state.Result = result
			state.Problem = ""
			if err != nil {
				state.Solution, state.Problem = nil, c.Explain(err)
			}
		})
	})
}

func (t *tool) reveal(how string) {
	state := &t.state
	if state.Solution == nil {
		return
	}
	shown := min(state.Revealed, state.Solution.Count())
	switch how {
	case "first":
		state.Revealed = 0
		t.page.Focus(stepsview.NextID)
	case "next":
		state.Revealed = min(shown+1, state.Solution.Count())
	case "back":
		state.Revealed = max(shown-1, 0)
	default:
		state.Revealed = stepsview.All
	}
}

// mayExport reports whether the steps are final, and tells the user if they are not.
func (t *tool) mayExport() bool {
	if !t.page.MayExport() {
		return false
	}
	if t.lane.Busy() || !t.state.IsFinal(t.page.Page) {
		t.page.Notify("The steps are not final yet. Try again once they are.")
		return false
	}
	return true
}

func (t *tool) print() {
	if t.mayExport() {
		t.state.Printing = true
		t.page.AfterRender(func() {
			t.state.Printing = t.mayExport()
			if t.state.Printing {
				t.page.Browser.Print()
			}
		})
	}
}

func (t *tool) saveWorkbook() {
	c := t.page
	if t.state.Saving || !c.MayExport() {
		return
	}
	about, args := c.ShownSubject(), t.results()
	t.state.Saving = true
	c.InBackground(func() func() {
		content, err := writeWorkbook(c, about, args)
		return func() {
			t.state.Saving = false
			if err != nil {
				c.Notify("The workbook could not be written. " + c.Explain(err))
				return
			}
			c.Browser.Download(c.Calc.ID+".xlsx", content)
		}
	})
}

func writeWorkbook(c *app.Calculator, about wasmworker.Subject, args stepsjob.Results) ([]byte, error) {
	book, err := stepsjob.LayOut.Do(context.Background(), c.Pool, about, args)
	if err != nil {
		return nil, err
	}
	return files.InWorkbookWorker(c.Browser, func(pool *wasmworker.Pool) ([]byte, error) {
		return bookjob.WriteFormulas.Do(context.Background(), pool, wasmworker.Subject{}, book)
	})
}
