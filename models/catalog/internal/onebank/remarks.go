package onebank

import (
	"strings"
	"unicode/utf8"

	"bankrisk/internal/calc"
)

// Remark is something that was found in reading a bank's files. The input KeyRemarks holds them all,
// so that a link shows them to a reader who lacks the files.
type Remark struct {
	Key     string // the input that it is about, or ""; it no longer holds once the user has entered that
	Warning bool
	Text    string
}

const (
	maxRemarks = 3000 // characters

	betweenRemarks = "|"
	noteMark       = ":"
	warningMark    = "!"
)

// WriteRemarks returns the text of the input KeyRemarks, such as "cash:The file lacks CHBAL.|!Check the shares."
func WriteRemarks(remarks []Remark) string {
	const more = warningMark + "There are further remarks on the files. See the list of tables."
	var parts []string
	room := maxRemarks - len(more)
	for _, r := range remarks {
		mark := noteMark
		if r.Warning {
			mark = warningMark
		}
		part := r.Key + mark + strings.ReplaceAll(r.Text, betweenRemarks, "/")
		room -= utf8.RuneCountInString(part) + len(betweenRemarks)
		if room < 0 {
			parts = append(parts, more)
			break
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, betweenRemarks)
}

// RemarksInput declares the input KeyRemarks.
func RemarksInput() calc.Input {
	return calc.Input{
		Key: KeyRemarks, Label: "Remarks on the files", Help: "What was found in reading them.", Unset: "none",
		Kind: calc.Text, MaxLen: maxRemarks, Use: calc.ForRecord, When: calc.Never(),
	}
}

// NoteRemarks adds those remarks to a result that still hold.
func NoteRemarks(in calc.Values, out *calc.Result) {
	for _, r := range remarksOf(in) {
		out.Notes = append(out.Notes, calc.Note{Text: r.Text, Warning: r.Warning})
	}
}

func remarksOf(in calc.Values) (remarks []Remark) {
	for part := range strings.SplitSeq(in.Text(KeyRemarks), betweenRemarks) {
		at := strings.IndexAny(part, noteMark+warningMark)
		if at < 0 {
			continue
		}
		key, mark, text := part[:at], part[at:at+1], part[at+1:]
		isEntered := in.Calculator().Input(key) != nil && in.Has(key) && in.Origin(key) == calc.Entered
		if !isEntered {
			remarks = append(remarks, Remark{key, mark == warningMark, text})
		}
	}
	return remarks
}
