package filltool

import (
	"context"
	"slices"

	"bankrisk/components/action"
	"bankrisk/components/fillview"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/fill"
	"bankrisk/wasmworker/filljob"
)

func (t *tool) search(in action.Input) {
	t.state.Search = in.Value
	t.find(in.Final && in.Value != "")
}

// find lists the banks that suit the search. If the user has finished typing and only one can be meant, it chooses that.
func (t *tool) find(isFinished bool) {
	current := t.current()
	if current == nil {
		return
	}
	about, pool := current.subject(t.Form.In), t.pool()
	search := filljob.Search{Tables: current.tables(), Text: t.state.Search}
	t.searchLane.Stop()
	t.Run(&t.searchLane, func(ctx context.Context, show func(func())) {
		matches, _ := filljob.Find.Do(ctx, pool, about, search) // if the worker fails, so does the reading, which says so
		show(func() {
			t.state.Matches = matches
			if only, found := onlyOne(matches); found && isFinished {
				t.chooseBank(only.Key)
				t.AddStep()
			}
		})
	})
}

func onlyOne(matches []fill.Bank) (only fill.Bank, found bool) {
	exact := slices.DeleteFunc(slices.Clone(matches), func(b fill.Bank) bool { return !b.IsExact })
	if len(exact) > 0 {
		matches = exact
	}
	if len(matches) != 1 || matches[0].IsNear {
		return only, false
	}
	return matches[0], true
}

// chooseBank takes another bank. What the user has entered about the one before goes, as it would otherwise win over the new one's figures.
func (t *tool) chooseBank(key string) {
	t.state.Search, t.state.Matches = "", nil
	choice := t.state.Answer.Choice
	var cleared []string
	if choice != nil && choice.Chosen.Key != "" && choice.Chosen.Key != key {
		for _, own := range slices.Concat(t.Calc.Profile.Facts, t.Calc.Fill.OfOneBank) {
			if t.Form.In.Origin(own) == calc.Entered {
				cleared = append(cleared, own)
			}
		}
	}
	t.Edit(func() {
		for _, own := range cleared {
			t.Form.Clear(own)
		}
		t.Form.Set(calc.KeyBank, key)
	})
	if cleared != nil {
		t.Notify("What you entered for the previous bank is removed: " + t.Labels(cleared, "and") + ". The browser's Back button restores it.")
	}
	t.Focus(fillview.DatesID)
}

func (t *tool) chooseFiling(in action.Input) {
	if in.Final && in.Value != "" {
		t.Edit(func() { t.Form.Set(calc.KeyDate, in.Value) })
	}
}

// recordFiling notes which bank and date the files have given, and what was entered for others.
func (t *tool) recordFiling() {
	choice := t.state.Answer.Choice
	if choice == nil {
		return
	}
	now := calc.Filing{Bank: choice.Chosen.Key, Date: choice.InUse, Unit: choice.Unit}
	if text := t.Form.In.FilingRecord().MovedTo(now, t.Form.In).String(); text != t.Form.In.Text(calc.KeyEnteredFor) {
		t.Form.SetFrom(calc.FromFile, calc.KeyEnteredFor, text)
	}
}
