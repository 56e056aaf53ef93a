// Package overview draws a study's figures: many groups through time.
package overview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/numeric/rank"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/wording"
)

// What a click on a figure chooses. They are the Keys of its axes.
const (
	PickPeriod = "period"
	PickGroup  = "group"
	PickRow    = "row" // of the group on show
)

// View is a table, and what the user has chosen of it.
type View struct {
	*study.Results
	Declared []calc.Output // like Outputs
	Labels   []string      // of the groups
	Periods  []int
	Period   int
	Output   int
	Chosen   []int // groups; the last is the one on show
	SortBy   int   // an output, or -1 for the groups' own order
	Falling  bool
	Words    wording.Page // for the rows' remarks
	Footnote string       // stands under every saved picture, before the plot's own
}

// Plots returns a figure's plots.
func (v View) Plots(f *calc.Figure) []calc.Plot {
	plots := v.plots(f)
	for i := range plots {
		plots[i].Footnote = strings.TrimSpace(v.Footnote + " " + plots[i].Footnote)
	}
	return plots
}

func (v View) plots(f *calc.Figure) []calc.Plot {
	switch f.View {
	case calc.Map:
		return []calc.Plot{v.heatMap()}
	case calc.Versus:
		return v.versus(slices.Index(v.Outputs, f.Outputs[0]), slices.Index(v.Outputs, f.Outputs[1]))
	case calc.History:
		return []calc.Plot{v.history()}
	default:
		return []calc.Plot{v.bands()}
	}
}

// Medians returns those of some outputs in the period.
func (v View) Medians(outputs []string) *calc.Result {
	result := &calc.Result{Values: map[string]calc.Value{}}
	for _, key := range outputs {
		result.Values[key] = v.Median(v.Period, slices.Index(v.Outputs, key))
	}
	if outputs != nil {
		whose := "that of the only " + v.Group + " with results"
		if count := len(v.Across(v.Period, 0)); count != 1 {
			whose = fmt.Sprintf("the median of %d %ss", count, v.Group)
		}
		result.Notef("Each result is %s, in the period that ends on %s.", whose, cells.FormatDate(float64(v.Period)))
	}
	return result
}

// Ranking returns the groups in the order of SortBy in the period. Those without a value come last.
func (v View) Ranking() []int {
	groups := make([]int, len(v.Parts))
	values := make([]float64, len(v.Parts))
	for group := range groups {
		groups[group] = group
		values[group] = float64(group)
		if v.SortBy >= 0 {
			values[group] = v.at(group, v.Period, v.SortBy)
		}
		if !v.Falling {
			values[group] = -values[group]
		}
	}
	slices.SortStableFunc(groups, func(a, b int) int { return cmp.Compare(values[b], values[a]) }) // NaN is the least
	return groups
}

// Shown returns the group whose history is on show: the last one chosen, or else the ranking's first.
func (v View) Shown() int {
	if len(v.Chosen) > 0 {
		return v.Chosen[len(v.Chosen)-1]
	}
	return v.Ranking()[0]
}

func (v View) at(group, period, output int) float64 {
	if row, found := v.Row(group, period); found {
		return v.Value(group, row, output)
	}
	return math.NaN()
}

func (v View) axis(output int) calc.Axis {
	return calc.Axis{Name: v.Declared[output].FullLabel(), Unit: v.Declared[output].Unit}
}

func (v View) days() []float64 {
	days := make([]float64, len(v.Periods))
	for i, period := range v.Periods {
		days[i] = float64(period)
	}
	return days
}

// timePlot returns a plot through time, with the period marked.
func (v View) timePlot(y calc.Axis, series ...calc.Series) calc.Plot {
	now := calc.AtX("", float64(v.Period))
	now.Current = true
	if len(v.Periods) == 1 { // one point makes no line
		for i := range series {
			series[i].Style = calc.Dots
		}
	}
	return calc.Plot{X: calc.Axis{Name: "Date", Unit: calc.Date, Key: PickPeriod}, Y: y, Series: series, Marks: []calc.Mark{now}}
}

// quantiles returns a series for each of some shares.
func (v View) quantiles(output int, shares ...float64) []calc.Series {
	series := make([]calc.Series, len(shares))
	days := v.days()
	for _, period := range v.Periods {
		across := v.Across(period, output)
		for i, share := range shares {
			series[i].X = days
			series[i].Y = append(series[i].Y, rank.Quantile(across, share))
		}
	}
	return series
}

func (v View) trace(group int) calc.Series {
	s := calc.Series{Name: v.Labels[group], X: v.days()}
	for _, period := range v.Periods {
		value := v.at(group, period, v.Output)
		s.Y = append(s.Y, value)
		s.Bounds = append(s.Bounds, value == calc.Tiny)
	}
	return s
}

func (v View) bands() calc.Plot {
	series := v.quantiles(v.Output, 0.1, 0.9, 0.25, 0.75, 0.5)
	// A band follows its floor.
	outerFloor, outerBand := &series[0], &series[1]
	outerFloor.Name, outerFloor.Style = "10th percentile", calc.Floor
	outerBand.Name, outerBand.Style = "90th percentile", calc.Band
	outerBand.Legend = "Middle 80 % of the " + v.Group + "s"

	innerFloor, innerBand := &series[2], &series[3]
	innerFloor.Name, innerFloor.Style = "Lower quartile", calc.Floor
	innerBand.Name, innerBand.Style = "Upper quartile", calc.Band
	innerBand.Legend = "Middle half of the " + v.Group + "s"

	median := &series[4]
	median.Name = "Median " + v.Group
	for _, group := range v.Chosen {
		series = append(series, v.trace(group))
	}
	return v.timePlot(v.axis(v.Output), series...)
}

// remark returns why a group has no value in a period, or else the warnings about it.
func (v View) remark(group, period int) string {
	part := &v.Parts[group]
	switch row, found := v.Row(group, period); {
	case part.Values == nil || part.Values[v.Output] == nil:
		return "not computed yet"
	case !found:
		return "there is no usable row in this period"
	case math.IsNaN(v.Value(group, row, v.Output)):
		return v.Words.Text(part.RowMessage(row))
	default:
		return v.Words.Text(part.RowWarnings(row))
	}
}

func (v View) history() calc.Plot {
	group := v.Shown()
	median := v.quantiles(v.Output, 0.5)[0]
	own := v.trace(group)
	for _, period := range v.Periods {
		own.Notes = append(own.Notes, v.remark(group, period))
	}
	median.Name, median.Style, median.Muted = "Median "+v.Group, calc.Dashed, true
	plot := v.timePlot(v.axis(v.Output), own, median)
	plot.X.Key = PickRow
	return plot
}

// MapOrder returns the groups in the heat map's rows, from the bottom.
func (v View) MapOrder() []int {
	groups := v.Ranking()
	slices.Reverse(groups)
	return groups
}

func (v View) heatMap() calc.Plot {
	field := &calc.Field{Z: v.axis(v.Output), Flat: true, X: v.days()}
	var names []string
	for i, group := range v.MapOrder() {
		field.Y = append(field.Y, float64(i))
		names = append(names, v.Labels[group])
		for _, period := range v.Periods {
			x := v.at(group, period, v.Output)
			field.Values = append(field.Values, x)
			field.Bounds = append(field.Bounds, x == calc.Tiny)
			field.Notes = append(field.Notes, v.remark(group, period))
		}
	}
	// A few outliers would leave all other cells one colour.
	sorted := slices.DeleteFunc(slices.Clone(field.Values), math.IsNaN)
	slices.Sort(sorted)
	if len(sorted) > 0 {
		field.Z.Min = new(rank.Quantile(sorted, 0.02))
		field.Z.Max = new(rank.Quantile(sorted, 0.98))
	}
	footnote := "A value beyond an end of the scale has the colour of that end."
	if v.SortBy >= 0 {
		footnote += fmt.Sprintf(" The %ss are ordered by “%s” on %s.", v.Group, v.Declared[v.SortBy].Label, cells.FormatDate(float64(v.Period)))
	}
	return calc.Plot{X: calc.Axis{Name: "Date", Unit: calc.Date, Key: PickPeriod}, Y: calc.Axis{Categories: names, Key: PickGroup}, Field: field, Footnote: footnote}
}

func (v View) versus(x, y int) []calc.Plot {
	dots := calc.Series{Name: "One " + v.Group, Style: calc.Dots, Details: calc.Details{Notes: v.Labels}}
	most := 0.0
	var marks []calc.Mark
	for group := range v.Parts {
		a, b := v.at(group, v.Period, x), v.at(group, v.Period, y)
		if math.IsNaN(a + b) {
			a, b = 0, math.NaN()
		} else {
			most = max(most, a, b)
			if slices.Contains(v.Chosen, group) {
				marks = append(marks, calc.At(v.Labels[group], a, b))
			}
		}
		dots.X = append(dots.X, a)
		dots.Y = append(dots.Y, b)
	}
	scatter := calc.Plot{Title: "On " + cells.FormatDate(float64(v.Period)), X: v.axis(x), Y: v.axis(y), Series: []calc.Series{dots}, Marks: marks}
	scatter.Y.Key = PickGroup
	if most > 0 {
		scatter.Series = append(scatter.Series, calc.Series{Name: "Equal", Style: calc.Dashed, Muted: true, X: []float64{0, most}, Y: []float64{0, most}})
	}
	medians := append(v.quantiles(y, 0.5), v.quantiles(x, 0.5)...)
	medians[0].Name, medians[1].Name = v.Declared[y].Label, v.Declared[x].Label
	return []calc.Plot{scatter, calc.Titled("Through time", v.timePlot(calc.Axis{Name: "Median " + v.Group, Unit: v.Declared[y].Unit}, medians...))}
}
