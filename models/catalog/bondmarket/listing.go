package bondmarket

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/source"
)

// entry is one row of the file. Its Class is negative if it is none of the three, and it has a Spread unless its flags say that it is skipped.
type entry struct {
	bondmarket.Quote
	row   int32 // of the table
	flags flags
}

// listing is all that the file holds, with a spread for each row that can have one. It is safe for concurrent use.
type listing struct {
	upload  *calc.Upload
	curves  *calc.Upload // its address is part of the listing's key, and must not be used again
	table   *table.Table
	entries []entry     // by day
	pricing *pricer     // nil if the file gives the spreads
	remarks calc.Result // only its notes

	classNames *attribute     // as the file has them
	classes    []bailin.Layer // for each of those names

	floatingClasses []bool // for each of those names: it says that the coupon floats

	mu         sync.Mutex
	attributes map[string]*attribute // those made so far
}

// The shares of the work on a large file that are done after each step, for its progress.
const (
	shareAtStart     = 0.02
	shareAfterTable  = 0.4
	shareAfterPrices = 0.9
)

// listingOf reads the file, and prices its bonds if it has no spreads.
func listingOf(in calc.Values) (*listing, error) {
	file, hasPrices := fileOf(in)
	upload := file.Upload(in)
	if upload == nil {
		return nil, source.ErrNotLoaded
	}
	return calc.Remember(upload, "listing", listingKey(in, hasPrices), func() (*listing, error) {
		if source.IsExample(in) {
			in = exampleInputs(in)
		}
		l := &listing{upload: upload, curves: in.File(curveFile), attributes: map[string]*attribute{}}
		return l, l.fill(in, file, hasPrices)
	})
}

// listingKey tells apart the listings of one file. It has all the inputs that they depend on.
func listingKey(in calc.Values, hasPrices bool) string {
	if source.IsExample(in) {
		return in.Text("horizon")
	}
	key := fmt.Sprintf("%p %q %q %s", in.File(curveFile), table.OptionsOf(in), in.Text("classes"), in.Text("class"))
	if hasPrices {
		for _, input := range priceKeys() {
			key += "&" + in.Written(input)
		}
	}
	return key
}

func (l *listing) fill(in calc.Values, file source.File, hasPrices bool) (err error) {
	l.upload.Report(shareAtStart)
	l.table, err = file.Read(in)
	if err != nil {
		return err
	}
	l.upload.Report(shareAfterTable)
	l.entries = make([]entry, l.table.Len())
	for row := range l.entries {
		l.entries[row].row = int32(row)
	}
	if err := l.classify(in); err != nil {
		return err
	}
	if hasPrices {
		err = l.priceAll(in)
	} else {
		err = l.takeSpreads()
	}
	if err != nil {
		return err
	}
	// The full order makes the results the same to the last bit, however the rows were sorted.
	slices.SortFunc(l.entries, func(a, b entry) int {
		if a.Day != b.Day {
			return cmp.Compare(a.Day, b.Day)
		}
		return cmp.Or(cmp.Compare(a.Duration, b.Duration), cmp.Compare(a.Spread, b.Spread))
	})
	return nil
}

// rowsAre says what the rows are called: in a list of one day, each is a bond.
func (l *listing) rowsAre() string {
	if l.entries[0].Day == l.entries[len(l.entries)-1].Day {
		return "bonds"
	}
	return "quotes"
}
