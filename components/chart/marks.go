package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"bankrisk/internal/calc"
	"bankrisk/internal/sorting"
)

// marks adds the labelled points and lines of a flat chart.
func (d *Drawing) marks() {
	var upright, level []calc.Mark
	for _, m := range d.chart.Marks {
		switch {
		case finite(m.X) && finite(m.Y):
			d.point(m)
		case finite(m.X) && !math.IsNaN(d.x.at(*m.X)):
			upright = append(upright, m)
		case finite(m.Y) && !math.IsNaN(d.y.at(*m.Y)):
			level = append(level, m)
		}
	}
	sorting.Stable(upright, func(a, b calc.Mark) int { return cmp.Compare(*a.X, *b.X) })
	sorting.Stable(level, func(a, b calc.Mark) int { return cmp.Compare(*b.Y, *a.Y) })
	lines := append(d.uprightLines(upright), d.levelLines(level)...)
	if lines != nil {
		d.add(object{
			"type": types.ChartLine, "silent": true,
			"markLine": object{"symbol": "none", "silent": true, "precision": -1, "data": lines},
		}, source{}, 2)
	}
}

// labelPlaces are ECharts' places along a line. Neighbours' labels take turns in them, so that close lines stay legible.
// On an upright line they are top left, top right, bottom left and bottom right.
var labelPlaces = [...]string{"insideEndTop", "insideEndBottom", "insideStartTop", "insideStartBottom"}

// uprightLines returns the lines of some marks, which are sorted from left to right.
func (d *Drawing) uprightLines(upright []calc.Mark) (lines []object) {
	turn := 0
	for i, m := range upright {
		if m.Current || d.chart.lying() {
			lines = append(lines, d.line(m, "xAxis", d.x.at(*m.X), "end"))
			continue
		}
		if d.x.Unit == calc.Date && d.standsApart(upright[:i], *m.X) {
			turn = 0 // events are easiest to read in one row
		}
		if turn < 2 && d.hasPointNearTop(*m.X) {
			turn += 2 // the places at the bottom
		}
		if turn%2 == 0 && d.x.at(*m.X) < d.x.lo+(d.x.hi-d.x.lo)/20 {
			turn++ // no room on the left
		}
		lines = append(lines, d.line(m, "xAxis", d.x.at(*m.X), labelPlaces[turn%len(labelPlaces)]))
		turn++
	}
	return lines
}

// levelLines returns the lines of some marks, which are sorted from the top down.
func (d *Drawing) levelLines(level []calc.Mark) (lines []object) {
	for i, m := range level {
		place := labelPlaces[2*(i%2)] // above the line, at its right and its left end in turn
		rightEnd := calc.At(m.Label, d.x.hi/d.x.factor, *m.Y)
		if d.crowded(rightEnd, anyMark) || d.labelled() {
			place = "insideStartBottom" // the right end is taken
		}
		lines = append(lines, d.line(m, "yAxis", d.y.at(*m.Y), place))
	}
	return lines
}

func anyMark(calc.Mark) bool { return true }

// standsApart reports whether there is room for two labels between an upright line and those before it.
func (d *Drawing) standsApart(before []calc.Mark, x float64) bool {
	for _, m := range before {
		if !m.Current && d.x.between(d.x.at(*m.X), d.x.at(x)) < 0.1 {
			return false
		}
	}
	return true
}

func (d *Drawing) line(m calc.Mark, axis string, at float64, place string) object {
	style := opts.LineStyle{Color: d.theme.Soft, Width: 1, Type: "dashed"}
	if m.Current {
		style = opts.LineStyle{Color: marker, Width: 1.25, Type: "solid"}
	}
	label := object{
		"position": place, "color": d.theme.Soft, "fontSize": fontSize - 1,
		"textBorderColor": d.theme.Paper, "textBorderWidth": 3,
	}
	hasBars := slices.ContainsFunc(d.chart.Series, func(s calc.Series) bool { return s.Style == calc.Bars })
	if m.Label != "" && (hasBars || d.chart.Field != nil) { // an outline is lost on bars and cells
		label["backgroundColor"], label["padding"], label["borderRadius"] = d.theme.Paper, []int{2, 3}, 2
	}
	return object{"name": m.Label, axis: at, "lineStyle": style, "label": label}
}

func (d *Drawing) point(m calc.Mark) {
	series := object{"type": types.ChartScatter, "silent": true, "z": 6}
	d.dress(series, m)
	place := "top"
	if d.x.at(*m.X) > d.x.hi-(d.x.hi-d.x.lo)/8 {
		place = "left"
	} else if d.x.at(*m.X) < d.x.lo+(d.x.hi-d.x.lo)/8 {
		place = "right"
	}
	takesTheTop := func(other calc.Mark) bool { return *other.Y > *m.Y || *other.Y == *m.Y && m.Current }
	if d.crowded(m, takesTheTop) {
		place = "bottom"
	}
	d.label(series, []string{m.Label}, place)
	delete(series, "labelLayout")
	d.add(series, source{}, 2, d.x.at(*m.X), d.y.at(*m.Y))
}

// hasPointNearTop reports whether a marked point lies where the label at the top of an upright line would stand.
func (d *Drawing) hasPointNearTop(x float64) bool {
	return slices.ContainsFunc(d.chart.Marks, func(m calc.Mark) bool {
		if !finite(m.X) || !finite(m.Y) {
			return false
		}
		isNear := math.Abs(d.x.at(*m.X)-d.x.at(x)) < (d.x.hi-d.x.lo)/4
		isInUpperHalf := d.y.at(*m.Y) > (d.y.lo+d.y.hi)/2
		return isNear && isInUpperHalf
	})
}

// labelled reports whether the points of a series have labels.
func (d *Drawing) labelled() bool {
	return slices.ContainsFunc(d.chart.Series, func(s calc.Series) bool { return s.Labels != nil })
}

// crowded reports whether another point that passes a test is so near that their labels could meet.
func (d *Drawing) crowded(m calc.Mark, test func(other calc.Mark) bool) bool {
	return slices.ContainsFunc(d.chart.Marks, func(other calc.Mark) bool {
		if other.Label == m.Label || !finite(other.X) || !finite(other.Y) || !test(other) {
			return false
		}
		// A label takes about a fifth of the chart's width, and a sixth of its height.
		isNearInX := math.Abs(d.x.at(*other.X)-d.x.at(*m.X)) < (d.x.hi-d.x.lo)/5
		isNearInY := math.Abs(d.y.at(*other.Y)-d.y.at(*m.Y)) < (d.y.hi-d.y.lo)/6
		return isNearInX && isNearInY
	})
}

// dress gives a mark's series its symbol: a red dot for the current inputs, else a diamond.
func (d *Drawing) dress(series object, m calc.Mark) {
	style := opts.ItemStyle{Color: d.theme.Ink, BorderColor: d.theme.Paper, BorderWidth: 1.5, Opacity: opts.Float(1)}
	series["symbol"], series["symbolSize"] = "diamond", 14
	if m.Current {
		style.Color, style.BorderColor = marker, "#ffffff"
		series["symbol"], series["symbolSize"] = "circle", 13
	}
	series["itemStyle"] = style
}
