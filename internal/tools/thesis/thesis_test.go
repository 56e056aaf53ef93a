package thesis

import (
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/spreadsheet"
)

const markup = `=A&B_1 <b>50%</b>`

func someTable(rows int) calc.Exhibit {
	row := []calc.Entry{Text(markup), Number(-1234.5678, 2), Number(math.NaN(), 2)}
	return calc.Exhibit{ID: "some", Title: markup, Headings: []string{"Bank", "A long heading (%)", "Gap"}, Rows: slices.Repeat([][]calc.Entry{row}, rows), Notes: []string{markup}}
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in\n%s", part, text)
		}
	}
}

func TestNumbersAreWrittenForPrint(t *testing.T) {
	for x, want := range map[float64]string{1234567.891: "1,234,567.89", -999.999: "−1,000.00", -0.004: "0.00", 0.5: "0.50", math.Inf(1): "–"} {
		if got := Number(x, 2).Text; got != want {
			t.Errorf("%v is written %s, want %s", x, got, want)
		}
	}
}

func TestLaTeXKeepsTextAsText(t *testing.T) {
	short := LaTeX(someTable(2))
	wantIn(t, short, `\usepackage{booktabs}`, `\begin{tabular}{@{}lrr@{}}`, `\toprule`, `=A\&B\_1`, `50\%`, `$-$1,234.57`, `\label{tab:some}`)
	if strings.Contains(short, markup) || strings.Contains(short, "longtable") {
		t.Error(short)
	}
	wantIn(t, LaTeX(someTable(36)), `\usepackage{booktabs,longtable}`, `\endhead`)
}

func TestHTMLKeepsTextAsText(t *testing.T) {
	page := HTML(someTable(2))
	if strings.Count(page, "=A&amp;B_1 &lt;b&gt;50%&lt;/b&gt;") != 4 || strings.Count(page, `<td align="right"`) != 4 {
		t.Error(page)
	}
}

func TestTheWorkbookHasFullPrecisionAndNoFormula(t *testing.T) {
	book := Book("Title", &calc.Appendix{Tables: []calc.Exhibit{someTable(1)}, Method: "How."})
	row := book.Sheets[0].Rows[2]
	if row[0].Kind != spreadsheet.Text || row[0].Text != markup || row[1].Number != -1234.5678 || row[1].Format != "#,##0.00" || row[2] != (spreadsheet.Cell{}) {
		t.Errorf("the row is %+v", row)
	}
	if method := book.Sheets[1].Rows[1][0].Text; method != "How." {
		t.Errorf("the method is %q", method)
	}
}
