// Package link reads and writes the query of a calculator's page: its inputs,
// and the keys that describe the view.
package link

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// MaxLength is the longest query that is read, in bytes.
const MaxLength = 16000

// The figures that every calculator has beside its own.
const (
	Explore     = "explore"
	Sensitivity = "sensitivity"
)

// None is the value of y, or of a list of keys, that chooses nothing.
const None = "none"

// The values of View.Working.
const (
	StepsFolded   = "folded"
	StepsOpen     = "open"
	StepsOneByOne = "reveal"
)

// View is all of a link but the inputs. An empty field means the default.
type View struct {
	Figure string
	Output string // of Explore and of the sensitivity chart
	Also   Keys   // further outputs of Explore's line chart
	X, Y   string // Explore's axes: "vol" or "vol:0.1:0.5"
	Plot   string // "heat" flattens surfaces
	Pin    string // a query of pinned inputs
	At     string // of a table: the date on show
	Show   string // and the groups, with a | between them
	Marks  string // events on the charts through time, as the user has typed them: see Events

	Data, PinData Digests // of the tables that the inputs name, and that the pinned inputs name
	Sheet         string  // of the workbook that the input file names

	Working  string // how the worked steps start: see StepsFolded. An embed has them only if this is set.
	Exercise string // the ready exercise with which the homework starts

	Embed   string // "1" leaves out the site's frame
	Title   string
	Theme   string // "light" or "dark"
	Edit    Keys   // inputs that can be changed; the others are fixed
	Hide    Keys   // inputs that are not shown
	Results Keys
	Figures Keys
	Link    string // "0" leaves out an embed's links to full calculators
}

// Keys is a list with commas.
type Keys string

// List returns the keys.
func (k Keys) List() []string {
	if k == "" || k == None {
		return nil
	}
	return strings.Split(string(k), ",")
}

// Has reports whether key is in the list.
func (k Keys) Has(key string) bool { return slices.Contains(k.List(), key) }

// Allows reports whether key is in the list, or no list is given.
func (k Keys) Allows(key string) bool { return k == "" || k.Has(key) }

// KeysOf returns the list of the keys.
func KeysOf(keys []string) Keys {
	if len(keys) == 0 {
		return None
	}
	return Keys(strings.Join(keys, ","))
}

// field is a part of a View, with its key in a link.
type field struct {
	key   string
	value *string
}

func (v *View) fields() []field {
	return []field{
		{"figure", &v.Figure},
		{"explore", &v.Output},
		{"also", (*string)(&v.Also)},
		{"x", &v.X},
		{"y", &v.Y},
		{"plot", &v.Plot},
		{"pin", &v.Pin},
		{"at", &v.At},
		{"show", &v.Show},
		{"marks", &v.Marks},
		{"data", (*string)(&v.Data)},
		{"pin_data", (*string)(&v.PinData)},
		{"sheet", &v.Sheet},
		{"working", &v.Working},
		{"exercise", &v.Exercise},
		{"embed", &v.Embed},
		{"title", &v.Title},
		{"theme", &v.Theme},
		{"edit", (*string)(&v.Edit)},
		{"hide", (*string)(&v.Hide)},
		{"results", (*string)(&v.Results)},
		{"figures", (*string)(&v.Figures)},
		{"link", &v.Link},
	}
}

// Set changes the field with the given key, and reports whether there is one.
func (v *View) Set(key, value string) bool {
	for _, f := range v.fields() {
		if f.key == key {
			*f.value = value
			return true
		}
	}
	return false
}

// Embedded reports whether the site's frame is left out.
func (v View) Embedded() bool { return v.Embed == "1" }

// HidesLinks reports whether the page must not lead to a full calculator with its inputs, which would give an exercise's answer away.
func (v View) HidesLinks() bool { return v.Embedded() && v.Link == "0" }

// Shown returns the names of the groups on show.
func (v View) Shown() []string {
	return strings.FieldsFunc(v.Show, func(r rune) bool { return r == '|' })
}

// SetShown chooses the groups on show.
func (v *View) SetShown(names []string) { v.Show = strings.Join(names, "|") }

// Flat reports whether surfaces are shown as heat maps.
func (v View) Flat() bool { return v.Plot == "heat" }

// Split returns a query's view and its inputs, less the pairs that mail and
// social sites add to a link.
func Split(query string) (view View, inputs Inputs) {
	for _, p := range calc.SplitQuery(query) {
		isTracker := strings.HasPrefix(p.Key, "utm_") || strings.HasSuffix(p.Key, "clid")
		if p.Key == KeyOrigin {
			inputs.Origin = p.Value
			continue
		}
		isOfView := view.Set(p.Key, p.Value)
		if !isOfView && !isTracker {
			inputs.Pairs = append(inputs.Pairs, p)
		}
	}
	return view, inputs
}

// Join is the inverse of Split.
func Join(view View, inputs Inputs) string {
	pairs := slices.Clone(inputs.Pairs)
	if inputs.Origin != "" {
		pairs = append(pairs, calc.Pair{Key: KeyOrigin, Value: inputs.Origin})
	}
	for _, f := range view.fields() {
		if *f.value != "" {
			pairs = append(pairs, calc.Pair{Key: f.key, Value: *f.value})
		}
	}
	return calc.JoinQuery(pairs)
}

// Span reads one of Explore's axes, "key" or "key:from:to", and completes it.
func Span(in calc.Values, name, axis string) (calc.Span, error) {
	parts := strings.Split(axis, ":")
	span := calc.Over(parts[0])
	variable, err := in.Variable(span.Key)
	if err != nil {
		return span, err
	}
	if len(parts) == 1 {
		return in.Complete(span)
	}
	from, to := parts[1], parts[len(parts)-1]
	var fromErr, toErr error
	span.From, fromErr = number.Parse(from)
	span.To, toErr = number.Parse(to)
	isReadable := len(parts) == 3 && fromErr == nil && toErr == nil
	isInRange := variable.Range.Contains(span.From) && variable.Range.Contains(span.To)
	if !isReadable || !isInRange || span.From >= span.To {
		refusal := calc.NewRefusal(name, axis, "must run from a lower to a higher value, each %s", variable.Allowed())
		refusal.Subject = calc.Messagef("the axis of %s, from %s to %s,",
			calc.InputName(span.Key), calc.InputValue(span.Key, from), calc.InputValue(span.Key, to))
		return span, refusal
	}
	return in.Complete(span)
}
