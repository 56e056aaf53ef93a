package workbook

import (
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/data/spreadsheet"
)

// WriteFormulas returns a workbook whose cells hold their formulas and their computed values.
func WriteFormulas(book spreadsheet.Book) ([]byte, error) {
	w := formulaWriter{file: excelize.NewFile(), styles: map[style]int{}}
	defer w.file.Close() //nolint:errcheck // it only removes temporary files
	errs := []error{
		w.file.SetSheetName("Sheet1", book.Sheets[0].Name),
		w.file.SetDocProps(&excelize.DocProperties{Title: book.Title, Creator: "Bank Risk Lab"}),
		w.file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}),
	}
	for _, sheet := range book.Sheets {
		errs = append(errs, w.writeSheet(sheet))
	}
	for _, name := range book.Names {
		errs = append(errs, w.file.SetDefinedName(&excelize.DefinedName{Name: name.Name, RefersTo: name.RefersTo}))
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	content, err := w.file.WriteToBuffer()
	return content.Bytes(), err
}

type formulaWriter struct {
	file   *excelize.File
	styles map[style]int
}

type style struct {
	look   spreadsheet.Look
	format string
}

// writeSheet uses a stream, since excelize otherwise stores a formula's result as text.
func (w formulaWriter) writeSheet(sheet spreadsheet.Sheet) error {
	if _, err := w.file.NewSheet(sheet.Name); err != nil {
		return err
	}
	if err := w.writeRules(sheet); err != nil { // the stream takes these from the sheet as it starts
		return err
	}
	stream, err := w.file.NewStreamWriter(sheet.Name)
	if err != nil {
		return err
	}
	var errs []error
	for i, width := range sheet.Widths {
		errs = append(errs, stream.SetColWidth(i+1, i+1, width))
	}
	errs = append(errs, stream.SetPanes(&excelize.Panes{
		Freeze: true, YSplit: sheet.HeaderRows, TopLeftCell: spreadsheet.Address(0, sheet.HeaderRows+1), ActivePane: "bottomLeft",
	}))
	for r, row := range sheet.Rows {
		cells := make([]any, len(row))
		for c, cell := range row {
			id, err := w.styleOf(cell)
			cells[c] = excelize.Cell{StyleID: id, Formula: cell.Formula, Value: valueOf(cell)}
			errs = append(errs, err)
		}
		errs = append(errs, stream.SetRow(spreadsheet.Address(0, r+1), cells, excelize.RowOpts{Height: heightOf(&sheet, row)}))
	}
	return errors.Join(errors.Join(errs...), stream.Flush())
}

// heightOf returns that of a row, in points.
func heightOf(sheet *spreadsheet.Sheet, row []spreadsheet.Cell) float64 {
	const line, margin, title = 15, 2, 24
	if len(row) > 0 && row[0].Look == spreadsheet.Title {
		return title
	}
	return min(float64(line*sheet.Lines(row)+margin), excelize.MaxRowHeight)
}

func valueOf(cell spreadsheet.Cell) any {
	switch cell.Kind {
	case spreadsheet.Number:
		return cell.Number
	case spreadsheet.Text:
		return cell.Text
	case spreadsheet.Truth:
		return cell.Number != 0
	default:
		return nil
	}
}

// writeRules sets the sheet's limits and highlights, and how it is viewed and printed.
func (w formulaWriter) writeRules(sheet spreadsheet.Sheet) error {
	errs := []error{
		w.file.SetSheetView(sheet.Name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		w.file.SetSheetProps(sheet.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		w.file.SetPageLayout(sheet.Name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
	}
	for _, limit := range sheet.Limits {
		rule := excelize.NewDataValidation(true)
		rule.Sqref = limit.Cell
		rule.SetError(excelize.DataValidationErrorStyleStop, "Not allowed", limit.Message)
		if limit.Choices == nil {
			rule.Type, rule.Formula1 = "custom", escapeXML(limit.Rule)
		} else {
			errs = append(errs, rule.SetDropList(limit.Choices))
		}
		errs = append(errs, w.file.AddDataValidation(sheet.Name, rule))
	}
	for _, highlight := range sheet.Highlights {
		id, err := w.file.NewConditionalStyle(styleFor(highlight.Effect))
		rule := excelize.ConditionalFormatOptions{Type: "formula", Criteria: highlight.Rule, Format: &id}
		errs = append(errs, err, w.file.SetConditionalFormat(sheet.Name, highlight.Cells, []excelize.ConditionalFormatOptions{rule}))
	}
	return errors.Join(errs...)
}

func styleFor(effect spreadsheet.Effect) *excelize.Style {
	// A built-in format, since excelize would give a custom one a number that a cell's format has too.
	const scientific = 11
	switch effect {
	case spreadsheet.Alarm:
		return &excelize.Style{Font: &excelize.Font{Color: "9C0006", Bold: true}, Fill: solid("FFC7CE")}
	case spreadsheet.PowerOfTen:
		return &excelize.Style{NumFmt: scientific}
	default:
		return &excelize.Style{Font: &excelize.Font{Color: "B0B5BB"}}
	}
}

// escapeXML is for a validation's formula, which excelize writes as it is.
var escapeXML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (w formulaWriter) styleOf(cell spreadsheet.Cell) (int, error) {
	key := style{cell.Look, cell.Format}
	if id, known := w.styles[key]; known {
		return id, nil
	}
	s := &excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11}, Alignment: &excelize.Alignment{Vertical: "top", WrapText: true}}
	if cell.Format != "" {
		s.CustomNumFmt = &cell.Format
	}
	switch cell.Look {
	case spreadsheet.Title:
		s.Font.Size, s.Font.Bold, s.Alignment.WrapText = 16, true, false
	case spreadsheet.Line:
		s.Alignment.WrapText = false
	case spreadsheet.Heading:
		s.Font.Bold, s.Fill = true, solid("E3ECF4")
	case spreadsheet.Quiet:
		s.Font.Color, s.Alignment.Indent, s.Alignment.Horizontal = "5A6169", 1, "left"
	case spreadsheet.Editable:
		s.Font.Color, s.Fill, s.Alignment.Horizontal = "0000CC", solid("FFF8D6"), "right"
	case spreadsheet.Computed:
		s.Alignment.Horizontal = "right"
	case spreadsheet.Result:
		s.Font.Bold, s.Alignment.Horizontal = true, "right"
	case spreadsheet.Constant:
		s.Fill, s.Alignment.Horizontal = solid("EDEDED"), "right"
	}
	id, err := w.file.NewStyle(s)
	w.styles[key] = id
	return id, err
}
