package studyview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/study"
)

// NameValues are the values with which a TableChoice takes one of a table's names.
var NameValues = []string{layout.SheetName: action.SheetName, layout.FileName: action.FileName, layout.FolderName: action.FolderName}

// menus offers the choices that are about the table as a whole.
func (v tableView) menus() g.Node {
	t, more := v.t, v.id("more")
	if len(t.Preview.Rows) == 0 {
		return h.Div(h.Class("controls"), v.encodingMenu(), v.buttons())
	}
	return h.Div(h.ID(v.id("menus")),
		h.Div(h.Class("controls"), g.If(t.Item.Row == 0 && t.Item.Column == 0 && t.Link == nil, v.itemMenu()),
			g.If(t.Bank.Row == 0 && t.Bank.Column == 0 && !t.IsCommon && !t.LeftOut(), v.bankMenu()), v.unitMenus(),
			g.If(v.said.KeepTimes || t.Found(finding.Midnights), widget.Checkbox("Keep the dates as written", v.sets(action.SetKeepTimes, 0), v.said.KeepTimes))),
		h.Div(h.Class("answers"), widget.Button("More choices", action.ShowData.With(more), h.Class("link"), h.Aria("expanded", strconv.FormatBool(v.Open[more]))), v.buttons()),
		g.Iff(v.Open[more], v.rareMenus))
}

// rareMenus returns those that the table's layout does not call for.
func (v tableView) rareMenus() g.Node {
	t := v.t
	text := func(label string, setting action.Setting, value string) g.Node {
		return widget.Labelled(label, widget.TextField(v.sets(setting, 0), value))
	}
	date := v.said.Date.Is
	if v.said.Date == layout.NoDates {
		date = ""
	}
	return h.Div(h.ID(v.id("rare")),
		h.Div(h.Class("controls"), g.If(t.Item.Row > 0 || t.Item.Column > 0 || t.Link != nil, v.itemMenu()),
			g.If(t.Bank.Row > 0 || t.Bank.Column > 0 || t.IsCommon || t.LeftOut(), v.bankMenu()), text("One bank, called", action.SetBankText, v.said.Bank.Is),
			v.dateMenu(), text("One date, such as 2024-12-31", action.SetDateText, date)),
		h.Div(h.Class("controls"),
			widget.Chooser("Order of dates", v.sets(action.SetDateOrder, 0), calc.DateOrders, cmp.Or(v.said.DateOrder, "auto")),
			widget.Chooser("Decimal mark", v.sets(action.SetDecimal, 0), calc.DecimalMarks, cmp.Or(v.said.Decimal, "auto")), v.encodingMenu()),
		widget.Hint(widget.Sentence(t.Format)))
}

func (v tableView) sets(setting action.Setting, position int) action.Source {
	return action.CorrectTo.With(v.choice(setting, position, ""))
}

// menu offers some values after that which leaves a setting to the guess. A choice that is none of them is shown, and cannot be made here.
func (v tableView) menu(label string, source action.Source, guessed string, options []calc.Option, chosen calc.Option) g.Node {
	isOffered := chosen.Value == "" || slices.ContainsFunc(options, func(o calc.Option) bool { return o.Value == chosen.Value })
	return widget.Labelled(label, h.Select(widget.Sends(source),
		g.If(!isOffered, h.Option(h.Value(chosen.Value), h.Disabled(), h.Selected(), g.Text(cmp.Or(chosen.Label, chosen.Value)))),
		widget.Options(slices.Concat([]calc.Option{{Label: guessed}}, options), chosen.Value)))
}

// placeMenu is menu for the table's banks, dates or items. Found says where they were found.
func (v tableView) placeMenu(label string, setting action.Setting, said layout.Place, found string, options []calc.Option) g.Node {
	guessed, chosen := "As the table shows", calc.Option{Value: "other"}
	switch {
	case !said.Known():
		guessed, chosen = cmp.Or(found, guessed), calc.Option{}
	case said.Name != layout.NoName:
		chosen = calc.Option{Value: NameValues[said.Name], Label: "As " + study.PlaceName(v.t, said) + " says"}
	case said.Is != "" && (setting == action.SetItem || said == layout.NoDates):
		chosen.Value = said.Is
	case said.Is != "":
		chosen.Label = calc.Quote(said.Is)
	default:
		chosen.Label = inGrid(said)
	}
	return v.menu(label, v.sets(setting, 0), guessed, options, chosen)
}

// inGrid names a place that is a column or a row, and returns "" for any other.
func inGrid(place layout.Place) string {
	switch {
	case place.Column > 0:
		return "As in column " + strconv.Itoa(place.Column)
	case place.Row > 0:
		return "As in row " + strconv.Itoa(place.Row)
	}
	return ""
}

func (v tableView) itemMenu() g.Node {
	found := inGrid(v.t.Item)
	if items := study.ItemsOf(v.t); found == "" && len(items) > 0 {
		found = items[0].Item.Label() + " (as found)"
	} else if v.t.LeftOut() {
		found = "Choose…"
	}
	return v.placeMenu("The whole table is", action.SetItem, v.said.Item, found, itemOptions(anyItem))
}

func (v tableView) bankMenu() g.Node {
	found := inGrid(v.t.Bank)
	if found == "" && len(v.t.Banks) == 1 {
		found = calc.Quote(v.t.Banks[0].Name) + " (as found)"
	}
	return v.placeMenu("The bank is", action.SetBank, v.said.Bank, found, v.nameOptions())
}

func (v tableView) dateMenu() g.Node {
	options := append(v.nameOptions(), calc.Option{Value: action.NoDates, Label: "None: the values apply to all dates"})
	return v.placeMenu("The date is", action.SetDate, v.said.Date, inGrid(v.t.Date), options)
}

// nameOptions offers the names that the table has.
func (v tableView) nameOptions() (options []calc.Option) {
	for _, kind := range []layout.Name{layout.SheetName, layout.FileName, layout.FolderName} {
		if name := v.t.NameOf(kind); name != "" {
			options = append(options, calc.Option{Value: NameValues[kind], Label: fmt.Sprintf("The %s's name: %s", NameValues[kind], calc.Quote(name))})
		}
	}
	return options
}

func (v tableView) encodingMenu() g.Node {
	return v.menu("Encoding", v.sets(action.SetEncoding, 0), calc.Encodings[0].Label, calc.Encodings[1:], calc.Option{Value: v.said.Encoding})
}

// unitMenus shows the unit of each item that has one, and offers the others.
func (v tableView) unitMenus() (menus g.Group) {
	found := map[vocabulary.Item][]string{}
	for _, read := range study.ItemsOf(v.t) {
		text := "not stated"
		name := unitName(read.Item, read.Unit)
		switch {
		case read.Unit.By == layout.ByCells:
			text = name
		case name != "":
			text = strings.TrimPrefix(name, "in ") + ", by " + read.Unit.Who()
		case read.Hundredths != "":
			text = read.Hundredths + ", as the table says"
		}
		found[read.Item] = append(found[read.Item], text)
	}
	for _, item := range vocabulary.AllItems() {
		chosen, guessed := v.said.Units[item], strings.Join(found[item], "; ")
		if chosen != "" {
			guessed = "as the table says"
		}
		if chosen != "" || guessed != "" && layout.UnitsOf(item) != nil {
			menus = append(menus, v.menu(item.Label()+": unit", v.sets(action.SetUnit, int(item)), guessed, layout.UnitsOf(item), calc.Option{Value: chosen}))
		}
	}
	return menus
}

func (v tableView) buttons() g.Node {
	link := func(label string, does action.Button) g.Node { return widget.Button(label, does, h.Class("link")) }
	use := link("Leave this table out", action.Correct.With(v.choice(action.SetLeftOut, 0, "true")))
	if v.said.LeftOut || v.t.Found(finding.HiddenSheet) {
		use = link("Use this table", action.Correct.With(v.choice(action.SetLeftOut, 0, "false")))
	}
	others := v.Reading.alike[layout.WithoutDates(v.t.Headings)] - 1
	apply := fmt.Sprintf("Apply to the %d other tables with the same headings", others)
	if others == 1 {
		apply = "Apply to the other table with the same headings"
	}
	return g.Group{
		use, g.If(!v.said.IsEmpty() || v.t.Found(finding.ChoicesDropped), link("Undo my choices", action.UndoChoices.With(v.place))),
		g.If(!v.said.IsEmpty() && others > 0, link(apply, action.ApplyToLike.With(v.place))),
		g.If(len(v.Loaded.Files) > mostListed, link("Remove the file", action.RemoveStudyFile.With(v.t.File))),
	}
}
