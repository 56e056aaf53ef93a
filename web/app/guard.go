package app

import "bankrisk/components/action"

// Risk is something that only the open page holds.
type Risk struct {
	What   string // follows "this page holds"
	Advice string // a sentence on what to do before following a link
}

// risk returns that of the first tool which has one, or nil.
func (a *App) risk() *Risk {
	for _, tool := range a.tools {
		if tool.AtRisk == nil {
			continue
		}
		if risk := tool.AtRisk(); risk != nil {
			return risk
		}
	}
	return nil
}

// guard tells the browser whether leaving the page would lose something.
func (a *App) guard() {
	if atRisk := a.risk() != nil; atRisk != a.guarded {
		a.guarded = atRisk
		a.Browser.GuardLeaving(atRisk)
	}
}

// explainStaying says why a link has not replaced the page.
func (a *App) explainStaying(openedTab action.Input) {
	switch risk := a.risk(); {
	case risk == nil:
	case openedTab.On():
		a.Notify("The link opened in a new tab, because this page holds " + risk.What + ".")
	default:
		a.Notify("This page holds " + risk.What + ". " + risk.Advice)
	}
}
