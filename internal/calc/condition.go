package calc

import "slices"

// Condition is a statement about the inputs. The zero Condition always holds.
// Any other is either about the one input Key, or made of others in All or Any.
type Condition struct {
	Key string
	Is  []string // the values at which it holds, written as in a link
	Not bool     // it holds at every value except those; without a Key, never

	Entries int // in place of Is: the fewest entries of a List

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

// AtLeast returns the condition that a List has some number of entries, or more.
func AtLeast(entries int, key string) Condition { return Condition{Key: key, Entries: entries} }

// AllOf returns the condition that each of some others holds.
func AllOf(conditions ...Condition) Condition { return Condition{All: conditions} }

// AnyOf returns the condition that at least one of some others holds.
func AnyOf(conditions ...Condition) Condition { return Condition{Any: conditions} }

// Never returns the condition that no inputs meet.
func Never() Condition { return Condition{Not: true} }

// Always reports whether c is the zero Condition.
func (c Condition) Always() bool { return !c.Not && len(c.Keys()) == 0 }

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
	if c.Entries > 0 {
		return len(v.item(c.Key).list) >= c.Entries
	}
	if c.Key != "" {
		return v.isOneOf(c.Key, c.Is) != c.Not
	}
	if c.Not {
		return false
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
