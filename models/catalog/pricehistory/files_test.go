package pricehistory

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
)

// rewritten rewrites each of 120 daily prices.
func rewritten(write func(i int, date string, price float64) string) []string {
	lines := simulatedPrices(120, 1)
	for i, line := range lines {
		price, _ := strconv.ParseFloat(line[11:], 64)
		lines[i] = write(i, line[:10], price)
	}
	return lines
}

// pricesAnd adds the same cells to each price.
func pricesAnd(cells string) []string {
	return rewritten(func(_ int, date string, price float64) string { return fmt.Sprint(date, ",", price, ",", cells) })
}

func TestReadsVendorsAndScales(t *testing.T) {
	want, _ := volAndNotes(t, someBank, "date,close", simulatedPrices(120, 1))
	counted := func(epoch string) []string {
		return rewritten(func(_ int, date string, price float64) string {
			day, _ := cells.ParseDate(date)
			zero, _ := cells.ParseDate(epoch)
			return fmt.Sprint(day-zero, ",", price)
		})
	}
	for _, tc := range []struct {
		query, header string
		lines         []string
		note          string
	}{
		{"rate=0.03", "Date,Market cap (m),Liabilities (bn)", pricesAnd("0.4"), "converted to ones"},
		{"rate=0.03", "Date,Market cap EURm,Total liabilities in thousands", pricesAnd("400000"), "converted to ones"},
		{"rate=0.03", "Date,Market cap (m),Liabilities (MNOK)", pricesAnd("400"), "amounts are in millions"},
		{"rate=0.03", "Date,Market cap,Liabilities ($'000)", pricesAnd("400"), "names no scale"},
		{"rate=0.03", "Date,Market cap,Liabilities\n,USD m,USD bn", pricesAnd("0.4"), "in billions"},
		{"rate=0.03&liabilities=400", "Date,Market cap (m),Total debt", pricesAnd("30"), "amounts are in millions"},
		{"", "datadate,prccd,cshoq,ltq,DGS1", pricesAnd("1,400,3"), "(FRED's unit)"},
		{"rate=0.03", "Code,U:BAC(MV),U:BAC(WC03351)", pricesAnd("400000"), "(Worldscope's unit)"},
		{"rate=0.03", "Trddt,Dsmvtll,A002000000", pricesAnd("400000"), "(CSMAR's unit)"},
		{"rate=0.03&liabilities=400", "date,Market cap,Equity", pricesAnd("35"), "equity from Market cap"},
		{someBank, "date,close,LT", pricesAnd("35"), "date, close."},
		{someBank, "date,close", counted("1960-01-01"), "from 2021-01-04"},
		{someBank, "date,close", counted("1899-12-30"), "from 2021-01-04"},
		{someBank, `"Date","Close"`, rewritten(func(i int, date string, price float64) string { return fmt.Sprint(i+1, ",", date, ",", price) }), "first cell"},
		{someBank + "&bank=b", "date,close,permno,ticker", slices.Concat(pricesAnd("2,B"), rewritten(func(i int, date string, _ float64) string {
			return fmt.Sprint(date, ",", i+9, ",1,A")
		})), "119 returns"},
	} {
		got, notes := volAndNotes(t, tc.query, tc.header, tc.lines)
		if near.Relative(t, "vol", tc.header, got, want, 1e-8); !strings.Contains(notes, tc.note) {
			t.Errorf("%s: the notes lack %q: %s", tc.header, tc.note, notes)
		}
	}
}

func TestAsksWhereContentAndHeadingDisagree(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	with := func(cell func(i int) any) []string {
		return rewritten(func(i int, date string, price float64) string { return fmt.Sprint(date, ",", price, ",", cell(i)) })
	}
	noise := func(mean float64) []string {
		return rewritten(func(_ int, date string, _ float64) string {
			return fmt.Sprintf("%s,%.4f", date, mean+0.02*random.NormFloat64())
		})
	}
	for _, tc := range []struct {
		query, header string
		lines         []string
		want          string
	}{
		{someBank, "date,price", noise(0), "holds returns"},
		{someBank, "date,PRC", noise(0), "holds returns"},
		{someBank, "date,price", noise(1), "scatters around one level"},
		{someBank, "date,price", rewritten(func(i int, date string, p float64) string {
			return fmt.Sprint(date, ",", math.Copysign(p, float64(i%3-1)))
		}), "head the column PRC"},
		{"shares=1&rate=0", "date,close,liabilities", with(func(int) any { return 300 + 200*random.Float64() }), "accounts change only rarely"},
		{"shares=1&rate=0", "date,close,liabilities", with(func(i int) any { return []int{400, 400000}[i/60] }), "as if its unit changed"},
		{"shares=1&rate=0", "date,close,liabilities", with(func(i int) any { return map[int]string{0: "400", 60: "0.41 Mrd."}[i] }), "1 of its 2 filled cells"},
		{"shares=1&rate=0", "date,close,liabilities", with(func(i int) any { return map[int]string{0: "400", 60: "410m"}[i] }), "names no unit, but stands beside 410m"},
		{"shares=1e6&rate=0", "date,close,Liabilities (m)", pricesAnd("400"), "must be liabilities=millions"},
		{"shares=1&liabilities=400", "date,close,rf", with(func(i int) any { return []string{"0.05", "0.06", "0.04"}[i/40] }), "whole points"},
		{someBank, "date,close", rewritten(func(i int, date string, p float64) string { return fmt.Sprint(date, ",", p, []string{"", " p"}[i%2]) }), "60 of its 120"},
		{someBank, "date,close", rewritten(func(_ int, date string, p float64) string { return fmt.Sprintf("%s,1,%06.2f", date, 10*p) }), "more cells than"},
		{someBank, "date,close,ticker", slices.Concat(pricesAnd("A"), pricesAnd("B")), "2 banks: A, B"},
		{someBank, "date,close", []string{"19389,1", "19390,2", "19391,1"}, "excel or stata"},
		{someBank, "DATE,DGS1", simulatedPrices(50, 1), "seems to hold interest rates"},
		{someBank, "gvkey,datadate,atq,saleq", []string{"1,2020-03-31,5,1", "1,2020-06-30,6,1"}, "seems to hold accounts"},
	} {
		if _, err := withFile(t, tc.query, tc.header, tc.lines).Evaluate(calc.Request{Outputs: []string{"vol"}}); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s: got %v, want %q", tc.header, err, tc.want)
		}
	}
}

func TestKeepsAccountsThatHaveNoPrice(t *testing.T) {
	step := func(i int) string { return []string{"400", "440"}[i/60] }
	want, _ := volAndNotes(t, "shares=1&rate=0.03", "date,close,liabilities", rewritten(func(i int, date string, p float64) string { return fmt.Sprint(date, ",", p, ",", step(i)) }))
	prices := simulatedPrices(120, 1)
	for name, accounts := range map[string][]string{
		"before the first price, and on a Sunday": {"2020-12-31,,400", "2021-03-28,,440"},
		"on a row of their own":                   {"2021-01-04,,400", prices[60][:10] + ",n/a,440"},
	} {
		got, _ := volAndNotes(t, "shares=1&rate=0.03", "date,close,liabilities", slices.Concat(prices, accounts))
		near.Relative(t, "vol", name, got, want, 1e-12)
	}
}

func TestSaysWhatJumpedAndWhichRuleItUsed(t *testing.T) {
	for _, tc := range []struct {
		query  string
		before [3]float64 // a factor on the price, the shares, the liabilities; the latter half has ones
		want   string
	}{
		{"", [3]float64{2, 1, 1}, "The price jumped"},
		{"", [3]float64{1, 2, 1}, "The number of shares jumped"},
		{"&steps=keep", [3]float64{1, 1, 0.9}, "The accounts jumped"},
		{"", [3]float64{1, 1, 0.9}, "(steps=scale), so the expected return is net"},
		{"&columns=total_assets=none", [3]float64{1, 1, 0.9}, "(steps=hold). That is our own remedy"},
	} {
		lines := rewritten(func(i int, date string, price float64) string {
			f := [][3]float64{tc.before, {1, 1, 1}}[i/60]
			return fmt.Sprint(date, ",", price*f[0], ",", f[1], ",", 400*f[2], ",", 400*f[2]+40)
		})
		if _, notes := volAndNotes(t, "rate=0.03"+tc.query, "date,close,shares,liabilities,total assets", lines); !strings.Contains(notes, tc.want) {
			t.Errorf("got %s, want %q", notes, tc.want)
		}
	}
	calctest.WantRefusal(t, Calculator, "steps=scale", "steps")
}

func TestAGapKeepsItsLength(t *testing.T) {
	daily := simulatedPrices(300, 1)
	var dated, timed []string
	for i, line := range daily {
		years := float64(i) / 252
		if i >= 230 { // the step from row 99 lasts 131 weekdays
			years = float64(i-131)/252 + 131.0/261
		}
		if i < 100 || i >= 230 {
			dated, timed = append(dated, line), append(timed, fmt.Sprint(years, line[10:]))
		}
	}
	want, _ := volAndNotes(t, someBank, "time,close", timed)
	got, notes := volAndNotes(t, someBank, "date,close", dated)
	near.Relative(t, "vol", "with a gap", got, want, 1e-10)
	if !strings.Contains(notes, "lasts 0.5 years") {
		t.Errorf("the notes do not give the gap's length: %s", notes)
	}
}

func TestOtherBanksTellAMissingDayFromAHoliday(t *testing.T) {
	var both, timed []string
	for i, line := range simulatedPrices(120, 1) {
		both = append(both, line+",B")
		if i%7 != 3 {
			both, timed = append(both, line+",A"), append(timed, fmt.Sprint(float64(i)/252, line[10:]))
		}
	}
	want, _ := volAndNotes(t, someBank, "time,close", timed)
	got, _ := volAndNotes(t, someBank+"&bank=A", "date,close,ticker", both)
	near.Relative(t, "vol", "with missing days", got, want, 1e-10)
}

func TestLiabilitiesFollowFromTotalAssetsAndBookEquity(t *testing.T) {
	want, _ := volAndNotes(t, someBank, "date,close", simulatedPrices(120, 1))
	got, _ := volAndNotes(t, "shares=1&rate=0.03", "date,close,total assets,book equity,total debt", pricesAnd("430,30,50"))
	near.Relative(t, "vol", "derived", got, want, 1e-12)
}
