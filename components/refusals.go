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

// FilesRefusal is a refusal that the user settles among the files and their tables. No field shows it, whichever input it names.
type FilesRefusal struct {
	Cause *calc.FieldError
	Text  calc.Message // what a page says; if it is nil, the Cause in the page's words
}

func (e *FilesRefusal) Error() string { return e.Cause.Error() }

func (e *FilesRefusal) Unwrap() error { return e.Cause }

// blamed returns the model's refusal as those of inputs that the user can change.
func (p *Page) blamed() []*calc.FieldError {
	refusal, ok := errors.AsType[*calc.FieldError](p.Refusal)
	if _, isOfFiles := errors.AsType[*FilesRefusal](p.Refusal); !ok || isOfFiles {
		return nil
	}
	var accepted calc.Values
	if p.Result != nil {
		accepted = p.Shown
	}
	return p.Words().Blame(refusal, p.Form.In, accepted)
}

// blamedOn returns the one of those that is about an input, or nil.
func (p *Page) blamedOn(key string) *calc.FieldError {
	for _, refusal := range p.blamed() {
		if refusal.Key == key {
			return refusal
		}
	}
	return nil
}

// complaint returns the message for a refused input, or "".
func (p *Page) complaint(key string) string {
	in := p.Calc.Input(key)
	if refusal := p.Form.Error(key); refusal != nil {
		_, doubt := p.Form.Doubt(key)
		return refusedText(in, p.Form.Text(key), cmp.Or(doubt.Problem, p.Words().Problem(refusal)))
	}
	refusal := p.blamedOn(key)
	switch {
	case refusal == nil:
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
	if refusal := p.blamedOn(key); refusal != nil && refusal.Value == p.Form.In.Written(key) {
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
	_, isRefusal := errors.AsType[*calc.FieldError](p.Refusal)
	cancelled := !p.Invalid() && p.Refusal == nil
	reasons := p.staleReasons()
	if cancelled {
		reasons = []string{"The computation for the present inputs was cancelled."}
	}
	return h.P(h.Class("banner problem"), h.Role("alert"), h.Strong(g.Text(lead)), g.Text(strings.Join(reasons, " ")+" "),
		g.If(!p.Bare() && !cancelled, g.Group{refusalHelp(p.Refusal), g.Text(" ")}),
		g.If(p.Damage != nil, widget.Button("Continue without that part", action.IgnoreDamage)),
		g.If(p.Refusal != nil && !isRefusal || cancelled, widget.Button("Try again", action.Recompute)))
}

// staleReasons returns a sentence for each refusal that has no field, and one that points to the others.
func (p *Page) staleReasons() []string {
	var reasons, fields []string
	ofLink := wording.Page{Calc: p.Calc, AsWritten: true}
	for _, damage := range p.Damage {
		reasons = append(reasons, widget.Sentence(ofLink.Error(damage)))
	}
	for _, refusal := range p.Form.Errors {
		switch {
		case p.hasField(refusal.Key):
			fields = append(fields, refusal.Key)
		case p.Editable(refusal.Key):
			reasons = append(reasons, p.Explain(refusal))
		default:
			reasons = append(reasons, "The page's author must correct a fixed input: "+widget.Sentence(ofLink.Error(refusal)))
		}
	}
	blamed := p.blamed()
	for _, refusal := range blamed {
		if p.Calc.Input(refusal.Key) != nil && p.hasField(refusal.Key) {
			fields = append(fields, refusal.Key)
		} else {
			reasons = append(reasons, p.Explain(refusal))
		}
	}
	if p.Refusal != nil && blamed == nil {
		reasons = append(reasons, p.unblamed())
	}
	if fields != nil {
		reasons = append(reasons, "See the message at "+p.Labels(fields, "and")+".")
	}
	return reasons
}

// unblamed explains a Refusal that cannot be put down to one input which the user can change.
func (p *Page) unblamed() string {
	ofFiles, isOfFiles := errors.AsType[*FilesRefusal](p.Refusal)
	_, isRefusal := errors.AsType[*calc.FieldError](p.Refusal)
	switch {
	case isOfFiles && ofFiles.Text != nil:
		return widget.Sentence(p.Words().Text(ofFiles.Text))
	case isOfFiles:
		return p.Explain(ofFiles.Cause)
	case !isRefusal:
		return p.Explain(p.Refusal)
	}
	var editable []string
	for _, in := range p.Calc.Inputs {
		if p.hasField(in.Key) && (!in.Rare || p.View.Edit != "") {
			editable = append(editable, in.Key)
		}
	}
	if editable == nil {
		return "The fixed inputs give no results, so the page's author must correct them."
	}
	return "These values give no results with the inputs that are fixed on this page. Try another value of " + p.Labels(editable, "or") + "."
}

// Labels lists some inputs for a sentence.
func (p *Page) Labels(keys []string, conjunction string) string {
	labels := make([]string, len(keys))
	for i, key := range keys {
		labels[i] = "“" + p.Calc.Input(key).Label + "”"
	}
	return calc.Enumerate(labels, conjunction)
}

// refusalHelp leads to the text that explains a model's refusal or, without one, the fields and links.
func refusalHelp(err error) g.Node {
	refusal, _ := errors.AsType[*calc.FieldError](err)
	_, isOfFiles := errors.AsType[*FilesRefusal](err)
	switch {
	case refusal == nil:
		return widget.Help("using/", "Help on inputs")
	case isOfFiles || refusal.Key == calc.KeyFile || slices.Contains(ReadingOptions, refusal.Key):
		return widget.Help("files/", "Help on files")
	}
	return h.A(h.Href("#about"), g.Text("The model and its limits"))
}
