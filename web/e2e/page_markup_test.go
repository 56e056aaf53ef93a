package e2e

import (
	"net/url"
	"strings"
	"testing"
	"time"
)

// pageMarkup would make a <mark> wherever it was taken for HTML.
const pageMarkup = `'></textarea><mark>m</mark>&amp`

func (p calcPage) wantPlainText(selectors ...string) {
	p.t.Helper()
	for _, selector := range selectors {
		p.wantText(selector, pageMarkup)
	}
	if p.count("mark") > 0 {
		p.t.Errorf("text became markup in %s", p.value(`document.querySelector("mark").parentElement.outerHTML`))
	}
}

func TestMarkupInATitleAFieldOrAScenarioStaysText(t *testing.T) {
	t.Parallel()
	p := openShelf(t, "merton/?title="+url.QueryEscape(pageMarkup))
	p.saveScenario(pageMarkup)
	p.wantPlainText("h1", ".shelf .name", ".toast")
	pageWantIn(t, "the SVG", pageSVG(t, p.save("merton-payoffs.svg", "save-svg")), pageMarkup)
	p.Set("vol", pageMarkup)
	p.wantOutOfDate()
	p.wantPlainText("#field-vol-help .problem")
	p.follow(url.QueryEscape(pageMarkup) + "=1")
	p.wantPlainText("#headline .banner")
}

func TestMarkupInAFileStaysText(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "price-history/?"+pageBank)
	p.deliver(pageMarkup+".csv", strings.Replace(pagePrices(1, time.DateOnly), "Close", pageMarkup, 1))
	p.fill(pageControl("reading", "file columns close"), "3")
	p.wantState("ready")
	p.unfold("export")
	p.wantPlainText(".drop .name", "#preview-of-file summary", "#preview-of-file thead", "#preview-of-file select", ".notes", "#snippet-table")

	p.visit("merton/")
	p.unfold("batch")
	p.deliver(pageMarkup, pageMarkup+",vol\n"+pageMarkup+",0.2\nb,0.3\nc,"+pageMarkup+"\n")
	p.press("accept-examples")
	p.wantPlainText("#batch-results thead", "#batch-results td", "#batch-results tr:last-child td:last-child")
}

func TestMarkupInATooltipStaysText(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "bond-market/?figure=explore&explore=snp_spread&x=rate&y=none")
	// Every point warns of the class that is not known.
	p.deliver("quotes.csv", "date,class,duration,spread\n2021-03-01,SNP,4.5,80bp\n2021-03-02,SNP,4.4,90bp\n2021-03-02,"+pageMarkup+",4.5,50bp\n")
	p.wantState("ready")
	p.hover(0.5, 0.5)
	p.wantPlainText("#chart-0 .tooltip")
}
