package summary

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/numeric/rank"
	"bankrisk/internal/tools/thesis"
)

func yearOf(day int) int { return calendar.MonthOf(day) / 12 }

func (s *sample) years() calc.Exhibit {
	type tally struct{ banks, entering, leaving, rows int }
	years, all := map[int]*tally{}, tally{rows: len(s.days)}
	lastMonth := 0
	for _, day := range s.days {
		lastMonth = max(lastMonth, calendar.MonthOf(day))
	}
	for row, day := range s.days {
		year := yearOf(day)
		if years[year] == nil {
			years[year] = &tally{}
		}
		t := years[year]
		t.rows++
		isFirst := row == 0 || s.banks[row-1] != s.banks[row]
		isLast := row == len(s.days)-1 || s.banks[row+1] != s.banks[row]
		if isFirst || yearOf(s.days[row-1]) != year {
			t.banks++
		}
		if isFirst {
			t.entering++
			all.entering++
			all.banks++
		}
		if isLast && calendar.MonthOf(day) < lastMonth {
			t.leaving++
			all.leaving++
		}
	}

	table := calc.Exhibit{
		ID: "sample", Title: "The sample by year", Headings: []string{"Year", "Banks", "Entering", "Leaving", "Observations"},
		Notes: []string{s.rowNote(), "A bank enters in the year of its first result. It leaves in the year of its last result, unless that result is in the sample's last month."},
	}
	add := func(name string, t tally) {
		table.Rows = append(table.Rows, []calc.Entry{thesis.Text(name), thesis.Count(t.banks), thesis.Count(t.entering), thesis.Count(t.leaving), thesis.Count(t.rows)})
	}
	for _, year := range slices.Sorted(maps.Keys(years)) {
		add(strconv.Itoa(year), *years[year])
	}
	add("All", all)
	table.HasTotal = true
	return table
}

// moments gathers the mean and the variance of some numbers, by Welford's update. It leaves out NaN.
type moments struct {
	count            int
	average, squares float64
}

func momentsOf(values []float64) (m moments) {
	for _, x := range values {
		m.add(x)
	}
	return m
}

func (m *moments) add(x float64) {
	if math.IsNaN(x) {
		return
	}
	m.count++
	deviation := x - m.average
	m.average += deviation / float64(m.count)
	m.squares += deviation * (x - m.average)
}

func (m *moments) mean() float64 {
	if m.count == 0 {
		return math.NaN()
	}
	return m.average
}

func (m *moments) standardDeviation() float64 {
	if m.count < 2 {
		return math.NaN()
	}
	return math.Sqrt(m.squares / float64(m.count-1))
}

// decimals returns those with which a variable is printed in every table.
// They suit its mean size. A skewed one gets up to two more, so that its median does not read as zero.
func (v variable) decimals() int {
	var sizes []float64
	for _, x := range v.values {
		if !math.IsNaN(x) {
			sizes = append(sizes, math.Abs(x))
		}
	}
	slices.Sort(sizes)
	all := momentsOf(sizes)
	ofMean := thesis.DecimalsFor(all.mean())
	ofMedian := thesis.DecimalsFor(rank.Quantile(sizes, 0.5))
	return min(max(ofMean, ofMedian-1), ofMean+2)
}

func (s *sample) statistics() calc.Exhibit {
	table := calc.Exhibit{
		ID: "summary", Title: "Summary statistics",
		Headings: []string{"Measure", "Obs.", "Mean", "Std. dev.", "Min.", "Lower quartile", "Median", "Upper quartile", "Max."},
		Notes:    slices.Concat([]string{s.rowNote(), "No value is trimmed or winsorised."}, s.unitNotes()),
	}
	for _, v := range s.variables {
		sorted := slices.DeleteFunc(slices.Clone(v.values), math.IsNaN)
		slices.Sort(sorted)
		m, decimals := momentsOf(sorted), v.decimals()
		row := []calc.Entry{thesis.Text(v.heading()), thesis.Count(m.count), thesis.Number(m.mean(), decimals), thesis.Number(m.standardDeviation(), decimals)}
		for _, share := range []float64{0, 0.25, 0.5, 0.75, 1} {
			row = append(row, thesis.Number(rank.Quantile(sorted, share), decimals))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (s *sample) correlations() calc.Exhibit {
	table := calc.Exhibit{
		ID: "correlations", Title: "Correlations between the measures", Headings: []string{"Measure"},
		Notes: []string{"Pearson's correlations are below the diagonal, and Spearman's rank correlations above it.", "Each correlation uses the observations that have both measures.", s.rowNote()},
	}
	orders := make([]rank.Order, len(s.variables))
	for i, v := range s.variables {
		orders[i] = rank.Of(v.values)
	}
	for i, v := range s.variables {
		place := "(" + strconv.Itoa(i+1) + ")"
		table.Headings = append(table.Headings, place)
		row := []calc.Entry{thesis.Text(place + " " + v.Label)}
		for j, other := range s.variables {
			x, y := v.values, other.values
			if j > i {
				both := groupOfBoth(x, y)
				x, y = orders[i].Within(both, 1), orders[j].Within(both, 1)
			}
			row = append(row, thesis.Number(correlation(x, y), 2))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// groupOfBoth puts the rows that have both values into the group 0, and the others into none.
func groupOfBoth(x, y []float64) []int32 {
	groups := make([]int32, len(x))
	for row := range groups {
		if math.IsNaN(x[row]) || math.IsNaN(y[row]) {
			groups[row] = -1
		}
	}
	return groups
}

func correlation(x, y []float64) float64 {
	var c rank.Correlation
	for row := range x {
		if !math.IsNaN(x[row]) && !math.IsNaN(y[row]) {
			c.Add(x[row], y[row])
		}
	}
	return c.Value()
}
