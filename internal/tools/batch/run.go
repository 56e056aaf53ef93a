package batch

import (
	"encoding/binary"
	"math"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/number"
)

// HeaderCSV returns the first line of the results.
func (j *Job) HeaderCSV() []byte { return csvout.AppendRow(nil, j.Header()) }

// Run computes the rows from one index up to but not including another. With a
// positive budget it stops early once that time is spent, after at least one row.
func (j *Job) Run(from, to int, budget time.Duration) *Chunk {
	p := packer{Job: j, chunk: &Chunk{FileWidth: len(j.table.Header), ResultWidth: len(j.outputs)}, remarks: map[[2]string]int{}}
	p.result = &calc.Result{Values: map[string]calc.Value{}}
	if j.options.StandardErrors {
		p.chunk.ResultWidth *= 2
	}
	start, look := time.Now(), 1
	to = min(to, j.Len())
	for row := max(from, 0); row < to; row++ {
		p.add(row)
		if p.chunk.Len() == sampleRows {
			p.makeRoom(to - row)
		}
		// Reading a browser's clock costs as much as a cheap row, so look less often as rows go by.
		if budget > 0 && p.chunk.Len() == look {
			look += 1 + look/16
			if time.Since(start) >= budget {
				break
			}
		}
	}
	return p.chunk
}

// packer adds rows to a chunk, both as values and as lines of CSV.
type packer struct {
	*Job
	chunk   *Chunk
	remarks map[[2]string]int // the places of those in the chunk, by their texts
	result  *calc.Result      // of the row at hand
	cells   []string          // some of that row's

	appended []string // that row's values which a file has after its error
}

// sampleRows is the number of rows from which the size of a chunk is foreseen.
const sampleRows = 32

// makeRoom grows the chunk once for some more rows. Growing it bit by bit would leave the collector much to do.
func (p *packer) makeRoom(rows int) {
	const most = 5000 // a budget may end the chunk long before its last row
	c := p.chunk
	rows = min(rows, most)
	c.CSV = slices.Grow(c.CSV, len(c.CSV)*rows/(sampleRows-2))
	c.Cells = slices.Grow(c.Cells, len(c.Cells)*rows/(sampleRows-2))
	c.Numbers = slices.Grow(c.Numbers, c.ResultWidth*rows)
}

func (p *packer) add(row int) {
	c := p.chunk
	p.addCells(row)
	if p.isTotal(row) {
		c.TotalRows++
		p.addWithoutResults(row, Remarks{Note: calc.Say("Left out: this row is the total of other rows."), IsTotal: true})
	} else {
		p.addCase(row)
	}
	c.CSV = csvout.AppendRow(c.CSV, p.cells)
	c.LineEnds = append(c.LineEnds, len(c.CSV))
	c.FileLines = append(c.FileLines, p.table.Line(row))
}

func (p *packer) addCase(row int) {
	in, err := p.evaluate(row, p.result)
	if err != nil {
		p.chunk.Failed++
		p.addWithoutResults(row, Remarks{Error: calc.MessageOf(err)})
		return
	}
	var remarks Remarks
	if allExact := p.addValues(p.result.Values); !allExact || p.result.Notes != nil {
		remarks = p.remarksOn(p.result)
	}
	if remarks.Warnings != nil {
		p.chunk.Warned++
	}
	p.addRemarks(remarks)
	p.cells = p.record.Append(p.cells, row, in.After(p.result))
}

func (p *packer) addWithoutResults(row int, remarks Remarks) {
	p.addValues(nil)
	p.addRemarks(remarks)
	p.cells = p.record.AppendUnknown(p.cells, row)
}

func (p *packer) addCells(row int) {
	c := p.chunk
	p.cells = p.cells[:0]
	for i := range c.FileWidth {
		p.cells = append(p.cells, p.table.Cell(row, i))
	}
	for _, column := range p.columns {
		p.cells[column.Index] = p.table.Plain(row, column)
	}
	for _, cell := range p.cells {
		c.Cells = append(binary.AppendUvarint(c.Cells, uint64(len(cell))), cell...)
		c.CSV = append(csvout.AppendCell(c.CSV, cell), ',')
	}
	c.CellEnds = append(c.CellEnds, len(c.Cells))
}

// addValues reports whether all the values are exact numbers, which need no note.
func (p *packer) addValues(values map[string]calc.Value) (allExact bool) {
	allExact, p.appended = true, p.appended[:0]
	for i := range p.outputs {
		value, ok := values[p.outputs[i].Key]
		allExact = allExact && value.Missing == "" && !value.Bound && value.SE == 0
		p.addValue(&value, ok && value.Missing == "", i >= p.leading)
		if p.options.StandardErrors {
			p.addValue(&calc.Value{Number: value.SE}, value.SE > 0, i >= p.leading)
		}
	}
	return allExact
}

func (p *packer) addValue(value *calc.Value, exists, isAppended bool) {
	c, x := p.chunk, value.Number
	if !exists {
		x = math.NaN()
	}
	if value.Bound {
		c.Bounds = append(c.Bounds, len(c.Numbers))
	}
	c.Numbers = append(c.Numbers, x)
	switch {
	case isAppended && exists:
		p.appended = append(p.appended, value.Written())
	case isAppended:
		p.appended = append(p.appended, "")
	case !exists:
		c.CSV = append(c.CSV, ',')
	case value.Text != "":
		c.CSV = append(csvout.AppendCell(c.CSV, value.Text), ',')
	default:
		c.CSV = append(number.AppendExact(c.CSV, x), ',')
	}
}

// addRemarks starts the cells that end the row's line.
func (p *packer) addRemarks(remarks Remarks) {
	c, texts := p.chunk, [2]string{remarks.Note.String(), remarks.Error.String()}
	place, seen := p.remarks[texts]
	if !seen {
		place = len(c.Remarks)
		p.remarks[texts], c.Remarks = place, append(c.Remarks, remarks)
	}
	c.RemarkOf = append(c.RemarkOf, place)
	p.cells = append(append(p.cells[:0], texts[:]...), p.appended...)
}

// remarksOn returns what a row's numbers do not show: the result's notes, and then the valueNotes.
func (j *Job) remarksOn(result *calc.Result) Remarks {
	var r Remarks
	add := func(sentence calc.Message) {
		if r.Note != nil {
			r.Note = append(r.Note, calc.Say(" ")...)
		}
		r.Note = append(r.Note, sentence...)
	}
	for _, note := range result.Notes {
		line := note.LineMessage()
		add(line)
		if note.Warning { // its first segment only says so
			r.Warnings = append(r.Warnings, Span{From: len(r.Note) - len(line) + 1, To: len(r.Note)})
		}
	}
	for _, sentence := range j.valueNotes(result) {
		add(sentence)
	}
	return r
}

// valueNotes says why outputs are missing, which are only upper bounds, and their standard errors.
func (j *Job) valueNotes(result *calc.Result) []calc.Message {
	var sentences, bounds, errorSizes []calc.Message
	var gaps []calc.Value                  // one for each reason
	missing := map[string][]calc.Message{} // the outputs, by their reason
	for i := range j.outputs {
		o := &j.outputs[i]
		switch value := result.Values[o.Key]; {
		case value.Missing != "":
			if missing[value.Missing] == nil {
				gaps = append(gaps, value)
			}
			missing[value.Missing] = append(missing[value.Missing], calc.OutputName(o.Key))
		case value.Bound:
			bounds = append(bounds, calc.OutputName(o.Key))
		case value.SE > 0 && !j.options.StandardErrors:
			se := number.Round(value.SE, 2)
			errorSizes = append(errorSizes, calc.Messagef("%s %s", calc.OutputName(o.Key), calc.Either(number.Exact(se), calc.Say(o.Unit.Brief(se)))))
		}
	}
	for _, gap := range gaps {
		sentences = append(sentences, calc.Messagef("No %s: %s.", calc.JoinMessages(missing[gap.Missing], ", "), gap.Why()))
	}
	if bounds != nil {
		sentences = append(sentences, calc.Messagef("Only an upper bound: %s.", calc.JoinMessages(bounds, ", ")))
	}
	if errorSizes != nil {
		sentences = append(sentences, calc.Messagef("Standard errors: %s.", calc.JoinMessages(errorSizes, ", ")))
	}
	return sentences
}
