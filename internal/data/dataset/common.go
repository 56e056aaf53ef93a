package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// chooseCommon chooses the rates and the market index of all banks.
func (s *Set) chooseCommon(maturity float64) {
	s.reportLackingSeries()
	s.Common.Rates = observe.Pack(s.chooseRates(s.commonParts(vocabulary.Rate), maturity))
	if s.Common.Rates.Count == 1 {
		s.find(finding.Finding{Kind: finding.SingleRate, First: s.Common.Rates.First})
	}
	s.Common.Market = observe.Pack(merged(s.commonParts(vocabulary.Market), s.settleCommon()))
}

// reportLackingSeries warns if the user has named a series of a table of rates, and no table has it.
func (s *Set) reportLackingSeries() {
	has := map[string]bool{}
	for i := range s.Tables {
		t := &s.Tables[i]
		name := t.Source.Series
		if name == "" || !t.Holds(vocabulary.Item.IsCommon) || t.LeftOut() {
			continue
		}
		if _, known := has[name]; !known {
			has[name] = slices.ContainsFunc(s.Tables, func(other Table) bool { return other.HasSeries(name) })
		}
		if !has[name] {
			t.Find(finding.Finding{Kind: finding.NoSuchSeries, Detail: name})
		}
	}
}

// commonParts returns the series of an item that are for all banks. Those that count more are later.
func (s *Set) commonParts(item vocabulary.Item) (parts []*Part) {
	parts = s.sharedSeries(item)
	for _, p := range parts {
		p.Series = s.Tables[p.table].perYear(p.Series)
	}
	slices.SortStableFunc(parts, func(a, b *Part) int { return s.rank(a.table, b.table) })
	isChosen := func(p *Part) bool {
		chosen := s.Tables[p.table].Source.Series
		return chosen != "" && isCalled(s.tally(p), chosen)
	}
	if slices.ContainsFunc(parts, isChosen) {
		return slices.DeleteFunc(parts, func(p *Part) bool { return !isChosen(p) })
	}
	return parts
}

// sharedSeries returns all series of an item that are for all banks, as their tables have them.
func (s *Set) sharedSeries(item vocabulary.Item) (parts []*Part) {
	for i := range s.Tables {
		t := &s.Tables[i]
		if t.LeftOut() || !t.sharesCommon() {
			continue
		}
		for _, series := range t.Common {
			if tally := &t.Tallies[series.Tally]; tally.Item == item && tally.Used() {
				parts = append(parts, new(s.partOf(i, series, FromItsDate)))
			}
		}
	}
	return parts
}

// perYear turns rates for the time between two rows into rates a year.
func (t *Table) perYear(series observe.Series) observe.Series {
	tally := &t.Tallies[series.Tally]
	if !tally.PerPeriod || series.First == series.Last {
		return series
	}
	all := series.Sorted()
	var days []int
	for _, o := range all {
		days = append(days, o.Day)
	}
	factor := calendar.Frequency(slices.Compact(days))
	for i := range all {
		all[i].Value *= factor
	}
	if factor != 1 {
		t.Find(finding.Finding{Kind: finding.RatesPerPeriod, Cell: tally.Bare.First, Count: int(factor)})
	}
	scaled := observe.Pack(all)
	scaled.Tally = series.Tally
	return scaled
}

// wordsOf returns the heading and the cells that tell a series from others.
func wordsOf(tally *observe.Tally) []string {
	return slices.DeleteFunc(append(strings.Split(tally.Series, observe.SeriesMark), tally.Label), func(word string) bool { return word == "" })
}

func (s *Set) wordsOf(p *Part) []string { return wordsOf(s.tally(p)) }

func isCalled(tally *observe.Tally, name string) bool {
	if tally.Tenor > 0 && len(name) <= len("12 months") && tally.Tenor == vocabulary.Tenor(name) {
		return true
	}
	return slices.ContainsFunc(wordsOf(tally), func(word string) bool { return strings.EqualFold(word, name) || calc.Quote(word) == name })
}

// HasSeries reports whether the table has a rate or an index of a name.
func (t *Table) HasSeries(name string) bool {
	return slices.ContainsFunc(t.Tallies, func(tally observe.Tally) bool { return tally.Item.IsCommon() && isCalled(&tally, name) })
}

// nameAmong returns the words that tell a series from some others.
func (s *Set) nameAmong(p *Part, all []*Part) string {
	words := s.wordsOf(p)
	own := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return !slices.ContainsFunc(all, func(other *Part) bool { return !slices.Contains(s.wordsOf(other), word) })
	})
	if len(own) == 0 {
		return s.tally(p).Label
	}
	return slices.MinFunc(own, func(a, b string) int { return cmp.Compare(s.rivalsUnder(a, all), s.rivalsUnder(b, all)) })
}

func (s *Set) rivalsUnder(word string, all []*Part) (count int) {
	for _, p := range all {
		if isCalled(s.tally(p), word) {
			count++
		}
	}
	return count
}

// chooseRates takes the tenor that is nearest to the maturity. Another serves only before or after that one's dates.
func (s *Set) chooseRates(parts []*Part, maturity float64) (rates []observe.Observation) {
	const margin = 31 // days
	var tenors []float64
	for _, p := range parts {
		if tenor := s.tally(p).Tenor; tenor > 0 && !slices.Contains(tenors, tenor) {
			tenors = append(tenors, tenor)
		}
	}
	if len(tenors) < 2 {
		return merged(parts, s.settleCommon())
	}
	slices.SortFunc(tenors, func(a, b float64) int {
		return cmp.Or(cmp.Compare(math.Abs(a-maturity), math.Abs(b-maturity)), cmp.Compare(a, b))
	})
	var used []string
	for i, tenor := range tenors {
		own := slices.DeleteFunc(slices.Clone(parts), func(p *Part) bool { return s.tally(p).Tenor != tenor && (i > 0 || s.tally(p).Tenor != 0) })
		settle, before := s.settleCommon(), len(rates)
		if i > 0 {
			settle = laterWins
		}
		for _, o := range merged(own, settle) {
			if before == 0 || o.Day < rates[0].Day-margin || o.Day > rates[before-1].Day+margin {
				rates = append(rates, o)
			}
		}
		slices.SortFunc(rates, func(a, b observe.Observation) int { return cmp.Compare(a.Day, b.Day) })
		if len(rates) > before {
			used = append(used, s.nameAmong(own[len(own)-1], parts[:min(len(parts), mostSeries)]))
		}
	}
	s.Common.Tenors = calc.Quote(used[0])
	s.find(finding.Finding{Kind: finding.TenorChosen, Detail: used[0]})
	if len(used) > 1 {
		s.find(finding.Finding{Kind: finding.OtherTenors, Detail: calc.Quoted(used[1:], 4)})
	}
	return rates
}

// mostSeries limits those among which the user is asked to choose.
const mostSeries = 100

// settleCommon returns the clash of rates or indexes. It asks between different series, and between tables in no order.
func (s *Set) settleCommon() clash {
	warned, asked := map[[2]int]bool{}, false
	return func(day int, earlier, later *Part, _, y float64) float64 {
		if asked {
			return y
		}
		t, pair := &s.Tables[later.table], [2]int{earlier.table, later.table}
		isSame := slices.Equal(s.wordsOf(earlier), s.wordsOf(later))
		f := finding.Finding{Kind: finding.LaterTable, Item: later.Item, First: day, Other: earlier.Table}
		switch {
		case warned[pair] && isSame:
			return y
		case isSame && earlier.table == later.table:
			f.Kind = finding.RepeatedDate
		case isSame && s.rank(earlier.table, later.table) == 0:
			f.Kind, asked = finding.TablesDisagree, true
		case !isSame && t.Source.Priority == s.Tables[earlier.table].Source.Priority:
			f.Kind, f.Choices, asked = finding.WhichSeries, s.choicesOf(later), true
		case warned[pair]:
			return y
		}
		warned[pair] = true
		t.Find(f)
		return y
	}
}

// choicesOf returns one for each series of a part's item.
func (s *Set) choicesOf(asked *Part) (choices []finding.Choice) {
	all := s.sharedSeries(asked.Item)
	all = all[:min(len(all), mostSeries)]
	for _, p := range all {
		name := s.nameAmong(p, all)
		c := finding.Choice{Value: name, Label: calc.Quote(name), Table: p.Table}
		if p.table != asked.table {
			c.Label += " in " + calc.Quote(p.Table)
		}
		if !slices.Contains(choices, c) {
			choices = append(choices, c)
		}
	}
	return choices
}
