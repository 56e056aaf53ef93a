package app

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// saveChart saves one of the figure's plots as "csv", "png" or "svg". It first computes the plot's points as
// the results are, in the figure's own lane: any change of the inputs or of the figure then cancels the file.
func (a *App) saveChart(i int, format string) {
	a.refresh()
	if a.Figure.Saving {
		a.Notify("Another file is being computed. Wait for it, or cancel it.")
		return
	}
	if a.Invalid() {
		a.Notify("The figure is out of date. Correct the inputs first.")
		return
	}
	if i >= len(a.Figure.Charts) || !a.FigureFinal() {
		a.Notify("The figure is not final yet. Save it once it is.")
		return
	}
	figure := a.board.shown
	a.Figure.Saving, a.Figure.Progress = true, 0
	a.Run(&a.FigureLane, func(ctx context.Context, show func(func())) {
		exact, err := figure.exactly(ctx, a.plotter, []int{i}, Meter(show, &a.Figure.Progress))
		outcome := "The figure was not saved."
		show(func() {
			switch {
			case err != nil:
				outcome = "The figure could not be saved. " + a.Explain(err)
			case figure.about.In.Equal(a.Form.In):
				outcome = ""
				a.present(exact)
				a.downloadChart(i, format)
			}
		})
		a.Update(func() {
			a.Figure.Saving = false
			if outcome != "" {
				a.Notify(outcome)
			}
		})
	})
}

func (a *App) stopSaving() {
	if a.Figure.Saving {
		a.FigureLane.Stop()
	}
}

func (a *App) downloadChart(i int, format string) {
	c, id := a.Figure.Charts[i], a.FigureID()
	title, _ := a.Describe(id)
	name := a.Calc.ID + "-" + id
	if len(a.Figure.Charts) > 1 {
		name += "-" + strconv.Itoa(i+1)
	}
	name += "." + format
	if format == "csv" {
		// Its notes keep their keys, as its columns do.
		withKeys := chart.Of(a.board.shown.plots, a.board.shown.pinned, c.Flat)[i]
		file := sheet.Figure{Chart: withKeys, Inputs: a.FigureInputs(), Title: title, Version: a.Version, OwnAxes: a.board.shown.ownAxes}
		a.Browser.Download(name, sheet.CSV(a.WithSheet(file.Rows())))
		return
	}
	if id == link.Explore {
		title = a.Calc.Title
	}
	draw := a.Picture(c, a.PictureTitle(cmp.Or(a.View.Title, title), c), format)
	a.InBackground(func() func() {
		picture, err := draw()
		return func() {
			if err != nil {
				a.Notify("The picture could not be saved: " + err.Error() + ".")
				return
			}
			a.Browser.Download(name, picture)
		}
	})
}

// Picture returns the work that draws a chart for print, as "png" or "svg". Call Picture under the page's lock, and the work from a goroutine.
func (a *App) Picture(c chart.Chart, title, format string) func() ([]byte, error) {
	events, _ := a.View.Events()
	c.MarkEvents(events)
	pinNote := ""
	if len(c.Pinned) > 0 {
		pinNote = a.PinNote()
	}
	return func() ([]byte, error) {
		if c.Table != nil || c.Empty() != "" {
			return nil, errors.New("the plot has nothing to draw")
		}
		return a.Browser.Picture(c.DrawForPrint(title, pinNote), format)
	}
}

// PictureTitle returns the title of a saved chart, from that of its figure.
func (a *App) PictureTitle(title string, c chart.Chart) string {
	separator := ": "
	if strings.HasSuffix(title, "?") {
		separator = " "
	}
	if a.IsRiskNeutral(c) {
		title += separator + c.Heading() + " (" + calc.RiskNeutral + ")"
	} else if c.Title != "" {
		title += separator + c.Title
	}
	return title
}
