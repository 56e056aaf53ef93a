package batch

import (
	"fmt"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/table"
	"bankrisk/models/catalog"
)

func TestEachRowRecordsItsInputsAsEvalTakesThem(t *testing.T) {
	options := Options{Options: table.Options{Units: "rate=%"}, Outputs: []string{"cost"}, Version: "7", Sheet: "Q 1"}
	job := open(t, toy.Defaults(), "size,rate,version\n2,10,old\nabc,10,old\n4,25,old\n", options)
	want := strings.Join([]string{
		"size,rate,version,cost,note,error,size_input,rate_input,mode,parts,model,inputs_without_effect,version_bankrisk,quantity,unit,options",
		`2,10,old,0.2,,,2,0.1,a,1,toy,,7,cost: ,"cost, parts: number; size_input: money (the unit of the inputs); rate_input: decimal (0.01 is 1 %)",` +
			"bankrisk batch toy cases.csv mode=a parts=1 --sheet='Q 1' --units='rate=%' --output=cost",
		"abc,10,old,,,size=abc: is not a number,,,,,toy,,7,,,",
		"4,25,old,1,,,4,0.25,a,1,toy,,7,,,", "",
	}, "\n")
	if got := string(job.HeaderCSV()) + string(job.Run(0, job.Len(), 0).CSV); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEveryRowOfACancelledBatchSaysSo(t *testing.T) {
	var results Results
	results.Append(&Chunk{CSV: []byte("1\n\"2\n\"\n"), LineEnds: []int{2, 7}})
	header, lines := results.CSV([]string{"a"}, 9)
	got := string(csvout.AppendRow(nil, header))
	for _, part := range lines {
		got += string(part)
	}
	if want := "a,incomplete\n1,cancelled after 2 of 9 rows\n\"2\n\",cancelled after 2 of 9 rows\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAMaturityWithoutADayIsNotReadInSilence(t *testing.T) {
	c, err := catalog.Lookup("z-spread")
	if err != nil {
		t.Fatal(err)
	}
	base, err := c.Parse("settlement=2025-01-15&curve=0.03")
	if err != nil {
		t.Fatal(err)
	}
	job, err := Open(base, &calc.Upload{Bytes: []byte("price,coupon,maturity_date\n99,0.04,2030-06\n99,0.04,2030-06-01\n")}, Options{Outputs: []string{"yield"}})
	if err != nil {
		t.Fatal(err)
	}
	rows := textsOf(job)
	const warning = "Warning: maturity_date=2030-06 names no day. It is read as 2030-06-01."
	if !strings.Contains(rows[0][4], warning) || strings.Contains(rows[1][4], "names no day") {
		t.Errorf("got %q", rows)
	}
}

func TestAColumnWithoutEffectGetsAWarning(t *testing.T) {
	c, err := catalog.Lookup("cohort-bank")
	if err != nil {
		t.Fatal(err)
	}
	for query, want := range map[string]bool{"debt_face=0.7": true, "": false} {
		base, _ := c.Parse(query)
		notes := open(t, base, "leverage\n0.8\n", Options{}).Notes()
		if got := strings.Contains(fmt.Sprint(notes), "changes no result"); got != want {
			t.Errorf("at %q the notes are %v", query, notes)
		}
	}
}
