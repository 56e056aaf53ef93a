package calc

import (
	"math"
	"slices"

	"bankrisk/internal/number"
)

// DefaultPoints is the length of an axis that gives none.
const DefaultPoints = 49

// Span is one axis of a sweep.
type Span struct {
	Key      string  // a Variable
	From, To float64 // both zero take the slider's range
	N        int     // zero takes DefaultPoints
}

// Over returns the span of a variable's slider.
func Over(key string) Span { return Span{Key: key} }

// Sweep asks for one output along X, or over X and Y. Sweeps with the same
// axes and Set are computed together, whichever figures they are in.
type Sweep struct {
	X, Y   Span
	Output string
	Set    string // a query that changes other inputs
}

// Curve returns the series of an output along x, with other inputs changed by
// the query set. An empty name takes the output's label.
func Curve(name string, x Span, output, set string) Series {
	return Series{Name: name, Sweep: &Sweep{X: x, Output: output, Set: set}}
}

// Curves returns a plot of outputs of one unit along x.
func Curves(x Span, outputs ...string) Plot {
	var p Plot
	for _, output := range outputs {
		p.Series = append(p.Series, Curve("", x, output, ""))
	}
	return p
}

// Case is one bar of CaseBars: its name, and the query that changes the inputs for it.
type Case struct{ Name, Set string }

// CaseBars returns a plot of an output with a bar for each case, the first on top. The heading says what a case is.
// Its Sweep has no axis.
func CaseBars(output, heading string, cases []Case) Plot {
	p := Plot{Y: Axis{Name: heading}, Series: []Series{{Style: Bars, Sweep: &Sweep{Output: output}}}}
	for _, c := range slices.Backward(cases) { // the axis runs upwards
		p.Y.Categories = append(p.Y.Categories, c.Name)
		p.Series[0].Source.Cases = append(p.Series[0].Source.Cases, c.Set)
	}
	return p
}

// Surface returns a plot of an output over x and y.
func Surface(x, y Span, output string) Plot {
	return Plot{Field: &Field{Sweep: &Sweep{X: x, Y: y, Output: output}}}
}

// Complete returns the span with its defaults filled in.
func (v Values) Complete(s Span) (Span, error) {
	variable, err := v.Variable(s.Key)
	if err != nil {
		return s, err
	}
	if s.From == 0 && s.To == 0 {
		if !variable.Given {
			variable.Value = variable.Slider.Max
		}
		slider := variable.SliderAround(variable.Value)
		s.From, s.To = slider.Min, slider.Max
	}
	if s.N == 0 {
		s.N = DefaultPoints
	}
	return s, nil
}

// Points returns the values along a complete span. Those of a Count are whole
// and distinct, so there may be fewer than N. The zero Span has none.
func (v Values) Points(s Span) []float64 {
	variable, err := v.Variable(s.Key)
	if err != nil {
		return nil
	}
	points := Linspace(s.From, s.To, s.N)
	zeroNoise := 1e-13 * math.Abs(s.To-s.From) // rounding alone can put an inner point this far from zero
	for i, x := range points {
		isInner := i > 0 && i < s.N-1
		switch {
		case variable.Unit == Count:
			points[i] = math.Round(x)
		case isInner && math.Abs(x) < zeroNoise:
			points[i] = 0
		default:
			points[i] = number.Round(x, 13) // 0.3, not 0.30000000000000004
		}
	}
	return slices.Compact(points)
}
