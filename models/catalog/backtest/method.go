package backtest

import (
	"fmt"
	"math"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/tools/thesis"
	"bankrisk/models/backtest"
)

const tooFewFailures = "With fewer than ten failed banks, little can be concluded."

func (a *analysis) isDated() bool { return a.scores.read.Clock != layout.Undated }

// method states the sample and the method, as a thesis would.
func (a *analysis) method() string {
	var sentences []string
	if isExample(a.in) {
		sentences = append(sentences, unfairAdvantage)
	}
	var measures []string
	for _, m := range a.measures {
		measures = append(measures, fmt.Sprintf("“%s” (%s)", m.name, directionText(m.direction)))
	}
	sentences = append(sentences, "We judge "+calc.Enumerate(measures, "and")+".")
	if len(measures) > 1 {
		sentences = append(sentences, "The first is the baseline, and all are judged on the same rows.")
	}
	if a.isJudged {
		sentences = append(sentences, a.failureMethod()...)
	} else {
		sentences = append(sentences, a.leftOutSentence())
	}
	if s := a.spreads; s != nil {
		sentences = append(sentences,
			fmt.Sprintf("A row's spread is the last quote in the %d days up to it; %s of %s have one.", oldestQuote, thesis.Counted(s.rows, "row"), thesis.Counted(s.banks, "bank")),
			fmt.Sprintf("We give the mean of Spearman's rank correlation between measure and spread over the %s with at least %d banks.", thesis.Counted(s.months, "month"), backtest.FewestBanks))
		sentences = append(sentences, a.fewerMonthsSentences()...)
	}
	if a.scores.Repeats > 0 {
		sentences = append(sentences, "Where a bank has several rows on one date, we use the last; this holds for "+thesis.Counted(a.scores.Repeats, "date")+".")
	}
	return strings.Join(sentences, " ")
}

func (a *analysis) failureMethod() []string {
	_, all := a.tallies()
	first, last := int32(math.MaxInt32), int32(math.MinInt32)
	for row, outcome := range a.sample.Outcome {
		if outcome != backtest.LeftOut {
			first, last = min(first, a.days[row]), max(last, a.days[row])
		}
	}
	span := ""
	if a.isDated() {
		span = ", from " + calendar.Format(int(first)) + " to " + calendar.Format(int(last))
	}
	sentences := []string{
		fmt.Sprintf("The sample has %s of %s%s; a row is one bank on one date.", thesis.Counted(all.rows, "row"), thesis.Counted(all.banks, "bank"), span),
		a.failingRule(),
		fmt.Sprintf("This holds for %s of %s.", thesis.Counted(all.failingRows, "row"), thesis.Counted(all.failedBanks, "bank")),
		a.leftOutSentence(),
	}
	if f := a.failures; f != nil {
		sentences = append(sentences, fmt.Sprintf("Of the list's %s, we matched %d to a bank of the scores.", thesis.Counted(f.countFailed(), "failure"), len(f.namesWhere(f.counts))))
		if byName := len(f.namesWhere(func(firm int, m scores.Match) bool { return f.counts(firm, m) && m.IsByName() })); byName > 0 {
			sentences = append(sentences, fmt.Sprintf("We matched %d of them by name alone.", byName))
		}
		if f.Survivors > 0 {
			sentences = append(sentences, "The list also has "+thesis.Counted(f.Survivors, "row")+" marked as no failure.")
		}
		if shared := len(f.namesWhere(f.isShared)); shared > 0 {
			sentences = append(sentences, "We did not match "+thesis.Counted(shared, "failure")+" whose name several banks share.")
		}
		if f.hasAssistance() && a.in.Bool("assisted") {
			sentences = append(sentences, "Assistance to a bank that stayed open counts as a failure.")
		} else if f.hasAssistance() {
			sentences = append(sentences, "Assistance to a bank that stayed open does not count as a failure.")
		}
		sentences = append(sentences, "A bank that leaves the data without a failure counts as surviving.")
		if leavers := len(a.leavers()); leavers > 0 {
			sentences = append(sentences, "This holds for "+thesis.Counted(leavers, "bank")+".")
		}
	}
	sentences = append(sentences,
		"The area under the ROC curve is the chance that a failing row looks riskier than another row, with a tie counting half.",
		"Its standard error, and that of the difference between two areas, are those of DeLong, DeLong and Clarke-Pearson (1988), clustered by bank as in Obuchowski (1997).",
		"Intervals are 1.96 standard errors on either side, and are not adjusted for the number of measures.")
	if a.failedBanks < fewestFailures {
		sentences = append(sentences, tooFewFailures)
	}
	return sentences
}

func (f *failures) hasAssistance() bool {
	for _, row := range f.Rows {
		if row.Assisted {
			return true
		}
	}
	return false
}

// leftOutSentence says how many of the table's rows are left out, and why.
func (a *analysis) leftOutSentence() string {
	var reasons []string
	add := func(count int, reason string) {
		if count > 0 {
			reasons = append(reasons, thesis.Counted(count, "row")+" "+reason)
		}
	}
	all := len(a.days)
	for _, skip := range a.scores.read.Skipped {
		if skip.Data {
			add(skip.Count, skip.Reason)
			all += skip.Count
		}
	}
	add(a.leftOut.afterFailure, "on or after the bank's failure")
	add(a.leftOut.incomplete, "without every measure")
	if a.isJudged {
		add(a.leftOut.unmarked, "marked neither yes nor no")
	}
	if a.isJudged && a.failures != nil {
		add(a.leftOut.late, "whose horizon ends after "+calendar.Format(a.failures.until))
	}
	if reasons == nil {
		return "No row of the table is left out."
	}
	sentence := "Of the table's " + thesis.Counted(all, "row") + ", we leave out " + calc.Enumerate(reasons, "and") + "."
	if lost := a.leftOut.failingIncomplete; lost > 0 {
		sentence += " Of the rows without every measure, " + thesis.Fixed(float64(lost), 0) + " would be failing."
	}
	return sentence
}
