package batch

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// tally counts the rows of a group that have one kind of warning.
type tally struct {
	kind  int          // see Totals.kinds
	first calc.Message // the warning, as the first of those rows has it
	line  int          // of that row
	rows  int
	sizes []float64 // of each total: the sum of the rows' absolute values
}

// kindsOf returns the kind of each of a row's warnings. Warnings of one kind differ only in their numbers.
func (t *Totals) kindsOf(warnings []calc.Message) []int {
	var kinds []int
	for _, warning := range warnings {
		cause := warning.Cause()
		if _, known := t.kinds[cause]; !known {
			t.kinds[cause] = len(t.kinds)
		}
		kinds = append(kinds, t.kinds[cause])
	}
	return kinds
}

// addWarnings counts a row's warnings in a group.
func (t *Totals) addWarnings(g *group, row Row, warnings []calc.Message, kinds []int) {
	if len(warnings) > 0 {
		g.warned++
	}
	for i, kind := range kinds {
		if slices.Index(kinds, kind) < i {
			continue
		}
		place := slices.IndexFunc(g.tallies, func(other tally) bool { return other.kind == kind })
		if place < 0 {
			place = len(g.tallies)
			g.tallies = append(g.tallies, tally{kind: kind, first: warnings[i], line: row.FileLine(), sizes: make([]float64, len(t.summed))})
		}
		g.tallies[place].rows++
		for k, column := range t.summed {
			if value, ok := row.Value(column); ok {
				g.tallies[place].sizes[k] += math.Abs(value.Number)
			}
		}
	}
}

// Warnings returns one for each kind that the rows have. It counts those rows, and says how much of a total they make.
func (t *Totals) Warnings() []calc.Note { return t.warningsOf(t.all) }

// warningsOf puts first the warnings that concern most of a total.
func (t *Totals) warningsOf(g *group) []calc.Note {
	tallies := slices.Clone(g.tallies)
	slices.SortStableFunc(tallies, func(a, b tally) int {
		_, shareA := t.largestShare(g, a)
		_, shareB := t.largestShare(g, b)
		return cmp.Compare(shareB, shareA)
	})
	var notes []calc.Note
	for _, warned := range tallies {
		rows := calc.Messagef("In %d of %s", warned.rows, calc.CountRows(g.rows))
		if key, share := t.largestShare(g, warned); share > 0 && warned.rows < g.rows {
			rows = calc.Messagef("%s, with %s of %s", rows, calc.Percent.Brief(number.Round(share, 4)), calc.OutputName(key))
		}
		place := "line "
		if warned.rows > 1 {
			place = "the first on line "
		}
		notes = append(notes, calc.NewWarning("%s (%s): %s", rows, place+strconv.Itoa(warned.line), warned.first))
	}
	return notes
}

// largestShare returns the sum of which the rows of a tally make the largest share, and that share.
func (t *Totals) largestShare(g *group, warned tally) (key string, share float64) {
	for k, total := range g.totals {
		if t.weights[k] < 0 && total.lacking == 0 && warned.sizes[k] > share*total.size {
			key, share = t.columns[t.summed[k]].Output.Key, warned.sizes[k]/total.size
		}
	}
	return key, share
}
