package panel

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/internal/state/wire"
	"bankrisk/models/catalog/internal/plausible"
)

// common is what every bank's rows need of the files.
type common struct {
	Calendar []int // all dates of the price files
	PerYear  float64
	Rates    []byte   // packed rows
	Powers   [2][]int // of ten, by which each quantity of the prices, and of the accounts, is multiplied

	rates []row `wire:"-"` // Rates, unpacked
}

// files is the scanned files of one input, as one.
type files struct {
	groups []calc.Group // by name
	days   []int
	has    [quantities]bool
	scales [quantities]table.Scale
	named  bool // they have a column of names
}

func gather(scanned []calc.Scanned, key string) (f files, err error) {
	groups := map[string]calc.Group{}
	for _, file := range scanned {
		if file.Key != key {
			continue
		}
		var s settings
		if err := wire.Read(file.Settings, &s); err != nil {
			return f, err
		}
		for q := range quantities {
			if s.Has[q] {
				f.has[q], f.scales[q] = true, cmp.Or(f.scales[q], s.Scales[q])
			}
		}
		for _, g := range file.Groups {
			if old, ok := groups[g.Name]; ok {
				g.Rows, g.Aliases, g.Sample = slices.Concat(old.Rows, g.Rows), slices.Concat(old.Aliases, g.Aliases), old.Sample
			}
			groups[g.Name] = g
		}
		f.days, f.named = append(f.days, file.Days...), f.named || !strings.Contains(s.Options.Columns, "bank=none")
	}
	slices.Sort(f.days)
	// Numbers come first, in their own order.
	size := func(g calc.Group) int {
		return cmp.Or(min(len(strings.Trim(g.Name, "0123456789")), 1)*math.MaxInt32, len(g.Name))
	}
	f.groups = slices.SortedFunc(maps.Values(groups), func(a, b calc.Group) int { return cmp.Or(size(a)-size(b), strings.Compare(a.Name, b.Name)) })
	f.days = slices.Compact(f.days)
	return f, nil
}

func join(in calc.Values, scanned []calc.Scanned) (joined calc.Joined, err error) {
	var all [3]files
	for i, key := range []string{pricesKey, accountsKey, ratesKey} {
		if all[i], err = gather(scanned, key); err != nil {
			return joined, err
		}
	}
	prices, accounts, rates := all[0], all[1], all[2]
	if len(prices.days) < 2 {
		return joined, calc.Refuse(pricesKey, "must have rows on at least two dates")
	}
	if err := checkColumns(in, func(q int) bool { return prices.has[q] || accounts.has[q] || rates.has[q] }); err != nil {
		return joined, err
	}
	c := common{Calendar: prices.days}
	days := make([]float64, len(c.Calendar))
	for i, day := range c.Calendar {
		days[i] = float64(day)
	}
	shown := series.RowsPerYear(days)
	c.PerYear = in.Or("periods_per_year", shown)
	joined.Notes = []calc.Note{{Text: fmt.Sprintf("The calendar has %d dates, at %s a year.", len(days), calc.Plain.Brief(c.PerYear))}}
	if c.PerYear > 1.5*shown || shown > 1.5*c.PerYear {
		joined.Notes = append(joined.Notes, calc.Note{Warning: true, Text: "The dates show about " + calc.Plain.Brief(shown) + " a year."})
	}
	if most := (in.Float("window") + 1) * shown / 12; most < in.Float("min_rows") {
		return joined, calc.Refuse("min_rows", "is more than a %d-month window can have, at about %s dates a year; lower it%s",
			in.Int("window"), calc.Plain.Brief(shown), widenWindow)
	}
	for _, g := range rates.groups {
		c.Rates = append(c.Rates, g.Rows...)
	}
	joined.Groups = prices.groups
	for i := range joined.Groups {
		joined.Groups[i].Label = label(joined.Groups[i])
	}
	if accounts.groups != nil {
		if err := match(in, &joined, accounts.groups, accounts.named); err != nil {
			return joined, err
		}
	}
	if err := c.settleUnits(in, &joined, prices, accounts); err != nil {
		return joined, err
	}
	for i, g := range joined.Groups {
		joined.Groups[i] = calc.Group{Name: g.Name, Label: g.Label, Extra: g.Extra}
	}
	joined.Method = method(in, c, len(joined.Groups), prices.has[totalAssets] || accounts.has[totalAssets], prices.has[market] || rates.has[market])
	joined.Shared, err = wire.Append(nil, &c)
	return joined, err
}

// checkColumns refuses files that together lack something which every row needs.
func checkColumns(in calc.Values, have func(quantity int) bool) error {
	debts := 0
	for q := liabilities; q <= otherDebt; q++ {
		if have(q) {
			debts++
		}
	}
	parts, point := have(shortDebt) && have(longDebt), in.Text("default_point")
	switch {
	case debts == 0:
		return calc.Refuse(accountsKey, "must give the banks' liabilities, which no file has a column for; deposits belong in them, so “total debt” will not do")
	case point == "liabilities" && !have(liabilities) && debts < 3, point == "kmv" && !parts && debts < 3, point == "cri" && debts < 3:
		return calc.NewRefusal("default_point", "", "needs columns that the files lack: liabilities needs that column, kmv needs short_debt and long_debt, "+
			"and cri those and liabilities or other_liabilities").OnPage(nil, "needs %s, and the files lack that. Choose the columns in the files' previews, or choose another default point", pointNeeds(point))
	case !have(equity) && !have(shares):
		return calc.Refuse(accountsKey, "must give the number of shares, as the prices have neither that nor market values")
	case !have(rate) && !in.Has("rate"):
		return calc.Refuse("rate", "must be given, as no file has a riskless rate; or load one, such as FRED's DGS1")
	case in.Text("steps") == "scale" && !have(totalAssets):
		return calc.Refuse("steps", "needs a column %s; without one, choose %s", roleName(totalAssets), calc.InputValue("steps", "hold"))
	}
	return nil
}

// pointNeeds names the columns that a default point needs.
func pointNeeds(point string) calc.Message {
	switch point {
	case "kmv":
		return calc.Messagef("a column each for %s and %s", roleName(shortDebt), roleName(longDebt))
	case "cri":
		return calc.Messagef("a column each for %s and %s, with one for %s or %s", roleName(shortDebt), roleName(longDebt), roleName(liabilities), roleName(otherDebt))
	}
	return calc.Messagef("a column for %s", roleName(liabilities))
}

// settleUnits puts equity and accounts in one unit, and checks that by the banks' leverage.
// The files were read with all stated scales converted to ones.
func (c *common) settleUnits(in calc.Values, joined *calc.Joined, sources ...files) error {
	var stated []int
	var unstated []int
	byUser := false
	for i, f := range sources {
		c.Powers[i] = make([]int, quantities)
		for q := range rate {
			if scale := f.scales[q]; q != price && f.has[q] && scale.By != "" {
				stated, byUser = append(stated, scale.Power), byUser || scale.By == table.ByUser
			} else if q != price && f.has[q] && !slices.Contains(unstated, q) {
				unstated = append(unstated, q)
			}
		}
	}
	slices.Sort(stated)
	stated = slices.Compact(stated)
	// keep leaves all amounts in the one scale that is stated.
	keep := func(power int) {
		for i, f := range sources {
			for q := range rate {
				if q != price && f.scales[q].By != "" {
					c.Powers[i][q] = -power
				}
			}
		}
	}
	scale, doubtful := calc.Say("Amounts are as the files have them."), false
	oneScale := len(stated) == 1 && stated[0] != 0 && !byUser
	switch ratio := c.typicalRatio(joined.Groups); {
	case oneScale && unstated == nil:
		keep(stated[0])
		scale = calc.Messagef("Amounts are in %s, as the files have them.", vocabulary.ScaleName(stated[0]))
	case oneScale && !plausible.OneUnit(ratio, 1):
		keep(stated[0])
		var names []calc.Message
		for _, q := range unstated {
			names = append(names, roleName(q))
		}
		scale = calc.Messagef("Amounts are in %s. No scale is named for %s, but only in that one are the banks' equity and debt comparable.",
			vocabulary.ScaleName(stated[0]), calc.JoinMessages(names, " and "))
		doubtful = true
	case len(stated) > 1 || len(stated) == 1 && stated[0] != 0:
		scale = calc.Say("Amounts are converted to ones.")
	}
	leverage := ""
	switch ratio := c.typicalRatio(joined.Groups); {
	case !has(ratio):
	case plausible.OneUnit(ratio, 1):
		leverage = " At its start, the median bank's equity is " + calc.Percent.Brief(number.Round(ratio, 2)) + " of its debt."
	case !byUser:
		return refuseScales(in, ratio)
	default:
		leverage, doubtful = " The median bank's equity is "+number.Display(ratio, 2)+" times its debt: check the units.", true
	}
	if !isExample(in) {
		note := calc.NewNote("%s%s", scale, leverage)
		note.Warning = doubtful
		joined.Notes = append(joined.Notes, note)
	}
	return nil
}

// refuseScales asks for the units of files in which the median bank has an impossible ratio of equity to debt.
func refuseScales(in calc.Values, ratio float64) error {
	facts := "the median bank's equity is " + number.Display(ratio, 2) + " times its debt, which no going bank has"
	var ofWide calc.Message
	if in.Text("wide") == "equity" { // the preview has no chooser for the banks' own columns
		ofWide = calc.Advise(". For the banks' market values, type the unit under %s, as in %s", calc.InputName(calc.KeyUnits), calc.InputValue(calc.KeyUnits, "equity=millions"))
	}
	return calc.NewRefusal(calc.KeyUnits, "", "must give the scales of equity and accounts, as in equity=millions,liabilities=thousands (or shares=thousands): "+
		"as the files stand, %s. If that is right, set equity=ones", facts).
		OnPage(calc.Say("the files' amounts"), "seem to be in different units: %s. In the files' previews, choose the unit beside each amount and beside the number of shares. "+
			"If the numbers are right as they are, choose “ones”%s", facts, ofWide)
}

// typicalRatio returns the median over the banks of their first equity over the debt nearest in time; NaN if none has both.
func (c *common) typicalRatio(banks []calc.Group) float64 {
	var ratios []float64
	for _, g := range banks {
		sample, accounts := c.scaled(0, unpack(g.Sample, laterWins)), c.scaled(1, unpack(g.Extra, laterWins))
		v, day := none, 0
		for _, r := range slices.Backward(sample) {
			r.fill(&v)
			v, day = r.values, r.day
		}
		slices.SortStableFunc(accounts, func(a, b row) int { return cmp.Compare(max(a.day-day, day-a.day), max(b.day-day, day-b.day)) })
		for _, r := range accounts {
			v.fill(&r.values)
		}
		v.complete()
		if !has(v[liabilities]) {
			v[liabilities] = v[shortDebt] + v[longDebt]
		}
		if ratio := v[equity] / v[liabilities]; ratio > 0 && !math.IsInf(ratio, 0) {
			ratios = append(ratios, ratio)
		}
	}
	return series.Median(ratios)
}

// scaled puts the rows of the prices (0) or of the accounts (1) in the common unit.
func (c *common) scaled(source int, rows []row) []row {
	for q, power := range c.Powers[source] {
		for i := 0; i < len(rows) && power != 0; i++ {
			rows[i].values[q] /= math.Pow10(-power)
		}
	}
	return rows
}
