package calc

import (
	"slices"
	"sync"
)

// The keys of a calculator's File input and of the options that say how to
// read it. A batch's options are refused under the same keys.
const (
	KeyFile      = "file"
	KeyColumns   = "columns"    // "close=Adj Close,date=1,rate=none"; a later entry overrides an earlier one
	KeyUnits     = "units"      // "rate=%,liabilities=thousands,maturity=months": the unit of cells that name none
	KeyDateOrder = "date_order" // auto, dmy, mdy or ymd; excel or stata for counts of days
	KeyDecimal   = "decimal"    // auto, point or comma
	KeyEncoding  = "encoding"   // a label of the web's Encoding Standard, such as gbk
	KeyChoices   = "choices"    // of a batch: "Home loan=mortgage", what a file's names of choices mean
	KeySheet     = "sheet"      // which table of a workbook or an archive to read
)

// The values of KeyDateOrder and KeyDecimal, and the usual ones of KeyUnits and KeyEncoding.
var (
	DateOrders   = []Option{asShown, {"dmy", "Day first"}, {"mdy", "Month first"}, {"ymd", "Year first"}, {"excel", "Days as Excel counts"}, {"stata", "Days as Stata counts"}}
	DecimalMarks = []Option{asShown, {"point", "Point: 1,234.5"}, {"comma", "Comma: 1.234,5"}}
	RateUnits    = []Option{{"decimal", "decimals"}, {"%", "%"}, {"‰", "‰"}, {"bp", "bp"}}
	TimeUnits    = []Option{
		{"years", "years"}, {"half-years", "half-years"}, {"quarters", "quarters"}, {"months", "months"}, {"weeks", "weeks"},
		{"days", "days"}, {"business-days", "business days"},
	}
	AmountScales = []Option{
		{"ones", "ones"}, {"thousands", "thousands"}, {"millions", "millions"}, {"billions", "billions"},
		{"trillions", "trillions"}, {"ten-thousands", "ten-thousands"}, {"hundred-millions", "hundred-millions"}, {"lakhs", "lakhs"}, {"crores", "crores"},
	}
	Encodings = []Option{
		{"", "As the file shows"}, {"utf-8", "UTF-8"}, {"windows-1252", "Western European"}, {"windows-1250", "Central European"},
		{"windows-1251", "Cyrillic"}, {"windows-1253", "Greek"}, {"windows-1254", "Turkish"}, {"windows-1255", "Hebrew"}, {"windows-1256", "Arabic"},
		{"windows-1257", "Baltic"}, {"windows-874", "Thai"}, {"gbk", "Chinese (GBK)"}, {"big5", "Chinese (Big5)"}, {"shift_jis", "Japanese"},
		{"euc-kr", "Korean"}, {"macintosh", "Old Mac"},
	}

	asShown = Option{"auto", "As the file shows"}
)

// Upload is the content of a File input. Bytes must not change once it is in
// use. Keep one Upload for as long as the file is loaded: it remembers work.
type Upload struct {
	Name  string
	Bytes []byte

	// OnProgress is called during long work on the file, with the share of that which is done. It may be nil.
	OnProgress func(share float64)

	mu    sync.Mutex
	memos map[string]memo
}

// Report passes the share of some long work that is done to OnProgress.
func (u *Upload) Report(share float64) {
	if u.OnProgress != nil {
		u.OnProgress(share)
	}
}

type memo struct {
	key   string
	value any // a func() (T, error)
}

// Remember returns the result of compute, which runs only if key is not that
// of the last call for the same slot. Callers share the result and must not
// change it. It is safe for concurrent use, and compute may use other slots.
func Remember[T any](u *Upload, slot, key string, compute func() (T, error)) (T, error) {
	u.mu.Lock()
	once, ok := u.memos[slot].value.(func() (T, error))
	if !ok || u.memos[slot].key != key {
		if u.memos == nil {
			u.memos = map[string]memo{}
		}
		once = sync.OnceValues(compute)
		u.memos[slot] = memo{key, once}
	}
	u.mu.Unlock()
	return once()
}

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
