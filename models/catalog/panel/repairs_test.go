package panel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/tools/study"
)

// splitDay is that of ALD's split, which its accounts show from 2006-03-31.
const splitDay = "2006-02-15"

// changed returns some figures after a change to each.
func changed(all []figure, change func(f *figure)) []figure {
	all = slices.Clone(all)
	for i := range all {
		change(&all[i])
	}
	return all
}

// times returns the figures with the value of one bank multiplied from one date until before another.
func times(all []figure, bank, from, until string, factor float64) []figure {
	return changed(all, func(f *figure) {
		if f.bank == bank && f.date >= from && f.date < until {
			f.value *= factor
		}
	})
}

// closes returns the prices of 100 shares.
func closes(all []figure) given {
	return data("p.csv", long(all, "bank,date,close", "{bank},{date},{x*0.01}"))
}

// counted returns the accounts with 100 shares, but for ALD's, which has another count before a date.
func counted(before string, count float64) given {
	all := changed(debts, func(f *figure) {
		if f.assets = 100; f.bank == "ALD" && f.date < before {
			f.assets = count
		}
	})
	return data("a.csv", long(all, "bank,date,liabilities,shares", "{bank},{date},{x},{assets}"))
}

// withSplits returns closes with a column that has some cells of ALD's, by their date.
func withSplits(all []figure, none string, cells map[string]string) given {
	text := "bank,date,close,split ratio\n"
	for _, f := range all {
		cell, isSplit := cells[f.date]
		if !isSplit || f.bank != "ALD" {
			cell = none
		}
		text += f.fill("{bank},{date},{x*0.01},") + cell + "\n"
	}
	return data("p.csv", text)
}

func answers(text string) string {
	return calc.JoinQuery([]calc.Pair{{Key: calc.KeyAnswers, Value: text}})
}

// wantFindings checks the subject and the status of each.
func wantFindings(t *testing.T, o outcome, want ...string) {
	t.Helper()
	var got []string
	for _, f := range o.account.Findings {
		got = append(got, f.Subject()+": "+f.Check().Status)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the findings are %q, want %q\n%s", got, want, o.report)
	}
}

func TestSplitsAreRepaired(t *testing.T) {
	raw := func(factor float64) []figure { return times(values, "ALD", "", splitDay, factor) }
	on := func(cell string) map[string]string { return map[string]string{splitDay: cell} }
	filled := "bank,date,close,shares\n"
	for _, f := range raw(2) {
		filled += f.fill("{bank},{date},{x*0.01},") + map[bool]string{true: "50\n", false: "100\n"}[f.bank == "ALD" && f.date < "2006-03-31"]
	}
	checkKinds(t, []kind{
		{name: "raw", files: []given{closes(raw(4)), counted("2006-03-31", 25)}, says: []string{"Warning: ALD: The price shows a 4-for-1 split on " + splitDay}},
		{name: "3-for-2", files: []given{closes(raw(1.5)), counted("2006-03-31", 100/1.5)}},
		{name: "reverse", files: []given{closes(raw(0.1)), counted("2006-03-31", 1000)}, says: []string{"1-for-10"}},
		{name: "reverse by 100", files: []given{closes(raw(0.01)), counted("2006-03-31", 10000)}},
		{name: "counts filled beside the prices", files: []given{data("p.csv", filled), plainDebts(debts)}},
		{name: "adjusted", files: []given{withSplits(values, "0", on("4")), counted("2006-03-31", 25)}, says: []string{"are adjusted for a 4-for-1"}},
		{name: "as a ratio", files: []given{withSplits(values, "", on("1:10")), counted("2006-03-31", 1000)}},
		{name: "small", files: []given{withSplits(values, "1", on("1.25")), counted("2006-03-31", 80)}},
		{name: "two between the same accounts", files: []given{withSplits(values, "0", map[string]string{splitDay: "2", "2006-03-01": "2"}), counted("2006-03-31", 25)}},
		{name: "raw, with a column", files: []given{withSplits(raw(4), "0", on("4")), counted("2006-03-31", 25)}},
		{name: "raw prices, restated counts", files: []given{withSplits(raw(4), "0", on("4")), counted("", 0)}},
		{name: "in a table of their own", files: []given{closes(values), counted("2006-03-31", 25), data("s.csv", "bank,date,splits\nALD,"+splitDay+",4\n")}},
		{name: "accepted: the count alone", query: answers("ALD count 2006-03-31=yes"), files: []given{closes(values), counted("2006-03-31", 25)}, says: []string{"You have confirmed"}},
		{name: "accepted: the price alone", query: answers("ALD split " + splitDay + "=yes"), files: []given{closes(raw(3)), counted("", 0)}},
		{name: "accepted with a factor", query: answers("ald split " + splitDay + "=7:4"), files: []given{closes(raw(1.75)), counted("", 0)}},
		{name: "accepted: counts restated too early", query: answers("ALD split " + splitDay + "=yes"), files: []given{closes(raw(2)), counted("2005-12-31", 50)}},
		{name: "accepted without other repairs", query: "repair=none&" + answers("ALD split "+splitDay+"=yes"), files: []given{closes(raw(4)), counted("2006-03-31", 25)}},
	})
}

func TestASplitBesideAnIssue(t *testing.T) {
	stated, issued := map[string]string{splitDay: "4"}, times(values, "ALD", "", "2006-06-30", 0.8)
	plain := []given{plainValues(issued), plainDebts(debts)}
	checkKinds(t, []kind{
		{name: "raw", files: []given{withSplits(times(values, "ALD", "", splitDay, 4), "0", stated), counted("2006-03-31", 20)}, plain: plain},
		{name: "adjusted, if accepted", query: answers("ALD split " + splitDay + "=yes"), files: []given{withSplits(values, "0", stated), counted("2006-03-31", 20)}, plain: plain},
	})
	wantFindings(t, run(t, fixedRate, withSplits(values, "0", stated), counted("2006-03-31", 20)), "ALD split "+splitDay+": Check it")
}

func TestAJumpInTheCountIsFlaggedOnAllEarlierRows(t *testing.T) {
	wantIn(t, run(t, fixedRate, closes(values), counted("2006-03-31", 25)).rows["ALD 2005-06-30"]["note"], "the earlier market values are wrong")
	late := run(t, fixedRate, closes(values), counted("", 0), data("s.csv", "bank,date,splits\nALD,2008-01-15,4\n"))
	wantIn(t, late.rows["ALD 2005-06-30"]["note"], "after the last price")
}

func TestDailyCountsDoNotTurnACrashAndALaterIssueIntoASplit(t *testing.T) {
	text := "bank,date,close,shares\n"
	for _, f := range ofBank(times(values, "ALD", splitDay, "9", 0.5), "ALD") {
		text += f.fill("{bank},{date},{x*0.01},") + map[bool]string{true: "100\n", false: "200\n"}[f.date < "2006-05-01"]
	}
	wantFindings(t, run(t, fixedRate, data("p.csv", text), plainDebts(debts)), "ALD split "+splitDay+": Check it")
}

func TestTheUnitsAreJudgedAfterTheRepairs(t *testing.T) {
	got := run(t, fixedRate, withSplits(ofBank(values, "ALD"), "0", map[string]string{splitDay: "0.01"}), counted("2006-03-31", 10000))
	wantFindings(t, got, "ALD split "+splitDay+": Repaired")
}

func TestOnlyACurrencyThatIsStatedForTheNumbersCounts(t *testing.T) {
	inNOK := data("a.csv", long(debts, "bank,date,liabilities,currency", "{bank},{date},{x},NOK")+"ALD,1998-12-31,5,DEM\n")
	for header, isBarred := range map[string]bool{
		"bank,date,equity,currency":                                false,
		"bank,date,Market cap (USD),currency":                      true,
		"European banks: values in USD\nbank,date,equity,other":    true,
		"Values in euro\nbank,date,equity,other":                   true,
		"Values in euro\nbank,date,equity,currency":                false,
		"Banks in euro area\nbank,date,equity,other":               false,
		"Banks above EUR 30 billion\nbank,date,equity (NKR),other": false,
		"Cadence Bank (CAD)\nbank,date,equity,other":               false,
		"bank,date,equity NOK (converted from USD),other":          false,
	} {
		got := run(t, fixedRate+"&units=equity%3Dones", data("p.csv", long(values, header, "{bank},{date},{x},NOK")), inNOK)
		if (got.rows["ALD 2006-12-29"]["error"] != "") != isBarred {
			t.Errorf("%q: %s", header, got.report)
		}
	}
}

func TestNoRepairIsMadeWithoutItsSigns(t *testing.T) {
	crash, issue := times(values, "ALD", splitDay, "9", 0.4), times(values, "ALD", "", "2006-06-30", 0.5)
	for name, tc := range map[string]struct {
		query    string
		files    []given
		equity   []figure
		findings []string
	}{
		"clean":             {"", []given{closes(values), counted("", 0)}, values, nil},
		"restated already":  {"", []given{withSplits(values, "0", map[string]string{splitDay: "4"}), counted("", 0)}, values, nil},
		"a running factor":  {"", []given{withSplits(values, "2", nil), counted("", 0)}, values, nil},
		"an issue":          {"", []given{closes(values), counted("2006-03-31", 50)}, issue, []string{"ALD count 2006-03-31: Check it"}},
		"a crash":           {"", []given{closes(crash), counted("", 0)}, crash, []string{"ALD split " + splitDay + ": Check it"}},
		"a crash, as said":  {answers("ALD split " + splitDay + "=no"), []given{closes(crash), counted("", 0)}, crash, []string{"ALD split " + splitDay + ": Kept, as you chose"}},
		"a crash in value":  {"", []given{plainValues(crash), plainDebts(debts)}, crash, []string{"ALD jump " + splitDay + ": Check it"}},
		"a fall to 1 %":     {"", []given{closes(times(values, "ALD", splitDay, "9", 0.01)), counted("", 0)}, times(values, "ALD", splitDay, "9", 0.01), []string{"ALD hundredfold 2005-01-03: Check it"}},
		"an unequal issue":  {"", []given{closes(crash), counted("2006-03-31", 50)}, times(crash, "ALD", "", "2006-06-30", 0.5), []string{"ALD split " + splitDay + ": Check it"}},
		"repairs are off":   {"repair=none", []given{closes(times(values, "ALD", "", splitDay, 2)), counted("2006-03-31", 50)}, times(values, "ALD", splitDay, "2006-06-30", 0.5), []string{"ALD split " + splitDay + ": Check it"}},
		"an idle answer":    {answers("ALD padding=yes"), []given{closes(values), counted("", 0)}, values, []string{": Check it"}},
		"the last is wrong": {"", []given{closes(times(values, "ALD", "2006-12-29", "9", 100)), counted("", 0)}, times(values, "ALD", "2006-12-29", "9", 100), []string{"ALD hundredfold 2006-12-29: Check it"}},
	} {
		t.Run(name, func(t *testing.T) {
			got := run(t, fixedRate+"&"+tc.query, tc.files...)
			wantRows(t, got.rows, run(t, fixedRate, plainValues(tc.equity), plainDebts(debts)).rows, 1e-8, 1)
			wantFindings(t, got, tc.findings...)
		})
	}
}

// paddedFrom repeats BEE's value of a date to the end.
func paddedFrom(from, until string) []figure {
	last := 0.0
	return changed(values, func(f *figure) {
		if f.bank == "BEE" && f.date <= from {
			last = f.value
		} else if f.bank == "BEE" && f.date <= until {
			f.value = last
		}
	})
}

func TestRepeatedPricesAndWrongUnits(t *testing.T) {
	without := func(from, until string) []given {
		return []given{plainValues(only(values, func(f figure) bool { return f.bank != "BEE" || f.date <= from || f.date > until })), plainDebts(debts)}
	}
	spikes := times(times(values, "CED", "2006-02-01", "2006-02-15", 100), "CED", "2006-02-20", "2006-02-21", 0.01)
	checkKinds(t, []kind{
		{name: "padded", files: []given{plainValues(paddedFrom("2006-05-10", "9")), plainDebts(debts)}, plain: without("2006-05-10", "9"), says: []string{"BEE: The last 168"}},
		{name: "twenty rows", files: []given{closes(paddedFrom("2006-12-04", "9")), counted("", 0)}, plain: without("2006-12-04", "9")},
		{name: "a suspension", query: answers("BEE run 2006-05-10=yes"), files: []given{closes(paddedFrom("2006-05-10", "2006-06-20")), counted("", 0)}, plain: without("2006-05-10", "2006-06-20")},
		{name: "spikes", files: []given{closes(spikes), counted("", 0)}, says: []string{"from 2006-02-01 to 2006-02-14 is about 100 times its level", "on 2006-02-20 is about a hundredth of its level"}},
		{name: "spikes in values", files: []given{plainValues(spikes), plainDebts(debts)}},
		{name: "a lasting change to pence, as said", query: answers("CED hundredfold 2006-02-01=yes"), files: []given{closes(times(values, "CED", "2006-02-01", "9", 100)), counted("", 0)}},
		{name: "the first rows, as said", query: answers("CED hundredfold 2005-01-03=yes"), files: []given{closes(times(values, "CED", "", "2005-01-06", 0.01)), counted("", 0)}},
	})
	wantFindings(t, run(t, fixedRate, closes(paddedFrom("2006-12-05", "9")), counted("", 0)))
	wantFindings(t, run(t, fixedRate, closes(paddedFrom("2006-05-10", "2006-06-20")), counted("", 0)), "BEE run 2006-05-10: Check it")
	monthEnds := only(paddedFrom("2006-09-01", "9"), func(f figure) bool { return f.date[8:] == "28" || f.date == "2006-10-27" })
	wantFindings(t, run(t, fixedRate+"&min_rows=5", closes(monthEnds), counted("", 0)), "BEE padding: Repaired")
}

func TestPenceAreDividedBy100(t *testing.T) {
	pence := times(values, "CED", "", "9", 100)
	inColumn := func(name string) given {
		text := "bank,date,close,currency\n"
		for _, f := range pence {
			text += f.fill("{bank},{date},{x*0.01},") + map[bool]string{true: name, false: "GBP"}[f.bank == "CED"] + "\n"
		}
		return data("p.csv", text)
	}
	inPounds := data("a.csv", long(debts, "bank,date,liabilities (GBP),shares", "{bank},{date},{x},100"))
	all := func(heading, cell string) given {
		return data("p.csv", long(values, "bank,date,"+heading, "{bank},{date},"+cell))
	}
	checkKinds(t, []kind{
		{name: "GBp", files: []given{inColumn("GBp"), inPounds}, says: []string{"Warning: CED: The price is in GBp"}},
		{name: "GBX", files: []given{inColumn("GBX"), inPounds}},
		{name: "in a heading", files: []given{all("Close (ZAc)", "{x}"), counted("", 0)}, says: []string{"ALD, BEE, CED: The price is in ZAc"}},
		{name: "at its end", files: []given{all("close_gbx", "{x}"), inPounds}},
		{name: "in words", files: []given{all("Price in pence", "{x}"), inPounds}},
		{name: "in each cell", files: []given{all("close", "{x} GBp"), inPounds}},
		{name: "pounds", files: []given{all("Close (GBP)", "{x*0.01}"), inPounds}},
		{name: "no market value", files: []given{all("market cap,currency", "{x},GBp"), inPounds}},
		{name: "in a row", files: []given{data("prices.csv", pivot(pence, "Date,ALD,BEE,CED\nCurrency,GBP,GBP,GBp", "{date}", "{x*0.01}")), inPounds}},
		{name: "after the name", files: []given{data("prices.csv", pivot(pence, "Date,ALD,BEE,CED (GBp)", "{date}", "{x*0.01}")), inPounds}},
		{name: "units for all", query: "units=close%3Dpence", files: []given{all("close", "{x}"), inPounds}},
		{name: "units for one", query: "units=CED.close%3Dpence", files: []given{closes(pence), inPounds}},
		{name: "in short", query: "repair=none&units=ced%3Dpence", files: []given{closes(pence), inPounds}},
		{name: "as the answer to a warning", query: answers("CED pence=yes"), files: []given{closes(pence), inPounds}},
		{name: "units overrule the heading", query: "units=close%3Dones", files: []given{all("Close (GBp)", "{x*0.01}"), inPounds}},
	})
	wantFindings(t, run(t, fixedRate, closes(pence), inPounds), "CED pence: Check it")
	wantFindings(t, run(t, fixedRate, closes(ofBank(times(values, "CED", "", "9", 30), "CED")), inPounds), "CED pence: Check it")
	wantFindings(t, run(t, fixedRate+"&"+answers("CED pence=yes"), closes(values), inPounds), "CED pence: Repaired, as you chose", "CED scale: Check it")
	wantRefusal(t, calc.KeyUnits, "none of the files, sheets or banks", fixedRate+"&units=FIR%3Dpence", closes(pence), inPounds)
}

func TestABankWhoseCurrenciesDifferHasNoResult(t *testing.T) {
	text := "bank,date,equity,curcdd\n"
	for _, f := range values {
		text += f.fill("{bank},{date},{x},") + map[bool]string{true: "CAD\n", false: "USD\n"}[f.bank == "BEE"]
	}
	for _, accounts := range []string{
		long(debts, "bank,date,liabilities,reportedCurrency", "{bank},{date},{x},USD"),
		long(debts, "bank,date,Total liabilities (US$)", "{bank},{date},{x}"),
		long(debts, "All amounts in USD\nbank,date,liabilities", "{bank},{date},{x}"),
	} {
		got := run(t, fixedRate, data("p.csv", text), data("a.csv", accounts))
		if row := got.rows["BEE 2006-12-29"]; row["distance"] != "" || row["error"] != "the prices are in CAD, and the accounts in USD" {
			t.Errorf("got %v", row)
		}
		wantFindings(t, got, "BEE currency: No result")
		kind{name: "unless the user overrules it", query: answers("BEE currency=no"), files: []given{data("p.csv", text), data("a.csv", accounts)}}.check(t)
	}
}

func TestAFindingIsFlaggedOnTheRowsThatItTouches(t *testing.T) {
	got := run(t, fixedRate+"&window=3", closes(times(values, "ALD", "", splitDay, 4)), counted("2006-03-31", 25))
	for id, row := range got.rows {
		isTouched := id >= "ALD 2006-02" && id < "BEE"
		if strings.Contains(row["note"], "Warning: The price shows") != isTouched {
			t.Errorf("%s has the note %q", id, row["note"])
		}
	}
	method, _ := study.Method(got.data, got.account, quick)
	wantIn(t, method, "Flaws that were repaired: 1 (split: 1).")
}

func TestASketchHasTheSeriesWithoutAndWithTheRepair(t *testing.T) {
	got := run(t, fixedRate, closes(times(values, "ALD", "", splitDay, 4)), counted("2006-03-31", 25))
	s, err := sketch(got.in, &calc.Upload{Bytes: got.data.Shared}, got.data.Banks[0], got.account.Findings[0])
	if err != nil || !s.IsRepaired || len(s.Before) != len(s.After) {
		t.Fatalf("got %+v, %v", s, err)
	}
	var ratios []string
	for i, before := range s.Before {
		ratios = append(ratios, fmt.Sprintf("%.6f", s.After[i].Value/before.Value))
	}
	if ratios = slices.Compact(ratios); !slices.Equal(ratios, []string{"1.000000", "4.000000", "1.000000"}) {
		t.Errorf("the repair multiplies the market value by %v", ratios)
	}
}

func TestAnAnswerThatCannotBeReadIsRefused(t *testing.T) {
	for text, part := range map[string]string{
		"ALD splat=yes": "the topics are", "ALD padding": "=yes or =no", "ALD split=yes": "needs the date", "ALD split 2006-02-15=-2": "new shares for each old one",
	} {
		wantRefusal(t, calc.KeyAnswers, part, fixedRate+"&"+answers(text), closes(values), counted("", 0))
	}
	wantIn(t, run(t, fixedRate+"&"+answers("FIR padding=no"), closes(values), counted("", 0)).report, "Warning: In answers, FIR padding=no fits no table or bank")
}

func TestEachKindOfFindingHasItsWords(t *testing.T) {
	for k := finding.Padded; k <= finding.IdleAnswer; k++ {
		f := finding.Finding{Kind: k, Ratio: 2, Factor: 2, Guess: 2, Detail: "x"}
		if k.Title() == "" || !strings.HasSuffix(f.Remark().Text, ".") {
			t.Errorf("kind %d has the title %q and the text %q", k, k.Title(), f.Remark().Text)
		}
	}
}
