package chart

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
)

// entry is one line of a legend. static/js/charts/looks.js reads it for a saved picture.
type entry struct {
	Text    string
	Kind    kind
	Colour  string
	Opacity float64 // of a band, with the bands around it
	Series  []int   // the drawn series that it explains

	// What tells it from the others in black and white. Only a saved picture has these.
	Dash    []float64 // the lengths of strokes and gaps, in pixels; none is a solid line
	Symbol  int       // of dots, or along a line, from 1
	Pattern int       // of a filled shape, from 1

	name        string // of its series, which a pinned curve shares with the present one
	isReference bool   // a line to compare with, which is never solid
}

// kind is the kind of shape that an entry explains.
type kind string

const (
	kindLine    kind = "line"
	kindPinned  kind = "pinned"
	kindPaths   kind = "paths"
	kindDots    kind = "dots"
	kindBars    kind = "bars"
	kindArea    kind = "area"
	kindBand    kind = "band"
	kindZone    kind = "zone"
	kindGap     kind = "gap"
	kindWarning kind = "warning"
	kindBelow   kind = "below" // the cells below zero, where colours part at zero
)

// bandOpacity is that of one band. A band within another looks darker.
const bandOpacity = 0.18

func hasLegend(p calc.Plot) bool {
	isNamed := func(s calc.Series) bool { return s.Name != "" || s.Legend != "" }
	return slices.ContainsFunc(p.Series, isNamed) && (len(p.Series) > 1 || p.Field != nil)
}

func isOfBand(s calc.Series) bool { return s.Style == calc.Floor || s.Style == calc.Band }

func kindOf(style calc.Style) kind {
	switch style {
	case calc.Thin:
		return kindPaths
	case calc.Dots:
		return kindDots
	case calc.Bars:
		return kindBars
	case calc.Area:
		return kindArea
	case calc.Band:
		return kindBand
	default:
		return kindLine
	}
}

// explain enters the series that is drawn next in the legend, and returns its text there.
// The index is its place among the chart's series, pinned ones last.
func (d *Drawing) explain(index int, s *calc.Series, colour string) string {
	if s.Style == calc.Floor {
		return ""
	}
	e := entry{Text: s.Name, Kind: kindOf(s.Style), Colour: colour, name: s.Name, isReference: s.Style == calc.Dashed}
	if s.Style == calc.Band {
		e.Opacity = d.chart.bandShade(index)
		floor := d.chart.Series[index-1].Name
		if floor != "" && s.Name != "" {
			e.Text = floor + " to " + s.Name
		}
	}
	if s.Legend != "" {
		e.Text = s.Legend
	}
	if index >= len(d.chart.Series) {
		e.Text, e.Kind = pinnedName(e.Text), kindPinned
	}
	for i := range d.legend {
		if known := &d.legend[i]; known.Text == e.Text && known.Kind == e.Kind {
			known.Series = append(known.Series, len(d.series))
			return e.Text
		}
	}
	e.Series = []int{len(d.series)}
	d.legend = append(d.legend, e)
	return e.Text
}

// bandShade returns the opacity that the band at an index has together with the bands around it.
func (c *Chart) bandShade(index int) float64 {
	showsThrough := 1.0
	for other := range c.Series {
		if c.Series[other].Style == calc.Band && c.encloses(other, index) {
			showsThrough *= 1 - bandOpacity
		}
	}
	return 1 - showsThrough
}

// encloses reports whether the band at one index covers that at another. Each band covers itself.
func (c *Chart) encloses(outer, inner int) bool {
	low, high := c.Series[outer-1].Y, c.Series[outer].Y
	if !slices.Equal(c.Series[outer].X, c.Series[inner].X) {
		return false
	}
	for i, top := range c.Series[inner].Y {
		isUncovered := math.IsNaN(high[i]) && !math.IsNaN(top)
		if isUncovered || top > high[i] || c.Series[inner-1].Y[i] < low[i] {
			return false
		}
	}
	return true
}

// screenLegend returns the entries of ECharts' own legend, which has one for each text.
func (d *Drawing) screenLegend() []object {
	legend := []object{}
	var texts []string
	for i := range d.legend {
		e := &d.legend[i]
		if e.Text == "" || slices.Contains(texts, e.Text) {
			continue
		}
		texts = append(texts, e.Text)
		item := object{"name": e.Text}
		opacity := 0.0 // a line without a dot on it
		switch e.Kind {
		case kindArea:
			item["icon"], opacity = "rect", 0.5
		case kindBand:
			item["icon"], opacity = "rect", e.Opacity
		}
		if e.Kind != kindDots && e.Kind != kindBars {
			item["itemStyle"] = object{"opacity": opacity}
		}
		legend = append(legend, item)
	}
	return legend
}
