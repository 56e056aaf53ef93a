package replicationview

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/tools/replicate"
)

// exhibits lists all of a paper's tables and figures, each with where it is redone or why it cannot be.
func (s section) exhibits() g.Node {
	return g.Group{
		h.H3(g.Text("All tables and figures")),
		h.Dl(h.Class("exhibits"), g.Map(s.paper.Exhibits, func(e replicate.Exhibit) g.Node {
			return h.Div(h.Dt(h.Strong(g.Text(e.Name+". ")), g.Text(e.Shows)), h.Dd(g.If(e.Remark != "", h.Span(g.Text(e.Remark))), s.links(e)))
		})),
	}
}

func (s section) links(e replicate.Exhibit) (links g.Group) {
	for i, rows := range s.tables {
		if rows[0].Table == e.Name {
			links = append(links, h.A(h.Href("#"+s.tableID(i)), g.Textf("Its numbers (%s)", rows[0].Calculator)))
		}
	}
	for _, l := range e.Links {
		links = append(links, h.A(h.Href(address(l)), g.Text(l.Label)))
	}
	return links
}
