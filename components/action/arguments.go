package action

import (
	"strconv"
	"strings"
)

// codec writes an argument into an element's data-arg, and reads it back.
type codec[A any] struct {
	format func(A) string
	parse  func(string) (A, bool)
}

var text = codec[string]{
	format: func(s string) string { return s },
	parse:  func(s string) (string, bool) { return s, true },
}

var index = codec[int]{format: strconv.Itoa, parse: parseIndex}

func parseIndex(s string) (int, bool) {
	n, err := strconv.Atoi(s)
	return n, err == nil && n >= 0
}

// Place is one of the rows, or of the pages, of the table with a name.
type Place struct {
	Index int
	Table string
}

var place = codec[Place]{
	format: func(p Place) string { return strconv.Itoa(p.Index) + " " + p.Table },
	parse: func(s string) (Place, bool) {
		number, table, _ := strings.Cut(s, " ")
		n, ok := parseIndex(number)
		return Place{n, table}, ok
	},
}

// Reading is one of the ways in which the text of a field can be read, written so that there is no doubt.
type Reading struct{ Field, Text string }

var reading = codec[Reading]{
	format: func(r Reading) string { return r.Field + "=" + r.Text },
	parse: func(s string) (Reading, bool) {
		field, text, ok := strings.Cut(s, "=")
		return Reading{field, text}, ok
	},
}

// Axis is one of Explore's.
type Axis string

// The axes.
const (
	X Axis = "x"
	Y Axis = "y"
)

var axis = codec[Axis]{format: func(a Axis) string { return string(a) }, parse: parseAxis}

func parseAxis(s string) (Axis, bool) { return Axis(s), Axis(s) == X || Axis(s) == Y }

// AxisEnd is the field for one end of an axis.
type AxisEnd struct {
	Axis  Axis
	Upper bool
}

// Word returns "from" or "to".
func (e AxisEnd) Word() string {
	if e.Upper {
		return "to"
	}
	return "from"
}

var axisEnd = codec[AxisEnd]{format: formatAxisEnd, parse: parseAxisEnd}

func formatAxisEnd(e AxisEnd) string { return string(e.Axis) + " " + e.Word() }

func parseAxisEnd(s string) (AxisEnd, bool) {
	name, word, _ := strings.Cut(s, " ")
	a, ok := parseAxis(name)
	end := AxisEnd{a, word == "to"}
	return end, ok && word == end.Word()
}

// AxisEndReading is a Reading of the field for an AxisEnd.
type AxisEndReading struct {
	End  AxisEnd
	Text string
}

var axisEndReading = codec[AxisEndReading]{
	format: func(r AxisEndReading) string { return formatAxisEnd(r.End) + "=" + r.Text },
	parse: func(s string) (AxisEndReading, bool) {
		field, text, _ := strings.Cut(s, "=")
		end, ok := parseAxisEnd(field)
		return AxisEndReading{end, text}, ok
	},
}

// FileOption is an option for reading the file with a key, such as calc.KeyColumns. Role is set for an option that lists roles.
type FileOption struct{ File, Option, Role string }

var fileOption = codec[FileOption]{
	format: func(o FileOption) string { return strings.TrimSpace(o.File + " " + o.Option + " " + o.Role) },
	parse: func(s string) (FileOption, bool) {
		file, rest, ok := strings.Cut(s, " ")
		option, role, _ := strings.Cut(rest, " ")
		return FileOption{file, option, role}, ok
	},
}
