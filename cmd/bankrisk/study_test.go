package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/data/sector"
	"bankrisk/internal/tools/study"
)

// fewRows ends a command line of the panel.
const fewRows = " every=quarter --output distance"

var twoBanks = sector.Simulate([]string{"North", "South"}, 2)

// writeFiles writes some files, and the folders that they need.
func writeFiles(t *testing.T, files map[string]string) {
	t.Helper()
	for name, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

// studyFolder makes a new working directory with the folder data, and returns the table of its three files.
func studyFolder(t *testing.T) string {
	t.Helper()
	t.Chdir(t.TempDir())
	writeFiles(t, map[string]string{"data/p.csv": string(twoBanks.Prices), "data/a.csv": string(twoBanks.Accounts), "data/r.csv": string(twoBanks.Rates)})
	table, _ := panelOf(t, "data/p.csv accounts=data/a.csv rates=data/r.csv"+fewRows)
	if rows := records(t, table); len(rows) != 17 || rows[16][2] == "" {
		t.Fatalf("the plain files give %s", table)
	}
	return table
}

// panelOf runs a panel that must work.
func panelOf(t *testing.T, args string) (table, notes string) {
	t.Helper()
	table, notes, status := execute(t, "panel "+args, "")
	if status != exitOK {
		t.Fatalf("%s: status %d, %s", args, status, notes)
	}
	return table, notes
}

// wantTable checks a panel's table, and that its notes have some parts.
func wantTable(t *testing.T, args, want string, parts ...string) {
	t.Helper()
	table, notes := panelOf(t, args)
	if table != want {
		t.Fatalf("%s: got\n%swant\n%s%s", args, table, want, notes)
	}
	wantParts(t, notes, parts...)
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in\n%s", part, text)
		}
	}
}

// wantRefusedAfterReading checks a panel that says how it read its tables, and then exits 2.
func wantRefusedAfterReading(t *testing.T, args string, parts ...string) {
	t.Helper()
	table, notes, status := execute(t, "panel "+args, "")
	if status != exitBadInput || table != "" {
		t.Fatalf("%s: status %d, %s", args, status, notes)
	}
	wantParts(t, notes[strings.LastIndex(notes, "bankrisk: "):], parts...)
}

// ofBank returns a bank's rows of a simulated table under a header, without its name.
func ofBank(table []byte, bank, header string) string {
	text := header + "\n"
	for line := range strings.Lines(string(table)) {
		if rest, found := strings.CutPrefix(line, bank+","); found {
			text += rest
		}
	}
	return text
}

// writeBook writes a workbook from the names and the CSV texts of its sheets.
func writeBook(t *testing.T, name string, sheets ...[2]string) {
	t.Helper()
	book := excelize.NewFile()
	err := book.SetSheetName("Sheet1", sheets[0][0])
	for _, sheet := range sheets {
		_, errSheet := book.NewSheet(sheet[0])
		err = errors.Join(err, errSheet)
		for i, row := range records(t, sheet[1]) {
			err = errors.Join(err, book.SetSheetRow(sheet[0], fmt.Sprint("A", i+1), &row))
		}
	}
	if err = errors.Join(err, book.SaveAs(name)); err != nil {
		t.Fatal(err)
	}
}

func TestAPanelTakesFilesAndFoldersInAnyOrder(t *testing.T) {
	want := studyFolder(t)
	for _, args := range []string{
		"data", "data/", "./data/../data", "data/r.csv data/a.csv data/p.csv", "data/a.csv lag=3 data/p.csv data/r.csv",
		"rates=data/r.csv data/a.csv prices=data/p.csv", "data data/p.csv",
	} {
		wantTable(t, args+fewRows, want)
	}
	writeFiles(t, map[string]string{"a=b.csv": string(twoBanks.Prices)})
	wantTable(t, "data/a.csv a=b.csv data/r.csv"+fewRows, want)
}

func TestAFolderIsReadWithItsSubfoldersButNotItsHiddenFiles(t *testing.T) {
	want := studyFolder(t)
	const wrong = "bank,date,liabilities\nNorth,2005-03-31,1\n"
	writeFiles(t, map[string]string{"data/.old/a.csv": wrong, "data/~$a.csv": wrong, "data/README.txt": wrong, "data/a.bak": wrong, "data/in/staff.csv": "name,room\nAda,12\n"})
	if err := os.Rename("data/a.csv", "data/in/a.csv"); err != nil {
		t.Fatal(err)
	}
	wantTable(t, "data"+fewRows, want, "The accounts in data/in/a.csv", "data/in/staff.csv: Left out")

	writeFiles(t, map[string]string{"papers/thesis.pdf": "%PDF"})
	wantBadInput(t, "panel papers", "prices=papers: is a folder without tables")
	wantBadInput(t, "panel data missing.csv", "prices=missing.csv: cannot be read")
	wantBadInput(t, "panel accounts=data/in", "prices: must be given with the other files")
}

func TestFilesOfAFolderThatDisagreeAreAskedAbout(t *testing.T) {
	studyFolder(t)
	writeFiles(t, map[string]string{"data/b.csv": "bank,date,liabilities\nNorth,2005-03-31,12345\n"})
	wantRefusedAfterReading(t, "data --write-recipe recipe.json"+fewRows, "data/a.csv", "data/b.csv", "liabilities of North", "2005-03-31")
	want, _ := panelOf(t, "data/p.csv data/r.csv data/a.csv data/b.csv"+fewRows)
	wantTable(t, "--recipe recipe.json --output distance", want, "Warning: North: data/b.csv: It differs from data/a.csv")
}

func TestAPanelReadsStandardInput(t *testing.T) {
	want := studyFolder(t)
	for args, stdin := range map[string][]byte{
		"- data/a.csv data/r.csv":          twoBanks.Prices,
		"data/p.csv - data/r.csv":          twoBanks.Accounts,
		"data/p.csv data/a.csv rates=-":    twoBanks.Rates,
		"data/p.csv accounts=- data/r.csv": twoBanks.Accounts,
	} {
		if table, notes, status := execute(t, "panel "+args+fewRows, string(stdin)); status != exitOK || table != want {
			t.Errorf("%s: status %d, %s%s", args, status, table, notes)
		}
	}
}

func TestTheFlagSheetReadsOneSheetOfEachWorkbook(t *testing.T) {
	want := studyFolder(t)
	writeBook(t, "book.xlsx", [2]string{"Old", "bank,date,liabilities\nNorth,2005-03-31,12345\n"}, [2]string{"New", string(twoBanks.Accounts)})
	const args = "data/p.csv book.xlsx data/r.csv" + fewRows
	wantTable(t, args+" --sheet new", want)
	wantTable(t, args+" --sheet 2", want)
	wantRefusedAfterReading(t, args, "book.xlsx [Old]", "book.xlsx [New]")
	wantBadInput(t, "panel "+args+" --sheet Newest", "--sheet=Newest: names no table of book.xlsx; it has Old, New")
}

// zipOf returns an archive of empty files, each of which claims a size.
func zipOf(t *testing.T, files int, size uint64) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for i := range files {
		if _, err := archive.CreateRaw(&zip.FileHeader{Name: fmt.Sprint(i, ".csv"), Method: zip.Deflate, UncompressedSize64: size}); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// The archives have no content, so only their directories can have led to these refusals.
func TestAnArchivePastALimitIsRefusedBeforeItIsRead(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFiles(t, map[string]string{"one.zip": zipOf(t, 1, 6e9), "parts.zip": zipOf(t, 60, 1e8), "many.zip": zipOf(t, study.MaxTables+1, 1)})
	wantBadInput(t, "panel one.zip", "prices=one.zip: takes the files past the limit of 5000 MB")
	wantBadInput(t, "panel parts.zip", "prices=parts.zip: takes the files past the limit of 5000 MB")
	wantBadInput(t, "panel many.zip", "prices=many.zip: takes the files past the limit of 20000 tables")
}

func TestTooManyFilesAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	files := map[string]string{"one-more.csv": ""}
	for i := range study.MaxFiles {
		files[fmt.Sprintf("data/%d.csv", i)] = ""
	}
	writeFiles(t, files)
	wantBadInput(t, "panel .", "prices=.: takes the files past the limit of 10000 files")
	wantBadInput(t, "panel data one-more.csv", "prices=one-more.csv: takes the files past the limit of 10000 files")
}
