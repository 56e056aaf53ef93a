package components

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/solve"
)

// SensitivityChange is the share of its value by which each input moves.
const SensitivityChange = 0.1

const (
	sensitivityCaption = "The bars show how the result changes when one input at a time is 10 % lower or higher. For example, a rate of 5 % becomes 4.5 % and 5.5 %. " +
		"The largest effect is at the top. If a bar is missing, the result has no value there, and the data table says why."
	mostEffects = 16
)

// SensitivityPlot returns the ranked chart of the effects on an output.
func SensitivityPlot(output calc.Output, effects []solve.Effect) calc.Plot {
	effects = slices.Clone(effects)
	solve.Rank(effects)
	plot := calc.Plot{
		Title:  output.FullLabel(),
		X:      calc.Axis{Name: "Change in the result", Unit: output.Unit},
		Series: []calc.Series{{Name: "Input lower", Style: calc.Bars}, {Name: "Input higher", Style: calc.Bars}},

		Footnote: "One input at a time is lower or higher by 10 % of its value.",
	}
	if output.Unit == calc.Percent {
		plot.X.Name = "Change, in percentage points"
	}
	if len(effects) > mostEffects {
		plot.Title += fmt.Sprintf(": the %d largest of %d effects", mostEffects, len(effects))
		effects = effects[:mostEffects]
	}
	slices.Reverse(effects) // the axis runs upwards
	for row, e := range effects {
		plot.Y.Categories = append(plot.Y.Categories, e.Label)
		for side, moved := range []solve.Sample{e.Down, e.Up} {
			s := &plot.Series[side]
			change := moved.Y - e.Now.Y
			note := calc.Say(e.Note)
			switch {
			case e.Now.Missing != "":
				change, note = math.NaN(), e.Now.Why
			case moved.Missing != "":
				change, note = math.NaN(), moved.Why
			case note == nil && (moved.Bound || e.Now.Bound):
				note = calc.Say("This change is computed from an upper bound.")
			}
			s.X = append(s.X, change)
			s.Y = append(s.Y, float64(row))
			s.AddNote(note)
		}
	}
	return plot
}
