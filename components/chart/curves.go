package chart

import (
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"bankrisk/internal/calc"
)

// curves lays out a chart of series.
func (d *Drawing) curves(option object) {
	c := d.chart
	var xs, ys extent
	stacks := map[[2]float64]float64{}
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
		for i := range along {
			if s.Stacked && !math.IsNaN(across[i]) {
				key := [2]float64{along[i], math.Copysign(1, across[i])}
				stacks[key] += across[i]
				lengths.add(stacks[key])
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
	d.x, d.y = newScale(c.X, xs, 6), newScale(c.Y, ys.anchored(), 5)
	d.plane(option, d.axis(d.x), d.axis(d.y))
	if !slices.ContainsFunc(c.Series, func(s calc.Series) bool { return s.Style == calc.Dots }) {
		option["tooltip"].(object)["trigger"] = "axis"
	}
}

// plane adds the axes, the series, their legend and the marks of a flat chart.
func (d *Drawing) plane(option, x, y object) {
	var names []string
	legend := []object{}
	for i, s := range slices.Concat(d.chart.Series, d.chart.Pinned) {
		colour := d.theme.Muted
		if !s.Muted {
			if !slices.Contains(names, s.Name) {
				names = append(names, s.Name)
			}
			colour = d.theme.Series[slices.Index(names, s.Name)%len(d.theme.Series)]
		}
		if d.chart.Field != nil && d.chart.Field.Z.Categories != nil { // on pale zones in either theme
			colour = Light.Series[max(slices.Index(names, s.Name), 0)%len(Light.Series)]
		}
		pinned := i >= len(d.chart.Series)
		if pinned {
			s.Name = pinnedName(s.Name)
		}
		d.addSeries(s, colour, pinned)
		if s.Name != "" && !slices.ContainsFunc(legend, func(o object) bool { return o["name"] == s.Name }) {
			entry := object{"name": s.Name}
			if s.Style == calc.Area && !pinned {
				entry["icon"], entry["itemStyle"] = "rect", object{"opacity": 0.5}
			} else if s.Style != calc.Dots && s.Style != calc.Bars {
				entry["itemStyle"] = object{"opacity": 0} // a line without a dot on it
			}
			legend = append(legend, entry)
		}
	}
	d.marks()
	x["splitLine"] = object{"show": false}
	option["xAxis"], option["yAxis"] = x, y
	option["grid"] = object{"left": 12, "right": 20, "top": 26, "bottom": 12, "outerBoundsMode": "same", "outerBoundsContain": "all"}
	if len(legend) > 1 || len(legend) == 1 && (len(d.chart.Series) > 1 || d.chart.Field != nil) {
		option["legend"] = object{
			"data": legend, "top": 0, "left": 4, "itemWidth": 22, "itemHeight": 10, "itemGap": 10,
			"selectedMode": false, "textStyle": d.text(d.theme.Ink),
		}
	}
}

func (d *Drawing) axis(s scale) object {
	label := object{"color": d.theme.Soft, "fontSize": fontSize, "hideOverlap": true}
	axis := object{
		"type": "value", "name": s.title(), "nameLocation": "middle", "nameGap": 30, "nameTextStyle": d.text(d.theme.Ink),
		"axisLabel": label,
		"axisLine":  object{"show": true, "onZero": false, "lineStyle": opts.LineStyle{Color: d.theme.Muted}},
		"axisTick":  object{"show": true},
		"splitLine": object{"lineStyle": opts.LineStyle{Color: d.theme.Rule}},
	}
	switch {
	case s.Categories != nil:
		axis["type"], axis["data"], axis["axisTick"] = "category", s.Categories, object{"show": false}
		axis["splitLine"] = object{"show": false}
		label["color"] = d.theme.Ink
		if len(s.Categories) <= 24 {
			label["interval"], label["hideOverlap"] = 0, false
		}
	case s.Unit == calc.Date:
		axis["type"] = "time"
	case s.Log:
		axis["type"] = "log"
		if s.Min != nil {
			axis["min"] = s.data.lo
		}
		if s.Max != nil {
			axis["max"] = s.data.hi
		}
	default:
		axis["min"], axis["max"], axis["interval"] = s.lo, s.hi, s.step
	}
	return axis
}

func (d *Drawing) addSeries(s calc.Series, colour string, pinned bool) {
	line := opts.LineStyle{Color: colour, Width: 2.25}
	series := object{
		"type": types.ChartLine, "name": s.Name, "symbol": "none", "lineStyle": &line,
		"itemStyle": opts.ItemStyle{Color: colour}, "emphasis": object{"disabled": true}, "z": 3,
	}
	switch s.Style {
	case calc.Dashed:
		line.Type, line.Width = "dashed", 1.75
	case calc.Thin:
		line.Width, line.Opacity = 1, opts.Float(0.6)
		series["z"], series["tooltip"] = 2, object{"show": len(d.chart.Series) < 8}
	case calc.Step:
		series["step"] = "end"
	case calc.Area:
		line.Width = 1.5
		if !pinned {
			series["areaStyle"] = opts.AreaStyle{Color: colour, Opacity: opts.Float(0.3)}
		}
	case calc.Dots:
		series["type"], series["symbol"], series["symbolSize"] = types.ChartScatter, "circle", 8
		if len(s.X) > 60 {
			series["symbolSize"], series["progressive"] = 3.5, 0
			series["itemStyle"] = opts.ItemStyle{Color: colour, Opacity: opts.Float(0.55)}
		}
	case calc.Bars:
		series["type"], series["barMaxWidth"], series["barGap"] = types.ChartBar, 72, "8%"
		if d.x.Categories == nil && d.y.Categories == nil && len(s.X) > 15 {
			series["barCategoryGap"] = "6%"
		}
	}
	if pinned {
		line.Type, line.Width = "dotted", 2
	}
	if s.Stacked {
		series["stack"] = "all"
	}
	if s.Labels != nil && !pinned {
		d.label(series, s.Labels, "top")
		if s.Style != calc.Dots && s.Style != calc.Bars {
			series["symbol"], series["symbolSize"] = "circle", 5
		}
	}
	data := make([]float64, 0, 2*len(s.X))
	for i := range s.X {
		data = append(data, d.x.at(s.X[i]), d.y.at(s.Y[i]))
	}
	d.add(series, source{series: &s}, 2, data...)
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
