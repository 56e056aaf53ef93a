package panel

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/prices"
)

func inputs() []calc.Input {
	return slices.Concat(dataInputs(), fitInputs(), sriskInputs(), readingInputs(), thesisInputs())
}

// dataInputs are the files, and the rate that stands in for theirs.
func dataInputs() []calc.Input {
	file := func(key, label, help, unset string) calc.Input {
		return calc.Input{Key: key, Label: label, Help: help, Kind: calc.File, Many: true, Unset: unset}
	}
	rate := field.Rate("")
	rate.Help = "It is used for each window in which your files lack a rate."
	rate.Unset = "days without a rate are left out"
	rate.Slider = calc.Slider{}
	return []calc.Input{
		file(pricesKey, "Data", "Files with the banks' prices and accounts, in any layout. They may also have rates.", "a simulated sector"),
		file(accountsKey, "Accounts", "Only the accounts are read from these files.", "found in the data"),
		file(ratesKey, "Rates", "Only the riskless rate and the market index are read from these files.", "found in the data"),
		{
			Key: study.KeyWide, Label: "A column for each bank", Help: "If each bank has its own column, say whether the numbers are market values or prices. This is not needed if the table's name says so.", Kind: calc.Choice, Default: "no", When: calc.Given(pricesKey), Rare: true,
			Options: []calc.Option{{Value: "no", Label: "No"}, {Value: "equity", Label: "Yes, of market values"}, {Value: "close", Label: "Yes, of closing prices"}},
		},
		rate,
	}
}

// fitInputs say which windows are fitted, and how.
func fitInputs() []calc.Input {
	haircut := shareInput("haircut", "Share of other liabilities counted", "", "The share of the other liabilities that is added to the default point, as the Credit Research Initiative (NUS-CRI) does.", "0.6")
	haircut.Range = calc.Closed(0, 1)
	haircut.When = calc.When("default_point", "cri")
	haircut.Rare = false
	maturity := field.Maturity("The debt's maturity, which is the horizon of Merton's measures.", "1")
	maturity.Rare = true
	minRows := countInput("min_rows", "Fewest rows", "A window with fewer rows of prices has no result.", "50", 3, 100_000)
	minRows.Rare = true
	return []calc.Input{
		{
			Key: "every", Label: "A result every", Help: "Each result is dated at the bank's last price in the period.", Kind: calc.Choice, Default: "month",
			Options: []calc.Option{{Value: "month", Label: "Month"}, {Value: "quarter", Label: "Quarter"}, {Value: "year", Label: "Year"}, {Value: "week", Label: "Week"}},
		},
		countInput("window", "Window, in months", "Each fit uses this many calendar months of prices, up to the date of its result.", "12", 1, 1200),
		countInput("lag", "Lag of accounts, in months", "The time from the date of the accounts until they are published.", "3", 0, 17),
		{
			Key: "default_point", Label: "Default point", Symbol: "L", Help: "The amount that serves as the debt in Merton's formula.", Kind: calc.Choice, Default: "liabilities",
			Options: []calc.Option{
				{Value: "liabilities", Label: "All liabilities"}, {Value: "kmv", Label: "Short + ½ long debt (KMV)"}, {Value: "cri", Label: "KMV + some other liabilities (CRI)"},
			},
		},
		haircut, prices.MethodInput(), prices.StepsInput(), maturity, minRows,
		{
			Key: "periods_per_year", Label: "Dates per year", Help: "The number of dates with prices in a year. It sets the time between two rows.", Rare: true,
			Unset: "from the dates: 252 if daily, 52 if weekly, 12 if monthly", Range: calc.Closed(0.1, 366),
		},
	}
}

func sriskInputs() []calc.Input {
	return []calc.Input{
		shareInput("capital_ratio", "Capital ratio for SRISK", "k", "The equity that a bank should keep, as a share of its assets.", "0.08"),
		shareInput("market_fall", "Market fall for SRISK", "", "The fall of the market index in the crisis that SRISK assumes.", "0.4"),
	}
}

// readingInputs correct the way in which the files are read and repaired.
func readingInputs() []calc.Input {
	own := []calc.Input{
		{
			Key: study.KeySources, Label: "Choices for single tables", Kind: calc.Text, MaxLen: 2_000_000, Unset: "guessed", Rare: true, When: calc.Given(pricesKey),
			Help: "Says where a table has its banks, dates and items. It has the same form as the list of sources in a recipe.",
		},
		{
			Key: "names", Label: "Names that differ", Kind: calc.Text, MaxLen: 20_000, Unset: "matched as they are", Rare: true,
			Help: "Pairs a bank's name in the prices with its name in the accounts, as in BAC=Bank of America,C=Citigroup.",
		},
		{
			Key: study.KeyIndexDates, Label: "Dates of the market index", Kind: calc.Choice, Default: "auto", Rare: true, When: calc.Given(pricesKey),
			Help: "Says which day a quote is for, if the index is dated only on Mondays or only on the first day of each month.",
			Options: []calc.Option{
				{Value: "auto", Label: "Ask if in doubt"}, {Value: "start", Label: "The start of the period, as at Yahoo"}, {Value: "own", Label: "The day of the quote"},
			},
		},
	}
	withFiles := calc.Given(pricesKey)
	return slices.Concat(own, field.ReadingOptions("close=PRC,accounts.bank=tic", withFiles), field.RepairOptions(withFiles))
}

// thesisInputs change only the tables for a thesis.
func thesisInputs() []calc.Input {
	return []calc.Input{
		{
			Key: study.KeyGroupBy, Label: "Means by", Kind: calc.Text, Unset: "year", Rare: true,
			Help: "How the tables for a thesis group their means. Enter year, quarter or month; the first dates of your own periods; or the heading of a column of groups.",
		},
		{
			Key: study.KeyTableOutputs, Label: "Measures in the tables", Kind: calc.Text, MaxLen: 1000, Unset: "the main ones", Rare: true,
			Help: "The outputs that the tables for a thesis show, as in leverage,distance,pd.",
		},
	}
}

func shareInput(key, label, symbol, help, value string) calc.Input {
	return calc.Input{
		Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Percent, Default: value,
		Range: calc.Below(0, 1), Slider: calc.Slider{Max: 0.9, Step: 0.01}, Rare: true,
	}
}

func countInput(key, label, help, value string, least, most float64) calc.Input {
	return calc.Input{Key: key, Label: label, Help: help, Unit: calc.Count, Default: value, Range: calc.Closed(least, most)}
}
