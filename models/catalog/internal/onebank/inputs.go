package onebank

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/link"
	"bankrisk/models/raterisk"
)

// Input is a value for one input of a calculator. It is written as in a link, and empty if there is none.
type Input struct {
	calc.Pair
	Origin calc.Origin
}

// Inputs are the values that a bank gives a calculator. Its other inputs keep their defaults.
type Inputs []Input

func inputOf(in calc.Values, key string) Input {
	return Input{calc.Pair{Key: key, Value: in.Written(key)}, in.Origin(key)}
}

func figureOf(in calc.Values, key string) Figure {
	if !in.Has(key) {
		return Figure{}
	}
	return Figure{in.Float(key), true, in.Origin(key)}
}

func bookOf(in calc.Values, amounts, terms string) Book {
	sums, years := in.List(amounts), in.List(terms)
	if sums == nil || len(sums) != len(years) {
		return Book{}
	}
	book := Book{AmountsOrigin: in.Origin(amounts), TermsOrigin: in.Origin(terms)}
	for i, amount := range sums {
		book.Rows = append(book.Rows, raterisk.Position{Amount: amount, Term: years[i]})
	}
	return book
}

// As returns the figure as the value of an input.
func (f Figure) As(key string) Input {
	if !f.Given {
		return Input{Pair: calc.Pair{Key: key}}
	}
	return Input{calc.Pair{Key: key, Value: number.Exact(f.Value)}, f.Origin}
}

// As returns the book as the values of two lists.
func (b Book) As(amounts, terms string) Inputs {
	var sums, years []string
	for _, p := range b.Rows {
		sums = append(sums, number.Exact(p.Amount))
		years = append(years, number.Exact(p.Term))
	}
	return Inputs{
		{calc.Pair{Key: amounts, Value: strings.Join(sums, ",")}, b.AmountsOrigin},
		{calc.Pair{Key: terms, Value: strings.Join(years, ",")}, b.TermsOrigin},
	}
}

// find returns the input with a key, or the zero Input.
func (inputs Inputs) find(key string) Input {
	if i := slices.IndexFunc(inputs, func(in Input) bool { return in.Key == key }); i >= 0 {
		return inputs[i]
	}
	return Input{}
}

// Values returns them as a calculator's, or the first refusal.
func (inputs Inputs) Values(c *calc.Calculator) (calc.Values, error) {
	values := c.Defaults()
	for _, in := range inputs {
		editor := values.Edit(in.Origin)
		if refusal := editor.SetText(in.Pair); refusal != nil {
			return values, refusal
		}
		values = editor.Values()
	}
	return values, nil
}

func (inputs Inputs) linked() link.Inputs {
	var pairs []calc.Pair
	origins := map[string]calc.Origin{}
	for _, in := range inputs {
		pairs, origins[in.Key] = append(pairs, in.Pair), in.Origin
	}
	return link.SealedInputsOf(pairs, origins)
}

// linkTo returns the link that gives a calculator the values with their origins.
func (inputs Inputs) linkTo(id, label string) calc.Link {
	linked := inputs.linked()
	return calc.Link{Label: label, Calculator: id, Query: calc.JoinQuery(linked.Pairs), Origin: linked.Origin}
}

// abroad returns the origin that a value has in another calculator, whose default it need not be.
func abroad(origin calc.Origin) calc.Origin {
	if origin == calc.FromDefault {
		return calc.FromPreset
	}
	return origin
}
