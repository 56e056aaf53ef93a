package app

import (
	"slices"

	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
)

// bankTool has the actions of a page whose inputs are a whole bank.
func (c *Calculator) bankTool() Tool {
	return Tool{ID: "bank", Actions: []action.Row{
		action.NewBank.Runs(c.startNewBank), action.ClearExamples.Runs(c.clearExamples),
		action.KeepLeftovers.Runs(c.keepLeftovers), action.ClearLeftovers.Runs(c.clearLeftovers),
	}}
}

func (c *Calculator) startNewBank() {
	c.Edit(func() { c.Form = form.NewBank(c.Calc) })
	c.Focus("field-" + c.Calc.Inputs[0].Key)
}

func (c *Calculator) clearExamples() {
	c.Edit(func() { c.Form.ClearExamples() })
	c.Notify("The example's values are removed. The browser's Back button restores them.")
}

func (c *Calculator) keepLeftovers() {
	record := calc.FilingRecord{Present: c.Form.In.FilingRecord().Present}
	c.Edit(func() { c.Form.SetFrom(calc.FromFile, calc.KeyEnteredFor, record.String()) })
}

func (c *Calculator) clearLeftovers() {
	c.Edit(c.Form.ClearLeftovers)
	c.Notify("The earlier values are removed. The browser's Back button restores them.")
}

// keepToOneBank follows an edit of the form. It takes out what no longer belongs to the bank that the user describes.
func (a *App) keepToOneBank(before calc.Values) {
	if a.Form.HasReplacedPreset() && !a.Bare() {
		if keys := a.Form.ClearExamples(); keys != nil {
			a.Notify("You have entered another bank, so the rest of the example is removed: " + a.Labels(keys, "and") + ".")
		}
	}
	fill := a.Calc.Fill
	if fill == nil || !fill.Replaces || !a.Form.In.Has(fill.Key) {
		return
	}
	isEdited := func(key string) bool { return a.Form.In.Origin(key) == calc.Entered && !a.Form.In.Same(before, key) }
	if slices.ContainsFunc(fill.Targets, isEdited) {
		a.Form.DetachFiles()
		a.Notify("You have changed what was read from the file, so the file is no longer used.")
	}
}
