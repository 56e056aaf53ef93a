package curves

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
	"time"
	"unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/models/bond"
)

// History is a table of curves, oldest first.
type History struct {
	key    string
	table  *table.Table
	days   []float64 // NaN for the one row of a table without dates
	curves []bond.Curve
}

// tenorOf reads a heading such as "3 Mo", "10Y", or FRED's "DGS3MO" and "DGS10", in years.
func tenorOf(heading string) (years float64, ok bool) {
	heading, _, _ = strings.Cut(strings.ToLower(heading), "(")
	heading, fred := strings.CutPrefix(strings.TrimSpace(heading), "dgs")
	count := strings.TrimRightFunc(heading, func(r rune) bool { return !unicode.IsDigit(r) })
	unit := strings.Trim(heading[len(count):], " -_s")
	n, err := strconv.ParseFloat(count, 64)
	for perYear, names := range map[float64]string{1: "y yr year", 12: "m mo month", 52: "w wk week"} {
		if slices.Contains(strings.Fields(names), unit) || fred && unit == "" && perYear == 1 {
			years = n / perYear
		}
	}
	return years, err == nil && years > 0 && years <= 100
}

// Read returns the curves in a File input. It is not nil even with a refusal.
func Read(in calc.Values, key string) (*History, error) {
	upload, options := in.File(key), table.OptionsOf(in)
	if upload == nil {
		return &History{table: &table.Table{}}, calc.Refuse(key, "is not loaded, as a link holds no file; choose it again, or clear it")
	}
	if key != calc.KeyFile { // those options are the other file's
		options = table.Options{DateOrder: options.DateOrder, Decimal: options.Decimal}
	}
	return calc.Remember(upload, "curves", fmt.Sprintf("%s %q", key, options), func() (*History, error) {
		h := &History{key: key}
		err := h.read(upload.Bytes, options)
		if refusal, ok := errors.AsType[*calc.FieldError](err); ok && refusal.Key == calc.KeyFile {
			err = refusal.Of(key, "")
		}
		return h, err
	})
}

func preview(in calc.Values, key string) calc.Preview {
	h, err := Read(in, key)
	return h.table.Preview(in.Text(key), err)
}

func (h *History) read(text []byte, options table.Options) (err error) {
	roles, order := []table.Role{{Key: "date", Label: "Date", Quantity: "date", Kind: table.Date, Sought: true, AmongTenors: true}}, options.DateOrder
	unit, stated := strings.CutPrefix(strings.TrimSpace(options.Units), "rate=")
	if options.DateOrder = ""; stated {
		options.Units = ""
	} else {
		unit = "%"
	}
	// The order of dates may be meant for those that the user typed.
	if h.table, err = table.Read(text, roles, options); err != nil {
		options.DateOrder = order
		if h.table, err = table.Read(text, roles, options); err != nil {
			return err
		}
	}
	t, columns := h.table, map[float64]*table.Column{}
	for _, index := range t.Others() {
		if years, ok := tenorOf(t.Header[index]); ok && columns[years] != nil {
			return calc.Refuse(calc.KeyFile, "has two columns for %s", calc.Years.Brief(years))
		} else if ok {
			if columns[years], err = t.ReadColumn(table.Role{Key: "rate", Label: "Rate", Unit: calc.Percent}, index, unit); err != nil {
				return err
			}
		}
	}
	if len(columns) == 0 || t.Column("date") == nil && t.Len() > 1 {
		return t.Explain(calc.Refuse(calc.KeyFile, "has no curve: its columns are %s", t.Headings()),
			calc.Say("a curve needs a row for each date, and a column for each tenor, headed as 3 Mo or 10 Yr"))
	}
	if err := h.collect(columns); err != nil {
		return err
	}
	if !stated && !slices.ContainsFunc(h.curves, func(c bond.Curve) bool { return max(slices.Max(c.Rates), -slices.Min(c.Rates)) > 0.002 }) {
		return h.refuseSmallRates()
	}
	return nil
}

// refuseSmallRates asks for the unit of a table that may be in decimals. The option units applies only to a calculator's main file.
func (h *History) refuseSmallRates() error {
	var advice calc.Message
	if h.key == calc.KeyFile {
		advice = calc.Advise(". Or type %s or %s under %s",
			calc.InputValue(calc.KeyUnits, "rate=decimal"), calc.InputValue(calc.KeyUnits, "rate=%"), calc.InputName(calc.KeyUnits))
	}
	return calc.NewRefusal(calc.KeyFile, "", "has no rate above 0.2, so it may be in decimals; give it in per cent, or for z-spread set units to rate=decimal or rate=%%").
		OnPage(nil, "has no rate above 0.2, so it may be in decimals. Write the rates in per cent%s", advice)
}

// collect makes a curve of each row that has a date and a rate.
func (h *History) collect(columns map[float64]*table.Column) error {
	t, tenors := h.table, make([]float64, 0, len(columns))
	for years := range columns {
		tenors = append(tenors, years)
	}
	slices.Sort(tenors)
	days := []float64{math.NaN()}
	if dates := t.Column("date"); dates != nil {
		days = dates.Values
	}
	rows := make([]int, t.Len())
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(days[a], days[b]) })
	for _, row := range rows {
		var c bond.Curve
		for _, years := range tenors {
			switch rate := columns[years].Values[row]; {
			case math.IsNaN(days[row]) && t.Column("date") != nil:
			case math.IsNaN(rate) && t.Unusable(row, columns[years]) || t.Overflows(row) || rate < -0.2 || rate > 1:
				return calc.Refuse(calc.KeyFile, "must have rates from −20 to 100 per cent, one to a column, but has %s", t.Place(row, columns[years]))
			case !math.IsNaN(rate):
				c.Tenors, c.Rates = append(c.Tenors, years), append(c.Rates, rate)
			}
		}
		if last := len(h.days) - 1; c.Rates != nil && last >= 0 && h.days[last] == days[row] && !slices.Equal(h.curves[last].Rates, c.Rates) {
			return calc.Refuse(calc.KeyFile, "has two different curves for %s", cells.FormatDate(days[row]))
		} else if c.Rates != nil {
			h.days, h.curves = append(h.days, days[row]), append(h.curves, c)
		}
	}
	if h.curves == nil {
		return calc.Refuse(calc.KeyFile, "has no row with a date and a rate")
	}
	return nil
}

// StaleAfter is the age in days from which a curve deserves a warning.
const StaleAfter = 7

// On returns the last curve on or before a date, and its age in days. The zero time takes the last of all.
func (h *History) On(date time.Time) (c bond.Curve, day float64, age int, err error) {
	last, wanted := len(h.days)-1, float64(date.Unix()/86400)
	if date.IsZero() || math.IsNaN(h.days[0]) {
		return h.curves[last], h.days[last], 0, nil
	}
	i := sort.SearchFloat64s(h.days, wanted+0.5) - 1
	if i < 0 {
		return c, 0, 0, calc.Refuse(h.key, "has no row on or before %s: its curves run from %s to %s", date.Format(time.DateOnly), cells.FormatDate(h.days[0]), cells.FormatDate(h.days[last]))
	}
	return h.curves[i], h.days[i], int(wanted - h.days[i]), nil
}
