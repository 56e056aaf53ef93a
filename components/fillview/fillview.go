// Package fillview shows the tool that fills a calculator's inputs from files. Only the full program has it.
package fillview

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/fileview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/fill"
)

// DatesID is the id of the place where the user goes on after choosing a bank.
const DatesID = "field-" + calc.KeyDate

// Fill is the state of the tool.
type Fill struct {
	Files    []string // the names of those that are loaded
	Problem  string   // why the last ones were not
	Working  bool
	Progress float64
	Answer   fill.Answer // for the present inputs, or the last ones

	Search  string
	Matches []fill.Bank
}

// Snippets returns the texts that the declaration offers for copying.
func Snippets(c *calc.Calculator) (all []components.Snippet) {
	for i, quote := range c.Fill.Quotes {
		all = append(all, components.Snippet{ID: fmt.Sprint("fill-", i), Label: quote.Key, Lines: 2, Text: func() string { return quote.Value }})
	}
	return all
}

// Body returns that of the tool's section.
func (f *Fill) Body(p *components.Page) g.Node {
	declared := p.Calc.Fill
	isLinked := f.Files == nil && p.Form.In.Has(declared.Key)
	return h.Div(h.Class("fill"), f.dropZone(p),
		g.If(isLinked, widget.Hint("The link was made with “"+calc.Quote(p.Form.In.Text(declared.Key))+"”, and holds the values that were read there. To take other values from the files, load them again.")),
		h.Div(h.ID("fill-progress"), g.If(f.Working, h.Div(h.Class("controls"),
			h.Span(g.Text("Reading…")), widget.Progress("Reading the files", f.Progress), widget.Button("Cancel", action.StopFilling)))),
		g.Iff(f.Files != nil, func() g.Node { return g.Group{f.choice(p), f.options(p), f.preview(p), f.readings(p)} }),
		h.Details(h.ID("fill-help"), h.Summary(g.Text("What the files must hold")),
			g.Map(declared.Help, func(text string) g.Node { return h.P(g.Text(text)) }),
			g.Map(Snippets(p.Calc), func(s components.Snippet) g.Node { return s.Node() })),
	)
}

func (f *Fill) dropZone(p *components.Page) g.Node {
	input := p.Calc.Input(p.Calc.Fill.Key)
	label := "Choose a file"
	if input.Many {
		label = "Add files"
	}
	var listed g.Group
	for i, name := range f.Files {
		listed = append(listed, h.P(h.Class("line"), h.Span(h.Class("name"), g.Text(name)),
			widget.Button("Remove", action.RemoveFillFile.With(i), h.Aria("label", "Remove "+name))))
	}
	attributes := g.Group{h.Name(input.Key), h.Aria("label", label), h.Data("together", ""), g.If(input.Many, h.Multiple())}
	return h.Div(h.Class("drop"),
		h.Div(h.Class("controls"), widget.FilePicker(label, action.AddFillFiles.Source(), components.TableTypes, attributes), components.PasteField(),
			g.If(p.Calc.Fill.Example != "" && f.Files == nil, widget.Button(p.Calc.Fill.Example, action.AddFillExample))),
		listed, widget.Problem(f.Problem),
		h.P(h.Class("hint"), g.Text(input.Help+" "+components.TableFormats+", up to 100 MB each. Nothing leaves your device.")))
}

// choice offers the banks of the files, and the dates of the one that is chosen.
func (f *Fill) choice(p *components.Page) g.Node {
	c := f.Answer.Choice
	if c == nil {
		return h.Div(h.ID("fill-choice"))
	}
	search := widget.Labelled(fmt.Sprintf("Find one of the %d banks", c.Banks),
		widget.TextField(action.SearchBank.Source(), f.Search, h.ID("search-bank"), h.Name(calc.KeyBank), h.Placeholder("name or certificate number")))
	return h.Div(h.ID("fill-choice"),
		h.Div(h.Class("controls"), g.If(c.Banks > 1 || c.Chosen.Key == "", search)),
		h.Div(h.ID("fill-matches"), g.If(c.Chosen.Key == "" || f.Search != "", f.matches())),
		g.If(c.Chosen.Key != "", h.Div(h.Class("controls chosen"), h.P(h.Strong(g.Text(c.Chosen.Label)), h.Small(g.Text(c.Chosen.Details))), g.If(c.Dates != nil, dates(c)))),
		f.overrides(p))
}

func (f *Fill) matches() g.Node {
	lead := ""
	switch {
	case f.Matches == nil:
		return nil
	case f.Search == "":
		lead = "The largest banks:"
	case f.Matches[0].IsNear:
		lead = "No bank has that name or number. The closest matches are:"
	}
	return g.Group{g.If(lead != "", widget.Hint(lead)), h.Ul(h.Class("matches"), h.Aria("label", "Banks"), g.Map(f.Matches, func(b fill.Bank) g.Node {
		return h.Li(widget.Button(b.Label, action.ChooseBank.With(b.Key), h.Class("link")), h.Small(g.Text(b.Details)))
	}))}
}

func dates(c *fill.Choice) g.Node {
	var all []calc.Option
	if c.InUse == "" {
		all = []calc.Option{{Label: "Choose…"}}
	}
	for _, date := range c.Dates {
		all = append(all, calc.Option{Value: date, Label: date})
	}
	return widget.Chooser("Date of the accounts", action.ChooseFiling.Source(), all, c.InUse)
}

// overrides offers to go back to the files' value, for each input that the user has entered in its place.
func (f *Fill) overrides(p *components.Page) g.Node {
	var buttons g.Group
	for _, value := range f.Answer.Values {
		if in := p.Calc.Input(value.Key); in.Use == calc.ForModel && p.Form.In.Origin(value.Key) == calc.Entered {
			buttons = append(buttons, widget.Button(in.Label, action.UseFiled.With(in.Key)))
		}
	}
	return g.If(buttons != nil, h.Div(h.Class("controls"), h.Span(g.Text("Use the files' value again for:")), buttons))
}

// options returns the fields that say how to read the files. A preview has its own choosers for the usual ones.
func (f *Fill) options(p *components.Page) g.Node {
	var common, rare g.Group
	reveal := false
	for _, in := range p.Calc.Inputs {
		isRefused := f.Answer.Refusal != nil && f.Answer.Refusal.Key == in.Key || p.Form.Error(in.Key) != nil
		switch {
		case in.Use != calc.ForFilling || in.Kind == calc.File || in.Key == calc.KeyBank:
		case in.Rare:
			isInPreview := f.Answer.Preview != nil && slices.Contains(components.ReadingOptions, in.Key)
			rare = append(rare, p.Option(in))
			reveal = reveal || !isInPreview && (isRefused || p.Form.In.Has(in.Key))
		default:
			common = append(common, p.Option(in))
		}
	}
	return g.Group{
		h.Div(h.Class("options"), common),
		h.Details(h.ID("fill-options"), g.If(reveal, h.Data("reveal", "")), h.Summary(g.Text("More options for reading")), h.Div(h.Class("options"), rare)),
	}
}

func (f *Fill) preview(p *components.Page) g.Node {
	read := f.Answer.Preview
	if read == nil {
		return nil
	}
	return fileview.Preview{Key: p.Calc.Fill.Key, Read: *read, Option: p.Form.In.Text, Own: true, Words: p.Words(), Sets: action.SetFillOption}.Node()
}

func (f *Fill) readings(p *components.Page) g.Node {
	const most = 50
	all := f.Answer.Readings
	return g.If(all != nil, h.Details(h.ID("fill-readings"), h.Summary(g.Text("How the tables were read")),
		g.Map(all[:min(len(all), most)], func(r fill.Reading) g.Node { return h.Div(h.Strong(g.Text(r.Table)), widget.Notes(p.Words(), r.Notes)) }),
		g.If(len(all) > most, widget.Hint(fmt.Sprintf("There are %d more tables.", len(all)-most)))))
}
