package papers

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog/internal/cite"
)

func osadchiySidorov() replicate.Paper {
	return newPaper(cite.OsadchiySidorov, cite.OsadchiySidorov2019,
		"The paper uses only one convention, so no like-for-like test is needed. But it claims its results for any loss distribution of a certain shape. "+
			"So we test each result with Vasicek's distribution, as the paper does, and again with a Beta distribution of the same mean and variance.",
		notRedone("Table 1", "The balance sheet in symbols", "It has no numbers. The calculator's formulas follow it.", replicate.Link{Label: "Bubble bank", Calculator: "bubble-bank"}),
		redone("Figure 1", "The capital ratio against correlation"),
		redone("Figure 2", "The default probability against correlation"),
		redone("Figure 3", "The three zones"),
		redone("Figure 4", "The Basel curve"),
		redone("Figure 5", "Curves of equal default probability"),
	)
}

func osadchiySidorovConclusions() []replicate.Conclusion {
	const figure4 = "loan_rate=0.16&deposit_rate=0.1&borrower_pd=0.04"
	both := []way{{"The paper's Vasicek losses", ""}, {"Beta losses", "distribution=beta"}}
	say := func(where, statement, query, id string, t test) replicate.Conclusion {
		return conclusion(cite.OsadchiySidorov, where, statement, figure("bubble-bank", query, id), both, t)
	}
	// are tests that an output has the given texts at some values of an input.
	are := func(output, key string, values []float64, texts ...string) test {
		return func(p *replicate.Probe) replicate.Finding {
			at := p.Over(key, values...)
			return replicate.Each(at, p.At(at, output, ""), func(i int, v calc.Value) bool { return v.Text == texts[i] })
		}
	}
	ratio := func(p *replicate.Probe, key string, values ...float64) (replicate.Points, replicate.Numbers) {
		at := p.Over(key, values...)
		return at, p.At(at, "capital_ratio", "")
	}
	return []replicate.Conclusion{
		say("Section 3", "If its loans can be sold without a discount, a profitable bank never limits its own lending.", "discount=0", "objective",
			are("zone", "loan_rate", []float64{0.13, 0.15, 0.25}, "bubble", "bubble", "bubble")),
		say("Proposition 2 and section 3", "With a discount there are three zones. As the loan rate rises, the bank goes from autarchy through self-restraint to a bubble.", figure4, "zones",
			are("zone", "loan_rate", []float64{0.14, 0.16, 0.25}, "autarchy", "self-constrained", "bubble")),
		say("Proposition 1", "The bank holds more capital if the discount or the deposit rate is higher, and less if the loan rate is higher.", "", "capital",
			func(p *replicate.Probe) replicate.Finding {
				return replicate.All(
					replicate.Rise(ratio(p, "discount", 0.3, 0.5, 0.75)),
					replicate.Rise(ratio(p, "deposit_rate", 0.04, 0.05, 0.06)),
					replicate.Fall(ratio(p, "loan_rate", 0.14, 0.15, 0.16)),
				)
			}),
		say("Section 1.1", "The bank holds more capital if its borrowers are likelier to default.", "", "capital", func(p *replicate.Probe) replicate.Finding {
			return replicate.Rise(ratio(p, "borrower_pd", 0.06, 0.07, 0.08))
		}),
		say("Section 1.1", "The bank limits its lending only at middle correlations. Near 0 and near 1 there is a bubble.", "", "capital",
			are("zone", "correlation", []float64{0.001, 0.5, 0.99}, "bubble", "self-constrained", "bubble")),
		say("Section 2.1", "With a small enough margin, the bank meets Basel's 99.9 % without regulation, even at a small discount. With a wider margin it does not.", figure4+"&discount=0.1", "zones",
			are("meets_basel", "loan_rate", []float64{0.1459, 0.16}, "true", "false")),
	}
}
