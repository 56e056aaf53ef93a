package catalog

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/models/history"
)

// cut keeps the rows between the inputs from and until.
func (d *historyData) cut(in calc.Values) error {
	start, end, culprit := 0, len(d.stamps), calc.KeyFile
	if in.Has("from") {
		from, _, err := d.period(in, "from")
		if err != nil {
			return err
		}
		start, culprit = sort.SearchFloat64s(d.stamps, from), "from"
	}
	if in.Has("until") {
		_, until, err := d.period(in, "until")
		if err != nil {
			return err
		}
		if end = sort.SearchFloat64s(d.stamps, math.Nextafter(until, math.Inf(1))); len(d.stamps)-start >= history.MinRows {
			culprit = "until"
		}
	}
	switch rows := max(end-start, 0); {
	case rows < history.MinRows:
		return calc.Refuse(culprit, "leaves %d of the %d rows that a fit needs; the usable rows run from %s to %s", rows, history.MinRows, d.when(0), d.when(len(d.stamps)-1))
	case rows > historyMaxRows:
		return calc.Refuse("from", "must leave at most %d rows to fit, but leaves %d", historyMaxRows, rows)
	}
	d.stamps, d.series = d.stamps[start:end], d.series.Slice(start, end)
	return nil
}

// period returns the first and last stamp of the day, month or year that an input names.
func (d *historyData) period(in calc.Values, key string) (first, last float64, err error) {
	text := in.Text(key)
	if !d.dated {
		x, err := number.Parse(text)
		if err != nil {
			return 0, 0, calc.Refuse(key, "must be a number, as the file has times in years and no dates")
		}
		return x, x, nil
	}
	return datePeriod(in, key)
}

// setTimes gives the rows their times in years. Dated rows are evenly spaced,
// as trading days are, whatever weekends lie between them.
func (d *historyData) setTimes(in calc.Values) {
	rows := d.series.Rows
	gaps := make([]float64, len(rows)-1)
	for i := range gaps {
		gaps[i] = d.stamps[i+1] - d.stamps[i]
	}
	usual := slices.Sorted(slices.Values(gaps))[(len(gaps)-1)/2]
	if !d.dated {
		for i := range rows {
			rows[i].Time = d.stamps[i]
		}
		if usual >= 1 {
			d.notef(true, "The file's times are read as years, so its rows are %s apart. If they count days, divide them by 252.", calc.Years.Brief(usual))
		}
		return
	}
	shown := d.rowsPerYear(usual)
	perYear := in.Or("periods_per_year", shown)
	for i := range rows {
		rows[i].Time = float64(i) / perYear
	}
	d.spacing = fmt.Sprintf(", at %s rows a year", calc.Plain.Brief(perYear))
	if perYear > 1.5*shown || shown > 1.5*perYear {
		d.notef(true, "The dates show about %s rows a year, not %s.", calc.Plain.Brief(shown), calc.Plain.Brief(perYear))
	}
	if longest := slices.Max(gaps); longest > max(10, 2.5*usual) {
		i := slices.Index(gaps, longest)
		d.notef(true, "No row lies between %s and %s. The fit takes that gap as one step, which overstates the volatility.", d.when(i), d.when(i+1))
	}
}

// rowsPerYear returns the frequency of rows that are usually gap days apart.
func (d *historyData) rowsPerYear(gap float64) float64 {
	days := (d.stamps[len(d.stamps)-1] - d.stamps[0]) / float64(len(d.stamps)-1)
	switch {
	case gap == 1 && days < 1.1 && len(d.stamps) > 7: // weekends too
		return 365
	case gap == 1 || gap <= 4 && len(d.stamps) < 7:
		return 252
	case gap >= 6 && gap <= 8:
		return 52
	case gap >= 28:
		return 12 / math.Round(gap/30.44)
	}
	return math.Round(365.25 / days)
}
