package panel

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/data/finding"
)

// flawed returns the lines of the prices and of the accounts of some banks, each with one flaw or none.
func flawed(random *rand.Rand) (prices, accounts []string) {
	for _, bank := range tickers {
		rows, currency := ofBank(values, bank), "GBP"
		day, count := rows[80+random.IntN(350)].date, 100.0
		switch factor := float64(2 + random.IntN(4)); random.IntN(7) {
		case 0: // a split
			rows, count = times(rows, bank, "", day, factor), 100/factor
		case 1: // an issue
			count = 100 / factor
		case 2: // a crash
			rows = times(rows, bank, day, "9", 1/factor)
		case 3:
			rows = times(rows, bank, day, day+" ", 100)
		case 4:
			rows, currency = times(rows, bank, "", "9", 100), "GBp"
		case 5:
			last := rows[slices.IndexFunc(rows, func(f figure) bool { return f.date == day })].value
			rows = changed(rows, func(f *figure) {
				if f.date > day {
					f.value = last
				}
			})
		}
		for _, f := range rows {
			if random.IntN(20) > 0 {
				prices = append(prices, f.fill("{bank},{date},{x*0.01},"+currency))
			}
		}
		for _, f := range ofBank(debts, bank) {
			accounts = append(accounts, fmt.Sprint(f.fill("{bank},{date},{x},"), map[bool]float64{true: count, false: 100}[f.date < day]))
		}
	}
	return prices, accounts
}

const pricesHeader, accountsHeader = "bank,date,close,currency", "bank,date,liabilities,shares"

func linesOf(name, header string, lines []string) given {
	return data(name, header+"\n"+strings.Join(lines, "\n")+"\n")
}

func shuffled[T any](random *rand.Rand, all []T) []T {
	all = slices.Clone(all)
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all
}

func warningsIn(text string) (warnings []string) {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "Warning") {
			warnings = append(warnings, line)
		}
	}
	return warnings
}

func TestResultsAndWarningsDoNotDependOnTheOrderOrThePieces(t *testing.T) {
	kinds := map[finding.Kind]bool{}
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 23))
		prices, accounts := flawed(random)
		files := []given{linesOf("p.csv", pricesHeader, prices), linesOf("a.csv", accountsHeader, accounts)}
		want := run(t, fixedRate, files...)
		for _, f := range want.account.Findings {
			kinds[f.Kind] = true
		}
		cut, padded := 1+random.IntN(len(prices)-1), slices.Clone(prices)
		for i := range padded { // so long that it is read in several pieces, which end elsewhere for each seed
			padded[i] += "," + strings.Repeat("x", 900+random.IntN(400))
		}
		for name, other := range map[string][]given{
			"rows":   {linesOf("p.csv", pricesHeader, shuffled(random, prices)), linesOf("a.csv", accountsHeader, shuffled(random, accounts))},
			"files":  shuffled(random, []given{linesOf("p1.csv", pricesHeader, prices[:cut]), linesOf("p2.csv", pricesHeader, prices[cut:]), files[1]}),
			"pieces": {files[1], linesOf("p.csv", pricesHeader+",remark", padded)},
		} {
			got := run(t, fixedRate, other...)
			if !maps.EqualFunc(got.rows, want.rows, maps.Equal) || !slices.Equal(warningsIn(got.report), warningsIn(want.report)) {
				t.Errorf("seed %d, %s: got\n%s\nwant\n%s", seed, name, got.report, want.report)
			}
		}
	}
	if len(kinds) < 6 {
		t.Errorf("the seeds have only the findings %v", kinds)
	}
}

func TestResultsAndWarningsDoNotDependOnTheOutputsAskedFor(t *testing.T) {
	rowWarnings := func(row map[string]string) []string { return strings.Split(row["note"], "Warning: ")[1:] }
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 24))
		prices, accounts := flawed(random)
		files := []given{linesOf("p.csv", pricesHeader, prices), linesOf("a.csv", accountsHeader, accounts)}
		want := run(t, fixedRate, files...)
		for _, key := range []string{"equity", "distance", "premium", "cohort_merton_pd"} {
			got, err := try(t, fixedRate, []string{key}, files...)
			if err != nil || !slices.Equal(warningsIn(got.report), warningsIn(want.report)) {
				t.Fatalf("seed %d, %s: %v\n%s\nwant\n%s", seed, key, err, got.report, want.report)
			}
			for id, row := range want.rows {
				isSame := slices.EqualFunc(rowWarnings(got.rows[id]), rowWarnings(row), func(a, b string) bool {
					return strings.HasPrefix(a, strings.TrimSpace(b)) || strings.HasPrefix(b, strings.TrimSpace(a)) // a note on one output may follow
				})
				if value, isQuick := row[key]; !isSame || got.rows[id]["error"] != row["error"] || isQuick && got.rows[id][key] != value {
					t.Fatalf("seed %d, %s: %s is %v, want %v", seed, key, id, got.rows[id], row)
				}
			}
		}
	}
}

func TestWhereNothingIsRepairedLaterRowsChangeNoEarlierResult(t *testing.T) {
	compared := 0
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 25))
		prices, accounts := flawed(random)
		end := fmt.Sprintf("2006-%02d", 1+random.IntN(11))
		early := func(lines []string) []string {
			return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line[len("ALD,"):] >= end })
		}
		whole := run(t, fixedRate, linesOf("p.csv", pricesHeader, prices), linesOf("a.csv", accountsHeader, accounts))
		for id, row := range run(t, fixedRate, linesOf("p.csv", pricesHeader, early(prices)), linesOf("a.csv", accountsHeader, early(accounts))).rows {
			if slices.ContainsFunc(whole.account.Findings, func(f finding.Finding) bool { return f.Bank == row["bank"] && f.Repair == finding.Made }) {
				continue
			}
			row["note"] = whole.rows[id]["note"] // a later jump may put an earlier result in doubt
			if compared++; !maps.Equal(row, whole.rows[id]) {
				t.Errorf("seed %d: %s was %v, and is %v", seed, id, row, whole.rows[id])
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d rows were compared", compared)
	}
}
