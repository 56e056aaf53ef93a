// Package checkview shows what was found in banks' series, and takes the user's answers. Only the full program has it.
package checkview

import (
	"fmt"
	"hash/fnv"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/repair"
)

// ID is that of the list's section.
const ID = "findings"

// List is the findings of a page.
type List struct {
	*components.Page
	Checks  []calc.Check
	IsOld   bool // they are of earlier inputs
	IsFixed bool // they are about an example, and take no answers
}

// IDOf returns the id of a finding's element. It stays when the finding is answered.
func IDOf(c calc.Check) string {
	digest := fnv.New32a()
	if c.Subject == "" {
		fmt.Fprintln(digest, c.Bank, c.Note.Text)
	}
	fmt.Fprintln(digest, c.Subject, c.Class)
	return fmt.Sprintf("finding-%08x", digest.Sum32())
}

func (l List) pages() widget.List {
	return widget.List{ID: ID, Things: "Findings", Total: len(l.Checks), Size: 10}
}

// Unfolded returns the places of the findings that are on show and unfolded.
func (l List) Unfolded() (places []int) {
	first, end := l.Pages.Shown(l.pages())
	for i := first; i < end; i++ {
		if l.Open[IDOf(l.Checks[i])] {
			places = append(places, i)
		}
	}
	return places
}

// Node returns the list as a section.
func (l List) Node() g.Node {
	if len(l.Checks) == 0 {
		return h.Div(h.ID(ID + "-part"))
	}
	first, end := l.Pages.Shown(l.pages())
	return h.Div(h.ID(ID+"-part"), h.Details(h.ID(ID), h.Class("data-part"), g.If(!l.IsFixed, h.Open()), h.Summary(h.H2(g.Text("Findings in the data: "+strconv.Itoa(len(l.Checks))))),
		widget.Hint(l.summary()), h.Div(h.ID(ID+"-old"), g.If(l.IsOld && !l.Working, widget.Warning("These findings are out of date: they belong to the previous inputs."))),
		h.Ul(h.Class("tables"), g.If(l.IsOld, h.Data("stale", "")), g.Map(l.Checks[first:end], l.item)), l.Pages.PagerOf(l.pages())))
}

func (l List) summary() string {
	repaired := 0
	for _, c := range l.Checks {
		if c.IsRepaired {
			repaired++
		}
	}
	return fmt.Sprintf("Repaired: %d. Left as they are: %d. Click a finding to see its chart.", repaired, len(l.Checks)-repaired)
}

func (l List) item(c calc.Check) g.Node {
	id, title, state := IDOf(c), c.Title, "open"
	if c.Bank != "" {
		title = calc.Quote(c.Bank) + ": " + title
	}
	switch {
	case c.IsRepaired:
		state = "repaired"
	case !c.Note.Warning:
		state = "kept"
	}
	return h.Li(h.ID(id), h.Data("finding", c.Subject), h.Data("status", state),
		h.Div(h.Class("table-head"),
			widget.Button(title, action.FoldCheck.With(id), h.ID(id+"-head"), h.Class("quiet fold"), h.Aria("expanded", strconv.FormatBool(l.Open[id]))),
			h.Span(h.Class("status"), g.Text(c.Status))),
		g.Iff(l.Open[id], func() g.Node {
			return h.Div(h.ID(id+"-body"), h.Class("finding"), h.P(g.Text(l.Words().Text(c.Note.Message()))), chartOf(c.Sketch), l.answers(id, c))
		}))
}

// answers offers to accept or reject a finding.
func (l List) answers(id string, c calc.Check) g.Node {
	if c.Subject == "" || l.IsFixed || !l.Editable(calc.KeyAnswers) {
		return nil
	}
	text := l.Form.Text(calc.KeyAnswers)
	said := repair.AnswerIn(text, c.Subject)
	button := func(label, subject, value string, more ...g.Node) g.Node {
		return widget.Button(label, action.AnswerCheck.With(action.Reading{Field: subject, Text: value}), more...)
	}
	forAll := button("The same for all banks", c.ForAll, said, h.Class("link"))
	if repair.AnswerIn(text, c.ForAll) != "" {
		forAll = button("Undo my answer for all banks", c.ForAll, "", h.Class("link"))
	} else if said == "" {
		forAll = nil
	}
	return h.Div(h.Class("answers"), h.Role("group"), h.Aria("label", "Your answer"),
		g.If(c.Accept != "", button(c.Accept, c.Subject, "yes", h.ID(id+"-yes"), widget.Pressed(said == "yes"))),
		button(c.Reject, c.Subject, "no", h.ID(id+"-no"), widget.Pressed(said == "no")),
		g.If(c.Factor != "", widget.Labelled("Or another factor: new shares for each old one", widget.TextField(action.AnswerFactor.With(c.Subject), c.Factor))),
		g.If(said != "", button("Undo my answer", c.Subject, "", h.Class("link"))), g.If(c.ForAll != "", forAll))
}
