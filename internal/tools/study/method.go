package study

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/tools/thesis"
)

// Statement is a sentence of a study's method.
type Statement struct {
	Text    string
	Outputs []string    // for which it holds; none if it holds for all
	Works   []calc.Work // that it cites
}

// AppendixOf returns that of a table that has some outputs, without its tables.
func AppendixOf(data *Data, a *Account, outputs []string) *calc.Appendix {
	appendix := &calc.Appendix{}
	appendix.Method, appendix.Works = Method(data, a, outputs)
	for _, note := range data.warnings() {
		appendix.Warnings = append(appendix.Warnings, note.Text)
	}
	return appendix
}

// Method returns the paragraph on the sample, the method and the repairs of a table that has some outputs, and the works that it cites.
func Method(data *Data, a *Account, outputs []string) (paragraph string, works []calc.Work) {
	var sentences []string
	if data.IsExample {
		sentences = append(sentences, "The data is simulated.")
	}
	sentences = append(sentences, a.sampleSentences(data)...)
	for _, s := range data.Method {
		if s.Outputs == nil || slices.ContainsFunc(s.Outputs, func(key string) bool { return slices.Contains(outputs, key) }) {
			sentences, works = append(sentences, s.Text), append(works, s.Works...)
		}
	}
	sentences = append(sentences, a.repairSentences()...)
	if warnings := len(data.warnings()); warnings > 0 {
		sentences = append(sentences, "Reading and merging the tables gave "+thesis.Counted(warnings, "warning")+".")
	}
	return strings.Join(sentences, " "), works
}

// sampleSentences says which banks and dates have results, and what was left out and why.
func (a *Account) sampleSentences(data *Data) []string {
	const mostNames = 10
	sentences := []string{"No bank has a result."}
	if a.sampled > 0 {
		sentences[0] = fmt.Sprintf("The sample has %s and %s, from %s to %s.", thesis.Counted(a.sampled, "bank"), thesis.Counted(a.Rows-a.Failed, "result"),
			calendar.Format(a.first), calendar.Format(a.last))
	}
	if a.empty != nil {
		var reasons []string
		for _, reason := range a.emptyReasons() {
			var names []string
			for _, e := range a.empty {
				if e.reason == reason {
					names = append(names, e.label)
				}
			}
			reasons = append(reasons, fmt.Sprintf("%d %s (%s)", len(names), reason, calc.Quoted(names, mostNames)))
		}
		sentences = append(sentences, fmt.Sprintf("Of the %s with prices, we leave out %s.", thesis.Counted(a.sampled+len(a.empty), "bank"), calc.Enumerate(reasons, "and")))
	}
	if len(data.Unused) > 0 {
		sentences = append(sentences, "The files also have the accounts of "+thesis.Counted(len(data.Unused), "bank")+" without prices.")
	}
	if a.sampleLost != nil {
		sentences = append(sentences, "Of the sample's rows of prices, we leave out "+counted(a.sampleLost)+".")
	}
	if a.sampleUnfitted != nil {
		sentences = append(sentences, "Of the sample's windows, we leave out "+counted(a.sampleUnfitted)+".")
	}
	return sentences
}

// emptyReasons returns the different reasons for which banks have no result.
func (a *Account) emptyReasons() (reasons []string) {
	for _, e := range a.empty {
		if !slices.Contains(reasons, e.reason) {
			reasons = append(reasons, e.reason)
		}
	}
	return reasons
}

func counted(skips []calc.Skip) string {
	texts := make([]string, len(skips))
	for i, s := range skips {
		texts[i] = thesis.Fixed(float64(s.Count), 0) + " " + s.Reason
	}
	return calc.Enumerate(texts, "and")
}

// repairSentences says what the checks have found, and what was done about it.
func (a *Account) repairSentences() []string {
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
	sentences := []string{"Each bank's series was checked for splits, wrong units and repeated prices."}
	for _, part := range []struct {
		lead     string
		findings []finding.Finding
	}{{"Flaws that were repaired", repaired}, {"Findings that were left as they are, with a warning", open}, {"Findings in which we judged the data to be right", rejected}} {
		if part.findings != nil {
			sentences = append(sentences, fmt.Sprintf("%s: %d (%s).", part.lead, len(part.findings), byKind(part.findings)))
		}
	}
	if repaired != nil {
		sentences = append(sentences, "The repairs concern "+calc.Quoted(banksOf(repaired), 10)+".")
	}
	if len(sentences) == 1 {
		sentences = append(sentences, "No flaw was found.")
	}
	return sentences
}

// banksOf returns those of some findings, which are in the order of their banks.
func banksOf(findings []finding.Finding) (banks []string) {
	for _, f := range findings {
		banks = append(banks, f.Bank)
	}
	return slices.Compact(banks)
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
