package studyview

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/vocabulary"
)

// mostNamesInEveryMenu is the number of unused names up to which every bank has its menu at once. More would slow the page.
const mostNamesInEveryMenu = 200

// PairingID is the id of the menu of names that the user has asked for.
const PairingID = "pairing"

// pairing says what a row of the chart lacks, and offers the unused accounts to a bank that has none.
func (p *Study) pairing(row *coverageRow) g.Node {
	bank, unused := row.bank, p.Reading.Data.Unused
	switch {
	case row.isUnused:
		return h.Small(g.Text("accounts, but no prices"))
	case !bank.LacksAccounts():
		return nil
	case unused == nil && bank.Has(vocabulary.Item.IsBalance):
		return h.Small(h.Class("lacks"), g.Text("no number of shares"))
	case unused == nil:
		return h.Small(h.Class("lacks"), g.Text("no accounts"))
	case len(unused) > mostNamesInEveryMenu && p.Reading.Pairing != bank.Name:
		return widget.Button("Choose its accounts", action.OfferNames.With(bank.Name), h.Class("link"), h.Aria("label", "Choose the accounts of "+bank.Label))
	}
	var near, others []calc.Option
	for _, other := range unused {
		option := calc.Option{Value: other.Name, Label: calc.Quote(other.Label)}
		if slices.Contains(bank.Near, other.Name) {
			near = append(near, option)
		} else {
			others = append(others, option)
		}
	}
	slices.SortFunc(near, func(a, b calc.Option) int { return slices.Index(bank.Near, a.Value) - slices.Index(bank.Near, b.Value) })
	return h.Select(widget.Sends(action.PairNames.With(bank.Name)), g.If(p.Reading.Pairing == bank.Name, h.ID(PairingID)), h.Aria("label", "Accounts of "+bank.Label),
		widget.Options(slices.Concat([]calc.Option{{Label: "Choose its accounts…"}}, near, others), ""))
}

// pairs lists the names that the user has paired.
func (p *Study) pairs() g.Node {
	const id = "pairs"
	pairs := dataset.Pairs(p.Form.Text(p.Steps.Names))
	if pairs == nil || p.Reading.IsExample {
		return nil
	}
	list := widget.List{ID: id, Things: "Pairs", Total: len(pairs), Size: listSize}
	first, end := p.Pages.Shown(list)
	return h.Div(h.ID(id), h.Div(h.Class("answers"), h.Span(g.Text("Your pairs")), g.Map(pairs[first:end], func(pair string) g.Node {
		text := strings.Replace(pair, "=", " = ", 1)
		return widget.Button(text+" ×", action.UnpairNames.With(pair), h.Aria("label", "Undo the pair "+text))
	})), p.Pages.PagerOf(list))
}
