package vocabulary

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bankrisk/internal/data/numeral"
)

// LongestTenor is the longest that a curve may have, in years.
const LongestTenor = 100

// HeadsTenors reports whether a heading is that of a curve's tenors: "Maturity", "Term (months)" or "years:".
func HeadsTenors(heading string) bool {
	_, isPeriod := PeriodOf(Normal(heading))
	isName := func(name string) bool { return slices.Contains(NormalHeadings("curve_tenor"), name) }
	return isPeriod || isName(Normal(heading)) || slices.ContainsFunc(TimeNames(heading), isName)
}

// BareTenor reads a tenor that is a number without a unit, with either decimal mark.
func BareTenor(text string) (count float64, ok bool) {
	if text == "" || !numeral.IsDigit(text[0]) && text[0] != '.' {
		return 0, false
	}
	count, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return count, err == nil
}

// CutTenor finds the tenor in a heading or a cell, such as "3 Mo", "10-year spot rate", "SR_1Y6M" or "DGS10".
// It returns that in years, and the other words. A forward or a difference, such as "5Y5Y" or "10Y-2Y", has none.
func CutTenor(text string) (years float64, rest string, ok bool) {
	if days := shortTenors[Fold(text)]; days > 0 {
		return days / Day.PerYear(), "", true
	}
	// What stands in brackets counts only if nothing else does.
	if name, brackets, found := strings.Cut(text, "("); found {
		years, rest, ok = CutTenor(name)
		if ok {
			return years, rest + " " + brackets, true
		}
	}
	words := tenorWords(fractions.Replace(text))
	var tenors []float64
	for i, next := len(words)-1, -1; i >= 0; i-- {
		from, to, years := tenorAt(words, i)
		if years == 0 {
			continue
		}
		isRange := from > 0 && strings.Contains(text, words[from-1]+"-"+words[from]) && numeral.IsNumber(words[from-1])
		if to == next || isRange { // no word stands between two tenors, as in "5Y5Y" and "2-5 years"
			return 0, text, false
		}
		tenors, words = append(tenors, years), slices.Delete(words, from, to)
		i, next = from, from
	}
	// A second tenor may be that of a swap's floating leg, as in "5Y vs 6M".
	slices.Sort(tenors)
	tenors = slices.Compact(tenors)
	n := len(tenors)
	if n == 0 || tenors[n-1] > LongestTenor || n > 1 && tenors[n-2] > 1 {
		return 0, text, false
	}
	return tenors[n-1], strings.Join(words, " "), true
}

// shortTenors has the days until the end of the money market's shortest tenors.
var shortTenors = map[string]float64{"on": 1, "overnight": 1, "tn": 2, "tomnext": 2}

var fractions = strings.NewReplacer(" 1/2", ".5", "½", ".5", " 1/4", ".25", " 3/4", ".75")

// TenorUnit returns the unit of bare tenors that a heading or a title names, as "Month", "Term (m)" and "Maturity in days" do.
func TenorUnit(text string) (unit Period, named bool) {
	if unit := HeadingTimeUnit(text); unit.Named {
		return unit.Period, true
	}
	words := letterRuns(strings.ToLower(text))
	if len(words) == 0 {
		return Year, false
	}
	last := words[len(words)-1]
	if last == "m" {
		return Month, true
	}
	return PeriodOf(last)
}

// tenorWords splits a text into its numbers and its runs of letters.
func tenorWords(text string) []string {
	var words []string
	runes := []rune(text)
	isInNumber := func(i int) bool {
		isMark := (runes[i] == '.' || runes[i] == ',') && i > 0 && i+1 < len(runes) && unicode.IsDigit(runes[i-1]) && unicode.IsDigit(runes[i+1])
		return unicode.IsDigit(runes[i]) || isMark
	}
	for from := 0; from < len(runes); {
		to := from
		for to < len(runes) && isInNumber(to) {
			to++
		}
		for isWord := to == from; isWord && to < len(runes) && unicode.IsLetter(runes[to]); {
			to++
		}
		if to > from {
			words = append(words, string(runes[from:to]))
		}
		from = max(to, from+1)
	}
	return words
}

// perYear returns how many of a unit of tenors make a year, or 0 for any other word.
func perYear(unit string) float64 {
	period, ok := PeriodOf(unit)
	switch {
	case unit == "m" || unit == "mt": // elsewhere "m" may mean millions; Refinitiv writes US3MT and US10YT
		return Month.PerYear()
	case unit == "yt":
		return Year.PerYear()
	case !ok:
		return 0
	case period == Week:
		return 52
	case period == Year || period == Month || period == Day:
		return period.PerYear()
	}
	return 0
}

// tenorAt returns the tenor whose last number is word i, and the words that it takes. It is 0 if there is none.
func tenorAt(words []string, i int) (from, to int, years float64) {
	wordAt := func(i int) string {
		if i < 0 || i >= len(words) {
			return ""
		}
		return strings.ToLower(words[i])
	}
	count, isNumber := BareTenor(words[i])
	before, after := wordAt(i-1), wordAt(i+1)
	switch {
	case !isNumber:
		return 0, 0, 0
	case before == "zc" && after == "yr" && len(words[i]) > 2: // the Bank of Canada counts hundredths: ZC025YR
		return i, i + 2, count / 100
	case before == "r" && after == "xx": // the Bundesbank's R10XX
		return i, i + 2, count
	case perYear(after) == 12 && perYear(before) == 1 && i >= 2: // 1Y6M
		whole, _ := BareTenor(wordAt(i - 2))
		return i - 2, i + 2, whole + count/12
	case perYear(after) > 0:
		return i, i + 2, count / perYear(after)
	case after == "" && isAmong(before, "dgs gs dswp sveny svenpy svenf threefy"): // the series of the Federal Reserve
		return i, i + 1, count
	case isAmong(before, "riflgfcy eusa eeswe ussw usosfr bpsw bpsws nksw sksw dksw sfsw") && (after == "" || isAmong(after, "curncy n")): // H.15, and Bloomberg's swaps
		return i, i + 1, count
	case before == "riflgfcm":
		return i, i + 1, count / Month.PerYear()
	case len(words) == 2 && perYear(before) > 0: // Y10, Year 10
		return 0, 2, count / perYear(before)
	}
	return 0, 0, 0
}
