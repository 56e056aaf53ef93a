package chart

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
)

// roles names each style for static/js/charts/legend.js, which makes the legend of a saved picture.
var roles = [...]string{
	calc.Line: "line", calc.Dashed: "reference", calc.Thin: "paths", calc.Step: "line", calc.Area: "area",
	calc.Dots: "dots", calc.Bars: "bars", calc.Floor: "", calc.Band: "band",
}

// meaning is what the legend of a saved picture needs to know of a drawn series, beside its text and its colour.
type meaning struct {
	Role    string // see roles; empty if the series is not seen
	Pinned  bool
	Subject string  // the series' Name, which a pinned curve shares with the present one
	Shade   float64 // the opacity of a band, together with the bands around it
}

// bandOpacity is that of one band. A band within another looks darker.
const bandOpacity = 0.18

func hasLegend(p calc.Plot) bool {
	isNamed := func(s calc.Series) bool { return s.Name != "" || s.Legend != "" }
	return slices.ContainsFunc(p.Series, isNamed) && (len(p.Series) > 1 || p.Field != nil)
}

func isOfBand(style calc.Style) bool { return style == calc.Floor || style == calc.Band }

// legendText returns the text of a series in the legend, or "" if it has none. The index is its place in the chart.
func (c *Chart) legendText(s *calc.Series, index int) string {
	switch {
	case s.Style == calc.Floor:
		return ""
	case s.Legend != "":
		return s.Legend
	case s.Style == calc.Band && s.Name != "" && c.Series[index-1].Name != "":
		return c.Series[index-1].Name + " to " + s.Name
	default:
		return s.Name
	}
}

// legendEntry returns a series' entry in the legend on the screen.
func legendEntry(text string, style calc.Style, means *meaning) object {
	entry := object{"name": text}
	if style == calc.Dots || style == calc.Bars {
		return entry
	}
	opacity := means.Shade // 0 gives a line without a dot on it
	if style == calc.Area && !means.Pinned {
		opacity = 0.5
	}
	if opacity > 0 {
		entry["icon"] = "rect"
	}
	entry["itemStyle"] = object{"opacity": opacity}
	return entry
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
