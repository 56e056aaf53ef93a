package batch

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"slices"
	"strings"

	"bankrisk/internal/number"
)

// Results keeps computed rows as their lines of CSV, in an order that can be changed.
type Results struct {
	Failed int // rows that have an error

	lines [][]byte
	order []int // nil for the file's order
}

// Append adds lines of CSV; ends holds where each of them ends.
func (r *Results) Append(text []byte, ends []int, failed int) {
	start := 0
	for _, end := range ends {
		r.lines, start = append(r.lines, text[start:end]), end
	}
	r.Failed += failed
}

// Len returns the number of rows.
func (r *Results) Len() int { return len(r.lines) }

// Lines returns the rows' CSV in the file's order.
func (r *Results) Lines() [][]byte { return r.lines }

// Row returns the cells of the row at a place in the present order.
func (r *Results) Row(place int) []string {
	if r.order != nil {
		place = r.order[place]
	}
	cells, _ := csv.NewReader(bytes.NewReader(r.lines[place])).Read() // csvout.AppendRow wrote it
	return cells
}

// Sorted returns the results ordered by a column: numbers, then texts, then empty cells.
func (r *Results) Sorted(column int, falling bool) *Results {
	type key struct {
		rank   int
		number float64
		text   string
	}
	keys, order := make([]key, len(r.lines)), make([]int, len(r.lines))
	var cells []string
	for i, line := range r.lines {
		cells = appendCells(cells[:0], string(line))
		text := strings.Clone(strings.Trim(cells[column], `"`))
		if x, err := number.Parse(text); err == nil {
			keys[i].number = x
		} else if keys[i] = (key{rank: 1, text: strings.ToLower(text)}); text == "" {
			keys[i].rank = 2
		}
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b := &keys[i], &keys[j]
		within := cmp.Or(cmp.Compare(a.number, b.number), strings.Compare(a.text, b.text))
		if falling {
			within = -within
		}
		return cmp.Or(a.rank-b.rank, within, i-j)
	})
	return &Results{r.Failed, r.lines, order}
}
