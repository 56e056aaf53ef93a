package link

import (
	"slices"
	"strings"
	"time"

	"bankrisk/internal/calc"
)

// FigureIDs returns the ids of all figures of a calculator's page.
func FigureIDs(c *calc.Calculator) []string {
	var ids []string
	for _, f := range c.Figures {
		ids = append(ids, f.ID)
	}
	if c.Tabular != nil {
		return ids
	}
	return append(ids, Explore, Sensitivity)
}

// Check returns the view without the parts that make no sense for the
// calculator, and a refusal for each of those. Explore checks its own axes.
func (v View) Check(c *calc.Calculator) (View, []*calc.FieldError) {
	var inputs, outputs []string
	for _, in := range c.Inputs {
		inputs = append(inputs, in.Key)
	}
	for _, o := range c.Outputs {
		outputs = append(outputs, o.Key)
	}
	figures := FigureIDs(c)
	allowed := map[string][]string{
		"figure": figures, "plot": {"surface", "heat"}, "embed": {"0", "1"}, "theme": {"auto", "light", "dark"},
	}
	allowedLists := map[string][]string{"edit": inputs, "hide": inputs, "results": outputs, "figures": figures}

	if c.Tabular != nil {
		allowed["explore"] = outputs
	}
	var refusals []*calc.FieldError
	refuse := func(key, value, problem string) {
		refusals = append(refusals, &calc.FieldError{Key: key, Value: value, Problem: problem})
	}
	for _, f := range v.fields() {
		if known, ok := allowed[f.key]; ok && *f.value != "" && !slices.Contains(known, *f.value) {
			refuse(f.key, *f.value, "must be one of "+strings.Join(known, ", "))
			*f.value = ""
		}
		if known, ok := allowedLists[f.key]; ok && *f.value != "" {
			kept := slices.DeleteFunc(Keys(*f.value).List(), func(key string) bool {
				unknown := !slices.Contains(known, key)
				if unknown && len(refusals) < 10 {
					refuse(f.key, key, "is not known here; did you mean "+calc.Nearest(key, known)+"?")
				}
				return unknown
			})
			*f.value = string(KeysOf(kept))
		}
	}
	if _, err := time.Parse(time.DateOnly, v.At); err != nil && v.At != "" {
		refuse("at", v.At, "must be a date such as 2008-09-30")
		v.At = ""
	}
	if _, err := c.Parse(v.Pin); v.Pin != "" && c.Tabular != nil {
		refuse("pin", v.Pin, "must be left out, as a table cannot be pinned")
		v.Pin = ""
	} else if err != nil {
		refuse("pin", v.Pin, "must be valid inputs ("+err.Error()+")")
		v.Pin = ""
	}
	return v, refusals
}
