package table

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

const previewRows = 8

var separatorNames = map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars"}

func (t *Table) format() string {
	switch name := separatorNames[t.separator]; {
	case t.sheet != "":
		return "workbook, " + t.sheet
	case name != "":
		return t.encoding + ", separated by " + name
	}
	return t.encoding
}

// Preview shows what was read, with the error that came of reading it, if any.
func (t *Table) Preview(name string, err error) calc.Preview {
	p := calc.Preview{Name: name, Format: t.format(), Header: t.Header, Read: t.Len(), Skipped: t.skipped}
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		p.Refusal = refusal
	}
	for row := range min(t.Len(), previewRows) {
		cells := make([]string, len(t.Header))
		for i := range cells {
			cells[i] = shorten(t.Cell(row, i))
		}
		p.Rows = append(p.Rows, cells)
	}
	for i, r := range t.roles {
		a := calc.Assignment{Key: r.Key, Label: r.Label, Unit: r.Unit, Required: r.Required && (t.columns[i] != nil || !t.filled(&r))}
		if c := t.columns[i]; c != nil {
			a.Column, a.By = c.Index+1, c.by
			for row := range p.Rows {
				a.Values = append(a.Values, t.understood(row, c))
			}
		}
		p.Roles = append(p.Roles, a)
	}
	return p
}

func shorten(cell string) string {
	const most = 120
	if len(cell) <= most {
		return cell
	}
	return strings.ToValidUTF8(cell[:most], "") + "…"
}

func (t *Table) understood(row int, c *Column) string {
	switch {
	case c.Kind == Text:
		return shorten(t.Cell(row, c.Index))
	case c.Values == nil || math.IsNaN(c.Values[row]):
		return ""
	case c.Kind == Date:
		return FormatDate(c.Values[row])
	case c.Unit.Power() > 0:
		return c.Unit.Brief(c.Values[row])
	}
	return number.Exact(c.Values[row])
}

// Notes says which columns were read, and which rows were skipped and why.
// Skipped rows that may have held data make a warning.
func (t *Table) Notes() []calc.Note {
	var sources []string
	for _, c := range t.Columns() {
		source := c.Key
		if heading := t.Header[c.Index]; !strings.EqualFold(heading, c.Key) {
			source += " from " + calc.Quote(heading)
		}
		sources = append(sources, source+map[int]string{-2: " in %", -4: " in bp"}[c.power])
	}
	from := ""
	if t.sheet != "" {
		from = " of " + t.sheet
	} else if t.encoding == legacyEncoding {
		from = " as " + legacyEncoding + ", since the file is not UTF-8"
	}
	notes := []calc.Note{{Text: fmt.Sprintf("Read %s%s: %s.", countRows(t.Len()), from, strings.Join(sources, ", "))}}

	var skipped calc.Note
	var reasons []string
	total := 0
	for _, s := range t.skipped {
		first := "line"
		if s.Count > 1 {
			first = "the first on line"
		}
		reasons = append(reasons, fmt.Sprintf("%d %s (%s %d)", s.Count, s.Reason, first, s.Line))
		total, skipped.Warning = total+s.Count, skipped.Warning || s.Data
	}
	if total > 0 {
		skipped.Text = "Skipped " + countRows(total) + ": " + strings.Join(reasons, "; ") + "."
		notes = append(notes, skipped)
	}
	return notes
}

func countRows(n int) string {
	if n == 1 {
		return "1 row"
	}
	return fmt.Sprintf("%d rows", n)
}
