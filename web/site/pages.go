package site

import (
	"bytes"
	"errors"
	"fmt"
	"path"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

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
		parts, err := prerender(c, "", false)
		if err != nil {
			return err
		}
		about, err := m.howItWorks(c)
		if err != nil {
			return err
		}
		next, err := leadsOn(c)
		if err != nil {
			return err
		}
		pages = append(pages, page{
			folder: c.ID, title: c.Title, description: c.Question, data: &app.Data{Calculator: c, Version: version.String()},
			content: g.Group{h.Div(h.Class("masthead"), parts["title"], shortcuts(c)), bench(parts, g.Group{next, about})},
		})
	}
	documents := map[string]g.Node{"404.html": notFound()}
	for _, p := range pages {
		if documents[path.Join(p.folder, "index.html")], err = p.document(bundled); err != nil {
			return err
		}
	}
	for name, document := range documents {
		var html bytes.Buffer
		err = errors.Join(err, document.Render(&html), b.write(name, html.Bytes()))
	}
	return err
}

// prerender returns the regions of a calculator's page at a query, with its results, by id.
func prerender(c *calc.Calculator, query string, teaser bool) (map[string]g.Node, error) {
	k := kindOf(c)
	p := k.page
	p.OpenLink(link.Split(query))
	p.Teaser, p.Shown = teaser, p.Form.In
	if p.Invalid() {
		return nil, fmt.Errorf("%s?%s is refused: %v %v", c.ID, query, p.Damage, p.Form.Errors)
	}
	var err error
	if p.Result, err = p.Shown.Evaluate(calc.Request{}); err != nil {
		return nil, fmt.Errorf("%s: %w", c.ID, err)
	}
	p.Figure.Charts, err = k.placeholders()
	parts := map[string]g.Node{}
	for _, region := range append(p.Regions(k.layout), p.FormRegion(k.layout)) {
		parts[region.ID] = region.Node
	}
	return parts, err
}

// shortcuts lead to what lies below the figure.
func shortcuts(c *calc.Calculator) g.Node {
	k := kindOf(c)
	to := func(id, label string) g.Node { return h.A(h.Href("#"+id), g.Text(label)) }
	return h.Nav(h.Class("shortcuts"), h.Aria("label", "This page"), to("results", k.resultsLabel), to("tools", k.toolsLabel), to("about", "How it works"))
}

// leadsOn names the calculators that a reader may want next.
func leadsOn(c *calc.Calculator) (g.Node, error) {
	var items g.Group
	for _, id := range c.Next {
		next, err := catalog.Lookup(id)
		if err != nil {
			return nil, fmt.Errorf("%s leads on to %w", c.ID, err)
		}
		items = append(items, h.Li(h.A(h.Href("../"+id+"/"), g.Text(next.Title)), h.Small(g.Text(next.Question))))
	}
	return h.Nav(h.Class("next"), h.Aria("labelledby", "next"), h.H2(h.ID("next"), g.Text("From here")), h.Ul(items)), nil
}

// bench lays out a calculator's regions.
func bench(parts map[string]g.Node, below g.Node) g.Node {
	return g.Group{
		h.Div(h.Class("bench"), parts["headline"], panel(parts["inputs"]), h.Div(h.Class("outcome"), parts["figure"], parts["results"], parts["tools"], below)),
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
