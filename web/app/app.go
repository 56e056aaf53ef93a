package app

import (
	"sync"
	"time"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/wasmworker"
)

// App is the event loop of a page, with what every kind of page needs: the form, the link, the figure and the tools.
// Its methods are called from an action, or from a change that Update, Run or InBackground makes. They then hold its lock, and none of them waits.
type App struct {
	*components.Page
	Browser Browser
	Pool    *wasmworker.Pool

	ResultsLane, FigureLane Lane

	kind     Kind
	layout   components.Kind
	tools    []Tool
	actions  action.Table
	snippets map[string]snippet
	plotter  *wasmworker.Plotter
	screen   Screen
	around   Surroundings

	mu          sync.Mutex
	renderAt    time.Time // of the render that is due, if any
	formShown   bool      // the form on the page is up to date
	focus       string    // the id of the element that gets the focus after the next render
	afterRender func()
	background  int  // the tasks of InBackground, such as reading a file; the page is busy until they are done
	guarded     bool // the browser has been told that leaving would lose something
	retired     bool // the full program has taken over

	history history
	board   board
	host    host
	lag     lag
	speech  *time.Timer
}

// Kind is what a kind of page does with its inputs. Its components.Kind says how it looks.
type Kind interface {
	// LinkOpened follows the opening of a link, before anything is computed for it.
	LinkOpened()

	// Compute brings the results and the figure up to date with inputs that are valid.
	Compute()

	// ComputeFigure does so for the figure alone, after the user has chosen another.
	ComputeFigure()

	// Pick follows a click on a point of the figure, which was computed from the inputs.
	Pick(point chart.Point, inputs chart.Inputs)
}

// New returns the event loop of a page. A kind of page adds its tools to it, and then calls Start.
func New(browser Browser, data Data, page *components.Page, layout components.Kind) *App {
	around := browser.Surroundings()
	if view, _ := link.Split(around.Query); around.Framed && view.Embedded() {
		around.Cores = 1 // a course page may hold many embeds
	}
	if data.Teaser != "" {
		around.Query = data.Teaser
	}
	pool := wasmworker.NewPool(around.Cores, browser.SpawnModel)
	a := &App{
		Page: page, Browser: browser, Pool: pool, FigureLane: Lane{paced: true},
		layout: layout, actions: action.Table{}, snippets: map[string]snippet{},
		plotter: &wasmworker.Plotter{Pool: pool}, screen: NewScreen(browser), around: around, board: board{dark: around.Dark},
	}
	a.Address = around.Address
	a.Teaser = data.Teaser != ""
	a.Version = data.Version
	a.Next = data.Next
	a.Reader = form.Reader{DecimalPoint: around.DecimalPoint}
	a.actions.Add(a.frameActions()...)
	a.OfferSnippet(page.LinkSnippet(), nil)
	a.Add(newBuilder(a))
	a.Add(a.citeTool())
	return a
}

// Surroundings returns the facts at the start.
func (a *App) Surroundings() Surroundings { return a.around }

// Start brings the pre-rendered page to life, or takes it over from the light program.
func (a *App) Start(kind Kind) (err error) {
	a.kind = kind
	a.updateWithin(firstAnswerTime, func() {
		if a.around.Handover != nil {
			err = a.takeOver(a.around.Handover)
			a.guarded = a.risk() != nil // the light program has told the browser
		} else {
			a.open(a.around.Query)
		}
		a.stopSpeech() // only changes are announced
		// Before the first patch, which would otherwise reset a field under the user's hands.
		for _, e := range a.around.Early {
			a.act(e)
		}
	})
	// The form does not wait for the first answer: the page's thread has nothing else to do.
	time.AfterFunc(0, func() { a.locked(a.renderForm) })
	a.Browser.Listen(a.listen)
	return err
}

func (a *App) listen(e action.Event) {
	a.updateWithin(answerTime, func() {
		a.act(e)
		a.FormChanged()
		// Say at once that the page no longer answers to its inputs.
		a.Browser.SetState("busy", a.View.Theme, a.View.Embedded(), false)
	})
}

// act carries out an event.
func (a *App) act(e action.Event) {
	if err := a.actions.Run(e); err != nil {
		a.Notify("Something is wrong with this page: " + err.Error() + ". Reload it.")
	}
	a.record(e)
	a.guard()
}

// locked makes a change under the lock, unless the page now belongs to the full program.
func (a *App) locked(change func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if !a.retired {
		change()
	}
}

// Update changes the state from a goroutine, and has the page rendered before the browser gets its thread back.
func (a *App) Update(change func()) { a.updateWithin(0, change) }

// updateWithin is Update with the longest wait for the render.
func (a *App) updateWithin(wait time.Duration, change func()) {
	a.locked(func() {
		change()
		a.renderWithin(wait)
	})
}

// InBackground does work that may wait, and then makes the change that it returns.
func (a *App) InBackground(work func() (change func())) {
	a.background++
	go func() {
		change := work()
		a.Update(func() {
			a.background--
			a.FormChanged()
			change()
		})
	}()
}

// Notify shows the outcome of an action for a few seconds.
func (a *App) Notify(text string) {
	a.Notice = text
	const noticeTime = 6 * time.Second
	time.AfterFunc(noticeTime, func() {
		a.Update(func() {
			if a.Notice == text {
				a.Notice = ""
			}
		})
	})
}
