package calctest

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
)

func (p *trial) checkFigure(f *calc.Figure) {
	drawn, err := p.in.Plan(f)
	if err != nil {
		if errors.Is(err, calc.ErrInternal) {
			p.fault("figure %s: %v", f.ID, err)
		}
		p.checkText("figure "+f.ID, calc.MessageOf(err))
		return
	}
	if len(drawn) == 0 {
		p.fault("figure %s has no plot and no reason", f.ID)
	}
	for i, plot := range drawn {
		if flaw := plotFlaw(plot); flaw != "" {
			p.fault("figure %s, plot %d: %s", f.ID, i+1, flaw)
		}
		for _, message := range plotMessages(plot) {
			p.checkText("a note of figure "+f.ID, message)
		}
	}
}

// plotFlaw says what keeps a plot from being drawn, if anything. A NaN among values is a gap.
func plotFlaw(plot calc.Plot) string {
	infinite := func(x float64) bool { return math.IsInf(x, 0) }
	finite := func(x float64) bool { return !math.IsNaN(x) && !infinite(x) }
	places := []*float64{plot.X.Min, plot.X.Max, plot.Y.Min, plot.Y.Max}
	for _, mark := range plot.Marks {
		places = append(places, mark.X, mark.Y, mark.Z)
	}
	if slices.ContainsFunc(places, func(x *float64) bool { return x != nil && !finite(*x) }) {
		return "a mark or an axis limit is not finite"
	}

	shows := false
	for _, s := range plot.Series {
		if len(s.X) != len(s.Y) || slices.ContainsFunc(s.X, infinite) || slices.ContainsFunc(s.Y, infinite) {
			return fmt.Sprintf("series %q is infinite somewhere, or its X and Y differ in length", s.Name)
		}
		for i := range s.X {
			shows = shows || finite(s.X[i]) && finite(s.Y[i])
		}
		shows = shows || s.Sweep != nil
	}
	if f := plot.Field; f != nil {
		if len(f.Values) != len(f.X)*len(f.Y) || slices.ContainsFunc(f.Values, infinite) {
			return "the field is infinite somewhere, or does not fill its grid"
		}
		shows = shows || f.Sweep != nil || slices.ContainsFunc(f.Values, finite)
	}
	if plot.Table != nil {
		for _, row := range plot.Table.Rows {
			if len(row) != len(plot.Table.Columns) || slices.ContainsFunc(row, func(v calc.Value) bool { return v.Missing == calc.NotFinite }) {
				return "a row of the table is not finite, or does not fit the columns"
			}
			shows = true
		}
	}
	if !shows && plot.Absent == "" {
		return "it is blank"
	}
	return ""
}
