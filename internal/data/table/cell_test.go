package table

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/number"
)

func readNumber(cell string, unit calc.Unit) (float64, bool) {
	f, ok := numeral.Scan(cell)
	power, suits := f.Power(unit, 0)
	x, valid := f.Value(numeral.Either, power)
	return x, ok && suits && valid
}

func TestNumbers(t *testing.T) {
	for unit, cases := range map[calc.Unit]map[string]float64{
		calc.Money: {
			"1,234.5": 1234.5, "1.234,5": 1234.5, "1\u00a0234,5": 1234.5, "1’234.5": 1234.5, "12,34,567.5": 1234567.5, "1.234.567": 1234567,
			"0,123": 0.123, ".5": 0.5, "-,5": -0.5, "1,5E+03": 1500, "−2": -2, "2-": -2, "($2.5)": -2.5, "-$2": -2, "$-2": -2, "１２": 12,
			"kr. 5": 5, "kr 5,-": 5, "5 NOK": 5, "€5": 5, "$15.8B": 15.8e9, "2,5 bn EUR": 2.5e9,
		},
		calc.Percent: {"1.1%": 0.011, "1,1 %": 0.011, "(1.1%)": -0.011, "45 bps": 0.0045},
		calc.Years:   {"5Y": 5, "2.5 years": 2.5},
	} {
		for cell, want := range cases {
			if got, ok := readNumber(cell, unit); !ok || got != want {
				t.Errorf("%q: got %v, %v", cell, got, ok)
			}
		}
	}
	for _, cell := range []string{"", ".", "NaN", "inf", "1e999", "0x10", "1_000", "1,2,3", "1.2.3", "12 34", "--1", "(1", "1-2", "about 5", "5%", "2021-04-03", "1e"} {
		if got, ok := readNumber(cell, calc.Money); ok {
			t.Errorf("%q is read as the amount %v", cell, got)
		}
	}
	if got, ok := readNumber("6M", calc.Years); ok {
		t.Errorf("6M is read as %v years", got)
	}
}

func TestDates(t *testing.T) {
	for _, cell := range []string{
		"2023-03-18", "2023/3/18", "2023.03.18", "2023-03-18T23:30:00-05:00", "18/03/2023 09:30", "3/18/23", "18.03.23", "18-Mar-23",
		"Mar 18, 2023", "Saturday, March 18th, 2023", "18. März 2023", "18mar2023", "18 de marzo de 2023",
	} {
		if got, ok := cells.ParseDate(cell); !ok || cells.FormatDate(got) != "2023-03-18" {
			t.Errorf("%q: got %v, %v", cell, got, ok)
		}
	}
	for _, cell := range []string{"2023-02-30", "13/13/2023", "03/04/2021", "2023.03", "1,234,567", "March", "10,11,12"} {
		if got, ok := cells.ParseDate(cell); ok {
			t.Errorf("%q is read as %s", cell, cells.FormatDate(got))
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, cell := range []string{"1,234.5", "($2.5)", "1,1 %", "-1e-5", "2,5 bn EUR", "1.234"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		x, ok := readNumber(cell, calc.Plain)
		if !ok {
			return
		}
		if math.IsNaN(x) || math.IsInf(x, 0) {
			t.Fatalf("%q is read as %v", cell, x)
		}
		if plain, err := number.Parse(cell); err == nil && plain != x {
			t.Fatalf("%q is %v in a file but %v in a link", cell, x, plain)
		}
		if again, ok := readNumber(number.Exact(x), calc.Plain); !ok || again != x {
			t.Fatalf("%v is read back as %v", x, again)
		}
	})
}

func TestPeriods(t *testing.T) {
	for cell, want := range map[string]string{
		"2013m2": "2013-02-01", "2013w2": "2013-01-08", "2013q1": "2013-03-31", "2013-Q4": "2013-12-31", "Q2 2013": "2013-06-30", "2013h2": "2013-12-31",
		"31jan2013 16:00:00": "2013-01-31",
	} {
		if got, ok := cells.ParseDate(cell); !ok || cells.FormatDate(got) != want {
			t.Errorf("%q: got %s, want %s", cell, cells.FormatDate(got), want)
		}
	}
}

func TestACellThatIsAlreadyPlainIsWrittenAsAnyOther(t *testing.T) {
	random, taken := rand.New(rand.NewPCG(1, 2)), 0
	for range 50_000 {
		cell := make([]byte, 1+random.IntN(17))
		for i := range cell {
			cell[i] = "000012345789."[random.IntN(13)]
		}
		x, _ := strconv.ParseFloat(string(cell), 64)
		if text, ok := alreadyPlain(string(cell), x); ok && text != number.Exact(x) {
			t.Fatalf("%s gives %s, want %s", cell, text, number.Exact(x))
		} else if ok {
			taken++
		}
	}
	if taken < 10_000 {
		t.Errorf("only %d cells were taken as plain", taken)
	}
}
