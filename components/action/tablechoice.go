package action

import (
	"strconv"
	"strings"
)

// TableChoice is one thing that the user says of one of a study's tables.
type TableChoice struct {
	Table    int
	Setting  Setting
	Position int // of a column or a row, from 1; or the item of SetUnit and SetTrusted
	Value    string
}

// Setting is what a TableChoice is about.
type Setting string

// The settings. An empty value leaves one to the guess.
const (
	SetColumn    Setting = "column" // to the key of an item, or to what else it holds
	SetRow       Setting = "row"    // likewise
	SetItem      Setting = "item"   // of the whole table
	SetBank      Setting = "bank"   // to one of the table's names
	SetBankText  Setting = "bank-text"
	SetDate      Setting = "date" // to one of the table's names, or to NoDates
	SetDateText  Setting = "date-text"
	SetUnit      Setting = "unit"
	SetTrusted   Setting = "trusted" // the numbers are the item, although they do not look like it
	SetDateOrder Setting = "date-order"
	SetDecimal   Setting = "decimal"
	SetEncoding  Setting = "encoding"
	SetKeepTimes Setting = "keep-times"
	SetLeftOut   Setting = "left-out"
	SetSeries    Setting = "series"
	SetPreferred Setting = "preferred" // the table counts where others disagree
)

// What a column or a row holds, if it is no item.
const (
	HoldsBanks         = "banks"
	HoldsDates         = "dates"
	HoldsItems         = "items"
	HoldsBanksAndItems = "banks-and-items"
	HoldsIDs           = "ids"
	HoldsNumbers       = "numbers" // of the items that the rows name
)

// The values of SetBank and SetDate.
const (
	SheetName  = "sheet"
	FileName   = "file"
	FolderName = "folder"
	NoDates    = "none"
)

var tableChoice = codec[TableChoice]{
	format: func(c TableChoice) string {
		return strings.Join([]string{strconv.Itoa(c.Table), string(c.Setting), strconv.Itoa(c.Position), c.Value}, ":")
	},
	parse: func(s string) (TableChoice, bool) {
		parts := strings.SplitN(s, ":", 4)
		if len(parts) < 4 {
			return TableChoice{}, false
		}
		table, isTable := parseIndex(parts[0])
		position, isPosition := parseIndex(parts[2])
		return TableChoice{table, Setting(parts[1]), position, parts[3]}, isTable && isPosition
	},
}
