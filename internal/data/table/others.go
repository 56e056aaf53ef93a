package table

import (
	"bankrisk/internal/data/numeral"
)

// Others returns the indexes of the columns that have a heading and no role.
func (t *Table) Others() []int {
	return t.where(func(i int) bool { return t.unused(i) && t.names[i] != "" && !t.isCounter(i) })
}

// ReadColumn reads one more column of numbers, in a unit that may be empty.
func (t *Table) ReadColumn(role Role, index int, unit string) (c *Column, err error) {
	c = &Column{Role: role, Index: index}
	if t.fileMark != numeral.Either {
		c.settled = t.fileMark
	}
	if unit != "" {
		if c.Scale, err = t.findScale(c, unit); err != nil {
			return nil, err
		}
	}
	c.power = c.powerOf(c.Scale)
	return c, t.parseNumbers(c)
}
