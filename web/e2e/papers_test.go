package e2e

import (
	"strings"
	"testing"

	"bankrisk/models/catalog/papers"
	"bankrisk/web/browsertest"
)

func TestTheReplicationPageJudgesEveryConclusionOnAPhone(t *testing.T) {
	t.Parallel()
	p := startCalcPage(t, "replication/", browsertest.Hosting{}, browsertest.Options{Width: 360, Height: 740, Touch: true})
	p.wantState("ready")
	verdicts := 0
	for _, c := range papers.Conclusions() {
		verdicts += len(c.Readings)
	}
	if shown := p.count("[data-outcome]"); shown != verdicts {
		t.Errorf("%d verdicts of %d are shown", shown, verdicts)
	}
	p.Want(`document.documentElement.scrollWidth <= 360`)
	p.Want(`[...document.querySelectorAll("#contents a")].every(a => document.querySelector(a.hash))`)
	p.wantText("#haug-and-finstad-2019", "does not hold", "so we allow half of that")
}

func TestLoanBooksAreEditedAsRows(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "mixed-bank/?figure=years")
	p.wantText("#headline", "risk-neutral")
	p.Click("[data-action=add-row]")
	p.settle()
	p.Set("amount_3", "10")
	p.settle()
	query, _, _ := strings.Cut(p.query(), "&figure")
	pageWantIn(t, "the link", query, ",10&")
	p.wantResults("mixed-bank", query)
}
