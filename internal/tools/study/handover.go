package study

import (
	"slices"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
)

// ScoresCSV returns the table as a backtest takes it: without its notes, and with the banks' other ids, by which failures can find them.
func (r *Results) ScoresCSV(banks []dataset.Bank) []byte {
	header := []string{r.Group, "date"}
	var idColumns [][]string
	for _, kind := range slices.Concat(layout.StrongKinds, []string{"ticker", "name"}) {
		if ids := idsOfKind(banks, kind); ids != nil {
			header, idColumns = append(header, kind), append(idColumns, ids)
		}
	}
	text := csvout.AppendRow(nil, append(header, r.Outputs...))
	var line []string
	for group, part := range r.Parts {
		for row, day := range part.Days {
			line = append(line[:0], r.Names[group], calendar.Format(day))
			for _, ids := range idColumns {
				line = append(line, ids[group])
			}
			text = csvout.AppendRow(text, r.appendValues(line, group, row, 0, len(r.Outputs)))
		}
	}
	return text
}

// idsOfKind returns each bank's last id of a kind. It is nil if no bank has one, or if two share a strong one, which would make them one bank.
func idsOfKind(banks []dataset.Bank, kind string) []string {
	ids, taken := make([]string, len(banks)), map[string]bool{}
	for i := range banks {
		for _, id := range banks[i].IDs() {
			if id.Kind == kind {
				ids[i] = id.Value
			}
		}
		if ids[i] == "" {
			continue
		}
		firm := dataset.Folded("", observe.FirmOf(kind, ids[i]))
		if taken[firm] && slices.Contains(layout.StrongKinds, kind) {
			return nil
		}
		taken[firm] = true
	}
	if len(taken) == 0 {
		return nil
	}
	return ids
}
