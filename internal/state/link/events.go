package link

import (
	"strings"
	"time"
	"unicode/utf8"

	"bankrisk/internal/calc"
)

// MaxEventName is the most characters that an event's name may have. A longer one would not fit along its line.
const MaxEventName = 50

// Events reads Marks, such as "2008-09-15 Lehman fails; 2009-03-09 Low point". It returns an upright
// line for each event, and the entries that it cannot read. An event without a name is labelled with its date.
func (v View) Events() (events []calc.Mark, unread []string) {
	for _, entry := range strings.Split(v.Marks, ";") {
		entry = strings.Join(strings.Fields(entry), " ")
		if entry == "" {
			continue
		}
		written, name, _ := strings.Cut(entry, " ")
		date, err := time.Parse(time.DateOnly, strings.TrimRight(written, ":,"))
		if err != nil || utf8.RuneCountInString(name) > MaxEventName {
			unread = append(unread, entry)
			continue
		}
		if name == "" {
			name = written
		}
		const secondsInDay = 86400
		events = append(events, calc.AtX(name, float64(date.Unix()/secondsInDay)))
	}
	return events, unread
}
