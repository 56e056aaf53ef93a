package positions

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/tools/fill"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/raterisk"
)

// filled takes the names of sheets and their texts in turn.
func filled(t *testing.T, query string, sheets ...string) (calc.Values, error) {
	var tables []fill.Table
	for i := 0; i < len(sheets); i += 2 {
		tables = append(tables, fill.Table{Origin: layout.Origin{File: "book", Sheet: sheets[i]}, Text: &calc.Upload{Bytes: []byte(sheets[i+1])}})
	}
	in, _, err := Reader.Apply(calctest.Inputs(t, raterisk.Calculator, "file=book&"+query), tables)
	return in, err
}

func lists(in calc.Values) string {
	return in.Written("assets") + " at " + in.Written("asset_terms") + "; " + in.Written("liabilities") + " at " + in.Written("liability_terms")
}

func TestPositionsInEveryLayout(t *testing.T) {
	const want = "700,120 at 4.5,0; 520,190 at 1.5,5"
	for name, sheets := range map[string][]string{
		"sides":    {"", "item,side,amount,term\nLoans,asset,700,4.5\nCash,asset,120,0\nDeposits,liability,520,1.5\nBonds,liability,190,5\n"},
		"signs":    {"", "Position,Balance,Duration\nLoans,700,4.5\nCash,120,0\nDeposits,-520,1.5\nBonds,(190),5\nEquity,-110,\n"},
		"both":     {"", "Name;A/L;Value;Term (months)\nLoans;A;700;54\nCash;A;120;0\nDeposits;L;-520;18\nBonds;L;-190;60\n"},
		"sections": {"", "Item,Amount,Duration\nAssets,,\nLoans,700,4.5\nCash,120,0\nTotal assets,820,3.84\nLiabilities,,\nDeposits,520,1.5\nBonds,190,5\nEquity,110,\nTotal,820,\n"},
		"types":    {"", "Type,Where,Amount,Maturity\nloan,Assets,700,4.5y\ncash,,120,overnight\ndeposit,Liabilities,520,18M\nbond,,190,5 years\nshares,Equity,110,0\n"},
		"netted":   {"", "side,amount,term\nasset,710,4.5\nasset,-10,4.5\nasset,120,0\nliability,520,1.5\nasset,-190,5\n"},
		"sheets":   {"Notes", "Made by us\n", "Assets", "item,amount,term\nLoans,700,4.5\nCash,120,0\n", "Liabilities", "item,amount,term\nDeposits,520,1.5\nBonds,190,5\n"},
		"buckets":  {"", "Time band,Assets,Liabilities,Gap\n4-5y,700,,700\nOvernight,120,0,120\n1 to 2 years,-,520,-520\n3-7y,0,190,-190\nTotal,820,710,110\n"},
		"unheaded": {"", ",RSA,RSL\n4-5y,700,0\nO/N,120,0\n12-24m,0,520\n3-7y,0,190\n"},
		"floating": {"", "side,amount,maturity,repricing\nasset,700,10,4.5\nasset,120,1,0\nliability,520,2,1.5\nliability,190,5,5\n"},
		"swaps":    {"", "Item,Amount,Term\nAssets,,\nTotal return swap,700,4.5\nLiabilities,,\nDeposits,520,1.5\nOff balance sheet,,\nReceived,120,0\nPaid,-190,5\n"},
		"classes":  {"", "class,amount,term\nLong,700,4.5\nShort,120,0\nShort,-520,1.5\nLong,-190,5\n"},
		"traders":  {"", "side,amount,term\nLong,700,4.5\nLong,120,0\nShort,520,1.5\nShort,190,5\n"},
		"terms":    {"", "bucket,assets,asset duration,liabilities,liability duration\nlong,700,4.5,520,1.5\nshort,120,0,190,5\n"},
	} {
		if in, err := filled(t, "", sheets...); err != nil || lists(in) != want {
			t.Errorf("%s: %s, %v", name, lists(in), err)
		}
	}
}

func TestTheNamesOfBuckets(t *testing.T) {
	for name, want := range map[string]float64{
		"3-12m": 0.625, "3 months to 1 year": 0.625, "Over 1 year through 3 years": 2, "1Y < t ≤ 2Y": 1.5, "up to 1 month": 1.0 / 24, "<3m": 0.125, "Three months or less": 0.125,
		"O/N-1M": 1.0 / 24, "On demand": 0, "0,5–1 yr": 0.75, "one to five years": 3, "6M": 0.5, "> 1m to 3m": 1.0 / 6,
	} {
		if s, ok := spanOf(name, vocabulary.TimeUnit{}); !ok || s.isOpen || !near.Within(s.midpoint(), want, 1e-15) {
			t.Errorf("%s: %+v, %v, want the midpoint %v", name, s, ok, want)
		}
	}
	for _, name := range []string{"over 15y", "> 15 years", "15y+", "15+ years", "More than 15 years", "15 years and over", "not less than 15 years"} {
		if s, ok := spanOf(name, vocabulary.TimeUnit{}); !ok || !s.isOpen || s.from != 15 {
			t.Errorf("%s: %+v, %v", name, s, ok)
		}
	}
}

const openBuckets = "bucket,assets,liabilities\n0-1y,50,80\nover 15y,50,10\n"

func TestTheUserGivesTheTermsOfOpenBuckets(t *testing.T) {
	for query, text := range map[string]string{"bucket_terms=20": openBuckets, "bucket_terms=no maturity%3D20": strings.Replace(openBuckets, "over 15y", "No maturity", 1)} {
		if in, err := filled(t, query, "", text); err != nil || lists(in) != "50,50 at 0.5,20; 80,10 at 0.5,20" {
			t.Errorf("%s: %s, %v", query, lists(in), err)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for _, c := range []struct{ query, text, key, want string }{
		{"", openBuckets, keyTerms, "“over 15y” (line 3)"},
		{"bucket_terms=10", openBuckets, keyTerms, "at least 15 years"},
		{"bucket_terms=long", openBuckets, keyTerms, "in years from 0 to 100"},
		{"", "bucket,assets,liabilities\n0-3,5,8\n3-12,5,1\n", keyTerms, "a unit of time"},
		{"", "side,amount,term\nasset,7,4\nswap,5,1\nliability,3,1\n", "file", "swap (side, line 3)"},
		{"", "side,amount,term\nasset,7,4\nliability,5,\n", "file", "without a term on line 3"},
		{"", "side,amount,term\nasset,7,4\nliability,many,1\n", "file", "many (amount, line 3)"},
		{"", "amount,term\n7,4\n5,1\n", "file", "has no liabilities"},
		{"", "Date,Close\n2024-01-02,5\n2024-01-03,6\n", "columns", "which column has the amounts"},
	} {
		_, err := filled(t, c.query, "", c.text)
		if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != c.key || !strings.Contains(refusal.Problem, c.want) {
			t.Errorf("%q: %v, want %s: %s", c.text, err, c.key, c.want)
			continue
		}
		calctest.CheckWording(t, raterisk.Calculator.Get(), calc.MessageOf(err))
	}
}

func TestALongTableIsValuedPositionByPosition(t *testing.T) {
	text, want := "side,amount,term\nliability,900,0\n", 0.0
	for i := range 1000 {
		term := float64(i) / 40
		text, want = text+fmt.Sprintf("asset,1,%v\n", term), want+math.Expm1(-0.02*term)
	}
	in, err := filled(t, "", "", text)
	if err != nil {
		t.Fatal(err)
	}
	whole, err := in.Evaluate(calc.Request{})
	if err != nil || !near.Within(whole.Values["equity_change"].Number, want, 1e-9) || !in.After(whole).Idle("assets") {
		t.Fatalf("%+v, %v, want %v", whole, err, want)
	}
	linked, _ := in.Calculator().Unpack(in.Pack())
	banded, err := linked.Evaluate(calc.Request{})
	if err != nil || !near.Within(banded.Values["equity_change"].Number, want, 0.01) || !strings.Contains(fmt.Sprint(banded.Notes), "is not loaded") {
		t.Errorf("without the file: %+v, %v", banded, err)
	}
}

func TestAMissingAmountGetsAWarning(t *testing.T) {
	for text, warns := range map[string]bool{
		"side,amount,term\nasset,7,4\nasset,,2\nliability,5,1\n":    true,
		"side,amount,term\nasset,7,4\nasset,n/a,2\nliability,5,1\n": true,
		"bucket,assets,liabilities\n0-1y,5,8\n1-2y,NaN,1\n":         true,
		"side,amount,term\nasset,7,4\nasset,-,2\nliability,5,1\n":   false,
		"bucket,assets,liabilities\n0-1y,5,8\n1-2y,,1\n":            false,
	} {
		in, err := filled(t, "", "", text)
		if remarks := in.Text("file_remarks"); err != nil || strings.Contains(remarks, "!Rows that lack an amount count as zero: 1, first on line 3") != warns {
			t.Errorf("%q: %v, %s", text, err, remarks)
		}
	}
}

func TestDoubtfulTablesGetAWarning(t *testing.T) {
	for text, want := range map[string]string{
		"bank,side,amount,term\nA,asset,7,4\nB,liability,5,1\n":                                      "!All rows are added up, though the column bank has A, B",
		"date,side,amount,term\n2022-12-31,asset,7,4\n2023-12-31,liability,5,1\n":                    "the dates of several reports",
		"name,item,side,amount,term\nA,Loans,asset,7,4\nA,Debt,liability,5,1\nB,Loans,asset,7,4\n":   "!All rows are added up, though the column name",
		"item,amount,term\nAssets,,\nLoans,9,5\nLiabilities,,\nDebt,8,1\nAssets,,\nLoans,7,2\n":      "!All rows are added up, though the assets start again on line 6",
		"item,amount,term\nLoans,9,5\nBonds,,\nDebt,-8,1\n":                                          "taken as headings: 1, first on line 3",
		"currency,side,amount,term\nUSD,asset,7,4\nJPY,liability,5,1\n":                              "converted into one currency",
		"side,amount,term,Next reset (years)\nasset,7,4,1\nliability,5,1,1\n":                        "!The terms are read from term, and Next reset (years) is not used",
		"side,amount,term\nasset,100,60\nasset,10,0\nliability,90,6\n":                               "!The mean term of one side is 54.55",
		"name,amount,term\nAssets,,\nLoans,9,5\nEquity,,\nBonds,5,10\nLiabilities,,\nDeposits,8,1\n": "!The bank's own equity is not a position",
	} {
		in, err := filled(t, "", "", text)
		if remarks := in.Text("file_remarks"); err != nil || !strings.Contains(remarks, want) {
			t.Errorf("%q: %v, %s", text, err, remarks)
		}
	}
}

func TestAMidpointIsNoFiledTerm(t *testing.T) {
	in, err := filled(t, "bucket_terms=20", "", openBuckets)
	if err != nil || in.Basis("assets") != calc.AsFiled || in.Basis("asset_terms") != calc.AsAssumed {
		t.Error(err, in.Origins())
	}
}
