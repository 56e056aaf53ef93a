package app

import (
	"errors"

	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/wire"
	"bankrisk/wasmworker"
)

// handover is the page as the light program hands it to the full one: all that the user
// has entered, and the answers on show, so that nothing on the page changes.
type handover struct {
	View    link.View
	Form    form.Content
	Damage  []*calc.FieldError
	Open    map[string]bool
	Pages   widget.Pages
	NoWebGL bool
	Spoken  string
	Tools   map[string][]byte // the State of each, by its ID

	Shown          calc.Packed
	Result, Pinned *calc.Result
	Refusal        *calc.FieldError

	FigureInputs, PinnedInputs calc.Packed
	Plots, PinnedPlots         []calc.Plot

	Unfinished bool // the results or the figure must be computed again
}

// mayHandOver reports whether nothing is under way that the full program could not take up again.
func (a *App) mayHandOver() bool {
	return a.background == 0 && !a.Figure.Saving && !a.board.print && !a.board.drawing
}

// handOver ends this program's part in the page. The browser must have loaded the full one.
func (a *App) handOver() error {
	a.refresh()
	figure := a.board.shown
	h := handover{
		View: a.View, Form: a.Form.Content(), Damage: a.Damage, Open: a.Open, Pages: a.Pages, NoWebGL: a.NoWebGL, Spoken: a.Spoken,
		Tools: map[string][]byte{}, Shown: a.Shown.Pack(), Result: a.Result, Pinned: a.Pinned,
		FigureInputs: figure.about.In.Pack(), PinnedInputs: figure.pinnedAbout.In.Pack(), Plots: figure.plots, PinnedPlots: figure.pinned,
		Unfinished: a.Working || a.Figure.Working || a.Refusal != nil || a.Figure.Problem != nil,
	}
	h.Refusal, _ = errors.AsType[*calc.FieldError](a.Refusal)
	for _, tool := range a.tools {
		if tool.State == nil {
			continue
		}
		state, err := wire.Append(nil, tool.State)
		if err != nil {
			return err
		}
		h.Tools[tool.ID] = state
	}
	state, err := wire.Append(nil, &h)
	if err != nil {
		return err
	}
	a.writeURL()
	a.retired = true
	a.Pool.Close()
	a.Browser.HandOver(state)
	return nil
}

// takeOver continues from the state that handOver has written.
func (a *App) takeOver(state []byte) error {
	var h handover
	errs := []error{wire.Read(state, &h)}
	unpack := func(packed calc.Packed) calc.Values {
		in, err := a.Calc.Unpack(packed)
		errs = append(errs, err)
		return in
	}
	a.View = h.View
	a.Form = form.Restore(a.Calc, h.Form)
	a.Damage = h.Damage
	a.Open = h.Open
	a.Pages = h.Pages
	a.NoWebGL = h.NoWebGL
	a.Spoken = h.Spoken
	a.Shown = unpack(h.Shown).After(h.Result)
	a.Result = h.Result
	a.Pinned = h.Pinned
	if h.Refusal != nil {
		a.Refusal = h.Refusal
	}
	a.history.written = a.Query()
	a.present(computed{
		about: wasmworker.Subject{In: unpack(h.FigureInputs)}, pinnedAbout: wasmworker.Subject{In: unpack(h.PinnedInputs)},
		plots: h.Plots, pinned: h.PinnedPlots,
	})
	for _, tool := range a.tools {
		if state, handed := h.Tools[tool.ID]; handed {
			errs = append(errs, wire.Read(state, tool.State))
		}
	}
	if err := errors.Join(errs...); err != nil {
		return err
	}
	if h.Unfinished {
		a.Recompute()
	}
	for _, tool := range a.tools {
		if tool.Resume != nil {
			tool.Resume()
		}
		if tool.Toggled != nil && a.Open[tool.ID] {
			tool.Toggled()
		}
	}
	a.renderWithin(0)
	return nil
}
