package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/tools/study"
)

func recipeWith(inputs, sources string) string {
	return `{"format": "bankrisk-recipe", "version": 1, "inputs": {` + inputs + `}, "sources": [` + sources + `]}`
}

func textOf(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// folderForEachBank writes files whose banks only their folders name.
func folderForEachBank(t *testing.T) {
	t.Helper()
	for _, bank := range []string{"North", "South"} {
		writeFiles(t, map[string]string{
			"raw/" + bank + "/values.csv":   ofBank(twoBanks.Prices, bank, "date,equity"),
			"raw/" + bank + "/accounts.csv": ofBank(twoBanks.Accounts, bank, "date,total_assets,liabilities,short_debt,long_debt"),
		})
	}
}

func TestAWrittenRecipeGivesTheSameTableFromAnyFolder(t *testing.T) {
	studyFolder(t)
	folderForEachBank(t)
	writeFiles(t, map[string]string{
		"later.csv": "bank,date,liabilities\nNorth,2005-03-31,12345\n",
		"both.csv":  "bank,date,liabilities,rate (%)\nNorth,2004-09-30,20000,2\nSouth,2004-09-30,20000,2\nNorth,2005-09-30,21000,3\nSouth,2005-09-30,21000,3\n",
		"odd.csv":   strings.Replace(string(twoBanks.Prices), "equity", "x7", 1),
	})
	writeBook(t, "book.xlsx", [2]string{"Old", "bank,date,liabilities\nNorth,2005-03-31,12345\n"}, [2]string{"New", string(twoBanks.Accounts)})
	home, _ := os.Getwd()
	for _, args := range []string{
		"data window=6 method=mle default_point=cri haircut=30%",
		"data/p.csv accounts=data/a.csv rates=data/r.csv",
		"data/p.csv accounts=both.csv rates=both.csv",
		"raw rate=2%",
		"data later.csv", "later.csv data",
		"data/p.csv book.xlsx rate=2% --sheet New",
		"odd.csv data/a.csv rate=2% columns=equity=x7",
		"data units=data/p.csv.equity=thousands,data/a.csv.liabilities=thousands",
		`odd.csv data/a.csv rate=2% sources=[{"file":"odd.csv","columns":{"3":"equity"}}]`,
	} {
		for _, name := range []string{"recipe.json", "data/recipe.json", "raw/North/recipe.json"} {
			t.Chdir(home)
			want, _ := panelOf(t, args+fewRows+" --write-recipe "+name)
			wantTable(t, "--output distance --recipe "+name, want)
			t.Chdir("raw/South")
			wantTable(t, "--output distance --recipe ../../"+name, want)
			wantTable(t, "--output distance --recipe "+filepath.Join(home, name)+" --write-recipe again.json", want)
			wantTable(t, "--output distance --recipe again.json", want)
		}
	}
}

func TestARecipesPathsMayHoldStars(t *testing.T) {
	want := studyFolder(t)
	folderForEachBank(t)
	const wrong = "date,equity\n2005-06-01,1\n"
	writeFiles(t, map[string]string{"raw/.old/values.csv": wrong, "raw/North/values.bak": wrong, "raw/North/in/values.csv": wrong})
	for _, sources := range []string{
		`{"file": "raw/*/values.csv", "bank": "folder"}, {"file": "raw/*/accounts.csv", "bank": "folder"}`,
		`{"file": "r*/*th/*.csv"}`, `{"file": "./raw/*/*"}`,
		`{"file": "raw/*/*.csv"}, {"file": "raw/North/in/*", "left_out": true}, {"file": "gone.csv", "left_out": true}`,
	} {
		writeFiles(t, map[string]string{"recipe.json": recipeWith("", sources+`, {"file": "data/r.csv"}`)})
		wantTable(t, "--recipe recipe.json"+fewRows, want)
	}
}

func TestArgumentsOverrideARecipesInputsAndAddFiles(t *testing.T) {
	studyFolder(t)
	writeFiles(t, map[string]string{"data/recipe.json": recipeWith(`"rate": "2%", "window": 6`, `{"file": "p.csv"}, {"file": "a.csv"}`)})
	var tables []string
	for added, same := range map[string]string{
		"": "rate=2% window=6", "rate=5%": "rate=5% window=6", "window=9 lag=0": "rate=2% window=9 lag=0", "data/r.csv": "data/r.csv window=6",
	} {
		want, _ := panelOf(t, "data/p.csv data/a.csv "+same+fewRows)
		wantTable(t, "--recipe data/recipe.json "+added+fewRows, want)
		if slices.Contains(tables, want) {
			t.Errorf("%s changes nothing", added)
		}
		tables = append(tables, want)
	}
}

func TestARecipeThatCannotBeUsedIsRefused(t *testing.T) {
	studyFolder(t)
	const all = `{"file": "data/*.csv"}`
	for text, words := range map[string]string{
		"bank,date\n":                                              "is not JSON",
		recipeWith(`"window": 0`, all):                             "has an input that is refused: window=0: must be",
		recipeWith(`"widnow": 6`, all):                             "has an input that is refused: widnow",
		recipeWith(`"accounts": "a.csv"`, all):                     "has accounts among its inputs; files belong among its sources",
		recipeWith("", ""):                                         "names no file",
		recipeWith("", all+`, {"file": "p.csv"}`):                  "has a source 2, p.csv, that matches no table; paths start from the recipe's folder",
		recipeWith("", all+`, {"file": "*.xlsx"}`):                 "has a source 2, *.xlsx, that matches no table",
		recipeWith("", `{"file": "data/p.csv", "sheet": "T1"}`):    "has a source 1, data/p.csv [T1], that matches no table",
		recipeWith("", `{"file": "data/p.csv", "role": "prices"}`): "has a source 1 that gives role the value prices",
	} {
		writeFiles(t, map[string]string{"recipe.json": text})
		wantBadInput(t, "panel --recipe recipe.json", "--recipe=recipe.json: "+words)
	}
	wantBadInput(t, "panel --recipe none.json", "--recipe=none.json: cannot be read")
	writeFiles(t, map[string]string{"recipe.json": recipeWith("", all)})
	wantBadInput(t, "panel recipe.json", "prices=recipe.json: is a recipe; give it after --recipe")
	wantBadInput(t, "panel --write-recipe new.json", "needs files to read")
	wantBadInput(t, "panel - data/a.csv --write-recipe new.json", "prices=-: is not a file, so a recipe cannot name it")
}

func TestARecipeIsWrittenWhenTheRunIsRefused(t *testing.T) {
	want := studyFolder(t)
	writeFiles(t, map[string]string{"data/a.csv": strings.Replace(string(twoBanks.Accounts), "total_assets,liabilities,short_debt,long_debt", "total_assets,x7,x8,x9", 1)})
	wantRefusedAfterReading(t, "data --write-recipe recipe.json"+fewRows, "liabilities")
	edited := strings.Replace(textOf(t, "recipe.json"), `"file":"data/a.csv"`, `"file":"data/a.csv","items":{"x7":"liabilities","total_assets":"total_assets"}`, 1)
	writeFiles(t, map[string]string{"recipe.json": edited})
	wantTable(t, "--recipe recipe.json --output distance", want)
}

func TestTheRecordAndTheWorkbookSayHowTheTablesWereRead(t *testing.T) {
	studyFolder(t)
	panelOf(t, "data --write-recipe thesis.json"+fewRows)
	table, notes := panelOf(t, "--recipe thesis.json --output distance --record --xlsx results.xlsx")
	readings := []string{"thesis.json", "The prices in data/p.csv", "equity from equity", "The accounts in data/a.csv", "rate from rate (%) in %"}
	wantParts(t, notes, readings...)

	rows := records(t, table)
	column := slices.Index(rows[0], study.ReadingColumn)
	if column != len(rows[0])-2 || rows[2][column] != "" {
		t.Fatalf("the record is %q", rows[:3])
	}
	wantParts(t, rows[1][column], readings...)

	book, err := excelize.OpenFile("results.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	about, err := book.GetRows(book.GetSheetName(1))
	if err != nil {
		t.Fatal(err)
	}
	wantParts(t, strings.Join(slices.Concat(about...), " "), append(readings, "Recipe thesis.json")...)
}
