package app

import (
	"bankrisk/components/action"
)

// frameActions returns the rows of the page's table of actions that belong to no tool.
func (a *App) frameActions() []action.Row {
	return []action.Row{
		action.Navigate.Runs(a.navigate),
		action.Toggle.Runs(a.toggle),
		action.Message.Runs(a.hear),
		action.Stayed.Runs(a.explainStaying),

		action.Field.Runs(a.typeField),
		action.FieldMeans.Runs(a.takeReading),
		action.Slide.Runs(a.slide),
		action.AddRow.Runs(a.addRow),
		action.RemoveRow.Runs(a.removeRow),
		action.Preset.Runs(a.choosePreset),
		action.Reset.Runs(a.reset),
		action.IgnoreDamage.Runs(a.ignoreDamage),
		action.Recompute.Runs(a.Recompute),

		action.ShowFigure.Runs(a.showFigure),
		action.UseOriginal.Runs(a.useOriginal),
		action.Pick.Runs(a.pick),
		action.Flatten.Runs(a.flatten),
		action.TypeEvents.Runs(a.typeEvents),
		action.NoWebGL.Runs(a.doWithoutWebGL),
		action.Dark.Runs(a.setDark),
		action.Redraw.Runs(a.restyle),
		action.ShowData.Runs(func(id string) { a.Open[id] = !a.Open[id] }),
		action.TurnPage.Runs(func(page action.Place) { a.Pages[page.Table] = page.Index }),

		action.SaveCSV.Runs(func(plot int) { a.saveChart(plot, "csv") }),
		action.SavePNG.Runs(func(plot int) { a.saveChart(plot, "png") }),
		action.SaveSVG.Runs(func(plot int) { a.saveChart(plot, "svg") }),
		action.StopSaving.Runs(a.stopSaving),
		action.Copy.Runs(a.copySnippet),
		action.CopyTable.Runs(a.copyTable),
		action.Print.Runs(a.print),
		action.Printed.Runs(a.printed),
	}
}
