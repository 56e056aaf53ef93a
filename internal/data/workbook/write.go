package workbook

import (
	"errors"
	"math"
	"slices"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/tools/study"
)

// The sheets of a workbook of results.
const (
	resultsSheet = "Results"
	methodSheet  = "Method"
)

// Write returns a workbook: the results on its first sheet, with nothing above
// their header, and on a second sheet some named texts on how they were made.
func Write(r *study.Results, about []calc.Pair) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close() //nolint:errcheck // it only removes temporary files
	dateStyle, err := book.NewStyle(&excelize.Style{CustomNumFmt: new("yyyy-mm-dd")})
	if err != nil {
		return nil, err
	}
	if err := book.SetSheetName("Sheet1", resultsSheet); err != nil {
		return nil, err
	}
	if err := writeMethod(book, about); err != nil {
		return nil, err
	}
	if err := writeResults(book, r, dateStyle); err != nil {
		return nil, err
	}
	file, err := book.WriteToBuffer()
	return file.Bytes(), err
}

// writeMethod adds a sheet with a row for each named text.
func writeMethod(book *excelize.File, about []calc.Pair) error {
	const nameWidth, textWidth = 18, 110
	wrapped, err := book.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	if err != nil {
		return err
	}
	if _, err := book.NewSheet(methodSheet); err != nil {
		return err
	}
	err = errors.Join(
		book.SetColWidth(methodSheet, "A", "A", nameWidth),
		book.SetColWidth(methodSheet, "B", "B", textWidth),
		book.SetColStyle(methodSheet, "A:B", wrapped),
	)
	for i, p := range about {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		err = errors.Join(err, book.SetSheetRow(methodSheet, cell, &[]string{p.Key, p.Value}))
	}
	return err
}

// writeResults fills the sheet of results, below a header that stays in view.
func writeResults(book *excelize.File, r *study.Results, dateStyle int) error {
	const columnWidth = 14
	stream, err := book.NewStreamWriter(resultsSheet)
	if err != nil {
		return err
	}
	written := 0
	write := func(line []any) error {
		written++
		first, err := excelize.CoordinatesToCellName(1, written)
		if err != nil {
			return errors.New("the table has more rows than a sheet can hold; save it as CSV")
		}
		return stream.SetRow(first, line)
	}
	var line []any
	for _, heading := range r.Header() {
		line = append(line, heading)
	}
	err = errors.Join(
		stream.SetColWidth(1, len(line), columnWidth),
		stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		write(line),
	)
	for group, part := range r.Parts {
		for row := 0; row < len(part.Days) && err == nil; row++ {
			date := excelize.Cell{StyleID: dateStyle, Value: cells.DateOf(float64(part.Days[row]))}
			line = append(line[:0], r.Names[group], date)
			for output := range r.Outputs {
				if x := r.Value(group, row, output); math.IsNaN(x) {
					line = append(line, nil)
				} else {
					line = append(line, x)
				}
			}
			line = slices.Insert(line, len(line)-r.Trailing, any(part.Notes[row]), any(part.Errors[row]))
			err = write(line)
		}
	}
	return errors.Join(err, stream.Flush())
}
