package calc

import (
	"slices"
	"strings"

	"bankrisk/internal/number"
)

// Values is a valid value for each input of one calculator. It is immutable.
// Its getters panic on a key that the calculator does not declare.
type Values struct {
	c     *Calculator
	items []item
}

// item is the value of one input. The Kind of the input says which of the fields holds it.
type item struct {
	set    bool
	number float64
	text   string
	list   []float64
	upload *Upload

	origin     Origin
	overridden bool // see Values.After
}

func (v Values) clone() Values { return Values{v.c, slices.Clone(v.items)} }

func (v Values) item(key string) *item {
	i := v.c.inputIndex(key)
	if i < 0 {
		panic(v.c.ID + " has no input " + key)
	}
	return &v.items[i]
}

// Calculator returns the calculator that the values belong to.
func (v Values) Calculator() *Calculator { return v.c }

// Has reports whether an optional input is given.
func (v Values) Has(key string) bool { return v.item(key).set }

// Float returns a Number.
func (v Values) Float(key string) float64 { return v.item(key).number }

// Or returns an optional Number, or fallback if it is not given.
func (v Values) Or(key string, fallback float64) float64 {
	if v.Has(key) {
		return v.Float(key)
	}
	return fallback
}

// Int returns a Number whose unit is Count.
func (v Values) Int(key string) int { return int(v.Float(key)) }

// Text returns a Choice or a Text.
func (v Values) Text(key string) string { return v.item(key).text }

// Bool returns a Switch.
func (v Values) Bool(key string) bool { return v.Text(key) == "true" }

// List returns a copy of a List, as it was given.
func (v Values) List(key string) []float64 { return slices.Clone(v.item(key).list) }

// Column is List with an entry for each row of its table, also where one entry holds for all.
func (v Values) Column(key string) []float64 { return slices.Clone(v.entries(v.c.inputIndex(key))) }

// entries is Column for the input with an index. Its result may be shared, and must not be changed.
func (v Values) entries(input int) []float64 {
	in := &v.c.Inputs[input]
	list := v.items[input].list
	if !in.OneForAll || len(list) != 1 {
		return list
	}
	rows := len(v.items[v.firstColumn(in.Row)].list)
	return slices.Repeat(list, rows)
}

// firstColumn returns the index of the first List that is given, among those of a table.
func (v Values) firstColumn(row string) int {
	for i := range v.items {
		if v.c.Inputs[i].Row == row && v.items[i].set {
			return i
		}
	}
	return -1
}

// File returns the content of a File input, or nil if none is loaded.
func (v Values) File(key string) *Upload { return v.item(key).upload }

// WithFile returns v with the content of a File input.
func (v Values) WithFile(key string, upload *Upload) Values {
	editor := v.Edit(FromFile)
	editor.SetFile(key, upload)
	return editor.Values()
}

// Same reports whether an input has the same value in v and in other values of its calculator.
// Files are compared by name, and origins are not compared.
func (v Values) Same(other Values, key string) bool { return v.item(key).equal(other.item(key)) }

// Equal reports whether all inputs are the Same.
func (v Values) Equal(other Values) bool {
	if v.c != other.c {
		return false
	}
	for i := range v.items {
		if !v.items[i].equal(&other.items[i]) {
			return false
		}
	}
	return true
}

func (it *item) equal(other *item) bool {
	return it.set == other.set && it.number == other.number && it.text == other.text && slices.Equal(it.list, other.list)
}

// Written returns an input's value as a link holds it.
func (v Values) Written(key string) string {
	it := v.item(key)
	switch kind := v.c.Input(key).Kind; {
	case !it.set:
		return ""
	case kind == Number:
		return number.Exact(it.number)
	case kind == List:
		entries := make([]string, len(it.list))
		for i, x := range it.list {
			entries[i] = number.Exact(x)
		}
		return strings.Join(entries, ",")
	}
	return it.text
}

// Pairs returns every input that is given, defaults too, except those ForRecord.
func (v Values) Pairs() []Pair {
	return v.pairsWhere(func(in *Input, it *item) bool { return it.set && in.Use != ForRecord })
}

// Emptied returns the inputs that have a default and no value. A link or a command must list them, or the default would come back.
func (v Values) Emptied() []Pair {
	return v.pairsWhere(func(in *Input, it *item) bool { return !it.set && in.Default != "" })
}

func (v Values) pairsWhere(test func(*Input, *item) bool) []Pair {
	var pairs []Pair
	for i := range v.items {
		if in := &v.c.Inputs[i]; test(in, &v.items[i]) {
			pairs = append(pairs, Pair{in.Key, v.Written(in.Key)})
		}
	}
	return pairs
}

// Query returns the query that Parse reads back as v, files' contents aside.
func (v Values) Query() string {
	return JoinQuery(v.pairsWhere(func(in *Input, it *item) bool { return it.set || in.Default != "" }))
}
