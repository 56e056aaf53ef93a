package workbook

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/number"
)

// maxCells limits a sheet's area, as a few cells far apart make a long text.
const maxCells = 5_000_000

// sheetWriter makes the canonical text of one sheet.
type sheetWriter struct {
	book     *Book
	name     string
	text     []byte
	starts   []int // where in the text the rows with values start
	lines    int   // written below the title
	area     int   // the number of cells so far
	margin   int   // the number of empty columns at the left
	hasTable bool  // a row below the first holds a number or a date
}

// write reads the sheet with an index in Tabs.
func (b *Book) write(index int) (*sheetWriter, error) {
	tab := b.Tabs[index]
	w := &sheetWriter{book: b, name: tab.Name, text: []byte(cells.SheetPrefix + b.title(index) + "\n"), margin: cells.MaxColumns}
	if tab.noCells {
		return w, nil
	}
	if tab.part != nil && tab.part.UncompressedSize64 > maxSheetBytes {
		return nil, calc.Refuse(calc.KeyFile, "unpacks to more than the limit of %d MB in sheet %s; save the sheet as CSV", maxSheetBytes>>20, calc.Quote(tab.Name))
	}
	err := readPart(tab.part, maxSheetBytes, func(decoder *xml.Decoder) error {
		reader := rowReader{decoder: decoder, shared: b.shared}
		return reader.readRows(w.writeRow)
	})
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return nil, refusal
	}
	if err != nil {
		return nil, damaged(err)
	}
	return w, nil
}

func (b *Book) title(index int) string {
	title := "sheet " + calc.Quote(b.Tabs[index].Name)
	if len(b.Tabs) > 1 {
		title += fmt.Sprintf(" (%d of %d)", index+1, len(b.Tabs))
	}
	if b.is1904 { // for dates that have lost their format
		title = cells.Sheet1904 + title
	}
	return title
}

// writeRow writes a row that has a value, after an empty line for each empty row above it.
func (w *sheetWriter) writeRow(line int, row []cell) error {
	w.area += len(row)
	if w.area > maxCells {
		return calc.Refuse(calc.KeyFile, "spans more than the limit of 5,000,000 cells in sheet %s; save the table alone as CSV", calc.Quote(w.name))
	}
	first := slices.IndexFunc(row, func(c cell) bool { return c.value != "" })
	if first < 0 {
		return nil
	}
	w.margin = min(w.margin, first)
	w.text = append(w.text, bytes.Repeat([]byte{'\n'}, line-w.lines-1)...)
	w.lines = line
	w.starts = append(w.starts, len(w.text))
	for i, c := range row {
		if i > 0 {
			w.text = append(w.text, ',')
		}
		w.writeCell(c)
		if err := cells.CheckSize(int64(len(w.text) + 1)); err != nil { // one shared text may fill many cells
			return err
		}
	}
	w.text = append(w.text, '\n')
	return nil
}

func (w *sheetWriter) writeCell(c cell) {
	if c.value == "" {
		return
	}
	text, typed := w.book.canonical(c)
	if typed {
		w.text = append(w.text, text...)
	} else {
		w.text = csvout.AppendQuoted(w.text, text)
	}
	if !w.hasTable && len(w.starts) > 1 {
		w.hasTable = typed || cells.IsValue(text)
	}
}

// withoutMargin returns the text without the empty columns at its left. Each of those is one comma at the start of a row.
func (w *sheetWriter) withoutMargin() []byte {
	if w.margin == 0 {
		return w.text
	}
	text := make([]byte, 0, len(w.text))
	from := 0
	for _, start := range w.starts {
		text = append(text, w.text[from:start]...)
		from = start + w.margin
	}
	return append(text, w.text[from:]...)
}

// canonical returns the canonical form of a stored value, and whether it is a number or date.
func (b *Book) canonical(c cell) (text string, typed bool) {
	if c.kind != "" && c.kind != "n" && c.kind != "b" {
		return c.value, false
	}
	x, err := strconv.ParseFloat(c.value, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return c.value, false
	}
	if c.kind == "b" {
		return strconv.FormatBool(x != 0), false
	}
	switch b.format(c.style) {
	case date:
		if moment, err := excelize.ExcelDateToTime(x, b.is1904); err == nil && x >= 1 {
			return strings.TrimSuffix(moment.Round(time.Second).Format(time.DateTime), " 00:00:00"), true
		}
	case percent: // with its sign, or a heading such as "Rate (%)" would scale it again
		return number.Exact(number.Shift(x, 2)) + "%", true
	case literalSign:
		return number.Exact(x) + "%", true
	case literalBP:
		return number.Exact(x) + "bp", true
	case plain:
	}
	return number.Exact(x), true
}

func (b *Book) format(style int) format {
	if style < 0 || style >= len(b.formats) {
		return plain
	}
	return b.formats[style]
}
