// Package raterisk declares the calculator rate-risk: “Interest-rate risk of a bank”.
package raterisk

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/onebank"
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
		{Key: "equity_change", Label: "Change in equity", Help: "The change in the economic value of equity under the shift. It includes convexity, which the textbook change in equity leaves out.", Unit: calc.Money, Sum: true, Headline: true},
		{
			Key: "linear_change", Label: "Textbook change in equity", Unit: calc.Money, Sum: true, Appended: true, Headline: true,
			Help: "−Duration gap × assets × shift / (1 + yield). “Change in equity” differs: it includes convexity, and does not divide by 1 + yield.",
		},
		{Key: "duration_gap", Label: "Duration gap", Help: "If all rates rise by one percentage point, equity falls by about this many per cent of the assets.", Unit: calc.Years, Headline: true},
		{Key: "income_change", Label: "Change in a year's income", Help: "Net interest income under the shift. Each position has the new rate only after its term; the textbook change in income counts the whole year.", Unit: calc.Money, Sum: true, Headline: true},
		{Key: "worst_loss", Label: "Worst of Basel's six losses", Help: "The largest fall in the economic value of equity under the six shocks. It is 0 if no shock causes a loss.", Unit: calc.Money, Headline: true},
		{
			Key: "gap_income", Label: "Textbook change in income", Unit: calc.Money, Sum: true, Appended: true,
			Help: "Repricing gap × shift, for a whole year. “Change in a year's income” differs: it counts only the part of the year after each position reprices.",
		},
		{Key: "repricing_gap", Label: "Repricing gap", Help: "The assets less the liabilities that have a term of at most one year.", Unit: calc.Money, Sum: true, Appended: true},
		{Key: "outlier", Label: "Outlier under Basel's test", Help: "Whether the worst loss is above 15 % of Tier 1 capital.", Kind: calc.Switch},
		{Key: "asset_loss", Label: "Loss on the assets", Help: "Under the shift; a gain is negative.", Unit: calc.Money, Sum: true},
		{Key: "asset_duration", Label: "Duration of the assets", Help: "The mean of the assets' terms, weighted by their amounts.", Unit: calc.Years},
	}
	for _, s := range scenarios {
		outputs = append(outputs, calc.Output{Key: s.Value, Label: s.Label, Help: "The change in equity under this Basel shock.", Unit: calc.Money})
	}
	return onebank.RateRisk.Join(&calc.Calculator{
		Title: "Interest-rate risk of a bank", Authors: "Basel Committee (2016, 2024)",
		Question: "What does a move in interest rates do to a bank's equity, and to its income?",
		Words:    "IRRBB duration gap EVE NII repricing textbook Macaulay ALM outlier test SVB Silicon Valley", Next: []string{"bank-run", "checkup", "z-spread"},
		Sources: []calc.Work{cite.Basel2016, cite.Basel2024},
		Inputs:  inputs(), Outputs: outputs, Presets: presets, Figures: figures,
		Fill:    fill(),
		Own:     []string{"assets", "asset_terms", "liabilities", "liability_terms"},
		Explore: calc.Exploration{Output: "equity_change", X: "shift", Y: "asset_terms_1"},
		Eval:    eval,
	})
}

// lists holds the keys of the inputs that a file replaces.
var lists = []string{"assets", "asset_terms", "liabilities", "liability_terms"}

func inputs() []calc.Input {
	const most = onebank.MaxPositions
	size := func(key, label, value string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: "The default is Basel's size for the dollar, from 2026.", Unit: calc.BP, Default: value, Rare: true,
			Range: calc.Closed(0, 0.2), Slider: calc.Slider{Max: 0.05, Step: 0.0025},
		}
	}
	forRun := func(key, label, unset string) calc.Input {
		return field.When(calc.Never(), field.Rare(field.Optional(field.Balance(key, label, "", "Only for the link to the run test.", "", 100), unset)))
	}
	return slices.Concat([]calc.Input{
		field.Shift("0.02"),
		field.Amounts("assets", "Asset", "25,30,35,10", most), field.Terms("asset_terms", "Asset", "7,3,0.5,0", most),
		field.Amounts("liabilities", "Liability", "55,25,12", most), field.Terms("liability_terms", "Liability", "0.25,2,4", most),
		{
			Key: "yield", Label: "Yield, for the textbook formula", Symbol: "y", Unit: calc.Percent, Default: "0",
			Help:  "If your terms are Macaulay durations, enter the rate before the shift. If they are modified durations, enter 0. Only the textbook change in equity uses it.",
			Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Max: 0.15, Step: 0.0025},
		},
		field.Tier1(),
		size("parallel", "Parallel shock", "0.02"), size("short", "Short-rate shock", "0.03"), size("long", "Long-rate shock", "0.0225"),
		forRun("uninsured", "Uninsured deposits", "half of the liabilities"), forRun("insured", "Insured deposits", "all other liabilities"),
	}, fileInputs())
}

// callReport returns the preset of a bank whose amounts are sorted as README.md says.
func callReport(name, bank, assets, uninsured, insured, other string) calc.Preset {
	return calc.Preset{
		Name: name + ", March 2022",
		Query: "assets=" + assets + "&asset_terms=14,8,7,5,3.5,1.8,0.6,0.125,0&liabilities=" + uninsured + "," + insured + "," + other +
			"&liability_terms=0.5,3,0.5&uninsured=" + uninsured + "&insured=" + insured,
		Filed: "The call report of " + bank + " for 31 March 2022, in millions of dollars: securities and loans by when they reprice (assets 1 to 8), " +
			"all other assets (9), uninsured deposits (liability 1) and accounts of up to $250,000 (2).",
		Assumed: "Every term, and liability 3, which leaves an equity of 8 % of the assets. Hedges are left out.",
	}
}

var presets = []calc.Preset{
	{Name: "Borrows short, lends long"},
	{Name: "An outlier under Basel's test", Query: "tier1=8"},
	{Name: "Terms nearly matched", Query: "asset_terms=3,1.5,0.5,0&tier1=8"},
	callReport("SVB", "Silicon Valley Bank", "3690,6553,53775,49932,12304,10112,3917,52920,24601", "172918", "4626", "22836"),
	callReport("First Republic", "First Republic Bank", "21860,20415,28239,44830,14046,13371,7079,21619,15662", "119291", "24681", "28180"),
	callReport("JPMorgan", "JPMorgan Chase Bank", "36263,196359,305797,61307,198048,249963,91251,613402,1724321", "1240760", "802024", "1155790"),
	callReport("Signature", "Signature Bank", "282,4422,4803,14906,15313,18753,7756,26867,28745", "100669", "5379", "6051"),
	{Name: "Textbook duration-gap exercise", Query: "assets=800&asset_terms=6&liabilities=720&liability_terms=2&shift=-0.02&yield=0.08"},
}
