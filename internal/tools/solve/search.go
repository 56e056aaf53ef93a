// Package solve finds the values of an input at which an output meets a
// target, and ranks inputs by their effect on an output.
//
// Both come in independent steps whose arguments and results survive package wire, so
// that a browser can spread them over workers. For goal seek:
//
//	s, err := solve.NewSearch(in, goal)
//	scan[i] = s.Sample(s.Points[i])      for each point
//	brackets := s.Brackets(scan)
//	parts[i] = s.Refine(brackets[i])     for each bracket
//	report := s.Conclude(scan, parts)
//
// Only Sample and Refine run the model.
package solve

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
)

// Goal asks which values of the variable For give Output the value Target.
type Goal struct {
	For    string  `json:"for"`
	Output string  `json:"output"`
	Target float64 `json:"target"`
}

// Search is a goal at given values of the other inputs.
type Search struct {
	Goal
	Points []float64 // to scan, rising

	in       calc.Values
	variable calc.Variable
	output   calc.Output
	windows  []window // those that a refinement has found
}

// NewSearch checks a goal and chooses the points to scan: close together over
// the variable's slider, and ever wider apart from there to the ends of its range.
// For an amount of money, the other amounts take the slider's place.
func NewSearch(in calc.Values, goal Goal) (Search, error) {
	variable, err := in.Variable(goal.For)
	if err != nil {
		return Search{}, err
	}
	output, err := numberOutput(in, goal.Output)
	if err != nil {
		return Search{}, err
	}
	if math.IsNaN(goal.Target) || math.IsInf(goal.Target, 0) {
		return Search{}, refuseOutput(goal.Output, "must have a finite number as its target")
	}
	points, err := scanPoints(in, variable)
	return Search{Goal: goal, Points: points, in: in, variable: variable, output: output}, err
}

// Run carries out every step. Its argument calls work(0) to work(n-1), in any
// order or at once.
func (s Search) Run(each func(n int, work func(i int))) Report {
	scan := make([]Sample, len(s.Points))
	each(len(scan), func(i int) { scan[i] = s.Sample(s.Points[i]) })
	brackets := s.Brackets(scan)
	parts := make([]Report, len(brackets))
	each(len(parts), func(i int) { parts[i] = s.Refine(brackets[i]) })
	return s.Conclude(scan, parts)
}

// Sample evaluates the output at x.
func (s Search) Sample(x float64) Sample { return sampleAt(s.in, s.For, x, s.Output) }

// whole reports whether the variable takes only whole numbers.
func (s Search) whole() bool { return s.variable.Unit == calc.Count }

// cell returns the distance between the scan's points around x: the scale on
// which the search judges what is narrow.
func (s Search) cell(x float64) float64 {
	for _, w := range s.windows {
		if w.from <= x && x <= w.to {
			return (w.to - w.from) / windowCells
		}
	}
	i, _ := slices.BinarySearch(s.Points, x)
	before := s.Points[max(i-1, 0)]
	after := s.Points[min(i+1, len(s.Points)-1)]
	return after - before
}

// side is where a sample lies in relation to the target. Below is -1 and above is 1, so -side is the opposite one.
type side int

const (
	below side = iota - 1
	on
	above
	unknown // no value, or an upper bound that leaves it open
)

// All tolerances are relative, so that none depends on the unit of money.
const (
	onTarget = 1e-12 // the distance within which a value counts as the target
	noise    = 1e-9  // a difference that the rounding in a model can make
)

// These widths are shares of a cell.
const (
	solutionWidth = 1e-3  // a longer stretch on the target is flat, and no single solution
	closeBy       = 1e-4  // the reach of the slope beside a step, and the least width of a peak
	flatPrecision = 1e-8  // to which the ends of a stretch on the target are found
	leastWindow   = 1e-12 // the search for values between two gaps ends there
)

func (s Search) side(p Sample) side {
	boundHidesTarget := p.Bound && 0 <= s.Target && s.Target <= p.Y
	switch {
	case p.Missing != "" || boundHidesTarget:
		return unknown
	case !p.Bound && math.Abs(p.Y-s.Target) <= onTarget*math.Abs(s.Target):
		return on
	case p.Y < s.Target:
		return below
	}
	return above
}

// misses reports whether a sample is known to be off the target.
func (s Search) misses(p Sample) bool { return s.side(p) == below || s.side(p) == above }
