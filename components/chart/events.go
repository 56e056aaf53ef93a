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

// WithEvents returns the chart with those of some upright lines that lie within its dates. The others would stretch its axis.
func (c Chart) WithEvents(events []calc.Mark) Chart {
	first, last, isDated := c.Dates()
	if !isDated {
		return c
	}
	c.Marks = c.Marks[:len(c.Marks):len(c.Marks)] // so that appending makes a copy
	for _, event := range events {
		if first <= *event.X && *event.X <= last {
			c.Marks = append(c.Marks, event)
		}
	}
	return c
}
