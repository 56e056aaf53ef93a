package homeworkview

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/homework"
)

// Plan reads the choices, and returns the first that cannot be read. It leaves their limits to package homework.
func (c *Choices) Plan(in calc.Values, reader form.Reader) (homework.Plan, error) {
	plan := homework.Plan{Title: c.Title, Text: c.Text, Ready: c.Ready}
	for _, input := range c.Candidates(in) {
		if varied := c.Vary[input.Key]; varied.On {
			values, err := varied.read(input, reader)
			if err != nil {
				return plan, err
			}
			plan.Vary = append(plan.Vary, input.Key+"="+values)
		}
	}
	plan.Ask = slices.DeleteFunc(slices.Clone(c.Ask), func(key string) bool { return !in.HasOutput(key) })

	count, err := readNumber(c.Count, calc.Count, calc.Say("the number of variants"), reader)
	if err != nil {
		return plan, err
	}
	plan.Count = int(count)
	if float64(plan.Count) != count {
		return plan, refusal(calc.Say("the number of variants"), c.Count, "must be a whole number")
	}
	plan.Seed, err = strconv.ParseInt(strings.TrimSpace(c.Seed), 10, 64)
	if err != nil {
		return plan, refusal(calc.Say("the seed"), c.Seed, "must be a whole number of at most 18 digits")
	}
	plan.Tolerance, err = readNumber(c.Tolerance, calc.Percent, calc.Say("the tolerance"), reader)
	return plan, err
}

func refusal(subject calc.Message, text, problem string) error {
	refused := calc.NewRefusal("homework", text, "%s", problem)
	refused.Subject = calc.Messagef("%s (“%s”)", subject, calc.Quote(text))
	if strings.TrimSpace(text) == "" {
		refused.Subject = subject
	}
	return refused
}

func readNumber(text string, unit calc.Unit, subject calc.Message, reader form.Reader) (float64, error) {
	written, doubt := reader.Read(text, unit)
	x, err := number.Parse(written)
	if err != nil {
		problem := "must be a number"
		if doubt.Readings != nil {
			problem = "can be read in two ways; write " + calc.Enumerate(doubt.Readings, "or")
		}
		return 0, refusal(subject, text, problem)
	}
	return x, nil
}

// read returns the values as the command line has them.
func (v Varied) read(input calc.Input, reader form.Reader) (string, error) {
	name := calc.InputName(input.Key)
	if input.Kind != calc.Number {
		return strings.Join(v.Options, ","), nil
	}
	texts := []string{v.From, v.To, v.Step}
	subjects := []string{"the lowest value of %s", "the highest value of %s", "the step of %s"}
	separator := ":"
	if v.IsList {
		entries, isClear := splitList(v.List)
		if !isClear {
			return "", refusal(calc.Messagef("the list of %s", name), v.List, "can be read in several ways; put semicolons between its values")
		}
		texts = entries
		subjects = []string{"a value in the list of %s"}
		separator = ","
	}
	var values []string
	for i, text := range texts {
		x, err := readNumber(text, input.Unit, calc.Messagef(subjects[min(i, len(subjects)-1)], name), reader)
		if err != nil {
			return "", err
		}
		values = append(values, number.Exact(x))
	}
	return strings.Join(values, separator), nil
}

// In a list without semicolons, these could be parts of one number as well as the ends of two.
var (
	commaInside  = regexp.MustCompile(`\d,\d`)
	otherGap     = regexp.MustCompile(`,\s|\d\s+[-−]?\d`)
	leadingZeros = regexp.MustCompile(`[,\s]0\d`)
)

// splitList splits at semicolons. Without any, it splits at commas or else at spaces, unless those could belong to a number.
func splitList(text string) (entries []string, isClear bool) {
	separator := ";"
	if !strings.Contains(text, separator) {
		isMixed := commaInside.MatchString(text) && otherGap.MatchString(text)
		if isMixed || leadingZeros.MatchString(text) {
			return nil, false
		}
		separator = ","
		text = spaceBetween.ReplaceAllString(spaceBetween.ReplaceAllString(text, "$1,$2"), "$1,$2") // twice, as matches do not overlap
	}
	return slices.DeleteFunc(strings.Split(text, separator), func(entry string) bool { return strings.TrimSpace(entry) == "" }), true
}

var spaceBetween = regexp.MustCompile(`([\d%])\s+([-−]?\d)`)
