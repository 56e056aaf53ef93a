package site

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/steps/formula"
	"bankrisk/models/catalog"
	"bankrisk/models/catalog/workings"
)

// stepsMathML returns formulas that have every character which worked steps can show, for the formula font.
// Those are the Latin letters, the signs of formulas, and the symbols in the presets' steps.
func stepsMathML() string {
	escape := strings.NewReplacer("<", "&lt;", ">", "&gt;")
	var all strings.Builder
	for _, character := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZΦφπ.,;%()[]{|/+−×=≠<>≤≥∞∑∫⋯⌈⌉⌊⌋∗′\u00a0" {
		all.WriteString("<mi>" + escape.Replace(string(character)) + "</mi>")
	}
	for _, c := range catalog.All() {
		for _, preset := range c.Presets {
			all.WriteString(symbolsAt(c, preset))
		}
	}
	return all.String()
}

// symbolsAt writes all the symbols of a working, also those of the steps that do not apply.
func symbolsAt(c *calc.Calculator, preset calc.Preset) string {
	working, err := workings.Of(c.ID)
	if err != nil {
		return ""
	}
	in, _ := c.Parse(preset.Query) // a test has parsed every preset
	var symbols strings.Builder
	for _, symbol := range steps.New(working, in, nil).Symbols() {
		symbols.WriteString(formula.Printer{Notation: formula.MathML}.PrintSymbol(symbol))
	}
	return symbols.String()
}
