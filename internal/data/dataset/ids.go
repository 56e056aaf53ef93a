package dataset

import (
	"slices"
	"strings"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// idsOf returns all the names of a table's bank.
func idsOf(b observe.Bank) []layout.ID {
	if b.IDs == nil {
		return []layout.ID{{Value: b.Name}}
	}
	return b.IDs
}

// folded returns a name as it is compared. A spreadsheet drops leading zeros, and CRSP a CUSIP's check digit.
func folded(kind, name string) string {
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
		return folded("", ticker)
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
