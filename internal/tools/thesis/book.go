package thesis

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/spreadsheet"
)

// Book returns a workbook with a sheet for each table, and one for the method. Its numbers have their full precision.
func Book(title string, a *calc.Appendix) spreadsheet.Book {
	book := spreadsheet.Book{Title: title}
	for _, t := range a.Tables {
		book.Sheets = append(book.Sheets, sheetOf(t))
	}
	method := spreadsheet.Sheet{Name: "method", Widths: []float64{130}, HeaderRows: 1, Rows: [][]spreadsheet.Cell{{textCell("Method", spreadsheet.Title)}}}
	for _, texts := range [][]string{a.Conclusions, warningLines(a), {a.Method}, References(a.Works)} {
		for _, text := range texts {
			method.Rows = append(method.Rows, []spreadsheet.Cell{textCell(text, spreadsheet.Ordinary)})
		}
	}
	book.Sheets = append(book.Sheets, method)
	return book
}

func sheetOf(t calc.Exhibit) spreadsheet.Sheet {
	const narrowest, widest = 12, 60
	sheet := spreadsheet.Sheet{Name: t.ID, HeaderRows: 2}
	for _, width := range widthsOf(t) {
		sheet.Widths = append(sheet.Widths, float64(min(max(width+3, narrowest), widest)))
	}
	var headings []spreadsheet.Cell
	for _, heading := range t.Headings {
		headings = append(headings, textCell(heading, spreadsheet.Heading))
	}
	sheet.Rows = [][]spreadsheet.Cell{{textCell(t.Title, spreadsheet.Title)}, headings}
	for _, row := range t.Rows {
		cells := make([]spreadsheet.Cell, len(row))
		for i, entry := range row {
			cells[i] = cellOf(entry)
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	sheet.Rows = append(sheet.Rows, nil)
	for _, note := range t.Notes {
		sheet.Rows = append(sheet.Rows, []spreadsheet.Cell{textCell(note, spreadsheet.Line)})
	}
	return sheet
}

func textCell(text string, look spreadsheet.Look) spreadsheet.Cell {
	return spreadsheet.Cell{Kind: spreadsheet.Text, Text: text, Look: look}
}

func cellOf(entry calc.Entry) spreadsheet.Cell {
	switch {
	case entry.IsNumber:
		format := strings.TrimSuffix("#,##0."+strings.Repeat("0", entry.Decimals), ".")
		return spreadsheet.Cell{Kind: spreadsheet.Number, Number: entry.Number, Format: format}
	case entry.Text == noValue || entry.Text == "":
		return spreadsheet.Cell{}
	}
	return textCell(entry.Text, spreadsheet.Ordinary)
}
