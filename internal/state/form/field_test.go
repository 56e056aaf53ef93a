package form

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

var english, german = Reader{DecimalPoint: true}, Reader{}

func TestRead(t *testing.T) {
	for _, tc := range []struct {
		text string
		unit calc.Unit
		want string
	}{
		{"7", calc.Percent, "0.07"}, {" 1,1 ", calc.Percent, "0.011"}, {"1,125", calc.Percent, "0.01125"},
		{"45 bp", calc.Percent, "0.0045"}, {"1%", calc.BP, "0.01"}, {"45", calc.BP, "0.0045"}, {"−0,5", calc.Percent, "-0.005"},
		{"1,234.5", calc.Money, "1234.5"}, {"1.234,5", calc.Money, "1234.5"}, {"1\u202f234,5", calc.Money, "1234.5"},
		{"1'234'567", calc.Money, "1234567"}, {"1.234.567", calc.Money, "1234567"}, {"1.234", calc.Plain, "1.234"},
		{"0,125", calc.Plain, "0.125"}, {"2,125", calc.Years, "2.125"}, {"1,5E9", calc.Money, "1500000000"}, {"100 000", calc.Count, "100000"},
		{"2 years", calc.Years, "2"}, {"1 Year", calc.Years, "1"}, {"2,5y", calc.Years, "2.5"}, {"18 months", calc.Years, "1.5"},
		{"5 per cent", calc.Percent, "0.05"}, {"40 basis points", calc.Percent, "0.004"},
	} {
		for _, r := range []Reader{english, german} {
			if got, doubt := r.Read(tc.text, tc.unit); got != tc.want || doubt.Problem != "" {
				t.Errorf("%+v reads %q in %q as %q, %q; want %q", r, tc.text, tc.unit, got, doubt, tc.want)
			}
		}
	}
}

func TestReadRefusesWhatIsNoNumberOrCouldBeTwo(t *testing.T) {
	for _, tc := range []struct {
		text  string
		unit  calc.Unit
		doubt string
	}{
		{"", calc.Money, ""}, {"NaN", calc.Percent, ""}, {"Inf", calc.Money, ""}, {"0x10", calc.Count, ""}, {"1e999", calc.Money, ""},
		{"1 5", calc.Money, ""}, {"1,2,3", calc.Money, ""}, {"12.34.567", calc.Money, ""}, {"2 years", calc.Money, ""}, {"2 years", calc.Percent, ""}, {"90 days", calc.Years, ""},
		{"1,234", calc.Money, "could be 1.234 or 1234"}, {"1,200", calc.BP, "could be 1.2 or 1200"},
		{"59,200", calc.Plain, "could be 59.2 or 59200"}, {"100.000", calc.Count, "could be 100 or 100000"}, {"12.000", calc.Money, "could be 12 or 12000"},
	} {
		written, doubt := german.Read(tc.text, tc.unit)
		if _, err := number.Parse(written); err == nil || strings.Contains(written, ",") || strings.Split(doubt.Problem, ";")[0] != tc.doubt {
			t.Errorf("Read(%q, %q) = %q, %q; want a refusal with %q", tc.text, tc.unit, written, doubt, tc.doubt)
		}
	}
}

func TestACommaSetsOffThousandsWhereTheLanguageHasADecimalPoint(t *testing.T) {
	for _, tc := range []struct {
		text string
		unit calc.Unit
		want string
	}{
		{"12,000", calc.Money, "12000"}, {"-6,300", calc.Money, "-6300"}, {"$1,250 m", calc.Money, "1250000000"}, {"1.234", calc.Money, "1.234"},
		{"1,200", calc.BP, "0.12"}, {"10,000", calc.Count, "10000"}, {"59,200", calc.Plain, "59200"},
	} {
		if got, doubt := english.Read(tc.text, tc.unit); got != tc.want || doubt.Problem != "" {
			t.Errorf("%q in %q is read as %q, %q; want %q", tc.text, tc.unit, got, doubt, tc.want)
		}
	}
}

func TestEachReadingOfADoubtfulTextIsBeyondDoubt(t *testing.T) {
	for text, want := range map[string][2]string{
		"12,000": {"12", "12000"}, "12,345": {"12.345", "12345"}, "12.345": {"12.345", "12345"}, "-1,250 bn": {"-1250000000", "-1250000000000"},
	} {
		_, doubt := german.Read(text, calc.Money)
		if len(doubt.Readings) != 2 {
			t.Fatalf("%q has the readings %q", text, doubt.Readings)
		}
		for i, reading := range doubt.Readings {
			if got, _ := german.Read(reading, calc.Money); got != want[i] {
				t.Errorf("%q as %q is read as %q, want %q", text, reading, got, want[i])
			}
		}
	}
	for text, want := range map[string][2]string{"2,3": {"2.3", "2,3"}, "1,500; 7; 2,000": {"1.5,7,2", "1500,7,2000"}} {
		_, doubt := german.readList(text, calc.Money)
		for i := range want {
			if got, _ := german.readList(doubt.Readings[i], calc.Money); got != want[i] {
				t.Errorf("the list %q as %q is read as %q, want %q", text, doubt.Readings[i], got, want[i])
			}
		}
	}
}

func TestAListOfYearsMayNameThem(t *testing.T) {
	if got, _ := english.readList("6 months, 1 year, 2 years 5y", calc.Years); got != "0.5,1,2,5" {
		t.Errorf("got %q", got)
	}
}

func TestReadList(t *testing.T) {
	for text, want := range map[string]string{
		"2,3; 2,6;": "0.023,0.026", "2.3 2.6": "0.023,0.026", "2.3, 2.6": "0.023,0.026", "2.3,2.6": "0.023,0.026",
		"2 % 30 bp": "0.02,0.003", "1,2,3": "0.01,0.02,0.03", "2,3": "2;3",
	} {
		if got, problem := german.readList(text, calc.Percent); got != want || (problem.Problem != "") != (text == "2,3") {
			t.Errorf("readList(%q) = %q, %q; want %q", text, got, problem, want)
		}
	}
}

// What a field has read, it shows as a text that it reads as the same number.
func FuzzRead(f *testing.F) {
	for _, text := range []string{"7", "1,234", "1.234,5 bp", "−1e-7%", "1e308", "2,3; 4", "5e-324", "1.234e0"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, unit := range []calc.Unit{calc.Plain, calc.Percent, calc.BP, calc.Years, calc.Money} {
			german.readList(text, unit)
			written, doubt := german.Read(text, unit)
			x, err := number.Parse(written)
			if err != nil {
				continue
			}
			again, _ := english.Read(Show(written, unit), unit)
			if y, err := number.Parse(again); doubt.Problem != "" || err != nil || number.Round(x, 14) != number.Round(y, 14) {
				t.Fatalf("%q in %q is read as %q (%s), and again as %q", text, unit, written, doubt, again)
			}
		}
	})
}
