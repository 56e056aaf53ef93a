package positions

import (
	"regexp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/models/raterisk"
)

// remarkOnRows says which rows of a table do not count as they stand.
func (c *collector) remarkOnRows(r *reader) {
	if r.totals != nil {
		c.remark(false, "Rows of totals are left out: %d, first on line %d.", len(r.totals), r.Line(r.totals[0]))
	}
	if r.unknown != nil {
		c.remark(true, "Rows that lack an amount count as zero: %d, first on line %d.", len(r.unknown), r.Line(r.unknown[0]))
	}
	if r.headings != nil {
		c.remark(false, "Rows with only a name are taken as headings: %d, first on line %d.", len(r.headings), r.Line(r.headings[0]))
	}
	if len(r.assetHeadings) > 1 {
		c.remark(true, "All rows are added up, though the assets start again on line %d. Keep only one balance sheet.", r.Line(r.assetHeadings[1]))
	}
	if r.equity != nil {
		isDoubtful := slices.ContainsFunc(r.equity, func(row int) bool { return r.hasTerm(row) && !r.isEquity(row) })
		c.remark(isDoubtful, "The bank's own equity is not a position, so its rows are left out: %d, first on line %d.", len(r.equity), r.Line(r.equity[0]))
	}
	if r.hasMidpoints {
		c.remark(false, "A bucket has its midpoint as its term.")
	}
	if r.hasPoints {
		c.remark(true, "A bucket that names only one time, such as 3M, has that as its term. If it is the bucket's end, the terms are too long.")
	}
}

// groupings are the headings of columns that may show a table to hold several balance sheets.
var groupings = []struct {
	heading *regexp.Regexp
	advice  string
}{
	{regexp.MustCompile(`(?i)^(bank|institution|entity|company)(.name|.id)?$|^(name|cert|rssd|idrssd|lei)$`), "Keep only one bank's rows."},
	{regexp.MustCompile(`(?i)^((report|reporting|as.of|balance.sheet).)?(date|year|quarter)$|^as.of$|^repdte$`), "If those are the dates of several reports, keep only one."},
	{regexp.MustCompile(`(?i)^(currency|ccy)$`), "Check that all amounts are converted into one currency. All get the same shock."},
}

var headsTime = regexp.MustCompile(`(?i)repric|reset|duration`)

// remarkOnColumns warns of unused columns that may change what the rows mean.
func (c *collector) remarkOnColumns(r *reader) {
	for _, index := range r.Others() {
		heading := r.Header[index]
		for _, d := range groupings {
			if !d.heading.MatchString(heading) {
				continue
			}
			if values := r.distinct(index); len(values) > 1 && (!strings.EqualFold(heading, "name") || r.repeats(index)) {
				c.remark(true, "All rows are added up, though the column %s has %s. %s", calc.Quote(heading), calc.Quoted(values, len(values)), d.advice)
			}
		}
		if term := r.Column("term"); term != nil && !term.Chosen() && headsTime.MatchString(heading) {
			c.remark(true, "The terms are read from %s, and %s is not used. A term should be the time until the rate is set anew, or else the duration.", r.Heading(term), calc.Quote(heading))
		}
	}
}

// repeats reports whether a column's first cell comes again, as a bank's name does and a position's does not.
func (r *reader) repeats(index int) bool {
	for row := 1; row < r.Len(); row++ {
		if r.Cell(row, index) == r.Cell(0, index) {
			return true
		}
	}
	return false
}

// distinct returns the first few different cells of a column.
func (r *reader) distinct(index int) (values []string) {
	const most = 3
	for row := 0; row < r.Len() && len(values) < most; row++ {
		if cell := r.Cell(row, index); cell != "" && !slices.Contains(values, cell) && !r.isTotal(row) {
			values = append(values, cell)
		}
	}
	return values
}

// doubtTerms warns of terms that are too long for a bank's, as months are if they are read as years.
func (c *collector) doubtTerms() {
	const unusual = 15 // years
	for _, book := range []raterisk.Book{c.bank.Assets, c.bank.Liabilities} {
		if book.Total() > 0 && book.Duration() > unusual {
			c.remark(true, "The mean term of one side is %s, which is very long for a bank. If the terms are in months, say so in their heading.", calc.Years.Show(book.Duration()))
			return
		}
	}
}
