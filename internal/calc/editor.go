package calc

import (
	"slices"

	"bankrisk/internal/number"
)

// Editor changes a copy of some values, and gives all that it changes one origin.
// A value that it refuses changes nothing.
type Editor struct {
	values Values
	origin Origin
}

// Edit returns an editor of a copy of v.
func (v Values) Edit(origin Origin) Editor { return Editor{v.clone(), origin} }

// Values returns the edited values. The editor must not be used afterwards.
func (e Editor) Values() Values { return e.values }

// SetNumber sets a variable, or returns a refusal if x is out of its range.
func (e Editor) SetNumber(key string, x float64) error {
	v := e.values
	i := v.c.inputIndex(key)
	if i >= 0 && v.c.Inputs[i].Kind == Number && v.c.Inputs[i].accepts(x) { // as in most cells of a sweep
		it := &v.items[i]
		it.set = true
		it.number = x
		it.origin = e.origin
		return nil
	}
	variable, err := v.Variable(key)
	if err != nil {
		return err
	}
	if !variable.accepts(x) {
		return variable.refuse(number.Exact(x))
	}
	it := &v.items[variable.input]
	it.origin = e.origin
	it.list = slices.Clone(v.entries(variable.input)) // other Values share the old list
	it.list[variable.entry] = x
	return nil
}

// SetText sets an input to a value that is written as in a link.
func (e Editor) SetText(p Pair) *FieldError {
	c := e.values.c
	i := c.inputIndex(p.Key)
	if i < 0 {
		return c.unknownInput(p)
	}
	it, refusal := c.Inputs[i].parse(p.Value)
	if refusal == nil {
		it.origin = e.origin
		e.values.items[i] = it
	}
	return refusal
}

// SetFile gives a File input its content.
func (e Editor) SetFile(key string, upload *Upload) {
	*e.values.item(key) = item{set: true, text: upload.Name, upload: upload, origin: e.origin}
}
