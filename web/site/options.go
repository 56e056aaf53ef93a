package site

import "bankrisk/internal/state/link"

var optionLesson = lesson{
	folder: "lesson", title: "Why a bank is not an ordinary firm", lede: "A lesson in three embedded calculators, with questions on each.",
	exercises: optionExercises,
}

var optionExercises = []exercise{
	{
		heading:    "1. Equity is an option",
		text:       "A firm owes 100 in one year. If its assets are then worth less, shareholders get nothing and creditors take the assets. The charts show the risk of the same debt for other maturities.",
		calculator: "merton", inputs: "assets=120&face=100&vol=0.2&rate=0.05&maturity=1", fixed: "face,rate,maturity",
		view: link.View{Title: "A firm with one bond", Edit: "assets,vol", Results: "pd,equity,debt", Figures: "term-structure"},
		questions: []question{
			{"Raise the volatility from 20 % to 40 %. Who gains, and who loses?", "Shareholders gain exactly what creditors lose. Their payoff is convex, and the two claims always add up to the assets."},
			{"Set the assets to 90. Why is the equity still worth something?", "The debt is not due yet, and the assets may recover. Shareholders gain if the assets recover, and owe nothing if they do not."},
		},
	},
	{
		heading: "2. A bank holds the other side",
		text: "A bank owns the firm's debt, and has debt of its own. However well the borrower does, the bank gets no more than the face value of the loan. " +
			"The threshold V* is the value of the borrower's assets below which the bank's shareholders want some risk.",
		calculator: "risk-shifting", inputs: "assets=74&loan_face=80&debt_face=73.6&vol=0.15&rate=0.01&maturity=1", fixed: "loan_face,debt_face",
		view: link.View{Title: "A bank with one loan", Edit: "assets,vol", Results: "pd,equity,best_vol", Figures: "hump"},
		questions: []question{
			{"Set the borrower's assets to 90. Do the bank's shareholders want the borrower to take more risk?", "No. Without risk the loan would be repaid in full, so risk can only take something away from them."},
			{"Lower the assets step by step to 70. What happens to the volatility that the shareholders prefer?", "Below the threshold V* it rises from zero. Unless the assets recover, their equity is worth little or nothing, so they gain from a gamble, and the bank's creditors pay for it."},
		},
	},
	{
		heading:    "3. Good times hide the risk",
		text:       "Now the bank has many loans of different ages. An analyst sees only its share price and volatility, and fits Merton's model to them.",
		calculator: "cohort-bank", inputs: "debt_face=0.7&shock=0.45", fixed: "vol,ltv,debt_face,horizon",
		view: link.View{Title: "A bank of loan cohorts", Edit: "shock", Results: "pd,merton_pd,equity_vol", Figures: "merton"},
		questions: []question{
			{"Borrowers have done well. How far is Merton's default probability from the true one?", "It is far too low. Safe loans hardly move with their collateral, so the shares have a low volatility. Merton's model assumes that the volatility of the assets will stay low."},
			{"Move the shock to −0.35. What happens to the equity's volatility, and to Merton's error?", "The loans now behave like their collateral, so the volatility jumps. Merton's model now overstates the risk."},
		},
	},
}
