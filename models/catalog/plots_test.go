package catalog

import (
	"math"
	"slices"
	"testing"

	"bankrisk/internal/calc"
)

// drawn returns the plots of a figure with their sweeps computed, at fewer points than a page takes.
func drawn(t *testing.T, in calc.Values, id string) ([]calc.Plot, error) {
	t.Helper()
	plots, err := in.Plan(in.Calculator().Figure(id))
	for _, p := range plots {
		if f := p.Field; f != nil && f.Sweep != nil {
			f.X, f.Y, f.Values, f.Details = swept(t, in, *f.Sweep, 7)
		}
		for i := range p.Series {
			if s := &p.Series[i]; s.Sweep != nil && s.Source.Cases == nil {
				s.X, _, s.Y, s.Details = swept(t, in, *s.Sweep, 13)
			}
		}
	}
	return plots, err
}

func swept(t *testing.T, in calc.Values, s calc.Sweep, points int) (x, y, values []float64, details calc.Details) {
	t.Helper()
	in, err := in.WithQuery(s.Set)
	if err != nil {
		t.Fatal(err)
	}
	s.X.N, s.Y.N = min(s.X.N, points), min(s.Y.N, points)
	grid := in.Grid(s.X, s.Y, calc.Request{Outputs: []string{s.Output}, Draft: true})
	for cell := range grid.Len() {
		v := calc.Value{Number: math.NaN()}
		if result, err := grid.Evaluate(cell); err == nil && result.Values[s.Output].Missing == "" {
			v = result.Values[s.Output]
		}
		if v.Bound { // it stands for anything from 0 up to its number
			v.Number, v.SE = v.Number/2, v.Number/2
		}
		values, details.SE = append(values, v.Number), append(details.SE, v.SE)
	}
	return grid.X, grid.Y, values, details
}

// curve is the points of a series, or of a line across a surface, that have values.
type curve struct{ x, y, se []float64 }

func curveOf(s calc.Series) (c curve) {
	for i, y := range s.Y {
		if math.IsNaN(y) {
			continue
		}
		se := 0.0
		if s.SE != nil {
			se = s.SE[i]
		}
		c.x, c.y, c.se = append(c.x, s.X[i]), append(c.y, y), append(c.se, se)
	}
	return c
}

// rowsOf returns the lines along a surface's first axis, and columnsOf those along its second.
func rowsOf(f *calc.Field) (rows []curve) {
	for j := range f.Y {
		from, to := j*len(f.X), (j+1)*len(f.X)
		rows = append(rows, curveOf(calc.Series{X: f.X, Y: f.Values[from:to], Details: calc.Details{SE: errorsOf(f)[from:to]}}))
	}
	return rows
}

func columnsOf(f *calc.Field) (columns []curve) {
	for i := range f.X {
		s := calc.Series{X: f.Y}
		for cell := i; cell < len(f.Values); cell += len(f.X) {
			s.Y, s.SE = append(s.Y, f.Values[cell]), append(s.SE, errorsOf(f)[cell])
		}
		columns = append(columns, curveOf(s))
	}
	return columns
}

func errorsOf(f *calc.Field) []float64 {
	if f.SE == nil {
		return make([]float64, len(f.Values))
	}
	return f.SE
}

func (c curve) first() float64 { return c.y[0] }
func (c curve) last() float64  { return c.y[len(c.y)-1] }
func (c curve) top() float64   { return slices.Max(c.y) }

// atMost reports whether one value is no higher than another, but for sampling error and rounding.
func atMost(a, aSE, b, bSE float64) bool { return a <= b+3*math.Hypot(aSE, bSE)+1e-9*math.Abs(b)+1e-15 }

// neverFalls and neverRises need at least two points.
func (c curve) neverFalls() bool {
	for i := 1; i < len(c.y); i++ {
		if !atMost(c.y[i-1], c.se[i-1], c.y[i], c.se[i]) {
			return false
		}
	}
	return len(c.y) > 1
}

func (c curve) neverRises() bool {
	for i := 1; i < len(c.y); i++ {
		if !atMost(c.y[i], c.se[i], c.y[i-1], c.se[i-1]) {
			return false
		}
	}
	return len(c.y) > 1
}

// peaks reports whether the curve has its top between its ends.
func (c curve) peaks() bool { return c.top() > c.first() && c.top() > c.last() }

// under reports whether the curve is nowhere above another, at the points that they share.
func (c curve) under(other curve) bool {
	shared := 0
	for i, x := range c.x {
		if k := slices.Index(other.x, x); k >= 0 {
			if shared++; !atMost(c.y[i], c.se[i], other.y[k], other.se[k]) {
				return false
			}
		}
	}
	return shared > 0
}

func every(curves []curve, holds func(curve) bool) bool {
	return len(curves) > 0 && !slices.ContainsFunc(curves, func(c curve) bool { return !holds(c) })
}

func curvesOf(p calc.Plot) (all []curve) {
	for _, s := range p.Series {
		all = append(all, curveOf(s))
	}
	return all
}
