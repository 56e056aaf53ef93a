// Package livebook lays a calculator's working out as a workbook whose results follow its inputs.
//
// The first sheet has the inputs, the results, the steps and the sources. Each table and each bisection has a sheet of its own.
// Every input, requirement and check has a test in the column Check. While one fails, the results are #N/A, and the top of the sheet says so.
package livebook

import (
	"slices"

	"bankrisk/internal/calc"
	ss "bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/tools/citation"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
	"bankrisk/internal/tools/wording"
)

// FirstSheet is the name of the sheet that has the inputs and the results.
const FirstSheet = "Working"

// The defined names that every workbook has.
const (
	ChecksPass      = "checks_pass"
	InputsUnchanged = "inputs_unchanged"
)

// The columns of the first sheet.
const (
	textColumn = iota
	symbolColumn
	valueColumn
	unitColumn
	detailColumn // what is allowed, a formula in symbols, or what a result means
	nameColumn
	checkColumn
	savedColumn
	columns
)

// The texts of the column Check.
const passes, fails = "ok", "fails"

// The first sheet's rows that stay in view, and the last of them, which says whether the results hold.
const statusRow = 2

// row is one of the first sheet.
type row [columns]ss.Cell

type builder struct {
	sheet   *steps.Sheet
	run     *steps.Run
	printer formula.Printer
	live    []string        // the inputs that the workbook follows
	results map[string]bool // the defined names of the outputs
	places  map[string]place

	first  ss.Sheet
	others []ss.Sheet
	names  []ss.Name

	hasFailed bool // one of the tests, at the saved inputs
}

// New returns the workbook of a working, which must have been written with all the results.
func New(sheet *steps.Sheet, notes []calc.Note, version string) ss.Book {
	c := sheet.In.Calculator()
	b := &builder{
		sheet: sheet, run: sheet.Run(), printer: formula.Printer{Symbol: sheet.SymbolOf}, live: sheet.LiveInputs(), places: map[string]place{},
		first: ss.Sheet{Name: FirstSheet, Widths: []float64{66, 9, 23, 16, 58, 28, 9, 23}, HeaderRows: statusRow},
	}
	b.hasFailed = b.run.Failed != nil && !b.run.Failed.IsFrozen
	b.results = map[string]bool{}
	for _, o := range sheet.In.Outputs() {
		b.results[steps.ResultName(c, o.Key)] = true
	}
	b.placeTables()
	b.add(row{text(c.Title, ss.Title)})
	b.add(row{}) // the status, once the rest is known
	b.add(row{text(c.Question+" "+c.Authors+".", ss.Line)})
	b.add(row{text(b.legend(), ss.Line)})

	firstInput, lastInput := b.writeInputs()
	b.writeResults()
	b.writeSteps()
	b.writeRequirements()
	b.writeTests(firstInput, lastInput)
	b.writeAbout(notes, version)
	b.writeStatus()
	sheets := append([]ss.Sheet{b.first}, b.others...)
	for i := range sheets {
		showTinyNumbers(&sheets[i])
	}
	return ss.Book{Title: c.Title, Sheets: sheets, Names: b.names}
}

// add appends a row to the first sheet, and returns its number.
func (b *builder) add(r row) int {
	b.first.Rows = append(b.first.Rows, r[:])
	return len(b.first.Rows)
}

func (b *builder) nextRow() int { return len(b.first.Rows) + 1 }

// heading starts a part of the first sheet, with the titles of its columns.
func (b *builder) heading(titles ...string) {
	b.add(row{})
	var r row
	for i := range r {
		r[i].Look = ss.Heading
		if i < len(titles) {
			r[i] = text(titles[i], ss.Heading)
		}
	}
	b.add(r)
}

// define gives a name to values of the first sheet.
func (b *builder) define(name string, from, to int) {
	b.names = append(b.names, ss.Name{Name: name, RefersTo: ss.Range(FirstSheet, valueColumn, from, to)})
}

func (b *builder) hasFrozenResults() bool {
	return slices.ContainsFunc(b.sheet.In.Outputs(), func(o calc.Output) bool { return !b.follows(o) })
}

func (b *builder) hasLiveResults() bool { return slices.ContainsFunc(b.sheet.In.Outputs(), b.follows) }

// follows reports whether the workbook computes an output.
func (b *builder) follows(o calc.Output) bool {
	answer := b.sheet.AnswerTo(o.Key)
	return answer != nil && !b.sheet.IsFrozen(answer)
}

func (b *builder) legend() string {
	switch {
	case !b.hasLiveResults():
		return "This model is simulated or integrated, so its results are fixed values that do not change with the inputs. For other inputs, save a new workbook."
	case b.hasFrozenResults():
		return "Change a yellow cell, and the results in bold are recalculated. Grey cells are fixed values that do not change with the inputs."
	}
	return "Change a yellow cell, and the steps and the results are recalculated."
}

// writeTests adds the two cells that sum up the column Check and the changes of the inputs.
func (b *builder) writeTests(firstInput, lastInput int) {
	checks := ss.Address(checkColumn, firstInput) + ":" + ss.Address(checkColumn, len(b.first.Rows))
	inputs := func(column int) string { return ss.Address(column, firstInput) + ":" + ss.Address(column, lastInput) }
	b.first.Highlights = append(b.first.Highlights, ss.Highlight{Cells: checks, Rule: ss.Address(checkColumn, firstInput) + `="` + fails + `"`, Effect: ss.Alarm})
	b.heading("State of this workbook")
	test := func(name, sentence, f string, holds bool) {
		at := b.add(row{textColumn: text(sentence, ss.Ordinary), valueColumn: truth(holds, f, ss.Computed), nameColumn: text(name, ss.Quiet)})
		b.define(name, at, at)
	}
	test(ChecksPass, "No row says “"+fails+"” in the column Check.", "COUNTIF("+checks+`,"`+fails+`")=0`, !b.hasFailed)
	test(InputsUnchanged, "The inputs are as they were saved.", "SUMPRODUCT(1*("+inputs(valueColumn)+`&""<>`+inputs(savedColumn)+`&""))=0`, true)
}

func (b *builder) writeStatus() {
	const (
		failed   = "No results: see the row that says “" + fails + "” in the column Check."
		outdated = "The inputs have changed. The grey values belong to the saved inputs, and are now out of date."
		fine     = "All checks pass."
	)
	status, rule := formula.SpreadsheetText(fine), "NOT("+ChecksPass+")"
	if b.hasFrozenResults() {
		status = "IF(" + InputsUnchanged + "," + status + "," + formula.SpreadsheetText(outdated) + ")"
		rule = "NOT(AND(" + ChecksPass + "," + InputsUnchanged + "))"
	}
	if b.hasLiveResults() {
		both := failed
		if b.hasFrozenResults() {
			both += " The grey values belong to the saved inputs."
		}
		status = "IF(" + ChecksPass + "," + status + "," + formula.SpreadsheetText(both) + ")"
	}
	cell := text(fine, ss.Line)
	if b.hasFailed && b.hasLiveResults() {
		cell.Text = failed
	}
	cell.Formula = status
	b.first.Rows[statusRow-1][textColumn] = cell
	cells := ss.Address(textColumn, statusRow) + ":" + ss.Address(savedColumn, statusRow)
	b.first.Highlights = append(b.first.Highlights, ss.Highlight{Cells: cells, Rule: rule, Effect: ss.Alarm})
}

func (b *builder) writeAbout(notes []calc.Note, version string) {
	c := b.sheet.In.Calculator()
	say := func(sentence string) { b.add(row{text(sentence, ss.Ordinary)}) }
	if written := (wording.Page{Calc: c}).Notes(notes); len(written) > 0 {
		b.heading("The calculator's notes on the saved inputs")
		for _, note := range written {
			say(note.Line())
		}
	}
	b.heading("Source")
	say("Bank Risk Lab, calculator " + c.ID + ", version " + version + ".")
	for _, work := range c.Sources {
		say(citation.Text(work))
	}
	say("These are textbook formulas. Far in the tail of a distribution, they are less accurate than the calculator. The column “As saved” has the calculator's own results for the saved inputs.")
	say("This workbook uses only functions that Excel 2016 has. Such workbooks are tested in LibreOffice; Excel itself is untested.")
}
