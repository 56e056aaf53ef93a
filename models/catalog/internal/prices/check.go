package prices

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/table"
)

// Check holds each column of a price file against what its quantity can do.
// Where they disagree it asks, or leaves out a column that an input can
// replace. A column that the user has chosen only gets a warning.
func Check(t *table.Table) error {
	value := valueColumn(t)
	if value != nil {
		if err := CheckSigns(t, value); err != nil {
			return err
		}
	}
	names, rows := banks(t)
	if len(names) == 0 {
		return nil
	}
	longest := rows[names[0]]
	for _, name := range names {
		if len(rows[name]) > len(longest) {
			longest = rows[name]
		}
	}
	stamps, daysPerStamp := stampsOf(t), 1.0
	if t.Column("time") != nil {
		daysPerStamp = 365.25
	}
	days := make([]float64, len(longest))
	for i, row := range longest {
		if days[i] = daysPerStamp * stamps[row]; i > 0 && days[i] == days[i-1] && t.Column("bank") == nil && value != nil && differs(value, row, longest[i-1]) {
			return nil // of several banks, which has a refusal of its own
		}
	}
	for _, c := range t.Columns() {
		if c.Kind != table.Number || c.Key == "time" || c.Key == "market" {
			continue
		}
		values := make([]float64, len(longest))
		for i, row := range longest {
			values[i] = c.Values[row]
		}
		var column series.Column
		column.Days, column.Values = series.Filled(days, values)
		column.When = func(i int) string { return format(t, column.Days[i]/daysPerStamp) }
		if err := judge(t, c, column); err != nil {
			return err
		}
	}
	return nil
}

func differs(c *table.Column, a, b int) bool { return math.Abs(c.Values[a]-c.Values[b]) > 0 }

// judge acts on what a bank's values say of their column.
func judge(t *table.Table, c *table.Column, values series.Column) error {
	var verdict series.Verdict
	switch c.Key {
	case "close", "equity":
		verdict = values.AsPrices()
	case "shares":
		verdict = values.AsShares()
	case "rate":
		if c.Scale.By == "" {
			verdict = values.AsRates()
		}
	default:
		verdict = values.AsAccounts()
	}
	switch {
	case verdict.Why == "":
	case c.Key == "rate" && verdict.Severe:
		return t.AskUnit(c, calc.Say(verdict.Why)).Adding(calc.Messagef("%s it is no such rate, %s", calc.Either("; if", calc.Say(". If")), c.SetNone()))
	case c.Key == "rate":
		t.Warnf("Check the unit of %s: %s. If it is in per cent, %s.", t.Heading(c), verdict.Why, c.SetPercent())
	case !verdict.Severe || c.Chosen():
		t.Warnf("%s is used as %s, though %s.", t.Heading(c), c.Name(), verdict.Why)
	case c.Key == "shares" || c.Key == "total_assets":
		t.NotUsed(c, verdict.Why)
	default:
		return calc.NewRefusal(calc.KeyColumns, "", "must say which column is %s: %s does not look like it, as %s. To use it all the same, set %[1]s=%[4]d",
			c.Key, t.Heading(c), verdict.Why, c.Index+1).
			OnPage(calc.Messagef("the column %s", t.Heading(c)), "does not look like %s: %s. "+
				"In the file's preview, choose the right column, or choose this one to use it all the same", c.Name(), verdict.Why)
	}
	return nil
}

// CheckSigns refuses a column of prices of which many are negative.
func CheckSigns(t *table.Table, c *table.Column) error {
	var sizes []float64
	negative, first := c.Unsigned, 0
	for row, x := range c.Values {
		if math.IsNaN(x) {
			if x, _ = t.Number(row, c); x < 0 {
				if negative++; negative == 1 {
					first = row
				}
			}
		}
		if x != 0 {
			sizes = append(sizes, math.Abs(x))
		}
	}
	switch {
	case negative < 2 || 10*negative < len(sizes):
		return nil
	case series.Swings(sizes, 0.3) || len(sizes) < 5:
		return calc.NewRefusal(calc.KeyColumns, "", "must say which column has the prices: %s holds returns or changes, as %d of its %d numbers are negative. "+
			"The fit needs the share price or the market value itself", t.Heading(c), negative, len(sizes)).
			OnPage(calc.Messagef("the column %s", t.Heading(c)), "holds returns or changes: %d of its %d numbers are negative. "+
				"The fit needs the share price or the market value itself. If the file has it, choose it in the file's preview", negative, len(sizes))
	case c.Unsigned > 0:
		return nil
	}
	return calc.Refuse(calc.KeyFile, "has %d negative prices among %d, such as %s. If a minus marks the mean of bid and ask, as in CRSP, head the column PRC",
		negative, len(sizes), t.Place(first, c))
}
