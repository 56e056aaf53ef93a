package components

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/widget"
	"bankrisk/internal/tools/citation"
)

// CiteSnippets returns the references to the calculator and its sources.
func (p *Page) CiteSnippets() (text, bibTeX Snippet) {
	use := func() citation.Use {
		return citation.Use{Calculator: p.Calc, Version: p.Version, Address: p.Address, Day: time.Now()}
	}
	text = Snippet{"citation", "As text", 6, func() string { return use().Text() }}
	bibTeX = Snippet{"bibtex", "As BibTeX", 10, func() string { return use().BibTeX() }}
	return text, bibTeX
}

// Citations returns the body of the section that offers those.
func (p *Page) Citations() g.Node {
	text, bibTeX := p.CiteSnippets()
	return h.Div(text.Node(), bibTeX.Node(),
		widget.Hint("The first entry is this calculator. “How it works” says what we took from each source, and which sources we know only from other works. "+
			"To let a reader repeat your numbers, give the link from “Share and export” too."))
}
