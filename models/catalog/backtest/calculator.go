// Package backtest declares the calculator backtest: “Did it warn?”.
package backtest

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/scores"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("backtest", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Did it warn?", Authors: "DeLong, DeLong and Clarke-Pearson (1988); Obuchowski (1997)",
		Question: "Did a measure of risk single out the banks that failed, and did it do better than plain leverage?",
		Words:    "backtest ROC AUC CAP accuracy ratio Gini validation early warning failed banks FDIC CDS thesis", Next: []string{"panel", "price-history"},
		Sources: []calc.Work{cite.DeLong1988, cite.Obuchowski1997},
		Inputs:  inputs(), Outputs: outputs(),
		Presets: []calc.Preset{
			{Name: "Failures within a year"},
			{Name: "Failures within three months", Query: "horizon=3"},
			{Name: "Failures within two years", Query: "horizon=24"},
		},
		Figures:     figures(),
		Own:         []string{calc.KeyFile},
		Explore:     calc.Exploration{Output: "auc", X: "horizon"},
		HasAppendix: true,
		Eval:        eval,
	}
}

// The conditions under which a run has failures with dates, failures of any kind, and spreads. The example has them all.
func hasEvents() calc.Condition {
	return calc.AllOf(calc.Empty("failed"), calc.AnyOf(calc.Empty(calc.KeyFile), calc.Given(scores.KeyEvents)))
}

func hasFailures() calc.Condition {
	return calc.AnyOf(calc.Empty(calc.KeyFile), calc.Given(scores.KeyEvents), calc.Given("failed"))
}

func hasSpreads() calc.Condition {
	return calc.AnyOf(calc.Empty(calc.KeyFile), calc.Given(scores.KeySpreads))
}

func inputs() []calc.Input {
	reading := field.ReadingOptions("bank=Cert,events.date=Closed,spreads.spread=CDS 5y", calc.Given(calc.KeyFile))
	reading = slices.DeleteFunc(reading, func(in calc.Input) bool { return in.Key == calc.KeyUnits }) // no rank depends on a unit
	return append([]calc.Input{
		{
			Key: calc.KeyFile, Label: "Scores", Kind: calc.File, Unset: "a simulated sector", Preview: preview,
			Help: "A table of banks, dates and measures of risk, such as the panel's.", SheetWords: map[string]int{"scores": 1, "results": 1},
		},
		{
			Key: scores.KeyEvents, Label: "Failures", Kind: calc.File, Unset: "none, or the simulated sector's",
			Help:       "Each failed bank with its date. The FDIC's lists need no editing.",
			SheetWords: map[string]int{"failures": 1, "failed": 1, "events": 1, "defaults": 1},
		},
		{
			Key: scores.KeySpreads, Label: "Spreads", Kind: calc.File, Unset: "none, or the simulated sector's",
			Help: "CDS or bond spreads by bank and date, in any one unit.", SheetWords: map[string]int{"cds": 1, "spread": 1, "spreads": 1},
		},
		{
			Key: "horizon", Label: "Horizon, in months", Unit: calc.Count, Default: "12", Range: calc.Closed(1, 240), Slider: calc.Slider{Min: 1, Max: 36, Step: 1},
			Help: "A row is failing if its bank fails within this time.", When: hasEvents(),
		},
		{
			Key: scores.KeyMeasures, Label: "Measures", Kind: calc.Text, MaxLen: 2000, Unset: "leverage, and the panel's other measures of risk",
			Help: "The headings of the columns, separated by commas. The first is the baseline. Write a minus before a heading if a lower value means more risk.",
		},
		{
			Key: scores.KeyFocus, Label: "Measure shown", Kind: calc.Text, Unset: "the first after the baseline", Rare: true,
			Help: "The figures compare this measure with the baseline.",
		},
		{
			Key: "until", Label: "Failures are known until", Kind: calc.Text, Unit: calc.Date, Unset: "the latest date in the scores or the failures", Rare: true,
			Help: "A row whose horizon ends later is left out.", When: hasEvents(),
		},
		{
			Key: "failed", Label: "Column that marks failing rows", Kind: calc.Text, Unset: "the list of failures decides", Rare: true,
			Help: "The heading of a column of yes and no among the scores, in place of a list of failures.",
		},
		{
			Key: "assisted", Label: "Count assisted banks as failed", Kind: calc.Switch, Default: "false", Rare: true, When: calc.Given(scores.KeyEvents),
			Help: "The FDIC's BankFind also lists banks that got assistance and stayed open.",
		},
		{
			Key: "names", Label: "Names that differ", Kind: calc.Text, MaxLen: 20_000, Unset: "matched as they are", Rare: true, When: calc.Given(calc.KeyFile),
			Help: "A bank's name among the scores and among the failures or spreads, as in LEH=Lehman Brothers,WM=32633.",
		},
	}, reading...)
}

func outputs() []calc.Output {
	judged := []calc.Output{
		{Key: "failed_banks", Label: "Failed banks", Help: "The banks that have at least one failing row.", Unit: calc.Count, Headline: true},
		{Key: "failing_rows", Label: "Failing rows", Help: "Rows whose bank fails within the horizon.", Unit: calc.Count, Headline: true},
		{Key: "rows", Label: "Rows judged", Help: "A row is one bank on one date. Every measure is judged on the same rows.", Unit: calc.Count, Headline: true},
		{Key: "better", Label: "Measures that beat the baseline", Help: "The number of measures whose gain has a 95 % interval above zero.", Unit: calc.Count, Headline: true},
		{Key: "baseline_auc", Label: "Baseline's area under the curve", Help: "The probability that the baseline ranks a failing row as riskier than another row.", Probability: true},
		{Key: "auc", Label: "Area under the curve", Help: "The area under the ROC curve of the measure shown. All results below are about that measure.", Probability: true},
		{Key: "auc_se", Label: "Standard error of the area", Help: "Clustered by bank."},
		{Key: "accuracy_ratio", Label: "Accuracy ratio", Help: "Twice the area, minus one. A random ranking has 0."},
		{Key: "gain", Label: "Gain on the baseline", Help: "The measure's area under the curve minus the baseline's area."},
		{Key: "gain_se", Label: "Standard error of the gain", Help: "Clustered by bank."},
		{Key: "auc_same_month", Label: "Area within months", Help: "Only rows of one calendar month are compared.", Probability: true},
		{Key: "top_decile", Label: "Failing rows in the riskiest tenth", Help: "The share of the failing rows that are among the riskiest 10 % of their month's rows.", Unit: calc.Percent, Probability: true},
	}
	for i := range judged {
		judged[i].When = hasFailures()
	}
	return append(judged, calc.Output{
		Key: "rank_correlation", Label: "Rank correlation with spreads", Help: "Spearman's, for the measure shown; the mean over the months.", When: hasSpreads(),
	})
}

func eval(in calc.Values, out *calc.Result) error {
	a, err := analyse(in)
	if err != nil {
		return err
	}
	out.Notes = slices.Clone(a.notes)
	shown := a.focus
	if in.Holds(hasFailures()) {
		setJudged(a, out)
	}
	if in.Holds(hasSpreads()) {
		set(out, "rank_correlation", shown.rankCorrelation, "no month has five banks whose measure and spread vary")
	}
	if out.ForPage {
		out.Appendix = a.appendix()
	} else {
		out.Notef("The measure shown is %s, and the baseline is %s.%s", calc.Quote(shown.label), calc.Quote(a.baseline().label),
			calc.Either(" For all measures, run: bankrisk backtest", nil))
	}
	return nil
}

func setJudged(a *analysis, out *calc.Result) {
	if !a.isJudged {
		for _, o := range outputs() {
			out.Omit("the sample has no failing row, or no other row", o.Key)
		}
		return
	}
	const tooFew = "it needs two failed banks, and two banks with another row"
	shown := a.focus
	out.Set("failed_banks", float64(a.failedBanks))
	out.Set("failing_rows", float64(a.count.Failing))
	out.Set("rows", float64(a.count.Rows()))
	if len(a.measures) == 1 {
		out.Omit("only the baseline is judged", "better")
	} else {
		set(out, "better", a.countBetter(), tooFew)
	}
	out.Set("baseline_auc", a.baseline().area.AUC)
	out.Set("auc", shown.area.AUC)
	set(out, "auc_se", shown.area.SE(), tooFew)
	out.Set("accuracy_ratio", shown.area.AccuracyRatio())
	out.Set("gain", shown.gain)
	set(out, "gain_se", shown.gainSE, tooFew)
	set(out, "auc_same_month", shown.sameMonth, "no month has both a failing row and another row")
	out.Set("top_decile", shown.topDecile)
}

// set gives an output its value, or else the reason why that is NaN.
func set(out *calc.Result, key string, x float64, reason string) {
	if math.IsNaN(x) {
		out.Omit(reason, key)
		return
	}
	out.Set(key, x)
}
