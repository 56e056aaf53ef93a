package backtest

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{Cost: 20})
}

// files holds the text of each File input.
type files map[string]string

func inputsWith(t *testing.T, query string, texts files) calc.Values {
	t.Helper()
	for key := range texts {
		query += "&" + key + "=" + key + ".csv"
	}
	in := calctest.Inputs(t, Calculator, strings.TrimPrefix(query, "&"))
	for key, text := range texts {
		in = in.WithFile(key, &calc.Upload{Name: key + ".csv", Bytes: []byte(text)})
	}
	return in
}

func resultOf(t *testing.T, query string, texts files) *calc.Result {
	t.Helper()
	result, err := inputsWith(t, query, texts).Evaluate(calc.Request{ForPage: true})
	if err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	for _, message := range calctest.Messages(result) {
		calctest.CheckWording(t, Calculator.Get(), message)
	}
	return result
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in: %s", part, text)
		}
	}
}

func warningsOf(result *calc.Result) (text string) {
	for _, note := range result.Notes {
		if note.Warning {
			text += note.Text + "\n"
		}
	}
	return text
}

func testdata(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func simulatedSector(t *testing.T) files {
	t.Helper()
	return files{"file": testdata(t, "scores"), "events": testdata(t, "events"), "spreads": testdata(t, "spreads")}
}

func TestTheTableEqualsAnIndependentImplementation(t *testing.T) {
	want, err := csv.NewReader(strings.NewReader(testdata(t, "expected"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	appendix := resultOf(t, "measures=leverage,-distance,-grade", simulatedSector(t)).Appendix
	got := appendix.CSV
	if len(got) != len(want) || !slices.Equal(got[0], want[0]) {
		t.Fatalf("got %v", got)
	}
	for row := 1; row < len(want); row++ {
		for column, cell := range want[row] {
			x, err := strconv.ParseFloat(got[row][column], 64)
			y, _ := strconv.ParseFloat(cell, 64)
			if got[row][column] != cell && (err != nil || !near.Within(x, y, 1e-10)) {
				t.Errorf("%s of %s is %s, want %s", want[0][column], want[row][0], got[row][column], cell)
			}
		}
	}
	wantIn(t, strings.Join(appendix.Conclusions, "\n"),
		"The baseline is “Leverage”: its area under the ROC curve is 0.837 (95 % interval: 0.767 to 0.907)",
		"“Distance to default” does not clearly beat the baseline: its area is 0.828 against 0.837, a difference of −0.008 (95 % interval: −0.064 to 0.047).",
		"“grade” does worse than the baseline")
	wantIn(t, appendix.Method, "The sample has 2,600 rows", "103 rows of 27 banks", "Of the table's 3,034 rows, we leave out")

	reversed := resultOf(t, "measures=-grade,leverage,-distance", simulatedSector(t))
	wantIn(t, reversed.Appendix.Conclusions[1], "“Leverage” beats the baseline", "0.118 (95 % interval: 0.053 to 0.184)")
	if better := reversed.Values["better"].Number; better != 2 {
		t.Errorf("%v measures are better", better)
	}
}

// sixBanks returns the rows of the banks A to F at four quarters' ends. A's score is the highest.
func sixBanks(header string, row func(bank, date string, score int) string) string {
	text := header + "\n"
	for i, bank := range strings.Split("ABCDEF", "") {
		for quarter, date := range []string{"2008-03-31", "2008-06-30", "2008-09-30", "2008-12-31"} {
			text += row(bank, date, 60-10*i+quarter) + "\n"
		}
	}
	return text
}

func plainRow(bank, date string, score int) string { return fmt.Sprintf("%s,%s,%d", bank, date, score) }

var sixScores = sixBanks("bank,date,risk", plainRow)

func TestEachCauseIsNamed(t *testing.T) {
	const failure = "bank,date\nA,2008-11-15\n"
	constant := sixBanks("bank,date,risk,same", func(bank, date string, score int) string { return plainRow(bank, date, score) + ",7" })
	allFail := "bank,date\nA,2009-01-05\nB,2009-01-05\nC,2009-01-05\nD,2009-01-05\nE,2009-01-05\nF,2009-01-05\n"
	for _, tc := range []struct {
		query      string
		files      files
		key, cause string
	}{
		{"measures=risk", files{"file": sixScores}, "events", "no failure and no spread"},
		{"measures=risk", files{"file": sixScores, "events": "bank,date\nZ,2008-11-15\n"}, "events", "no failure of a bank among the scores"},
		{"measures=risk", files{"file": sixScores, "events": "bank,date\nZ,2008-11-15\n", "spreads": "bank,date,spread\nZ,2008-03-31,5\n"}, "events", "no spread of a bank among the scores"},
		{"measures=risk&until=2010-12-31", files{"file": sixScores, "events": allFail}, "events", "no survivor"},
		{"measures=risk,same&horizon=3", files{"file": constant, "events": failure}, "measures", "same, which never varies"},
		{"measures=risk,texas", files{"file": sixScores, "events": failure}, "measures", "texas, which is not a column"},
		{"", files{"file": sixScores, "events": failure}, "measures", "Its numbers are under risk"},
		{"measures=risk", files{"file": sixScores, "events": "bank,date\nA,2015-01-01\n"}, "events", "dated outside the scores"},
		{"measures=risk", files{"file": sixScores, "events": "bank,date\nA,2001-01-01\n"}, "events", "dated outside the scores"},
		{"measures=risk", files{"file": sixScores, "events": failure}, "until", "horizon that ends after 2008-12-31"},
		{"measures=risk", files{"file": sixScores, "events": failure + "B,soon\n"}, "events", "not a date"},
		{"measures=risk", files{"file": sixScores, "spreads": "bank,date,spread\nA,2012-03-31,5\n"}, "spreads", "no spread in the 7 days"},
		{"measures=risk&failed=gone", files{"file": sixScores}, "failed", "is not a column"},
		{"measures=risk&failed=gone", files{"file": "bank,risk,gone\nA,1,no\nA,2,yes\nB,1,no\n"}, "file", "no dates that tell them apart"},
		{"measures=risk", files{"file": sixScores, "spreads": "bank,date,tenor,spread\nA,2008-03-31,1Y,5\nA,2008-03-31,5Y,6\n"}, "spreads", "several spreads for a bank on one date"},
		{"measures=rsik", files{"file": "firmnr,date,risk,size\n1,2008-03-31,1,2\n2,2008-06-30,2,3\n", "events": failure}, "events", "check its spelling"},
		{"", files{"events": failure}, "file", "must be given with the other files"},
	} {
		_, err := inputsWith(t, tc.query, tc.files).Evaluate(calc.Request{})
		refusal, isRefusal := errors.AsType[*calc.FieldError](err)
		if !isRefusal || refusal.Key != tc.key || !strings.Contains(err.Error(), tc.cause) {
			t.Errorf("%s: got %v, want a refusal of %s with %q", tc.query, err, tc.key, tc.cause)
			continue
		}
		calctest.CheckWording(t, Calculator.Get(), calc.MessageOf(err))
	}
}

func TestTheHorizonEndsOnAMonthsLastDay(t *testing.T) {
	// 30 September plus three months is 31 December, so only A's and B's rows of September are failing. A's last row is on the day of its failure.
	result := resultOf(t, "measures=risk&horizon=3", files{"file": sixScores, "events": "bank,date\nA,2008-12-31\nB,2008-10-01\nB,2009-06-01\nC,2009-04-01\n"})
	if rows, failing := result.Values["rows"].Number, result.Values["failing_rows"].Number; rows != 22 || failing != 2 {
		t.Errorf("%v of %v rows are failing", failing, rows)
	}
	wantIn(t, warningsOf(result), "only 2. With fewer than ten, little can be concluded")
}

func TestEveryLayoutOfTheScoresGivesOneResult(t *testing.T) {
	const query, events = "measures=risk&horizon=6", "bank,date\nA,2008-11-15\nC,2009-02-01\n"
	want := resultOf(t, query, files{"file": sixScores, "events": events}).Appendix.CSV[1]
	for name, text := range map[string]string{
		"a column that names the measure": sixBanks("bank,date,measure,value", func(bank, date string, score int) string {
			return fmt.Sprintf("%s,%s,risk,%d\n%[1]s,%[2]s,size,1", bank, date, score)
		}),
		"semicolons and decimal commas": sixBanks("Date;Risk;Name", func(bank, date string, score int) string { return fmt.Sprintf("%s;0,%d;%s", date, score, bank) }),
		"a column for each bank":        "Date,A,B,C,D,E,F\n2008Q1,60,50,40,30,20,10\n2008Q2,61,51,41,31,21,11\n2008Q3,62,52,42,32,22,12\n2008Q4,63,53,43,33,23,13\n",
		"a column for each date": "Bank,2008-03,2008-06,2008-09,2008-12\n" +
			"A,60,61,62,63\nB,50,51,52,53\nC,40,41,42,43\nD,30,31,32,33\nE,20,21,22,23\nF,10,11,12,13\n",
	} {
		if got := resultOf(t, query, files{"file": text, "events": events}).Appendix.CSV[1]; !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestAColumnMayMarkTheFailingRows(t *testing.T) {
	// The failing scores 5 and 3 outrank three and two of the others, and one pair is tied.
	result := resultOf(t, "measures=risk&failed=Gone", files{"file": "bank,risk,Gone\nA,5,yes\nB,3,yes\nC,3,no\nD,2,no\nE,1,no\nF,9,\n"})
	if auc := result.Values["auc"].Number; !near.Within(auc, 5.5/6, 1e-15) {
		t.Errorf("the area is %v", auc)
	}
	wantIn(t, warningsOf(result), "neither yes nor no under Gone are left out: 1")
}

func TestTheDirectionIsNeverTakenFromTheOutcome(t *testing.T) {
	sector := simulatedSector(t)
	up, down := resultOf(t, "measures=grade", sector), resultOf(t, "measures=-grade", sector)
	if sum := up.Values["auc"].Number + down.Values["auc"].Number; !near.Within(sum, 1, 1e-12) {
		t.Errorf("the two areas add up to %v", sum)
	}
	wantIn(t, warningsOf(up), "grade ranks the failing rows as safer")
	if own := resultOf(t, "", sector); !near.Within(own.Values["auc"].Number, 0.8283765762, 1e-10) || len(own.Appendix.CSV) != 3 {
		t.Errorf("by default the table is %v", own.Appendix.CSV)
	}
}

// listed returns the rows of one of a result's tables.
func listed(result *calc.Result, id string) (rows []string) {
	for _, table := range result.Appendix.Tables {
		for i := 0; i < len(table.Rows) && table.ID == id; i++ {
			var cells []string
			for _, entry := range table.Rows[i] {
				cells = append(cells, entry.Text)
			}
			rows = append(rows, strings.Join(cells, "|"))
		}
	}
	return rows
}

func TestTheListsOfTheFDIC(t *testing.T) {
	names := map[string]string{"A": "Citizens Bank,101", "B": "Citizens Bank,102", "C": "Alpha Bank,103", "D": "Delta Bank,104", "E": "Echo Bank,105", "F": "Fox Bank,106"}
	withIDs := sixBanks("Bank Name,Cert,Date,risk", func(bank, date string, score int) string { return plainRow(names[bank], date, score) })
	const query = "measures=risk&horizon=6"
	// The list has a Windows-1252 space after each heading.
	const list = "Bank Name\xa0,City\xa0,State\xa0,Cert\xa0,Acquiring Institution\xa0,Closing Date\xa0,Fund\n" +
		"Citizens Bank,Macomb,IL,102,\"Fox Bank, N.A.\",14-Nov-08,10001\n\"Alpha Bank, FSB\",Reno,NV,103,No Acquirer,6-Feb-09,10002\n" +
		"Delta Bank,Ames,IA,999,Echo Bank,6-Feb-09,10003\n"
	const bankFind = "CERT,CITYST,FAILDATE,FIN,ID,NAME,RESTYPE\n102,\"MACOMB, IL\",11/14/2008,10001,104,CITIZENS BANK,FAILURE\n" +
		"103,\"RENO, NV\",2/6/2009,10002,105,ALPHA BANK FSB,FAILURE\n999,\"AMES, IA\",2/6/2009,10003,106,DELTA BANK,FAILURE\n" +
		"105,\"RYE, NY\",11/23/2008,0,107,ECHO BANK,ASSISTANCE\n"

	fromList, fromBankFind := resultOf(t, query, files{"file": withIDs, "events": list}), resultOf(t, query, files{"file": withIDs, "events": bankFind})
	if !slices.Equal(fromList.Appendix.CSV[1], fromBankFind.Appendix.CSV[1]) {
		t.Errorf("the lists give %v and %v", fromList.Appendix.CSV[1], fromBankFind.Appendix.CSV[1])
	}
	wantIn(t, strings.Join(listed(fromList, "matched"), "\n"), "Citizens Bank (Macomb, IL)|2008-11-14|Citizens Bank (102)|cert 102", "Alpha Bank, FSB (Reno, NV)|2009-02-06|Alpha Bank|cert 103")
	wantIn(t, strings.Join(listed(fromList, "unmatched"), "\n"), "Delta Bank (Ames, IA)|2009-02-06|The bank of that name has another id")
	wantIn(t, warningsOf(fromBankFind), "got assistance and stayed open count as surviving: ECHO BANK")
	if matched := listed(resultOf(t, query+"&assisted=true", files{"file": withIDs, "events": bankFind}), "matched"); len(matched) != 3 {
		t.Errorf("with assistance, the failures are %v", matched)
	}

	byName := resultOf(t, query, files{"file": withIDs, "events": "name,date\nCitizens Bank,2008-11-14\nalpha bank,2008-11-14\n"})
	wantIn(t, strings.Join(listed(byName, "unmatched"), "\n"), "Citizens Bank|2008-11-14|Several banks share the name")
	wantIn(t, warningsOf(byName), "several banks share their name: 1 (Citizens Bank)")
	if failed := byName.Values["failed_banks"].Number; failed != 1 {
		t.Errorf("%v banks have failed", failed)
	}
}

func TestADoubtfulMatchHasAWarning(t *testing.T) {
	named := sixBanks("ticker,name,date,risk", func(bank, date string, score int) string { return plainRow("T"+bank+","+bank+" Bank", date, score) })
	for events, want := range map[string]string{
		"name,date\nA Bank,2008-11-15\n":                             "",
		"ticker,name,date\nTA,A Bancorp,2008-11-15\n":                "",
		"name,date\nA Bank,2008-11-15\nZ Bank,2008-01-01\n":          "by name alone: 1 (A Bank)",
		"name,state,date\nA Bank,GA,2008-11-15\n":                    "by name alone: 1 (A Bank)",
		"name,date\nA Bank,2008-11-15\nA Bank,2008-12-15\n":          "on several dates: 1 (A Bank)",
		"ticker,name,date\nXY,A Bank,2008-11-15\n":                   "does not fit the bank: 1 (A Bank)",
		"ticker,name,date\nTA,B Bank,2008-11-15\n":                   "does not fit the bank: 1 (B Bank)",
		"ticker,name,date\nTA,Other Trust,2008-11-15\n":              "does not fit the bank: 1 (Other Trust)",
		"ticker,date,type\nTA,2008-11-15,N\nTB,2008-11-15,SM\n":      "whatever its column type says: N, SM",
		"ticker,date,exit\nTA,2008-11-15,fail\nTB,2008-11-15,merger": "whatever its column exit says: fail, merger",
	} {
		warnings := warningsOf(resultOf(t, "measures=risk&horizon=3", files{"file": named, "events": events}))
		if !strings.Contains(warnings, want) || want == "" && strings.Count(warnings, "\n") != 1 { // the one says that the failures are few
			t.Errorf("%q: want %q in %s", events, want, warnings)
		}
	}
}

func TestALikeNameOfABankThatLeavesIsSuggested(t *testing.T) {
	table := sixScores + "Washington Mutual,2008-06-30,70\n"
	result := resultOf(t, "measures=risk&horizon=3", files{"file": table, "events": "bank,date\nA,2008-11-15\nWASHINGTON MUTUAL BANK,2008-09-25\n"})
	wantIn(t, warningsOf(result), "Washington Mutual and WASHINGTON MUTUAL BANK")
	paired := resultOf(t, "measures=risk&horizon=3&names=Washington+Mutual%3DWASHINGTON+MUTUAL+BANK",
		files{"file": table, "events": "bank,date\nA,2008-11-15\nWASHINGTON MUTUAL BANK,2008-09-25\n"})
	if failed := paired.Values["failed_banks"].Number; failed != 2 || strings.Contains(warningsOf(paired), "Washington") {
		t.Errorf("with the pair, %v banks have failed: %s", failed, warningsOf(paired))
	}
}

func TestWarningsReachTheExports(t *testing.T) {
	table := sixBanks("bank,date,leverage,DD", func(bank, date string, score int) string { return plainRow(bank, date, score) + ",1" }) + "G,2008-03-31,-999,2\n"
	appendix := resultOf(t, "horizon=3", files{"file": table, "events": "bank,date\nE,2008-11-15\n"}).Appendix
	wantIn(t, strings.Join(appendix.Warnings, "\n"), "that hold -999: 1", "Leverage ranks the failing rows as safer", "Only leverage is judged")
	wantIn(t, strings.Join(appendix.Tables[0].Notes, " "), "worse than chance", "fewer than ten")
}

func TestOnlyAColumnOnFailureCanSayNo(t *testing.T) {
	for heading, want := range map[string]float64{"isFailed": 1, "Default flag": 1, "type": 2, "status": 2} {
		result := resultOf(t, "measures=risk&horizon=3", files{"file": sixScores, "events": "bank,date," + heading + "\nA,2008-11-15,Y\nB,2008-11-15,N\n"})
		if got := result.Values["failed_banks"].Number; got != want {
			t.Errorf("with the column %s, %v banks have failed", heading, got)
		}
	}
}

func TestTheMethodCountsTheRowsThatCannotBeRead(t *testing.T) {
	result := resultOf(t, "measures=risk&horizon=3", files{"file": sixScores + "F,n/a,3\n", "events": "bank,date\nA,2008-11-15\n"})
	wantIn(t, result.Appendix.Method, "Of the table's 25 rows, we leave out 1 row without a")
}

func TestAMeasureWithFewerMonthsOfCorrelationSaysSo(t *testing.T) {
	table := sixBanks("bank,date,risk,flag", func(bank, date string, score int) string {
		return plainRow(bank, date, score) + map[bool]string{true: ",1", false: ",0"}[score == 10]
	})
	result := resultOf(t, "measures=risk,flag&columns=spreads.spread%3D3", files{"file": table, "spreads": table})
	wantIn(t, warningsOf(result), "“flag” has a rank correlation in only 1 of the 4 months")
	wantIn(t, result.Appendix.Conclusions[1], "less closely than the baseline", "against 1.000", "0 of 1 month")
}

func TestSpreadsAloneGiveTheRankCorrelation(t *testing.T) {
	// The spreads are two days older than the scores. They are in the scores' order, but for A's and B's.
	spreads := "Date,A,B,C,D,E,F\n2008-03-29,500,600,400,300,200,100\n2008-06-20,1,2,3,4,5,6\n2008-06-28,500,600,400,300,200,100\n"
	result := resultOf(t, "measures=risk", files{"file": sixScores, "spreads": spreads})
	if got := result.Values["rank_correlation"].Number; !near.Within(got, 1-6.0*2/(6*35), 1e-14) || len(result.Values) != 1 {
		t.Errorf("the results are %v", result.Values)
	}
	wantIn(t, result.Appendix.Method, "12 rows of 6 banks have one", "the 2 months")
}

func TestTheExampleSaysThatItIsUnfair(t *testing.T) {
	result := resultOf(t, "", nil)
	wantIn(t, result.Notes[0].Text, "simulated", "unfair advantage")
	wantIn(t, result.Appendix.Method, "simulated", "unfair advantage")
	if warnings := warningsOf(result); warnings != "" {
		t.Error(warnings)
	}
	for _, figure := range Calculator.Get().Figures {
		plots, err := figure.Draw(inputsWith(t, "", nil))
		if err != nil {
			t.Fatal(err)
		}
		for _, plot := range plots {
			wantIn(t, plot.Footnote, "Simulated", "unfair advantage")
		}
	}
}

func TestTheFiguresAgreeWithTheResults(t *testing.T) {
	in := inputsWith(t, "measures=leverage,-distance", simulatedSector(t))
	a, err := analyse(in)
	if err != nil {
		t.Fatal(err)
	}
	roc := a.curves()[0].Series[1]
	var area float64
	for i := 1; i < len(roc.X); i++ {
		area += (roc.X[i] - roc.X[i-1]) * (roc.Y[i] + roc.Y[i-1]) / 2
	}
	if !near.Within(area, 0.8283765762, 1e-3) { // the curve has about a point for each pixel
		t.Errorf("the area under the curve that is drawn is %v", area)
	}
	byHorizon := a.horizons()[0].Series[1]
	if i := slices.Index(byHorizon.X, 24); byHorizon.Y[i] != resultOf(t, "measures=leverage,-distance&horizon=24", simulatedSector(t)).Values["auc"].Number {
		t.Errorf("at 24 months the figure has %v", byHorizon.Y[i])
	}

	for _, day := range []string{"2008-10-01", "2008-12-31"} {
		few, err := analyse(inputsWith(t, "measures=risk&horizon=3", files{"file": sixScores, "events": "bank,date\nA," + day}))
		if err != nil {
			t.Fatal(err)
		}
		before := few.beforeFailure()[0].Series
		if !slices.Equal(before[0].X, []float64{-9, -6, -3}) || !slices.Equal(before[0].Y, []float64{60, 61, 62}) || !slices.Equal(before[1].Y, []float64{30, 31, 32}) {
			t.Errorf("before a failure on %s: %v, %v and %v", day, before[0].X, before[0].Y, before[1].Y)
		}
	}
}
