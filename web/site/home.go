package site

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/link"
	"bankrisk/models/catalog"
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
	return link.Join(link.View{Hide: hidden, Results: link.KeysOf(results), Figures: link.KeysOf(link.FigureIDs(c)[:2])}, nil)
}

func homePage() (page, error) {
	c, err := catalog.Lookup("compare")
	if err != nil {
		return page{}, err
	}
	query := teaserQuery(c)
	parts, err := prerender(c, query, true)
	var groups g.Group
	for all := catalog.All(); len(all) > 0; {
		n := slices.IndexFunc(all, func(c *calc.Calculator) bool { return c.Group != all[0].Group })
		if n < 0 {
			n = len(all)
		}
		groups = append(groups, h.H2(g.Text(all[0].Group)), h.Ul(h.Class("cards"), g.Map(all[:n], func(c *calc.Calculator) g.Node {
			return h.Li(h.A(h.Href(c.ID+"/"), g.Text(c.Title)), h.P(g.Text(c.Question)), h.Small(g.Text(c.Authors)))
		})))
		all = all[n:]
	}
	return page{
		description: tagline, data: &app.Data{Calculator: c, Teaser: query},
		content: g.Group{
			intro("How risky is a bank?", "A bank's assets are loans to firms that can fail. Move a slider, and watch two models price that risk. "+
				"Every calculator below gives its number at once, with its formula and its source."),
			bench(parts, nil),
			h.Div(h.ID("calculators"), groups),
		},
	}, err
}
