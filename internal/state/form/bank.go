package form

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// The functions here are for a calculator that has a calc.Profile.

// NewBank returns a form that says nothing about any bank. Its assumptions are the defaults.
func NewBank(c *calc.Calculator) *Form {
	f, _ := New(c, link.Inputs{})
	for _, key := range c.Profile.Facts {
		f.Clear(key)
	}
	return f
}

// Clear takes out an input's value, so that a file may fill it. One that is about the bank is left empty, and any other has its default.
func (f *Form) Clear(key string) {
	if in := f.c.Input(key); in.Unset != "" && slices.Contains(f.c.Profile.Facts, key) {
		f.SetFrom(calc.FromDefault, key, "")
	} else {
		f.Reset(key)
	}
}

// ClearExamples clears the values that an example has left beside the user's own, and returns their keys.
func (f *Form) ClearExamples() []string {
	keys := f.In.Examples()
	for _, key := range keys {
		f.Clear(key)
	}
	return keys
}

// ClearLeftovers clears what was entered for another bank or date. The lists of one table go together.
func (f *Form) ClearLeftovers() {
	for _, leftover := range f.In.FilingRecord().Leftovers {
		row := f.c.Input(leftover.Key).Row
		for _, in := range f.c.Inputs {
			if in.Key == leftover.Key || row != "" && in.Row == row {
				f.Clear(in.Key)
			}
		}
	}
}

// HasReplacedPreset reports whether the user has entered another bank over a preset's, of which other values are left.
func (f *Form) HasReplacedPreset() bool {
	profile := f.c.Profile
	if profile == nil || profile.Defining == nil {
		return false
	}
	isPresets := func(key string) bool { return f.In.Has(key) && f.In.Origin(key) == calc.FromPreset }
	isEntered := func(key string) bool { return f.In.Origin(key) == calc.Entered }
	isAnotherBank := !slices.ContainsFunc(profile.Defining, isPresets) && slices.ContainsFunc(profile.Defining, isEntered)
	return isAnotherBank && slices.ContainsFunc(profile.Facts, isPresets)
}

// DetachFiles takes out the files of a calc.Fill, the options for reading them, and the remarks on them.
// What they have filled in stays, as the user's own.
func (f *Form) DetachFiles() {
	for _, in := range f.c.Inputs {
		isTarget := slices.Contains(f.c.Fill.Targets, in.Key)
		switch {
		case in.Use == calc.ForFilling, in.Use == calc.ForRecord && isTarget:
			f.Reset(in.Key)
		case isTarget && f.content.Origins[in.Key] == calc.Assumed:
			f.content.Origins[in.Key] = calc.Entered
		}
	}
	f.validate()
}
