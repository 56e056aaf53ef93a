package vocabulary

import "testing"

func TestScalesOfHeadings(t *testing.T) {
	for heading, want := range map[string]int{
		"debt (bn)": 9, "debt [eur m]": 6, "debt_usd_mn": 6, "debt in millions of dollars": 6, "debt (£'000)": 3, "debt (nok 1,000)": 3, "debt ($b)": 9,
		"debt teur": 3, "debt (mnok)": 6, "负债合计(万元)": 4, "debt": 0, "debt (usd)": 0, "bank b": 0, "debt (book)": 0,
		"debt (T€)": 3, "debt ($T)": 12, "debt (t-1)": 0, "debt (EUR, t-1)": 0, "debt (class B)": 0, "debt (last 12 m)": 0,
		"debt (milliers EUR)": 3, "debt (EUR Millionen)": 6, "debt (EUR 1.000.000)": 6, "debt (US$m)": 6, "debt (US$ '000)": 3,
	} {
		if got := HeadingScale(heading); got != want {
			t.Errorf("%q: got %d, want %d", heading, got, want)
		}
	}
}
