package site

import (
	"bytes"
	"fmt"
	"path"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/system/version"
	"bankrisk/models/catalog"
	"bankrisk/web/app"
)

func (b Builder) writePages(bundled assets, m *manual) error {
	pages, err := m.pages()
	if err != nil {
		return err
	}
	home, err := homePage()
	if err != nil {
		return err
	}
	pages = append(pages, home, replicationPage())
	for _, l := range lessons() {
		p, err := l.page()
		if err != nil {
			return err
		}
		pages = append(pages, p)
	}
	for _, c := range catalog.All() {
		p, err := calculatorPage(c, m)
		if err != nil {
			return err
		}
		pages = append(pages, p)
	}
	documents := map[string]g.Node{"404.html": notFound()}
	for _, p := range pages {
		documents[path.Join(p.folder, "index.html")], err = p.document(bundled)
		if err != nil {
			return err
		}
	}
	for name, document := range documents {
		var html bytes.Buffer
		if err := document.Render(&html); err != nil {
			return err
		}
		if err := b.write(name, html.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

func calculatorPage(c *calc.Calculator, m *manual) (page, error) {
	about, err := m.howItWorks(c)
	if err != nil {
		return page{}, err
	}
	k := kindOf(c)
	k.page.Next, err = cardsAfter(c)
	if err != nil {
		return page{}, err
	}
	parts, err := k.prerender("", false)
	return page{
		folder: c.ID, title: c.Title, description: c.Question, data: &app.Data{Calculator: c, Version: version.String(), Next: k.page.Next, HasWorking: k.page.Offer.Working},
		content: g.Group{h.Div(h.Class("masthead"), parts["title"], k.shortcuts()), bench(parts, g.Group{parts["leads-on"], about})},
	}, err
}

// prerender returns the regions of a calculator's page at a query, with its results, by id.
func prerender(c *calc.Calculator, query string, teaser bool) (map[string]g.Node, error) {
	return kindOf(c).prerender(query, teaser)
}

func (k kind) prerender(query string, teaser bool) (map[string]g.Node, error) {
	p := k.page
	p.OpenLink(link.Split(query))
	p.Teaser = teaser
	p.Shown = p.Form.In
	p.Version = version.String()
	if p.Invalid() {
		return nil, fmt.Errorf("%s?%s is refused: %v %v", p.Calc.ID, query, p.Damage, p.Form.Errors)
	}
	var err error
	p.Result, err = p.Shown.Evaluate(calc.Request{ForPage: true})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Calc.ID, err)
	}
	p.Figure.Charts, err = k.placeholders()
	parts := map[string]g.Node{}
	for _, region := range append(p.Regions(k.layout), p.FormRegion(k.layout)) {
		parts[region.ID] = region.Node
	}
	return parts, err
}

// shortcuts lead to what lies below the figure of a page that has been pre-rendered.
func (k kind) shortcuts() g.Node {
	to := func(id, label string) g.Node { return g.If(label != "", h.A(h.Href("#"+id), g.Text(label))) }
	return h.Nav(h.Class("shortcuts"), h.Aria("label", "This page"),
		to("results", k.resultsLabel()), g.If(k.page.Offer.Working, to(components.StepsID, "Worked steps")), to("tools", k.toolsLabel), to("about", "How it works"))
}

// cardsAfter names the calculators that a reader may want next.
func cardsAfter(c *calc.Calculator) ([]components.Card, error) {
	var cards []components.Card
	for _, id := range c.Next {
		next, err := catalog.Lookup(id)
		if err != nil {
			return nil, fmt.Errorf("%s leads on to %w", c.ID, err)
		}
		cards = append(cards, components.Card{ID: id, Title: next.Title, Question: next.Question})
	}
	return cards, nil
}

// bench lays out a calculator's regions.
func bench(parts map[string]g.Node, below g.Node) g.Node {
	return g.Group{
		h.Div(h.Class("bench"), parts["headline"], panel(parts["inputs"]), h.Div(h.Class("outcome"), parts["figure"], parts["results"], parts["working"], parts["tools"], below)),
		parts["notice"],
	}
}

// panel holds the form, above the buttons that static/js/panel.js shows while it scrolls.
func panel(form g.Node) g.Node {
	button := func(id, label string) g.Node {
		return h.Button(h.ID(id), h.Type("button"), h.Class("link"), g.Text(label))
	}
	return h.Div(h.ID("panel"), form, h.Div(h.Class("panel-bar"), button("more-inputs", "More below"), button("all-inputs", "Show all")))
}

func intro(title, lede string) g.Node {
	return h.Header(h.Class("intro"), h.H1(g.Text(title)), h.P(h.Class("lede"), g.Text(lede)))
}
