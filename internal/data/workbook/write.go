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

// Write returns a workbook: the results on its first sheet, with nothing above
// their header, and on a second sheet some named texts on how they were made.
func Write(r *study.Results, about []calc.Pair) ([]byte, error) {
	const data, method = "Results", "Method"
	book := excelize.NewFile()
	defer book.Close() //nolint:errcheck // it only removes temporary files
	dates, errDates := book.NewStyle(&excelize.Style{CustomNumFmt: new("yyyy-mm-dd")})
	wrapped, errWrapped := book.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	_, errSheet := book.NewSheet(method)
	err := errors.Join(errDates, errWrapped, errSheet, book.SetSheetName("Sheet1", data),
		book.SetColWidth(method, "A", "A", 18), book.SetColWidth(method, "B", "B", 110), book.SetColStyle(method, "A:B", wrapped))
	for i, p := range about {
		cell, _ := excelize.CoordinatesToCellName(1, i+1)
		err = errors.Join(err, book.SetSheetRow(method, cell, &[]string{p.Key, p.Value}))
	}
	stream, errStream := book.NewStreamWriter(data)
	if err = errors.Join(err, errStream); err != nil {
		return nil, err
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
	err = errors.Join(stream.SetColWidth(1, len(line), 14), stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), write(line))
	for group, part := range r.Parts {
		for row := 0; row < len(part.Days) && err == nil; row++ {
			line = append(line[:0], r.Names[group], excelize.Cell{StyleID: dates, Value: cells.DateOf(float64(part.Days[row]))})
			for output := range r.Outputs {
				if x := r.Value(group, row, output); math.IsNaN(x) {
					line = append(line, nil)
				} else {
					line = append(line, x)
				}
			}
			err = write(slices.Insert(line, len(line)-r.Trailing, any(part.Notes[row]), any(part.Errors[row])))
		}
	}
	if err = errors.Join(err, stream.Flush()); err != nil {
		return nil, err
	}
	file, err := book.WriteToBuffer()
	return file.Bytes(), err
}
