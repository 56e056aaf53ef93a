package panel

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/prices"
	"bankrisk/models/history"
)

// remarker collects the notes of one row after another. Most rows have the
// same few notes, so it makes each of those once, and lets such rows share their remarks.
type remarker struct {
	part   *study.Part
	notes  []calc.Note    // of the present row
	places map[string]int // in the part's Remarks, by the rows' cells
	usual  map[usualNote]calc.Note
}

// usualNote identifies a note that many rows have.
type usualNote struct {
	kind            noteKind
	reason, outputs string
	steps           history.Steps
	place           int // of a finding, among the bank's
}

type noteKind int

const (
	boundNote noteKind = iota
	omissionNote
	stepsNote
	inputRateNote
	findingNote
)

// newRemarker prepares a part for the remarks of its rows.
func newRemarker(part *study.Part, rows int) remarker {
	part.Notes = make([]string, rows)
	part.Errors = make([]string, rows)
	part.RemarkOf = make([]int, rows)
	return remarker{part: part, places: map[string]int{}, usual: map[usualNote]calc.Note{}}
}

func (r *remarker) add(note calc.Note) { r.notes = append(r.notes, note) }

func (r *remarker) addUsual(id usualNote, write func() calc.Note) {
	note, known := r.usual[id]
	if !known {
		note = write()
		r.usual[id] = note
	}
	r.add(note)
}

// noteBound says that an output is only an upper bound.
func (r *remarker) noteBound(key string) {
	r.addUsual(usualNote{kind: boundNote, outputs: key}, func() calc.Note {
		return calc.NewNote("Only an upper bound: %s.", calc.OutputName(key))
	})
}

// noteOmission says why some outputs have no value.
func (r *remarker) noteOmission(reason string, keys []string) {
	r.addUsual(usualNote{kind: omissionNote, reason: reason, outputs: strings.Join(keys, " ")}, func() calc.Note {
		names := make([]calc.Message, len(keys))
		for i, key := range keys {
			names[i] = calc.OutputName(key)
		}
		return calc.NewNote("No %s%s: %s.", calc.Either("", calc.Say("value for ")), calc.JoinMessages(names, ", "), reason)
	})
}

// noteSteps says which rule for steps in the accounts was chosen for the row.
func (r *remarker) noteSteps(steps history.Steps) {
	r.addUsual(usualNote{kind: stepsNote, steps: steps}, func() calc.Note {
		name := prices.StepsName(steps)
		return calc.NewNote("%s.", calc.Either("steps="+name, calc.Messagef("The rule for steps in the accounts is %s", calc.InputValue("steps", name))))
	})
}

// finish gives a row the notes that were added since the last row.
func (r *remarker) finish(row int) {
	var cell strings.Builder
	for i := range r.notes {
		if i > 0 {
			cell.WriteByte(' ')
		}
		cell.WriteString(r.notes[i].Line())
	}
	r.part.Notes[row] = cell.String()
	r.share(row, r.part.Notes[row], study.RowRemarks{Notes: r.notes})
	r.notes = r.notes[:0]
}

// The reasons for which a window has no values. Each follows a number of windows, or of banks.
const (
	inTwoCurrencies = "whose prices and accounts are in different currencies"
	tooFewRows      = "with too few observations for a fit"
	neverMoves      = "whose equity never moves"
)

// fail says why a row has no values: by one of those reasons, and in full.
func (r *remarker) fail(row int, reason string, why calc.Message) {
	r.part.Unfitted = calc.AddSkips(r.part.Unfitted, calc.Skip{Reason: reason, Count: 1})
	r.part.Errors[row] = why.String()
	r.share(row, r.part.Errors[row], study.RowRemarks{Error: why})
}

// share points a row to the remarks of the first row that has the same cell.
func (r *remarker) share(row int, cell string, remarks study.RowRemarks) {
	place, known := r.places[cell]
	if !known {
		place = len(r.part.Remarks)
		r.places[cell] = place
		remarks.Notes = slices.Clone(remarks.Notes)
		r.part.Remarks = append(r.part.Remarks, remarks)
	}
	r.part.RemarkOf[row] = place
}

// sentenceStart is the first word of a warning. A released cell has it in lower case, after "Warning: ".
func sentenceStart(word string) calc.Message {
	return calc.Either(word, calc.Say(strings.ToUpper(word[:1])+word[1:]))
}
