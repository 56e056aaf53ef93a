package link

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// KeyOrigin is the key under which a link says where its values came from:
// "entered:vol:face,preset:rate". The inputs that it does not name have their defaults.
const KeyOrigin = "origin"

// originNames are the words for each calc.Origin.
var originNames = []string{calc.FromDefault: "default", calc.FromPreset: "preset", calc.Entered: "entered", calc.FromFile: "file", calc.Assumed: "assumed"}

// Inputs is the part of a link that gives the inputs.
type Inputs struct {
	Pairs  []calc.Pair
	Origin string // the value of KeyOrigin; it may be empty
}

// InputsOf returns the inputs of a link that has some pairs, each with its origin.
func InputsOf(pairs []calc.Pair, origins map[string]calc.Origin) Inputs {
	keys := make([][]string, len(originNames))
	for _, p := range pairs {
		keys[origins[p.Key]] = append(keys[origins[p.Key]], p.Key)
	}
	var groups []string
	for _, origin := range []calc.Origin{calc.Entered, calc.FromPreset, calc.FromFile, calc.Assumed} {
		if keys[origin] != nil {
			groups = append(groups, originNames[origin]+":"+strings.Join(keys[origin], ":"))
		}
	}
	if groups == nil && pairs != nil {
		return Inputs{Pairs: pairs, Origin: originNames[calc.FromDefault]}
	}
	return Inputs{Pairs: pairs, Origin: strings.Join(groups, ",")}
}

// ExampleOf returns the inputs of a link to an example, such as a preset, whose values are not the user's own.
func ExampleOf(query string) Inputs {
	pairs, origins := calc.SplitQuery(query), map[string]calc.Origin{}
	for _, p := range pairs {
		origins[p.Key] = calc.FromPreset
	}
	return InputsOf(pairs, origins)
}

// Origins returns the origin of each input that the link lists. Without its key for them, they all count as entered,
// unless a page of the first format wrote the link. If the key is damaged, they all count as entered, and the refusal says why.
//
// People edit links by hand and leave that key as it is. So a value counts as entered
// unless the calculator's declaration or the link's seal bears out the origin stated.
func (inputs Inputs) Origins(c *calc.Calculator) (map[string]calc.Origin, *calc.FieldError) {
	stated, refusal := inputs.stated(c)
	if inputs.Origin == "" && inputs.listsAll(c) {
		stated = inputs.migrated(c)
	}
	isSealed := inputs.isSealed(stated)
	origins := map[string]calc.Origin{}
	for _, p := range inputs.Pairs {
		origins[p.Key] = calc.Entered
		if stated == nil || c.Input(p.Key) == nil {
			continue
		}
		if isSealed && isCovered(stated[p.Key]) || isPossible(c, p, stated[p.Key]) {
			origins[p.Key] = stated[p.Key]
		}
	}
	return origins, refusal
}

// stated reads the value of KeyOrigin. It returns nil if there is none that can be read.
func (inputs Inputs) stated(c *calc.Calculator) (map[string]calc.Origin, *calc.FieldError) {
	if inputs.Origin == "" {
		return nil, nil
	}
	stated := map[string]calc.Origin{}
	for group := range strings.SplitSeq(inputs.Origin, ",") {
		words := strings.Split(group, ":")
		if words[0] == sealName {
			continue
		}
		origin := slices.Index(originNames, words[0])
		hasUnknownKey := slices.ContainsFunc(words[1:], func(key string) bool { return c.Input(key) == nil })
		if origin < 0 || hasUnknownKey {
			problem := "must name origins (" + strings.Join(originNames, ", ") + "), each followed by inputs of this calculator"
			return nil, &calc.FieldError{Key: KeyOrigin, Value: inputs.Origin, Problem: problem}
		}
		for _, key := range words[1:] {
			stated[key] = calc.Origin(origin)
		}
	}
	return stated, nil
}

// isPossible reports whether the declaration bears out that a value has come from an origin.
func isPossible(c *calc.Calculator, p calc.Pair, origin calc.Origin) bool {
	switch origin {
	case calc.FromDefault:
		return p.Value == c.Input(p.Key).Default || p.Value == "" && c.Input(p.Key).Unset != ""
	case calc.FromPreset:
		sets := func(example string) bool { return slices.Contains(calc.SplitQuery(example), p) }
		return slices.ContainsFunc(c.Examples(), sets) || isPossible(c, p, calc.FromDefault)
	case calc.FromFile:
		return c.Input(p.Key).Kind == calc.File
	default:
		return origin == calc.Entered
	}
}
