package steps

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/number"
	"bankrisk/internal/tools/steps/formula"
)

// A table with more than mostShownRows shows only its first and its last rows.
const mostShownRows, firstShownRows, lastShownRows = 24, 10, 3

// writeTable shows each column's formula with the numbers of the first row, and then all the values.
func (w *writer) writeTable(st *Step) {
	t, count, scope := st.Table, w.run.Counts[st], w.run.Scope
	if count == 0 {
		return
	}
	isSameInAllRows := func(condition *formula.Node) bool {
		return !slices.ContainsFunc(condition.Names(), func(name string) bool { return name == RowNumber || t.Labels[name] != "" })
	}
	t.enterRow(scope, 0)
	for _, column := range t.Columns {
		if sentence := w.run.Case(column).Sentence; sentence != "" {
			general := formula.Simplify(scope.Decide(column.Formula(), isSameInAllRows), w.replaced)
			first := w.printer.Print(&formula.Node{Kind: formula.Entry, Name: column.Key, Args: []*formula.Node{formula.Constant(1)}})
			example := endingIn(append([]string{first}, w.worked(general)...), w.inForms(scope.Values[column.Key], column.Unit))
			w.lines = append(w.lines, Line{Sentence: sentence, Equal: []string{w.printer.PrintSymbol(column.Symbol), w.printer.Print(general)}, Example: example})
		}
	}
	t.leaveRow(scope)
	w.lines = append(w.lines, Line{Sentence: st.Usual().Sentence, Grid: w.grid(t, count)})
}

func (w *writer) grid(t *Table, count int) *Grid {
	grid := &Grid{Labels: []string{"Row"}, Symbols: []string{w.printer.PrintSymbol(RowNumber)}}
	columns := slices.DeleteFunc(slices.Clone(t.Columns), func(column *Step) bool { return column.isOffPage })
	for _, column := range columns {
		label := t.Labels[column.Key]
		if column.Unit.Sign() != "" {
			label += " (" + column.Unit.Sign() + ")"
		}
		grid.Labels = append(grid.Labels, label)
		grid.Symbols = append(grid.Symbols, w.printer.PrintSymbol(column.Symbol))
	}
	for row := range count {
		isLeftOut := count > mostShownRows && row >= firstShownRows && row < count-lastShownRows
		if isLeftOut && row == firstShownRows {
			grid.Rows = append(grid.Rows, slices.Repeat([]string{"⋮"}, len(grid.Labels)))
		}
		if isLeftOut {
			continue
		}
		cells := []string{strconv.Itoa(row + 1)}
		for _, column := range columns {
			x := number.Shift(w.run.Scope.Lists[column.Key][row], column.Unit.Power())
			cells = append(cells, cellText(x))
		}
		grid.Rows = append(grid.Rows, cells)
	}
	return grid
}

func cellText(x float64) string {
	rounded := formula.Rounded(x, formula.Digits)
	if written := number.Exact(math.Abs(rounded)); strings.Contains(written, "e") {
		return strings.ReplaceAll(number.Exact(rounded), "-", "−")
	}
	return formula.Printer{}.Print(formula.Constant(rounded))
}
