package site

import "bankrisk/internal/state/link"

var distanceLesson = lesson{
	folder: "lesson/distance", title: "From Merton's firm to a distance to default",
	lede: "How a balance sheet and a share price become one number that ranks firms by their risk. Each calculator has its worked steps under it.",
	exercises: []exercise{
		{
			heading: "1. Count the standard deviations",
			text: "A firm owes 100 in one year, and defaults if its assets are then worth less. The distance to default is the number of standard deviations by which the assets must fall before the firm defaults. " +
				"The normal distribution then turns the distance into a probability.",
			calculator: "merton", inputs: "assets=130&face=100&vol=0.2&rate=0.05&maturity=1", fixed: "rate,maturity",
			view: link.View{Title: "A firm with one bond", Edit: "assets,face,vol", Results: "distance,pd", Figures: link.None, Working: link.StepsFolded},
			questions: []question{
				{"Work out the distance d₂ = (ln(V/F) + (r − σ²/2)T)/(σ√T) by hand, and look up Φ(−d₂).", "The distance is (0.2624 + 0.03)/0.2 = 1.46. The default probability is 7.2 %."},
				{"Double both the assets and the face value. What changes?", "Nothing. The distance depends on the ratio of the assets to the debt, and not on the firm's size."},
				{
					"Go back to a face value of 100. Set the assets to 104 and their volatility to 3 %, as for a bank. Is that firm riskier than the first?",
					"No. It has much more debt for its assets, but its distance is 2.96 and its default probability only 0.15 %. Leverage means little until it is compared with the volatility.",
				},
			},
		},
		{
			heading: "2. Two probabilities",
			text: "So far the assets have earned the riskless rate, which is right for pricing. Investors expect risky assets to earn more. " +
				"With their expected return in place of the riskless rate, the same formula gives a real-world probability.",
			calculator: "merton", inputs: "assets=130&face=100&vol=0.2&rate=0.05&maturity=1&drift=0.1", fixed: "assets,face,vol,rate,maturity",
			view: link.View{Title: "The same firm, with an expected return", Edit: "drift", Results: "real_distance,real_pd,pd,spread", Figures: link.None, Working: link.StepsFolded},
			questions: []question{
				{
					"The assets are expected to earn 10 %. By how much does the distance grow from 1.46, and why?",
					"By 0.25, to 1.71. That is the extra return of 5 points, divided by the volatility of 20 %. The default probability falls from 7.2 % to 4.3 %.",
				},
				{
					"Raise the expected return to 15 %. What happens to the credit spread?",
					"Nothing. The debt is priced from the assets' value today, which already reflects their expected return. Only the real-world results change.",
				},
			},
		},
		{
			heading: "3. From the share price",
			text: "Nobody observes a firm's assets at market value, or their volatility. But equity is a call option on them, and its value and volatility can be observed. " +
				"That gives two equations for the two unknowns. This bank has shares worth 6, and liabilities of 94.",
			calculator: "merton-fit", inputs: "equity=6&equity_vol=0.35&face=94&rate=0.04&maturity=1", fixed: "face,rate,maturity",
			view: link.View{Title: "A bank, seen from the stock market", Edit: "equity,equity_vol", Results: "assets,vol,distance,pd", Figures: "risk", Working: link.StepsFolded},
			questions: []question{
				{
					"The shares have a volatility of 35 %. Why is the volatility of the assets only 2.2 %?",
					"The assets are 16 times the equity, and shareholders bear almost all of their changes. So the shares are 16 times as volatile as the assets.",
				},
				{
					"Halve the equity to 3, and keep its volatility. How far does the distance fall?",
					"Hardly at all: from 2.93 to 2.89. The model infers assets that are half as volatile. For a bank, the distance is close to one divided by the equity's volatility.",
				},
				{"Now double the equity's volatility to 70 %, as in a crisis. What happens?", "The distance falls to 1.24, and the default probability rises from 0.2 % to 10.8 %. The measure warns when the shares become volatile."},
			},
		},
	},
	closing: "What the distance misses",
	remarks: []string{
		"Tails. Real firms default more often than the normal distribution says at a large distance. Use the distance to rank firms, and do not take its probability as a forecast.",
		"Loans. A bank's assets can gain little in value, so their volatility rises as they lose value. Merton's model keeps the volatility constant, and understates a bank's risk in good times.",
		"Runs. Depositors can leave before the debt is due.",
	},
	homework: []ready{{"merton", "distance"}, {"merton-fit", "fit"}},
}
