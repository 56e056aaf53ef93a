package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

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

// Method returns the paragraph that states the method, with a count of what the checks have found.
func Method(data *Data, a *Account) string {
	var repaired, open, rejected []finding.Finding
	for _, f := range a.Findings {
		switch {
		case f.Kind == finding.IdleAnswer:
		case f.Repair == finding.Made:
			repaired = append(repaired, f)
		case f.Answer == finding.Rejected:
			rejected = append(rejected, f)
		default:
			open = append(open, f)
		}
	}
	sentences := []string{data.Method, "Each bank's series was checked for splits, wrong units and repeated prices."}
	for _, part := range []struct {
		lead     string
		findings []finding.Finding
	}{{"Flaws that were repaired", repaired}, {"Findings that were left as they are, with a warning", open}, {"Findings in which we judged the data to be right", rejected}} {
		if part.findings != nil {
			sentences = append(sentences, fmt.Sprintf("%s: %d (%s).", part.lead, len(part.findings), byKind(part.findings)))
		}
	}
	if len(repaired)+len(open)+len(rejected) == 0 {
		sentences = append(sentences, "The checks found nothing.")
	}
	if warnings := len(data.warnings()); warnings > 0 {
		sentences = append(sentences, fmt.Sprintf("Warnings on how the tables were read and merged: %d.", warnings))
	}
	return strings.Join(sentences, " ")
}

// byKind counts some findings under their titles, the most frequent first.
func byKind(findings []finding.Finding) string {
	counts := map[string]int{}
	for _, f := range findings {
		counts[f.Kind.Title()]++
	}
	titles := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) })
	for i, title := range titles {
		titles[i] = fmt.Sprintf("%s%s: %d", strings.ToLower(title[:1]), title[1:], counts[title])
	}
	return strings.Join(titles, "; ")
}

// warnings returns those on how the tables were read and merged.
func (d *Data) warnings() []calc.Note {
	return slices.DeleteFunc(slices.Concat(d.Set.Notes(), d.Plan.Notes), func(note calc.Note) bool { return !note.Warning })
}
