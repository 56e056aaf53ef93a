package components

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
)

// This file has the parts of a page whose calculator has a calc.Profile.

// FillID is the ID of the tool that fills the inputs from files. Its section stands above the figure.
const FillID = "from-files"

// hasWholeBank reports whether the page's inputs are all that is known of a bank.
func (p *Page) hasWholeBank() bool { return p.Calc.Profile != nil && p.Calc.Profile.Carried == "" }

func (p *Page) basisTag(key string) g.Node {
	if p.Bare() || p.Form.Error(key) != nil || p.Calc.Input(key).Kind == calc.Text {
		return nil
	}
	basis := p.Form.In.Basis(key)
	return g.If(basis != "", g.Group{g.Text(" "), basisWord(basis)})
}

func basisWord(basis calc.Basis) g.Node {
	kind, _, _ := strings.Cut(string(basis), " ")
	return h.Small(h.Class("basis"), h.Data("basis", kind), g.Text(string(basis)))
}

// fillSection holds the tool for files. An embed has it only if its author has listed their input.
func (p *Page) fillSection() g.Node {
	fill := p.Calc.Fill
	if fill == nil || p.Bare() && !p.View.Edit.Has(fill.Key) {
		return nil
	}
	return p.fold(FillID, fill.Title, p.Tools[FillID])
}

// onward returns the ways for the bank, if the results on show have any.
func (p *Page) onward() *calc.Onward {
	if p.Result == nil || p.Bare() {
		return nil
	}
	return p.Result.Onward
}

// leadsToPresent reports whether the links of the results are those of the inputs entered.
func (p *Page) leadsToPresent() bool { return !p.Stale() && p.Shown.Equal(p.Form.In) }

// bankBar names the bank, and takes it to the other calculators.
func (p *Page) bankBar() g.Node {
	onward := p.onward()
	if onward == nil {
		return nil
	}
	lead := "Open this bank in:"
	if !p.hasWholeBank() {
		lead = "Open this bank, with your changes, in:"
	}
	link := func(way calc.Way) g.Node {
		if way.Query == "" {
			return h.Li(h.Span(h.Class("lacks"), h.Title(widget.Sentence(way.Lacks)), g.Text(way.Label)))
		}
		return h.Li(h.A(g.If(p.leadsToPresent(), h.Href(LinkAddress(way.Link))), h.Data("to", way.Calculator), g.Text(way.Label)))
	}
	return h.Nav(h.ID("bank-bar"), h.Aria("label", "This bank in other calculators"),
		g.If(onward.Name != "" && !p.hasWholeBank(), h.P(h.Strong(g.Text(onward.Name)))),
		g.If(onward.Ways != nil, h.Div(h.Span(g.Text(lead)), h.Ul(g.Map(onward.Ways, link)))),
		g.If(!p.hasWholeBank(), g.Map(slices.Concat(onward.Remarks, lacking(onward.Ways)), widget.Hint)))
}

// lacking returns a sentence for each reason why some ways are closed.
func lacking(ways []calc.Way) (sentences []string) {
	var reasons []string
	labels := map[string][]string{}
	for _, way := range ways {
		if way.Lacks != "" && labels[way.Lacks] == nil {
			reasons = append(reasons, way.Lacks)
		}
		labels[way.Lacks] = append(labels[way.Lacks], way.Label)
	}
	for _, reason := range reasons {
		sentences = append(sentences, strings.Join(labels[reason], ", ")+": "+reason+". You can enter the missing values in the report.")
	}
	return sentences
}

// examplesButton offers to take out what an example has left beside the user's own bank.
func (p *Page) examplesButton() g.Node {
	if !p.hasWholeBank() || p.Bare() || p.Stale() || p.Form.In.Examples() == nil {
		return nil
	}
	return h.P(widget.Button("Remove the example's values", action.ClearExamples))
}

// leftoverButtons ask what becomes of the figures that were entered for another bank or date.
func (p *Page) leftoverButtons() g.Node {
	if !p.hasWholeBank() || p.Bare() || p.Stale() || p.Form.In.FilingRecord().Leftovers == nil {
		return nil
	}
	return h.P(h.Class("controls"), widget.Button("Remove the earlier values", action.ClearLeftovers), widget.Button("Keep the earlier values", action.KeepLeftovers))
}

// Card names a calculator that a reader may want next.
type Card struct{ ID, Title, Question string }

// leadsOn lists those. One that takes the bank opens on it, or says that it does not.
func (p *Page) leadsOn() g.Node {
	var ways []calc.Way
	if onward := p.onward(); onward != nil {
		ways = onward.Ways
	}
	item := func(card Card) g.Node {
		address, remark := h.Href("../"+card.ID+"/"), ""
		switch i := slices.IndexFunc(ways, func(way calc.Way) bool { return way.Calculator == card.ID }); {
		case i < 0:
		case !p.leadsToPresent():
			address = nil
		case ways[i].Query == "":
			remark = " It opens on its own example, not on this bank."
		default:
			address, remark = h.Href(LinkAddress(ways[i].Link)), " It opens on this bank."
		}
		return h.Li(h.A(address, g.Text(card.Title)), h.Small(g.Text(card.Question+remark)))
	}
	return h.Nav(h.ID("leads-on"), h.Class("next"), h.Aria("labelledby", "next"), h.H2(h.ID("next"), g.Text("Related calculators")), h.Ul(g.Map(p.Next, item)))
}
