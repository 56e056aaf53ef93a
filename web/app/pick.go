package app

import (
	"slices"
	"strings"

	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
)

// Pick gives the page all the inputs of a point, so that the results are that point's.
// It tells the user of those that a click on an axis would not be expected to change, and of those that it may not.
func (c *Calculator) Pick(point chart.Point, inputs chart.Inputs) {
	wanted, err := inputs.At(point)
	if err != nil {
		c.Notify("This point has no results. " + c.Explain(err))
		return
	}
	var changed, fixed []string
	c.Edit(func() {
		before := c.Form.In
		for _, in := range c.Calc.Inputs {
			varies := slices.ContainsFunc(point.Settings, func(s calc.Setting) bool { return c.Calc.InputOf(s.Key).Key == in.Key })
			// Text that was refused stays in its field, unless the click is meant to replace it.
			refused := c.Form.Error(in.Key) != nil
			switch {
			case refused && !varies, !refused && wanted.Same(before, in.Key):
			case !c.Editable(in.Key) || in.Kind == calc.File || in.Use != calc.ForModel:
				fixed = append(fixed, in.Key)
			default:
				c.Form.Set(in.Key, wanted.Written(in.Key))
				if !varies {
					changed = append(changed, in.Key)
				}
			}
		}
	})
	switch {
	case fixed != nil:
		c.Notify("That point uses different values for some inputs that are fixed on this page. So the results differ from that point's.")
	case changed != nil:
		c.Notify("To match that point, these inputs have changed too: " + strings.Join(sheet.InputTexts(wanted, changed), "; ") + ".")
	}
}
