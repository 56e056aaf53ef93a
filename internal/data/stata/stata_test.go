package stata

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
)

// builder writes a file as Stata's documents describe it.
type builder struct {
	data    []byte
	release int
	order   binary.ByteOrder
}

func (b *builder) put(values ...any) {
	for _, value := range values {
		if text, ok := value.(string); ok {
			value = []byte(text)
		}
		b.data, _ = binary.Append(b.data, b.order, value)
	}
}

func (b *builder) number(n uint64, width int) {
	if b.order == binary.BigEndian {
		b.put(binary.BigEndian.AppendUint64(nil, n)[8-width:])
	} else {
		b.put(binary.LittleEndian.AppendUint64(nil, n)[:width])
	}
}

func (b *builder) tag(tags string) {
	if b.release >= 117 {
		b.put(tags)
	}
}

func (b *builder) texts(width int, texts ...string) {
	for _, text := range texts {
		b.put(text, make([]byte, width-len(text)))
	}
}

// since returns a width that changed with a format.
func (b *builder) since(release, before, after int) int {
	if b.release < release {
		return before
	}
	return after
}

func (b *builder) header() {
	mark, name := uint8(2), "LSF"
	if b.order == binary.BigEndian {
		mark, name = 1, "MSF"
	}
	if b.release < 117 {
		b.put(uint8(b.release), mark, "\x01\x00", uint16(6), uint32(2), make([]byte, 81+18), []uint8{251, 252, 253, 254, 255, 8})
		return
	}
	b.put(fmt.Sprintf("<stata_dta><header><release>%d</release><byteorder>%s</byteorder><K>", b.release, name))
	b.number(6, b.since(119, 2, 4))
	b.put("</K><N>")
	b.number(2, b.since(118, 4, 8))
	b.put("</N><label>")
	b.number(2, b.since(118, 1, 2))
	b.put("ab</label><timestamp>\x00</timestamp></header><map>", make([]byte, 14*8), "</map><variable_types>")
	b.put([]uint16{65530, 65529, 65528, 65527, 65526, 32768}, "</variable_types><varnames>")
}

// sample returns a data set with a variable of each type, and two observations.
func sample(release int, order binary.ByteOrder) []byte {
	b := builder{release: release, order: order}
	nameWidth, city := b.since(118, 33, 129), "Zürich"
	if release < 118 {
		city = "Z\xfcrich"
	}
	b.header()
	b.texts(nameWidth, "bank", "quarter", "day", "rate", "assets", "city")
	b.tag("</varnames><sortlist>")
	b.put(make([]byte, 7*b.since(119, 2, 4)))
	b.tag("</sortlist><formats>")
	b.texts(b.since(118, 49, 57), "%8.0g", "%tq", "%tdD_m_Y", "%9.0g", "%10.0g", "%9s")
	b.tag("</formats><value_label_names>")
	b.texts(nameWidth, "banks", "", "", "", "", "")
	b.tag("</value_label_names><variable_labels>")
	b.texts(b.since(118, 81, 321), "", "", "", "", "Total assets", "")
	if release < 117 {
		b.put(uint8(1), uint32(4), "note", uint8(0), uint32(0))
	} else {
		b.put("</variable_labels><characteristics><ch>", uint32(4), "note</ch></characteristics><data>")
	}
	b.put(int8(-1), int16(236), int32(21639), float32(0.1), 1234.5)
	if release < 117 {
		b.texts(8, city)
	} else {
		split := map[int]int{117: 4, 118: 2, 119: 3}[release]
		b.number(6, split)
		b.number(1, 8-split)
	}
	b.put(int8(100), int16(32741), int32(2147483647), float32(0x1p127), 0x1p1023, uint64(0))
	if release >= 117 {
		b.put("</data><strls>GSO", uint32(6))
		b.number(1, b.since(118, 4, 8))
		b.put(uint8(130), uint32(len(city)+1), city, "\x00</strls><value_labels><lbl>")
	}
	b.put(uint32(22))
	b.texts(nameWidth+3, "banks")
	b.put([]int32{1, 6, 0, -1}, "A \"B\"\x00")
	b.tag("</lbl></value_labels></stata_dta>")
	return b.data
}

var releases = []int{114, 115, 117, 118, 119}

func TestEveryFormatInBothByteOrders(t *testing.T) {
	const (
		title = cells.SheetPrefix + "Stata data set\n"
		rows  = `"bank","quarter","day","rate","assets","city"
"A ""B""","2019q1",2019-03-31,0.1,1234.5,"Zürich"
100,,,,,
`
	)
	wants := map[Header]string{Names: title + rows, LabelsAndNames: title + `,,,,"Total assets",` + "\n" + rows}
	for _, release := range releases {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			data := sample(release, order)
			for header, want := range wants {
				if got, err := Convert(data, header); string(got) != want || !cells.IsStata(data) {
					t.Errorf("%d, %v: got %s and %v, want %s", release, order, got, err, want)
				}
			}
		}
	}
}

func TestAFileFromAnotherProgram(t *testing.T) {
	data, err := os.ReadFile("testdata/accounts.dta")
	if err != nil {
		t.Fatal(err)
	}
	text, err := Convert(data, LabelsAndNames)
	lines := strings.Split(string(text), "\n")
	if len(lines) != 42 || lines[1] != `"bank","date","liabilities"` || lines[2] != `"ALDR",2017-12-31,118959` || lines[40] != `"CEDR",2020-12-31,208348` {
		t.Errorf("got %s and %v", text, err)
	}
}

func TestDates(t *testing.T) {
	tests := []struct {
		format string
		count  float64
		want   string
	}{
		{"%td", -1, "1959-12-31"}, {"%-td", 0.5, "1960-01-01"}, {"%d", 366, "1961-01-01"},
		{"%tc", 1479597200000, "2006-11-19 23:13:20"}, {"%tC", 86400000, "1960-01-02"}, {"%tc", 253717919999000, "9999-12-31 23:59:59"},
		{"%tw", 2601, `"2010w2"`}, {"%tmCCYY", 710, `"2019m3"`}, {"%tm", -1, `"1959m12"`}, {"%tq", 58, `"1974q3"`}, {"%th", 101, `"2010h2"`},
		{"%ty", 2019, ""}, {"%9.0g", 1, ""}, {"%td", math.MaxFloat32, ""}, {"%tq", -1e300, ""},
	}
	for _, test := range tests {
		if got, ok := periodOf(test.format).appendDate(nil, test.count); string(got) != test.want || ok != (test.want != "") {
			t.Errorf("%s of %v gives %s, want %s", test.format, test.count, got, test.want)
		}
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for start, want := range map[string]string{"q\x02\x01\x00": "format 113", "<stata_dta><header><release>120": "format 120"} {
		if _, err := Convert([]byte(start), Names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestACutFileIsRefused(t *testing.T) {
	const labelBytes = 4 + 36 + 22 // before format 117, a file may end before its value labels
	for _, release := range releases {
		data := sample(release, binary.LittleEndian)
		for length := range data {
			if _, err := Convert(data[:length], Names); err == nil && (release >= 117 || length != len(data)-labelBytes) {
				t.Errorf("%d: %d of %d bytes are read", release, length, len(data))
			}
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, release := range releases {
		f.Add(sample(release, binary.BigEndian))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := Convert(data, LabelsAndNames)
		if _, refused := errors.AsType[*calc.FieldError](err); err != nil && !refused {
			t.Error(err)
		}
	})
}
