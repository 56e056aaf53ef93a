package panel

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/sector"
)

var (
	tickers   = []string{"ALD", "BEE", "CED"}
	simulated = sector.Simulate(tickers, 2)
)

// rewrite returns a table in another layout.
func rewrite(text []byte, header string, line func(cells []string) string) string {
	lines := []string{header}
	for _, old := range strings.Fields(string(text[strings.IndexByte(string(text), '\n'):])) {
		if now := line(strings.Split(old, ",")); now != "" {
			lines = append(lines, now)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

func plain() (prices, accounts, rates given) {
	return file(pricesKey, "p.csv", string(simulated.Prices)), file(accountsKey, "a.csv", string(simulated.Accounts)),
		file(ratesKey, "r.csv", rewrite(simulated.Rates, "date,rate (%)", func(c []string) string { return c[0] + "," + c[1] }))
}

func plainRows(t *testing.T) map[string]map[string]string {
	prices, accounts, rates := plain()
	return run(t, "", prices, accounts, rates).rows
}

func wantIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in %s", part, text)
		}
	}
}

func wantRefusal(t *testing.T, key, part, query string, files ...given) {
	t.Helper()
	_, err := try(t, query, quick, files...)
	if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != key || !strings.Contains(refusal.Problem, part) {
		t.Errorf("got %v, want a refusal of %s with %q", err, key, part)
	}
}

func TestCRSPWithCompustatAndFRED(t *testing.T) {
	n := 0
	got := run(t, "",
		file(pricesKey, "crsp.csv", rewrite(simulated.Prices, "PERMNO,date,NCUSIP,TICKER,PERMCO,NWPERM,PRC,VOL,RET,SHROUT", func(c []string) string {
			i, sign := slices.Index(tickers, c[0]), map[bool]string{true: "-"}[n%9 == 4] // the mean of bid and ask
			n++
			return fmt.Sprintf("1000%d,%s,0378331%d,%s,7,,%s%.5f,%d,0.01,100000", i, strings.ReplaceAll(c[1], "-", ""), i, c[0], sign, parse(c[2])/100, 1000+n*37%900)
		})),
		file(accountsKey, "compustat.csv", rewrite(simulated.Accounts, "costat,curcdq,datafmt,indfmt,consol,tic,datadate,gvkey,conm,fyr,atq,cshoq,ltq", func(c []string) string {
			return fmt.Sprintf("A,USD,STD,INDL,C,%s,%s,00169%d,%s BANCORP,12,%s,100.0000,%s", c[0], c[1], slices.Index(tickers, c[0]), c[0], c[2], c[3])
		})),
		file(ratesKey, "DGS1.csv", rewrite(simulated.Rates, "DATE,DGS1\n2005-01-01,.", func(c []string) string { return c[0] + "," + c[1] })))
	byTicker := map[string]map[string]string{}
	for id, row := range got.rows {
		byTicker[tickers[id[4]-'0']+id[5:]] = row
	}
	wantRows(t, byTicker, plainRows(t), 1e-8, 1e6)
	wantIn(t, got.report, "3 of 3", "ticker", "converted to ones")
}

func TestAWideSheet(t *testing.T) {
	lines := map[string]string{}
	rewrite(simulated.Prices, "", func(c []string) string {
		lines[c[1]] += "," + c[2]
		return ""
	})
	wide := file(pricesKey, "wide.csv", rewrite(simulated.Rates, "Date,"+strings.Join(tickers, ","), func(c []string) string { return c[0] + lines[c[0]] }))
	_, accounts, rates := plain()
	wantRows(t, run(t, "wide=equity", wide, accounts, rates).rows, plainRows(t), 0, 1)
	wantRefusal(t, pricesKey, "set wide to equity or close", "", wide, accounts, rates)
}

// yahoo returns a file for each bank, in which ALD's price is divided by split from June 2006.
func yahoo(split float64) (files []given) {
	for _, ticker := range tickers {
		files = append(files, file(pricesKey, "downloads/"+ticker+".csv", rewrite(simulated.Prices, "Date,Open,High,Low,Close,Adj Close,Volume", func(c []string) string {
			price := parse(c[2]) / 100
			if c[0] != ticker {
				return ""
			} else if ticker == "ALD" && c[1] > "2006-06" {
				price /= split
			}
			return fmt.Sprintf("%s,%.2f,%.2f,%.2f,%.6f,%.6f,120000", c[1], price, price, price, price, price)
		})))
	}
	_, _, rates := plain()
	return append(files, rates, file(accountsKey, "a.csv", rewrite(simulated.Accounts, "ticker,date,total assets,total liabilities,shares", func(c []string) string {
		return strings.Join(append(c[:4], "100"), ",")
	})))
}

func TestYahooFilesWithATableOfAccounts(t *testing.T) {
	wantRows(t, run(t, "", yahoo(1)...).rows, plainRows(t), 1e-8, 1)
	split := run(t, "", yahoo(2)...)
	wantIn(t, split.report, "ALD: The price falls by 50 % on 2006-06-01", "split")
	wantIn(t, split.rows["ALD 2006-07-31"]["note"], "split")
	if note := split.rows["ALD 2006-05-31"]["note"] + split.rows["BEE 2006-07-31"]["note"]; strings.Contains(note, "split") {
		t.Errorf("a split is noted before it, or for another bank: %s", note)
	}
}

func TestEquityAndAccountsMustBeInOneUnit(t *testing.T) {
	prices, _, rates := plain()
	thousands := file(accountsKey, "a.csv", rewrite(simulated.Accounts, "bank,date,total_assets,liabilities", func(c []string) string {
		return fmt.Sprintf("%s,%s,%.0f,%.0f", c[0], c[1], 1000*parse(c[2]), 1000*parse(c[3]))
	}))
	wantRefusal(t, calc.KeyUnits, "implausible for a working bank", "", prices, thousands, rates)
	wantRows(t, run(t, "units=equity=millions,liabilities=thousands,total_assets=thousands", prices, thousands, rates).rows, plainRows(t), 1e-8, 1e6)
}

func TestANameThatDiffersIsOfferedAndStopsNothing(t *testing.T) {
	prices, accounts, rates := plain()
	accounts.Text = []byte(strings.ReplaceAll(string(accounts.Text), "CED,", `"Cedar Bank, Inc.",`))
	got := run(t, "", prices, accounts, rates)
	u := slices.DeleteFunc(slices.Clone(got.data.Banks), func(b dataset.Bank) bool { return !b.LacksAccounts() })
	if len(u) != 1 || u[0].Name != "CED" || !slices.Equal(u[0].Near, []string{"Cedar Bank, Inc."}) || got.rows["ALD 2006-07-31"]["pd"] == "" {
		t.Fatalf("unmatched: %+v", u)
	}
	wantIn(t, got.report, "2 of 3", "of banks without accounts")
	query := calc.JoinQuery([]calc.Pair{{Key: "names", Value: dataset.AddPair("", "CED", "Cedar Bank, Inc.")}})
	wantRows(t, run(t, query, prices, accounts, rates).rows, plainRows(t), 0, 1)
}

func TestAFileInManyPiecesAndInAnyOrder(t *testing.T) {
	prices, accounts, rates := plain()
	lines := strings.SplitAfter(rewrite(prices.Text, "bank,date,equity,remark", func(c []string) string { return strings.Join(c, ",") + "," + strings.Repeat("x", 2000) }), "\n")
	slices.SortFunc(lines[1:], func(a, b string) int { return strings.Compare(b[min(4, len(b)):], a[min(4, len(a)):]) })
	wantRows(t, run(t, "", file(pricesKey, "p.csv", strings.Join(lines, "")), accounts, rates).rows, plainRows(t), 0, 1)
}

func TestWhatIsLackingIsNamed(t *testing.T) {
	prices, accounts, rates := plain()
	wantRefusal(t, accountsKey, "liabilities", "", prices, rates)
	wantRefusal(t, "rate", "no file has a riskless rate", "", prices, accounts)
	wantRefusal(t, "min_rows", "widen the window", "window=1", prices, accounts, rates)
	wantRefusal(t, "default_point", "short_debt", "default_point=kmv", yahoo(1)...)
}
