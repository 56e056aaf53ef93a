package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
)

// Hit is a row of a drawn series under the pointer.
type Hit struct{ Series, Row int }

// valueAt returns point i of a series or a field with what is known about it.
func valueAt(values []float64, details calc.Details, i int) (v calc.Value, note string) {
	if i < len(details.Notes) {
		note = details.Notes[i]
	}
	if math.IsNaN(values[i]) {
		return calc.Value{Missing: cmp.Or(note, "no value")}, note
	}
	v.Number = values[i]
	if i < len(details.SE) {
		v.SE = details.SE[i]
	}
	v.Bound = i < len(details.Bounds) && details.Bounds[i]
	return v, note
}

// named returns v with the name of its category, if the axis has categories.
func named(axis calc.Axis, v calc.Value) calc.Value {
	if i := int(v.Number); v.Missing == "" && i >= 0 && i < len(axis.Categories) {
		v.Text = axis.Categories[i]
	}
	return v
}

// Tooltip returns the HTML that describes the points under the pointer. All text in it is escaped.
func (d *Drawing) Tooltip(hits []Hit) string {
	c := d.chart
	var lines g.Group
	line := func(name string, axis calc.Axis, v calc.Value) {
		v = named(axis, v)
		lines = append(lines, h.Div(h.Span(g.Text(name)), h.B(g.Text(strings.TrimSpace(v.Show(axis.Unit)+" "+v.ShowError(axis.Unit))))))
	}
	note := func(text string) { lines = append(lines, g.If(text != "", h.P(g.Text(text)))) }
	last := math.NaN()
	for _, hit := range hits {
		if hit.Series < 0 || hit.Series >= len(d.sources) || hit.Row < 0 {
			continue
		}
		switch from := d.sources[hit.Series]; {
		case hit.Row < len(from.cells):
			f, cell := c.Field, from.cells[hit.Row]
			line(c.X.Name, c.X, calc.Cell(f.X[cell%len(f.X)]))
			line(c.Y.Name, c.Y, calc.Cell(f.Y[cell/len(f.X)]))
			v, text := valueAt(f.Values, f.Details, cell)
			line(f.Z.Name, f.Z, v)
			note(text)
		case from.series != nil && hit.Row < len(from.series.X):
			s, along, across := *from.series, c.X, c.Y
			if c.lying() {
				s.X, s.Y = s.Y, s.X
				along, across = across, along
			}
			i := hit.Row
			repeatsPoint := i > 0 && s.X[i] == s.X[i-1] && s.Y[i] == s.Y[i-1]
			if repeatsPoint && slices.Contains(hits, Hit{hit.Series, i - 1}) {
				continue // a jump of no height
			}
			if s.X[hit.Row] != last {
				last = s.X[hit.Row]
				line(along.Name, along, calc.Cell(last))
			}
			v, text := valueAt(s.Y, s.Details, hit.Row)
			line(cmp.Or(s.Name, across.Name), across, v)
			note(text)
		}
	}
	return lines.String()
}
