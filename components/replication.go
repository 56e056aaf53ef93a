package components

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/replicate"
)

// Replication is the state of the replication page.
type Replication struct {
	Rows     []replicate.Row
	Live     bool // the rows were computed in this browser
	Progress float64
	Problem  string
}

// Regions returns the parts of the page that change: its status, and each published table.
func (r Replication) Regions() []Region {
	regions := []Region{r.Status()}
	paper := ""
	for i, rows := range replicate.ByTable(r.Rows) {
		id := "table-" + strconv.Itoa(i)
		regions = append(regions, Region{id, h.Div(h.ID(id), g.If(rows[0].Paper != paper, h.H2(g.Text(rows[0].Paper))), claimTable(id, rows))})
		paper = rows[0].Paper
	}
	return regions
}

// Status returns the region that says where the numbers come from, and how many match.
func (r Replication) Status() Region {
	text := "These numbers were computed when the site was built. Your browser is computing them again."
	if r.Live {
		text = "Computed in your browser just now: " + tally(r.Rows) + "."
	}
	return Region{"status", h.Div(h.ID("status"), h.P(h.Class("banner"), h.Role("status"), g.Text(text)),
		h.Div(h.ID("meter"), g.If(!r.Live && r.Problem == "", widget.Progress("Computing the rows", r.Progress))), widget.Problem(r.Problem))}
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

func claimTable(id string, rows []replicate.Row) g.Node {
	reasons := replicate.Reasons(rows)
	body := g.Map(rows, func(row replicate.Row) g.Node {
		verdict := row.Verdict()
		if row.Reason != "" {
			verdict += fmt.Sprintf(" (%d)", slices.Index(reasons, row.Reason)+1)
		}
		return h.Tr(h.Data("verdict", row.Verdict()), g.If(row.Failed, h.Data("failed", "")),
			h.Th(h.Scope("row"), h.A(h.Href("../"+row.Calculator+"/?"+link.Join(link.View{}, link.ExampleOf(row.Query))), g.Text(row.Item))), claimCells(row), h.Td(g.Text(verdict)))
	})
	column := func(name string) g.Node { return h.Th(h.Scope("col"), h.Class("number"), g.Text(name)) }
	return h.Details(h.ID(id+"-rows"), h.Open(), h.Summary(g.Textf("%s (%s) ", rows[0].Table, rows[0].Calculator), h.Small(g.Text(tally(rows)))),
		widget.Scroller(rows[0].Heading(), h.Table(h.Class("claims"),
			h.THead(h.Tr(h.Th(h.Scope("col"), g.Text("Item")), column("Published"), column("Ours"), column("Difference"), h.Th(h.Scope("col"), g.Text("Verdict")))),
			h.TBody(body))),
		g.If(reasons != nil, h.Ol(h.Class("hint"), g.Map(reasons, func(reason string) g.Node { return h.Li(g.Text(reason)) }))))
}

func claimCells(row replicate.Row) g.Node {
	cell := func(content ...g.Node) g.Node { return h.Td(h.Class("number"), g.Group(content)) }
	published := cell(g.Text(row.Unit.Brief(row.Published)))
	if row.Proposition {
		published = cell(g.Text("holds"))
	}
	switch {
	case row.Ours == nil:
		return g.Group{published, cell(g.Text("none")), cell()}
	case row.Proposition && *row.Ours == 1:
		return g.Group{published, cell(g.Text("holds")), cell()}
	case row.Proposition:
		return g.Group{published, cell(g.Text("does not hold")), cell()}
	}
	ours, difference := calc.Value{Number: *row.Ours, SE: row.SE, Bound: row.Bound}, *row.Difference
	if math.Abs(difference) < 1e-12*math.Abs(row.Published) { // rounding
		difference = 0
	}
	shown := ours.Show(row.Unit)
	if ours.SE == 0 && !ours.Bound && row.Published != number.Round(row.Published, 4) { // as many digits as the source has
		shown = row.Unit.Brief(ours.Number)
	}
	gap := number.Display(number.Shift(difference, row.Unit.Power()), 2)
	if difference != 0 {
		gap += " " + strings.Replace(row.Unit.Sign(), "%", "points", 1)
	}
	return g.Group{published, cell(g.Text(shown), widget.ErrorBar(ours, row.Unit)), cell(g.Text(strings.TrimSpace(gap)))}
}
