package wording

import (
	"slices"

	"bankrisk/internal/calc"
)

// Plots returns plots whose notes, and whose tables' reasons, are written for the page.
func (p Page) Plots(plots []calc.Plot) []calc.Plot {
	plots = slices.Clone(plots)
	for i := range plots {
		plot := &plots[i]
		plot.Series = slices.Clone(plot.Series)
		for k := range plot.Series {
			plot.Series[k].Details = p.details(plot.Series[k].Details)
		}
		if plot.Field != nil {
			field := *plot.Field
			field.Details = p.details(field.Details)
			plot.Field = &field
		}
		if plot.Table != nil {
			plot.Table = p.table(*plot.Table)
		}
	}
	return plots
}

func (p Page) details(d calc.Details) calc.Details {
	if d.References == nil {
		return d
	}
	d.Notes = slices.Clone(d.Notes)
	for point, message := range d.References {
		d.Notes[point] = p.Text(message)
	}
	d.References = nil
	return d
}

func (p Page) table(t calc.Table) *calc.Table {
	t.Rows = slices.Clone(t.Rows)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Clone(row)
		for k, cell := range row {
			t.Rows[i][k].Missing, t.Rows[i][k].References = p.Missing(cell), ""
		}
	}
	return &t
}
