package link

import (
	"slices"
	"strings"
	"time"

	"bankrisk/internal/calc"
)

// Offer is what a kind of page lets a link choose.
type Offer struct {
	Figures []string // their ids
	Outputs []string // those that a figure can show; nil leaves the check to the figure
	Pins    bool     // other inputs can be pinned
	Working bool     // it has worked steps, a workbook and homework
}

// OwnFigures returns the ids of the figures that a calculator declares.
func OwnFigures(c *calc.Calculator) []string {
	var ids []string
	for _, f := range c.Figures {
		ids = append(ids, f.ID)
	}
	return ids
}

// Check returns the view without the parts that make no sense on a calculator's
// page, and a refusal for each of those. Explore checks its own axes.
func (v View) Check(c *calc.Calculator, offer Offer) (View, []*calc.FieldError) {
	const mostRefusals = 10 // beyond so many, an unknown key in a list is dropped without one
	var refusals []*calc.FieldError
	refuse := func(key, value, format string, args ...any) {
		refusals = append(refusals, calc.NewRefusal(key, value, format, args...))
	}
	allowed, allowedLists := offer.choices(), offer.listChoices(c)
	for _, f := range v.fields() {
		if *f.value == "" {
			continue
		}
		if known, ok := allowed[f.key]; ok && !slices.Contains(known, *f.value) {
			refuse(f.key, *f.value, "must be one of %s", strings.Join(known, ", "))
			*f.value = ""
		}
		if known, ok := allowedLists[f.key]; ok {
			var kept []string
			for _, key := range Keys(*f.value).List() {
				if slices.Contains(known, key) {
					kept = append(kept, key)
				} else if len(refusals) < mostRefusals {
					refuse(f.key, key, "is not known here; did you mean “%s”?", calc.Nearest(key, known))
				}
			}
			*f.value = string(KeysOf(kept))
		}
	}
	if _, err := time.Parse(time.DateOnly, v.At); err != nil && v.At != "" {
		refuse("at", v.At, "must be a date such as 2008-09-30")
		v.At = ""
	}
	if v.Working != "" && !offer.Working {
		refuse("working", v.Working, "must be left out, as this page has no worked steps")
		v.Working = ""
	}
	if v.Pin != "" && !offer.Pins {
		refuse("pin", v.Pin, "must be left out, as a table cannot be pinned")
		v.Pin = ""
	}
	if _, err := c.Parse(v.Pin); err != nil {
		refusal := calc.NewRefusal("pin", v.Pin, "must be valid inputs (%v)", err)
		refusal.Subject = calc.Say("the pinned values")
		refusals = append(refusals, refusal)
		v.Pin = ""
	}
	return v, refusals
}

// choices returns the values that each key of a view may have, for the keys that take one of a few.
func (offer Offer) choices() map[string][]string {
	allowed := map[string][]string{
		"figure":  offer.Figures,
		"plot":    {"surface", "heat"},
		"embed":   {"0", "1"},
		"theme":   {"auto", "light", "dark"},
		"link":    {"0", "1"},
		"working": {StepsFolded, StepsOpen, StepsOneByOne},
	}
	if offer.Outputs != nil {
		allowed["explore"] = offer.Outputs
	}
	return allowed
}

// listChoices is choices for the keys that take a list.
func (offer Offer) listChoices(c *calc.Calculator) map[string][]string {
	var inputs, outputs []string
	for _, in := range c.Inputs {
		inputs = append(inputs, in.Key)
	}
	for _, o := range c.Outputs {
		outputs = append(outputs, o.Key)
	}
	return map[string][]string{"edit": inputs, "hide": inputs, "results": outputs, "figures": offer.Figures}
}
