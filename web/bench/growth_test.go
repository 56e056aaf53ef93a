package bench

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"bankrisk/internal/data/sector"
)

// growth runs the panel's command on data sets that are large in one way each, at one size and at ten times that.
func growth(b *testing.B) {
	for _, shape := range []struct {
		name  string
		size  int
		write func(b *testing.B, folder string, size int)
	}{
		{"columns of a workbook", 1500, writeColumns}, {"merged cells", 10_000, writeMergedCells},
		{"accounts that share one name", 5000, writeNamesakes}, {"files", 1000, writeFiles},
	} {
		var took [2]time.Duration
		var peak [2]float64
		for i, size := range []int{shape.size, 10 * shape.size} {
			folder := b.TempDir()
			shape.write(b, folder, size)
			took[i] = percentile(sample(func() time.Duration {
				once, bytes := runCommand(b, "panel", folder, "rate=2%", "min_rows=10", "--output", "equity")
				peak[i] = max(peak[i], bytes)
				return once
			}), 50)
		}
		addGrowth(fmt.Sprintf("Panel command, %d,000 %s", shape.size/100, shape.name), "a tenth of them", took, peak)
	}
}

// tradingDays is the number of prices that each bank of these data sets has.
const tradingDays = 20

func tradingDay(i int) time.Time { return time.Date(2021, 2, 1+i/5*7+i%5, 0, 0, 0, 0, time.UTC) }

func marketValue(day int) float64 { return 100 + float64(day) + float64(day%3)/2 }

// pricesOf returns a bank's rows, each after a start.
func pricesOf(start string) string {
	var text strings.Builder
	for day := range tradingDays {
		fmt.Fprintf(&text, "%s%s,%v\n", start, tradingDay(day).Format(time.DateOnly), marketValue(day))
	}
	return text.String()
}

func writeText(b *testing.B, folder, name, text string) {
	if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
		b.Fatal(err)
	}
}

func writeAccounts(b *testing.B, folder string, banks []string) {
	writeText(b, folder, "accounts.csv", "bank,date,liabilities\n"+strings.Join(banks, ",2020-09-30,900\n")+",2020-09-30,900\n")
}

func writeSheet(b *testing.B, path string, fill func(sheet *excelize.StreamWriter) error) {
	book := excelize.NewFile()
	sheet, err := book.NewStreamWriter("Sheet1")
	if err != nil {
		b.Fatal(err)
	}
	if err := errors.Join(fill(sheet), sheet.Flush(), book.SaveAs(path), book.Close()); err != nil {
		b.Fatal(err)
	}
}

// writeColumns writes a workbook with a column for each bank.
func writeColumns(b *testing.B, folder string, banks int) {
	writeAccounts(b, folder, sector.Names(banks))
	writeSheet(b, filepath.Join(folder, "market_cap.xlsx"), func(sheet *excelize.StreamWriter) error {
		header := []any{"Date"}
		for _, name := range sector.Names(banks) {
			header = append(header, name)
		}
		err := sheet.SetRow("A1", header)
		for day := range tradingDays {
			row := append([]any{tradingDay(day)}, slices.Repeat([]any{marketValue(day)}, banks)...)
			err = errors.Join(err, sheet.SetRow(fmt.Sprint("A", day+2), row))
		}
		return err
	})
}

// writeMergedCells writes a long workbook in which each row's remark takes two cells.
func writeMergedCells(b *testing.B, folder string, rows int) {
	banks := sector.Names(rows / tradingDays)
	writeAccounts(b, folder, banks)
	writeSheet(b, filepath.Join(folder, "prices.xlsx"), func(sheet *excelize.StreamWriter) error {
		err := sheet.SetRow("A1", []any{"bank", "date", "equity", "remark"})
		for i := range rows {
			line, day := fmt.Sprint(i+2), i%tradingDays
			err = errors.Join(err, sheet.SetRow("A"+line, []any{banks[i/tradingDays], tradingDay(day), marketValue(day), "checked"}), sheet.MergeCell("D"+line, "E"+line))
		}
		return err
	})
}

// writeNamesakes writes banks that all have one name. Half of them find their accounts by a ticker, and the others have only that name to go by.
func writeNamesakes(b *testing.B, folder string, banks int) {
	var prices, accounts strings.Builder
	for i := range banks {
		prices.WriteString(pricesOf(fmt.Sprintf("T%d,First National Bank,", i)))
		fmt.Fprintf(&accounts, "%c%d,First National Bank,2020-09-30,900\n", "TU"[i%2], i)
	}
	writeText(b, folder, "prices.csv", "ticker,name,date,equity\n"+prices.String())
	writeText(b, folder, "accounts.csv", "ticker,name,date,liabilities\n"+accounts.String())
}

// writeFiles writes one of accounts, and one of prices for each bank.
func writeFiles(b *testing.B, folder string, files int) {
	var banks []string
	for i := range files - 1 {
		banks = append(banks, fmt.Sprintf("B%05d", i))
		writeText(b, folder, banks[i]+".csv", "date,equity\n"+pricesOf(""))
	}
	writeAccounts(b, folder, banks)
}
