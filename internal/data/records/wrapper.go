package records

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// maxTables limits the tables of one file, as a workbook's sheets are limited.
const maxTables = 1000

// nameKeys are the keys under which a wrapper says whom its records are about, in lower case and without separators.
var nameKeys = []string{"symbol", "ticker", "name", "companyname", "entityname", "bank", "bankname", "isin"}

// fromWrapper returns a table for each member that is an array of records, or an object keyed by dates.
func fromWrapper(members []member) ([]Table, error) {
	var names, contents []member
	for _, m := range members {
		switch {
		case m.value.firstItem().isObject(), isDated(m.value):
			contents = append(contents, m)
		case m.value.isString() && isNameKey(m.key) && len(names) < len(nameKeys):
			names = append(names, m)
		}
	}
	if len(contents) == 0 {
		return nil, errShape
	}
	if len(contents) > maxTables {
		return nil, calc.Refuse(calc.KeyFile, "has more than the limit of 1,000 lists of records")
	}
	var tables []Table
	used := 0
	for _, content := range contents {
		text, err := wrappedText(content, names, used)
		if err != nil {
			return nil, err
		}
		tables = append(tables, Table{content.key, text})
		used += len(text)
	}
	if len(tables) == 1 {
		tables[0].Key = ""
	}
	return tables, nil
}

func wrappedText(content member, names []member, used int) (text []byte, err error) {
	t := newTable("JSON records "+calc.Quote(content.key), used)
	if content.value.isArray() {
		err = t.addRecords(content.value.items(), names)
	} else {
		err = t.addKeyed(content.value, names)
	}
	if err != nil {
		return nil, err
	}
	return t.text()
}

var separators = strings.NewReplacer("_", "", " ", "", "-", "")

func isNameKey(key string) bool {
	return slices.Contains(nameKeys, separators.Replace(strings.ToLower(key)))
}
