package pricehistory

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// The row and the date of the flaws.
const flawRow, flawDate = 50, "2021-03-15"

// before returns one of two values, by whether a row is before another.
func before[T any](i, row int, earlier, later T) T {
	if i < row {
		return earlier
	}
	return later
}

func TestRepairsAsThePanelDoes(t *testing.T) {
	const typed = "liabilities=400&rate=0.03"
	want, _ := volAndNotes(t, someBank, "date,close", simulatedPrices(120, 1))
	raw := rewritten(func(i int, date string, price float64) string {
		return fmt.Sprint(date, ",", price*before(i, flawRow, 4.0, 1))
	})
	with := func(lines []string, cell func(i int) any) []string {
		lines = slices.Clone(lines)
		for i := range lines {
			lines[i] += fmt.Sprint(",", cell(i))
		}
		return lines
	}
	counts := func(i int) any { return map[int]string{0: "0.25", 63: "1"}[i] }
	splits := func(i int) any { return map[int]int{flawRow: 4}[i] }
	inPence := rewritten(func(_ int, date string, price float64) string { return fmt.Sprint(date, ",", 100*price) })
	spike := rewritten(func(i int, date string, price float64) string {
		return fmt.Sprint(date, ",", price*map[bool]float64{true: 100, false: 1}[i == flawRow])
	})
	padded := simulatedPrices(150, 1)
	for i := 120; i < len(padded); i++ {
		padded[i] = padded[i][:11] + padded[119][11:]
	}
	undated := func(lines []string) (rest []string) {
		for _, line := range lines {
			rest = append(rest, line[11:])
		}
		return rest
	}
	for _, tc := range []struct {
		query, header string
		lines         []string
		note          string
	}{
		{typed, "date,close,shares", with(raw, counts), "Warning: The price shows a 4-for-1 split on " + flawDate},
		{typed, "date,close,splits,shares", with(with(simulatedPrices(120, 1), splits), counts), "are adjusted for a 4-for-1"},
		{someBank, "date,close,splits", with(raw, splits), "4-for-1 split"},
		{someBank + "&answers=split " + flawDate + "%3Dyes", "date,close", raw, "You have confirmed this"},
		{someBank + "&periods_per_year=252&answers=split 51%3D4", "close", undated(raw), "on row 51"},
		{someBank, "date,Close (GBp)", inPence, "divided by 100"},
		{someBank, "date,close,currency", with(inPence, func(int) any { return "GBX" }), "divided by 100"},
		{someBank + "&units=close%3Dpence", "date,close", inPence, "in pence"},
		{someBank + "&answers=pence%3Dyes", "date,close", inPence, "divided by 100"},
		{someBank, "date,close", spike, "100 times its level"},
		{someBank + "&periods_per_year=252", "close", undated(spike), "on row 51"},
		{someBank, "date,close", padded, "The series ends with the first of them"},
		{typed, "date,close,permno,permco,shares", slices.Concat(pricesAnd("1,9,0.3"), pricesAnd("2,9,0.7")), "added up"},
		{someBank, "date,close,ticker,cusip", slices.Concat([]string{"2020-06-01,7,A,11111110", "2020-06-02,8,A,11111110"}, pricesAnd("A,22222210")), "The latest is used"},
		{someBank, "date,close,rate", with(simulatedPrices(120, 1), func(i int) any { return before(i, 10, "9%", "") }), "so rate serves for all of them"},
		{someBank, "date,close,rate", with(simulatedPrices(120, 1), func(i int) any { return before(i, 10, "", "9%") }), "so rate serves for all of them"},
	} {
		got, notes := volAndNotes(t, tc.query, tc.header, tc.lines)
		if near.Relative(t, "vol", tc.header+" "+tc.query, got, want, 1e-8); !strings.Contains(notes, tc.note) {
			t.Errorf("%s: the notes lack %q: %s", tc.header, tc.note, notes)
		}
	}

	if got, notes := volAndNotes(t, someBank+"&repair=none", "date,close", spike); got < 10*want || !strings.Contains(notes, "It is kept") {
		t.Errorf("without repairs the volatility is %v: %s", got, notes)
	}
	if _, notes := volAndNotes(t, someBank+"&from=2021-04", "date,close", raw); strings.Contains(notes, "split") {
		t.Errorf("a jump before the chosen rows is noted: %s", notes)
	}
	early := someBank + "&until=2021-03-01"
	asQuoted, _ := volAndNotes(t, early, "date,close", raw)
	got, _ := volAndNotes(t, early, "date,close,splits", with(raw, splits))
	near.Relative(t, "vol", "with a split after the chosen rows", got, asQuoted, 1e-9)
	got, _ = volAndNotes(t, typed, "date,equity,permno,permco", slices.Concat(pricesAnd("1,9"), pricesAnd("2,9")))
	near.Relative(t, "vol", "with the company's value beside each class", got, want, 1e-8)
	if _, notes := volAndNotes(t, someBank, "date,close", inPence); !strings.Contains(notes, "in pence") {
		t.Errorf("pence that nothing states get no warning: %s", notes)
	}
}

func TestThePreviewHasTheFindingsEvenIfTheFitIsRefused(t *testing.T) {
	in := withFile(t, "rate=0.03", "date,Market cap (CAD),Liabilities (USD)", pricesAnd("400"))
	if _, err := in.Evaluate(calc.Request{}); err == nil || !strings.Contains(err.Error(), "the prices are in CAD, and the accounts in USD") {
		t.Errorf("got %v", err)
	}
	preview, err := in.Preview(calc.KeyFile)
	if err != nil || len(preview.Checks) != 1 || preview.Checks[0].Subject != "currency" || len(preview.Checks[0].Sketch.Before) != 120 {
		t.Errorf("got %+v, %v", preview.Checks, err)
	}
}
