package batchview

import (
	"cmp"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/batch"
)

// rows shows a page of the results.
func (b *Batch) rows() g.Node {
	columns := b.Plan.Columns
	// Of a very wide file, the last columns are the results.
	skip := max(len(columns)-widget.MostColumns, 0)
	var head, body g.Group
	for column := skip; column < len(columns); column++ {
		head = append(head, b.heading(column))
	}
	first, end := b.Page.Pages.Rows(RowsID, b.Results.Len())
	for place := first; place < end; place++ {
		body = append(body, b.row(b.Results.Row(place), skip))
	}
	return h.Div(widget.Scroller("Results of the batch", h.Table(h.ID("batch-results"), h.Class("data sortable"), h.THead(h.Tr(head)), h.TBody(body))),
		b.Page.Pages.Pager(RowsID, b.Results.Len()))
}

// row shows a row from one of its columns on. An error stands in place of the results, where it is seen without scrolling.
func (b *Batch) row(row batch.Row, first int) g.Node {
	columns := b.Plan.Columns
	var cells g.Group
	for column := first; column < len(columns); column++ {
		if row.Failed() && columns[column].Holds != batch.Copied {
			reason := widget.Sentence(b.Words().Text(row.Remarks().Error))
			return h.Tr(cells, h.Td(h.Class("failed"), h.ColSpan(strconv.Itoa(len(columns)-column)), h.Div(g.Text(widget.Shortened(reason)))))
		}
		cells = append(cells, b.cell(row, column))
	}
	return h.Tr(cells)
}

// columnName returns the name by which the page calls a column: the file's own heading, or a result's label.
func (b *Batch) columnName(column int) string {
	switch c := b.Plan.Columns[column]; c.Holds {
	case batch.Copied:
		return cmp.Or(widget.Shortened(c.Name), "Column "+strconv.Itoa(column+1))
	case batch.Note:
		return "Note"
	case batch.Error:
		return "Error"
	default:
		return b.withScale(c.Output.FullLabel(), c.Output.Unit)
	}
}

// withScale adds to the name of a sum of money the scale that the file gives it.
func (b *Batch) withScale(name string, unit calc.Unit) string {
	if unit != calc.Money || b.Plan.Origin.Scale == "" {
		return name
	}
	return name + " (in " + b.Plan.Origin.Scale + ")"
}

func (b *Batch) heading(column int) g.Node {
	return h.Th(h.Scope("col"), g.If(b.SortBy == column+1, widget.SortedBy(b.Falling)), g.If(isNumber(b.Plan.Columns[column]), h.Class("number")),
		widget.Button(b.columnName(column), action.SortBatch.With(column+1), h.Class("quiet")))
}

func isNumber(c batch.Column) bool { return c.Output != nil && c.Output.Kind == calc.Number }

func (b *Batch) cell(row batch.Row, column int) g.Node {
	c, text := b.Plan.Columns[column], ""
	switch c.Holds {
	case batch.Copied:
		text = row.Cell(column)
	case batch.Note:
		text = b.Words().Text(row.Remarks().Note)
	case batch.Error: // row has shown it
	default:
		if value, ok := row.Value(column); ok {
			return h.Td(g.If(isNumber(c), h.Class("number")), g.Text(c.Output.Labelled(value).Show(c.Output.Unit)))
		}
	}
	return h.Td(g.If(len(text) > 40, h.Class("prose")), g.Text(widget.Shortened(text)))
}
