package replicationview

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/tools/replicate"
)

// conclusionsTally counts the conclusions that hold in every reading, and those that depend on the reading.
func conclusionsTally(all []replicate.Judged) string {
	always, depending := 0, 0
	for _, judged := range all {
		first := judged.Verdicts[0].Outcome
		switch {
		case slices.ContainsFunc(judged.Verdicts, func(v replicate.Verdict) bool { return v.Outcome != first }):
			depending++
		case first == replicate.Holds:
			always++
		}
	}
	text := fmt.Sprintf("Conclusions: %d of %d hold in every test", always, len(all))
	if depending > 0 {
		text += fmt.Sprintf("; for %d the verdict depends on the convention or the assumptions", depending)
	}
	if others := len(all) - always - depending; others > 0 {
		text += fmt.Sprintf("; %d hold only in part, or not at all", others)
	}
	return text + "."
}

func (s section) conclusions() g.Node {
	return g.Group{
		h.H3(g.Text("Conclusions")), h.P(g.Text(s.paper.Readings)), h.P(g.Text(conclusionsTally(s.judged))),
		h.Ol(h.Class("conclusions"), g.Map(s.judged, func(judged replicate.Judged) g.Node {
			return h.Li(h.P(h.Strong(g.Text(judged.Statement)), g.Text(" "), h.Small(g.Text(judged.Where))),
				h.Div(g.Map(judged.Verdicts, func(v replicate.Verdict) g.Node { return verdict(judged, v) })))
		})),
		s.latex(s.conclusionsSnippet(), "the conclusions of "+s.paper.Name),
	}
}

func verdict(judged replicate.Judged, v replicate.Verdict) g.Node {
	return h.Div(h.Data("outcome", string(v.Outcome)),
		h.P(g.Text(v.Reading+": "), h.Strong(g.Text(string(v.Outcome)))),
		g.Map(v.Evidence, widget.Hint),
		h.A(h.Href(address(v.Link)), h.Aria("label", "Show it. "+v.Reading+": "+judged.Statement), g.Text("Show it")))
}

func (s section) conclusionsSnippet() components.Snippet {
	return components.Snippet{ID: s.id + "-conclusions", Label: latexLabel, Lines: 8, Text: func() string {
		t := sheet.TeXTable{
			Long:    true,
			Columns: []sheet.TeXColumn{{Heading: "Conclusion", Width: "3cm"}, {Heading: "Test", Width: "2cm"}, {Heading: "Verdict"}, {Heading: "Evidence", Width: "4.5cm"}},
			Notes:   []string{"The conclusions of " + s.paper.Name + ".", s.paper.Readings, s.credit()},
		}
		for _, judged := range s.judged {
			statement := judged.Statement + " (" + judged.Where + ")"
			for _, v := range judged.Verdicts {
				t.Rows = append(t.Rows, []string{statement, v.Reading, string(v.Outcome), strings.Join(v.Evidence, ". ") + "."})
				statement = ""
			}
		}
		return t.String()
	}}
}
