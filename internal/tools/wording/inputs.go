package wording

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// readingOptions are the controls beside a batch's file, which are no inputs of its calculator.
var readingOptions = []calc.Input{
	{Key: calc.KeyFile, Label: "File", Kind: calc.File},
	{Key: calc.KeyColumns, Label: "Columns", Kind: calc.Text},
	{Key: calc.KeyUnits, Label: "Units", Kind: calc.Text},
	{Key: calc.KeyDateOrder, Label: "Order of dates", Kind: calc.Choice, Options: calc.DateOrders},
	{Key: calc.KeyDecimal, Label: "Decimal mark", Kind: calc.Choice, Options: calc.DecimalMarks},
	{Key: calc.KeyEncoding, Label: "Encoding", Kind: calc.Choice, Options: calc.Encodings},
	{Key: calc.KeySheet, Label: "Table", Kind: calc.Text},
	{Key: calc.KeyChoices, Label: "Names of choices", Kind: calc.Text},
}

// ReadingOptions returns the declarations of the controls beside a batch's file.
func ReadingOptions() []calc.Input { return slices.Clone(readingOptions) }

// input returns the declaration of an input, of an entry of a list, or of an option for reading.
func (p Page) input(key string) (in calc.Input, known bool) {
	if own := p.Calc.Input(key); own != nil {
		return *own, true
	}
	if list := p.Calc.InputOf(key); list != nil && list.Kind == calc.List {
		entry := *list
		entry.Key = key
		entry.Kind = calc.Number
		entry.Label = list.Label + " " + key[len(list.Key)+1:]
		return entry, true
	}
	if i := slices.IndexFunc(readingOptions, func(option calc.Input) bool { return option.Key == key }); i >= 0 {
		return readingOptions[i], true
	}
	return calc.Input{Key: key, Label: calc.Quote(key), Kind: calc.Text}, false
}

// CanChange reports whether the page's user can change an input, a variable or an option for reading.
func (p Page) CanChange(key string) bool {
	_, known := p.input(key)
	return known && !p.isAmong(p.Fixed, key)
}

func (p Page) isAmong(inputs []string, key string) bool {
	in := p.Calc.InputOf(key)
	return in != nil && slices.Contains(inputs, in.Key)
}

func quoted(text string) string { return "“" + text + "”" }

func (p Page) name(key string) string {
	in, _ := p.input(key)
	return quoted(in.Label)
}

func (p Page) outputName(key string) string {
	for _, o := range p.Calc.Outputs {
		if o.Key == key {
			return quoted(o.Label)
		}
		if entry, found := strings.CutPrefix(key, o.Key+"_"); found && o.Each != "" && strings.Trim(entry, "0123456789") == "" {
			return quoted(o.Label + " " + entry)
		}
	}
	return quoted(key)
}

// value writes a value for a sentence. Numbers are rounded, and all else stands in quotes.
func (p Page) value(key, written string) string {
	in, _ := p.input(key)
	if x, err := number.Parse(written); err == nil && in.Kind == calc.Number {
		return in.Unit.Brief(x)
	}
	if in.Kind == calc.List || in.Kind == calc.Switch {
		return calc.Quote(Value(in, written))
	}
	return quoted(calc.Quote(Value(in, written)))
}

func (p Page) setting(key, written string) string {
	if in, _ := p.input(key); in.Kind == calc.Number {
		return p.name(key) + " at " + p.value(key, written)
	}
	return p.name(key) + " set to " + p.value(key, written)
}

// Value writes a value that is written as in a link for reading, with all its digits.
func Value(in calc.Input, written string) string {
	switch {
	case written == "":
		return in.Unset
	case in.Kind == calc.Number:
		return withUnit(written, in.Unit)
	case in.Kind == calc.List:
		entries := strings.Split(written, ",")
		for i, entry := range entries {
			entries[i] = withUnit(entry, in.Unit)
		}
		return strings.Join(entries, ", ")
	case in.Kind == calc.Switch && written == "true":
		return "yes"
	case in.Kind == calc.Switch && written == "false":
		return "no"
	}
	if i := slices.IndexFunc(in.Options, func(o calc.Option) bool { return o.Value == written }); i >= 0 {
		return in.Options[i].Label
	}
	return written
}

// withUnit writes a decimal in a unit. A text that is no number stays as it is.
func withUnit(written string, unit calc.Unit) string {
	x, err := number.Parse(written)
	switch {
	case err != nil:
		return written
	case unit == calc.Years && x == 1:
		return unit.Brief(x)
	}
	return strings.TrimSpace(number.Exact(number.Shift(x, unit.Power())) + " " + unit.Sign())
}

// Allowed says which values an input's field takes. It completes "must be …".
func Allowed(in calc.Input) string {
	switch in.Kind {
	case calc.Choice:
		labels := make([]string, len(in.Options))
		for i, o := range in.Options {
			labels[i] = quoted(o.Label)
		}
		return "one of " + strings.Join(labels, ", ")
	case calc.Switch:
		return "on or off"
	default:
		return in.Allowed()
	}
}
