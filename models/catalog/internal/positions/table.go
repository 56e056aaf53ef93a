package positions

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/raterisk"
)

func roles() []table.Role {
	const periods = "repricing; time to repricing; repricing period; next repricing; time to reset; maturity; remaining maturity; time to maturity; tenor"
	money := func(key, label, headings string) table.Role {
		return table.Role{Key: key, Label: label, Headings: headings, Unit: calc.Money}
	}
	years := func(key, label, headings string) table.Role {
		return table.Role{Key: key, Label: label, Headings: headings, Unit: calc.Years, Range: calc.Closed(0, longest), Usual: 15}
	}
	text := func(key, label, headings string) table.Role {
		return table.Role{Key: key, Label: label, Headings: headings, Kind: table.Text, MayBeEmpty: true}
	}
	return []table.Role{
		money("amount", "Amount", "market value; value; balance; book value; carrying amount; notional; volume; outstanding; principal; exposure; position"),
		money("assets", "Assets", "asset; total assets; rate sensitive assets; RSA; interest earning assets; asset amount"),
		money("liabilities", "Liabilities", "liability; total liabilities; rate sensitive liabilities; RSL; interest bearing liabilities; liability amount"),
		years("term", "Term", "modified duration; duration; term; midpoint; years; average term; "+periods),
		years("asset_terms", "Term of the assets", "asset term; asset duration; duration of assets"),
		years("liability_terms", "Term of the liabilities", "liability term; liability duration; duration of liabilities"),
		text("bucket", "Bucket", "time bucket; repricing bucket; maturity bucket; band; time band; maturity band; period; interval; term; "+periods),
		text("side", "Side", "asset or liability; asset liability; A L; balance sheet side; type; class; category; section"),
		text("item", "Name", "position; description; instrument; product; account; line; label"),
	}
}

// reader takes the positions from one table.
type reader struct {
	*table.Table
	given   *givenTerms
	buckets func() int // see bucketColumn
	side    side       // of the rows that name none: that of the last heading row, or of the sheet

	bank                    raterisk.Bank
	totals, equity          []int // the rows that are left out
	unknown                 []int // the rows that lack an amount
	headings, assetHeadings []int // the rows with only a name that is no side, and those that say "Assets"
	hasMidpoints, hasPoints bool
	hasOurTerms             bool // some are midpoints or the user's, and are not in the file
}

func (r *reader) text(row int, key string) string {
	if c := r.Column(key); c != nil {
		return r.Cell(row, c.Index)
	}
	return ""
}

// isTotal reports whether a row sums others, or is a gap between them.
func (r *reader) isTotal(row int) bool {
	return slices.ContainsFunc(r.Row(row), func(cell string) bool {
		words := vocabulary.Words(cell)
		isSwap := len(words) > 1 && words[1] == "return"
		return len(words) > 0 && !isSwap && (slices.Contains([]string{"total", "totals", "subtotal", "sum", "gap", "cumulative"}, words[0]) || words[len(words)-1] == "total")
	})
}

// read finds the layout, and takes all rows.
func (r *reader) read() error {
	r.buckets = sync.OnceValue(r.bucketColumn)
	var take func(row int) error
	switch {
	case r.Column("assets") != nil && r.Column("liabilities") != nil:
		take = r.takeBucket
	case r.Column("amount") != nil:
		take = r.takePosition
	default:
		return calc.NewRefusal(calc.KeyColumns, "", "must say which column has the amounts, as in amount=3, or which two have the assets and the liabilities; the file has %s. %s", r.Headings(), layouts).
			OnPage(calc.Say("the file"), "has no column that is known to hold amounts. Choose one in the file's preview. %s", layouts)
	}
	if r.Column("term") == nil && r.buckets() < 0 && (r.Column("asset_terms") == nil || r.Column("liability_terms") == nil) {
		return calc.NewRefusal(calc.KeyColumns, "", "must say which column has the terms or the buckets, as in term=4 or bucket=1; the file has %s", r.Headings()).
			OnPage(calc.Say("the file"), "has no column that is known to hold terms or buckets. Choose one in the file's preview")
	}
	for row := range r.Len() {
		if r.Overflows(row) {
			return calc.Refuse(calc.KeyFile, "has more cells than headings on line %d; put quotes around cells that hold the separator", r.Line(row))
		}
		if err := take(row); err != nil {
			return err
		}
	}
	return nil
}

const layouts = "The table must have a row for each position or for each bucket. If its buckets run across the top, transpose it"

// bucketColumn returns the index of the column that names the buckets, or -1. If none is headed so, it is the first whose cells mostly name one.
func (r *reader) bucketColumn() int {
	if c := r.Column("bucket"); c != nil {
		return c.Index
	}
	const sample = 50
	for index := range r.Header {
		named, rows := 0, min(r.Len(), sample)
		for row := range rows {
			if s, ok := spanOf(r.Cell(row, index), vocabulary.TimeUnit{}); ok && !s.isPoint {
				named++
			}
		}
		if 2*named > rows {
			return index
		}
	}
	return -1
}

// amount returns that of a cell, which is 0 if the cell is blank.
func (r *reader) amount(row int, c *table.Column) (float64, error) {
	switch x := c.Values[row]; {
	case !math.IsNaN(x):
		return x, nil
	case r.IsBlank(row, c):
		return 0, nil
	}
	return 0, calc.Refuse(calc.KeyFile, "must have numbers as its amounts, but has %s", r.Place(row, c))
}

// term returns that of a row: the number in the first of some columns that has one, or else that of its bucket.
func (r *reader) term(row int, keys ...string) (float64, error) {
	name, index := "", -1
	for _, key := range keys {
		c := r.Column(key)
		switch {
		case c == nil || r.IsBlank(row, c):
		case c.Values[row] < 0 || c.Values[row] > longest:
			return 0, calc.Refuse(calc.KeyFile, "must have terms from 0 to %d years, but has %s", longest, r.Place(row, c))
		case !math.IsNaN(c.Values[row]):
			return c.Values[row], nil
		default:
			name, index = r.Cell(row, c.Index), c.Index
		}
	}
	if name == "" {
		index = r.buckets()
		if index >= 0 {
			name = r.Cell(row, index)
		}
	}
	if cells.IsBlank(name) {
		return 0, calc.Refuse(calc.KeyFile, "has an amount without a term on line %d. Give every position a term; that of cash is 0", r.Line(row))
	}
	years, s, err := r.given.termOf(name, vocabulary.HeadingTimeUnit(r.Header[index]), r.Line(row))
	r.hasMidpoints, r.hasPoints = r.hasMidpoints || s.from < s.to, r.hasPoints || s.isPoint
	r.hasOurTerms = r.hasOurTerms || s.from < s.to || r.given.written != ""
	return years, err
}

func (r *reader) add(row int, to side, amount float64, termKeys ...string) error {
	if amount == 0 {
		return nil
	}
	years, err := r.term(row, termKeys...)
	if to == assetSide {
		r.bank.Assets = append(r.bank.Assets, raterisk.Position{Amount: amount, Term: years})
	} else {
		r.bank.Liabilities = append(r.bank.Liabilities, raterisk.Position{Amount: amount, Term: years})
	}
	return err
}

func (r *reader) takeBucket(row int) error {
	if r.isTotal(row) {
		r.totals = append(r.totals, row)
		return nil
	}
	assets, err := r.amount(row, r.Column("assets"))
	if err != nil {
		return err
	}
	liabilities, err := r.amount(row, r.Column("liabilities"))
	if err != nil {
		return err
	}
	if saysUnknown(r.text(row, "assets")) || saysUnknown(r.text(row, "liabilities")) {
		r.unknown = append(r.unknown, row)
	}
	if r.isEquity(row) {
		r.equity, liabilities = append(r.equity, row), 0
	}
	return cmp.Or(r.add(row, assetSide, assets, "asset_terms", "term"), r.add(row, liabilitySide, liabilities, "liability_terms", "term"))
}

// saysUnknown reports whether a cell is a word such as n/a. A dash stands for zero in accounts.
func saysUnknown(cell string) bool { return cells.IsBlank(cell) && strings.Trim(cell, "-–—") != "" }

// isEquity reports whether a row is the bank's own equity, which is the result and no position.
func (r *reader) isEquity(row int) bool {
	return slices.ContainsFunc(r.Row(row), func(cell string) bool { return len(cell) > 1 && sideOf(cell) == equitySide })
}

func (r *reader) hasTerm(row int) bool {
	return r.text(row, "term") != "" || r.text(row, "bucket") != ""
}

// takeHeading takes a row without an amount.
func (r *reader) takeHeading(row int) {
	for _, cell := range r.Row(row) {
		r.side = cmp.Or(sideOf(cell), r.side)
		if !r.hasTerm(row) && headsBothSides.MatchString(cell) {
			r.side = sideNamedIn(cell)
		}
	}
	saysAssets := slices.ContainsFunc(r.Row(row), func(cell string) bool { return sideOf(cell) == assetSide })
	hasName := slices.ContainsFunc(r.Row(row), func(cell string) bool { return cell != "" && sideOf(cell) == noSide })
	switch cell := r.text(row, "amount"); {
	case saysUnknown(cell) || cell == "" && r.hasTerm(row):
		r.unknown = append(r.unknown, row)
	case cell == "" && hasName:
		r.headings = append(r.headings, row)
	case cell == "" && saysAssets:
		r.assetHeadings = append(r.assetHeadings, row)
	}
}

func (r *reader) takePosition(row int) error {
	column := r.Column("amount")
	amount, err := r.amount(row, column)
	if r.IsBlank(row, column) { // such as the heading "Liabilities"
		r.takeHeading(row)
		return nil
	}
	if r.isTotal(row) {
		r.totals = append(r.totals, row)
		return nil
	}
	if err != nil {
		return err
	}
	own, err := r.sideAt(row)
	switch {
	case err != nil:
		return err
	case own == equitySide || own != assetSide && (own != noSide || amount < 0) && r.isEquity(row):
		r.equity = append(r.equity, row)
		return nil
	case own == noSide && amount < 0:
		own, amount = liabilitySide, -amount
	case own == noSide:
		own = assetSide
	}
	return r.add(row, own, amount, "term")
}
