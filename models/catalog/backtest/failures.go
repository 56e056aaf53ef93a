package backtest

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
	"bankrisk/models/catalog/internal/source"
)

// never is the day of the failure of a bank that has none.
const never = math.MaxInt32

// failures is a list of failed banks, linked with the scores.
type failures struct {
	*scores.Failures
	matches []scores.Match // for each firm
	firmDay []int          // of its first failure; never if it only got assistance that does not count
	bankDay []int          // the same for each bank of the scores
	until   int
}

func (a *analysis) matchFailures(upload *calc.Upload) error {
	list, err := readFailures(a.in, upload, a.choices)
	if err != nil {
		return err
	}
	f := &failures{
		Failures: list, firmDay: slices.Repeat([]int{never}, len(list.Firms)), bankDay: slices.Repeat([]int{never}, len(a.scores.Banks)),
		until: int(slices.Max(a.days)),
	}
	for _, row := range list.Rows {
		f.until = max(f.until, row.Day)
		if !row.Assisted || a.in.Bool("assisted") {
			f.firmDay[row.Firm] = min(f.firmDay[row.Firm], row.Day)
		}
	}
	latest := f.until
	if a.in.Has("until") {
		_, last, err := source.Period(a.in, "until")
		if err != nil {
			return err
		}
		f.until = int(last)
	}

	ids := make([][]layout.ID, len(list.Firms))
	for i, firm := range list.Firms {
		ids[i] = firm.IDs
	}
	f.matches = a.match(ids)
	for firm, m := range f.matches {
		if m.Matched() {
			f.bankDay[m.Bank] = min(f.bankDay[m.Bank], f.firmDay[firm])
		}
	}
	a.failures = f
	if !isExample(a.in) {
		a.noteFailures(upload.Name)
	}
	if f.until > latest {
		a.notef("The files end on %s. You have said that no other bank failed up to %s.", calendar.Format(latest), calendar.Format(f.until))
	}
	return nil
}

// namesWhere returns those of the firms that pass a test.
func (f *failures) namesWhere(test func(firm int, m scores.Match) bool) (names []string) {
	for firm, m := range f.matches {
		if test(firm, m) {
			names = append(names, f.Firms[firm].Name)
		}
	}
	return names
}

// counts reports whether a firm has failed, and has found its bank.
func (f *failures) counts(firm int, m scores.Match) bool {
	return m.Matched() && f.firmDay[firm] != never
}

func (f *failures) isShared(firm int, m scores.Match) bool {
	return m.Outcome == scores.SharedName && f.firmDay[firm] != never
}

// noteFailures says how the list was read and linked, and warns of links that may be wrong or missing.
func (a *analysis) noteFailures(name string) {
	f := a.failures
	a.notef("The failures in %s: %s, with the banks from %s and the dates from %s. Failures matched to a bank: %d of %d.", calc.Quote(name),
		calc.CountRows(len(f.Rows)), calc.Quoted(f.IDHeadings, 4), calc.Quote(f.DateHeading), len(f.namesWhere(f.counts)), f.countFailed())
	for _, note := range f.Notes {
		named := calc.NewNote("%s: %s", calc.Quote(name), note.Message())
		named.Warning = note.Warning
		a.notes = append(a.notes, named)
	}
	if assisted := f.namesWhere(func(firm int, m scores.Match) bool { return m.Matched() && f.firmDay[firm] == never }); assisted != nil {
		a.warnf("Banks that got assistance and stayed open count as surviving: %s.%s", calc.Quoted(assisted, 5), calc.Advise(" To count them as failed, use %s.", calc.InputName("assisted")))
	}
	if shared := f.namesWhere(f.isShared); shared != nil {
		a.warnf("Failures that are not matched, since several banks share their name: %d (%s). Their banks count as surviving. Add a column of ids to both files, or pair the ids under %s.",
			len(shared), calc.Quoted(slices.Compact(slices.Sorted(slices.Values(shared))), 5), calc.InputName("names"))
	}
	a.warnOfDoubtfulMatches()
	a.warnOfNearMisses()
	if repeated := len(f.Rows) - len(f.Firms); repeated > 0 {
		a.notef("Further rows of a bank that is in the list already: %d. Its first failure counts.", repeated)
	}
}

// countFailed returns the number of the list's firms that count as failed.
func (f *failures) countFailed() int {
	return len(f.namesWhere(func(firm int, _ scores.Match) bool { return f.firmDay[firm] != never }))
}

// explainNoFailingRow returns the cause for which the list gives the sample no failing row.
func (a *analysis) explainNoFailingRow() *calc.FieldError {
	f := a.failures
	var days []int
	for _, day := range f.bankDay {
		if day != never {
			days = append(days, day)
		}
	}
	switch shared := f.namesWhere(f.isShared); {
	case f.countFailed() == 0:
		return calc.NewRefusal(scores.KeyEvents, "", "has no failure: none of its rows has a failed bank and a date")
	case days == nil && shared != nil:
		return calc.NewRefusal(scores.KeyEvents, "", "has no failure that finds its bank, since several banks share the names that fit: %s. Add a column of ids to both files", calc.Quoted(shared, 3))
	case days == nil:
		all := f.namesWhere(func(int, scores.Match) bool { return true })
		return calc.NewRefusal(scores.KeyEvents, "", "has no failure of a bank among the scores. It has %s, and the scores have %s. Give both files the same ids, or pair them under %s%s",
			calc.Quoted(all, 3), calc.Quoted(a.scores.labels(), 3), calc.InputName("names"), a.scores.doubtOfLayout())
	case a.leftOut.failingLate > 0:
		return calc.NewRefusal("until", "", "leaves no failing row: each has a horizon that ends after %s, the last day for which failures are known. Give a later date, or lower %s",
			calendar.Format(f.until), calc.InputName("horizon"))
	case a.leftOut.failingIncomplete > 0:
		return calc.NewRefusal(scores.KeyMeasures, "", "leaves no failing row, since each lacks one of the measures: %s. Judge fewer of them", a.lackingText())
	}
	return calc.NewRefusal(scores.KeyEvents, "", "has its failures dated outside the scores: no bank has a score in the %d months before it fails. The failures run from %s to %s, and the scores from %s to %s. Check the dates, or raise %s",
		a.in.Int("horizon"), calendar.Format(slices.Min(days)), calendar.Format(slices.Max(days)),
		calendar.Format(int(slices.Min(a.days))), calendar.Format(int(slices.Max(a.days))), calc.InputName("horizon"))
}

// labels returns those of the table's banks.
func (f *scoresFile) labels() []string {
	labels := make([]string, len(f.Banks))
	for i, b := range f.Banks {
		labels[i] = b.Label
	}
	return labels
}

// doubtOfLayout ends a refusal of a table whose headings were taken for its banks. It is empty for any other.
func (f *scoresFile) doubtOfLayout() calc.Message {
	if f.read.Bank.Row == 0 {
		return nil
	}
	return calc.Messagef(". The headings of %s were taken for banks, since %s names none of them. If they are measures, check its spelling, and name the column of banks under %s",
		calc.Quote(f.name), calc.InputName(scores.KeyMeasures), calc.InputName(calc.KeyColumns))
}
