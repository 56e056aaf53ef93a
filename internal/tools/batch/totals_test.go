package batch

import (
	"fmt"
	"testing"

	"bankrisk/internal/calc"
)

func TestTotalsAreSumsAndWeightedMeansOfTheRowsWithoutAnError(t *testing.T) {
	book := &calc.Calculator{
		ID: "book",
		Inputs: []calc.Input{
			{Key: "class", Label: "Loan class", Kind: calc.Text}, {Key: "lent", Default: "1", Range: calc.Closed(-9, 99)}, {Key: "part", Range: calc.Closed(0, 1)},
		},
		Outputs: []calc.Output{{Key: "share", MeanBy: "amount"}, {Key: "amount", Sum: true}},
		Eval: func(in calc.Values, out *calc.Result) error {
			out.Estimate("amount", in.Float("lent"), 1)
			out.Set("share", in.Float("part"))
			if !in.Has("part") {
				out.Omit("two\nlines", "share")
			}
			return nil
		},
	}
	const file = `Loan class,lent,part
"a, ""b""",10,0.5
,0,0.25
"a, ""b""",30,0.1
c,100,0
d,-5,
`
	job := open(t, book.Defaults(), file, Options{StandardErrors: true})
	columns := job.Columns()
	by, err := FindColumn(columns, "class")
	if err != nil {
		t.Fatal(err)
	}
	totals := NewTotals(columns, by)
	totals.Add(job.Run(0, 2, 0))
	totals.Add(job.Run(2, job.Len(), 0))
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
