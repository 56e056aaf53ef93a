package prices

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/table"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/source"
	"bankrisk/models/history"
)

// Data is the chosen rows of a file, oldest first.
type Data struct {
	Table   *table.Table
	Books   history.Books // with the rule Keep; TotalAssets may start with NaN
	Stamps  []float64     // of each row: its date in days, its time, or its number
	Shares  []float64     // nil if the file gives the equity
	Spacing string        // completes a sentence on the dates
	Notes   []calc.Note

	Overridden []string // the inputs of which the file takes the place
}

// Dated reports whether the Stamps are dates.
func (d *Data) Dated() bool { return d.Table.Column("date") != nil }

// When names the time of a row.
func (d *Data) When(row int) string { return format(d.Table, d.Stamps[row]) }

func (d *Data) notef(warning bool, format string, args ...any) {
	note := calc.NewNote(format, args...)
	note.Warning = warning
	d.Notes = append(d.Notes, note)
}

// Read returns the series of a source whose roles are Roles. The values in
// example complete its example, and never a user's file.
func Read(from source.File, in calc.Values, example map[string]float64) (*Data, error) {
	t, err := from.Read(in)
	if err != nil {
		return nil, err
	}
	f, err := calc.Remember(from.Upload(in), "bank", fmt.Sprintf("%p %s", t, in.Text("bank")), func() (*file, error) {
		f := &file{table: t, held: map[string][]float64{}} // which keeps t's address, the key, from being used again
		return f, f.gather(in.Text("bank"))
	})
	if err != nil {
		return nil, err
	}
	if !source.IsExample(in) {
		example = nil
	}
	d := &Data{Table: t, Stamps: f.stamps, Notes: slices.Clone(f.notes)}
	d.Books.Maturity = in.Float("maturity")
	if err := d.fill(in, f, example); err != nil {
		return nil, err
	}
	if err := d.cut(in); err != nil {
		return nil, err
	}
	d.setTimes(in)
	if err := d.checkScales(); err != nil {
		return nil, err
	}
	return d, d.checkRows(in.Calculator().Input("rate").Range)
}

// fill sets the rows of the series, less those before the first balance sheet.
func (d *Data) fill(in calc.Values, f *file, example map[string]float64) error {
	value, keys := valueColumn(d.Table), held[:3]
	if value.Key == "equity" {
		keys, d.Overridden = keys[1:], append(d.Overridden, "shares")
		if in.Has("shares") {
			d.notef(false, "The file gives the equity, so the number of shares is not used.")
		}
	}
	if in.Text("steps") == "scale" {
		if keys = slices.Concat(keys, held[3:]); f.held["total_assets"] == nil {
			return calc.Refuse("steps", "needs a column %s in the file; without one, choose %s", d.Table.Role("total_assets").Name(), calc.InputValue("steps", "hold"))
		}
	}
	if strings.Contains(strings.ToLower(d.Table.Header[value.Index]), "adj") {
		d.notef(false, "Prices that are adjusted for dividends understate the equity of earlier dates.")
	}
	columns, start := map[string][]float64{"total_assets": f.held["total_assets"]}, 0
	for _, key := range keys {
		if key != "total_assets" {
			var err error
			if columns[key], err = d.column(in, key, f.held[key], example); err != nil {
				return err
			}
		}
		if first := slices.IndexFunc(columns[key], func(x float64) bool { return !math.IsNaN(x) }); first < 0 && key == "total_assets" {
			return calc.Refuse("steps", "needs %s, but no usable row of the file has them; choose %s", d.Table.Role(key).Name(), calc.InputValue("steps", "hold"))
		} else if first < 0 {
			return calc.Refuse(key, "must be given, as no usable row of the file has it")
		} else if first > start {
			start = first
			d.notef(true, "The rows before %s are left out (%d), as they have no %s.", d.When(first), first, d.Table.Role(key).Name())
		}
	}
	liabilities, rates := columns["liabilities"], columns["rate"]
	d.Shares, d.Books.TotalAssets, d.Books.Rows = columns["shares"], columns["total_assets"], make([]history.Observation, len(f.values))
	for i, equity := range f.values {
		if d.Shares != nil {
			equity *= d.Shares[i]
		}
		d.Books.Rows[i] = history.Observation{Equity: equity, Liabilities: liabilities[i], Rate: rates[i]}
	}
	d.keep(start, len(d.Stamps))
	return nil
}

// keep drops all but the rows from start up to end.
func (d *Data) keep(start, end int) {
	d.Stamps, d.Books = d.Stamps[start:end], d.Books.Slice(start, end)
	if d.Shares != nil {
		d.Shares = d.Shares[start:end]
	}
}

// column returns a quantity at each row: the file's, and the input's before the file has any.
func (d *Data) column(in calc.Values, key string, inFile []float64, example map[string]float64) ([]float64, error) {
	entered := in.Or(key, math.NaN())
	switch {
	case inFile != nil && !math.IsNaN(inFile[0]):
		d.Overridden = append(d.Overridden, key)
		if in.Has(key) {
			d.notef(true, "The file's column gives %s, so the value entered is not used. To use it, %s.", calc.InputName(key), d.Table.Role(key).SetNone())
		}
		return inFile, nil
	case inFile != nil || in.Has(key):
	case example != nil:
		entered = example[key]
	default:
		var why calc.Message
		for _, note := range d.Table.Remarks() {
			if note.Kind == calc.ColumnNotUsed && note.Key == key {
				why = calc.Messagef(". %s", note.Message().WithoutStop())
			}
		}
		return nil, calc.Refuse(key, "must be given, as the file has no column for it%s", why)
	}
	values := slices.Repeat([]float64{entered}, len(d.Stamps))
	for i, x := range inFile {
		if !math.IsNaN(x) {
			values[i] = x
		}
	}
	return values, nil
}

// checkScales asks about a scale that a heading names and that was not applied,
// if the leverage is possible only with it.
func (d *Data) checkScales() error {
	last := d.Books.Rows[len(d.Books.Rows)-1]
	equity, liabilities, settings := last.Equity, last.Liabilities, []string(nil)
	var named *table.Column
	var choices []calc.Message
	for _, c := range d.Table.Columns() {
		if !c.Unscaled() {
			continue
		}
		switch factor := math.Pow10(c.Scale.Power); {
		case c.Key == "liabilities":
			liabilities *= factor
		case c.Key == "equity" || c.Key == "shares" && d.Shares != nil:
			equity *= factor
		default:
			continue
		}
		named, settings = c, append(settings, c.Key+"="+c.UnitName())
		choices = append(choices, calc.Messagef("“%s” beside %s", c.UnitName(), c.Name()))
	}
	if leverage.OneUnit(last.Equity, last.Liabilities) || !leverage.OneUnit(equity, liabilities) {
		return nil
	}
	facts := fmt.Sprintf("%s is in %s, and as they stand equity is %s and the liabilities are %s",
		d.Table.Heading(named), named.UnitName(), number.Display(last.Equity, 3), number.Display(last.Liabilities, 3))
	return calc.NewRefusal(calc.KeyUnits, "", "must be %s if the other amounts are in ones: %s", strings.Join(settings, ","), facts).
		OnPage(calc.Say("the amounts"), "seem to be in different units: %s. If the other amounts are in ones, choose %s in the file's preview",
			facts, calc.JoinMessages(choices, " and "))
}

// checkRows refuses rates and sizes that no fit could make sense of, and warns of doubtful ones.
func (d *Data) checkRows(allowed calc.Range) error {
	rows, highest, unchanged := d.Books.Rows, 0.0, 0
	for i, row := range rows {
		if i > 0 && row.Equity == rows[i-1].Equity {
			unchanged++
		}
		if highest = max(highest, row.Rate); !allowed.Contains(row.Rate) {
			return d.refuseRate(i, allowed)
		}
		discounted := row.Liabilities * math.Exp(-row.Rate*d.Books.Maturity)
		if ratio := row.Equity / discounted; tie.Below(ratio, 1e-7) || ratio > 1e100 || max(row.Equity, row.Liabilities) > 1e100 {
			return calc.Refuse("liabilities", "cannot be compared with the equity of %s on %s: discounted, they are %s; check that both are in the same unit",
				number.Display(row.Equity, 3), d.When(i), number.Display(min(discounted, math.MaxFloat64), 3))
		}
	}
	if steps := len(rows) - 1; 2*unchanged > steps {
		d.notef(true, "Equity does not change in %d of %d steps. Check that it is a market value, not a book value, and that the shares are traded.", unchanged, steps)
	}
	if c := d.Table.Column("rate"); c != nil && highest > 0.2 && c.Scale.Power == 0 {
		d.notef(true, "The file's rate reaches %s a year. If its rates are percentages, %s.", calc.Percent.Brief(highest), c.SetPercent())
	}
	return nil
}

func (d *Data) refuseRate(row int, allowed calc.Range) error {
	reading := fmt.Sprintf("reads as %s, outside %s to %s", calc.Percent.Brief(d.Books.Rows[row].Rate), calc.Percent.Brief(allowed.Min), calc.Percent.Brief(allowed.Max))
	return calc.NewRefusal(calc.KeyUnits, "", "must be rate=%% if the file's rates are percentages: on %s the rate %s", d.When(row), reading).
		OnPage(calc.Messagef("the rate on %s", d.When(row)), "%s. If the file's rates are percentages, %s", reading, d.Table.Role("rate").SetPercent())
}

// setTimes gives the rows their times in years. Dated rows are evenly spaced,
// as trading days are, whatever weekends lie between them.
func (d *Data) setTimes(in calc.Values) {
	rows, gaps := d.Books.Rows, series.Gaps(d.Stamps)
	usual := series.Median(gaps)
	if d.Table.Column("time") != nil {
		for i := range rows {
			rows[i].Time = d.Stamps[i]
		}
		if usual >= 1 {
			d.notef(true, "The file's times are read as years, so its rows are %s apart. If they count days, divide them by 252.", calc.Years.Brief(usual))
		}
		return
	}
	shown := in.Float("periods_per_year")
	if d.Dated() {
		shown = series.RowsPerYear(d.Stamps)
	} else {
		d.notef(true, "The file has no dates, so its rows are read in their order, the oldest first. If the newest is first, the results are for the wrong end.")
	}
	perYear := in.Or("periods_per_year", shown)
	for i := range rows {
		rows[i].Time = float64(i) / perYear
	}
	d.Spacing = fmt.Sprintf(", at %s rows a year", calc.Plain.Brief(perYear))
	if perYear > 1.5*shown || shown > 1.5*perYear {
		d.notef(true, "The dates show about %s rows a year, not %s.", calc.Plain.Brief(shown), calc.Plain.Brief(perYear))
	}
	if longest := slices.Max(gaps); longest > max(10, 2.5*usual) {
		i := slices.Index(gaps, longest)
		d.notef(true, "No row lies between %s and %s. The fit takes that gap as one step, which overstates the volatility.", d.When(i), d.When(i+1))
	}
}
