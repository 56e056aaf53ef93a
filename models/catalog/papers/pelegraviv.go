package papers

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog/internal/cite"
)

func pelegRaviv() replicate.Paper {
	return newPaper(cite.PelegRaviv, cite.PelegRavivUndated,
		"The paper has one convention, and measures all its cases alike. So its own comparisons are already like for like.",
		redone("Table 1", "One loan, with and without risk shifting"),
		redone("Table 2", "Two equal loans"),
		redone("Table 3", "Two loans, as the second borrower weakens"),
		redone("Figure 1", "Payoffs at maturity"),
		redone("Figure 2", "The default probability, with and without shifting"),
		redone("Figure 3", "Deposit insurance, with and without shifting"),
		redone("Figure 4", "The borrower's equity against its risk"),
		redone("Figure 5", "The bank's equity, with a sound borrower"),
		redone("Figure 6", "The bank's equity, with a weak borrower"),
		redone("Figure 7", "The volatility that the bank wants"),
		redone("Figure 8", "The same at two leverages"),
		redone("Section 5.2", "A stress test"),
	)
}

func pelegRavivConclusions() []replicate.Conclusion {
	say := func(statement string, link replicate.Link, t test) replicate.Conclusion {
		return conclusion(cite.PelegRaviv, "Section 6", statement, link, []way{{"The paper's convention, which is like for like", ""}}, t)
	}
	return []replicate.Conclusion{
		say("A bank lets its borrower take more risk only if the borrower is in distress. Here the borrower owes 80, and starts at a volatility of 15 %.",
			figure("risk-shifting", "", "volatility"), func(p *replicate.Probe) replicate.Finding {
				assets := []float64{70, 74, 80, 100}
				at := p.Over("assets", assets...)
				return replicate.Each(at, p.At(at, "equilibrium_vol", ""), func(i int, v calc.Value) bool { return (v.Number > 0.15) == (assets[i] < 80) })
			}),
		say("More capital makes the bank want less risk, and only when the borrower is in deeper distress.", figure("risk-shifting", "assets=70", "volatility"),
			func(p *replicate.Probe) replicate.Finding {
				at := p.Over("debt_face", 73.6, 68, 64)
				return replicate.Fall(at, p.At(at, "best_vol", ""), p.At(at, "shift_threshold", ""))
			}),
		say("Risk shifting raises the cost of deposit insurance much more than the default probability.", figure("risk-shifting", "", "risk"),
			func(p *replicate.Probe) replicate.Finding {
				at := p.Over("assets", 74, 73, 70)
				return replicate.Descend(at, rise(p, at, "insurance", "Rise in deposit insurance"), rise(p, at, "pd", "Rise in the default probability"))
			}),
		say("Diversification reduces risk shifting: the less correlated the borrowers, the less risk the bank wants. At a correlation of 1 the two loans behave like a single loan.",
			figure("loan-portfolio", "", "correlation"), func(p *replicate.Probe) replicate.Finding {
				at := p.Over("correlation", 1, 0.8, 0.6, 0.4)
				return replicate.Fall(at, p.At(at, "best_vol_1", ""))
			}),
		say("A bank may want more risk from one borrower because another has weakened.", figure("loan-portfolio", "assets=35,40", "distress"),
			func(p *replicate.Probe) replicate.Finding {
				at := p.Over("assets_2", 40, 35, 15)
				return replicate.Rise(at, p.At(at, "best_vol_1", ""))
			}),
	}
}

// rise returns the share by which risk shifting raises an output.
func rise(p *replicate.Probe, at replicate.Points, output, name string) replicate.Numbers {
	before, after := p.At(at, output, ""), p.At(at, "shifted_"+output, "")
	for i := range after.Values {
		after.Values[i].Number = after.Values[i].Number/before.Values[i].Number - 1
	}
	return after.Named(name)
}
