package site

import (
	"bankrisk/internal/state/link"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/checkup"
	"bankrisk/models/catalog/raterisk"
)

// svbLesson starts each exercise from a calculator's preset of the bank, whose sources it gives.
func svbLesson() lesson {
	rates := svbPreset(raterisk.Calculator)
	run := svbPreset(bankrun.Calculator)
	report := svbPreset(checkup.Calculator)
	return lesson{
		folder: "lesson/svb", title: "How Silicon Valley Bank failed",
		lede: "From a rise in rates to a run, in three steps, on the bank's own filings. Amounts are in millions of dollars.",
		exercises: []exercise{
			{
				heading: "1. Rates rise",
				text: "By March 2022 the bank had put more than half of its assets into long bonds and loans, most of them mortgage securities. " +
					"The five-year Treasury yield was then 2.4 %. A year later it was 4.3 %.",
				calculator: "rate-risk", inputs: rates.Query + "&shift=0.01", preset: rates,
				view: link.View{Title: "Silicon Valley Bank in March 2022", Edit: "shift", Results: "equity_change,duration_gap,income_change", Figures: "shift,ladder"},
				questions: []question{
					{"Raise the shift to 2 percentage points. How much is left of an equity of about 17,400?", "About a quarter. With a duration gap of just over three years, each point costs about 3 % of the assets, and the equity is only 8 % of them."},
					{"What happens to the next year's income? Why did the accounts give no warning?", "The income changes by less than a tenth of the loss in value. Bonds held to maturity stay in the books at their cost, so the loss was only a note to the accounts."},
				},
			},
			{
				heading: "2. Depositors who can leave",
				text: "At the end of 2022 a note to the accounts showed a loss of 15,152 on its bonds held to maturity, against a book equity of 16,295. Seven eighths of the deposits were uninsured. " +
					"A deposit that stays is worth something to a bank, since it pays less than the market rate: we assume 5 % of its amount.",
				calculator: "bank-run", inputs: run.Query, preset: run, fixed: "cash,insured,uninsured",
				view: link.View{Title: "SVB at the end of 2022", Edit: "loss,franchise,fire_sale,running", Results: "state,run_threshold,calm_equity,equity", Figures: "run,map"},
				questions: []question{
					{"Let all uninsured depositors run. Does the bank survive?", "Only just. It loses the value of their deposits, which is called the franchise. But if it can sell its assets at their market value, about 2,200 of equity is left."},
					{"Now set the fire-sale discount to 2 %. What changes?", "The bank becomes fragile: it is solvent if depositors stay, and insolvent if nearly all run. Each of them now has a reason to withdraw first."},
					{"On 9 March 2023 customers asked for 42,000, which is 28 % of the uninsured deposits. Is that run enough?", "No: the equity stays above 7,000. But the bank had cash for only a third of the withdrawals, and could not sell or borrow the rest within the day."},
				},
			},
			{
				heading: "3. What the share price knew",
				text: "On the evening before the run, the stock market valued the group at 15,855. Three models use that price, and one uses only the accounts. " +
					"Their default probabilities are risk-neutral: they are the ones that prices imply. They include the reward that investors ask for bearing risk, so they are well above the real-world chance.",
				calculator: "checkup", inputs: report.Query, preset: report, fixed: "liabilities",
				view: link.View{Title: "SVB on 8 March 2023", Edit: "equity,equity_vol", Results: "merton_pd,cohort_pd,cohort_merton_pd,premium,state", Figures: link.None},
				questions: []question{
					{"Read “Default probability, 1 year”, which is Merton's. How high was it? The bank was closed two days later.", "Under 5 %, although a risk-neutral probability is higher than the real-world one. The shares were worth more than ten times the equity marked to market: investors were paying for a franchise that a run could take away."},
					{"The next day the shares fell by 60 %. Set the equity to 6,300. Why does that one-year probability hardly move?", "At the same volatility of the shares, the model infers less volatile assets. It sees the danger only once that volatility rises, and so after the event."},
				},
			},
		},
		closing: "What the models miss",
		remarks: []string{
			"Speed. The bank ran out of cash within hours, but the run model asks only whether it was solvent afterwards.",
			"Who the depositors were. They were firms of one industry with the same investors, and they moved together. Nothing here says how likely a run is.",
			"The trigger. The run followed the bank's announcement that it had sold bonds at a loss and would raise new equity.",
			"Hedges, taxes, borrowing from the central bank, and the guarantee of all deposits that came after the failure.",
			"Our own assumptions: the terms, the franchise and the discount. The verdict depends on them, and we have not adjusted them to fit what happened.",
		},
	}
}
