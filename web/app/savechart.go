package app

import (
	"cmp"
	"context"
	"strconv"

	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/state/link"
)

// saveChart saves one of the figure's plots as "csv", "png" or "svg". It first computes the plot's points as
// the results are, in the figure's own lane: any change of the inputs or of the figure then cancels the file.
func (a *app) saveChart(i int, format string) {
	a.noteWork()
	if a.Figure.Saving {
		a.notify("Another file is being computed. Wait for it, or cancel it.")
		return
	}
	if a.Invalid() {
		a.notify("The figure is out of date. Correct the inputs first.")
		return
	}
	if i >= len(a.Figure.Charts) || !a.FigureFinal() || a.Table.Stage != "" {
		a.notify("The figure is not final yet. Save it once it is.")
		return
	}
	figure := a.board.shown
	a.Figure.Saving, a.Figure.Progress = true, 0
	a.run(&a.figure, func(ctx context.Context, show func(func())) {
		exact, err := figure.exactly(ctx, a.plotter, []int{i}, meter(show, &a.Figure.Progress))
		outcome := "The figure was not saved."
		show(func() {
			switch {
			case err != nil:
				outcome = "The figure could not be saved: " + err.Error() + "."
			case figure.about.In.Equal(a.Form.In):
				outcome = ""
				a.present(exact)
				a.downloadChart(i, format)
			}
		})
		a.update(func() {
			a.Figure.Saving = false
			if outcome != "" {
				a.notify(outcome)
			}
		})
	})
}

func (a *app) downloadChart(i int, format string) {
	c, id := a.Figure.Charts[i], a.FigureID()
	title, _ := a.Describe(id)
	name := a.Calc.ID + "-" + id
	if len(a.Figure.Charts) > 1 {
		name += "-" + strconv.Itoa(i+1)
	}
	name += "." + format
	if format == "csv" {
		file := sheet.Figure{Chart: c, Inputs: a.FigureInputs(), Title: title, Version: a.Version}
		a.browser.Download(name, sheet.CSV(a.WithSheet(file.Rows())))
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
