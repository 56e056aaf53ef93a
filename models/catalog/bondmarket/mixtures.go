package bondmarket

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/bailin"
)

// This file warns of a sample whose quotes do not belong together.

// levelCounts lists the levels that the quotes have, the most common first, each with its count.
func (s *sample) levelCounts(a *attribute) []string {
	counts := a.counts(s.allRows())
	var levels []int
	for level, n := range counts {
		if n > 0 && a.levels[level] != emptyLevel {
			levels = append(levels, level)
		}
	}
	slices.SortStableFunc(levels, func(a, b int) int { return cmp.Compare(counts[b], counts[a]) })
	var texts []string
	for _, level := range levels {
		texts = append(texts, calc.Quote(a.levels[level])+" ("+strconv.Itoa(counts[level])+")")
	}
	return texts
}

// listFirst joins the first few of some texts, which may have commas in them.
func listFirst(texts []string) string {
	const most = 4
	if len(texts) <= most {
		return strings.Join(texts, "; ")
	}
	return fmt.Sprintf("%s; and %d more", strings.Join(texts[:most], "; "), len(texts)-most)
}

// keepingOne says how to keep one level of the attribute with a key: the most common among the SNP quotes, or else among the others.
func (s *sample) keepingOne(a *attribute, key string) calc.Message {
	rows := s.byClass[bailin.SNP].rows
	if rows == nil {
		rows = s.allRows()
	}
	return calc.SetInput("keep", key+"="+a.levels[a.mostCommon(rows)])
}

func (s *sample) warnOfCurrencies() {
	currencies := s.attribute("currency")
	if currencies == nil {
		return
	}
	counts := s.levelCounts(currencies)
	if len(counts) == 1 && s.pricing != nil {
		s.noteUnknownCurrency(vocabulary.CellCurrency(currencies.levels[currencies.mostCommon(s.allRows())]).Code)
	}
	if len(counts) < 2 {
		return
	}
	effect := "Their spreads may not be comparable."
	if s.pricing != nil {
		effect = "All are priced on one curve, which is wrong for all currencies but its own."
	}
	s.remarks.Warnf("The %s are in several currencies: %s. %s%s", s.rowsAre(), listFirst(counts), effect, calc.Advise(" To keep one, %s.", s.keepingOne(currencies, "currency")))
}

// noteUnknownCurrency asks the user to check a curve that does not name its currency against that of the bonds.
func (s *sample) noteUnknownCurrency(ofBonds string) {
	r, suggested := s.pricing.riskless, ""
	if r.file != nil {
		suggested = r.file.CurrencyInName()
	}
	switch {
	case ofBonds == "" || r.currency() != "" || suggested == ofBonds:
	case suggested != "":
		s.remarks.Warnf("The bonds are in %s, but the name of the curve's file suggests %s. A curve in another currency gives wrong spreads.", ofBonds, suggested)
	default:
		s.remarks.Notef("The bonds are in %s. The curve does not name its currency: check that it is the same.", ofBonds)
	}
}

// warnOfRepeats warns of a bond that has several quotes on one day, each of which counts in the means.
func (s *sample) warnOfRepeats() {
	bonds := s.attribute("bond")
	if bonds == nil {
		return
	}
	repeats, example := 0, ""
	for _, class := range s.byClass {
		lastDay := slices.Repeat([]float64{math.NaN()}, len(bonds.levels))
		for i, row := range class.rows {
			if lastDay[bonds.of[row]] == class.quotes[i].Day && bonds.at(row) != emptyLevel {
				repeats, example = repeats+1, cmp.Or(example, bonds.at(row))
			}
			lastDay[bonds.of[row]] = class.quotes[i].Day
		}
	}
	if repeats > 0 {
		s.remarks.Warnf("In %s a bond has a further quote for the same day, as %s has. Each quote counts in the means.", calc.CountRows(repeats), calc.Quote(example))
	}
}

// warnOfSectors warns if the classes mix sectors. Within one sector, such as finance, it only counts the issuers that may be no banks.
func (s *sample) warnOfSectors(banksOnly bool) {
	var onlyBanks calc.Message
	doubtful := 0
	if isBank := s.banks(); isBank != nil && !banksOnly {
		onlyBanks = calc.Advise(" To keep only the issuers that have an SNP or a senior preferred bond, %s.", calc.SetInput("banks_only", "true"))
		issuers := s.attribute("issuer")
		for issuer, n := range issuers.counts(s.allRows()) {
			if !isBank[issuer] {
				doubtful += n
			}
		}
	}
	sectors := s.attribute("sector")
	var counts []string
	if sectors != nil {
		counts = s.levelCounts(sectors)
	}
	switch {
	case len(counts) > 1:
		s.remarks.Warnf("The classes mix sectors, so their spreads may not be those of banks alone: %s.%s%s", listFirst(counts), onlyBanks,
			calc.Advise(" To keep one sector, %s.", s.keepingOne(sectors, "sector")))
	case doubtful > 0:
		s.remarks.Notef("For %d of the %s, the issuer has no SNP or senior preferred bond in the file, and may not be a bank.%s", doubtful, s.rowsAre(), onlyBanks)
	}
}
