package recipe

import (
	"reflect"
	"slices"
	"testing"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

func TestAStarStandsForAPartOfOneName(t *testing.T) {
	for _, tc := range []struct {
		pattern, name string
		want          bool
	}{
		{"raw/*/accounts.csv", "raw/ALD/accounts.csv", true},
		{"raw/*/accounts.csv", "raw/accounts.csv", false},
		{"raw/*/accounts.csv", "raw/old/ALD/accounts.csv", false},
		{"*.csv", "raw/a.csv", false},
		{"balance_*_*.csv", "balance_ALD_2020.csv", true},
		{"a*.csv", "a.csv", true},
		{"a?.csv", "ab.csv", false},
		{"a?*.csv", "a?b.csv", true},
		{"[ab]*.csv", "a.csv", false},
		{"TRD[1]*.csv", "TRD[1] (2).csv", true},
		{`a\b*`, `a\bc`, true},
	} {
		if got := Matches(tc.pattern, tc.name); got != tc.want {
			t.Errorf("%s and %s: got %v", tc.pattern, tc.name, got)
		}
	}
}

func TestTheIndexFindsTheSourcesOfATable(t *testing.T) {
	index := NewIndex([]layout.Source{
		0: {File: "./data.xlsx"}, 1: {File: "data.xlsx", Sheet: "t1"}, 2: {File: "*.xlsx", Sheet: "T*"},
		3: {File: "all.zip", Member: "a/b.csv"}, 4: {File: "all.zip", Member: "*/*.csv"}, 5: {File: "all.zip"}, 6: {Sheet: "Notes"},
	})
	for table, want := range map[layout.Origin][]int{
		{File: "data.xlsx", Sheet: "T1"}:     {0, 1, 2},
		{File: "data.xlsx", Sheet: "Notes"}:  {0, 6},
		{File: "more.xlsx", Sheet: "T2"}:     {2},
		{File: "all.zip", Member: "a/b.csv"}: {3, 4, 5},
		{File: "all.zip", Member: "b.csv"}:   {5},
		{File: "old/data.xlsx", Sheet: "T1"}: nil,
	} {
		if got := index.About(table); !slices.Equal(got, want) {
			t.Errorf("%+v: got %v, want %v", table, got, want)
		}
	}
}

func TestALaterSourceOverridesAnEarlierOneFieldByField(t *testing.T) {
	units := func(equity, liabilities string) map[vocabulary.Item]string {
		return map[vocabulary.Item]string{vocabulary.Equity: equity, vocabulary.Liabilities: liabilities}
	}
	index := NewIndex([]layout.Source{
		{File: "*.csv", Bank: layout.Place{Name: layout.FileName}, Date: layout.Place{Column: 1}, Decimal: "comma", Units: units("millions", "millions")},
		{File: "b.csv", Date: layout.Place{Column: 2}, Units: map[vocabulary.Item]string{vocabulary.Equity: "thousands"}},
	})
	want := layout.Source{Bank: layout.Place{Name: layout.FileName}, Date: layout.Place{Column: 2}, Decimal: "comma", Units: units("thousands", "millions")}
	if got := index.For(layout.Origin{File: "b.csv"}); !reflect.DeepEqual(got, want) {
		t.Errorf("b.csv: got %+v", got)
	}
	want.Date.Column, want.Units = 1, units("millions", "millions")
	if got := index.For(layout.Origin{File: "a.csv"}); !reflect.DeepEqual(got, want) {
		t.Errorf("a.csv: got %+v", got)
	}
}
