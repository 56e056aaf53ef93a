package app

import (
	"slices"
	"strconv"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
)

// writeEvery spaces the writes to the URL: browsers drop those that come faster.
const writeEvery = 320 * time.Millisecond

// history keeps the URL in step with the page. One gesture is one step of the Back button.
type history struct {
	written string
	at      time.Time
	control string // in use since the last step
	final   bool   // the user has let go of it
	push    bool
	due     *time.Timer // of a write that waits
}

// open shows a link.
func (a *app) open(query string) {
	var damage []*calc.FieldError
	if len(query) > link.MaxLength {
		problem := "has " + strconv.Itoa(len(query)) + " characters, and may have at most " + strconv.Itoa(link.MaxLength)
		query, damage = "", []*calc.FieldError{{Key: "link", Problem: problem}}
	}
	view, inputs := link.Split(query)
	a.openParts(view, inputs, damage)
	a.history.written = a.Query()
}

// openParts shows a view and inputs, with what is already known to be wrong with their link.
func (a *app) openParts(view link.View, inputs link.Inputs, damage []*calc.FieldError) {
	view, badView := view.Check(a.Calc)
	if view.Data != a.View.Data {
		a.withdrawAnswers()
	}
	a.View = view
	a.Form, a.Damage = form.New(a.Calc, inputs)
	a.Damage = slices.Concat(damage, a.Damage, badView)
	a.history.control = ""
	a.followLink()
	a.forgetAxisDrafts()
	a.Pinned = nil
	a.clearFigure()
	a.recompute()
}

// record writes the page's state to the URL after an event that may have changed it.
func (a *app) record(e Event) {
	h := &a.history
	control := e.Action + " " + e.Arg
	if h.due == nil && a.Query() == h.written || a.Teaser {
		h.final = h.final || e.Final
		return
	}
	// A held arrow key lets go of a slider many times a second.
	sameGesture := control == h.control && (!h.final || e.Action == "slide" && time.Since(h.at) < 2*writeEvery)
	h.push = (h.push || !sameGesture) && !a.View.Embedded() // an embed leaves its host's Back button alone
	h.control, h.final = control, e.Final
	wait := writeEvery - time.Since(h.at)
	switch {
	case h.due != nil && e.Action == "slide" && !e.Final:
		h.due.Reset(writeEvery) // a write keeps the browser busy, so it waits for the slider to rest
	case wait <= 0:
		a.writeURL()
	case h.due == nil:
		h.due = time.AfterFunc(wait, func() { a.update(a.writeURL) })
	}
}

func (a *app) writeURL() {
	h := &a.history
	if query := a.Query(); query != h.written {
		h.written, h.at = query, time.Now()
		a.browser.WriteURL(query, h.push)
	}
	if h.due != nil {
		h.due.Stop()
	}
	h.push, h.due = false, nil
}
