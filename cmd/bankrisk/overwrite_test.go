//go:build unix

package main

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// redirected runs a command line with the shell's <, >, >> and 2>>, each written as one word with its file.
func redirected(t *testing.T, line string) (stdout, stderr string, status int) {
	t.Helper()
	open := func(path string, flags int) *os.File {
		file, err := os.OpenFile(path, flags, 0o644)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = file.Close() })
		return file
	}
	var (
		args           []string
		printed, notes bytes.Buffer
		in             io.Reader = strings.NewReader("")
		out, errs      io.Writer = &printed, &notes
	)
	for word := range strings.FieldsSeq(line) {
		end := strings.LastIndexAny(word, "<>") + 1
		switch operator, path := word[:end], word[end:]; operator {
		case "<":
			in = open(path, os.O_RDONLY)
		case ">":
			out = open(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
		case ">>":
			out = open(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND)
		case "2>>":
			errs = open(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND)
		default:
			args = append(args, word)
		}
	}
	status = run(t.Context(), args, in, out, errs)
	return printed.String(), notes.String(), status
}

// folderContents returns the files of the working directory by name.
func folderContents(t *testing.T) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	contents := map[string]string{}
	for _, entry := range entries {
		data, _ := os.ReadFile(entry.Name()) // a folder has none
		contents[entry.Name()] = string(data)
	}
	return contents
}

const quickPanel = "panel market-values.csv accounts=accounts.csv rates=rates.csv every=year --output distance "

// filesToProtect adds to the example files some other names for them, and a batch whose rows name files.
func filesToProtect(t *testing.T) {
	t.Helper()
	exampleFiles(t)
	err := errors.Join(
		os.Mkdir("sub", 0o755),
		os.Symlink("market-values.csv", "symbolic.xlsx"),
		os.Link("market-values.csv", "hard.xlsx"),
		os.WriteFile("recipe.json", []byte(recipeWith("", `{"file": "market-values.csv"}, {"file": "acc*.csv"}, {"file": "rates.csv"}`)), 0o600),
		os.WriteFile("earlier.xlsx", []byte("an earlier workbook"), 0o600),
		os.WriteFile("sub/banks.csv", []byte("liabilities,file\n900,other.csv\nnone,../prices.csv\n"), 0o644),
	)
	if err != nil {
		t.Fatal(err)
	}
}

func TestNoCommandWritesOverAnInput(t *testing.T) {
	filesToProtect(t)
	before := folderContents(t)
	for line, words := range map[string]string{
		quickPanel + "--xlsx market-values.csv":                 "--xlsx=market-values.csv: is also the input prices=market-values.csv",
		quickPanel + "--xlsx sub/../market-values.csv":          "--xlsx=sub/../market-values.csv: is also the input",
		quickPanel + "--xlsx symbolic.xlsx":                     "--xlsx=symbolic.xlsx: is also the input",
		quickPanel + "--xlsx hard.xlsx":                         "--xlsx=hard.xlsx: is also the input",
		quickPanel + "--xlsx accounts.csv":                      "is also the input accounts=accounts.csv",
		quickPanel + "--xlsx rates.csv":                         "is also the input rates=rates.csv",
		quickPanel + "prices.csv --xlsx prices.csv":             "is also the input prices=prices.csv",
		"panel - --xlsx hard.xlsx <market-values.csv":           "--xlsx=hard.xlsx: is also the input prices=-",
		quickPanel + "--xlsx earlier.xlsx >>earlier.xlsx":       "--xlsx=earlier.xlsx: is also standard output",
		quickPanel + "--xlsx missing/panel.xlsx":                "--xlsx=missing/panel.xlsx: cannot be written: its folder does not exist",
		quickPanel + "--xlsx sub":                               "--xlsx=sub: cannot be written: it is a folder",
		quickPanel + "--write-recipe accounts.csv":              "--write-recipe=accounts.csv: is also the input accounts=accounts.csv",
		quickPanel + "--write-recipe hard.xlsx":                 "--write-recipe=hard.xlsx: is also the input",
		quickPanel + "--write-recipe loans.csv":                 "--write-recipe=loans.csv: is an existing file that is not a recipe, and would be overwritten",
		quickPanel + "--write-recipe missing/r.json":            "--write-recipe=missing/r.json: cannot be written",
		quickPanel + "--write-recipe new --xlsx ./new":          "--write-recipe=new: is also the workbook",
		quickPanel + "--write-recipe recipe.json >>recipe.json": "--write-recipe=recipe.json: is also standard output",
		"panel --recipe recipe.json --write-recipe recipe.json": "is also the input --recipe=recipe.json",
		"panel --recipe recipe.json --xlsx recipe.json":         "is also the input --recipe=recipe.json",
		"panel --recipe recipe.json >>recipe.json":              "--recipe=recipe.json: is also standard output",
		"panel --recipe recipe.json --xlsx rates.csv":           "is also the input prices=rates.csv",
		"panel --recipe recipe.json >>accounts.csv":             "prices=accounts.csv: is also standard output",
		"panel . --write-recipe rates.csv":                      "--write-recipe=rates.csv: is also the input",
		"panel . --xlsx banks.xlsx":                             "--xlsx=banks.xlsx: is also the input",
		"panel . >>accounts.csv":                                "prices=accounts.csv: is also standard output",
		quickPanel + ">>rates.csv":                              "rates=rates.csv: is also standard output",
		"eval panel accounts=accounts.csv >>accounts.csv":       "accounts=accounts.csv: is also standard output",
		"eval price-history file=prices.csv >>prices.csv":       "file=prices.csv: is also standard output",
		"eval price-history file=- <prices.csv >>prices.csv":    "file=-: is also standard output",
		"sweep z-spread --x price file=curves.csv >>curves.csv": "file=curves.csv: is also standard output",
		"solve z-spread file=curves.csv >>curves.csv":           "file=curves.csv: is also standard output",
		"batch irb loans.csv >>loans.csv":                       "file=loans.csv: is also standard output",
		"batch irb - --total <loans.csv >>loans.csv":            "file=-: is also standard output",
		"batch z-spread bonds.csv file=curves.csv >>curves.csv": "file=curves.csv: is also standard output",
		"batch price-history sub/banks.csv >>prices.csv":        "file=../prices.csv: is also standard output",
	} {
		stdout, stderr, status := redirected(t, line)
		if status != exitBadInput || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, words) {
			t.Errorf("%s: status %d, stdout %.80q, stderr %q; want %q", line, status, stdout, stderr, words)
		}
		if !maps.Equal(folderContents(t), before) {
			t.Fatalf("%s: it changed the folder", line)
		}
	}

	for _, line := range []string{"batch irb loans.csv 2>>loans.csv", "panel . 2>>accounts.csv"} {
		if _, _, status := redirected(t, line); status != exitBadInput || !maps.Equal(folderContents(t), before) {
			t.Errorf("%s: status %d, or it changed the folder", line, status)
		}
	}
}

func TestWhatThePanelWritesIntoAFolderIsNotReadAsData(t *testing.T) {
	want := studyFolder(t)
	t.Chdir("data")
	const writeAll = "panel . --output equity,rate --record --write-recipe recipe.json --xlsx results.xlsx >results.csv"
	for _, line := range []string{writeAll, writeAll, writeAll + " 2>>notes.txt"} {
		if _, stderr, status := redirected(t, line); status != exitOK {
			t.Fatalf("%s: status %d, %s", line, status, stderr)
		}
		if text := textOf(t, "recipe.json"); strings.Count(text, `"file"`) != 3 {
			t.Errorf("%s: the recipe is %s", line, text)
		}
	}
	wantTable(t, "."+fewRows, want, "results.csv is not read, since it holds earlier results", "results.xlsx is not read")

	writeFiles(t, map[string]string{"stars.json": recipeWith("", `{"file": "*"}`)})
	if _, stderr, status := redirected(t, "panel --recipe stars.json >new.csv"+fewRows); status != exitOK || textOf(t, "new.csv") != want {
		t.Errorf("a recipe with a star: status %d, %s", status, stderr)
	}
}

func TestAnInputThatTheShellEmptiedIsExplained(t *testing.T) {
	filesToProtect(t)
	for _, line := range []string{
		quickPanel + ">accounts.csv",
		"batch irb loans.csv >loans.csv",
		"batch price-history sub/banks.csv >prices.csv",
	} {
		if _, stderr, status := redirected(t, line); status != exitBadInput || !strings.Contains(stderr, "the shell empties a file") {
			t.Errorf("%s: status %d, %s", line, status, stderr)
		}
	}
}

func TestOtherFilesAreWritten(t *testing.T) {
	filesToProtect(t)
	for _, line := range []string{
		quickPanel + "--xlsx earlier.xlsx >panel.csv 2>>notes.txt",
		quickPanel + "--xlsx /dev/null >/dev/null",
		"batch price-history sub/banks.csv >results.csv",
	} {
		if _, stderr, status := redirected(t, line); status != exitOK {
			t.Errorf("%s: status %d, %s", line, status, stderr)
		}
	}
	book, err := excelize.OpenFile("earlier.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Results")
	if want := records(t, folderContents(t)["panel.csv"]); err != nil || len(rows) != len(want) || len(rows) < 2 {
		t.Errorf("the workbook has %d rows, and the CSV %d: %v", len(rows), len(want), err)
	}
}
