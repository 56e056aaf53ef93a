package app

import (
	"strconv"
	"strings"

	"bankrisk/components"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
)

// act carries out an event. The components name the actions.
func (a *app) act(e Event) {
	if e.Action == "navigate" {
		if !a.Teaser {
			a.open(e.Value)
		}
		return
	}
	// An argument may start with an index, as "2" and "2 Loan" do.
	first, rest, _ := strings.Cut(e.Arg, " ")
	n, _ := strconv.Atoi(first)
	a.actOnInputs(e, n, rest)
	a.actOnFigure(e, n, rest)
	a.actOnExports(e)
	a.actOnBuilder(e)
	a.actOnScenarios(e)
	a.actOnSeek(e, n)
	a.actOnFiles(e)
	a.actOnBatch(e, n)
	a.actOnTotals(e)
	a.actOnTable(e)
	a.record(e)
}

// edit changes the inputs, and computes again if they now differ.
func (a *app) edit(change func()) {
	before := link.Join(link.View{}, a.Form.Link())
	change()
	if link.Join(link.View{}, a.Form.Link()) != before {
		a.recompute()
	}
}

func (a *app) actOnInputs(e Event, n int, rest string) {
	switch e.Action {
	case "field":
		a.edit(func() { a.Form.Type(e.Arg, e.Value, a.Reader) })
	case "field-means":
		name, text, _ := strings.Cut(e.Arg, "=")
		a.edit(func() { a.Form.Type(name, text, a.Reader) })
		a.browser.Select("field-" + name) // the button has gone
	case "slide":
		a.edit(func() { a.Form.Slide(e.Arg, e.Value) })
	case "add-row":
		a.edit(func() { a.Form.AddRow(e.Arg) })
	case "remove-row":
		a.edit(func() { a.Form.RemoveRow(rest, n) })
	case "preset":
		if i, err := strconv.Atoi(e.Value); err == nil {
			a.edit(func() { a.Form = a.Form.WithPreset(a.Calc.Presets[i]) })
		} else {
			a.edit(func() { a.Form, _ = form.New(a.Calc, link.Inputs{}) })
		}
	case "ignore-damage", "recompute":
		a.Damage, a.history.written = nil, ""
		a.recompute()
	case "message":
		a.hear(e.Arg, e.Value)
	}
}

func (a *app) actOnFigure(e Event, n int, rest string) {
	switch e.Action {
	case "figure":
		if e.Arg != a.FigureID() {
			a.View.Figure = e.Arg
			a.clearFigure()
			a.computeFigure()
		}
	case "explore":
		a.explore(func(x *calc.Exploration, _ map[string]*string) { x.Output = e.Value })
	case "axis":
		a.chooseAxis(e.Arg, e.Value)
	case "axis-end":
		a.typeAxisEnd(e)
	case "axis-end-means":
		name, text, _ := strings.Cut(e.Arg, "=")
		a.typeAxisEnd(Event{Arg: name, Value: text, Final: true})
	case "pick":
		a.pick(e.Arg, e.Value)
	case "flatten":
		a.View.Plot = map[bool]string{false: "heat"}[a.View.Flat()]
		a.restyle()
	case "no-webgl":
		a.NoWebGL = true
		a.restyle()
	case "dark":
		a.dark = e.Value == "true"
		a.restyle()
	case "redraw":
		a.restyle()
	case "save-csv", "save-png", "save-svg":
		a.saveChart(n, strings.TrimPrefix(e.Action, "save-"))
	case "stop-saving":
		if a.Figure.Saving {
			a.figure.stop()
		}
	case "flip":
		a.Open[e.Arg] = !a.Open[e.Arg]
	case "sheet":
		a.Sheets[rest] = n
	}
}

func (a *app) actOnExports(e Event) {
	switch e.Action {
	case "toggle":
		a.Open[e.Arg] = e.Value == "true"
		a.Builder.Previewed = a.EmbedQuery()
	case "draft":
		a.Drafts[e.Arg] = e.Value
	case "print":
		if a.mayPrint() {
			a.board.onPaper, a.board.print = true, true
			a.restyle()
		}
	case "printed":
		a.board.onPaper, a.board.print = false, false
		a.restyle()
	case "save-results":
		if a.mayExport() {
			a.browser.Download(a.Calc.ID+"-results.csv", sheet.CSV(a.ResultRows()))
		}
	case "copy":
		if !a.mayCopy(e.Arg) {
			return
		}
		text := a.Snippet(e.Arg)
		a.chore(func() func() {
			if a.browser.Copy(text) {
				return func() { a.notify("Copied.") }
			}
			return func() {
				a.browser.Select(components.SnippetID(e.Arg))
				a.notify("This page may not use the clipboard. The text is selected: copy it with your keyboard or menu.")
			}
		})
	}
}

// mayExport reports whether the results are final, and tells the user if they are not.
func (a *app) mayExport() bool {
	a.noteWork()
	if !a.Final() {
		a.notify("The results are not final yet. Export them once they are.")
	}
	return a.Final()
}

// mayCopy is mayExport for a snippet.
func (a *app) mayCopy(id string) bool {
	switch {
	case id == "link" || id == "iframe":
		return true
	case a.Calc.Tabular != nil:
		return a.TableDescribed()
	}
	return a.mayExport()
}

// mayPrint is mayExport for the whole page.
func (a *app) mayPrint() bool {
	a.noteWork()
	switch {
	case a.Printable():
		return true
	case a.Stale():
		a.notify("The results are out of date, so the page cannot be printed. See the message above them.")
	default:
		a.notify("The results or the figure are not final yet. Print the page once they are.")
	}
	return false
}

// noteWork tells the components which lanes are busy now. Otherwise they know that only as of the last render.
func (a *app) noteWork() {
	a.Working, a.Figure.Working = a.results.busy(), a.figure.busy()
}

func (a *app) actOnBuilder(e Event) {
	b, on := &a.Builder, e.Value == "true"
	switch e.Action {
	case "embed-input":
		b.Inputs[e.Arg] = e.Value
	case "embed-result":
		b.Results[e.Arg] = on
	case "embed-figure":
		b.Figures[e.Arg] = on
	case "embed-title":
		b.Title = e.Value
	case "embed-theme":
		b.Theme = e.Value
	case "embed-script":
		b.Script = on
	case "figure", "explore", "axis", "axis-end", "flatten": // the embed shows the figure as it is
	default:
		return
	}
	a.whenSettled()
}
