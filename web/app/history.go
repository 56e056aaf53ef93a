package app

import (
	"slices"
	"strconv"
	"time"

	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// writeEvery spaces the writes to the URL: browsers drop those that come faster.
const writeEvery = 320 * time.Millisecond

// history keeps the URL in step with the page. One gesture is one step of the Back button.
type history struct {
	written string      // the query in the URL
	at      time.Time   // when it was written
	control string      // in use since the last step
	final   bool        // the user has let go of it
	push    bool        // the next write adds a step, and does not replace the last
	due     *time.Timer // of a write that waits
}

func (a *App) navigate(query action.Input) {
	if !a.Teaser {
		a.open(query.Value)
	}
}

// open shows a link.
func (a *App) open(query string) {
	var damage []*calc.FieldError
	if len(query) > link.MaxLength {
		problem := "has " + strconv.Itoa(len(query)) + " characters, and may have at most " + strconv.Itoa(link.MaxLength)
		query = ""
		damage = []*calc.FieldError{{Key: "link", Problem: problem, Subject: calc.Say("it")}}
	}
	view, inputs := link.Split(query)
	a.openParts(view, inputs, damage)
	a.history.written = a.Query()
}

// openParts shows a view and inputs, with what is already known to be wrong with their link.
func (a *App) openParts(view link.View, inputs link.Inputs, damage []*calc.FieldError) {
	tables := a.View.Data
	a.OpenLink(view, inputs)
	a.Damage = slices.Concat(damage, a.Damage)
	if a.View.Data != tables {
		a.TableChanged()
	}
	a.history.control = ""
	a.kind.LinkOpened()
	a.clearFigure()
	a.Recompute()
}

// AddStep writes the page's state to the URL as a step of its own, after a change that no event has made at once.
func (a *App) AddStep() { a.record(action.Event{Final: true}) }

// AmendStep writes it in place of the last step, whose consequences have now arrived.
func (a *App) AmendStep() {
	if a.history.due == nil && !a.Teaser {
		a.writeURL()
	}
}

// record writes the page's state to the URL after an event that may have changed it.
func (a *App) record(e action.Event) {
	h := &a.history
	control := e.Action + " " + e.Arg
	isWritten := h.due == nil && a.Query() == h.written
	if isWritten || a.Teaser {
		h.final = h.final || e.Final
		return
	}
	// A held arrow key lets go of a slider many times a second.
	isHeldKey := action.Slide.Sent(e) && time.Since(h.at) < 2*writeEvery
	sameGesture := control == h.control && (!h.final || isHeldKey)
	h.push = (h.push || !sameGesture) && !a.View.Embedded() // an embed leaves its host's Back button alone
	h.control, h.final = control, e.Final
	wait := writeEvery - time.Since(h.at)
	switch {
	case h.due != nil && action.Slide.Sent(e) && !e.Final:
		h.due.Reset(writeEvery) // a write keeps the browser busy, so it waits for the slider to rest
	case wait <= 0:
		a.writeURL()
	case h.due == nil:
		h.due = time.AfterFunc(wait, func() { a.Update(a.writeURL) })
	}
}

func (a *App) writeURL() {
	h := &a.history
	if query := a.Query(); query != h.written {
		h.written, h.at = query, time.Now()
		a.Browser.WriteURL(query, h.push)
	}
	if h.due != nil {
		h.due.Stop()
	}
	h.push, h.due = false, nil
}
