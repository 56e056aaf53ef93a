package panel

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/series"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/tie"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/study"
	"bankrisk/models/history"
)

// shelfLife is the number of months after their date for which accounts hold.
const shelfLife = 18

// bank is one bank's rows that count: those with equity, accounts and a rate.
type bank struct {
	history.Books // with the default point as the liabilities
	rows          []row
	points        []float64 // the default points, which may be zero
	splits        []split
	lost          []calc.Skip
	warnings      []calc.Note
}

// split is a row at which the equity may jump only because price and shares change on different days.
type split struct {
	row     int
	warning calc.Note
}

func commonOf(shared *calc.Upload) (*common, error) {
	return calc.Remember(shared, "common", "", func() (*common, error) {
		c := &common{}
		err := wire.Read(shared.Bytes, c)
		c.rates = unpack(c.Rates, laterWins)
		for i := 1; i < len(c.rates); i++ {
			c.rates[i].fill(&c.rates[i-1].values)
		}
		return c, err
	})
}

// complete derives the equity from price and shares, and any one of the four debts from the other three.
func (v *values) complete() {
	if !has(v[equity]) {
		v[equity] = v[price] * v[shares]
	}
	if !has(v[liabilities]) {
		v[liabilities] = v[shortDebt] + v[longDebt] + v[otherDebt]
	}
	for q := shortDebt; q <= otherDebt; q++ {
		if !has(v[q]) {
			rest := tie.Sum(v[liabilities], -v[shortDebt+(q-shortDebt+1)%3], -v[shortDebt+(q-shortDebt+2)%3])
			if tie.Above(v[liabilities]+rest, 0.999*v[liabilities]) { // the parts are rounded
				v[q] = max(rest, 0)
			}
		}
	}
}

func defaultPoint(in calc.Values) func(*values) float64 {
	haircut := in.Float("haircut")
	switch in.Text("default_point") {
	case "kmv":
		return func(v *values) float64 { return v[shortDebt] + v[longDebt]/2 }
	case "cri":
		return func(v *values) float64 { return v[shortDebt] + v[longDebt]/2 + haircut*v[otherDebt] }
	}
	return func(v *values) float64 { return v[liabilities] }
}

// timeline gives the row that holds on each of some rising days.
type timeline struct {
	rows        []row
	from, until []int // for each row
	next        int
}

func (t *timeline) on(day int) *values {
	for t.next < len(t.rows) && t.from[t.next] <= day {
		t.next++
	}
	if t.next == 0 || day > t.until[t.next-1] {
		return &none
	}
	return &t.rows[t.next-1].values
}

// published returns the timeline of the accounts that have one of some quantities.
func published(accounts []row, lag int, wanted ...int) *timeline {
	t := &timeline{}
	for _, r := range accounts {
		if slices.ContainsFunc(wanted, func(q int) bool { return has(r.values[q]) }) {
			t.rows, t.from, t.until = append(t.rows, r), append(t.from, addMonths(r.day, lag)), append(t.until, addMonths(r.day, shelfLife))
		}
	}
	return t
}

// merge joins a bank's prices with the accounts and rates that were known on each day.
func merge(in calc.Values, c *common, g calc.Group) *bank {
	b := &bank{Books: history.Books{Series: history.Series{Maturity: in.Float("maturity")}}}
	own, accounts := b.unpack(c, g)
	debts, counts := published(accounts, in.Int("lag"), liabilities, shortDebt, longDebt, otherDebt), published(accounts, in.Int("lag"), shares)
	point, held, nextRate, place := defaultPoint(in), none, 0, 0
	fallback, allowed, scale := in.Or("rate", math.NaN()), in.Calculator().Input("rate").Range, in.Text("steps") == "scale"
	lost := []calc.Skip{
		{Reason: "without a price"}, {Reason: "of banks without accounts"}, {Reason: "before the first accounts were public"},
		{Reason: fmt.Sprintf("with no accounts of the last %d months that give what is needed", shelfLife)}, {Reason: "without a number of shares"}, {Reason: "without a rate"},
	}
	b.rows = own[:0]
	b.Rows, b.TotalAssets, b.points = make([]history.Observation, 0, len(own)), make([]float64, 0, len(own)), make([]float64, 0, len(own))
	fromAccounts := false
	for _, r := range own {
		r.fill(&held)
		held = r.values
		held[equity], held[price] = none[0], none[0]
		if !has(r.values[shares]) && !has(r.values[equity]) {
			r.values[shares], fromAccounts = counts.on(r.day)[shares], true
		}
		for nextRate < len(c.rates) && c.rates[nextRate].day <= r.day {
			nextRate++
		}
		known := debts.on(r.day)
		for q := liabilities; q <= totalAssets; q++ {
			if !has(r.values[q]) {
				r.values[q] = known[q]
			}
		}
		if nextRate > 0 {
			r.fill(&c.rates[nextRate-1].values)
		}
		if r.complete(); !has(r.values[rate]) {
			r.values[rate] = fallback
		}
		l, v := point(&r.values), &r.values
		switch unknown := !has(l) || scale && !has(v[totalAssets]); {
		case !(v[equity] > 0) && !(v[price] > 0):
			lost[0].Count++
		case unknown && len(debts.rows) == 0 && in.Has(accountsKey):
			lost[1].Count++
		case unknown && debts.next == 0:
			lost[2].Count++
		case unknown:
			lost[3].Count++
		case !has(v[equity]):
			lost[4].Count++
		case !allowed.Contains(v[rate]):
			lost[5].Count++
		default:
			for c.Calendar[place] < r.day {
				place++
			}
			b.rows, b.points, b.TotalAssets = append(b.rows, r), append(b.points, l), append(b.TotalAssets, v[totalAssets])
			// Without debt the assets are the equity, as they are at any debt that is lost in its rounding.
			b.Rows = append(b.Rows, history.Observation{Time: float64(place) / c.PerYear, Equity: v[equity], Liabilities: max(l, 1e-18*b.rows[0].values[equity]), Rate: v[rate]})
		}
	}
	b.lost = study.AddSkips(nil, lost...)
	if fromAccounts {
		b.findSplits()
	}
	b.checkShares()
	return b
}

// unpack returns the rows of a bank's prices and accounts, and warns of those that contradict each other.
func (b *bank) unpack(c *common, g calc.Group) (own, accounts []row) {
	warned := ""
	warn := func(file, remedy string, day, q int) {
		if warned != file {
			warned, b.warnings = file, append(b.warnings, calc.NewWarning("Its %s differ in %s on one date, first on %s; %s.", file, roleName(q), date(day), remedy))
		}
	}
	own = unpack(g.Rows, func(day, q int, _, later float64) float64 {
		if q > price {
			warn(pricesKey, "the later row is used", day, q)
			return later
		}
		warn(pricesKey, "such days count as having no price", day, q)
		return 0
	})
	accounts = unpack(g.Extra, func(day, q int, _, later float64) float64 {
		warn(accountsKey, "the later row is used", day, q)
		return later
	})
	return c.scaled(0, own), c.scaled(1, accounts)
}

// findSplits looks for share splits. A split moves the price at once, and the number of
// shares only with the next accounts. A row's note may use nothing that came after it.
func (b *bank) findSplits() {
	like := func(x, y, tolerance float64) bool { return math.Abs(x/y-1) < tolerance }
	move := func(i, q int) float64 { return b.rows[i].values[q] / b.rows[i-1].values[q] }
	add := func(i int, warning calc.Note) {
		b.splits, b.warnings = append(b.splits, split{i, warning}), append(b.warnings, warning)
	}
	for i := 1; i < len(b.rows); i++ {
		jump, step := max(move(i, price), 1/move(i, price)), move(i, shares)
		switch {
		case like(move(i, price)*step, 1, 0.15):
		case jump > 1.9 || like(jump, 1.5, 0.04):
			add(i, calc.NewWarning("On %s the price changed by the factor %s, and the number of shares did not: if that is a split, the equity is wrong until the accounts show it.",
				date(b.rows[i].day), number.Display(move(i, price), 3)))
		case step > 1.2 || step < 1/1.2:
			cause := "if that is a split, and not an issue, the equity before it is wrong"
			for j := i - 1; j > 0 && b.rows[i].day-b.rows[j].day < 400; j-- {
				if like(move(j, price)*step, 1, 0.08) {
					cause = "the price shows that split on " + date(b.rows[j].day) + ", and the equity is wrong in between"
				}
			}
			add(i, calc.NewWarning("On %s the number of shares changed by the factor %s: %s.", date(b.rows[i].day), number.Display(step, 3), cause))
		}
	}
}

// checkShares warns of a count that cannot be the shares outstanding, which the file's start may not have shown.
func (b *bank) checkShares() {
	var column series.Column
	for i := range b.rows {
		if r := &b.rows[i]; has(r.values[price] * r.values[shares]) {
			column.Days, column.Values = append(column.Days, float64(r.day)), append(column.Values, r.values[shares])
		}
	}
	column.When = func(i int) string { return date(int(column.Days[i])) }
	if verdict := column.AsShares(); verdict.Why != "" {
		b.warnings = append(b.warnings, calc.NewWarning("Check its number of shares: %s.", verdict.Why))
	}
}
