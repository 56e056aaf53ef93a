package bankfiles

import (
	"fmt"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/history"
)

// The fewest returns that give a volatility, and the fewest that give one without a warning.
const leastReturns, enoughReturns = 5, 30

// sampleUnits is typed in the same way on a page and on the command line.
const sampleUnits = "equity=millions,liabilities=thousands"

// fillMarket gives the bank its equity and its volatility, from its last year of prices.
func (f *filler) fillMarket() error {
	prices, err := f.choosePrices()
	if prices == nil {
		return err
	}
	known := prices.History(dataset.Rules{Suffices: func(v *dataset.Values) bool { return v.Has(vocabulary.Liabilities) }})
	if barred := repair.Barred(known.Findings); barred != nil {
		f.remarks.warnf("equity", "The prices are not used. %s", barred.Advised().Text)
		return nil
	}
	year := f.lastYear(known.Rows)
	if year == nil {
		return nil
	}
	if prices != f.chosen.prices && !f.in.Has(onebank.KeyTicker) {
		f.remarks.warnf("", "The prices of %s are taken to be this bank's, since they are the only ones. Nothing in the files says that they are.", calc.Quote(prices.Label))
	}
	last := year[len(year)-1]
	for _, found := range known.Findings {
		found.Bank = prices.Label
		if found.Warns() && found.Touches(year[0].Day, last.Day) {
			f.remarks.warnf("", "%s", found.Advised().Text)
		}
	}
	f.prices, f.priceDay = prices, last.Day
	scale := f.register.set.ScaleOf(prices, vocabulary.Item.IsPrice)
	f.sources = append(f.sources, fmt.Sprintf("Prices: %s in %s, %d of them from %s to %s.",
		calc.Quote(prices.Label), calc.Quote(scale.Table), len(year), calendar.Format(year[0].Day), calendar.Format(last.Day)))
	f.fillVol(year)
	if own := f.unit.currency; own != "" && scale.Currency != "" && own != scale.Currency {
		f.remarks.warnf("equity", "The prices are in %s and the accounts in %s, so they give no equity. Enter it in the accounts' currency.", scale.Currency, own)
		return nil
	}
	f.fillEquity(prices, last)
	if f.statement.sources != nil && f.statement.maker() != byUser {
		f.remarks.warnf("", "The shares are those of the holding company, and the accounts those of its bank. The models take the two as one, and so leave out the holding company's own debt and other business.")
	}
	return nil
}

// choosePrices returns those that the user has named, or the bank's own, or the only ones that are nobody's. It may return nil.
func (f *filler) choosePrices() (*dataset.Bank, error) {
	r := f.register
	var labels []string
	for _, b := range slices.Concat(r.unlinked, r.banks) {
		if b.prices != nil {
			labels = append(labels, b.prices.Label)
		}
	}
	if ticker := f.in.Text(onebank.KeyTicker); ticker != "" && labels != nil {
		named := r.exactly(ticker)
		if i := slices.IndexFunc(named, func(b *bank) bool { return b.prices != nil }); i >= 0 {
			return named[i].prices, nil
		}
		return nil, calc.NewRefusal(onebank.KeyTicker, ticker, "must name one of the banks that have prices: %s", calc.Quoted(labels, mostMatches))
	}
	switch {
	case f.chosen.prices != nil:
		return f.chosen.prices, nil
	case len(labels) == 1 && len(r.unlinked) == 1:
		return r.unlinked[0].prices, nil
	case labels != nil:
		f.remarks.notef("equity", "No prices have this bank's name. The files have those of %s. To use one, give its name among the prices (ticker).", calc.Quoted(labels, 5))
	}
	return nil, nil
}

// lastYear returns the rows with a price in the 12 calendar months that end with the last one on or before the date, as panel takes them.
// It returns nil, and says why, if that is too long ago.
func (f *filler) lastYear(all []dataset.Row) []dataset.Row {
	all = slices.DeleteFunc(slices.Clone(all), func(r dataset.Row) bool {
		return !(r.Values[vocabulary.Equity] > 0) && !(r.Values[vocabulary.Close] > 0)
	})
	rows := slices.DeleteFunc(slices.Clone(all), func(r dataset.Row) bool { return r.Day > f.day })
	if len(rows) == 0 {
		if len(all) > 0 {
			f.remarks.warnf("equity", "The prices start on %s, after the date of this report, and are not used.", calendar.Format(all[0].Day))
		}
		return nil
	}
	last, wanted := rows[len(rows)-1].Day, f.day
	if !f.in.Has(calc.KeyDate) {
		wanted = max(last, f.statement.day)
	}
	switch {
	case calendar.AddMonths(last, 12) < wanted:
		f.remarks.warnf("equity", "The last price is of %s, over a year before %s, so the prices are not used.", calendar.Format(last), calendar.Format(wanted))
		return nil
	case calendar.AddMonths(last, 1) < wanted:
		f.remarks.warnf("equity", "The last price is of %s, over a month before %s.", calendar.Format(last), calendar.Format(wanted))
	}
	start := calendar.FirstDay(calendar.MonthOf(last) - 11)
	return slices.DeleteFunc(rows, func(r dataset.Row) bool { return r.Day < start })
}

// fillVol takes the returns of the market value. Those of the share price serve if some day lacks that, or the user gives the shares.
func (f *filler) fillVol(year []dataset.Row) {
	lacks := func(item vocabulary.Item) bool {
		return slices.ContainsFunc(year, func(r dataset.Row) bool { return !(r.Values[item] > 0) })
	}
	item := vocabulary.Equity
	if !lacks(vocabulary.Close) && (lacks(item) || f.in.Has(onebank.KeyShares)) {
		item = vocabulary.Close
	}
	var days []int
	var series history.Series
	for _, r := range year {
		if r.Values[item] > 0 {
			days = append(days, r.Day)
			series.Rows = append(series.Rows, history.Observation{Equity: r.Values[item]})
		}
	}
	returns := len(days) - 1
	if returns < leastReturns {
		f.remarks.warnf("equity_vol", "The last year has %d prices, which are too few for a volatility. Enter it yourself.", len(days))
		return
	}
	clock := calendar.Clock{Dates: f.register.set.Common.Days}
	for i, time := range clock.Time(days).Times {
		series.Rows[i].Time = time
	}
	f.bank.EquityVol = positive(series.EquityVol())
	const shortYear = 0.8
	switch span := series.Rows[returns].Time; {
	case returns < enoughReturns:
		f.remarks.warnf("equity_vol", "The equity volatility rests on only %d returns, so it is uncertain by about %.0f %% of itself.", returns, 100/math.Sqrt(2*float64(returns)))
	case span < shortYear:
		f.remarks.notef("equity_vol", "The equity volatility is that of about %.0f months of prices, and not of a whole year.", 12*span)
	}
}

// fillEquity gives the last market value, in the unit of the accounts.
func (f *filler) fillEquity(prices *dataset.Bank, last dataset.Row) {
	price, value := last.Values[vocabulary.Close], last.Values[vocabulary.Equity]
	if shares := f.in.Float(onebank.KeyShares); shares > 0 && price > 0 {
		f.sources = append(f.sources, fmt.Sprintf("The equity is the last price, %s, times %s shares, a number that was entered.", amount(price), amount(shares)))
		f.convertEquity(price*shares, unit{isStated: true})
		return
	}
	if !(value > 0) {
		f.remarks.notef("equity", "The files have share prices, and no number of shares. Give the shares outstanding (shares) to get the equity.")
		return
	}
	if f.in.Has(onebank.KeyShares) {
		f.remarks.notef("equity", "The files give the market value, so the number of shares that was entered is not used.")
	}
	scale := f.register.set.ScaleOf(prices, func(item vocabulary.Item) bool { return item == vocabulary.Equity || item == vocabulary.Shares })
	isWithAccounts := prices.Has(vocabulary.Item.IsBalance) && f.statement.sources != nil && f.statement.sources[0].entries == nil
	switch {
	case isWithAccounts: // the set has put both in one unit
		f.bank.Equity = onebank.Filed(number.Shift(value, scale.Counted-f.unit.power))
	case f.statement.sources == nil:
		f.unit = unit{scale.Written, scale.IsStated, scale.Currency}
		f.bank.Equity = onebank.Filed(number.Shift(value, scale.Counted-scale.Written))
	default:
		f.convertEquity(number.Shift(value, scale.Counted-scale.Written), unit{power: scale.Written, isStated: scale.IsStated})
	}
}

// convertEquity puts a market value in the unit of the accounts. If either unit is not stated, the bank's leverage must bear that out.
func (f *filler) convertEquity(value float64, own unit) {
	converted := number.Shift(value, own.power-f.unit.power)
	debt := f.in.Or("liabilities", 0)
	if f.in.Origin("liabilities") != calc.Entered {
		debt = f.bank.Liabilities.Value
	}
	switch {
	case debt == 0 || own.isStated && f.unit.isStated || leverage.OneUnit(converted, debt):
		f.bank.Equity = onebank.Filed(converted)
	case leverage.OneUnit(value, debt):
		f.bank.Equity = onebank.Filed(value)
		f.remarks.warnf("equity", "The market value and the accounts are taken to be in the same unit, though only one of them names its unit.")
	default:
		f.remarks.warnf("equity", "A market value of %s does not suit liabilities of %s, so it is not used. Give the units of their columns (units), as in %s.",
			amount(converted), amount(debt), sampleUnits)
	}
}

// fillRate gives the riskless rate of the report's day, if a file has one.
func (f *filler) fillRate() {
	set := f.register.set
	if set == nil || set.Common.Rates.Count == 0 {
		return
	}
	day := max(f.priceDay, f.statement.day)
	rate, holds := dataset.NewRates(set.Common.Rates.Sorted()).On()(day)
	if !holds {
		f.remarks.warnf("rate", "The files' rates run from %s to %s, and have none for the date of this report.",
			calendar.Format(set.Common.Rates.First), calendar.Format(set.Common.Rates.Last))
		return
	}
	f.bank.Rate = onebank.Filed(rate)
	f.sources = append(f.sources, "The riskless rate is the files' last one up to that day, at the tenor nearest to a year. It counts as continuously compounded.")
}
