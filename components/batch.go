package components

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/batch"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/wasmworker"
)

// Batch is the state of the batch tool.
type Batch struct {
	Options  batch.Options
	Plan     *wasmworker.BatchPlan
	Basis    string // the query of the inputs that the rows start from
	Working  bool
	Progress float64
	Problem  string

	Results *batch.Results // nil until the run ends
	Sort    int            // the column, from 1; negative if falling; 0 for the file's order
}

func (p *Page) batch() g.Node {
	b, name := p.Batch, p.Files[wasmworker.BatchKey].Name
	var keys []string
	for _, in := range p.Calc.Inputs {
		if in.Kind != calc.File && in.Kind != calc.Text && !in.Rare {
			keys = append(keys, in.Key)
		}
	}
	return h.Div(
		hint("One row for each case. Name the columns after the inputs ("+strings.Join(keys, ", ")+
			"), and write rates as 0.05 or 5%. Inputs without a column keep their values from this page."),
		p.fileChooser(wasmworker.BatchKey, name, nil),
		h.Div(h.Class("controls"),
			button("Try a simulated example", "batch-example", ""),
			g.If(name != "" && !b.Working, button("Run again", "run-batch", "")),
			g.If(b.Working, g.Group{button("Cancel", "stop-batch", ""), progress("Computing the rows", b.Progress)}),
			g.If(b.Results != nil, button("Save CSV", "save-batch", "", h.Class("primary")))),
		problem(b.Problem),
		g.Iff(b.Plan != nil, func() g.Node {
			return g.Group{noteList(b.Plan.Notes), preview(wasmworker.BatchKey, b.Plan.Preview, b.Options.Options, true)}
		}),
		h.P(h.ID("batch-status"), h.Role("status"), g.Iff(b.Results != nil, func() g.Node { return g.Text(p.batchStatus()) })),
		g.Iff(b.Results != nil, p.batchTable),
	)
}

func (p *Page) batchStatus() string {
	b := p.Batch
	status := fmt.Sprintf("%d rows computed, %d with an error.", b.Results.Len(), b.Results.Failed)
	if b.Results.Len() < b.Plan.Rows {
		status = fmt.Sprintf("Stopped early: the first %d of %d rows are computed, %d with an error.", b.Results.Len(), b.Plan.Rows, b.Results.Failed)
	}
	if p.Invalid() || b.Basis != p.Form.In.Query() {
		status += " The page's inputs have changed since: run again to use them."
	}
	return status
}

func (p *Page) batchTable() g.Node {
	b := p.Batch
	var head, body g.Group
	// Of a very wide file, the last columns are the results.
	skip := max(len(b.Plan.Columns)-mostColumns, 0)
	for i, column := range b.Plan.Columns[skip:] {
		n := skip + i + 1
		order := map[int]string{n: "ascending", -n: "descending"}[b.Sort]
		head = append(head, h.Th(h.Scope("col"), g.If(order != "", h.Aria("sort", order)), g.If(column.Output != nil, h.Class("number")),
			button(cmp.Or(shortened(column.Name), "Column "+strconv.Itoa(n)), "sort-batch", strconv.Itoa(n), h.Class("quiet")),
			g.Iff(column.Output != nil, func() g.Node { return h.Small(g.Text(column.Output.Label)) })))
	}
	first := min(p.Sheets["batch"], max(b.Results.Len()-1, 0)/SheetRows) * SheetRows
	for row := first; row < min(first+SheetRows, b.Results.Len()); row++ {
		var cells g.Group
		texts := b.Results.Row(row)
		bounds := batch.Bounds(texts)
		for i, cell := range texts[skip:] {
			output := b.Plan.Columns[skip+i].Output
			if x, err := number.Parse(cell); err == nil && output != nil {
				cells = append(cells, h.Td(h.Class("number"), g.Text(calc.Value{Number: x, Bound: slices.Contains(bounds, output.Key)}.Show(output.Unit))))
			} else {
				cells = append(cells, h.Td(g.If(len(cell) > 40, h.Class("prose")), g.Text(shortened(cell))))
			}
		}
		body = append(body, h.Tr(cells))
	}
	return h.Div(scroller("Results of the batch", h.Table(h.ID("batch-results"), h.Class("data"), h.THead(h.Tr(head)), h.TBody(body))),
		pager("batch", first, b.Results.Len()))
}
