package livebook

import (
	"math"

	"bankrisk/internal/calc"
	ss "bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
	"bankrisk/internal/tools/wording"
)

// Accuracy is the share by which a workbook's result may differ from the model's.
const Accuracy = 1e-6

func (b *builder) writeResults() {
	b.heading("Results", "Symbol", "Value", "Unit", "Meaning", "Name", "", "As saved")
	for _, o := range b.sheet.In.Outputs() {
		at, model := b.nextRow(), b.sheet.Results[o.Key]
		address, saved := ss.Address(valueColumn, at), modelCell(o.Kind, o.Unit, model)
		value, meaning := saved, b.frozenRemark(model, o.Unit)
		if b.follows(o) {
			value, meaning = b.liveResult(o, model)
		} else {
			b.paleIfOutdated(address + ":" + ss.Address(unitColumn, at))
		}
		name := steps.ResultName(b.sheet.In.Calculator(), o.Key)
		b.add(row{
			textColumn: text(o.FullLabel(), ss.Ordinary), symbolColumn: text(b.resultSymbol(o), ss.Ordinary), valueColumn: value,
			unitColumn: unitCell(value, o.Unit, address), detailColumn: text(meaning, ss.Quiet), nameColumn: text(name, ss.Quiet), savedColumn: saved,
		})
		b.define(name, at, at)
	}
}

func (b *builder) paleIfOutdated(cells string) {
	b.first.Highlights = append(b.first.Highlights, ss.Highlight{Cells: cells, Rule: "NOT(" + InputsUnchanged + ")"})
}

func (b *builder) resultSymbol(o calc.Output) string {
	if answer := b.sheet.AnswerTo(o.Key); answer != nil && answer.Kind == formula.Name {
		return b.symbol(answer.Name)
	}
	return ""
}

// liveResult returns the cell of an output that the workbook computes, and what stands beside it.
func (b *builder) liveResult(o calc.Output, model calc.Value) (cell ss.Cell, meaning string) {
	answer := b.sheet.AnswerTo(o.Key)
	f := "IF(" + ChecksPass + "," + formula.Spreadsheet(answer, b.references()) + ",NA())"
	worked := b.run.Scope.Eval(answer)
	if b.hasFailed {
		return valued(formula.Value{Number: math.NaN()}, o.Unit, f, ss.Result), o.Help
	}
	cell, meaning = valued(worked, o.Unit, f, ss.Result), o.Help
	if o.Kind == calc.Switch && worked.Text == "" {
		cell = truth(worked.IsTrue(), f, ss.Result)
	}
	if !steps.Agrees(o, worked, model, Accuracy, steps.RoundingFloor(b.sheet.In, o)) {
		meaning = "Warning: at the saved inputs this formula loses its accuracy. Use the value under “As saved”."
	}
	return cell, meaning
}

// modelCell returns the cell of a value from the model.
func modelCell(kind calc.Kind, unit calc.Unit, model calc.Value) ss.Cell {
	switch {
	case model.Missing != "":
		return text(formula.None, ss.Constant)
	case kind == calc.Switch:
		return truth(model.Number != 0, "", ss.Constant)
	case model.Text != "":
		return text(model.Text, ss.Constant)
	}
	cell := valued(formula.Value{Number: model.Number}, unit, "", ss.Constant)
	if model.Bound {
		cell.Format = `"< "` + cell.Format
	}
	return cell
}

func (b *builder) frozenRemark(model calc.Value, unit calc.Unit) string {
	const remark = "A fixed value: it does not change with the inputs."
	switch {
	case model.Missing != "":
		return remark + " There is none, since " + wording.Page{Calc: b.sheet.In.Calculator()}.Missing(model) + "."
	case model.Bound:
		return remark + " It is only an upper bound."
	case model.SE > 0:
		return remark + " Standard error: " + model.ShowError(unit) + "."
	}
	return remark
}
