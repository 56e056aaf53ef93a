package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func runWithStdin(t *testing.T, stdin string, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	status = run(t.Context(), args, strings.NewReader(stdin), &out, &errs)
	return status, out.String(), errs.String()
}

func TestBatchKeepsTheOrderOfRows(t *testing.T) {
	file := "id,assets\n"
	for i := range 2000 {
		file += fmt.Sprintf("%d,%d\n", i, i) // assets of 0 are refused
	}
	status, stdout, stderr := runWithStdin(t, file, "batch", "merton", "-", "vol=0", "face=100", "rate=0", "--output", "equity")
	lines := strings.Split(strings.TrimSpace(withoutRecord(t, stdout)), "\n")
	if status != exitOK || len(lines) != 2001 || lines[0] != "id,assets,equity,note,error" || !strings.Contains(stderr, "error: 1 of 2000") {
		t.Fatalf("status %d, %d lines, %s", status, len(lines), stderr)
	}
	for i := 1; i < 2000; i++ {
		if want := fmt.Sprintf("%d,%d,%d,,", i, i, max(i-100, 0)); lines[i+1] != want {
			t.Fatalf("got %s, want %s", lines[i+1], want)
		}
	}
}

func TestTotalsWarnAndAnArgumentFillsEmptyCells(t *testing.T) {
	const file = "id,exposure,pd,lgd,maturity,ead,sales\nA,corporate,0.0001,0.45,2.5,900,\nB,Corporate,0.01,0.45,2.5,100,50\nTotal,,,,,1000,\n"
	status, stdout, stderr := runWithStdin(t, file, "batch", "irb", "-", "sales=10", "--by", "exposure", "--output", "ead")
	const warning = "Warning: In 1 of 2 rows, with 90 % of ead (line 2): The default probability is below"
	if status != exitOK || !strings.Contains(stdout, "\ncorporate,2,0,1000,1,\""+warning) || !strings.Contains(stderr, warning) ||
		!strings.Contains(stderr, "empty in 1 row. For an empty cell the batch uses sales=10 (in millions of euros).") {
		t.Errorf("status %d:\n%s%s", status, stdout, stderr)
	}
}

func TestFilesAreRefusedByName(t *testing.T) {
	for _, tc := range []struct{ stdin, args, want string }{
		{"assets;face\n1,234;5\n", "batch merton -", "--decimal: must be point or comma"},
		{"assets\n1\n", "batch merton - --columns asets=1", "did you mean assets"},
		{"", "batch merton missing.csv", "file=missing.csv: cannot be read"},
		{"", "batch price-history - file=-", "must be a path"},
		{"", "eval price-history file=-", "file=-: is empty"},
	} {
		if status, stdout, stderr := runWithStdin(t, tc.stdin, strings.Fields(tc.args)...); status != exitBadInput || stdout != "" || !strings.Contains(stderr, tc.want) {
			t.Errorf("%s: status %d, %q, %q", tc.args, status, stdout, stderr)
		}
	}
}

func TestAWorkbookGivesTheResultOfItsCSV(t *testing.T) {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "prices.xlsx")
	text := ""
	for i, row := range [][]any{{"time", "equity"}, {0, 10.125}, {0.1, 11.125}, {0.2, 9.125}} {
		text += fmt.Sprintf("%v,%v\n", row...)
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	args := strings.Fields("sweep price-history liabilities=90 --x rate=0:5%:3 --output vol")
	_, want, _ := runWithStdin(t, text, append(args, "file=-")...)
	if status, got, stderr := runWithStdin(t, "", append(args, "file="+path, "--sheet", "1")...); status != exitOK || withoutRecord(t, got) != withoutRecord(t, want) {
		t.Errorf("status %d, %s: got\n%swant\n%s", status, stderr, got, want)
	}
	if _, _, stderr := runWithStdin(t, "", append(args, "file="+path, "--sheet", "Other")...); !strings.Contains(stderr, "--sheet=Other: must be one of Sheet1") {
		t.Errorf("got %s", stderr)
	}
}

func TestACurveComesFromTheSheetOfSpotRates(t *testing.T) {
	book := excelize.NewFile()
	for i, name := range []string{"1. fwd curve", "2. spot, short end", "3. spot curve", "Bonds"} {
		rows := [][]any{{"Tenor", "Rate"}, {"1Y", 1 + i}, {"9Y", 1 + i}}
		if name == "Bonds" {
			rows = [][]any{{"price", "coupon", "maturity"}, {100, 0.04, 5}, {100, 0.04, 6}}
		}
		_, err := book.NewSheet(name)
		for r := range rows {
			err = errors.Join(err, book.SetSheetRow(name, fmt.Sprint("A", r+1), &rows[r]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "book.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		"100 bp":              {"eval", "z-spread", "price=100", "coupon=4%", "maturity=5", "file=" + path},
		"200 bp":              {"eval", "z-spread", "price=100", "coupon=4%", "maturity=5", "file=" + path + "#2. spot, short end"},
		"only forward rates":  {"eval", "z-spread", "maturity=5", "file=" + path, "--sheet", "1. fwd curve"},
		"sheet 3. spot curve": {"batch", "z-spread", path + "#Bonds", "file=" + path},
	} {
		if _, stdout, stderr := runWithStdin(t, "", args...); !strings.Contains(strings.ReplaceAll(stdout, "\u00a0", " ")+stderr, want) {
			t.Errorf("%q: want %q in\n%s%s", args, want, stdout, stderr)
		}
	}
}

func TestANewerOutputStandsAfterASweepsReleasedColumns(t *testing.T) {
	_, stdout, _ := runWithStdin(t, "", "sweep", "z-spread", "--x", "price=99:101:2")
	rows := records(t, stdout)
	note, yield := slices.Index(rows[0], "note"), slices.Index(rows[0], "yield")
	if rows[0][note+1] != "street_yield" || rows[1][note+1] != rows[1][yield] {
		t.Error(stdout)
	}
}

func TestABatchVariesABankThatAFileHasFilled(t *testing.T) {
	book := filepath.Join(t.TempDir(), "book.csv")
	if err := os.WriteFile(book, []byte("side,amount,term\nasset,100,1\nliability,90,0\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	status, stdout, stderr := runWithStdin(t, "id,shift\nup,2%\n", "batch", "rate-risk", "-", "file="+book, "--output", "asset_loss")
	if status != exitOK || !strings.Contains(stdout, "up,2%,1.980132") { // 100 (1 − exp(−0.02))
		t.Errorf("status %d:\n%s%s", status, stdout, stderr)
	}
}

func TestABatchStillReadsTheLabelsOfAnEarlierRelease(t *testing.T) {
	for _, tc := range []struct{ line, former, present string }{
		{"batch vasicek - --output distribution", "pd,Loss to look up\n0.02,0.07\n", "pd,loss\n0.02,0.07\n"},
		{"batch price-history - --output vol", "window,steps\n63,As suits the file\n", "window,steps\n63,auto\n"},
	} {
		former, _, _ := execute(t, tc.line, tc.former)
		present, _, _ := execute(t, tc.line, tc.present)
		if got, want := records(t, former)[1][2], records(t, present)[1][2]; got != want || want == "" {
			t.Errorf("%q gives %s, want %s", tc.former, got, want)
		}
	}
}
