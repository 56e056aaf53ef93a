package site

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
)

type formula struct {
	TeX     string
	Display bool
}

// mathML holds typeset formulas.
type mathML map[formula]string

// typeset turns all of the calculators' TeX into MathML.
func typeset(calculators []*calc.Calculator) (mathML, error) {
	var all []formula
	for _, c := range calculators {
		texts := slices.Concat([]string{c.About.Summary}, c.About.Assumptions, c.About.Limits, c.About.Sources)
		for _, f := range c.About.Formulas {
			all, texts = append(all, formula{f.TeX, true}), append(texts, f.Caption)
		}
		for _, text := range texts {
			for i, part := range strings.Split(text, "$") {
				if i%2 == 1 {
					all = append(all, formula{TeX: part})
				}
			}
		}
	}
	var set []string
	err := node(all, &set, "scripts/mathml.js")
	formulas := mathML{}
	for i, text := range set {
		formulas[all[i]] = text
	}
	return formulas, err
}

// prose returns a text in which $…$ encloses TeX.
func (m mathML) prose(text string) g.Node {
	var nodes g.Group
	for i, part := range strings.Split(text, "$") {
		if i%2 == 1 {
			nodes = append(nodes, g.Raw(m[formula{TeX: part}]))
		} else {
			nodes = append(nodes, g.Text(part))
		}
	}
	return nodes
}

func about(a calc.About, m mathML) g.Node {
	list := func(heading string, items []string) g.Node {
		return g.If(len(items) > 0, g.Group{h.H3(g.Text(heading)), h.Ul(g.Map(items, func(item string) g.Node { return h.Li(m.prose(item)) }))})
	}
	return h.Section(h.ID("about"), h.H2(g.Text("How it works")), h.P(m.prose(a.Summary)),
		list("Assumptions", a.Assumptions),
		h.H3(g.Text("Formulas")),
		g.Map(a.Formulas, func(f calc.Formula) g.Node {
			return g.Group{
				h.P(h.Class("hint"), m.prose(f.Caption)),
				h.Div(h.Class("formula scroll"), h.Role("group"), h.Aria("label", "Formula"), h.TabIndex("0"), g.Raw(m[formula{f.TeX, true}])),
			}
		}),
		list("Limits", a.Limits),
		list("Sources", a.Sources),
	)
}
