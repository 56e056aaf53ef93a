package bankfiles

import (
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/models/catalog/internal/onebank"
)

// field is an amount that a table of accounts may have.
type field int

// The fields. Those of onebank.Buckets follow the last.
const (
	assets field = iota
	liabilities
	bookEquity
	plainEquity // headed only "Equity", so it may be a market value
	deposits
	domesticDeposits
	foreignDeposits
	uninsured
	insured
	smallRetirement // the two kinds of account of up to $250,000 in a call report
	smallOther
	cash
	heldAtCost // securities held to maturity
	heldAtValue
	loss
	tier1
	tier2Bonds
	snpBonds
	seniorBonds
	equityVol // the only one that is no amount
	firstBucket
)

func bucket(i int) field { return firstBucket + field(i) }

func fieldCount() int { return int(firstBucket) + len(onebank.Buckets) }

// naming is what a field is called: in the FDIC's BankFind, in a call report, and in a table of the user's own.
type naming struct{ key, bankFind, item, plain string }

var namings = [firstBucket]naming{
	assets:           {"total_assets", "ASSET", "2170", "assets; book assets; balance sheet total"},
	liabilities:      {"liabilities", "LIAB", "", "total liabilities"},
	bookEquity:       {"book_equity", "EQTOT; EQ", "", "total equity; total equity capital; equity capital; shareholders equity; total shareholders equity"},
	plainEquity:      {"equity", "", "", ""},
	deposits:         {"deposits", "DEP", "", "total deposits; customer deposits"},
	domesticDeposits: {"domestic_deposits", "DEPDOM", "", ""},
	foreignDeposits:  {"foreign_deposits", "DEPFOR", "", ""},
	uninsured:        {"uninsured", "DEPUNINS; DEPUNA", "5597", "uninsured deposits; estimated uninsured deposits"},
	insured:          {"insured", "", "", "insured deposits; covered deposits"},
	smallRetirement:  {"small_retirement_accounts", "", "F045", ""},
	smallOther:       {"small_other_accounts", "", "F049", ""},
	cash:             {"cash", "CHBAL", "", "cash and due from banks; cash and cash equivalents; cash and equivalents"},
	heldAtCost:       {"htm_cost", "SCHA", "", "htm amortized cost; htm amortised cost"},
	heldAtValue:      {"htm_value", "SCHF", "", "htm fair value"},
	loss:             {"loss", "", "", "loss not in the books; unrecognised loss; unrecognized loss; unrecognised losses; unrecognized losses"},
	tier1:            {"tier1", "RBCT1J; RBCT1", "", "tier 1 capital"},
	tier2Bonds:       {"tier2", "", "", "tier 2 bonds; subordinated debt"},
	snpBonds:         {"snp", "", "", "snp bonds; senior non-preferred bonds"},
	seniorBonds:      {"senior", "", "", "senior bonds"},
	equityVol:        {"equity_vol", "", "", "equity volatility"},
}

func (f field) naming() naming {
	if f < firstBucket {
		return namings[f]
	}
	b := onebank.Buckets[f-firstBucket]
	return naming{key: strings.ToLower(b.Field), bankFind: b.Field, item: b.Item}
}

// ofBankFind returns some of its headings, and the same as its JSON has them.
func ofBankFind(headings string) string {
	if headings == "" {
		return ""
	}
	return headings + "; data " + strings.ReplaceAll(headings, "; ", "; data ")
}

func (n naming) headings() string {
	all := []string{ofBankFind(n.bankFind), n.plain}
	if n.item != "" {
		all = append(all, n.item, "RCFD"+n.item, "RCON"+n.item)
	}
	return strings.Join(all, ";")
}

// The keys of the roles that are no amount.
const (
	certKey  = "cert"
	idKey    = "rssd"
	nameKey  = "bank"
	cityKey  = "city"
	stateKey = "state"
	dateKey  = "date"
)

func roles() []table.Role {
	text := func(key, headings string) table.Role {
		return table.Role{Key: key, Headings: headings, Kind: table.Text, MayBeEmpty: true}
	}
	all := []table.Role{
		text(certKey, ofBankFind("CERT")+"; FDIC certificate; FDIC certificate number; certificate number; FDIC cert"),
		text(idKey, "IDRSSD; RSSD ID; RSSD9001; bank id; LEI"),
		text(nameKey, ofBankFind("NAME; NAMEFULL")+"; bank name; institution name; institution; company; company name; ticker"),
		text(cityKey, ofBankFind("CITY")), text(stateKey, ofBankFind("STALP; STNAME")),
		{Key: dateKey, Headings: ofBankFind("REPDTE; RISDATE") + "; date; report date; reporting date; period end; period; quarter; year", Quantity: "date", Kind: table.Date},
	}
	for f := range field(fieldCount()) {
		n := f.naming()
		role := table.Role{Key: n.key, Headings: n.headings(), Unit: calc.Money}
		if f == equityVol {
			role.Quantity = n.key
			role.Unit = calc.Percent
			role.Range = calc.Closed(0, 100)
			role.Usual = 1.5
		}
		all = append(all, role)
	}
	return all
}
