package panel

import (
	"fmt"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/state/wire"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/prices"
)

// The items that a row may have.
const (
	equity      = vocabulary.Equity
	price       = vocabulary.Close
	shares      = vocabulary.Shares
	liabilities = vocabulary.Liabilities
	shortDebt   = vocabulary.ShortDebt
	longDebt    = vocabulary.LongDebt
	otherDebt   = vocabulary.OtherLiabilities
	totalAssets = vocabulary.TotalAssets
	rate        = vocabulary.Rate
	market      = vocabulary.Market
)

// common is what every bank's rows need of the files.
type common struct {
	dataset.Common
	rates   dataset.Rates
	market  []observe.Observation
	timings timings
}

func commonOf(shared *calc.Upload) (*common, error) {
	return calc.Remember(shared, "common", "", func() (*common, error) {
		c := &common{}
		err := wire.Read(shared.Bytes, &c.Common)
		c.rates = dataset.NewRates(c.Rates.Sorted())
		c.market = slices.Collect(c.Market.All())
		return c, err
	})
}

func prepare(in calc.Values, c dataset.Common) (plan study.Plan, err error) {
	if len(c.Days) < 2 {
		return plan, calc.Refuse(pricesKey, "must have rows on at least two dates")
	}
	if err := checkItems(in, c); err != nil {
		return plan, err
	}
	shown := calendar.Frequency(c.Days)
	perYear := in.Or("periods_per_year", shown)
	plan.Notes = []calc.Note{{Text: fmt.Sprintf("The calendar has %d dates, at %s a year.", len(c.Days), calc.Plain.Brief(perYear))}}
	if perYear > 1.5*shown || shown > 1.5*perYear {
		plan.Notes = append(plan.Notes, calc.Note{Warning: true, Text: "The files have about " + calc.Plain.Brief(shown) + " dates a year."})
	}
	if !in.Has("periods_per_year") && !isExample(in) {
		plan.Notes = append(plan.Notes, prices.HolidayNotes(c.Days)...)
	}
	if most := (in.Float("window") + 1) * shown / 12; most < in.Float("min_rows") {
		return plan, calc.Refuse("min_rows", "is more than a %d-month window can have, at about %s dates a year; lower it%s",
			in.Int("window"), calc.Plain.Brief(shown), widenWindow)
	}
	plan.Notes = append(plan.Notes, rateNotes(in, c)...)
	plan.Method = method(in, c, perYear)
	plan.Shared, err = wire.Append(nil, &c)
	return plan, err
}

// rateNotes warns of dates with prices that the rates of all banks do not cover.
func rateNotes(in calc.Values, c dataset.Common) []calc.Note {
	on := dataset.NewRates(c.Rates.Sorted()).On()
	lacking := slices.DeleteFunc(slices.Clone(c.Days), func(day int) bool {
		_, holds := on(day)
		return holds
	})
	if c.Rates.Count == 0 || len(lacking) == 0 {
		return nil
	}
	outcome := calc.Messagef("Rows without a rate do not count; to use them, give %s", calc.InputName("rate"))
	if in.Has("rate") {
		outcome = calc.Messagef("A window with such a date takes %s throughout", calc.InputName("rate"))
	}
	return []calc.Note{calc.NewWarning("The rates run from %s to %s, and do not cover %d of the dates with prices, first %s. %s.",
		calendar.Format(c.Rates.First), calendar.Format(c.Rates.Last), len(lacking), calendar.Format(lacking[0]), outcome)}
}

// checkItems refuses files that together lack something which every row needs.
func checkItems(in calc.Values, c dataset.Common) error {
	has, debts := c.Has, 0
	has[liabilities] = has[liabilities] || c.Derived
	for item := liabilities; item <= otherDebt; item++ {
		if has[item] {
			debts++
		}
	}
	point := in.Text("default_point")
	givesAll := debts >= 3 // of the liabilities and their three parts, any three give the fourth
	givesPoint := givesAll || point == "liabilities" && has[liabilities] || point == "kmv" && has[shortDebt] && has[longDebt]
	switch {
	case debts == 0:
		const deposits = "deposits belong in them, so “total debt” will not do if it is under half of the total assets"
		return calc.NewRefusal(accountsKey, "", "must give the banks' liabilities, which no table has; %s", deposits).
			OnPage(calc.Say("no table"), "has the banks' liabilities; %s. Add a file, or choose the right row or column in one of the tables", deposits)
	case !givesPoint:
		return calc.NewRefusal("default_point", "", "needs columns that the files lack. The choice liabilities needs the column liabilities, and kmv needs short_debt and long_debt. "+
			"The choice cri needs both of these, and also liabilities or other_liabilities").OnPage(nil, "needs %s, which the tables lack. Choose the right rows or columns in the tables%s", pointNeeds(point), otherPoint(has))
	case !has[equity] && !has[shares]:
		return calc.NewRefusal(accountsKey, "", "must give the number of shares, as the files of prices have no number of shares and no market values").
			OnPage(calc.Say("no table"), "has the number of shares, which closing prices need. Add a file, or choose the right row or column in one of the tables")
	case !has[rate] && !in.Has("rate"):
		return calc.Refuse("rate", "must be given, as no file has a riskless rate; or load one, such as FRED's DGS1")
	case in.Text("steps") == "scale" && !has[totalAssets]:
		return calc.Refuse("steps", "needs a column %s; without one, choose %s", finding.ItemName(totalAssets), calc.InputValue("steps", "hold"))
	}
	return nil
}

// pointNeeds names the items that a default point needs.
func pointNeeds(point string) calc.Message {
	name := finding.ItemName
	switch point {
	case "kmv":
		return calc.Messagef("%s and %s", name(shortDebt), name(longDebt))
	case "cri":
		return calc.Messagef("%s and %s, with %s or %s", name(shortDebt), name(longDebt), name(liabilities), name(otherDebt))
	}
	return name(liabilities)
}

// otherPoint offers a default point for which the tables have what is needed, if there is one.
func otherPoint(has dataset.Items) calc.Message {
	switch {
	case has[liabilities]:
		return calc.Messagef(", or choose %s", calc.InputValue("default_point", "liabilities"))
	case has[shortDebt] && has[longDebt]:
		return calc.Messagef(", or choose %s", calc.InputValue("default_point", "kmv"))
	}
	return nil
}
