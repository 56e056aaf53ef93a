package dataset_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/state/wire"
)

// The tables from which random ones are made, with bars between their rows.
var seeds = []string{
	"bank,date,equity|A,2019-01-02,10|A,2019-01-03,11|B,2019-01-02,20|B,2019-01-03,21",
	"Date,A,B,RF|02/01/2019,10,20,0.01|03/01/2019,11,21,0.01|14/01/2019,12,22,0.01",
	",2018,2019|Total assets,110,120|Total liabilities,100,108|Equity,10,12||,2018,2019|Shares,5,5",
	"ticker,date,item,value|A,2018-12-31,liabilities,100|A,2019-01-02,market cap,10|,2019-01-02,rate,2%",
	"permno,gvkey,linkdt,linkenddt|A,B,20180101,E|B,A,20190103,",
	"A NO Equity,,,B NO Equity|Date,PX_LAST,,Date,PX_LAST|2019-01-02,1,,2019-01-03,2|2019-01-03,2,,2019-01-04,3",
	"tenor,date,rate (%)|1Y,2019-01-02,2|3M,2019-01-02,1",
	"bank,liabilities,shares|A,100,5|B,200,6",
	"A|Date,Close|2019-01-02,1|2019-01-03,2||B|Date,Close|2019-01-02,3",
	"date,Mkt-RF,RF|20190102,0.5,0.01|20190103,-0.9,0.01",
	"time,close|0,1|0.1,2|0.2,-1",
}

func randomTable(random *rand.Rand) string {
	oddities := []string{"", "", "0", "-1", "1,234", "1e308", "x", "2019", "Q1 2019", "#N/A", `"`, "date", "close", "bank", "43466", "5%", "1.5bn"}
	var rows [][]string
	for line := range strings.SplitSeq(seeds[random.IntN(len(seeds))], "|") {
		rows = append(rows, strings.Split(line, ","))
	}
	for range random.IntN(5) {
		i := random.IntN(len(rows))
		switch j := random.IntN(len(rows[i])); random.IntN(5) {
		case 0:
			rows[i] = rows[i][:j+1]
		case 1:
			rows = rows[:i+1]
		case 2:
			rows[i] = append(rows[i], "7")
		default:
			rows[i][j] = oddities[random.IntN(len(oddities))]
		}
	}
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, ",") + "\n")
	}
	return text.String()
}

func randomRequest(random *rand.Rand) (r layout.Request) {
	place := func(is string) layout.Place {
		places := []layout.Place{{Column: 1 + random.IntN(5)}, {Row: 1 + random.IntN(5)}, {Name: layout.Name(1 + random.IntN(3))}, {Is: is}}
		if i := random.IntN(16); i < len(places) {
			return places[i]
		}
		return layout.Place{}
	}
	item := vocabulary.Item(1 + random.IntN(int(vocabulary.ItemCount)-1))
	r.Origin = layout.Origin{File: []string{"x.csv", "A/mcap.csv", "B liabilities 2018.csv", "rates.csv"}[random.IntN(4)], Role: layout.Role(random.IntN(9) % 7 % 3)}
	r.Source = layout.Source{Bank: place("A"), Date: place("2018"), Item: place(item.Key())}
	if random.IntN(4) == 0 {
		r.Source.SetColumn(1+random.IntN(6), layout.Use{Item: item * vocabulary.Item(random.IntN(2)), ID: random.IntN(5) == 0})
	}
	if random.IntN(8) == 0 {
		r.Source.Items = map[string]vocabulary.Item{"A": item, "Total assets": item}
	}
	r.Wish = layout.Wish{Alone: random.IntN(6) == 0, Rates: calc.Closed(-1, 1)}
	r.Wish.RowsInOrder = r.Wish.Alone && random.IntN(2) == 0
	return r
}

func TestAnyTablesUnderAnyChoicesGiveFiniteRowsOrFindings(t *testing.T) {
	random, rows := rand.New(rand.NewPCG(1, 2)), 0
	for range 4000 {
		var tables []observe.Table
		for range 1 + random.IntN(4) {
			text, request := randomTable(random), randomRequest(random)
			table := settled(t, text, request)
			if _, err := wire.Append(nil, &table); err != nil {
				t.Fatalf("%q cannot leave a worker: %v", text, err)
			}
			if !request.Wish.Alone {
				tables = append(tables, table)
			}
		}
		set, _ := dataset.Assemble(tables, dataset.Options{Maturity: 1, DebtServes: true})
		notes := set.Notes()
		for _, b := range set.Banks {
			b.Coverage()
			h := b.History(dataset.Rules{Suffices: func(*dataset.Values) bool { return true }})
			notes, rows = append(notes, finding.Notes(h.Findings)...), rows+len(h.Rows)
			for i, row := range h.Rows {
				if i > 0 && row.Day <= h.Rows[i-1].Day || math.IsInf(row.Values[vocabulary.Equity], 0) {
					t.Fatalf("%s has the rows %v", b.Name, h.Rows)
				}
			}
		}
		for _, note := range notes {
			if note.Text == "" || strings.Contains(note.Text, "%!") || strings.Contains(note.Text, "NaN") {
				t.Fatalf("a note reads %q", note.Text)
			}
		}
	}
	if rows < 1000 {
		t.Errorf("only %d rows were read", rows)
	}
}

func settled(t *testing.T, text string, r layout.Request) observe.Table {
	t.Helper()
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("%q under %+v", text, r)
			panic(fault)
		}
	}()
	table, err := observe.Settle(r, func(r layout.Request) (observe.Table, error) { return observe.Start([]byte(text), r) })
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return table
}
