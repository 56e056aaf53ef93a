package dataset

import (
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// IDsOf returns all the names of a table's bank.
func IDsOf(b observe.Bank) []layout.ID {
	if b.IDs == nil {
		return []layout.ID{{Value: b.Name}}
	}
	return b.IDs
}

// Folded returns a name as it is compared. A spreadsheet drops leading zeros, and CRSP a CUSIP's check digit.
func Folded(kind, name string) string {
	if whole, isFloat := strings.CutSuffix(name, ".0"); isFloat && strings.Trim(whole, "0123456789") == "" {
		name = whole
	}
	if vocabulary.WithoutMarket(name) != name {
		name = name[:len(name)-len("Equity")] // its exchange stays, since SAN SM is not SAN CI
	}
	name = vocabulary.Fold(name)
	if kind == "cusip" && len(name) == 9 {
		name = name[:8]
	}
	if strings.Trim(name, "0123456789") == "" || kind == "cusip" {
		name = strings.TrimLeft(name, "0")
	}
	return name
}

// bare returns the folded ticker of a name that has Bloomberg's suffix, and "" for any other.
func bare(name string) string {
	if ticker := vocabulary.WithoutMarket(name); ticker != name {
		return Folded("", ticker)
	}
	return ""
}

// labelOf returns a bank's name for people: its latest ticker or name, if its own is a code.
func labelOf(b *Bank) string {
	for _, kind := range []string{"ticker", "name"} {
		for _, id := range slices.Backward(b.ids) {
			if id.Kind == kind && id.Value != b.Name && strings.ContainsAny(b.Name, "0123456789") {
				return id.Value + " (" + b.Name + ")"
			}
		}
	}
	return b.Name
}

// Disagree reports whether two banks differ in an id that is stronger than some kind.
// Two CUSIPs differ only if their first six characters, the issuer's, do.
func Disagree(a, b []layout.ID, than string) bool {
	strong := layout.StrongKinds
	if i := slices.Index(strong, than); i >= 0 {
		strong = strong[:i]
	}
	return slices.ContainsFunc(strong, func(kind string) bool {
		own, theirs := issuersOf(a, kind), issuersOf(b, kind)
		return own != nil && theirs != nil && !slices.ContainsFunc(own, func(id string) bool { return slices.Contains(theirs, id) })
	})
}

// issuersOf returns the ids of a kind, as far as they name the issuer.
func issuersOf(ids []layout.ID, kind string) (issuers []string) {
	for _, id := range ids {
		switch value := vocabulary.Fold(id.Value); {
		case id.Kind != kind:
		case kind != "cusip":
			issuers = append(issuers, Folded(kind, id.Value))
		default:
			for _, length := range []int{8, 9} { // without and with the check digit; a spreadsheet drops a number's leading zeros
				zeros := length - len(value)
				if zeros == 0 || zeros > 0 && cells.IsDigits(value) {
					issuers = append(issuers, (strings.Repeat("0", zeros) + value)[:observe.IssuerLength])
				}
			}
		}
	}
	return issuers
}

// AreTwoFirms reports whether two banks of a table have one ticker, and differ in a strong id.
func AreTwoFirms(a, b observe.Bank) bool {
	isShared := func(id layout.ID) bool { return id.Kind == "ticker" && slices.Contains(b.IDs, id) }
	return (a.Name == b.Name || slices.ContainsFunc(a.IDs, isShared)) && Disagree(a.IDs, b.IDs, "") && !AreOneCompany(a, b)
}

// AreOneCompany reports whether two banks of a table have one PERMCO.
func AreOneCompany(a, b observe.Bank) bool {
	own := issuersOf(a.IDs, "permco")
	return len(own) == 1 && slices.Equal(own, issuersOf(b.IDs, "permco"))
}

// IDs returns all that the bank has in its tables of prices and accounts.
func (b *Bank) IDs() []layout.ID {
	return slices.Concat([]layout.ID{{Value: b.Name}}, b.ids, b.accountIDs)
}
