package repair

import (
	"slices"
	"strings"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// OfReadings returns what follows from the headings under which a bank's numbers stand. None of it has a repair.
func OfReadings(readings []*layout.Reading, p Policy) (findings []finding.Finding) {
	has := func(item vocabulary.Item, trap vocabulary.Trap) bool {
		return slices.ContainsFunc(readings, func(r *layout.Reading) bool { return r.Item == item && r.Trap == trap })
	}
	add := func(f finding.Finding) { findings = append(findings, p.Warn(Throughout(f))) }
	if has(vocabulary.Equity, vocabulary.AShares) {
		add(finding.Finding{Kind: finding.OneClass})
	}
	isAdjusted := func(r *layout.Reading) bool { return r.Item == vocabulary.Close && r.Trap != vocabulary.Unadjusted }
	if has(vocabulary.Shares, vocabulary.Unadjusted) && slices.ContainsFunc(readings, isAdjusted) {
		add(finding.Finding{Kind: finding.SplitAdjusted})
	}
	if has(vocabulary.Close, vocabulary.WithDividends) {
		add(finding.Finding{Kind: finding.DividendAdjusted})
	}
	prices := currenciesOf(readings, vocabulary.Item.IsPrice)
	accounts := currenciesOf(readings, vocabulary.Item.IsBalance)
	if len(prices) > 1 || len(accounts) > 1 || prices != nil && accounts != nil && prices[0] != accounts[0] {
		add(finding.Finding{Kind: finding.TwoCurrencies, Detail: strings.Join(prices, " and "), Other: strings.Join(accounts, " and ")})
	}
	return findings
}

func currenciesOf(readings []*layout.Reading, test func(vocabulary.Item) bool) (codes []string) {
	for _, r := range readings {
		if test(r.Item) && r.Currency.Code != "" && !slices.Contains(codes, r.Currency.Code) {
			codes = append(codes, r.Currency.Code)
		}
	}
	slices.Sort(codes)
	return codes[:min(len(codes), 4)]
}

// Barred returns the finding for which a bank has no result, or nil.
func Barred(findings []finding.Finding) *finding.Finding {
	if i := slices.IndexFunc(findings, func(f finding.Finding) bool { return f.Kind == finding.TwoCurrencies && f.Answer != finding.Rejected }); i >= 0 {
		return &findings[i]
	}
	return nil
}
