package panel

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
)

// The quantities that a row of any file may have.
const (
	equity = iota
	price
	shares
	liabilities
	shortDebt
	longDebt
	otherDebt
	totalAssets
	rate
	market
	quantities
)

// keys are their roles.
var keys = [quantities]string{"equity", "close", "shares", "liabilities", "short_debt", "long_debt", "other_liabilities", "total_assets", "rate", "market"}

// roleLabels are what a page calls those roles.
var roleLabels = [quantities]string{
	"Market value of equity", "Closing price", "Shares outstanding", "Total liabilities", "Short-term debt", "Long-term debt", "Other liabilities",
	"Total assets", "Riskless rate", "Market index",
}

// roleName names a quantity's role in a message.
func roleName(quantity int) calc.Message { return table.RoleName(keys[quantity], roleLabels[quantity]) }

// values has NaN for what is missing.
type values [quantities]float64

var none = func() (v values) {
	for i := range v {
		v[i] = math.NaN()
	}
	return v
}()

// has reports whether a value is not missing.
func has(x float64) bool { return !math.IsNaN(x) }

// fill gives v those of other that it lacks.
func (v *values) fill(other *values) {
	for q, x := range v {
		if !has(x) {
			v[q] = other[q]
		}
	}
}

type row struct {
	day int
	values
}

// packer writes rows as bytes: the day, a mask, and only those values that
// differ from the row before. Its first row starts afresh, so that the bytes
// of two packers can be put end to end.
type packer struct {
	bytes []byte
	last  values
}

const afresh = 1 << quantities

func (p *packer) add(r *row) {
	mask := uint64(0)
	if p.bytes == nil {
		mask, p.last = afresh, none
	}
	for q, x := range r.values {
		if x != p.last[q] && (has(x) || has(p.last[q])) {
			mask |= 1 << q
		}
	}
	p.bytes = binary.AppendUvarint(binary.AppendVarint(p.bytes, int64(r.day)), mask)
	for q, x := range r.values {
		if mask&(1<<q) != 0 {
			p.bytes, p.last[q] = binary.LittleEndian.AppendUint64(p.bytes, math.Float64bits(x)), x
		}
	}
}

// unpack returns the rows, oldest first and one for each day. Where those of a
// day contradict each other, it calls settle with the quantity, and takes the value that it returns.
func unpack(bytes []byte, settle func(day, quantity int, earlier, later float64) float64) []row {
	rows, last := make([]row, 0, len(bytes)/12), none
	for len(bytes) > 0 {
		day, n := binary.Varint(bytes)
		mask, m := binary.Uvarint(bytes[n:])
		if bytes = bytes[n+m:]; mask&afresh != 0 {
			last = none
		}
		for q := 0; mask%afresh>>q != 0; q++ {
			if mask&(1<<q) != 0 {
				last[q], bytes = math.Float64frombits(binary.LittleEndian.Uint64(bytes)), bytes[8:]
			}
		}
		rows = append(rows, row{int(day), last})
	}
	if len(rows) > 1 && rows[0].day > rows[len(rows)-1].day {
		slices.Reverse(rows) // and so the sort has little to do
	}
	if byDay := func(a, b row) int { return cmp.Compare(a.day, b.day) }; !slices.IsSortedFunc(rows, byDay) {
		slices.SortStableFunc(rows, byDay)
	}
	kept := 0
	for i := 1; i < len(rows); i++ {
		if rows[i].day != rows[kept].day {
			kept++
			rows[kept] = rows[i]
			continue
		}
		for q, x := range rows[i].values {
			if earlier := &rows[kept].values[q]; !has(*earlier) {
				*earlier = x
			} else if has(x) && x != *earlier {
				*earlier = settle(rows[i].day, q, *earlier, x)
			}
		}
	}
	return rows[:min(kept+1, len(rows))]
}

func laterWins(_, _ int, _, later float64) float64 { return later }

func date(day int) string { return cells.FormatDate(float64(day)) }

// monthOf counts the months from January of the year 0.
func monthOf(day int) int {
	year, month, _ := cells.DateOf(float64(day)).Date()
	return 12*year + int(month) - 1
}

func firstDay(month int) int {
	return int(time.Date(0, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC).Unix() / 86400)
}

// addMonths keeps the day of the month, or takes the month's last if it has no such day or if day is a last one.
func addMonths(day, months int) int {
	month := monthOf(day)
	last := firstDay(month+months+1) - 1
	if day+1 == firstDay(month+1) {
		return last
	}
	return min(firstDay(month+months)+day-firstDay(month), last)
}
