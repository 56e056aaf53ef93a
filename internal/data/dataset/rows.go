package dataset

import (
	"maps"
	"math"
	"slices"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
)

// ShelfLife is the number of months after their date for which accounts hold.
const ShelfLife = 18

// Row is what was known of a bank on a day with a price. Its price is 0 if the day has two that differ.
type Row struct {
	Day int
	Values
}

// Rules say which accounts hold on a day.
type Rules struct {
	Lag      int                // in months
	Suffices func(*Values) bool // whether a complete balance sheet has what is needed

	Rates  Rates  // of all banks
	Quotes Quotes // of the Market
	Market []observe.Observation
}

// History is a bank's rows, oldest first.
type History struct {
	Rows        []Row
	FirstPublic int // the day from which its first accounts of another table hold; observe.Forever if it has none
	Findings    []finding.Finding
}

// timeline gives the entry that holds on each of some rising days.
type timeline[T any] struct {
	entries     []T
	from, until []int
	next        int
}

func (t *timeline[T]) add(entry T, from, until int) {
	t.entries = append(t.entries, entry)
	t.from = append(t.from, from)
	t.until = append(t.until, until)
}

// on returns the entry that holds on a day, or nil.
func (t *timeline[T]) on(day int) *T {
	for t.next < len(t.entries) && t.from[t.next] <= day {
		t.next++
	}
	if t.next == 0 || day > t.until[t.next-1] {
		return nil
	}
	return &t.entries[t.next-1]
}

// historian makes a bank's History.
type historian struct {
	History
	bank   *Bank
	rules  Rules
	splits repair.Result // which restates the counts of shares
}

// History joins the bank's prices with the accounts and rates that were known on each day.
// What stands beside the prices comes first, then the dated accounts, and then the undated ones.
func (b *Bank) History(rules Rules) History {
	h := historian{History: History{FirstPublic: observe.Forever, Findings: slices.Clone(b.Findings)}, bank: b.redated(), rules: rules}
	if b.Classes != nil {
		h.addClasses()
	} else {
		h.addPrices()
	}
	h.addRest()
	return h.History
}

// addRest gives the rows all but their prices.
func (h *historian) addRest() {
	isOwn := func(p *Part) bool { return p.Holds == FromItsRow }
	for item := vocabulary.Shares; item < vocabulary.Rate; item++ {
		carry(h.Rows, item, h.merged(item, isOwn))
	}
	addRates(h.Rows, NewRates(h.merged(vocabulary.Rate, isOwn)))
	addIndex(h.Rows, h.merged(vocabulary.Market, isOwn), OnTheirDates)
	for start := 0; start < len(h.Rows); {
		start += h.addAccounts(h.Rows[start:])
	}
	h.addCommon()
	for i := range h.Rows {
		h.Rows[i].Complete()
	}
}

// merged returns the observations of the bank's parts that pass a test, and reports those that contradict each other.
// Counts of shares are restated for splits.
func (h *historian) merged(item vocabulary.Item, test func(*Part) bool) []observe.Observation {
	all := merged(h.bank.partsWhere(item, test), func(day int, earlier, later *Part, _, y float64) float64 {
		f := finding.Finding{Kind: finding.LaterTable, Table: later.Table, Other: earlier.Table, Item: item, First: day, From: day, Until: day}
		switch {
		case earlier.Table != later.Table:
		case item.IsPrice():
			f.Kind, y = finding.RepeatedPrice, 0
		default:
			f.Kind = finding.RepeatedDate
		}
		if later.Holds == AfterLag {
			f.From = calendar.AddMonths(day, h.rules.Lag)
			f.Until = f.From
		}
		isLike := func(other finding.Finding) bool { return other.Kind == f.Kind && other.Table == f.Table }
		if i := slices.IndexFunc(h.Findings, isLike); i >= 0 {
			h.Findings[i].From = min(h.Findings[i].From, f.From)
			h.Findings[i].Until = max(h.Findings[i].Until, f.Until)
		} else {
			h.Findings = append(h.Findings, f)
		}
		return y
	})
	for i := 0; i < len(all) && item == vocabulary.Shares; i++ {
		all[i].Value *= h.splits.CountFactor(all[i].Day)
	}
	return all
}

func (h *historian) addPrices() {
	values, prices := h.merged(vocabulary.Equity, nil), h.merged(vocabulary.Close, nil)
	h.makeRows(h.checked(vocabulary.Equity, values, prices), h.checked(vocabulary.Close, prices, values))
}

// makeRows makes one for each day of some market values and prices per share.
func (h *historian) makeRows(values, prices []observe.Observation) {
	h.Rows = make([]Row, 0, len(values)+len(prices))
	for len(values)+len(prices) > 0 {
		h.Rows = h.Rows[:len(h.Rows)+1]
		r := &h.Rows[len(h.Rows)-1]
		r.Values = None
		if len(prices) == 0 || len(values) > 0 && values[0].Day <= prices[0].Day {
			r.Day, r.Values[vocabulary.Equity], values = values[0].Day, values[0].Value, values[1:]
		} else {
			r.Day = prices[0].Day
		}
		if len(prices) > 0 && prices[0].Day == r.Day {
			r.Values[vocabulary.Close], prices = prices[0].Value, prices[1:]
		}
	}
}

// addCommon gives the rows the rate and the index of all banks. Without one, that beside the bank's accounts serves, from its own date.
func (h *historian) addCommon() {
	rates, index := h.rules.Rates, h.rules.Market
	isInAccounts := func(p *Part) bool { return p.Holds != FromItsRow }
	if len(rates.all) == 0 {
		rates = NewRates(h.merged(vocabulary.Rate, isInAccounts))
	}
	if len(index) == 0 {
		index = h.merged(vocabulary.Market, isInAccounts)
	}
	addRates(h.Rows, rates)
	addIndex(h.Rows, index, h.rules.Quotes)
}

// carry gives each row that lacks an item the last of some observations up to its day.
func carry(rows []Row, item vocabulary.Item, observations []observe.Observation) {
	held := math.NaN()
	for i := 0; i < len(rows) && observations != nil; i++ {
		for len(observations) > 0 && observations[0].Day <= rows[i].Day {
			held, observations = observations[0].Value, observations[1:]
		}
		if !rows[i].Has(item) {
			rows[i].Values[item] = held
		}
	}
}

// addAccounts gives the first rows the accounts of the other tables, as long as the same links hold. It returns the number of those rows.
func (h *historian) addAccounts(rows []Row) int {
	first, last := rows[0].Day, observe.Forever
	for _, p := range h.bank.Parts {
		if p.From > first {
			last = min(last, p.From-1)
		} else if p.Until >= first {
			last = min(last, p.Until)
		}
	}
	if end := slices.IndexFunc(rows, func(r Row) bool { return r.Day > last }); end >= 0 {
		rows = rows[:end]
	}
	for _, holds := range []Holds{FromItsDate, AfterLag, Throughout} {
		balances, counts := h.timelines(holds, func(p *Part) bool { return p.Holds == holds && p.From <= first && first <= p.Until })
		for i := 0; i < len(rows) && len(balances.entries)+len(counts.entries) > 0; i++ {
			r := &rows[i]
			if balance := balances.on(r.Day); balance != nil {
				r.fill(balance, vocabulary.Liabilities, vocabulary.BookEquity)
			}
			if count := counts.on(r.Day); count != nil && !r.Has(vocabulary.Shares) && !r.Has(vocabulary.Equity) {
				r.Values[vocabulary.Shares] = *count
			}
		}
	}
	return len(rows)
}

// timelines returns those of the balance sheets and of the counts of shares in some parts.
func (h *historian) timelines(holds Holds, test func(*Part) bool) (balances timeline[Values], counts timeline[float64]) {
	statements := h.statements(test)
	tables := map[string]bool{}
	for i := range h.bank.Parts {
		if p := &h.bank.Parts[i]; test(p) && p.Item.IsBalance() {
			tables[p.Table] = true
		}
	}
	for _, day := range slices.Sorted(maps.Keys(statements)) {
		from, until := day, calendar.AddMonths(day, ShelfLife)
		switch holds {
		case AfterLag:
			from = calendar.AddMonths(day, h.rules.Lag)
		case Throughout:
			from, until = observe.Always, observe.Forever
		default:
		}
		v := statements[day]
		if v.Has(vocabulary.Shares) {
			counts.add(v[vocabulary.Shares], from, until)
		}
		if h.replacesEarlier(*v, len(tables)) {
			balances.add(*v, from, until)
			h.FirstPublic = min(h.FirstPublic, from)
		}
	}
	return balances, counts
}

// replacesEarlier reports whether a balance sheet takes the place of the one before. Within one table, any with a debt does.
// Several tables may differ in their dates, so there it must have what is needed.
func (h *historian) replacesEarlier(v Values, tables int) bool {
	v.Complete()
	if tables > 1 {
		return h.rules.Suffices(&v)
	}
	return slices.ContainsFunc(v[vocabulary.Liabilities:vocabulary.TotalAssets], func(x float64) bool { return !math.IsNaN(x) })
}

// statements returns the accounts in some parts, by their date.
func (h *historian) statements(test func(*Part) bool) map[int]*Values {
	all := map[int]*Values{}
	for item := vocabulary.Shares; item <= vocabulary.BookEquity; item++ {
		for _, o := range h.merged(item, test) {
			if all[o.Day] == nil {
				all[o.Day] = new(None)
			}
			all[o.Day][item] = o.Value
		}
	}
	return all
}
