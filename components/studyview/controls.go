package studyview

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
)

// controls choose what a figure shows of the table.
func (p *Study) controls(f *calc.Figure) g.Node {
	v, ok := p.Overview()
	if !ok {
		return h.Div(h.Class("controls"), g.If(f.View != calc.Versus, p.OutputChooser(true)))
	}
	var periods []calc.Option
	for _, period := range slices.Backward(v.Periods) {
		periods = append(periods, calc.Option{Value: dayText(period), Label: dayText(period)})
	}
	groups, noun := []calc.Option{{Label: "Choose…"}}, widget.Capitalised(v.Group)
	for i, label := range v.Labels {
		groups = append(groups, calc.Option{Value: strconv.Itoa(i), Label: calc.Quote(label)})
	}
	var rest g.Node
	switch f.View {
	case calc.History:
		rest = g.Group{widget.Chooser(noun, action.ChooseGroup.Source(), groups[1:], strconv.Itoa(v.Shown())), g.Map(p.Links, func(l calc.Link) g.Node {
			return g.If(!p.View.HidesLinks(), h.A(h.Class("button"), h.Href(components.LinkAddress(l)), h.Target("_blank"), g.Text(l.Label)))
		})}
	case calc.Bands, calc.Versus:
		rest = g.Group{widget.Chooser("Add a "+v.Group, action.AddGroup.Source(), groups, ""), g.Map(v.Chosen, func(group int) g.Node {
			return widget.Button(calc.Quote(v.Labels[group])+" ×", action.DropGroup.With(group), h.Aria("label", "Remove "+v.Labels[group]))
		})}
	}
	return h.Div(h.Class("controls"), g.If(f.View != calc.Versus, p.OutputChooser(true)), widget.Chooser("Date", action.ChoosePeriod.Source(), periods, dayText(v.Period)), rest)
}

func (p *Study) clickHint(view calc.View) string {
	group := p.Steps.Group
	switch view {
	case calc.Map:
		return "Click a cell for that " + group + "'s history."
	case calc.Versus:
		return "Click a dot for that " + group + "'s history."
	case calc.History:
		if p.View.HidesLinks() {
			return ""
		}
		return "Click a date to open that fit in a new tab."
	default:
		return "Click a date to rank the " + group + "s on that date."
	}
}
