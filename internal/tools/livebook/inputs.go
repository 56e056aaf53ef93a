package livebook

import (
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	ss "bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/steps/formula"
	"bankrisk/internal/tools/wording"
)

// writeInputs adds the inputs that the workbook follows, and then the others. It returns their first and last row.
func (b *builder) writeInputs() (first, last int) {
	var live, fixed []calc.Input
	for _, in := range b.sheet.In.Calculator().Inputs {
		switch {
		case slices.Contains(b.live, in.Key) && b.hasLiveResults():
			live = append(live, in)
		case in.Use == calc.ForModel, in.Use == calc.ForFilling && b.sheet.In.Unusual(in.Key):
			fixed = append(fixed, in)
		}
	}
	first = b.nextRow() + 2
	if live != nil {
		b.heading("Inputs", "Symbol", "Value", "Unit", "What is allowed", "Name", "Check", "As saved")
		for _, in := range live {
			b.writeInput(in, true)
		}
	}
	if fixed != nil {
		b.heading("Inputs that are fixed in this workbook", "Symbol", "Value", "Unit", "", "Name", "Check", "Value")
		for _, in := range fixed {
			b.writeInput(in, false)
		}
	}
	b.matchHeadings(first)
	return first, len(b.first.Rows)
}

// matchHeadings keeps a heading among the inputs from counting as a changed input.
func (b *builder) matchHeadings(first int) {
	for _, cells := range b.first.Rows[first-1:] {
		if cells[textColumn].Look == ss.Heading {
			cells[valueColumn], cells[savedColumn] = text("", ss.Heading), text("", ss.Heading)
		}
	}
}

// writeInput adds a row for an input, or one for each entry of a list.
func (b *builder) writeInput(in calc.Input, isLive bool) {
	values, symbol := b.sheet.In, b.symbol(in.Key)
	if in.Kind != calc.List || !values.Has(in.Key) {
		b.writeInputRow(in, symbol, inputCell(values, in), isLive && in.Kind != calc.List)
		return
	}
	from := b.nextRow()
	for i, x := range values.Column(in.Key) {
		entry := in
		entry.Key = calc.Nth(in.Key, i)
		entry.Label = in.Label + " " + strconv.Itoa(i+1)
		entry.Kind = calc.Number
		if symbol != "" {
			symbol = b.printer.Print(&formula.Node{Kind: formula.Entry, Name: in.Key, Args: []*formula.Node{formula.Constant(float64(i + 1))}})
		}
		b.writeInputRow(entry, symbol, numberCell(x, in.Unit), isLive)
	}
	b.define(in.Key, from, len(b.first.Rows))
}

func numberCell(x float64, unit calc.Unit) ss.Cell {
	cell := ss.Cell{Kind: ss.Number, Number: x}
	if unit == calc.Percent {
		cell.Format = "0.00####%"
	}
	return cell
}

func inputCell(values calc.Values, in calc.Input) ss.Cell {
	switch {
	case !values.Has(in.Key):
		return ss.Cell{Format: numberCell(0, in.Unit).Format}
	case in.Kind == calc.Number:
		return numberCell(values.Float(in.Key), in.Unit)
	case in.Kind == calc.Switch:
		return truth(values.Bool(in.Key), "", ss.Ordinary)
	}
	return text(values.Text(in.Key), ss.Ordinary)
}

func (b *builder) writeInputRow(in calc.Input, symbol string, value ss.Cell, isLive bool) {
	at := b.nextRow()
	address, saved := ss.Address(valueColumn, at), value
	value.Look, saved.Look = ss.Constant, ss.Constant
	r := row{textColumn: text(in.Label, ss.Ordinary), symbolColumn: text(symbol, ss.Ordinary), nameColumn: text(in.Key, ss.Quiet), savedColumn: saved}
	limit := ss.Limit{Cell: address, Rule: "EXACT(" + address + "," + ss.Address(savedColumn, at) + ")", Message: "This input is fixed in this workbook. To change it, save a new workbook from the calculator."}
	detail := b.meaning(in)
	if isLive {
		value.Look, detail = ss.Editable, b.allowed(in)
		limit.Rule, limit.Message = b.rule(in, address), detail
		for _, option := range in.Options {
			limit.Choices = append(limit.Choices, option.Value)
		}
	}
	r[valueColumn] = value
	r[unitColumn] = unitCell(value, in.Unit, address)
	r[detailColumn] = text(detail, ss.Quiet)
	r[checkColumn] = checkCell(limit.Rule, true)
	b.add(r)
	b.define(in.Key, at, at)
	b.first.Limits = append(b.first.Limits, limit)
}

// meaning explains the value of an input that the workbook does not follow, and says where a real bank's figure comes from.
func (b *builder) meaning(in calc.Input) string {
	values, declared := b.sheet.In, b.sheet.In.Calculator().InputOf(in.Key)
	switch {
	case !values.Has(declared.Key) && in.Unset != "":
		return "Empty: " + in.Unset + "."
	case values.Has(declared.Key) && values.Idle(declared.Key):
		return "It has no effect here."
	case in.Kind == calc.Choice:
		return wording.Value(in, values.Written(in.Key)) + "."
	}
	return b.basis(declared.Key)
}

func (b *builder) basis(key string) string {
	if basis := b.sheet.In.Basis(key); basis != "" {
		return "As saved: " + string(basis) + "."
	}
	return ""
}

// mayBeEmpty reports whether the formulas ask if an input is given.
func (b *builder) mayBeEmpty(key string) bool {
	asks := func(n *formula.Node) bool { return n.IsCall("given") && n.Args[0].Name == key }
	return slices.ContainsFunc(b.sheet.LiveFormulas(), func(f *formula.Node) bool { return f.Has(asks) })
}

func (b *builder) allowed(in calc.Input) string {
	allowed := in.Allowed()
	if in.Kind == calc.Switch {
		allowed = "TRUE or FALSE"
	}
	allowed = strings.ToUpper(allowed[:1]) + allowed[1:] + "."
	if b.mayBeEmpty(in.Key) && in.Unset != "" {
		allowed += " Empty: " + in.Unset + "."
	}
	return strings.TrimSpace(allowed + " " + b.basis(b.sheet.In.Calculator().InputOf(in.Key).Key))
}

// rule returns the condition that the cell at an address holds a value which the input allows.
func (b *builder) rule(in calc.Input, address string) string {
	var parts []string
	switch in.Kind {
	case calc.Switch:
		return "OR(ISLOGICAL(" + address + ")," + address + "=0," + address + "=1)"
	case calc.Choice:
		for _, option := range in.Options {
			parts = append(parts, address+"="+formula.SpreadsheetText(option.Value))
		}
		return "OR(" + strings.Join(parts, ",") + ")"
	}
	above, below := ">=", "<="
	if in.Range.OpenMin {
		above = ">"
	}
	if in.Range.OpenMax {
		below = "<"
	}
	parts = []string{"ISNUMBER(" + address + ")", address + above + strings.ToUpper(number.Exact(in.Range.Min)), address + below + strings.ToUpper(number.Exact(in.Range.Max))}
	if in.Unit == calc.Count {
		parts = append(parts, address+"=INT(N("+address+"))")
	}
	rule := "AND(" + strings.Join(parts, ",") + ")"
	if b.mayBeEmpty(in.Key) {
		return "OR(ISBLANK(" + address + ")," + rule + ")"
	}
	return rule
}
