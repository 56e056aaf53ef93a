package unpack

import (
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/records"
	"bankrisk/internal/data/stata"
	"bankrisk/internal/data/workbook"
)

// convert returns the chosen table of a file of one of cells.Formats that is no archive.
// A new format gets its case here, and in lister.addContent.
func convert(data []byte, choice string) (workbook.Sheet, error) {
	switch {
	case cells.IsStata(data):
		text, err := stata.Convert(data, stata.Names)
		return workbook.Sheet{Text: text}, err
	case cells.IsJSON(data):
		return chooseRecords(data, choice)
	}
	return workbook.Convert(data, choice)
}

// chooseRecords returns the chosen table of a JSON file, or else its first.
func chooseRecords(data []byte, choice string) (sheet workbook.Sheet, err error) {
	tables, err := records.Convert(data)
	if err != nil {
		return sheet, err
	}
	if len(tables) == 1 {
		return workbook.Sheet{Text: tables[0].Text}, nil
	}
	var names []string
	for _, table := range tables {
		names = append(names, table.Key)
	}
	chosen := 0
	if choice != "" {
		chosen, err = workbook.Choose(names, choice)
	}
	if err != nil {
		return sheet, err
	}
	return workbook.Sheet{Name: names[chosen], Names: names, Text: tables[chosen].Text}, nil
}
