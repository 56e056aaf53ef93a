package vocabulary

import (
	"slices"
	"strings"
	"unicode"
)

var (
	totalWords = strings.Fields("total totals subtotal subtotals grandtotal sum sums summe gesamt gesamtsumme zwischensumme gesamtergebnis insgesamt " +
		"totalt delsum summa suma somme totale totaal subtotaal eindtotaal razem итого 合计 总计 小计 合計 総計 小計")
	// These add nothing to a word for a total.
	fillerWords = strings.Fields("grand sub sous of for the all overall général general portfolio book loans exposures exposure amount amounts rows items positions")
	legalForms  = strings.Fields("se sa sas sarl ag gmbh ltd limited plc inc corp llc bv nv as asa ab spa energies")
)

// TotalName is what the name of a row says of it.
type TotalName struct {
	Of      string // what it is the total of, as Fold writes it: "north" for "North Total"; empty if the name does not say
	Certain bool   // the name has a word for a total, and nothing else that counts
	OfClass bool   // it names a class of loans, as "Total corporates" does
	OfFirm  bool   // it ends as a firm's name does. But "Total SE" may also be the total of Sweden.
}

// AsTotal reads a cell such as "Grand Total" or "Subtotal North".
func AsTotal(cell string) (name TotalName, ok bool) {
	if strings.EqualFold(cell, "all") || strings.EqualFold(cell, "overall") {
		return name, true
	}
	if !hasTotalWord(cell) {
		return name, false
	}
	words := letterRuns(strings.ToLower(strings.ReplaceAll(cell, ".", "")))
	ofFirm := slices.Contains(legalForms, words[len(words)-1])
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(totalWords, word) || slices.Contains(fillerWords, word) })
	of := strings.Join(words, "")
	onlyCounts := strings.Trim(of, "0123456789") == "" // as in "Total (3 loans)"
	return TotalName{Of: of, Certain: onlyCounts, OfClass: Choice("exposure", of) != "", OfFirm: ofFirm}, true
}

// hasTotalWord allocates nothing, since it sees every name in a file.
func hasTotalWord(cell string) bool {
	for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return !unicode.IsLetter(r) }) {
		isWord := func(known string) bool { return len(known) == len(word) && strings.EqualFold(known, word) }
		if len(word) >= len("sum") && slices.ContainsFunc(totalWords, isWord) {
			return true
		}
	}
	return false
}
