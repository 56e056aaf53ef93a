package site

import (
	"context"

	g "maragu.dev/gomponents"

	"bankrisk/components"
	"bankrisk/components/backtestview"
	"bankrisk/components/chart"
	"bankrisk/components/studyview"
	"bankrisk/components/studyview/overview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/workings"
	"bankrisk/wasmworker"
)

// kind is a kind of page, as the site builder needs it.
type kind struct {
	page   *components.Page
	layout components.Kind

	resultsLabel func() string // of the shortcut to those; empty if none stand below the figure
	toolsLabel   string

	placeholders func() ([]chart.Chart, error) // the figure's titles and boxes, which hold its place until it is drawn
	thumbnail    func() (calc.Plot, error)     // for the home page
	rehearsal    func() ([]byte, error)        // a job for the first worker, while the user interface starts
}

// kindOf returns the page of an entry of the catalog, before any link is opened on it.
func kindOf(c *calc.Calculator) kind {
	if study.Is(c) {
		return studyKind(studyview.New(c))
	}
	page := components.NewCalculator(c)
	_, err := workings.Of(c.ID)
	page.Offer.Working = err == nil
	if c.HasAppendix {
		page.Tools[components.AppendixID] = func() g.Node { return backtestview.Above(page, "") }
		page.Tools[components.AppendixTablesID] = func() g.Node { return backtestview.Below(page) }
	}
	return calculatorKind(page)
}

func calculatorKind(p *components.Calculator) kind {
	return kind{
		page: p.Page, layout: p, toolsLabel: "Solve, share, embed",
		resultsLabel: func() string {
			switch {
			case p.HasWholeReport():
				return components.ReportHeading
			case p.HasMoreResults():
				return "More results"
			}
			return ""
		},
		placeholders: func() ([]chart.Chart, error) {
			f := p.Calc.Figure(p.FigureID())
			if f == nil {
				return nil, nil
			}
			plots, err := p.Shown.Plan(f)
			return chart.Of(plots, nil, false), err
		},
		thumbnail: func() (calc.Plot, error) { return firstChart(p.Calc) },
		rehearsal: func() ([]byte, error) {
			in := p.Calc.Defaults()
			if in.Quick() == nil {
				return nil, nil
			}
			return wasmworker.Evaluate.Message(wasmworker.Subject{In: in}, calc.Request{Outputs: in.Quick()})
		},
	}
}

func studyKind(p *studyview.Study) kind {
	p.Figure.Partial = true // its table is computed in the browser
	return kind{
		page: p.Page, layout: p, resultsLabel: func() string { return "Ranking" }, toolsLabel: "Method, share, embed",
		placeholders: func() ([]chart.Chart, error) { return nil, nil },
		thumbnail:    func() (calc.Plot, error) { return exampleChart(p) },
		rehearsal:    func() ([]byte, error) { return nil, nil },
	}
}

// exampleChart returns a study's first figure, of its example.
func exampleChart(p *studyview.Study) (calc.Plot, error) {
	ctx, crew := context.Background(), &study.Local{In: p.Calc.Defaults()}
	data, err := study.Load(ctx, crew, crew.In, study.Files{Tables: study.TablesOf(study.ModelOf(p.Calc).Example()), IsExample: true, Limits: study.Natively})
	if err != nil {
		return calc.Plot{}, err
	}
	results, err := study.Whole(ctx, crew, p.Steps, data, study.RowsAsked{Outputs: []string{p.ChosenOutput()}})
	if err != nil {
		return calc.Plot{}, err
	}
	return overview.View{Results: results, Declared: make([]calc.Output, 1), Periods: results.Periods()}.Plots(&p.Calc.Figures[0])[0], nil
}
