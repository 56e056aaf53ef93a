package prices

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/source"
	"bankrisk/models/history"
)

// Data is the chosen rows of a file, oldest first.
type Data struct {
	Table  *Table
	Books  history.Books // without their times, which each Window has for itself
	Stamps []float64     // of each row: its date in days, its time, or its number
	Shares []float64     // nil if the file gives the equity
	Notes  []calc.Note

	Overridden []string // the inputs of which the file takes the place

	days, calendar []int   // of dated rows; and those on which any bank of the file has a price
	perYear        float64 // if the user gives it
}

// Dated reports whether the Stamps are dates.
func (d *Data) Dated() bool { return d.Table.Clock == layout.Dates }

// When names the time of a row.
func (d *Data) When(row int) string { return d.Table.format(d.Stamps[row]) }

func (d *Data) notef(warning bool, format string, args ...any) {
	note := calc.NewNote(format, args...)
	note.Warning = warning
	d.Notes = append(d.Notes, note)
}

// Read returns the series of a file. The values in example complete its example, and never a user's file.
func Read(from File, in calc.Values, example map[string]float64) (*Data, error) {
	t, err := from.Read(in)
	if err != nil {
		return nil, err
	}
	b, err := calc.Remember(from.Upload(in), "bank", fmt.Sprintf("%p %s", t, in.Text("bank")), func() (*bank, error) {
		b := &bank{table: t, held: map[vocabulary.Item][]float64{}} // which keeps t's address, the key, from being used again
		return b, b.gather(in.Text("bank"))
	})
	if err != nil {
		return nil, err
	}
	if !source.IsExample(in) {
		example = nil
	}
	d := &Data{Table: t, Stamps: b.stamps, Notes: slices.Clone(b.notes), calendar: t.Days, perYear: in.Or("periods_per_year", 0)}
	d.Books.Maturity = in.Float("maturity")
	if err := d.fill(in, b, example); err != nil {
		return nil, err
	}
	if err := d.cut(in); err != nil {
		return nil, err
	}
	d.days = make([]int, len(d.Stamps))
	for i, stamp := range d.Stamps {
		d.days[i] = int(stamp)
	}
	if err := d.checkScales(); err != nil {
		return nil, err
	}
	return d, d.checkRows(in.Calculator().Input("rate").Range)
}

// fill sets the rows of the series, less those before the first balance sheet.
func (d *Data) fill(in calc.Values, b *bank, example map[string]float64) error {
	const totalAssets = vocabulary.TotalAssets
	items := []vocabulary.Item{vocabulary.Shares, vocabulary.Rate, vocabulary.Liabilities}
	if d.Table.valueItem() == vocabulary.Equity {
		items, d.Overridden = items[1:], append(d.Overridden, "shares")
		if in.Has("shares") {
			d.notef(false, "The file gives the equity, so the number of shares is not used.")
		}
	}
	if in.Text("steps") == "scale" {
		if items = append(items, totalAssets); b.held[totalAssets] == nil {
			return calc.Refuse("steps", "needs a column %s in the file; without one, choose %s", finding.ItemName(totalAssets), calc.InputValue("steps", "hold"))
		}
	}
	if strings.Contains(strings.ToLower(d.Table.tally(d.Table.valueItem()).Label), "adj") {
		d.notef(false, "Prices that are adjusted for dividends understate the equity of earlier dates.")
	}
	columns, start := map[vocabulary.Item][]float64{totalAssets: b.held[totalAssets]}, 0
	for _, item := range items {
		if item != totalAssets {
			var err error
			if columns[item], err = d.column(in, item, b.held[item], example); err != nil {
				return err
			}
		}
		switch first := slices.IndexFunc(columns[item], func(x float64) bool { return !math.IsNaN(x) }); {
		case first < 0 && item == totalAssets:
			return calc.Refuse("steps", "needs %s, but no usable row of the file has them; choose %s", finding.ItemName(item), calc.InputValue("steps", "hold"))
		case first < 0:
			return calc.Refuse(item.Key(), "must be given, as no usable row of the file has it")
		case first > start:
			start = first
			d.notef(true, "The rows before %s are left out (%d), as they have no %s.", d.When(first), first, finding.ItemName(item))
		}
	}
	liabilities, rates := columns[vocabulary.Liabilities], columns[vocabulary.Rate]
	d.Shares, d.Books.TotalAssets, d.Books.Rows = columns[vocabulary.Shares], columns[totalAssets], make([]history.Observation, len(b.values))
	for i, equity := range b.values {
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
func (d *Data) column(in calc.Values, item vocabulary.Item, inFile []float64, example map[string]float64) ([]float64, error) {
	key := item.Key()
	entered := in.Or(key, math.NaN())
	switch {
	case inFile != nil && !math.IsNaN(inFile[0]):
		d.Overridden = append(d.Overridden, key)
		if in.Has(key) {
			setNone := calc.Either("set columns to "+key+"=none", calc.Messagef("choose “No column” for %s in the file's preview", finding.ItemName(item)))
			d.notef(true, "The file's column gives %s, so the value entered is not used. To use it, %s.", calc.InputName(key), setNone)
		}
		return inFile, nil
	case inFile != nil || in.Has(key):
	case example != nil:
		entered = example[key]
	default:
		var why calc.Message
		for _, f := range d.Table.Findings {
			if f.Kind == finding.ItemNotUsed && roleOf(f.Item) == item {
				why = calc.Messagef(". %s", f.Sentences().WithoutStop())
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
	if rates := d.Table.tally(vocabulary.Rate); rates != nil && highest > 0.2 && rates.Unit.Power == 0 {
		d.notef(true, "The file's rate reaches %s a year. If its rates are percentages, %s.", calc.Percent.Brief(highest), finding.SetPercent)
	}
	return nil
}

func (d *Data) refuseRate(row int, allowed calc.Range) error {
	reading := fmt.Sprintf("reads as %s, outside %s to %s", calc.Percent.Brief(d.Books.Rows[row].Rate), calc.Percent.Brief(allowed.Min), calc.Percent.Brief(allowed.Max))
	return calc.NewRefusal(calc.KeyUnits, "", "must be rate=%% if the file's rates are percentages: on %s the rate %s", d.When(row), reading).
		OnPage(calc.Messagef("the rate on %s", d.When(row)), "%s. If the file's rates are percentages, %s", reading, finding.SetPercent)
}
