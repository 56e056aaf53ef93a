package observe

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
)

// Joiner puts the contents of a table's pieces together.
type Joiner struct {
	Content
	banks   map[[2]string]int // the places of these in Content
	tallies map[layout.Reading]int
	common  map[int]int // by tally
	days    map[int]bool
	dates   map[string]bool
}

// Add takes the next piece, which the caller must not use afterwards.
func (j *Joiner) Add(piece Content) {
	if j.banks == nil {
		j.banks = map[[2]string]int{}
		j.tallies = map[layout.Reading]int{}
		j.common = map[int]int{}
		j.days = map[int]bool{}
		j.dates = map[string]bool{}
	}
	places := make([]int, len(piece.Tallies))
	for i, t := range piece.Tallies {
		places[i] = j.addTally(t)
	}
	for _, b := range piece.Banks {
		for i := range b.Series {
			b.Series[i].Tally = places[b.Series[i].Tally]
		}
		if at, known := j.banks[b.key()]; known {
			j.Banks[at].extend(b)
		} else {
			j.banks[b.key()], j.Banks = len(j.Banks), append(j.Banks, b)
		}
	}
	for _, s := range piece.Common {
		s.Tally = places[s.Tally]
		if at, known := j.common[s.Tally]; known {
			j.Common[at].extend(s)
		} else {
			j.common[s.Tally], j.Common = len(j.Common), append(j.Common, s)
		}
	}
	j.addDates(piece)
	for _, skip := range piece.Skipped {
		skip.Line += j.Lines
		j.Skipped = calc.AddSkips(j.Skipped, skip)
	}
	if j.Garbled == nil {
		j.Garbled = piece.Garbled
	}
	j.Links, j.Times = append(j.Links, piece.Links...), append(j.Times, piece.Times...)
	j.Rows, j.Lines = j.Rows+piece.Rows, j.Lines+piece.Lines
}

func (j *Joiner) addDates(piece Content) {
	for _, day := range piece.Days {
		if !j.days[day] {
			j.days[day], j.Days = true, append(j.Days, day)
		}
	}
	for _, cell := range piece.Dates {
		if !j.dates[cell.Text] {
			j.dates[cell.Text], j.Dates = true, append(j.Dates, j.moved(cell))
		}
	}
}

// moved returns a cell of the next piece with its line in the whole table.
func (j *Joiner) moved(cell finding.Cell) finding.Cell {
	if cell.Line > 0 {
		cell.Line += j.Lines
	}
	return cell
}

// addTally returns the place of the tally to which it has added.
func (j *Joiner) addTally(more Tally) int {
	at, known := j.tallies[more.Reading]
	if !known {
		at, j.tallies[more.Reading] = len(j.Tallies), len(j.Tallies)
		j.Tallies = append(j.Tallies, Tally{Reading: more.Reading, Mark: more.Mark, MarkGiven: more.MarkGiven})
	}
	t := &j.Tallies[at]
	add := func(sample *Sample, more Sample) {
		sample.Count += more.Count
		sample.Size += more.Size
		sample.First = cmp.Or(sample.First, j.moved(more.First))
	}
	add(&t.Bare, more.Bare)
	add(&t.Marked, more.Marked)
	add(&t.Empty, more.Empty)
	add(&t.Bad, more.Bad)
	add(&t.Negative, more.Negative)
	t.Fault, t.Shown = cmp.Or(t.Fault, more.Fault), t.Shown|more.Shown
	if t.prefersAmbiguous(more.Ambiguous.Text) {
		t.Ambiguous = j.moved(more.Ambiguous)
	}
	return at
}

// prefersAmbiguous reports whether an ambiguous cell should replace the one that the tally has.
func (t *Tally) prefersAmbiguous(cell string) bool {
	return t.Ambiguous.Text == "" || strings.Contains(cell, ",") && !strings.Contains(t.Ambiguous.Text, ",")
}

// extend adds more rows of the bank.
func (b *Bank) extend(more Bank) {
	for _, id := range more.IDs {
		b.addID(id)
	}
	for _, s := range more.Series {
		if i := slices.IndexFunc(b.Series, func(own Series) bool { return own.Tally == s.Tally }); i >= 0 {
			b.Series[i].extend(s)
		} else {
			b.Series = append(b.Series, s)
		}
	}
	b.LateSundays, b.LateFridays = b.LateSundays+more.LateSundays, b.LateFridays+more.LateFridays
}
