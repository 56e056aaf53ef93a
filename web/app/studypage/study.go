// Package studypage is the event loop of a study's page. Only the full program has it.
package studypage

import (
	"sync/atomic"

	"bankrisk/components"
	"bankrisk/components/action"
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
	store *files.Store

	memos   map[string]*study.Memo // of each file, by its key
	example atomic.Pointer[[]study.File]
	crew    *studyjob.Crew // that computed the table on show
}

// Start brings a study's pre-rendered page to life.
func Start(browser app.Browser, data app.Data) error {
	state := studyview.New(data.Calculator)
	p := &page{App: app.New(browser, data, state.Page, state), state: state, memos: map[string]*study.Memo{}}
	p.store = files.NewStore(p.App)
	p.store.Serve(p)
	method, command := state.Snippets()
	p.OfferSnippet(method, state.Described)
	p.OfferSnippet(command, state.Described)
	p.Add(app.Tool{ID: components.ExportID, Body: state.Exports})
	p.Add(app.Scenarios(p.App))
	p.Add(app.Tool{ID: "table", Refresh: p.refresh, Actions: []action.Row{
		action.RemoveFiles.Runs(p.removeFiles),
		action.PairNames.Runs(p.pairNames),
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
	}})
	return p.Start(p)
}

func (p *page) refresh() (busy bool) {
	if !p.Working {
		p.state.Table.Stage = ""
	}
	p.Figure.Partial = !p.state.FigureWhole()
	return false
}

// LinkOpened has nothing to do: Compute checks that the files are those of the link.
func (p *page) LinkOpened() {}

// ComputeFigure draws another figure from the table.
func (p *page) ComputeFigure() { p.showTable() }
