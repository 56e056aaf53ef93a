package studyview

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/dataset"
)

const (
	coverageTitle = "Which banks have data"

	// CoverageID is the id under which the chart's page is kept.
	CoverageID = "coverage"

	// chartWidth is that of a row of the chart, in its own units.
	chartWidth = 1000
)

// coverageChart shows on which dates each bank has prices and accounts.
type coverageChart struct {
	rows        []*coverageRow // the banks without accounts, the unused accounts, and then the others
	first, last int            // the days at its ends
}

type coverageRow struct {
	bank     *dataset.Bank
	isUnused bool
	coverage *dataset.Coverage // nil until the row is first shown
}

func newCoverageChart(set *dataset.Set) coverageChart {
	c := coverageChart{first: math.MaxInt32, last: math.MinInt32}
	var complete []*coverageRow
	for i := range set.Banks {
		row := &coverageRow{bank: &set.Banks[i]}
		if row.bank.LacksAccounts() {
			c.rows = append(c.rows, row)
		} else {
			complete = append(complete, row)
		}
	}
	for i := range set.Unused {
		c.rows = append(c.rows, &coverageRow{bank: &set.Unused[i], isUnused: true})
	}
	c.rows = append(c.rows, complete...)
	for _, row := range c.rows {
		for _, part := range row.bank.Parts {
			if part.Holds != dataset.Throughout && part.Count > 0 {
				c.first, c.last = min(c.first, part.First), max(c.last, part.Last)
			}
		}
	}
	margin := max((c.last-c.first)/50, 15)
	c.first, c.last = c.first-margin, c.last+margin
	return c
}

// x returns the place of a day, from 0 to chartWidth.
func (c *coverageChart) x(day int) float64 {
	return chartWidth * float64(day-c.first) / float64(c.last-c.first)
}

type tick struct {
	day   int
	label string
}

// ticks returns up to six starts of years, or of months if the chart is short.
func (c *coverageChart) ticks() (ticks []tick) {
	const most, daysPerMonth = 6, 30.44
	step := 1200 // months
	for _, months := range []int{600, 240, 120, 60, 24, 12, 6, 3, 1} {
		room := most * months
		if months < 12 { // their labels are longer
			room = 4 * months
		}
		if float64(c.last-c.first)/daysPerMonth <= float64(room) {
			step = months
		}
	}
	start := cells.DateOf(float64(c.first))
	for month := (start.Year()*12 + int(start.Month()) - 1) / step * step; ; month += step {
		date := time.Date(month/12, time.Month(month%12+1), 1, 0, 0, 0, 0, time.UTC)
		t := tick{int(cells.DaysOf(date)), strconv.Itoa(date.Year())}
		if step < 12 {
			t.label = date.Format("2006-01")
		}
		if t.day > c.last {
			return ticks
		}
		if t.day >= c.first {
			ticks = append(ticks, t)
		}
	}
}

func (p *Study) coverage() g.Node {
	c := &p.Reading.coverage
	ticks := c.ticks()
	var lines strings.Builder
	for _, t := range ticks {
		fmt.Fprintf(&lines, "M%.1f 0v24", c.x(t.day))
	}
	axis := h.SVG(h.Class("axis"), h.Aria("hidden", "true"), g.Map(ticks, func(t tick) g.Node {
		return g.El("text", g.Attr("x", fmt.Sprintf("%.1f%%", 100*c.x(t.day)/chartWidth)), g.Attr("y", "14"), g.Text(t.label))
	}))
	list := widget.List{ID: CoverageID, Things: "Banks", Total: len(c.rows), Size: listSize}
	first, end := p.Pages.Shown(list)
	return h.Div(h.ID("coverage-chart"),
		h.P(h.Class("legend hint"), h.Span(h.Class("key prices")), g.Text("Prices"), h.Span(h.Class("key accounts")), g.Text("Date of accounts")),
		h.Table(h.Class("coverage"),
			h.THead(h.Tr(h.Th(h.Scope("col"), g.Text(widget.Capitalised(p.Steps.Group))), h.Th(h.Scope("col"), h.Span(h.Class("unseen"), g.Text("Dates")), axis))),
			h.TBody(g.Map(c.rows[first:end], func(row *coverageRow) g.Node {
				return h.Tr(h.Data("bank", row.bank.Name), g.If(row.isUnused, h.Class("unused")),
					h.Th(h.Scope("row"), g.Text(calc.Quote(row.bank.Label)), p.pairing(row)), h.Td(c.strip(row, lines.String())))
			}))),
		p.Pages.PagerOf(list), p.pairs())
}

// strip draws a bank's row over the lines of the axis.
func (c *coverageChart) strip(row *coverageRow, lines string) g.Node {
	if row.coverage == nil {
		coverage := row.bank.Coverage()
		row.coverage = &coverage
	}
	var prices, accounts strings.Builder
	for _, run := range row.coverage.Prices {
		fmt.Fprintf(&prices, "M%.1f 8h%.1f", c.x(run.First), max(c.x(run.Last)-c.x(run.First), 2))
	}
	for _, day := range row.coverage.Accounts {
		fmt.Fprintf(&accounts, "M%.1f 14v7", c.x(day))
	}
	path := func(class, outline string) g.Node {
		return g.If(outline != "", g.El("path", h.Class(class), g.Attr("d", outline)))
	}
	text := describeCoverage(row.coverage)
	return h.SVG(g.Attr("viewBox", fmt.Sprintf("0 0 %d 24", chartWidth)), g.Attr("preserveAspectRatio", "none"), h.Role("img"), h.Aria("label", text),
		g.El("title", g.Text(text)), path("lines", lines), path("prices", prices.String()), path("accounts", accounts.String()),
		g.If(row.coverage.Undated, path("accounts undated", fmt.Sprintf("M0 18H%d", chartWidth))))
}

func describeCoverage(c *dataset.Coverage) string {
	prices, accounts := "No prices", "No accounts"
	if runs := c.Prices; runs != nil {
		prices = "Prices from " + dayText(runs[0].First) + " to " + dayText(runs[len(runs)-1].Last)
		if len(runs) > 1 {
			prices += fmt.Sprintf(", gaps: %d", len(runs)-1)
		}
	}
	switch {
	case len(c.Accounts) > 0:
		accounts = "Accounts from " + dayText(slices.Min(c.Accounts)) + " to " + dayText(slices.Max(c.Accounts))
	case c.Undated:
		accounts = "Accounts without a date"
	}
	return prices + ". " + accounts + "."
}
