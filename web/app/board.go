package app

import (
	"cmp"
	"encoding/json"
	"math"
	"strconv"

	"bankrisk/components"
	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/link"
	"bankrisk/internal/number"
)

// board holds the figure's plots, and sends them to the charts no faster than those can draw.
type board struct {
	in            calc.Values
	plots, pinned []calc.Plot
	drawings      map[string]*chart.Drawing // on the page
	dirty         bool
	drawing       bool
	onPaper       bool   // the charts are light whatever the theme
	print         bool   // once they are drawn
	drawn         func() // called then, if set
}

func (a *app) present(in calc.Values, plots, pinned []calc.Plot) {
	a.board.in, a.board.plots, a.board.pinned = in, plots, pinned
	a.Figure.Error = ""
	a.restyle()
}

// restyle has the same plots drawn again.
func (a *app) restyle() {
	a.Figure.Charts, a.Figure.Filled = nil, a.board.plots != nil
	if a.Figure.Filled {
		a.Figure.Charts = chart.Of(a.board.plots, a.board.pinned, a.View.Flat() || a.NoWebGL)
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
	charts := a.Figure.Charts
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
			if b.drawings, b.drawing = drawings, false; err != nil {
				a.Figure.Error = "the charts could not be loaded (" + err.Error() + ")"
			}
			if b.print && !b.dirty {
				b.print = false
				a.browser.Print()
			}
			if b.drawn != nil && !b.dirty {
				b.drawn()
			}
		})
	}()
}

// pick takes the inputs of a clicked point.
func (a *app) pick(id, where string) {
	click := struct {
		chart.Hit
		X float64
	}{X: math.NaN()}
	drawing := a.board.drawings[id]
	if drawing == nil || json.Unmarshal([]byte(where), &click) != nil {
		return
	}
	if a.Calc.Tabular != nil {
		a.pickOfTable(drawing.Pick(click.Hit, click.X))
		return
	}
	a.edit(func() {
		for _, s := range drawing.Pick(click.Hit, click.X) {
			if a.Editable(s.Key) {
				a.Form.Set(s.Key, number.Exact(s.Value))
			}
		}
	})
}

// saveChart saves one of the figure's plots as "csv", "png" or "svg".
func (a *app) saveChart(i int, format string) {
	if i >= len(a.Figure.Charts) || a.figure.busy() || a.Table.Stage != "" || a.Invalid() {
		a.notify("The figure is not final yet. Save it once it is.")
		return
	}
	c, id := a.Figure.Charts[i], a.FigureID()
	title, _ := a.Describe(id)
	name := a.Calc.ID + "-" + id
	if len(a.Figure.Charts) > 1 {
		name += "-" + strconv.Itoa(i+1)
	}
	if name += "." + format; format == "csv" {
		pinned := ""
		if len(c.Pinned) > 0 {
			pinned = a.View.Pin
		}
		a.browser.Download(name, sheet.CSV(sheet.Figure(a.board.in, pinned, c.Data())))
		return
	}
	if id == link.Explore {
		title = a.Calc.Title
	}
	title = cmp.Or(a.View.Title, title)
	if c.Title != "" {
		title += ": " + c.Title
	}
	a.chore(func() func() {
		err := a.browser.SavePicture(c.Draw(chart.Light), title, name)
		return func() {
			if err != nil {
				a.notify("The picture could not be saved: " + err.Error() + ".")
			}
		}
	})
}
