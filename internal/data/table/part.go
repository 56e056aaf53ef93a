package table

import (
	"bytes"
	"strconv"
	"strings"

	"bankrisk/internal/data/numeral"
)

// A file that is too long to hold is read in parts: first its start, which
// settles how, and then each run of lines below a copy of its header.

// ReadPart is Read for a part whose rows lie some lines further down in their
// file. Amounts whose scale is stated are converted to ones.
func ReadPart(data []byte, roles []Role, options Options, further int) (*Table, error) {
	return (&Table{inOnes: true, further: further}).read(data, roles, options)
}

// Above returns the lines of data, which t was read from, above its first row.
func (t *Table) Above(data []byte) []byte {
	lines, end := t.Line(0)-1, 0
	if t.Sheet != "" {
		lines++
	}
	for ; lines > 0 && end < len(data); lines-- {
		end += 1 + bytes.IndexByte(data[end:], '\n')
	}
	return data[:end]
}

// Settled returns options under which other parts are read as t was, under these.
func (t *Table) Settled(options Options) Options {
	var columns []string
	for i, r := range t.roles {
		position := "none"
		if c := t.columns[i]; c != nil {
			position = strconv.Itoa(c.Index + 1)
			if c.order != "" {
				options.DateOrder = c.order
			}
		}
		columns = append(columns, r.Key+"="+position)
	}
	options.Columns = strings.Join(columns, ",")
	if t.fileMark == numeral.Point || t.fileMark == numeral.Comma {
		options.Decimal = map[numeral.Mark]string{numeral.Point: "point", numeral.Comma: "comma"}[t.fileMark]
	}
	return options
}

// Others returns the indexes of the columns that have a heading and no role.
func (t *Table) Others() []int {
	return t.where(func(i int) bool { return t.unused(i) && t.names[i] != "" && !t.isCounter(i) })
}

// ReadColumn reads one more column of numbers, such as a firm's in a wide sheet, in a unit
// that may be empty. It returns the heading without a vendor's suffix, as the firm's name.
func (t *Table) ReadColumn(role Role, index int, unit string) (c *Column, firm string, err error) {
	c, firm = &Column{Role: role, Index: index}, t.Header[index]
	if t.fileMark != numeral.Either {
		c.settled = t.fileMark
	}
	if n := t.heads(index, role.Quantity); n != nil && t.suffixes[index] == n.text {
		c.heading = n.Names
		if i := strings.LastIndex(firm, " - "); i > 0 {
			firm = firm[:i]
		} else {
			firm = firm[:strings.LastIndexByte(firm, '(')]
		}
	}
	if unit != "" || c.heading.Vendor != "" { // a firm's name gives no scale
		if c.Scale, err = t.findScale(c, unit); err != nil {
			return nil, firm, err
		}
	}
	c.power = c.Scale.Power
	return c, firm, t.parseNumbers(c)
}

// Line returns the line of the file on which a row starts.
func (t *Table) Line(row int) int { return t.Grid.Line(row) + t.further }
