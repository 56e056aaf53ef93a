package app

import (
	"encoding/json"
	"errors"
	"math"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/wasmworker"
)

// board holds the figure's plots, and sends them to the charts no faster than those can draw.
type board struct {
	shown     computed
	lag       lag
	drawings  map[string]*chart.Drawing // on the page
	drawnFrom chart.Inputs              // the inputs of those
	dirty     bool                      // the charts must be drawn again
	drawing   bool                      // the browser is drawing them
	dark      bool                      // the device's theme
	onPaper   bool                      // the charts are light whatever the theme
	print     bool                      // once they are drawn
	drawn     func()                    // called then, if set
}

func (a *App) showFigure(id string) {
	if id == a.FigureID() {
		return
	}
	a.View.Figure = id
	a.clearFigure()
	a.RecomputeFigure()
}

// RecomputeFigure computes the figure again after a change of the view, if the page has one and its inputs are valid.
func (a *App) RecomputeFigure() {
	if a.FigureID() != "" && !a.Invalid() {
		a.kind.ComputeFigure()
	}
}

// clearFigure takes the figure off the page, before another is computed.
func (a *App) clearFigure() {
	a.FigureLane.Stop()
	a.Figure = components.Figure{}
	a.board.shown, a.board.dirty = computed{}, true
	a.board.lag.stop()
}

// DropFigure takes the figure off the page, since its inputs are refused.
func (a *App) DropFigure(refusal error) {
	a.clearFigure()
	a.Figure.Problem = refusal
}

// expectFigure fades the figure unless a newer one comes soon.
func (a *App) expectFigure() { a.expect(&a.board.lag, &a.Figure.Lagging) }

// ShowPlots shows plots that have their data, as those of some inputs. Their axes are no inputs, so all their points have the same.
func (a *App) ShowPlots(in calc.Values, plots []calc.Plot) {
	a.present(computed{about: wasmworker.Subject{In: in}, plots: plots, ownAxes: true})
}

func (a *App) present(figure computed) {
	a.board.shown = figure
	a.board.lag.stop()
	a.Figure.Problem, a.Figure.Lagging = nil, false
	if a.FigureLane.Superseded() {
		a.expectFigure()
	}
	a.restyle()
}

// restyle has the same plots drawn again.
func (a *App) restyle() {
	f, shown := &a.Figure, a.board.shown
	f.Charts = nil
	f.Inputs = shown.inputs()
	f.Filled = shown.plots != nil
	if f.Filled {
		words := a.Words()
		f.Charts = chart.Of(words.Plots(shown.plots), words.Plots(shown.pinned), a.View.Flat() || a.NoWebGL)
	}
	a.Redraw()
}

// Redraw has all charts drawn again with the next render, those of the tools too.
func (a *App) Redraw() { a.board.dirty = true }

func (a *App) flatten() {
	if a.View.Flat() {
		a.View.Plot = ""
	} else {
		a.View.Plot = "heat"
	}
	a.restyle()
}

func (a *App) typeEvents(in action.Input) {
	a.View.Marks = in.Value
	a.Redraw()
}

func (a *App) doWithoutWebGL() {
	a.NoWebGL = true
	a.restyle()
}

func (a *App) setDark(in action.Input) {
	a.board.dark = in.On()
	a.restyle()
}

func (a *App) theme() chart.Theme {
	isDark := a.View.Theme == "dark" || a.board.dark && a.View.Theme != "light"
	if isDark && !a.board.onPaper {
		return chart.Dark
	}
	return chart.Light
}

// charts returns all that are on the page, by the ids of their elements.
func (a *App) charts() map[string]chart.Chart {
	charts := map[string]chart.Chart{}
	events, _ := a.View.Events()
	for i, c := range a.Figure.Charts {
		if c.Table == nil && c.Empty() == "" {
			c.MarkEvents(events)
			charts[components.ChartID(i)] = c
		}
	}
	for _, tool := range a.tools {
		if tool.Chart == nil {
			continue
		}
		if id, c, shown := tool.Chart(); shown {
			charts[id] = c
		}
	}
	return charts
}

func (a *App) draw() {
	b := &a.board
	if !b.dirty || b.drawing {
		return
	}
	b.dirty, b.drawing = false, true
	charts := a.charts()
	inputs := a.Figure.Inputs
	theme := a.theme()
	go func() {
		drawings := map[string]*chart.Drawing{}
		for id, c := range charts {
			drawings[id] = c.Draw(theme)
		}
		err := a.Browser.Draw(drawings)
		a.Update(func() {
			b.drawings = drawings
			b.drawnFrom = inputs
			b.drawing = false
			if err != nil {
				a.Figure.Problem = errors.New("the charts could not be loaded (" + err.Error() + ")")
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

// pick follows a click on the chart with an id.
func (a *App) pick(id string, where action.Input) {
	click := chart.Click{X: math.NaN(), Y: math.NaN()}
	drawing, inputs := a.board.drawings[id], a.board.drawnFrom
	if drawing == nil || json.Unmarshal([]byte(where.Value), &click) != nil {
		return
	}
	if point, ok := drawing.Pick(click, inputs); ok {
		a.kind.Pick(point, inputs)
	}
}
