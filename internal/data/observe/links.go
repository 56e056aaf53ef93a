package observe

import (
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
)

// unsureLinks are the values of linktype, in CRSP's link to Compustat, that stand for no link or a duplicate one.
// The list is from memory: check it against CRSP's guide to the merged database.
var unsureLinks = []string{"NR", "NU", "NP", "LD", "LX"}

// readLink reads a row of a table that links ids.
func (r *reader) readLink(row int) {
	if slices.Contains(unsureLinks, strings.ToUpper(r.optionalCell(row, r.Link.Type))) {
		return
	}
	var link Link
	for _, column := range r.IDs {
		if cell := r.grid.Cell(row, column.Index); !cells.IsBlank(cell) {
			link.IDs = append(link.IDs, layout.ID{Kind: column.Kind, Value: strings.Clone(cell)})
		}
	}
	from, hasFrom := r.linkDay(row, r.Link.From, Always)
	until, hasUntil := r.linkDay(row, r.Link.Until, Forever)
	switch {
	case len(link.IDs) < 2:
	case !hasFrom || !hasUntil:
		r.skip(withoutDate, row)
	default:
		link.From, link.Until = from, until
		r.Links, r.Rows = append(r.Links, link), r.Rows+1
	}
}

// linkDay returns the first or last day of a link, or open if the link has none.
func (r *reader) linkDay(row, column, open int) (day int, ok bool) {
	cell := r.optionalCell(row, column)
	isOpen := slices.Contains([]string{"B", "E", ".B", ".E"}, strings.ToUpper(cell)) || strings.Contains(cell, "9999") && len(cell) >= len("99991231")
	if isOpen || cells.IsBlank(cell) {
		return open, true
	}
	s := r.stampAt(row, column)
	if year, isYear := cells.Year(cell); isYear && open == Always {
		s.day = int(cells.Civil(year, 1, 1))
	}
	return s.day, s.ok
}
