package components

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// Builder is the state of the embed builder.
type Builder struct {
	Inputs           map[string]string // by key: inputEditable, inputFixed or inputHidden
	Results, Figures map[string]bool   // by key, where the user has chosen
	Title, Theme     string
	Script           bool   // add the script that follows the height
	Previewed        string // the query in the preview, which waits until the page settles
}

const (
	inputEditable = "edit"
	inputFixed    = "fixed"
	inputHidden   = "hidden"
)

func (p *Page) embedRole(in calc.Input) string {
	switch role := p.Builder.Inputs[in.Key]; {
	case role != "":
		return role
	case !in.Rare:
		return inputEditable
	case p.Form.In.Unusual(in.Key):
		return inputFixed
	}
	return inputHidden
}

func chosen(choices map[string]bool, key string, otherwise bool) bool {
	if on, ok := choices[key]; ok {
		return on
	}
	return otherwise
}

// EmbedView returns the view that the builder describes.
func (p *Page) EmbedView() link.View {
	keys := map[string][]string{}
	for _, in := range p.Calc.Inputs {
		keys[p.embedRole(in)] = append(keys[p.embedRole(in)], in.Key)
	}
	var results, figures []string
	for _, o := range p.Calc.Outputs {
		if chosen(p.Builder.Results, o.Key, o.Headline) {
			results = append(results, o.Key)
		}
	}
	for _, id := range link.FigureIDs(p.Calc) {
		if chosen(p.Builder.Figures, id, id == p.FigureID()) {
			figures = append(figures, id)
		}
	}
	view := p.View
	view.Embed, view.Title, view.Theme = "1", p.Builder.Title, cmp.Or(p.Builder.Theme, "light")
	view.Edit, view.Hide = link.KeysOf(keys[inputEditable]), ""
	view.Results, view.Figures = link.KeysOf(results), link.KeysOf(figures)
	if keys[inputHidden] != nil {
		view.Hide = link.KeysOf(keys[inputHidden])
	}
	return view
}

// EmbedQuery returns the query of the embed that the builder describes.
func (p *Page) EmbedQuery() string { return link.Join(p.EmbedView(), p.Form.Link()) }

// embedHeight estimates the height in pixels that the embed needs in a column 800 wide.
func (p *Page) embedHeight(view link.View) string {
	height := 250 + 95*((len(view.Edit.List())+1)/2) // fields stand two abreast
	var tables []string
	spare := 4 * (len(view.Edit.List()) % 2) // fixed inputs that fit beside an odd field
	for _, in := range p.Calc.Inputs {
		switch role := p.embedRole(in); {
		case role == inputFixed && spare > 0:
			spare--
		case role == inputFixed:
			height += 22
		case role == inputEditable && in.Kind == calc.File:
			height += 130
		case role == inputEditable && in.Row != "" && !slices.Contains(tables, in.Row):
			rows, _ := p.Form.Rows(in.Row)
			tables, height = append(tables, in.Row), height+30*rows
		}
	}
	if results := view.Results.List(); len(results) > 4 {
		height += 55 * (len(results) - 3)
	}
	if p.Result != nil {
		height += 35 * len(p.Result.Notes)
	}
	if figures := len(view.Figures.List()); figures > 0 {
		height += 560 + 20*(figures-1)
	}
	if view.Figures.Has(p.FigureID()) && len(p.Figure.Charts) > 2 {
		height += 450
	}
	return strconv.Itoa(height)
}

func (p *Page) embedCode() string {
	view := p.EmbedView()
	code := h.IFrame(h.Src(p.Address+"?"+p.EmbedQuery()), h.Title(cmp.Or(view.Title, p.Calc.Title)),
		h.Width("100%"), h.Height(p.embedHeight(view)), h.Loading("lazy"), h.Style("border:0"), h.Data("external", "1")) // or Quarto would inline it
	nodes := g.Group{code}
	if p.Builder.Script {
		site := p.Address[:strings.LastIndex(p.Address, "/"+p.Calc.ID+"/")+1]
		nodes = append(nodes, g.Raw("\n"), h.Script(h.Src(site+"embed.js"), h.Async(), h.Data("external", "1")))
	}
	return nodes.String()
}

func (p *Page) builder() g.Node {
	view := p.EmbedView()
	group := func(legend string, children g.Node) g.Node { return h.FieldSet(h.Legend(g.Text(legend)), children) }
	roles := []calc.Option{{Value: inputEditable, Label: "May change"}, {Value: inputFixed, Label: "Fixed"}, {Value: inputHidden, Label: "Hidden"}}
	themes := []calc.Option{{Value: "light", Label: "Light"}, {Value: "dark", Label: "Dark"}, {Value: "auto", Label: "As the reader's device"}}
	return h.Div(
		h.P(h.Class("hint"), g.Text("The embed starts from the inputs as they are now. Choose what students see, then paste the code into your page's HTML. "),
			help("embedding/", "Canvas, Moodle and Quarto, step by step")),
		h.Div(h.Class("choices"),
			group("Inputs", g.Map(p.Calc.Inputs, func(in calc.Input) g.Node { return chooser(in.Label, "embed-input", in.Key, roles, p.embedRole(in)) })),
			group("Results", g.Map(p.Calc.Outputs, func(o calc.Output) g.Node { return checkbox(o.Label, "embed-result", o.Key, view.Results.Has(o.Key)) })),
			group("Figures", g.Map(link.FigureIDs(p.Calc), func(id string) g.Node {
				title, _ := p.Describe(id)
				return checkbox(title, "embed-figure", id, view.Figures.Has(id))
			})),
		),
		h.Div(h.Class("controls"),
			labelled("Title", textField("embed-title", "", p.Builder.Title, h.Placeholder(p.Calc.Title), h.MaxLength("200"), g.Attr("size", "30"))),
			chooser("Theme", "embed-theme", "", themes, view.Theme),
			checkbox("Follow the content's height (adds a script)", "embed-script", "", p.Builder.Script)),
		problem(p.embedProblem()),
		p.snippet("iframe", "Code for your page", "4"),
		h.H3(g.Text("Preview")),
		// A new id makes a new frame; changing a frame's address would add to the page's history.
		g.If(p.Builder.Previewed != "", h.IFrame(h.ID(previewID(p.Builder.Previewed)), h.Class("preview"),
			h.Src("?"+p.Builder.Previewed), h.Title("Preview of the embed"), h.Height(p.embedHeight(view)))),
	)
}

func (p *Page) embedProblem() string {
	switch {
	case p.Stale():
		return "The embed would open with an error: correct the inputs first."
	case p.Calc.Input(calc.KeyFile) != nil && p.Form.In.Has(calc.KeyFile):
		return "An embed cannot carry your file: it will ask each reader to choose one."
	}
	return ""
}

// previewID differs for each query. Unlike hash/crc32, hash/fnv adds nothing to a page's start.
func previewID(query string) string {
	hash := fnv.New32()
	_, _ = hash.Write([]byte(query)) // it cannot fail
	return "preview-" + strconv.Itoa(int(hash.Sum32()))
}
