package panel

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/state/wire"
	"bankrisk/models/catalog/internal/prices"
)

// settings are what a file's start settles for all of it.
type settings struct {
	Options table.Options
	Wide    string // the role of the banks' columns, if each has one
	Unit    string // of those
	Chosen  bool   // the user chose the column of names, so no other counts
	Scales  []table.Scale
	Has     []bool // for each quantity, like Scales
}

var needs = map[string]calc.Message{
	pricesKey: calc.Messagef("the prices need a date, and a market value%s or closing price%s%s", table.KeyHint("equity"), table.KeyHint("close"),
		calc.Advise("; if each bank has a column, set %s to %s or %s", calc.InputName("wide"), calc.InputValue("wide", "equity"), calc.InputValue("wide", "close"))),
	accountsKey: calc.Messagef("the accounts need a bank, a date, and %s or %s and %s", roleName(liabilities), roleName(shortDebt), roleName(longDebt)),
	ratesKey:    calc.Say("the rates need a date, and a rate or a market index"),
}

// roles returns the columns of a file for an input.
func roles(in calc.Values, key string, wide bool) []table.Role {
	amount := func(q int) table.Role {
		return table.Role{Key: keys[q], Label: roleLabels[q], Quantity: keys[q], Unit: calc.Money}
	}
	all := []table.Role{{Key: "date", Label: "Date", Quantity: "date", Kind: table.Date, Required: true}}
	rates := []table.Role{
		{Key: "rate", Label: roleLabels[rate], Quantity: "rate", Unit: calc.Percent, Range: in.Calculator().Input("rate").Range},
		{Key: "market", Label: roleLabels[market], Quantity: "market", Positive: true},
	}
	switch {
	case key == ratesKey:
		rates[0].Sought, rates[1].Quantity = true, "index_file"
		return append(all, rates...)
	case wide: // "RF" and "R" are tickers
		rates[0].Quantity, rates[1].Quantity = "", ""
		return append(all, rates...)
	}
	all = append(all, table.Role{Key: "bank", Label: "Bank", Quantity: "bank", Kind: table.Text})
	if key == pricesKey {
		value, closing := amount(equity), amount(price)
		value.Positive, closing.Positive, closing.Required, closing.PerShare, closing.InsteadOf = true, true, true, true, "equity"
		all = append(append(all, value, closing), rates...)
	}
	total, assets := amount(liabilities), amount(totalAssets)
	total.Entered, assets.Positive = true, true // "total debt" is no bank's liabilities
	return append(all, total, amount(shortDebt), amount(longDebt), amount(otherDebt), assets,
		table.Role{Key: "shares", Label: roleLabels[shares], Quantity: "shares", Unit: calc.Count, Positive: true})
}

// home returns the file to which a role belongs, unless an option names another.
func home(in calc.Values, role string) string {
	switch q := slices.Index(keys[:], role); {
	case q >= rate && in.Has(ratesKey):
		return ratesKey
	case q >= shares && q < rate && in.Has(accountsKey):
		return accountsKey
	}
	return pricesKey
}

// entries returns those of the option columns or units that concern a file, such as
// "bank=tic" of "close=PRC,accounts.bank=tic". A unit holds in any file that has its column.
func entries(in calc.Values, option, key string, wanted []table.Role) (own []string, err error) {
	mine := false
	for entry := range strings.FieldsFuncSeq(in.Text(option), func(r rune) bool { return r == ',' }) {
		name, value, isPair := strings.Cut(entry, "=")
		if !isPair && mine { // a heading with a comma in it
			own[len(own)-1] += "," + entry
			continue
		}
		file, role, named := strings.Cut(strings.ToLower(strings.TrimSpace(name)), ".")
		if !named {
			if file, role = home(in, file), file; option == calc.KeyUnits {
				file = key
			}
		}
		known := append(keys[:], "date", "bank")
		if needs[file] == nil || !slices.Contains(known, role) {
			return nil, refuseRole(option, name, known)
		}
		if mine = file == key && (wanted == nil || slices.ContainsFunc(wanted, func(r table.Role) bool { return r.Key == role })); mine {
			own = append(own, role+"="+value)
		}
	}
	return own, nil
}

// refuseRole refuses a name that the user typed in the option columns or units.
func refuseRole(option, name string, known []string) error {
	typed := make([]calc.Message, len(known))
	for i, role := range known {
		typed[i] = calc.InputValue(option, role)
	}
	return calc.Refuse(option, "names %s, which is not read; it must be one of %s, after %s, %s or %s if need be", calc.InputValue(option, name), calc.JoinMessages(typed, ", "),
		calc.InputValue(option, pricesKey+"."), calc.InputValue(option, accountsKey+"."), calc.InputValue(option, ratesKey+"."))
}

// readHead reads a file's start. The options that all files share apply only where a file needs them.
func readHead(in calc.Values, head calc.Head, s *settings) (*table.Table, error) {
	wanted, given := roles(in, head.Key, s.Wide != ""), table.OptionsOf(in)
	columns, errColumns := entries(in, calc.KeyColumns, head.Key, wanted)
	units, errUnits := entries(in, calc.KeyUnits, head.Key, wanted)
	if errColumns != nil || errUnits != nil {
		return &table.Table{}, errors.Join(errColumns, errUnits)
	}
	all, _ := entries(in, calc.KeyUnits, head.Key, nil)
	for _, entry := range all {
		if unit, ok := strings.CutPrefix(entry, s.Wide+"="); ok {
			s.Unit = strings.TrimSpace(unit)
		}
	}
	s.Options = table.Options{Columns: strings.Join(columns, ","), Units: strings.Join(units, ",")}
	if !utf8.Valid(head.Text) {
		s.Options.Encoding = given.Encoding
	}
	for {
		t, err := table.ReadPart(head.Text, wanted, s.Options, 0)
		refusal, _ := errors.AsType[*calc.FieldError](err)
		if refusal == nil || refusal.Key != calc.KeyDateOrder && refusal.Key != calc.KeyDecimal || *s.Options.Fields()[refusal.Key] != "" {
			return t, err
		}
		*s.Options.Fields()[refusal.Key] = *given.Fields()[refusal.Key]
	}
}

func survey(in calc.Values, head calc.Head) calc.Layout {
	if isExample(in) {
		in = in.Calculator().Defaults() // options for the user's files do not apply
	}
	s := settings{Scales: make([]table.Scale, quantities), Has: make([]bool, quantities)}
	if head.Key == pricesKey && in.Text("wide") != "no" {
		s.Wide = in.Text("wide")
	}
	t, err := readHead(in, head, &s)
	if err == nil {
		err = check(t, head.Key, &s)
	} else if t.Lacks() {
		err = t.Explain(err, needs[head.Key])
		if head.Key == pricesKey && t.SeemsWide() {
			err = calc.Refuse("wide", "must be %s or %s, as the file seems to have a column for each of several firms: say whether they hold market values or prices",
				calc.InputValue("wide", "equity"), calc.InputValue("wide", "close"))
		}
	}
	layout := calc.Layout{Key: head.Key, Name: head.Name, Preview: t.Preview(head.Name, inFile(in, head.Key, head.Name, err))}
	if err != nil {
		return layout
	}
	layout.Header, layout.Notes = t.Above(head.Text), t.Remarks()
	if c := t.Column("bank"); c != nil {
		s.Chosen = c.Chosen()
	}
	for _, c := range t.Columns() {
		if q := slices.Index(keys[:], c.Key); q >= 0 {
			s.Has[q], s.Scales[q] = true, t.ScaleOf(c)
		}
	}
	s.Options = t.Settled(s.Options)
	layout.Settings, _ = wire.Append(nil, &s) // it holds no float
	return layout
}

// inFile makes a refusal say which file it is about.
func inFile(in calc.Values, key, name string, err error) error {
	refusal, ok := errors.AsType[*calc.FieldError](err)
	switch {
	case !ok:
		return err
	case refusal.Key == calc.KeyFile:
		return refusal.Of(key, name)
	}
	problem := fmt.Sprintf("for the %s in %s, it %s", key, calc.Quote(name), refusal.Problem)
	if refusal.Key == calc.KeyColumns && key != pricesKey {
		problem += ". Write " + key + ". before date or bank"
	}
	subject := refusal.Subject
	if subject == nil {
		subject = calc.InputName(refusal.Key)
	}
	return calc.NewRefusal(refusal.Key, in.Written(refusal.Key), "%s", problem).
		OnPage(calc.Messagef("for %s, %s", calc.Quote(name), subject), "%s", refusal.Message())
}

// check holds the columns against their content, and wants one that the file is there for.
func check(t *table.Table, key string, s *settings) error {
	if s.Wide != "" {
		for _, index := range t.Others() {
			c, _, err := t.ReadColumn(wideRole(s.Wide), index, s.Unit)
			if err == nil {
				err = prices.CheckSigns(t, c)
			}
			if err != nil {
				return err
			}
			q := slices.Index(keys[:], s.Wide)
			s.Has[q], s.Scales[q] = true, c.Scale
		}
		if t.Headed("close") != nil && t.Headed("other") != nil && len(t.Others()) < 12 && !slices.ContainsFunc(t.Header, func(h string) bool { return strings.Contains(h, "(") }) {
			return calc.Refuse("wide", "must be %s, as the columns are not banks: %s", calc.InputValue("wide", "no"), t.Headings())
		}
	}
	if c := t.Column("bank"); c != nil && !c.Chosen() && prices.NamesRows(t) {
		t.LeaveOut(c)
	}
	if err := prices.Check(t); err != nil {
		return err
	}
	if key != pricesKey && !slices.ContainsFunc(t.Columns(), func(c *table.Column) bool { return c.Kind == table.Number }) {
		return t.Explain(calc.Refuse(calc.KeyFile, "has none of the columns that are needed; it has %s", t.Headings()), needs[key])
	}
	return t.CheckWhole()
}

func wideRole(key string) table.Role {
	return table.Role{Key: key, Label: roleLabels[slices.Index(keys[:], key)], Quantity: key, Unit: calc.Money, PerShare: key == "close", Positive: true}
}

func isExample(in calc.Values) bool { return !in.Has(pricesKey) }
