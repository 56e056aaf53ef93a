package livebook

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"bankrisk/internal/calc"
	ss "bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
)

func (b *builder) writeSteps() {
	b.heading("Steps", "Symbol", "Value", "Unit", "Formula", "Name", "Check")
	for i, st := range b.sheet.Steps {
		from := b.nextRow()
		switch st.Kind {
		case steps.Heading:
			b.writeSubheading(st, i)
		case steps.Remark:
			b.add(row{textColumn: b.sentence(st), detailColumn: b.inSymbols(st)})
		case steps.Quantity:
			b.writeQuantity(st)
		case steps.Check:
			b.writeTest(st)
		case steps.Rows:
			b.writeTable(st)
		case steps.Unknown:
			b.writeUnknown(st)
		}
		if st.When != nil && !b.sheet.IsFrozen(st.When) && st.Kind != steps.Heading && b.nextRow() > from {
			cells := ss.Address(textColumn, from) + ":" + ss.Address(nameColumn, len(b.first.Rows))
			b.first.Highlights = append(b.first.Highlights, ss.Highlight{Cells: cells, Rule: "NOT(" + formula.Spreadsheet(st.When, b.references()) + ")"})
		}
	}
}

// writeRequirements lists those apart from the steps, since their sentences are true only if they fail.
func (b *builder) writeRequirements() {
	isLive := func(st *steps.Step) bool { return st.Kind == steps.Requirement && !st.IsFrozen }
	if !slices.ContainsFunc(b.sheet.Steps, isLive) {
		return
	}
	b.heading("Conditions: each row says what is wrong if its check fails", "", "", "", "The condition", "", "Check")
	for _, st := range b.sheet.Steps {
		if isLive(st) {
			b.writeTest(st)
		}
	}
}

// writeSubheading gives the first heading to the row that starts the steps.
func (b *builder) writeSubheading(st *steps.Step, index int) {
	if index == 0 {
		b.first.Rows[len(b.first.Rows)-1][textColumn].Text += ": " + st.Usual().Sentence
		return
	}
	b.heading(st.Usual().Sentence)
}

func (b *builder) symbol(name string) string {
	if symbol := b.sheet.SymbolOf(name); symbol != "" {
		return b.printer.PrintSymbol(symbol)
	}
	return ""
}

// byCase returns a text that depends on the case of a step, and so follows the inputs.
// A step that does not apply has its usual text, since the conditions of its cases may name values that are none.
func (b *builder) byCase(st *steps.Step, look ss.Look, textOf func(steps.Case) string) ss.Cell {
	shown := st.Usual()
	if b.run.Scope.Holds(st.When) {
		shown = b.run.Case(st)
	}
	cell := text(textOf(shown), look)
	if len(st.Cases) == 1 || st.IsFrozen {
		return cell
	}
	for _, c := range st.Cases {
		cell.Longest = max(cell.Longest, utf8.RuneCountInString(textOf(c)))
	}
	usual := &formula.Node{Kind: formula.Text, Name: textOf(st.Usual())}
	texts := usual
	for i := len(st.Cases) - 2; i >= 0; i-- {
		texts = formula.Apply("if", st.Cases[i].When, &formula.Node{Kind: formula.Text, Name: textOf(st.Cases[i])}, texts)
	}
	if st.When != nil {
		texts = formula.Apply("if", st.When, texts, usual)
	}
	cell.Formula = "IFERROR(" + formula.Spreadsheet(texts, b.references()) + `,"")`
	return cell
}

func (b *builder) sentence(st *steps.Step) ss.Cell {
	return b.byCase(st, ss.Ordinary, func(c steps.Case) string { return cmp.Or(c.Sentence, st.Usual().Sentence) })
}

func (b *builder) inSymbols(st *steps.Step) ss.Cell {
	return b.byCase(st, ss.Quiet, func(c steps.Case) string {
		if c.Formula == nil {
			return ""
		}
		return b.printer.Print(c.Formula)
	})
}

// ifNeeded writes a formula of a step, which is none while the step does not apply.
func ifNeeded(st *steps.Step, f *formula.Node, cells formula.Cells) string {
	if st.When != nil {
		f = formula.Apply("if", st.When, f, &formula.Node{Kind: formula.Text, Name: formula.None})
	}
	return formula.Spreadsheet(f, cells)
}

// addNamed adds the row of a step that has a value, and names that.
func (b *builder) addNamed(st *steps.Step, sentence, value, detail ss.Cell) {
	at, name := b.nextRow(), b.nameOf(st.Key)
	address := ss.Address(valueColumn, at)
	b.add(row{
		textColumn: sentence, symbolColumn: text(b.symbol(st.Key), ss.Ordinary), valueColumn: value,
		unitColumn: unitCell(value, st.Unit, address), detailColumn: detail, nameColumn: text(name, ss.Quiet),
	})
	b.define(name, at, at)
	if st.IsFrozen {
		b.paleIfOutdated(address + ":" + ss.Address(unitColumn, at))
	}
}

func (b *builder) writeQuantity(st *steps.Step) {
	value, f, look := b.run.Scope.Values[st.Key], "", ss.Constant
	if !st.IsFrozen && st.Taken == nil {
		f, look = ifNeeded(st, st.Formula(), b.references()), ss.Computed
	}
	cell := valued(value, st.Unit, f, look)
	switch {
	case st.Taken != nil && st.Taken.Bound:
		cell = modelCell(calc.Number, st.Unit, *st.Taken)
	case st.IsCondition() && value.Text == "":
		cell = truth(value.IsTrue(), f, look)
	}
	b.addNamed(st, b.sentence(st), cell, b.inSymbols(st))
}

// writeTest adds a requirement, or a check with its residual.
func (b *builder) writeTest(st *steps.Step) {
	if st.IsFrozen {
		return
	}
	condition := st.Test()
	if st.When != nil {
		condition = formula.Apply("if", st.When, condition, formula.Constant(1))
	}
	r := row{textColumn: b.sentence(st), detailColumn: b.inSymbols(st), checkColumn: checkCell(formula.Spreadsheet(condition, b.references()), b.run.Passes(st))}
	if st.Kind == steps.Check {
		residual := formula.TextValue(formula.None)
		if b.run.Scope.Holds(st.When) {
			residual = b.run.Scope.Eval(st.Residual())
		}
		r[valueColumn] = valued(residual, calc.Plain, ifNeeded(st, st.Residual(), b.references()), ss.Computed)
		r[valueColumn].Format, r[unitColumn] = residualFormat, text("residual", ss.Quiet)
	}
	b.add(r)
}

const residualFormat = "0.0E+00"
