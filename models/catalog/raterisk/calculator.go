// Package raterisk declares the calculator rate-risk: “Interest-rate risk of a bank”.
package raterisk

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/raterisk"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("rate-risk", declare)

// scenarios is in the order of raterisk.Scenario.
var scenarios = [raterisk.Scenarios]calc.Option{
	{Value: "parallel_up", Label: "Parallel up"}, {Value: "parallel_down", Label: "Parallel down"}, {Value: "steepener", Label: "Steepener"},
	{Value: "flattener", Label: "Flattener"}, {Value: "short_up", Label: "Short rates up"}, {Value: "short_down", Label: "Short rates down"},
}

func declare() *calc.Calculator {
	outputs := []calc.Output{
		{Key: "equity_change", Label: "Change in equity", Help: "Of its economic value, under the shift.", Unit: calc.Money, Sum: true, Headline: true},
		{Key: "duration_gap", Label: "Duration gap", Help: "A rise of one point costs about this many per cent of the assets.", Unit: calc.Years, Headline: true},
		{Key: "income_change", Label: "Change in a year's income", Help: "Net interest income under the shift, with the terms taken as dates of repricing.", Unit: calc.Money, Sum: true, Headline: true},
		{Key: "worst_loss", Label: "Worst of Basel's six losses", Help: "Of the economic value of equity; 0 if none is a loss.", Unit: calc.Money, Headline: true},
		{Key: "outlier", Label: "Outlier", Help: "Whether the worst loss is above 15 % of Tier 1 capital.", Kind: calc.Switch},
		{Key: "asset_loss", Label: "Loss on the assets", Help: "Under the shift; a gain is negative.", Unit: calc.Money, Sum: true},
		{Key: "asset_duration", Label: "Duration of the assets", Help: "Their mean term.", Unit: calc.Years},
	}
	for _, s := range scenarios {
		outputs = append(outputs, calc.Output{Key: s.Value, Label: s.Label, Help: "The change in equity under this shock of Basel's.", Unit: calc.Money})
	}
	return &calc.Calculator{
		Title: "Interest-rate risk of a bank", Authors: "Basel Committee (2016, 2024)",
		Question: "What does a move in interest rates do to a bank's equity, and to its income?",
		Words:    "IRRBB duration gap EVE NII repricing ALM outlier test SVB Silicon Valley", Next: []string{"bank-run", "checkup", "z-spread"},
		Sources: []calc.Work{cite.Basel2016, cite.Basel2024},
		Inputs:  inputs(), Outputs: outputs, Presets: presets, Figures: figures,
		Own:     []string{"assets", "asset_terms", "liabilities", "liability_terms"},
		Explore: calc.Exploration{Output: "equity_change", X: "shift", Y: "asset_terms_1"},
		Eval:    eval,
	}
}

func inputs() []calc.Input {
	amounts := func(key, row, value string) calc.Input {
		in := field.Balance(key, row+" amount", "", "Its value today.", value, 100)
		in.Kind, in.Row, in.MaxLen = calc.List, row, 40
		return in
	}
	terms := func(key, row, value string) calc.Input {
		return calc.Input{
			Key: key, Label: row + " term", Help: "Until it reprices; for a bond, a loan that amortises or a deposit that sticks, its duration.", Kind: calc.List, Row: row, MaxLen: 40,
			Unit: calc.Years, Default: value, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 15, Step: 0.25},
		}
	}
	size := func(key, label, value string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: "Basel's for the dollar, from 2026.", Unit: calc.BP, Default: value, Rare: true,
			Range: calc.Closed(0, 0.2), Slider: calc.Slider{Max: 0.05, Step: 0.0025},
		}
	}
	return []calc.Input{
		{
			Key: "shift", Label: "Shift in all rates", Symbol: "Δ", Help: "In percentage points.", Unit: calc.Percent, Default: "0.02",
			Range: calc.Closed(-0.2, 0.2), Slider: calc.Slider{Min: -0.04, Max: 0.06, Step: 0.001},
		},
		amounts("assets", "Asset", "25,30,35,10"), terms("asset_terms", "Asset", "7,3,0.5,0"),
		amounts("liabilities", "Liability", "55,25,12"), terms("liability_terms", "Liability", "0.25,2,4"),
		field.Optional(field.Amount("tier1", "Tier 1 capital", "", "For Basel's outlier test.", "", 20), "no test"),
		size("parallel", "Parallel shock", "0.02"), size("short", "Short-rate shock", "0.03"), size("long", "Long-rate shock", "0.0225"),
		field.When(calc.Never(), field.Rare(field.Optional(field.Balance("uninsured", "Uninsured deposits", "", "Only for the link to the run.", "", 100), "half of the liabilities"))),
	}
}

// callReport returns the preset of a bank whose amounts are sorted as README.md says.
func callReport(name, bank, assets, uninsured, others string) calc.Preset {
	return calc.Preset{
		Name:  name + ", March 2022",
		Query: "assets=" + assets + "&asset_terms=14,8,7,5,3.5,1.8,0.6,0.125,0&liabilities=" + uninsured + "," + others + "&liability_terms=0.5,3,0.5&uninsured=" + uninsured,
		Filed: "The call report of " + bank + " for 31 March 2022, in millions of dollars: securities and loans by when they reprice (assets 1 to 8), " +
			"all other assets (9), uninsured deposits (liability 1) and accounts of up to $250,000 (2).",
		Assumed: "Every term, and liability 3, which leaves an equity of 8 % of the assets. Hedges are left out.",
	}
}

var presets = []calc.Preset{
	{Name: "Borrows short, lends long"},
	{Name: "An outlier under Basel's test", Query: "tier1=8"},
	{Name: "Terms nearly matched", Query: "asset_terms=3,1.5,0.5,0&tier1=8"},
	callReport("SVB", "Silicon Valley Bank", "3690,6553,53775,49932,12304,10112,3917,52920,24601", "172918", "4626,22836"),
	callReport("First Republic", "First Republic Bank", "21860,20415,28239,44830,14046,13371,7079,21619,15662", "119291", "24681,28180"),
	callReport("JPMorgan", "JPMorgan Chase Bank", "36263,196359,305797,61307,198048,249963,91251,613402,1724321", "1240760", "802024,1155790"),
}

func bankOf(in calc.Values) (raterisk.Bank, error) {
	book := func(amounts, terms string) (b raterisk.Book) {
		years := in.List(terms)
		for i, amount := range in.List(amounts) {
			b = append(b, raterisk.Position{Amount: amount, Term: years[i]})
		}
		return b
	}
	b := raterisk.Bank{Assets: book("assets", "asset_terms"), Liabilities: book("liabilities", "liability_terms")}
	if b.Assets.Total() <= 1e-200*(1+b.Liabilities.Total()) {
		return b, calc.Refuse("assets", "must add up to more than zero")
	}
	return b, nil
}

func sizesOf(in calc.Values) raterisk.Sizes {
	return raterisk.Sizes{Parallel: in.Float("parallel"), Short: in.Float("short"), Long: in.Float("long")}
}

func eval(in calc.Values, out *calc.Result) error {
	b, err := bankOf(in)
	if err != nil {
		return err
	}
	shift, sizes, worst := raterisk.Parallel(in.Float("shift")), sizesOf(in), 0.0
	out.Set("equity_change", b.EquityChange(shift))
	out.Set("duration_gap", b.DurationGap())
	out.Set("income_change", b.IncomeChange(in.Float("shift")))
	out.Set("asset_loss", -b.Assets.Change(shift))
	out.Set("asset_duration", b.Assets.Duration())
	for s := range raterisk.Scenarios {
		change := b.EquityChange(sizes.Shock(s))
		out.Set(scenarios[s].Value, change)
		worst = max(worst, -change)
	}
	if out.Set("worst_loss", worst); in.Has("tier1") {
		out.Flag("outlier", tie.Above(worst, raterisk.OutlierShare*in.Float("tier1")))
	} else {
		out.Omit("the test needs the Tier 1 capital", "outlier")
	}
	if tie.Above(b.Liabilities.Total(), b.Assets.Total()) {
		out.Warnf("The liabilities (%s) exceed the assets (%s). Check that both are complete, and in one unit.", calc.Money.Show(b.Liabilities.Total()), calc.Money.Show(b.Assets.Total()))
	}
	if len(out.Outputs) == 0 {
		linkRun(in, out, b, -b.Assets.Change(shift))
	}
	return nil
}

// linkRun hands over the whole balance sheet, so that none of bank-run's example is left in it.
func linkRun(in calc.Values, out *calc.Result, b raterisk.Bank, loss float64) {
	debt, cash := b.Liabilities.Total(), 0.0
	for _, p := range b.Assets {
		if p.Term == 0 {
			cash += p.Amount
		}
	}
	uninsured, label := in.Or("uninsured", debt/2), "Take this loss into a run"
	if !in.Has("uninsured") {
		label += ", with half of the liabilities uninsured"
	} else if tie.Above(uninsured, debt) {
		out.Warnf("The uninsured deposits exceed the liabilities (%s), so there is no link to the run.", calc.Money.Show(debt))
	}
	text := func(x float64) string { return number.Exact(number.Round(x, 10)) }
	query := "assets=" + text(b.Assets.Total()) + "&loss=" + text(loss) + "&cash=" + text(cash) + "&insured=" + text(tie.Difference(debt, uninsured)) + "&uninsured=" + text(uninsured) + "&other_debt=0"
	if _, err := bankrun.Calculator.Get().Parse(query); err == nil {
		out.Links = append(out.Links, calc.Link{Label: label, Calculator: bankrun.Calculator.ID, Query: query})
	}
}
