package panel

import (
	"strings"
	"testing"
)

func TestClassesOfSharesAddUp(t *testing.T) {
	ald := ofBank(values, "ALD")
	plain := []given{plainValues(ald), plainDebts(debts)}
	classes := func(header, a, b string) given {
		return data("p.csv", long(ald, header, a)+strings.TrimPrefix(long(ald, "", b), "\n"))
	}
	crsp := classes("permno,permco,ticker,date,close,shares", "1,9,ALD,{date},{x*0.01},30", "2,9,ALDB,{date},{x*0.001},700")
	byTicker := classes("bank,date,equity", "ALD,{date},{x*0.3}", "ALDB,{date},{x*0.7}")
	checkKinds(t, []kind{
		{name: "one PERMCO", files: []given{crsp, plainDebts(debts)}, plain: plain, banks: "1", says: []string{"Their market values are added up"}},
		{name: "beside the company's count", files: []given{crsp, counted("", 0)}, plain: plain, banks: "1"},
		{name: "also without repairs", query: "repair=none", files: []given{crsp, plainDebts(debts)}, plain: plain, banks: "1"},
		{name: "paired by the user", query: "names=ALDB%3DALD", files: []given{byTicker, plainDebts(debts)}, plain: plain},
		{name: "by a table of links", plain: plain, banks: "1", files: []given{
			classes("permno,date,equity", "1,{date},{x*0.3}", "2,{date},{x*0.7}"),
			data("l.csv", "lpermno,lpermco,gvkey\n1,9,77\n2,9,77\n"), data("a.csv", long(ofBank(debts, "ALD"), "gvkey,date,liabilities", "77,{date},{x}")),
		}},
	})

	gap := only(ald, func(f figure) bool { return f.date != "2006-06-14" })
	kind{
		name: "a day that a class lacks", query: "names=ALDB%3DALD", plain: []given{plainValues(append(gap, ofBank(values, "BEE")...)), plainDebts(debts)},
		files: []given{
			data("1.csv", long(ald, "bank,date,equity", "ALD,{date},{x*0.3}")), data("2.csv", long(gap, "bank,date,equity", "ALDB,{date},{x*0.7}")),
			plainValues(ofBank(values, "BEE")), plainDebts(debts),
		},
	}.check(t)

	late := func(from string) outcome {
		return run(t, fixedRate+"&names=ALDB%3DALD", data("1.csv", long(ald, "bank,date,equity", "ALD,{date},{x*0.3}")),
			data("2.csv", long(only(ald, func(f figure) bool { return f.date >= from }), "bank,date,equity", "ALDB,{date},{x*0.7}")), plainDebts(debts))
	}
	wantRows(t, late("2005-01-04").rows, run(t, fixedRate, plainValues(ald[1:]), plainDebts(debts)).rows, 1e-8, 1)
	wantFindings(t, late("2005-06-01"), "ALD classes: Repaired", "ALD listing 2005-06-01: Check it")

	apart := run(t, fixedRate+"&"+answers("1 classes=no"), crsp, plainDebts(debts))
	if len(apart.data.Banks) != 2 {
		t.Errorf("the user's answer has left %d banks", len(apart.data.Banks))
	}
	for _, files := range [][]given{
		{classes("bank,date,close", "ALD,{date},{x*0.01}", "ALDB,{date},{x*0.011}"), counted("", 0)},
		{classes("bank,date,equity", "ALD,{date},{x}", "ALDB,{date},{x}"), plainDebts(debts)},
	} {
		whole := run(t, fixedRate+"&names=ALDB%3DALD", files...)
		wantRows(t, whole.rows, run(t, fixedRate, plain...).rows, 1e-8, 1)
		wantIn(t, whole.report, "They are not added up")
	}
}

func TestOnlyTheLaterFirmOfATickerGetsItsAccounts(t *testing.T) {
	early := only(ofBank(values, "BEE"), func(f figure) bool { return f.date < "2005-09" })
	late := only(ofBank(values, "ALD"), func(f figure) bool { return f.date >= "2005-09" })
	want := run(t, fixedRate, plainValues(late), plainDebts(debts)).rows
	for name, tc := range map[string]struct{ header, early, late, bank string }{
		"by PERMNO": {"permno,ticker,date,equity", "1,ALD", "2,ALD", "2"},
		"by ticker": {"ticker,cusip,date,equity", "ALD,11111110", "ALD,22222210", "{bank}"},
		"with ISIN": {"bank,isin,date,equity", "ALD,NO0001", "ALD,NO0002", "{bank}"},
	} {
		first, second := long(early, tc.header, tc.early+",{date},{x}"), long(late, tc.header, tc.late+",{date},{x}")
		_, rest, _ := strings.Cut(second, "\n")
		for _, files := range [][]given{{data("p.csv", first+rest)}, {data("1.csv", first), data("2.csv", second)}, {data("2.csv", second), data("1.csv", first)}} {
			got := run(t, fixedRate, append(files, plainDebts(debts))...)
			if len(got.rows) != len(want) {
				t.Fatalf("%s: %d rows, want %d\n%s", name, len(got.rows), len(want), got.report)
			}
			wantRows(t, renamed(got.rows, tc.bank), want, 1e-9, 1)
			wantIn(t, got.report, "passes to a later firm")
		}
	}
}
