package homework

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/steps"
)

// fragment is a part of the lecturer's text: words, or the key of an input whose value stands there.
type fragment struct {
	text  string
	isKey bool
}

// printable replaces the control characters that XML cannot hold, and keeps the ends of lines.
func printable(text string) string {
	return strings.Map(func(character rune) rune {
		if character != '\n' && (unicode.IsControl(character) || character == '\ufffe' || character == '\uffff') {
			return ' '
		}
		return character
	}, strings.ReplaceAll(strings.ToValidUTF8(text, "\ufffd"), "\r\n", "\n"))
}

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && !strings.ContainsFunc(text, func(c rune) bool { return !isInName(c) })
}

func isInName(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }

// readStory splits the text at each {key}. Braces around anything but a name are text, and {{name}} stands for {name}.
func (s *Setup) readStory() error {
	question := calc.Say("the question")
	if utf8.RuneCountInString(s.Text) > LongestQuestion {
		return refuse("text", s.Text, question, "must have at most %s characters", number.Grouped(LongestQuestion))
	}
	for rest := strings.TrimSpace(printable(s.Text)); rest != ""; {
		before, after, opens := strings.Cut(rest, "{")
		inside, following, closes := strings.Cut(after, "}")
		s.story = append(s.story, fragment{text: before})
		switch key := strings.TrimSpace(inside); {
		case !opens:
			rest = ""
		case closes && strings.HasPrefix(inside, "{") && isName(inside[1:]) && strings.HasPrefix(following, "}"):
			s.story, rest = append(s.story, fragment{text: inside + "}"}), following[1:]
		case closes && isName(key):
			if err := s.checkKey(key); err != nil {
				return err
			}
			s.story = append(s.story, fragment{key, true})
			rest = withoutUnit(following, s.Base.Calculator().InputOf(key).Unit)
		case isUnclosed(after, s.Base):
			return refuse("text", "", question, "has a brace that is not closed, before %s", calc.Quote(after))
		default:
			s.story = append(s.story, fragment{text: "{"})
			rest = after
		}
	}
	return nil
}

// isUnclosed reports whether what follows a brace starts with an input's key, after which the brace does not close.
func isUnclosed(text string, in calc.Values) bool {
	rest := strings.TrimLeftFunc(text, isInName)
	return slices.Contains(names(in), text[:len(text)-len(rest)]) && !strings.HasPrefix(rest, "}")
}

// withoutUnit takes a unit off the start of a text, since the value before it comes with its own: "{vol}%" gives "20 %".
func withoutUnit(text string, unit calc.Unit) string {
	spellings := map[calc.Unit][]string{calc.Percent: {"%", "per cent", "percent"}, calc.BP: {"bps", "bp", "basis points"}, calc.Years: {"years", "year"}}
	for _, spelling := range spellings[unit] {
		rest, found := strings.CutPrefix(strings.TrimLeft(text, " \u00a0"), spelling)
		if next, _ := utf8.DecodeRuneInString(rest); found && !unicode.IsLetter(next) {
			return rest
		}
	}
	return text
}

// names returns the keys that a question's text may have in braces.
func names(in calc.Values) []string {
	var keys []string
	for _, input := range in.Calculator().Inputs {
		if input.Use == calc.ForModel && input.Kind != calc.File {
			keys = append(keys, input.Key)
		}
	}
	for _, v := range in.Variables() {
		if !slices.Contains(keys, v.Key) {
			keys = append(keys, v.Key)
		}
	}
	return keys
}

func (s *Setup) checkKey(key string) error {
	question, first := calc.Say("the question"), s.Inputs(make(Draw, len(s.Ranges)))
	switch known := names(first); {
	case !slices.Contains(known, key):
		return refuse("text", "", question, "has {%[1]s}, but no input has that name; did you mean {%[2]s}? For the text {%[1]s} itself, write {{%[1]s}}", calc.Quote(key), calc.Nearest(key, known))
	case valueText(first, key) == "":
		return refuse("text", "", question, "has {%s}, but that input is empty; give it a value, or take it out of the text", key)
	}
	return nil
}

// valueText writes an input or the entry of a list with its unit. It is empty if that has no value.
func valueText(in calc.Values, key string) string {
	text := ""
	if input := in.Calculator().Input(key); input != nil && in.Has(key) {
		text = steps.ValueText(*input, in.Written(key))
	} else if entry, err := in.Variable(key); err == nil && entry.Given {
		text = steps.ValueText(entry.Input, number.Exact(entry.Value))
	}
	return text
}
