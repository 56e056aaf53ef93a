package site

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/replicationview"
	"bankrisk/internal/calc"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog"
	"bankrisk/models/catalog/papers"
	"bankrisk/web/app"
)

func replicationPage() page {
	state := replicationview.Page{Papers: papers.All(), Version: version.String()}
	asked := app.Replication{Papers: state.Papers}
	for _, c := range catalog.All() {
		asked.Claims = append(asked.Claims, app.Claims{Calculator: c.ID, Count: len(c.Published)})
		for _, claim := range c.Published {
			state.Rows = append(state.Rows, replicate.Check(c, claim))
		}
	}
	for _, conclusion := range papers.Conclusions() {
		state.Judged = append(state.Judged, papers.Judge(conclusion))
	}
	asked.Conclusions = len(state.Judged)
	const lede = "This page tests each paper's conclusions, and compares its published numbers with ours. Each link opens a calculator on the same inputs."
	return page{
		folder: "replication", title: "Replication", description: lede, data: &app.Data{Version: state.Version, Replication: asked},
		content: h.Div(h.Class("replication"),
			intro("Replication", lede),
			h.P(g.Text("A number matches if the difference is within its tolerance. A letter beside the tolerance leads to the reason for it. "+
				"If a number differs, a note gives the reason. We do not change a model to match a misprint.")),
			h.P(g.Text("A conclusion is stated in our words, and tested at the cases that are listed under it. It holds if some cases support it and none contradicts it. "+
				"It holds in part if there are cases of both kinds. Two numbers within three standard errors of each other count as equal.")),
			h.P(g.Text(calc.RiskNeutralMeaning)),
			g.Map(state.Regions(), func(region components.Region) g.Node { return region.Node })),
	}
}
