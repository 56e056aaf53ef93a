package papers

import (
	"fmt"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/cohorts"
)

func haugFinstad() replicate.Paper {
	return newPaper(cite.HaugFinstad, cite.HaugFinstad2019,
		"The thesis measures its two models in different ways. Its cohort bank has book leverage and a random past, and its “spread” is a loss over five years. "+
			"With frictions, its perpetual bank's debt is not priced at par. In our like-for-like test, both banks have market leverage and yearly spreads, and debt sells at par.",
		redone("Figure 2.1", "The cohort bank's assets against its borrowers'"),
		redone("Figure 2.2", "The cohort bank's equity"),
		redone("Figure 2.3", "The cohort bank's debt"),
		redone("Figure 2.4", "The perpetual bank's optimal leverage"),
		redone("Figure 4.1", "The staggered cohorts"),
		redone("Figure 5.1", "The cohort bank's default probability"),
		redone("Figure 5.2", "The perpetual bank's default probability, without frictions"),
		redone("Figure 5.3", "The perpetual bank's default probability, with frictions"),
		redone("Table 5.1", "Default probabilities for five borrowers"),
		redone("Figure 5.4", "The cohort bank's “credit spread”"),
		redone("Figure 5.5", "The perpetual bank's spread, without frictions"),
		redone("Figure 5.6", "The perpetual bank's spread, with frictions"),
		redone("Table 5.2", "Spreads for five borrowers"),
		redone("Figure 6.1", "Distributions from 100 to 100,000 paths"),
		redone("Figure 6.2", "Default probability by loan maturity"),
		notRedone("Figure 6.3", "Collateral on a rising path", "The thesis does not give its path, so ours is a different one."),
		notRedone("Figure 6.4", "Default on a falling path", "The thesis does not give its path, so ours is a different one."),
	)
}

// borrowers are the five of Tables 5.1 and 5.2.
func borrowers() replicate.Points {
	var points replicate.Points
	var names []string
	for _, row := range cohorts.ThesisRows {
		points.Queries = append(points.Queries, calc.Assign("vol", row.Vol)+"&"+calc.Assign("ltv", row.LTV))
		names = append(names, fmt.Sprintf("%.0f and %.0f\u00a0%%", 100*row.Vol, 100*row.LTV))
	}
	points.Line = "Volatility and loan-to-value: " + strings.Join(names, "; ")
	return points
}

func haugFinstadConclusions() []replicate.Conclusion {
	const theirs, like = "The thesis's convention", "Like for like"
	both := []way{{theirs, "convention=thesis"}, {like, "convention=like"}}
	say := func(where, statement string, link replicate.Link, t test) replicate.Conclusion {
		return conclusion(cite.HaugFinstad, where, statement, link, both, t)
	}
	tables := figure("compare", "vol=0.6&ltv=0.8", "tables")
	cohortIsHigher := func(output string) test {
		return func(p *replicate.Probe) replicate.Finding {
			at := borrowers()
			return replicate.Descend(at, p.At(at, "cohort_"+output, ""), p.At(at, "perpetual_"+output, ""))
		}
	}
	frictionsLower := func(output string) test {
		return func(p *replicate.Probe) replicate.Finding {
			at := borrowers()
			return replicate.Descend(at, p.At(at, output, "frictions=false").Named("Without frictions"), p.At(at, output, "frictions=true").Named("With frictions"))
		}
	}
	inVolatility := func(output string, shape func(replicate.Points, replicate.Numbers) replicate.Finding) test {
		return func(p *replicate.Probe) replicate.Finding {
			at := p.Over("vol", 0.5, 0.6, 0.7, 0.8)
			return shape(at, p.At(at, output, ""))
		}
	}
	return []replicate.Conclusion{
		say("Section 5", "Riskier borrowers make the bank riskier in both models.", tables, func(p *replicate.Probe) replicate.Finding {
			at := borrowers()
			return replicate.Rise(at, p.At(at, "cohort_pd", ""), p.At(at, "perpetual_pd", ""))
		}),
		say("Sections 5.1 and 7", "The cohort bank has a higher default probability than the perpetual bank.", tables, cohortIsHigher("pd")),
		say("Sections 5.2 and 7", "The cohort bank has a higher credit spread than the perpetual bank.", tables, cohortIsHigher("spread")),
		say("Sections 6.1.3 and 7", "At high volatility the cohort bank's spread is concave: it rises by less and less.",
			curves("compare", "ltv=0.6", "vol", "cohort_spread", ""), inVolatility("cohort_spread", replicate.Concave)),
		say("Sections 6.1.3 and 7", "The perpetual bank's spread is convex: it rises by more and more.",
			curves("compare", "ltv=0.6", "vol", "perpetual_spread", ""), inVolatility("perpetual_spread", replicate.Convex)),
		say("Sections 6.1.4 and 7", "Frictions lower the perpetual bank's default probability.", tables, frictionsLower("perpetual_pd")),
		say("Sections 6.1.4 and 7", "Frictions lower the perpetual bank's spread.", tables, frictionsLower("perpetual_spread")),
		conclusion(cite.HaugFinstad, "Section 6.1.2", "Longer loans raise the cohort bank's default probability.", figure("cohort-bank", "", "maturity"),
			[]way{{theirs, "convention=thesis&debt_face=0.7&loan_size=0.66"}, {like, "convention=paper"}}, func(p *replicate.Probe) replicate.Finding {
				at := p.Over("loan_maturity", 2, 5, 10, 15, 20)
				return replicate.Rise(at, p.At(at, "pd", ""))
			}),
		conclusion(cite.HaugFinstad, "Section 2.3.2", "For many reasonable borrowers the best leverage is nearly 100 %. We take that as 95 % or more.",
			figure("perpetual-bank", "optimize=true", "optimal-leverage"),
			[]way{{"The figure's rate of 2 % and tax of 27 %", "rate=0.02&tax=0.27"}, {"Like for like: section 3's rate of 1 % and tax of 24 %", ""}},
			func(p *replicate.Probe) replicate.Finding {
				at := p.Over("ltv", 0.4, 0.5, 0.66, 0.8, 0.9)
				return replicate.Within(at, p.At(at, "leverage", "").Named("Optimal leverage, at a volatility of 20 %"), 0.95, 1)
			}),
		conclusion(cite.HaugFinstad, "Section 6.2", "Deposits and covered bonds may be so alike that little is lost by treating them as one class of debt. "+
			"We test that splitting the debt leaves the bank's risk as it is, and that each class's spread is from half to twice that of all debt.",
			figure("mixed-bank", "covered=45&deposits=47&senior=0&snp=0&tier2=0", "capital"),
			[]way{{"In our own model, where covered bonds rank first", ""}}, classesAreAlike),
	}
}

func classesAreAlike(p *replicate.Probe) replicate.Finding {
	split := replicate.Points{Line: "Covered bonds and deposits: 0 and 92; 45 and 47", Queries: []string{"covered=0&deposits=92", ""}}
	parts := []replicate.Finding{replicate.Stay(split, p.At(split, "pd", "")), replicate.Stay(split, p.At(split, "debt_spread", ""))}
	at := replicate.Points{Line: "Covered bonds and deposits: 45 and 47", Queries: []string{""}}
	spread := p.At(at, "debt_spread", "").Values[0].Number
	for _, class := range []string{"covered", "deposits"} {
		parts = append(parts, replicate.Within(at, p.At(at, class+"_spread", ""), spread/2, 2*spread))
	}
	return replicate.All(parts...)
}
