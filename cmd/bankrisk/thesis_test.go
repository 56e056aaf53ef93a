package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/stat"

	"bankrisk/internal/data/sector"
	"bankrisk/internal/numeric/near"
)

// sheetOf returns the rows of a table in t.xlsx, by their first cells, at full precision.
func sheetOf(t *testing.T, name string) map[string][]float64 {
	t.Helper()
	book, err := excelize.OpenFile("t.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows(name, excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	numbers := map[string][]float64{}
	for _, row := range rows {
		for i := 1; i < len(row); i++ {
			x, _ := strconv.ParseFloat(row[i], 64)
			numbers[row[0]] = append(numbers[row[0]], x)
		}
	}
	return numbers
}

// columnOf returns the numbers under a heading, on the rows that start with some cells.
func columnOf(t *testing.T, table, heading, start string) (numbers []float64) {
	t.Helper()
	rows := records(t, table)
	column := slices.Index(rows[0], heading)
	for _, row := range rows[1:] {
		if x, err := strconv.ParseFloat(row[column], 64); err == nil && strings.HasPrefix(strings.Join(row, ","), start) {
			numbers = append(numbers, x)
		}
	}
	return numbers
}

func wantNumbers(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(x, y float64) bool { return near.Within(x, y, 1e-10*math.Abs(y)) }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func ranksOf(values []float64) (ranks []float64) {
	sorted := slices.Sorted(slices.Values(values))
	for _, x := range values {
		ranks = append(ranks, float64(slices.Index(sorted, x)))
	}
	return ranks
}

func TestThePanelsTablesAgreeWithItsRows(t *testing.T) {
	studyFolder(t)
	writeFiles(t, map[string]string{"data/groups.csv": "Bank,Country\nnorth,NA\nSud,EU\n"})
	const run = "data every=quarter --output leverage,distance --tables t.xlsx "
	table, _ := panelOf(t, run+"group_by=country --tables t.tex --tables t.html")
	leverage, distance := columnOf(t, table, "leverage", ""), columnOf(t, table, "distance", "")

	wantNumbers(t, "2006", sheetOf(t, "sample")["2006"], 2, 0, 0, 8)
	sorted := slices.Sorted(slices.Values(distance))
	wantNumbers(t, "the distance", sheetOf(t, "summary")["Distance to default"],
		16, stat.Mean(distance, nil), stat.StdDev(distance, nil), sorted[0], (sorted[3]+3*sorted[4])/4, (sorted[7]+sorted[8])/2, (3*sorted[11]+sorted[12])/4, sorted[15])
	correlations := sheetOf(t, "correlations")
	wantNumbers(t, "Spearman's", correlations["(1) Leverage"], 1, stat.Correlation(ranksOf(leverage), ranksOf(distance), nil))
	wantNumbers(t, "Pearson's", correlations["(2) Distance to default"], stat.Correlation(leverage, distance, nil), 1)
	means := sheetOf(t, "means")
	for group, bank := range map[string]string{"NA": "North", "No group": "South"} {
		wantNumbers(t, group, means[group], 1, 8, 100*stat.Mean(columnOf(t, table, "leverage", bank), nil), stat.Mean(columnOf(t, table, "distance", bank), nil))
	}
	mean := fmt.Sprintf("%.2f", stat.Mean(distance, nil))
	wantParts(t, textOf(t, "t.tex"), `\toprule`, "Distance to default & 16 & "+mean, "NA & 1 & 8", "No row of the files gives a group to South.")
	wantParts(t, textOf(t, "t.html"), ">"+mean+"</td>", "Means by country")

	panelOf(t, run+"group_by=2006-07-01")
	if means := sheetOf(t, "means"); means["Before 2006-07-01"][1] != 12 || means["From 2006-07-01"][1] != 4 {
		t.Errorf("the means by period are %v", means)
	}
	wantRefusedAfterReading(t, run+"group_by=region", "group_by", "region", "Country")
	wantBadInput(t, "panel data --tables t.doc", "must end in .tex")
}

func TestLeverageAndWeeks(t *testing.T) {
	t.Chdir(t.TempDir())
	prices := "bank,date,market cap,liabilities\n"
	for day := range 400 {
		if date := time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC); date.Weekday()%6 != 0 && date.Format(time.DateOnly) != "2020-12-25" {
			prices += fmt.Sprintf("A,%s,%v,900\n", date.Format(time.DateOnly), 100+3*math.Sin(float64(day*day)))
		}
	}
	writeFiles(t, map[string]string{"p.csv": prices})
	table, notes := panelOf(t, "p.csv rate=2% every=week --output equity,leverage")
	wantParts(t, table, "A,2020-12-18,", "A,2020-12-24,", "A,2021-01-01,")
	wantParts(t, notes, "last trading day of every week")
	if days := columnOf(t, table, "equity", "A,2020-12"); len(days) != 4 {
		t.Errorf("December has %d rows", len(days))
	}
	equity := columnOf(t, table, "equity", "A,2020-12-24")[0]
	wantNumbers(t, "leverage", columnOf(t, table, "leverage", "A,2020-12-24"), 900/(900+equity))
}

func TestTheMethodGivesTheTrueSample(t *testing.T) {
	t.Chdir(t.TempDir())
	files := sector.Simulate([]string{"North", "South", "East", "West"}, 2)
	short := ofBank(files.Prices, "South", "")[1:]
	prices := slices.DeleteFunc(slices.Collect(strings.Lines(string(files.Prices))), func(line string) bool {
		return strings.HasPrefix(line, "South,") && !strings.Contains(short[:200], strings.TrimPrefix(line, "South,"))
	})
	accounts := slices.DeleteFunc(slices.Collect(strings.Lines(string(files.Accounts))), func(line string) bool {
		return strings.HasPrefix(line, "East,") || strings.HasPrefix(line, "West,")
	})
	writeFiles(t, map[string]string{"p.csv": strings.Join(prices, ""), "a.csv": strings.Join(accounts, "")})
	_, notes := panelOf(t, "p.csv accounts=a.csv rate=2%"+fewRows)
	wantParts(t, notes, "The sample has 1 bank and 8 results", "Of the 4 banks with prices, we leave out", "2 without accounts (East, West)", "1 with too few observations for a fit (South)", "References\nDuan")
	if strings.Contains(notes, "Ronn") {
		t.Errorf("the method cites a work on an output that is not computed: %s", notes)
	}
}

func TestABacktestOfThePanelIsRunAgainByItsRecipe(t *testing.T) {
	t.Chdir(t.TempDir())
	files := sector.Simulate(sector.Names(4), 2)
	writeFiles(t, map[string]string{"data/p.csv": string(files.Prices), "data/a.csv": string(files.Accounts), "out/keep": ""})
	scores, _ := panelOf(t, "data rate=2% --output leverage,distance,beta")
	writeFiles(t, map[string]string{"panel.csv": scores})
	writeBook(t, "lists.xlsx", [2]string{"Notes", "a,b\n1,2"}, [2]string{"Closed", "bank,date\n" + sector.Names(4)[1] + ",2006-10-06\nElsewhere Bank,2006-01-06"})

	table, notes, status := execute(t, "backtest panel.csv events=lists.xlsx#Closed horizon=3 --write-recipe out/r.json --tables t.tex --tables t.xlsx", "")
	if rows := records(t, table); status != exitOK || len(rows) != 3 || rows[2][0] != "distance" || rows[2][2] != "3" || rows[2][5] != "" {
		t.Fatalf("status %d: %s%s", status, table, notes)
	}
	wantParts(t, notes, "little can be concluded", "Failures not matched to a bank: 1", "Elsewhere Bank", "too few banks to say")
	wantNumbers(t, "the area", sheetOf(t, "results")["Distance to default"][:1], columnOf(t, table, "auc", "distance")...)
	if latex := textOf(t, "t.tex"); strings.Contains(latex, "Elsewhere") || !strings.Contains(latex, "within 3 months") || sheetOf(t, "unmatched")["Elsewhere Bank"] == nil {
		t.Errorf("the listings belong in the workbook alone: %s", latex)
	}

	if again, _, _ := execute(t, "backtest --recipe out/r.json", ""); again != table {
		t.Errorf("the recipe gives %s", again)
	}
	if longer, _, _ := execute(t, "backtest --recipe out/r.json horizon=6", ""); records(t, longer)[2][2] != "2" { // the rows of April and May; later ones reach past the last date
		t.Errorf("with another horizon the recipe gives %s", longer)
	}
	if piped, _, _ := execute(t, "backtest - events=lists.xlsx#Closed horizon=3", scores); piped != table {
		t.Errorf("standard input gives %s", piped)
	}
	wantBadInput(t, "backtest panel.csv lists.xlsx", "second file")
	wantBadInput(t, "backtest panel.csv events=lists.xlsx --tables lists.xlsx", "lists.xlsx")
}
