package catalog

import (
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/table"
)

// datePeriod returns the first and last day, since 1970-01-01, of the day, month or year that an input names.
func datePeriod(in calc.Values, key string) (first, last float64, err error) {
	text := in.Text(key)
	for layout, months := range map[string]int{"2006": 12, "2006-01": 1} {
		if start, err := time.Parse(layout, text); err == nil {
			const day = 24 * 60 * 60
			return float64(start.Unix() / day), float64(start.AddDate(0, months, -1).Unix() / day), nil
		}
	}
	if date, ok := table.ParseDate(text); ok {
		return date, date, nil
	}
	return 0, 0, calc.Refuse(key, "must be a date written year first, such as 2023-03-08, 2023-03 or 2023")
}
