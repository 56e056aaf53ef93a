package workbook

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/data/cells"
)

// cell is a cell as the workbook stores it.
type cell struct {
	value string
	kind  string // "" or "n" for a number, "b" for a truth value, and anything else for a text
	style int
}

// styledColumns is a range of columns, counted from 1, that have a style.
type styledColumns struct{ first, last, style int }

// rowReader reads a sheet's XML once from start to end, and holds one row at a time.
type rowReader struct {
	decoder *xml.Decoder
	shared  []string
	columns []styledColumns // in ascending order
	row     []cell
}

// readRows calls visit with the number and the cells of each row that the sheet stores.
func (r *rowReader) readRows(visit func(number int, row []cell) error) error {
	number := 0
	return eachElement(r.decoder, "sheetData", func(element xml.StartElement) error {
		switch element.Name.Local {
		case "col":
			r.columns = append(r.columns, styledColumns{wholeAttribute(element, "min"), wholeAttribute(element, "max"), wholeAttribute(element, "style")})
		case "row":
			number = max(number+1, wholeAttribute(element, "r"))
			if number > excelize.TotalRows {
				return fmt.Errorf("there is no row %d", number)
			}
			if err := r.readRow(wholeAttribute(element, "s")); err != nil {
				return err
			}
			return visit(number, r.row)
		}
		return nil
	})
}

// readRow reads a row up to its last value or formula.
func (r *rowReader) readRow(rowStyle int) error {
	r.row = r.row[:0]
	column := 0
	return eachElement(r.decoder, "row", func(element xml.StartElement) error {
		if element.Name.Local != "c" {
			return nil
		}
		column = cmp.Or(columnNumber(attribute(element, "r")), column+1)
		if column > cells.MaxColumns {
			return fmt.Errorf("there is no column %d", column)
		}
		c, hasFormula, err := r.readCell(element)
		if err != nil || c.value == "" && !hasFormula {
			return err
		}
		c.style = cmp.Or(c.style, rowStyle, r.columnStyle(column))
		for len(r.row) < column {
			r.row = append(r.row, cell{})
		}
		r.row[column-1] = c
		return nil
	})
}

func (r *rowReader) readCell(start xml.StartElement) (c cell, hasFormula bool, err error) {
	c = cell{kind: attribute(start, "t"), style: wholeAttribute(start, "s")}
	err = eachElement(r.decoder, "c", func(element xml.StartElement) (err error) {
		switch element.Name.Local {
		case "v":
			c.value, err = readCharacters(r.decoder)
		case "is":
			c.value, err = readRichText(r.decoder, "is")
		case "f":
			hasFormula = true
		}
		return err
	})
	if err != nil || c.kind != "s" || c.value == "" {
		return c, hasFormula, err
	}
	index, err := strconv.Atoi(strings.TrimSpace(c.value))
	if err != nil || index < 0 || index >= len(r.shared) {
		return c, false, fmt.Errorf("there is no shared text %s", c.value)
	}
	c.value = r.shared[index]
	return c, hasFormula, nil
}

func (r *rowReader) columnStyle(column int) int {
	i, _ := slices.BinarySearchFunc(r.columns, column, func(c styledColumns, column int) int { return cmp.Compare(c.last, column) })
	if i == len(r.columns) || r.columns[i].first > column {
		return 0
	}
	return r.columns[i].style
}

// columnNumber returns 28 for the cell AB7, and 0 for a name without letters.
func columnNumber(name string) int {
	column := 0
	for _, letter := range strings.ToUpper(name) {
		if letter < 'A' || letter > 'Z' || column > cells.MaxColumns {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	return column
}
