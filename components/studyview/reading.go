package studyview

import (
	"cmp"
	"slices"

	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/recipe"
	"bankrisk/internal/tools/study"
)

// Reading is how the tables of one set of files were last understood, and what the user has unfolded of that.
type Reading struct {
	Data      *study.Data // nil until they are read
	In        calc.Values // under which they were
	IsExample bool

	Picked  action.TableChoice // the column or row whose choices are on show; its Position is 0 if there is none
	Pairing string             // the bank that has the menu of names, where those are too many to give each bank one

	unfolded map[int]bool   // by a table's place
	urgency  map[int]int    // the highest that a table has had, so that it keeps its place in the list once it is corrected
	order    []int          // of the tables in that list
	alike    map[string]int // the number of tables, by their headings
	warnings int
	coverage coverageChart
}

// How urgently a table needs the user.
const (
	isFine = iota
	hasWarning
	lacksSomething
	hasQuestion
)

// mostUnfolded is the number of tables whose grids are shown unasked.
const mostUnfolded = 3

// Take shows the tables as they were read under some inputs.
func (r *Reading) Take(data *study.Data, in calc.Values) {
	isFirst := r.Data == nil
	if isFirst {
		r.unfolded, r.urgency = map[int]bool{}, map[int]int{}
	}
	r.Data = data
	r.In = in
	r.order = make([]int, len(data.Tables))
	r.alike = map[string]int{}
	r.warnings = countWarnings(data.Findings)
	opened := 0
	for i := range data.Tables {
		t := &data.Tables[i]
		urgency := urgencyOf(t)
		if urgency >= lacksSomething && opened < mostUnfolded {
			r.unfolded[i] = r.unfolded[i] || urgency > r.urgency[i]
			opened++
		}
		r.order[i] = i
		r.urgency[i] = max(r.urgency[i], urgency)
		r.warnings += countWarnings(t.Findings)
		if TakesChoicesOfOthers(t) {
			r.alike[layout.WithoutDates(t.Headings)]++
		}
	}
	slices.SortStableFunc(r.order, func(a, b int) int { return cmp.Compare(r.urgency[b], r.urgency[a]) })
	if isFirst && (opened == 0 || len(data.Tables) <= mostUnfolded) {
		r.unfoldOneOfEachKind()
	}
	r.coverage = newCoverageChart(data.Set)
}

// unfoldOneOfEachKind shows the grids of the first tables that are read. Of many tables with the same headings it takes one.
func (r *Reading) unfoldOneOfEachKind() {
	seen := map[string]bool{}
	for _, place := range r.order {
		t := r.Table(place)
		if len(r.order) <= mostUnfolded || !t.LeftOut() && !seen[layout.WithoutDates(t.Headings)] && len(seen) < mostUnfolded {
			seen[layout.WithoutDates(t.Headings)], r.unfolded[place] = true, true
		}
	}
}

// TakesChoicesOfOthers reports whether the choices for a table with the same headings can be applied to this one.
func TakesChoicesOfOthers(t *dataset.Table) bool {
	return t.Headings != "" && !t.Found(finding.HiddenSheet)
}

func urgencyOf(t *dataset.Table) int {
	switch {
	case t.Question() != nil:
		return hasQuestion
	case countWarnings(t.Findings) == 0:
		return isFine
	case t.LeftOut():
		return lacksSomething
	}
	return hasWarning
}

func countWarnings(findings []finding.Finding) (count int) {
	for _, f := range findings {
		if f.Warns() && !f.Asks() {
			count++
		}
	}
	return count
}

// Table returns the one at a place, or nil.
func (r *Reading) Table(place int) *dataset.Table {
	if r.Data == nil || place >= len(r.Data.Tables) {
		return nil
	}
	return &r.Data.Tables[place]
}

// IsUnfolded reports whether a table's grid is on show.
func (r *Reading) IsUnfolded(place int) bool {
	return r.unfolded[place]
}

// Fold hides a table's grid, or shows it if it is hidden.
func (r *Reading) Fold(place int) {
	if r.Table(place) != nil {
		r.unfolded[place] = !r.IsUnfolded(place)
	}
}

// Said returns what some sources say of a table, unless that was for other headings.
func Said(sources *recipe.Index, t *dataset.Table) layout.Source {
	said, _ := sources.For(t.Origin).Under(t.Headings)
	return said
}
