package dataset_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/numeric/near"
)

// assemble reads pairs of a file's name and its text, which has bars between its rows.
func assemble(t *testing.T, files ...string) *dataset.Set {
	t.Helper()
	var tables []observe.Table
	for i := 0; i < len(files); i += 2 {
		request := layout.Request{Origin: layout.Origin{File: files[i]}, Wish: layout.Wish{Rates: calc.Closed(-1, 1)}}
		tables = append(tables, settled(t, strings.ReplaceAll(files[i+1], "|", "\n"), request))
	}
	set, err := dataset.Assemble(tables, dataset.Options{Maturity: 1, DebtServes: true})
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// known lists an item of each bank on each day with a price.
func known(set *dataset.Set, item vocabulary.Item) string {
	var all []string
	for _, b := range set.Banks {
		rules := dataset.Rules{Suffices: func(*dataset.Values) bool { return true }, Rates: set.Common.Rates.Sorted()}
		for _, row := range b.History(rules).Rows {
			all = append(all, fmt.Sprint(b.Name, " ", calendar.Format(row.Day)[:4], " ", row.Values[item]))
		}
	}
	return strings.Join(all, ", ")
}

const (
	prices = "bank,date,market cap|ALD,2019-06-03,10|ALD,2020-06-03,11|BEE,2019-06-03,20|BEE,2020-06-03,21"
	debts  = "ALD 2019 100, ALD 2020 110, BEE 2019 200, BEE 2020 210"
)

func TestAccountsInMergedAndStackedLayouts(t *testing.T) {
	for name, text := range map[string]string{
		"titles":            "ALD|,2018-12-31,2019-12-31|Loans,1,2|Total liabilities,100,110||BEE|,2019-12-31,2018-12-31|Total liabilities,210,200",
		"corners":           "ALD,2018,2019|Total liabilities,100,110||BEE,2018,2019|Total liabilities,200,210",
		"item over dates":   ",Loans,,Total liabilities,|Bank,2018,2019,2018,2019|ALD,1,2,100,110|BEE,3,4,200,210",
		"date over items":   ",2018-12-31,,2019-12-31,|Bank,Loans,Total liabilities,Loans,Total liabilities|ALD,1,100,2,110|BEE,3,200,4,210",
		"bank over dates":   ",ALD,,BEE,|,2018,2019,2018,2019|Loans,1,2,3,4|Total liabilities,100,110,200,210",
		"quarters in names": "bank,liabilities2018q4,liabilities2019q4|ALD,100,110|BEE,200,210",
		"a face value":      "Bank,Item,2018,2019|ALD,Face value,2,2|ALD,Total liabilities,100,110|BEE,Total liabilities,200,210|BEE,Total Capitalization,5,6",
	} {
		if got := known(assemble(t, "p.csv", prices, "a.csv", text), vocabulary.Liabilities); got != debts {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestALinkTableUnderItsOwnHeadings(t *testing.T) {
	set := assemble(t, "p.csv", prices, "a.csv", "name,year,liabilities|Alder,2018,100|Alder,2019,110|Beech,2018,200|Beech,2019,210",
		"map.csv", "price_id,accounts_id|ALD,Alder|BEE,Beech")
	if got := known(set, vocabulary.Liabilities); got != debts {
		t.Errorf("got %s", got)
	}
}

func TestWhatNamesTheBankOfATable(t *testing.T) {
	const first, second, accounts = "date,market cap|2019-06-03,10|2019-06-04,11", "date,market cap|2019-06-03,20|2019-06-04,21", "date,liabilities|2018-12-31,100"
	for want, files := range map[string][]string{
		"prices":      {"downloads of May/prices.csv", first},
		"data1 data2": {"thesis/data1.csv", first, "thesis/data2.csv", second},
		"ALD BEE":     {"ALD/mcap.csv", first, "ALD/Act.csv", accounts, "ALD/shares.csv", "date,shares|2018-12-31,5", "BEE/mcap.csv", second},
		"ALD":         {"2019/ALD.csv", first, "2020/ALD.csv", strings.ReplaceAll(first, "2019", "2020")},
	} {
		set := assemble(t, files...)
		var names []string
		for _, b := range slices.Concat(set.Banks, set.Unused) {
			names = append(names, b.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestTheUnitOfVendorsRates(t *testing.T) {
	factors := func(market, rate float64) string {
		text := "date,mktrf,rf"
		for i, day := range []int{3, 4, 5, 6, 7, 10, 11} {
			text += fmt.Sprintf("|201906%02d,%g,%g", day, market*float64(i%3-1), rate)
		}
		return text
	}
	for name, text := range map[string]string{
		"French's":     factors(0.9, 0.01),
		"WRDS's":       factors(0.009, 0.0001),
		"the Treasury": "Date,1 Mo,3 Mo,6 Mo,1 Yr,10 Yr|06/13/2019,5,5,5,2.52,5",
		"tenors":       "date,tenor (months),rate (%)|2019-06-03,3,1|2019-06-03,12,2.52|2019-06-03,120,4",
	} {
		rates := assemble(t, "r.csv", text).Common.Rates.Sorted()
		if len(rates) == 0 {
			t.Fatalf("%s: no rates", name)
		}
		near.Relative(t, "rate", name, rates[0].Value, 0.0252, 1e-12)
	}
}

func TestARateBesideTheAccountsServesWithoutAnother(t *testing.T) {
	set := assemble(t, "p.csv", prices, "a.csv", "bank,date,liabilities,rate (%)|ALD,2018-12-31,100,1|ALD,2019-12-31,110,2|BEE,2018-12-31,200,3")
	if got := known(set, vocabulary.Rate); got != "ALD 2019 0.01, ALD 2020 0.02, BEE 2019 0.03, BEE 2020 0.03" {
		t.Errorf("got %s", got)
	}
}

func TestASlipOfCaseInANameCostsNoAccounts(t *testing.T) {
	set := assemble(t, "p.csv", prices, "a.csv", "bank,year,liabilities|ALD,2018,100|ald,2019,110|BEE,2018,200|BEE.,2019,210")
	if got := known(set, vocabulary.Liabilities); got != debts {
		t.Errorf("got %s", got)
	}
}
