package vocabulary

import (
	"slices"
	"strings"
	"unicode"

	"bankrisk/internal/data/numeral"
)

// Period is a unit of time. The zero Period is a year.
type Period int

// The periods.
const (
	Year Period = iota
	Quarter
	Month
	Week
	Day
	HalfYear
	BusinessDay
)

// periods are in the order of the constants. A year has 365 days, or 252 business days.
var periods = []struct {
	perYear float64
	words   []string // the first is its name
}{
	{1, strings.Fields("years year yrs yr y jahre jahren jahr år ans années años anos anni jaar jaren lata лет 年")},
	{4, strings.Fields("quarters quarter qtrs qtr q quartale quartalen trimestres trimestri kwartalen kvartaler 季度")},
	{12, strings.Fields("months month mths mth mos mo mon mnths mnth monate monaten monat måneder månader mnd mån mois meses mesi maanden " +
		"miesiące miesięcy kuukautta месяцев мес 月 个月 月数 ヶ月 か月 개월")},
	{365.0 / 7, strings.Fields("weeks week wks wk w wochen semaines semanas settimane weken uker veckor uger 周 週")},
	{365, strings.Fields("days day d tage tagen dager dagar dage dagen jours días dias giorni dni дней 天 日 天数 日数")},
	{2, strings.Fields("half-years half-year halfyears semesters semester semestres semestri halbjahre")}, //nolint:misspell // French and Spanish
	{252, strings.Fields("business-days business-day trading-days working-days bus-days workdays bdays arbeitstage arbeitstagen handelstage jours-ouvrés")},
}

// String returns the period's name, as the option units writes it.
func (p Period) String() string { return periods[p].words[0] }

// PerYear returns how many of the period make a year.
func (p Period) PerYear() float64 { return periods[p].perYear }

// PeriodOf returns the period that a word such as "Months" names.
func PeriodOf(word string) (period Period, ok bool) {
	word = strings.ToLower(word)
	for i := range periods {
		if slices.Contains(periods[i].words, word) {
			return Period(i), true
		}
	}
	return Year, false
}

// LastLetter returns in lower case the lone letter at the end of a heading such as "Maturity (M)", or "". It may be a unit or a symbol.
func LastLetter(heading string) string {
	words := letterRuns(heading)
	if len(words) < 2 || len(words[len(words)-1]) > 1 {
		return ""
	}
	return strings.ToLower(words[len(words)-1])
}

// TimeNames returns the Normal forms that a heading with a unit of time would have without that unit, and in years.
// So "maturity_months" is found as "maturity", and "Days to maturity" as "years to maturity".
func TimeNames(heading string) []string {
	words := Words(splitCamelCase(heading))
	i := slices.IndexFunc(words, func(word string) bool {
		_, isPeriod := PeriodOf(word)
		return isPeriod
	})
	if i < 0 || len(words) == 1 {
		return nil
	}
	start := i
	if i > 0 && isPeriodPair(words[i-1], words[i]) {
		start--
	}
	before, after := strings.Join(words[:start], " "), strings.Join(words[i+1:], " ")
	return []string{Normal(before + " " + after), Normal(before + " years " + after)}
}

// CutPeriod takes the unit of time off a cell such as "18 months" or "18M".
func CutPeriod(cell string) (figure string, period Period, found bool) {
	figure = strings.TrimRightFunc(cell, unicode.IsLetter)
	word := cell[len(figure):]
	if word == "" {
		return cell, Year, false
	}
	period, found = PeriodOf(word)
	if strings.EqualFold(word, "m") {
		period, found = Month, true
	}
	if !found {
		return cell, Year, false
	}
	return numeral.Trim(figure), period, true
}

// splitCamelCase puts spaces into a heading such as "MaturityMonths".
func splitCamelCase(heading string) string {
	var spaced strings.Builder
	afterLower := false
	for _, r := range heading {
		if afterLower && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		afterLower = unicode.IsLower(r)
	}
	return spaced.String()
}

// PerShortPeriod reports whether a heading says that its rates are for less than a year, as "Volatility (daily)" does.
func PerShortPeriod(heading string) bool {
	words := letterRuns(strings.ToLower(splitCamelCase(heading)))
	isShort := false
	for i, word := range words {
		if strings.HasPrefix(word, "ann") { // annual or annualised
			return false
		}
		period, _ := PeriodOf(word)
		isShort = isShort || slices.Contains([]string{"daily", "weekly", "monthly", "quarterly"}, word) || i > 0 && words[i-1] == "per" && period != Year
	}
	return isShort
}
