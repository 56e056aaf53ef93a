package panel

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// figure is one of the simulated numbers: a market value in millions, or a bank's accounts in millions, or a rate in per cent.
type figure struct {
	bank, date    string
	value, assets float64
}

var (
	values = figuresOf(simulated.Prices, func(c []string) figure { return figure{c[0], c[1], parse(c[2]), 0} })
	debts  = figuresOf(simulated.Accounts, func(c []string) figure { return figure{c[0], c[1], parse(c[3]), parse(c[2])} })
	yields = figuresOf(simulated.Rates, func(c []string) figure { return figure{"", c[0], parse(c[1]), 0} })
)

func figuresOf(text []byte, read func(cells []string) figure) (all []figure) {
	for _, line := range strings.Fields(string(text[bytes.IndexByte(text, '\n'):])) {
		all = append(all, read(strings.Split(line, ",")))
	}
	return all
}

func only(all []figure, test func(figure) bool) []figure {
	return slices.DeleteFunc(slices.Clone(all), func(f figure) bool { return !test(f) })
}

func ofBank(all []figure, bank string) []figure {
	return only(all, func(f figure) bool { return f.bank == bank })
}

// fill writes a figure into a pattern. In it {bank} is the ticker, {n} the bank's number from 0, {x} the value, {assets} the
// total assets and {book} the book equity. A number may be followed by a factor, as in {x*1000}. Anything else is a layout of package time.
func (f figure) fill(pattern string) string {
	var text strings.Builder
	for {
		before, rest, found := strings.Cut(pattern, "{")
		text.WriteString(before)
		if !found {
			return text.String()
		}
		var field string
		field, pattern, _ = strings.Cut(rest, "}")
		text.WriteString(f.field(field))
	}
}

func (f figure) field(field string) string {
	name, factor, hasFactor := strings.Cut(field, "*")
	if !hasFactor {
		factor = "1"
	}
	number := func(x float64) string {
		rounded := parse(strconv.FormatFloat(x*parse(factor), 'g', 13, 64))
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	day, _ := time.Parse(time.DateOnly, f.date)
	switch name {
	case "bank":
		return f.bank
	case "n":
		return strconv.Itoa(slices.Index(tickers, f.bank))
	case "date":
		return f.date
	case "quarter":
		return fmt.Sprintf("Q%d %d", day.Month()/3, day.Year())
	case "x":
		return number(f.value)
	case "assets":
		return number(f.assets)
	case "book":
		return number(f.assets - f.value)
	}
	return day.Format(field)
}

// long returns a table with a line for each figure.
func long(all []figure, header, pattern string) string {
	var text strings.Builder
	text.WriteString(header + "\n")
	for _, f := range all {
		text.WriteString(f.fill(pattern) + "\n")
	}
	return text.String()
}

// pivot returns a table with a line for each text that the pattern row gives, in which each figure adds a cell.
func pivot(all []figure, header, row, cell string) string {
	var rows []string
	cells := map[string]string{}
	for _, f := range all {
		start := f.fill(row)
		if cells[start] == "" {
			rows = append(rows, start)
		}
		cells[start] += "," + f.fill(cell)
	}
	for i, start := range rows {
		rows[i] += cells[start]
	}
	return header + "\n" + strings.Join(rows, "\n") + "\n"
}

// across returns a heading for each figure, after a comma.
func across(all []figure, pattern string) (headings string) {
	for _, f := range all {
		headings += "," + f.fill(pattern)
	}
	return headings
}

// data returns a file that is given for no role.
func data(name, text string) given { return file(pricesKey, name, text) }

// folder returns files that are in no order.
func folder(files ...given) []given {
	for i := range files[1:] {
		files[i+1].InFolder = true
	}
	return files
}

// book returns a workbook whose sheets have the names and the CSV texts of some files. Numbers and ISO dates become typed cells.
func book(t *testing.T, name string, sheets ...given) given {
	t.Helper()
	f := excelize.NewFile()
	err := f.SetSheetName("Sheet1", sheets[0].Name)
	for _, sheet := range sheets {
		reader := csv.NewReader(bytes.NewReader(sheet.Text))
		reader.FieldsPerRecord = -1
		rows, errText := reader.ReadAll()
		_, errSheet := f.NewSheet(sheet.Name)
		err = errors.Join(err, errText, errSheet)
		for i, row := range rows {
			err = errors.Join(err, f.SetSheetRow(sheet.Name, fmt.Sprint("A", i+1), new(typed(row))))
		}
	}
	written, errWrite := f.WriteToBuffer()
	if err = errors.Join(err, errWrite); err != nil {
		t.Fatal(err)
	}
	return data(name, written.String())
}

func typed(row []string) []any {
	cells := make([]any, len(row))
	for i, cell := range row {
		day, err := time.Parse(time.DateOnly, cell)
		switch {
		case err == nil:
			cells[i] = day
		case has(parse(cell)):
			cells[i] = parse(cell)
		case cell != "":
			cells[i] = cell
		}
	}
	return cells
}

func archive(t *testing.T, name string, members ...given) given {
	t.Helper()
	var written bytes.Buffer
	w := zip.NewWriter(&written)
	for _, member := range members {
		content, err := w.Create(member.Name)
		if err == nil {
			_, err = content.Write(member.Text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return data(name, written.String())
}

// stataAccounts returns the accounts in Stata's format 114, with dates that count days from 1960.
func stataAccounts() string {
	const tickerWidth, double, dayOf1970 = 3, 255, 3653
	padded := func(width int, texts ...string) (all []byte) {
		for _, text := range texts {
			all = append(append(all, text...), make([]byte, width-len(text))...)
		}
		return all
	}
	order := binary.LittleEndian
	dta := slices.Concat(
		[]byte{114, 2, 1, 0}, order.AppendUint16(nil, 4), order.AppendUint32(nil, uint32(len(debts))), make([]byte, 81+18),
		[]byte{tickerWidth, double, double, double}, padded(33, "tic", "datadate", "ltq", "atq"), make([]byte, 2*5),
		padded(49, "%3s", "%td", "%10.0g", "%10.0g"), make([]byte, 4*(33+81)+5),
	)
	for _, f := range debts {
		day, _ := time.Parse(time.DateOnly, f.date)
		dta, _ = binary.Append(append(dta, f.bank...), order, []float64{float64(day.Unix()/86400 + dayOf1970), f.value, f.assets})
	}
	return string(dta)
}

// renamed returns rows under the tickers, from those under the names that a pattern gives the banks.
func renamed(rows map[string]map[string]string, pattern string) map[string]map[string]string {
	all := maps.Clone(rows)
	for id, row := range rows {
		for _, ticker := range tickers {
			if row["bank"] == (figure{bank: ticker}).fill(pattern) {
				delete(all, id)
				all[ticker+" "+row["date"]] = row
			}
		}
	}
	return all
}
