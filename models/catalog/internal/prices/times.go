package prices

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/series"
	"bankrisk/internal/number"
	"bankrisk/models/history"
)

// Window is some rows with their times.
type Window struct {
	history.Books // with the rule Keep; TotalAssets may start with NaN
	data          *Data
	start         int
	byInput       bool            // the file's rates do not cover it
	timing        calendar.Timing // of dated rows
}

// Window returns the rows from start up to but not including end. The time between dated rows is found from these alone.
func (d *Data) Window(start, end int) Window {
	w := Window{Books: d.Books.Slice(start, end), data: d, start: start, timing: calendar.Timing{PerYear: d.perYear}}
	w.Rows = slices.Clone(w.Rows)
	// A window never mixes the file's rates with the input, since the fit would read the jump as a return.
	w.byInput = slices.Contains(d.lacksRate[start:end], true)
	if w.byInput {
		for i := range w.Rows {
			w.Rows[i].Rate = d.inputRate
		}
	}
	if d.Dated() {
		clock := calendar.Clock{Dates: d.calendar, PerYear: d.perYear}
		w.timing = clock.Time(d.days[start:end])
	}
	for i := range w.Rows {
		switch d.Table.Clock {
		case layout.Times:
			w.Rows[i].Time = d.Stamps[start+i]
		case layout.Rows:
			w.Rows[i].Time = float64(i) / d.perYear
		default:
			w.Rows[i].Time = w.timing.Times[i]
		}
	}
	return w
}

// Spacing completes a sentence on the window's dates.
func (w Window) Spacing() string {
	switch {
	case w.data.Table.Clock == layout.Times:
		return ""
	case w.data.Dated() && !w.timing.Regular:
		return ". They are not evenly spaced, so each lasts its days from Monday to Friday, at 261 a year"
	}
	return ", at " + calc.Plain.Brief(w.timing.PerYear) + " rows a year"
}

// Notes says what is doubtful about the window's rates and times, and how a gap is counted.
func (w Window) Notes() []calc.Note {
	if !w.byInput {
		return w.timeNotes()
	}
	return append(w.timeNotes(), calc.NewWarning("The file's rates do not cover the rows of the fit, so %s serves for all of them.", calc.InputName("rate")))
}

func (w Window) timeNotes() (notes []calc.Note) {
	d, stamps := w.data, w.data.Stamps[w.start:w.start+len(w.Rows)]
	gaps := series.Gaps(stamps)
	switch d.Table.Clock {
	case layout.Times:
		if usual := series.Median(gaps); usual >= 1 {
			return []calc.Note{calc.NewWarning("The file's times are read as years, so its rows are %s apart. If they count days, divide them by 252.", calc.Years.Brief(usual))}
		}
		return nil
	case layout.Rows:
		return []calc.Note{calc.NewWarning("The file has no dates, so its rows are read in their order, the oldest first. If the newest is first, the results are for the wrong end.")}
	default:
	}
	const (
		mismatch = 1.5 // the ratio of two frequencies from which they disagree

		// A gap gets a note if it is longer than both of these.
		longGapDays     = 11
		longGapMultiple = 2.5 // of the median gap
	)
	days := d.days[w.start : w.start+len(w.Rows)]
	shown, given := calendar.Frequency(days), d.perYear
	if given > mismatch*shown || given > 0 && shown > mismatch*given {
		notes = append(notes, calc.NewWarning("The dates show about %s rows a year, not %s.", calc.Plain.Brief(shown), calc.Plain.Brief(given)))
	}
	if d.perYear == 0 && !d.isExample {
		notes = append(notes, HolidayNotes(days)...)
	}
	if i := slices.Index(gaps, slices.Max(gaps)); gaps[i] > max(longGapDays, longGapMultiple*series.Median(gaps)) {
		notes = append(notes, calc.NewNote("No row lies between %s and %s. The return across that gap lasts %s.",
			d.When(w.start+i), d.When(w.start+i+1), calc.Years.Brief(number.Round(w.Rows[i+1].Time-w.Rows[i].Time, 2))))
	}
	return notes
}

// HolidayNotes points to the input periods_per_year if some rising days have no holidays.
func HolidayNotes(days []int) []calc.Note {
	if !calendar.FillsHolidays(days) {
		return nil
	}
	return []calc.Note{calc.NewNote("Every day from Monday to Friday has a price, as where Datastream fills the holidays. That makes 261 rows a year, not 252: "+
		"to count them so, set %s to 261.", calc.InputName("periods_per_year"))}
}
