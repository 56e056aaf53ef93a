// Package widget has the small elements of which all pages are made: buttons, fields, notes and tables.
package widget

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/internal/calc"
)

func attributes(name, arg string) g.Node {
	return g.Group{h.Data("action", name), g.If(arg != "", h.Data("arg", arg))}
}

// Sends makes a control send its value with an action.
func Sends(source action.Source) g.Node { return attributes(source.Name, source.Arg) }

// Button returns a button that sends an action.
func Button(label string, does action.Button, more ...g.Node) g.Node {
	return h.Button(h.Type("button"), attributes(does.Attributes()), g.Group(more), g.Text(label))
}

// Submit is Button for the one that Enter presses in a form's fields.
func Submit(label string, does action.Button, more ...g.Node) g.Node {
	return h.Button(g.Group(more), attributes(does.Attributes()), g.Text(label))
}

// Pressed marks a button as one of several choices.
func Pressed(on bool) g.Node { return h.Aria("pressed", strconv.FormatBool(on)) }

// Unavailable marks a button that will only say why it cannot act.
func Unavailable(is bool) g.Node { return g.If(is, h.Aria("disabled", "true")) }

// Readings offers a button for each way in which a typed text can be read.
func Readings(texts []string, means func(text string) action.Button) g.Node {
	return g.If(texts != nil, h.Div(h.Class("readings"), h.Role("group"), h.Aria("label", "Which do you mean?"),
		g.Map(texts, func(text string) g.Node { return Button(Shortened(text), means(text)) })))
}

// Options returns the entries of a list.
func Options(all []calc.Option, chosen string) g.Node {
	return g.Map(all, func(o calc.Option) g.Node {
		return h.Option(h.Value(o.Value), g.If(o.Value == chosen, h.Selected()), g.Text(o.Label))
	})
}

// Labelled returns a control with its label.
func Labelled(label string, control g.Node) g.Node {
	return h.Label(h.Class("control"), h.Span(g.Text(label)), control)
}

// Chooser returns a list with its label.
func Chooser(label string, source action.Source, all []calc.Option, chosen string) g.Node {
	return Labelled(label, h.Select(Sends(source), Options(all, chosen)))
}

// TextField returns a field for one line.
func TextField(source action.Source, text string, more ...g.Node) g.Node {
	return h.Input(h.Type("text"), Sends(source), h.Value(text), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Group(more))
}

// Checkbox returns a box with its label.
func Checkbox(label string, source action.Source, on bool, more ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type("checkbox"), Sends(source), g.If(on, h.Checked()), g.Group(more)), g.Text(label))
}

// FilePicker returns a button that chooses files of some types.
func FilePicker(label string, source action.Source, accept string, more g.Node) g.Node {
	return h.Label(h.Class("button"), g.Text(label), h.Input(h.Type("file"), h.Class("unseen"), h.Accept(accept), Sends(source), more))
}

// Progress returns a bar for a share from 0 to 1. At 0 it shows only that work is going on.
func Progress(label string, share float64) g.Node {
	return h.Progress(h.Aria("label", label), g.If(share > 0, h.Value(strconv.FormatFloat(share, 'f', 2, 64))))
}
