package papers

import (
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog/internal/cite"
)

func capinskiZastawniak() replicate.Paper {
	const unanswered = "The book prints no answer to compare with."
	open := func(label, calculator, query string) replicate.Link {
		return replicate.Link{Label: label, Calculator: calculator, Query: query}
	}
	return newPaper(cite.CapinskiZastawniak, cite.CapinskiZastawniak2016,
		"We have the first ten pages of chapter 1. They use only one convention, so no like-for-like test is needed. "+
			"They assume that creditors recover all the assets, and then question this assumption. So we test the continuous model again with half of the assets recovered.",
		redone("Example 1.5", "A loan in a tree of one step"),
		redone("Remark 1.6", "One price of risk"),
		redone("Example 1.7", "Two steps"),
		notRedone("Exercise 1.1", "Two steps, with half equity", unanswered, open("Ours", "binomial", "steps=2&equity=50")),
		redone("Example 1.8", "The loan rate in Merton's model"),
		notRedone("Exercise 1.2", "The same at a volatility of 35 %", unanswered, open("Ours", "loan-rate", "vol=0.35")),
		redone("Example 1.9", "Expected returns"),
		notRedone("Exercise 1.3", "The same with 40 % and 60 % equity", unanswered, open("With 40 %", "loan-rate", "equity=40"), open("With 60 %", "loan-rate", "equity=60")),
		redone("Figure 1.1", "Expected returns against the equity ratio (Example 1.10)"),
	)
}

func capinskiZastawniakConclusions() []replicate.Conclusion {
	both := []way{{"The book's full recovery", ""}, {"Half of the assets recovered", "recovery=0.5"}}
	lessEquity := func(output string) test {
		return func(p *replicate.Probe) replicate.Finding {
			at := p.Over("equity", 70, 50, 40, 33)
			return replicate.Rise(at, p.At(at, output, ""))
		}
	}
	returns := figure("loan-rate", "", "returns")
	return []replicate.Conclusion{
		conclusion(cite.CapinskiZastawniak, "Proposition 1.2", "A loan that may default has a rate above the riskless one.", figure("loan-rate", "", "capacity"), both,
			func(p *replicate.Probe) replicate.Finding {
				at := p.Over("equity", 70, 50, 40)
				return replicate.Within(at, p.At(at, "spread", ""), 1e-300, 1)
			}),
		conclusion(cite.CapinskiZastawniak, "Example 1.5", "In a tree of one step, the expected return on equity is the same at any financing that makes the loan risky.",
			figure("binomial", "", "returns"), both[:1], func(p *replicate.Probe) replicate.Finding {
				at := p.Over("equity", 50, 40, 20)
				return replicate.Stay(at, p.At(at, "equity_return", ""))
			}),
		conclusion(cite.CapinskiZastawniak, "Example 1.10", "More debt raises the shareholders' expected return.", returns, both, lessEquity("equity_return")),
		conclusion(cite.CapinskiZastawniak, "Example 1.10", "More debt raises the creditors' expected return too.", returns, both, lessEquity("debt_return")),
	}
}
