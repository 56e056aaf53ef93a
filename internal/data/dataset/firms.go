package dataset

import (
	"cmp"
	"slices"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// gathering puts together the prices that several tables have of one bank. Firms that share a name and differ in a strong id stay apart.
type gathering struct {
	banks     []Bank
	places    map[string][]int // in banks, by the folded name
	lastTable []int            // of each of the banks
}

// mostFirms limits those that are told apart under one name.
const mostFirms = 50

func (g *gathering) add(b Bank, table int) {
	key := Folded("", b.Name)
	if known := g.places[key]; key == "" || known != nil && g.lastTable[known[0]] == table && g.banks[known[0]].Name != b.Name { // two names of one table are two banks
		key = "=" + b.Name
	}
	same := slices.Clone(g.places[key])
	if len(same) < mostFirms {
		same = slices.DeleteFunc(same, func(i int) bool { return Disagree(g.banks[i].ids, b.ids, "") })
	}
	if len(same) == 0 {
		g.places[key] = append(g.places[key], len(g.banks))
		g.banks = append(g.banks, b)
		g.lastTable = append(g.lastTable, table)
		return
	}
	at := slices.MinFunc(same, func(i, k int) int { return cmp.Compare(daysApart(&g.banks[i], &b), daysApart(&g.banks[k], &b)) })
	g.banks[at].extend(b)
	g.lastTable[at] = table
}

// named returns the banks with their labels. Of the firms of one name the latest keeps it, and the others add their strong id.
func (g *gathering) named() []Bank {
	for i := range g.banks {
		g.banks[i].Label = labelOf(&g.banks[i])
	}
	for _, firms := range g.places {
		latest := slices.MaxFunc(firms, func(i, k int) int { return cmp.Compare(g.banks[i].priced().Last, g.banks[k].priced().Last) })
		for _, i := range firms {
			b := &g.banks[i]
			if i != latest {
				b.Name += " (" + strongID(b.ids) + ")"
				b.Label = b.Name
				b.ids = append(slices.Clip(b.ids), layout.ID{Value: b.Name})
			}
		}
	}
	return g.banks
}

func strongID(ids []layout.ID) string {
	for _, kind := range layout.StrongKinds {
		if i := slices.IndexFunc(ids, func(id layout.ID) bool { return id.Kind == kind }); i >= 0 {
			return ids[i].Value
		}
	}
	return ""
}

// priced returns the first and the last day of the bank's prices.
func (b *Bank) priced() observe.Series {
	span := observe.Series{First: observe.Forever, Last: observe.Always}
	for i := range b.Parts {
		if p := &b.Parts[i]; p.Item.IsPrice() {
			span.First, span.Last = min(span.First, p.First), max(span.Last, p.Last)
		}
	}
	return span
}

// daysApart returns those between the prices of two banks. It is negative if they overlap.
func daysApart(a, b *Bank) int {
	x, y := a.priced(), b.priced()
	return max(x.First, y.First) - min(x.Last, y.Last)
}

// passedTickers returns, for each bank, the folded tickers that pass to a later firm with another strong id.
func passedTickers(banks []Bank) map[int][]string {
	holders := map[string][]int{}
	for i, b := range banks {
		for k, id := range b.ids {
			if isTicker := id.Kind == "ticker" || k == 0 && !slices.Contains(layout.StrongKinds, id.Kind); isTicker && len(b.ids) > 1 {
				holders[vocabulary.Fold(id.Value)] = append(holders[vocabulary.Fold(id.Value)], i)
			}
		}
	}
	passed := map[int][]string{}
	for ticker, all := range holders {
		latest := &banks[slices.MaxFunc(all, func(i, k int) int { return cmp.Compare(banks[i].priced().First, banks[k].priced().First) })]
		for _, i := range all {
			if b := &banks[i]; b.priced().Last < latest.priced().First && Disagree(b.ids, latest.ids, "") {
				passed[i] = append(passed[i], ticker)
			}
		}
	}
	return passed
}

// withoutTickers returns some ids but for the weak ones that are among some folded tickers.
func withoutTickers(ids []layout.ID, tickers []string) []layout.ID {
	return slices.DeleteFunc(slices.Clone(ids), func(id layout.ID) bool {
		return !slices.Contains(layout.StrongKinds, id.Kind) && slices.Contains(tickers, vocabulary.Fold(id.Value))
	})
}
