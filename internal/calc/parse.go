package calc

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"bankrisk/internal/number"
)

// maxTextLen is the most characters that a Text may have, unless its MaxLen is larger.
const maxTextLen = 500

// Defaults returns the default inputs.
func (c *Calculator) Defaults() Values {
	v := Values{c: c, items: make([]item, len(c.Inputs))}
	for i := range c.Inputs {
		it, err := c.Inputs[i].parse(c.Inputs[i].Default)
		if err != nil {
			panic(c.ID + ": bad default: " + err.Error())
		}
		v.items[i] = it
	}
	return v
}

// Parse returns the defaults changed by a query such as "vol=20%&ltv=0.6", or
// the first refusal.
func (c *Calculator) Parse(query string) (Values, error) { return c.Defaults().WithQuery(query) }

// WithQuery returns v changed by a query, or the first refusal.
func (v Values) WithQuery(query string) (Values, error) {
	changed, refusals := v.Apply(SplitQuery(query))
	if len(refusals) > 0 {
		return changed, refusals[0]
	}
	return changed, nil
}

// Apply returns v with every valid pair entered, and a refusal for each other pair.
func (v Values) Apply(pairs []Pair) (Values, []*FieldError) {
	editor := v.Edit(Entered)
	var refusals []*FieldError
	for _, p := range pairs {
		if refusal := editor.SetText(p); refusal != nil {
			refusals = append(refusals, refusal)
		}
	}
	return editor.Values(), refusals
}

func (c *Calculator) unknownInput(p Pair) *FieldError {
	keys := make([]string, len(c.Inputs))
	for i := range c.Inputs {
		keys[i] = c.Inputs[i].Key
	}
	nearest := Nearest(p.Key, keys)
	return NewRefusal(p.Key, p.Value, "is not an input of %s", c.suggest(nearest, InputName(nearest)))
}

// suggest ends the refusal of an unknown key, which a link has if a page shows it. So the page names the nearest key too.
func (c *Calculator) suggest(key string, name Message) Message {
	return Either(c.ID+"; did you mean "+key+"?", Messagef("this calculator; did you mean “%s”, the key of %s?", key, name))
}

// parse reads a value that is written as in a link. An empty text gives an item that is not set, if the input may be empty.
func (in *Input) parse(text string) (item, *FieldError) {
	text = strings.TrimSpace(text)
	if text == "" && (in.Default == "" || in.Unset != "") {
		return item{}, nil
	}
	it := item{set: true}
	ok := false
	switch in.Kind {
	case Number:
		it.number, ok = in.parseNumber(text)
	case List:
		it.list, ok = in.parseList(text)
	case Choice:
		value := cmp.Or(in.Spellings[strings.ToLower(text)], text)
		if i := optionIndex(in.Options, value); i >= 0 {
			it.text, ok = in.Options[i].Value, true
		}
	case Switch:
		it.text, ok = switchWords[strings.ToLower(text)]
	case Text, File:
		it.text = text
		ok = utf8.RuneCountInString(text) <= max(in.MaxLen, maxTextLen)
	}
	if !ok {
		return item{}, in.refuse(text)
	}
	return it, nil
}

var switchWords = map[string]string{
	"true": "true", "yes": "true", "on": "true", "1": "true",
	"false": "false", "no": "false", "off": "false", "0": "false",
}

func (in *Input) parseNumber(text string) (float64, bool) {
	x, err := number.Parse(text)
	return x, err == nil && in.accepts(x)
}

func (in *Input) parseList(text string) ([]float64, bool) {
	var list []float64
	for entry := range strings.SplitSeq(text, ",") {
		x, ok := in.parseNumber(entry)
		if !ok || len(list) == in.MaxLen {
			return nil, false
		}
		list = append(list, x)
	}
	return list, true
}

// refuse returns the refusal of a text. If the user may have left out a % or bp, it says how to write that value.
func (in *Input) refuse(text string) *FieldError {
	problem := "must be " + in.Allowed()
	power := in.Unit.Power()
	x, err := number.ParseScaled(text, -power)
	if err == nil && power > 0 && in.accepts(x) {
		problem += "; for " + in.Unit.Brief(x) + " write " + text + in.Unit.Sign() + " or " + number.Exact(x)
	}
	return &FieldError{Key: in.Key, Value: text, Problem: problem, Kind: NotAllowed}
}
