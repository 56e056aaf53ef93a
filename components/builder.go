package components

import (
	"cmp"
	"hash/fnv"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// Builder is the state of the embed builder.
type Builder struct {
	Inputs           map[string]string // by key: inputEditable, inputFixed or inputHidden
	Results, Figures map[string]bool   // by key, where the user has chosen
	Title, Theme     string
	Working          string // as in a link.View
	Script           bool   // add the script that follows the height
	HideLink         bool   // to the full calculator
	Previewed        string // the query in the preview, which waits until the page settles
	Measured         Measurement
}

// Measurement is the height that an embed took in the preview.
type Measurement struct {
	Query  string
	Height int // in pixels; 0 if the preview could not be loaded
}

// The sizes of an embed, in pixels.
const (
	previewWidth     = "800"
	spareHeight      = 24 // for one more line of text, as fonts differ between devices
	unmeasuredHeight = 900
)

// NewBuilder returns the builder before the user has chosen anything.
func NewBuilder() *Builder {
	return &Builder{Inputs: map[string]string{}, Results: map[string]bool{}, Figures: map[string]bool{}}
}

const (
	inputEditable = "edit"
	inputFixed    = "fixed"
	inputHidden   = "hidden"
)

// role returns whether students may change an input, only see it, or not see it.
func (b *Builder) role(p *Page, in calc.Input) string {
	switch role := b.Inputs[in.Key]; {
	case in.Use != calc.ForModel: // it is not shown, and an embed cannot have the files
		return inputFixed
	case role != "":
		return role
	case !in.Rare:
		return inputEditable
	case p.Form.In.Unusual(in.Key):
		return inputFixed
	}
	return inputHidden
}

// chosen returns the user's choice for a key, or otherwise if there is none.
func chosen(choices map[string]bool, key string, otherwise bool) bool {
	if on, ok := choices[key]; ok {
		return on
	}
	return otherwise
}

// view returns the view that the builder describes.
func (b *Builder) view(p *Page) link.View {
	keys := map[string][]string{}
	for _, in := range p.Calc.Inputs {
		role := b.role(p, in)
		keys[role] = append(keys[role], in.Key)
	}
	var results, figures []string
	for _, o := range p.Calc.Outputs {
		if chosen(b.Results, o.Key, o.Headline) {
			results = append(results, o.Key)
		}
	}
	for _, id := range p.Offer.Figures {
		if chosen(b.Figures, id, id == p.FigureID()) {
			figures = append(figures, id)
		}
	}
	view := p.View
	view.Embed = "1"
	view.Title = b.Title
	view.Theme = cmp.Or(b.Theme, "light")
	view.Edit = link.KeysOf(keys[inputEditable])
	view.Hide = ""
	view.Results = link.KeysOf(results)
	view.Figures = link.KeysOf(figures)
	view.Working, view.Exercise, view.Link = b.Working, "", ""
	if b.HideLink {
		view.Link = "0"
	}
	if keys[inputHidden] != nil {
		view.Hide = link.KeysOf(keys[inputHidden])
	}
	return view
}

// Query returns the query of the embed that the builder describes.
func (b *Builder) Query(p *Page) string { return link.Join(b.view(p), p.Form.Link()) }

// IsMeasuring reports whether the height is yet to be measured for the present settings. Until then there is no code.
func (b *Builder) IsMeasuring(p *Page) bool { return b.Measured.Query != b.Query(p) }

// height returns that of the frame, by the last measurement.
func (b *Builder) height() string {
	if b.Measured.Height == 0 {
		return strconv.Itoa(unmeasuredHeight)
	}
	return strconv.Itoa(b.Measured.Height + spareHeight)
}

// heightStatus says where the code's height comes from.
func (b *Builder) heightStatus(p *Page) g.Node {
	class := "hint"
	text := "The height of " + b.height() + " px was measured in the preview, for a column " + previewWidth + " px wide."
	switch {
	case b.IsMeasuring(p) && p.Stale():
		text = "The height is measured once the inputs are valid."
	case b.IsMeasuring(p):
		text = "Measuring the height of the preview…"
	case b.Measured.Height == 0:
		class = "problem"
		text = "The preview could not be loaded, so the height of " + b.height() + " px was not measured. Check it on your page."
	}
	return h.P(h.ID("embed-height"), h.Class(class), h.Role("status"), g.Text(text))
}

// preview returns the embed at the width for which its height is measured. static/js/preview.js knows it by its name.
func (b *Builder) preview() g.Node {
	return h.Div(h.Class("scroll"), h.Role("group"), h.Aria("label", "Preview"), h.TabIndex("0"),
		// A new id makes a new frame; changing a frame's address would add to the page's history.
		h.IFrame(h.ID(previewID(b.Previewed)), h.Class("preview"), h.Name("bankrisk-preview"),
			h.Src("?"+b.Previewed), h.Title("Preview of the embed"), h.Width(previewWidth), h.Height(b.height())))
}

// Snippet returns the code to paste into a course page.
func (b *Builder) Snippet(p *Page) Snippet {
	return Snippet{"iframe", "Code for your page", 4, func() string { return b.code(p) }}
}

func (b *Builder) code(p *Page) string {
	if b.IsMeasuring(p) {
		return "The code appears here once the height is measured."
	}
	view := b.view(p)
	code := h.IFrame(h.Src(p.Address+"?"+b.Query(p)), h.Title(cmp.Or(view.Title, p.Calc.Title)),
		h.Width("100%"), h.Height(b.height()), h.Loading("lazy"), h.Style("border:0"), h.Data("external", "1")) // or Quarto would inline it
	nodes := g.Group{code}
	if b.Script {
		site := p.Address[:strings.LastIndex(p.Address, "/"+p.Calc.ID+"/")+1]
		nodes = append(nodes, g.Raw("\n"), h.Script(h.Src(site+"embed.js"), h.Async(), h.Data("external", "1")))
	}
	return nodes.String()
}

// Body returns that of the tool's section.
func (b *Builder) Body(p *Page) g.Node {
	view := b.view(p)
	group := func(legend string, children g.Node) g.Node { return h.FieldSet(h.Legend(g.Text(legend)), children) }
	roles := []calc.Option{{Value: inputEditable, Label: "May change"}, {Value: inputFixed, Label: "Fixed"}, {Value: inputHidden, Label: "Hidden"}}
	themes := []calc.Option{{Value: "light", Label: "Light"}, {Value: "dark", Label: "Dark"}, {Value: "auto", Label: "Same as the reader's device"}}
	steps := []calc.Option{
		{Label: "Left out"}, {Value: link.StepsFolded, Label: "Folded"}, {Value: link.StepsOpen, Label: "Shown"}, {Value: link.StepsOneByOne, Label: "One at a time"},
	}
	return h.Div(
		h.P(h.Class("hint"), g.Text("The embed starts from the inputs as they are now. Choose what students see, then paste the code into your page's HTML. "),
			widget.Help("embedding/", "Canvas, Moodle and Quarto, step by step")),
		h.Div(h.Class("choices"),
			group("Inputs", g.Map(p.Calc.Inputs, func(in calc.Input) g.Node {
				return g.If(in.Use == calc.ForModel, widget.Chooser(in.Label, action.EmbedInput.With(in.Key), roles, b.role(p, in)))
			})),
			group("Results", g.Map(p.Calc.Outputs, func(o calc.Output) g.Node {
				return widget.Checkbox(o.Label, action.EmbedResult.With(o.Key), view.Results.Has(o.Key))
			})),
			group("Figures", g.Map(p.Offer.Figures, func(id string) g.Node {
				title, _ := p.Describe(id)
				return widget.Checkbox(title, action.EmbedFigure.With(id), view.Figures.Has(id))
			})),
		),
		h.Div(h.Class("controls"),
			widget.Labelled("Title", widget.TextField(action.EmbedTitle.Source(), b.Title, h.Placeholder(p.Calc.Title), h.MaxLength("200"), g.Attr("size", "30"))),
			widget.Chooser("Theme", action.EmbedTheme.Source(), themes, view.Theme),
			g.If(p.Offer.Working, widget.Chooser("Worked steps", action.EmbedSteps.Source(), steps, b.Working))),
		g.If(b.Working != "", widget.Hint("The steps lead to the results that you have ticked. They show every input that these results need, even a hidden input.")),
		h.Div(h.Class("controls"),
			widget.Checkbox("Hide the link to the full calculator", action.EmbedLink.Source(), b.HideLink),
			widget.Checkbox("Fit the height to the content (adds a script)", action.EmbedScript.Source(), b.Script)),
		widget.Problem(p.embedProblem()),
		b.Snippet(p).Node(),
		b.heightStatus(p),
		h.H3(g.Text("Preview, "+previewWidth+" px wide")),
		g.Iff(b.Previewed != "", b.preview),
	)
}

func (p *Page) embedProblem() string {
	switch {
	case p.Stale():
		return "The embed would open with an error: correct the inputs first."
	case p.Calc.Input(calc.KeyFile) != nil && p.Calc.Fill == nil && p.Form.In.Has(calc.KeyFile):
		return "An embed cannot carry your file: it will ask each reader to choose one. The height is measured without the file."
	}
	return ""
}

// previewID differs for each query. Unlike hash/crc32, hash/fnv adds nothing to a page's start.
func previewID(query string) string {
	hash := fnv.New32()
	_, _ = hash.Write([]byte(query)) // it cannot fail
	return "preview-" + strconv.Itoa(int(hash.Sum32()))
}
