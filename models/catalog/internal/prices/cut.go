package prices

import (
	"math"
	"sort"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/source"
	"bankrisk/models/history"
)

// maxRows limits one fit.
const maxRows = 100_000

// cut keeps the rows between the inputs from and until.
func (d *Data) cut(in calc.Values) error {
	start, end := 0, len(d.Stamps)
	culprit := calc.KeyFile // the input to refuse if too few rows are left
	if in.Has("from") {
		from, _, err := d.period(in, "from")
		if err != nil {
			return err
		}
		start = sort.SearchFloat64s(d.Stamps, from)
		culprit = "from"
	}
	if in.Has("until") {
		_, until, err := d.period(in, "until")
		if err != nil {
			return err
		}
		justAfter := math.Nextafter(until, math.Inf(1)) // so that a row on that date counts
		end = sort.SearchFloat64s(d.Stamps, justAfter)
		hadEnough := len(d.Stamps)-start >= history.MinRows
		if hadEnough {
			culprit = "until"
		}
	}
	switch rows := max(end-start, 0); {
	case rows < history.MinRows:
		return calc.Refuse(culprit, "leaves %d of the %d rows that a fit needs; the usable rows run from %s to %s", rows, history.MinRows, d.When(0), d.When(len(d.Stamps)-1))
	case rows > maxRows:
		return calc.Refuse("from", "must leave at most %d rows to fit, but leaves %d", maxRows, rows)
	}
	d.keep(start, end)
	return nil
}

// period returns the first and last stamp of the day, month or year that an input names.
func (d *Data) period(in calc.Values, key string) (first, last float64, err error) {
	if d.Dated() {
		return source.Period(in, key)
	}
	x, err := number.Parse(strings.TrimPrefix(in.Text(key), "row "))
	if err != nil {
		return 0, 0, calc.Refuse(key, "must be a number, as the file has no dates: a time in years if it has those, or else a row")
	}
	return x, x, nil
}
