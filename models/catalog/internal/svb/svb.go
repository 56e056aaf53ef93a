// Package svb holds the figures of SVB Financial Group, in millions of dollars, for the calculators that have it as a preset.
package svb

// Parts of queries.
const (
	Books  = "assets=211793&loss=15152&cash=13803&insured=21517&uninsured=151592"
	Shares = "equity=15855&equity_vol=0.549&liabilities=195498"
)

// Their sources, and what we assume in them.
const (
	BooksFiled = "SVB Financial Group's 10-K for 31 December 2022, in millions of dollars. The loss is that on its securities held to maturity. " +
		"The uninsured deposits are from its bank's call report."
	BooksAssumed = "All other deposits are insured, and its loans have lost nothing."
	SharesFiled  = "Equity is 59.2 million shares at the close of 8 March 2023, the day before the run; its volatility is that of the daily closes from 13 December 2022."
)
