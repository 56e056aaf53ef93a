package batch

import (
	"errors"
	"fmt"
	"slices"
	"strings"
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
	if err := errors.Join(totals.Add(job.Run(0, 2, 0)), totals.Add(job.Run(2, job.Len(), 0))); err != nil {
		t.Fatal(err)
	}
	const want = `[["Loan class" "rows" "errors" "amount" "share"] ["a, \"b\"" "2" "0" "40" "0.2"] ["(empty)" "1" "0" "0" ""] ["c" "0" "1" "" ""] ["d" "1" "0" "-5" ""] ["All" "4" "1" "35" ""]]`
	records := slices.Collect(totals.Records(Origin{Model: "toy", Version: "7", Idle: "seed", Options: "--units x"}))
	const own = 5
	const wantRecord = `["warnings" "note" "model" "inputs_without_effect" "version" "quantity" "unit" "options"] ["0" "" "toy" "seed" "7" "amount: ; share: , mean" "amount, share: number" "--units x"]`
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

const loanHeader = "id,class,pd,lgd,maturity,ead\n"

// totalsOf returns the totals of a loan book, computed in chunks of some size, as the lines of their file by heading.
func totalsOf(t *testing.T, file, by string, chunkSize int) (*Totals, []map[string]string) {
	t.Helper()
	job, column := open(t, inputsOf(t, "irb", "exposure=corporate"), file, Options{}), -1
	if by != "" {
		column = slices.IndexFunc(job.Columns(), func(c Column) bool { return c.Name == by })
	}
	totals := NewTotals(job.Columns(), column)
	for row := 0; row < job.Len(); row += chunkSize {
		if err := totals.Add(job.Run(row, row+chunkSize, 0)); err != nil {
			t.Fatal(err)
		}
	}
	records := slices.Collect(totals.Records(job.Origin()))
	var lines []map[string]string
	for _, record := range records[1:] {
		line := map[string]string{}
		for i, heading := range records[0] {
			line[heading] = record[i]
		}
		lines = append(lines, line)
	}
	return totals, lines
}

func TestTotalsCountTheirRowsWarningsByKind(t *testing.T) {
	const file = "id,region,pd,lgd,maturity,ead,sales\n" +
		"A,North,0.01,0.45,2,100,2000000\nB,south,0.0001,0.45,2,500,\nC,SOUTH,0.0002,0.45,2,300,\nD,north,0.01,0.45,2,50,\nE,North,0.01,0.45,2,40,3000000\nF,West,0.01,0.45,2,10,20\n"
	for _, chunkSize := range []int{1, 4, 100} {
		totals, lines := totalsOf(t, strings.Replace(file, "sales", "sales (m)", 1)+"G,West,0.01,0.45,2,0,20\nH,West,0.01,0.45,2,0,20\n", "region", chunkSize)
		warnings := totals.Warnings()
		if len(warnings) != 2 || len(lines) != 4 {
			t.Fatalf("the warnings are %v, and the groups %v", warnings, lines)
		}
		if want := "In 2 of 8 rows, with 80 % of ead"; !strings.HasPrefix(warnings[0].Text, want) || !strings.Contains(warnings[0].Text, "of ead (the first on line 3): The default probability is below") {
			t.Errorf("the first warning is %q", warnings[0].Text)
		}
		for i, want := range []struct{ name, ead, warned, note string }{
			{"North", "190", "2", "Warning: In 2 of 3 rows, with "}, {"south", "800", "2", "Warning: In 2 of 2 rows (the first on line 3): "},
			{"West", "10", "0", ""}, {"All", "1000", "4", warnings[0].Line() + " " + warnings[1].Line()},
		} {
			got := lines[i]
			if got["region"] != want.name || got["ead"] != want.ead || got["warnings"] != want.warned || !strings.HasPrefix(got["note"], want.note) || want.note == "" && got["note"] != "" {
				t.Errorf("got %v, want %+v", got, want)
			}
		}
	}
}

func TestARowIsATotalOnlyByItsNameAndItsAmount(t *testing.T) {
	for _, tc := range []struct{ name, rows, want string }{ // a row is its id, its class and its amount
		{"at the end", "A,x,500 B,x,1200 Grand_Total,,1700", "1700"},
		{"at the top", "TOTAL,,1700 A,x,500 B,x,1200", "1700"},
		{"named in another column", "1,x,500 2,x,1200 ,Summe:,1700", "1700"},
		{"rounded", "A,x,500.4 B,x,1200.4 Total,,1701", "1700.8"},
		{"subtotals", "A,x,500 B,x,200 Subtotal,,700 C,y,300 y_Total,,300 Total,,1000", "1000"},
		{"subtotals below a total", "Total,,1050 A,x,500 B,x,200 Sub-total,,700 C,y,300 D,y,50 Sub-total,,350", "1050"},
		{"subtotals that head their rows", "Total_x,,700 A,x,500 B,x,200 Total_y,,300 C,y,300 Total,,1000", "1000"},
		{"three levels", "A,x,1 B,x,2 Sum,,3 C,y,4 D,y,5 Sum,,9 Total_North,,12 E,x,6 F,x,7 Sum,,13 G,y,8 H,y,9 Sum,,17 Total_South,,30 Total,,42", "42"},
		{"totals of scattered groups", "A,x,500 B,y,200 C,x,300 D,y,50 Total_x,,800 Total,y,250 All,,1050", "1050"},
		{"a firm", "A,x,500 B,x,1200 Total,x,700", "2400"},
		{"a firm above a total", "A,x,500 Total,x,700 B,x,100 Total,,1300", "1300"},
		{"a firm whose amount is a sum by chance", "A,x,500 B,x,500 Total_SE,x,1000", "2000"},
		{"a firm whose amount is its neighbour's", "A,x,500 Total_Produce,x,500 B,x,500 C,x,70", "1570"},
		{"a sum without the name", "A,x,500 B,x,1200 TotalEnergies,x,1700", "3400"},
	} {
		file := loanHeader
		for row := range strings.FieldsSeq(tc.rows) {
			cells := strings.Split(strings.ReplaceAll(row, "_", " "), ",")
			file += fmt.Sprintf("%s,%s,0.01,0.45,2,%s\n", cells[0], cells[1], cells[2])
		}
		if _, lines := totalsOf(t, file, "", 2); !strings.HasPrefix(lines[0]["ead"]+".", tc.want) || lines[0]["errors"] != "0" {
			t.Errorf("%s: the exposure is %s with %s errors, want %s", tc.name, lines[0]["ead"], lines[0]["errors"], tc.want)
		}
	}
}

func TestARowCalledATotalIsNotedEitherWay(t *testing.T) {
	const loans = loanHeader + "A,x,0.01,0.45,2,500\nB,x,0.01,0.45,2,200\n"
	if said := saidOf(open(t, inputsOf(t, "irb", ""), loans+"Total,,,,,700\n", Options{})); !strings.Contains(said, "total of other rows: line 4 (Total).") {
		t.Errorf("the notes are %q", said)
	}
	if _, lines := totalsOf(t, loans+"Total,x,0.01,0.45,2,900\n", "", 9); !strings.Contains(lines[0]["note"], "(line 4): The row is called Total, but is computed like any other row") {
		t.Errorf("the total is %v", lines[0])
	}
}

func TestTooManyGroupsAreRefusedWithTheCause(t *testing.T) {
	file := []byte("id,size\n")
	for i := range MaxGroups + 1 {
		file = fmt.Appendf(file, "L%d,1\n", i)
	}
	job := open(t, toy.Defaults(), string(file), Options{Outputs: []string{"cost"}})
	totals := NewTotals(job.Columns(), 0)
	if err := totals.Add(job.Run(0, MaxGroups, 0)); err != nil {
		t.Fatal(err)
	}
	if err := totals.Add(job.Run(MaxGroups, job.Len(), 0)); err == nil || !strings.HasPrefix(err.Error(), "by=id: has more than 100,000 different values") {
		t.Errorf("got %v", err)
	}
}

func TestAnUncertainNameNeedsMoreThanASum(t *testing.T) {
	const warns, silent = true, false
	for _, tc := range []struct {
		name, rows, want string // a row is its name, its PD, its amount and its repayment
		warns            bool
	}{
		{"an attribute", "A,1,100,Annuity B,1,100,Annuity C,1,200,Lump_sum D,1,70,Annuity", "470", silent},
		{"an attribute without names", ",1,100,Annuity ,1,100,Annuity ,1,200,Lump_sum ,1,70,Annuity ,1,70,Lump_sum", "540", silent},
		{"an attribute above a total", "A,1,100,Annuity B,1,100,Annuity C,1,200,Lump_sum D,1,70,Annuity Total,1,470,", "470", silent},
		{"a total word as an attribute", "A,1,100,Part B,1,100,Part C,1,200,Total D,1,70,Part", "470", warns},
		{"a firm with its own PD", "A,1,100, B,1,200, Total_Produce,2,300, C,1,150,", "750", warns},
		{"firms with the others' PD", "A,1,100, B,1,200, Total_AS,1,300, Total_Quality_Logistics,1,500, C,1,250, D,1,250,", "1600", warns},
		{"a firm inside a total", "A,1,100, B,1,200, Total_Produce,1,300, C,1,150, Total,1,750,", "750", warns},
		{"a firm called Total", "A,1,100, Total,2,100, B,1,100, C,1,100,", "400", warns},
		{"its several loans", "A,1,100, Total,1,100, Total,2,100, Total,2,100, B,1,700, C,1,70,", "1170", warns},
		{"no figures", "A,1,100, B,1,200, Total_North,,300, C,1,150,", "450", silent},
		{"classes", "A,1,100, Total_corporates,1,100, B,1,200, C,1,350, Total_banks,1,550, Grand_total,1,650,", "650", silent},
		{"subtotals of all rows", "A,1,100, Total_North,1,100, B,1,200, C,3,200, Total_South,2,400,", "500", silent},
		{"a subtotal that the total bears out", "A,1,100, B,1,200, Total_North,1,300, C,1,150, Total,1,450,", "450", silent},
		{"a count", "A,1,100, B,1,200, Total_(2_loans),1,300,", "300", silent},
		{"an amount's heading", "A,1,100, B,1,200, Total_EAD,1,300,", "300", silent},
		{"a wrong sum", "A,1,100, B,1,200, C,1,350, Total_EAD,1,700,", "1350", warns},
	} {
		file := "name,pd (%),ead,repayment,lgd,maturity\n"
		for row := range strings.FieldsSeq(tc.rows) {
			file += strings.ReplaceAll(row, "_", " ") + ",0.45,2\n"
		}
		_, lines := totalsOf(t, file, "", 2)
		if got := lines[0]; got["ead"] != tc.want || got["errors"] != "0" || (got["warnings"] != "0") != tc.warns {
			t.Errorf("%s: got %v, want %s", tc.name, got, tc.want)
		}
	}
}

func TestSavedTotalsSayWhatMayMislead(t *testing.T) {
	for _, tc := range []struct{ file, want string }{
		{"name,pd,ead\nA,0.01,1\nB,0.01,2\nTotal,,3\n", "Left out as the total of other rows: 1 row."},
		{"pd,ead,maturity\n0.01,100,2\n0.01,1e6,24\n", "(line 3): The maturity of 24 years counts as 5 years"},
		{"pd,NPL flag\n0.01,1\n0.01,0\n", "NPL flag is not used, but its heading suggests defaulted"},
		{"pd,Status\n0.01,Performing\n0.01,Defaulted\n", "its cell Defaulted suggests defaulted"},
		{"pd\n0.03\n0.05\n0.12\n0.25\n0.75\n", "If it is in per cent"},
	} {
		if _, lines := totalsOf(t, tc.file, "", 9); !strings.Contains(lines[0]["note"], tc.want) {
			t.Errorf("%q: the note is %q, want %q", tc.file, lines[0]["note"], tc.want)
		}
	}
}

func TestAFirstOrLastRowThatIsTheSumOfTheOthersCountsWithAWarning(t *testing.T) {
	for _, tc := range []struct{ rows, ead, place string }{ // a row is its name and its amount
		{"A,1.25 B,2.25 C,0.5 Portfolio,4", "8", "(line 5)"},
		{"Book,4 A,1.25 B,2.25 C,0.5", "8", "(line 2)"},
		{"A,1 B,2 Subtotal,3 C,5 ,8", "16", "(line 6)"},
		{"A,1 B,2 C,5 Total_SE,8", "16", "(line 5)"},
		{"A,1 B,2 Portfolio,3", "6", ""},
		{"A,1 B,2 D,8 C,5", "16", ""},
		{"A,1 B,2 C,5 D,8.5", "16.5", ""},
		{"A,1 B,2 C,5 Total,8", "8", ""},
	} {
		file := "name,ead,pd,lgd,maturity\n"
		for row := range strings.FieldsSeq(tc.rows) {
			file += strings.ReplaceAll(row, "_", " ") + ",0.01,0.45,2\n"
		}
		_, lines := totalsOf(t, file, "", 2)
		got := lines[0]
		warns := strings.Contains(got["note"], tc.place+": The row's amount is the sum of")
		if got["ead"] != tc.ead || warns != (tc.place != "") {
			t.Errorf("%s: the exposure is %s, and the note %q", tc.rows, got["ead"], got["note"])
		}
	}
}

func TestATotalMayAddUpOnlyAColumnThatIsCopied(t *testing.T) {
	const bonds = "Bond,Share price,Trigger price,Notional (EUR m)\nA,12,3,500\nB,40,15,750\n"
	for row, want := range map[string]bool{"Total,,,1250": true, "Total,,,900": false, "Total,30,10,1250": false, "C,,,1250": false} {
		if got := open(t, inputsOf(t, "coco", ""), bonds+row+"\n", Options{}).isTotal(2); got != want {
			t.Errorf("%s is a total: %t", row, got)
		}
	}
}

func TestAFirmsMortgageIsNoTotalForLackOfAMaturity(t *testing.T) {
	const file = "name,exposure,pd,lgd,maturity,ead\nA,corporate,0.01,0.45,2,100\nB,corporate,0.01,0.45,2,200\n" +
		"Total Produce,mortgage,0.03,0.2,,300\nC,corporate,0.01,0.45,2,50\n"
	if _, lines := totalsOf(t, file, "", 9); lines[0]["ead"] != "650" {
		t.Errorf("got %v", lines[0])
	}
}

func TestSavedFilesStateTheScaleOfTheirAmounts(t *testing.T) {
	for _, tc := range []struct{ file, units, want string }{
		{"pd,EAD (EUR k)\n0.01,5\n", "", "money (in thousands)"},
		{"All amounts in EUR millions\npd,lgd,EAD\n0.01,0.4,5\n", "", "money (in millions)"},
		{"pd,EAD\n0.01,5\n", "amount=thousands", "money (in ones)"},
		{"pd,EAD,turnover (EUR k)\n0.01,5,9000\n", "", "money (the unit of the inputs)"},
	} {
		var options Options
		options.Units = tc.units
		job := open(t, inputsOf(t, "irb", ""), tc.file, options)
		totals := slices.Collect(NewTotals(job.Columns(), -1).Records(job.Origin()))
		for _, line := range []string{string(job.Run(0, 1, 0).CSV), strings.Join(totals[1], ",")} {
			if !strings.Contains(line, tc.want) {
				t.Errorf("%q: want %q in %s", tc.file, tc.want, line)
			}
		}
	}
}
