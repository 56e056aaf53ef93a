package app_test

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"
	"time"
)

// text returns what a reader sees of a region.
func (s *stage) text(region string) string {
	return html.UnescapeString(regexp.MustCompile(`<textarea.*?</textarea>|<[^>]*>`).ReplaceAllString(s.regions[region], ""))
}

// wantWords checks that a region says some things, and has no key or link syntax.
func (s *stage) wantWords(region string, parts ...string) {
	s.t.Helper()
	text := s.text(region)
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.t.Errorf("%s does not say %q: %.1500s", region, part, text)
		}
	}
	if key := regexp.MustCompile(`\w+=\w+|[a-z]+_[a-z]+`).FindString(text); key != "" {
		s.t.Errorf("%s has %q: %.1500s", region, key, text)
	}
}

func TestAnAxisIsRefusedInItsFieldsWords(t *testing.T) {
	play(t, "merton", "figure=explore&x=vol:0.1:0.8", func(_ *testing.T, s *stage) {
		s.step("axis-end", "x from", "90")
		s.wantWords("figure", "The axis of “Asset volatility”, from 90 % to 80 %, must run from a lower to a higher value")
	})
}

func TestAFieldOfChoicesIsRefusedByItsLabels(t *testing.T) {
	play(t, "irb", "figures=none&rules=basel9", func(_ *testing.T, s *stage) {
		if text := s.text("inputs"); !strings.Contains(text, "must be one of “") || strings.Contains(text, "basel3") {
			s.t.Errorf("the form says %s", text)
		}
	})
}

func TestAnEmbedBlamesOnlyWhatTheStudentCanChange(t *testing.T) {
	const embed = "embed=1&edit=share_price&figures=none&share_price=100&trigger_price=50"
	play(t, "coco", embed, func(_ *testing.T, s *stage) {
		s.step("slide", "share_price", "40")
		s.wantWords("input-share_price", "(“40”) must stay above “Trigger price”, which is 50")
		s.wantWords("headline", "See the message at “Share price")
	})
	play(t, "coco", embed+"&hide=trigger_price", func(t *testing.T, s *stage) {
		s.step("slide", "share_price", "40")
		s.wantWords("input-share_price", "(“40”) must be higher")
		if text := s.text("input-share_price") + s.text("headline"); strings.Contains(text, "Trigger price") {
			t.Errorf("the hidden input is named: %s", text)
		}
	})
	play(t, "cohort-fit", "embed=1&edit=equity&figures=none", func(_ *testing.T, s *stage) {
		s.step("field", "equity", "1e9")
		s.wantWords("input-equity", "gives no results with the inputs that are fixed on this page; move it back towards")
	})
	play(t, "cohort-fit", "embed=1&edit=ltv,rate&figures=none", func(_ *testing.T, s *stage) {
		s.step("field", "ltv", "18")
		s.step("field", "rate", "1.1")
		s.wantWords("input-ltv", "(“18 %”) gives no results with your other changes")
		s.wantWords("headline", "“Loan-to-value”", "“Riskless rate”")
	})
	// As after a reload, when no inputs have had results yet.
	play(t, "bank-run", "embed=1&edit=assets&hide=loss&figures=none&assets=10&cash=1&loss=12", func(t *testing.T, s *stage) {
		s.wantWords("headline", "Try another value of “")
		if text := s.text("headline"); strings.Contains(text, "12") || strings.Contains(text, "Loss") {
			t.Errorf("the hidden input is given away: %s", text)
		}
	})
}

func TestABatchSpeaksInLabels(t *testing.T) {
	play(t, "merton-fit", "figures=none", func(_ *testing.T, s *stage) {
		s.step("toggle", "batch", "true")
		s.offerBatch("Bank,Equity\nA,8\nB,-1\n")
		s.settle()
		s.wantWords("tools", "Run with the example's values?", "” at 80 %")
		s.step("accept-examples", "", "")
		s.wantWords("tools", "1 row computed, 1 with an error", "(“-1”)", "Default probability")
	})
}

func TestABatchTakesAnEnteredValueForTheUsersOwnEvenIfItIsTheDefault(t *testing.T) {
	play(t, "merton-fit", "figures=none", func(t *testing.T, s *stage) {
		s.step("toggle", "batch", "true")
		s.offerBatch("Bank,Equity\nA,8\n")
		s.settle()
		s.wantWords("tools", "Run with the example's values?")
		s.step("field", "equity_vol", "80")
		s.step("field", "face", "10")
		s.wantWords("tools", "Press “Run the batch”")
		s.step("run-batch", "", "")
		s.wantWords("tools", "1 row computed")
		if !strings.Contains(s.query, "origin=entered:equity_vol:face") {
			t.Errorf("the link is %s", s.query)
		}
	})
}

func TestAFileIsRefusedInThePagesWords(t *testing.T) {
	for _, query := range []string{"figures=none", "figures=none&embed=1&edit=file"} {
		play(t, "price-history", query+"&shares=1&liabilities=400&rate=0.02", func(_ *testing.T, s *stage) {
			s.offer("a.csv", "Date,Close\n01/02/2020,10\n01/03/2020,11\n01/04/2020,12\n01/05/2020,11\n")
			s.wantWords("figure", "Order of dates", "Day first")
		})
	}
}

func TestADoubtedColumnIsConfirmedByChoosingIt(t *testing.T) {
	play(t, "price-history", "figures=none&shares=1&liabilities=900&rate=0.03", func(t *testing.T, s *stage) {
		file := "Date,Close\n"
		for i := range 120 {
			file += fmt.Sprintf("%s,%d\n", time.Date(2021, 1, 4+i/5*7+i%5, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), 30+i*i*37%151)
		}
		s.offer("a.csv", file)
		s.wantWords("figure", "choose this one to use it anyway")
		s.wantIn("figure", `<option value="" selected>2: Close (as found)</option>`)
		s.step("reading", "file columns close", "2")
		if s.state != "ready" {
			t.Errorf("the page is %s: %s", s.state, s.text("figure"))
		}
	})
}
