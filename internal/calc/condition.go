package calc

import "slices"

// Condition is a statement about the inputs. The zero Condition always holds.
// Any other is either about the one input Key, or made of others in All or Any.
type Condition struct {
	Key string
	Is  []string // the values at which it holds, written as in a link
	Not bool     // it holds at every value except those

	All, Any []Condition
}

// When returns the condition that the input key has one of the values.
func When(key string, values ...string) Condition { return Condition{Key: key, Is: values} }

// Unless returns the condition that the input key has none of the values.
func Unless(key string, values ...string) Condition {
	return Condition{Key: key, Is: values, Not: true}
}

// Given returns the condition that an optional input has a value.
func Given(key string) Condition { return Unless(key, "") }

// Empty returns the condition that an optional input has no value.
func Empty(key string) Condition { return When(key, "") }

// AllOf returns the condition that each of some others holds.
func AllOf(conditions ...Condition) Condition { return Condition{All: conditions} }

// AnyOf returns the condition that at least one of some others holds.
func AnyOf(conditions ...Condition) Condition { return Condition{Any: conditions} }

// Always reports whether c is the zero Condition.
func (c Condition) Always() bool { return c.Key == "" && c.All == nil && c.Any == nil }

// Keys returns the inputs that the condition is about.
func (c Condition) Keys() []string {
	if c.Key != "" {
		return []string{c.Key}
	}
	var keys []string
	for _, part := range slices.Concat(c.All, c.Any) {
		keys = append(keys, part.Keys()...)
	}
	return keys
}

// Holds reports whether a condition is met.
func (v Values) Holds(c Condition) bool {
	if c.Key != "" {
		return v.isOneOf(c.Key, c.Is) != c.Not
	}
	for _, part := range c.All {
		if !v.Holds(part) {
			return false
		}
	}
	return c.Any == nil || slices.ContainsFunc(c.Any, v.Holds)
}

func (v Values) isOneOf(key string, values []string) bool {
	if len(values) == 1 && values[0] == "" { // spares writing a long list
		return !v.Has(key)
	}
	return slices.Contains(values, v.Written(key))
}

// Obstacles returns the inputs whose present values keep a condition from holding.
func (v Values) Obstacles(c Condition) []string {
	if v.Holds(c) {
		return nil
	}
	if c.Key != "" {
		return []string{c.Key}
	}
	var keys []string
	for _, part := range slices.Concat(c.All, c.Any) {
		for _, key := range v.Obstacles(part) {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// Idle reports whether an input, or a variable, has no effect on any output at v.
func (v Values) Idle(key string) bool {
	in := v.c.InputOf(key)
	return in.FiguresOnly || !v.Holds(in.When)
}

// IdleKeys returns the inputs that have a value, but no effect on any output.
func (v Values) IdleKeys() []string {
	var keys []string
	for i := range v.c.Inputs {
		in := &v.c.Inputs[i]
		if v.items[i].set && (in.FiguresOnly || !v.Holds(in.When)) {
			keys = append(keys, in.Key)
		}
	}
	return keys
}
