package panel

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"bankrisk/internal/numeric/near"
)

// ratesUntil returns a file with a rate of 5 % on each day with prices up to a date.
func ratesUntil(last string) given {
	return data("r.csv", long(only(ofBank(values, "ALD"), func(f figure) bool { return f.date <= last }), "date,rate", "{date},5%"))
}

func TestARateHoldsForThreeMonthsAndNoWindowMixesItWithTheInput(t *testing.T) {
	prices, accounts, _ := plain()
	got := run(t, "rate=0.01", prices, accounts, ratesUntil("2006-03-15"))
	for id, rate := range map[string]string{"ALD 2006-05-31": "0.05", "ALD 2006-06-30": "0.01"} {
		want := run(t, "rate="+rate, prices, accounts).rows[id]
		near.Relative(t, "distance", id, parse(got.rows[id]["distance"]), parse(want["distance"]), 1e-7)
		if row := got.rows[id]; row["rate"] != rate || strings.Contains(row["note"], "do not cover") != (rate == "0.01") {
			t.Errorf("%s has the rate %s, and the note %q", id, row["rate"], row["note"])
		}
	}
	wantIn(t, got.report, "to 2006-03-15, and do not cover", "first 2006-06-16")

	without := run(t, "", prices, accounts, ratesUntil("2006-03-15"))
	if without.rows["ALD 2006-06-15"]["rate"] != "0.05" || without.rows["ALD 2006-07-31"] != nil {
		t.Errorf("without the input, the rows do not end on 2006-06-15: %s", without.report)
	}
}

func TestRareRatesHoldLonger(t *testing.T) {
	prices, accounts, _ := plain()
	want := run(t, "rate=0.05", prices, accounts).rows
	wantRows(t, run(t, "", prices, accounts, data("r.csv", "date,rate\n2004-12-31,5%\n2005-12-31,5%\n")).rows, want, 1e-9, 1)
	single := run(t, "", prices, accounts, data("r.csv", "date,rate\n2006-06-01,5%\n"))
	wantRows(t, single.rows, want, 1e-9, 1)
	wantIn(t, single.report, "only one rate")
}

func TestBetaTakesOnlyTheDatesOfTheIndex(t *testing.T) {
	prices, accounts, _ := plain()
	index := "date,market\n"
	for i, f := range ofBank(values, "ALD") {
		if i%5 == 4 { // the bank moves exactly twice as much
			index += fmt.Sprint(f.date, ",", math.Sqrt(parse(f.fill("{x}"))), "\n")
		}
	}
	near.Relative(t, "beta", "weekly", parse(run(t, fixedRate, prices, accounts, data("i.csv", index)).rows["ALD 2006-12-29"]["beta"]), 2, 1e-9)
}

func TestTheNaiveDistanceTakesOneYearsReturn(t *testing.T) {
	prices, accounts, _ := plain()
	year := only(ofBank(values, "ALD"), func(f figure) bool { return f.date >= "2006" })
	growth := parse(year[len(year)-1].fill("{x}"))/parse(year[0].fill("{x}")) - 1
	for _, window := range []string{"6", "24"} {
		row := run(t, fixedRate+"&window="+window, prices, accounts).rows["ALD 2006-12-29"]
		e, l, vol := parse(row["equity"]), parse(row["default_point"]), parse(row["equity_vol"])
		s := (e*vol + l*(0.05+0.25*vol)) / (e + l)
		near.Relative(t, "naive_distance", window, parse(row["naive_distance"]), (math.Log((e+l)/l)+growth-s*s/2)/s, 1e-9)
	}
}

func TestLiabilitiesAtADailyExchangeRateAreHeld(t *testing.T) {
	text := "date,equity,liabilities\n"
	for i, f := range ofBank(values, "ALD") {
		text += fmt.Sprint(f.fill("{date},{x},"), 20000+50*math.Sin(float64(i*i)), "\n")
	}
	wantRows(t, run(t, fixedRate, data("ALD.csv", text)).rows, run(t, fixedRate+"&steps=hold", data("ALD.csv", text)).rows, 1e-9, 1)
}

func TestABankInAnotherUnitIsNamed(t *testing.T) {
	prices, _, _ := plain()
	accounts := func(last string) given {
		return data("a.csv", "bank,liabilities\nALD,20000\nBEE,20000\nCED,"+last+"\n")
	}
	odd, usual := run(t, fixedRate, prices, accounts("20")), run(t, fixedRate, prices, accounts("20000"))
	wantIn(t, odd.report, "CED: Equity over liabilities is", "times the median bank's", "pence")
	if strings.Contains(usual.report, "pence") || odd.rows["ALD 2006-12-29"]["pd"] != usual.rows["ALD 2006-12-29"]["pd"] {
		t.Errorf("the check has touched other banks: %s", usual.report)
	}
}

func TestATickerDoesNotOverruleACUSIP(t *testing.T) {
	prices := data("p.csv", long(ofBank(values, "ALD"), "ticker,cusip,date,equity", "ALD,03783310,{date},{x}"))
	accounts := func(cusip string) given { return data("a.csv", "tic,cusip,liabilities\nALD,"+cusip+",20000\n") }
	wantRefusal(t, "names", "no name matches", fixedRate, prices, accounts("955555105"))
	if run(t, fixedRate, prices, accounts("37833205")).rows["ALD 2006-12-29"]["pd"] == "" {
		t.Error("another issue of the same issuer, whose leading zero a spreadsheet has dropped, has no result")
	}
}
