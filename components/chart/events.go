package chart

import (
	"bankrisk/internal/calc"
)

// Dates returns the first and the last day of a chart that runs through time, and whether it is one.
func (c *Chart) Dates() (first, last float64, isDated bool) {
	if c.X.Unit != calc.Date || c.Solid() {
		return 0, 0, false
	}
	var days extent
	for i := range c.Series {
		days.add(c.Series[i].X...)
	}
	if c.Field != nil {
		days.add(c.Field.X...)
	}
	if c.X.Min != nil {
		days.lo = *c.X.Min
	}
	if c.X.Max != nil {
		days.hi = *c.X.Max
	}
	return days.lo, days.hi, days.any
}

// MarkEvents adds those of some upright lines that lie within the chart's dates. The others would stretch its axis.
func (c *Chart) MarkEvents(events []calc.Mark) {
	first, last, isDated := c.Dates()
	if !isDated {
		return
	}
	c.Marks = c.Marks[:len(c.Marks):len(c.Marks)] // copies of the chart must not get the events
	for _, event := range events {
		if first <= *event.X && *event.X <= last {
			c.Marks = append(c.Marks, event)
		}
	}
}
