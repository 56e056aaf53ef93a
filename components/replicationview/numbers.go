package replicationview

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/replicate"
)

// footnotes are the reasons that the rows of one table give. Letters mark those for a tolerance, and numbers those for a difference.
type footnotes struct{ allowances, reasons []string }

func footnotesOf(rows []replicate.Row) footnotes {
	return footnotes{replicate.Allowances(rows), replicate.Reasons(rows)}
}

func letter(i int) string { return fmt.Sprintf("(%c)", 'a'+i) }

func numeral(i int) string { return fmt.Sprintf("(%d)", i+1) }

func (f footnotes) tolerance(row replicate.Row) string {
	if row.Allowance == "" {
		return ""
	}
	return row.Cells().Tolerance + " " + letter(slices.Index(f.allowances, row.Allowance))
}

func (f footnotes) verdict(row replicate.Row) string {
	if row.Reason == "" {
		return row.Verdict()
	}
	return row.Verdict() + " " + numeral(slices.Index(f.reasons, row.Reason))
}

func (f footnotes) lines() []string {
	var lines []string
	for i, text := range f.allowances {
		lines = append(lines, letter(i)+" "+text)
	}
	for i, text := range f.reasons {
		lines = append(lines, numeral(i)+" "+text)
	}
	return lines
}

var numberColumns = []string{"Published", "Ours", "Difference", "Tolerance"}

func itemOf(row replicate.Row) string {
	if row.RiskNeutral {
		return row.Item + " (" + calc.RiskNeutral + ")"
	}
	return row.Item
}

func (s section) table(i int) g.Node {
	rows := s.tables[i]
	notes := footnotesOf(rows)
	body := g.Map(rows, func(row replicate.Row) g.Node {
		cells := row.Cells()
		ours := g.Group{g.Text(cells.Ours), widget.ErrorBar(calc.Value{Number: valueOf(row), SE: row.SE}, row.Unit)}
		// On a phone each cell shows its column's name.
		cell := func(column int, content g.Node, empty bool) g.Node {
			return h.Td(h.Class("number"), g.If(!empty, h.Data("column", numberColumns[column])), content)
		}
		return h.Tr(h.Data("verdict", row.Verdict()), g.If(row.Failed, h.Data("failed", "")),
			h.Th(h.Scope("row"), h.A(h.Href(address(replicate.Link{Calculator: row.Calculator, Query: row.Query})), g.Text(itemOf(row)))),
			cell(0, g.Text(cells.Published), false), cell(1, ours, false),
			cell(2, g.Text(cells.Difference), cells.Difference == ""), cell(3, g.Text(notes.tolerance(row)), row.Allowance == ""),
			h.Td(g.Text(notes.verdict(row))))
	})
	columns := g.Map(numberColumns, func(name string) g.Node { return h.Th(h.Scope("col"), h.Class("number"), g.Text(name)) })
	return h.Details(h.ID(s.tableID(i)), h.Open(), h.Summary(g.Textf("%s (%s) ", rows[0].Table, rows[0].Calculator), h.Small(g.Text(tally(rows)))),
		h.Table(h.Class("claims"), h.Aria("label", rows[0].Heading()),
			h.THead(h.Tr(h.Th(h.Scope("col"), g.Text("Item")), columns, h.Th(h.Scope("col"), g.Text("Verdict")))), h.TBody(body)),
		g.Map(notes.lines(), widget.Hint), s.latex(s.tableSnippet(i), rows[0].Heading()))
}

func valueOf(row replicate.Row) float64 {
	if row.Ours == nil {
		return 0
	}
	return *row.Ours
}

func (s section) tableSnippet(i int) components.Snippet {
	rows := s.tables[i]
	return components.Snippet{ID: s.tableID(i), Label: latexLabel, Lines: 8, Text: func() string {
		notes := footnotesOf(rows)
		t := sheet.TeXTable{Long: true, Columns: []sheet.TeXColumn{{Heading: "Item", Width: "3cm"}}}
		for _, name := range numberColumns {
			t.Columns = append(t.Columns, sheet.TeXColumn{Heading: name, Numbers: true})
		}
		t.Columns = append(t.Columns, sheet.TeXColumn{Heading: "Verdict"})
		for _, row := range rows {
			cells := row.Cells()
			ours := strings.TrimSpace(cells.Ours + " " + cells.Error)
			t.Rows = append(t.Rows, []string{itemOf(row), cells.Published, ours, cells.Difference, notes.tolerance(row), notes.verdict(row)})
		}
		t.Notes = slices.Concat([]string{rows[0].Heading() + ".", s.credit()}, notes.lines())
		return t.String()
	}}
}
