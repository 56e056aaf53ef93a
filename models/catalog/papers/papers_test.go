package papers

import (
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog"
)

const (
	holds  = replicate.Holds
	inPart = replicate.InPart
	fails  = replicate.Fails
)

// doubtful has the verdicts, reading by reading, of the conclusions that do not simply hold. Each is named by the start of its statement.
var doubtful = map[string][]replicate.Outcome{
	"The cohort bank has a higher default probability":     {holds, inPart},
	"The cohort bank has a higher credit spread":           {inPart, fails},
	"At high volatility the cohort bank's spread is":       {holds, fails},
	"Frictions lower the perpetual bank's default":         {holds, fails},
	"Frictions lower the perpetual bank's spread":          {holds, fails},
	"For many reasonable borrowers the best leverage":      {inPart, inPart},
	"Deposits and covered bonds may be so alike":           {inPart},
	"Longer loans raise the cohort bank's":                 {inPart, holds},
	"The SNP spread is 1.5 to 3.5 times the senior spread": {inPart, fails},
	"A higher MREL raises the SNP/senior ratio":            {holds, inPart},
	"More debt raises the shareholders' expected return":   {holds, inPart},
}

func TestEveryConclusionHasItsVerdicts(t *testing.T) {
	found := 0
	for _, c := range Conclusions() {
		want := slices.Repeat([]replicate.Outcome{holds}, len(c.Readings))
		for start, outcomes := range doubtful {
			if strings.HasPrefix(c.Statement, start) {
				want, found = outcomes, found+1
			}
		}
		var got []replicate.Outcome
		for _, verdict := range Judge(c).Verdicts {
			got = append(got, verdict.Outcome)
			wantLink(t, verdict.Link)
			if len(verdict.Evidence) < 2 {
				t.Errorf("%s has the evidence %q", c.Statement, verdict.Evidence)
			}
		}
		if !slices.Equal(got, want) || len(got) == 0 {
			t.Errorf("%s: %q, want %q", c.Statement, got, want)
		}
	}
	if found != len(doubtful) {
		t.Errorf("%d of the %d doubtful conclusions exist", found, len(doubtful))
	}
}

// wantLink checks that a link opens without a complaint, on a figure that can be drawn.
func wantLink(t *testing.T, l replicate.Link) {
	t.Helper()
	c, err := catalog.Lookup(l.Calculator)
	if err != nil {
		t.Fatal(err)
	}
	in, err := c.Parse(l.Query)
	if err != nil {
		t.Fatalf("%+v: %v", l, err)
	}
	for _, pair := range calc.SplitQuery(l.View) {
		switch {
		case pair.Key == "figure" && pair.Value != link.Explore:
			if c.Figure(pair.Value) == nil {
				t.Fatalf("%+v names no figure", l)
			}
			_, err = in.Plan(c.Figure(pair.Value))
		case pair.Key == "explore" || pair.Key == "also":
			for key := range strings.SplitSeq(pair.Value, ",") {
				if _, failure := in.Output(key); failure != nil {
					err = failure
				}
			}
		case pair.Key == "x":
			key, _, _ := strings.Cut(pair.Value, ":")
			_, err = in.Variable(key)
		}
		if err != nil {
			t.Errorf("%+v: %v", l, err)
		}
	}
}

// cited returns the names of a paper's tables that calculators have rows for, and those of its exhibits that figures redraw.
func cited(paper string) (tables, redrawn []string) {
	for _, c := range catalog.All() {
		for _, claim := range c.Published {
			if claim.Paper == paper {
				tables = append(tables, claim.Table)
			}
		}
		for _, f := range c.Figures {
			for _, original := range f.After {
				if original.Paper == paper {
					redrawn = append(redrawn, original.Names...)
				}
			}
		}
	}
	return tables, redrawn
}

func TestEveryExhibitHasRowsALinkOrAReason(t *testing.T) {
	whole := 0
	for _, paper := range All() {
		if paper.Reference == "" {
			continue
		}
		whole++
		tables, redrawn := cited(paper.Name)
		for _, e := range paper.Exhibits {
			if !slices.Contains(tables, e.Name) && e.Links == nil && e.Remark == "" {
				t.Errorf("%s, %s has no rows, no link and no reason", paper.Name, e.Name)
			}
			for _, l := range e.Links {
				wantLink(t, l)
			}
		}
		for _, name := range redrawn {
			if !slices.ContainsFunc(paper.Exhibits, func(e replicate.Exhibit) bool { return e.Name == name }) {
				t.Errorf("a figure redraws %s, %s, which is not listed", paper.Name, name)
			}
		}
		if !slices.ContainsFunc(Conclusions(), func(c replicate.Conclusion) bool { return c.Paper == paper.Name }) {
			t.Errorf("%s has no conclusions", paper.Name)
		}
	}
	if whole != 5 {
		t.Errorf("%d papers are gone through", whole)
	}
}

// A claim that gives no reason of its own is said to allow half of the last printed digit.
func TestAToleranceWithoutAReasonIsHalfADigit(t *testing.T) {
	for _, c := range catalog.All() {
		for _, claim := range c.Published {
			digit := math.Log10(2 * claim.Tolerance)
			if isHalf := math.Abs(digit-math.Round(digit)) < 1e-6; claim.Allowance == "" && claim.Tolerance != 0 && !isHalf {
				t.Errorf("%s, %s, %s: the tolerance %v has no reason", claim.Paper, claim.Table, claim.Item, claim.Tolerance)
			}
		}
	}
}
