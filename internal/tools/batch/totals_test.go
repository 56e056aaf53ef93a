package batch

import (
	"fmt"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
)

func TestTotalsAreSumsAndWeightedMeansOfTheRowsWithoutAnError(t *testing.T) {
	amount, share := &calc.Output{Key: "amount", Sum: true}, &calc.Output{Key: "share", MeanBy: "amount"}
	columns := []Column{{Name: "Loan class", Input: "class"}, {Name: "share", Output: share}, {Name: "amount", Output: amount}, {Name: "amount_se", Output: amount}, {Name: "note"}, {Name: "error"}}
	by, err := FindColumn(columns, "class")
	if err != nil {
		t.Fatal(err)
	}
	totals := NewTotals(columns, by)
	for _, row := range [][]string{
		{`a, "b"`, "0.5", "10", "1", "two\nlines", ""}, {"", "0.25", "0", "", "", ""}, {`a, "b"`, "0.1", "30", "1", "", ""}, {"c", "", "", "", "", "refused"}, {"d", "", "-5", "", "", ""},
	} {
		totals.Add(csvout.AppendRow(nil, row))
	}
	const want = `[["Loan class" "rows" "errors" "amount" "share"] ["a, \"b\"" "2" "0" "40" "0.2"] ["(empty)" "1" "0" "0" ""] ["c" "0" "1" "" ""] ["d" "1" "0" "-5" ""] ["All" "4" "1" "35" ""]]`
	records := Records(totals.Table(), Origin{Model: "toy", Version: "7", Idle: "seed", Options: "--units x"})
	const own = 5
	const wantRecord = `["model" "inputs_without_effect" "version" "quantity" "unit" "options"] ["toy" "seed" "7" "amount: ; share: , mean" "amount, share: number" "--units x"]`
	if got := fmt.Sprintf("%q %q", records[0][own:], records[len(records)-1][own:]); got != wantRecord {
		t.Errorf("got %s\nwant %s", got, wantRecord)
	}
	for i := range records {
		records[i] = records[i][:own]
	}
	if got := fmt.Sprintf("%q", records); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	if _, err := FindColumn(columns, "rating"); err == nil {
		t.Error("a column that is not there is found")
	}
}
