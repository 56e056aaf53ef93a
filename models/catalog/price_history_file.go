package catalog

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/table"
	"bankrisk/models/history"
	"bankrisk/models/merton"
)

const (
	historyMaxRows   = 100_000 // in one fit
	historyMaxWindow = 10_000
)

var historySource = fileSource{roles: historyRoles, example: sync.OnceValue(historyExample)}

// historyExampleInputs complete the example, and never a user's file.
var historyExampleInputs = map[string]float64{"shares": 5e7, "liabilities": 2e10, "rate": 0.03}

// historyExample simulates a year of share prices of a bank whose assets have a volatility of 4 %.
func historyExample() *calc.Upload {
	const vol, dt = 0.04, 1.0 / 252
	random := rand.New(rand.NewPCG(1974, 4))
	bank := merton.Firm{Assets: 2.16e10, Face: historyExampleInputs["liabilities"], Vol: vol, Rate: historyExampleInputs["rate"], Maturity: 1}
	text := []byte("Date,Close\n")
	monday, _ := table.ParseDate("2024-01-08")
	for i := range 253 {
		text = fmt.Appendf(text, "%s,%.2f\n", table.FormatDate(monday+float64(i/5*7+i%5)), bank.Equity()/historyExampleInputs["shares"])
		bank.Assets *= math.Exp(vol * math.Sqrt(dt) * random.NormFloat64())
	}
	return &calc.Upload{Name: "Simulated example", Bytes: text}
}

func historyRoles(in calc.Values) []table.Role {
	price := table.Role{
		Key: "close", Label: "Closing price", Unit: calc.Money, Required: true, Positive: true,
		Names: []string{
			"close/last", "close price", "last price", "px_last", "last", "share price", "price", "prc", "adj close", "adjusted close", "adjusted",
			"schlusskurs", "schluss", "zuletzt", "sluttkurs", "siste", "slutkurs", "clôture", "dernier", "cierre", "último", "zamkniecie", "kurs",
		},
	}
	equity := table.Role{
		Key: "equity", Label: "Market value of equity", Unit: calc.Money, Positive: true,
		Names: []string{"market cap", "market capitalisation", "market capitalization", "market value", "market equity", "mcap", "cur_mkt_cap"},
	}
	// Of a file that has both, a number of shares asks for the price.
	first, second := equity, price
	if in.Has("shares") {
		first, second = price, equity
	}
	second.InsteadOf = first.Key
	return []table.Role{
		{
			Key: "date", Label: "Date", Kind: table.Date, Required: true,
			Names: []string{"trade date", "trading date", "datetime", "timestamp", "day", "datum", "dato", "data", "fecha", "time"},
		},
		{Key: "time", Label: "Time in years", Names: []string{"t", "years", "year"}, Unit: calc.Years, InsteadOf: "date"},
		first, second,
		{Key: "shares", Label: "Shares outstanding", Names: []string{"number of shares"}, Unit: calc.Count, Positive: true, Sparse: true},
		{Key: "liabilities", Label: "Total liabilities", Names: []string{"face", "face value"}, Unit: calc.Money, Positive: true, Sparse: true},
		{Key: "rate", Label: "Riskless rate", Names: []string{"risk-free rate", "risk-free", "rf", "r", "interest rate"}, Unit: calc.Percent, Sparse: true},
	}
}

// historyData is the chosen rows of a file, oldest first.
type historyData struct {
	table   *table.Table
	series  history.Series
	stamps  []float64 // of each row: its date in days, or its time
	dated   bool
	spacing string // completes a sentence on the dates
	notes   []calc.Note
}

func (d *historyData) format(stamp float64) string {
	if d.dated {
		return table.FormatDate(stamp)
	}
	return number.Exact(stamp)
}

func (d *historyData) when(row int) string { return d.format(d.stamps[row]) }

func (d *historyData) notef(warning bool, format string, args ...any) {
	d.notes = append(d.notes, calc.Note{Text: fmt.Sprintf(format, args...), Warning: warning})
}

func readHistory(in calc.Values) (*historyData, error) {
	t, err := historySource.read(in)
	if err != nil {
		return nil, err
	}
	d := &historyData{table: t, dated: t.Column("date") != nil, series: history.Series{Maturity: in.Float("maturity")}}
	order, err := d.sortRows()
	if err != nil {
		return nil, err
	}
	if err := d.fill(in, order); err != nil {
		return nil, err
	}
	if err := d.cut(in); err != nil {
		return nil, err
	}
	d.setTimes(in)
	return d, d.checkRows()
}

// sortRows sets the stamps and returns the table's rows, oldest first, without exact repeats.
func (d *historyData) sortRows() ([]int, error) {
	stamps := cmp.Or(d.table.Column("date"), d.table.Column("time")).Values
	all := make([]int, len(stamps))
	for i := range all {
		all[i] = i
	}
	slices.SortFunc(all, func(a, b int) int { return cmp.Or(cmp.Compare(stamps[a], stamps[b]), a-b) })
	order := all[:0]
	for _, row := range all {
		if n := len(order); n == 0 || stamps[row] != d.stamps[n-1] {
			order, d.stamps = append(order, row), append(d.stamps, stamps[row])
		} else if kept := order[n-1]; slices.ContainsFunc(d.table.Columns(), func(c *table.Column) bool { return cmp.Compare(c.Values[row], c.Values[kept]) != 0 }) {
			return nil, calc.Refuse(calc.KeyFile, "has different rows for %s, on lines %d and %d; it must hold one bank, with one row a date",
				d.format(stamps[row]), d.table.Line(kept), d.table.Line(row))
		}
	}
	if repeats := len(all) - len(order); repeats > 0 {
		d.notef(false, "Rows that repeat an earlier one are left out: %d.", repeats)
	}
	return order, nil
}

// fill sets the rows of the series, less those before the first balance sheet.
func (d *historyData) fill(in calc.Values, order []int) error {
	value, keys := d.table.Column("close"), []string{"liabilities", "rate", "shares"}
	if value == nil {
		if value, keys = d.table.Column("equity"), keys[:2]; in.Has("shares") {
			d.notef(false, "The file gives the equity, so the number of shares is not used.")
		}
	}
	if strings.Contains(strings.ToLower(d.table.Header[value.Index]), "adj") {
		d.notef(false, "Prices that are adjusted for dividends understate the equity of earlier dates.")
	}
	if historySource.isExample(in) {
		d.notef(false, "Unless you enter others, the example has 50 million shares, liabilities of 20 billion and a rate of 3 %%.")
	}
	columns, start := map[string][]float64{}, 0
	for _, key := range slices.Backward(keys) {
		column, err := d.column(in, key, order)
		if err != nil {
			return err
		}
		columns[key] = column
		if first := slices.IndexFunc(column, func(x float64) bool { return !math.IsNaN(x) }); first < 0 {
			return calc.Refuse(key, "must be given, as no usable row of the file has it")
		} else if first > start {
			start = first
			d.notef(true, "The rows before %s are left out (%d), as they have no %s.", d.when(first), first, key)
		}
	}
	shares, liabilities, rates := columns["shares"], columns["liabilities"], columns["rate"]
	d.stamps, d.series.Rows = d.stamps[start:], make([]history.Observation, 0, len(order)-start)
	for i := start; i < len(order); i++ {
		row := history.Observation{Equity: value.Values[order[i]], Liabilities: liabilities[i], Rate: rates[i]}
		if shares != nil {
			row.Equity *= shares[i]
		}
		d.series.Rows = append(d.series.Rows, row)
	}
	return nil
}

// column returns a quantity at each row: the file's, whose last value holds
// through empty cells, and the input's where the file has none.
func (d *historyData) column(in calc.Values, key string, order []int) ([]float64, error) {
	c, current := d.table.Column(key), in.Or(key, math.NaN())
	switch {
	case c != nil && in.Has(key) && !math.IsNaN(c.Values[order[0]]):
		d.notef(true, "The file's column gives %s, so the value entered is not used. To use it, set columns to %s=none.", key, key)
	case c != nil || in.Has(key):
	case historySource.isExample(in):
		current = historyExampleInputs[key]
	default:
		return nil, calc.Refuse(key, "must be given, as the file has no column for it")
	}
	values, carried := make([]float64, len(order)), 0
	for i, row := range order {
		if c != nil && !math.IsNaN(c.Values[row]) {
			current = c.Values[row]
		} else if c != nil && !math.IsNaN(current) {
			carried++
		}
		values[i] = current
	}
	if carried > 0 {
		d.notef(false, "Empty cells of %s take the last value before them: %d.", key, carried)
	}
	return values, nil
}

// checkRows refuses rates and sizes that no fit could make sense of, and warns of doubtful ones.
func (d *historyData) checkRows() error {
	allowed, highest, unchanged := rateInput("").Range, 0.0, 0
	for i, row := range d.series.Rows {
		if i > 0 && row.Equity == d.series.Rows[i-1].Equity {
			unchanged++
		}
		if highest = max(highest, row.Rate); !allowed.Contains(row.Rate) {
			return calc.Refuse(calc.KeyUnits, "must be rate=%% if the file's rates are percentages: on %s the rate reads as %s, outside %s to %s",
				d.when(i), calc.Percent.Brief(row.Rate), calc.Percent.Brief(allowed.Min), calc.Percent.Brief(allowed.Max))
		}
		discounted := row.Liabilities * math.Exp(-row.Rate*d.series.Maturity)
		if ratio := row.Equity / discounted; ratio < 1e-7 || ratio > 1e100 || max(row.Equity, row.Liabilities) > 1e100 {
			return calc.Refuse("liabilities", "cannot be compared with the equity of %s on %s: discounted, they are %s; check that both are in the same unit",
				number.Display(row.Equity, 3), d.when(i), number.Display(min(discounted, math.MaxFloat64), 3))
		}
	}
	if steps := len(d.series.Rows) - 1; 2*unchanged > steps {
		d.notef(true, "Equity does not change in %d of %d steps. Check that it is a market value, not a book value, and that the shares are traded.", unchanged, steps)
	}
	if d.table.Column("rate") != nil && highest > 0.2 {
		d.notef(true, "The file's rate reaches %s a year. If its rates are percentages, set units to rate=%%.", calc.Percent.Brief(highest))
	}
	return nil
}
