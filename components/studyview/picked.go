package studyview

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// PickedID is the id of the choices for the column or row that the user has clicked.
const PickedID = "picked"

// picked offers what the column or row that the user has clicked can hold.
func (v tableView) picked() g.Node {
	picked, preview := v.Reading.Picked, &v.t.Preview
	row := slices.Index(preview.Lines, picked.Position)
	var subject string
	var now mark
	var offers []offer
	switch {
	case picked.Table != v.place || picked.Position == 0:
	case picked.Setting == action.SetColumn && picked.Position <= len(preview.Headings):
		subject = "Column " + strconv.Itoa(picked.Position)
		now = columnMark(v.t, picked.Position-1)
		offers = v.columnOffers()
		if heading := preview.Headings[picked.Position-1]; heading != subject {
			subject += ", “" + calc.Quote(heading) + "”"
		}
	case picked.Setting == action.SetRow && row >= 0:
		subject = "Row " + strconv.Itoa(picked.Position)
		now = rowMark(v.t, row)
		offers = []offer{{"Has", placeOptions}}
		if label := RowLabel(v.t, row); label != "" {
			subject += ", “" + calc.Quote(label) + "”"
			offers = []offer{{"Rows with this name are", append(itemOptions(anyItem), notUsed)}, offers[0]}
		}
	}
	if offers == nil {
		return widget.Hint("To correct how the table was read, click the heading of a column or the number of a row.")
	}
	return h.Div(h.ID(PickedID), h.Class("picked"), h.Role("group"), h.Aria("label", subject), h.TabIndex("-1"),
		h.P(h.Class("line"), h.Strong(g.Text(subject)), widget.Button("Close", action.PickInGrid.With(picked), h.Class("link"))),
		g.Map(offers, func(o offer) g.Node {
			return h.Div(h.Class("answers"), h.Span(g.Text(o.lead)), g.Map(o.options, func(option calc.Option) g.Node {
				isPresent := option.Value == cmp.Or(now.holds, notUsed.Value)
				return widget.Button(option.Label, action.Correct.With(v.choice(picked.Setting, picked.Position, option.Value)), widget.Pressed(isPresent))
			}))
		}))
}

// offer is some of the things that a column or a row can hold.
type offer struct {
	lead    string
	options []calc.Option
}

func (m mark) option() calc.Option { return calc.Option{Value: m.holds, Label: m.label} }

var (
	placeOptions = []calc.Option{banksMark.option(), datesMark.option(), itemsMark.option(), sharedMark.option()}
	notUsed      = calc.Option{Value: vocabulary.NoItem.Key(), Label: vocabulary.NoItem.Label()}
)

func anyItem(vocabulary.Item) bool { return true }

func itemOptions(test func(vocabulary.Item) bool) (options []calc.Option) {
	for _, item := range vocabulary.AllItems() {
		if test(item) {
			options = append(options, calc.Option{Value: item.Key(), Label: item.Label()})
		}
	}
	return options
}

func (v tableView) columnOffers() []offer {
	places := offer{"Has", append(slices.Clip(placeOptions), idsMark.option())}
	switch {
	case v.t.Labels.Column >= 0:
		return []offer{places, {"Is", []calc.Option{numbersMark.option(), notUsed}}}
	case IsOneItemAcross(v.t):
		isOwn := func(item vocabulary.Item) bool { return !item.IsCommon() }
		return []offer{places, {"Is", append(itemOptions(vocabulary.Item.IsCommon), notUsed)}, {"The whole table is", itemOptions(isOwn)}}
	}
	return []offer{places, {"Is", append(itemOptions(anyItem), notUsed)}}
}
