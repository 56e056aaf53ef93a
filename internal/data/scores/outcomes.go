package scores

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// A list may hold other events than failures. These words find the columns that say so.
var (
	failureWords = []string{"fail", "default", "bankrupt", "distress", "insolven"}                                                         // within a heading
	kindHeadings = []string{"status", "outcome", "event", "eventtype", "type", "reason", "restype"}                                        // in the form of vocabulary.Normal
	otherEvents  = []string{"merger", "merged", "acquired", "acquisition", "takeover", "active", "alive", "survived", "assistance", "m&a"} // whole cells
)

// anyCell reports whether a column has a cell that passes a test, on a row with a date.
func (r *failureReader) anyCell(column int, test func(cell string) bool) bool {
	for row, day := range r.dates.Values {
		if cell := r.Cell(row, column); cell != "" && !math.IsNaN(day) && test(cell) {
			return true
		}
	}
	return false
}

func (r *failureReader) speaksOfFailure(column int) bool {
	heading := strings.ToLower(r.Header[column])
	return slices.ContainsFunc(failureWords, func(word string) bool { return strings.Contains(heading, word) })
}

// isFlag reports whether a column says yes or no to a failure. Under any other heading, such as "type", an N or an F is a code.
func (r *failureReader) isFlag(column int) bool {
	if !r.speaksOfFailure(column) {
		return false
	}
	hasOtherCell := r.anyCell(column, func(cell string) bool { return vocabulary.Switch("failed", cell) == "" })
	return !hasOtherCell && r.anyCell(column, func(cell string) bool { return vocabulary.Switch("failed", cell) == "true" })
}

// namesKinds reports whether a column may name the kind of each row's event, by its heading or by its cells.
func (r *failureReader) namesKinds(column int) bool {
	return slices.Contains(kindHeadings, vocabulary.Normal(r.Header[column])) || r.anyCell(column, func(cell string) bool {
		isNo := r.speaksOfFailure(column) && vocabulary.Switch("failed", cell) == "false"
		return isNo || slices.Contains(otherEvents, strings.ToLower(cell))
	})
}

func (r *failureReader) saysNo(row int) bool {
	return slices.ContainsFunc(r.flags, func(column int) bool { return vocabulary.Switch("failed", r.Cell(row, column)) == "false" })
}

func (r *failureReader) isAssisted(row int) bool {
	return slices.ContainsFunc(r.kinds, func(column int) bool { return strings.EqualFold(r.Cell(row, column), "assistance") })
}

// warnOfKinds warns of a column that names several kinds of event, such as failures and mergers.
func (r *failureReader) warnOfKinds(column int) {
	const most = 5
	var kinds []string
	for row := 0; row < r.Len() && len(kinds) <= most; row++ {
		cell := r.Cell(row, column)
		isLeftOut := math.IsNaN(r.dates.Values[row]) || r.saysNo(row) || r.isAssisted(row)
		if !isLeftOut && cell != "" && !slices.Contains(kinds, cell) {
			kinds = append(kinds, cell)
		}
	}
	isOtherEvent := len(kinds) == 1 && slices.Contains(otherEvents, strings.ToLower(kinds[0]))
	if len(kinds) > 1 || isOtherEvent {
		r.list.Notes = append(r.list.Notes, calc.NewWarning("Every row with a date counts as a failure, whatever its column %s says: %s. Delete the rows that are not failures.",
			calc.Quote(r.Header[column]), calc.Quoted(kinds, most)))
	}
}
