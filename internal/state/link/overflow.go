package link

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

const (
	tokenPrefix = "in-memory:"

	// longestValue is the length in a query beyond which a value is replaced. Three such values still fit MaxLength.
	longestValue = 4500

	// mostOverflow limits the bytes that an Overflow holds. It forgets the oldest values first.
	mostOverflow = 32 << 20
)

// Overflow holds the values that are too long for a link, which has a short token in place of each.
// So Back works while the page is open. A nil Overflow leaves all inputs as they are.
type Overflow struct {
	values map[string]string // by token
	tokens []string          // oldest first
	bytes  int
}

// IsTooLong reports whether an Overflow replaces the value of a pair.
func IsTooLong(p calc.Pair) bool {
	return len(p.Value) > longestValue || len(calc.JoinQuery([]calc.Pair{p})) > longestValue
}

// Shorten returns the inputs with a token for each long value.
func (o *Overflow) Shorten(inputs Inputs) Inputs {
	if o == nil {
		return inputs
	}
	inputs.Pairs = slices.Clone(inputs.Pairs)
	for i, p := range inputs.Pairs {
		if IsTooLong(p) {
			inputs.Pairs[i].Value = o.keep(p.Value)
		}
	}
	return inputs
}

func (o *Overflow) keep(value string) (token string) {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(value)) // a hash cannot fail
	token = fmt.Sprintf("%s%016x", tokenPrefix, hash.Sum64())
	if _, known := o.values[token]; known {
		return token
	}
	if o.values == nil {
		o.values = map[string]string{}
	}
	o.bytes += len(value)
	for o.bytes > mostOverflow && len(o.tokens) > 0 {
		oldest := o.tokens[0]
		o.tokens = o.tokens[1:]
		o.bytes -= len(o.values[oldest])
		delete(o.values, oldest)
	}
	o.values[token] = value
	o.tokens = append(o.tokens, token)
	return token
}

// Restore is the inverse of Shorten. An input whose token is not known is left out, with a refusal.
func (o *Overflow) Restore(c *calc.Calculator, inputs Inputs) (Inputs, []*calc.FieldError) {
	if o == nil {
		return inputs, nil
	}
	var pairs []calc.Pair
	var lost []*calc.FieldError
	for _, p := range inputs.Pairs {
		value, known := o.values[p.Value]
		switch input := c.Input(p.Key); {
		case known:
			pairs = append(pairs, calc.Pair{Key: p.Key, Value: value})
		case input != nil && strings.HasPrefix(p.Value, tokenPrefix):
			problem := "lacks “" + input.Label + "”, which were too long for a link. The recipe holds them, so load the recipe with the files"
			lost = append(lost, &calc.FieldError{Key: p.Key, Problem: problem, Subject: calc.Say("it")})
		default:
			pairs = append(pairs, p)
		}
	}
	inputs.Pairs = pairs
	return inputs, lost
}
