package table

import (
	"bankrisk/internal/data/numeral"
)

// Others returns the indexes of the columns that have no role, but for a first one that counts the rows.
func (t *Table) Others() []int {
	return t.where(func(i int) bool { return t.unused(i) && (i > 0 || !t.isCounter(i)) })
}

// Give gives a role a column, and reads its dates if it is of that Kind. Call it before the table is shared.
func (t *Table) Give(key string, index int, dateOrder string) (*Column, error) {
	c := &Column{Role: *t.Role(key), Index: index, by: byContent}
	if given := t.Column(key); given != nil && given.Index == index {
		return given, nil
	}
	t.columns[t.roleIndex(key)] = c
	if c.Kind == Date {
		return c, t.parseDates(c, dateOrder)
	}
	return c, nil
}

// ReadColumn reads one more column of numbers, in a unit or else in that of its heading.
func (t *Table) ReadColumn(role Role, index int, unit string) (c *Column, err error) {
	c = &Column{Role: role, Index: index}
	if t.fileMark != numeral.Either {
		c.settled = t.fileMark
	}
	c.Scale, err = t.findScale(c, unit)
	if err != nil {
		return nil, err
	}
	c.power = c.powerOf(c.Scale)
	return c, t.parseNumbers(c)
}
