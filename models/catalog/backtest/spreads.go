package backtest

import (
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
	"bankrisk/models/backtest"
)

// oldestQuote is the age, in days, up to which a quote counts for a row.
const oldestQuote = 7

// spreads holds the spread of each row of the scores.
type spreads struct {
	name   string    // for an axis
	values []float64 // NaN where there is none
	quoted []bool    // the row is usable, and has a spread

	rows, banks, months int // that count
}

// readSpreads reads their file, and returns the label of their column.
func (a *analysis) readSpreads(upload *calc.Upload) (f *scoresFile, label string, err error) {
	wanted := layout.Scores{Sole: "spread", SoleWords: []string{"spread", "cds", "oas"}}
	chosen, isChosen := a.choices["spreads.spread"]
	if position, err := strconv.Atoi(chosen); err == nil && position > 0 {
		if first, _ := readScores(a.in, scores.KeySpreads, upload, a.choices, wanted); first != nil { // any refusal comes again below
			chosen = first.headingAt(position - 1)
		}
	}
	if isChosen {
		wanted = layout.Scores{Labels: []string{chosen}, Sole: chosen}
	}
	f, err = readScores(a.in, scores.KeySpreads, upload, a.choices, wanted)
	switch {
	case err != nil:
		return nil, "", err
	case f.Column(wanted.Sole, false) == nil:
		return nil, "", f.askColumn("spread", "has no such column of spreads")
	case len(f.columnsOf(wanted.Sole)) > 1:
		return nil, "", f.askColumn("spread", "has several columns that could hold the spreads")
	case f.read.Clock == layout.Undated:
		return nil, "", f.askColumn("date", "has no dates")
	}
	return f, wanted.Sole, nil
}

// matchSpreads gives each row its spread, and each measure its rank correlations. It returns the cause if spreads were given, and none can be used.
func (a *analysis) matchSpreads(upload *calc.Upload) (lack *calc.FieldError, err error) {
	if upload == nil {
		return nil, nil
	}
	f, label, err := a.readSpreads(upload)
	if err != nil {
		return nil, err
	}
	a.noteReading(f, "spreads")
	s := &spreads{name: "Spread", values: slices.Repeat([]float64{math.NaN()}, len(a.days)), quoted: make([]bool, len(a.days))}
	if headings := f.columnsOf(label); headings != nil {
		s.name = headings[0]
	}
	quotes := f.Column(label, false).Values
	found := a.takeQuotes(s, f, quotes)
	if slices.Contains(quotes, 0) {
		a.notef("A spread of zero counts as no quote.")
	}

	ranking := backtest.Rank(s.values)
	for _, m := range a.measures {
		m.monthly = a.panel.RankCorrelations(m.ranking, ranking, s.quoted)
		var months int
		m.rankCorrelation, months = meanOf(m.monthly)
		s.months = max(s.months, months)
	}
	switch {
	case found == 0 && f.Repeats > 0:
		return calc.NewRefusal(scores.KeySpreads, "", "has several spreads for a bank on one date, first for %s on %s. Keep one series for each bank, such as that of five years",
			calc.Quote(f.Banks[f.FirstRepeat.Bank].Label), calendar.Format(f.FirstRepeat.Day)), nil
	case found == 0:
		return calc.NewRefusal(scores.KeySpreads, "", "has no spread of a bank among the scores. It has %s, and the scores have %s. Give both files the same ids, or pair them under %s%s",
			calc.Quoted(f.labels(), 3), calc.Quoted(a.scores.labels(), 3), calc.InputName("names"), a.scores.doubtOfLayout()), nil
	case s.rows == 0:
		return calc.NewRefusal(scores.KeySpreads, "", "has no spread in the %d days up to any score. The spreads run from %s to %s, and the scores from %s to %s", oldestQuote,
			calendar.Format(int(slices.Min(f.Days))), calendar.Format(int(slices.Max(f.Days))), calendar.Format(int(slices.Min(a.days))), calendar.Format(int(slices.Max(a.days)))), nil
	case s.months == 0:
		if err := a.checkVariation(s.quoted); err != nil && !a.isJudged {
			return nil, err
		}
		return calc.NewRefusal(scores.KeySpreads, "", "has no month in which %d banks or more have both scores and spreads that vary. Banks that have both: %d", backtest.FewestBanks, s.banks), nil
	}
	a.spreads = s
	for _, sentence := range a.fewerMonthsSentences() {
		a.warnf("%s", sentence)
	}
	return nil, nil
}

// takeQuotes gives each usable row the last quote before it. It returns the number of series that have found their bank.
func (a *analysis) takeQuotes(s *spreads, f *scoresFile, quotes []float64) (found int) {
	ids := make([][]layout.ID, len(f.Banks))
	for i, b := range f.Banks {
		ids[i] = b.IDs
	}
	matches := a.match(ids)
	series := make([]int, len(a.scores.Banks)) // how many each bank has
	for _, m := range matches {
		if m.Matched() {
			series[m.Bank]++
		}
	}
	var strangers, shared, assumed []string
	for i, m := range matches {
		own := f.Banks[i]
		switch {
		case m.Outcome == scores.SharedName || m.Matched() && (series[m.Bank] > 1 || own.IsSeveral):
			shared = append(shared, own.Label)
		case !m.Matched():
			strangers = append(strangers, own.Label)
		default:
			found++
			a.quoteBank(s, a.scores.Banks[m.Bank], f.Days[own.First:own.End], quotes[own.First:own.End])
			if m.KindAssumed {
				assumed = append(assumed, own.Label)
			}
		}
	}
	if !isExample(a.in) {
		a.notef("Banks of the scores that have found their spreads: %d of %d.", found, len(a.scores.Banks))
	}
	if strangers != nil {
		a.notef("Spreads that belong to no bank of the scores: %s.", calc.Quoted(strangers, 8))
	}
	if shared != nil {
		a.warnf("Spreads that are not used, since several banks or series share their name: %s.", calc.Quoted(shared, 8))
	}
	if assumed != nil {
		a.warnf("Spreads that are matched by a number alone: %s. Check that the scores number their banks in the same way.", calc.Quoted(assumed, 5))
	}
	return found
}

func (a *analysis) quoteBank(s *spreads, bank scores.Bank, days []int32, quotes []float64) {
	next, latest := 0, -1
	before := s.rows
	for row := bank.First; row < bank.End; row++ {
		for ; next < len(days) && days[next] <= a.days[row]; next++ {
			if quotes[next] != 0 && !math.IsNaN(quotes[next]) { // vendors write 0 once a bank is gone
				latest = next
			}
		}
		if latest >= 0 && a.days[row]-days[latest] <= oldestQuote && a.usable[row] {
			s.values[row], s.quoted[row] = quotes[latest], true
			s.rows++
		}
	}
	if s.rows > before {
		s.banks++
	}
}

// meanOf returns the mean of the values that are not NaN, and their number.
func meanOf(values []float64) (mean float64, count int) {
	var sum float64
	for _, x := range values {
		if !math.IsNaN(x) {
			sum += x
			count++
		}
	}
	return sum / float64(count), count
}
