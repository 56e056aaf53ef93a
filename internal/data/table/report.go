package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

const previewRows = 8

// Preview shows what was read, with the error that came of reading it, if any.
func (t *Table) Preview(name string, err error) calc.Preview {
	p := calc.Preview{Name: name, Format: t.Describe(t.encoding), Header: t.Header, Read: t.Len(), Skipped: t.skipped}
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		p.Refusal = refusal
	}
	for row := range min(t.Len(), previewRows) {
		texts := make([]string, len(t.Header))
		for i := range texts {
			texts[i] = shorten(t.Cell(row, i))
		}
		p.Rows = append(p.Rows, texts)
	}
	for i, r := range t.roles {
		isReplaced := t.columns[i] == nil && t.filled(&r) // by its alternative
		a := calc.Assignment{Key: r.Key, Label: r.Label, Required: r.Required && !isReplaced}
		if c := t.columns[i]; c != nil {
			a.Column, a.By = c.Index+1, c.by
			a.Scales = c.units()
			if a.Scales != nil {
				a.Scale, a.ScaleBy = c.UnitName(), c.Scale.By
			}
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

// understood writes a cell as it was read, for the Preview.
func (t *Table) understood(row int, c *Column) string {
	switch {
	case c.Kind == Text:
		return shorten(t.Cell(row, c.Index))
	case c.Values == nil || math.IsNaN(c.Values[row]):
		return ""
	case c.Kind == Date:
		return cells.FormatDate(c.Values[row])
	case c.Unit.Power() > 0, c.Scale.Period != vocabulary.Year:
		return c.Unit.Brief(c.Values[row])
	case c.Magnitude > 0 && c.power != 0:
		return number.Exact(c.Values[row]) + " " + strings.TrimSuffix(vocabulary.ScaleName(c.Magnitude), "s")
	}
	return number.Exact(c.Values[row])
}

// Notes says which columns were read, and which rows were skipped and why.
// Skipped rows that may have held data make a warning.
func (t *Table) Notes() []calc.Note {
	var sources []calc.Message
	for _, c := range t.Columns() {
		source := Source(c.Key, c.Label, t.Header[c.Index])
		if c.Scale.Power != 0 || c.Scale.Period != vocabulary.Year || c.Magnitude > 0 && c.power != 0 {
			source = append(source, calc.Say(" in "+c.UnitName())...)
		}
		if c.Scale.Power != 0 && c.Scale.By == c.heading.Vendor {
			source = append(source, calc.Say(" ("+c.Scale.By+"'s unit)")...)
		}
		sources = append(sources, source)
	}
	from := ""
	switch {
	case t.Sheet != "":
		from = " of " + t.Sheet
	case t.encoding == cells.LegacyEncoding:
		from = " as " + cells.LegacyEncoding + ", since the file is not UTF-8"
	case !strings.HasPrefix(t.encoding, "UTF"):
		from = " as " + t.encoding
	}
	notes := []calc.Note{calc.NewNote("Read %s%s: %s.", calc.CountRows(t.Len()), from, calc.JoinMessages(sources, ", "))}

	var skipped calc.Note
	var reasons []string
	total := 0
	for _, s := range t.skipped {
		first := "line"
		if s.Count > 1 {
			first = "the first on line"
		}
		reasons = append(reasons, fmt.Sprintf("%d %s (%s %d)", s.Count, s.Reason, first, s.Line))
		total += s.Count
		skipped.Warning = skipped.Warning || s.Data
	}
	if total > 0 {
		skipped.Text = "Skipped " + calc.CountRows(total) + ": " + strings.Join(reasons, "; ") + "."
		notes = append(notes, skipped)
	}
	return append(notes, t.Remarks()...)
}

// Remarks returns the Notes on the encoding and on single columns.
func (t *Table) Remarks() (notes []calc.Note) {
	if t.garbled != nil {
		notes = append(notes, calc.NewWarning("%s", t.garbled))
	}
	return append(notes, t.remarks...)
}

// Notef adds a sentence to the Notes, with the arguments of calc.Messagef. Call it before the table is shared.
func (t *Table) Notef(format string, args ...any) {
	t.remarks = append(t.remarks, calc.NewNote(format, args...))
}

// Warnf is Notef for a warning.
func (t *Table) Warnf(format string, args ...any) {
	t.remarks = append(t.remarks, calc.NewWarning(format, args...))
}

// Doubtf is Warnf for one of the Doubts.
func (t *Table) Doubtf(format string, args ...any) {
	t.Warnf(format, args...)
	t.doubts = append(t.doubts, calc.NewWarning(format, args...))
}

// Doubts returns the warnings, among the Notes, that a whole column may be misread.
func (t *Table) Doubts() []calc.Note { return t.doubts }

// Explain adds to a refusal of the file or its columns what the table seems to hold, and needs, which
// says what the caller wants instead. That is a clause which starts with plain words, or nil.
func (t *Table) Explain(err error, needs calc.Message) error {
	refusal, ok := errors.AsType[*calc.FieldError](err)
	if !ok || refusal.Key != calc.KeyColumns && refusal.Key != calc.KeyFile || t.Len() == 0 || t.mistyped {
		return err
	}
	if seems := t.Seems(); seems != "" && needs != nil {
		refusal = refusal.Adding(calc.Messagef(". The file seems to hold %s; %s", seems, needs))
	} else if needs != nil {
		sentence := slices.Clone(needs)
		sentence[0].Text = strings.ToUpper(needs[0].Text[:1]) + needs[0].Text[1:]
		refusal = refusal.Adding(calc.Messagef(". %s", sentence))
	}
	if t.garbled != nil {
		refusal = refusal.Adding(calc.Messagef(". %s", t.garbled.WithoutStop()))
	}
	return refusal
}
