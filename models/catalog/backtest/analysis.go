package backtest

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
	"bankrisk/models/backtest"
)

// analysis is all that follows from one set of inputs. It does not change once it is made.
type analysis struct {
	in        calc.Values
	choices   columnChoices
	pairs     []scores.Pair
	usedPairs map[scores.Pair]bool
	notes     []calc.Note

	scores   *scoresFile
	measures []*measure // the first is the baseline
	focus    *measure

	panel      backtest.Panel
	firstMonth int // of the panel, as calendar.MonthOf counts
	days       []int32

	failures *failures // nil without a list
	usable   []bool    // for each row: it has every measure, and its bank has not failed yet
	leftOut  leftOut

	isJudged    bool // the sample has rows of both outcomes
	sample      backtest.Sample
	count       backtest.Count
	failedBanks int

	spreads *spreads // nil without a month that has enough of them
}

// fewestFailures is the number of failed banks below which little can be concluded.
const fewestFailures = 10

func (a *analysis) baseline() *measure { return a.measures[0] }

func (a *analysis) notef(format string, args ...any) {
	a.notes = append(a.notes, calc.NewNote(format, args...))
}

func (a *analysis) warnf(format string, args ...any) {
	a.notes = append(a.notes, calc.NewWarning(format, args...))
}

// analyse returns the analysis at some inputs. The results and each figure share it.
func analyse(in calc.Values) (*analysis, error) {
	f, asked, err := readMeasures(in)
	if err != nil {
		return nil, err
	}
	events, err := uploadOf(in, scores.KeyEvents)
	if err != nil {
		return nil, err
	}
	quotes, err := uploadOf(in, scores.KeySpreads)
	if err != nil {
		return nil, err
	}
	// What is remembered holds the inputs, and so the two files. No other file can get their addresses.
	a, err := calc.Remember(&f.analyses, "latest", fmt.Sprintf("%p %p %s", events, quotes, in.Query()), func() (*analysis, error) {
		a := &analysis{in: in, scores: f}
		return a, a.run(asked, events, quotes)
	})
	if err != nil {
		return nil, err
	}
	return a, nil
}

func (a *analysis) run(asked []scores.Measure, events, quotes *calc.Upload) error {
	a.choices, _ = choicesOf(a.in) // they were checked with the scores
	if err := a.readPairs(); err != nil {
		return err
	}
	if isExample(a.in) {
		a.notef(unfairAdvantage)
	}
	if err := a.chooseMeasures(asked); err != nil {
		return err
	}
	if err := a.checkSources(events, quotes); err != nil {
		return err
	}
	a.noteReading(a.scores, "scores")
	a.makePanel()

	if events != nil && !a.in.Has("failed") {
		if err := a.matchFailures(events); err != nil {
			return err
		}
	}
	if err := a.findUsable(); err != nil {
		return err
	}
	for _, m := range a.measures {
		m.ranking = a.scores.rank(m)
	}
	lackOfFailures := a.makeSample()
	lackOfSpreads, err := a.matchSpreads(quotes)
	if err != nil {
		return err
	}
	if err := a.checkLacks(lackOfFailures, lackOfSpreads); err != nil {
		return err
	}
	if err := a.checkVariation(a.judgedRows()); err != nil {
		return err
	}
	a.warnOfIdlePairs()
	if a.isJudged {
		a.judge()
	}
	return nil
}

func (a *analysis) readPairs() error {
	if isExample(a.in) {
		return nil
	}
	for _, entry := range dataset.Pairs(a.in.Text("names")) {
		pair, isPair := scores.ParsePair(entry)
		if !isPair {
			return calc.Refuse("names", "must be pairs such as %s, with commas between them", calc.InputValue("names", "LEH=Lehman Brothers"))
		}
		a.pairs = append(a.pairs, pair)
	}
	return nil
}

// warnOfIdlePairs names the user's pairs that fit neither the failures nor the spreads.
func (a *analysis) warnOfIdlePairs() {
	var idle []string
	for _, pair := range a.pairs {
		if !a.usedPairs[pair] {
			idle = append(idle, pair.Bank+" = "+pair.Other)
		}
	}
	if idle != nil {
		a.warnf("Pairs under %s that have no effect, since one of their names is in no file: %s.", calc.InputName("names"), calc.Quoted(idle, 5))
	}
}

// match finds the banks of the firms of another file.
func (a *analysis) match(firms [][]layout.ID) []scores.Match {
	matches, idle := a.scores.Match(firms, a.pairs)
	if a.usedPairs == nil {
		a.usedPairs = map[scores.Pair]bool{}
	}
	for _, pair := range a.pairs {
		a.usedPairs[pair] = a.usedPairs[pair] || !slices.Contains(idle, pair)
	}
	return matches
}

// checkSources refuses inputs that give nothing to judge the measures by, or two things that may disagree.
func (a *analysis) checkSources(events, quotes *calc.Upload) error {
	isFlagged := a.in.Has("failed")
	switch {
	case isFlagged && a.in.Has(scores.KeyEvents):
		return calc.Refuse("failed", "takes the place of %s; give only one of the two", calc.InputName(scores.KeyEvents))
	case isFlagged && a.flags() == nil:
		return calc.Refuse("failed", "is not a column of %s; its columns are %s", calc.Quote(a.scores.name), a.scores.headings())
	case !isFlagged && events == nil && quotes == nil:
		return calc.Refuse(scores.KeyEvents, "is the next thing to give, since there is no failure and no spread yet to judge the scores by. Choose a list of failed banks. Or give %s, or name a column of yes and no under %s",
			calc.InputName(scores.KeySpreads), calc.InputName("failed"))
	case !a.isDated() && (events != nil || quotes != nil):
		return a.scores.askColumn("date", "has no dates")
	case !a.isDated() && a.scores.Repeats > 0:
		return a.scores.askColumn("date", "has several rows for a bank, and no dates that tell them apart")
	}
	return nil
}

// checkLacks refuses a run in which neither failures nor spreads can be used. If one of them can, the other's lack is a warning.
func (a *analysis) checkLacks(ofFailures, ofSpreads *calc.FieldError) error {
	switch {
	case a.isJudged || a.spreads != nil:
	case ofFailures != nil && ofSpreads != nil:
		return ofFailures.Adding(calc.Messagef(". The spreads cannot be used either: %s", ofSpreads.Clause()))
	case ofFailures != nil:
		return ofFailures
	default:
		return ofSpreads
	}
	if ofFailures != nil {
		a.warnf("Only the spreads are used: %s.", ofFailures.Clause())
	}
	if ofSpreads != nil {
		a.warnf("The spreads are not used: %s.", ofSpreads.Clause())
	}
	return nil
}

// judgedRows marks the rows that have an outcome, or else those that have a spread.
func (a *analysis) judgedRows() []bool {
	if !a.isJudged {
		return a.spreads.quoted
	}
	judged := make([]bool, len(a.days))
	for row, outcome := range a.sample.Outcome {
		judged[row] = outcome != backtest.LeftOut
	}
	return judged
}

// checkVariation refuses a measure that has one value on all the rows that count.
func (a *analysis) checkVariation(counts []bool) error {
	for _, m := range a.measures {
		if !varies(m.values, counts) {
			return calc.Refuse(scores.KeyMeasures, "must leave out %s, which never varies on the rows that are judged, and so ranks no bank above another", calc.Quote(m.label))
		}
	}
	return nil
}

func (a *analysis) noteReading(f *scoresFile, what string) {
	if !isExample(a.in) {
		a.notes = append(append(a.notes, f.describe(what)), f.notes...)
	}
}

// makePanel gives each row its bank and its month.
func (a *analysis) makePanel() {
	t := a.scores.Table
	a.days = t.Days
	a.firstMonth = calendar.MonthOf(int(slices.Min(t.Days)))
	a.panel = backtest.Panel{
		Bank: make([]int32, len(t.Days)), Banks: len(t.Banks),
		Month: mapDays(t.Days, func(day int) int { return calendar.MonthOf(day) - a.firstMonth }), Months: calendar.MonthOf(int(slices.Max(t.Days))) - a.firstMonth + 1,
	}
	for i, b := range t.Banks {
		for row := b.First; row < b.End; row++ {
			a.panel.Bank[row] = int32(i)
		}
	}
}

// mapDays applies a function to each row's day. It calls it once for each different day.
func mapDays(days []int32, f func(day int) int) []int32 {
	const unknown = math.MinInt32
	first := slices.Min(days)
	known := slices.Repeat([]int32{unknown}, int(slices.Max(days)-first)+1)
	mapped := make([]int32, len(days))
	for row, day := range days {
		if known[day-first] == unknown {
			known[day-first] = int32(f(int(day)))
		}
		mapped[row] = known[day-first]
	}
	return mapped
}

// judge computes each measure's statistics.
func (a *analysis) judge() {
	for _, m := range a.measures {
		ranked := a.sample.By(m.ranking)
		m.area = ranked.Area()
		m.gain, m.gainSE = m.area.Gain(a.baseline().area)
		m.sameMonth = ranked.SameMonthAUC()
		m.deciles = ranked.Deciles()
		m.topDecile = min(m.deciles[0].Failing/float64(a.count.Failing), 1) // its parts may round to more
		if m.isBackwards() {
			a.warnf("%s ranks the failing rows as safer than the others. It is judged as if %s. If that is the wrong way round, change its sign under %s.",
				calc.Quote(m.name), directionText(m.direction), calc.InputName(scores.KeyMeasures))
		}
	}
	if len(a.measures) == 1 && len(a.scores.read.Numbers) > 1 && !namesMeasures(a.in) {
		a.warnf("Only %s is judged, so nothing is compared with it. The table's numbers are under %s. Choose among them under %s.",
			calc.Quote(a.baseline().label), a.scores.numbers(), calc.InputName(scores.KeyMeasures))
	}
	if a.failedBanks < fewestFailures {
		a.warnf("Failed banks in the sample: only %d. With fewer than ten, little can be concluded, and the intervals may be too narrow.", a.failedBanks)
	}
}
