package batch

import (
	"errors"
	"fmt"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// roles returns a role for each input, and for each entry that a list has. The table adds those of further entries.
func roles(base calc.Values, given []string) []table.Role {
	var all, entries []table.Role
	for _, in := range base.Calculator().Inputs {
		if in.Use != calc.ForModel {
			continue
		}
		role := roleOf(base, in)
		role.Entered = slices.Contains(given, in.Key)
		all = append(all, role)
		if in.Kind == calc.List {
			for i := range base.Column(in.Key) {
				entries = append(entries, role.Entry(i))
			}
		}
	}
	return append(all, entries...)
}

// formerLabels holds the labels that inputs and their options had in an earlier release. A user's file may have one in a heading or a cell.
var formerLabels = map[string]string{
	"vasicek loss":                "Loss to look up",
	"z-spread compounding":        "Curve and spread compound",
	"z-spread curve_frequency":    "Coupons of the par bonds",
	"bond-market curve_frequency": "Coupons of the par bonds",
	"bond-market compounding":     "Curve and spread compound",
	"bubble-bank curve_pd":        "Your own curve",
	"bond-market tenors":          "Its tenors",
	"bond-market regress":         "Class to regress",
	"price-history steps=auto":    "As suits the file",
	"z-spread curve_kind=auto":    "Zero if typed, par from a table",
	"bond-market curve_kind=auto": "Zero if typed, par from a table",
	"cohort-fit raise_vol":        "Raise it if no fit exists",
}

// roleOf describes the column that would give an input.
func roleOf(base calc.Values, in calc.Input) table.Role {
	role := table.Role{
		Key:       in.Key,
		Label:     in.Label,
		Headings:  formerLabels[base.Calculator().ID+" "+in.Key],
		Unit:      in.Unit,
		Magnitude: in.Magnitude,
		InsteadOf: in.InsteadOf,
		Range:     in.Range,
		Usual:     in.Slider.Max,
	}
	if hasUsualMeaning(base.Calculator(), in) {
		role.Quantity = in.Key
	}
	if in.Kind != calc.Number {
		role.Kind = table.Text
	}
	if in.Unit == calc.Date {
		role.Kind = table.Date
	}
	if in.Beside != "" && !base.Has(in.Beside) {
		role.Beside = in.Beside
	}
	if in.Kind == calc.List {
		role.Entries = in.MaxLen
	}
	return role
}

// hasUsualMeaning reports whether the vocabulary's headings for an input's key name that input.
func hasUsualMeaning(c *calc.Calculator, in calc.Input) bool {
	if in.Kind == calc.List || in.Key == "bank" {
		return false
	}
	if in.Key == "vol" && c.Input("equity_vol") != nil {
		return false // a plain "volatility" is then the equity's
	}
	// The same key may mean something else: bail-in's equity is a share of the assets.
	isMoney := in.Unit == calc.Money
	return vocabulary.Find(in.Key).Money == isMoney
}

// reading is all that takes a pass through the file's rows.
type reading struct {
	table  *table.Table      // not nil even with a refusal
	named  map[int]*namedRow // the rows that are called a total
	sums   []int             // see findUnnamedSums
	marked []string          // see findMarkedSwitches
}

// read returns the reading of an upload, which the upload remembers.
func read(base calc.Values, file *calc.Upload, options Options) (reading, error) {
	given := base.EnteredKeys()
	wanted := roles(base, given)
	if options.DateOrder == "" && base.Calculator().Input(calc.KeyDateOrder) != nil {
		options.DateOrder = base.Text(calc.KeyDateOrder)
	}
	keys := make([]string, len(wanted))
	for i := range wanted {
		keys[i] = wanted[i].Key + " " + wanted[i].Beside
	}
	c := base.Calculator()
	memoKey := fmt.Sprintf("%s %q %q %q", c.ID, keys, options.Options, given) // all that the reading depends on
	return calc.Remember(file, "batch", memoKey, func() (reading, error) {
		t, err := table.Read(file.Bytes, wanted, options.Options)
		if err == nil {
			leaveOutStrayEntries(base, t)
			leaveOutFalseSwitches(c, t)
			doubtUnpaired(c, t)
			err = t.Explain(checkColumns(c, t, given), needs(c))
		}
		if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
			value := file.Name
			if option := options.Fields()[refusal.Key]; option != nil {
				value = *option
			}
			err = refusal.Of(refusal.Key, value)
		}
		if err != nil {
			return reading{table: t}, err
		}
		totals := findTotals(c, t)
		return reading{table: t, named: totals.named, sums: totals.findUnnamedSums(), marked: findMarkedSwitches(c, t)}, nil
	})
}

// Keys returns the inputs that a batch's file usually has.
func Keys(c *calc.Calculator) (keys []string) {
	for _, in := range c.Inputs {
		isFreeText := in.Kind == calc.Text && in.Unit != calc.Date
		if !isFreeText && !in.Rare && in.Use == calc.ForModel {
			keys = append(keys, in.Key)
		}
	}
	return keys
}

// needs says what a batch's file must hold.
func needs(c *calc.Calculator) calc.Message {
	const most = 6
	keys := Keys(c)
	var names []calc.Message
	for _, key := range keys[:min(len(keys), most)] {
		names = append(names, calc.InputName(key))
	}
	return calc.Messagef("a batch %sneeds a row for each case, with columns such as %s",
		calc.Either("of "+c.ID+" ", nil), calc.Either(calc.Quoted(keys, most), calc.JoinMessages(names, ", ")))
}
