package batch

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/table"
	"bankrisk/models/catalog"
)

// toy has an input and an output of each sort.
var toy = &calc.Calculator{
	ID: "toy",
	Inputs: []calc.Input{
		{Key: "size", Label: "Size of loan", Unit: calc.Money, Default: "10", Range: calc.Closed(0, 1e6)},
		{Key: "rate", Label: "Rate", Unit: calc.Percent, Default: "0.5", Range: calc.Closed(-1, 1)},
		{Key: "cap", Label: "Cap", Range: calc.Closed(0, 1e6)},
		{Key: "mode", Label: "Mode", Kind: calc.Choice, Default: "a", Options: []calc.Option{{Value: "a"}, {Value: "b", Label: "Noisy"}}},
		{Key: "parts", Label: "Parts", Kind: calc.List, Default: "1", MaxLen: 3, Range: calc.Closed(0, 9)},
	},
	Outputs: []calc.Output{{Key: "cost"}, {Key: "size"}, {Key: "part", Each: "parts"}},
	Eval: func(in calc.Values, out *calc.Result) error {
		cost := min(in.Float("size")*in.Float("rate"), in.Or("cap", 1e9))
		out.Set("cost", cost)
		out.Set("size", in.Float("size"))
		for i, part := range in.List("parts") {
			out.Set(calc.Nth("part", i), part)
		}
		if in.Text("mode") == "b" {
			out.Estimate("cost", cost, 0.25)
			out.AtMost("size", 1e-300)
			out.Omit("it is noisy", "part_1")
			out.Warnf("Take care.")
		}
		return nil
	},
}

func open(t testing.TB, base calc.Values, file string, options Options) *Job {
	t.Helper()
	job, err := Open(base, &calc.Upload{Name: "cases.csv", Bytes: []byte(file)}, options)
	if err != nil {
		t.Fatal(err)
	}
	return job
}

func TestRows(t *testing.T) {
	cost := Options{Outputs: []string{"cost"}}
	for _, tc := range []struct {
		name, file string
		options    Options
		want       string
	}{
		{"labels, suffix and formulas", "Name;Size of loan;Rate (%);error\n=A1;1.000,5;-10;x\n", Options{},
			"Name,Size of loan,Rate (%),error,cost,size_model,part_1,note,error_model\n'=A1,1000.5,-10,x,-100.05000000000001,1000.5,1,,\n"},
		{"bad rows stop nothing", "size,cap\nabc,\n,1\n-1,\n1,000,5\n4,\n6,1\n", cost,
			"size,cap,cost,note,error\nabc,,,,size=abc: is not a number\n,1,,,size: is empty\n-1,,,,size=-1: must be a number from 0 to 1000000\n" +
				"1,0,,,\"line 5 has more cells than the header; put quotes around a cell that holds the separator\"\n4,,2,,\n6,1,1,,\n"},
		{"nothing is lost", "mode\nnoisy\n", Options{},
			"mode,cost,size,part_1,note,error\nnoisy,5,1e-300,,Warning: Take care. No part_1: it is noisy. Only an upper bound: size. Standard errors: cost 0.25.,\n"},
		{"standard errors", "mode\na\nB\n", Options{Outputs: cost.Outputs, StandardErrors: true},
			"mode,cost,cost_se,note,error\na,5,,,\nB,5,0.25,Warning: Take care.,\n"},
		{"lists", "id,parts\nx,\"1,2\"\ny,\"0,5;2;3\"\n", Options{Outputs: []string{"part_1", "part_3"}},
			"id,parts,part_1,part_3,note,error\nx,\"1,2\",1,,,\ny,\"0,5;2;3\",0.5,3,,\n"},
		{"entries of lists", "parts_1\n7\n", Options{Outputs: []string{"part_1"}}, "parts_1,part_1,note,error\n7,7,,\n"},
		{"reassigned", "size,x\n1,4\n", Options{Options: table.Options{Columns: "size=x"}, Outputs: cost.Outputs}, "size,x,cost,note,error\n1,4,2,,\n"},
		{"a total", "n,size\na,2\nb,4\nTotal,6\n", cost, "n,size,cost,note,error\na,2,1,,\nb,4,2,,\nTotal,6,,Left out: this row is the total of other rows.,\n"},
		{"a total without money", "n,cap\na,2\nb,4\nSum,6\n", cost, "n,cap,cost,note,error\na,2,2,,\nb,4,4,,\nSum,6,,Left out: this row is the total of other rows.,\n"},
		{"wide letters", "mode\nａ\n", cost, "mode,cost,note,error\nａ,5,,\n"},
		{"a firm called Total", "n,size\na,2\nTotal,6\n", cost, "n,size,cost,note,error\na,2,1,,\nTotal,6,3," +
			"\"Warning: The row is called Total, but is computed like any other row: its figures are not those of a total of other rows. If it is a total, delete it from the file.\",\n"},
	} {
		job := open(t, toy.Defaults(), tc.file, tc.options)
		got := csvout.AppendRow(nil, job.columnNames())
		for _, row := range textsOf(job) {
			got = csvout.AppendRow(got, row)
		}
		if string(got) != tc.want {
			t.Errorf("%s: got\n%swant\n%s", tc.name, got, tc.want)
		}
	}
}

func TestALongChunkStopsAtItsBudget(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // the clock moves only by the sleeps
		slow := &calc.Calculator{ID: "slow", Inputs: toy.Inputs, Outputs: toy.Outputs, Eval: func(in calc.Values, out *calc.Result) error {
			time.Sleep(time.Millisecond)
			return toy.Eval(in, out)
		}}
		job := open(t, slow.Defaults(), "size\n"+strings.Repeat("1\n", 3000), Options{})
		if n := job.Run(0, job.Len(), time.Second).Len(); n < 1000 || n > 1070 {
			t.Errorf("a second was spent on %d rows of a millisecond each", n)
		}
	})
}

func TestChunksAddUpToTheWhole(t *testing.T) {
	job := open(t, toy.Defaults(), "size\n"+strings.Repeat("1\nx\n3\n", 20), Options{})
	var text []byte
	failed, chunks := 0, 0
	for row := 0; row < job.Len(); chunks++ {
		chunk := job.Run(row, 1000, time.Nanosecond)
		text, failed, row = append(text, chunk.CSV...), failed+chunk.Failed, row+chunk.Len()
	}
	if chunks < 2 || failed != 20 || string(text) != string(job.Run(0, job.Len(), 0).CSV) {
		t.Errorf("%d chunks, %d failed:\n%s", chunks, failed, text)
	}
}

func TestNotesNameWhatIsNotUsed(t *testing.T) {
	got := fmt.Sprint(open(t, toy.Defaults(), "size,rte\n1,0.1\n", Options{}).Notes())
	if !strings.Contains(got, "not used: rte (column 2)") || !strings.Contains(got, "rate=0.5") {
		t.Errorf("got %s", got)
	}
}

func TestAListThatIsPartlyInTheFileNamesItsOtherEntries(t *testing.T) {
	c, err := catalog.Lookup("mixed-bank")
	if err != nil {
		t.Fatal(err)
	}
	var said string
	for _, note := range open(t, c.Defaults(), "amount_1,amount_2,vol_2,shock_2\n60,15,0.3,0.1\n", Options{}).Notes() {
		said += note.Text
	}
	if strings.Count(said, "vol_1=0.12") != 2 || strings.Contains(said, "amount=") || strings.Contains(said, " vol=") || !strings.Contains(said, "shock_1=0 ") {
		t.Errorf("the notes are %q", said)
	}
}

func TestAFileWithNoInputIsRefusedButPreviewed(t *testing.T) {
	file := &calc.Upload{Bytes: []byte("a,b\n1,2\n")}
	_, err := Open(toy.Defaults(), file, Options{})
	if p := Preview(toy.Defaults(), file, Options{}); err == nil || p.Refusal.Key != "columns" || len(p.Header) != 2 || p.Roles[0].Key != "size" {
		t.Errorf("got %v and %+v", err, p)
	}
}

func TestEveryCalculatorReadsItsOwnInputs(t *testing.T) {
	for _, c := range catalog.All() {
		var keys, values []string
		for _, p := range c.Defaults().Pairs() {
			keys, values = append(keys, p.Key), append(values, p.Value)
		}
		job := open(t, c.Defaults(), string(csvout.AppendRow(csvout.AppendRow(nil, keys), values)), Options{})
		editor := c.Defaults().Edit(calc.FromFile)
		for _, column := range job.columns {
			if err := job.set(editor, 0, column); err != nil || column.Key != keys[column.Index] {
				t.Errorf("%s: %s is read from %s: %v", c.ID, column.Key, keys[column.Index], err)
			}
		}
		in := editor.Values()
		if len(job.columns) != len(keys) || in.Query() != c.Defaults().Query() {
			t.Errorf("%s: read %d of %d columns, as %s", c.ID, len(job.columns), len(keys), in.Query())
		}
	}
}

func BenchmarkMertonFit10000(b *testing.B) {
	c, err := catalog.Lookup("merton-fit")
	if err != nil {
		b.Fatal(err)
	}
	file := []byte("bank,equity,equity_vol,face,rate\n")
	for i := range 10_000 {
		file = fmt.Appendf(file, "Bank %d,%d.5,0.%d,1000,0.03\n", i, 50+i%100, 20+i%47)
	}
	for b.Loop() {
		if job := open(b, c.Defaults(), string(file), Options{}); len(job.Run(0, job.Len(), 0).CSV) < len(file) {
			b.Fatal("the results are too short")
		}
	}
}

func TestRowsSayWhatIsDoubtful(t *testing.T) {
	for _, tc := range []struct {
		id, file string
		options  Options
		want     string // in the first row's note; with a minus, not in it
	}{
		{"merton-fit", "equity\n8\n", Options{}, "example's value stands in for what neither the file nor you gave: equity_vol=0.8 face=10."},
		{"irb", "exposure,pd,lgd,amount\nretail,0.01,0.4,5\ncorporate,0.01,0.4,5\n", Options{}, "-example"},
		{"irb", "exposure,pd,lgd,amount\nShop,0.01,0.4,5\n", Options{Choices: "shop=corporate"}, "maturity=2.5"},
		{"price-history", "until\n2024-06\n", Options{Outputs: []string{"vol"}}, "file (a simulated example)"},
		{"merton-fit", "equity,volatility,Total debt\n30,0.3,100\n", Options{}, "deposits"},
		{"merton-fit", "equity,volatility,Total debt\n3000,0.3,100\n", Options{}, "deposits"},
		{"merton-fit", "equity,volatility,Total liabilities\n30,0.3,100\n", Options{}, "-deposits"},
		{"merton", "assets,volatility,Total debt\n200,0.1,100\n", Options{}, "deposits"},
		{"merton-fit", "equity,equity_vol,total assets,liabilities\n8,0.3,108,100\n", Options{}, "book value"},
		{"merton-fit", "equity,equity_vol,Liabilities (bn)\n8,0.3,100\n", Options{}, "names no scale"},
		{"irb", "pd\n0.35\n0.9\n0.12\n", Options{}, "If it is in per cent"},
		{"irb", "pd\n0.01\n1\n", Options{}, "-per cent"},
		{"merton-fit", "equity_vol\n35\n0.3\n0.4\n", Options{}, "very high"},
	} {
		c, _ := catalog.Lookup(tc.id)
		row := textsOf(open(t, c.Defaults(), tc.file, tc.options))[0]
		want, absent := strings.CutPrefix(tc.want, "-")
		if strings.Contains(row[len(row)-2], want) == absent || row[len(row)-1] != "" {
			t.Errorf("%s %q: got %q, want %q", tc.id, tc.file, row, tc.want)
		}
	}
}

func TestAUnitBelongsToAColumn(t *testing.T) {
	c, _ := catalog.Lookup("merton-fit")
	for _, file := range []string{"equity_vol\n28\n41\n", "rate\n0.5\n1.2\n", "rate\n-0.5\n0.1\n", "rate\n0.4%\n0.5\n", "equity\n1.2bn\n950\n"} {
		if _, err := Open(c.Defaults(), &calc.Upload{Bytes: []byte(file)}, Options{}); err == nil || !strings.Contains(err.Error(), "must give the unit of the column") {
			t.Errorf("%q: got %v", file, err)
		}
	}
}

func TestOnlyEnteredValuesAreTheUsersOwn(t *testing.T) {
	c, _ := catalog.Lookup("merton-fit")
	for origin, examples := range map[calc.Origin]int{calc.FromDefault: 2, calc.FromPreset: 2, calc.Entered: 0} {
		editor := c.Defaults().Edit(origin)
		for _, key := range []string{"equity_vol", "face"} { // the same numbers under every origin
			if refusal := editor.SetText(calc.Pair{Key: key, Value: c.Input(key).Default}); refusal != nil {
				t.Fatal(refusal)
			}
		}
		if got := open(t, editor.Values(), "equity\n8\n", Options{}).Examples(); len(got) != examples {
			t.Errorf("origin %d: the example's values are %v, want %d", origin, got, examples)
		}
	}
}

// The page's hint tells the user to name the columns so.
func TestEveryUsualColumnIsFoundByItsLabel(t *testing.T) {
	for _, c := range catalog.All() {
		var keys, labels, values []string
		for _, key := range Keys(c) {
			if in := c.Defaults(); in.Has(key) {
				keys, labels, values = append(keys, key), append(labels, c.Input(key).Label), append(values, in.Written(key))
			}
		}
		job := open(t, c.Defaults(), string(csvout.AppendRow(csvout.AppendRow(nil, labels), values)), Options{})
		for i, key := range keys {
			if got := job.Columns()[i].Input; got != key {
				t.Errorf("%s: the column %q gives %q, want %s", c.ID, labels[i], got, key)
			}
		}
	}
}
