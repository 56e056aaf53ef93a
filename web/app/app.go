package app

import (
	"sync"
	"sync/atomic"
	"time"

	"bankrisk/components"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/study"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/studyjob"
)

// app is the state of a calculator's page. Every method but listen and the updates
// is called with mu held, and none of them waits.
type app struct {
	*components.Page
	screen
	pool    *wasmworker.Pool
	plotter *wasmworker.Plotter

	mu        sync.Mutex
	renderAt  time.Time // of the render that is due, if any
	formShown bool      // the form on the page is up to date
	dark      bool

	results, figure, seek, batch, totals lane
	chores                               int // such as reading a file; the page is busy until they are done

	history  history
	saved    savedScenarios
	compared comparison
	board    board
	host     host
	files    map[string]loaded
	earlier  []loaded       // tables that others have replaced, oldest first
	loads    int            // of files and sheets, so far
	rows     *batchRows     // of the batch that is running
	crew     *studyjob.Crew // that computed the table on show
	example  atomic.Pointer[[]study.File]
	lag      lag
	computed time.Time // when the results were last asked for
	speech   *time.Timer
}

// Start brings a pre-rendered page to life.
func Start(browser Browser) error {
	var data Data
	if err := wire.Read(browser.PageData(), &data); err != nil {
		return err
	}
	around := browser.Surroundings()
	if view, _ := link.Split(around.Query); around.Framed && view.Embedded() {
		around.Cores = 1 // a course page may hold many embeds
	}
	pool := wasmworker.NewPool(around.Cores, browser.SpawnModel)
	if data.Calculator == nil {
		go replicateAll(newScreen(browser), pool, data.Claims)
		return nil
	}
	a := &app{
		Page: components.NewPage(data.Calculator), screen: newScreen(browser),
		pool: pool, plotter: &wasmworker.Plotter{Pool: pool}, dark: around.Dark, files: map[string]loaded{}, figure: lane{paced: true},
	}
	a.Address, a.Teaser, a.Version = around.Address, data.Teaser != "", data.Version
	a.Reader = form.Reader{DecimalPoint: around.DecimalPoint}
	a.adoptTable(around)
	if a.Teaser {
		around.Query = data.Teaser
	}
	a.updateWithin(firstAnswerTime, func() {
		a.open(around.Query)
		a.speech.Stop() // only changes are announced
		// Before the first patch, which would otherwise reset a field under the user's hands.
		for _, e := range around.Early {
			a.act(e)
		}
	})
	// The form does not wait for the first answer: the page's thread has nothing else to do.
	time.AfterFunc(0, func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		a.renderForm()
	})
	browser.Listen(a.listen)
	return nil
}

func (a *app) listen(e Event) {
	a.updateWithin(answerTime, func() {
		a.act(e)
		a.formShown = false
		// Say at once that the page no longer answers to its inputs.
		a.browser.SetState("busy", a.View.Theme, a.View.Embedded(), false)
	})
}

// update changes the state, and has the page rendered before the browser gets its thread back.
func (a *app) update(change func()) { a.updateWithin(0, change) }

// updateWithin is update with the longest wait for the render.
func (a *app) updateWithin(wait time.Duration, change func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change()
	a.renderWithin(wait)
}

func (a *app) renderWithin(wait time.Duration) {
	if due := time.Now().Add(wait); a.renderAt.IsZero() || due.Before(a.renderAt) {
		a.renderAt = due
		time.AfterFunc(wait, func() {
			a.mu.Lock()
			defer a.mu.Unlock()
			if a.renderAt.Equal(due) {
				a.renderAt = time.Time{}
				a.render()
			}
		})
	}
}

// How long a render waits after an event, and after the start, so that quick results can join it.
const answerTime, firstAnswerTime = 30 * time.Millisecond, 150 * time.Millisecond

// chore does work that may wait, and then makes the change that it returns.
func (a *app) chore(work func() (change func())) {
	a.chores++
	go func() {
		change := work()
		a.update(func() {
			a.chores--
			a.formShown = false
			change()
		})
	}()
}

func (a *app) render() {
	a.noteWork()
	a.Seek.Working, a.Batch.Working = a.seek.busy(), a.batch.busy()
	if !a.Working {
		a.answered()
		a.tellHost()
	}
	a.followComparison()
	a.renderForm()
	a.patch(a.Regions()...)
	a.draw()
	state := "ready"
	switch {
	case a.Working || a.Figure.Working || a.board.drawing || a.history.due != nil || a.chores > 0 || a.totals.busy() || a.compared.lane.busy():
		state = "busy"
	case a.Stale():
		state = "error"
	}
	a.browser.SetState(state, a.View.Theme, a.View.Embedded(), true)
}

func (a *app) renderForm() {
	if !a.formShown {
		a.formShown = true
		a.patch(a.FormRegion())
	}
}

// expectAnswer fades the results unless newer ones come soon.
func (a *app) expectAnswer() { a.expect(&a.lag, &a.Lagging) }

func (a *app) answered() {
	a.lag.stop()
	a.Lagging = false
}

// settleTime is how long the page must be left alone before it speaks or reloads its preview.
const settleTime = 700 * time.Millisecond

// whenSettled announces the results, and brings the embed's preview up to date, after a pause.
func (a *app) whenSettled() {
	if a.speech != nil {
		a.speech.Stop()
	}
	a.speech = time.AfterFunc(settleTime, func() {
		a.update(func() {
			if a.results.busy() {
				a.whenSettled()
				return
			}
			if a.Spoken = ""; !a.Stale() {
				a.Spoken, a.Builder.Previewed = a.Summary(), a.EmbedQuery()
			}
		})
	})
}

// notify shows the outcome of an action for a few seconds.
func (a *app) notify(text string) {
	a.Notice = text
	time.AfterFunc(6*time.Second, func() {
		a.update(func() {
			if a.Notice == text {
				a.Notice = ""
			}
		})
	})
}
