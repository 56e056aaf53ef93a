package panel

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

func TestTheCompanyIsPreferredToOneClass(t *testing.T) {
	inOnes := data("a.csv", long(debts, "bank,date,liabilities", "{bank},{date},{x*1000}"))
	one := func(heading, cell string) given {
		return data(heading+".csv", long(values, "bank,date,"+heading, "{bank},{date},"+cell))
	}
	checkKinds(t, []kind{
		{name: "in one table", files: []given{one("Dsmvtll,Dsmvtl3", "{x*0.7},{x}"), inOnes}, factor: 1000},
		{name: "in two", files: []given{one("Dsmvtl3", "{x}"), one("Dsmvtll", "{x*0.7}"), inOnes}, factor: 1000},
		{name: "Datastream's", files: []given{one("MVC", "{x}"), one("MV", "{x*0.7}"), plainDebts(debts)}},
		{name: "alone", files: []given{one("Dsmvtll", "{x}"), inOnes}, factor: 1000, says: []string{"Warning: ALD, BEE, CED: CSMAR's Dsmvtll may count the A shares only"}},
	})
}

func TestAnAdjustedPriceTimesACountIsNamed(t *testing.T) {
	ald := ofBank(values, "ALD")
	single := changed(ald, func(f *figure) { f.value = float64(float32(f.value / 103.7)) })
	yfinance := "Date,Close\n"
	for _, f := range single {
		yfinance += f.date + "," + strconv.FormatFloat(f.value, 'f', -1, 64) + "\n"
	}
	inThousands := data("a.csv", long(debts, "bank,date,liabilities", "{bank},{date},{x*1000}"))
	for text, tc := range map[string]struct {
		accounts given
		want     []string
	}{
		long(ald, "Code,ALD(P),ALD(NOSH)", "{date},{x*0.01},100"):                                 {inThousands, []string{"ALD adjusted: Check it"}},
		long(ald, "Code,ALD(UP),ALD(NOSH)", "{date},{x*0.01},100"):                                {inThousands, nil},
		long(ald, "Date,Adj Close", "{date},{x*0.01}"):                                            {counted("", 0), []string{"ALD dividends: Check it"}},
		long(ald, "Date,Close,Dividends,Stock Splits", "{date},{x*0.01},0,0"):                     {counted("", 0), []string{"ALD dividends: Check it"}},
		long(ald, "Date,Close,Adj Close,Dividends,Stock Splits", "{date},{x*0.01},{x*0.009},0,0"): {counted("", 0), nil},
		yfinance: {counted("", 0), []string{"ALD dividends: Check it"}},
	} {
		wantFindings(t, run(t, fixedRate, data("ALD.csv", text), tc.accounts), tc.want...)
	}
}

func TestWorldscopesYearIsDatedByItsLastRow(t *testing.T) {
	ald, closing := ofBank(values, "ALD"), map[string]string{"2005": "20000000", "2006": "23000000"}
	rows := ""
	for _, f := range ald {
		rows += f.fill("{date},{x},") + closing[f.date[:4]] + "\n"
	}
	plain := []given{plainValues(ald), data("a.csv", "bank,date,liabilities\nALD,2005-12-30,20000\n")}
	checkKinds(t, []kind{
		{name: "by its code", files: []given{data("ALD.csv", "Code,ALD(MV),ALD(WC03351)\n"+rows)}, plain: plain, factor: 1e6, says: []string{"Each figure is dated by its last row"}},
		{name: "by its name", query: "units=liabilities%3Dthousands", files: []given{data("ALD.csv", "Name,ALD - MARKET VALUE,ALD - TOTAL LIABILITIES\n"+rows)}, plain: plain, factor: 1e6},
	})
	own := run(t, fixedRate+"&units=equity%3Dmillions,liabilities%3Dthousands", data("ALD.csv", "date,equity,liabilities\n"+rows))
	wantFindings(t, own)
	wantRows(t, run(t, fixedRate+"&"+answers("yearly=no"), data("ALD.csv", "Code,ALD(MV),ALD(WC03351)\n"+rows)).rows, own.rows, 1e-9, 1)
}

func TestKMVsDefaultPointWithoutDepositsIsNamed(t *testing.T) {
	accounts := func(share string) given {
		return data("a.csv", long(ofBank(debts, "ALD"), "bank,date,liabilities,short debt,long debt", "{bank},{date},{x},{x*"+share+"},{x*0.1}"))
	}
	ald := plainValues(ofBank(values, "ALD"))
	wantFindings(t, run(t, fixedRate+"&default_point=kmv", ald, accounts("0.39")), "ALD debt: Check it")
	wantFindings(t, run(t, fixedRate+"&default_point=kmv", ald, accounts("0.41")))
	wantFindings(t, run(t, fixedRate, ald, accounts("0.39")))
}

func TestCRSPsLabelOfTheCountIsInThousands(t *testing.T) {
	labelled := func(header, count string) given {
		return data("p.csv", long(values, header+",Ticker Symbol,date,Shares Outstanding", "{x*0.01},{bank},{date},"+count))
	}
	inOnes := data("a.csv", long(debts, "bank,date,liabilities", "{bank},{date},{x*1000}"))
	checkKinds(t, []kind{
		{name: "beside CRSP's price", files: []given{labelled("Price or Bid/Ask Average", "100"), inOnes}, factor: 1000},
		{name: "elsewhere in ones", files: []given{labelled("Price", "100000"), inOnes}, factor: 1000},
	})
}

func TestCSMARsMonthStandsForItsEnd(t *testing.T) {
	fifteenths := only(values, func(f figure) bool { return f.date[8:] == "15" })
	got := run(t, fixedRate+"&min_rows=4", data("p.csv", long(fifteenths, "bank,Trdmnt,equity", "{bank},{2006-01},{x}")), plainDebts(debts))
	if got.rows["ALD 2006-11-30"]["distance"] == "" {
		t.Errorf("November does not end on its last day: %v", got.rows)
	}
}

func TestAnIndexThatIsDatedOnTheStartOfItsPeriodIsAskedAbout(t *testing.T) {
	ald := ofBank(values, "ALD")
	quote := func(f figure) string { return fmt.Sprint(",", math.Sqrt(parse(f.fill("{x}"))), "\n") } // the bank moves exactly twice as much
	weekly, mondays, monthly := "date,market\n", "date,market\n", "date,market\n"
	for i, f := range ald {
		if i%5 == 0 {
			weekly, mondays = weekly+f.date+quote(ald[i+4]), mondays+f.date+quote(f)
		}
		if i+1 == len(ald) || ald[i+1].date[:7] != f.date[:7] {
			monthly += f.date[:8] + "01" + quote(f)
		}
	}
	for index, said := range map[string]string{weekly: "start", monthly: "start", mondays: "own"} {
		files := []given{plainValues(ald), plainDebts(debts), data("i.csv", index)}
		asked := run(t, fixedRate, files...)
		if row := asked.rows["ALD 2006-12-29"]; row["beta"] != "" || row["distance"] == "" {
			t.Errorf("before the answer the row is %v", row)
		}
		wantIn(t, asked.report, "Warning: All quotes of the market index are dated on", "index_dates")
		near.Relative(t, "beta", said, parse(run(t, fixedRate+"&index_dates="+said, files...).rows["ALD 2006-12-29"]["beta"]), 2, 1e-9)
	}
}

func TestBareRatesBelowOneAreAskedAbout(t *testing.T) {
	rates := func(cell string) []given {
		return []given{plainValues(values), plainDebts(debts), data("r.csv", long(yields, "date,rate", "{date},"+cell))}
	}
	for _, cell := range []string{"0.75", "0.2", "-0.45"} {
		wantRefusal(t, calc.KeyUnits, "rate=%", "", rates(cell)...)
	}
	if got := run(t, "units=rate%3D%25", rates("0.75")...); got.rows["ALD 2006-12-29"]["rate"] != "0.0075" || strings.Contains(got.report, "Warning") {
		t.Errorf("in per cent: %v\n%s", got.rows["ALD 2006-12-29"], got.report)
	}
}
