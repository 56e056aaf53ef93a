// Package chart turns plots into ECharts options, tooltips and data tables.
package chart

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"bankrisk/internal/calc"
)

// Chart is a plot as it is to be shown.
type Chart struct {
	calc.Plot
	Pinned []calc.Series // the same curves at the pinned inputs
	Flat   bool          // a field is a heat map
	shared extent        // of the fields that share a scale
	names  []string      // of the figure's series that are in a legend, in the order of their colours
}

// Of returns the charts of a figure's plots. Pinned holds the same plots at the pinned inputs, if any.
func Of(plots, pinned []calc.Plot, flat bool) []Chart {
	var shared extent
	var names []string
	for _, p := range plots {
		for _, s := range p.Series {
			hasOwnColour := !s.Muted && s.Like == "" && s.Name != "" && !isOfBand(s.Style)
			if hasLegend(p) && hasOwnColour && !slices.Contains(names, s.Name) {
				names = append(names, s.Name)
			}
		}
		if p.Field != nil && p.Field.Shared {
			shared.add(p.Field.Values...)
		}
	}
	charts := make([]Chart, len(plots))
	for i, p := range plots {
		c := Chart{Plot: p, Flat: flat, names: names}
		if f := p.Field; f != nil {
			c.Flat = flat || f.Flat || f.Z.Categories != nil || min(len(f.X), len(f.Y)) < 2
			if f.Shared {
				c.shared = shared
			}
		} else if len(pinned) == len(plots) && pinned[i].X.Name == p.X.Name && pinned[i].Y.Name == p.Y.Name {
			c.Pinned = slices.DeleteFunc(slices.Clone(pinned[i].Series), cannotBePinned)
		}
		charts[i] = c
	}
	return charts
}

// cannotBePinned reports whether a series would be unreadable as a dotted line beside the present one.
func cannotBePinned(s calc.Series) bool {
	return s.Stacked || s.Muted || s.Style == calc.Thin || s.Style == calc.Dots || s.Style == calc.Bars || isOfBand(s.Style)
}

// Solid reports whether the chart is a 3-D surface.
func (c Chart) Solid() bool { return c.Field != nil && !c.Flat }

// lying reports whether the values run from left to right, with a category on each row.
func (c Chart) lying() bool {
	return c.Y.Categories != nil && c.X.Categories == nil && c.X.Key == "" && c.Field == nil
}

// Empty returns the reason why the chart has nothing to show, or "" if it has something.
func (c Chart) Empty() string {
	if c.Absent != "" {
		return c.Absent
	}
	var values extent
	var notes []string
	if c.Field != nil {
		values.add(c.Field.Values...)
		notes = c.Field.Notes
	}
	for _, s := range c.Series {
		if c.lying() {
			s.Y = s.X
		}
		values.add(s.Y...)
		notes = append(slices.Clip(notes), s.Notes...)
	}
	if values.any || c.Table != nil {
		return ""
	}
	if i := slices.IndexFunc(notes, func(note string) bool { return note != "" }); i >= 0 {
		return "No point of this plot has a value: " + notes[i] + "."
	}
	return "No point of this plot has a value at these inputs."
}

// Drawing is a chart made ready for ECharts.
type Drawing struct {
	// Option is JSON. A series has "rows" in place of its data: where they start
	// in Data, how many there are, and how wide they are.
	Option []byte
	Data   []float64
	Solid  bool

	chart   Chart
	theme   Theme
	x, y    scale
	series  []object
	sources []source // of each of series
}

// source says what a drawn series shows.
type source struct {
	series *calc.Series // or else
	cells  []int        // the field's cell for each row; nil for marks
}

type object = map[string]any

// Draw returns the chart's drawing.
func (c Chart) Draw(theme Theme) *Drawing { return c.draw(&theme, nil) }

// draw returns the drawing for a page of print, or for the screen if that is nil.
func (c *Chart) draw(theme *Theme, around *page) *Drawing {
	d := &Drawing{chart: *c, theme: *theme, Solid: c.Solid()}
	option := object{
		"animation": false, "page": around,
		"textStyle": opts.TextStyle{Color: theme.Ink, FontFamily: fontFamily, FontSize: fontSize},
		"tooltip": object{
			"confine": true, "className": "tooltip", "transitionDuration": 0, "trigger": "item",
			"backgroundColor": theme.Paper, "borderColor": theme.Muted, "textStyle": d.text(theme.Ink),
		},
	}
	switch {
	case c.Field == nil:
		d.curves(option)
	case c.Flat:
		d.heatMap(option)
	default:
		d.surface(option)
	}
	option["series"] = d.series
	option["onPaper"] = theme.onPaper()
	encoded, err := json.Marshal(option)
	if err != nil {
		panic(err) // only finite numbers go into an option
	}
	d.Option = encoded
	return d
}

// add appends a series whose data are rows of the given width.
func (d *Drawing) add(series object, from source, width int, data ...float64) {
	series["rows"] = [3]int{len(d.Data), len(data) / width, width}
	d.Data = append(d.Data, data...)
	d.series = append(d.series, series)
	d.sources = append(d.sources, from)
}

func (d *Drawing) text(colour string) opts.TextStyle {
	return opts.TextStyle{Color: colour, FontSize: fontSize, FontFamily: fontFamily}
}

// nearest returns the index of the point that is closest to x.
func nearest(points []float64, x float64) int {
	best := 0
	for i, p := range points {
		if math.Abs(p-x) < math.Abs(points[best]-x) {
			best = i
		}
	}
	return best
}

func finite(x *float64) bool { return x != nil && !math.IsNaN(*x) && !math.IsInf(*x, 0) }
