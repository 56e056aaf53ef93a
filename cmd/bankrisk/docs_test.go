package main

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"bankrisk/internal/data/sector"

	"github.com/xuri/excelize/v2"
)

// example matches a command in a block of code and, after a prompt, the lines that it prints.
var example = regexp.MustCompile("(?m)^(?: {4})?bankrisk ([a-z-].*)$|^\\$ bankrisk (.*)\n((?:[^$`].*\n)*)")

// exampleFiles simulates the files that the examples name, in a new working directory.
func exampleFiles(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	random, price := rand.New(rand.NewPCG(1, 1)), 250.0
	files := map[string]string{"prices.csv": "date,close\n", "quotes.csv": "date,class,duration,spread (bp)\n"}
	for i := range 120 {
		date := time.Date(2022, 12, 5+i/5*7+i%5, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		price *= math.Exp(0.02 * random.NormFloat64())
		files["prices.csv"] += fmt.Sprintf("%s,%.2f\n", date, price)
		files["quotes.csv"] += fmt.Sprintf("%s,SNP,%.1f,%d\n", date, 4+random.Float64(), 70+i%9)
	}
	s := sector.Simulate([]string{"North", "South"}, 2)
	files["market-values.csv"], files["accounts.csv"], files["rates.csv"] = string(s.Prices), string(s.Accounts), string(s.Rates)
	files["downloads/market-values.csv"], files["downloads/accounts.csv"] = string(s.Prices), string(s.Accounts)
	files["curves.csv"] = "Date,6 Mo,2 Yr,10 Yr,30 Yr\n03/08/2023,5.3,5.1,4,3.9\n03/13/2023,4.8,4,3.6,3.7\n"
	files["bonds.csv"] = "Name,Price,Coupon (%),Maturity\nNorth,98.4,5.47,2028-01-23\nSouth,91.2,3.1,2028-06-15\n"
	files["loans.csv"] = "exposure class,EAD,PD,LGD,maturity\nmortgage,250,0.5%,15%,20\nsme,900,2%,40%,3\n"
	files["fdic.csv"] = "CERT,REPDTE,ASSET,LIAB\n24735,20221231,209026000,193570000\n"
	files["SIVB.csv"], files["book.csv"] = files["prices.csv"], "side,amount,term\nasset,100,4\nliability,90,1\n"
	files["downloads/groups.csv"] = "bank,country\nNorth,Norway\nSouth,Spain\n"
	files["panel.csv"], files["cds.csv"], files["ratios.csv"] = "bank,date,leverage,distance\n", "bank,date,cds\n", "Cert,Quarter,Tier One,Texas\n"
	for bank := 1; bank <= 6; bank++ {
		files["panel.csv"] += fmt.Sprintf("Bank %d,2008-12-31,0.9%d,%d\n", bank, 9-bank, bank)
		files["panel.csv"] += fmt.Sprintf("Bank %d,2009-12-31,0.9%d,%d\n", bank, 9-bank, bank)
		files["cds.csv"] += fmt.Sprintf("Bank %d,2009-12-31,%d\n", bank, 600/bank)
		files["ratios.csv"] += fmt.Sprintf("%d,2009Q1,%d,%d\n", bank, 5+bank, 90/bank)
	}
	files["panel.csv"] += "Bank 2,2010-12-31,0.9,2\n"
	files["banklist.csv"] = "Bank Name,Cert,Closing Date\nBank 1,1,26-Mar-10\nAnother,99,15-Apr-10\n"
	writeFiles(t, files)
	book := excelize.NewFile()
	for cell, row := range map[string][]any{"A1": {"bank", "equity", "equity_vol", "face"}, "A2": {"North", 15855, 0.35, 195500}} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.SaveAs("banks.xlsx"); err != nil {
		t.Fatal(err)
	}
}

// shellWords splits a command at the spaces outside single quotes, up to a redirection or a comment.
func shellWords(line string) []string {
	words := regexp.MustCompile(`(?:'[^']*'|[^ '])+`).FindAllString(line, -1)
	if i := slices.IndexFunc(words, func(word string) bool { return word == ">" || word == "#" }); i >= 0 {
		words = words[:i]
	}
	for i := range words {
		words[i] = strings.ReplaceAll(words[i], "'", "")
	}
	return words
}

func TestEveryExampleInTheDocsRuns(t *testing.T) {
	root, _ := filepath.Abs("../..")
	var docs []string
	for _, pattern := range []string{"README.md", "docs/*.md", "models/catalog/*/README.md"} {
		found, _ := filepath.Glob(filepath.Join(root, pattern))
		docs = append(docs, found...)
	}
	exampleFiles(t)
	defer func(built func() (fs.FS, error)) { site = built }(site)
	site = func() (fs.FS, error) { return fstest.MapFS{"index.html": {Data: []byte("a site")}}, nil }
	ran := 0
	for _, doc := range docs {
		text, err := os.ReadFile(doc)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range example.FindAllStringSubmatch(string(text), -1) {
			words, shown := shellWords(m[1]+m[2]), m[3]
			ctx, stop := context.WithCancel(t.Context())
			if words[0] == "serve" { // on any free port, and only until it has started
				words = append(words, "--addr", "127.0.0.1:0")
				time.AfterFunc(100*time.Millisecond, stop)
			}
			var printed bytes.Buffer
			status := run(ctx, words, strings.NewReader(""), &printed, &printed)
			stop()
			if ran++; shown != "" && printed.String() != shown || shown == "" && status != exitOK {
				t.Errorf("%s: %s: status %d, and it prints\n%.1000s", doc, m[0], status, printed.String())
			}
		}
	}
	if ran < 30 {
		t.Errorf("found only %d examples", ran)
	}
}
