// Package homeworkview shows the tool that makes homework for a class.
package homeworkview

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/homework"
	"bankrisk/internal/tools/steps"
	"bankrisk/internal/tools/wording"
)

// Homework is the state of the tool.
type Homework struct {
	Choices
	Exercises []steps.Exercise // the ready ones
	UndoLabel string           // of the button that brings back what a ready exercise has replaced, or goes to that again; empty if there is none
	Notice    string           // on a change that the lecturer did not make here
	Format    homework.Format

	// Set holds the variants, and only while they belong to the choices and the page's inputs.
	Set       *homework.Set
	Problem   string
	Working   bool
	Saving    bool
	Cancelled bool
	Progress  float64

	Variant string // the number of the one to show, as it is typed
	Shown   *Shown
}

// Shown is a variant as HTML, which the program has written.
type Shown struct {
	Number             int
	Question, Solution string
}

// Body returns that of the tool's section.
func (w *Homework) Body(p *components.Page) g.Node {
	if w.Vary == nil {
		return h.Div(widget.Hint("Homework can be made once the inputs are valid and their results are computed."))
	}
	return h.Div(h.Class("homework"),
		h.P(h.Class("hint"), g.Text("Each student gets different numbers, with a worked solution. "+homework.Caution+" "), widget.Help("teaching/#homework", "Moodle and Canvas, step by step")),
		w.exercises(),
		h.H3(g.Text("1. Inputs that vary")), widget.Hint("The other inputs keep the values that they have on this page."), w.inputs(p),
		h.H3(g.Text("2. Results to ask for")), w.results(p),
		h.H3(g.Text("3. The question")), w.question(p),
		h.H3(g.Text("4. The variants")), w.numbers(),
		h.Div(h.ID("homework-status"), w.status()),
		h.Div(h.ID("homework-made"), g.Iff(w.Set != nil, func() g.Node { return w.made(p) })),
	)
}

func (w *Homework) exercises() g.Node {
	return h.Div(h.ID("ready-exercises"),
		h.Div(h.Class("controls"), h.Span(g.Text("Start from a ready exercise:")),
			g.Map(w.Exercises, func(e steps.Exercise) g.Node { return widget.Button(e.Title, action.UseExercise.With(e.ID)) }),
			g.If(w.UndoLabel != "", widget.Button(w.UndoLabel, action.UndoExercise, h.Class("link")))),
		widget.Hint("A ready exercise also sets the inputs on this page."), widget.Problem(w.Notice))
}

func (w *Homework) inputs(p *components.Page) g.Node {
	in := p.Form.In
	return h.Div(h.Class("varied"), g.Map(w.Candidates(in), func(input calc.Input) g.Node {
		varied := w.Vary[input.Key]
		values := h.Span(h.Class("hint"), g.Text(presentValue(in, input)))
		if varied.On {
			values = varied.fields(input, p.Reader)
		}
		return h.Div(h.ID("vary-"+input.Key), widget.Checkbox(widget.WithUnit(input.Label, input.Unit), action.VaryInput.With(input.Key), varied.On), values,
			g.If(varied.On, widget.Warning(varied.outdated(in, input))))
	}))
}

func presentValue(in calc.Values, input calc.Input) string {
	if v, err := in.Variable(input.Key); err == nil && v.Given {
		return wording.Value(input, number.Exact(v.Value))
	}
	return wording.Value(input, in.Written(input.Key))
}

func (v Varied) fields(input calc.Input, reader form.Reader) g.Node {
	group := func(children ...g.Node) g.Node {
		return h.Div(h.Class("vary-values"), h.Role("group"), h.Aria("label", "Values of "+input.Label), g.Group(children))
	}
	if input.Kind != calc.Number {
		return group(g.Map(optionsOf(input), func(o calc.Option) g.Node {
			return widget.Checkbox(o.Label, action.VaryOption.With(action.Reading{Field: input.Key, Text: o.Value}), slices.Contains(v.Options, o.Value))
		}))
	}
	field := func(label string, source action.Source, text string) g.Node {
		return h.Label(g.Text(label), widget.TextField(source, text, g.Attr("size", "7")))
	}
	how := "range"
	fields := g.Group{
		field("from", action.VaryFrom.With(input.Key), v.From), field("to", action.VaryTo.With(input.Key), v.To), field("step", action.VaryStep.With(input.Key), v.Step),
	}
	if v.IsList {
		how = "list"
		fields = g.Group{widget.TextField(action.VaryList.With(input.Key), v.List, g.Attr("size", "30"), h.Placeholder("such as 1; 2; 5"), h.Aria("label", "Values, with semicolons between them"))}
		if values, err := v.read(input, reader); err == nil && values != "" {
			asList := input
			asList.Kind = calc.List
			fields = append(fields, h.Span(h.Class("hint"), g.Text("Read as: "+strings.ReplaceAll(steps.ValueText(asList, values), ", ", "; "))))
		}
	}
	ways := []calc.Option{{Value: "range", Label: "Range"}, {Value: "list", Label: "List"}}
	return group(h.Select(widget.Sends(action.VaryHow.With(input.Key)), h.Aria("label", "Kind of values"), widget.Options(ways, how)), fields)
}

func (w *Homework) results(p *components.Page) g.Node {
	numbers := slices.DeleteFunc(p.Form.In.Outputs(), func(o calc.Output) bool { return o.Kind != calc.Number })
	return h.Div(h.Class("asked"), g.Map(numbers, func(o calc.Output) g.Node {
		return widget.Checkbox(o.FullLabel(), action.AskFor.With(o.Key), slices.Contains(w.Ask, o.Key))
	}))
}

func (w *Homework) question(p *components.Page) g.Node {
	in := p.Form.In
	var names []string
	for _, input := range p.Calc.Inputs {
		if input.Use == calc.ForModel && input.Kind != calc.File && (in.Has(input.Key) && !in.Idle(input.Key) || w.Vary[input.Key].On) {
			names = append(names, "{"+input.Key+"} for “"+input.Label+"”")
		}
	}
	return g.Group{
		widget.Labelled("Title", widget.TextField(action.HomeworkField.With("title"), w.Title, h.Placeholder(p.Calc.Title), h.MaxLength("150"))),
		widget.Labelled("Text", h.Textarea(widget.Sends(action.HomeworkField.With("text")), h.Rows("5"),
			g.If(w.Text == "", h.Data("empty", "")),                                                        // or a patch would find no difference from a field that was filled by script
			h.Placeholder("Leave this empty for a question that lists the inputs."), g.Text("\n"+w.Text))), // HTML drops a first empty line
		widget.Hint("A name in braces is replaced by that input's value and unit. If the answers need an input that your text leaves out, the input is listed after the text."),
		widget.Hint("Write " + strings.Join(names, ", ") + "."),
	}
}

func (w *Homework) numbers() g.Node {
	field := func(label, name string) g.Node {
		return widget.Labelled(label, widget.TextField(action.HomeworkField.With(name), *w.Field(name), g.Attr("size", "8")))
	}
	return g.Group{
		h.Div(h.Class("controls"), field("Number of variants", "count"), field("Seed", "seed"), field("Minimum tolerance (%)", "tolerance")),
		widget.Hint("The same seed gives the same variants. The tolerance is widened if an answer found with a printed table of the normal distribution would fall outside it. It is also widened for the error of a simulation."),
	}
}

func (w *Homework) status() g.Node {
	switch {
	case w.Problem != "":
		return widget.Problem(w.Problem)
	case w.Cancelled:
		return h.Div(h.Class("controls"), h.Span(g.Text("Cancelled.")), widget.Button("Make the variants", action.MakeHomework))
	case w.Working:
		return h.Div(h.Class("controls"), h.Span(g.Text("Making the variants…")), widget.Progress("Making the variants", w.Progress), widget.Button("Cancel", action.StopHomework))
	}
	return nil
}

func (w *Homework) made(p *components.Page) g.Node {
	var formats []calc.Option
	for _, format := range homework.Formats() {
		formats = append(formats, calc.Option{Value: format.Name, Label: format.Label})
	}
	return g.Group{
		w.summary(), widget.Notes(p.Words(), w.Set.Notes()),
		h.H3(g.Text("5. What a student sees")), w.chooser(), g.Iff(w.Shown != nil, w.variant),
		h.H3(g.Text("6. The file")),
		h.Div(h.Class("controls"), widget.Chooser("For", action.HomeworkField.With("format"), formats, w.Format.Name),
			widget.Button("Download", action.SaveHomework, h.Class("primary"), widget.Unavailable(w.Saving)),
			g.If(w.Saving, g.Group{widget.Progress("Writing the file", w.Progress), widget.Button("Cancel", action.StopHomework)})),
		widget.Hint(w.Format.Advice), w.Command().Node(),
	}
}

// Command returns the snippet of the command that makes the same file.
func (w *Homework) Command() components.Snippet {
	return components.Snippet{ID: "homework-command", Label: "The same on the command line", Lines: 3, Text: func() string { return w.Set.Command(w.Format) }}
}

func (w *Homework) summary() g.Node {
	column := func(name string) g.Node { return h.Th(h.Scope("col"), h.Class("number"), g.Text(name)) }
	return widget.Scroller("The answers", h.Table(h.ID("homework-answers"),
		h.THead(h.Tr(h.Th(h.Scope("col"), g.Text("Answers in "+homework.CountVariants(len(w.Set.Variants)))), column("Lowest"), column("Highest"), h.Th(h.Scope("col"), g.Text("Widest tolerance")))),
		h.TBody(g.Map(w.Set.Summaries(), func(s homework.Summary) g.Node {
			cells := s.Cells()
			return h.Tr(h.Th(h.Scope("row"), g.Text(s.Output.Label)), h.Td(h.Class("number"), g.Text(cells[0])), h.Td(h.Class("number"), g.Text(cells[1])), h.Td(g.Text(cells[2])))
		}))))
}

// VariantNumber returns that of the variant to show, or 0 if the set has none with the number typed.
func (w *Homework) VariantNumber() int {
	n, err := strconv.Atoi(strings.TrimSpace(w.Variant))
	if err != nil || n < 1 || n > len(w.Set.Variants) {
		return 0
	}
	return n
}

func (w *Homework) chooser() g.Node {
	n, count := w.VariantNumber(), len(w.Set.Variants)
	turn := func(label string, to int) g.Node {
		return widget.Button(label, action.ShowVariant.With(min(max(to, 1), count)), widget.Unavailable(to < 1 || to > count))
	}
	problem := ""
	if n == 0 {
		problem = "The variant (“" + calc.Quote(w.Variant) + "”) must be a whole number from 1 to " + strconv.Itoa(count) + "."
	}
	return h.Div(h.Div(h.Class("controls"), widget.Labelled("Variant", widget.TextField(action.TypeVariant.Source(), w.Variant, g.Attr("size", "5"))),
		turn("Previous", n-1), turn("Next", n+1)), widget.Problem(problem))
}

func (w *Homework) variant() g.Node {
	return h.Div(h.ID("variant"), h.Data("variant", strconv.Itoa(w.Shown.Number)),
		h.Div(h.Class("paper"), h.P(h.Strong(g.Textf("%s, variant %d", w.Set.Title, w.Shown.Number))), g.Raw(w.Shown.Question)),
		h.Details(h.ID("variant-solution"), h.Summary(g.Text("Answers and worked solution")), h.Div(h.Class("solution"), g.Raw(w.Shown.Solution))))
}
