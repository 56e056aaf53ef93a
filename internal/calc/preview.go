package calc

import "slices"

// Preview shows how a table was read, as far as the reading got.
type Preview struct {
	Name    string
	Format  string // such as "UTF-8, separated by commas"
	Header  []string
	Rows    [][]string // the first few, as the file has them
	Roles   []Assignment
	Read    int // rows
	Skipped []Skip
	Refusal *FieldError // of the file, or of the option that would settle the matter
	Checks  []Check     // of the series that it holds

	Uses map[int]string // what the columns without a role are read as, by their index

	// Of a table of scores: the labels of all its numbers, and the list of those that are judged, each with its sign.
	Numbers  []string
	Measures string
}

// Assignment says which column plays a role.
type Assignment struct {
	Key      string // in the options KeyColumns and KeyUnits
	Label    string
	Required bool
	Column   int      // from 1; 0 for none
	By       string   // "name", "content" or "choice"
	Scale    string   // the unit of its bare numbers, as KeyUnits writes it; empty if they can have none
	ScaleBy  string   // who says so, such as "its heading" or "CRSP"; empty if nobody does
	Scales   []Option // the units that it could have
	Values   []string // its cells of Preview.Rows as understood; empty where they are not
}

// Skip counts the rows that were left out for one reason.
type Skip struct {
	Reason string // such as "above the header"
	Count  int
	Line   int  // of the first, from 1
	Data   bool // they may have held data, unlike titles and empty rows
}

// AddSkips adds up counts of rows by their reason.
func AddSkips(all []Skip, more ...Skip) []Skip {
	for _, skip := range more {
		if i := slices.IndexFunc(all, func(s Skip) bool { return s.Reason == skip.Reason }); i >= 0 {
			all[i].Count += skip.Count
		} else if skip.Count > 0 {
			all = append(all, skip)
		}
	}
	return all
}

// Preview returns how the File input key is read at v. A file that is refused
// has a preview too, with the refusal in it.
func (v Values) Preview(key string) (preview Preview, err error) {
	in := v.c.Input(key)
	if in == nil || in.Preview == nil {
		return preview, Refuse(key, "is not a file among the inputs of %s", v.c.ID)
	}
	err = v.guard(func() error {
		preview = in.Preview(v)
		return nil
	})
	return preview, err
}
