package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/csvout"
)

var priceRoles = []Role{
	{Key: "date", Quantity: "date", Kind: Date, Required: true},
	{Key: "time", Unit: calc.Years, InsteadOf: "date"},
	{Key: "close", Quantity: "close", Unit: calc.Money, Required: true, Positive: true},
	{Key: "rate", Unit: calc.Percent},
}

// prices returns a file's complete rows as "date close", oldest first.
func prices(file string, options Options) (string, error) {
	t, err := Read([]byte(file), priceRoles, options)
	if err == nil {
		err = t.KeepComplete()
	}
	if err != nil {
		return "", err
	}
	var rows []string
	for i := range t.Len() {
		rows = append(rows, fmt.Sprint(cells.FormatDate(t.Column("date").Values[i]), " ", t.Column("close").Values[i]))
	}
	slices.Sort(rows)
	return strings.Join(rows, "; "), nil
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

const clean = "Date,Close\n2023-03-08,1267.5\n2023-03-13,106.04\n"

// savedForms all hold the prices of clean. The sites' layouts are real, and their numbers made up.
var savedForms = map[string]string{
	"clean":             clean,
	"mark":              "\ufeff" + clean,
	"UTF-16 LE":         must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
	"UTF-16 BE no mark": must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
	"Windows-1252":      must(charmap.Windows1252.NewEncoder().String("Date;Ouv.;Clôture\r\n8 mars 2023;1;1 267,50 €\r\n13 mars 2023;2;106,04 €\r\n")),
	"old Mac":           strings.ReplaceAll(clean, "\n", "\r"),
	"sep line":          "sep=|\n" + strings.ReplaceAll(clean, ",", "|"),
	"spaces and quotes": " \"DATE\" , \"close\" \n 2023-03-08 , \"1,267.5\" \n2023-03-13,106.04,,\n,,\n",
	"titles":            "Prices, daily\nSource: a bank, Oslo\nShares;59,2\n\nDatum;Close\n08.03.2023;1.267,5\n\n13.03.2023;106,04\nSource: x, y\nNote: 1, 2\n",
	"stray quote":       "Date,Close,Note\n2023-03-08,1267.5,\"big\n2023-03-13,106.04,small\n",
	"line in a cell":    "Note,Date,Close\n\"a\n\"\"b\"\"\",2023-03-08,1267.5\n,2023-03-13,106.04\n",
	"no header":         "2023-03-08,1267.5\n2023-03-13,106.04\n",
	"title, no header":  "A bank\n2023-03-08,1267.5\n2023-03-13,106.04\n",
	"unknown names":     "Kurse\nWann,Wieviel,Volume\n2023-03-08,1267.5,7\n2023-03-13,106.04,8\n",
	"two header rows":   "Details,Values\n" + clean,
	"joined files":      "Date,Close\n2023-03-08,1267.5\nDate,Close\n2023-03-13,106.04\n",
	"serial dates":      "Date,Close\n44993,1267.5\n44998.5,106.04\n",
	"Unix time":         "time,open,close\n1678285800,1,1267.5\n1678714200000,1,106.04\n",
	"Yahoo":             "Date,Open,Close,Adj Close\n2023-03-08,1,1267.5,2\n2023-03-09,null,null,null\n2023-03-13,1,106.04,2",
	"Yahoo's page":      "Date\tOpen\tClose Close price adjusted for splits.\tVolume\nMar 13, 2023\t1\t106.04\t1,000\nMar 9, 2023\t0.22 Dividend\nMar 8, 2023\t1\t1,267.50\t2,000\n",
	"yfinance":          "Price,Close,High\nTicker,XYZ,XYZ\nDate,,\n2023-03-08,1267.5,1\n2023-03-13,106.04,1\n",
	"yfinance, grouped": "Ticker,XYZ,XYZ\nPrice,Open,Close\nDate,,\n2023-03-08,1,1267.5\n2023-03-13,1,106.04\n",
	"yfinance history":  "Date,Open,Close\n2023-03-08 00:00:00-05:00,1,1267.5\n2023-03-13T00:00:00-04:00,1,106.04\n",
	"Nasdaq":            "Date,Close/Last,Volume,Open\n03/13/2023,$106.04,1,$1\n03/08/2023,$1267.50,1,$1\n",
	"Investing.com":     "\ufeff\"Date\",\"Price\",\"Vol.\",\"Change %\"\n\"03/13/2023\",\"106.04\",\"38.75M\",\"-60.41%\"\n\"03/08/2023\",\"1,267.50\",\"835.20K\",\"0.16%\"\n",
	"Investing.com, de": "\"Datum\",\"Zuletzt\",\"Vol.\"\n\"13.03.2023\",\"106,04\",\"38,75M\"\n\"08.03.2023\",\"1.267,50\",\"835,20K\"\n",
	"Stooq":             "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>\nXYZ.US,D,20230308,000000,1,1267.5\nXYZ.US,D,20230313,000000,1,106.04\n",
	"quantmod":          "\"\",\"XYZ.Open\",\"XYZ.Close\"\n\"2023-03-08\",1,1267.5\n\"2023-03-13\",1,106.04\n",
	"unnamed remarks":   "Date,Close,\n2023-03-08,1267.5,\n2023-03-13,106.04,a crash\n",
	"Google Sheets":     "Date\tClose\n3/8/2023 16:00:00\t1267.5\n3/13/2023 4:00:00 PM\t106.04\n",
}

func TestSavedFormsReadAsTheCleanFile(t *testing.T) {
	for name, file := range savedForms {
		if got, err := prices(file, Options{}); got != "2023-03-08 1267.5; 2023-03-13 106.04" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestAmbiguityIsRefusedUntilSettled(t *testing.T) {
	for _, tc := range []struct {
		file, key, message string
		settled            Options
		want               string
	}{
		{"Date,Close\n03/04/2021,5", "date_order", "03/04/2021 (Date, line 2)", Options{DateOrder: "dmy"}, "2021-04-03 5"},
		{"Date,Close\n03/04/21,5", "date_order", "2021-03-04", Options{DateOrder: "mdy"}, "2021-03-04 5"},
		{"Date,Close\n2021-04-03,\"1,234\"", "decimal", "is 1234 with a decimal point", Options{Decimal: "point"}, "2021-04-03 1234"},
		{"Date;Close\n2021-04-03;1.234", "decimal", "line 2", Options{Decimal: "comma"}, "2021-04-03 1234"},
		{"Date;Close\n2021-04-03;1.234\n2021-04-04;1.5\n2021-04-05;1,5", "decimal", "1.234", Options{Decimal: "point"}, "2021-04-03 1.234; 2021-04-04 1.5"},
		{"Date,A,\"B, last\"\n2021-04-03,1,2", "columns", "A (2) or B, last (3)", Options{Columns: "close=b, last,date=1"}, "2021-04-03 2"},
		{"Price,Close,Close\nTicker,X,Y\nDate,,\n2021-04-03,1,2", "columns", "Close X (2) or Close Y (3)", Options{Columns: "close=Close Y"}, "2021-04-03 2"},
		{"Date,Volume\n2021-04-03,1", "columns", "which column is close", Options{Columns: "close=1,close=2"}, "2021-04-03 1"},
	} {
		_, err := prices(tc.file, Options{})
		wantRefusal(t, err, tc.key, tc.message)
		if got, err := prices(tc.file, tc.settled); got != tc.want {
			t.Errorf("%q with %+v: got %q, %v", tc.file, tc.settled, got, err)
		}
	}
}

func TestCluesSettleAmbiguity(t *testing.T) {
	for file, want := range map[string]string{
		"Date;Close;Open\n2021-04-03;1,234;1,5":      "2021-04-03 1.234",
		"Date;Close;Open\n2021-04-03;1,234;1.5":      "2021-04-03 1234",
		"Date,Close\n2021-04-03,1.234":               "2021-04-03 1.234",
		"Date,Close\n03/04/2021,1\n13/04/2021,2":     "2021-04-03 1; 2021-04-13 2",
		"Date,Close\n03.04.2021,1":                   "2021-04-03 1",
		"Date,Close\n2021-04-03,1,234\n2021-04-04,9": "2021-04-04 9", // not 1
	} {
		if got, err := prices(file, Options{}); got != want {
			t.Errorf("%q: got %q, %v", file, got, err)
		}
	}
}

func wantRefusal(t *testing.T, err error, key, message string) {
	t.Helper()
	if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != key || !strings.Contains(refusal.Problem, message) {
		t.Errorf("got %v, want a refusal of %s that says %q", err, key, message)
	}
}

func TestRefusals(t *testing.T) {
	for _, tc := range []struct {
		file         string
		options      Options
		key, message string
	}{
		{" \n\n", Options{}, "file", "is empty"},
		{"Date,Close\n", Options{}, "file", "no rows"},
		{"Date,Close\n2021-04-03,x", Options{}, "file", "where Close is not a number"},
		{"\xd0\xcf\x11\xe0\xa1\xb1", Options{}, "file", "old .xls"},
		{"PK\x03\x04", Options{}, "file", "workbook"},
		{"<!DOCTYPE html>", Options{}, "file", "web page"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x02", Options{}, "file", "not text"},
		{"Date,Close\n13/04/2021,1\n04/14/2021,1", Options{}, "file", "mixes"},
		{"Date,Close\n13/04/2021,1", Options{DateOrder: "mdy"}, "date_order", "does not fit"},
		{clean, Options{Columns: "clos=2"}, "columns", "did you mean close"},
		{clean, Options{Columns: "close=3"}, "columns", "Date (1) and Close (2)"},
		{clean, Options{Columns: "Close"}, "columns", "pairs"},
		{clean, Options{Units: "close=%"}, "units", "not a rate"},
		{clean, Options{Decimal: "dot"}, "decimal", "one of"},
		{strings.Repeat("1", cells.MaxBytes+1), Options{}, "file", "100 MB"},
		{"close\n" + strings.Repeat("1\n", cells.MaxRows+1), Options{}, "file", "1,000,000 rows"},
		{strings.Repeat("1,", cells.MaxColumns+1), Options{}, "file", "columns"},
	} {
		_, err := prices(tc.file, tc.options)
		wantRefusal(t, err, tc.key, tc.message)
	}
}

func TestUnitsOfAColumn(t *testing.T) {
	for file, units := range map[string]string{
		"rate\n0.047": "", "rate\n4,7 %": "", "Rate (%)\n4.7": "", "rate_bp\n470": "", "Rate in %\n470bp": "",
		"rate\n%\n4.7": "", "rate\n4.7": "rate=%", "rate (%)\n0.047": "rate=decimal",
	} {
		table, err := Read([]byte(file), priceRoles[3:], Options{Units: units})
		if err != nil || table.Column("rate") == nil || !slices.Equal(table.Column("rate").Values, []float64{0.047}) {
			t.Errorf("%q: got %+v, %v", file, table.Column("rate"), err)
		}
	}
}

func TestSkippedRowsAreCounted(t *testing.T) {
	table := must(Read([]byte("A title\nDate,Price\n2021-04-01,1\n\n2021-04-02,null\n2021-04-03,?\n2021-04-04,0\nTotal,1\n"), priceRoles, Options{}))
	if err := table.KeepComplete(); err != nil {
		t.Fatal(err)
	}
	want := []calc.Note{{Text: "Read 1 row: date, close from Price."}, {Warning: true, Text: "Skipped 6 rows: 1 empty (line 4); 1 above the header (line 1); " +
		"2 where Price is not a number (the first on line 5); 1 where Price is not above zero (line 7); 1 where Date is not a date (line 8)."}}
	if got := table.Notes(); !slices.EqualFunc(got, want, func(a, b calc.Note) bool { return a.Line() == b.Line() }) {
		t.Errorf("got %+v", got)
	}
}

func TestARefusedFileHasAPreview(t *testing.T) {
	table, err := Read([]byte("Date;A;B\n2021-04-03;1;2\n"), priceRoles, Options{})
	p := table.Preview("a.csv", err)
	if p.Refusal == nil || !slices.Equal(p.Header, []string{"Date", "A", "B"}) || !slices.Equal(p.Rows[0], []string{"2021-04-03", "1", "2"}) ||
		p.Roles[0].Column != 1 || p.Roles[2].Column != 0 || !p.Roles[2].Required || p.Format != "UTF-8, separated by semicolons" {
		t.Errorf("got %+v", p)
	}
}

func TestFormulasStayText(t *testing.T) {
	got := string(csvout.AppendRow(nil, []string{"=1+1", " @x", "+A1", "-2+3", "-0.5", "+1e3", "-5%", "a;=b", `say "hi"`, ""}))
	if want := `'=1+1,' @x,'+A1,'-2+3,-0.5,+1e3,-5%,"a;=b","say ""hi""",` + "\n"; got != want {
		t.Errorf("got %s", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range savedForms {
		f.Add([]byte(file), "")
	}
	f.Add([]byte(cells.SheetPrefix+"sheet A\n\"date\",\"close\"\n2021-04-03,1.234\n"), "close=2,rate=none")
	f.Fuzz(func(t *testing.T, data []byte, columns string) {
		table, err := Read(data, priceRoles, Options{Columns: columns})
		if err == nil {
			err = table.KeepComplete()
		}
		if p := table.Preview("", err); (p.Refusal == nil) != (err == nil) {
			t.Fatalf("%v is not a refusal", err)
		}
		if err != nil {
			return
		}
		table.Notes()
		for row := range table.Len() {
			if x := table.Column("close").Values[row]; !(x > 0) || math.IsInf(x, 0) {
				t.Fatalf("row %d has the price %v", row, x)
			}
		}
	})
}

// BenchmarkRead shows that time and memory for each row do not grow with the file.
func BenchmarkRead(b *testing.B) {
	for _, rows := range []int{10_000, 100_000} {
		file := []byte("Date,Open,High,Low,Close,Adj Close,Volume\n")
		for i := range rows {
			file = fmt.Appendf(file, "%s,8.000000,8.110000,7.950000,%d.250000,7.597741,81461800\n", cells.FormatDate(float64(i-40_000)), 1+i%90)
		}
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := must(Read(file, priceRoles, Options{})).KeepComplete(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
