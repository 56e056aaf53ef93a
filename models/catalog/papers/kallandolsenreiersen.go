package papers

import (
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog/internal/cite"
)

func kallandOlsenReiersen() replicate.Paper {
	const (
		diagram = "It explains the rules, and has no result of a model."
		quotes  = "It comes from Nordic Bond Pricing's quotes, which are not public."
	)
	bailIn := func(label, query, id string) replicate.Link {
		link := figure("bail-in", query, id)
		link.Label = label
		return link
	}
	limits := replicate.Link{Label: "MREL and subordination", Calculator: "mrel"}
	return newPaper(cite.KallandOlsenReiersen, cite.KallandOlsenReiersen2021,
		"The model in the thesis's text does not reproduce its tables. The first reading is our reconstruction of the tables: one test at maturity, and senior bonds lose everything if they lose anything. "+
			"The second is the model that the text describes: resolution at the first failed audit, and all bonds lose by rank. "+
			"Its findings on market prices rest on quotes that are not public, so we cannot test those.",
		notRedone("Figure 1", "A bank's financing", diagram),
		notRedone("Table 1", "The creditor hierarchy", diagram),
		notRedone("Figure 2", "The hierarchy before and after the directive", diagram),
		notRedone("Figure 3", "DNB's financing in 2020 and 2024", "It shows a balance sheet, not a result. Table 13 has the shares of 2020."),
		notRedone("Figure 4", "The timeline of MREL", diagram),
		notRedone("Table 2", "An MREL of 22 %", "We could not read its parts in our copy. Our example's parts add up to the same total.", limits),
		notRedone("Figure 5", "The parts of that MREL", "We could not read its parts in our copy.", limits),
		redone("Figure 6", "The low and the high limit"),
		notRedone("Figure 7", "A loss without bail-in", diagram),
		notRedone("Figure 8", "A loss with bail-in", diagram),
		redone("Table 3", "The cash flows of a callable bond"),
		redone("Table 4", "The cash flows of a bullet"),
		notRedone("Table 5", "The groups of banks in the market data", quotes+" The link splits simulated quotes, or yours, by group."),
		notRedone("Table 6", "The size of the market data", quotes+" The link counts simulated bonds, or yours, in the same way."),
		redone("Figure 9", "Default in Merton's model and in Black and Cox's"),
		redone("Table 7", "Risk-weighted assets"),
		redone("Table 8", "What each creditor receives"),
		redone("Table 9", "Sampling error by the number of paths"),
		redone("Table 10", "Discount factors"),
		redone("Table 11", "A Z-spread"),
		notRedone("Table 12", "The benchmark's inputs", "It lists inputs. They are our defaults. Its “PONV 10 %” can also be read as a trigger.",
			bailIn("The benchmark", "", "volatility"), bailIn("With a trigger of 10 %", "trigger=0.1", "volatility")),
		notRedone("Table 13", "Two balance sheets", "It lists inputs.",
			bailIn("An average bank", "", "waterfall"), bailIn("DNB in 2020", "equity=0.109&tier2=0.015&snp=0&senior=0.363", "waterfall")),
		redone("Table 14", "SNP by MREL"),
		notRedone("Graph 1", "Market spreads by class", quotes+" The link draws it from simulated quotes, or from yours."),
		redone("Table 15", "Ten runs of the simulation"),
		redone("Graph 2", "Spreads against volatility"),
		redone("Table 16", "Spreads and yields by volatility"),
		notRedone("Graph 3", "The market's SNP/senior ratio", quotes+" The link draws it from simulated quotes, or from yours."),
		redone("Graph 4", "The model's SNP/senior ratio"),
		redone("Graph 5", "Spreads against maturity"),
		redone("Graph 6", "What each further year adds"),
		notRedone("Regression 1", "Market spreads on duration", quotes+" The link fits it to simulated quotes, or to yours."),
		redone("Graph 7", "Spreads against MREL"),
		redone("Graph 8", "The SNP/senior ratio against MREL"),
		redone("Graph 9", "Spreads against equity"),
		redone("Table 17", "The cost of a bullet"),
		redone("Table 18", "The cost of a callable bond"),
		redone("Table 19", "The spread at which both bonds cost the same"),
		notRedone("Graph 10", "Callable minus bullet spreads in the market", "It comes from Nordea's data, which is not public. The link draws it from simulated quotes, or from yours."),
		notRedone("Table 20", "The findings, first part", "The findings that come from the model are among the conclusions above."),
		notRedone("Table 21", "The findings, second part", "The findings that come from the model are among the conclusions above."),
		notRedone("Table 22", "The shape of a matrix in the authors' program", "It has no numbers."),
		redone("Appendix 11.1", "Simulated paths of the assets"),
	)
}

func kallandOlsenReiersenConclusions() []replicate.Conclusion {
	both := []way{{"The thesis's convention (reconstructed)", "convention=thesis"}, {"Like for like: every bond loses by rank", "convention=resolution"}}
	say := func(where, statement, id string, t test) replicate.Conclusion {
		return conclusion(cite.KallandOlsenReiersen, where, statement, figure("bail-in", "", id), both, t)
	}
	type trend = func(replicate.Points, ...replicate.Numbers) replicate.Finding
	spreads := func(holds trend, key string, values ...float64) test {
		return func(p *replicate.Probe) replicate.Finding {
			at := p.Over(key, values...)
			return holds(at, p.At(at, "tier2_spread", ""), p.At(at, "snp_spread", ""), p.At(at, "senior_spread", ""))
		}
	}
	byMREL := func(p *replicate.Probe) replicate.Points { return p.Over("mrel", 0.1, 0.22, 0.3, 0.4) }
	return []replicate.Conclusion{
		say("Table 20", "Tier 2 bonds pay more than SNP bonds, and SNP bonds pay more than senior bonds.", "volatility", spreads(replicate.Descend, "vol", 0.02, 0.035, 0.06)),
		say("Table 20", "The SNP spread is 1.5 to 3.5 times the senior spread.", "mrel", func(p *replicate.Probe) replicate.Finding {
			at := byMREL(p)
			return replicate.Within(at, p.At(at, "snp_senior_ratio", ""), 1.5, 3.5)
		}),
		say("Table 20 and section 8.6", "A higher MREL lowers the spreads of both SNP and senior bonds.", "mrel", func(p *replicate.Probe) replicate.Finding {
			at := byMREL(p)
			return replicate.Fall(at, p.At(at, "snp_spread", ""), p.At(at, "senior_spread", ""))
		}),
		say("Section 8.6", "A higher MREL raises the SNP/senior ratio.", "mrel", func(p *replicate.Probe) replicate.Finding {
			at := byMREL(p)
			return replicate.Rise(at, p.At(at, "snp_senior_ratio", ""))
		}),
		say("Section 10", "The MREL does not change the Tier 2 spread.", "mrel", func(p *replicate.Probe) replicate.Finding {
			at := byMREL(p)
			return replicate.Stay(at, p.At(at, "tier2_spread", ""))
		}),
		say("Table 21 and section 8.7", "More equity lowers every spread.", "equity", spreads(replicate.Fall, "equity", 0.06, 0.1, 0.14)),
		say("Table 21 and section 8.3", "Higher volatility raises every spread.", "volatility", spreads(replicate.Rise, "vol", 0.02, 0.035, 0.06)),
		say("Section 8.5", "Longer bonds pay higher spreads, up to five years.", "maturity", spreads(replicate.Rise, "maturity", 1, 2, 3, 4, 5)),
		{
			Paper: cite.KallandOlsenReiersen, Where: "Table 21 and section 9.1",
			Statement: "A callable bond should pay about 10 bp more than a bullet. We take that as 9 to 11 bp.",
			Readings: []replicate.Reading{
				{Name: "The thesis's convention: no discounting", Link: figure("callable", "", "value"), Test: callIsWorth10("call_value")},
				{Name: "Like for like: present values", Link: figure("callable", "", "value"), Test: callIsWorth10("discounted_call_value")},
			},
		},
	}
}

func callIsWorth10(output string) test {
	return func(p *replicate.Probe) replicate.Finding {
		at := p.Over("years_to_call", 4)
		return replicate.Within(at, p.At(at, output, ""), 9e-4, 11e-4)
	}
}
