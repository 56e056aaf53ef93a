package batchtool

import (
	"math"
	"math/rand/v2"
	"strconv"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// exampleBatch returns a small file in which Explore's inputs are drawn at random around their values.
// Of a list it has every entry, since numbered columns replace the whole of it.
func exampleBatch(in calc.Values) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	rows := [][]string{{"Case"}}
	for i := range 12 {
		rows = append(rows, []string{"simulated " + strconv.Itoa(i+1)})
	}
	c := in.Calculator()
	for _, v := range in.Variables() {
		if input := c.InputOf(v.Key); input != c.InputOf(c.Explore.X) && input != c.InputOf(c.Explore.Y) {
			continue
		}
		isDrawn := v.Key == c.Explore.X || v.Key == c.Explore.Y
		span, _ := in.Complete(calc.Over(v.Key))
		if !v.Given {
			v.Value = (span.From + span.To) / 2
		}
		rows[0] = append(rows[0], v.Label)
		for i := 1; i < len(rows); i++ {
			x := v.Value
			if isDrawn {
				x = number.Round((2*v.Value+span.From+(span.To-span.From)*random.Float64())/3, 3)
			}
			if v.Unit == calc.Count {
				x = math.Round(x)
			}
			cell := number.Exact(x)
			if v.Unit == calc.Percent {
				cell = number.Exact(number.Shift(x, v.Unit.Power())) + "%"
			}
			rows[i] = append(rows[i], cell)
		}
	}
	return sheet.CSV(rows)
}
