package livebook

import (
	"cmp"
	"strings"

	"bankrisk/internal/calc"
	ss "bankrisk/internal/data/spreadsheet"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
)

// headerRows is the number of rows above the numbers of a table or a bisection: the labels, and the symbols.
const headerRows = 2

// place says where a table's column stands.
type place struct {
	sheet       string
	index, rows int
	inUse       string // see formula.Cells
}

// tableNames returns the defined names of a table's row numbers, and of the count of the rows in use.
func tableNames(t *steps.Table) (numbers, count string) {
	stem := strings.ToLower(strings.ReplaceAll(t.Title, " ", "_"))
	return stem + "_row", stem + "_rows"
}

// hasCount reports whether the rows that a table uses follow the inputs.
func hasCount(st *steps.Step) bool {
	return !st.IsFrozen && (st.Table.HasSpareRows() || st.When != nil)
}

func (b *builder) rowsOf(st *steps.Step) int {
	if hasCount(st) {
		return st.Table.Room
	}
	return max(b.run.Counts[st], 1)
}

// placeTables comes before any formula is written, since the results stand above the steps.
func (b *builder) placeTables() {
	for _, st := range b.sheet.Steps {
		if st.Kind != steps.Rows {
			continue
		}
		inUse := ""
		if hasCount(st) {
			numbers, count := tableNames(st.Table)
			inUse = numbers + "<=" + count
		}
		for i, column := range st.Table.Columns {
			b.places[column.Key] = place{st.Table.Title, i + 1, b.rowsOf(st), inUse}
		}
	}
}

// writeTable explains a table on the first sheet, and adds its own.
func (b *builder) writeTable(st *steps.Step) {
	t := st.Table
	where := text("See the sheet “"+t.Title+"”.", ss.Quiet)
	intro := row{textColumn: b.sentence(st), detailColumn: where}
	if hasCount(st) {
		count := t.Count
		if st.When != nil {
			count = formula.Apply("if", st.When, count, formula.Constant(0))
		}
		_, name := tableNames(t)
		intro[valueColumn] = valued(formula.Value{Number: float64(b.run.Counts[st])}, calc.Count, formula.Spreadsheet(count, b.references()), ss.Computed)
		intro[unitColumn], intro[nameColumn] = text("rows", ss.Quiet), text(name, ss.Quiet)
		b.define(name, b.nextRow(), b.nextRow())
	}
	b.add(intro)
	for _, column := range t.Columns {
		if f := column.Formula(); f != nil {
			b.add(row{
				textColumn: text(cmp.Or(column.Usual().Sentence, t.Labels[column.Key]+"."), ss.Ordinary), symbolColumn: text(b.symbol(column.Key), ss.Ordinary),
				detailColumn: text(b.printer.Print(f), ss.Quiet), nameColumn: text(b.nameOf(column.Key), ss.Quiet),
			})
		}
	}
	b.others = append(b.others, b.tableSheet(st))
}

// gridSheet returns a sheet that has only its header, with "Row" before the labels.
func gridSheet(name string, labels, symbols []string) ss.Sheet {
	sheet := ss.Sheet{Name: name, HeaderRows: headerRows, Widths: []float64{7}, Rows: [][]ss.Cell{{text("Row", ss.Heading)}, {text(steps.RowNumber, ss.Heading)}}}
	for i, label := range labels {
		sheet.Widths = append(sheet.Widths, 18)
		sheet.Rows[0] = append(sheet.Rows[0], text(label, ss.Heading))
		sheet.Rows[1] = append(sheet.Rows[1], text(symbols[i], ss.Heading))
	}
	return sheet
}

func rowNumberCell(row int) ss.Cell {
	return valued(formula.Value{Number: float64(row)}, calc.Count, "", ss.Computed)
}

func (b *builder) tableSheet(st *steps.Step) ss.Sheet {
	t, rows := st.Table, b.rowsOf(st)
	var labels, symbols []string
	for i, column := range t.Columns {
		labels = append(labels, t.Labels[column.Key])
		symbols = append(symbols, b.symbol(column.Key))
		b.names = append(b.names, ss.Name{Name: b.nameOf(column.Key), RefersTo: ss.Range(t.Title, i+1, headerRows+1, headerRows+rows)})
	}
	sheet := gridSheet(t.Title, labels, symbols)
	for row := 1; row <= rows; row++ {
		sheet.Rows = append(sheet.Rows, b.tableRow(st, row))
	}
	all := ss.Address(0, headerRows+1) + ":" + ss.Address(len(t.Columns), headerRows+rows)
	if hasCount(st) {
		numbers, count := tableNames(t)
		b.names = append(b.names, ss.Name{Name: numbers, RefersTo: ss.Range(t.Title, 0, headerRows+1, headerRows+rows)})
		sheet.Highlights = []ss.Highlight{{Cells: all, Rule: "$" + ss.Address(0, headerRows+1) + ">" + count}}
	} else if st.IsFrozen {
		sheet.Highlights = []ss.Highlight{{Cells: all, Rule: "NOT(" + InputsUnchanged + ")"}}
	}
	return sheet
}

func (b *builder) tableRow(st *steps.Step, row int) []ss.Cell {
	t := st.Table
	here := references{builder: b, sheet: t.Title, row: row, beside: map[string]string{steps.RowNumber: ss.Address(0, headerRows+row)}}
	for i, column := range t.Columns {
		here.beside[column.Key] = ss.Address(i+1, headerRows+row)
	}
	cells := []ss.Cell{rowNumberCell(row)}
	for _, column := range t.Columns {
		var value formula.Value // 0 in a row that is not in use
		if row <= b.run.Counts[st] {
			value.Number = b.run.Scope.Lists[column.Key][row-1]
		}
		if entries, isGiven := t.Entries[column.Key]; isGiven || st.IsFrozen {
			if row <= len(entries) {
				value.Number = entries[row-1]
			}
			cells = append(cells, valued(value, column.Unit, "", ss.Constant))
			continue
		}
		f := formula.Spreadsheet(rowScope(row).Decide(column.Formula(), isFixedInRow), here)
		if hasCount(st) {
			_, count := tableNames(t)
			f = "IF(" + here.beside[steps.RowNumber] + "<=" + count + "," + f + ",0)"
		}
		cells = append(cells, valued(value, column.Unit, f, ss.Computed))
	}
	return cells
}
