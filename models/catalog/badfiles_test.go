package catalog

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/batch"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/wording"
	"bankrisk/models/catalog/internal/calctest"
)

// daily returns a table of 120 weekdays. In its row, {date} is the day, {price} wanders,
// {noise} swings around 100, {change} around 0, and {step} rises by a third half-way.
func daily(header, row string) string {
	text := header + "\n"
	for i := range 120 {
		step := "900"
		if i >= 60 {
			step = "1200"
		}
		swing := math.Sin(float64(i * i))
		text += strings.NewReplacer(
			"{date}", time.Date(2021, 1, 4+i/5*7+i%5, 0, 0, 0, 0, time.UTC).Format(time.DateOnly),
			"{price}", fmt.Sprintf("%.2f", 100+10*math.Sin(float64(i)/20)+swing),
			"{noise}", fmt.Sprintf("%.0f", 100+90*swing), "{change}", fmt.Sprintf("%.4f", swing/50), "{step}", step,
		).Replace(row) + "\n"
	}
	return text
}

const (
	ambiguousDates = "Date,Close\n01/02/2021,10\n02/02/2021,11\n03/02/2021,12\n"
	ambiguousMarks = "Date;Close\n2021-02-01;1,234\n2021-02-02;1,236\n2021-02-03;1,231\n"
	someBank       = "shares=1&liabilities=900&rate=0.03&"
	someAccounts   = "Ticker,Date,Total liabilities\nA,2020-09-30,900\n"
)

// uploads holds the texts of files, by the keys of their inputs.
type uploads map[string]string

// badFiles are files that a page must explain, each with a part of what it must say.
var badFiles = []struct {
	id, query string
	files     uploads
	want      string
}{
	{"price-history", someBank, uploads{"file": ambiguousDates}, "Set “Order of dates” to “Day first” or “Month first”"},
	{"price-history", someBank, uploads{"file": "Date,Close\n19389,1\n19390,2\n19391,3\n19392,3\n19393,3\n19394,3\n19395,3\n"}, "Set “Order of dates” to “Days as Excel counts” or"},
	{"price-history", someBank + "date_order=mdy", uploads{"file": "Date,Close\n13/02/2021,10\n"}, "The order “Month first” does not fit the date 13/02/2021"},
	{"price-history", someBank, uploads{"file": ambiguousMarks}, "Set “Decimal mark” to “Point: 1,234.5” or “Comma: 1.234,5”"},
	{"price-history", someBank, uploads{"file": someAccounts}, "has no column that is known to hold closing prices or market values"},
	{"price-history", someBank, uploads{"file": "Close\n1\n2\n3\n"}, "without dates, give “Rows per year”"},
	{"price-history", someBank, uploads{"file": daily("Date,X,Y", "{date},{price},{price}")}, "could be X (2) or Y (3). Choose one"},
	{"price-history", someBank + "columns=close=Last", uploads{"file": daily("Date,Close", "{date},{price}")}, "is given as “Last”"},
	{"price-history", someBank + "columns=clse=2", uploads{"file": daily("Date,Close", "{date},{price}")}, "did you mean “close”?"},
	{"price-history", someBank + "columns=2", uploads{"file": daily("Date,Close", "{date},{price}")}, "must be pairs such as “date=…”"},
	{"price-history", someBank + "units=close=%", uploads{"file": daily("Date,Close", "{date},{price}")}, "gives “Closing price” the unit %"},
	{"price-history", someBank, uploads{"file": daily("Date,Close", "{date},{change}")}, "The column Close holds returns or changes"},
	{"price-history", someBank, uploads{"file": daily("Date,Close", "{date},{noise}")}, "choose this one to use it anyway"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,Liabilities", "{date},{price},lots")}, "The column for “Total liabilities” has too many cells"},
	{"price-history", "liabilities=900&rate=0.03", uploads{"file": daily("Date,Close,Shares", "{date},{price},{noise}")}, "has no column for it. Shares is not used as “Shares outstanding”"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,Rate", "{date},{price},0.12")}, "choose “%” as the unit of “Riskless rate”"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,Rate", "{date},{price},4.5")}, "Choose the unit of “Riskless rate”"},
	{"price-history", someBank + "units=rate=decimal", uploads{"file": daily("Date,Close,Rate", "{date},{price},4.5")}, "the rate on 2021-01-04 reads as 450 %"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,Rate", "{date},{price},0.{noise}")}, "a riskless rate does not move by whole points"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,Rate", "{date},{price},0.02")}, "choose “No column” for “Riskless rate”"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,Liabilities", "{date},{price},{step}")}, "(the rule “Hold the liabilities”)"},
	{"price-history", someBank + "steps=keep", uploads{"file": daily("Date,Close,Liabilities", "{date},{price},{step}")}, "Set “Steps in the accounts” to “Hold the liabilities”"},
	{"price-history", someBank + "steps=scale", uploads{"file": daily("Date,Close", "{date},{price}")}, "needs a column “Total assets”"},
	{"price-history", "rate=0.03", uploads{"file": daily("Date,Market cap (m),Liabilities", "{date},{price},900")}, "choose its unit beside “Total liabilities”"},
	{"price-history", "rate=0.03&liabilities=9e8", uploads{"file": daily("Date,Market cap (m)", "{date},{price}")}, "choose “millions” beside “Market value of equity”"},
	{"price-history", someBank, uploads{"file": daily("Date,Close,\xc3\xfb\xb3\xc6", "{date},{price},x")}, "choose the file's language under “Encoding”"},
	{"price-history", someBank + "encoding=elvish", uploads{"file": daily("Date,Close", "{date},{price}")}, "“Encoding” (“elvish”) must be a name that browsers know"},
	{"price-history", "shares=1&liabilities=90000&rate=0.03&borrower_vol=0.01", uploads{"file": daily("Date,Close", "{date},{price}")}, "the cohort model does not fit"},

	{"bond-market", "", uploads{"file": "Date,Class,Duration,Spread\n01/02/2021,SNP,5,80bp\n"}, "must be “Day first” or “Month first”"},
	{"bond-market", "", uploads{"file": "Date,Duration,Spread\n2021-02-01,5,80bp\n"}, "If all bonds are of one class, set “Class of all bonds”"},
	{"bond-market", "", uploads{"file": "Date,Class,Duration,Spread\n2021-02-01,SNP,5,80\n"}, "Choose the unit beside “Spread”"},
	{"bond-market", "", uploads{"file": "Date,Class,Duration,Spread\n2021-02-01,SNP,5,0.008\n2021-02-01,Odd,5,0.008\n"}, "under “Names of classes”, as in “Junior=tier2,Covered=none”"},
	{"bond-market", "", uploads{"file": "Date,Class,Duration,Spread\n2021-02-01,Odd,5,80bp\n"}, "“Names of classes” must say which names mean"},
	{"bond-market", "classes=Odd", uploads{"file": "Date,Class,Duration,Spread\n2021-02-01,Odd,5,80bp\n"}, "must be pairs such as “Junior=tier2”"},
	{"bond-market", "frequency=1", uploads{"file": "Date,Class,Coupon,Maturity\n2021-02-01,SNP,2%,2026-02-01\n"}, "the column for “Clean price” was not found"},
	{"bond-market", "frequency=1", uploads{"file": "Date,Class,Coupon,Maturity,Price\n2021-02-01,SNP,2%,2026-02-01,99\n"}, "must be given, or else “Riskless curve”"},
	{
		"bond-market", "frequency=1",
		uploads{"file": "Date,Class,Coupon,Maturity,Price\n2021-02-01,SNP,2%,2026-02-01,99\n", "curve_file": "Date,1 Yr,5 Yr\n2021-02-01,0.01,0.02\n"},
		"may be in decimals. Set “Unit of the curve's table”",
	},

	{"z-spread", "maturity=3", uploads{"file": "Date,1 Yr,5 Yr\n01/02/2021,1,2\n"}, "must be “Day first” or “Month first”"},
	{"z-spread", "maturity=3", uploads{"file": "Date;1 Yr;5 Yr\n2021-02-01;1,234;2,345\n"}, "“Decimal mark”"},
	{"z-spread", "maturity=3", uploads{"file": "Date,1 Yr,5 Yr\n2021-02-01,0.01,0.02\n"}, "to “Decimals” or “Per cent”"},
	{"z-spread", "maturity=3", uploads{"file": someAccounts}, "has no curve"},
	{"z-spread", "settlement=01/02/2021&maturity_date=2030-01-01", nil, "or set “Order of dates” to “Day first” or “Month first”"},

	{"panel", "rate=0.03", uploads{"prices": ambiguousDates}, "prices.csv needs your answer. The date 01/02/2021 (Date, line 2) could be"},
	{"panel", "rate=0.03", uploads{"prices": ambiguousMarks}, "Set “Decimal mark” to “Point: 1,234.5” or"},
	{"panel", "rate=0.03", uploads{"prices": someAccounts}, "no table has the banks' market values or closing prices"},
	{"panel", "rate=0.03", uploads{"prices": daily("Date,AAA,BBB,CCC,DDD", "{date},{price},{price},{price},{price}")}, "no table has the banks' liabilities"},
	{
		"panel", "rate=0.03",
		uploads{"prices": daily("Date,Market cap", "{date},{price}"), "accounts": daily("Date,AAA,BBB,CCC,DDD", "{date},{step},{step},{step},{step}")},
		"nothing says what they are. Choose the item under",
	},
	{"panel", "rate=0.03&columns=book.date=1", uploads{"prices": daily("Date,Close", "{date},{price}")}, "names “book”, which is none of the files or sheets"},
	{"panel", "rate=0.03", uploads{"prices": daily("Date,Market cap", "{date},{price}"), "accounts": "Ticker,Date,Remark\nA,2020-09-30,x\n"}, "The accounts need the banks' liabilities, and their dates"},
	{"panel", "rate=0.03", uploads{"prices": daily("Ticker,Date,Market cap", "B,{date},{price}"), "accounts": someAccounts}, "the prices have B, and the accounts A. Choose each bank's accounts"},
	{"panel", "rate=0.03", uploads{"prices": daily("Ticker,Date,Market cap", "A,{date},{price}e6"), "accounts": someAccounts}, "the files' amounts seem to be in different units"},
	{"panel", "rate=0.03", uploads{"prices": daily("Ticker,Date,Market cap (m)", "A,{date},{price}"), "accounts": someAccounts}, "No scale is named for “Total liabilities”"},
	{"panel", "rate=0.03&default_point=cri", uploads{"prices": daily("Ticker,Date,Market cap", "A,{date},{price}"), "accounts": someAccounts}, "needs “Short-term debt” and “Long-term debt”, with “Total liabilities” or"},
	{"panel", "rate=0.03&window=1", uploads{"prices": daily("Ticker,Date,Market cap", "A,{date},{price}"), "accounts": someAccounts}, "lower it, or raise “Window, in months”"},
	{"panel", "rate=0.03", uploads{"prices": daily("Ticker,Date,Market cap", "A,{date},{price}"), "accounts": someAccounts}, "that a fit needs (“Fewest rows”)"},
	{"panel", "rate=0.03", uploads{"prices": daily("Ticker,Date,Market cap", "A,{date},{price}"), "accounts": someAccounts}, "No value for “Beta”, “SRISK”"},
	{"panel", "rate=0.03", uploads{"prices": daily("Ticker,Date,Market cap", "A,{date},{price}"), "accounts": someAccounts + "A,2020-09-30,901\n"}, "differ in “Total liabilities”"},
}

func TestAPageExplainsBadFilesInItsOwnWords(t *testing.T) {
	for _, tc := range badFiles {
		c, err := Lookup(tc.id)
		if err != nil {
			t.Fatal(err)
		}
		in, err := c.Parse(tc.query)
		if err != nil {
			t.Fatal(err)
		}
		for key, text := range tc.files {
			in = in.WithFile(key, &calc.Upload{Name: key + ".csv", Bytes: []byte(text)})
		}
		var said []string
		for _, message := range messagesAt(t, in) {
			calctest.CheckWording(t, c, message)
			said = append(said, wording.Page{Calc: c}.Text(message))
		}
		wantSaid(t, tc.id+"?"+tc.query, said, tc.want)
	}
}

func wantSaid(t *testing.T, about string, said []string, want string) {
	t.Helper()
	all := strings.Join(said, "\n")
	t.Logf("%s\n%s", about, all) // for reading them all with go test -v
	if !strings.Contains(all, want) {
		t.Errorf("%s: the page does not say %q", about, want)
	}
}

// messagesAt returns the refusal of some inputs, or else all that is said about their results.
func messagesAt(t *testing.T, in calc.Values) []calc.Message {
	t.Helper()
	result, err := in.Evaluate(calc.Request{Draft: true})
	if err != nil {
		return []calc.Message{calc.MessageOf(err)}
	}
	if !study.Is(in.Calculator()) {
		return calctest.Messages(result)
	}
	return append(calctest.Messages(result), studyMessages(t, in)...)
}

// studyMessages returns what the steps of a study say about the files, the groups and the rows.
func studyMessages(t *testing.T, in calc.Values) (messages []calc.Message) {
	t.Helper()
	var texts []study.Text
	for _, input := range in.Calculator().Inputs {
		if upload := in.File(input.Key); upload != nil {
			texts = append(texts, study.Text{Name: upload.Name, Role: study.RoleOf(input.Key), Bytes: upload.Bytes})
		}
	}
	crew, steps := &study.Local{In: in}, in.Calculator().Tabular
	data, err := study.Load(t.Context(), crew, in, study.Files{Tables: study.TablesOf(texts), Limits: study.InBrowser})
	if err != nil {
		t.Fatal(err)
	}
	notes := slices.Concat(data.Set.Notes(), data.Plan.Notes)
	for i := range data.Tables {
		messages = append(messages, study.Describe(&data.Tables[i]))
	}
	var account study.Account
	err = study.Compute(t.Context(), crew, data.Banks, study.RowsAsked{Outputs: in.Quick()}, func(group int, part study.Part) error {
		account.Add(data.Banks[group].Label, part)
		for row := range part.Days {
			if got, cell := part.RowMessage(row).String(), part.Errors[row]+part.Notes[row]; got != cell {
				t.Errorf("a row's message is %q, but its cells have %q", got, cell)
			}
			messages = append(messages, part.RowMessage(row))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, note := range append(notes, account.Notes(steps.Group)...) {
		messages = append(messages, note.Message())
	}
	return messages
}

func TestAPageExplainsABadBatchInItsOwnWords(t *testing.T) {
	for _, tc := range []struct {
		id, text string
		options  table.Options
		want     string
	}{
		{"z-spread", "Settlement date,Price\n01/02/2021,99\n", table.Options{}, "“Order of dates” must be “Day first” or “Month first”"},
		{"merton", "Assets;Face\n1,234;1,100\n", table.Options{}, "“Decimal mark” must be “Point: 1,234.5” or"},
		{"merton", "Assets,Assets\n100,110\n", table.Options{}, "the column for “Assets” could be Assets (1) or Assets (2)"},
		{"merton", "Assets\n100\n", table.Options{Columns: "vol=Sigma"}, "is given as “Sigma”"},
		{"merton", "Assets,Vol\n100,20\n100,30\n", table.Options{}, "Choose the unit beside “Asset volatility”"},
		{"merton", "Assets\n100\n", table.Options{Encoding: "elvish"}, "must be a name that browsers know"},
		{"merton", "Assets\n100\n", table.Options{Decimal: "dot"}, "must be one of “As the file shows”"},
	} {
		c, err := Lookup(tc.id)
		if err != nil {
			t.Fatal(err)
		}
		_, err = batch.Open(c.Defaults(), &calc.Upload{Name: "cases.csv", Bytes: []byte(tc.text)}, batch.Options{Options: tc.options})
		if err == nil {
			t.Errorf("%q is not refused", tc.text)
			continue
		}
		calctest.CheckBatchWording(t, c, calc.MessageOf(err))
		wantSaid(t, "a batch of "+tc.id, []string{wording.Page{Calc: c}.Error(err)}, tc.want)
	}
}

// Each row but the first is refused, and the file leaves inputs out.
func TestABatchsOwnRemarksAreInThePagesWords(t *testing.T) {
	for _, c := range All() {
		in := c.Defaults().Variables()[0]
		text := fmt.Sprintf("case,%s\na,%v\nb,\nc,abc\n", in.Label, in.Value)
		job, err := batch.Open(c.Defaults(), &calc.Upload{Name: "cases.csv", Bytes: []byte(text)}, batch.Options{Outputs: c.Defaults().Quick()})
		if err != nil {
			t.Errorf("%s: a column under an input's label is not read: %v", c.ID, err)
			continue
		}
		for _, note := range job.Notes() {
			calctest.CheckBatchWording(t, c, note.Message())
		}
		rows := job.Run(0, job.Len(), 0)
		for _, remarks := range rows.Remarks {
			calctest.CheckBatchWording(t, c, slices.Concat(remarks.Note, remarks.Error))
		}
	}
}
