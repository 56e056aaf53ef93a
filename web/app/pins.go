package app

import (
	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/state/scenario"
	"bankrisk/wasmworker"
)

// pins is the tool that pins inputs to compare with. The link holds them.
type pins struct {
	*Calculator
	saved *scenarios
}

func (p pins) tool() Tool {
	return Tool{ID: "pins", Actions: []action.Row{
		action.Pin.Runs(p.pinPresent),
		action.Unpin.Runs(func() { p.pin("", "") }),
		action.PinScenario.Runs(p.saved.onListed(p.pinScenario)),
		action.UseSavedPin.Runs(p.useSavedPin),
	}}
}

// pin sets the pinned inputs, and the digests of their tables, at the user's own wish: no scenario will replace them. An empty query unpins.
func (p pins) pin(query string, digests link.Digests) {
	p.saved.state.OpenedPin, p.saved.state.SavedPin = "", components.SavedPin{}
	p.View.Pin, p.View.PinData, p.Pinned = query, digests, nil
	p.ResultsLane.Stop()
	p.FigureLane.Stop()
	p.bindPin()
	p.Recompute()
}

func (p pins) pinPresent() {
	if !p.Invalid() {
		p.pin(p.Form.In.Query(), p.View.Data)
	}
}

func (p pins) pinScenario(item scenario.Item) {
	view, inputs := link.Split(item.Query)
	in, err := p.Calc.Parse(calc.JoinQuery(inputs.Pairs))
	if err != nil {
		p.saved.state.Problem = "“" + item.Name + "” cannot be pinned. " + p.Explain(err)
		return
	}
	p.pin(in.Query(), view.Data)
}

func (p pins) useSavedPin() {
	if offered := p.saved.state.SavedPin; offered.Query != "" {
		p.pinScenario(scenario.Item{Scenario: scenario.Scenario{Name: offered.Scenario, Query: offered.Query}})
	}
}

// pinned returns the pinned inputs, if there are any.
func (c *Calculator) pinned() (wasmworker.Subject, bool) {
	in, err := c.Calc.Parse(c.View.Pin)
	return c.subjectOf(in, c.View.PinData), c.View.Pin != "" && err == nil
}

// bindPin gives a pin that has no digests those of the tables that it is computed from.
// Otherwise a later file of the same name would change the pinned results.
func (c *Calculator) bindPin() {
	keys := c.fileKeys()
	if c.View.Pin == "" || keys == nil {
		return
	}
	pinned, _ := c.pinned() // View.Check has refused a pin that cannot be read
	for _, key := range keys {
		if table, found := c.Tables.Find(pinned.In, key, c.View.PinData); found {
			c.View.PinData = c.View.PinData.With(key, table.Digest)
		}
	}
}

// FollowPin has the pinned results computed again if a new table is theirs.
// A pin that is still without a digest has been waiting for a file of that name.
func (c *Calculator) FollowPin(table Table) {
	pinned, isPinned := c.pinned()
	if !isPinned || pinned.In.Text(table.Key) != table.Name {
		return
	}
	if c.View.PinData.Of(table.Key) == "" {
		c.View.PinData = c.View.PinData.With(table.Key, table.Digest)
	}
	c.Pinned = nil
}
