package chart

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"bankrisk/internal/calc"
)

// fieldScales sets the scales of x and y, and returns that of the values.
func (d *Drawing) fieldScales(ticks float64) scale {
	f := d.chart.Field
	var xs, ys extent
	xs.add(f.X...)
	ys.add(f.Y...)
	zs := d.chart.shared
	zs.add(f.Values...)
	if f.Diverging {
		zs.add(0)
	}
	d.x = newScale(d.chart.X, xs, ticks)
	d.y = newScale(d.chart.Y, ys, ticks)
	linear := f.Z
	linear.Log = false
	return newScale(linear, zs.anchored(), 4)
}

// colours returns the colour scale of the first series, whose rows hold the value at the given place.
func (d *Drawing) colours(z scale, place int) object {
	lo, hi, palette := z.lo, z.hi, sequential
	if d.chart.Field.Diverging {
		hi = max(-lo, hi)
		lo, palette = -hi, diverging
	}
	return object{
		"type": "continuous", "show": false, "seriesIndex": 0, "dimension": place,
		"min": lo, "max": hi, "inRange": opts.VisualMapInRange{Color: palette},
	}
}

// sortCells returns the field's cells that have a value, those that have none, and those with a warning.
func sortCells(f *calc.Field) (solved, gaps, warned []int) {
	for cell, z := range f.Values {
		if math.IsNaN(z) {
			gaps = append(gaps, cell)
			continue
		}
		solved = append(solved, cell)
		if cell < len(f.Notes) && f.Notes[cell] != "" {
			warned = append(warned, cell)
		}
	}
	if len(warned) == len(solved) { // a warning on everything is shown with the results
		warned = nil
	}
	return solved, gaps, warned
}

// surface draws a field in three dimensions, with a dot on each cell that has no value or has a warning.
func (d *Drawing) surface(option object) {
	f := d.chart.Field
	z := d.fieldScales(4)
	addCells := func(series object, cells []int, height func(cell int) float64) {
		data := make([]float64, 0, 3*len(cells))
		for _, cell := range cells {
			data = append(data, d.x.at(f.X[cell%len(f.X)]), d.y.at(f.Y[cell/len(f.X)]), height(cell))
		}
		d.add(series, source{cells: cells}, 3, data...)
	}
	// Lifted by less than a pixel, so that the floor's grid does not show through a surface that lies on it.
	value := func(cell int) float64 { return z.at(f.Values[cell]) + (z.hi-z.lo)/500 }
	all := make([]int, len(f.Values))
	for i := range all {
		all[i] = i
	}
	addCells(object{
		"type": types.ChartSurface3D, "shading": "color", "dataShape": [2]int{len(f.Y), len(f.X)},
		"wireframe": object{"show": false}, // static/js/charts/option.js draws a cheaper mesh
	}, all, value)
	dots := func(colour string, size float64) object {
		return object{
			"type": types.ChartScatter3D, "symbolSize": size, "itemStyle": opts.ItemStyle{Color: colour, Opacity: opts.Float(1)},
			"emphasis": object{"label": object{"show": false}},
		}
	}
	_, gaps, warned := sortCells(f)
	addCells(dots(d.theme.Muted, 4), gaps, func(int) float64 { return z.lo })
	addCells(dots(d.theme.Series[1], 3.5), warned, func(cell int) float64 { return value(cell) + (z.hi-z.lo)/200 })
	for _, m := range d.chart.Marks {
		d.surfaceMark(m, z)
	}
	option["visualMap"] = d.colours(z, 2)
	option["xAxis3D"] = d.axis3D(d.x, 8)
	option["yAxis3D"] = d.axis3D(d.y, 8)
	option["zAxis3D"] = d.axis3D(z, 5)
	option["grid3D"] = object{
		"subject":  d.x.Name + d.y.Name + z.Name, // the camera stays as the user turned it until this changes
		"boxWidth": 100, "boxDepth": 100, "boxHeight": 76,
		"axisPointer": object{"show": false}, "temporalSuperSampling": object{"enable": false},
		"viewControl": object{"projection": "orthographic", "zoomSensitivity": 0, "panSensitivity": 0, "damping": 0, "animation": false, "minAlpha": 5, "maxAlpha": 35, "beta": viewpoint(f, z)},
	}
}

// viewpoint returns the angle from which a surface hides least of itself: from
// the corner where both inputs are lowest, unless another lies clearly lower.
func viewpoint(f *calc.Field, z scale) int {
	// The quarters of the field are numbered 0 to 3: 1 for the upper half of x, plus 2 for the upper half of y.
	angles := [4]int{-40, 40, -140, 140}
	var sums, counts [4]float64
	for cell, value := range f.Values {
		if math.IsNaN(value) {
			continue
		}
		column := cell % len(f.X)
		row := cell / len(f.X)
		corner := 2*column/len(f.X) + 2*(2*row/len(f.Y))
		sums[corner] += z.at(value)
		counts[corner]++
	}
	// What counts is how much the surface rises from a corner to the one opposite.
	rise := func(corner int) float64 {
		opposite := 3 - corner
		return sums[opposite]/counts[opposite] - sums[corner]/counts[corner]
	}
	best := 0
	fallsClearly := rise(0) < -(z.hi-z.lo)/12
	if fallsClearly {
		for corner := range angles {
			if rise(corner) > rise(best) {
				best = corner
			}
		}
	}
	return angles[best]
}

// surfaceMark marks a point of a surface, just above it so that the surface does not hide it.
func (d *Drawing) surfaceMark(m calc.Mark, z scale) {
	f := d.chart.Field
	if !finite(m.X) || !finite(m.Y) {
		return
	}
	x, y := d.x.at(*m.X), d.y.at(*m.Y)
	if x < d.x.lo || x > d.x.hi || y < d.y.lo || y > d.y.hi {
		return
	}
	row := nearest(f.Y, *m.Y)
	column := nearest(f.X, *m.X)
	height := z.at(f.Values[row*len(f.X)+column])
	if finite(m.Z) {
		height = z.at(*m.Z)
	}
	if math.IsNaN(height) {
		height = z.lo
	}
	caption := object{"backgroundColor": d.theme.Paper} // static/js/charts/names.js writes it
	if !m.Current || !d.crowded(m, anyMark) {
		caption["text"] = m.Label // among other marks the red dot can do without
	}
	series := object{"type": types.ChartScatter3D, "silent": true, "caption": caption}
	d.dress(series, m)
	d.add(series, source{}, 3, x, y, height+(z.hi-z.lo)/30)
}

func (d *Drawing) axis3D(s scale, margin int) object {
	label := d.text(d.theme.Soft)
	label.LineHeight, label.FontSize = 16, fontSize-1 // without a line height it is clipped
	return object{
		"type": "value", "name": "", "title": s.title(), // static/js/charts/names.js writes it
		"min": s.lo, "max": s.hi, "interval": s.step,
		"axisLabel": object{"textStyle": label, "margin": margin},
		"axisLine":  object{"lineStyle": opts.LineStyle{Color: d.theme.Muted, Width: 1}},
		"splitLine": object{"lineStyle": opts.LineStyle{Color: d.theme.Rule}},
	}
}

// HasGaps reports whether some cells of a field have no value.
func (c Chart) HasGaps() bool {
	return c.Field != nil && slices.ContainsFunc(c.Field.Values, math.IsNaN)
}

// HasWarnings reports whether some cells of a field are flagged.
func (c Chart) HasWarnings() bool {
	if c.Field == nil || !slices.ContainsFunc(c.Field.Notes, func(note string) bool { return note != "" }) {
		return false
	}
	_, _, warned := sortCells(c.Field)
	return warned != nil
}
