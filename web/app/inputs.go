package app

import (
	"strconv"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
)

// Edit changes the form, and computes again if its values or their origins now differ.
func (a *App) Edit(change func()) {
	before := link.Join(link.View{}, a.Form.Link())
	form := a.Form
	values := a.Form.In
	change()
	if a.Form == form {
		a.keepToOneBank(values)
	}
	if link.Join(link.View{}, a.Form.Link()) != before {
		a.Recompute()
	}
}

// Recompute brings the results and the figure up to date with the inputs.
func (a *App) Recompute() {
	a.forgetUnnamed()
	a.FormChanged()
	a.TellHost()
	a.speakWhenSettled()
	if a.Invalid() {
		a.ResultsLane.Stop()
		a.FigureLane.Stop()
		a.Refusal = nil
		return
	}
	a.kind.Compute()
}

// forgetUnnamed takes out of the link what it says of files that its inputs no longer name.
func (a *App) forgetUnnamed() {
	for _, in := range a.Calc.Inputs {
		if in.Kind != calc.File || a.Form.In.Has(in.Key) {
			continue
		}
		a.View.Data = a.View.Data.With(in.Key, "")
		if in.Key == calc.KeyFile {
			a.View.Sheet = ""
		}
	}
}

// Answered follows an answer in the lane of the results. The refusal is nil if there are results.
func (a *App) Answered(refusal error) {
	if a.Refusal != nil || refusal != nil {
		a.FormChanged()
	}
	a.Refusal = refusal
	a.stopLagging()
	if a.ResultsLane.Superseded() {
		a.ExpectAnswer()
	}
}

// ExpectAnswer fades the results unless newer ones come soon.
func (a *App) ExpectAnswer() { a.expect(&a.lag, &a.Lagging) }

func (a *App) stopLagging() {
	a.lag.stop()
	a.Lagging = false
}

func (a *App) typeField(name string, in action.Input) {
	a.Edit(func() { a.Form.Type(name, in.Value, a.Reader) })
}

func (a *App) takeReading(reading action.Reading) {
	a.typeField(reading.Field, action.Input{Value: reading.Text})
	a.Browser.Select("field-" + reading.Field) // the button has gone
}

func (a *App) slide(key string, in action.Input) { a.Edit(func() { a.Form.Slide(key, in.Value) }) }

func (a *App) addRow(table string) { a.Edit(func() { a.Form.AddRow(table) }) }

func (a *App) removeRow(row action.Place) { a.Edit(func() { a.Form.RemoveRow(row.Table, row.Index) }) }

func (a *App) choosePreset(in action.Input) {
	if i, err := strconv.Atoi(in.Value); err == nil && i >= 0 && i < len(a.Calc.Presets) {
		a.Edit(func() { a.Form = a.Form.WithPreset(a.Calc.Presets[i]) })
	}
}

// useOriginal takes the inputs of a published figure that the figure on show redraws.
func (a *App) useOriginal(i int) {
	f := a.Calc.Figure(a.FigureID())
	if f != nil && i < len(f.After) && a.TakesPresets() {
		a.Edit(func() { a.Form = a.Form.WithPreset(calc.Preset{Query: f.After[i].Query}) })
		a.Browser.Select(components.TabID(f.ID)) // the button has gone
	}
}

func (a *App) reset() { a.Edit(func() { a.Form, _ = form.New(a.Calc, link.Inputs{}) }) }

func (a *App) ignoreDamage() {
	a.Damage, a.history.written = nil, ""
	a.Recompute()
}
