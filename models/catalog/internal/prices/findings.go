package prices

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/catalog/internal/source"
)

// found is a bank as it is remembered between calls.
type found struct {
	*bank
	whole    selection
	unknown  []finding.Finding // the answers for banks that the file does not have
	sketches sync.Map          // by a finding's subject and kind
}

// bankOf returns the chosen bank after its repairs. It is nil only if no bank can be chosen.
func (f File) bankOf(in calc.Values, t *Table) (*found, error) {
	var policy repair.Policy
	if !source.IsExample(in) {
		var err error
		policy, err = repair.PolicyOf(in)
		if err != nil {
			return nil, err
		}
	}
	rowsAreDays := t.Clock == layout.Rows && in.Or("periods_per_year", 0) > 100
	// The bank keeps t's address, which is in the key, from being used again.
	return calc.Remember(f.Upload(in), "bank", fmt.Sprintf("%p %q %v %v", t, in.Text("bank"), policy, rowsAreDays), func() (*found, error) {
		s, err := t.choose(in.Text("bank"))
		if err != nil {
			return nil, err
		}
		own, unknown := t.policyOf(s, policy)
		b, err := gather(t, s, own, rowsAreDays)
		return &found{bank: b, whole: s, unknown: unknown}, err
	})
}

// policyOf returns the policy for a selection, and a finding for each answer whose bank the table does not have.
func (t *Table) policyOf(s selection, all repair.Policy) (own repair.Policy, unknown []finding.Finding) {
	if len(s.classes) == 0 || s.classes[0].Name == "" {
		return all, nil
	}
	for _, a := range all.Answers {
		if a.Bank != "" && !slices.ContainsFunc(t.Banks, func(b observe.Bank) bool { return a.IsFor(namesOf(b)) }) {
			unknown = append(unknown, repair.Nowhere(finding.Finding{Kind: finding.IdleAnswer, Detail: cmp.Or(a.Text, a.Bank+"=pence")}))
		}
	}
	return all.For(namesOf(s.classes[0])), unknown
}

// listed returns some findings on the bank in order, with one for each answer that fits none.
func (b *found) listed(findings []finding.Finding) []finding.Finding {
	all := slices.Concat(findings, b.policy.Idle(findings, b.name == ""), b.unknown)
	for i := range all {
		all[i].Bank = b.name
	}
	slices.SortStableFunc(all, finding.ByDay)
	return all
}

// undoLaterSplits lets a number of shares that the user has entered be that of the last chosen row.
// It returns the bank's findings, in which the splits after that row touch no row.
func (d *Data) undoLaterSplits(b *bank, findings []finding.Finding) []finding.Finding {
	if b.item != vocabulary.Close || b.held[vocabulary.Shares] != nil {
		return findings
	}
	last := rowsOf{b.stamps, d.Dated()}.day(d.Stamps[len(d.Stamps)-1])
	for i, f := range findings {
		if f.Factor == 0 || f.First <= last {
			continue
		}
		findings[i] = repair.Nowhere(f)
		if f.Repair != finding.Made {
			continue
		}
		for row := range d.Books.Rows {
			d.Books.Rows[row].Equity *= f.Factor
		}
	}
	return findings
}

// tooHigh returns a finding if the market value of the first row is far too high for the accounts.
func (d *Data) tooHigh(b *bank) []finding.Finding {
	first, book := d.Books.Rows[0], math.NaN()
	if d.Books.TotalAssets != nil && !d.Table.MayLackDeposits() {
		book = d.Books.TotalAssets[0] - first.Liabilities
	}
	f, isAboveBook := repair.FarAboveBook(first.Equity, book)
	switch ratio := first.Equity / first.Liabilities; {
	case isAboveBook:
	case repair.IsFarAboveDebt(ratio, book, b.item):
		f.Kind, f.Ratio = finding.FarAboveDebt, ratio
	default:
		return nil
	}
	return []finding.Finding{b.policy.OnOutlier(f, b.isDivided)}
}

// noteFindings adds the notes of the findings that bear on the chosen rows.
func (d *Data) noteFindings(b *bank) {
	rows := rowsOf{b.stamps, d.Dated()}
	first, last := rows.day(d.Stamps[0]), rows.day(d.Stamps[len(d.Stamps)-1])
	for _, f := range d.findings {
		if f.Touches(first, last) || f.Kind == finding.IdleAnswer {
			d.Notes = append(d.Notes, f.Advised())
		}
	}
}

// checks returns all findings on the chosen bank as a page shows them, also if the fit is refused.
func (f File) checks(in calc.Values, t *Table) (checks []calc.Check) {
	b, _ := f.bankOf(in, t)
	if b == nil || source.IsExample(in) {
		return nil
	}
	findings := b.listed(b.findings)
	if d, err := Read(f, in, nil); err == nil {
		findings = d.findings
	}
	budget := 2_000_000 // rows, of all sketches together
	for _, each := range findings {
		check, key := each.Check(), fmt.Sprint(each.Kind, each.Subject(), each.Class)
		check.ForAll = ""
		budget -= len(b.stamps)
		if budget > 0 && each.Kind != finding.IdleAnswer {
			drawn, isKnown := b.sketches.Load(key)
			if !isKnown {
				drawn = b.sketch(b.whole, each)
				b.sketches.Store(key, drawn)
			}
			check.Sketch, _ = drawn.(*calc.Sketch)
		}
		checks = append(checks, check)
	}
	return checks
}
