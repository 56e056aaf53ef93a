package study

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
)

// FindingNotes lists all findings on the groups' series. A sentence that follows from a table stands once, with all of its groups.
func (a *Account) FindingNotes() (notes []calc.Note) {
	var general []finding.Finding
	banks := map[string][]string{} // by the sentence
	for _, f := range a.Findings {
		if !f.Kind.IsGeneral() {
			notes = append(notes, f.Advised())
			continue
		}
		text := f.Remark().Text
		if banks[text] == nil {
			general = append(general, f)
		}
		banks[text] = append(banks[text], f.Bank)
	}
	for _, f := range slices.Backward(general) {
		note, all := f.Advised(), banks[f.Remark().Text]
		if len(all) > 1 {
			note = calc.NewNote("%s: %s", calc.Quoted(all, len(all)), f.Remark().Message())
			note.Warning = f.Warns()
		}
		notes = slices.Insert(notes, 0, note)
	}
	return notes
}

// warnings returns those on how the tables were read and merged.
func (d *Data) warnings() []calc.Note {
	return slices.DeleteFunc(slices.Concat(d.Set.Notes(), d.Plan.Notes), func(note calc.Note) bool { return !note.Warning })
}
