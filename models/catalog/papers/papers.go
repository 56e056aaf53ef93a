// Package papers goes through the papers that the calculators redo: their tables and figures, and their conclusions.
// It is no calculator. The published numbers, and the figures that redraw a paper's, are declared with their calculators.
package papers

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/citation"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog"
)

// All returns the papers that we go through whole, and then the other sources of published numbers.
func All() []replicate.Paper {
	var all []replicate.Paper
	for _, paper := range []replicate.Paper{haugFinstad(), kallandOlsenReiersen(), osadchiySidorov(), pelegRaviv(), capinskiZastawniak()} {
		all = append(all, replicate.Locate(paper, catalog.All()))
	}
	for _, c := range catalog.All() {
		for _, claim := range c.Published {
			if !slices.ContainsFunc(all, func(p replicate.Paper) bool { return p.Name == claim.Paper }) {
				all = append(all, replicate.Paper{Name: claim.Paper})
			}
		}
	}
	return all
}

// Conclusions returns those of all papers.
func Conclusions() []replicate.Conclusion {
	return slices.Concat(
		haugFinstadConclusions(), kallandOlsenReiersenConclusions(), osadchiySidorovConclusions(), pelegRavivConclusions(), capinskiZastawniakConclusions(),
	)
}

// Judge tests a conclusion.
func Judge(c replicate.Conclusion) replicate.Judged { return replicate.Judge(c, catalog.Lookup) }

func newPaper(name string, work calc.Work, readings string, exhibits ...replicate.Exhibit) replicate.Paper {
	return replicate.Paper{Name: name, Reference: citation.Text(work), Readings: readings, Exhibits: exhibits}
}

// redone returns an exhibit that a calculator has rows or a figure for.
func redone(name, shows string) replicate.Exhibit { return replicate.Exhibit{Name: name, Shows: shows} }

// notRedone returns an exhibit with the reason why no model gives it.
func notRedone(name, shows, why string, links ...replicate.Link) replicate.Exhibit {
	return replicate.Exhibit{Name: name, Shows: shows, Remark: why, Links: links}
}

// test is that of a conclusion.
type test = func(*replicate.Probe) replicate.Finding

// way is a reading of a paper: a name, and the query that sets it.
type way struct{ name, query string }

// conclusion returns one that has the same test and the same link in each way of reading its paper.
func conclusion(paper, where, statement string, link replicate.Link, ways []way, t test) replicate.Conclusion {
	c := replicate.Conclusion{Paper: paper, Where: where, Statement: statement}
	for _, w := range ways {
		own := link
		own.Query = calc.JoinQuery(calc.SplitQuery(link.Query + "&" + w.query))
		c.Readings = append(c.Readings, replicate.Reading{Name: w.name, Link: own, Test: t})
	}
	return c
}

// figure returns the link to one of a calculator's figures.
func figure(calculator, query, id string) replicate.Link {
	return replicate.Link{Calculator: calculator, Query: query, View: "figure=" + id}
}

// curves returns the link to Explore's line chart of an output, and of any others, along an axis.
func curves(calculator, query, axis, output, others string) replicate.Link {
	view := "figure=explore&explore=" + output + "&x=" + axis + "&y=none"
	if others != "" {
		view += "&also=" + others
	}
	return replicate.Link{Calculator: calculator, Query: query, View: view}
}
