package curvetable

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// This file chooses one curve among a table's series.

// keepSeries keeps the points whose heading, or a cell in whose row, is the text of the option Series. Failing that, a part of one will do.
func (r *reader) keepSeries(points []point) ([]point, error) {
	wanted := strings.ToLower(strings.TrimSpace(r.options.Series))
	if wanted == "" {
		return points, nil
	}
	for _, matches := range []func(text, wanted string) bool{strings.EqualFold, strings.Contains} {
		var kept []point
		for _, p := range points {
			inRow := func(index int) bool { return matches(strings.ToLower(r.table.Cell(p.row, index)), wanted) }
			if matches(strings.ToLower(r.table.Header[p.column.Index]), wanted) || slices.ContainsFunc(r.texts, inRow) {
				kept = append(kept, p)
			}
		}
		if kept != nil {
			return kept, nil
		}
	}
	return nil, calc.Refuse(KeySeries, "must be a text in a heading or a cell of the curve's table, whose columns are %s", r.table.Headings())
}

// keepKind keeps the zero rates if there are any, and otherwise the par yields. With the option WantsPar it is the other way round.
// Rates of no stated kind go with the par yields, as deposits do with swaps.
func (r *reader) keepKind(points []point) ([]point, error) {
	var zero, par []point
	for _, p := range points {
		switch p.label.kind {
		case vocabulary.ZeroRate:
			zero = append(zero, p)
		case vocabulary.ParRate, vocabulary.UnstatedRate:
			par = append(par, p)
		case vocabulary.ForwardRate, vocabulary.DiscountFactor:
		}
	}
	kept := zero
	if zero == nil || r.options.WantsPar && par != nil {
		kept = r.dropRivalKind(par)
	}
	if kept == nil {
		what := "forward rates"
		if points[0].label.kind == vocabulary.DiscountFactor {
			what = "discount factors"
		}
		return nil, calc.Refuse(calc.KeyFile, "has only %s, as %s says. A curve needs zero rates or par yields", what, points[0].label.source)
	}
	stated := slices.MaxFunc(kept, func(a, b point) int { return cmp.Compare(a.label.kind, b.label.kind) })
	r.Kind, r.KindSource = stated.label.kind, stated.label.source
	return kept, nil
}

// dropRivalKind keeps either the par yields or the rates of no stated kind, if the two share a tenor. They are then two curves, and the one with more points counts.
func (r *reader) dropRivalKind(points []point) []point {
	stated, areRivals := 0, false
	for i, p := range points {
		areRivals = areRivals || i > 0 && comparePoints(points[i-1], p) == 0 && points[i-1].label.kind != p.label.kind
		if p.label.kind == vocabulary.ParRate {
			stated++
		}
	}
	if !areRivals {
		return points
	}
	isLeftOut := func(p point) bool { return (p.label.kind == vocabulary.ParRate) != (2*stated >= len(points)) }
	first := points[slices.IndexFunc(points, isLeftOut)]
	r.Notes = append(r.Notes, calc.NewWarning("The curve's table has two series for some tenors. The series with %s is not used.%s", r.table.Place(first.row, first.column), adviseOtherSeries))
	return slices.DeleteFunc(points, isLeftOut)
}

var adviseOtherSeries = calc.Advise(" To choose another series, give a text from its headings under %s.", calc.InputName(KeySeries))

// keepFamily keeps the largest family of a wide table's columns, and warns of the others: "5Y TIPS" is no point of the curve "1Y", "2Y", "10Y".
// Plain tenors win a tie. Any other tie is refused.
func (r *reader) keepFamily(points []point) ([]point, error) {
	columns := map[string][]int{} // by family
	for _, p := range points {
		if !slices.Contains(columns[p.label.family], p.column.Index) {
			columns[p.label.family] = append(columns[p.label.family], p.column.Index)
		}
	}
	if len(columns) == 1 {
		return points, nil
	}
	families := slices.SortedFunc(maps.Keys(columns), func(a, b string) int { return cmp.Or(len(columns[b])-len(columns[a]), cmp.Compare(a, b)) })
	best := families[0]
	var others []string
	for _, family := range families[1:] {
		for _, index := range columns[family] {
			others = append(others, r.table.Header[index])
		}
	}
	first := r.table.Header[columns[best][0]]
	if best != "" && len(columns[families[1]]) == len(columns[best]) {
		return nil, calc.Refuse(calc.KeyFile, "has several curves, as the columns %s and %s show%s", calc.Quote(first), calc.Quote(others[0]), adviseSeries(first))
	}
	r.Notes = append(r.Notes, calc.NewWarning("These columns seem to belong to another curve, and are not used: %s.%s", calc.Quoted(others, 6), adviseOtherSeries))
	return slices.DeleteFunc(points, func(p point) bool { return p.label.family != best }), nil
}
