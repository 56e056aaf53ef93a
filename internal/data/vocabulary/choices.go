package vocabulary

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Switch returns "true" or "false" for what a cell says of the switch with a key, or else "".
func Switch(key, cell string) string {
	if x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err == nil {
		switch x {
		case 0:
			return "false"
		case 1:
			return "true"
		}
		return ""
	}
	return cmp.Or(Choice("switch", cell), Choice(key, cell))
}

// Needs returns the input without which a name of the choice key loses a part of its meaning, or "".
// The class "SME" differs from "Corporate" only by the firm's sales.
func Needs(key, name string) string {
	isSmall := func(word string) bool {
		return slices.Contains([]string{"sme", "smes", "msme", "kmu", "pme", "pyme", "smb", "small"}, word)
	}
	if key == "exposure" && slices.ContainsFunc(letterRuns(strings.ToLower(splitCamelCase(name))), isSmall) {
		return "sales"
	}
	return ""
}

// IsPerpetual reports whether a cell of maturities says that its bond has none: in a word, or by a date such as 9999-12-31.
func IsPerpetual(cell string) bool {
	parts := letterRuns(cell)
	isFarYear := func(part string) bool {
		year, err := strconv.Atoi(part)
		return err == nil && len(part) == 4 && year >= 2200
	}
	return isAmong(Fold(cell), "perp perpetual perpetuity undated irredeemable") || len(parts) == 3 && slices.ContainsFunc(parts, isFarYear)
}

// SaysNone reports whether a cell says in words that a bond lacks a quantity, or has the usual one.
func SaysNone(quantity, cell string) bool {
	switch quantity {
	case "maturity", "maturity_date":
		return IsPerpetual(cell)
	case "call_date":
		return Switch("callable", cell) == "false"
	case "call_price":
		return Fold(cell) == "par"
	}
	return false
}

// CouponsPerYear returns the number that a word such as "Semi-annual" stands for, or 0.
func CouponsPerYear(cell string) int {
	perYear, _ := strconv.Atoi(Choice("frequency", cell)) // any other word gives 0
	return perYear
}

// choices holds the usual names of the values of a choice, as Fold writes them.
var choices = []struct{ key, value, names string }{
	{"exposure", "corporate", "corporate corporates corp largecorporate generalcorporate wholesale sme smes corporatesme smecorporate"},
	{"exposure", "bank", "bank banks institution institutions"},
	{"exposure", "sovereign", "sovereign sovereigns government centralgovernment centralgovernments centralbank"},
	{"exposure", "mortgage", "mortgage mortgages retailmortgage retailmortgages residentialmortgage residentialmortgages " +
		"retailresidentialmortgage residentialrealestate rre homeloan"},
	{"exposure", "retail", "retail retailother otherretail consumer consumerloan retailsme smeretail"},
	{"exposure", "revolving", "revolving qrre retailqrre qrr retailrevolving revolvingretail qualifyingrevolving qualifyingrevolvingretail creditcard creditcards"},

	{"approach", "advanced", "advanced airb advancedirb irbadvanced irba irb retailirb irbretail"},
	{"approach", "foundation", "foundation firb foundationirb irbfoundation irbf"},
	{"failed", "true", "failed fail fails failure default defaulted bankrupt"}, {"failed", "false", "survived survives survivor surviving active alive healthy"},
	{"switch", "true", "true t yes y on x wahr ja j vrai oui sí si sann 是"}, {"switch", "false", "false f no n off falsch nein nei nej faux non usann 否"},
	{"defaulted", "true", "d default defaulted indefault"},
	{"defaulted", "false", "performing nondefault nondefaulted notdefaulted notindefault nodefault"},

	// "Senior subordinated" and "junior subordinated" are left out: their rank varies.
	{"class", "tier2", "tier2 t2 tierii tiertwo lt2 lowertier2 sub subordinated subordinatedtier2 tier2subordinated subordinatedt2 ansvarlig ansvarliglan"},
	{"class", "snp", "snp snpf nps seniornonpreferred srnonpreferred snrnonpreferred seniornonpref srnonpref seniornp nonpreferred nonpreferredsenior " +
		"seniornonpreferredsnp tier3 t3 tieriii snpt3 seniorbailin bailinsenior etterstiltsenior senioretterstilt"},
	{"class", "senior", "senior sr snr sen sp seniorpreferred srpreferred snrpreferred seniorpref srpref preferredsenior seniorusikret"},

	// The kinds of a firm's names, by the heading of their column.
	{"identifier", "permno", "permno lpermno"}, {"identifier", "permco", "permco"}, {"identifier", "gvkey", "gvkey"}, {"identifier", "isin", "isin"},
	{"identifier", "cusip", "cusip ncusip"}, {"identifier", "ticker", "ticker tic tickersymbol symbol"},
	{"identifier", "name", "name bankname companyname conm comnam stockname"},

	{"day_count", "act/act", "actact actualactual actacticma actualactualicma actactisma"},
	{"day_count", "30/360", "30360 bondbasis 30360bondbasis 30a360"},
	{"day_count", "30/360us", "30360us 30u360 us30360 30360sia sia30360 30360usa"},
	{"day_count", "30e/360", "30e360 isma30360 30360isma 30360icma eurobondbasis"},
	// Bloomberg calls a fixed coupon that resets at the call "variable".
	{"coupon_type", "fixed", "fixed fix fixedrate fixedcoupon fast fest zero zerocoupon plainvanillafixedcoupon"},
	{"coupon_type", "reset", "reset resets resettable resetting variable fixedtofloat fixedtofloating fixtofloat fixedtofixed fixtofix fixedtoreset " +
		"fixedreset fixedresettable fixedthenfloating fixedtofrn fixedfloating"},
	{"coupon_type", "floating", "floating float floater floatingrate floatingratenote frn flytende fixedmarginoverindex"},
	{"coupon_type", "other", "other step stepcpn stepup stepcoupon stepupcoupon payinkind pik flattrading defaulted exchanged funged"},
	{"callable", "true", "callable call"}, {"callable", "false", "bullet noncallable notcallable nocall nc atmaturity"},
	{"frequency", "1", "annual annually yearly a"}, {"frequency", "2", "semiannual semiannually semi halfyearly sa s"},
	{"frequency", "4", "quarterly q"}, {"frequency", "12", "monthly"},
	{"method", "mle", "ml maximumlikelihood duan"},
}
