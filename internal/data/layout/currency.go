package layout

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// currencyFor returns a currency as it holds for an item. Only a price per share is quoted in hundredths.
func currencyFor(item vocabulary.Item, c vocabulary.Currency) vocabulary.Currency {
	switch {
	case item == vocabulary.Close:
		return c
	case item.IsPrice() || item.IsBalance():
		return vocabulary.Currency{Code: c.Code}
	}
	return vocabulary.Currency{}
}

// CurrencyPlace is the part of a table that states a currency.
type CurrencyPlace int

// The places. A later one overrules an earlier one.
const (
	InTitle CurrencyPlace = iota + 1
	InLabel               // a column or a row of currencies
	InHeading
	InCell // beside the number
)

// WithCurrency returns a reading with the currency that a part of the table states, if it states one. The user's choice of unit holds.
func (l *Layout) WithCurrency(r Reading, c vocabulary.Currency, by CurrencyPlace) Reading {
	c = currencyFor(r.Item, c)
	switch {
	case c.Code == "":
		return r
	case c.Code == r.Currency.Code && min(by, r.CurrencyBy) == InLabel && max(by, r.CurrencyBy) == InHeading:
		// One of the two may name the currency alone, and the other its hundredths.
		r.Currency.Hundredths = cmp.Or(r.Currency.Hundredths, c.Hundredths)
	case by >= r.CurrencyBy:
		r.Currency, r.CurrencyBy = c, by
	}
	if l.Source.Units[r.Item] != "" {
		r.Currency.Hundredths = ""
	}
	return r
}

// currencyInTitles returns the currency that the table's titles give its numbers, if they agree on one.
func (l *Layout) currencyInTitles() (found vocabulary.Currency) {
	for _, title := range l.Labels.Titles {
		c := vocabulary.TitleCurrency(title)
		if found.Code != "" && c.Code != "" && c.Code != found.Code {
			return vocabulary.Currency{}
		}
		found = cmp.Or(found, c)
	}
	return found
}

// Qualifiers returns the columns that say something of a row's numbers, and are neither its bank nor its item. Some may be -1.
func (l *Labels) Qualifiers() []int {
	return []int{l.Unit, l.Statement, l.PriceCurrency, l.AccountsCurrency}
}

// noteCurrencyColumn takes a column of text for that of the currencies, if it is headed so. One for prices or accounts alone overrides one for both.
func (g *guesser) noteCurrencyColumn(column int) {
	if _, isChosen := g.Source.Columns[column+1]; isChosen {
		return
	}
	ofPrices, ofAccounts := vocabulary.HeadsCurrencies(g.heading(column, isCurrencyHeading))
	if ofPrices && (!ofAccounts || g.Labels.PriceCurrency < 0) {
		g.Labels.PriceCurrency = column
	}
	if ofAccounts && (!ofPrices || g.Labels.AccountsCurrency < 0) {
		g.Labels.AccountsCurrency = column
	}
}

func isCurrencyHeading(cell string) bool {
	ofPrices, ofAccounts := vocabulary.HeadsCurrencies(cell)
	return ofPrices || ofAccounts
}

func (g *guesser) headsCurrencies(row int) bool { return isCurrencyHeading(g.cornerOf(row)) }

// isCurrencyRow reports whether a row of headings gives the currency of each column.
func (g *guesser) isCurrencyRow(row int) bool {
	filled := slices.DeleteFunc(g.spread(row, false), func(cell string) bool { return cell == "" })
	isOther := func(cell string) bool { return vocabulary.CurrencyOf(cell).Code == "" }
	return g.headsCurrencies(row) || g.first > 1 && len(filled) > 0 && !slices.ContainsFunc(filled, isOther)
}

// findCurrencyRow gives each column the currency that stands in such a row. In a statement, that row may stand among the items.
func (g *guesser) findCurrencyRow() {
	rows := slices.DeleteFunc(g.headingRows(), func(row int) bool { return g.grid.Line(row) == g.Bank.Row || !g.isCurrencyRow(row) })
	for row := g.first; row < g.rows && g.Labels.Column >= 0 && g.dateRow >= 0 && g.IDs == nil && g.Sections == NoSections; row++ {
		if isCurrencyHeading(g.grid.Cell(row, g.Labels.Column)) {
			rows = append(rows, row)
		}
	}
	for _, row := range rows {
		for i := range g.Columns {
			c := &g.Columns[i]
			c.setCurrency(&g.Layout, vocabulary.CellCurrency(g.cell(row, c.Index)))
		}
	}
}

// setCurrency gives a column a currency. If the rows name the items, each takes it from there.
func (c *Column) setCurrency(l *Layout, currency vocabulary.Currency) {
	if l.Labels.Column >= 0 {
		c.Currency = cmp.Or(currency, c.Currency)
	} else {
		c.Reading = l.WithCurrency(c.Reading, currency, InLabel)
	}
}

// takeCurrencyAfterName reads a bank's heading such as "BARC (GBp)", which is the column's last id.
func (g *guesser) takeCurrencyAfterName(c *Column, id ID) {
	name, brackets, _ := strings.Cut(id.Value, "(")
	if currency := vocabulary.CurrencyOf(strings.TrimSuffix(brackets, ")")); currency.Code != "" && name != "" {
		c.Bank = slices.Insert(c.Bank, len(c.Bank)-1, ID{id.Kind, strings.TrimSpace(name)})
		c.setCurrency(&g.Layout, currency)
	}
}
