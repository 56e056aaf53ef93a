package recipe

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/charset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// source is a layout.Source as JSON.
type source struct {
	File   string `json:"file,omitempty"`
	Member string `json:"member,omitempty"`
	Sheet  string `json:"sheet,omitempty"`

	LeftOut  bool   `json:"left_out,omitempty"`
	Role     string `json:"role,omitempty"`
	Priority int    `json:"priority,omitempty"`

	Bank json.RawMessage `json:"bank,omitempty"`
	Date json.RawMessage `json:"date,omitempty"`
	Item json.RawMessage `json:"item,omitempty"`

	Items   *map[string]string `json:"items,omitempty"`
	Labels  map[string]string  `json:"labels,omitempty"`
	Columns map[string]string  `json:"columns,omitempty"`
	Series  string             `json:"series,omitempty"`

	Units     map[string]string `json:"units,omitempty"`
	DateOrder string            `json:"date_order,omitempty"`
	Decimal   string            `json:"decimal,omitempty"`
	Encoding  string            `json:"encoding,omitempty"`
	KeepTimes bool              `json:"keep_times,omitempty"`
	Headings  string            `json:"headings,omitempty"`
}

// place is a layout.Place that is no name, as JSON.
type place struct {
	Column int    `json:"column,omitempty"`
	Row    int    `json:"row,omitempty"`
	Is     string `json:"is,omitempty"`
}

var (
	roleNames  = []string{layout.AnyRole: "", layout.AccountsRole: "accounts", layout.RatesRole: "rates", layout.EventsRole: "events", layout.SpreadsRole: "spreads"}
	placeNames = []string{layout.NoName: "", layout.SheetName: "sheet", layout.FileName: "file", layout.FolderName: "folder"}
)

// bankUse stands among the columns for one of ids.
const bankUse = "bank"

func storedOf(s layout.Source) source {
	stored := source{
		File: s.File, Member: s.Member, Sheet: s.Sheet, LeftOut: s.LeftOut, Role: roleNames[s.Role], Priority: s.Priority,
		Bank: storedPlace(s.Bank), Date: storedPlace(s.Date), Item: storedPlace(s.Item), Series: s.Series,
		DateOrder: s.DateOrder, Decimal: s.Decimal, Encoding: s.Encoding, KeepTimes: s.KeepTimes, Headings: s.Headings,
		Labels: map[string]string{}, Columns: map[string]string{}, Units: map[string]string{},
	}
	if s.Items != nil {
		stored.Items = &map[string]string{}
	}
	for label, item := range s.Items {
		(*stored.Items)[label] = item.Key()
	}
	for label, item := range s.Labels {
		stored.Labels[label] = item.Key()
	}
	for position, use := range s.Columns {
		stored.Columns[strconv.Itoa(position)] = use.Item.Key()
		if use.ID {
			stored.Columns[strconv.Itoa(position)] = bankUse
		}
	}
	for item, unit := range s.Units {
		stored.Units[item.Key()] = unit
	}
	return stored
}

func storedPlace(p layout.Place) json.RawMessage {
	switch {
	case !p.Known():
		return nil
	case p.Name != layout.NoName:
		return json.RawMessage(encode(placeNames[p.Name]))
	}
	return json.RawMessage(encode(place{p.Column, p.Row, p.Is}))
}

// reading turns a source into a typed one, and keeps the first thing that is wrong with it.
type reading struct{ err error }

func (r *reading) refuse(field, value, allowed string) {
	if r.err == nil {
		r.err = wrongValue(field, value, allowed)
	}
}

func (s source) typed() (layout.Source, error) {
	var r reading
	typed := layout.Source{
		File: strings.ReplaceAll(s.File, `\`, "/"), Member: s.Member, Sheet: s.Sheet, LeftOut: s.LeftOut, Priority: s.Priority,
		Bank: r.place("bank", s.Bank), Date: r.place("date", s.Date), Item: r.place("item", s.Item), Series: s.Series,
		DateOrder: r.option(calc.KeyDateOrder, s.DateOrder, calc.DateOrders), Decimal: r.option(calc.KeyDecimal, s.Decimal, calc.DecimalMarks),
		Encoding: r.encoding(s.Encoding), KeepTimes: s.KeepTimes, Headings: s.Headings,
	}
	if role := slices.Index(roleNames, s.Role); role >= 0 {
		typed.Role = layout.Role(role)
	} else {
		r.refuse("role", s.Role, "accounts or rates, or for a backtest events or spreads")
	}
	if typed.Item.Is != "" && r.item("item", typed.Item.Is) == vocabulary.NoItem {
		r.refuse("item", typed.Item.Is, "one of "+strings.Join(vocabulary.ItemKeys(), ", "))
	}
	if s.Items != nil {
		typed.Items = map[string]vocabulary.Item{}
		for _, label := range slices.Sorted(maps.Keys(*s.Items)) {
			typed.Items[label] = r.item("the label "+calc.Quote(label), (*s.Items)[label])
		}
	}
	for label, key := range s.Labels {
		typed.SetLabel(label, r.item("the label "+calc.Quote(label), key))
	}
	r.columns(s.Columns, &typed)
	for _, key := range slices.Sorted(maps.Keys(s.Units)) {
		item, unit := r.item("a key of units", key), s.Units[key]
		if problem := layout.CheckUnit(item, unit); problem != "" && r.err == nil {
			r.err = fmt.Errorf("gives %s the unit %s, but %s", key, shown(unit), problem)
		}
		typed.SetUnit(item, unit)
	}
	return typed, r.err
}

func (r *reading) columns(columns map[string]string, into *layout.Source) {
	for _, key := range slices.Sorted(maps.Keys(columns)) {
		use := columns[key]
		position, err := strconv.Atoi(key)
		switch {
		case err != nil || position < 1:
			r.refuse("a key of columns", key, "a column's position, from 1")
		case use == bankUse:
			into.SetColumn(position, layout.Use{ID: true})
		default:
			item, known := vocabulary.ItemOf(use)
			if !known {
				r.refuse("column "+key, use, "one of "+bankUse+", none, "+strings.Join(vocabulary.ItemKeys(), ", "))
			}
			into.SetColumn(position, layout.Use{Item: item})
		}
	}
}

func (r *reading) item(field, key string) vocabulary.Item {
	item, known := vocabulary.ItemOf(key)
	if !known {
		r.refuse(field, key, "one of "+strings.Join(vocabulary.ItemKeys(), ", "))
	}
	return item
}

func (r *reading) option(field, value string, options []calc.Option) string {
	var allowed []string
	for _, o := range options {
		allowed = append(allowed, o.Value)
	}
	if value != "" && !slices.Contains(allowed, value) {
		r.refuse(field, value, "one of "+strings.Join(allowed, ", "))
	}
	return strings.TrimPrefix(value, "auto")
}

func (r *reading) encoding(label string) string {
	if label == "" || label == "auto" {
		return ""
	}
	if _, name := charset.Decode(label, nil); name == "" {
		r.refuse(calc.KeyEncoding, label, "a name that browsers know, such as utf-8, gbk or windows-1250")
	}
	return label
}

func (r *reading) place(field string, text json.RawMessage) layout.Place {
	if text == nil || string(text) == "null" {
		return layout.Place{}
	}
	var name string
	var p place
	if json.Unmarshal(text, &name) == nil && slices.Index(placeNames, name) > 0 {
		return layout.Place{Name: layout.Name(slices.Index(placeNames, name))}
	}
	err := decode(text, &p)
	hasOneField := p != place{} && (p == place{Column: p.Column} || p == place{Row: p.Row} || p == place{Is: p.Is})
	if err != nil || !hasOneField || min(p.Column, p.Row) < 0 {
		r.refuse(field, string(text), `{"column": 1}, {"row": 1}, {"is": "…"}, "sheet", "file" or "folder"; rows and columns count from 1`)
	}
	return layout.Place{Column: p.Column, Row: p.Row, Is: p.Is}
}
