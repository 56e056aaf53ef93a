package vocabulary

import "slices"

// Item is what an observation of a bank, or of its market, measures.
type Item int

// The items.
const (
	NoItem Item = iota
	Equity      // the market value
	Close       // the price of one share
	Shares
	Liabilities
	ShortDebt
	LongDebt
	OtherLiabilities
	TotalAssets
	BookEquity
	Debt // which may leave out the deposits
	Rate
	Market
	Splits // the new shares for each old one, on the day of a split

	ItemCount // one more than the last
)

// The items that a caller asks for by their labels. No heading means one, and no option or recipe can name one.
const (
	Score = ItemCount + iota // any number
	Flag                     // 1 for yes, and 0 for no
)

// items has each item's key in options and recipes, and its label on a page.
var items = [...]struct{ key, label string }{
	{"none", "Not used"},
	{"equity", "Market value of equity"},
	{"close", "Closing price"},
	{"shares", "Shares outstanding"},
	{"liabilities", "Total liabilities"},
	{"short_debt", "Short-term debt"},
	{"long_debt", "Long-term debt"},
	{"other_liabilities", "Other liabilities"},
	{"total_assets", "Total assets"},
	{"book_equity", "Book equity"},
	{"debt", "Debt"},
	{"rate", "Riskless rate"},
	{"market", "Market index"},
	{"splits", "Splits"},
	{"score", "Score"},
	{"flag", "Yes or no"},
}

// AllItems returns every item but NoItem.
func AllItems() []Item {
	var all []Item
	for item := Equity; item < ItemCount; item++ {
		all = append(all, item)
	}
	return all
}

// ItemKeys returns the keys of AllItems.
func ItemKeys() []string {
	var keys []string
	for _, item := range AllItems() {
		keys = append(keys, item.Key())
	}
	return keys
}

// ItemOf returns the item with a key. That of NoItem is "none".
func ItemOf(key string) (item Item, known bool) {
	i := slices.IndexFunc(items[:ItemCount], func(entry struct{ key, label string }) bool { return entry.key == key })
	return Item(max(i, 0)), i >= 0
}

// Key returns the item's name in options and recipes.
func (i Item) Key() string { return items[i].key }

// Label returns the item's name on a page.
func (i Item) Label() string { return items[i].label }

// IsPrice reports whether the item is a market value or a share price.
func (i Item) IsPrice() bool { return i == Equity || i == Close }

// IsBalance reports whether the item stands in a balance sheet.
func (i Item) IsBalance() bool { return i >= Liabilities && i <= Debt }

// IsAccounts reports whether the item comes with a bank's accounts.
func (i Item) IsAccounts() bool { return i == Shares || i.IsBalance() }

// IsOwn reports whether the item is one of a bank's own.
func (i Item) IsOwn() bool { return i.IsPrice() || i.IsAccounts() || i == Splits }

// IsScore reports whether the item is one that a caller asks for by its label.
func (i Item) IsScore() bool { return i == Score || i == Flag }

// IsCommon reports whether the item belongs to no bank.
func (i Item) IsCommon() bool { return i == Rate || i == Market }

// TakesScale reports whether a heading may give the item's numbers a scale, such as millions.
func (i Item) TakesScale() bool { return i == Equity || i.IsAccounts() }
