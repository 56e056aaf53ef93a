package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"bankrisk/internal/calc"
)

// The lengths at which a chart changes its style, so that it stays legible.
const (
	mostNamesShown     = 24  // categories up to which an axis writes every name
	longestThickLine   = 220 // points; a longer series is a path or a history, which a thick line would blot
	mostPathsInTooltip = 7
	mostLargeDots      = 60
	mostSolidDots      = 300
	mostSpacedBars     = 15 // more bars on a scale of numbers are a histogram
)

// extents returns the intervals that the axes must cover: the series, their stacks and the marks.
func (c *Chart) extents() (xs, ys extent) {
	type stack struct{ place, sign float64 } // gains and losses are stacked apart
	heights := map[stack]float64{}
	for _, s := range slices.Concat(c.Series, c.Pinned) {
		xs.add(s.X...)
		ys.add(s.Y...)
		along, across, lengths := s.X, s.Y, &ys
		if c.lying() {
			along, across, lengths = s.Y, s.X, &xs
		}
		if s.Style == calc.Bars || s.Style == calc.Area {
			lengths.add(0)
		}
		if s.Source.Cases != nil {
			lengths.add(1.3 * lengths.hi) // room for the longest bar's label
		}
		for i := range along {
			if s.Stacked && !math.IsNaN(across[i]) {
				key := stack{place: along[i], sign: math.Copysign(1, across[i])}
				heights[key] += across[i]
				lengths.add(heights[key])
			}
		}
	}
	for _, m := range c.Marks {
		if finite(m.X) && !m.Current {
			xs.add(*m.X)
		}
		if finite(m.Y) {
			ys.add(*m.Y)
		}
	}
	return xs, ys
}

// curves lays out a chart of series.
func (d *Drawing) curves(option object) {
	const xTicks, yTicks = 6, 5
	c := &d.chart
	xs, ys := c.extents()
	d.x = newScale(c.X, xs, xTicks)
	d.y = newScale(c.Y, ys.anchored(), yTicks)
	y := d.axis(d.y)
	if c.lying() && c.mostDots() > 0 { // a line leads the eye from each name to its dots
		y["splitLine"] = object{"show": true, "alignWithLabel": true, "lineStyle": opts.LineStyle{Color: d.theme.Rule}}
	}
	d.plane(option, d.axis(d.x), y)
	if !slices.ContainsFunc(c.Series, func(s calc.Series) bool { return s.Style == calc.Dots }) {
		option["tooltip"].(object)["trigger"] = "axis"
	}
}

// plane adds the axes, the series, their legend and the marks of a flat chart.
func (d *Drawing) plane(option, x, y object) {
	legend := []object{}
	for i, s := range slices.Concat(d.chart.Series, d.chart.Pinned) {
		colour := d.colour(s)
		text := d.chart.legendText(&s, i)
		means := &meaning{Role: roles[s.Style], Pinned: i >= len(d.chart.Series), Subject: s.Name}
		if s.Style == calc.Band {
			means.Shade = d.chart.bandShade(i)
		}
		if means.Pinned {
			s.Name, text = pinnedName(s.Name), pinnedName(text)
		}
		d.addSeries(i, s, text, colour, means)
		if text != "" && !slices.ContainsFunc(legend, func(o object) bool { return o["name"] == text }) {
			legend = append(legend, legendEntry(text, s.Style, means))
		}
	}
	d.marks()
	x["splitLine"] = object{"show": false}
	option["xAxis"], option["yAxis"] = x, y
	grid := object{"left": 12, "right": 20, "top": 26, "bottom": 12, "outerBoundsMode": "same", "outerBoundsContain": "all"}
	option["grid"] = grid
	if len(legend) > 1 || hasLegend(d.chart.Plot) {
		option["legend"] = object{
			"data": legend, "top": 0, "left": 4, "itemWidth": 22, "itemHeight": 10, "itemGap": 10,
			"selectedMode": false, "textStyle": d.text(d.theme.Ink),
		}
	} else if d.chart.names != nil {
		grid["top"] = 50 // level with a neighbour that has a legend
	}
}

// colour returns a series' colour, which its name keeps throughout a figure.
func (d *Drawing) colour(s calc.Series) string {
	palette := d.theme.Series
	i := slices.Index(d.chart.names, cmp.Or(s.Like, s.Name))
	if f := d.chart.Field; f != nil && f.Z.Categories != nil {
		palette = Light.Series // zones are pale in either theme
	}
	switch {
	case s.Muted:
		return d.theme.Muted
	case i < 0 || !hasLegend(d.chart.Plot):
		return palette[0]
	}
	return palette[i%len(palette)]
}

// addSeries draws a series. Its text is that of its entry in the legend.
func (d *Drawing) addSeries(index int, s calc.Series, text, colour string, means *meaning) {
	pinned := means.Pinned
	line := opts.LineStyle{Color: colour, Width: 2.25}
	series := object{
		"type": types.ChartLine, "name": text, "meaning": means, "symbol": "none", "lineStyle": &line,
		"itemStyle": opts.ItemStyle{Color: colour}, "emphasis": object{"disabled": true}, "z": 3,
	}
	if len(s.X) > longestThickLine {
		line.Width = 1.5
	}
	d.setStyle(series, &line, &s, index, pinned)
	if pinned {
		line.Type, line.Width = "dotted", 2
	}
	if s.Stacked {
		series["stack"] = "all"
	}
	if s.Source.Cases != nil {
		s.Labels = valueLabels(s, d.chart.X.Unit)
	}
	if s.Labels != nil && !pinned {
		d.label(series, s.Labels, "top")
		if s.Style != calc.Dots && s.Style != calc.Bars {
			series["symbol"], series["symbolSize"] = "circle", 5
		}
	}
	data := make([]float64, 0, 2*len(s.X))
	for i := range s.X {
		y := d.y.at(s.Y[i])
		if s.Style == calc.Band { // stacked on its floor, so ECharts needs its height
			y -= d.y.at(d.chart.Series[index-1].Y[i])
		}
		data = append(data, d.x.at(s.X[i]), y)
	}
	d.add(series, source{series: &s}, 2, data...)
}

// setStyle gives a series and its line the look of the series' style. The index is the series' place in the chart.
func (d *Drawing) setStyle(series object, line *opts.LineStyle, s *calc.Series, index int, pinned bool) {
	colour := line.Color
	switch s.Style {
	case calc.Dashed:
		line.Type, line.Width = "dashed", 1.75
	case calc.Thin:
		line.Width, line.Opacity = 1, opts.Float(0.6)
		series["z"] = 2
		series["tooltip"] = object{"show": len(d.chart.Series) <= mostPathsInTooltip}
	case calc.Step:
		series["step"] = "end"
	case calc.Area:
		line.Width = 1.5
		if !pinned {
			series["areaStyle"] = opts.AreaStyle{Color: colour, Opacity: opts.Float(0.3)}
		}
	case calc.Floor: // unseen; the band that follows is stacked on it
		line.Opacity = opts.Float(0)
		series["stack"] = strconv.Itoa(index)
		series["stackStrategy"] = "all"
	case calc.Band:
		line.Opacity = opts.Float(0)
		series["stack"] = strconv.Itoa(index - 1)
		series["stackStrategy"] = "all"
		series["areaStyle"] = opts.AreaStyle{Color: colour, Opacity: opts.Float(bandOpacity)}
		series["z"] = 2
	case calc.Dots:
		series["type"], series["symbol"], series["symbolSize"] = types.ChartScatter, "circle", 8
		switch dots := d.chart.mostDots(); {
		case dots > mostSolidDots:
			series["symbolSize"], series["progressive"] = 3.5, 0
			series["itemStyle"] = opts.ItemStyle{Color: colour, Opacity: opts.Float(0.55)}
		case dots > mostLargeDots:
			series["symbolSize"] = 5
		}
	case calc.Bars:
		series["type"], series["barMaxWidth"], series["barGap"] = types.ChartBar, 72, "8%"
		if d.x.Categories == nil && d.y.Categories == nil && len(s.X) > mostSpacedBars {
			series["barCategoryGap"] = "6%"
		}
	}
}

// mostDots returns the length of the chart's longest series of dots. It sets the size of all, so that no series looks the more important.
func (c Chart) mostDots() (most int) {
	for _, s := range c.Series {
		if s.Style == calc.Dots {
			most = max(most, len(s.X))
		}
	}
	return most
}

// valueLabels writes the lengths of lying bars.
func valueLabels(s calc.Series, unit calc.Unit) []string {
	labels := make([]string, len(s.X))
	for i := range labels {
		v, _ := valueAt(s.X, s.Details, i)
		labels[i] = v.Show(unit)
	}
	return labels
}

// label writes a text at each point of a series.
func (d *Drawing) label(series object, texts []string, position string) {
	if series["type"] == types.ChartBar && series["stack"] != nil {
		position = "inside"
	} else if series["type"] == types.ChartBar && d.chart.lying() {
		position = "right"
	}
	series["labels"], series["labelLayout"] = texts, object{"hideOverlap": true}
	series["label"] = object{
		"show": true, "position": position, "color": d.theme.Ink, "fontSize": fontSize - 1,
		"textBorderColor": d.theme.Paper, "textBorderWidth": 3,
	}
}
