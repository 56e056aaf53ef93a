package components

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/wording"
)

// blamed returns the model's refusal as that of an input which the user can change, or nil if there is none.
func (p *Page) blamed() *calc.FieldError {
	refusal, ok := errors.AsType[*calc.FieldError](p.Refusal)
	if !ok {
		return nil
	}
	var accepted calc.Values
	if p.Result != nil {
		accepted = p.Shown
	}
	return p.Words().Blame(refusal, p.Form.In, accepted)
}

// complaint returns the message for a refused input, or "".
func (p *Page) complaint(key string) string {
	in := p.Calc.Input(key)
	if refusal := p.Form.Error(key); refusal != nil {
		_, doubt := p.Form.Doubt(key)
		return refusedText(in, p.Form.Text(key), cmp.Or(doubt.Problem, p.Words().Problem(refusal)))
	}
	refusal := p.blamed()
	switch {
	case refusal == nil || refusal.Key != key:
		return ""
	case refusal.Subject != nil:
		return p.Explain(refusal)
	}
	entered := p.Form.Text(key)
	if in.Kind == calc.Choice || in.Kind == calc.Switch {
		entered = wording.Value(*in, entered)
	}
	// The field may have moved on from the value that the model refused.
	if in.Kind == calc.Number && refusal.Value != p.Form.In.Written(key) {
		entered = form.Show(refusal.Value, in.Unit)
	}
	return refusedText(in, entered, p.Words().Problem(refusal))
}

// refusedText returns the sentence that names a field, what it holds, and what is wrong with that.
func refusedText(in *calc.Input, entered, problem string) string {
	entered = strings.TrimSpace(entered)
	if entered == "" {
		return widget.Sentence(in.Label + " (empty) " + problem)
	}
	_, power := number.CutUnit(entered)
	if power == 0 && in.Unit.Sign() != "" && strings.ContainsAny(entered[len(entered)-1:], "0123456789") {
		entered += " " + in.Unit.Sign()
	}
	return widget.Sentence(in.Label + " (“" + calc.Quote(strings.ReplaceAll(entered, "\u00a0", " ")) + "”) " + problem)
}

// readingsOf offers the ways in which the text of a refused input can be read.
func (p *Page) readingsOf(key string) g.Node {
	name, doubt := p.Form.Doubt(key)
	if refusal := p.blamed(); refusal != nil && refusal.Key == key && refusal.Value == p.Form.In.Written(key) {
		name, doubt.Readings = key, refusal.Readings
	}
	return widget.Readings(doubt.Readings, func(text string) action.Button {
		return action.FieldMeans.With(action.Reading{Field: name, Text: text})
	})
}

// staleBanner says why the results are out of date, and gives each refusal that no field shows.
func (p *Page) staleBanner() g.Node {
	if !p.Stale() {
		return nil
	}
	lead := "These results are out of date. "
	if p.Result == nil {
		lead = "No results yet. "
	}
	if p.Damage != nil {
		lead += "The link is damaged: "
	}
	refusal, isRefusal := errors.AsType[*calc.FieldError](p.Refusal)
	cancelled := !p.Invalid() && p.Refusal == nil
	reasons := p.staleReasons()
	if cancelled {
		reasons = []string{"The computation for the present inputs was cancelled."}
	}
	return h.P(h.Class("banner problem"), h.Role("alert"), h.Strong(g.Text(lead)), g.Text(strings.Join(reasons, " ")+" "),
		g.If(!p.Bare() && !cancelled, g.Group{refusalHelp(refusal), g.Text(" ")}),
		g.If(p.Damage != nil, widget.Button("Go on without it", action.IgnoreDamage)),
		g.If(p.Refusal != nil && !isRefusal || cancelled, widget.Button("Try again", action.Recompute)))
}

// staleReasons returns a sentence for each refusal that has no field, and one that points to the others.
func (p *Page) staleReasons() []string {
	var reasons, labels []string
	// What the user cannot change came with the link, so its author gets the whole reason.
	forAuthor := wording.Page{Calc: p.Calc, AsWritten: true}
	const authorsFault = "A fixed input gives no results, so the page's author must correct it: "
	for _, damage := range p.Damage {
		reasons = append(reasons, widget.Sentence(forAuthor.Error(damage)))
	}
	for _, refusal := range p.Form.Errors {
		if p.Editable(refusal.Key) {
			labels = append(labels, "“"+p.Calc.Input(refusal.Key).Label+"”")
		} else {
			reasons = append(reasons, authorsFault+widget.Sentence(forAuthor.Error(refusal)))
		}
	}
	refusal, isRefusal := errors.AsType[*calc.FieldError](p.Refusal)
	switch blamed := p.blamed(); {
	case blamed != nil && p.Calc.Input(blamed.Key) != nil && p.Editable(blamed.Key):
		labels = append(labels, "“"+p.Calc.Input(blamed.Key).Label+"”")
	case blamed == nil && isRefusal:
		reasons = append(reasons, authorsFault+widget.Sentence(forAuthor.Error(refusal)))
	case p.Refusal != nil:
		reasons = append(reasons, p.Explain(p.Refusal))
	}
	if labels != nil {
		reasons = append(reasons, "See the message at "+strings.Join(labels, " and ")+".")
	}
	return reasons
}

// refusalHelp leads to the text that explains a model's refusal or, without one, the fields and links.
func refusalHelp(refusal *calc.FieldError) g.Node {
	switch {
	case refusal == nil:
		return widget.Help("using/", "Help on inputs")
	case refusal.Key == calc.KeyFile || slices.Contains(ReadingOptions, refusal.Key):
		return widget.Help("files/", "Help on files")
	}
	return h.A(h.Href("#about"), g.Text("The model and its limits"))
}
