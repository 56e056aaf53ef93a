package study

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/scores"
)

// The inputs of a study that change only its tables for a thesis.
const (
	KeyGroupBy      = "group_by"
	KeyTableOutputs = "table_outputs"
)

// Membership says from which day a bank belongs to a group.
type Membership struct {
	Day   int
	Group string
}

// GroupAt returns the group of the last of some memberships that has begun on a day, or else that of the first. Without any it returns "".
func GroupAt(memberships []Membership, day int) string {
	if memberships == nil {
		return ""
	}
	begun, _ := slices.BinarySearchFunc(memberships, day+1, func(m Membership, day int) int { return cmp.Compare(m.Day, day) })
	return memberships[max(begun-1, 0)].Group
}

// GroupColumns returns the headings of the columns of text in all tables, each once.
func (d *Data) GroupColumns() (headings []string) {
	const most = 40
	for i := 0; i < len(d.Tables) && len(headings) < most; i++ {
		t := &d.Tables[i]
		for _, heading := range t.Texts {
			isItems := t.Labels.Column >= 0 && t.Labels.Column < len(t.Preview.Headings) && t.Preview.Headings[t.Labels.Column] == heading
			if !isItems && !slices.Contains(headings, heading) {
				headings = append(headings, heading)
			}
		}
	}
	return headings
}

func hasHeading(t *dataset.Table, heading string) bool {
	return slices.ContainsFunc(t.Preview.Headings, func(own string) bool { return strings.EqualFold(own, strings.TrimSpace(heading)) })
}

// ReadGroups reads the column with a heading from each table that has it. It returns each bank's memberships, the oldest first.
func (d *Data) ReadGroups(ctx context.Context, crew Crew, heading string) ([][]Membership, error) {
	all, isFound := make([][]Membership, len(d.Banks)), false
	for i := range d.Tables {
		if !hasHeading(&d.Tables[i], heading) || d.requests[i].Source.LeftOut {
			continue
		}
		table, request := d.files[i], d.requests[i]
		table.Memo = nil // it holds the table's prices or accounts
		request.Wish.Scores = &layout.Scores{Group: strings.TrimSpace(heading)}
		read, err := ReadScores(ctx, crew, KeyGroupBy, table, request, func(int64) {})
		if err != nil {
			return nil, err
		}
		if len(read.Banks) == 1 && read.Banks[0].Name == "" && len(d.Tables[i].Banks) == 1 { // its file or its sheet names the bank
			read.Banks[0].IDs = dataset.IDsOf(d.Tables[i].Banks[0])
		}
		d.addMemberships(all, &read)
		isFound = true
	}
	if !isFound {
		return nil, calc.NewRefusal(KeyGroupBy, heading, "is neither a period nor a column of the files. It must be year, quarter, month, some dates, or a heading%s", d.groupHint())
	}
	if !slices.ContainsFunc(all, func(own []Membership) bool { return own != nil }) {
		return nil, calc.NewRefusal(KeyGroupBy, heading, "gives no bank a group. Its table needs a column with the same names or ids of the banks as the prices or the accounts")
	}
	spellings := map[string]string{} // the first of each group, whatever its case
	for i := range all {
		for k, m := range all[i] {
			folded := strings.ToLower(m.Group)
			spellings[folded] = cmp.Or(spellings[folded], m.Group)
			all[i][k].Group = spellings[folded]
		}
		slices.SortStableFunc(all[i], func(a, b Membership) int { return cmp.Compare(a.Day, b.Day) })
		all[i] = slices.CompactFunc(all[i], func(a, b Membership) bool { return a.Group == b.Group })
	}
	return all, nil
}

func (d *Data) groupHint() string {
	if headings := d.GroupColumns(); headings != nil {
		return " such as " + calc.Quoted(headings, 8)
	}
	return ""
}

// addMemberships gives each bank the groups of the table's rows that have its ids.
func (d *Data) addMemberships(all [][]Membership, read *observe.Table) {
	listed := &scores.Table{}
	for _, b := range read.Banks {
		listed.Banks = append(listed.Banks, scores.Bank{IDs: dataset.IDsOf(b)})
	}
	ids := make([][]layout.ID, len(d.Banks))
	for i := range ids {
		ids[i] = d.Banks[i].IDs()
	}
	matches, _ := listed.Match(ids, nil)
	for bank, m := range matches {
		if !m.Matched() {
			continue
		}
		for _, series := range read.Banks[m.Bank].Series {
			for o := range series.All() {
				all[bank] = append(all[bank], Membership{o.Day, read.Tallies[series.Tally].Label})
			}
		}
	}
}
