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

// equations splits a formula at each \qquad, where a narrow page may break it.
func equations(f calc.Formula) (parts []formula) {
	for tex := range strings.SplitSeq(f.TeX, `\qquad`) {
		parts = append(parts, formula{tex, true})
	}
	return parts
}

// typeset turns all of the calculators' TeX into MathML.
func typeset(calculators []*calc.Calculator) (mathML, error) {
	var all []formula
	for _, c := range calculators {
		texts := slices.Concat([]string{c.About.Summary}, c.About.Assumptions, c.About.Limits, c.About.Sources)
		for _, f := range c.About.Formulas {
			all, texts = append(all, equations(f)...), append(texts, f.Caption)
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
	for {
		before, rest, found := strings.Cut(text, "$")
		if nodes = append(nodes, g.Text(before)); !found {
			return nodes
		}
		tex, after, _ := strings.Cut(rest, "$")
		text = strings.TrimLeft(after, ".,:;)") // punctuation stays on its formula's line
		nodes = append(nodes, h.Span(h.Class("unbroken"), g.Raw(m[formula{TeX: tex}]), g.Text(strings.TrimSuffix(after, text))))
	}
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
				h.Div(h.Class("formula scroll"), h.Role("group"), h.Aria("label", "Formula"), h.TabIndex("0"), g.Map(equations(f), func(e formula) g.Node { return g.Raw(m[e]) })),
			}
		}),
		list("Limits", a.Limits),
		list("Sources", a.Sources),
	)
}
