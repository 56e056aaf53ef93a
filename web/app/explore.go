package app

import (
	"slices"
	"strings"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// exploreTool has the controls of the figures Explore and Sensitivity.
func (c *Calculator) exploreTool() Tool {
	return Tool{ID: link.Explore, State: &c.State.AxisTexts, Actions: []action.Row{
		action.Explore.Runs(c.chooseOutput),
		action.AddCurve.Runs(c.addCurve),
		action.DropCurve.Runs(c.dropCurve),
		action.ChooseAxis.Runs(c.chooseAxis),
		action.TypeAxisEnd.Runs(c.typeAxisEnd),
		action.AxisEndMeans.Runs(func(r action.AxisEndReading) { c.typeAxisEnd(r.End, action.Input{Value: r.Text, Final: true}) }),
	}}
}

// explore changes what Explore shows. The view then names all of it, so that a link does not lean on defaults.
func (c *Calculator) explore(e calc.Exploration) { c.exploreWith(e, c.State.FurtherCurves()) }

// exploreWith is explore with further results. It keeps those that can share a line chart with the first.
func (c *Calculator) exploreWith(e calc.Exploration, further []string) {
	first, _ := c.Form.In.Output(e.Output)
	further = slices.DeleteFunc(further, func(key string) bool {
		o, err := c.Form.In.Output(key)
		return err != nil || key == e.Output || e.Y != link.None || !components.SharesAxis(first, o)
	})
	also := link.Keys(strings.Join(further, ","))
	if e == c.State.Exploration() && also == c.View.Also {
		return
	}
	c.View.Output = e.Output
	c.View.Also = also
	c.View.X = e.X
	c.View.Y = e.Y
	c.FigureLane.Stop()
	c.RecomputeFigure()
}

// axisOf returns one of the axes, as a link holds it: "vol" or "vol:0.1:0.5".
func axisOf(e *calc.Exploration, axis action.Axis) *string {
	if axis == action.X {
		return &e.X
	}
	return &e.Y
}

func keyOf(axis string) string {
	key, _, _ := strings.Cut(axis, ":")
	return key
}

func (c *Calculator) chooseOutput(in action.Input) {
	e := c.State.Exploration()
	e.Output = in.Value
	c.explore(e)
}

// addCurve adds a result to the line chart, which takes the place of any surface.
func (c *Calculator) addCurve(in action.Input) {
	e, further := c.State.Exploration(), c.State.FurtherCurves()
	if in.Value == "" || slices.Contains(further, in.Value) {
		return
	}
	e.Y = link.None
	c.exploreWith(e, append(further, in.Value))
}

func (c *Calculator) dropCurve(key string) {
	c.exploreWith(c.State.Exploration(), slices.DeleteFunc(c.State.FurtherCurves(), func(other string) bool { return other == key }))
}

func (c *Calculator) chooseAxis(axis action.Axis, in action.Input) {
	clear(c.State.AxisTexts)
	e, key := c.State.Exploration(), in.Value
	switch {
	case keyOf(*axisOf(&e, axis)) == key:
	case (keyOf(e.X) == key || keyOf(e.Y) == key) && e.Y != link.None:
		e.X, e.Y = e.Y, e.X
	default:
		*axisOf(&e, axis) = key
	}
	c.explore(e)
}

// typeAxisEnd takes the text of a field. The figure follows once the field is left.
func (c *Calculator) typeAxisEnd(end action.AxisEnd, in action.Input) {
	c.State.AxisTexts[end] = in.Value
	if !in.Final {
		return
	}
	e := c.State.Exploration()
	axis := axisOf(&e, end.Axis)
	variable, _ := c.Form.In.Variable(keyOf(*axis))
	written, doubt := c.Reader.Read(in.Value, variable.Unit)
	if doubt.Problem != "" {
		return // the axis stays until the user has chosen a reading
	}
	from, to := c.State.AxisEnds(*axis)
	if end.Upper {
		to = written
	} else {
		from = written
	}
	*axis = keyOf(*axis) + ":" + from + ":" + to
	c.explore(e)
}
