package vocabulary

import (
	"strconv"
	"strings"
)

// Trap is a way in which a vendor's series is not what a reader would take it for.
type Trap int

// The traps.
const (
	NoTrap        Trap = iota
	AShares            // a market value that may count one class of shares only
	Unadjusted         // Datastream's price or count as it was on its day, which only fits the other of the two
	WithDividends      // a price that is adjusted for them
	FilledYearly       // Worldscope's accounts, which a daily download puts on the rows of the year that they close
	TrueCount          // a count of shares that changes on the very day of a split
)

// trapOf returns that of a known heading, in its Normal form.
func trapOf(heading string, m Meaning) Trap {
	switch {
	case isAmong(heading, "dsmvtll"):
		return AShares
	case isAmong(heading, "up unadjustedprice nosh"):
		return Unadjusted
	case isAmong(heading, "adjclose adjustedclose adjusted"):
		return WithDividends
	case m.Vendor == "Worldscope" && m.Item.IsBalance():
		return FilledYearly
	case isAmong(heading, "shrout cshoc nshrttl"):
		return TrueCount
	}
	return NoTrap
}

// companyValues are the headings of the market value of all classes of shares, where a vendor has that of one class too.
const companyValues = "mvc dsmvtl3 marketvalbyco"

// SplitRatio reads the terms of a split, such as "4:1" or "1-for-10", as the new shares for each old one.
func SplitRatio(text string) (factor float64, ok bool) {
	for _, mark := range []string{":", "for", "/"} {
		before, after, has := strings.Cut(strings.ToLower(text), mark)
		issued, errIssued := strconv.ParseFloat(strings.Trim(before, " -"), 64)
		held, errHeld := strconv.ParseFloat(strings.Trim(after, " -"), 64)
		factor = issued / held
		if has && errIssued == nil && errHeld == nil && factor > 1e-9 && factor < 1e9 {
			return factor, true
		}
	}
	return 0, false
}
