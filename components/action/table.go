package action

import "fmt"

// Event is an action as the browser reports it.
type Event struct {
	Action, Arg, Value string
	Final              bool // the user has let go of the control
}

// Row says what one action runs.
type Row struct {
	name string
	run  func(Event) (understood bool)
}

// Table holds what each action of a page runs.
type Table map[string]Row

// Add adds some rows. An action may have only one.
func (t Table) Add(rows ...Row) {
	for _, row := range rows {
		if _, taken := t[row.name]; taken {
			panic("two functions for the action " + row.name)
		}
		t[row.name] = row
	}
}

// Run carries out an event. It is an error if the page has no such action, or the argument has another form.
func (t Table) Run(e Event) error {
	row, known := t[e.Action]
	if !known {
		return fmt.Errorf("this page has no action %q", e.Action)
	}
	if !row.run(e) {
		return fmt.Errorf("the action %q cannot take %q", e.Action, e.Arg)
	}
	return nil
}
