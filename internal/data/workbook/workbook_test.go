package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
)

var roles = []table.Role{{Key: "date", Kind: table.Date}, {Key: "close", Unit: calc.Money}, {Key: "rate", Unit: calc.Percent}}

func check(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// book returns a workbook with a sheet of notes, and then the rows from cell B2 of "Prices".
func book(t testing.TB, is1904 bool, rows ...[]any) []byte {
	t.Helper()
	f := excelize.NewFile()
	_, err := f.NewSheet("Prices")
	percent, styleErr := f.NewStyle(&excelize.Style{CustomNumFmt: new(`[Red]0.0"d"%`)})
	check(t, err, styleErr, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &is1904}), f.SetCellValue("Sheet1", "A1", "Notes"))
	for i := range rows {
		check(t, f.SetSheetRow("Prices", fmt.Sprint("B", i+2), &rows[i]))
	}
	check(t, f.SetCellStyle("Prices", "D3", "D3", percent))
	data, err := f.WriteToBuffer()
	check(t, err)
	return data.Bytes()
}

var (
	header = []any{"Date", "Close", "Rate (%)"}
	day    = time.Date(2021, 4, 3, 0, 0, 0, 0, time.UTC)
)

func TestStoredValuesAreNeverAmbiguous(t *testing.T) {
	for _, is1904 := range []bool{false, true} {
		sheet, err := Convert(book(t, is1904, header, []any{day, 1.234, 0.047}, []any{day.Add(time.Hour), "1.234,5", 4.7}), "")
		check(t, err)
		for _, decimal := range []string{"", "comma"} {
			got, err := table.Read(sheet.Text, roles, table.Options{Decimal: decimal})
			check(t, err)
			if sheet.Name != "Prices" || got.Line(0) != 3 || cells.FormatDate(got.Column("date").Values[1]) != "2021-04-03" ||
				!slices.Equal(got.Column("close").Values, []float64{1.234, 1234.5}) || !slices.Equal(got.Column("rate").Values, []float64{0.047, 0.047}) {
				t.Errorf("1904 %v, decimal %q: got %s", is1904, decimal, sheet.Text)
			}
		}
	}
}

func wantRefusal(t *testing.T, err error, key, message string) {
	t.Helper()
	if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != key || !strings.Contains(refusal.Problem, message) {
		t.Errorf("got %v, want a refusal of %s that says %q", err, key, message)
	}
}

func TestNumbersStoredAsTextMayBeAmbiguous(t *testing.T) {
	sheet, err := Convert(book(t, false, header, []any{day, "1.234", 0.05}), "prices")
	check(t, err)
	_, err = table.Read(sheet.Text, roles, table.Options{})
	wantRefusal(t, err, "decimal", "1.234")
}

func archive(t *testing.T, name string, size int) []byte {
	t.Helper()
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	entry, err := w.Create(name)
	check(t, err)
	_, err = entry.Write(make([]byte, size))
	check(t, err, w.Close())
	return data.Bytes()
}

func TestRefusals(t *testing.T) {
	good := book(t, false, header)
	_, err := Convert(good, "3")
	wantRefusal(t, err, "sheet", "Sheet1, Prices")
	_, err = Convert(good[:len(good)/2], "")
	wantRefusal(t, err, "file", "damaged")
	_, err = Convert(archive(t, "prices.csv", 10), "")
	wantRefusal(t, err, "file", "not an xlsx")
	_, err = Convert(archive(t, "xl/workbook.xml", cells.MaxBytes+1), "")
	wantRefusal(t, err, "file", "unpacks to more")
}

func BenchmarkConvert(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			data := book(b, false, append([][]any{header}, slices.Repeat([][]any{{day, 1.25, 0.05}}, n)...)...)
			b.ReportAllocs()
			for b.Loop() {
				_, err := Convert(data, "")
				check(b, err)
			}
		})
	}
}
