package site

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/models/catalog"
	"bankrisk/models/catalog/checkup"
	"bankrisk/web/app"
)

// teaserQuery returns the view of the home page's live calculator: a few sliders and its first two figures.
func teaserQuery(c *calc.Calculator) string {
	hidden := inputsExcept(c, []string{"vol", "ltv", "leverage", "horizon", "rate"})
	var results []string
	for _, o := range c.Outputs {
		if o.Headline {
			results = append(results, o.Key)
		}
	}
	figures := link.OwnFigures(c)[:2]
	view := link.View{Hide: hidden, Results: link.KeysOf(results), Figures: link.KeysOf(figures)}
	return link.Join(view, link.Inputs{})
}

func homePage() (page, error) {
	c, err := catalog.Lookup("compare")
	if err != nil {
		return page{}, err
	}
	query := teaserQuery(c)
	parts, err := prerender(c, query, true)
	if err != nil {
		return page{}, err
	}
	cards, err := calculatorCards()
	return page{
		description: tagline, data: &app.Data{Calculator: c, Teaser: query},
		content: g.Group{
			intro("How risky is a bank?", "A bank's assets are loans to firms that can fail. Move a slider, and watch two models price that risk. "+
				"Every calculator below gives its results at once, with its formula and its source."),
			bench(parts, nil),
			waysIn(), cards,
		},
	}, err
}

func waysIn() g.Node {
	to := func(address, label string) g.Node { return h.A(h.Href(address), g.Text(label)) }
	way := func(heading, text string, links ...g.Node) g.Node {
		return h.Section(h.H2(g.Text(heading)), h.P(g.Text(text)), g.Group(links))
	}
	return h.Div(h.Class("ways"),
		way("Check one bank", "Enter its share price and accounts, and get each model's verdict on one page.",
			to("checkup/?"+link.Join(link.View{}, link.ExampleOf(svbPreset(checkup.Calculator).Query)), "See it for Silicon Valley Bank"), to("checkup/", "Enter your own bank")),
		way("Study many banks", "Load share prices and accounts. You get a data set for a thesis, with the distance to default of every bank in every month.",
			to("panel/", "Many banks through time"), to("backtest/", "Did it warn?"), to("price-history/", "One bank's price history")),
		way("Teach a topic", "Lessons with live calculators, questions and answers. Any calculator can go in your course page.",
			g.Map(lessons(), func(l lesson) g.Node { return to(l.folder+"/", l.title) })))
}

// svbPreset returns the first preset that is Silicon Valley Bank's.
func svbPreset(d calc.Declaration) calc.Preset {
	presets := d.Get().Presets
	return presets[slices.IndexFunc(presets, func(p calc.Preset) bool { return strings.Contains(p.Name, "SVB") })]
}

// searchWords returns those by which a calculator is found, beside the text of its card.
func searchWords(c *calc.Calculator) string {
	words := []string{c.ID, c.Words}
	for _, work := range c.Sources {
		for _, author := range work.Authors {
			surname, _, _ := strings.Cut(author, ",")
			words = append(words, surname)
		}
		if work.Kind == calc.MastersThesis {
			words = append(words, "thesis")
		}
	}
	return strings.Join(words, " ")
}

// calculatorCards lists the calculators by group, under a field that static/js/filter.js watches.
func calculatorCards() (g.Node, error) {
	var groups, cards g.Group
	all := catalog.All()
	for i, c := range all {
		picture, err := thumbnail(c)
		if err != nil {
			return nil, err
		}
		cards = append(cards, h.Li(h.Data("words", searchWords(c)), picture, h.A(h.Href(c.ID+"/"), g.Text(c.Title)), h.P(g.Text(c.Question)), h.Small(g.Text(c.Authors))))
		endsGroup := i+1 == len(all) || all[i+1].Group != c.Group
		if endsGroup {
			groups = append(groups, h.Section(h.H2(g.Text(c.Group)), h.Ul(h.Class("cards"), cards)))
			cards = nil
		}
	}
	return h.Div(h.ID("calculators"),
		h.Div(h.Class("finder"), h.Role("search"),
			h.Label(h.Class("control"), h.Span(g.Text("Find a calculator")), h.Input(h.ID("filter"), h.Type("text"), h.AutoComplete("off"), h.Placeholder("KMV, distance to default, IRRBB, AT1…"))),
			h.P(h.ID("filtered"), h.Class("hint"), h.Role("status"))),
		groups), nil
}
