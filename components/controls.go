package components

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
)

// does names the action that an element sends to the application, and its subject.
func does(action, arg string) g.Node {
	return g.Group{h.Data("action", action), g.If(arg != "", h.Data("arg", arg))}
}

func button(label, action, arg string, more ...g.Node) g.Node {
	return h.Button(h.Type("button"), does(action, arg), g.Group(more), g.Text(label))
}

func pressed(on bool) g.Node { return h.Aria("pressed", strconv.FormatBool(on)) }

// unavailable marks a button that will only say why it cannot act.
func unavailable(is bool) g.Node { return g.If(is, h.Aria("disabled", "true")) }

// readings offers a button for each way in which a typed text can be read. Its argument is "name=text".
func readings(action, name string, texts []string) g.Node {
	return g.If(texts != nil, h.Div(h.Class("readings"), h.Role("group"), h.Aria("label", "Which do you mean?"),
		g.Map(texts, func(text string) g.Node { return button(shortened(text), action, name+"="+text) })))
}

func options(all []calc.Option, chosen string) g.Node {
	return g.Map(all, func(o calc.Option) g.Node {
		return h.Option(h.Value(o.Value), g.If(o.Value == chosen, h.Selected()), g.Text(o.Label))
	})
}

func labelled(label string, control g.Node) g.Node {
	return h.Label(h.Class("control"), h.Span(g.Text(label)), control)
}

func chooser(label, action, arg string, all []calc.Option, chosen string) g.Node {
	return labelled(label, h.Select(does(action, arg), options(all, chosen)))
}

func textField(action, arg, text string, more ...g.Node) g.Node {
	return h.Input(h.Type("text"), does(action, arg), h.Value(text), h.AutoComplete("off"), g.Attr("spellcheck", "false"), g.Group(more))
}

func checkbox(label, action, arg string, on bool, more ...g.Node) g.Node {
	return h.Label(h.Class("check"), h.Input(h.Type("checkbox"), does(action, arg), g.If(on, h.Checked()), g.Group(more)), g.Text(label))
}

// fold returns a folded section whose body is made only while it is open.
func (p *Page) fold(id, summary string, body func() g.Node) g.Node {
	return h.Details(h.ID(id), h.Summary(g.Text(summary)), g.Iff(p.Open[id], body))
}

// scroller lets wide content scroll, by keyboard too.
func scroller(label string, content g.Node) g.Node {
	return h.Div(h.Class("scroll"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), content)
}

func problem(text string) g.Node {
	return g.If(text != "", h.P(h.Class("problem"), h.Role("alert"), g.Text(text)))
}

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

// help links to a chapter of the manual. It opens beside the page, which would lose a loaded file.
func help(chapter, label string) g.Node {
	return h.A(h.Href("../manual/"+chapter), h.Target("_blank"), g.Text(label))
}

func progress(label string, share float64) g.Node {
	return h.Progress(h.Aria("label", label), g.If(share > 0, h.Value(strconv.FormatFloat(share, 'f', 2, 64))))
}

// symbol sets a symbol such as "σ_E".
func symbol(text string) g.Node {
	base, sub, _ := strings.Cut(text, "_")
	return g.If(text != "", g.Group{g.Text(" "), h.Var(g.Text(base), g.If(sub != "", h.Sub(g.Text(sub))))})
}

// Sentence gives a clause a capital and a full stop.
func Sentence(clause string) string {
	if clause == "" {
		return ""
	}
	// A clause that starts with a key, as "vol=7: …" does, keeps its spelling.
	if word, _, _ := strings.Cut(clause, " "); !strings.ContainsAny(word, "=:_") {
		if first, size := utf8.DecodeRuneInString(clause); first < unicode.MaxASCII {
			clause = string(unicode.ToUpper(first)) + clause[size:]
		}
	}
	if !strings.ContainsAny(clause[len(clause)-1:], ".?") {
		clause += "."
	}
	return clause
}

func withUnit(label string, unit calc.Unit) string {
	return chart.Heading(calc.Axis{Name: label, Unit: unit})
}

func outputOptions(outputs []calc.Output) []calc.Option {
	all := make([]calc.Option, len(outputs))
	for i, o := range outputs {
		all[i] = calc.Option{Value: o.Key, Label: o.Label}
	}
	return all
}

func variableOptions(variables []calc.Variable) []calc.Option {
	all := make([]calc.Option, len(variables))
	for i, v := range variables {
		all[i] = calc.Option{Value: v.Key, Label: v.Label}
	}
	return all
}
