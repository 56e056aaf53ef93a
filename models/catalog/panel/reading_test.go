package panel

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"bankrisk/internal/calc"
)

// filler makes the market values longer than a file's start and several of its pieces.
var filler = strings.Repeat("x", 1500)

// inTwoWays returns the market values of the first two banks under one pattern, and the last one's under another, far from the file's start.
func inTwoWays(header, first, last string) string {
	return long(only(values, func(f figure) bool { return f.bank != "CED" }), header, first) + long(ofBank(values, "CED"), "", last)[1:]
}

func TestWhatTheUserSaysHoldsForLaterPieces(t *testing.T) {
	whole := slices.Clone(values)
	for i := range whole {
		whole[i].value = float64(int(whole[i].value))
	}
	// The last bank's dates and numbers could each be read in two ways.
	early := only(values, func(f figure) bool { return f.bank != "CED" || f.date[8:] <= "12" })
	dayFirst := long(early[:2*len(yields)], "bank,date,equity,remark", "{bank},{date},{x},"+filler) + long(ofBank(early, "CED"), "", "{bank},{02/01/2006},{x},")[1:]
	thousands := long(whole[:2*len(yields)], "bank;date;equity;remark", "{bank};{date};{x};"+filler)
	for _, f := range ofBank(whole, "CED") {
		thousands += fmt.Sprintf("CED;%s;%.3f;\n", f.date, f.value/1000)
	}
	cyrillic, err := charmap.Windows1251.NewEncoder().String(inTwoWays("bank,date,equity,remark", "{bank},{date},{x},"+filler, "{bank} Банк,{date},{x},"))
	if err != nil {
		t.Fatal(err)
	}
	for _, k := range []kind{
		{name: "date_order", query: "dmy", files: []given{data("p.csv", dayFirst)}, plain: []given{plainValues(early), plainDebts(debts)}},
		{name: "decimal", query: "comma", files: []given{data("p.csv", thousands)}, plain: []given{plainValues(whole), plainDebts(debts)}},
		{name: "encoding", query: "windows-1251", files: []given{data("p.csv", cyrillic)}, banks: "{bank} Банк"},
	} {
		key, value := k.name, k.query
		// A workbook's cells have types, so none of these options concerns it.
		accounts := string(plainDebts(debts).Text)
		if key == calc.KeyEncoding {
			accounts = strings.ReplaceAll(accounts, "CED", "CED Банк")
		}
		k.files = append(k.files, book(t, "a.xlsx", data("Sheet1", accounts)))
		for k.name, k.query = range map[string]string{key + " as an input": key + "=" + value, key + " in a source": sources(`[{"file": "p.csv", "` + key + `": "` + value + `"}]`)} {
			k.check(t)
		}
	}
}

func TestAGuessFromTheStartIsHeldAgainstTheRest(t *testing.T) {
	// The first two banks have only the days that could be months too.
	early := only(values, func(f figure) bool { return f.bank == "CED" || f.date[8:] <= "12" })
	whole := slices.Clone(values)
	marks := "bank;date;equity;remark\n"
	for i, f := range whole {
		if f.bank == "CED" {
			marks += strings.ReplaceAll(f.fill("CED;{date};{x};\n"), ".", ",")
		} else {
			whole[i].value = float64(int(f.value))
			marks += fmt.Sprintf("%s;%s;%.3f;%s\n", f.bank, f.date, whole[i].value/1000, filler)
		}
	}
	dated := func(name, order string) kind {
		text := long(early, "bank,date,equity,remark", "{bank},"+order+",{x},"+filler+filler)
		return kind{name: name, files: []given{data("p.csv", text), plainDebts(debts)}, plain: []given{plainValues(early), plainDebts(debts)}}
	}
	checkKinds(t, []kind{
		dated("the day is first", "{02/01/2006}"), dated("the month is first", "{01/02/2006}"), dated("the month is first, although with dots", "{01.02.2006}"),
		{name: "a point parts the thousands", files: []given{data("p.csv", marks), plainDebts(debts)}, plain: []given{plainValues(whole), plainDebts(debts)}},
	})
	mixed := inTwoWays("bank,date,equity,remark", "{bank},{02/01/2006},{x},"+filler, "{bank},{01/02/2006},{x},")
	wantRefusal(t, calc.KeyDateOrder, "mixes two orders of dates", fixedRate, data("p.csv", mixed), plainDebts(debts))
}

func TestRowsAndCellsOfOddShapes(t *testing.T) {
	prices := func(header, pattern string) []given {
		return []given{data("p.csv", long(values, header, pattern)), plainDebts(debts)}
	}
	// Nearly every line break is inside a cell, and the lines in it look like rows.
	remark := `"` + strings.Repeat("ALD,2005-06-01,1,\"\""+filler[:40]+"\"\"\n", 30) + `"`
	wrapped := long(values, "bank,date,\"Market\nvalue\",remark", "{bank},{date},{x},"+filler[:300]+"{date}")
	checkKinds(t, []kind{
		{name: "a separator ends each row", files: prices("bank,date,equity", "{bank},{date},{x},")},
		{name: "a last cell without a heading", files: prices("bank,date,equity", "{bank},{date},{x},checked")},
		{name: "R's names of rows", files: prices(`"bank","date","equity"`, `"{n}{20060102}","{bank}",{date},{x}`), says: []string{"one more cell than the header"}},
		{name: "line breaks in cells, across the ends of pieces", files: prices("bank,date,equity,remark", "{bank},{date},{x},"+remark)},
		{name: "a wrapped heading above a long table", files: []given{data("p.csv", wrapped), plainDebts(debts)}},
		{name: "that table in a workbook", files: []given{book(t, "p.xlsx", data("Sheet1", wrapped)), plainDebts(debts)}},
	})
}

func TestATableThatIsNotUnderstoodIsNamedAndStopsNothing(t *testing.T) {
	for _, tc := range []struct {
		file given
		says string
	}{
		{data("staff.csv", "name,room\nAda,12\nBo,14\n"), "staff.csv: Left out: it "},
		{data("empty.csv", ""), "empty.csv: Left out: it "},
		{data("x7.csv", pivot(debts, "Date,"+allTickers, "{date}", "{book}")), "Warning: x7.csv: Left out: it has numbers for ALD, BEE, CED, but nothing says what they are"},
		{archive(t, "more.zip", data("broken.dta", stataAccounts()[:700])), "Warning: more.zip/broken.dta: Left out: it "},
	} {
		kind{name: tc.file.Name, files: []given{plainValues(values), tc.file, plainDebts(debts)}, says: []string{tc.says}}.check(t)
	}
}

func TestFilesThatDisagree(t *testing.T) {
	restated := slices.Clone(debts)
	restated[3].value *= 1.1
	prices, first, second := plainValues(values), plainDebts(debts), data("b.csv", string(plainDebts(restated[3:4]).Text))
	asRestated := []given{prices, plainDebts(restated)}
	checkKinds(t, []kind{
		{
			name: "the later one counts", files: []given{prices, first, second}, plain: asRestated,
			says: []string{"Warning: ALD: b.csv: It differs from a.csv in liabilities, first on 2005-06-30. The values in b.csv are used"},
		},
		{name: "in either order", files: []given{second, prices, first}, says: []string{"Warning: ALD: a.csv: It differs from b.csv"}},
		{name: "a priority settles a folder", query: sources(`[{"file": "b.csv", "priority": 1}]`), files: folder(second, first, prices), plain: asRestated},
		{name: "a copy in a folder is no question", files: folder(prices, first, data("copy.csv", string(first.Text)))},
	})
	const question = "b.csv. It disagrees with a.csv on liabilities of ALD, first on 2005-06-30"
	wantRefusal(t, calc.KeyColumns, question, fixedRate, folder(prices, first, second)...)
	wantRefusal(t, calc.KeyColumns, "It disagrees with all.zip/a.csv", fixedRate, archive(t, "all.zip", prices, first, second))
}

func TestAFileWithoutTheScaleOfItsSiblingsIsAskedAbout(t *testing.T) {
	files := func(pattern string) []given {
		return []given{
			data("ALD.csv", long(ofBank(values, "ALD"), "Date,Market cap (millions)", "{date},{x}")),
			data("BEE.csv", long(ofBank(values, "BEE"), "Date,Market cap (millions)", "{date},{x}")),
			data("CED.csv", long(ofBank(values, "CED"), "Date,Market cap", "{date},"+pattern)),
			data("a.csv", long(debts, "bank,date,Liabilities (millions)", "{bank},{date},{x}")),
		}
	}
	wantRefusal(t, calc.KeyUnits, "Set units to CED.equity=", fixedRate, files("{x}")...)
	checkKinds(t, []kind{
		{name: "the answer holds", query: "units=CED.equity=thousands", files: files("{x*1000}"), factor: 1e6},
		{name: "ones that fit are no question", files: files("{x*1e6}"), factor: 1e6},
	})
}
