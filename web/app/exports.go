package app

import "bankrisk/components"

// snippet is a text that the page offers for copying.
type snippet struct {
	components.Snippet
	isReady func() bool
}

// OfferSnippet lets the user copy a snippet whenever isReady reports true, or always if that is nil.
func (a *App) OfferSnippet(s components.Snippet, isReady func() bool) {
	a.snippets[s.ID] = snippet{s, isReady}
}

func (a *App) citeTool() Tool {
	text, bibTeX := a.CiteSnippets()
	a.OfferSnippet(text, nil)
	a.OfferSnippet(bibTeX, nil)
	return Tool{ID: components.CiteID, Body: a.Citations}
}

func (a *App) copySnippet(id string) {
	if s, known := a.snippets[id]; known && (s.isReady == nil || s.isReady()) {
		a.copyText(s.Text(), func() { a.Browser.Select(components.SnippetID(id)) })
	}
}

// copyTable copies one of the figure's tables as LaTeX.
func (a *App) copyTable(i int) {
	a.refresh()
	if i >= len(a.Figure.Charts) || a.Figure.Charts[i].Table == nil || !a.FigureFinal() {
		a.Notify("The table is not final yet. Copy it once it is.")
		return
	}
	s := a.TableSnippet(i)
	a.copyText(s.Text(), func() { a.Browser.Select(components.SnippetID(s.ID)) })
}

// copyText puts a text on the clipboard. Where the page may not, it calls selectText, which selects the text on the page.
func (a *App) copyText(text string, selectText func()) {
	a.InBackground(func() func() {
		if a.Browser.Copy(text) {
			return func() { a.Notify("Copied.") }
		}
		return func() {
			selectText()
			a.Notify("This page is not allowed to use the clipboard. The text is selected: copy it with your keyboard or menu.")
		}
	})
}

// MayExport reports whether the results are final, and tells the user if they are not.
func (a *App) MayExport() bool {
	a.refresh()
	if !a.Final() {
		a.Notify("The results are not final yet. Export them once they are.")
	}
	return a.Final()
}

// mayPrint is MayExport for the whole page.
func (a *App) mayPrint() bool {
	a.refresh()
	switch {
	case a.Printable():
		return true
	case a.Stale():
		a.Notify("The results are out of date, so the page cannot be printed. See the message above them.")
	default:
		a.Notify("The results or the figure are not final yet. Print the page once they are.")
	}
	return false
}

// print has the charts drawn for paper. The page is printed once they are.
func (a *App) print() {
	if a.mayPrint() {
		a.board.onPaper, a.board.print = true, true
		a.restyle()
	}
}

// printIfFinal prints the page, unless the inputs have changed while its charts were drawn for paper.
func (a *App) printIfFinal() {
	if a.mayPrint() {
		a.Browser.Print()
	} else {
		a.leavePaper()
	}
}

func (a *App) printed() {
	a.leavePaper()
	for _, tool := range a.tools {
		if tool.Printed != nil {
			tool.Printed()
		}
	}
}

func (a *App) leavePaper() {
	a.board.onPaper, a.board.print = false, false
	a.restyle()
}
