// Package studypage is the event loop of a study's page. Only the full program has it.
package studypage

import (
	"sync/atomic"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/checkview"
	"bankrisk/components/studyview"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker/studyjob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

// page is the kind of page that reads several files and gives a table.
type page struct {
	*app.App
	state *studyview.Study

	current *fileSet   // that the inputs name; it is empty for the example
	kept    []*fileSet // for Back and for scenarios, oldest first
	drops   []*drop    // that are not among the files yet, oldest first
	named   naming     // from which the current one was found
	sources string     // the input from which the state's Sources are

	example   atomic.Pointer[[]study.Table]
	crew      *studyjob.Crew // that computed the table on show
	sketching *sketching     // nil without findings
}

// Start brings a study's pre-rendered page to life.
func Start(browser app.Browser, data app.Data) error {
	state := studyview.New(data.Calculator)
	p := &page{App: app.New(browser, data, state.Page, state), state: state, current: noFiles}
	method, command := state.Snippets()
	p.OfferSnippet(method, state.Described)
	p.OfferSnippet(command, state.Described)
	p.Add(app.Tool{ID: components.ExportID, Body: state.Exports})
	p.Add(app.Scenarios(p.App))
	p.Add(app.Tool{ID: "files", AtRisk: p.atRisk, Actions: []action.Row{
		action.AddFiles.Runs(p.takeDrop),
		action.ReplaceFiles.Runs(func() { p.answerDrop(true) }),
		action.KeepBothFiles.Runs(func() { p.answerDrop(false) }),
		action.DiscardFiles.Runs(p.discardDrop),
		action.RemoveStudyFile.Runs(p.removeFile),
		action.RemoveFiles.Runs(p.removeFiles),
		action.SkipMissing.Runs(p.skipMissing),
		action.LoadRecipe.Runs(p.loadRecipe),
		action.SaveRecipe.Runs(p.saveRecipe),

		action.FoldTable.Runs(state.Reading.Fold),
		action.PickInGrid.Runs(p.pickInGrid),
		action.Correct.Runs(p.correct),
		action.CorrectTo.Runs(p.correctTo),
		action.UndoChoices.Runs(p.undoChoices),
		action.ApplyToLike.Runs(p.applyToLike),
		action.OfferNames.Runs(p.offerNames),
		action.PairNames.Runs(p.pairNames),
		action.UnpairNames.Runs(p.unpairNames),
	}})
	p.Add(app.Tool{ID: checkview.ID, Refresh: p.drawSketches, Actions: append(files.AnswerActions(p.App), action.DateIndex.Runs(p.dateIndex))})
	p.Add(app.Tool{ID: "table", Refresh: p.refresh, Actions: []action.Row{
		action.StopTable.Runs(p.ResultsLane.Stop),
		action.Explore.Runs(p.chooseOutput),
		action.ChoosePeriod.Runs(p.choosePeriod),
		action.SortTable.Runs(p.sortBy),
		action.AddGroup.Runs(p.fromList(p.addGroup)),
		action.ChooseGroup.Runs(p.fromList(p.showGroup)),
		action.DropGroup.Runs(p.onGroup(p.dropGroup)),
		action.ShowGroup.Runs(p.onGroup(p.showGroup)),
		action.OpenRow.Runs(p.onGroup(p.openRow)),
		action.SaveTable.Runs(p.saveTable),
		action.OpenBacktest.Runs(p.openBacktest),
	}})
	p.addThesisTool()
	return p.Start(p)
}

func (p *page) refresh() (busy bool) {
	p.followInputs() // inputs that are refused reach no Compute
	if len(p.drops) > 0 && p.drops[0].isOpened && p.state.Loaded.Replacements == nil {
		// The files that the drop could replace have gone, so it needs no answer.
		p.takeOpenedDrops()
		p.AddStep()
	}
	p.Working = p.ResultsLane.Busy()
	if !p.Working {
		p.state.Table.Stage = ""
	}
	p.Figure.Partial = !p.state.FigureWhole()
	return false
}

// LinkOpened brings back the files that the link names, if the page has kept them.
// New files that wait for an answer are dropped, since the question was about the files that were loaded before.
func (p *page) LinkOpened() {
	for p.state.Loaded.Replacements != nil {
		p.discardDrop()
	}
	p.followInputs()
}

// ComputeFigure draws another figure from the table.
func (p *page) ComputeFigure() { p.showTable() }
