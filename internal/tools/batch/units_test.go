package batch

import (
	"errors"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog"
)

// inputsOf returns a calculator's defaults, with those of a query entered.
func inputsOf(t *testing.T, id, query string) calc.Values {
	t.Helper()
	c, err := catalog.Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	in, err := c.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// rowInputs returns the inputs that a row is computed with.
func rowInputs(t *testing.T, job *Job, row int) calc.Values {
	t.Helper()
	in, err := job.inputs(row)
	if err != nil {
		t.Fatalf("row %d: %v", row, err)
	}
	return in
}

func TestAColumnsUnitCountsForEveryKindOfQuantity(t *testing.T) {
	for _, tc := range []struct {
		id, file, units, key string
		want                 float64
	}{
		{"irb", "Maturity (months)\n18\n", "", "maturity", 1.5},
		{"irb", "maturity_months\n18\n", "", "maturity", 1.5},
		{"irb", "MaturityInMonths\n18\n", "", "maturity", 1.5},
		{"irb", "Days to maturity\n730\n", "", "maturity", 2},
		{"irb", "Residual maturity [days]\n73\n", "", "maturity", 0.2},
		{"irb", "pd,maturity\n%,months\n1,30\n", "", "maturity", 2.5},
		{"irb", "maturity\n18M\n2y\n", "", "maturity", 1.5},
		{"irb", "maturity\n18\n", "maturity=months", "maturity", 1.5},
		{"irb", "Maturity (months)\n365\n", "maturity=days", "maturity", 1},
		{"irb", "Maturity (w/o extension)\n2\n", "", "maturity", 2},
		{"irb", "\"Maturity (Dec 2023, months)\"\n18\n", "", "maturity", 1.5},
		{"irb", "Maturity (business days)\n504\n", "", "maturity", 2},
		{"irb", "maturity_business_days\n504\n", "", "maturity", 2},
		{"irb", "maturity_months,maturity\n36,2\n", "", "maturity", 2},
		{"irb", "pd (‰)\n0.3\n", "", "pd", 0.0003},
		{"irb", "pd\n3‰\n", "", "pd", 0.003},
		{"irb", "Turnover (in Tausend EUR)\n8000\n", "", "sales", 8},
		{"irb", "Turnover (t-1)\n0.4\n", "", "sales", 0.4},
		{"irb", "Loan tape (all amounts in EUR thousands)\npd,ead,turnover\n0.01,100,4000\n", "", "sales", 4},
		{"irb", "Amounts in EUR thousands\npd,ead,turnover (m)\n0.01,100,40\n", "", "sales", 40},
		{"irb", "ead (EUR k),sales\n100,20\n", "", "sales", 20},
		{"rate-risk", "shift,asset_terms\n1%,6 months;2 years;3 Y;4y\n", "", "asset_terms_1", 0.5},
		{"merton", "drift\n0.08\n-0.45\n0.05\n0.001\n", "", "drift", 0.08},
		{"irb", "Annual turnover (EUR k)\n7500\n", "", "sales", 7.5},
		{"irb", "annual_turnover_eur_m\n7.5\n", "", "sales", 7.5},
		{"irb", "Turnover (EUR)\n7500000\n", "", "sales", 7.5},
		{"irb", "Turnover (bn)\n0.02\n", "", "sales", 20},
		{"irb", "sales\n7500k\n", "", "sales", 7.5},
		{"irb", "sales\n7500\n", "sales=thousands", "sales", 7.5},
		{"irb", "EAD (EUR m),Turnover (EUR k)\n3,7500\n", "", "amount", 3},
		{"z-spread", "Price (%),Maturity (days)\n98.5,36500\n", "", "price", 98.5},
		{"z-spread", "Price (%),Maturity (days)\n98.5,36500\n", "", "maturity", 100},
		{"callable", "Months to the call\n30\n", "", "years_to_call", 2.5},
		{"rate-risk", "shift,asset_terms (months)\n1%,6;12;18;24\n", "", "asset_terms_3", 1.5},
		{"rate-risk", "asset_terms_2 (months)\n6\n", "", "asset_terms_2", 0.5},
		{"rate-risk", "asset_terms_2\n6\n", "asset_terms=months", "asset_terms_2", 0.5},
		{"merton", "rate\n0.75\n0.5\n", "rate=%", "rate", 0.0075},
		{"merton", "rate\n0.45\n", "rate=decimal", "rate", 0.45},
		{"merton", "rate,vol\n0.12,0.95\n", "", "rate", 0.12},
	} {
		job := open(t, inputsOf(t, tc.id, ""), tc.file, Options{Options: table.Options{Units: tc.units}})
		got, err := rowInputs(t, job, 0).Variable(tc.key)
		if err != nil || !near.Within(got.Value, tc.want, 1e-14) {
			t.Errorf("%q with %q: %s is %v, want %v; %v", tc.file, tc.units, tc.key, got.Value, tc.want, err)
		}
	}
}

func TestValuesThatCannotBeInTheExpectedUnitBringAQuestion(t *testing.T) {
	for _, tc := range []struct{ id, file, answer string }{
		{"irb", "maturity\n365\n730\n90\n", "maturity=days"},
		{"irb", "Maturity (M)\n18\n36\n", "maturity=months"},
		{"irb", "maturity\n18M\n24\n", "maturity=months"},
		{"irb", "Maturity (D)\n30\n60\n", "maturity=days"},
		{"irb", "Maturity (months from today)\n3\n", "maturity=months"},
		{"rate-risk", "shift,asset_terms\n1%,6M;24\n", "asset_terms=months"},
		{"rate-risk", "shift,asset_terms\n1%,180;365;730\n", "asset_terms=days"},
		{"irb", "Turnover (miles de EUR)\n8000\n", "sales=thousands"},
		{"irb", "Turnover (T)\n0.4\n", "sales=thousands"},
		{"irb", "ead (EUR k),sales\n100,4000\n", "sales=thousands"},
		{"irb", "EAD in thousands\npd,ead,sales\n0.01,100,4000\n", "sales=thousands"},
		{"irb", "turnover\n7500000\n18000000\n", "sales=ones"},
		{"irb", "pd\n0.75\n0.45\n0.1\n", "pd=%"},
		{"merton", "rate\n0.75\n0.5\n0.25\n", "rate=%"},
		{"merton", "rate\n0.05\n0.08\n0.75\n", "rate=%"},
		{"merton", "rate\n1\n", "rate=%"},
		{"z-spread", "coupon\n0.75\n0.125\n", "coupon=%"},
		{"z-spread", "price,curve\n99,0.25;0.5;0.75\n", "curve=%"},
		{"z-spread", "curve_1,curve_2\n0.25,0.5\n", "curve_1=%"},
		{"callable", "spread\n0.45\n", "spread=%"},
	} {
		_, err := Open(inputsOf(t, tc.id, ""), &calc.Upload{Bytes: []byte(tc.file)}, Options{})
		refusal, ok := errors.AsType[*calc.FieldError](err)
		if !ok || refusal.Key != calc.KeyUnits || !strings.Contains(refusal.Problem, tc.answer) {
			t.Errorf("%s %q: got %v, want a question that offers %s", tc.id, tc.file, err, tc.answer)
		}
	}
}

func TestAUnitThatCannotBeConvertedBringsAWarning(t *testing.T) {
	for _, tc := range []struct{ id, file, want string }{
		{"irb", "Turnover (NOK m)\n120\n", "is in NOK, but is read as euros"},
		{"irb", "Sales USDm\n12\n", "is in USD, but is read as euros"},
		{"irb", "Turnover (€ m)\n12\n", ""},
		{"irb", "Turnover TEUR\n12000\n", ""},
		{"irb", "maturity\n12\n36\n60\n", "If it is in months"},
		{"irb", "Maturity (hónap)\n3\n9\n", "is no known unit"},
		{"irb", "Maturity (weeks)\n2\n3\n4\n", "If it is in years"},
		{"irb", "Maturity (months)\n730\n900\n1100\n", "Check its unit"},
		{"irb", "Maturity (months)\n1\n3\n6\n", ""},
		{"irb", "ead (EUR k),sales\n100,400\n", "If both are"},
		{"irb", "In USD thousands\npd,ead,sales\n0.01,100,4000\n", "is in USD"},
		{"irb", "pd\n0.002\n0.03\n0.05\n0.27\n1\n", ""},
		{"irb", "pd\n0.01\n0.02\n0.02\n0.3\n1\n", ""},
		{"merton", "Volatility (daily)\n0.03\n", "less than a year"},
		{"merton", "Rate (% per month)\n0.3\n", "less than a year"},
		{"merton", "\"Volatility (daily, annualised)\"\n0.3\n", ""},
	} {
		doubts := open(t, inputsOf(t, tc.id, ""), tc.file, Options{}).table.Doubts()
		if tc.want == "" && len(doubts) > 0 || tc.want != "" && (len(doubts) != 1 || !strings.Contains(doubts[0].Text, tc.want)) {
			t.Errorf("%q: the doubts are %v, want %q", tc.file, doubts, tc.want)
		}
	}
}

func TestOneLargeRateAmongDecimalsWarnsInItsRow(t *testing.T) {
	const file = "assets,face,vol,rate\n140,100,0.2,0.043\n140,100,0.2,0.021\n140,100,0.2,0.002\n140,100,0.2,0.42\n"
	for i, row := range textsOf(open(t, inputsOf(t, "merton", ""), file, Options{})) {
		if warns := strings.Contains(row[len(row)-2], "0.42 is 42 %"); warns != (i == 3) {
			t.Errorf("got %q", row)
		}
	}
}
