package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/numeric/near"
)

const misread, misreadBank = "testdata/misread/", " shares=2e7 liabilities=9e9 rate=3%"

// history fits a file, and returns its default probability and its notes.
func history(t *testing.T, stdin, args string) (pd float64, notes string) {
	t.Helper()
	status, stdout, stderr := runWithStdin(t, stdin, strings.Fields("eval price-history --json --output pd file="+args)...)
	var result struct {
		Outputs map[string]float64
		Notes   []string
	}
	if err := json.Unmarshal([]byte(stdout), &result); err != nil || status != exitOK {
		t.Fatalf("%s: status %d: %s", args, status, stderr)
	}
	return result.Outputs["pd"], strings.Join(result.Notes, " ")
}

func TestVendorsPriceFilesGiveTheResultOfTheirPlainForm(t *testing.T) {
	const book = " shares=1 liabilities=900"
	for _, tc := range []struct {
		file, plain, note string
		pd                float64
	}{
		{"euronext-volume.csv" + misreadBank, "", "as the volume traded does", 4.882e-5},
		{"euronext-extra-cell.csv" + misreadBank, "", "one more cell", 4.882e-5},
		{"crsp-negative.csv" + misreadBank, "", "mean of bid and ask", 4.882e-5},
		{"crsp-shrout.csv liabilities=9e9 rate=3%", "", "SHROUT in thousands", 4.882e-5},
		{"id-suggested.csv" + misreadBank, "", "close from Clsprc", 4.882e-5},
		{"date-named-index.csv shares=2e4 liabilities=9e9 rate=3%", "", "date from index", 4.882e-5},
		{"no-dates.csv periods_per_year=252" + misreadBank, "", "the oldest first", 4.882e-5},
		{"weekend-balance-sheet.csv rate=3%", "", "from the next row", 6.503e-5},
		{"low-rate-percent.csv shares=2e7 liabilities=9e9 units=rate=%", "low-rate-percent.clean.csv shares=2e7 liabilities=9e9", "rate in %", 4.636e-5},
		{"thousands-millions.csv rate=3% units=liabilities=thousands,equity=millions", "thousands-millions.clean.csv rate=3%", "in thousands", 3.889e-9},
		{"dates-1904.xlsx rate=3%" + book, "workbook.clean.xlsx rate=3%" + book, "from 2023-01-02", 1.2938e-3},
		{"currency-format.xlsx rate=3%" + book, "workbook.clean.xlsx rate=3%" + book, "from 2023-01-02", 1.2938e-3},
		{"literal-percent.xlsx" + book, "workbook.clean.xlsx rate=0.5%" + book, "rate", 1.3118e-3},
	} {
		if tc.plain == "" {
			tc.plain = strings.Replace(tc.file, ".csv", ".clean.csv", 1)
		}
		got, notes := history(t, "", misread+tc.file)
		want, _ := history(t, "", misread+tc.plain)
		near.Relative(t, "pd", tc.file, got, want, 1e-9)
		near.Relative(t, "pd", tc.file, got, tc.pd, 2e-4)
		if !strings.Contains(notes, tc.note) {
			t.Errorf("%s: the notes lack %q: %s", tc.file, tc.note, notes)
		}
	}
}

func TestDoubtfulFilesGetAQuestionOrAWarning(t *testing.T) {
	const h = "eval price-history --output pd file=" + misread
	for _, tc := range []struct {
		args   string
		status int
		want   string
	}{
		{h + "low-rate-percent.csv shares=2e7 liabilities=9e9", exitBadInput, "rate=% or rate=decimal"},
		{h + "returns-as-prices.csv" + misreadBank, exitBadInput, "seems to hold returns"},
		{h + "returns-as-prices.csv columns=close=3" + misreadBank, exitBadInput, "holds returns"},
		{h + "euronext-volume.csv liabilities=9e9 rate=3%", exitBadInput, "as the volume traded does"},
		{h + "no-dates.csv" + misreadBank, exitBadInput, "periods_per_year"},
		{h + "thousands-millions.csv rate=3%", exitOK, "too much for a bank that is still in business"},
		{h + "jump-blamed-on-price.csv rate=3% steps=keep", exitOK, "The accounts jumped, not the price: the liabilities stepped by 10.0 %"},
		{"batch irb " + misread + "pd-percent.csv", exitBadInput, "pd=% or pd=decimal"},
		{"batch merton-fit " + misread + "gbk-names.csv", exitOK, "set its encoding"},
		{"batch merton-fit " + misread + "gbk-names.csv --encoding klingon", exitBadInput, "--encoding=klingon: must be a label"},
		{"batch merton-fit " + misread + "irb-tape.csv", exitBadInput, "seems to hold a loan book"},
	} {
		if status, stdout, stderr := runWithStdin(t, "", strings.Fields(tc.args)...); status != tc.status || !strings.Contains(stdout+stderr, tc.want) {
			t.Errorf("%s: status %d, want %d and %q: %s%s", tc.args, status, tc.status, tc.want, stdout, stderr)
		}
	}
}

// batchRows returns the rows of a batch with one output: the first cell, the output, the note and the error.
func batchRows(t *testing.T, args string) (rows [][4]string) {
	t.Helper()
	_, stdout, stderr := runWithStdin(t, "", strings.Fields("batch "+args)...)
	records, err := csv.NewReader(strings.NewReader(withoutRecord(t, stdout))).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %v: %s", args, err, stderr)
	}
	for _, r := range records[1:] {
		rows = append(rows, [4]string{r[0], r[len(r)-3], r[len(r)-2], r[len(r)-1]})
	}
	return rows
}

func TestBatchesGiveTheResultOfTheirPlainForm(t *testing.T) {
	for _, args := range []string{
		"irb pd-percent --output rwa --units pd=%", "irb irb-tape --output rwa", "merton-fit rate-named-r --output pd",
		"merton-fit example-defaults --output pd", "merton-fit gbk-names --output pd --encoding gbk",
	} {
		words := strings.Fields(args)
		got := batchRows(t, words[0]+" "+misread+words[1]+".csv "+strings.Join(words[2:], " "))
		for i, want := range batchRows(t, words[0]+" "+misread+words[1]+".clean.csv "+strings.Join(words[2:4], " ")) {
			if got[i] != want || want[1] == "" {
				t.Errorf("%s: got %q, want %q", args, got[i], want)
			}
		}
	}
}

func TestEachRowReadsItsOwnFile(t *testing.T) {
	rows := batchRows(t, "price-history "+misread+"file-column.csv rate=3% --output pd")
	for i, bank := range []string{"bank-a.csv" + misreadBank, "bank-b.csv shares=3e7 liabilities=8e9 rate=3%"} {
		got, _ := strconv.ParseFloat(rows[i][1], 64)
		want, _ := history(t, "", misread+bank)
		near.Relative(t, "pd", rows[i], got, want, 1e-12)
	}
}

func zipped(t *testing.T, files ...string) string {
	t.Helper()
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for i := 0; i < len(files); i += 2 {
		entry, err := w.Create(files[i])
		if err == nil {
			_, err = entry.Write([]byte(files[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func gzipped(t *testing.T, content string) string {
	t.Helper()
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	if _, err := w.Write([]byte(content)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestPackedFiles(t *testing.T) {
	content := func(name string) string {
		data, err := os.ReadFile(filepath.Join(misread, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	a, b, book := content("bank-a.csv"), content("bank-b.csv"), content("workbook.clean.xlsx")
	for name, tc := range map[string]struct{ packed, plain, flag string }{
		"gzip":            {gzipped(t, a), a, ""},
		"a vendor's zip":  {zipped(t, "TRD[DES][csv].txt", "about", "__MACOSX/._a.csv", "x", "data/a.csv", a, "licence.pdf", "x"), a, ""},
		"one of two":      {zipped(t, "a.csv", a, "b.csv", b), b, " --sheet b.csv"},
		"workbook in zip": {zipped(t, "a.xlsx", book), book, ""},
	} {
		got, _ := history(t, tc.packed, "-"+misreadBank+tc.flag)
		want, _ := history(t, tc.plain, "-"+misreadBank)
		near.Relative(t, "pd", name, got, want, 0)
	}
	huge := strings.Repeat("1\n", cells.MaxBytes/2+1)
	for want, packed := range map[string]string{
		"unpacks to more than the limit of 100 MB": gzipped(t, huge),
		"unpacks to more than the limit":           zipped(t, "a.csv", huge),
		"--sheet: must say which":                  zipped(t, "a.csv", a, "b.csv", b),
		"cannot be unpacked":                       gzipped(t, a)[:200],
		"no CSV":                                   zipped(t, "a.pdf", a),
	} {
		if status, _, stderr := runWithStdin(t, packed, "eval", "price-history", "file=-"); status != exitBadInput || !strings.Contains(stderr, want) {
			t.Errorf("status %d, want %q: %s", status, want, stderr)
		}
	}
}
