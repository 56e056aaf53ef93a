package e2e

import (
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"bankrisk/internal/state/link"
	"bankrisk/models/catalog"
)

// wantOutOfDate checks that no result passes for the answer to the inputs.
func (p calcPage) wantOutOfDate() {
	p.t.Helper()
	p.wantState("error")
	if n := p.count("output[data-value]:not([data-stale])"); n > 0 {
		p.t.Errorf("%d results are not marked as out of date", n)
	}
}

func TestBadInputGetsItsMessageAtTheField(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "cohort-bank/?leverage=0.85&figure=timeline")
	for _, tc := range []struct{ name, text, want string }{
		{"vol", "high", "(“high”) must be a number from"},
		{"vol", "NaN", "(“NaN”) must be a number from"},
		{"vol", "", "(empty) must be a number from"},
		{"vol", "-5", "(“-5 %”) must be a number from"},
		{"ltv", "99", "(“99 %”) must be below 95.12"},
		{"cohorts", "1000000000", "must be a whole number from"},
		{"cohorts", "1.000", "could be 1 or 1000"},
	} {
		before := p.field(tc.name)
		p.Set(tc.name, tc.text)
		p.wantOutOfDate()
		p.wantText("#field-"+tc.name+"-help .problem", tc.want)
		p.wantText("#headline .banner", "out of date")
		p.wantFields(tc.name, tc.text, "leverage", "85")
		if p.value(`document.querySelector("[aria-invalid=true]").checkVisibility() && document.querySelector("[aria-invalid=true]").name`) != tc.name {
			t.Errorf("%s=%s: the field is not marked, or is folded away", tc.name, tc.text)
		}
		p.Set(tc.name, before)
		p.wantState("ready")
	}
	p.wantResults("cohort-bank", "leverage=0.85")
}

func TestBadLinksAreRefusedAndKeepTheirOtherInputs(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "cohort-bank/?leverage=0.85&figure=timeline&vol=0.%zz&ltw=0.5")
	p.wantOutOfDate()
	p.wantText("#headline .banner", "No results yet", "The link is damaged", "did you mean “ltv”")
	p.wantText("#field-vol-help .problem", "0.%zz")
	p.press("ignore-damage")
	p.wantOutOfDate()
	p.Set("vol", "25")
	p.wantResults("cohort-bank", "leverage=0.85&vol=0.25")

	for _, tc := range []struct{ query, where, want string }{
		{"cohorts=1e9", "#field-cohorts-help", "must be a whole number from"},
		{"cohorts=100&loan_maturity=1&horizon=30", "#field-cohorts-help", "the limit is"},
		{"title=" + strings.Repeat("a", link.MaxLength), "#headline", "at most " + strconv.Itoa(link.MaxLength)},
	} {
		p.follow("figures=none&" + tc.query)
		p.wantOutOfDate()
		p.wantText(tc.where, tc.want)
	}
	p.follow("figure=explore&x=vol:0:1:1000000000")
	p.wantText("#stage .void", "must run from a lower to a higher value")
}

func TestFocusAndCaretSurvivePatches(t *testing.T) {
	p := openCalcPage(t, "merton/")
	p.Click("[name=assets]")
	p.Keys(kb.Home + kb.ArrowRight)
	for _, step := range []struct{ key, want, state string }{
		{"2", "1240 2", "ready"}, {"x", "12x40 3", "error"}, {kb.Backspace, "1240 2", "ready"}, {".", "12.40 3", "ready"},
	} {
		p.Keys(step.key)
		p.wantState(step.state)
		if got := p.value(`(({name, value, selectionStart}) => [name, value, selectionStart].join(" "))(document.activeElement)`); got != "assets "+step.want {
			t.Errorf("after %q the focus, text and caret are %q, want %q", step.key, got, step.want)
		}
	}
	p.Eval(`document.getElementById("slider-vol").focus()`, nil)
	for range 3 {
		p.Keys(kb.ArrowLeft)
		p.settle()
	}
	p.wantResults("merton", "assets=12.4&vol=0.185")
}

func TestTheLoanTable(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "loan-portfolio/?figures=none")
	p.Set("assets_1", "35")
	p.Set("vol_2", "x")
	p.wantOutOfDate()
	p.wantText("#field-vol-help .problem", "x")
	p.Set("vol_2", "20,5")
	p.press("add-row")
	p.wantFields("assets_3", "37", "vol_3", "20.5")
	if p.count("output[data-key=best_vol_3][data-value]") != 1 {
		t.Error("the third loan has no result")
	}
	p.Set("assets_3", "40")
	p.press("remove-row", "1 Loan")
	p.wantFields("assets_1", "35", "assets_2", "40", "vol_2", "20.5")
	p.wantResults("loan-portfolio", "assets=35,40&vol=0.15,0.205")
}

func TestPresetsReplaceAllInputs(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "irb/")
	c, _ := catalog.Lookup("irb")
	for i, preset := range c.Presets {
		p.Set("amount", "none")
		p.fill("select"+pageControl("preset"), strconv.Itoa(i))
		p.wantResults("irb", preset.Query)
		p.wantText(".presets option:checked", preset.Name)
	}
	p.Set("pd", "2")
	p.settle()
	p.wantText(".presets option:checked", "Your own inputs")
	p.Click(".presets button")
	p.wantResults("irb", "")
	p.wantFields("exposure", "corporate", "pd", "1")
}
