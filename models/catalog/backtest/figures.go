package backtest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/tools/thesis"
)

func figures() []calc.Figure {
	const exempt = "statistics of the user's rows, for several measures"
	unlessOnlySpreads := calc.AnyOf(hasFailures(), calc.Empty(scores.KeySpreads))
	return []calc.Figure{
		{
			ID: "curves", Title: "Failures caught", Draw: drawing((*analysis).curves), Exempt: exempt, When: unlessOnlySpreads,
			Caption: "Flag the riskiest rows first, and count the failing rows that are caught. The nearer a curve comes to the top left corner, the better its measure.",
		},
		{
			ID: "deciles", Title: "Failures by decile", Draw: drawing((*analysis).deciles), Exempt: exempt, When: unlessOnlySpreads,
			Caption: "Each month's rows are sorted into tenths. A good measure has its failures in the first of them.",
		},
		{
			ID: "before", Title: "Before failure", Draw: drawing((*analysis).beforeFailure), Exempt: exempt, When: unlessOnlySpreads,
			Caption: "The survivors are the banks that never fail. They are taken in the same calendar months as the failed banks, so a crisis moves both.",
		},
		{
			ID: "horizon", Title: "How far ahead", Draw: drawing((*analysis).horizons), Exempt: exempt, When: unlessOnlySpreads,
			Caption: "Each horizon has its own sample, since rows whose horizon ends after the last known date are left out. A random ranking has an area of 0.5.",
		},
		{
			ID: "spreads", Title: "Against spreads", Draw: drawing((*analysis).againstSpreads), Exempt: exempt,
			Caption: "A rank correlation of 1 means that the measure puts the month's banks in the same order as their spreads do.",
		},
	}
}

// drawing returns the Draw of a figure that is drawn from the analysis.
func drawing(draw func(*analysis) []calc.Plot) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		a, err := analyse(in)
		if err != nil {
			return nil, err
		}
		plots := draw(a)
		if !isExample(in) {
			return plots, nil
		}
		for i := range plots {
			plots[i].Footnote = "Simulated data. Merton's model generated it, and so has an unfair advantage."
		}
		return plots, nil
	}
}

func absent(reason string) []calc.Plot { return []calc.Plot{{Absent: reason}} }

const (
	needsFailures = "This figure needs failing rows and other rows. See “Against spreads”."
	needsDates    = "This figure needs the dates of the failures, which a column of yes and no does not give."
)

// pair returns the baseline and the measure shown, or the baseline alone if they are one.
func (a *analysis) pair() []*measure { return slices.Compact([]*measure{a.baseline(), a.focus}) }

// drawn returns the measures of a chart of lines, and says if those are not all. It leaves out one whose line would hide another's.
func (a *analysis) drawn() (measures []*measure, remark string) {
	const most = 5
	measures = a.pair()
	var remarks []string
	for _, m := range a.measures {
		if len(measures) == most || slices.Contains(measures, m) {
			continue
		}
		if twin := slices.IndexFunc(measures, func(other *measure) bool { return haveEqualResults(m, other) }); twin >= 0 {
			remarks = append(remarks, fmt.Sprintf("“%s” has the same results as “%s”.", m.name, measures[twin].name))
			continue
		}
		measures = append(measures, m)
	}
	if len(measures)+len(remarks) < len(a.measures) {
		remarks = append(remarks, fmt.Sprintf("It shows %d of the %d measures: the baseline, the measure shown, and the next in the list.", len(measures), len(a.measures)))
	}
	return measures, strings.Join(remarks, " ")
}

// haveEqualResults reports whether nothing tells two measures apart, as with a distance and its default probability.
func haveEqualResults(m, other *measure) bool {
	isEqual := func(x, y float64) bool { return cmp.Compare(x, y) == 0 } // also for NaN
	return m.area.AUC == other.area.AUC && m.deciles == other.deciles && slices.EqualFunc(m.monthly, other.monthly, isEqual)
}

func shareAxis(name string) calc.Axis {
	return calc.Axis{Name: name, Unit: calc.Percent, Min: new(0.0), Max: new(1.0)}
}

func (a *analysis) curves() []calc.Plot {
	if !a.isJudged {
		return absent(needsFailures)
	}
	const step = 0.002 // about a pixel
	measures, remark := a.drawn()
	roc := calc.Plot{Title: "ROC curve", X: shareAxis("False positives: other rows flagged"), Y: shareAxis("True positives: failing rows flagged"), Remark: remark}
	accuracy := calc.Plot{Title: "Accuracy curve", X: shareAxis("All rows flagged"), Y: roc.Y}
	failing, other := float64(a.count.Failing), float64(a.count.Other)
	for _, m := range measures {
		onROC := calc.Series{Name: m.name, Legend: fmt.Sprintf("%s (area %.3f)", m.name, m.area.AUC)}
		onAccuracy := calc.Series{Name: m.name}
		for _, flagged := range a.sample.By(m.ranking).Curve(step) {
			caught := float64(flagged.Failing) / failing
			onROC.X = append(onROC.X, float64(flagged.Other)/other)
			onROC.Y = append(onROC.Y, caught)
			onAccuracy.X = append(onAccuracy.X, float64(flagged.Rows())/(failing+other))
			onAccuracy.Y = append(onAccuracy.Y, caught)
		}
		roc.Series = append(roc.Series, onROC)
		accuracy.Series = append(accuracy.Series, onAccuracy)
	}
	chance := calc.Series{Name: "Chance", Style: calc.Dashed, Muted: true, X: []float64{0, 1}, Y: []float64{0, 1}}
	perfect := calc.Series{Name: "Perfect foresight", Style: calc.Thin, Muted: true, X: []float64{0, failing / (failing + other), 1}, Y: []float64{0, 1, 1}}
	roc.Series = append(roc.Series, chance)
	accuracy.Series = append(accuracy.Series, chance, perfect)
	return []calc.Plot{roc, accuracy}
}

func (a *analysis) deciles() []calc.Plot {
	if !a.isJudged {
		return absent(needsFailures)
	}
	plot := calc.Plot{
		X: calc.Axis{Name: "Decile, from the riskiest"}, Y: calc.Axis{Name: "Rows that are failing", Unit: calc.Percent},
		Marks: []calc.Mark{calc.AtY("All rows", float64(a.count.Failing)/float64(a.count.Rows()))},
	}
	for decile := range 10 {
		plot.X.Categories = append(plot.X.Categories, strconv.Itoa(decile+1))
	}
	for _, m := range a.pair() {
		bars := calc.Series{Name: m.name, Style: calc.Bars}
		for decile, d := range m.deciles {
			bars.X = append(bars.X, float64(decile))
			bars.Y = append(bars.Y, d.Failing/d.Rows)
		}
		plot.Series = append(plot.Series, bars)
	}
	return []calc.Plot{plot}
}

func (a *analysis) horizons() []calc.Plot {
	switch {
	case !a.isJudged:
		return absent(needsFailures)
	case a.failures == nil:
		return absent(needsDates)
	}
	months := []int{1, 2, 3, 6, 9, 12, 15, 18, 21, 24, 30, 36, a.in.Int("horizon")}
	months = slices.Compact(slices.Sorted(slices.Values(months)))
	measures, remark := a.drawn()
	lines := make([]calc.Series, len(measures))
	low := calc.Series{Name: a.focus.name + ", lower end", Like: a.focus.name, Style: calc.Floor}
	high := calc.Series{Name: a.focus.name + ", upper end", Like: a.focus.name, Style: calc.Band, Legend: a.focus.name + ": 95 % interval"}
	for _, horizon := range months {
		sample := a.sampleAt(horizon, &leftOut{})
		if count := sample.Count(); count.Failing == 0 || count.Other == 0 {
			continue
		}
		for i, m := range measures {
			area := sample.By(m.ranking).Area()
			lines[i].Name = m.name
			lines[i].X = append(lines[i].X, float64(horizon))
			lines[i].Y = append(lines[i].Y, area.AUC)
			if m == a.focus {
				low.X, low.Y = lines[i].X, append(low.Y, max(area.AUC-interval*area.SE(), 0))
				high.X, high.Y = lines[i].X, append(high.Y, min(area.AUC+interval*area.SE(), 1))
			}
		}
	}
	if _, known := meanOf(low.Y); known > 1 {
		lines = append(lines, low, high)
	}
	now := calc.AtX("Yours", a.in.Float("horizon"))
	now.Current = true
	return []calc.Plot{{
		X: calc.Axis{Name: "Horizon, in months"}, Y: calc.Axis{Name: "Area under the ROC curve"}, Series: dotsIfAlone(lines), Marks: []calc.Mark{now}, Remark: remark,
	}}
}

// dotsIfAlone draws as a dot each line that has one point.
func dotsIfAlone(lines []calc.Series) []calc.Series {
	for i := range lines {
		if _, points := meanOf(lines[i].Y); points == 1 {
			lines[i].Style = calc.Dots
		}
	}
	return lines
}

func (a *analysis) againstSpreads() []calc.Plot {
	if a.spreads == nil {
		return absent("This figure needs the spreads of five banks or more.")
	}
	const mostDots = 3000
	s, m := a.spreads, a.focus
	stride := (s.rows + mostDots - 1) / mostDots
	dots := calc.Series{Name: "A bank on one date", Style: calc.Dots}
	seen := 0
	for row, isQuoted := range s.quoted {
		if !isQuoted {
			continue
		}
		if seen%stride == 0 {
			dots.X = append(dots.X, m.values[row])
			dots.Y = append(dots.Y, s.values[row])
		}
		seen++
	}
	scatter := calc.Plot{Title: "All dates", X: calc.Axis{Name: m.name}, Y: calc.Axis{Name: s.name, Log: slices.Min(dots.Y) > 0}, Series: []calc.Series{dots}}
	if stride > 1 {
		scatter.Remark = fmt.Sprintf("It shows one in %d of the %s.", stride, thesis.Counted(s.rows, "row"))
	}

	measures, remark := a.drawn()
	monthly := calc.Plot{Title: "Month by month", X: calc.Axis{Name: "Date", Unit: calc.Date}, Y: calc.Axis{Name: "Rank correlation with the spreads"}, Remark: remark}
	for _, m := range measures {
		line := calc.Series{Name: m.name}
		for month, correlation := range m.monthly {
			if !math.IsNaN(correlation) {
				monthEnd := calendar.FirstDay(a.firstMonth+month+1) - 1
				line.X = append(line.X, float64(monthEnd))
				line.Y = append(line.Y, correlation)
			}
		}
		monthly.Series = append(monthly.Series, line)
	}
	monthly.Series = dotsIfAlone(monthly.Series)
	return []calc.Plot{scatter, monthly}
}
