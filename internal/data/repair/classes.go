package repair

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
)

// Class is a class of a company's shares.
type Class struct {
	Name   string
	Values []observe.Observation // its market values, oldest first; one that is not above zero is not known
}

// AddUp returns the sum of some classes' market values, and a finding for each day on which one joins or leaves it.
// A day on which a listed class has no value gets the value 0.
func AddUp(classes []Class, p Policy) (sums []observe.Observation, findings []finding.Finding) {
	classes = slices.DeleteFunc(slices.Clone(classes), func(c Class) bool { return len(c.Values) == 0 })
	var all []observe.Observation
	for _, c := range classes {
		all = append(all, c.Values...)
	}
	slices.SortStableFunc(all, func(a, b observe.Observation) int { return cmp.Compare(a.Day, b.Day) })
	listings := make([]observe.Series, len(classes))
	for i, c := range classes {
		var changes []finding.Finding
		listings[i], changes = c.listing(all[0].Day, all[len(all)-1].Day)
		for _, f := range changes {
			findings = append(findings, p.Warn(f))
		}
	}
	for len(all) > 0 {
		sum, lacking := observe.Observation{Day: all[0].Day}, 0
		for _, listed := range listings {
			if listed.First <= sum.Day && sum.Day <= listed.Last {
				lacking++
			}
		}
		for ; len(all) > 0 && all[0].Day == sum.Day; all = all[1:] {
			if all[0].Value > 0 {
				sum.Value, lacking = sum.Value+all[0].Value, lacking-1
			}
		}
		if lacking > 0 {
			sum.Value = 0
		}
		sums = append(sums, sum)
	}
	return sums, findings
}

// listing returns the days on which a class is listed: from its first price to its last. One that lacks only a few days at either end
// of the company's prices is listed on those too.
func (c Class) listing(first, last int) (days observe.Series, changes []finding.Finding) {
	const few = 7
	days = observe.Series{First: first, Last: last}
	if day := c.Values[0].Day; day > first+few {
		days.First = day
		changes = append(changes, finding.Finding{Kind: finding.ClassChange, Class: c.Name, First: day, From: day, Until: day - 1})
	}
	if day := c.Values[len(c.Values)-1].Day; day < last-few {
		days.Last = day
		changes = append(changes, finding.Finding{Kind: finding.ClassChange, Class: c.Name, First: day, From: day + 1, Until: day})
	}
	return days, changes
}

// OnClasses decides whether some classes of shares are added up. That is no repair of the data, so it is done with repairs off too.
func (p Policy) OnClasses(names []string, canAdd bool) finding.Finding {
	f := Throughout(finding.Finding{Kind: finding.Classes, Detail: calc.Quoted(names, 6)})
	if !canAdd {
		return p.Warn(f)
	}
	p.Off = false
	return p.Decide(f, true)
}
