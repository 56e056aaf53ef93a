package calc

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Kind is the type of an input's or an output's value.
type Kind int

// The kinds. An output is a Number, a Choice or a Switch.
const (
	Number Kind = iota // whole if its unit is Count
	Choice             // one of Options
	Switch             // true or false
	List               // numbers
	Text               // a short line; with the unit Date, a date
	File               // the user's table, which no link holds
)

// Use says what an input is for.
type Use int

// The uses. Only an input ForModel can be swept, solved for, or given by a batch's column.
const (
	ForModel   Use = iota
	ForFilling     // the files of a Fill, or an option for reading them
	ForRecord      // the program sets it and a link holds it; it has no field, and exports leave it out
)

// Input declares one input.
type Input struct {
	Key    string
	Label  string
	Symbol string // plain text; what follows "_" is a subscript
	Help   string // one line
	Kind   Kind
	Unit   Unit
	Use    Use

	// Magnitude is the power of ten in which a Plain number is counted, if its Help names one: 6 for millions,
	// and -2 for a price per 100. A file's column that states another unit is converted.
	Magnitude int

	Default string // as in a link; empty makes the input optional
	Unset   string // what it means if empty, such as "same as the rate"; with it, even an input that has a Default may be emptied

	Range   Range    // valid values of a Number, or of each entry of a List
	Slider  Slider   // the interesting values; zero gives no slider
	Options []Option // of a Choice
	MaxLen  int      // of a List, or of a Text that may be long
	Many    bool     // a File input of a Tabular or a Fill takes several
	Row     string   // Lists with the same Row, such as "Loan", form one table

	// Spellings holds other names for the values of a Choice, in lower case: "firb" for "foundation".
	Spellings map[string]string

	// OneForAll lets a List of a table have a single entry, which then holds for every row.
	// The table's first List says how many rows there are.
	OneForAll bool

	InsteadOf string // a batch reads its column only if there is none for that input
	Beside    string // a batch reads its column only if that input has one too, or a value

	// MayBeBlank lets a batch's cell be empty, or 0 for a Number, and then stand for the Default. That must be the usual case, and no example's value.
	MayBeBlank bool

	Rare bool // folded away at first

	// When it has an effect on any output; zero means always. The form, Explore,
	// goal seek and the exports all take that from here.
	When      Condition
	InFigures bool // a figure uses it even where no output does, as it may a seed

	// ReadWith names further inputs that say how to read a File. A page resets them when it gets another file.
	ReadWith []string

	// SheetWords says which sheet of a workbook a File input takes, unless the user chooses. Each word in a sheet's name counts for or against it.
	SheetWords map[string]int

	Preview func(in Values) Preview `wire:"-"` // of a File: how it is read
}

// Option is one value of a Choice.
type Option struct{ Value, Label string }

// Slider is the range and step of an input's slider, and the default axis of a sweep.
type Slider struct{ Min, Max, Step float64 }

// Range is a finite interval.
type Range struct {
	Min, Max         float64
	OpenMin, OpenMax bool
}

// Closed returns [lo, hi].
func Closed(lo, hi float64) Range { return Range{Min: lo, Max: hi} }

// Above returns (lo, hi].
func Above(lo, hi float64) Range { return Range{Min: lo, Max: hi, OpenMin: true} }

// Below returns [lo, hi).
func Below(lo, hi float64) Range { return Range{Min: lo, Max: hi, OpenMax: true} }

// Open returns (lo, hi).
func Open(lo, hi float64) Range { return Range{Min: lo, Max: hi, OpenMin: true, OpenMax: true} }

// Contains reports whether x lies in the range.
func (r Range) Contains(x float64) bool {
	meetsMin := x > r.Min || x == r.Min && !r.OpenMin
	meetsMax := x < r.Max || x == r.Max && !r.OpenMax
	return meetsMin && meetsMax
}

// Allowed says in words which values the input takes.
func (in *Input) Allowed() string {
	switch in.Kind {
	case Choice:
		values := make([]string, len(in.Options))
		for i, o := range in.Options {
			values[i] = o.Value
		}
		return "one of " + strings.Join(values, ", ")
	case Switch:
		return "true or false"
	case Text:
		if in.Unit == Date {
			return "a date, such as 2024-06-15"
		}
		return fmt.Sprintf("at most %d characters", max(in.MaxLen, maxTextLen))
	case File:
		return "a CSV, TSV, xlsx, Stata or JSON file, also as .gz or .zip"
	case List:
		return fmt.Sprintf("1 to %d numbers, each %s", in.MaxLen, in.interval())
	default:
		if in.Unit == Count {
			return "a whole number " + in.interval()
		}
		return "a number " + in.interval()
	}
}

// interval writes the input's Range in words.
func (in *Input) interval() string {
	lo, hi := in.Unit.Brief(in.Range.Min), in.Unit.Brief(in.Range.Max)
	switch r := in.Range; {
	case r.OpenMin && r.OpenMax:
		return "above " + lo + " and below " + hi
	case r.OpenMin:
		return "above " + lo + " and at most " + hi
	case r.OpenMax:
		return "from " + lo + " to below " + hi
	}
	return "from " + lo + " to " + hi
}

// accepts reports whether x is a valid value of a Number, or a valid entry of a List.
func (in *Input) accepts(x float64) bool {
	return in.Range.Contains(x) && (in.Unit != Count || x == math.Trunc(x))
}

// SliderAround returns the slider, moved or widened if need be to hold x. An
// amount far from the declared range moves it by a power of ten.
func (in *Input) SliderAround(x float64) Slider {
	s := in.Slider
	if s == (Slider{}) {
		s = Slider{Min: in.Range.Min, Max: in.Range.Max}
	}
	isFar := x > 2*s.Max || x < s.Max/100
	if in.Unit == Money && x > 0 && isFar {
		// The least power of ten that puts the slider's upper end at or above x.
		scale := math.Pow10(int(math.Ceil(math.Log10(x / s.Max))))
		s = Slider{Min: s.Min * scale, Max: min(s.Max*scale, in.Range.Max), Step: s.Step * scale}
	}
	s.Min = min(s.Min, x)
	s.Max = max(s.Max, x)
	return s
}

func optionIndex(options []Option, value string) int {
	return slices.IndexFunc(options, func(o Option) bool { return strings.EqualFold(o.Value, value) })
}
