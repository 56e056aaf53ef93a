package app

import (
	"time"

	"bankrisk/components"
	"bankrisk/components/action"
)

// StartLight starts the light program's user interface. The site gives that program only to pages that need no file to start.
func StartLight(browser Browser) error {
	data, err := ReadData(browser)
	if err != nil {
		return err
	}
	c := NewCalculator(browser, data)
	c.Add(newLoader(c.App, components.BatchID))
	return c.Start(c)
}

// loader stands in for a tool that only the full program has. When its section is unfolded,
// it loads that program and hands it the page. Until then the page works as before.
type loader struct {
	app     *App
	state   components.FullProgram
	stage   loadStage
	section string // its ID
}

type loadStage int

const (
	notLoaded loadStage = iota
	loading
	loaded
)

func newLoader(a *App, sectionID string) Tool {
	l := &loader{app: a, section: sectionID}
	return Tool{ID: sectionID, Body: l.state.Body, Toggled: l.load, Refresh: l.handOverIfReady, Actions: []action.Row{action.LoadFullProgram.Runs(l.tryAgain)}}
}

func (l *loader) isOpen() bool { return l.app.Open[l.section] }

func (l *loader) tryAgain() {
	l.app.Browser.Select(components.SummaryID(l.section)) // the button goes away
	l.load()
}

func (l *loader) load() {
	if l.stage != notLoaded || !l.isOpen() {
		return
	}
	l.stage, l.state = loading, components.FullProgram{}
	go func() {
		err := l.app.Browser.LoadFullProgram(l.showProgress)
		l.app.Update(func() {
			l.stage, l.state.Progress = loaded, 1
			if err != nil {
				l.stage, l.state.Problem = notLoaded, err.Error()
			}
		})
	}()
}

// showProgress renders the page for every twentieth of the download.
func (l *loader) showProgress(share float64) {
	l.app.locked(func() {
		if share >= l.state.Progress+0.05 {
			l.state.Progress = share
			l.app.renderWithin(0)
		}
	})
}

// handOverIfReady hands over after the render that is under way. The page is busy while the user waits for the tool.
func (l *loader) handOverIfReady() (busy bool) {
	a := l.app
	if l.stage == loaded && a.mayHandOver() {
		time.AfterFunc(0, func() {
			a.Update(func() {
				if !a.mayHandOver() {
					return
				}
				if err := a.handOver(); err != nil {
					l.stage, l.state.Problem = notLoaded, err.Error()
				}
			})
		})
	}
	return l.stage != notLoaded && l.isOpen()
}
