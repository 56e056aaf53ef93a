package site

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
)

// chapters are the files under docs/, in the order of the manual's first page.
var chapters = []struct{ name, covers string }{
	{"using", "Fields, figures, goal seek, scenarios and links."},
	{"exports", "What saved and copied tables hold, and how to check a row."},
	{"files", "Which tables the site reads, their columns and units, and how to compute many cases at once."},
	{"one-bank", "How to load one bank from the FDIC's files, apply every model, and print a report."},
	{"data", "Prices and accounts in any layout, how to correct a guess, and recipes."},
	{"thesis", "Tables for LaTeX, Word and Excel, the method, and one download that a supervisor can run again."},
	{"teaching", "Worked steps, live workbooks, and homework for Moodle, Canvas or paper."},
	{"embedding", "How to embed a calculator in a page, and how that page can exchange messages with it."},
	{"hosting", "The site as a zip, headers, offline use and updates."},
	{"command-line", "Every command of the program bankrisk."},
	{"performance", "Speed, memory and size, and how they were measured."},
	{"architecture", "How the code fits together, and how it is built and released."},
	{"add-a-model", "How to add a calculator to the source code."},
}

func readmeOf(c *calc.Calculator) string {
	return "models/catalog/" + packageOf(c) + "/README.md"
}

// manual is the chapters, and each calculator's one text.
type manual struct {
	*texts
	chapters []*document
	about    map[string]*document // by the calculator's id
}

func readManual() (*manual, error) {
	m := &manual{texts: newTexts(), about: map[string]*document{}}
	places := map[string]string{}
	for _, chapter := range chapters {
		places["docs/"+chapter.name+".md"] = "manual/" + chapter.name + "/"
	}
	for _, c := range catalog.All() {
		places[readmeOf(c)] = c.ID + "/#about"
	}
	for _, chapter := range chapters {
		d, err := m.read("docs/"+chapter.name+".md", "manual/"+chapter.name, 0, places)
		if err != nil {
			return nil, err
		}
		m.chapters = append(m.chapters, d)
	}
	for _, c := range catalog.All() {
		d, err := m.read(readmeOf(c), c.ID, 1, places)
		if err != nil {
			return nil, err
		}
		m.about[c.ID] = d
	}
	return m, nil
}

// howItWorks returns a calculator's text as a section of its page.
func (m *manual) howItWorks(c *calc.Calculator) (g.Node, error) {
	text, err := m.render(m.about[c.ID])
	return h.Section(h.ID("about"), h.Class("text"), h.H2(g.Text("How it works")), text), err
}

// pages returns the chapters, and the page that lists them and the calculators' texts.
func (m *manual) pages() ([]page, error) {
	var pages []page
	var cards g.Group
	for i, chapter := range chapters {
		d := m.chapters[i]
		text, err := m.render(d)
		if err != nil {
			return nil, err
		}
		if chapter.name == "hosting" {
			text = withZipOffer(text)
		}
		cards = append(cards, h.Li(h.A(h.Href(chapter.name+"/"), g.Text(d.title)), h.P(g.Text(chapter.covers))))
		pages = append(pages, page{
			folder: "manual/" + chapter.name, title: d.title, description: chapter.covers,
			content: h.Article(h.Class("text"), h.Header(h.Class("intro"), h.P(h.A(h.Href("../"), g.Text("Manual"))), h.H1(g.Text(d.title))), text),
		})
	}
	const lede = "How to use the site, load your own files, and put a calculator in a course page. It works offline too."
	return append(pages, page{
		folder: "manual", title: "Manual", description: lede,
		content: g.Group{
			intro("Manual", lede), h.Ul(h.Class("cards"), cards),
			h.H2(g.Text("The models")), h.P(g.Text("Each text gives a model's assumptions, formulas, method and limits, and any errors in its source.")),
			h.Ul(h.Class("columns"), g.Map(catalog.All(), func(c *calc.Calculator) g.Node { return h.Li(h.A(h.Href("../"+c.ID+"/#about"), g.Text(c.Title))) })),
		},
	}), nil
}
