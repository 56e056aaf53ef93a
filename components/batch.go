package components

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/batch"
	"bankrisk/wasmworker/batchjob"
)

// Batch is the state of the batch tool.
type Batch struct {
	Options  batch.Options
	Plan     *batchjob.Plan
	Basis    calc.Values // the inputs that the rows start from; zero once the page has another file
	Working  bool
	Progress float64
	Problem  string
	Asking   bool // whether to run with an example's values
	Accepted bool // the user has said yes

	Results *batch.Results // nil until the run ends
	Sort    int            // the column, from 1; negative if falling; 0 for the file's order

	Totals   *calc.Table // nil until they are added up
	By       int         // the column that groups them, from 1; 0 for none
	ByChosen bool
}

// Whole reports whether all rows are computed.
func (b Batch) Whole() bool { return b.Results != nil && b.Results.Len() == b.Plan.Rows }

// BatchOutdated reports whether the batch was run with other inputs than those entered.
func (p *Page) BatchOutdated() bool { return p.Invalid() || !p.Batch.Basis.Equal(p.Form.In) }

func (p *Page) saveBatchButton() g.Node {
	label := "Save CSV"
	if b := p.Batch; !b.Whole() {
		label = fmt.Sprintf("Save the first %d rows", b.Results.Len())
	}
	return button(label, "save-batch", "", h.Class("primary"), unavailable(p.BatchOutdated()))
}

func (p *Page) batch() g.Node {
	b, name := p.Batch, p.Files[batchjob.FileKey].Name
	outdated := b.Results != nil && p.BatchOutdated()
	return h.Div(
		hint("One row for each case. Name the columns after the inputs ("+strings.Join(batch.Keys(p.Calc), ", ")+
			"), and write rates as 0.05 or 5%. Inputs without a column keep their values from this page."),
		p.fileChooser(batchjob.FileKey, name, nil),
		h.Div(h.Class("controls"),
			button("Try a simulated example", "batch-example", ""),
			g.If(name != "" && !b.Working, button("Run again", "run-batch", "")),
			g.If(b.Working, g.Group{button("Cancel", "stop-batch", ""), progress("Computing the rows", b.Progress)}),
			g.Iff(b.Results != nil && b.Results.Len() > 0, p.saveBatchButton)),
		problem(b.Problem),
		g.Iff(b.Plan != nil, func() g.Node {
			return g.Group{
				g.Iff(b.Plan.NamesFiles, p.rowFiles), g.Iff(b.Asking, p.batchQuestion), noteList(b.Plan.Notes), g.Iff(b.Plan.Names != nil, p.batchNames),
				preview(batchjob.FileKey, "", b.Plan.Preview, b.Options.Options, true),
			}
		}),
		h.P(h.ID("batch-status"), h.Role("status"), g.If(outdated, h.Class("banner problem")), g.Iff(b.Results != nil, func() g.Node { return g.Text(p.batchStatus()) })),
		h.Div(h.ID("batch-output"), g.If(outdated, h.Data("stale", "")),
			g.Iff(b.Whole() && batch.HasTotals(p.Calc), p.batchTotals), g.Iff(b.Results != nil, p.batchTable)),
	)
}

// batchQuestion asks before an example's values stand in for the user's.
func (p *Page) batchQuestion() g.Node {
	return h.Div(h.ID("batch-question"), h.Class("banner"), h.Role("alert"),
		h.P(h.Strong(g.Text("Run with the example's values? ")), g.Text("The file has no column for "+batch.ListOfInputs(p.Batch.Plan.Examples).String()+
			". Pick the columns below, or enter your own values on this page and run again.")),
		h.P(button("Run with the example's values", "accept-examples", "")))
}

// batchNames lets the user say what the file's own names of choices mean.
func (p *Page) batchNames() g.Node {
	return h.Div(h.ID("batch-names"), h.Class("controls"), g.Map(p.Batch.Plan.Names, func(n batch.Name) g.Node {
		in := p.Calc.Input(n.Key)
		return chooser(in.Label+" “"+calc.Quote(n.Text)+"” means", "reading", batchjob.FileKey+" "+calc.KeyChoices+" "+vocabulary.Fold(n.Text),
			append([]calc.Option{{Label: "Not known"}}, in.Options...), n.Value)
	}))
}

// rowFiles takes the files that a batch's rows name.
func (p *Page) rowFiles() g.Node {
	var names, problems []string
	for _, key := range slices.Sorted(maps.Keys(p.Files)) {
		if file := p.Files[key]; strings.HasPrefix(key, batchjob.RowFilesKey) && file.Problem != "" {
			problems = append(problems, file.Problem)
		} else if strings.HasPrefix(key, batchjob.RowFilesKey) && file.Name != "" {
			names = append(names, file.Name)
		}
	}
	return h.Div(h.Class("drop"), h.ID("row-files"),
		h.Div(h.Class("controls"), filePicker("Choose the rows' files", "file", batchjob.RowFilesKey, tableTypes, h.Multiple())),
		g.Map(problems, problem),
		hint("Each row names a file of its own. Choose or drop them all at once. Chosen: "+cmp.Or(calc.Quoted(names, 8), "none yet")+"."))
}

func (p *Page) batchStatus() string {
	b := p.Batch
	status := fmt.Sprintf("%d rows computed, %d with an error.", b.Results.Len(), b.Results.Failed)
	if b.Results.Len() < b.Plan.Rows {
		status = fmt.Sprintf("Stopped early: the first %d of %d rows are computed, %d with an error.", b.Results.Len(), b.Plan.Rows, b.Results.Failed)
	}
	if p.BatchOutdated() {
		status += " These results are out of date, as the page's inputs have changed since. To save the batch, run it again or restore the inputs."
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
		for i := skip; i < len(b.Plan.Columns); i++ {
			cell := b.Results.Row(row).Text(b.Plan.Columns, i)
			if output := b.Plan.Columns[i].Output; output != nil && output.Kind == calc.Number && cell != "" {
				value, _ := b.Results.Row(row).Value(i)
				cells = append(cells, h.Td(h.Class("number"), g.Text(value.Show(output.Unit))))
			} else {
				cells = append(cells, h.Td(g.If(len(cell) > 40, h.Class("prose")), g.Text(shortened(cell))))
			}
		}
		body = append(body, h.Tr(cells))
	}
	return h.Div(scroller("Results of the batch", h.Table(h.ID("batch-results"), h.Class("data sortable"), h.THead(h.Tr(head)), h.TBody(body))),
		pager("batch", first, b.Results.Len()))
}
