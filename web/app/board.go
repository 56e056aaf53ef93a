package app

import (
	"bankrisk/components"
	"bankrisk/components/chart"
)

// board holds the figure's plots, and sends them to the charts no faster than those can draw.
type board struct {
	shown     computed
	lag       lag
	drawings  map[string]*chart.Drawing // on the page
	drawnFrom chart.Inputs              // the inputs of those
	dirty     bool
	drawing   bool
	onPaper   bool   // the charts are light whatever the theme
	print     bool   // once they are drawn
	drawn     func() // called then, if set
}

// expectFigure fades the figure unless a newer one comes soon.
func (a *app) expectFigure() { a.expect(&a.board.lag, &a.Figure.Lagging) }

func (a *app) present(figure computed) {
	a.board.shown = figure
	a.board.lag.stop()
	a.Figure.Error, a.Figure.Lagging = "", false
	if a.figure.next != nil { // the inputs have moved on
		a.expectFigure()
	}
	a.restyle()
}

// restyle has the same plots drawn again.
func (a *app) restyle() {
	f, shown := &a.Figure, a.board.shown
	f.Charts, f.Inputs, f.Filled = nil, shown.inputs(), shown.plots != nil
	if f.Filled {
		f.Charts = chart.Of(shown.plots, shown.pinned, a.View.Flat() || a.NoWebGL)
	}
	a.board.dirty = true
}

func (a *app) draw() {
	b := &a.board
	if !b.dirty || b.drawing {
		return
	}
	theme := chart.Light
	if !b.onPaper && (a.View.Theme == "dark" || a.dark && a.View.Theme != "light") {
		theme = chart.Dark
	}
	b.dirty, b.drawing = false, true
	charts, inputs := a.Figure.Charts, a.Figure.Inputs
	totals, hasTotals := a.TotalsChart()
	go func() {
		drawings := map[string]*chart.Drawing{}
		for i, c := range charts {
			if c.Table == nil && c.Empty() == "" {
				drawings[components.ChartID(i)] = c.Draw(theme)
			}
		}
		if hasTotals {
			drawings[components.TotalsChartID] = totals.Draw(theme)
		}
		err := a.browser.Draw(drawings)
		a.update(func() {
			b.drawings, b.drawnFrom, b.drawing = drawings, inputs, false
			if err != nil {
				a.Figure.Error = "the charts could not be loaded (" + err.Error() + ")"
			}
			if b.print && !b.dirty {
				b.print = false
				a.printIfFinal()
			}
			if b.drawn != nil && !b.dirty {
				b.drawn()
			}
		})
	}()
}

// printIfFinal prints the page, unless the inputs have changed while its charts were drawn for paper.
func (a *app) printIfFinal() {
	if a.mayPrint() {
		a.browser.Print()
		return
	}
	a.board.onPaper = false
	a.restyle()
}
