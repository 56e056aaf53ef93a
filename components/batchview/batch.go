// Package batchview shows the batch tool. Only the full program has it.
package batchview

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/fileview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/batch"
	"bankrisk/internal/tools/wording"
	"bankrisk/wasmworker/batchjob"
)

// Batch is the state of the batch tool.
type Batch struct {
	Page *components.Page

	Options  batch.Options
	Plan     *batchjob.Plan
	Basis    calc.Values // the inputs that the rows start from; zero once the page has another file
	Working  bool
	Progress float64
	Problem  string
	Asking   bool // whether to run with an example's values
	Refused  bool // the file cannot be read with the present options
	Accepted bool // the user has said yes

	Results *batch.Results // nil until the run ends
	SortBy  int            // the column, from 1; 0 for the file's order
	Falling bool

	Totals        *Totals // nil until they are added up
	TotalsProblem string  // why there are none
	By            int     // the column that groups them, from 1; 0 for none
	ByChosen      bool
}

// The ids of the long tables.
const (
	RowsID   = "batch"
	TotalsID = "totals"
)

// Whole reports whether all rows are computed.
func (b *Batch) Whole() bool { return b.Results != nil && b.Results.Len() == b.Plan.Rows }

// Outdated reports whether the batch was run with other inputs than those entered.
func (b *Batch) Outdated() bool { return b.Page.Invalid() || !b.Basis.Equal(b.Page.Form.In) }

// Words returns what writes the batch's refusals and notes. A file may give any input, whatever the page's link has fixed.
func (b *Batch) Words() wording.Page { return wording.Page{Calc: b.Page.Calc, AsWritten: true} }

// Body returns that of the tool's section.
func (b *Batch) Body() g.Node {
	p := b.Page
	name := p.Files[batchjob.FileKey].Name
	outdated := b.Results != nil && b.Outdated()
	return h.Div(
		widget.Hint("Give the file one row for each case. Name the columns after the inputs ("+b.usualColumns()+
			"), and write rates as 0.05 or 5%. Inputs without a column keep their values from this page."),
		p.FileChooser(batchjob.FileKey, name, nil),
		h.Div(h.Class("controls"),
			widget.Button("Try a simulated example", action.BatchExample),
			g.If(name != "" && !b.Working && !b.awaitsAnswer(), b.runButton()),
			g.If(b.Working, g.Group{widget.Button("Cancel", action.StopBatch), widget.Progress("Computing the rows", b.Progress)}),
			g.Iff(b.Results != nil && b.Results.Len() > 0, b.saveButton)),
		widget.Problem(b.Problem),
		g.Iff(b.Plan != nil, b.plan),
		h.P(h.ID("batch-status"), h.Role("status"), g.If(outdated, h.Class("banner problem")), g.Iff(b.Results != nil, func() g.Node { return g.Text(b.status()) })),
		h.Div(h.ID("batch-output"), g.If(outdated, h.Data("stale", "")),
			g.Iff(b.Whole() && batch.HasTotals(p.Calc), b.totals), g.Iff(b.Results != nil, b.rows)),
	)
}

func (b *Batch) usualColumns() string {
	var labels []string
	for _, key := range batch.Keys(b.Page.Calc) {
		labels = append(labels, b.Words().Text(calc.InputName(key)))
	}
	return strings.Join(labels, ", ")
}

// inputsChanged reports whether the page's inputs, or which of them are the user's own, have changed since the file was read.
func (b *Batch) inputsChanged() bool {
	return b.Outdated() || !slices.Equal(b.Basis.Origins(), b.Page.Form.In.Origins())
}

// awaitsAnswer reports whether a run would only ask the same question again.
func (b *Batch) awaitsAnswer() bool { return (b.Asking || b.Refused) && !b.inputsChanged() }

func (b *Batch) runButton() g.Node {
	if b.Results == nil {
		return widget.Button("Run the batch", action.RunBatch)
	}
	return widget.Button("Run again", action.RunBatch)
}

func (b *Batch) saveButton() g.Node {
	label := "Save CSV"
	if !b.Whole() {
		label = "Save the first " + calc.CountRows(b.Results.Len())
	}
	return widget.Button(label, action.SaveBatch, h.Class("primary"), widget.Unavailable(b.Outdated()))
}

// plan shows how the file was read, and asks what it leaves open.
func (b *Batch) plan() g.Node {
	if b.Asking && b.inputsChanged() {
		return h.P(h.ID("batch-question"), h.Class("banner"), g.Text("You have changed the page's inputs. Press “Run the batch” to use them."))
	}
	option := func(key string) string { return *b.Options.Fields()[key] }
	return g.Group{
		g.Iff(b.Plan.NamesFiles, b.rowFiles), g.Iff(b.Asking, b.question), widget.Notes(b.Words(), b.Plan.Notes), g.Iff(b.Plan.Names != nil, b.names), g.Iff(b.Plan.Fillers != nil, b.fillers),
		fileview.Preview{Key: batchjob.FileKey, Read: b.Plan.Preview, Option: option, Own: true, Words: b.Words(), Sets: action.SetReading}.Node(),
	}
}

// question asks before an example's values stand in for the user's.
func (b *Batch) question() g.Node {
	examples := b.Words().Text(batch.ListOfInputs(b.Plan.Examples))
	return h.Div(h.ID("batch-question"), h.Class("banner"), h.Role("alert"),
		h.P(h.Strong(g.Text("Run with the example's values? ")), g.Text("The file has no column for these inputs: "+examples+
			". Pick the columns below, or enter your own values on this page.")),
		h.P(widget.Button("Run with the example's values", action.AcceptExamples)))
}

// names lets the user say what the file's own names of choices mean.
func (b *Batch) names() g.Node {
	return h.Div(h.ID("batch-names"), h.Class("controls"), g.Map(b.Plan.Names, func(n batch.Name) g.Node {
		in := b.Page.Calc.Input(n.Key)
		sets := action.SetReading.With(action.FileOption{File: batchjob.FileKey, Option: calc.KeyChoices, Role: vocabulary.Fold(n.Text)})
		return widget.Chooser(in.Label+" “"+calc.Quote(n.Text)+"” means", sets, append([]calc.Option{{Label: "Not known"}}, in.Options...), n.Value)
	}))
}

// fillers lets the user put a value of the page into a column's empty cells.
func (b *Batch) fillers() g.Node {
	return h.Div(h.ID("batch-fillers"), g.Map(b.Plan.Fillers, func(f batch.Filler) g.Node {
		label := calc.Messagef("Where the column %s is empty (%s), use this page's %s", f.Heading, calc.CountRows(f.Cells), f.Setting())
		return h.P(widget.Checkbox(b.Words().Text(label), action.FillBatch.With(f.Key), slices.Contains(b.Options.Fill, f.Key)))
	}))
}

// rowFiles takes the files that a batch's rows name.
func (b *Batch) rowFiles() g.Node {
	p := b.Page
	var names, problems []string
	for _, key := range slices.Sorted(maps.Keys(p.Files)) {
		switch file := p.Files[key]; {
		case !strings.HasPrefix(key, batchjob.RowFilesKey):
		case file.Problem != "":
			problems = append(problems, file.Problem)
		case file.Name != "":
			names = append(names, file.Name)
		}
	}
	return h.Div(h.Class("drop"), h.ID("row-files"),
		h.Div(h.Class("controls"), widget.FilePicker("Choose the files that the rows name", action.OfferFile.With(batchjob.RowFilesKey), components.TableTypes, h.Multiple())),
		g.Map(problems, widget.Problem),
		widget.Hint("Each row names a file of its own. Choose or drop all these files at once. Chosen: "+cmp.Or(calc.Quoted(names, 8), "none yet")+"."))
}

func (b *Batch) status() string {
	status := fmt.Sprintf("%s computed, %d with an error", calc.CountRows(b.Results.Computed()), b.Results.Failed)
	if b.Results.TotalRows > 0 {
		status += fmt.Sprintf(", %d left out as the total of other rows", b.Results.TotalRows)
	}
	status += "."
	if b.Results.Warned > 0 {
		status += " There is a warning in " + calc.CountRows(b.Results.Warned) + ": see the column of notes."
	}
	if !b.Whole() {
		status = fmt.Sprintf("Stopped early, after the first %d of %d rows: %s", b.Results.Len(), b.Plan.Rows, status)
	}
	if b.Outdated() {
		status += " These results are out of date, as the page's inputs have changed since. To save the batch, run it again or restore the inputs."
	}
	return status
}
