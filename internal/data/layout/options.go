package layout

import (
	"path"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// Options are what the user says of all tables at once, in a calculator's inputs.
type Options struct {
	Columns, Units               []Entry
	DateOrder, Decimal, Encoding string          // empty if they are left to the tables
	Wide                         vocabulary.Item // of tables with a column for each bank

	HasAccounts, HasRates bool // some file is given for that Role
}

// Entry is one of those of the options columns and units, such as accounts.bank=tic.
type Entry struct {
	Scope string // "prices", "accounts", "rates", or the name of a file, a sheet or a folder, or of a bank in pence; empty for all
	Role  string // "bank", "date", "time" or the key of an item
	Value string
}

// OptionsOf returns the options among a calculator's inputs. It leaves Wide and the roles of the files to the caller.
func OptionsOf(in calc.Values) (o Options, err error) {
	given := func(key string) string {
		if strings.EqualFold(in.Text(key), "auto") {
			return ""
		}
		return in.Text(key)
	}
	o.DateOrder = given(calc.KeyDateOrder)
	o.Decimal = given(calc.KeyDecimal)
	o.Encoding = given(calc.KeyEncoding)
	o.Columns, err = entries(calc.KeyColumns, in.Text(calc.KeyColumns))
	if err != nil {
		return o, err
	}
	o.Units, err = entries(calc.KeyUnits, in.Text(calc.KeyUnits))
	if err != nil {
		return o, err
	}
	for _, e := range o.Units {
		item, _ := vocabulary.ItemOf(e.Role)
		if problem := CheckUnit(item, e.Value); problem != "" && e.Value != "" {
			return o, calc.Refuse(calc.KeyUnits, "gives %s the unit %s, but %s", finding.RoleName(e.Role), calc.Quote(e.Value), problem)
		}
	}
	return o, nil
}

// CheckUnit says in a clause why an item cannot have a unit, or returns "".
func CheckUnit(item vocabulary.Item, unit string) string {
	_, isScale := vocabulary.AmountPower(unit)
	_, isRateUnit := vocabulary.RatePower(unit)
	switch {
	case item == vocabulary.NoItem || item == vocabulary.Splits:
		return "it is not a rate or an amount"
	case vocabulary.IsHundredths(unit) && item.IsPrice():
	case item.IsPrice() && !isScale:
		return "it is not a rate: it must be ones, thousands, millions, billions or pence"
	case item == vocabulary.Rate && !isRateUnit:
		return "it must be %, bp or decimal"
	case item != vocabulary.Rate && !isScale:
		return "it is not a rate: it must be ones, thousands, millions or billions"
	}
	return ""
}

// entries reads an option such as "close=Adj Close,accounts.date=1".
func entries(option, text string) (all []Entry, err error) {
	roles := append([]string{"date", "bank", "time"}, vocabulary.ItemKeys()...)
	for part := range strings.SplitSeq(text, ",") {
		name, value, isPair := strings.Cut(part, "=")
		name = strings.TrimSpace(name)
		dot := strings.LastIndexByte(name, '.')
		role := strings.ToLower(name[dot+1:])
		switch {
		case isPair && slices.Contains(roles, role):
			all = append(all, Entry{name[:max(dot, 0)], role, strings.TrimSpace(value)})
		case isPair && option == calc.KeyUnits && vocabulary.IsHundredths(strings.TrimSpace(value)): // as in BARC=pence
			all = append(all, Entry{name, vocabulary.Close.Key(), strings.TrimSpace(value)})
		case isPair:
			return nil, calc.Refuse(option, "names %s, which is not read; did you mean %s?", calc.InputValue(option, name), calc.InputValue(option, calc.Nearest(role, roles)))
		case name == "":
		case all == nil:
			return nil, calc.Refuse(option, "must be pairs such as %s, with commas between them", calc.InputValue(option, "date=…"))
		default: // a heading with a comma in it
			all[len(all)-1].Value += "," + part
		}
	}
	return all, nil
}

// roleScopes are the scopes that name the files of a role.
var roleScopes = map[string]Role{"prices": AnyRole, "accounts": AccountsRole, "rates": RatesRole}

// IsRoleScope reports whether a scope can name the files of a role. An empty one does.
func IsRoleScope(scope string) bool {
	_, isRole := roleScopes[strings.ToLower(scope)]
	return isRole || scope == ""
}

// Scope returns what names the table in an entry of the options columns and units.
func (o Origin) Scope() string {
	if o.Sheets > 1 {
		return o.Sheet
	}
	if name := o.NameOf(FileName); o.NameOf(FolderName) == "" && name != "prices" {
		return name
	}
	return o.Path()
}

// Names reports whether an entry's scope names a table.
func (o Options) Names(e Entry, table Origin) bool {
	role, isRole := roleScopes[strings.ToLower(e.Scope)]
	if isRole && role != AnyRole && o.gives(role) {
		return table.Role == role
	}
	names := []string{table.NameOf(FileName), table.Sheet, path.Base(table.Path()), table.Path(), table.NameOf(FolderName)}
	if slices.ContainsFunc(names, func(name string) bool { return name != "" && strings.EqualFold(name, e.Scope) }) {
		return true
	}
	return isRole && role == AnyRole && table.Role == AnyRole
}

// namesItem reports whether a scope is that of an item's role, and no file is given for that.
func (o Options) namesItem(scope string, item vocabulary.Item) bool {
	role := roleScopes[strings.ToLower(scope)]
	return !o.gives(role) && (role == AccountsRole && item.IsAccounts() || role == RatesRole && item.IsCommon())
}

func (o Options) gives(role Role) bool {
	return role == AccountsRole && o.HasAccounts || role == RatesRole && o.HasRates
}

// Concerns reports whether an entry of the option columns is about a table. One without a scope
// is about the files that were given for its role, or else about those that were given for none.
func (o Options) Concerns(e Entry, table Origin) bool {
	item, _ := vocabulary.ItemOf(e.Role)
	switch {
	case e.Scope != "":
		return o.Names(e, table)
	case item.IsAccounts() && o.HasAccounts:
		return table.Role == AccountsRole
	case item.IsCommon() && o.HasRates:
		return table.Role == RatesRole
	}
	return table.Role == AnyRole
}
