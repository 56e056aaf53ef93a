package panel

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/unpack"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/depositinsurance"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/pricehistory"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Cost:        30,
		NoReference: "its result is a table, which the files testdata/expected-*.csv of an independent implementation hold row by row",
	})
}

// outcome is a whole run.
type outcome struct {
	in      calc.Values
	data    *study.Data
	rows    map[string]map[string]string // by "bank date", and then by heading
	report  string
	account *study.Account
}

var quick = Calculator.Get().Defaults().Quick()

// given is a file, and the input that it is given for.
type given struct {
	Key, Name string
	Text      []byte
	InFolder  bool // it shares its place in the order with the file before it
}

func file(key, name, text string) given {
	return given{Key: key, Name: name, Text: []byte(text)}
}

// tablesOf returns every table of some files, whatever their formats.
func tablesOf(t *testing.T, files []given) (tables []study.Table) {
	t.Helper()
	order := 0
	for _, f := range files {
		if !f.InFolder {
			order++
		}
		entries, err := unpack.List(bytes.NewReader(f.Text), int64(len(f.Text)), unpack.Limits{Bytes: study.Natively.Bytes, Tables: study.MaxTables})
		if err != nil {
			t.Fatal(err)
		}
		first := len(tables)
		for _, e := range entries {
			origin := layout.Origin{File: f.Name, Member: e.Member, Sheet: e.Sheet, Hidden: e.Hidden, Role: study.RoleOf(f.Key), Order: order}
			open := func() (io.ReadCloser, error) { return e.Open(bytes.NewReader(f.Text)) }
			tables = append(tables, study.Table{Origin: origin, Size: e.Size, Problem: e.Problem, Open: open})
		}
		study.CountSheets(tables[first:])
	}
	return tables
}

func testdata(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func fourBanks(t *testing.T) (files []given) {
	for _, key := range []string{pricesKey, accountsKey, ratesKey} {
		files = append(files, file(key, key+".csv", testdata(t, key)))
	}
	return files
}

func records(t *testing.T, text string) map[string]map[string]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]map[string]string{}
	for _, row := range rows[1:] {
		record := map[string]string{}
		for i, heading := range rows[0] {
			record[heading] = row[i]
		}
		all[row[0]+" "+row[1]] = record
	}
	return all
}

func try(t *testing.T, query string, outputs []string, files ...given) (o outcome, err error) {
	t.Helper()
	for _, key := range []string{pricesKey, accountsKey, ratesKey} {
		if slices.ContainsFunc(files, func(f given) bool { return f.Key == key }) {
			query += "&" + key + "=files"
		}
	}
	o.in = calctest.Inputs(t, Calculator, query)
	crew, steps := &study.Local{In: o.in}, o.in.Calculator().Tabular
	o.data, err = study.Load(t.Context(), crew, o.in, study.Files{Tables: tablesOf(t, files), Limits: study.Natively})
	if err != nil {
		return o, err
	}
	results, account := study.NewResults(steps, o.data.Banks, outputs), study.Account{}
	err = study.Compute(t.Context(), crew, o.data.Banks, study.RowsAsked{Outputs: outputs}, func(i int, part study.Part) error {
		results.Add(i, outputs, part)
		return nil
	})
	text := []byte(strings.Join(results.Header(), ",") + "\n")
	for i, part := range results.Parts {
		text = results.AppendCSV(text, i, nil)
		account.Add(results.Names[i], part)
	}
	o.rows, o.account = records(t, string(text)), &account
	for _, note := range slices.Concat(o.data.Set.Notes(), o.data.Plan.Notes, account.Notes("bank"), account.FindingNotes()) {
		o.report += note.Line() + "\n"
	}
	return o, err
}

func run(t *testing.T, query string, files ...given) outcome {
	t.Helper()
	o, err := try(t, query, quick, files...)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func parse(cell string) float64 {
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

// wantRows checks that got has the numbers of want, with its amounts times a factor.
func wantRows(t *testing.T, got, want map[string]map[string]string, tolerance, factor float64) {
	t.Helper()
	checked := 0
	for id, row := range want {
		for _, o := range outputs {
			x := parse(row[o.Key])
			if o.Unit == calc.Money {
				x *= factor
			}
			if !has(x) {
				continue
			}
			if checked++; !(math.Abs(parse(got[id][o.Key])-x) <= tolerance*math.Abs(x)) {
				t.Fatalf("%s: %s = %q, want %v; %s", id, o.Key, got[id][o.Key], x, got[id]["error"])
			}
		}
	}
	if checked == 0 {
		t.Fatal("no number to compare")
	}
}

func TestRowsAreThoseOfAnIndependentImplementation(t *testing.T) {
	for name, query := range map[string]string{"default": "", "cri": "default_point=cri&method=mle", "hold": "steps=hold&method=mle&lag=0", "keep": "steps=keep&default_point=kmv"} {
		got, want := run(t, "every=quarter&"+query, fourBanks(t)...).rows, records(t, testdata(t, "expected-"+name))
		wantRows(t, got, want, 5e-6, 1)
		for id, row := range want {
			for heading := range row {
				if _, ok := got[id][heading]; !ok {
					t.Fatalf("%s: %s has no column %s, so its expected values are not compared", name, id, heading)
				}
			}
		}
		for id, row := range got {
			if (row["error"] == "") != (want[id] != nil) {
				t.Errorf("%s: %s has the error %q", name, id, row["error"])
			}
		}
	}
}

func TestNoResultDependsOnLaterData(t *testing.T) {
	all := append(slices.Clone(quick), "cohort_pd", "cohort_merton_pd")
	for _, query := range []string{"every=quarter", "every=quarter&method=mle&lag=0&window=5"} {
		whole, _ := try(t, query, all, fourBanks(t)...)
		for _, end := range []string{"2015-12-31", "2016-09-30"} {
			files := fourBanks(t)
			for i, f := range files {
				lines := bytes.SplitAfter(f.Text, []byte("\n"))
				files[i].Text = bytes.Join(slices.DeleteFunc(lines, func(line []byte) bool {
					at := bytes.Index(line, []byte("201"))
					return at >= 0 && string(line[at:at+10]) > end
				}), nil)
			}
			early, err := try(t, query, all, files...)
			if err != nil || len(early.rows) < 8 || len(early.rows) >= len(whole.rows) {
				t.Fatalf("%d of %d rows, %v", len(early.rows), len(whole.rows), err)
			}
			for id, row := range early.rows {
				if fmt.Sprint(row) != fmt.Sprint(whole.rows[id]) {
					t.Errorf("%s with data up to %s:\n%v\nwith all:\n%v", id, end, row, whole.rows[id])
				}
			}
		}
	}
}

func TestARowOpensInTheCalculatorsThatFitOneBank(t *testing.T) {
	calculators := map[string]calc.Declaration{"price-history": pricehistory.Calculator, "cohort-fit": cohortfit.Calculator, "deposit-insurance": depositinsurance.Calculator}
	o, err := try(t, "every=year", []string{"vol", "pd", "cohort_pd", "cohort_merton_pd", "premium"}, fourBanks(t)...)
	if err != nil {
		t.Fatal(err)
	}
	opened := 0
	for _, g := range o.data.Banks {
		for day := 16700; day < 17200; day++ {
			row := o.rows[g.Name+" "+calendar.Format(day)]
			if row["vol"] == "" {
				continue
			}
			for _, l := range links(o.in, &calc.Upload{Bytes: o.data.Shared}, g, day) {
				in := calctest.Inputs(t, calculators[l.Calculator], l.Query)
				if l.Table != "" {
					in = in.WithFile(calc.KeyFile, &calc.Upload{Name: "window", Bytes: []byte(l.Table)})
				}
				for ours, theirs := range map[string]map[string]string{
					"price-history": {"vol": "vol", "pd": "pd"}, "cohort-fit": {"cohort_pd": "pd", "cohort_merton_pd": "merton_pd"}, "deposit-insurance": {"premium": "premium"},
				}[l.Calculator] {
					result, err := in.Evaluate(calc.Request{Outputs: []string{theirs}})
					want := parse(row[ours])
					tolerance := 1e-6 * want
					if ours == "cohort_pd" {
						tolerance = 0.003 // the panel interpolates its cohort fits
					}
					opened++
					if err != nil || !near.Within(calctest.OutputsOf(t, result).Number(theirs), want, tolerance) {
						t.Errorf("%s on %s: %s is %v, and in %s %+v, %v", g.Name, calendar.Format(day), ours, want, l.Calculator, result, err)
					}
				}
			}
		}
	}
	if opened < 25 {
		t.Errorf("only %d results were opened", opened)
	}
}
