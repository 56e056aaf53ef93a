package action

// Button is an action that carries no value, such as a click.
type Button struct{ name, arg string }

// Control is an action that carries a value: that of a field, a list, a box or a slider.
type Control struct{ name string }

// ButtonOn is the action of several buttons, each on its own argument.
type ButtonOn[A any] struct {
	name  string
	codec codec[A]
}

// ControlOn is the action of several controls, each on its own argument.
type ControlOn[A any] struct {
	name  string
	codec codec[A]
}

// Source is an action as a control sends it, with its argument if it has one.
type Source struct{ Name, Arg string }

// Input is the value of a control.
type Input struct {
	Value string
	Final bool // the user has let go of the control
}

// On reports whether a box is ticked, or a section unfolded.
func (in Input) On() bool { return in.Value == "true" }

// Attributes returns what an element must carry to send the action.
func (b Button) Attributes() (name, arg string) { return b.name, b.arg }

// Source returns the action for its control.
func (c Control) Source() Source { return Source{Name: c.name} }

// With returns the action of one of the buttons.
func (b ButtonOn[A]) With(arg A) Button { return Button{b.name, b.codec.format(arg)} }

// With returns the action for one of the controls.
func (c ControlOn[A]) With(arg A) Source { return Source{c.name, c.codec.format(arg)} }

// Sent reports whether an event is of this action.
func (c ControlOn[A]) Sent(e Event) bool { return e.Action == c.name }

// Runs returns the row of a Table in which the action runs a function.
func (b Button) Runs(run func()) Row {
	return Row{b.name, func(Event) bool {
		run()
		return true
	}}
}

// Runs returns the row of a Table in which the action runs a function.
func (c Control) Runs(run func(Input)) Row {
	return Row{c.name, func(e Event) bool {
		run(Input{e.Value, e.Final})
		return true
	}}
}

// Runs returns the row of a Table in which the action runs a function.
func (b ButtonOn[A]) Runs(run func(A)) Row {
	return ControlOn[A](b).Runs(func(arg A, _ Input) { run(arg) })
}

// Runs returns the row of a Table in which the action runs a function.
func (c ControlOn[A]) Runs(run func(A, Input)) Row {
	return Row{c.name, func(e Event) bool {
		arg, ok := c.codec.parse(e.Arg)
		if ok {
			run(arg, Input{e.Value, e.Final})
		}
		return ok
	}}
}
