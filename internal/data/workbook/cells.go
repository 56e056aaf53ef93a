package workbook

import (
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

// format is what a cell's number format says about its meaning.
type format int

const (
	plain format = iota
	date
	percent     // shown times 100
	literalSign // shown as it is, with a quoted % after it
	literalBP
)

// sheetWriter writes the cells of one sheet.
type sheetWriter struct {
	book    *excelize.File
	name    string
	is1904  bool
	formats map[int]format // by style
}

// writeSheet returns a sheet as canonical text, without the empty columns at
// its left, and the number of rows below the first that hold a number.
func writeSheet(book *excelize.File, name, title string) (text []byte, numberRows int, err error) {
	rows, left, err := readRows(book, name)
	if err != nil {
		return nil, 0, err
	}
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, 0, damaged(err)
	}
	w := sheetWriter{book, name, properties.Date1904 != nil && *properties.Date1904, map[int]format{}}
	if w.is1904 { // for dates that have lost their format
		title = cells.Sheet1904 + title
	}
	text = []byte(cells.SheetPrefix + title + "\n")
	width := 0 // of the widest row above
	for r, row := range rows {
		numbers := 0
		for c := left; c < len(row); c++ {
			if c > left {
				text = append(text, ',')
			}
			cell, typed, err := w.cell(row[c], c, r)
			switch {
			case err != nil:
				return nil, 0, damaged(err)
			case typed || cell == "":
				text = append(text, cell...)
			default:
				text = csvout.AppendQuoted(text, cell)
			}
			if typed || cells.IsValue(cell) {
				numbers++
			}
		}
		if numbers > 0 && width > 0 {
			numberRows++
		}
		width = max(width, len(row))
		text = append(text, '\n')
		if err := cells.CheckSize(int64(len(text))); err != nil { // one shared string may fill many cells
			return nil, 0, err
		}
	}
	return text, numberRows, nil
}

// readRows returns a sheet's stored values, and the index of its first column in use.
func readRows(book *excelize.File, name string) (rows [][]string, left int, err error) {
	stream, err := book.Rows(name)
	if err != nil {
		return nil, 0, damaged(err)
	}
	left = cells.MaxColumns
	used, cells := 0, 0
	for stream.Next() {
		row, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, 0, damaged(err)
		}
		if cells += len(row); cells > maxCells {
			return nil, 0, calc.Refuse(calc.KeyFile, "spans more than the limit of 5,000,000 cells in sheet %s; save the table alone as CSV", calc.Quote(name))
		}
		rows = append(rows, row)
		if first := slices.IndexFunc(row, func(cell string) bool { return cell != "" }); first >= 0 {
			left, used = min(left, first), len(rows)
		}
	}
	if err := stream.Close(); err != nil {
		return nil, 0, damaged(err)
	}
	return rows[:used], left, nil
}

// cell returns the canonical form of a stored value, and whether it is a number or date.
func (w *sheetWriter) cell(raw string, column, row int) (text string, typed bool, err error) {
	x, isNumber := parseStored(raw)
	if !isNumber {
		return raw, false, nil
	}
	name, err := excelize.CoordinatesToCellName(column+1, row+1)
	if err != nil {
		return "", false, err
	}
	switch kind, err := w.book.GetCellType(w.name, name); {
	case err != nil:
		return "", false, err
	case kind == excelize.CellTypeBool:
		return strconv.FormatBool(x != 0), false, nil
	case kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber:
		return raw, false, nil
	}
	style, err := w.book.GetCellStyle(w.name, name)
	if err != nil {
		return "", false, err
	}
	switch w.format(style) {
	case date:
		if moment, err := excelize.ExcelDateToTime(x, w.is1904); err == nil && x >= 1 {
			return strings.TrimSuffix(moment.Round(time.Second).Format(time.DateTime), " 00:00:00"), true, nil
		}
	case percent: // with its sign, or a heading such as "Rate (%)" would scale it again
		return number.Exact(number.Shift(x, 2)) + "%", true, nil
	case literalSign:
		return number.Exact(x) + "%", true, nil
	case literalBP:
		return number.Exact(x) + "bp", true, nil
	case plain:
	}
	return number.Exact(x), true, nil
}

func parseStored(raw string) (float64, bool) {
	x, err := strconv.ParseFloat(raw, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

func (w *sheetWriter) format(style int) format {
	f, ok := w.formats[style]
	if !ok {
		if s, err := w.book.GetStyle(style); err == nil { // a workbook need not have styles
			f = styleFormat(s)
		}
		w.formats[style] = f
	}
	return f
}

// styleFormat classifies a number format; the built-in ones are in ECMA-376, 18.8.30.
func styleFormat(s *excelize.Style) format {
	switch id := s.NumFmt; {
	case s.CustomNumFmt != nil:
		return codeFormat(*s.CustomNumFmt)
	case id == 9 || id == 10:
		return percent
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return date
	}
	return plain
}

// codeFormat classifies a format code. Letters make a date only where there is
// no place for a digit, since a currency may stand unquoted, as in 0.00 USD.
func codeFormat(code string) format {
	var signs, literal strings.Builder
	code = strings.ToLower(code)
	for i := 0; i < len(code); i++ {
		switch rest := code[i+1:]; code[i] {
		case '_', '*':
			i++
		case '\\':
			literal.WriteString(rest[:min(1, len(rest))])
			i++
		case '"':
			quoted, _, _ := strings.Cut(rest, `"`)
			literal.WriteString(quoted)
			i += 1 + len(quoted)
		case '[':
			i += 1 + strings.IndexByte(rest, ']')
		default:
			signs.WriteByte(code[i])
		}
	}
	beforeSeconds, _, _ := strings.Cut(signs.String(), "s.0")
	switch {
	case strings.Contains(signs.String(), "%"):
		return percent
	case strings.ContainsAny(beforeSeconds, "dy") && !strings.ContainsAny(beforeSeconds, "0#?") && !strings.Contains(beforeSeconds, "general"):
		return date
	case strings.ContainsAny(literal.String(), "%％"):
		return literalSign
	case strings.Contains(literal.String(), "bp") && !strings.Contains(literal.String(), "gbp"):
		return literalBP
	}
	return plain
}
