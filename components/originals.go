package components

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
)

// originals names the published figures that a figure redraws. Each comes with a button that takes its inputs.
func (p *Page) originals(figure string) g.Node {
	f := p.Calc.Figure(figure)
	if f == nil || f.After == nil {
		return nil
	}
	var items g.Group
	for i, original := range f.After {
		items = append(items, p.original(i, original))
	}
	return h.Ul(h.ID("originals"), items)
}

func (p *Page) original(i int, original calc.Original) g.Node {
	name := original.Paper + ", " + original.Name()
	theirs, _ := p.Calc.Parse(original.Query) // the calculator's test has parsed it
	if !p.Invalid() && theirs.Equal(p.Form.In) {
		return h.Li(h.Data("same", ""), g.Text("These are the inputs of "+name+". "+original.Remark))
	}
	if !p.TakesPresets() { // the page fixes some inputs, so it cannot take the paper's
		return nil
	}
	if slices.ContainsFunc(calc.SplitQuery(original.Query), p.choosesExample) {
		return h.Li(g.Text("Based on " + name + "."))
	}
	return h.Li(g.Text("Based on "+name+", but with different inputs. "), widget.Button("Use the inputs of "+original.Name(), action.UseOriginal.With(i), h.Class("link")))
}

// choosesExample reports whether a value has an effect only without a file, and the user has loaded one.
func (p *Page) choosesExample(value calc.Pair) bool {
	in := p.Calc.Input(value.Key)
	return in != nil && slices.ContainsFunc(p.Form.In.Obstacles(in.When), func(c calc.Condition) bool { return c.Key == calc.KeyFile && p.Form.In.Has(c.Key) })
}

// TakesPresets reports whether the user may replace all the inputs at once.
func (p *Page) TakesPresets() bool { return p.View.Edit == "" && p.View.Hide == "" }
