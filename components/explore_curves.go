package components

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// MostCurves is the most results on Explore's line chart: as many as have colours of their own.
const MostCurves = 6

var measureNames = map[calc.Unit]string{calc.Money: "Amount", calc.Years: "Time", calc.Count: "Number"}

// sharedName names the axis of several results: by the start that their labels share, or else by their kind.
func sharedName(outputs []calc.Output) string {
	startOf := func(o calc.Output) string {
		start, _, _ := strings.Cut(o.Label, ",")
		return start
	}
	all := func(test func(calc.Output) bool) bool {
		return !slices.ContainsFunc(outputs, func(o calc.Output) bool { return !test(o) })
	}
	switch {
	case all(func(o calc.Output) bool { return startOf(o) == startOf(outputs[0]) }):
		return startOf(outputs[0])
	case all(func(o calc.Output) bool { return strings.Contains(strings.ToLower(o.Label), "probability") }):
		return "Probability"
	case all(func(o calc.Output) bool { return strings.Contains(strings.ToLower(o.Label), "spread") }):
		return "Spread"
	}
	return cmp.Or(measureNames[outputs[0].Unit], "Result")
}

// lineChart returns Explore's plot of an output, and of the others that the link adds to it.
func (p *Calculator) lineChart(x calc.Span, key string) (calc.Plot, error) {
	in := p.Form.In
	first, err := in.Output(key)
	if err != nil {
		return calc.Plot{}, err
	}
	outputs := []calc.Output{first}
	for _, other := range p.View.Also.List() {
		o, err := in.Output(other)
		switch {
		case err != nil:
			return calc.Plot{}, err
		case slices.ContainsFunc(outputs, func(drawn calc.Output) bool { return drawn.Key == other }):
			continue
		case !SharesAxis(first, o):
			return calc.Plot{}, refuseCurve(o, "must be a number in the same unit as %s, to share its axis", calc.OutputName(key))
		case len(outputs) == MostCurves:
			return calc.Plot{}, refuseCurve(o, "is one too many: a chart has at most %d results", MostCurves)
		}
		outputs = append(outputs, o)
	}
	if !slices.ContainsFunc(outputs, func(o calc.Output) bool { return o.Slow }) {
		x.N = 2*calc.DefaultPoints - 1
	}
	if len(outputs) == 1 {
		return calc.Curves(x, key), nil
	}
	plot := calc.Plot{Y: calc.Axis{Name: sharedName(outputs)}}
	isMixed := slices.ContainsFunc(outputs, func(o calc.Output) bool { return !o.RiskNeutral })
	for _, o := range outputs {
		name := o.Label
		if isMixed { // otherwise the chart's heading says that all are risk-neutral
			name = o.FullLabel()
		}
		plot.Series = append(plot.Series, calc.Curve(name, x, o.Key, ""))
	}
	return plot, nil
}

func refuseCurve(o calc.Output, format string, args ...any) error {
	refusal := calc.NewRefusal("also", o.Key, format, args...)
	refusal.Subject = calc.OutputName(o.Key)
	return refusal
}

// SharesAxis reports whether two outputs can be drawn on one line chart.
func SharesAxis(a, b calc.Output) bool {
	return a.Kind == calc.Number && b.Kind == calc.Number && a.Unit == b.Unit
}

// FurtherCurves returns the keys of the results that Explore draws beside the chosen one.
func (p *Calculator) FurtherCurves() []string {
	e := p.Exploration()
	if e.Y != link.None {
		return nil
	}
	return slices.DeleteFunc(p.View.Also.List(), func(key string) bool { return key == e.Output })
}

// curveControls add results to the line chart, and take them off it.
func (p *Calculator) curveControls() g.Node {
	in, drawn := p.Form.In, p.FurtherCurves()
	first, _ := in.Output(p.ChosenOutput()) // the figure says so if there is none
	others := slices.DeleteFunc(p.Outputs(in), func(o calc.Output) bool {
		return o.Key == first.Key || slices.Contains(drawn, o.Key) || !SharesAxis(first, o) || len(drawn)+1 >= MostCurves
	})
	offered := append([]calc.Option{{Label: "Choose…"}}, outputOptions(others)...)
	return g.Group{
		g.If(len(others) > 0, widget.Chooser("Add a result (as a line chart)", action.AddCurve.Source(), offered, "")),
		g.If(len(drawn) > 0, h.Div(h.ID("curves"), h.Class("readings"), g.Map(drawn, func(key string) g.Node {
			label := calc.Quote(key)
			if o, err := in.Output(key); err == nil {
				label = o.Label
			}
			return widget.Button(label+" ×", action.DropCurve.With(key), h.Aria("label", "Remove "+label))
		}))),
	}
}
