package site

import "bankrisk/internal/state/link"

var baselLesson = lesson{
	folder: "lesson/basel", title: "From one loan to Basel's capital formula",
	lede: "How one borrower's default probability becomes the capital that a bank must hold. Each calculator has its worked steps under it.",
	exercises: []exercise{
		{
			heading: "1. One loan",
			text: "A firm owes a bank 100 in one year. As in Merton's model, it defaults if its assets are then worth less than the debt. " +
				"The shock to its assets is a standard normal number. So the firm defaults if that number falls below a threshold.",
			calculator: "merton", inputs: "assets=150&face=100&vol=0.2&rate=0.03&maturity=1&drift=0.08", fixed: "face,vol,maturity,drift",
			view: link.View{Title: "One borrower", Edit: "assets", Results: "real_distance,real_pd", Figures: link.None, Working: link.StepsFolded},
			questions: []question{
				{"How low must the shock be for this firm to default? How likely is that?", "Below −2.33, which is minus the distance to default. Its chance is 1 %. Any borrower's threshold can be found from its default probability PD: it is Φ⁻¹(PD)."},
				{"Move the assets until the default probability is about 2 %. What is the threshold now?", "At assets of 142 it is −2.05, which is Φ⁻¹(2 %). From here on, the default probability is all that we need to know of the balance sheet."},
			},
		},
		{
			heading: "2. Many loans, and one economy",
			text: "The bank now has very many small loans like that one. Each borrower's shock has two parts. One is specific to the borrower. The other comes from the economy, and is common to all borrowers. " +
				"The specific parts average out, so the share of loans in default depends on the economy alone. The correlation measures the size of the common part (Vasicek 2002).",
			calculator: "vasicek", inputs: "pd=0.01&correlation=0.12&confidence=0.999&lgd=0.45", fixed: "pd,amount,lgd",
			view: link.View{
				Title: "A large portfolio", Edit: "correlation,confidence", Results: "var,expected_loss_amount,unexpected_loss_amount", Figures: "density", Working: link.StepsFolded,
			},
			questions: []question{
				{"On average 1 % of the loans default. Which default rate is exceeded in only one year out of a thousand?", "9.0 %, or nine times the average. Most years are better than the average, and a few are far worse."},
				{"Set the correlation to 0.01. What happens to that default rate, and to the expected loss?", "The default rate falls to 2.1 %. The expected loss stays at 0.45: correlation changes the bad years, and not the average."},
				{
					"Set the correlation to 0.193. Work out the unexpected loss on loans of 100, of which 45 % is lost in a default.",
					"The worst-case default rate is 14.0 %. Subtract the expected 1 %, and multiply by 45 % of 100. That gives 5.9.",
				},
			},
		},
		{
			heading: "3. Basel's formula",
			text: "Basel's internal-ratings formula is that unexpected loss, at a confidence of 99.9 %. The bank estimates the default probability. " +
				"The rules set the correlation, and add an adjustment for loans of more than one year.",
			calculator: "irb", inputs: "pd=0.01&lgd=0.45&maturity=1", fixed: "lgd,amount",
			view: link.View{Title: "The capital for a loan of 100", Edit: "exposure,pd,maturity", Results: "correlation,stressed_pd,capital,risk_weight", Figures: "risk-weights", Working: link.StepsFolded},
			questions: []question{
				{"Compare the capital requirement with your last answer. Where does the risk weight come from?", "It is the same 5.9 %, since Basel's correlation here is 0.193. A bank must hold 8 % of its risk-weighted assets, so the weight is 12.5 times that: 73 %."},
				{
					"Double the default probability to 2 %. Does the capital double?",
					"No: it rises by less than a third, to 7.7 %. The worst-case default rate grows less than in proportion. Basel also lowers the correlation, since weak firms more often fail for reasons of their own.",
				},
				{"Go back to 1 %, and set the maturity to 2.5 years. Why does the capital rise?", "It rises by 26 %, to 7.4 %. A longer loan can lose value without a default, when the borrower is downgraded."},
			},
		},
	},
	closing: "What the formula assumes",
	remarks: []string{
		"No loan is large, and there is only one economy. A bank with a few large borrowers, or with loans to one industry, needs more capital than the formula gives.",
		"Provisions cover the expected loss. That is why the formula subtracts it.",
		"The formula takes the default probability and the loss given default as known. In practice they are estimates, and the rules set minimum values for them.",
	},
	homework: []ready{{"vasicek", "var"}, {"irb", "capital"}},
}
