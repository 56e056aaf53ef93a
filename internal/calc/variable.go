package calc

import "strconv"

// Variable is a number that can be swept or solved for: a Number input, or
// one entry of a List, whose key is the list's with "_1", "_2"… appended.
type Variable struct {
	Input         // with the variable's own Key and Label
	Value float64 // now
	Given bool    // false for an optional input that is empty

	input, entry int
}

// noEntry is the entry of a variable that is a Number, and no part of a List.
const noEntry = -1

// Variables returns all of them, in the order of the inputs.
func (v Values) Variables() []Variable {
	var all []Variable
	for i := range v.c.Inputs {
		if v.c.Inputs[i].Use != ForModel {
			continue
		}
		if v.c.Inputs[i].Kind == Number {
			all = append(all, v.variable(i, noEntry))
		}
		for entry := range v.entries(i) {
			all = append(all, v.variable(i, entry))
		}
	}
	return all
}

func (v Values) variable(input, entry int) Variable {
	it := v.items[input]
	x := Variable{Input: v.c.Inputs[input], Value: it.number, Given: it.set, input: input, entry: entry}
	if entry != noEntry {
		x.Key = Nth(x.Key, entry)
		x.Label += " " + strconv.Itoa(entry+1)
		x.Kind = Number
		x.Value = v.entries(input)[entry]
	}
	return x
}

// Variable returns the variable with the given key.
func (v Values) Variable(key string) (Variable, error) {
	if i := v.c.inputIndex(key); i >= 0 && v.c.Inputs[i].Kind == Number {
		if v.c.Inputs[i].Use != ForModel {
			return Variable{}, Refuse(key, "cannot be varied, as the models do not read it themselves")
		}
		return v.variable(i, noEntry), nil
	}
	var keys []string
	for _, x := range v.Variables() {
		if x.Key == key {
			return x, nil
		}
		keys = append(keys, x.Key)
	}
	nearest := Nearest(key, keys)
	return Variable{}, Refuse(key, "is not a number among the inputs of %s", v.c.suggest(nearest, InputName(nearest)))
}

// With returns v with x entered for the variable key, or a refusal if x is out of its range.
func (v Values) With(key string, x float64) (Values, error) {
	editor := v.Edit(Entered)
	if err := editor.SetNumber(key, x); err != nil {
		return v, err
	}
	return editor.Values(), nil
}
