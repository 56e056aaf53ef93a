package panel

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/calctest"
)

func TestFilesPastALimitAreRefusedBeforeTheyAreRead(t *testing.T) {
	prices, _, _ := plain()
	in := run(t, "", yahoo(1)...).in
	prices.Text = append(prices.Text, bytes.Repeat(prices.Text[bytes.IndexByte(prices.Text, '\n')+1:], 20)...)
	for size, want := range map[int64]string{251 << 20: "250 MB", 200 << 20: "3 million rows"} {
		files := study.Files{Tables: tablesOf(t, []given{prices}), Limits: study.InBrowser, Progress: func(float64) { t.Error("it is being read") }}
		files.Tables[0].Size = size
		_, err := study.Load(t.Context(), &study.Local{In: in}, in, files)
		wantIn(t, fmt.Sprint(err), want, "command-line program")
	}
}

// twoWorkers is a crew of the same size on every machine.
type twoWorkers struct{ study.Local }

func (*twoWorkers) Size() int { return 2 }

func load(t *testing.T, tables []study.Table, limits study.Limits) error {
	t.Helper()
	in := calctest.Inputs(t, Calculator, "prices=files&rate=0.02")
	_, err := study.Load(t.Context(), &twoWorkers{study.Local{In: in}}, in, study.Files{Tables: tables, Limits: limits})
	return err
}

func TestTheLimitsAreThoseOfAllFilesTogether(t *testing.T) {
	tables := tablesOf(t, []given{plainValues(values), plainDebts(debts)})
	exact := study.Limits{Bytes: tables[0].Size + tables[1].Size, Rows: len(values) + len(debts)}
	for _, sizesAreKnown := range []bool{true, false} {
		if !sizesAreKnown {
			tables[0].Size, tables[1].Size = 0, 0
		}
		if err := load(t, tables, exact); err != nil {
			t.Errorf("at the limits: %v", err)
		}
		wantIn(t, fmt.Sprint(load(t, tables, study.Limits{Bytes: exact.Bytes - 1, Rows: exact.Rows})), "past the limit of", " MB")
		wantIn(t, fmt.Sprint(load(t, tables, study.Limits{Bytes: exact.Bytes, Rows: exact.Rows - 1})), "past the limit of", " rows")
	}
}

func TestTooManyTablesAreRefusedBeforeOneIsRead(t *testing.T) {
	table := tablesOf(t, []given{plainValues(values)})[0]
	table.Open = func() (io.ReadCloser, error) {
		t.Error("a table is being read")
		return nil, io.EOF
	}
	wantIn(t, fmt.Sprint(load(t, slices.Repeat([]study.Table{table}, study.MaxTables+1), study.Natively)), "past the limit of 20000 tables")
}

func TestAMillionNamesAreRefusedEarly(t *testing.T) {
	text := []byte("bank,date,equity\n")
	for i := range 1_000_000 {
		text = fmt.Appendf(text, "Bank %07d,2020-01-%02d,%d\n", i, 1+i%28, 100+i%7)
	}
	tables, source := tablesOf(t, []given{data("p.csv", string(text))}), strings.NewReader(string(text))
	tables[0].Open = func() (io.ReadCloser, error) { return io.NopCloser(source), nil }

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := load(t, tables, study.Natively)
	runtime.ReadMemStats(&after)

	wantIn(t, fmt.Sprint(err), "past the limit of 200000 banks", "check that its column of banks has their names")
	if read := len(text) - source.Len(); read > len(text)/2 {
		t.Errorf("%d of %d bytes were read", read, len(text))
	}
	const most = 600 << 20 // counts what was freed again too
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > most {
		t.Errorf("%d MB were allocated", allocated>>20)
	}
}
