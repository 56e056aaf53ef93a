package dataset

import (
	"math"

	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/numeric/tie"
)

// Values has a number for each item, or NaN. Splits are no number of a row.
type Values [vocabulary.Splits]float64

// None has no number.
var None = func() (v Values) {
	for i := range v {
		v[i] = math.NaN()
	}
	return v
}()

// Has reports whether there is a number for an item.
func (v *Values) Has(item vocabulary.Item) bool { return !math.IsNaN(v[item]) }

// fill gives v the numbers of other that it lacks, of the items from first to last.
func (v *Values) fill(other *Values, first, last vocabulary.Item) {
	for item := first; item <= last; item++ {
		if !v.Has(item) {
			v[item] = other[item]
		}
	}
}

// Complete derives the equity from price and shares, the liabilities from their parts or from total assets, and a part from the rest.
func (v *Values) Complete() {
	const all, short, long, other = vocabulary.Liabilities, vocabulary.ShortDebt, vocabulary.LongDebt, vocabulary.OtherLiabilities
	if !v.Has(vocabulary.Equity) {
		v[vocabulary.Equity] = v[vocabulary.Close] * v[vocabulary.Shares]
	}
	if !v.Has(all) {
		v[all] = v[short] + v[long] + v[other]
	}
	if rest := v[vocabulary.TotalAssets] - v[vocabulary.BookEquity]; !v.Has(all) && rest >= 0 {
		v[all] = rest
	}
	if v.Has(short) || v.Has(long) {
		v.completeParts()
	}
}

func (v *Values) completeParts() {
	const all, short, long, other = vocabulary.Liabilities, vocabulary.ShortDebt, vocabulary.LongDebt, vocabulary.OtherLiabilities
	for _, parts := range [...][3]vocabulary.Item{{short, long, other}, {long, other, short}, {other, short, long}} {
		if v.Has(parts[0]) || !v.Has(parts[1]) || !v.Has(parts[2]) {
			continue
		}
		rest := tie.Sum(v[all], -v[parts[1]], -v[parts[2]])
		if tie.Above(v[all]+rest, 0.999*v[all]) { // the parts are rounded
			v[parts[0]] = max(rest, 0)
		}
	}
}
