package replicate

import (
	"slices"

	"bankrisk/internal/calc"
)

// Paper is a source whose numbers we check.
type Paper struct {
	Name      string // by author and year, as a Claim has it
	Reference string // in full; empty if the paper is not gone through whole

	Readings string    // says what the ways of testing its conclusions are
	Exhibits []Exhibit // all its tables and figures, in its own order
}

// Exhibit is a table or a figure of a paper. The rows whose Table is its Name belong to it.
type Exhibit struct {
	Name  string // such as "Table 5.1"
	Shows string

	Links  []Link // to where it is redone
	Remark string // why it cannot be redone, or what stands in for it
}

// Link opens a calculator on some inputs and a figure.
type Link struct {
	Label      string `json:"-"`
	Calculator string `json:"calculator"`
	Query      string `json:"query"`          // the inputs
	View       string `json:"view,omitempty"` // the other keys of a link, such as "figure=spread"
}

// Locate returns a paper's exhibits with links to the figures of some calculators that redraw them.
func Locate(paper Paper, calculators []*calc.Calculator) Paper {
	paper.Exhibits = slices.Clone(paper.Exhibits)
	for i := range paper.Exhibits {
		e := &paper.Exhibits[i]
		e.Links = slices.Clone(e.Links)
		for _, c := range calculators {
			e.Links = append(e.Links, redrawings(c, paper.Name, e.Name)...)
		}
	}
	return paper
}

// redrawings returns a link to each of a calculator's figures that redraws an exhibit.
func redrawings(c *calc.Calculator, paper, exhibit string) []Link {
	var links []Link
	for _, f := range c.Figures {
		for _, original := range f.After {
			if original.Paper == paper && slices.Contains(original.Names, exhibit) {
				links = append(links, Link{Label: f.Title, Calculator: c.ID, Query: original.Query, View: "figure=" + f.ID})
			}
		}
	}
	return links
}
