package bench

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/sector"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/panel"
)

// oneWorker does a study's steps one after another.
type oneWorker struct{ study.Local }

func (*oneWorker) Size() int { return 1 }

// withSplits returns a sector as prices per share, and accounts with counts. Every bank's shares are split in the middle of 2010.
func withSplits(files sector.Files) []study.Text {
	prices, accounts := []byte("bank,date,close\n"), []byte("bank,date,total_assets,liabilities,shares\n")
	rewrite := func(table []byte, write func(cells []string, shares float64)) {
		for line := range strings.Lines(string(table[bytes.IndexByte(table, '\n')+1:])) {
			cells, shares := strings.Split(strings.TrimSpace(line), ","), 100.0
			if cells[1] >= "2010-05-17" {
				shares *= 2
			}
			write(cells, shares)
		}
	}
	rewrite(files.Prices, func(cells []string, shares float64) {
		value, _ := strconv.ParseFloat(cells[2], 64)
		prices = fmt.Appendf(prices, "%s,%s,%.4f\n", cells[0], cells[1], value/shares)
	})
	rewrite(files.Accounts, func(cells []string, shares float64) {
		accounts = fmt.Appendf(accounts, "%s,%v\n", strings.Join(cells[:4], ","), shares)
	})
	return []study.Text{{Name: "prices.csv", Bytes: prices}, {Name: "accounts.csv", Bytes: accounts}, {Name: "rates.csv", Bytes: files.Rates}}
}

// checkAll does the work of the checks again, and returns the number of findings. It also unpacks and links the series, which the panel would do anyway.
func checkAll(b *testing.B, data *study.Data) (found int) {
	var tables []observe.Table
	for _, t := range data.Tables {
		tables = append(tables, t.Table)
	}
	set, err := dataset.Assemble(tables, dataset.Options{Maturity: 1})
	if err != nil {
		b.Fatal(err)
	}
	for _, bank := range set.Banks {
		s := repair.Series{Item: vocabulary.Close, Lag: 3}
		for _, p := range bank.Parts {
			switch p.Item {
			case vocabulary.Close:
				s.Prices = p.Sorted()
			case vocabulary.Shares:
				s.Counts = p.Sorted()
			default:
			}
		}
		found += len(repair.Check(s, bank.Policy).Findings)
	}
	return found
}

func panelChecks(b *testing.B) {
	c, texts := panel.Calculator.Get(), withSplits(sector.Simulate(sector.Names(panelBanks), 10))
	in, _ := c.Defaults().Apply([]calc.Pair{{Key: c.Tabular.Main, Value: "files"}})
	var whole, checks []time.Duration
	for range 5 {
		start, crew := time.Now(), &oneWorker{study.Local{In: in}}
		data, err := study.Load(b.Context(), crew, in, study.Files{Tables: study.TablesOf(texts), Limits: study.Natively})
		if err == nil {
			_, err = study.Whole(b.Context(), crew, c.Tabular, data, study.RowsAsked{Outputs: in.Quick()})
		}
		if err != nil {
			b.Fatal(err)
		}
		whole, start = append(whole, time.Since(start)), time.Now()
		if found := checkAll(b, data); found < panelBanks/2 {
			b.Fatalf("the checks have only %d findings", found)
		}
		checks = append(checks, time.Since(start))
	}
	slices.Sort(whole)
	slices.Sort(checks)
	percent := func(x float64) string { return digits(100*x, 2) + " %" }
	report.add("Panel: time that the checks add", atMost(ratio(checks[2], whole[2]-checks[2]), 0.1, 0, percent).with("%s", span(checks[2])), span(whole[2]-checks[2])+", all else but the cohort fits")
}
