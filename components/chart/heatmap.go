package chart

import (
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"bankrisk/internal/calc"
)

// heatMap draws each cell as a rectangle on true axes, so that curves can lie over it.
func (d *Drawing) heatMap(option object) {
	f := d.chart.Field
	z := d.fieldScales(5)
	addCells := func(cells []int, style opts.ItemStyle) {
		data := make([]float64, 0, 5*len(cells))
		for _, cell := range cells {
			left, right := edges(d.x, f.X, cell%len(f.X))
			bottom, top := edges(d.y, f.Y, cell/len(f.X))
			data = append(data, d.x.at(left), d.y.at(bottom), d.x.at(right), d.y.at(top), z.at(f.Values[cell]))
		}
		d.add(object{
			"type": types.ChartCustom, "itemStyle": style, "progressive": 0, "z": 1,
			"encode": object{"x": []int{0, 2}, "y": []int{1, 3}},
		}, source{cells: cells}, 5, data...)
	}
	solved, gaps, warned := sortCells(f)
	addCells(solved, opts.ItemStyle{})
	addCells(gaps, opts.ItemStyle{Color: d.theme.Rule})
	var dots []float64
	for _, cell := range warned {
		dots = append(dots, d.x.at(f.X[cell%len(f.X)]), d.y.at(f.Y[cell/len(f.X)]))
	}
	d.add(object{
		"type": types.ChartScatter, "silent": true, "symbolSize": 3, "progressive": 0, "itemStyle": opts.ItemStyle{Color: d.theme.Series[1]},
	}, source{}, 2, dots...)

	// cellAxis ends at the outermost cells, and not at round numbers.
	cellAxis := func(s scale, points []float64) object {
		names := s.Categories
		s.Categories = nil // cells need a true axis
		axis := d.axis(s)
		lo, hi := s.data.lo, s.data.hi
		if names != nil || s.Unit == calc.Date {
			lo, _ = edges(s, points, 0)
			_, hi = edges(s, points, len(points)-1)
		}
		if names != nil {
			lo = -0.5
			hi = float64(len(names)) - 0.5
			axis["ticks"] = nameTicks(names)
		}
		fixEnds(axis, lo, hi)
		axis["splitLine"] = object{"show": false}
		delete(axis, "interval")
		return axis
	}
	d.plane(option, cellAxis(d.x, f.X), cellAxis(d.y, f.Y))
	option["grid"].(object)["bottom"] = 44
	option["visualMap"] = d.key(z)
}

// key returns the heat map's colours, with their legend under the chart.
func (d *Drawing) key(z scale) object {
	if z.Categories == nil {
		key := d.colours(z, 4)
		ruler := d.axis(z)
		ruler["min"] = key["min"]
		ruler["max"] = key["max"]
		ruler["nameGap"] = 24
		ruler["splitLine"] = object{"show": false}
		key["ruler"] = ruler // static/js/charts/cells.js puts the colours along it
		return key
	}
	var pieces []object
	for i, label := range z.Categories {
		pieces = append(pieces, object{"value": i, "label": label, "color": zones[i%len(zones)]})
	}
	return object{
		"type": "piecewise", "seriesIndex": 0, "dimension": 4, "pieces": pieces, "selectedMode": false, "hoverLink": false, "itemWidth": 14,
		"orient": "horizontal", "left": "center", "bottom": 0, "padding": 6, "textStyle": d.text(d.theme.Ink),
	}
}

// edges returns the ends of the cell around a point: half-way to its neighbours.
// The first and the last cell end at their points, unless those are names or dates.
func edges(s scale, points []float64, i int) (lo, hi float64) {
	last := len(points) - 1
	before := points[max(i-1, 0)]
	after := points[min(i+1, last)]
	isOutermost := i == 0 || i == last
	if isOutermost && (s.Categories != nil || s.Unit == calc.Date) {
		half := max(after-before, 1) / 2
		return points[i] - half, points[i] + half
	}
	return (before + points[i]) / 2, (after + points[i]) / 2
}
