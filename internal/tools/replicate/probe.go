package replicate

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"bankrisk/internal/calc"
)

// Probe evaluates a calculator around the inputs of a Reading. It keeps its first error.
type Probe struct {
	in  calc.Values
	err error
}

// Points are the cases that a test looks at.
type Points struct {
	Line    string   // names them, as the first line of the evidence
	Queries []string // each changes the reading's inputs
}

// Over returns the points at some values of a variable.
func (p *Probe) Over(key string, values ...float64) Points {
	variable, err := p.in.Variable(key)
	p.fail(err)
	points, texts := Points{}, []string{}
	for _, x := range values {
		at, err := p.in.With(key, x)
		p.fail(err)
		points.Queries = append(points.Queries, at.Query())
		texts = append(texts, variable.Unit.Brief(x))
	}
	points.Line = variable.Label + ": " + strings.Join(texts, "; ")
	return points
}

// Numbers are the values of an output at some points.
type Numbers struct {
	Name   string
	Output calc.Output
	Values []calc.Value
}

// At returns an output's values at the points, with other inputs changed by the query set.
func (p *Probe) At(points Points, output, set string) Numbers {
	o, err := p.in.Output(output)
	p.fail(err)
	numbers := Numbers{Name: o.FullLabel(), Output: o}
	for _, query := range points.Queries {
		numbers.Values = append(numbers.Values, p.value(query+"&"+set, output))
	}
	return numbers
}

func (p *Probe) value(query, output string) calc.Value {
	in, err := p.in.WithQuery(query)
	if p.fail(err) {
		return calc.Value{}
	}
	result, err := in.Evaluate(calc.Request{Outputs: []string{output}})
	if p.fail(err) {
		return calc.Value{}
	}
	v := result.Values[output]
	if v.Missing != "" {
		p.fail(errors.New(output + " has no value: " + v.Missing))
	}
	return v
}

// fail reports whether the probe has an error, this one or an earlier one.
func (p *Probe) fail(err error) bool {
	p.err = cmp.Or(p.err, err)
	return p.err != nil
}

// Named returns the numbers under another name.
func (n Numbers) Named(name string) Numbers {
	n.Name = name
	return n
}

// Line writes the numbers as a line of evidence.
func (n Numbers) Line() string {
	texts := make([]string, len(n.Values))
	for i, v := range n.Values {
		texts[i] = n.Output.Labelled(v).Show(n.Output.Unit)
	}
	return n.Name + ": " + strings.Join(texts, "; ")
}

// compare returns the sign of a − b, or 0 if rounding, sampling error or an upper bound leaves that in doubt.
func compare(a, b calc.Value) int {
	const standardErrors = 3
	gap := a.Number - b.Number
	switch {
	case gap > 0 && a.Bound, gap < 0 && b.Bound:
		return 0
	case math.Abs(gap) <= standardErrors*math.Hypot(a.SE, b.SE)+1e-9*math.Abs(a.Number):
		return 0
	}
	return cmp.Compare(gap, 0)
}
