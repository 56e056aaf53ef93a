// Package replicationview is the replication page: each paper's conclusions, its numbers beside ours, and its other tables and figures.
package replicationview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/widget"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/replicate"
)

// Page is the state of the replication page.
type Page struct {
	Papers  []replicate.Paper
	Version string

	Rows     []replicate.Row
	Judged   []replicate.Judged
	Live     bool // those were computed in this browser
	Progress float64
	Problem  string

	Open map[string]bool // by the id of a snippet
}

// Regions returns the parts of the page that change: its status, its contents, and each paper.
func (p *Page) Regions() []components.Region {
	regions := []components.Region{p.Status(), {ID: "contents", Node: p.contents()}}
	for _, s := range p.sections() {
		regions = append(regions, components.Region{ID: s.id, Node: s.node()})
	}
	return regions
}

// Snippets returns the LaTeX of every table.
func (p *Page) Snippets() []components.Snippet {
	var all []components.Snippet
	for _, s := range p.sections() {
		if s.judged != nil {
			all = append(all, s.conclusionsSnippet())
		}
		for i := range s.tables {
			all = append(all, s.tableSnippet(i))
		}
	}
	return all
}

// Status returns the region that says where the numbers come from, and how many match.
func (p *Page) Status() components.Region {
	text := "These numbers were computed when the site was built. Your browser is computing them again."
	if p.Live {
		text = "Computed in your browser just now: " + tally(p.Rows) + "."
	}
	return components.Region{ID: "status", Node: h.Div(h.ID("status"), h.P(h.Class("banner"), h.Role("status"), g.Text(text)),
		h.Div(h.ID("meter"), g.If(!p.Live && p.Problem == "", widget.Progress("Computing the rows", p.Progress))), widget.Problem(p.Problem))}
}

func tally(rows []replicate.Row) string {
	matching, failed := replicate.Count(rows)
	text := fmt.Sprintf("%d of %d match", matching, len(rows))
	if explained := len(rows) - matching - failed; explained > 0 {
		text += fmt.Sprintf(", %d with a stated reason to differ", explained)
	}
	if failed > 0 {
		text += fmt.Sprintf(", %d should match and do not", failed)
	}
	return text
}

// section is the part of the page that is about one paper.
type section struct {
	page   *Page
	id     string
	paper  replicate.Paper
	rows   []replicate.Row
	tables [][]replicate.Row
	judged []replicate.Judged
}

func (p *Page) sections() []section {
	var all []section
	for _, paper := range p.Papers {
		s := section{page: p, id: anchor(paper.Name), paper: paper}
		s.rows = slices.DeleteFunc(slices.Clone(p.Rows), func(r replicate.Row) bool { return r.Paper != paper.Name })
		s.tables = replicate.ByTable(s.rows)
		for _, judged := range p.Judged {
			if judged.Paper == paper.Name {
				s.judged = append(s.judged, judged)
			}
		}
		all = append(all, s)
	}
	return all
}

// anchor turns "Haug and Finstad (2019)" into "haug-and-finstad-2019".
func anchor(name string) string {
	isOther := func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') }
	return strings.Join(strings.FieldsFunc(strings.ToLower(strings.ReplaceAll(name, "ń", "n")), isOther), "-")
}

func (p *Page) contents() g.Node {
	return h.Nav(h.ID("contents"), h.Aria("label", "Contents"), h.H2(g.Text("Contents")),
		h.Ul(g.Map(p.sections(), func(s section) g.Node {
			return h.Li(h.A(h.Href("#"+s.id), g.Text(s.paper.Name)),
				h.Small(g.Text("Numbers: "+tally(s.rows)+".")), g.Iff(s.judged != nil, func() g.Node { return h.Small(g.Text(conclusionsTally(s.judged))) }))
		})))
}

func (s section) node() g.Node {
	var tables g.Group
	for i := range s.tables {
		tables = append(tables, s.table(i))
	}
	return h.Section(h.ID(s.id), h.H2(g.Text(s.paper.Name)), g.If(s.paper.Reference != "", widget.Hint(s.paper.Reference)),
		g.Iff(s.judged != nil, s.conclusions),
		h.H3(g.Text("Published numbers and ours")), h.P(g.Text(widget.Sentence(tally(s.rows)))), tables,
		g.Iff(s.paper.Exhibits != nil, s.exhibits))
}

func (s section) tableID(i int) string { return s.id + "-table-" + strconv.Itoa(i+1) }

// address returns that of a link, from this page.
func address(l replicate.Link) string {
	view, _ := link.Split(l.View)
	return "../" + l.Calculator + "/?" + link.Join(view, link.ExampleOf(l.Query))
}

// latex returns the button that shows a snippet, and the snippet if it is on show.
func (s section) latex(snippet components.Snippet, name string) g.Node {
	open := s.page.Open[snippet.ID]
	return g.Group{h.Div(h.Class("plot-tools"), components.LaTeXToggle(snippet.ID, name, open)), g.Iff(open, func() g.Node { return snippet.Node() })}
}

func (s section) credit() string { return "Computed with Bank Risk Lab " + s.page.Version + "." }

const latexLabel = "This table for LaTeX (needs booktabs and longtable)"
