package summary

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/thesis"
)

// Periods are those by which means can be taken. The first is the default.
var Periods = []string{"year", "quarter", "month"}

// Grouping says how the rows are grouped for their means. It has one of its fields.
type Grouping struct {
	Period string // one of Periods
	Starts []int  // the days on which new periods start, rising
	Column string // the heading of one in the user's files
}

// GroupingOf returns that of some inputs.
func GroupingOf(in calc.Values) (Grouping, error) {
	text := cmp.Or(strings.TrimSpace(in.Text(study.KeyGroupBy)), Periods[0])
	if slices.Contains(Periods, strings.ToLower(text)) {
		return Grouping{Period: strings.ToLower(text)}, nil
	}
	entries := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' })
	if entries == nil || !cells.IsDate(strings.TrimSpace(entries[0])) {
		return Grouping{Column: text}, nil
	}
	var starts []int
	for _, entry := range entries {
		day, isDate := cells.ParseDate(strings.TrimSpace(entry))
		if !isDate || !cells.IsDigits(strings.TrimSpace(entry)[:4]) || strings.ContainsAny(entry, "qQhH") { // a quarter stands for its last day
			return Grouping{}, calc.NewRefusal(study.KeyGroupBy, text, "has %s among its dates; write each as in 2007-07-01, the first day of a period", calc.Quote(strings.TrimSpace(entry)))
		}
		starts = append(starts, int(day))
	}
	return Grouping{Starts: slices.Compact(slices.Sorted(slices.Values(starts)))}, nil
}

// group is one row of the table of means.
type group struct {
	place int
	name  string
}

// compareGroups sorts by place, and then by name. Names that are numbers come first, by their value.
func compareGroups(a, b group) int {
	valueOf := func(name string) float64 {
		if x, err := strconv.ParseFloat(name, 64); err == nil {
			return x
		}
		return math.Inf(1)
	}
	return cmp.Or(cmp.Compare(a.place, b.place), cmp.Compare(valueOf(a.name), valueOf(b.name)),
		cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)))
}

// of returns the group of a bank's row.
func (g Grouping) of(memberships []study.Membership, day int) group {
	month := calendar.MonthOf(day)
	switch {
	case g.Column != "" && memberships == nil:
		return group{1, "No group"}
	case g.Column != "":
		return group{0, study.GroupAt(memberships, day)}
	case g.Starts != nil:
		begun, _ := slices.BinarySearch(g.Starts, day+1)
		return group{begun, g.spanName(begun)}
	case g.Period == "month":
		return group{month, fmt.Sprintf("%d-%02d", month/12, month%12+1)}
	case g.Period == "quarter":
		return group{month / 3, fmt.Sprintf("%d Q%d", month/12, month%12/3+1)}
	}
	return group{month / 12, strconv.Itoa(month / 12)}
}

// spanName names the time after some of the Starts have passed.
func (g Grouping) spanName(begun int) string {
	switch begun {
	case 0:
		return "Before " + calendar.Format(g.Starts[0])
	case len(g.Starts):
		return "From " + calendar.Format(g.Starts[begun-1])
	}
	return calendar.Format(g.Starts[begun-1]) + " to " + calendar.Format(g.Starts[begun]-1)
}

// groupTally gathers the rows of a group.
type groupTally struct {
	rows, banks int
	lastBank    int // from 1
	variables   []moments
}

func (t *groupTally) add(s *sample, row int) {
	if t.variables == nil {
		t.variables = make([]moments, len(s.variables))
	}
	t.rows++
	if t.lastBank != s.banks[row]+1 {
		t.banks++
		t.lastBank = s.banks[row] + 1
	}
	for i, v := range s.variables {
		t.variables[i].add(v.values[row])
	}
}

func (s *sample) means(g Grouping) calc.Exhibit {
	groups := map[group]*groupTally{}
	all := &groupTally{variables: make([]moments, len(s.variables))}
	for row, day := range s.days {
		var memberships []study.Membership
		if s.request.Memberships != nil {
			memberships = s.request.Memberships[s.banks[row]]
		}
		own := g.of(memberships, day)
		if groups[own] == nil {
			groups[own] = &groupTally{}
		}
		groups[own].add(s, row)
		all.add(s, row)
	}

	by := cmp.Or(g.Column, g.Period, "period")
	table := calc.Exhibit{
		ID: "means", Title: "Means by " + by, Headings: []string{cmp.Or(g.Column, strings.ToUpper(by[:1])+by[1:]), "Banks", "Obs."},
		Notes: slices.Concat([]string{s.rowNote(), "Each mean is over the observations that have the measure, with equal weights."}, s.unitNotes()),
	}
	if slices.ContainsFunc(s.request.Memberships, func(own []study.Membership) bool { return len(own) > 1 }) {
		table.Notes = append(table.Notes, "Some banks are in several groups. An observation belongs to the group in the bank's latest row up to the observation's date. If the table of groups has no dates, the bank's last row counts.")
	}
	if names := s.banksWithoutGroup(); names != nil {
		table.Notes = append(table.Notes, "No row of the files gives a group to "+calc.Quoted(names, 10)+".")
	}
	decimals := make([]int, len(s.variables))
	for i, v := range s.variables {
		table.Headings = append(table.Headings, v.heading())
		decimals[i] = v.decimals()
	}
	add := func(name string, t *groupTally) {
		row := []calc.Entry{thesis.Text(name), thesis.Count(t.banks), thesis.Count(t.rows)}
		for i := range t.variables {
			row = append(row, thesis.Number(t.variables[i].mean(), decimals[i]))
		}
		table.Rows = append(table.Rows, row)
	}
	for _, own := range slices.SortedFunc(maps.Keys(groups), compareGroups) {
		add(own.name, groups[own])
	}
	add("All", all)
	table.HasTotal = true
	return table
}

// banksWithoutGroup returns the names of the sample's, if the means are by a column.
func (s *sample) banksWithoutGroup() (names []string) {
	for _, bank := range slices.Compact(slices.Clone(s.banks)) {
		if s.request.Memberships != nil && s.request.Memberships[bank] == nil {
			names = append(names, s.request.Results.Names[bank])
		}
	}
	return names
}
