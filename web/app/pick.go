package app

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
)

// pick follows a click on a chart.
func (a *app) pick(id, where string) {
	click := chart.Click{X: math.NaN(), Y: math.NaN()}
	drawing, inputs := a.board.drawings[id], a.board.drawnFrom
	if drawing == nil || json.Unmarshal([]byte(where), &click) != nil {
		return
	}
	point, ok := drawing.Pick(click, inputs)
	switch {
	case !ok:
	case a.Calc.Tabular != nil:
		a.pickOfTable(point.Settings)
	default:
		a.takePoint(point, inputs)
	}
}

// takePoint gives the page all the inputs of a point, so that the results are that point's.
// It tells the user of those that a click on an axis would not be expected to change, and of those that it may not.
func (a *app) takePoint(point chart.Point, inputs chart.Inputs) {
	wanted, err := inputs.At(point)
	if err != nil {
		a.notify("This point has no results: " + err.Error() + ".")
		return
	}
	var changed, fixed []string
	a.edit(func() {
		before := a.Form.In
		for _, in := range a.Calc.Inputs {
			varies := slices.ContainsFunc(point.Settings, func(s calc.Setting) bool { return a.Calc.InputOf(s.Key).Key == in.Key })
			// Text that was refused stays in its field, unless the click is meant to replace it.
			refused := a.Form.Error(in.Key) != nil
			switch {
			case refused && !varies, !refused && wanted.Same(before, in.Key):
			case !a.Editable(in.Key) || in.Kind == calc.File:
				fixed = append(fixed, in.Key)
			default:
				a.Form.Set(in.Key, wanted.Written(in.Key))
				if !varies {
					changed = append(changed, in.Key)
				}
			}
		}
	})
	switch {
	case fixed != nil:
		a.notify("That point needs other values of inputs that are fixed here. So the results are not that point's.")
	case changed != nil:
		a.notify("To match that point, these inputs have changed too: " + strings.Join(sheet.InputTexts(wanted, changed), "; ") + ".")
	}
}
