// Package panel declares the calculator panel: “Many banks through time”.
package panel

import (
	"context"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/prices"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("panel", declare)

// The File inputs.
const (
	pricesKey   = "prices"
	accountsKey = study.KeyAccounts
	ratesKey    = study.KeyRates
)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Many banks through time", Authors: "Vassalou and Xing (2004); Nagel and Purnanandam (2019)",
		Question: "How far from default was each bank, month by month, given its share price and its accounts?",
		Words:    "KMV distance to default DD SRISK CRSP Compustat WRDS thesis rolling naive", Next: []string{"backtest", "price-history", "cohort-fit"},
		Sources: []calc.Work{
			cite.Merton1974, cite.VassalouXing2004, cite.Duan1994, cite.DuanSunWang2012, cite.BharathShumway2008,
			cite.NagelPurnanandam2019, cite.RonnVerma1986, cite.BrownleesEngle2017,
		},
		Inputs: inputs(), Outputs: outputs,
		Presets: []calc.Preset{
			{Name: "All liabilities, iterated"},
			{Name: "KMV's default point", Query: "default_point=kmv&steps=keep"},
			{Name: "As NUS-CRI fits banks", Query: "default_point=cri&method=mle"},
		},
		Figures: []calc.Figure{
			{ID: "sector", Title: "The sector", View: calc.Bands, Caption: "Half of the banks lie in the dark band, and four in five in the light one."},
			{ID: "map", Title: "Banks by date", View: calc.Map, Caption: "Each row is a bank, in the ranking's order. The colours end near the 2nd and 98th percentiles."},
			{
				ID: "models", Title: "Cohort model against Merton's", View: calc.Versus, Outputs: [2]string{"cohort_merton_pd", "cohort_pd"},
				Caption: "Both are fitted to the same equity and volatility, over five years. Where the cohort model has the higher probability, Merton's sees too little risk, " +
					"as it does in good times. That is Nagel and Purnanandam's point.",
			},
			{ID: "bank", Title: "One bank", View: calc.History, Caption: "Each point is a fit to the window that ends there."},
		},
		Own:     []string{pricesKey},
		Explore: calc.Exploration{Output: "distance", X: "window"},
		Tabular: &calc.Tabular{
			Group: "bank", Main: pricesKey, Names: "names", JudgedBy: "backtest",
			Summarised: []string{"leverage", "equity_vol", "vol", "distance", "pd", "cohort_pd", "premium"},
			Model:      &study.Model{Example: example, Prepare: prepare, Rows: rows, Links: links, Sketch: sketch},
		},
		Eval: eval,
	}
}

func inputs() []calc.Input {
	file := func(key, label, help, unset string) calc.Input {
		return calc.Input{Key: key, Label: label, Help: help, Kind: calc.File, Many: true, Unset: unset}
	}
	share := func(key, label, symbol, help, value string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Percent, Default: value,
			Range: calc.Below(0, 1), Slider: calc.Slider{Max: 0.9, Step: 0.01}, Rare: true,
		}
	}
	count := func(key, label, help, value string, least, most float64) calc.Input {
		return calc.Input{Key: key, Label: label, Help: help, Unit: calc.Count, Default: value, Range: calc.Closed(least, most)}
	}
	rate, maturity := field.Rate(""), field.Maturity("Of the debt: the horizon of Merton's measures.", "1")
	rate.Help, rate.Unset, rate.Slider = "For the windows that the files' rates do not cover.", "days without a rate do not count", calc.Slider{}
	haircut := share("haircut", "Share of other liabilities", "", "That counts in NUS-CRI's default point.", "0.6")
	haircut.Range, haircut.When, haircut.Rare = calc.Closed(0, 1), calc.When("default_point", "cri"), false
	least := count("min_rows", "Fewest rows", "A window with fewer has no result.", "50", 3, 100_000)
	least.Rare, maturity.Rare = true, true
	return slices.Concat([]calc.Input{
		file(pricesKey, "Data", "The banks' prices and accounts, and perhaps rates, in any layout.", "a simulated sector"),
		file(accountsKey, "Accounts", "Files of which only the accounts are read.", "found in the data"),
		file(ratesKey, "Rates", "Files of which only the riskless rate and the market index are read.", "found in the data"),
		{
			Key: study.KeyWide, Label: "A column for each bank", Help: "What such a table holds, if its name does not say.", Kind: calc.Choice, Default: "no", When: calc.Given(pricesKey), Rare: true,
			Options: []calc.Option{{Value: "no", Label: "No"}, {Value: "equity", Label: "Yes, of market values"}, {Value: "close", Label: "Yes, of closing prices"}},
		},
		rate,
		{
			Key: "every", Label: "A result every", Help: "At each bank's last row of the period.", Kind: calc.Choice, Default: "month",
			Options: []calc.Option{{Value: "month", Label: "Month"}, {Value: "quarter", Label: "Quarter"}, {Value: "year", Label: "Year"}, {Value: "week", Label: "Week"}},
		},
		count("window", "Window, in months", "Calendar months, ending with the result's.", "12", 1, 1200),
		count("lag", "Lag of accounts, in months", "From their date until they are public.", "3", 0, 17),
		{
			Key: "default_point", Label: "Default point", Symbol: "L", Help: "The debt in Merton's formula.", Kind: calc.Choice, Default: "liabilities",
			Options: []calc.Option{
				{Value: "liabilities", Label: "All liabilities"}, {Value: "kmv", Label: "Short + ½ long debt (KMV)"}, {Value: "cri", Label: "With a part of the rest (CRI)"},
			},
		},
		haircut, prices.MethodInput(), prices.StepsInput(), maturity, least,
		{
			Key: "periods_per_year", Label: "Dates per year", Help: "Each date of the price files is one such part of a year.", Rare: true,
			Unset: "from the dates: 252 if daily, 52 if weekly, 12 if monthly", Range: calc.Closed(0.1, 366),
		},
		share("capital_ratio", "Capital ratio of SRISK", "k", "The equity that a bank should keep, as a share of its assets.", "0.08"),
		share("market_fall", "Market fall of SRISK", "", "The crisis in which that equity is measured.", "0.4"),
		{
			Key: study.KeySources, Label: "Choices for single tables", Kind: calc.Text, MaxLen: 2_000_000, Unset: "guessed", Rare: true, When: calc.Given(pricesKey),
			Help: "Where a table has its banks, dates and items, as the list of sources in a recipe.",
		},
		{
			Key: "names", Label: "Names that differ", Kind: calc.Text, MaxLen: 20_000, Unset: "matched as they are", Rare: true,
			Help: "A bank's name among the prices and among the accounts, as in BAC=Bank of America,C=Citigroup.",
		},
		{
			Key: study.KeyIndexDates, Label: "Dates of the market index", Kind: calc.Choice, Default: "auto", Rare: true, When: calc.Given(pricesKey),
			Help: "For an index that is dated only on Mondays, or only on firsts of a month.",
			Options: []calc.Option{
				{Value: "auto", Label: "Ask if in doubt"}, {Value: "start", Label: "The start of the period, as at Yahoo"}, {Value: "own", Label: "The day of the quote"},
			},
		},
	}, field.ReadingOptions("close=PRC,accounts.bank=tic", calc.Given(pricesKey)), field.RepairOptions(calc.Given(pricesKey)), []calc.Input{
		{
			Key: study.KeyGroupBy, Label: "Means by", Kind: calc.Text, Unset: "year", Rare: true,
			Help: "In the tables for a thesis: year, quarter, month, the dates that start some periods, or the heading of a column of groups.",
		},
		{
			Key: study.KeyTableOutputs, Label: "Measures in the tables", Kind: calc.Text, MaxLen: 1000, Unset: "the main ones", Rare: true,
			Help: "The outputs in the tables for a thesis, as in leverage,distance,pd.",
		},
	})
}

var outputs = []calc.Output{
	{Key: "equity", Label: "Equity", Symbol: "E", Help: "Market value at the last row.", Unit: calc.Money},
	{Key: "default_point", Label: "Default point", Symbol: "L", Help: "At the last row.", Unit: calc.Money},
	{Key: "rate", Label: "Riskless rate", Symbol: "r", Help: "At the last row.", Unit: calc.Percent},
	{Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the window's returns, per year.", Unit: calc.Percent},
	{Key: "vol", Label: "Asset volatility", Symbol: "σ", Help: "Fitted to the window, per year.", Unit: calc.Percent, Headline: true},
	{Key: "assets", Label: "Assets", Symbol: "V", Help: "Implied market value at the last row.", Unit: calc.Money},
	{Key: "distance", Label: "Distance to default", Symbol: "d_2", Help: "Merton's, risk-neutral.", Headline: true},
	{Key: "pd", Label: "Default probability", Help: "Merton's, over the maturity.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
	{Key: "real_distance", Label: "Real-world distance", Help: "With the window's own growth, which is very noisy."},
	{Key: "cri_distance", Label: "Distance without drift", Help: "As NUS-CRI publishes it."},
	{Key: "linear_distance", Label: "Linear distance", Help: "Assets less the default point, in standard deviations."},
	{Key: "naive_distance", Label: "Naive distance", Help: "Bharath and Shumway's. For a bank its rule for the debt's volatility swamps all else."},
	{Key: "cohort_pd", Label: "Cohort default probability, 5 years", Help: "Nagel and Purnanandam's model.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true, Headline: true},
	{Key: "cohort_merton_pd", Label: "Merton's default probability, 5 years", Help: "From the same equity and volatility.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: true},
	{Key: "premium", Label: "Fair deposit premium", Help: "Ronn and Verma's, per unit insured for a year.", Unit: calc.BP},
	{Key: "beta", Label: "Beta", Symbol: "β", Help: "Of the window's log returns on the market's."},
	{Key: "srisk", Label: "SRISK", Help: "The capital lacking after a fall of the market; below zero a surplus.", Unit: calc.Money},
	{Key: "leverage", Label: "Leverage", Help: "All liabilities over their sum with the equity: the plain measure that a model has to beat.", Unit: calc.Percent, Appended: true},
}

// eval gives each output's median over the banks, in the last period.
func eval(in calc.Values, out *calc.Result) error {
	files, err := filesOf(in)
	if err != nil {
		return err
	}
	if files.IsExample {
		out.Notef(study.Simulated)
	}
	ctx, crew := context.Background(), &study.Local{In: in}
	data, err := study.Load(ctx, crew, in, files)
	if err != nil {
		return err
	}
	ask := study.RowsAsked{LastOnly: true}
	for _, o := range outputs {
		if out.Wants(o.Key) {
			ask.Outputs = append(ask.Outputs, o.Key)
		}
	}
	results, err := study.Whole(ctx, crew, in.Calculator().Tabular, data, ask)
	if err != nil {
		return err
	}
	periods, account := results.Periods(), results.Account(data.Banks)
	if barred := repair.Barred(account.Findings); periods == nil && barred != nil {
		return calc.Refuse(pricesKey, "gives no bank a result. %s", barred.Advised().Message().WithoutStop())
	}
	if periods == nil {
		return calc.Refuse("min_rows", "is more than any bank's window has; lower it%s", widenWindow)
	}
	for i, key := range ask.Outputs {
		out.Values[key] = results.Median(periods[len(periods)-1], i)
	}
	if !files.IsExample {
		out.Notes = append(out.Notes, slices.DeleteFunc(slices.Concat(data.Set.Notes(), data.Plan.Notes, account.FindingNotes()), func(note calc.Note) bool { return !note.Warning })...)
	}
	out.Notef("Each result is the median bank's in the period that ends on %s.%s",
		calendar.Format(periods[len(periods)-1]), calc.Either(" For all banks and dates, run: bankrisk panel", nil))
	return nil
}

var widenWindow = calc.Advise(", or %s", calc.Either("widen the window", calc.Messagef("raise %s", calc.InputName("window"))))

// filesOf returns the tables among the inputs, or else the example's.
func filesOf(in calc.Values) (files study.Files, err error) {
	var texts []study.Text
	var holders []*calc.Upload
	for _, key := range []string{pricesKey, accountsKey, ratesKey} {
		if upload := in.File(key); upload != nil {
			texts, holders = append(texts, study.Text{Name: upload.Name, Role: study.RoleOf(key), Bytes: upload.Bytes}), append(holders, upload)
		} else if in.Has(key) {
			return files, calc.Refuse(key, "is not loaded, as a link holds no file")
		}
	}
	if files.IsExample = in.File(pricesKey) == nil; files.IsExample {
		if texts != nil {
			return files, calc.Refuse(pricesKey, "must be given with the other files")
		}
		texts, holders = example(), slices.Repeat([]*calc.Upload{exampleHolder}, len(example()))
	}
	files.Tables, files.Limits = study.TablesOf(texts), study.Natively
	for i := range files.Tables {
		files.Tables[i].Memo, _ = calc.Remember(holders[i], "panel "+texts[i].Name, "", func() (*study.Memo, error) { return &study.Memo{}, nil })
	}
	return files, nil
}

// exampleHolder remembers the example as it was read.
var exampleHolder = &calc.Upload{}
