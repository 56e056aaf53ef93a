package chart

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestDataHasARowForEachPoint(t *testing.T) {
	curves := func(series ...calc.Series) []calc.Plot {
		return []calc.Plot{{X: calc.Axis{Name: "X"}, Y: calc.Axis{Name: "Y", Unit: calc.BP}, Series: series}}
	}
	a := calc.Series{Name: "A", X: []float64{1, 2}, Y: []float64{3, 4}}
	before, b := calc.Series{Name: "A", X: a.X, Y: []float64{5, 6}}, calc.Series{Name: "B", X: []float64{7}, Y: []float64{8}}
	lying := calc.Plot{X: calc.Axis{Name: "Change"}, Y: calc.Axis{Name: "Input", Categories: []string{"Rate"}}, Series: []calc.Series{{X: []float64{9}, Y: []float64{0}}}}
	for want, charts := range map[string][]Chart{
		"X|A (bp)|A, pinned (bp); 1|3|5; 2|4|6": Of(curves(a), curves(before), false),
		"Series|X|Y (bp); A|1|3; A|2|4; B|7|8":  Of(curves(a, b), nil, false),
		"Input|Change; Rate|9":                  Of([]calc.Plot{lying}, nil, false),

		"Volatility (%)|Face|PD (%)|Note; 0.1|80|0.01| ; 0.2|80||no loan " + markup + "; 0.1|90|0.03| ; 0.2|90|0.04| ": Of([]calc.Plot{gapField()}, nil, false),
	} {
		data := charts[0].Data().Table()
		cells := make([]string, len(data.Columns))
		for i, column := range data.Columns {
			cells[i] = Heading(column)
		}
		got := strings.Join(cells, "|")
		for _, row := range data.Rows {
			for i, v := range row {
				cells[i] = v.Written()
			}
			got += "; " + strings.Join(cells, "|")
		}
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}
