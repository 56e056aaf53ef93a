package homework

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// A tolerance above this share of its answer gets a warning.
const tooWide = 0.25

// So few variants may share an answer by chance.
const fewStudents = 10

// Summary gives the range of the answers to one question, and their widest tolerance.
type Summary struct {
	Output          calc.Output
	Lowest, Highest float64 // in the unit asked
	Widest          float64 // tolerance, as a share of its answer
	Reason          Reason  // for that
}

// Summaries returns one for each question.
func (set *Set) Summaries() []Summary {
	summaries := make([]Summary, len(set.Outputs))
	for i, o := range set.Outputs {
		summary := Summary{Output: o, Lowest: math.Inf(1), Highest: math.Inf(-1)}
		for _, v := range set.Variants {
			a := v.Answers[i]
			summary.Lowest = min(summary.Lowest, a.Value)
			summary.Highest = max(summary.Highest, a.Value)
			if share := a.Tolerance / math.Abs(a.Value); share > summary.Widest {
				summary.Widest = share
				summary.Reason = a.Reason
			}
		}
		summaries[i] = summary
	}
	return summaries
}

// Cells returns the lowest answer, the highest and the widest tolerance, for reading.
func (s Summary) Cells() []string {
	widest := calc.Percent.Brief(number.Round(s.Widest, 2)) + " of the answer"
	switch s.Reason {
	case NormalTable:
		widest += ", for a normal table"
	case Simulation:
		widest += ", for the simulation's error"
	}
	return []string{withUnit(s.Lowest, s.Output.Unit), withUnit(s.Highest, s.Output.Unit), widest}
}

// Notes returns what the lecturer should know before handing the homework out.
func (set *Set) Notes() []calc.Note {
	var notes []calc.Note
	if sentences := set.flawSentences(); sentences != nil {
		notes = append(notes, calc.NewNote("%s Those were drawn again.", calc.JoinMessages(sentences, " ")))
	}
	for i, summary := range set.Summaries() {
		name := calc.OutputName(summary.Output.Key)
		if summary.Widest > tooWide && summary.Reason != AsPlanned {
			notes = append(notes, calc.NewWarning("The tolerance of %s is so wide in some variants that a wrong method may pass. Choose ranges in which this answer is larger.", name))
		}
		if passed := set.mostPassedByOne(i); passed > fewStudents && 2*passed > len(set.Variants) || summary.Lowest == summary.Highest && len(set.Variants) > 1 {
			notes = append(notes, calc.NewWarning("A single answer for %s passes in %d of the variants. Vary the inputs on which it depends, over wider ranges.", name, passed))
		}
	}
	return slices.Concat(set.storyWarnings(), notes, set.modelWarnings())
}

// mostPassedByOne returns the largest number of variants in which one number answers a question.
func (set *Set) mostPassedByOne(question int) int {
	var lows, highs []float64
	for _, v := range set.Variants {
		a := v.Answers[question]
		lows, highs = append(lows, a.Value-a.Tolerance), append(highs, a.Value+a.Tolerance)
	}
	slices.Sort(lows)
	slices.Sort(highs)
	most := 0
	for started, low := range lows {
		ended, _ := slices.BinarySearch(highs, low)
		most = max(most, started+1-ended)
	}
	return most
}

// storyWarnings names the inputs that differ from a ready exercise's, and that its story does not take from the variant. The story may say otherwise in words.
func (set *Set) storyWarnings() []calc.Note {
	if set.Ready == nil || set.story == nil {
		return nil
	}
	c := set.Base.Calculator()
	ready, err := c.Parse(set.Ready.Query)
	if err != nil {
		return nil
	}
	var names []calc.Message
	for _, in := range c.Inputs {
		isOfKey := func(text string) bool {
			return strings.HasPrefix(text, in.Key+"=") || strings.HasPrefix(text, in.Key+"_")
		}
		differs := !set.Base.Same(ready, in.Key) || set.varies(in.Key) && !slices.ContainsFunc(set.Ready.Vary, isOfKey)
		if differs && in.Use == calc.ForModel && !isStatedWhole(set.Base, in, set.stated()) {
			names = append(names, calc.InputName(in.Key))
		}
	}
	if names == nil {
		return nil
	}
	return []calc.Note{calc.NewWarning("The ready question was written for other values of %s. The answers use yours. Read the question, and change its text where it no longer fits.",
		calc.JoinMessages(names, ", "))}
}

func (set *Set) modelWarnings() []calc.Note {
	count, first := 0, 0
	for i, v := range slices.Backward(set.Variants) {
		if v.Warning != nil {
			count, first = count+1, i
		}
	}
	if count == 0 {
		return nil
	}
	return []calc.Note{calc.NewWarning("The calculator has a warning for %d of the variants. For variant %d it says: %s", count, first+1, set.Variants[first].Warning)}
}

// CountVariants writes a number of them: "1 variant", "2 variants".
func CountVariants(n int) string {
	if n == 1 {
		return "1 variant"
	}
	return number.Grouped(float64(n)) + " variants"
}
