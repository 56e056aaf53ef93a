package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"bankrisk/internal/calc"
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
	slices.SortFunc(upright, func(a, b calc.Mark) int { return cmp.Compare(*a.X, *b.X) })
	slices.SortFunc(level, func(a, b calc.Mark) int { return cmp.Compare(*b.Y, *a.Y) })
	// Neighbours' labels take turns in the places along their lines, so that close lines stay legible.
	places := []string{"insideEndTop", "insideEndBottom", "insideStartTop", "insideStartBottom"}
	var lines []object
	turn := 0
	for _, m := range upright {
		if m.Current {
			lines = append(lines, d.line(m, "xAxis", d.x.at(*m.X), "end"))
			continue
		}
		if turn%2 == 0 && d.x.at(*m.X) < d.x.lo+(d.x.hi-d.x.lo)/20 {
			turn++ // no room on the left
		}
		lines = append(lines, d.line(m, "xAxis", d.x.at(*m.X), places[turn%len(places)]))
		turn++
	}
	for i, m := range level {
		lines = append(lines, d.line(m, "yAxis", d.y.at(*m.Y), places[2*(i%2)]))
	}
	if lines != nil {
		d.add(object{
			"type": types.ChartLine, "silent": true,
			"markLine": object{"symbol": "none", "silent": true, "precision": -1, "data": lines},
		}, source{}, 2)
	}
}

func (d *Drawing) line(m calc.Mark, axis string, at float64, place string) object {
	style := opts.LineStyle{Color: d.theme.Soft, Width: 1, Type: "dashed"}
	if m.Current {
		style = opts.LineStyle{Color: marker, Width: 1.25, Type: "solid"}
	}
	return object{"name": m.Label, axis: at, "lineStyle": style, "label": object{
		"formatter": "{b}", "position": place, "color": d.theme.Soft, "fontSize": fontSize - 1,
		"textBorderColor": d.theme.Paper, "textBorderWidth": 3,
	}}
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
	if m.Current && len(d.chart.Marks) > 1 {
		place = "bottom"
	}
	d.label(series, []string{m.Label}, place)
	delete(series, "labelLayout")
	d.add(series, source{}, 2, d.x.at(*m.X), d.y.at(*m.Y))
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
