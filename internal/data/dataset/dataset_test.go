package dataset_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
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
		rules := dataset.Rules{Suffices: func(*dataset.Values) bool { return true }, Rates: dataset.NewRates(set.Common.Rates.Sorted())}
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

// daily returns rows of a table for 420 days from a date, more than a layout's sample has.
func daily(from string, row func(i int, date string) string) (text string) {
	first, _ := cells.ParseDate(from)
	for i := range 420 {
		text += "|" + row(i, calendar.Format(int(first)+i))
	}
	return text
}

// firstRows lists each bank's first day with a price, and an item on that day.
func firstRows(set *dataset.Set, item vocabulary.Item) string {
	var all []string
	for _, b := range set.Banks {
		row := b.History(dataset.Rules{Suffices: func(*dataset.Values) bool { return true }}).Rows[0]
		all = append(all, fmt.Sprint(b.Name, " ", calendar.Format(row.Day), " ", row.Values[item]))
	}
	return strings.Join(all, ", ")
}

func TestEveryBankOfAWideTableKeepsItsOwnDates(t *testing.T) {
	later := func(i int) string { return calendar.Format(18078 + i) } // from 2019-07-01
	for want, text := range map[string]string{
		"AAA 2019-01-01 100, BBB 2019-07-01 50": "Date,AAA,,BBB" + daily("2019-01-01", func(i int, date string) string { return fmt.Sprint(date, ",", 100+i, ",", later(i), ",", 50+i) }),
		"AAA 2019-01-01 100, BBB 2020-02-15 410": "Date,AAA,BBB" + daily("2019-01-01", func(i int, date string) string {
			return fmt.Sprint(date, ",", 100+i, ",", map[bool]any{true: i, false: "NA"}[i >= 410])
		}),
	} {
		if got := firstRows(assemble(t, "market cap.csv", text), vocabulary.Equity); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhichAccountsABankGets(t *testing.T) {
	for name, tc := range map[string]struct {
		files []string
		want  string
	}{
		"a date beats a year": {
			[]string{"p.csv", "date,market cap|2020-02-03,10|2020-06-03,11", "a.csv", "year,Balance sheet as at,liabilities|2018,2019-03-31,100|2019,2020-03-31,110"},
			"p 2020 100, p 2020 110",
		},
		"a date of filing starts no block": {
			[]string{"p.csv", "date,market cap|2020-01-03,10", "a.csv", "datadate,x,y,rdq,z,liabilities|2019-06-30,1,1,2019-08-01,1,90|2019-09-30,1,1,2019-11-01,1,100|2019-12-31,1,1,2020-02-01,1,110"},
			"p 2020 110",
		},
		"two exchanges": {
			[]string{"p.csv", "bank,date,market cap|SAN CI Equity,2019-06-03,1|SAN SM Equity,2019-06-03,2|BBVA SM Equity,2019-06-03,3",
				"a.csv", "bank,year,liabilities|SAN SM Equity,2018,20|SAN CI Equity,2018,10|BBVA,2018,30"},
			"BBVA SM Equity 2019 30, SAN CI Equity 2019 10, SAN SM Equity 2019 20",
		},
		"each section's scale": {
			[]string{"p.csv", "bank,date,market cap (m)|ALD,2019-06-03,10|BEE,2019-06-03,200", "a.csv", "ALD|EUR m,2018,2019|Total liabilities,100,1||BEE|EUR bn,2018,2019|Total liabilities,2,1"},
			"ALD 2019 1e+08, BEE 2019 2e+09",
		},
		"book equity in another scale": {
			[]string{"p.csv", "date,market cap (m)|2019-06-03,100|2020-06-03,101", "a.csv", "year,liabilities (m),total assets (m),book equity (bn)|2018,900,1000,0.1|2019,,1100,0.1"},
			"p 2019 9e+08, p 2020 1e+09",
		},
		"a link's two numbers": {
			[]string{"p.csv", "permno,date,market cap|10001,2019-06-03,1|10002,2019-06-03,2", "l.csv", "permno,gvkey|10001,10002|10002,10003", "a.csv", "bank,year,liabilities|10002,2018,10|10003,2018,20"},
			"10001 2019 10, 10002 2019 20",
		},
		"the group beside its prices": {
			[]string{"p.csv", "date,Typrep,market cap,liabilities|2019-06-03,A,10,100|2019-06-03,B,10,70|2020-06-03,B,11,80"},
			"p 2019 100, p 2020 80",
		},
		"the ticker NA": {
			[]string{"p.csv", "ticker,date,market cap" + daily("2019-01-01", func(_ int, date string) string { return fmt.Sprint("NA,", date, ",") }) + "|NA,2020-06-03,10|TD,2020-06-03,20",
				"a.csv", "ticker,year,liabilities|NA,2019,100|TD,2019,200"},
			"NA 2020 100, TD 2020 200",
		},
	} {
		if got := known(assemble(t, tc.files...), vocabulary.Liabilities); got != tc.want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestAStatedItemHoldsUnderAnyHeading(t *testing.T) {
	for text, item := range map[string]vocabulary.Item{
		"date,Debt\n2019-01-02,7\n":                    vocabulary.Liabilities,
		"Date,Low,Close,Adj Close\n2019-01-02,6,7,5\n": vocabulary.Equity,
	} {
		table := settled(t, text, layout.Request{Source: layout.Source{Item: layout.Place{Is: item.Key()}}})
		found := table.Longest(2, func(tally *observe.Tally) bool { return tally.Item == item })
		if len(found) != 1 || found[0].Sorted()[0].Value != 7 {
			t.Errorf("%q: got %v, %v", text, found, table.Findings)
		}
	}
}

func TestWarnsOfWhatWouldOtherwisePassInSilence(t *testing.T) {
	for want, files := range map[string][]string{
		"it reaches 10.6 % a year":       {"r.csv", "date,1Y yield|2019-01-02,0.105|2019-01-03,0.106"},
		"nothing says which bank's they": {"p.csv", prices, "ALD.csv", "year,liabilities|2018,100", "balance.csv", "year,liabilities|2018,200"},
	} {
		notes := assemble(t, files...).Notes()
		if !slices.ContainsFunc(notes, func(n calc.Note) bool { return n.Warning && strings.Contains(n.Text, want) }) {
			t.Errorf("no warning says %q: %v", want, notes)
		}
	}
}
