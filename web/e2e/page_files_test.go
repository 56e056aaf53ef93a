package e2e

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/simplifiedchinese"
)

const pageBank = "shares=2&liabilities=900&rate=0.02"

// pagePrices returns simulated prices on the first of each month, with dates in the given layout.
func pagePrices(seed uint64, layout string) string {
	random, price, text := rand.New(rand.NewPCG(seed, 1)), 50.0, "Date,Open,Close\n"
	for month := range 60 {
		open := price
		price *= math.Exp(0.08 * random.NormFloat64())
		text += fmt.Sprintf("%s,%.2f,%.2f\n", time.Date(2018, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC).Format(layout), open, price)
	}
	return text
}

// pageWorkbook returns the path of a workbook with each table on a sheet: "Bank 1", "Bank 2"…
func pageWorkbook(t *testing.T, tables ...string) string {
	t.Helper()
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "my banks.xlsx")
	for i, table := range tables {
		name := fmt.Sprint("Bank ", i+1)
		_, err := book.NewSheet(name)
		for row, line := range strings.Fields(table) {
			if err == nil {
				err = book.SetSheetRow(name, fmt.Sprint("A", row+1), new(strings.Split(line, ",")))
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

// choose picks a file on disk for a calculator's input or for a batch, and waits until it is taken or refused.
func (p calcPage) choose(key, path string) {
	p.t.Helper()
	p.Upload(pageControl("file", key), path)
	p.WaitFor(pageJS(`document.querySelector(%s).closest(".drop").textContent.includes(%s)`, pageControl("file", key), filepath.Base(path)))
	p.settle()
}

// deliver drops a file of that name on the page's first file field or, with no name, pastes the text.
func (p calcPage) deliver(name, text string) {
	p.t.Helper()
	p.Eval(pageJS(`{
		const name = %s, text = %s, data = new DataTransfer();
		data.items.add(name ? new File([text], name) : new File(["a picture of the cells"], "image.png"));
		if (!name) data.setData("text/plain", text);
		const event = name ? new DragEvent("drop", {dataTransfer: data, bubbles: true}) : new ClipboardEvent("paste", {clipboardData: data, bubbles: true});
		document.querySelector(".drop textarea").dispatchEvent(event);
	}`, name, text), nil)
	p.settle()
}

func TestFilesByChoiceDropAndPaste(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "price-history/?"+pageBank)
	p.choose("file", pageFile(t, "chosen.csv", pagePrices(1, time.DateOnly)))
	p.wantResults("price-history", pageBank, pagePrices(1, time.DateOnly))

	european := strings.NewReplacer(",", ";", ".", ",", "\n", "\r\n").Replace(pagePrices(2, time.DateOnly))
	p.deliver("dropped.csv", "My bank\r\n\r\n"+european)
	p.wantResults("price-history", pageBank, pagePrices(2, time.DateOnly))
	p.wantText("#preview-of-file", "dropped.csv: 60 rows read", "skipped")

	for seed := range uint64(2) {
		p.deliver("", strings.ReplaceAll(pagePrices(3+seed, time.DateOnly), ",", "\t"))
		p.wantResults("price-history", pageBank, pagePrices(3+seed, time.DateOnly))
	}

	p.visit("price-history/?" + p.query())
	p.wantOutOfDate()
	p.wantText("#field-file-help .problem", "is not loaded")
	p.press("remove-file")
	p.wantResults("price-history", pageBank)
	p.wantText(".notes", "simulated example")
}

func TestThePreviewSettlesDatesAndReassignsColumns(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "price-history/?figures=none&"+pageBank)
	p.deliver("unclear.csv", pagePrices(1, "02/01/2006"))
	p.wantOutOfDate()
	p.wantText("#preview-of-file[open] .problem", "Set “Order of dates” to “Day first” or “Month first”")
	p.fill(pageControl("reading", "file date_order"), "dmy")
	plain := pagePrices(1, time.DateOnly)
	p.wantResults("price-history", pageBank, plain)
	p.wantText("#preview-of-file tbody", "01/02/2018read as 2018-02-01")

	p.fill(pageControl("reading", "file columns close"), "2")
	p.wantResults("price-history", pageBank, strings.Replace(plain, "Open,Close", "Close,Other", 1))
	p.wantText("#preview-of-file thead", "OpenClosing price", "Closenot used")
}

func TestAnOversizeFileIsRefusedAndTheOneBeforeStays(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "price-history/?figures=none&"+pageBank)
	p.deliver("small.csv", pagePrices(1, time.DateOnly))
	huge := pageFile(t, "huge.csv", "")
	if err := os.Truncate(huge, 110<<20); err != nil {
		t.Fatal(err)
	}
	p.choose("file", huge)
	p.wantText(".drop .problem", "huge.csv", "100 MB")
	p.wantText(".drop .name", "small.csv")
	p.Set("liabilities", "800")
	p.wantResults("price-history", pageBank+"&liabilities=800", pagePrices(1, time.DateOnly))
}

func TestTheWorkbookReaderIsLoadedOnFirstUse(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "price-history/?figures=none&"+pageBank)
	loaded := func() bool {
		return slices.ContainsFunc(p.Requests(), func(url string) bool { return strings.Contains(url, "/workbook") })
	}
	first, second := pagePrices(1, time.DateOnly), pagePrices(2, time.DateOnly)
	if p.deliver("plain.csv", second); loaded() {
		t.Error("the reader was loaded with no workbook to read")
	}
	if p.choose("file", pageWorkbook(t, first, second)); !loaded() {
		t.Errorf("the reader is not among %q", p.Requests())
	}
	p.wantResults("price-history", pageBank, first)
	p.fill(pageControl("choose-sheet"), "Bank 2")
	p.wantResults("price-history", pageBank, second)
}

func TestAPackedFileInAnotherEncodingWithAScale(t *testing.T) {
	t.Parallel()
	plain := pagePrices(1, time.DateOnly)
	text, err := simplifiedchinese.GBK.NewEncoder().String(strings.Replace(strings.ReplaceAll(plain, "\n", ",900000\n"), "Date,Open,Close,900000", "日期,开盘价,收盘价,负债合计", 1))
	if err != nil {
		t.Fatal(err)
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	p := openCalcPage(t, "price-history/?figures=none&shares=2e6&rate=0.02")
	p.choose("file", pageFile(t, "prices.csv.gz", packed.String()))
	p.wantText("#preview-of-file[open] .problem", "under “Encoding”")
	p.fill(pageControl("reading", "file encoding"), "gbk")
	p.fill(pageControl("reading", "file units liabilities"), "thousands")
	p.wantResults("price-history", "shares=2e6&liabilities=9e8&rate=0.02", plain)
	p.wantText("#preview-of-file thead", "负债合计Total liabilitiesin thousands")
	p.Set("encoding", "klingon")
	p.wantOutOfDate()
	p.wantText("#field-encoding-help .problem", "a name that browsers know")
}
