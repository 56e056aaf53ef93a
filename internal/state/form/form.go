// Package form holds what the user has entered, valid or not, and translates
// between the fields' units and the decimals of links.
package form

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/link"
)

// Form is the state of a calculator's fields. A field's name is its input's
// key, or for a cell of a table the key of that variable.
type Form struct {
	In     calc.Values        // with the default in place of each refused value
	Errors []*calc.FieldError // one for each refused value

	c       *calc.Calculator
	content Content
}

// Content is all that the user has done to a form.
type Content struct {
	Written map[string]string      // by key, as in a link
	Origins map[string]calc.Origin // by key
	Typed   map[string]string      // by name, where the user has typed
	Doubts  map[string]Doubt       // by name
	Sliders map[string]calc.Slider // by key, where a slider keeps its range
}

// mostUnknown limits how many unknown keys of a link get a refusal.
const mostUnknown = 10

// New returns the form of a link's inputs, and a refusal for each of their parts that belongs to no field.
func New(c *calc.Calculator, inputs link.Inputs) (*Form, []*calc.FieldError) {
	origins, badOrigins := inputs.Origins(c)
	content := Content{
		Written: map[string]string{},
		Origins: origins,
		Typed:   map[string]string{},
		Doubts:  map[string]Doubt{},
		Sliders: map[string]calc.Slider{},
	}
	for _, in := range c.Inputs {
		content.Written[in.Key] = in.Default
	}
	var unknown []calc.Pair
	for _, p := range inputs.Pairs {
		if c.Input(p.Key) != nil {
			content.Written[p.Key] = p.Value
		} else if len(unknown) < mostUnknown {
			unknown = append(unknown, p)
		}
	}
	f := Restore(c, content)
	_, refusals := f.In.Apply(unknown)
	if badOrigins != nil {
		refusals = append(refusals, badOrigins)
	}
	return f, refusals
}

// Restore returns the form that has a content.
func Restore(c *calc.Calculator, content Content) *Form {
	f := &Form{c: c, content: content}
	f.validate()
	return f
}

// Content returns what Restore needs to make the form again.
func (f *Form) Content() Content { return f.content }

// Link returns the inputs for a link, with their origins.
func (f *Form) Link() link.Inputs {
	pairs, origins := f.Pairs(), f.content.Origins
	if f.c.Profile != nil && link.NeedsSeal(f.c, pairs, origins) {
		return link.SealedInputsOf(pairs, origins)
	}
	return link.InputsOf(pairs, origins)
}

// Pairs returns the inputs as a link holds them, refused ones as they were entered.
func (f *Form) Pairs() []calc.Pair {
	var pairs []calc.Pair
	for _, in := range f.c.Inputs {
		if value := f.content.Written[in.Key]; value != "" || in.Default != "" {
			pairs = append(pairs, calc.Pair{Key: in.Key, Value: value})
		}
	}
	return pairs
}

// validate derives In and Errors from the content.
func (f *Form) validate() {
	origins := make([]calc.Origin, len(f.c.Inputs))
	for i, in := range f.c.Inputs {
		origins[i] = f.content.Origins[in.Key]
	}
	f.In, f.Errors = f.c.Defaults().Apply(f.Pairs())
	f.In = f.In.WithOrigins(origins)
}

// Doubt returns the first of an input's fields whose text can be read in several ways, if there is one.
func (f *Form) Doubt(key string) (name string, doubt Doubt) {
	for _, name := range slices.Sorted(maps.Keys(f.content.Doubts)) {
		if in, _ := f.locate(name); in.Key == key && f.content.Doubts[name].Problem != "" {
			return name, f.content.Doubts[name]
		}
	}
	return "", Doubt{}
}

// Error returns the refusal of an input, or nil.
func (f *Form) Error(key string) *calc.FieldError {
	if i := slices.IndexFunc(f.Errors, func(e *calc.FieldError) bool { return e.Key == key }); i >= 0 {
		return f.Errors[i]
	}
	return nil
}

// locate returns the input of a field, and its entry's index or -1.
func (f *Form) locate(name string) (in *calc.Input, entry int) {
	if in := f.c.Input(name); in != nil {
		return in, -1
	}
	cut := strings.LastIndex(name, "_")
	if cut < 0 {
		return nil, -1
	}
	list := f.c.Input(name[:cut])
	n, _ := strconv.Atoi(name[cut+1:]) // a text that is no number gives 0
	if list == nil || list.Kind != calc.List || n < 1 || n > list.MaxLen {
		return nil, -1
	}
	return list, n - 1
}

func (f *Form) entries(key string) []string {
	if f.content.Written[key] == "" {
		return nil
	}
	return strings.Split(f.content.Written[key], ",")
}

// Set enters a value, written as in a link.
func (f *Form) Set(name, written string) { f.SetFrom(calc.Entered, name, written) }

// Reset gives an input its default.
func (f *Form) Reset(key string) { f.SetFrom(calc.FromDefault, key, f.c.Input(key).Default) }

// SetFrom is Set for a value of any origin.
func (f *Form) SetFrom(origin calc.Origin, name, written string) {
	in, entry := f.locate(name)
	if in == nil {
		return
	}
	if entry >= 0 {
		entries := f.column(in)
		for len(entries) <= entry {
			entries = append(entries, "")
		}
		entries[entry] = written
		written = strings.Join(entries, ",")
	}
	f.content.Written[in.Key] = written
	f.content.Origins[in.Key] = origin
	f.forgetTyped(in, name)
	delete(f.content.Sliders, name)
	f.validate()
}

// forgetTyped drops the typed texts that a new value in one of an input's fields makes stale.
// A whole list and its entries overlap, but two entries do not.
func (f *Form) forgetTyped(in *calc.Input, name string) {
	for other := range f.content.Typed {
		owner, _ := f.locate(other)
		overlaps := other == name || name == in.Key || other == in.Key
		if owner == in && overlaps {
			delete(f.content.Typed, other)
			delete(f.content.Doubts, other)
		}
	}
}

// Type takes the text of a field.
func (f *Form) Type(name, text string, reader Reader) {
	in, entry := f.locate(name)
	if in == nil {
		return
	}
	written, doubt := text, Doubt{}
	if in.Kind == calc.Number || entry >= 0 {
		written, doubt = reader.Read(text, in.Unit)
	} else if in.Kind == calc.List {
		written, doubt = reader.readList(text, in.Unit)
	}
	f.Set(name, written)
	f.content.Typed[name] = text
	f.content.Doubts[name] = doubt
}

// Slide takes the position of a slider, in its field's unit. The slider keeps its range.
func (f *Form) Slide(key, position string) {
	in := f.c.Input(key)
	if in == nil {
		return
	}
	slider, _ := f.Slider(key)
	if x, err := number.ParseScaled(position, -in.Unit.Power()); err == nil {
		position = number.Exact(x)
	}
	f.Set(key, position)
	f.content.Sliders[key] = slider
}

// Slider returns the range of an input's slider and its position.
func (f *Form) Slider(key string) (calc.Slider, float64) {
	in := f.c.Input(key)
	x := f.In.Or(key, in.Slider.Min)
	if s, held := f.content.Sliders[key]; held {
		return s, x
	}
	s := in.SliderAround(x)
	// A slider counts its steps from its lower end. So an end that has moved goes down to a whole number of steps.
	const roundingError, digits = 1e-9, 12
	steps := math.Floor(s.Min/s.Step + roundingError)
	lower := number.Round(steps*s.Step, digits)
	if s.Min != in.Slider.Min && in.Range.Contains(lower) {
		s.Min = lower
	}
	return s, x
}

// Text returns what a field shows.
func (f *Form) Text(name string) string {
	if text, ok := f.content.Typed[name]; ok {
		return text
	}
	in, entry := f.locate(name)
	switch in.Kind {
	case calc.Number:
		return Show(f.content.Written[name], in.Unit)
	case calc.List:
		entries := f.entries(in.Key)
		if entry >= 0 {
			entries = f.column(in)
		}
		for i := range entries {
			entries[i] = Show(entries[i], in.Unit)
		}
		if entry < 0 {
			return strings.Join(entries, "; ")
		}
		if entry < len(entries) {
			return entries[entry]
		}
		return ""
	default:
		return f.content.Written[name]
	}
}
