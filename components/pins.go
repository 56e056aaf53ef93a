package components

import (
	"strings"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
)

// PinNote says what "pinned" means in a saved picture of the figure on show.
func (p *Page) PinNote() string {
	inputs := &p.Figure.Inputs
	if inputs.Pinned.Calculator() == nil {
		return ""
	}
	differences := p.pinDifferences(inputs.Pinned, inputs.Present, true)
	if differences == nil {
		return "The pinned curves have the same inputs as the others."
	}
	return "The pinned curves differ from the others in these inputs: " + strings.Join(differences, "; ") + "."
}

// pinDifferences returns the label and the pinned value of each input that differs, and on request its present value too.
func (p *Page) pinDifferences(pinned, present calc.Values, withPresent bool) []string {
	between := " "
	if withPresent {
		between = " = "
	}
	var differences []string
	for _, in := range p.Calc.Inputs {
		if p.View.Hide.Has(in.Key) || in.Use == calc.ForRecord {
			continue
		}
		text := in.Label + between + valueText(pinned, &in)
		digest := p.View.PinData.Of(in.Key)
		switch {
		case !pinned.Same(present, in.Key):
			if withPresent {
				text += " instead of " + valueText(present, &in)
			}
			differences = append(differences, text)
		case digest != "" && digest != p.View.Data.Of(in.Key):
			differences = append(differences, text+" (a different table with the same name)")
		}
	}
	return differences
}

// valueText writes an input's value with its unit, and says so if it has none.
func valueText(values calc.Values, in *calc.Input) string {
	text := sheet.InputText(values, *in)
	if text == "" {
		return "empty"
	}
	return text
}
