package livebook

import (
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	ss "bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
)

// The first columns of a bisection's sheet. The steps of the trial and the residual follow.
const lowColumn, highColumn, middleColumn = 1, 2, 3

// writeUnknown adds a step that takes its value from the last row of a bisection.
func (b *builder) writeUnknown(st *steps.Step) {
	value := b.run.Scope.Values[st.Key]
	if st.IsFrozen {
		b.addNamed(st, b.sentence(st), valued(value, st.Unit, "", ss.Constant), b.inSymbols(st))
		return
	}
	sheet, last := b.bisectionSheet(st), headerRows+steps.Halvings
	sentence := text(st.Usual().Sentence+" The sheet “"+sheet.Name+"” finds the solution. Each row there halves the interval that contains the solution.", ss.Ordinary)
	b.addNamed(st, sentence, valued(value, st.Unit, ss.Range(sheet.Name, middleColumn, last, last), ss.Computed), b.inSymbols(st))
	b.others = append(b.others, sheet)
}

func (b *builder) bisectionSheet(st *steps.Step) ss.Sheet {
	const title = "Bisection"
	name, earlier := title, 0
	for _, sheet := range b.others {
		if strings.HasPrefix(sheet.Name, title) {
			earlier++
			name = title + " " + strconv.Itoa(earlier+1)
		}
	}
	labels := []string{"Low end", "High end", "Middle"}
	symbols := []string{"", "", b.symbol(st.Key)}
	for _, trial := range st.Search.Trial {
		labels = append(labels, b.nameOf(trial.Key))
		symbols = append(symbols, b.symbol(trial.Key))
	}
	sheet := gridSheet(name, append(labels, "Residual"), append(symbols, "left less right side"))
	for row := 1; row <= steps.Halvings; row++ {
		sheet.Rows = append(sheet.Rows, b.halvingRow(st, name, row))
	}
	return sheet
}

func (b *builder) halvingRow(st *steps.Step, sheet string, row int) []ss.Cell {
	search, at := st.Search, headerRows+row
	residualColumn := middleColumn + len(search.Trial) + 1
	here := references{builder: b, sheet: sheet, beside: map[string]string{
		st.Key: ss.Address(middleColumn, at), "low_end": ss.Address(lowColumn, at), "high_end": ss.Address(highColumn, at),
		"last_low": ss.Address(lowColumn, at-1), "last_high": ss.Address(highColumn, at-1),
		"last_middle": ss.Address(middleColumn, at-1), "last_residual": ss.Address(residualColumn, at-1),
	}}
	for i, trial := range search.Trial {
		here.beside[trial.Key] = ss.Address(middleColumn+1+i, at)
	}
	low := formula.MustParse("if(last_residual > 0, last_low, last_middle)")
	high := formula.MustParse("if(last_residual > 0, last_middle, last_high)")
	switch {
	case row == 1:
		low, high = search.From, search.To
	case search.Falls:
		low = formula.MustParse("if(last_residual > 0, last_middle, last_low)")
		high = formula.MustParse("if(last_residual > 0, last_high, last_middle)")
	}

	halvings := b.run.Halvings[st] // nil if the step does not apply
	halving := steps.Halving{Trial: make([]formula.Value, len(search.Trial))}
	if halvings != nil {
		halving = halvings[row-1]
	}
	cell := func(f *formula.Node, value formula.Value, unit calc.Unit) ss.Cell {
		if halvings == nil {
			value = formula.TextValue(formula.None)
		}
		return valued(value, unit, ifNeeded(st, f, here), ss.Computed)
	}
	cells := []ss.Cell{
		rowNumberCell(row), cell(low, formula.Value{Number: halving.Low}, st.Unit), cell(high, formula.Value{Number: halving.High}, st.Unit),
		cell(formula.MustParse("(low_end + high_end)/2"), formula.Value{Number: halving.Middle}, st.Unit),
	}
	for i, trial := range search.Trial {
		cells = append(cells, cell(trial.Formula(), halving.Trial[i], trial.Unit))
	}
	residual := cell(st.Residual(), formula.Value{Number: halving.Residual}, calc.Plain)
	residual.Format = residualFormat
	return append(cells, residual)
}
