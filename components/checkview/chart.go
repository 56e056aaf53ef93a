package checkview

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/number"
)

// The size of the plot in its own units. It is stretched to the page.
const width, height = 1000, 100

// frame is the ranges of a sketch.
type frame struct {
	first, last int
	low, high   float64
	isLog       bool
}

func frameOf(s *calc.Sketch) frame {
	const widest = 20 // ratio that an even scale shows well
	f := frame{first: math.MaxInt32, last: math.MinInt32, low: math.Inf(1)}
	for _, d := range slices.Concat(s.Before, s.After) {
		f.first = min(f.first, d.Day)
		f.last = max(f.last, d.Day)
		f.low = min(f.low, d.Value)
		f.high = max(f.high, d.Value)
	}
	f.isLog = f.high > widest*f.low
	return f
}

func (f frame) x(day int) float64 {
	return width * float64(min(max(day, f.first), f.last)-f.first) / float64(max(f.last-f.first, 1))
}

func (f frame) y(value float64) float64 {
	switch {
	case f.high == f.low:
		return height / 2
	case f.isLog:
		return height * math.Log(f.high/value) / math.Log(f.high/f.low)
	}
	return height * (f.high - value) / (f.high - f.low)
}

func (f frame) line(class string, dots []calc.Dot) g.Node {
	var points strings.Builder
	for _, d := range dots {
		fmt.Fprintf(&points, "%.1f,%.1f ", f.x(d.Day), f.y(d.Value))
	}
	return g.If(dots != nil, g.El("polyline", h.Class(class), g.Attr("points", points.String())))
}

// chartOf draws a sketch. It keeps the room for one that is still to come.
func chartOf(s *calc.Sketch) g.Node {
	switch {
	case s == nil:
		return h.Div(h.Class("sketch-room"))
	case len(s.Before) < 2:
		return nil
	}
	f := frameOf(s)
	title := s.Quantity
	if f.isLog {
		title += ", on a logarithmic scale"
	}
	when := calendar.Format
	if s.Undated {
		when = func(row int) string { return "row " + strconv.Itoa(row) }
	}
	before, after := "As in the files", "With the repair"
	if s.IsRepaired {
		after += " (used)"
	} else if s.After != nil {
		before += " (used)"
	}
	described := fmt.Sprintf("%s, from %s to %s. It lies between %s and %s.", title, when(f.first), when(f.last), number.Display(f.low, 3), number.Display(f.high, 3))
	return h.Figure(h.Class("sketch"), h.FigCaption(g.Text(title)),
		h.Div(h.Class("values"), h.Span(g.Text(number.Display(f.high, 3))), h.Span(g.Text(number.Display(f.low, 3)))),
		h.SVG(g.Attr("viewBox", fmt.Sprintf("0 -4 %d %d", width, height+8)), g.Attr("preserveAspectRatio", "none"), h.Role("img"), h.Aria("label", described),
			g.If(s.First != 0, g.El("path", h.Class("place"), g.Attr("d", fmt.Sprintf("M%.1f -4V%dH%.1fV-4z", f.x(s.First), height+4, f.x(s.Last))))),
			f.line("before", s.Before), f.line("after", s.After)),
		h.Div(h.Class("days"), h.Span(g.Text(when(f.first))), h.Span(g.Text(when(f.last)))),
		h.P(h.Class("legend hint"), h.Span(h.Span(h.Class("key before")), g.Text(before)), g.If(s.After != nil, h.Span(h.Span(h.Class("key after")), g.Text(after)))))
}
