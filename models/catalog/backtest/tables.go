package backtest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/scores"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/tools/thesis"
	"bankrisk/models/backtest"
)

func (a *analysis) appendix() *calc.Appendix {
	tables := []calc.Exhibit{a.resultsTable()}
	if a.isJudged {
		tables = append(tables, a.yearsTable(), a.decilesTable())
	}
	if a.failures != nil {
		tables = append(tables, a.failureTables()...)
	}
	if isExample(a.in) {
		for i := range tables {
			tables[i].Notes = append(tables[i].Notes, "The data is simulated, by Merton's model.")
		}
	}
	appendix := &calc.Appendix{Conclusions: a.conclusions(), Tables: tables, Method: a.method(), CSV: a.csv(), Subject: a.focus.name}
	for _, note := range a.notes {
		if note.Warning {
			appendix.Warnings = append(appendix.Warnings, note.Text)
		}
	}
	if a.isJudged {
		appendix.Works = a.in.Calculator().Sources
	}
	return appendix
}

// csv returns the table that the command prints.
func (a *analysis) csv() [][]string {
	rows := [][]string{{
		"measure", "rows", "failing_rows", "failed_banks", "auc", "auc_se", "accuracy_ratio", "auc_same_month", "top_decile", "gain", "gain_se", "rank_correlation",
	}}
	for _, m := range a.measures {
		values := slices.Repeat([]float64{math.NaN()}, len(rows[0])-2)
		if a.isJudged {
			values = []float64{
				float64(a.count.Rows()), float64(a.count.Failing), float64(a.failedBanks),
				m.area.AUC, m.area.SE(), m.area.AccuracyRatio(), m.sameMonth, m.topDecile, m.gain, m.gainSE,
			}
		}
		row := []string{m.label}
		for _, x := range append(values, m.rankCorrelation) {
			cell := ""
			if !math.IsNaN(x) {
				cell = number.Exact(x)
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	return rows
}

func (a *analysis) resultsTable() calc.Exhibit {
	t := calc.Exhibit{ID: "results", Title: "How well each measure follows the spreads", Headings: []string{"Measure"}}
	if a.isJudged {
		t.Title = "How well each measure warned of failure"
		t.Headings = append(t.Headings, "AUC", "SE of AUC", "Gain", "SE of gain", "p-value of gain", "Accuracy ratio", "AUC within months", "In top decile (%)")
		t.Notes = a.judgedNotes()
	}
	t.Notes = append(t.Notes, a.directionsSentence())
	if a.spreads != nil {
		t.Headings = append(t.Headings, "Rank corr. with spreads")
		t.Notes = append(t.Notes, fmt.Sprintf("The rank correlation is the mean of Spearman's over %s; it is positive if riskier banks have higher spreads.", thesis.Counted(a.spreads.months, "month")))
		t.Notes = append(t.Notes, a.fewerMonthsSentences()...)
	}
	for _, m := range a.measures {
		row := []calc.Entry{thesis.Text(m.name)}
		if a.isJudged {
			gain, gainSE := m.gain, m.gainSE
			if m == a.baseline() {
				gain, gainSE = math.NaN(), math.NaN()
			}
			pValue := 2 * normal.CDF(-math.Abs(gain/gainSE))
			for _, x := range []float64{m.area.AUC, m.area.SE(), gain, gainSE, pValue, m.area.AccuracyRatio(), m.sameMonth} {
				row = append(row, thesis.Number(x, 3))
			}
			row = append(row, thesis.Number(100*m.topDecile, 1))
		}
		if a.spreads != nil {
			row = append(row, thesis.Number(m.rankCorrelation, 3))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// judgedNotes explains the columns on failures, and says what a reader of the table alone must be warned of.
func (a *analysis) judgedNotes() []string {
	notes := []string{
		fmt.Sprintf("The sample has %s, among them %s of %s.", thesis.Counted(a.count.Rows(), "row"), thesis.Counted(a.count.Failing, "failing row"), thesis.Counted(a.failedBanks, "failed bank")),
		a.failingRule(), "AUC is the area under the ROC curve.", "The gain is the AUC less that of the first measure, and its p-value is two-sided.",
		"Standard errors (SE) are clustered by bank.", "“In top decile” is the share of the failing rows that are in their month's riskiest tenth.",
	}
	for _, m := range a.measures {
		if m.isBackwards() {
			notes = append(notes, "“"+m.name+"” does worse than chance, so its direction may be wrong.")
		}
	}
	if a.failedBanks < fewestFailures {
		notes = append(notes, tooFewFailures)
	}
	return notes
}

// directionsSentence says which end of each measure is the risky one.
func (a *analysis) directionsSentence() string {
	var lower []string
	for _, m := range a.measures {
		if m.direction == scores.LowerIsRiskier {
			lower = append(lower, "“"+m.name+"”")
		}
	}
	switch len(lower) {
	case 0:
		return "Higher values count as riskier."
	case len(a.measures):
		return "Lower values count as riskier."
	}
	return "Higher values count as riskier, except for " + calc.Enumerate(lower, "and") + "."
}

// failingRule says in a sentence which rows are failing.
func (a *analysis) failingRule() string {
	if a.failures == nil {
		return "A row is failing if the column “" + a.in.Text("failed") + "” marks it."
	}
	return "A row is failing if its bank fails within " + thesis.Counted(a.in.Int("horizon"), "month") + "."
}

// tally counts the judged rows of some time, and their banks.
type tally struct {
	rows, failingRows, banks, failedBanks int
	lastBank, lastFailed                  int32 // from 1; a bank's rows stand together
}

func (t *tally) add(bank int32, outcome backtest.Outcome) {
	t.rows++
	if t.lastBank != bank+1 {
		t.banks++
		t.lastBank = bank + 1
	}
	if outcome != backtest.Fails {
		return
	}
	t.failingRows++
	if t.lastFailed != bank+1 {
		t.failedBanks++
		t.lastFailed = bank + 1
	}
}

func (t *tally) entries(name string) []calc.Entry {
	return []calc.Entry{
		thesis.Text(name), thesis.Count(t.banks), thesis.Count(t.rows), thesis.Count(t.failedBanks), thesis.Count(t.failingRows),
		thesis.Number(100*float64(t.failingRows)/float64(t.rows), 1),
	}
}

// tallies counts the judged rows by their year, from that of the first month, and all together.
func (a *analysis) tallies() (years []tally, all tally) {
	years = make([]tally, a.panel.Months/12+2)
	for row, outcome := range a.sample.Outcome {
		if outcome != backtest.LeftOut {
			years[(a.firstMonth%12+int(a.panel.Month[row]))/12].add(a.panel.Bank[row], outcome)
			all.add(a.panel.Bank[row], outcome)
		}
	}
	return years, all
}

func (a *analysis) yearsTable() calc.Exhibit {
	t := calc.Exhibit{
		ID: "rows", Title: "The sample by year", Headings: []string{"Year", "Banks", "Rows", "Banks with a failing row", "Failing rows", "Failing rows (%)"},
		Notes: []string{"The year is that of the score.", a.failingRule(), a.leftOutSentence()},
	}
	years, all := a.tallies()
	for i := range years {
		if years[i].rows > 0 && a.isDated() {
			t.Rows = append(t.Rows, years[i].entries(strconv.Itoa(a.firstMonth/12+i)))
		}
	}
	t.Rows, t.HasTotal = append(t.Rows, all.entries("All")), true
	return t
}

func (a *analysis) decilesTable() calc.Exhibit {
	t := calc.Exhibit{
		ID: "deciles", Title: "The failure rate by decile (%)", Headings: []string{"Measure"},
		Notes: []string{"Each month's rows are sorted into tenths, of which 1 is the riskiest.", "The failure rate is the share of a tenth's rows that are failing.", a.failingRule()},
	}
	for decile := range 10 {
		t.Headings = append(t.Headings, strconv.Itoa(decile+1))
	}
	for _, m := range a.measures {
		row := []calc.Entry{thesis.Text(m.name)}
		for _, d := range m.deciles {
			row = append(row, thesis.Number(100*d.Failing/d.Rows, 1))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// failureTables lists the failures that found their bank, and those that did not. It leaves out a table without rows.
func (a *analysis) failureTables() []calc.Exhibit {
	f := a.failures
	matched := calc.Exhibit{
		ID: "matched", IsListing: true, Title: "Failures matched to a bank", Headings: []string{"Failed bank", "Date", "Bank in the scores", "Matched by", "Failing rows"},
		Notes: []string{"A failure without a failing row has no score within the horizon, or only rows that are left out."},
	}
	unmatched := calc.Exhibit{
		ID: "unmatched", IsListing: true, Title: "Failures not matched to a bank", Headings: []string{"Failed bank", "Date", "Why not"},
		Notes: []string{"A failure is never matched by a name that two banks share."},
	}
	firms := make([]int, len(f.Firms))
	for i := range firms {
		firms[i] = i
	}
	// The doubtful ones come first, since the user can settle them.
	slices.SortStableFunc(firms, func(x, y int) int {
		return cmp.Or(cmp.Compare(doubtOf(f.matches[y]), doubtOf(f.matches[x])), cmp.Compare(f.firmDay[x], f.firmDay[y]))
	})
	for _, firm := range firms {
		m, name := f.matches[firm], f.Firms[firm].Name
		if f.firmDay[firm] == never {
			continue
		}
		if place := f.Firms[firm].Place; place != "" {
			name += " (" + place + ")"
		}
		row := []calc.Entry{thesis.Text(name), thesis.Text(calendar.Format(f.firmDay[firm]))}
		if m.Matched() {
			bank := a.scores.Banks[m.Bank]
			failing := backtest.Sample{Outcome: a.sample.Outcome[bank.First:bank.End]}.Count().Failing
			matched.Rows = append(matched.Rows, append(row, thesis.Text(bank.Label), thesis.Text(matchText(m)), thesis.Count(failing)))
		} else {
			unmatched.Rows = append(unmatched.Rows, append(row, thesis.Text(matchText(m))))
		}
	}
	return slices.DeleteFunc([]calc.Exhibit{matched, unmatched}, func(t calc.Exhibit) bool { return t.Rows == nil })
}

func doubtOf(m scores.Match) int {
	return slices.Index([]scores.Outcome{scores.OtherID, scores.SharedName}, m.Outcome)
}

// matchText says by what a failure has found its bank, or why it has not.
func matchText(m scores.Match) string {
	switch {
	case m.Outcome == scores.NotFound:
		return "It is not among the scores"
	case m.Outcome == scores.SharedName:
		return "Several banks share the name"
	case m.Outcome == scores.OtherID:
		return "The bank of that name has another id"
	case m.Outcome == scores.Paired:
		return "your pair"
	case scores.IsStrong(m.By.Kind):
		return m.By.Kind + " " + m.By.Value
	}
	if m.IsByName() {
		return "name"
	}
	return cmp.Or(m.By.Kind, "id") + " " + m.By.Value
}
