package table

import (
	"fmt"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
)

// On the command line, options such as columns=close=3 settle how a file is read. A page has a
// preview of the file instead, with a chooser for each role's column and for each column's unit.

// RoleName names a role in a message: by its key on the command line, and by its label on a page.
func RoleName(key, label string) calc.Message { return calc.Either(key, calc.Say("“"+label+"”")) }

// Name is the role's RoleName.
func (r *Role) Name() calc.Message { return RoleName(r.Key, r.Label) }

// Subject is the subject of a page's sentence about the choice of a role's column.
func (r *Role) Subject() calc.Message { return calc.Messagef("the column for %s", r.Name()) }

// Source names a role with the heading of its column. It leaves out a heading that only repeats the name.
func Source(key, label, heading string) calc.Message {
	with := func(name, shown string) string {
		if strings.EqualFold(heading, name) {
			return shown
		}
		return shown + " from " + calc.Quote(heading)
	}
	return calc.Either(with(key, key), calc.Say(with(label, "“"+label+"”")))
}

// SetUnit tells the user to have a role's column read in a unit.
func (r *Role) SetUnit(unit string) calc.Message {
	return calc.Either("set units to "+r.Key+"="+unit, calc.Messagef("choose “%s” beside %s in the file's preview", unit, r.Name()))
}

// UnitSubject is the subject of a page's sentence about the unit of a column.
func (t *Table) UnitSubject(c *Column) calc.Message {
	return calc.Messagef("the unit of the column %s", t.Heading(c))
}

// Role returns the role with a key, which must be one that the table was read for.
func (t *Table) Role(key string) *Role { return &t.roles[t.roleIndex(key)] }

func dateOrder(value string) calc.Message { return calc.InputValue(calc.KeyDateOrder, value) }

// Headings lists the first columns for a message.
func (t *Table) Headings() string { return t.list(t.where(func(int) bool { return true }), "and") }

// UnusedHeadings lists the first columns that have no role, for a message.
func (t *Table) UnusedHeadings() string { return t.listAs("%s (column %d)", t.where(t.unused), "and") }

// list is for a message that asks for a column, by its heading or its position.
func (t *Table) list(indexes []int, conjunction string) string {
	return t.listAs("%s (%d)", indexes, conjunction)
}

// listAs writes each column's heading and position in a format.
func (t *Table) listAs(format string, indexes []int, conjunction string) string {
	const shown = 12
	var items []string
	for _, i := range indexes[:min(len(indexes), shown)] {
		items = append(items, fmt.Sprintf(format, calc.Quote(t.Header[i]), i+1))
	}
	if len(indexes) > shown {
		items = append(items, strconv.Itoa(len(indexes)-shown)+" more")
	}
	if n := len(items) - 1; n > 0 {
		return strings.Join(items[:n], ", ") + " " + conjunction + " " + items[n]
	}
	return strings.Join(items, "")
}
